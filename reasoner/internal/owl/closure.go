package owl

import (
	"cmp"
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
)

// An operation makes a relation of two others.
type operation func(a, b calculus.Set) calculus.Set

func intersect(a, b calculus.Set) calculus.Set { return a & b }

// Closure is the closure method: it returns the base relations with all that
// composition and intersection make of them, except the empty relation.
func Closure(c *calculus.Calculus) []calculus.Set {
	return closure(slices.Collect(c.All().Bases()), c.Compose, intersect)
}

// closure applies some operations until they give nothing new. It returns the
// smaller sets first.
func closure(sets []calculus.Set, operations ...operation) []calculus.Set {
	for i := 0; i < len(sets); i++ {
		for j := range i + 1 {
			for _, apply := range operations {
				for _, s := range [2]calculus.Set{apply(sets[i], sets[j]), apply(sets[j], sets[i])} {
					if s != 0 && !slices.Contains(sets, s) {
						sets = append(sets, s)
					}
				}
			}
		}
	}
	slices.SortFunc(sets, func(a, b calculus.Set) int { return cmp.Or(a.Len()-b.Len(), cmp.Compare(a, b)) })
	return sets
}

// A law says that first for (x, y) and second for (y, z) give result for (x, z).
type law struct{ first, second, result calculus.Set }

// laws composes every pair of some relations, and leaves out what says nothing.
func laws(c *calculus.Calculus, sets []calculus.Set) []law {
	var all []law
	for _, first := range sets {
		for _, second := range sets {
			if result := c.Compose(first, second); result != c.All() {
				all = append(all, law{first, second, result})
			}
		}
	}
	return all
}

// mostGeneral drops each law for which another concludes as much from less.
// The rest suffice where every relation implies those that hold it.
func mostGeneral(all []law) []law {
	return slices.DeleteFunc(slices.Clone(all), func(l law) bool {
		return slices.ContainsFunc(all, func(m law) bool {
			return m != l && l.first.Implies(m.first) && l.second.Implies(m.second) && m.result.Implies(l.result)
		})
	})
}

// lattice states, with the given predicates, which relations lie directly below
// which, and which exclude each other although no larger pair does.
func (o *Ontology) lattice(sets []calculus.Set, below, disjoint string) {
	between := func(low calculus.Set, fits func(calculus.Set) bool) bool {
		return slices.ContainsFunc(sets, func(s calculus.Set) bool { return s != low && low.Implies(s) && fits(s) })
	}
	growsClearOf := func(a, b calculus.Set) bool { return between(a, func(s calculus.Set) bool { return s&b == 0 }) }
	for _, a := range sets {
		for _, b := range sets {
			switch {
			case a != b && a.Implies(b) && !between(a, func(s calculus.Set) bool { return s != b && s.Implies(b) }):
				o.axiom(o.NameOf(a), below, o.NameOf(b))
			case a < b && a&b == 0 && !growsClearOf(a, b) && !growsClearOf(b, a):
				o.axiom(o.NameOf(a), disjoint, o.NameOf(b))
			}
		}
	}
}
