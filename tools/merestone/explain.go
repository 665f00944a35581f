package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
)

func init() {
	commands["explain"] = command{"SUBJECT RELATION OBJECT FILE...", "Say why a relation holds, or what rules it out.", prepareExplain}
}

func prepareExplain(flags *flag.FlagSet) action {
	in := declareInput(flags)
	asJSON := flags.Bool("json", false, "write the explanation as JSON")
	return func(ctx context.Context, c *console, args []string) (int, error) {
		if len(args) < 4 {
			return 0, errors.New("give a subject, a relation, an object and at least one file")
		}
		scene, err := in.load(ctx, c, args[3:])
		if err != nil {
			return 0, err
		}
		e, err := scene.Explain(args[0], args[1], args[2])
		if err == nil && !e.Holds {
			e, err = scene.WhyNot(args[0], args[1], args[2])
		}
		if err != nil {
			return 0, err
		}
		if !e.Holds {
			c.warnOfContradictions(scene, "answers near them are not to be trusted")
		}
		if *asJSON {
			return exitOK, writeJSON(c.out, e)
		}
		fmt.Fprintln(c.out, plain(e.Text))
		if writeSteps(c.out, "  ", e.Steps); e.Disputed {
			fmt.Fprintln(c.out, "This rests on a statement that takes part in a contradiction.")
		}
		return exitOK, nil
	}
}
