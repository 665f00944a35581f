package main

import (
	"context"
	"flag"
	"fmt"
	"strings"

	"github.com/merestone/merestone/reasoner"
)

func init() {
	commands["ontology"] = command{strings.Join(reasoner.Ontologies(), "|"), "Write a calculus as OWL with SWRL rules, in Turtle.", prepareOntology}
}

func prepareOntology(*flag.FlagSet) action {
	return func(_ context.Context, c *console, args []string) (int, error) {
		if len(args) != 1 {
			return 0, fmt.Errorf("name one ontology: %s", strings.Join(reasoner.Ontologies(), ", "))
		}
		text, err := reasoner.Ontology(args[0])
		if err == nil {
			_, err = c.out.Write(text)
		}
		return exitOK, err
	}
}
