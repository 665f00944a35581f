// Package calculus holds the qualitative calculi that Merestone reasons in,
// and the one vocabulary that statements, rules and queries share.
//
// A calculus has a few base relations, exactly one of which holds between any
// two places. What is known of a pair is a [Set] of them: a small set says
// much, the full set says nothing, and the empty set is a contradiction.
package calculus

import (
	"fmt"
	"iter"
	"math/bits"
	"strings"
)

// A Set is a set of the base relations of one calculus, one bit each.
// Intersect with &, unite with |.
type Set uint16

// Len returns the number of base relations in s.
func (s Set) Len() int { return bits.OnesCount16(uint16(s)) }

// Implies reports whether every relation of s is also in t.
func (s Set) Implies(t Set) bool { return s&^t == 0 }

// Bases yields each base relation of s as a set of its own, lowest bit first.
func (s Set) Bases() iter.Seq[Set] {
	return func(yield func(Set) bool) {
		for rest := s; rest != 0; rest &= rest - 1 {
			if !yield(rest & -rest) {
				return
			}
		}
	}
}

func (s Set) index() int { return bits.TrailingZeros16(uint16(s)) }

// A Calculus is a system of base relations given by its tables. Its laws are:
//
//	Converse(Converse(a)) = a
//	Compose(a, Identity()) = a = Compose(Identity(), a)
//	Converse(Compose(a, b)) = Compose(Converse(b), Converse(a))
//	Compose(Compose(a, b), c) = Compose(a, Compose(b, c))
type Calculus struct {
	name     string
	symbols  []string
	identity Set
	converse []Set   // by set
	compose  [][]Set // by base relation, then by set
}

// define tabulates a calculus from the converse and composition of its base
// relations.
func define(name, symbols string, identity Set, converse func(Set) Set, compose func(a, b Set) Set) *Calculus {
	c := &Calculus{name: name, symbols: strings.Fields(symbols), identity: identity}
	c.converse = c.tabulate(converse)
	for a := range c.All().Bases() {
		c.compose = append(c.compose, c.tabulate(func(b Set) Set { return compose(a, b) }))
	}
	return c
}

// tabulate extends a function of base relations to every set, by union.
func (c *Calculus) tabulate(f func(base Set) Set) []Set {
	table := make([]Set, c.All()+1)
	for s := Set(1); s <= c.All(); s++ {
		if low := s & -s; low == s {
			table[s] = f(s)
		} else {
			table[s] = table[low] | table[s^low]
		}
	}
	return table
}

// Named returns the calculus with a name such as "RCC-8", "rcc5", "CSD-9" or "size".
func Named(name string) (*Calculus, error) {
	var names []string
	for _, c := range []*Calculus{RCC8, RCC5, Direction, Size} {
		if fold(c.name) == fold(name) {
			return c, nil
		}
		names = append(names, c.name)
	}
	if fold(name) == "direction" {
		return Direction, nil
	}
	return nil, fmt.Errorf("unknown calculus %q: choose %s", name, strings.Join(names, ", "))
}

// Name returns the usual name of the calculus.
func (c *Calculus) Name() string { return c.name }

// All returns the universal relation, which says nothing.
func (c *Calculus) All() Set { return 1<<len(c.symbols) - 1 }

// Identity returns the relation of a place to itself.
func (c *Calculus) Identity() Set { return c.identity }

// Converse returns what s, said of (a, b), says of (b, a).
func (c *Calculus) Converse(s Set) Set { return c.converse[s] }

// Compose returns the relations possible for (a, c), given r for (a, b) and s
// for (b, c).
func (c *Calculus) Compose(r, s Set) Set {
	var out Set
	for ; r != 0; r &= r - 1 {
		out |= c.compose[r.index()][s]
	}
	return out
}

// Format writes s as symbols joined by "|", such as "TPP|NTPP|EQ". The empty
// set is the empty string.
func (c *Calculus) Format(s Set) string {
	if s.Len() == 1 {
		return c.symbols[s.index()]
	}
	names := make([]string, 0, s.Len())
	for b := range s.Bases() {
		names = append(names, c.symbols[b.index()])
	}
	return strings.Join(names, "|")
}

// ParseSet reads a relation of this calculus: its own symbols joined by "|",
// or any phrase of the shared vocabulary that it can express.
func (c *Calculus) ParseSet(text string) (Set, error) {
	if s, ok := c.parseSymbols(text); ok {
		return s, nil
	}
	r, err := Parse(text)
	switch {
	case err != nil:
		return 0, err
	case r.Calculus == c:
		return r.Set, nil
	case r.Calculus == RCC8 && c == RCC5 && Refine(Coarsen(r.Set)) == r.Set:
		return Coarsen(r.Set), nil
	}
	return 0, fmt.Errorf("%q is not a relation of %s, which has %s", text, c.name, strings.Join(c.symbols, " "))
}

func (c *Calculus) parseSymbols(text string) (Set, bool) {
	var s Set
next:
	for part := range strings.SplitSeq(text, "|") {
		for i, symbol := range c.symbols {
			if strings.EqualFold(symbol, part) {
				s |= 1 << i
				continue next
			}
		}
		return 0, false
	}
	return s, true
}
