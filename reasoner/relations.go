package reasoner

import (
	"cmp"
	"slices"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/proof"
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
	said, partners := map[premise]bool{}, make([]bool, len(s.places))
	for tag, st := range s.about(a) {
		all = append(all, relation{premise: s.premiseOf(tag), disputed: s.disputedTags()[tag]})
		said[measurement(a, st.other(a), st.wording.Calculus, st.from(a))], partners[st.other(a)] = true, true
	}
	sorting.By(all, func(p, q relation) int { return cmp.Compare(uint32(p.tag), uint32(q.tag)) })
	all = appendByInterest(all, s.measuredRelations(a, o.Disjoint))
	if o.Limit <= 0 || len(all) < o.Limit {
		for _, inferred := range [2][]relation{s.inferredOrders(a), s.inferredTopology(a, o.Disjoint)} {
			all = appendByInterest(all, slices.DeleteFunc(inferred, func(r relation) bool { return partners[r.B] && said[r.premise] }))
		}
	}
	all = first(all, o.Limit)
	facts := make([]Fact, len(all))
	var run proof.Claim
	var symbols, phrase string
	for i, r := range all {
		if f := &facts[i]; !r.inferred {
			*f = s.fact(r.premise)
		} else {
			// These come in long runs of one relation, which is put into words once.
			if r.Calculus != run.Calculus || r.Set != run.Set {
				run, symbols, phrase = r.Claim, r.Calculus.Format(r.Set), r.Calculus.Phrase(r.Set)
			}
			f.Subject, f.Relation, f.Object, f.Text = s.places[a].id, symbols, s.places[r.B].id, s.say(a, phrase, r.B)
			f.Source, f.Calculus = Inferred, r.Calculus.Name()
		}
		facts[i].Disputed = r.disputed
	}
	return facts, nil
}

// appendByInterest puts wholes first, then neighbours, then parts, then the rest.
func appendByInterest(all, more []relation) []relation {
	all = slices.Grow(all, len(more))
	for rank := range 4 {
		for i := range more {
			if more[i].rank() == rank {
				all = append(all, more[i])
			}
		}
	}
	return all
}

func (r *relation) rank() int {
	switch {
	case r.Calculus != calculus.RCC8 || !r.Set.Implies(calculus.C):
		return 3
	case r.Set.Implies(calculus.P):
		return 0
	case r.Set.Implies(calculus.Pi):
		return 2
	}
	return 1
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
	if disjoint {
		relations = make([]relation, 0, len(labels))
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
