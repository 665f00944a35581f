package reasoner

import (
	"cmp"
	"slices"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/sorting"
)

// Pair returns all that is known of two places, given by id or by name.
func (s *Scene) Pair(subject, object string) (Pair, error) {
	a, b, err := s.findBoth(subject, object)
	if err != nil {
		return Pair{}, err
	}
	label := s.label(calculus.RCC8, a, b)
	p := Pair{
		Subject: s.places[a].id, Object: s.places[b].id, Source: Inferred,
		Topology:  calculus.RCC8.Format(label),
		Direction: calculus.Direction.Format(s.label(calculus.Direction, a, b)),
		Size:      calculus.Size.Format(s.label(calculus.Size, a, b)),
		Text:      s.say(a, calculus.RCC8.Phrase(label), b),
	}
	for _, tag := range s.between(a, b) {
		if st := s.statement(tag); tag > 0 && st.wording.Calculus == calculus.RCC8 && st.from(a) == label {
			p.Source = Stated
		}
		p.Disputed = p.Disputed || s.disputedTags()[tag]
	}
	if s.isGround(a, b) {
		m := s.measured(a, b)
		p.Source, p.Reading, p.CM8, p.Matrix = Measured, calculus.RCC8.Format(m.Reading()), m.Primitives(), geometry.Relate(m.A, m.B).String()
		p.Text = s.sentence(measurement(a, b, calculus.RCC8, m.Reading()))
	} else if !s.engine.Consistent() {
		all := s.engine.Label(a, b)
		s.undisputed(func() { p.Disputed = p.Disputed || s.engine.Label(a, b) != all })
	}
	return p, nil
}

// RelationOptions choose among the facts about a place.
type RelationOptions struct {
	// Limit, if above 0, takes only the first so many.
	Limit int `json:"limit"`
	// Disjoint also takes what is measured or inferred of the places that it is
	// not known to meet, which are most of them.
	Disjoint bool `json:"disjoint"`
}

// A relation is a fact about a place, not yet put into words.
type relation struct {
	premise
	inferred, disputed bool
}

// Relations returns what is stated, then measured, then inferred about a place,
// given by id or by name. An inferred fact is listed only if it says more than
// any statement about its pair.
func (s *Scene) Relations(id string, o RelationOptions) ([]Fact, error) {
	a, err := s.find(id)
	if err != nil {
		return nil, err
	}
	defer s.focusOn(a)()
	var all []relation
	said := map[premise]bool{}
	for tag, st := range s.about(a) {
		all = append(all, relation{premise: s.premiseOf(tag), disputed: s.disputedTags()[tag]})
		said[measurement(a, st.other(a), st.wording.Calculus, st.from(a))] = true
	}
	sorting.By(all, func(p, q relation) int { return cmp.Compare(uint32(p.tag), uint32(q.tag)) })
	all = append(all, s.byInterest(s.measuredRelations(a, o.Disjoint))...)
	if o.Limit <= 0 || len(all) < o.Limit {
		inferred := append(s.inferredTopology(a, o.Disjoint), s.inferredOrders(a)...)
		all = append(all, s.byInterest(slices.DeleteFunc(inferred, func(r relation) bool { return said[r.premise] }))...)
	}
	all = first(all, o.Limit)
	facts := make([]Fact, len(all))
	for i, r := range all {
		if facts[i] = s.fact(r.premise); r.inferred {
			facts[i].Source = Inferred
		}
		facts[i].Disputed = r.disputed
	}
	return facts, nil
}

// byInterest puts wholes first, then neighbours, then parts, then the rest.
func (s *Scene) byInterest(relations []relation) []relation {
	var ranked [5][]relation
	for _, r := range relations {
		rank := 3
		switch {
		case r.Calculus != calculus.RCC8:
		case r.Set.Implies(calculus.P):
			rank = 0
		case r.Set.Implies(calculus.Pi):
			rank = 2
		case r.Set.Implies(calculus.C):
			rank = 1
		default:
			rank = 4
		}
		ranked[rank] = append(ranked[rank], r)
	}
	return slices.Concat(ranked[:]...)
}

func (s *Scene) measuredRelations(a int32, disjoint bool) (relations []relation) {
	shape := s.places[a].shape
	if shape == nil {
		return nil
	}
	add := func(b int32, other *geometry.Shape) bool {
		if b != a && other != nil && s.places[b].visible() {
			if reading := s.measured(a, b).Reading(); reading != calculus.DC || disjoint {
				relations = append(relations, relation{premise: measurement(a, b, calculus.RCC8, reading)})
			}
		}
		return true
	}
	if !disjoint {
		s.store.Near(shape, s.tolerance, add)
		sorting.By(relations, func(p, q relation) int { return cmp.Compare(p.B, q.B) })
		return relations
	}
	for b := range s.places {
		add(int32(b), s.places[b].shape)
	}
	return relations
}

func (s *Scene) inferredTopology(a int32, disjoint bool) (relations []relation) {
	if s.engine.Grounded() {
		return nil
	}
	labels := s.labels(a)
	var safe, unsafe []calculus.Set
	if !s.engine.Consistent() {
		unsafe = s.engine.Labels(a, len(labels))
		s.undisputed(func() { safe = s.engine.Labels(a, len(labels)) })
	}
	for i, label := range labels {
		b := int32(i)
		if b != a && label != calculus.Any && (disjoint || label.Implies(calculus.C)) && s.places[b].visible() && !s.isGround(a, b) {
			relations = append(relations, relation{measurement(a, b, calculus.RCC8, label), true, safe != nil && safe[b] != unsafe[b]})
		}
	}
	return relations
}

// mostOrdered bounds the places for which inferred directions and sizes are listed.
const mostOrdered = 50

// inferredOrders looks along the statements of direction and size, nearest first.
func (s *Scene) inferredOrders(a int32) (relations []relation) {
	for _, c := range [2]*calculus.Calculus{calculus.Direction, calculus.Size} {
		reached, disputed := []int32{a}, map[int32]bool{}
		for i := 0; i < len(reached) && len(s.ordered) > 0; i++ {
			for tag, st := range s.about(reached[i]) {
				if b := st.other(reached[i]); s.ordered[tag] && st.wording.Calculus == c && len(reached) <= mostOrdered && !slices.Contains(reached, b) {
					reached, disputed[b] = append(reached, b), disputed[reached[i]] || s.disputedTags()[tag]
				}
			}
		}
		for _, b := range reached[1:] {
			if label := s.label(c, a, b); label != c.All() && !s.isGround(a, b) {
				relations = append(relations, relation{measurement(a, b, c, label), true, disputed[b]})
			}
		}
	}
	return relations
}
