package topology

import (
	"iter"

	"github.com/merestone/merestone/reasoner/calculus"
)

// A class is a pair of predicates, one weak and one strong, that the engine
// treats alike. The strong one implies the weak.
type class uint8

const (
	part    class = iota // P, or strongly NTP
	contact              // C, or strongly O
	apart                // DR, or strongly DC
	notPart              // not NTP, or strongly not P
	classes
)

func (c class) denies() bool { return c >= apart }

// The ends of a literal, named by where following it from that end leads when
// it is a part.
const (
	up   = 0
	down = 1
)

// A form is one predicate of a fact, perhaps with its arguments swapped.
type form struct {
	class    class
	strong   bool
	converse bool
}

// set returns what the form says of its fact's A and B.
func (f form) set() calculus.Set {
	s := [classes][2]calculus.Set{
		part:    {calculus.P, calculus.NTPP},
		contact: {calculus.C, calculus.O},
		apart:   {calculus.DR, calculus.DC},
		notPart: {calculus.Any &^ calculus.NTPP, calculus.Any &^ calculus.P},
	}[f.class][bit(f.strong)]
	if f.converse {
		return calculus.RCC8.Converse(s)
	}
	return s
}

func bit(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

// forms spells each relation as a conjunction in which no predicate implies
// another. The exception is that NTP(a, b) keeps its "not P(b, a)": that is
// the denial which a cycle through it runs into.
var forms = func() (table [256][]form) {
	all := []form{
		{part, true, false}, {part, true, true}, {part, false, false}, {part, false, true},
		{contact, true, false}, {contact, false, false}, {apart, true, false}, {apart, false, false},
		{notPart, true, false}, {notPart, true, true}, {notPart, false, false}, {notPart, false, true},
	}
	for s := calculus.Set(1); s <= calculus.Any; s++ {
	candidates:
		for _, f := range all {
			if !s.Implies(f.set()) {
				continue
			}
			for _, kept := range table[s] {
				if kept.class.denies() == f.class.denies() && kept.set().Implies(f.set()) {
					continue candidates
				}
			}
			table[s] = append(table[s], f)
		}
	}
	return table
}()

// A literal is one predicate of one fact. It is threaded on a list at each of
// its ends, so that the graph holds no pointers for the collector to follow and
// a fact leaves it in constant time.
type literal struct {
	end        [2]Node
	next, prev [2]int32
	fact       Handle
	sibling    int32
	class      class
	strong     bool
	masks      int8 // above 0 while the fact is set aside
}

func (e *Engine) link(h Handle, f form) {
	i := allocate(&e.literals, &e.spareLiterals)
	owner := &e.facts[h]
	l := literal{end: [2]Node{owner.A, owner.B}, fact: h, sibling: owner.literals, class: f.class, strong: f.strong}
	if f.converse {
		l.end = [2]Node{owner.B, owner.A}
	}
	owner.literals, e.blunt = i, e.blunt || f.class == part
	for side, n := range l.end {
		first := &e.nodes[n].first[l.class][side]
		if *first != 0 {
			e.literals[*first].prev[side] = i
		}
		l.next[side], *first = *first, i
	}
	e.literals[i] = l
}

func (e *Engine) unlink(i int32) {
	l := &e.literals[i]
	for side, n := range l.end {
		if l.prev[side] != 0 {
			e.literals[l.prev[side]].next[side] = l.next[side]
		} else {
			e.nodes[n].first[l.class][side] = l.next[side]
		}
		if l.next[side] != 0 {
			e.literals[l.next[side]].prev[side] = l.prev[side]
		}
	}
	l.fact, e.blunt = 0, e.blunt || l.class == part
	e.spareLiterals = append(e.spareLiterals, i)
}

// arcs yields the literals of a class that have n at the given end, each with
// the node at its other end.
func (e *Engine) arcs(n Node, c class, side int) iter.Seq2[*literal, Node] {
	return func(yield func(*literal, Node) bool) {
		for i := e.nodes[n].first[c][side]; i != 0; {
			l := &e.literals[i]
			if l.masks == 0 && !yield(l, l.end[1-side]) {
				return
			}
			i = l.next[side]
		}
	}
}

// literalsOf yields the literals of a fact.
func (e *Engine) literalsOf(h Handle) iter.Seq[*literal] {
	return func(yield func(*literal) bool) {
		for i := e.facts[h].literals; i != 0; i = e.literals[i].sibling {
			if l := &e.literals[i]; l.masks == 0 && !yield(l) {
				return
			}
		}
	}
}

// literalsOfClass yields every literal of a class, masked or not.
func (e *Engine) literalsOfClass(c class) iter.Seq[*literal] {
	return func(yield func(*literal) bool) {
		for i := range e.literals {
			if l := &e.literals[i]; l.fact != 0 && l.class == c && !yield(l) {
				return
			}
		}
	}
}

// from returns what l says of n and its other end, in that order.
func (l *literal) from(n Node) calculus.Set {
	return form{l.class, l.strong, n != l.end[0]}.set()
}

// Parts yields the facts that put n directly within another node (upward) or
// another directly within n, each with that other node.
func (e *Engine) Parts(n Node, upward bool) iter.Seq2[Fact, Node] {
	return func(yield func(Fact, Node) bool) {
		e.mention(n)
		for l, other := range e.arcs(n, part, int(bit(!upward))) {
			if !yield(e.facts[l.fact].Fact, other) {
				return
			}
		}
	}
}
