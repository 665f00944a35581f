package reasoner

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// ExportOptions say what [Scene.Export] writes.
type ExportOptions struct {
	// Format is one of [ExportFormats].
	Format string `json:"format"`
	// Inferred adds what is measured and inferred to what is stated. It applies
	// to the formats "turtle" and "statements".
	Inferred bool `json:"inferred"`
}

// ExportFormats returns the formats of [Scene.Export]. The first five hold the
// findings, and the others the scene.
func ExportFormats() []string {
	return []string{"json", "csv", "findings-geojson", "html", "errors-turtle", "geojson", "turtle", "statements", "project"}
}

// Export writes the findings or the scene as a file. Equal scenes give equal files.
func (s *Scene) Export(ctx context.Context, o ExportOptions) ([]byte, error) {
	switch {
	case !slices.Contains(ExportFormats(), o.Format):
		return nil, fmt.Errorf("unknown format %q: choose one of %s", o.Format, strings.Join(ExportFormats(), ", "))
	case o.Format == "csv":
		return s.findingsTable(), nil
	case o.Format == "findings-geojson":
		return s.findingsGeoJSON(), nil
	case o.Format == "errors-turtle":
		return s.findingsTurtle(), nil
	case o.Format == "geojson":
		return s.placesGeoJSON(), nil
	case o.Format == "turtle":
		return s.geoSPARQL(ctx, o.Inferred)
	case o.Format == "statements":
		return s.statementsTable(ctx, o.Inferred)
	case o.Format == "project":
		return s.project().Bytes(), nil
	}
	report, err := s.Report(ctx)
	if err != nil {
		return nil, err
	}
	if o.Format == "html" {
		return s.reportPage(report), nil
	}
	text, err := json.MarshalIndent(report, "", "  ")
	return append(text, '\n'), err
}

// derivedRelations calls found with each topological relation that is measured
// or follows beyond dispute, and with what rules conclude. It leaves out the
// pairs that are not known to meet, which are nearly all.
func (s *Scene) derivedRelations(ctx context.Context, found func(r premise)) error {
	for n := range int32(len(s.places)) {
		if err := s.tick(ctx, "inferring", int(n), len(s.places), 16); err != nil {
			return err
		}
		if !s.places[n].visible() {
			continue
		}
		for _, r := range slices.Concat(s.measuredRelations(n, false), s.inferredTopology(n, false)) {
			if !r.disputed && r.Set != 0 {
				found(r.premise)
			}
		}
		for tag, st := range s.about(n) {
			if tag < 0 && st.a == n && !s.disputedTags()[tag] {
				found(s.premiseOf(tag))
			}
		}
	}
	return nil
}
