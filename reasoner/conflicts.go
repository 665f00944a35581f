package reasoner

import (
	"fmt"
	"slices"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/measure"
	"github.com/merestone/merestone/reasoner/internal/proof"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// updateConflicts turns the changes in the engine's conflicts into findings.
func (s *Scene) updateConflicts() {
	keys := append(s.engine.Update(), s.resized...)
	s.resized = nil
	for _, key := range keys {
		delete(s.sized, key)
		c := s.engine.Conflict(key)
		if c == nil {
			s.post(key)
			continue
		}
		f := s.contradiction(s.conflictPremises(c))
		if d := c.Denied; d.Measured && (s.places[d.A].hidden || s.places[d.B].hidden) {
			s.sized[key] = pairOf(d.A, d.B)
			f.Extent = extentOf(geometry.Separation(s.places[d.A].shape, s.places[d.B].shape))
			f.Message = fmt.Sprintf("%s The point is %s away.", f.Message, measure.Length(f.Extent.Metres))
		}
		s.post(key, f)
	}
}

// conflictPremises returns the denied fact, and then its disproof in order.
func (s *Scene) conflictPremises(c *topology.Conflict) []premise {
	var premises []premise
	for f := range c.Facts() {
		premises = append(premises, s.premisesOf(f)...)
	}
	// Measured pairs have no order of their own, so take it from the ids.
	if c.Denied.Measured && premises[0].A != c.Denied.A && !(s.places[c.Denied.A].hidden) {
		slices.Reverse(premises[1:])
	}
	return premises
}

func (s *Scene) newFinding(premises []premise) *finding {
	return &finding{premises: premises, Finding: Finding{
		Kind: KindContradiction, Severity: SeverityError, Evidence: s.facts(premises),
		Subject: s.places[premises[0].A].id, Object: s.places[premises[0].B].id,
	}}
}

// contradiction makes the finding of premises that cannot all hold. It is told
// as the others' case against the first. Its id comes from the set of them, so
// finding the same ones from another side gives the same finding.
func (s *Scene) contradiction(premises []premise) *finding {
	premises = s.needed(premises)
	f := s.newFinding(premises)
	var sum uint64
	for _, p := range premises {
		sum += s.premiseHash(p)
	}
	f.ID = findingID(sum)

	denied, rest := premises[0], premises[1:]
	steps, shown := s.narrate(rest, 1, denied.A, denied.B, denied.Calculus)
	follows := s.conclusion(denied.A, denied.B, plainest(shown, denied), denied.Calculus)
	*shown.In(denied.Calculus) &= denied.Set
	shown = shown.Tighten()
	var between []string
	seen := map[int32]bool{denied.A: true, denied.B: true}
	for _, p := range rest {
		for _, n := range [2]int32{p.A, p.B} {
			if !seen[n] {
				seen[n], between = true, append(between, s.places[n].name)
			}
		}
	}
	reason, ending := "that does not fit with what else is known", "These cannot all be true, whichever way the open cases go."
	if slices.Contains(shown[:], 0) {
		reason, ending = "it follows that "+follows, "That is a contradiction."
	}
	if len(between) > 0 {
		reason += ", by way of " + list(between, 3)
	} else if len(rest) == 1 && rest[0].tag > 0 && denied.tag > 0 {
		reason = "also that " + s.sentence(rest[0])
	} else if len(rest) == 1 {
		reason = lowerFirst(s.allegation(rest[0]))
	}
	f.Message = fmt.Sprintf("%s, but %s.", s.allegation(denied), reason)
	but := s.premiseStep(denied, 0)
	but.Text = "But " + lowerFirst(but.Text) + " " + ending
	f.Steps = append(steps, but)
	return f
}

// plainest weakens a topology such as "partly overlaps or is a proper part of"
// to one plain word that still clashes with a premise, if there is one.
func plainest(l proof.Label, against premise) proof.Label {
	for _, word := range [...]calculus.Set{calculus.P, calculus.Pi, calculus.O, calculus.C, calculus.DR, calculus.Any &^ calculus.P, calculus.Any &^ calculus.Pi} {
		if against.Calculus == calculus.RCC8 && l[0].Len() > 1 && l[0].Implies(word) && word&against.Set == 0 {
			l[0] = word
			break
		}
	}
	return l
}

// lowerFirst is for our own sentences, which open with an ASCII capital.
func lowerFirst(text string) string { return string(text[0]|0x20) + text[1:] }
