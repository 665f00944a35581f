package main

import (
	"context"
	"flag"
	"fmt"

	"github.com/merestone/merestone/reasoner/calculus"
)

func init() {
	commands["compose"] = command{"[RELATION...]", "Compose a chain of relations, or with none print the whole table.", prepareCompose}
}

func prepareCompose(flags *flag.FlagSet) action {
	name := flags.String("calculus", "", "the `calculus`: RCC-8, RCC-5, CSD-9 or size (default that of the first relation)")
	return func(_ context.Context, con *console, args []string) (_ int, err error) {
		c := calculus.RCC8
		if *name != "" {
			if c, err = calculus.Named(*name); err != nil {
				return 0, err
			}
		} else if len(args) > 0 {
			r, err := calculus.Parse(args[0])
			if err != nil {
				return 0, err
			}
			c = r.Calculus
		}
		if len(args) == 0 {
			fmt.Fprintln(con.out, "first,second,composition")
			for r := range c.All().Bases() {
				for s := range c.All().Bases() {
					fmt.Fprintf(con.out, "%s,%s,%s\n", c.Format(r), c.Format(s), c.Format(c.Compose(r, s)))
				}
			}
			return exitOK, nil
		}
		result := c.Identity()
		for _, arg := range args {
			s, err := c.ParseSet(arg)
			if err != nil {
				return 0, err
			}
			result = c.Compose(result, s)
		}
		fmt.Fprintln(con.out, c.Format(result))
		return exitOK, nil
	}
}
