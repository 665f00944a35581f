package reasoner

import (
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/generate"
)

// GenerateOptions describe a synthetic scene. The same options always give the
// same files.
type GenerateOptions struct {
	Seed   uint64
	Places int
	// Hierarchy asks for a map of nested tiles. Otherwise places lie anyhow, in
	// the proportions of Mix.
	Hierarchy bool
	// Mix weighs the base relations of RCC-8. It is a goal, since not every mix
	// can be drawn. Without one, all eight occur.
	Mix map[calculus.Set]float64
	// Density is the share of all pairs that get a statement. At 0 that is every
	// pair, or in a hierarchy each place's parent and some of its neighbours.
	Density float64
	// Errors is the number of statements that are given a wrong relation. Each
	// contradicts the outlines, or without them two true statements.
	Errors   int
	Outlines bool
}

// Generated holds the files of a synthetic scene.
type Generated struct {
	// Statements is a CSV table of subject, relation and object.
	Statements []byte
	// Places is GeoJSON, or nil if outlines were not asked for.
	Places []byte
	// Answers is a CSV table of the planted errors and their true relations.
	Answers []byte
	// Counts says how often each base relation is stated.
	Counts map[calculus.Set]int
}

// Generate makes a scene that is consistent but for the errors asked for.
func Generate(o GenerateOptions) (*Generated, error) {
	s, err := generate.New(generate.Options{
		Seed: o.Seed, Regions: o.Places, Hierarchy: o.Hierarchy, Mix: o.Mix, Density: o.Density,
		Errors: o.Errors, Detectable: !o.Outlines,
	})
	if err != nil {
		return nil, err
	}
	g := &Generated{Statements: s.CSV(), Answers: s.Answers(), Counts: map[calculus.Set]int{}}
	if o.Outlines {
		g.Places = s.GeoJSON()
	}
	for _, statement := range s.Statements {
		g.Counts[statement.Stated]++
	}
	return g, nil
}
