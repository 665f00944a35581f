package reasoner

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/measure"
	"github.com/merestone/merestone/reasoner/internal/sorting"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// A contact is the measurement of two shapes that are not plainly disjoint.
type contact struct {
	measure.Result
	handle topology.Handle
}

// measure brings the contact of a pair up to date.
func (s *Scene) measure(p pair) {
	a, b := &s.places[p[0]], &s.places[p[1]]
	old, was := s.contacts[p]
	var now contact
	set := calculus.DC
	// Two label points say nothing of each other's places.
	if a.shape != nil && b.shape != nil && !(a.hidden && b.hidden) {
		now.Result = measure.Of(a.shape, b.shape, s.tolerance)
		set = now.Set()
	}
	if !s.rebuilt {
		if s.ground[p] != nil {
			s.rejudge[p] = true
		}
		// The result of a point or a line does not hold all of its matrix.
		if meets := set != calculus.DC; was != meets || meets && (now.Thin || now.Result != old.Result) {
			s.news.remeasured = append(s.news.remeasured, p)
		}
	}
	if was && old.Set() == set {
		s.contacts[p] = contact{now.Result, old.handle}
		return
	}
	if was {
		s.engine.Retract(old.handle)
		delete(s.contacts, p)
		s.rethink = true
	}
	if set != calculus.DC {
		now.handle = s.engine.Assert(topology.Fact{A: p[0], B: p[1], Set: set, Measured: true})
		s.contacts[p], s.rethink = now, true
	}
}

// measured returns the measurement of two places that have shapes.
func (s *Scene) measured(a, b int32) measure.Pair {
	p := measure.Pair{A: s.places[a].shape, B: s.places[b].shape}
	switch c, ok := s.contacts[pairOf(a, b)]; {
	case a == b:
		p.Result = measure.Far(p.A, p.B)
		p.Contact = geometry.Contact{Meet: true, InteriorsMeet: true, BoundariesMeet: true}
	case !ok:
		p.Result = measure.Far(p.A, p.B)
	case a < b:
		p.Result = c.Result
	default:
		p.Result = c.Converse()
	}
	return p
}

// compared measures the direction or size of two places that have shapes.
func (s *Scene) compared(c *calculus.Calculus, a, b int32) (set, reading calculus.Set) {
	return measure.Compare(c, s.places[a].shape, s.places[b].shape, s.tolerance)
}

// takeShape gives a place that has no seated statements the geometry of its
// features. It returns the place that holds the shape, not yet stored, or -1.
func (s *Scene) takeShape(n int32) int32 {
	f := s.places[n].geometrySource()
	if f == nil {
		return -1
	}
	shape := s.shapeOf(f)
	s.postFaults(n, f.shape)
	if shape == nil {
		return -1
	}
	holder, kind := n, topology.Fixed
	if f.isLabel() {
		if s.places[n].twin == 0 {
			s.places = append(s.places, place{hidden: true, twin: n + 1})
			s.places[n].twin = int32(len(s.places))
		}
		holder = s.places[n].twin - 1
	}
	if !shape.IsRegion() {
		kind |= topology.Thin
	}
	s.places[holder].shape = shape
	s.engine.SetKind(holder, kind)
	if holder != n {
		s.places[holder].id = s.places[n].id
		s.places[holder].tie, s.rethink = s.engine.Assert(topology.Fact{A: holder, B: n, Set: calculus.P}), true
	}
	return holder
}

// dropShape undoes takeShape, with all the place's measurements.
func (s *Scene) dropShape(n int32) {
	s.post(byShape(n))
	holder := s.holder(n)
	if holder < 0 {
		return
	}
	shape := s.places[holder].shape
	s.places[holder].shape = nil
	s.store.Delete(holder)
	s.store.Near(shape, s.tolerance, func(other int32, _ *geometry.Shape) bool {
		s.measure(pairOf(holder, other))
		return true
	})
	// Neighbours that have moved in the same batch may have left the search.
	for p := range s.remeasure {
		if p[0] == holder || p[1] == holder {
			s.measure(p)
		}
	}
	if holder != n {
		s.engine.Retract(s.places[holder].tie)
		s.rethink = true
	}
	s.engine.SetKind(holder, 0)
}

// reshape follows a change in the geometry of a place's features. change is set
// if the new shape came from editing the old one.
func (s *Scene) reshape(n int32, change *geometry.Change) {
	s.touched, s.news.moved = append(s.touched, n), append(s.news.moved, n)
	f, holder := s.places[n].geometrySource(), s.holder(n)
	if change != nil && holder >= 0 && s.shapeOf(f) != nil && f.isLabel() == (holder != n) && f.shape.IsRegion() == s.places[holder].shape.IsRegion() {
		s.postFaults(n, f.shape)
		s.move(holder, f.shape, *change)
		return
	}
	s.touch(n)
	for tag := range s.about(n) {
		s.unseat(tag)
	}
	s.dropShape(n)
	if holder = s.takeShape(n); holder >= 0 {
		s.store.Near(f.shape, s.tolerance, func(other int32, _ *geometry.Shape) bool {
			s.remeasure[pairOf(holder, other)] = true
			return true
		})
		s.store.Put(holder, f.shape)
	}
	for tag := range s.about(n) {
		s.seat(tag)
	}
}

// move is the step of a drag. It notes only the pairs that the change can affect.
func (s *Scene) move(n int32, shape *geometry.Shape, change geometry.Change) {
	old := s.places[n].shape
	note := func(other int32, near *geometry.Shape) bool {
		if p := pairOf(n, other); other != n && !s.remeasure[p] && change.Affects(near, s.tolerance) {
			s.remeasure[p] = true
		}
		return true
	}
	s.store.Near(old, s.tolerance, note)
	s.store.Near(shape, s.tolerance, note)
	s.places[n].shape = shape
	s.store.Put(n, shape)

	// Distances, areas and centroids change with a vertex anywhere.
	for tag, st := range s.about(n) {
		if s.isGround(st.a, st.b) && (st.refuted || st.handle != 0 || st.wording.Calculus != calculus.RCC8) {
			s.rejudge[pairOf(st.a, st.b)] = true
		}
		s.reorder = s.reorder || s.ordered[tag]
	}
	s.reorder = s.reorder || s.surveyed[n]
	for key, p := range s.sized {
		if p[0] == n || p[1] == n {
			s.resized = append(s.resized, key)
		}
	}
}

// mostFaults bounds the warnings of one rule on one geometry.
const mostFaults = 20

func (s *Scene) postFaults(n int32, shape *geometry.Shape) {
	var found []*finding
	seen := map[string]int{}
	for _, fault := range shape.Faults() {
		if seen[fault.Rule]++; seen[fault.Rule] > mostFaults {
			continue
		}
		p := &s.places[n]
		found = append(found, &finding{Finding: Finding{
			ID:   findingID(hash("geometry", p.id, fault.Rule, strconv.Itoa(seen[fault.Rule]))),
			Kind: KindGeometry, Severity: SeverityWarning, Subject: p.id, Rule: fault.Rule, Evidence: []Fact{},
			Message: fmt.Sprintf("The geometry of %s is not valid: %s at (%.9g, %.9g).", p.name, fault.Message, fault.At[0], fault.At[1]),
			Extent:  &Extent{At: finite(fault.At)},
		}})
	}
	s.post(byShape(n), found...)
}

// Measurements returns the reading of each measured pair that is not disjoint,
// once, in order of ids.
func (s *Scene) Measurements() []Fact {
	facts := make([]Fact, 0, len(s.contacts))
	for p := range s.contacts {
		a, b := p[0], p[1]
		if s.places[b].id < s.places[a].id {
			a, b = b, a
		}
		if reading := s.measured(a, b).Reading(); reading != calculus.DC && !s.places[a].hidden && !s.places[b].hidden {
			facts = append(facts, s.fact(measurement(a, b, calculus.RCC8, reading)))
		}
	}
	sorting.By(facts, func(f, g Fact) int { return cmp.Or(cmp.Compare(f.Subject, g.Subject), cmp.Compare(f.Object, g.Object)) })
	return facts
}
