package rules

// A graph says which predicates each one is derived from.
type graph struct {
	nodes []predicate // in the order first seen, so that results are repeatable
	edges map[predicate][]predicate
}

func (g *graph) add(head predicate, from ...predicate) {
	if g.edges == nil {
		g.edges = map[predicate][]predicate{}
	}
	if _, ok := g.edges[head]; !ok {
		g.nodes = append(g.nodes, head)
	}
	g.edges[head] = append(g.edges[head], from...)
}

// components numbers the strongly connected components from 1, so that a
// predicate depends on none with a greater number. It is Tarjan's algorithm.
func (g *graph) components() (component map[predicate]int, count int) {
	component = map[predicate]int{}
	low := map[predicate]int{}
	var stack []predicate
	var visit func(p predicate)
	visit = func(p predicate) {
		order, base := len(low)+1, len(stack)
		low[p], stack = order, append(stack, p)
		for _, q := range g.edges[p] {
			if low[q] == 0 {
				visit(q)
			}
			if component[q] == 0 {
				low[p] = min(low[p], low[q])
			}
		}
		if low[p] == order {
			count++
			for _, q := range stack[base:] {
				component[q] = count
			}
			stack = stack[:base]
		}
	}
	for _, p := range g.nodes {
		if low[p] == 0 {
			visit(p)
		}
	}
	return component, count
}

// checkStratified refuses a negation or an aggregate over something that
// depends on the rule's own conclusion. Such rules have no one meaning.
func (c *compiler) checkStratified(rules []resolvedRule) {
	var g graph
	eachRead := func(visit func(head, read predicate, within *nested)) {
		for _, r := range rules {
			c.rule = r.Rule
			for _, head := range r.heads {
				walk(r.branches, nil, func(l *literal, within *nested) {
					if read, ok := l.reads(); ok {
						visit(head.predicate.node(), read, within)
					}
				})
			}
		}
	}
	eachRead(func(head, read predicate, _ *nested) { g.add(head, read) })
	c.components, _ = g.components()
	eachRead(func(head, read predicate, within *nested) {
		if within == nil || c.components[head] != c.components[read] {
			return
		}
		what, hint := "NOT", ""
		if within.op != "" {
			what = within.op
		}
		if read == space {
			hint = "; a measured relation, such as exTouches, depends on no rule"
		}
		c.refuse(within.at, "", "this %s looks at %s, which depends on what the rule itself concludes%s", what, read, hint)
	})
}

// stratify groups clauses by the component of their heads, lowest first.
func stratify(clauses []*clause) (strata [][]*clause) {
	var g graph
	for _, c := range clauses {
		g.add(c.head.predicate.node())
		for _, l := range c.body {
			if read, ok := l.reads(); ok {
				g.add(c.head.predicate.node(), read)
			}
		}
	}
	component, count := g.components()
	grouped := make([][]*clause, count+1)
	for _, c := range clauses {
		n := component[c.head.predicate.node()]
		grouped[n] = append(grouped[n], c)
	}
	for _, group := range grouped {
		if len(group) > 0 {
			strata = append(strata, group)
		}
	}
	return strata
}
