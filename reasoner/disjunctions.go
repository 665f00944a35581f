package reasoner

import (
	"context"
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/cases"
	"github.com/merestone/merestone/reasoner/internal/network"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// disjunctions is the reasoning about statements such as "touches or equals",
// of which the topology engine holds only the hull.
type disjunctions struct {
	open map[int32]bool
	// choices are those of the open statements that can hold together, and
	// witness has a case of each that shows it.
	choices, witness []topology.Fact
	undecided        bool
}

// checkDisjunctions finds the contradictions that take trying cases. The facts
// that are already in conflict are set aside, since anything follows from them.
func (s *Scene) checkDisjunctions(ctx context.Context) {
	s.post(byCheck("cases"))
	if s.disjunctions = (disjunctions{open: s.open}); len(s.open) == 0 {
		return
	}
	var found []*finding
	s.undisputed(func() {
		var choices []topology.Fact
		for _, tag := range s.sortedTags(s.open) {
			if s.disputedTags()[tag] {
				continue
			}
			f := s.engine.Fact(s.statement(tag).handle)
			if f.Set &= s.allowedByOrders(f.A, f.B); f.Set == 0 {
				found = append(found, s.contradiction(s.openPremises(f)))
			} else {
				choices = append(choices, f)
			}
		}
		budget := s.budget(ctx, searchEffort)
		for {
			r := cases.Solve(&s.engine, choices, budget)
			if len(r.Stuck) == 0 {
				if s.undecided = r.Outcome != network.Consistent; !s.undecided {
					s.choices, s.witness = choices, r.Witness
				}
				return
			}
			found = append(found, s.contradiction(s.stuckPremises(r)))
			choices = slices.DeleteFunc(choices, func(f topology.Fact) bool { return f == r.Stuck[0] })
		}
	})
	s.post(byCheck("cases"), found...)
}

// openPremises returns an open statement, and whatever of direction and size
// has narrowed it to f.
func (s *Scene) openPremises(f topology.Fact) []premise {
	premises := []premise{s.premiseOf(f.Tag)}
	if premises[0].Set != f.Set {
		premises = append(premises, s.orderPremises(f.A, f.B)...)
	}
	return premises
}

func (s *Scene) stuckPremises(r cases.Result) []premise {
	var premises []premise
	for _, f := range r.Stuck {
		premises = append(premises, s.openPremises(f)...)
	}
	for _, f := range r.Labels {
		premises = append(premises, s.derivation(f.A, f.B, f.Set)...)
	}
	return premises
}

// undisputed runs ask with the disputed statements set aside from the engine.
func (s *Scene) undisputed(ask func()) {
	var handles []topology.Handle
	for tag := range s.disputedTags() {
		if h := s.statement(tag).handle; h != 0 {
			handles = append(handles, h)
		}
	}
	for _, tag := range s.equalities {
		if !s.engine.Consistent() {
			handles = append(handles, s.statement(tag).handle)
		}
	}
	s.engine.Without(handles, ask)
}

// supposing runs ask with some more facts in the engine.
func (s *Scene) supposing(facts []topology.Fact, ask func()) {
	handles := make([]topology.Handle, len(facts))
	for i, f := range facts {
		handles[i] = s.engine.Suppose(f)
	}
	ask()
	for _, h := range handles {
		s.engine.Forget(h)
	}
}

// tryCases returns how the open statements fare if a relates to b by a set that
// the engine decides and does not refute.
func (s *Scene) tryCases(a, b int32, set calculus.Set) (r cases.Result) {
	s.undisputed(func() {
		s.supposing([]topology.Fact{{A: a, B: b, Set: set}}, func() {
			r = cases.Solve(&s.engine, s.choices, s.budget(context.Background(), searchEffort/8))
		})
	})
	return r
}

// byCases narrows the engine's label for a pair to what the open statements allow.
func (s *Scene) byCases(a, b int32, label calculus.Set) calculus.Set {
	if len(s.choices) == 0 || label.Len() == 1 || s.isThin(a, b) {
		return label
	}
	var witnessed calculus.Set
	s.supposing(s.witness, func() { witnessed = s.engine.Label(a, b) })
	for base := range (label &^ witnessed).Bases() {
		if s.tryCases(a, b, base).Outcome == network.Inconsistent {
			label &^= base
		}
	}
	return label
}
