package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"

	"github.com/merestone/merestone/reasoner"
)

func init() {
	commands["query"] = command{"--query FILE.rq FILE...", "Answer a SPARQL or GeoSPARQL query.", prepareQuery}
}

func prepareQuery(flags *flag.FlagSet) action {
	in := declareInput(flags)
	file := flags.String("query", "", "read the query from this `file`, or for - from the standard input")
	format := flags.String("format", "csv", "write the answers in this `format`: csv, json, or for CONSTRUCT turtle")
	explain := flags.Int("explain", 0, "say why the `row` with this number, from 1, is an answer")
	outer := flags.String("contained-in", "", "only decide whether every answer is one of the query in this `file`")
	var options reasoner.QueryOptions
	flags.BoolVar(&options.Possible, "possible", false, "let spatial patterns match whatever is not ruled out")
	flags.BoolVar(&options.Stated, "stated", false, "match only what the files say")
	return func(ctx context.Context, c *console, args []string) (int, error) {
		if *file == "" {
			return 0, errors.New("name the file of the query with --query")
		}
		if !slices.Contains([]string{"csv", "json", "turtle"}, *format) {
			return 0, fmt.Errorf("unknown format %q: choose csv, json or turtle", *format)
		}
		scene := reasoner.New()
		var err error
		if len(args) > 0 || *outer == "" {
			if scene, err = in.load(ctx, c, args); err != nil {
				return 0, err
			}
		}
		text, err := c.readQuery(ctx, scene, *file)
		switch {
		case err != nil:
			return 0, err
		case *outer != "":
			return c.decideContainment(ctx, scene, text, *outer)
		case *explain != 0:
			e, err := scene.ExplainAnswer(ctx, text, options, *explain-1)
			if err != nil {
				return 0, err
			}
			if *format == "json" {
				return exitOK, writeJSON(c.out, e)
			}
			fmt.Fprintln(c.out, plain(e.Text))
			writeSteps(c.out, "  ", e.Steps)
			return exitOK, nil
		}
		result, err := scene.Query(ctx, text, options)
		if err != nil {
			return 0, err
		}
		return exitOK, writeAnswers(c.out, result, *format)
	}
}

// readQuery reads and checks a query, and logs its warnings.
func (c *console) readQuery(ctx context.Context, scene *reasoner.Scene, name string) (string, error) {
	f, err := c.readFile(name)
	if err != nil {
		return "", err
	}
	diagnostics, err := scene.CheckQuery(ctx, string(f.Data))
	for _, d := range diagnostics {
		problem := &reasoner.FileError{File: f.Name, Line: d.Line, Column: d.Column, Message: plain(d.Message)}
		if d.Severity == string(reasoner.SeverityError) {
			return "", problem
		}
		fmt.Fprintf(c.log, "warning: %v\n", problem)
	}
	return string(f.Data), err
}

func (c *console) decideContainment(ctx context.Context, scene *reasoner.Scene, inner, outerFile string) (int, error) {
	outer, err := c.readQuery(ctx, scene, outerFile)
	if err != nil {
		return 0, err
	}
	contained, err := scene.QueryContains(ctx, inner, outer)
	if err == nil {
		fmt.Fprintln(c.out, contained)
	}
	return exitOK, err
}

func writeAnswers(w io.Writer, result reasoner.QueryResult, format string) (err error) {
	switch {
	case format == "json":
		err = writeJSON(w, result)
	case format == "csv":
		_, err = io.WriteString(w, result.CSV())
	case result.Form == "construct":
		_, err = io.WriteString(w, result.Turtle)
	default:
		err = errors.New("only a CONSTRUCT query can be written as Turtle")
	}
	return err
}
