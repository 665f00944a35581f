// Package cases decides the RCC-8 relations that package topology cannot: those
// such as "EC or EQ" that take trying one case after another.
//
// Most can be settled one at a time, by supposing the first case that the engine
// does not refute. Those that cannot go to package network, on just their own
// places. That loses nothing, because the engine's relations are a distributive
// subalgebra: whatever fits its labels for a few places extends to them all.
package cases

import (
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/network"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// Pieces splits a set into a few that the engine decides, loosest first.
func Pieces(s calculus.Set) []calculus.Set {
	var pieces []calculus.Set
	for rest := s; rest != 0; {
		var best calculus.Set
		for piece := s; piece != 0; piece = (piece - 1) & s {
			if calculus.Hull(piece) == piece && (piece&rest).Len()*8+piece.Len() > (best&rest).Len()*8+best.Len() {
				best = piece
			}
		}
		pieces, rest = append(pieces, best), rest&^best
	}
	return pieces
}

// A network of up to fewNodes is solved whole once anything in it is stuck.
// One of more than mostNodes is not attempted.
const fewNodes, mostNodes = 100, 600

// A Result is the answer of [Solve].
type Result struct {
	network.Outcome
	// Witness has a case of each fact, such that all hold together.
	Witness []topology.Fact
	// Stuck lists facts that cannot all hold, in the light of the engine's Labels.
	Stuck  []topology.Fact
	Labels []topology.Fact
}

// Solve decides whether facts can hold in an engine that has no conflict and
// already holds their hulls.
func Solve(e *topology.Engine, facts []topology.Fact, b *network.Budget) Result {
	s := solver{e, facts, make([]bool, len(facts)), slices.Clone(facts)}
	for {
		if b.Context != nil && b.Context.Err() != nil {
			return Result{}
		}
		if r := s.solveHard(b); r.Outcome != network.Consistent {
			return r
		}
		if s.supposeRest() {
			return Result{Outcome: network.Consistent, Witness: s.chosen}
		}
		if len(nodesOf(facts)) <= fewNodes {
			for i := range s.hard {
				s.hard[i] = true
			}
		}
	}
}

type solver struct {
	engine *topology.Engine
	facts  []topology.Fact
	hard   []bool
	chosen []topology.Fact
}

func nodesOf(facts []topology.Fact) map[topology.Node]int {
	numbers := map[topology.Node]int{}
	for _, f := range facts {
		for _, n := range [2]topology.Node{f.A, f.B} {
			if _, ok := numbers[n]; !ok {
				numbers[n] = len(numbers)
			}
		}
	}
	return numbers
}

// solveHard chooses cases for the hard facts, by search.
func (s *solver) solveHard(b *network.Budget) Result {
	var facts []topology.Fact
	for i, f := range s.facts {
		if s.hard[i] {
			facts = append(facts, f)
		}
	}
	hard, numbers := len(facts), nodesOf(facts)
	if len(numbers) > mostNodes {
		return Result{}
	}
	nodes := make([]topology.Node, len(numbers))
	for n, i := range numbers {
		nodes[i] = n
	}
	for i, a := range nodes {
		for _, other := range nodes[:i] {
			if label := s.engine.Label(a, other); label != calculus.Any {
				facts = append(facts, topology.Fact{A: a, B: other, Set: label})
			}
		}
	}
	constraints := make([]network.Constraint, len(facts))
	for i, f := range facts {
		constraints[i] = network.Constraint{A: numbers[f.A], B: numbers[f.B], Set: f.Set}
	}
	scenario, outcome := network.New(calculus.RCC8, len(nodes), constraints...).Scenario(b)
	r := Result{Outcome: outcome}
	switch outcome {
	case network.Consistent:
		for i, f := range s.facts {
			if s.hard[i] {
				s.chosen[i].Set = scenario.Label(numbers[f.A], numbers[f.B])
			}
		}
	case network.Inconsistent:
		for _, at := range network.Core(calculus.RCC8, constraints, b) {
			if at < hard {
				r.Stuck = append(r.Stuck, facts[at])
			} else {
				r.Labels = append(r.Labels, facts[at])
			}
		}
	}
	return r
}

// supposeRest chooses cases for the other facts in turn, and reports whether
// each had one. If not, it marks as hard those that had none, and those whose
// cases stood in their way.
func (s *solver) supposeRest() (all bool) {
	var supposed []topology.Handle
	defer func() {
		for _, h := range supposed {
			s.engine.Forget(h)
		}
	}()
	position := map[topology.Fact]int{}
	for i, f := range s.chosen {
		if s.hard[i] {
			supposed = append(supposed, s.engine.Suppose(f))
		}
	}
	all = true
facts:
	for i, f := range s.facts {
		if s.hard[i] {
			continue
		}
		var obstacles []*topology.Conflict
		for _, f.Set = range Pieces(f.Set) {
			c := s.engine.Refute(f)
			if c == nil {
				s.chosen[i], position[f], supposed = f, i, append(supposed, s.engine.Suppose(f))
				continue facts
			}
			obstacles = append(obstacles, c)
		}
		s.hard[i], all = true, false
		for _, c := range obstacles {
			for obstacle := range c.Facts() {
				if at, ok := position[obstacle]; ok {
					s.hard[at] = true
				}
			}
		}
	}
	return all
}
