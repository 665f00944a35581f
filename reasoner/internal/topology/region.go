package topology

// A region is a set of nodes of the graph, some of them marked strong. It is
// emptied in constant time, so using one costs only what is put in it.
type region struct {
	members []member
	slot    []int32 // counts only where the member points back
	todo    []Node  // members added or strengthened since the last spread
}

type member struct {
	node   Node
	strong bool
}

func (r *region) reset(nodes int) *region {
	if len(r.slot) < nodes {
		r.slot = make([]int32, nodes+nodes/8)
	}
	r.members, r.todo = r.members[:0], r.todo[:0]
	return r
}

func (r *region) get(n Node) (strong, ok bool) {
	if at := r.slot[n]; int(at) < len(r.members) && r.members[at].node == n {
		return r.members[at].strong, true
	}
	return false, false
}

func (r *region) has(n Node) bool {
	_, ok := r.get(n)
	return ok
}

func (r *region) add(n Node, strong bool) {
	switch was, ok := r.get(n); {
	case !ok:
		r.slot[n] = int32(len(r.members))
		r.members = append(r.members, member{n, strong})
	case strong && !was:
		r.members[r.slot[n]].strong = true
	default:
		return
	}
	r.todo = append(r.todo, n)
}

// spread adds all that lies above (or below) the region. A node is strong if it
// is reached from a strong one or through an NTP fact. With freeOnly, fixed
// nodes are reached but not passed.
func (e *Engine) spread(r *region, side int, freeOnly bool) {
	for len(r.todo) > 0 {
		n := r.todo[len(r.todo)-1]
		r.todo = r.todo[:len(r.todo)-1]
		if freeOnly && e.fixed(n) {
			continue
		}
		strong, _ := r.get(n)
		for l, next := range e.arcs(n, part, side) {
			r.add(next, strong || l.strong)
		}
	}
}

// connect adds to r all that is connected to a node, given what lies below
// that node. Those that overlap it are strong.
func (e *Engine) connect(r, below *region, freeOnly bool) {
	for _, m := range below.members {
		r.add(m.node, m.strong || !e.thin(m.node))
		if freeOnly && e.fixed(m.node) {
			continue
		}
		for side := range 2 {
			for l, other := range e.arcs(m.node, contact, side) {
				r.add(other, m.strong || l.strong)
			}
		}
	}
	e.spread(r, up, freeOnly)
}
