package main

import (
	"context"
	"errors"
	"flag"

	"github.com/merestone/merestone/reasoner"
	"github.com/merestone/merestone/reasoner/calculus"
)

func init() {
	commands["solve"] = command{"FILE.csp...", "Decide constraint networks in the form of the GQR solver.", prepareSolve}
}

func prepareSolve(flags *flag.FlagSet) action {
	var o reasoner.SolveOptions
	name := flags.String("calculus", "RCC-8", "the networks' `calculus`: RCC-8, RCC-5, CSD-9 or size")
	flags.Int64Var(&o.Budget, "budget", 0, "give a network up as undecided after this many `triangles`")
	answers := map[reasoner.Answer]*bool{
		reasoner.AnswerMinimal:  flags.Bool("minimal", false, "write the minimal networks"),
		reasoner.AnswerScenario: flags.Bool("scenario", false, "write one solution of each consistent network"),
		reasoner.AnswerCore:     flags.Bool("core", false, "write a minimal conflicting subset of each inconsistent network"),
	}
	return func(ctx context.Context, c *console, args []string) (status int, err error) {
		for answer, chosen := range answers {
			if *chosen && o.Answer != reasoner.AnswerVerdict {
				return 0, errors.New("choose one of --minimal, --scenario and --core")
			} else if *chosen {
				o.Answer = answer
			}
		}
		if o.Calculus, err = calculus.Named(*name); err != nil {
			return 0, err
		}
		if len(args) == 0 {
			return 0, errors.New("name a .csp file")
		}
		for _, name := range args {
			file, err := c.readFile(name)
			if err != nil {
				return 0, err
			}
			if decided, err := reasoner.Solve(ctx, c.out, file, o); err != nil {
				return 0, err
			} else if !decided {
				status = exitUndecided
			}
		}
		return status, nil
	}
}
