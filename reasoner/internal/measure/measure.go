// Package measure turns what geometry finds into relations of the calculi.
//
// With a tolerance a measurement is two things. Its set holds every relation
// that the shapes would have if near boundaries coincided, and the exact one.
// Its reading is the one relation in which they do coincide. Contradictions are
// judged against the set, so tolerance never creates one.
package measure

import (
	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
)

// A Result is the topology of two shapes. Results can be compared with ==.
type Result struct {
	geometry.Measurement
	// Thin is set unless both shapes are regions.
	Thin bool
	// dot is set if either shape has only points.
	dot bool
}

// Of measures two shapes, with a tolerance in metres.
func Of(a, b *geometry.Shape, tolerance float64) Result {
	r := Far(a, b)
	r.Measurement = geometry.Measure(a, b, tolerance)
	return r
}

// Far returns the result for two shapes that are known to lie well apart.
func Far(a, b *geometry.Shape) Result {
	r := Result{Thin: !a.IsRegion() || !b.IsRegion(), dot: a.Dimension() == 0 || b.Dimension() == 0}
	r.AOut, r.BOut = true, true
	return r
}

// Converse returns the result for the same shapes in the other order.
func (r Result) Converse() Result {
	r.AOut, r.BOut, r.ANearlyIn, r.BNearlyIn = r.BOut, r.AOut, r.BNearlyIn, r.ANearlyIn
	return r
}

// Exact returns the base relations that hold without any tolerance. For regions
// that is just one. A point or line on a border both touches and is within.
func (r Result) Exact() calculus.Set {
	if !r.Meet {
		return calculus.DC
	}
	var s calculus.Set
	if !r.InteriorsMeet {
		s = calculus.EC
	}
	switch {
	case !r.AOut && !r.BOut:
		return calculus.EQ
	case !r.AOut && r.BoundariesMeet:
		return s | calculus.TPP
	case !r.BOut && r.BoundariesMeet:
		return s | calculus.TPPi
	case !r.AOut:
		return s | calculus.NTPP
	case !r.BOut:
		return s | calculus.NTPPi
	case r.InteriorsMeet:
		return calculus.PO
	}
	return s
}

// near returns the base relations that tolerance adds.
func (r Result) near() calculus.Set {
	var s calculus.Set
	if r.NearlyTouch || r.BoundariesNear && r.dot {
		s |= calculus.EC
	}
	if r.ANearlyIn && r.BOut || r.BoundariesNear && !r.AOut {
		s |= calculus.TPP
	}
	if r.BNearlyIn && r.AOut || r.BoundariesNear && !r.BOut {
		s |= calculus.TPPi
	}
	if (r.ANearlyIn || !r.AOut) && (r.BNearlyIn || !r.BOut) && (r.AOut || r.BOut) {
		s |= calculus.EQ
	}
	return s
}

// Reading returns the one relation that the shapes are read as having: that in
// which near boundaries coincide, with parthood winning over contact.
func (r Result) Reading() calculus.Set {
	for _, s := range [2]calculus.Set{r.near(), r.Exact()} {
		for _, preferred := range [...]calculus.Set{calculus.EQ, calculus.PP, calculus.PPi, calculus.Any} {
			if s&preferred != 0 {
				return s & preferred
			}
		}
	}
	panic("measure: Exact is never empty")
}

// Possible returns every base relation that a statement may claim.
func (r Result) Possible() calculus.Set {
	if r.Thin && !r.Doubtful {
		return r.Exact() | r.near()
	}
	return r.Set()
}

// Set returns what the topology engine may rely on. For a point or a line that
// is only C, P and their negations. For a doubtful measurement it is nothing.
func (r Result) Set() calculus.Set {
	switch {
	case r.Doubtful:
		return calculus.Any
	case !r.Thin:
		return calculus.Hull(r.Exact() | r.near())
	}
	s := r.class()
	for base := range r.near().Bases() {
		s |= classOf(base)
	}
	return calculus.Hull(s)
}

// Primitives returns the names of the CM8 primitives that hold of the reading.
func (r Result) Primitives() []string {
	var names []string
	reading := r.Reading()
	for _, name := range [...]string{"P", "NP", "Pi", "NPi", "O", "DR"} {
		if word, _ := calculus.Parse(name); word.Set&reading != 0 {
			names = append(names, name)
		}
	}
	// Places in several parts can partly overlap though their boundaries never meet.
	if r.BoundariesMeet || r.near() != 0 {
		return append(names, "A")
	}
	return append(names, "NA")
}
