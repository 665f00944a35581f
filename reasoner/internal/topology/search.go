package topology

import (
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
)

// A Link is one step of a proof: by Fact, From relates to To by Set.
type Link struct {
	Fact
	From, To Node
	Set      calculus.Set
	handle   Handle
}

// A proof is a path, with the total weight of its facts.
type proof struct {
	links  []Link
	weight uint64
}

func (p *proof) betterThan(q *proof) bool {
	return q == nil || len(p.links) < len(q.links) || len(p.links) == len(q.links) && p.weight < q.weight
}

// Every derivation has one shape: down through parts, across at most one
// contact, and up through wholes. The searcher walks that shape breadth first.
// A state is a node with two bits.
type state = int32

const (
	climbing state = 1 // the descent and the contact are behind
	enough   state = 2 // what is derived is strong enough to meet the denial
)

type visit struct {
	state  state
	length int32
	parent int32 // a position among the visits
	via    *literal
	weight uint64
}

type searcher struct {
	// steps counts all the work of searching and of raising ranks.
	steps  int64
	visits []visit
	// slot is the position of each state among the visits. An entry counts only
	// if that visit points back, so nothing needs clearing between searches.
	slot []int32

	goal     Node
	goalRank int32
	// goalIsLeaf: nothing lies within the goal, so no climb can arrive there.
	goalIsLeaf bool
	// freeOnly keeps the path off ground facts and fixed nodes.
	freeOnly bool
	// weighed is set for the second run, once a proof is known to exist.
	weighed bool
}

// disprove returns the shortest derivation of what the literal denies, leading
// from the node from to the literal's other end, or nil if there is none.
func (e *Engine) disprove(l *literal, from Node) *proof {
	start, goal := l.end[0], l.end[1]
	// Contact is symmetric, so descend on the side with less below it.
	if l.class == apart && e.nodes[goal].bulk < e.nodes[start].bulk {
		start, goal = goal, start
	}
	first := start<<2 | bit(l.class == notPart)*climbing | bit(l.strong)*enough
	e.goal, e.goalRank, e.goalIsLeaf = goal, e.nodes[goal].rank, e.nodes[goal].first[part][down] == 0
	e.freeOnly = e.isGround(start, goal)
	overlap := l.class == apart && !l.strong

	if e.weighed = false; e.search(first, overlap) < 0 {
		return nil
	}
	e.weighed = e.Weight != nil
	at := e.search(first, overlap)
	p := &proof{weight: e.visits[at].weight}
	for v := e.visits[at]; v.via != nil; v = e.visits[v.parent] {
		a, b := v.state>>2, e.visits[v.parent].state>>2
		if from == start {
			a, b = b, a
		}
		p.links = append(p.links, Link{e.facts[v.via.fact].Fact, a, b, v.via.from(a), v.via.fact})
	}
	if from == start {
		slices.Reverse(p.links)
	}
	return p
}

// arrival is the state in which a proof ends.
func (s *searcher) arrival() state { return s.goal<<2 | climbing | enough }

// search returns the position of the visit that reaches the goal, or -1.
func (e *Engine) search(first state, overlap bool) int32 {
	if need := 4 * len(e.nodes); len(e.slot) < need {
		e.slot = make([]int32, need+need/8)
	}
	e.visits = e.visits[:0]
	e.arrive(visit{state: first})
	for at := int32(0); int(at) < len(e.visits); at++ {
		v := e.visits[at]
		if found := e.visited(e.arrival()); found >= 0 && (!e.weighed || e.visits[found].length <= v.length) {
			return found
		}
		n, strength := v.state>>2, v.state&enough
		if e.freeOnly && v.length > 0 && e.fixed(n) {
			continue
		}
		if v.state&climbing != 0 {
			for l, whole := range e.arcs(n, part, up) {
				if !overlap || !e.thin(whole) {
					e.step(at, l, whole, climbing|strength)
				}
			}
			continue
		}
		// What lies within a point or a line is no ground to overlap on.
		if !overlap || !e.thin(n) {
			for l, piece := range e.arcs(n, part, down) {
				e.step(at, l, piece, strength)
			}
		}
		for side := range 2 {
			for l, other := range e.arcs(n, contact, side) {
				e.step(at, l, other, climbing|strength)
			}
		}
	}
	return -1
}

func (e *Engine) step(from int32, l *literal, to Node, bits state) {
	e.steps++
	s := to<<2 | bits | bit(l.strong)*enough
	if s&climbing != 0 && e.hopeless(s) {
		return
	}
	if e.freeOnly && e.fixed(to) && (to != e.goal || e.isGround(l.end[0], l.end[1])) {
		return
	}
	v := visit{s, e.visits[from].length + 1, from, l, e.visits[from].weight}
	if e.weighed {
		// Weighing is dear, and needless for a step that no shortest proof takes.
		if at := e.visited(s); at >= 0 && e.visits[at].length < v.length || to != e.goal && e.visited(e.arrival()) >= 0 {
			return
		}
		v.weight += uint64(e.Weight(e.facts[l.fact].Fact))
	}
	e.arrive(v)
}

// hopeless reports whether ranks rule out climbing from s to the goal.
func (e *Engine) hopeless(s state) bool {
	n := s >> 2
	rank := e.nodes[n].rank
	return rank > e.goalRank || e.goalIsLeaf && n != e.goal || rank == e.goalRank && s&enough == 0 && !e.levelStrict
}

func (e *Engine) arrive(v visit) {
	switch at := e.visited(v.state); {
	case at < 0:
		e.slot[v.state] = int32(len(e.visits))
		e.visits = append(e.visits, v)
	case e.visits[at].length == v.length && v.weight < e.visits[at].weight:
		e.visits[at] = v
	default:
		return
	}
	// A descent may turn upwards anywhere, at no cost: a region overlaps itself.
	if v.state&climbing == 0 {
		v.state |= climbing | bit(!e.thin(v.state>>2))*enough
		if !e.hopeless(v.state) {
			e.arrive(v)
		}
	}
}

func (e *Engine) visited(s state) int32 {
	if at := e.slot[s]; int(at) < len(e.visits) && e.visits[at].state == s {
		return at
	}
	return -1
}
