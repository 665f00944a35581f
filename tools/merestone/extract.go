package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"unicode/utf8"

	"github.com/merestone/merestone/reasoner"
)

func init() {
	commands["extract"] = command{"TEXT [FILE...]", "Find statements in prose or in a table of neighbours.", prepareExtract}
}

func prepareExtract(flags *flag.FlagSet) action {
	in := declareInput(flags)
	subject := flags.String("subject", "", "the `place` that \"it\" means until the text names one")
	format := flags.String("format", "csv", "write the statements in this `format`: csv or json")
	return func(ctx context.Context, c *console, args []string) (int, error) {
		if len(args) == 0 {
			return 0, errors.New("name a file of text, or - for the standard input")
		} else if *format != "csv" && *format != "json" {
			return 0, fmt.Errorf("unknown format %q: choose csv or json", *format)
		}
		file, err := c.readFile(args[0])
		if err != nil {
			return 0, err
		}
		scene := reasoner.New()
		if len(args) > 1 {
			scene, err = in.load(ctx, c, args[1:])
		}
		if err != nil {
			return 0, err
		}
		found := scene.Extract(string(file.Data), *subject)
		// UTF-16 is told by its zero bytes, and needs no guess.
		if !utf8.Valid(file.Data) && !bytes.Contains(file.Data, []byte{0}) {
			c.warn([]reasoner.Notice{{File: file.Name, Message: "the text is not UTF-8 and was read as windows-1252: if names look wrong, save it as UTF-8"}})
		}
		if len(found) == 0 {
			fmt.Fprintln(c.log, `warning: no statement found; if the text says only "it", name the place with --subject`)
		}
		if *format == "json" {
			return exitOK, writeJSON(c.out, found)
		}
		// A scene of their own writes them as a table that loads again.
		edits := make([]reasoner.Edit, len(found))
		for i, f := range found {
			edits[i] = reasoner.Edit{Op: reasoner.OpAddStatement, Subject: f.Subject, Relation: f.Relation, Object: f.Object, Quote: f.Quote}
		}
		said := reasoner.New()
		if _, err := said.Apply(ctx, edits...); err != nil {
			return 0, err
		}
		return exitOK, c.export(ctx, said, reasoner.ExportOptions{Format: "statements"})
	}
}
