package reasoner

import (
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/measure"
	"github.com/merestone/merestone/reasoner/internal/proof"
	"github.com/merestone/merestone/reasoner/internal/rules/join"
)

// label returns the base relations of a calculus that are still possible for a
// pair. It is never empty: where the facts contradict, it is what the
// undisputed ones say.
func (s *Scene) label(c *calculus.Calculus, a, b int32) calculus.Set {
	switch {
	case a == b:
		return c.Identity()
	case s.isGround(a, b):
		return s.groundLabel(c, a, b)
	case c == calculus.RCC8:
		return s.refine(a, b, s.engine.Label(a, b))
	}
	known := proof.Unknown
	known[0], *known.In(c) = s.label(calculus.RCC8, a, b), s.orderLabel(c, a, b)
	if tight := known.Tighten(); *tight.In(c) != 0 && !s.isThin(a, b) {
		return *tight.In(c)
	}
	return *known.In(c)
}

// refine takes the engine's label for a pair to the scene's.
func (s *Scene) refine(a, b int32, label calculus.Set) calculus.Set {
	if label == 0 {
		s.undisputed(func() { label = s.engine.Label(a, b) })
	}
	if label == 0 { // tolerated slivers can disagree along a chain of outlines
		return calculus.Any
	}
	for _, narrowed := range [2]calculus.Set{s.byCases(a, b, label), s.allowedByOrders(a, b)} {
		if label&narrowed != 0 {
			label &= narrowed
		}
	}
	return label
}

// groundLabel is the measured set, narrowed by the statements that stand.
func (s *Scene) groundLabel(c *calculus.Calculus, a, b int32) calculus.Set {
	label := s.measured(a, b).Possible()
	if c != calculus.RCC8 {
		label, _ = s.compared(c, a, b)
	} else if s.isThin(a, b) {
		return label
	}
	for _, tag := range s.ground[pairOf(a, b)] {
		if st := s.statement(tag); st.wording.Calculus == c && !st.refuted {
			label &= st.from(a)
		}
	}
	return label
}

func (s *Scene) orderLabel(c *calculus.Calculus, a, b int32) calculus.Set {
	label, _ := s.alongAxes(c, a, b, false)
	if c == calculus.Direction {
		label &= s.compass[a].label(a, b)
	}
	for _, tag := range s.between(a, b) {
		if st := s.statement(tag); s.ordered[tag] && st.wording.Calculus == c {
			label &= st.from(a)
		}
	}
	if label == 0 {
		return c.All()
	}
	return label
}

// allowedByOrders returns the topology that stated directions and sizes leave.
func (s *Scene) allowedByOrders(a, b int32) calculus.Set {
	if len(s.ordered) == 0 || s.isThin(a, b) || !s.isOrdered(a) || !s.isOrdered(b) {
		return calculus.Any
	}
	return proof.Label{calculus.Any, s.orderLabel(calculus.Direction, a, b), s.orderLabel(calculus.Size, a, b)}.Tighten()[0]
}

// isOrdered reports whether stated directions or sizes may bear on a place.
func (s *Scene) isOrdered(n int32) bool {
	if s.surveyed[n] || s.places[n].shape != nil {
		return true
	}
	for tag := range s.about(n) {
		if s.ordered[tag] {
			return true
		}
	}
	return false
}

// holds judges a relation for rules and queries. Two places with shapes are
// judged by their reading, in every mode.
func (s *Scene) holds(a, b int32, r calculus.Relation, mode join.Mode) bool {
	switch ground := s.isGround(a, b); {
	case ground && r.Calculus == calculus.RCC8:
		return s.measured(a, b).Holds(r)
	case ground:
		_, reading := s.compared(r.Calculus, a, b)
		return reading&r.Set != 0
	case mode == join.Measured:
		return false
	case mode == join.Certain && s.onlyByPaths(r, a, b) && r.Set == calculus.P:
		return s.engine.Within(a, b)
	case mode == join.Certain && s.onlyByPaths(r, a, b) && r.Set == calculus.Pi:
		return s.engine.Within(b, a)
	}
	return s.labelHolds(a, b, s.label(r.Calculus, a, b), r, mode)
}

func (s *Scene) onlyByPaths(r calculus.Relation, a, b int32) bool {
	return r.Calculus == calculus.RCC8 && a != b && len(s.choices) == 0 && !s.isThin(a, b) && s.engine.Consistent()
}

func (s *Scene) labelHolds(a, b int32, label calculus.Set, r calculus.Relation, mode join.Mode) bool {
	certain, possible := label.Implies(r.Set), label&r.Set != 0
	if r.Calculus == calculus.RCC8 && s.isThin(a, b) {
		certain, possible = measure.ThinVerdict(r, label)
		// The engine keeps only part of what is stated about a point or a line.
		certain = certain || slices.ContainsFunc(s.between(a, b), func(tag int32) bool {
			st := s.statement(tag)
			return st.wording.Calculus == r.Calculus && st.from(a) == r.Set
		})
	}
	return certain || possible && mode == join.Possible
}

// related yields, once each, the places b for which holds(a, b), or holds(b, a)
// if inverse is set, and reports whether it reached the end. A relation that
// implies contact is looked for only among a's neighbours.
func (s *Scene) related(a int32, near neighbourhood, r calculus.Relation, inverse bool, mode join.Mode, yield func(b int32) bool) bool {
	found := make([]int32, 0, 16)
	ends := func(b int32) (int32, int32) {
		if inverse {
			return b, a
		}
		return a, b
	}
	try := func(b int32) {
		if x, y := ends(b); s.places[b].visible() && s.holds(x, y, r, mode) {
			found = append(found, b)
		}
	}
	shape, unfocus := s.places[a].shape, s.focusOn(a)
	switch {
	case shape == nil && mode == join.Measured:
	case join.Local(r) && mode != join.Possible:
		try(a)
		for _, b := range near.contacts {
			try(b)
		}
		if mode == join.Measured || near.complete {
			break
		}
		wanted := oriented(calculus.RCC8, r.Set, !inverse)
		for _, c := range s.connections(a) {
			switch {
			case !s.places[c.place].visible() || s.isGround(a, c.place) || !mayImply(c.derived, wanted) && !s.isThin(a, c.place):
			case c.derived.Implies(wanted) && s.onlyByPaths(r, a, c.place):
				found = append(found, c.place)
			default:
				try(c.place)
			}
		}
	case r.Calculus == calculus.RCC8 && mode != join.Measured:
		for b, label := range s.labels(a) {
			if b := int32(b); b == a || s.isGround(a, b) {
				try(b)
			} else if x, y := ends(b); s.places[b].visible() && s.labelHolds(x, y, oriented(r.Calculus, label, !inverse), r, mode) {
				found = append(found, b)
			}
		}
	default:
		for b := range s.places {
			try(int32(b))
		}
	}
	unfocus()
	slices.Sort(found)
	for _, b := range found {
		if !yield(b) {
			return false
		}
	}
	return true
}

// mayImply reports whether what is derived of a pair has all the positive
// predicates of a wanted set. Denials alone can never supply one.
func mayImply(derived, wanted calculus.Set) bool {
	for _, positive := range [...]calculus.Set{calculus.O, calculus.P, calculus.Pi, calculus.NTPP, calculus.NTPPi} {
		if wanted.Implies(positive) && !derived.Implies(positive) {
			return false
		}
	}
	return true
}

type connection struct {
	place   int32
	derived calculus.Set
}

// connections returns all that a may be certain to meet. What is certain holds
// in the witness of the open statements too, so they are looked for there.
func (s *Scene) connections(a int32) (all []connection) {
	s.supposing(s.witness, func() {
		s.engine.Derived(a, func(b int32, derived calculus.Set) bool {
			all = append(all, connection{b, derived})
			return true
		})
	})
	return all
}

// labels returns the topological label of a and every place, other than those
// with which it is measured, at about the cost of one.
func (s *Scene) labels(a int32) []calculus.Set {
	labels := s.engine.Labels(a, len(s.places))
	witnessed, safe := labels, labels
	if len(s.witness) > 0 {
		s.supposing(s.witness, func() { witnessed = s.engine.Labels(a, len(s.places)) })
	}
	if !s.engine.Consistent() {
		s.undisputed(func() { safe = s.engine.Labels(a, len(s.places)) })
	}
	for i, label := range labels {
		b := int32(i)
		if label == 0 {
			label = safe[b]
		}
		if b != a && s.places[b].visible() && !s.isGround(a, b) && (label == 0 || label != witnessed[b] && len(s.witness) > 0 || s.surveyed[b]) {
			label = s.refine(a, b, label)
		}
		labels[b] = label
	}
	return labels
}
