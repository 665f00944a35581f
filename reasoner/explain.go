package reasoner

import (
	"fmt"
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/cases"
	"github.com/merestone/merestone/reasoner/internal/proof"
	"github.com/merestone/merestone/reasoner/internal/rules/join"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// ExplainFinding returns the argument behind the finding with an id.
func (s *Scene) ExplainFinding(id string) (Explanation, error) {
	f := s.published(id)
	if f == nil {
		return Explanation{}, fmt.Errorf("there is no finding %q", id)
	}
	return s.withRuleGrounds(Explanation{Holds: true, Text: f.Message, Evidence: f.Evidence, Steps: append([]Step{}, f.Steps...)}), nil
}

// Explain says why a relation holds between two places, given by id or by name.
func (s *Scene) Explain(subject, relation, object string) (Explanation, error) {
	return s.explainWords(subject, relation, object, true)
}

// WhyNot says what rules a relation out for two places, given by id or by name.
func (s *Scene) WhyNot(subject, relation, object string) (Explanation, error) {
	return s.explainWords(subject, relation, object, false)
}

func (s *Scene) explainWords(subject, relation, object string, wanted bool) (Explanation, error) {
	r, err := calculus.Parse(relation)
	if err != nil {
		return Explanation{}, err
	}
	a, b, err := s.findBoth(subject, object)
	if err != nil {
		return Explanation{}, err
	}
	return s.withRuleGrounds(s.explain(a, b, r, wanted)), nil
}

// explain says why r holds of a and b, or if wanted is false why it cannot.
func (s *Scene) explain(a, b int32, r calculus.Relation, wanted bool) Explanation {
	c, set, mode := r.Calculus, r.Set, join.Certain
	if !wanted {
		set, mode = c.All()&^r.Set, join.Possible
	}
	var premises []premise
	if s.holds(a, b, r, mode) == wanted {
		premises = s.support(c, a, b, set)
	} else if premises = s.supportInDispute(c, a, b, set); premises == nil {
		return Explanation{Text: "All that is known is that " + s.say(a, c.Phrase(s.label(c, a, b)), b) + ".", Evidence: []Fact{}, Steps: []Step{}}
	}
	e := Explanation{Holds: true, Text: s.say(a, c.Phrase(set), b) + ".", Evidence: s.facts(premises)}
	if !wanted {
		e.Text = "It cannot be that " + s.say(a, c.Phrase(r.Set), b) + "."
	}
	steps, shown := s.narrate(premises, 0, a, b, c)
	if e.Steps = steps; *shown.In(c) != set || len(premises) == 0 {
		lead := "So "
		if !shown.In(c).Implies(set) && len(premises) > 1 {
			lead = "So, whichever way the open cases go, "
		}
		e.Steps = append(steps, Step{Text: lead + s.say(a, c.Phrase(set), b) + ".", Places: []string{s.places[a].id, s.places[b].id}})
	}
	for i, p := range premises {
		e.Evidence[i].Disputed = s.disputedTags()[p.tag]
		e.Disputed = e.Disputed || e.Evidence[i].Disputed
	}
	return e
}

// supportInDispute returns the premises from which a set follows for a pair if
// the statements that are in conflict count too, or nil. Anything follows from
// premises that contradict each other, so those are no argument.
func (s *Scene) supportInDispute(c *calculus.Calculus, a, b int32, set calculus.Set) []premise {
	if c != calculus.RCC8 || set == 0 || a == b || s.engine.Consistent() || s.isGround(a, b) || s.isThin(a, b) {
		return nil
	}
	for _, piece := range cases.Pieces(calculus.Any &^ set) {
		if s.engine.Refute(topology.Fact{A: a, B: b, Set: piece}) == nil {
			return nil
		}
	}
	premises := s.support(c, a, b, set)
	if proof.Clash(claimsOf(premises)) {
		return nil
	}
	return premises
}

// support returns a minimal set of premises from which it follows that a relates
// to b by one of a set, as it must. Undisputed premises are preferred.
func (s *Scene) support(c *calculus.Calculus, a, b int32, set calculus.Set) []premise {
	if a == b || set == c.All() {
		return nil
	}
	if s.isGround(a, b) {
		reading := s.measured(a, b).Reading()
		if c != calculus.RCC8 {
			_, reading = s.compared(c, a, b)
		}
		return []premise{measurement(a, b, c, reading)}
	}
	for _, tag := range slices.Backward(s.between(a, b)) {
		if st := s.statement(tag); st.wording.Calculus == c && st.from(a).Implies(set) && st.seated && !s.disputedTags()[tag] {
			return s.premisesOfTag(tag)
		}
	}
	var premises []premise
	// Direction and size can rest on topology, and topology on them.
	known := s.label(calculus.RCC8, a, b)
	if c == calculus.RCC8 {
		known = set | calculus.Any&^s.allowedByOrders(a, b)
	}
	if c != calculus.RCC8 || known != set {
		premises = s.orderPremises(a, b)
	}
	derived := false
	s.undisputed(func() {
		if derived = s.engine.Label(a, b).Implies(known); derived {
			premises = append(premises, s.derivation(a, b, known)...)
		}
	})
	if !derived {
		premises = append(premises, s.derivation(a, b, known)...)
	}
	return s.needed(premises, proof.Claim{A: a, B: b, Calculus: c, Set: c.All() &^ set})
}

// derivation returns the premises that rule out every topological relation of a
// and b outside a set. They may be more than is needed.
func (s *Scene) derivation(a, b int32, set calculus.Set) (premises []premise) {
	if s.isGround(a, b) {
		premises = []premise{measurement(a, b, calculus.RCC8, s.measured(a, b).Set())}
		for _, tag := range s.ground[pairOf(a, b)] {
			if s.statement(tag).handle != 0 {
				premises = append(premises, s.premiseOf(tag))
			}
		}
		return premises
	}
	ruledOut := calculus.Any &^ set
	if s.isThin(a, b) {
		ruledOut = calculus.Any &^ topology.Blur(set|s.engine.Label(a, b))
	}
	for _, piece := range cases.Pieces(ruledOut) {
		supposed := topology.Fact{A: a, B: b, Set: piece}
		if c := s.engine.Refute(supposed); c != nil {
			for f := range c.Facts() {
				premises = append(premises, s.premisesOf(f)...) // the supposed one has none
			}
		} else if len(s.choices) > 0 {
			// The labels in the result rest on the supposition too.
			r := s.tryCases(a, b, piece)
			choices := s.choices
			s.choices = nil
			s.supposing([]topology.Fact{supposed}, func() { premises = append(premises, s.stuckPremises(r)...) })
			s.choices = choices
		}
	}
	return premises
}

// orderPremises returns all that bears on the direction and size of a pair.
func (s *Scene) orderPremises(a, b int32) (premises []premise) {
	for _, tag := range s.between(a, b) {
		if s.ordered[tag] {
			premises = append(premises, s.premiseOf(tag))
		}
	}
	for _, c := range [2]*calculus.Calculus{calculus.Direction, calculus.Size} {
		label, along := s.alongAxes(c, a, b, true)
		premises = append(premises, along...)
		if c == calculus.Direction && !label.Implies(s.compass[a].label(a, b)) {
			premises = append(premises, s.compass[a].premises...)
		}
	}
	return premises
}
