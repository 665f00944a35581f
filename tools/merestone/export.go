package main

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner"
)

func init() {
	commands["export"] = command{"FILE...", "Write the scene, or its findings, in another format.", prepareExport}
}

func prepareExport(flags *flag.FlagSet) action {
	in := declareInput(flags)
	var o reasoner.ExportOptions
	flags.StringVar(&o.Format, "format", "geojson", "write this `format`: "+strings.Join(reasoner.ExportFormats(), ", "))
	flags.BoolVar(&o.Inferred, "inferred", false, "in turtle and statements, add what is measured and inferred")
	return func(ctx context.Context, c *console, args []string) (int, error) {
		if !slices.Contains(reasoner.ExportFormats(), o.Format) {
			return 0, fmt.Errorf("unknown format %q: choose one of %s", o.Format, strings.Join(reasoner.ExportFormats(), ", "))
		}
		scene, err := in.load(ctx, c, args)
		if err != nil {
			return 0, err
		}
		return exitOK, c.export(ctx, scene, o)
	}
}

func (c *console) export(ctx context.Context, scene *reasoner.Scene, o reasoner.ExportOptions) error {
	data, err := scene.Export(ctx, o)
	if err == nil {
		_, err = c.out.Write(data)
	}
	return err
}

// findingFormats leads from the formats of check, which writes only findings, to
// those of an export.
var findingFormats = map[string]string{
	"json": "json", "csv": "csv", "html": "html", "geojson": "findings-geojson", "turtle": "errors-turtle",
	"findings-geojson": "findings-geojson", "errors-turtle": "errors-turtle",
}
