package reasoner

import (
	"context"
	"iter"
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/measure"
	"github.com/merestone/merestone/reasoner/internal/order"
	"github.com/merestone/merestone/reasoner/internal/sorting"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// orders is the reasoning about directions and sizes that are not simply
// measured. It is redone whenever something that bears on it changes, so a
// scene with no such statements pays nothing.
type orders struct {
	// ordered has the statements of direction and size about a place that has
	// no shape.
	ordered map[int32]bool
	// surveyed has the places that the last check looked at.
	surveyed map[int32]bool
	// equalities are the conclusions that a part as large as its whole is all of it.
	equalities []int32
	// compass has the closed network of each small group of directions.
	compass map[int32]*compass
	// unsure is set if a search among directions ran out of budget.
	unsure bool
	// resized lists the conflicts whose extents are out of date.
	resized []topology.Key
	// focus is set while many questions are asked about one place.
	focus *focus
}

// An axisGraph shows the scene to package order, along one axis.
type axisGraph struct {
	*Scene
	calculus *calculus.Calculus
	axis     measure.Axis
}

func (g axisGraph) Value(n int32) (order.Value, bool) {
	if shape := g.places[n].shape; shape != nil {
		return g.axis.Value(shape, g.tolerance), true
	}
	return order.Value{}, false
}

func (g axisGraph) Edges(n int32, upward bool) iter.Seq[order.Edge] {
	var edges []order.Edge
	add := func(other, tag int32, strict bool) {
		if upward {
			edges = append(edges, order.Edge{Low: n, High: other, Strict: strict, Tag: tag})
		} else {
			edges = append(edges, order.Edge{Low: other, High: n, Strict: strict, Tag: tag})
		}
	}
	for tag, st := range g.about(n) {
		if st.wording.Calculus == g.calculus && g.ordered[tag] {
			if along := oriented(calculus.Size, g.axis.Project(st.from(n)), upward); along&calculus.Larger == 0 {
				add(st.other(n), tag, along == calculus.Smaller)
			}
		}
	}
	// A part is no larger than its whole, and equal places are level on any axis.
	for _, toWhole := range [2]bool{true, false} {
		if g.calculus == calculus.Size && toWhole != upward {
			continue
		}
		for f, other := range g.engine.Parts(n, toWhole) {
			switch {
			case g.isGround(n, other) || g.places[n].hidden || g.places[other].hidden:
			case g.calculus == calculus.Size:
				add(other, f.Tag, f.Set&calculus.EQ == 0 && !g.isThin(n, other))
			case toWhole && g.engine.Within(other, n), !toWhole && g.engine.Within(n, other):
				add(other, f.Tag, false)
			}
		}
	}
	if len(edges) < 1000 { // so that proofs do not depend on the order of edits
		sorting.By(edges, func(e, f order.Edge) int { return g.compareTags(e.Tag, f.Tag) })
	}
	return slices.Values(edges)
}

// premises returns what some edges rest on.
func (g axisGraph) premises(edges []order.Edge) []premise {
	var premises []premise
	for _, e := range edges {
		st := g.statement(e.Tag)
		premises = append(premises, g.premisesOfTag(e.Tag)...)
		if g.calculus == calculus.Direction && st.wording.Calculus == calculus.RCC8 && st.wording.Set != calculus.EQ {
			premises = append(premises, g.derivation(st.a, st.b, calculus.EQ)...)
		}
	}
	return premises
}

func (g axisGraph) comparison(a, b int32) premise {
	if g.places[b].id < g.places[a].id {
		a, b = b, a
	}
	set, _ := g.compared(g.calculus, a, b)
	return measurement(a, b, g.calculus, set)
}

// checkOrders finds the contradictions among directions and sizes.
func (s *Scene) checkOrders(ctx context.Context) {
	for _, tag := range s.equalities {
		s.withdraw(tag)
	}
	s.updateConflicts()
	s.orders = orders{ordered: s.ordered, surveyed: map[int32]bool{}}
	tags := s.sortedTags(s.ordered)
	var found []*finding
	for _, c := range [2]*calculus.Calculus{calculus.Size, calculus.Direction} {
		own := slices.DeleteFunc(slices.Clone(tags), func(tag int32) bool { return s.statement(tag).wording.Calculus != c })
		var seeds []int32
		for _, tag := range own {
			seeds = append(seeds, s.statement(tag).places()...)
		}
		for _, x := range measure.Axes(c) {
			found = append(found, s.checkAxis(axisGraph{s, c, x}, seeds)...)
		}
		s.updateConflicts()
		found = append(found, s.checkBetweenAxes(own, found)...)
		if c == calculus.Direction {
			found = append(found, s.checkCompass(ctx, own, found)...)
		}
	}
	s.post(byCheck("orders"), found...)
}

func (s *Scene) checkAxis(g axisGraph, seeds []int32) (found []*finding) {
	survey := order.Gather(g, seeds)
	for _, n := range survey.Nodes() {
		s.surveyed[n] = true
	}
	isOrdered := func(e order.Edge) bool { return s.ordered[e.Tag] }
	for _, path := range survey.Conflicts() {
		at := slices.IndexFunc(path.Edges, isOrdered)
		if at < 0 {
			continue // parthood alone, which the topology engine has found
		}
		premises := g.premises(path.Edges[at:])
		if path.From != path.To {
			premises = append(premises, g.comparison(path.From, path.To))
		}
		found = append(found, s.contradiction(append(premises, g.premises(path.Edges[:at])...)))
	}
	if g.calculus != calculus.Size {
		return found
	}
	equal, _ := s.wordingOf("EQ")
	for _, tie := range survey.Ties() {
		if !slices.ContainsFunc(tie.Edges, isOrdered) {
			continue
		}
		for i, e := range tie.Edges {
			if !isOrdered(e) && !s.isThin(e.Low, e.High) && !s.engine.Within(e.High, e.Low) {
				premises := g.premises(tie.Cycle(i))
				tag := s.conclude(e.Low, e.High, equal, "")
				s.derived[-tag].premises, s.equalities = premises, append(s.equalities, tag)
			}
		}
	}
	return found
}

// checkBetweenAxes tests the statements that the axes cannot hold in full, such
// as "north or south", against what the axes say of their pair.
func (s *Scene) checkBetweenAxes(tags []int32, already []*finding) (found []*finding) {
	blamed := tagsOf(already)
	for _, tag := range tags {
		if p := s.premiseOf(tag); !blamed[tag] && !isConvex(p.Calculus, p.Set) {
			if label, premises := s.alongAxes(p.Calculus, p.A, p.B, true); label&p.Set == 0 && label != 0 {
				found = append(found, s.contradiction(append([]premise{p}, premises...)))
			}
		}
	}
	return found
}

func tagsOf(findings []*finding) map[int32]bool {
	tags := map[int32]bool{}
	for _, f := range findings {
		for _, p := range f.premises {
			tags[p.tag] = true
		}
	}
	return tags
}

// isConvex reports whether a set says no more than its orders along the axes do.
func isConvex(c *calculus.Calculus, set calculus.Set) bool {
	hull := c.All()
	for _, x := range measure.Axes(c) {
		if along := x.Project(set); along&(calculus.Smaller|calculus.Larger) != calculus.Smaller|calculus.Larger {
			hull &= x.Lift(along)
		}
	}
	return hull == set
}

// alongAxes returns the directions or sizes that the axes leave for a pair, and
// if asked, the premises of that.
func (s *Scene) alongAxes(c *calculus.Calculus, a, b int32, prove bool) (label calculus.Set, premises []premise) {
	if s.focus != nil && s.focus.place == b && a != b {
		label, premises = s.alongAxes(c, b, a, prove)
		return c.Converse(label), premises
	}
	label = c.All()
	for i, x := range measure.Axes(c) {
		g := axisGraph{s, c, x}
		for _, upward := range [2]bool{true, false} {
			p := s.focus.reach(g, i, a, upward).Prove(b)
			if p == nil {
				continue
			}
			along := calculus.Smaller
			if !p.Strict {
				along |= calculus.SameSize
			}
			label &= x.Lift(oriented(calculus.Size, along, upward))
			if prove {
				premises = append(premises, g.premises(p.Edges())...)
			}
			if prove && p.Measured {
				premises = append(premises, g.comparison(p.Low, p.High))
			}
		}
	}
	return label, premises
}

// A focus keeps what lies above and below one place along each axis.
type focus struct {
	place   int32
	reaches map[bearing]*order.Reach
}

type bearing struct {
	calculus *calculus.Calculus
	axis     int
	upward   bool
}

// focusOn makes questions about a place cheaper until the returned function is
// called. The scene must not change in between.
func (s *Scene) focusOn(n int32) (end func()) {
	before := s.focus
	if len(s.ordered) > 0 && (before == nil || before.place != n) {
		s.focus = &focus{n, map[bearing]*order.Reach{}}
	}
	return func() { s.focus = before }
}

func (f *focus) reach(g axisGraph, axis int, n int32, upward bool) *order.Reach {
	if f == nil || f.place != n {
		return order.Explore(g, n, upward)
	}
	key := bearing{g.calculus, axis, upward}
	if f.reaches[key] == nil {
		f.reaches[key] = order.Explore(g, n, upward)
	}
	return f.reaches[key]
}
