// Package graph has the two classic decompositions that the engines share.
// Nothing here recurses, so a chain may be as deep as memory allows.
package graph

// An Edge leads from one node to another. Nodes count from 0.
type Edge struct{ From, To int32 }

// Adjacency lists the edges that leave each node.
type Adjacency struct{ start, edges []int32 }

// Index groups edges by the node that they leave.
func Index(nodes int, edges []Edge) Adjacency {
	a := Adjacency{make([]int32, nodes+2), make([]int32, len(edges))}
	for _, e := range edges {
		a.start[e.From+2]++
	}
	for n := 2; n < len(a.start); n++ {
		a.start[n] += a.start[n-1]
	}
	for i, e := range edges {
		a.edges[a.start[e.From+1]] = int32(i)
		a.start[e.From+1]++
	}
	return a
}

// From returns the positions of the edges that leave n.
func (a Adjacency) From(n int32) []int32 { return a.edges[a.start[n]:a.start[n+1]] }

// Strong finds the strongly connected components by Tarjan's method. It
// returns each node's component, and the nodes in order of component. An edge
// never leads to a component with a higher number.
func Strong(nodes int, edges []Edge, adjacency Adjacency) (component, order []int32) {
	type frame struct{ node, next, number int32 }
	const done = 1<<31 - 1
	component, order = make([]int32, nodes), make([]int32, 0, nodes)
	low := make([]int32, nodes) // 0 until visited
	var path []frame
	var open []int32
	var numbered, components int32
	enter := func(n int32) {
		numbered++
		low[n] = numbered
		path, open = append(path, frame{n, 0, numbered}), append(open, n)
	}
	for root := range int32(nodes) {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			n := top.node
			if out := adjacency.From(n); int(top.next) < len(out) {
				if to := edges[out[top.next]].To; low[to] == 0 {
					enter(to)
				} else {
					low[n] = min(low[n], low[to])
					top.next++
				}
				continue
			}
			if low[n] == top.number {
				for member := int32(-1); member != n; open = open[:len(open)-1] {
					member = open[len(open)-1]
					low[member], component[member] = done, components
					order = append(order, member)
				}
				components++
			}
			path = path[:len(path)-1]
		}
	}
	return component, order
}

// A Partition is a union-find structure: it sorts nodes into disjoint groups.
type Partition []int32

// NewPartition puts each of n nodes in a group of its own.
func NewPartition(n int) Partition {
	p := make(Partition, n)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

// Find returns the lowest node of n's group.
func (p Partition) Find(n int32) int32 {
	for p[n] != n {
		p[n] = p[p[n]]
		n = p[n]
	}
	return n
}

// Join merges the groups of a and b.
func (p Partition) Join(a, b int32) {
	a, b = p.Find(a), p.Find(b)
	p[max(a, b)] = min(a, b)
}
