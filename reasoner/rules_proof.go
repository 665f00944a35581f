package reasoner

import (
	"fmt"
	"slices"
	"strings"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format/ontology"
	"github.com/merestone/merestone/reasoner/internal/rules"
	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// An argument gathers the steps and the evidence of a proof that rules take part in.
type argument struct {
	*knowledge
	Explanation
	spot *rules.Spot
	// unfolded has the spatial conclusions whose own grounds have been given.
	unfolded map[concluded]bool
}

func (k *knowledge) argue() *argument {
	return &argument{knowledge: k, Explanation: Explanation{Holds: true, Evidence: []Fact{}, Steps: []Step{}}, unfolded: map[concluded]bool{}}
}

// mostSteps cuts short a proof that nobody would read to the end.
const mostSteps = 300

func (a *argument) step(text string, about ...triples.ID) {
	places := []string{}
	for _, id := range about {
		if n := a.place(id); n >= 0 {
			places = append(places, a.scene.places[n].id)
		}
	}
	a.add(Step{Text: fullStop(text), Places: places})
}

func (a *argument) add(step Step) {
	if len(a.Steps) < mostSteps && !slices.ContainsFunc(a.Steps, func(s Step) bool { return s.Text == step.Text }) {
		a.Steps = append(a.Steps, step)
	}
}

func fullStop(text string) string {
	if strings.HasSuffix(text, ".") || strings.HasSuffix(text, "!") || strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

func cite(r *syntax.Rule) string {
	if r.Axiom {
		return "the axiom " + r.Label
	}
	return "the rule " + r.Label
}

func (a *argument) premises(premises []rules.Premise) {
	for _, p := range premises {
		switch m, n := a.place(p.Subject), a.place(p.Object); {
		case p.Kind == rules.Related && m >= 0 && n >= 0:
			a.include(a.scene.explain(m, n, p.Relation, true))
		case p.Kind == rules.Related || p.Kind == rules.Unrelated:
			a.step("Nothing shows that "+a.engine.Describe(p.Subject)+" "+p.Relation.Calculus.Phrase(p.Relation.Set)+" "+a.engine.Describe(p.Object), p.Subject, p.Object)
		case p.Kind == rules.Derived:
			a.step("So, by "+cite(p.Rule)+", "+p.Text, p.Subject, p.Object)
		default:
			a.step(p.Text, p.Subject, p.Object)
		}
		if a.spot == nil {
			a.spot = p.Spot
		}
	}
}

// include adds a spatial explanation, after the grounds of the conclusions that it rests on.
func (a *argument) include(e Explanation) {
	if len(a.Steps) >= mostSteps {
		return
	}
	positions := make([]int, len(e.Evidence))
	for i, f := range e.Evidence {
		a.unfold(f)
		if positions[i] = slices.Index(a.Evidence, f); positions[i] < 0 {
			positions[i], a.Evidence = len(a.Evidence), append(a.Evidence, f)
		}
	}
	for _, step := range e.Steps {
		step.Evidence = slices.Clone(step.Evidence)
		for i, at := range step.Evidence {
			step.Evidence[i] = positions[at]
		}
		a.add(step)
	}
	a.Disputed = a.Disputed || e.Disputed
}

func (a *argument) unfold(f Fact) {
	if f.Rule == "" {
		return
	}
	s := a.scene
	m, n := s.ids[f.Subject], s.ids[f.Object]
	for _, tag := range s.between(m, n) {
		key := concluded{a.termOf[m], a.termOf[n], s.statement(tag).wording.text}
		if a.concluded[key] == tag && s.derived[-tag].rule == f.Rule && !a.unfolded[key] && len(a.unfolded) < mostSteps {
			a.unfolded[key] = true
			a.premises(a.engine.ProveConclusion(key.subject, key.wording, key.object))
		}
	}
}

// withRuleGrounds puts before an explanation the grounds on which rules concluded
// any of its evidence.
func (s *Scene) withRuleGrounds(e Explanation) Explanation {
	if !slices.ContainsFunc(e.Evidence, func(f Fact) bool { return f.Rule != "" }) {
		return e
	}
	a := s.rules.argue()
	a.include(e)
	a.Text, s.rules.graph = e.Text, nil // a proof may have added terms
	return a.Explanation
}

// identify returns the id of a place, and something like one for any other term.
func (k *knowledge) identify(id triples.ID) string {
	if t := k.store.Term(id); t.Kind != triples.Literal {
		return ontology.ID(t)
	}
	return k.store.Term(id).Value
}

func (k *knowledge) finding(v rules.Violation) *finding {
	s, a := k.scene, k.argue()
	identity := v.Rule.Label
	if !v.Rule.Labelled {
		identity = strings.Join(strings.Fields(v.Rule.Text), " ") // its label is only its line
	}
	name := strings.TrimPrefix(v.Name, v.Rule.Label)
	f := Finding{
		ID:   findingID(hash("rule", identity, name, k.identify(v.Subject), v.Relation, k.identify(v.Object))),
		Kind: KindRule, Severity: SeverityError, Subject: k.identify(v.Subject), Rule: v.Rule.Label, Message: k.message(v),
	}
	if v.Warning {
		f.Severity = SeverityWarning
	}
	a.premises(k.engine.ProveViolation(v))
	a.step("That breaks "+cite(v.Rule), v.Subject, v.Object)
	f.Evidence, f.Steps = a.Evidence, a.Steps
	m, n := k.place(v.Subject), k.place(v.Object)
	if n >= 0 {
		f.Object = s.places[n].id
	}
	if spot := a.spot; spot != nil {
		f.Extent = &Extent{Metres: spot.Metres, SquareMetres: spot.SquareMetres, At: finite(spot.At), Shape: wrap(spot.Shape)}
	} else if m >= 0 && n >= 0 && s.isGround(m, n) && s.measured(m, n).Reading() == calculus.PO {
		f.Extent = extentOf(geometry.Penetration(s.places[m].shape, s.places[n].shape, s.tolerance))
	}
	return &finding{Finding: f}
}

// message returns a violation's own, with what it is about if it does not say.
func (k *knowledge) message(v rules.Violation) string {
	var names []string
	for _, id := range []triples.ID{v.Subject, v.Object} {
		if id != 0 {
			names = append(names, k.engine.Describe(id))
		}
	}
	switch {
	case v.Message == "":
		v.Message = "against " + cite(v.Rule)
	case slices.ContainsFunc(names, func(name string) bool { return strings.Contains(v.Message, name) }):
		return fullStop(v.Message)
	}
	if names == nil {
		return fullStop(v.Message)
	}
	return list(names, 2) + ": " + fullStop(v.Message)
}

// postStopped makes an error of each rule that is not running, so that a check
// which has left one out cannot pass.
func (k *knowledge) postStopped() {
	var findings []*finding
	for r, reason := range k.stopped {
		findings = append(findings, &finding{Finding: Finding{
			ID: findingID(hash("stopped", r.Label)), Kind: KindRule, Severity: SeverityError, Rule: r.Label, Evidence: []Fact{},
			Message: fmt.Sprintf("T%s was stopped: %s.", cite(r)[1:], reason),
		}})
	}
	k.scene.post(byCheck("rules"), findings...)
}
