package measure

import (
	"sync"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/paulmach/orb"
)

// A Pair is two shapes with their measurement.
type Pair struct {
	A, B *geometry.Shape
	Result
}

// HoldsExactly judges a topological relation with no tolerance.
func (p Pair) HoldsExactly(r calculus.Relation) bool {
	if !p.Thin {
		return r.ForOutlines()&p.Exact() != 0
	}
	return r.Holds(p.Exact(), func(predicate string) bool {
		holds, _ := geometry.Relate(p.A, p.B).Holds(predicate)
		return holds
	})
}

// Holds judges a topological relation by the reading.
func (p Pair) Holds(r calculus.Relation) bool {
	switch {
	case !p.Thin:
		return r.ForOutlines()&p.Reading() != 0
	case p.near() == 0:
		return p.HoldsExactly(r)
	}
	return holdsNearly(r, p.Reading()|p.near()&calculus.EC)
}

// Allows reports whether a topological relation holds exactly, or would if
// near boundaries coincided.
func (p Pair) Allows(r calculus.Relation) bool {
	if !p.Thin {
		return r.ForOutlines()&p.Set() != 0
	}
	for base := range p.near().Bases() {
		if holdsNearly(r, base) {
			return true
		}
	}
	return p.Doubtful || p.HoldsExactly(r)
}

// holdsNearly judges r for shapes that only nearly stand in some relations, and
// so have no matrix to show for it.
func holdsNearly(r calculus.Relation, holding calculus.Set) bool {
	return r.Holds(holding, func(predicate string) bool {
		word, _ := calculus.Parse(predicate)
		return word.Set&holding != 0
	})
}

// class returns the exact relation as far as C and P can tell it.
func (r Result) class() calculus.Set {
	exact := r.Exact()
	if exact != calculus.EC {
		exact &^= calculus.EC
	}
	return classOf(exact)
}

func classOf(base calculus.Set) calculus.Set {
	for _, class := range [...]calculus.Set{calculus.EC | calculus.PO, calculus.PP, calculus.PPi} {
		if class&base != 0 {
			return class
		}
	}
	return base
}

// ThinSet returns what the topology engine may take from a relation when a
// point or a line is involved. Its set will not do: "touches" no longer denies
// "within". So the relation is tried on a gallery of cases.
func ThinSet(r calculus.Relation) calculus.Set {
	var s calculus.Set
	for _, p := range gallery() {
		if !p.class().Implies(s) && p.HoldsExactly(r) {
			s |= p.class()
		}
	}
	if s == 0 { // a name meant for regions, such as rcc8ec
		for base := range r.Set.Bases() {
			s |= classOf(base)
		}
	}
	return calculus.Hull(s)
}

// gallery has points and lines in every kind of position against a square and
// each other.
var gallery = sync.OnceValue(func() []Pair {
	var shapes []*geometry.Shape
	for _, g := range []orb.Geometry{
		orb.Polygon{{{0, 0}, {6, 0}, {6, 6}, {0, 6}, {0, 0}}},
		orb.Point{3, 3}, orb.Point{0, 3}, orb.Point{9, 9},
		orb.MultiPoint{{3, 3}, {9, 9}}, orb.MultiPoint{{3, 3}, {0, 3}},
		orb.LineString{{2, 3}, {4, 3}}, orb.LineString{{0, 3}, {4, 3}}, orb.LineString{{1, 3}, {8, 3}},
		orb.LineString{{3, 1}, {3, 5}}, orb.LineString{{0, 1}, {0, 5}}, orb.LineString{{0, 3}, {-3, 3}},
	} {
		shapes = append(shapes, geometry.Prepare(g, geometry.Space{}))
	}
	var pairs []Pair
	for _, a := range shapes {
		for _, b := range shapes {
			if r := Of(a, b, 0); r.Thin {
				pairs = append(pairs, Pair{a, b, r})
			}
		}
	}
	return pairs
})

// ThinVerdict judges a relation for a point or a line and a place without an
// outline, given the topology engine's label for them.
func ThinVerdict(r calculus.Relation, label calculus.Set) (certain, possible bool) {
	certain = true
	for _, p := range gallery() {
		if p.class()&label != 0 {
			holds := p.HoldsExactly(r)
			certain, possible = certain && holds, possible || holds
		}
	}
	return certain && possible, possible
}
