package order

import (
	"cmp"
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/graph"
	"github.com/merestone/merestone/reasoner/internal/sorting"
)

// A Survey is the part of a graph that bears on some nodes, laid out for work.
type Survey struct {
	g     Graph
	nodes []int32
	edges []Edge
	// links are the edges again, between positions in nodes.
	links []graph.Edge
	// spent marks the edges of the cycles found so far.
	spent []bool
}

// Gather surveys all that lies above and below some nodes. Given the same
// seeds and edges in the same order, everything after it is deterministic.
func Gather(g Graph, seeds []int32) *Survey {
	s := &Survey{g: g}
	position, seen := map[int32]int32{}, map[Edge]bool{}
	number := func(n int32) int32 {
		if _, ok := position[n]; !ok {
			position[n], s.nodes = int32(len(s.nodes)), append(s.nodes, n)
		}
		return position[n]
	}
	for _, upward := range [2]bool{true, false} {
		visited := map[int32]bool{}
		for queue := slices.Clone(seeds); len(queue) > 0; queue = queue[1:] {
			n := queue[0]
			if _, known := g.Value(n); known || visited[n] {
				continue
			}
			visited[n] = true
			for e := range g.Edges(n, upward) {
				queue = append(queue, e.toward(upward))
				if !seen[e] {
					seen[e] = true
					s.edges, s.links = append(s.edges, e), append(s.links, graph.Edge{From: number(e.Low), To: number(e.High)})
				}
			}
		}
	}
	s.spent = make([]bool, len(s.edges))
	return s
}

// Nodes returns the nodes that the survey met.
func (s *Survey) Nodes() []int32 { return s.nodes }

// cyclic returns those of some edges that lie on a cycle of them, in groups
// that no cycle spans.
func (s *Survey) cyclic(edges []int32) [][]int32 {
	links, nodes := s.compact(edges)
	component, _ := graph.Strong(nodes, links, graph.Index(nodes, links))
	var groups [][]int32
	groupOf := map[int32]int{}
	for i, l := range links {
		if c := component[l.From]; c == component[l.To] {
			if _, ok := groupOf[c]; !ok {
				groupOf[c], groups = len(groups), append(groups, nil)
			}
			groups[groupOf[c]] = append(groups[groupOf[c]], edges[i])
		}
	}
	return groups
}

// compact renumbers the nodes of some edges from 0.
func (s *Survey) compact(edges []int32) (links []graph.Edge, nodes int) {
	position := map[int32]int32{}
	number := func(n int32) int32 {
		if _, ok := position[n]; !ok {
			position[n] = int32(len(position))
		}
		return position[n]
	}
	for _, i := range edges {
		links = append(links, graph.Edge{From: number(s.links[i].From), To: number(s.links[i].To)})
	}
	return links, len(position)
}

func (s *Survey) unspent() []int32 {
	var edges []int32
	for i, spent := range s.spent {
		if !spent {
			edges = append(edges, int32(i))
		}
	}
	return edges
}

// Conflicts returns strict cycles that share no edge, so that one wrong fact
// makes one, and then the paths of the other edges that lead from a known value
// to a lower one.
func (s *Survey) Conflicts() []Path {
	var paths []Path
	for todo := s.cyclic(s.unspent()); len(todo) > 0; todo = todo[1:] {
		group := todo[0]
		cycle := s.strictCycle(group)
		if cycle == nil {
			continue
		}
		for _, i := range cycle {
			s.spent[i] = true
		}
		paths = append(paths, s.path(cycle))
		todo = append(todo, s.cyclic(slices.DeleteFunc(group, func(i int32) bool { return s.spent[i] }))...)
	}
	return append(paths, s.descents()...)
}

// tries bounds the search for a shorter cycle than the first.
const tries = 32

// strictCycle returns a short cycle with a strict edge among a cyclic group, or
// nil. The first cycle found may be long, but one of its edges is at fault, and
// that edge is likely to close a short one.
func (s *Survey) strictCycle(group []int32) []int32 {
	first := slices.IndexFunc(group, func(i int32) bool { return s.edges[i].Strict })
	if first < 0 {
		return nil
	}
	c := s.cycler(group)
	best := c.through(int32(first))
	for _, at := range best[1:min(len(best), tries)] {
		if other := c.through(at); len(other) < len(best) && slices.ContainsFunc(other, func(at int32) bool { return s.edges[group[at]].Strict }) {
			best = other
		}
	}
	return c.edges(best)
}

// A cycler finds cycles in a cyclic group, by positions in that group.
type cycler struct {
	group []int32
	links []graph.Edge
	graph.Adjacency
}

func (s *Survey) cycler(group []int32) cycler {
	links, nodes := s.compact(group)
	return cycler{group, links, graph.Index(nodes, links)}
}

// through returns the shortest cycle that starts with an edge.
func (c cycler) through(first int32) []int32 {
	start, goal := c.links[first].To, c.links[first].From
	via := map[int32]int32{start: first}
	for queue := []int32{start}; ; queue = queue[1:] {
		if _, arrived := via[goal]; arrived {
			break
		}
		for _, at := range c.From(queue[0]) {
			if _, seen := via[c.links[at].To]; !seen {
				via[c.links[at].To], queue = at, append(queue, c.links[at].To)
			}
		}
	}
	cycle := []int32{via[goal]}
	for at := via[goal]; at != first; cycle = append(cycle, at) {
		at = via[c.links[at].From]
	}
	slices.Reverse(cycle)
	return cycle
}

func (c cycler) edges(cycle []int32) []int32 {
	edges := make([]int32, len(cycle))
	for i, at := range cycle {
		edges[i] = c.group[at]
	}
	return edges
}

func (s *Survey) path(edges []int32) Path {
	p := Path{From: s.edges[edges[0]].Low, To: s.edges[edges[len(edges)-1]].High}
	for _, i := range edges {
		p.Edges = append(p.Edges, s.edges[i])
	}
	return p
}

// descents spreads the known values upwards, highest first, so that each node
// is claimed by the one that bounds it best and is passed only once.
func (s *Survey) descents() []Path {
	values := map[int32]Value{}
	var sources []int32
	for at, n := range s.nodes {
		if v, known := s.g.Value(n); known {
			values[int32(at)], sources = v, append(sources, int32(at))
		}
	}
	sorting.By(sources, func(a, b int32) int { return cmp.Compare(values[b].At, values[a].At) })
	type arrival struct {
		edge int32
		from state
	}
	var paths []Path
	above, via, reported := graph.Index(len(s.nodes), s.links), map[state]arrival{}, map[int32]bool{}
	for _, source := range sources {
		for queue := []state{{node: source}}; len(queue) > 0; queue = queue[1:] {
			for _, i := range above.From(queue[0].node) {
				to, needed := state{s.links[i].To, queue[0].strict || s.edges[i].Strict}, calculus.Smaller
				if !to.strict {
					needed |= calculus.SameSize
				}
				_, claimed := via[to]
				switch v, known := values[to.node]; {
				case s.spent[i] || claimed || reported[i]:
				case !known:
					via[to], queue = arrival{i, queue[0]}, append(queue, to)
				case values[source].Compare(v)&needed == 0:
					edges := []int32{i}
					for at := queue[0]; at.node != source; at = via[at].from {
						edges = append(edges, via[at].edge)
					}
					slices.Reverse(edges)
					paths, reported[i] = append(paths, s.path(edges)), true
				}
			}
		}
	}
	return paths
}

// A Tie is a set of edges whose nodes must all be level, since they lie on
// cycles with no strict edge.
type Tie struct {
	Edges  []Edge
	survey *Survey
	cycler cycler
}

// Ties returns the ties among the edges that [Survey.Conflicts] has left.
func (s *Survey) Ties() []*Tie {
	var ties []*Tie
	for _, group := range s.cyclic(s.unspent()) {
		ties = append(ties, &Tie{s.path(group).Edges, s, s.cycler(group)})
	}
	return ties
}

// Cycle returns the shortest cycle that starts with the tie's ith edge.
func (t *Tie) Cycle(i int) []Edge {
	return t.survey.path(t.cycler.edges(t.cycler.through(int32(i)))).Edges
}
