package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"

	"github.com/merestone/merestone/reasoner"
)

func init() {
	commands["check"] = command{"FILE...", "Find what cannot be true, with its likely cause.", prepareCheck}
}

func prepareCheck(flags *flag.FlagSet) action {
	in := declareInput(flags)
	format := flags.String("format", "text", "write the findings in this `format`: text, json, csv, geojson, html or turtle")
	proofs := flags.Bool("proofs", false, "in text, give each finding's id and the steps of its proof")
	return func(ctx context.Context, c *console, args []string) (int, error) {
		if *format != "text" && findingFormats[*format] == "" {
			return 0, fmt.Errorf("unknown format %q: choose text, json, csv, geojson, html or turtle", *format)
		}
		scene, err := in.load(ctx, c, args)
		if err != nil {
			return 0, err
		}
		if *format != "text" {
			return statusOf(scene.Summary()), c.export(ctx, scene, reasoner.ExportOptions{Format: findingFormats[*format]})
		}
		report, err := scene.Report(ctx)
		if err != nil {
			return 0, err
		}
		writeReport(c, report, *proofs)
		return statusOf(report.Summary), nil
	}
}

func statusOf(s reasoner.Summary) int {
	switch {
	case s.Errors > 0:
		return exitErrors
	case s.Verdict == reasoner.Undecided:
		return exitUndecided
	}
	return exitOK
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// writeReport lists the findings under their likely causes.
func writeReport(c *console, report reasoner.Report, proofs bool) {
	byID := map[string]reasoner.Finding{}
	for _, f := range report.Findings {
		byID[f.ID] = f
	}
	suspects := map[int]reasoner.Suspect{}
	for _, s := range report.Suspects {
		suspects[s.Statement] = s
	}
	for _, group := range report.Groups {
		// A heading would only repeat a lone finding that names one statement.
		headed := len(group.Findings) > 1 || group.Cause == "statement" && len(byID[group.Findings[0]].Evidence) > 2
		indent := ""
		for _, id := range group.Findings {
			f, w := byID[id], c.out
			label := string(f.Severity)
			if f.Accepted {
				label = "accepted"
			} else if f.Severity == reasoner.SeverityWarning {
				w = c.log
			}
			if headed && indent == "" && w == c.out {
				fmt.Fprintln(w, plain(group.Text))
				indent = "  "
			}
			fmt.Fprintf(w, "%s%s: %s\n", indent, label, plain(origin(f.Evidence, group.Statement)+f.Message))
			if proofs {
				fmt.Fprintf(w, "%s    id %s\n", indent, f.ID)
				writeSteps(w, indent+"    ", f.Steps)
			}
		}
		if s := suspects[group.Statement]; headed && len(s.Suggestions) > 0 {
			fmt.Fprintf(c.out, "  suggestion: %s (%s)\n", plain(s.Suggestions[0].Text), s.Suggestions[0].Relation)
		}
	}
	fmt.Fprintf(c.out, "%s: %s, %s, %s, %s", report.Verdict, count(report.Places, "place"),
		count(report.Statements, "statement"), count(report.Errors, "error"), count(report.Warnings, "warning"))
	if report.Accepted > 0 {
		fmt.Fprintf(c.out, ", %d accepted", report.Accepted)
	}
	fmt.Fprintln(c.out)
}

// origin returns "file:line: " for the statement with a number, or else for the
// first fact that comes from a file.
func origin(evidence []reasoner.Fact, statement int) (position string) {
	for _, f := range evidence {
		if f.File != "" && (position == "" || statement != 0 && f.Statement == statement) {
			position = (&reasoner.FileError{File: f.File, Line: f.Line}).Error()
		}
	}
	return position
}

func writeSteps(w io.Writer, indent string, steps []reasoner.Step) {
	for i, step := range steps {
		fmt.Fprintf(w, "%s%d. %s\n", indent, i+1, plain(step.Text))
	}
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
