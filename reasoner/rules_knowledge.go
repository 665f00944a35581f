package reasoner

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/query"
	"github.com/merestone/merestone/reasoner/internal/rules"
	"github.com/merestone/merestone/reasoner/internal/rules/axioms"
	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// knowledge is a scene as rules and queries see it. It belongs to one world.
type knowledge struct {
	*catalogue
	names   recorder
	axioms  []*syntax.Rule
	program *rules.Program
	// stopped has the reason for each rule that is left out.
	stopped map[*syntax.Rule]string
	// remarks are the notices that the rules have added to the scene's.
	remarks []Notice

	// The rest is set by start.
	engine *rules.Engine
	facts
	// concluded has the tag of each spatial conclusion, or 0 if it is not about two places.
	concluded  map[concluded]int32
	unplaced   bool
	neighbours neighbours
	// settled is the size of the dictionary when it last held nothing spare.
	settled int
	// interrupted is the error of reasoning about conclusions, which ctx may cancel.
	ctx         context.Context
	interrupted error
	graph       *query.Graph // nil when out of date
}

// byCase owns the findings of one case of the rules.
type byCase rules.Case

// know compiles the scene's ontology and rules.
func (s *Scene) know(stopped map[*syntax.Rule]string) *knowledge {
	k := &knowledge{catalogue: &catalogue{scene: s, sources: s.rdfSources()}, stopped: stopped}
	k.names = recorder{k.catalogue, map[question]triples.Term{}}
	var omitted []axioms.Omission
	k.axioms, omitted = axioms.Translate(k.sources, k.names)
	k.axioms = append(k.axioms, axioms.GeoOntology(k.sources, allRules(s.rules.files))...)
	k.noteOmissions(omitted)
	for {
		running := slices.DeleteFunc(slices.Concat(k.axioms, allRules(s.rules.files)), func(r *syntax.Rule) bool {
			return !r.Axiom && s.rules.off[r.Label] || k.isStopped(r)
		})
		var problems []syntax.Problem
		k.program, problems = rules.Compile(running, k.names)
		for _, p := range problems {
			switch {
			case !p.Warning: // good on its own, the rule is not with this ontology
				stopped[p.Rule] = p.Message
			case k.program != nil && !p.Rule.Axiom:
				k.remarks = append(k.remarks, Notice{p.File, p.Line, p.Message})
			}
		}
		if k.program != nil {
			return k
		}
	}
}

// isStopped goes by the text, since axioms are translated anew each time.
func (k *knowledge) isStopped(r *syntax.Rule) bool {
	for other := range k.stopped {
		if other == r || r.Axiom && other.Text == r.Text {
			return true
		}
	}
	return false
}

// noteOmissions lists the axioms that are passed over, in a notice for each file.
func (k *knowledge) noteOmissions(omitted []axioms.Omission) {
	for len(omitted) > 0 {
		var texts []string
		file, line := omitted[0].File, omitted[0].Line
		for ; len(omitted) > 0 && omitted[0].File == file; omitted = omitted[1:] {
			texts = append(texts, omitted[0].Text)
		}
		const shown = 50
		message := "these axioms go beyond rules, and are passed over in whole or in part: " + strings.Join(first(texts, shown), "; ")
		if len(texts) > shown {
			message += fmt.Sprintf("; and %d more", len(texts)-shown)
		}
		k.remarks = append(k.remarks, Notice{file, line, message})
	}
}

// start makes the engine, and gives it the facts that the rules read.
func (k *knowledge) start() {
	k.facts = facts{store: triples.NewStore(), wanted: map[string]bool{}}
	k.concluded, k.neighbours = map[concluded]int32{}, neighbours{scene: k.scene}
	k.engine = rules.New(k.program, k.store, spatialWorld{k})
	k.enrol()
	k.require(k.program.Reads())
}

// update runs the rules on what has changed, and posts their findings.
func (k *knowledge) update(ctx context.Context) error {
	k.ctx, k.graph = ctx, nil
	err := k.engine.Update(ctx)
	if k.ctx = nil; k.interrupted != nil {
		return k.interrupted
	}
	if err != nil {
		return err
	}
	for c, violations := range k.engine.Verdicts() {
		if err := ctx.Err(); err != nil {
			return err
		}
		findings := make([]*finding, len(violations))
		for i, v := range violations {
			findings[i] = k.finding(v)
		}
		k.scene.post(byCase(c), findings...)
	}
	if k.settled == 0 {
		k.settled = k.store.Bytes()
	}
	return nil
}

// retire takes back the conclusions, findings and notices of the rules.
func (k *knowledge) retire(ctx context.Context) error {
	s := k.scene
	for _, tag := range k.concluded {
		if tag != 0 {
			s.withdraw(tag)
		}
	}
	for owner := range s.owned {
		if _, ours := owner.(byCase); ours {
			s.post(owner)
		}
	}
	s.post(byCheck("rules"))
	remarks := setOf(k.remarks)
	s.notices = slices.DeleteFunc(slices.Clone(s.notices), func(n Notice) bool { return remarks[n] })
	return s.propagate(ctx)
}

// outdated reports whether some changes call for starting afresh.
func (k *knowledge) outdated(changes news) bool {
	for _, n := range changes.places {
		k.enter(rules.Class, n)
		k.enter(rules.Property, n)
	}
	// The dictionary keeps each number and message that a drag has passed through.
	const slack = 8 << 20
	bloated := k.engine != nil && k.store.Bytes() > 2*k.settled+slack
	return bloated || len(changes.places) > 0 && (k.unplaced || k.names.changed())
}

// follow tells the engine of some changes.
func (k *knowledge) follow(changes news) {
	s := k.scene
	altered := slices.Clip(changes.places)
	var seeds []int32
	for _, p := range changes.restated {
		for _, n := range p {
			if len(s.places[n].features) == 0 {
				altered = append(altered, n) // its layer is that of its first statement
			}
		}
		seeds = append(seeds, p[:]...)
	}
	k.neighbours.forgetInferred()
	// The dead go first, since one may have left its id to another place.
	for _, dead := range [2]bool{true, false} {
		for _, n := range altered {
			if s.places[n].dead == dead {
				k.describe(n)
			}
		}
	}
	inferring := !s.engine.Grounded() || len(s.ordered) > 0
	for _, p := range changes.remeasured {
		if k.neighbours.remeasured(p); inferring {
			seeds = append(seeds, p[:]...)
		}
		if ids := k.terms(p[:]); len(ids) == 2 {
			k.engine.Relate(ids[0], ids[1])
		}
	}
	if inferring && (len(s.ordered) > 0 || k.program.Compares()) {
		seeds = append(seeds, changes.moved...)
	}
	k.engine.Reshape(k.terms(changes.moved)...)
	k.engine.Touch(k.terms(append(altered, s.swayedBy(seeds)...))...)
}

// swayedBy returns the places without shapes whose relations may follow from what
// is known of some others. Two shapes are judged by measurement alone, so the
// influence spreads along statements and stops at a shape.
func (s *Scene) swayedBy(seeds []int32) (swayed []int32) {
	seen := map[int32]bool{}
	var queue []int32
	visit := func(n int32) {
		if s.places[n].hidden {
			n = s.places[n].twin - 1
		}
		if !seen[n] {
			if seen[n], queue = true, append(queue, n); s.places[n].shape == nil {
				swayed = append(swayed, n)
			}
		}
	}
	for _, n := range seeds {
		visit(n)
	}
	for i := 0; i < len(queue); i++ {
		for _, st := range s.about(queue[i]) {
			if other := st.other(queue[i]); s.places[other].shape == nil {
				visit(other)
			}
		}
	}
	return swayed
}
