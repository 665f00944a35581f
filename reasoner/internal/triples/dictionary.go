package triples

import (
	"maps"
	"slices"
)

// An ID stands for a term of a [Dictionary]. Zero stands for no term.
type ID uint32

// A Dictionary numbers terms, so that joins compare integers.
type Dictionary struct {
	parent *Dictionary
	first  ID // the ID of terms[0]
	terms  []Term
	ids    map[Term]ID
	bytes  int
}

// NewDictionary returns an empty dictionary.
func NewDictionary() *Dictionary { return &Dictionary{first: 1, ids: map[Term]ID{}} }

// Overlay returns a dictionary that knows the terms of d and keeps new ones to
// itself, so that a query leaves nothing behind. d must not grow while the
// overlay is in use.
func (d *Dictionary) Overlay() *Dictionary {
	return &Dictionary{parent: d, first: d.first + ID(len(d.terms)), ids: map[Term]ID{}}
}

// Grow makes room for n more terms.
func (d *Dictionary) Grow(n int) {
	ids := make(map[Term]ID, len(d.ids)+n)
	maps.Copy(ids, d.ids)
	d.ids, d.terms = ids, slices.Grow(d.terms, n)
}

// Lookup returns the ID of t, or zero if it has none.
func (d *Dictionary) Lookup(t Term) ID {
	if id, ok := d.ids[t]; ok || d.parent == nil {
		return id
	}
	return d.parent.Lookup(t)
}

// Intern returns the ID of t, giving it one if need be. The zero Term has ID zero.
func (d *Dictionary) Intern(t Term) ID {
	if id := d.Lookup(t); id != 0 || t.Kind == 0 {
		return id
	}
	const overhead = 150 // a Term in the slice and in the map
	id := d.first + ID(len(d.terms))
	d.terms = append(d.terms, t)
	d.ids[t] = id
	d.bytes += overhead + len(t.Value)
	return id
}

// Term returns the term that id stands for.
func (d *Dictionary) Term(id ID) Term {
	switch {
	case id == 0:
		return Term{}
	case id < d.first:
		return d.parent.Term(id)
	}
	return d.terms[id-d.first]
}

// Len returns the number of terms.
func (d *Dictionary) Len() int { return int(d.first) - 1 + len(d.terms) }

// Bytes estimates the memory that the dictionary holds.
func (d *Dictionary) Bytes() int { return d.bytes }
