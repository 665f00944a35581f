package topology

import "github.com/merestone/merestone/reasoner/calculus"

// The 41 relations form a distributive subalgebra, on which the strongest
// relation that holds of a pair is again one of the 41. So it is enough to ask
// which of the twelve predicates are forced. A positive one is forced if it is
// derived, and a negative one if adding its opposite would meet a denial.

// The weak and the strong conclusion of each kind.
var (
	inside     = [2]calculus.Set{calculus.P, calculus.NTPP}
	around     = [2]calculus.Set{calculus.Pi, calculus.NTPPi}
	meeting    = [2]calculus.Set{calculus.C, calculus.O}
	notInside  = [2]calculus.Set{calculus.Any &^ calculus.NTPP, calculus.Any &^ calculus.P}
	notAround  = [2]calculus.Set{calculus.Any &^ calculus.NTPPi, calculus.Any &^ calculus.Pi}
	thinLabels = []calculus.Set{calculus.C, calculus.DC, calculus.P, calculus.Pi, notInside[1], notAround[1]}
)

// A profile is all that is derived of one node. The last two are kept, so a
// run of questions about one node works its profile out once.
type profile struct {
	node                    Node
	valid                   bool
	above, below, connected region
	fixedAbove, fixedBeside []Node
}

func (e *Engine) forgetProfiles() { e.profiles[0].valid, e.profiles[1].valid = false, false }

// profile returns n's profile, without evicting that of keep.
func (e *Engine) profile(n, keep Node) *profile {
	p := &e.profiles[0]
	if q := &e.profiles[1]; q.valid && q.node == n || p.valid && p.node == keep && keep != n {
		p = q
	}
	if p.valid && p.node == n {
		return p
	}
	p.node, p.valid = n, true
	p.above.reset(len(e.nodes)).add(n, false)
	p.below.reset(len(e.nodes)).add(n, false)
	e.spread(&p.above, up, false)
	e.spread(&p.below, down, false)
	e.connect(p.connected.reset(len(e.nodes)), &p.below, false)
	p.fixedAbove, p.fixedBeside = e.fixedIn(&p.above), e.fixedIn(&p.connected)
	return p
}

// Label returns the base relations still possible between two nodes. It can be
// empty only if there is a conflict.
func (e *Engine) Label(a, b Node) calculus.Set {
	if a == b {
		return calculus.EQ
	}
	e.mention(max(a, b))
	p := e.profile(a, b)
	q := e.profile(b, a)
	return e.blur(a, b, e.oneWay(p, q)&calculus.RCC8.Converse(e.oneWay(q, p)))
}

// oneWay finds what is derived of (p, q), and what the denials on q and on all
// that holds q exclude.
func (e *Engine) oneWay(p, q *profile) calculus.Set {
	label := calculus.Any
	conclude := func(r *region, n Node, strong bool, conclusion [2]calculus.Set) {
		if strongly, ok := r.get(n); ok {
			label &= conclusion[bit(strong || strongly)]
		}
	}
	separate := e.separation(p.node, q.node)
	conclude(&p.above, q.node, false, inside)
	conclude(&p.connected, q.node, false, meeting)
	for _, whole := range q.above.members {
		for side := range 2 {
			for l, other := range e.arcs(whole.node, apart, side) {
				conclude(&p.above, other, l.strong || whole.strong, separate)
				conclude(&p.connected, other, l.strong || whole.strong, notInside)
			}
		}
		for l, other := range e.arcs(whole.node, notPart, down) {
			conclude(&p.below, other, l.strong || whole.strong, notInside)
		}
	}
	for _, whole := range q.fixedAbove {
		if e.anyUnmeasured(whole, p.fixedAbove) {
			label &= calculus.DC
		}
		if e.anyUnmeasured(whole, p.fixedBeside) {
			label &= notInside[1]
		}
	}
	return label
}

// anyUnmeasured stops after at most as many steps as n has measurements.
func (e *Engine) anyUnmeasured(n Node, others []Node) bool {
	for _, other := range others {
		if e.unmeasured(n, other) {
			return true
		}
	}
	return false
}

// separation returns what follows for a and b when things that hold them are
// apart. A point on a shared border is within the regions on both sides.
func (e *Engine) separation(a, b Node) [2]calculus.Set {
	if e.thin(a) || e.thin(b) {
		return [2]calculus.Set{calculus.Any, calculus.DC}
	}
	return [2]calculus.Set{calculus.DR, calculus.DC}
}

// blur keeps only what can be said of a pair with a point or a line in it.
func (e *Engine) blur(a, b Node, label calculus.Set) calculus.Set {
	if !e.thin(a) && !e.thin(b) || label == 0 {
		return label
	}
	return Blur(label)
}

// Blur weakens a relation to what it says in terms of C and P alone: the
// predicates that mean the same for points and lines as for regions.
func Blur(label calculus.Set) calculus.Set {
	blurred := calculus.Any
	for _, s := range thinLabels {
		if label.Implies(s) {
			blurred &= s
		}
	}
	return blurred
}

// Labels returns [Engine.Label] of a and each of the first count nodes, in
// time linear in the size of the graph.
func (e *Engine) Labels(a Node, count int) []calculus.Set {
	e.mention(max(a, Node(count-1)))
	n := len(e.nodes)
	labels := make([]calculus.Set, n)
	for b := range labels {
		labels[b] = calculus.Any
	}
	conclude := func(r *region, conclusion [2]calculus.Set) {
		for _, m := range r.members {
			labels[m.node] &= conclusion[bit(m.strong)]
		}
	}
	p := e.profile(a, a)
	conclude(&p.above, inside)
	conclude(&p.below, around)
	conclude(&p.connected, meeting)

	// Whatever is apart from something that holds a, is apart from a, and so
	// are its parts.
	away := e.scratch[0].reset(n)
	e.addApart(away, &p.above, p.fixedAbove)
	e.spread(away, down, false)
	for _, m := range away.members {
		labels[m.node] &= e.separation(a, m.node)[bit(m.strong)]
	}

	// a cannot contain what reaches those, or holds what is denied a place in it.
	outer := e.scratch[1].reset(n)
	e.addDenied(outer, &p.above, notPart, down)
	e.connect(outer, away, false)
	conclude(outer, notAround)

	// a cannot lie in what is apart from something that a reaches, or is denied
	// one of a's parts.
	inner := e.scratch[1].reset(n)
	e.addApart(inner, &p.connected, p.fixedBeside)
	e.addDenied(inner, &p.below, notPart, up)
	e.spread(inner, down, false)
	conclude(inner, notInside)

	for b := range labels {
		labels[b] = e.blur(a, Node(b), labels[b])
	}
	labels[a] = calculus.EQ
	return labels[:count]
}

// addDenied adds to r the far ends of the denials on the members of from.
func (e *Engine) addDenied(r, from *region, c class, side int) {
	for _, m := range from.members {
		for l, other := range e.arcs(m.node, c, side) {
			r.add(other, l.strong || m.strong)
		}
	}
}

// addApart adds to r what is apart from a member of from, whose fixed members
// are given.
func (e *Engine) addApart(r, from *region, fixed []Node) {
	e.addDenied(r, from, apart, 0)
	e.addDenied(r, from, apart, 1)
	if len(fixed) == 0 {
		return
	}
	for n := range Node(len(e.nodes)) {
		if e.fixed(n) && e.anyUnmeasured(n, fixed) {
			r.add(n, true)
		}
	}
}

// Derived yields the nodes to which a is known to be connected, each with what
// is derived of the pair. It costs only as much as it yields.
func (e *Engine) Derived(a Node, yield func(b Node, derived calculus.Set) bool) {
	e.mention(a)
	p := e.profile(a, a)
	type result struct {
		node Node
		set  calculus.Set
	}
	// yield may ask questions of its own, which would replace the profile.
	results := make([]result, 0, len(p.connected.members))
	for _, m := range p.connected.members {
		set := meeting[bit(m.strong)]
		if strong, ok := p.above.get(m.node); ok {
			set &= inside[bit(strong)]
		}
		if strong, ok := p.below.get(m.node); ok {
			set &= around[bit(strong)]
		}
		results = append(results, result{m.node, e.blur(a, m.node, set)})
	}
	for _, r := range results {
		if r.node != a && !yield(r.node, r.set) {
			return
		}
	}
}

// Within reports whether a is derived to be part of b, which must not both be
// fixed. It is far cheaper than [Engine.Label] when b has many parts.
func (e *Engine) Within(a, b Node) bool {
	e.mention(max(a, b))
	return e.disprove(&literal{end: [2]Node{a, b}, class: notPart, strong: true}, a) != nil
}

// Grounded reports whether every fact is between fixed nodes.
func (e *Engine) Grounded() bool { return e.loose == 0 }
