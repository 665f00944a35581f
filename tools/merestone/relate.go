package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"

	"github.com/merestone/merestone/reasoner"
)

func init() {
	commands["relate"] = command{"FILE...", "List how the outlines relate, or what is possible for given pairs.", prepareRelate}
}

func prepareRelate(flags *flag.FlagSet) action {
	in := declareInput(flags)
	pairs := flags.String("pairs", "", "give every relation still possible for the pairs in a `table` with the columns subject and object")
	return func(ctx context.Context, c *console, args []string) (int, error) {
		scene, err := in.load(ctx, c, args)
		if err != nil {
			return 0, err
		}
		var asked *reasoner.File
		if *pairs != "" {
			file, err := c.readFile(*pairs)
			if err != nil {
				return 0, err
			}
			asked = &file
			c.warnOfContradictions(scene, "answers near them are not to be trusted")
		}
		table, notices, err := scene.RelationTable(ctx, asked)
		if err != nil {
			return 0, err
		}
		if c.warn(notices); asked == nil && bytes.Count(table, []byte("\n")) == 1 {
			fmt.Fprintln(c.log, "warning: no two outlines meet; to ask what follows from statements, give --pairs")
		}
		_, err = c.out.Write(table)
		return exitOK, err
	}
}
