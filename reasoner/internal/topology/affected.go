package topology

import "iter"

// affected yields, once each, the keys whose conflict new facts may have
// started or shortened.
func (e *Engine) affected(facts []Handle) iter.Seq[Key] {
	return func(yield func(Key) bool) {
		if e.loose == 0 || len(facts) == 0 {
			return
		}
		for _, h := range e.affectedFacts(facts) {
			if !yield(Key{fact: h}) {
				return
			}
		}
		for p := range e.affectedPairs(facts) {
			if !yield(Key{pair: p}) {
				return
			}
		}
	}
}

// surround works out where derivations through some facts can end. One end is
// above them. The other is below them, for parthood, or beside them, for contact.
func (e *Engine) surround(facts []Handle, freeOnly bool) (above, below, beside *region) {
	n := len(e.nodes)
	above, below, beside = e.scratch[0].reset(n), e.scratch[1].reset(n), e.scratch[2].reset(n)
	for _, h := range facts {
		for l := range e.literalsOf(h) {
			if l.class.denies() || freeOnly && e.isGround(l.end[0], l.end[1]) {
				continue
			}
			above.add(l.end[1], false)
			if l.class == part {
				below.add(l.end[0], false)
			} else {
				beside.add(l.end[0], false)
			}
		}
	}
	e.spread(above, up, freeOnly)
	e.spread(below, down, freeOnly)
	e.connect(beside, below, freeOnly)
	return above, below, beside
}

func (e *Engine) affectedFacts(facts []Handle) []Handle {
	var found []Handle
	if len(facts) > len(e.facts)/2 {
		for h := range e.facts {
			if f := &e.facts[h]; f.literals != 0 && !e.isGround(f.A, f.B) {
				found = append(found, Handle(h))
			}
		}
		return found
	}
	seen := map[Handle]bool{}
	note := func(h Handle) {
		if f := &e.facts[h]; !seen[h] && f.literals != 0 && !e.isGround(f.A, f.B) {
			seen[h] = true
			found = append(found, h)
		}
	}
	for _, h := range facts {
		note(h)
	}
	above, below, beside := e.surround(facts, false)
	for _, m := range above.members {
		for l, other := range e.arcs(m.node, notPart, down) {
			if below.has(other) {
				note(l.fact)
			}
		}
		for side := range 2 {
			for l, other := range e.arcs(m.node, apart, side) {
				if beside.has(other) {
					note(l.fact)
				}
			}
		}
	}
	return found
}

// affectedPairs returns the fixed pairs that a path through the facts may join.
func (e *Engine) affectedPairs(facts []Handle) map[pair]struct{} {
	anchored := false
	for n := 0; n < len(e.nodes) && !anchored && len(facts) > 64; n++ {
		anchored = e.nodes[n].loose > 0 && e.fixed(Node(n))
	}
	if len(facts) > 64 && !anchored {
		return nil
	}
	pairs := map[pair]struct{}{}
	join := func(a Node, others []Node) {
		for _, b := range others {
			if a != b {
				pairs[pairOf(a, b)] = struct{}{}
			}
		}
	}
	above, _, beside := e.surround(facts, true)
	tops, sides := e.fixedIn(above), e.fixedIn(beside)
	for _, a := range tops {
		// Many facts at once have many ends that have nothing to do with each
		// other. It is then cheaper to find each node's own partners.
		if len(tops) > 4 && len(sides) > 4 {
			join(a, e.partners(a))
		} else {
			join(a, sides)
		}
	}
	return pairs
}

// partners returns the fixed nodes that a derivation through free nodes joins
// to a, going down or across from a first.
func (e *Engine) partners(a Node) []Node {
	below, beside := e.scratch[0].reset(len(e.nodes)), e.scratch[1].reset(len(e.nodes))
	leave := func(c class, side int, into *region) {
		for _, next := range e.arcs(a, c, side) {
			if !e.fixed(next) {
				into.add(next, false)
			}
		}
	}
	leave(part, down, below)
	leave(part, up, beside)
	leave(contact, 0, beside)
	leave(contact, 1, beside)
	e.spread(below, down, true)
	e.connect(beside, below, true)
	return e.fixedIn(beside)
}

func (e *Engine) fixedIn(r *region) []Node {
	var fixed []Node
	for _, m := range r.members {
		if e.fixed(m.node) {
			fixed = append(fixed, m.node)
		}
	}
	return fixed
}
