package topology

import "github.com/merestone/merestone/reasoner/internal/graph"

// Ranks prune searches. No part ranks above its whole, so a climb towards a
// node can leave out everything that ranks higher. That is what keeps a chain
// of any depth linear. Retraction cannot break the rule, and assertion mends it
// by raising ranks, which only blunts them until they are next worked out anew.
type ranking struct {
	// levelStrict is false only if every NTP fact climbs to a higher rank.
	levelStrict bool
	// blunt is set if a part has come or gone since ranks were worked out, and
	// rankedAt is the count of steps then.
	blunt    bool
	rankedAt int64
}

// sharpen works the ranks out anew once blunt ones may have cost as much as that
// does, and reports whether it did.
func (e *Engine) sharpen() bool {
	due := e.blunt && e.steps-e.rankedAt > int64(len(e.facts)+len(e.nodes))
	if due {
		e.rankAll()
	}
	return due
}

// rankPending restores the rule for the facts that are new.
func (e *Engine) rankPending() {
	e.steps += 4 * int64(len(e.pending))
	for _, h := range e.pending {
		if e.sharpen() {
			return
		}
		e.rankFact(h)
	}
}

func (e *Engine) rankFact(h Handle) {
	for l := range e.literalsOf(h) {
		if l.class == part && e.nodes[l.end[0]].rank >= e.nodes[l.end[1]].rank {
			e.raise(l.end[1], e.nodes[l.end[0]].rank+1)
		}
	}
}

// raise lifts n and all that holds it to at least the given rank.
func (e *Engine) raise(n Node, rank int32) {
	e.nodes[n].rank = rank
	for todo := []Node{n}; len(todo) > 0; {
		n, todo = todo[len(todo)-1], todo[:len(todo)-1]
		// Masked facts count too, since they will come back.
		for i := e.nodes[n].first[part][up]; i != 0; i = e.literals[i].next[up] {
			whole := e.literals[i].end[1]
			e.steps++
			if e.nodes[whole].rank < rank {
				e.nodes[whole].rank = rank
				todo = append(todo, whole)
			}
			e.levelStrict = e.levelStrict || e.literals[i].strong && e.nodes[whole].rank == rank
		}
	}
}

// rankAll gives each node its height: the longest way down from it, with a
// cycle of equal places counting as one.
func (e *Engine) rankAll() {
	e.ranking = ranking{rankedAt: e.steps}
	for n := range e.nodes {
		e.nodes[n].rank, e.nodes[n].bulk = 0, 1
	}
	var edges []graph.Edge
	for i := range e.literals {
		switch l := &e.literals[i]; {
		case l.fact != 0 && l.class == part:
			edges = append(edges, graph.Edge{From: l.end[1], To: l.end[0]})
		case l.fact != 0 && l.class == contact:
			e.nodes[l.end[0]].bulk++
			e.nodes[l.end[1]].bulk++
		}
	}
	parts := graph.Index(len(e.nodes), edges)
	component, order := graph.Strong(len(e.nodes), edges, parts)
	for len(order) > 0 {
		size, rank, bulk := 0, int32(0), float32(0)
		for ; size < len(order) && component[order[size]] == component[order[0]]; size++ {
			bulk += e.nodes[order[size]].bulk
			for _, i := range parts.From(order[size]) {
				if below := edges[i].To; component[below] != component[order[0]] {
					rank, bulk = max(rank, e.nodes[below].rank+1), bulk+e.nodes[below].bulk
				}
			}
		}
		for _, n := range order[:size] {
			e.nodes[n].rank, e.nodes[n].bulk = rank, bulk
		}
		order = order[size:]
	}
	for l := range e.literalsOfClass(part) {
		if l.strong && component[l.end[0]] == component[l.end[1]] {
			e.levelStrict = true
		}
	}
}
