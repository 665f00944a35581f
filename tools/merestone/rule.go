package main

import (
	"context"
	"flag"
	"fmt"
	"strings"

	"github.com/merestone/merestone/reasoner"
)

const spaceLaws = "space-laws"

func init() {
	commands["rule"] = command{"[NAME CLASS|layer:FILE...]", "Write a rule of the library for some classes or layers, or list the library.",
		func(*flag.FlagSet) action { return writeRule }}
}

func writeRule(_ context.Context, c *console, args []string) (int, error) {
	if len(args) == 0 {
		for _, t := range reasoner.RuleLibrary() {
			fmt.Fprintf(c.out, "%s %s\n    %s\n", t.Name, strings.ToUpper(strings.Join(t.Parameters, " ")), t.Description)
		}
		fmt.Fprintf(c.out, "%s\n    RCC-8 reasoning as rules, for study.\n", spaceLaws)
		return exitOK, nil
	}
	if len(args) == 1 && args[0] == spaceLaws {
		fmt.Fprint(c.out, reasoner.SpaceLaws())
		return exitOK, nil
	}
	selections := make([]reasoner.Selection, len(args)-1)
	for i, arg := range args[1:] {
		if layer, ok := strings.CutPrefix(arg, "layer:"); ok {
			selections[i].Layer = layer
		} else {
			selections[i].Class = arg
		}
	}
	text, err := reasoner.LibraryRule(args[0], selections...)
	fmt.Fprint(c.out, text)
	return exitOK, err
}
