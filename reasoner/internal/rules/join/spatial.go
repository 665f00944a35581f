package join

import (
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// A Mode says on what grounds a spatial relation is taken to hold.
type Mode uint8

// The modes.
const (
	Certain  Mode = iota // it holds in every model
	Possible             // it holds in some model
	Measured             // both places have a geometry, and it holds of those
)

// A Space answers for spatial relations on demand. A term that names no place
// is related to nothing.
type Space interface {
	// Size returns the number of places.
	Size() int
	// Places yields every place, and reports whether it reached the end.
	Places(yield func(triples.ID) bool) bool
	// Holds judges r for the pair (a, b).
	Holds(a, b triples.ID, r calculus.Relation, mode Mode) bool
	// Related yields, once each, the places b for which Holds(a, b), or for
	// which Holds(b, a) if inverse is set.
	Related(a triples.ID, r calculus.Relation, inverse bool, mode Mode, yield func(triples.ID) bool) bool
}

// A Spatial is the goal that two places stand in a relation.
type Spatial struct {
	Space    Space
	Relation calculus.Relation
	Mode     Mode
	A, B     Arg
}

// Neighbours is a guess at how many places one place is connected to.
const Neighbours = 12

// Local reports whether r holds only of places that are connected.
func Local(r calculus.Relation) bool { return r.Calculus == calculus.RCC8 && r.Set&calculus.DC == 0 }

// Estimate implements [Goal].
func (s *Spatial) Estimate(row Row) int {
	fanOut := s.Space.Size() + 2
	if Local(s.Relation) {
		fanOut = Neighbours
	}
	switch a, b := s.A.In(row), s.B.In(row); {
	case a != 0 && b != 0:
		return 1 // after the lookups, which are cheaper
	case a != 0 || b != 0:
		return fanOut
	}
	return fanOut * (s.Space.Size() + 1)
}

// Solve implements [Goal].
func (s *Spatial) Solve(row Row, yield func() bool) bool {
	switch a, b := s.A.In(row), s.B.In(row); {
	case a != 0 && b != 0:
		return !s.Space.Holds(a, b, s.Relation, s.Mode) || yield()
	case a != 0:
		return s.Space.Related(a, s.Relation, false, s.Mode, func(b triples.ID) bool { return s.B.Bind(row, b, yield) })
	case b != 0:
		return s.Space.Related(b, s.Relation, true, s.Mode, func(a triples.ID) bool { return s.A.Bind(row, a, yield) })
	}
	again := func() bool { return s.Solve(row, yield) }
	return s.Space.Places(func(a triples.ID) bool { return s.A.Bind(row, a, again) })
}
