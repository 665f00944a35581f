package network

import "github.com/merestone/merestone/reasoner/calculus"

// A solver searches by splitting labels into tractable parts. It goes first to
// the edges and nodes that have been in the most failed triangles, and restarts now and
// then so that what it has learnt about them reaches the top of the tree.
type solver struct {
	*closer
	// blame counts the failures of each edge, and nodeBlame those of each node.
	blame, nodeBlame []float32
	// open are the edges whose label may yet be intractable.
	open []edge
}

func newSolver(n *Network, b *Budget) *solver {
	s := &solver{closer: newCloser(n.Clone(), b), blame: make([]float32, len(n.labels)), nodeBlame: make([]float32, n.size)}
	for a := range s.size {
		s.nodeBlame[a] = 0.5
		for b := a + 1; b < s.size; b++ {
			e := s.edge(a, b)
			s.blame[e], s.open = 1, append(s.open, e)
		}
	}
	return s
}

// start closes the network before any decision is made.
func (s *solver) start() bool {
	ok := s.closeAll()
	s.recording = true
	return ok
}

// Solve decides whether one base relation can be chosen for each pair so that
// the network is closed. For RCC-8, RCC-5 and size that is consistency. For
// directions it is necessary but not sufficient.
func (n *Network) Solve(b *Budget) Outcome {
	s := newSolver(n, b)
	if !s.start() {
		return Inconsistent
	}
	return s.solve()
}

// Scenario is like Solve, and returns such a choice as a witness.
func (n *Network) Scenario(b *Budget) (*Network, Outcome) {
	s := newSolver(n, b)
	if !s.start() {
		return nil, Inconsistent
	}
	if outcome := s.solveFully(nil); outcome != Consistent {
		return nil, outcome
	}
	return s.Network, Consistent
}

// solve searches from a closed network. On success every label is tractable.
func (s *solver) solve() Outcome {
	for allowed := 100; ; allowed *= 3 {
		if outcome := s.descend(allowed); outcome != Undecided || s.budget.exhausted {
			return outcome
		}
	}
}

// descend searches until it has an answer or has failed too often. What it
// refutes without any decision stays refuted.
func (s *solver) descend(failures int) Outcome {
	type decision struct {
		edge edge
		rest calculus.Set
		mark int
	}
	var path []decision
	culprit := edge(-1) // the last edge that failed both ways is tried first
	for !s.budget.exhausted {
		if failures <= 0 {
			if len(path) > 0 {
				s.undo(path[0].mark)
			}
			return Undecided
		}
		e := culprit
		if e < 0 || s.pieces[s.labels[e]] == 1 {
			if e = s.choose(); e < 0 {
				return Consistent
			}
		}
		label := s.labels[e]
		path = append(path, decision{e, label &^ s.branch[label], len(s.trail)})
		ok := s.restrict(e, s.branch[label])
		if culprit = -1; ok {
			continue
		}
		for first := true; !ok; first = false {
			failures--
			s.learn()
			if len(path) == 0 {
				return Inconsistent
			}
			if !first {
				culprit = e
			}
			d := path[len(path)-1]
			path = path[:len(path)-1]
			s.undo(d.mark)
			ok = s.restrict(d.edge, d.rest)
		}
	}
	return Undecided
}

// choose returns the intractable edge with the most blame for its slack, or -1.
func (s *solver) choose() edge {
	best, bestScore := edge(-1), float32(-1)
	for a := range s.size {
		for b, label := range s.labels[a*s.size:][a+1 : s.size] {
			if b += a + 1; s.pieces[label] > 1 {
				e := edge(a*s.size + b)
				if score := s.blame[e] * (s.nodeBlame[a] + s.nodeBlame[b]); score > bestScore*float32(s.slack[label]) {
					best, bestScore = e, score/float32(s.slack[label])
				}
			}
		}
	}
	s.budget.spend(len(s.open))
	return best
}

func (s *solver) learn() {
	for i, a := range s.failed {
		s.blame[s.edge(a, s.failed[(i+1)%3])]++
		s.nodeBlame[a]++
	}
}

// solveFully goes on from tractable labels to base relations. prefer, if given,
// has for each edge the relations to try first.
func (s *solver) solveFully(prefer []calculus.Set) Outcome {
	if outcome := s.solve(); outcome != Consistent {
		return outcome
	}
	// A closed tractable network is consistent, and stays tractable under
	// closure. So a base relation that closes is a safe choice, and some does.
	for _, e := range s.open {
		for s.labels[e].Len() > 1 && !s.budget.exhausted {
			label, mark := s.labels[e], len(s.trail)
			options := label
			if prefer != nil && label&prefer[e] != 0 {
				options &= prefer[e]
			}
			if base := options & -options; !s.restrict(e, base) {
				if s.undo(mark); !s.restrict(e, label&^base) {
					return Undecided // only a calculus whose class is not closed gets here
				}
			}
		}
	}
	if s.budget.exhausted {
		return Undecided
	}
	return Consistent
}

// Minimal returns the network whose labels hold just the base relations that
// occur in some scenario.
func (n *Network) Minimal(b *Budget) (*Network, Outcome) {
	s := newSolver(n, b)
	if !s.start() {
		return nil, Inconsistent
	}
	// unseen has the relations for which no witness is known yet. Each witness
	// is steered through as many of them as it can take.
	unseen := s.Clone().labels
	for _, e := range s.open {
		for s.labels[e]&unseen[e] != 0 {
			label, mark := s.labels[e], len(s.trail)
			base := label & unseen[e] & -(label & unseen[e])
			outcome := Inconsistent
			if s.restrict(e, base) {
				outcome = s.solveFully(unseen)
			}
			if outcome == Consistent {
				for _, f := range s.open {
					unseen[f] &^= s.labels[f]
				}
			}
			s.undo(mark)
			switch {
			case outcome == Undecided || b.exhausted:
				return nil, Undecided
			case outcome == Inconsistent && (label == base || !s.restrict(e, label&^base)):
				return nil, Inconsistent
			}
		}
	}
	return s.Network, Consistent
}
