package reasoner

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/proof"
	"github.com/merestone/merestone/reasoner/internal/sorting"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// A premise is a fact as evidence: a statement by its tag, or for the tag 0 a
// measurement.
type premise struct {
	proof.Claim
	tag int32
	// byLabel marks a measurement of A's label point, not of its outline.
	byLabel bool
}

func (s *Scene) premiseOf(tag int32) premise {
	st := s.statement(tag)
	return premise{Claim: proof.Claim{A: st.a, B: st.b, Calculus: st.wording.Calculus, Set: s.meaning(st)}, tag: tag}
}

func measurement(a, b int32, c *calculus.Calculus, set calculus.Set) premise {
	return premise{Claim: proof.Claim{A: a, B: b, Calculus: c, Set: set}}
}

// premisesOf returns what one of the engine's facts rests on, in terms that the
// user knows: none for the tie of a label point to its place.
func (s *Scene) premisesOf(f topology.Fact) []premise {
	switch {
	case f.Tag != 0:
		own := s.premisesOfTag(f.Tag)
		// The statement may say less than the engine has made of it.
		if s.isGround(f.A, f.B) && !own[0].Set.Implies(f.Set) {
			own = append(own, measurement(f.A, f.B, calculus.RCC8, s.measured(f.A, f.B).Set()))
		}
		return own
	case !f.Measured:
		return nil
	}
	p := measurement(f.A, f.B, calculus.RCC8, f.Set)
	if s.places[p.B].hidden || !s.places[p.A].hidden && s.places[p.B].id < s.places[p.A].id {
		p.Claim = p.Converse()
	}
	if s.places[p.A].hidden {
		p.A, p.byLabel = s.places[p.A].twin-1, true
		switch {
		case p.Set.Implies(calculus.Pi):
			p.Set = calculus.Pi
		case p.Set.Implies(calculus.C):
			p.Set = calculus.C
		default:
			p.Set = calculus.Any &^ calculus.P
		}
	}
	return []premise{p}
}

func (s *Scene) premisesOfTag(tag int32) []premise {
	if tag < 0 && s.derived[-tag].premises != nil {
		return slices.Clone(s.derived[-tag].premises)
	}
	return []premise{s.premiseOf(tag)}
}

func claimsOf(premises []premise) []proof.Claim {
	claims := make([]proof.Claim, len(premises))
	for i, p := range premises {
		claims[i] = p.Claim
	}
	return claims
}

// needed returns a minimal part of some premises that, like the whole, clashes
// with the given claims.
func (s *Scene) needed(premises []premise, given ...proof.Claim) []premise {
	var distinct []premise
	seen, thin := map[premise]bool{}, false
	for _, p := range premises {
		if !seen[p] {
			seen[p], distinct = true, append(distinct, p)
			thin = thin || s.isThin(p.A, p.B)
		}
	}
	if thin { // package proof would take them for regions, and drop too much
		return distinct
	}
	var kept []premise
	for _, at := range proof.Needed(claimsOf(distinct), given...) {
		kept = append(kept, distinct[at])
	}
	return kept
}

// shown returns the relation of a premise as its source gave it.
func (s *Scene) shown(p premise) calculus.Set {
	if p.tag != 0 {
		return s.statement(p.tag).wording.Set
	}
	return p.Set
}

func (s *Scene) premiseHash(p premise) uint64 {
	set, kind := s.shown(p), "measured"
	if p.tag != 0 {
		kind = "said"
	}
	return hash(kind, s.places[p.A].id, p.Calculus.Name(), string([]byte{byte(set >> 4), byte(set & 15)}), s.places[p.B].id)
}

// weight breaks ties between proofs by what their facts say, so that the
// order of edits does not show.
func (s *Scene) weight(f topology.Fact) uint32 {
	p := measurement(f.A, f.B, calculus.RCC8, f.Set)
	if p.tag = f.Tag; f.Measured && s.places[f.B].id < s.places[f.A].id {
		p.Claim = p.Converse()
	}
	if p.tag != 0 && s.statement(p.tag).wording == nil {
		p.tag = 0
	}
	return uint32(s.premiseHash(p))
}

// compareTags orders statements by what they say, and only then by number.
func (s *Scene) compareTags(t, u int32) int {
	return cmp.Or(cmp.Compare(s.premiseHash(s.premiseOf(t)), s.premiseHash(s.premiseOf(u))), cmp.Compare(t, u))
}

func (s *Scene) sortedTags(set map[int32]bool) []int32 {
	tags, hashes := slices.Collect(maps.Keys(set)), make(map[int32]uint64, len(set))
	for _, tag := range tags {
		hashes[tag] = s.premiseHash(s.premiseOf(tag))
	}
	sorting.By(tags, func(t, u int32) int { return cmp.Or(cmp.Compare(hashes[t], hashes[u]), cmp.Compare(t, u)) })
	return tags
}

func (s *Scene) fact(p premise) Fact {
	f := Fact{
		Subject: s.places[p.A].id, Relation: p.Calculus.Format(s.shown(p)), Object: s.places[p.B].id,
		Source: Measured, Calculus: p.Calculus.Name(), Text: s.sentence(p),
	}
	if p.tag < 0 {
		f.Source, f.Rule = Inferred, s.derived[-p.tag].rule
	} else if p.tag > 0 {
		st := s.statement(p.tag)
		f.Source, f.Statement, f.Wording, f.Quote, f.Line = Stated, int(p.tag), st.wording.text, s.quotes[p.tag], int(st.line)
		if st.layer.name != ownLayer {
			f.File = st.layer.name
		}
	}
	return f
}

func (s *Scene) facts(premises []premise) []Fact {
	facts := make([]Fact, len(premises))
	for i, p := range premises {
		facts[i] = s.fact(p)
	}
	return facts
}

// say puts a relation into plain words. Namesakes are told apart by their ids.
func (s *Scene) say(a int32, phrase string, b int32) string {
	p, q := &s.places[a], &s.places[b]
	if a != b && p.name == q.name {
		return fmt.Sprintf("%s (%s) %s %s (%s)", p.name, p.id, phrase, q.name, q.id)
	}
	return p.name + " " + phrase + " " + q.name
}

func (s *Scene) sentence(p premise) string {
	switch {
	case p.byLabel && p.Set.Implies(calculus.C):
		return "the point given for " + s.say(p.A, "lies in", p.B)
	case p.byLabel:
		return "the point given for " + s.say(p.A, "lies outside", p.B)
	case p.tag != 0 && s.statement(p.tag).wording.Set == calculus.PO && s.statement(p.tag).wording.ForOutlines() == 0,
		p.tag == 0 && p.Calculus == calculus.RCC8 && p.Set == calculus.PO && s.crosses(p.A, p.B):
		return s.say(p.A, "crosses", p.B)
	}
	return s.say(p.A, p.Calculus.Phrase(s.shown(p)), p.B)
}

// crosses reports whether a line or points are measured to run across a place.
func (s *Scene) crosses(a, b int32) bool {
	crossing, _ := s.wordingOf("crosses")
	return s.isGround(a, b) && s.isThin(a, b) && s.measured(a, b).Holds(crossing.Relation)
}

// allegation opens a sentence with a premise and its source.
func (s *Scene) allegation(p premise) string {
	switch {
	case p.tag > 0:
		return "It is stated that " + s.sentence(p)
	case p.tag < 0:
		return "A rule concludes that " + s.sentence(p)
	}
	return "The map shows that " + s.sentence(p)
}

func (s *Scene) premiseStep(p premise, position int) Step {
	text := s.allegation(p)
	switch f := s.fact(p); {
	case f.Rule != "":
		text += " (" + f.Rule + ")"
	case f.File != "" && f.Line > 0:
		text += fmt.Sprintf(" (%s, line %d)", f.File, f.Line)
	case f.File != "":
		text += " (" + f.File + ")"
	}
	return Step{text + ".", []string{s.places[p.A].id, s.places[p.B].id}, []int{position}}
}

// narrate argues from premises to what they show of a and b. The premises stand
// from the given position in their evidence. focus is the calculus at issue.
func (s *Scene) narrate(premises []premise, position int, a, b int32, focus *calculus.Calculus) ([]Step, proof.Label) {
	for _, p := range premises {
		if focus == calculus.RCC8 {
			focus = p.Calculus
		}
	}
	plan, shown := proof.Narrate(claimsOf(premises), a, b, func(n int32) bool { return s.places[n].thin() })
	steps := make([]Step, 0, len(plan)+2)
	for _, step := range plan {
		if step.Premise >= 0 {
			steps = append(steps, s.premiseStep(premises[step.Premise], position+step.Premise))
		} else if text := s.conclusion(step.A, step.B, step.Label, focus); text != "" {
			steps = append(steps, Step{Text: "So " + text + ".", Places: []string{s.places[step.A].id, s.places[step.B].id}})
		}
	}
	return steps, shown
}

// conclusion words the most telling part of a label, or returns "".
func (s *Scene) conclusion(a, b int32, l proof.Label, focus *calculus.Calculus) string {
	for _, c := range [...]*calculus.Calculus{focus, calculus.RCC8} {
		if set := *l.In(c); set != c.All() {
			return s.say(a, c.Phrase(set), b)
		}
	}
	return ""
}

// list joins names as "a, b and c", or with "and 4 more" past a limit.
func list(names []string, limit int) string {
	if len(names) > limit {
		names = append(names[:limit:limit], fmt.Sprintf("%d more", len(names)-limit))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}
