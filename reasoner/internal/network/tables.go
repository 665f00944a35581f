package network

import (
	"slices"
	"sync"

	"github.com/merestone/merestone/reasoner/calculus"
)

// tables hold what the search looks up about each set of a calculus.
type tables struct {
	compose  [][]calculus.Set
	converse []calculus.Set
	// slack says how little a set constrains its neighbours, from 1 to buckets-1.
	slack []uint8
	// branch is the loosest tractable subset of a set, and pieces the number of
	// such subsets that the set splits into.
	branch []calculus.Set
	pieces []uint8
}

const buckets = 32

var tablesByCalculus sync.Map

func tablesOf(c *calculus.Calculus) *tables {
	if t, ok := tablesByCalculus.Load(c); ok {
		return t.(*tables)
	}
	sets := int(c.All()) + 1
	t := &tables{
		make([][]calculus.Set, sets), make([]calculus.Set, sets), make([]uint8, sets),
		make([]calculus.Set, sets), make([]uint8, sets),
	}
	survivors := make([]int, sets)
	for r := range c.All() + 1 {
		t.converse[r] = c.Converse(r)
		t.compose[r] = make([]calculus.Set, sets)
		for s := range c.All() + 1 {
			t.compose[r][s] = c.Compose(r, s)
		}
		for b := range c.All().Bases() {
			survivors[r] += c.Compose(r, b).Len() + c.Compose(b, r).Len()
		}
		survivors[r] += c.All().Len() * r.Len()
	}
	tractable := Tractable(c)
	for r := calculus.Set(1); r <= c.All(); r++ {
		t.slack[r] = uint8(max(1, survivors[r]*(buckets-1)/survivors[c.All()]))
		for _, s := range tractable {
			if s.Implies(r) && survivors[s] > survivors[t.branch[r]] {
				t.branch[r] = s
			}
		}
		t.pieces[r] = 1 + t.pieces[r&^t.branch[r]]
	}
	tablesByCalculus.Store(c, t)
	return t
}

// Tractable returns the sets on which closure decides consistency, the empty
// one included, so that a search need split no further.
//
// For RCC-8 that is the maximal class Ĥ8, and for RCC-5 its trace. For size it
// is every set. For any other calculus it is the base relations.
func Tractable(c *calculus.Calculus) []calculus.Set {
	var class []calculus.Set
	for s := range c.All() + 1 {
		switch {
		case c == calculus.RCC8 && horn(s), c == calculus.RCC5 && horn(calculus.Refine(s)),
			c == calculus.Size, s.Len() <= 1, s == c.All():
			class = append(class, s)
		}
	}
	return class
}

// horn reports whether Horn clauses over the predicates C, O, P, NTP and their
// converses can say s. That is so exactly when s is closed under meets: for any
// two of its relations, it has the one where only their common predicates hold.
func horn(s calculus.Set) bool {
	predicates := []calculus.Set{calculus.C, calculus.O, calculus.P, calculus.Pi, calculus.NTPP, calculus.NTPPi}
	var models []uint8
	for b := range s.Bases() {
		var model uint8
		for i, p := range predicates {
			if b.Implies(p) {
				model |= 1 << i
			}
		}
		models = append(models, model)
	}
	for _, m := range models {
		for _, n := range models {
			if !slices.Contains(models, m&n) {
				return false
			}
		}
	}
	return true
}
