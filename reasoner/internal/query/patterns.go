package query

import (
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/query/sparql"
	"github.com/merestone/merestone/reasoner/internal/rules"
	"github.com/merestone/merestone/reasoner/internal/rules/join"
	"github.com/merestone/merestone/reasoner/internal/spelling"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// arg compiles a node, and warns of a plain name that stands for nothing.
func (c *compiler) arg(n sparql.Node, role rules.Role) join.Arg {
	if n.Variable != "" {
		return join.Arg{Slot: c.slot(n.Variable)}
	}
	if role == rules.Layer && len(c.graph.Resolve(role, n.Term.Value)) == 0 {
		c.warn(n.Span, "", "there is no layer %q", n.Term.Value)
	} else if name := triples.LocalName(n.Term.Value); n.Term == triples.PlainIRI(name) && len(c.graph.Resolve(role, name)) == 0 && c.graph.Store.Lookup(n.Term) == 0 {
		known := c.graph.Known(role)
		if role == rules.Property {
			known = slices.Concat(known, calculus.Words())
		}
		if near, ok := spelling.Closest(name, known); ok {
			c.warn(n.Span, ":"+triples.PlainIRI(near).Value[len(triples.Plain):], "there is no %s %q: did you mean %q?", role, name, near)
		} else {
			c.warn(n.Span, "", "there is no %s %q", role, name)
		}
	}
	if name, standard := strings.CutPrefix(n.Term.Value, triples.Geo); standard && role == rules.Property && c.graph.Store.Lookup(n.Term) == 0 {
		if near, ok := spelling.Closest(name, standardRelations()); ok {
			c.warn(n.Span, "geo:"+near, "GeoSPARQL has no relation %q: did you mean %q?", name, near)
		}
	}
	return join.Arg{Value: c.Intern(c.graph.resolve(n, role))}
}

// relation returns the spatial relation that a predicate stands for. A property
// of the data wins over a word of the vocabulary, such as a column "east".
func (r *run) relation(predicate sparql.Node) (relation calculus.Relation, mode join.Mode, ok bool) {
	iri := predicate.Term.Value
	if !strings.HasPrefix(iri, triples.Plain) {
		relation, ok = r.graph.Relation(iri)
		return relation, mode, ok
	}
	name := triples.LocalName(iri)
	if relation, _, mode, ok = rules.ParseRelation(name); ok && slices.Contains(r.graph.Known(rules.Property), name) {
		other := strings.ToUpper(name)
		if other == name {
			other = strings.ToLower(name)
		}
		r.warn(predicate.Span, "", ":%s is taken as the data's own property; write :%s for the spatial relation", name, other)
		return calculus.Relation{}, 0, false
	}
	return relation, mode, ok
}

func objectRole(t *sparql.Triple) rules.Role {
	switch t.Predicate.Term {
	case rdf.Type:
		return rules.Class
	case rules.LayerProperty:
		return rules.Layer
	}
	return rules.Individual
}

func (c *compiler) triple(t *sparql.Triple) pattern {
	subject, object := c.arg(t.Subject, rules.Individual), c.arg(t.Object, objectRole(t))
	relation, mode, spatial := c.relation(t.Predicate)
	predicate := join.Arg{Value: c.Intern(t.Predicate.Term)}
	if !spatial {
		predicate = c.arg(t.Predicate, rules.Property)
	}
	var goal join.Goal
	switch {
	case predicate.Value == 0:
		g := &anyProperty{run: c.run, predicate: predicate, args: []join.Arg{subject, object}}
		for _, n := range t.Except {
			g.except = append(g.except, c.Intern(c.graph.resolve(n, rules.Property)))
		}
		goal = g
	case spatial && !c.Stated:
		if c.Possible && !c.negated && mode == join.Certain {
			mode = join.Possible
		}
		var space join.Space = c.graph
		if name, standard := strings.CutPrefix(t.Predicate.Term.Value, triples.Geo); standard && len(c.graph.atlas.objects) > 0 {
			space = &rewriting{c.graph, name}
		}
		goal = &join.Spatial{Space: space, Relation: relation, Mode: mode, A: subject, B: object}
	default:
		relation = calculus.Relation{}
		goal = c.match(predicate.Value, []join.Arg{subject, object})
	}
	if c.Explain {
		goal = &traced{goal, c.run, [3]join.Arg{subject, predicate, object}, relation, mode}
	}
	return binding(goal, subject, predicate, object)
}

func (r *run) match(predicate triples.ID, args []join.Arg) *join.Match {
	return &join.Match{Table: r.graph.table(predicate), Args: args, Given: r.Stated}
}

// A traced goal puts the fact that it matches on the trail.
type traced struct {
	join.Goal
	run      *run
	args     [3]join.Arg
	relation calculus.Relation
	mode     join.Mode
}

func (t *traced) Solve(row join.Row, yield func() bool) bool {
	return t.Goal.Solve(row, func() bool {
		return t.run.with(yield, Fact{Subject: t.args[0].In(row), Predicate: t.args[1].In(row), Object: t.args[2].In(row), Relation: t.relation, Mode: t.mode})
	})
}

// anyProperty is a triple pattern whose predicate is a variable. Of the spatial
// relations, it sees those that are stated.
type anyProperty struct {
	*run
	predicate join.Arg
	args      []join.Arg
	except    []triples.ID
}

func (g *anyProperty) candidates(row join.Row) []triples.ID {
	if id := g.predicate.In(row); id != 0 {
		return []triples.ID{id}
	}
	return g.graph.predicates()
}

func (g *anyProperty) Estimate(row join.Row) (total int) {
	for _, id := range g.candidates(row) {
		total += g.match(id, g.args).Estimate(row)
	}
	return total + 2
}

func (g *anyProperty) Solve(row join.Row, yield func() bool) bool {
	for _, id := range g.candidates(row) {
		if !slices.Contains(g.except, id) && !g.predicate.Bind(row, id, func() bool { return g.match(id, g.args).Solve(row, yield) }) {
			return false
		}
	}
	return true
}

// A closure is the goal for a path that is repeated or left out.
type closure struct {
	*run
	ends       [2]join.Arg
	joints     [2]int
	step       join.Goal
	zero, many bool
}

func (c *compiler) closure(e *sparql.Closure) pattern {
	g := &closure{run: c.run, zero: e.Zero, many: e.Many, step: c.group(e.Step, false).Goal}
	g.ends = [2]join.Arg{c.arg(e.Subject, rules.Individual), c.arg(e.Object, rules.Individual)}
	g.joints = [2]int{c.slot(e.From.Variable), c.slot(e.To.Variable)}
	return binding(g, g.ends[:]...)
}

func (g *closure) Estimate(row join.Row) int {
	const reach = 8 * join.Neighbours
	switch from, to := g.ends[0].In(row) != 0, g.ends[1].In(row) != 0; {
	case from && to:
		return join.Neighbours
	case from || to:
		return reach
	}
	return reach * (g.graph.Size() + g.graph.Store.Len())
}

func (g *closure) Solve(row join.Row, yield func() bool) bool {
	for side, end := range g.ends {
		if start := end.In(row); start != 0 {
			return g.walk(row, side, start, yield)
		}
	}
	again := func() bool { return g.Solve(row, yield) }
	return !slices.ContainsFunc(g.starts(len(row)), func(start triples.ID) bool { return !g.ends[0].Bind(row, start, again) })
}

// starts returns the terms from which a path can lead.
func (g *closure) starts(width int) (starts []triples.ID) {
	seen, row := map[triples.ID]bool{}, make(join.Row, width)
	note := func(id triples.ID) bool {
		if !seen[id] {
			seen[id], starts = true, append(starts, id)
		}
		return g.budget.Step()
	}
	if !g.zero {
		g.step.Solve(row, func() bool { return note(row[g.joints[0]]) })
		return starts
	}
	g.graph.Places(note)
	for _, predicate := range g.graph.predicates() {
		table := g.graph.table(predicate)
		table.Match([]triples.ID{0, 0}, func(r int32) bool { return note(table.Tuple(r)[0]) && note(table.Tuple(r)[1]) })
	}
	return starts
}

// walk searches breadth first from one end, so a traced path is a shortest one.
func (g *closure) walk(row join.Row, side int, start triples.ID, yield func() bool) bool {
	type visit struct {
		id    triples.ID
		facts []Fact
	}
	other, scratch := g.ends[1-side], make(join.Row, len(row))
	target, seen := other.In(row), map[triples.ID]bool{start: g.zero}
	for i, queue := 0, []visit{{id: start}}; i < len(queue); i++ {
		v := queue[i]
		if i > 0 || g.zero {
			if more := other.Bind(row, v.id, func() bool { return g.with(yield, v.facts...) }); !more || v.id == target {
				return more
			}
		}
		if i > 0 && !g.many {
			continue
		}
		scratch[g.joints[side]] = v.id
		base := len(g.trail)
		if !g.step.Solve(scratch, func() bool {
			if id := scratch[g.joints[1-side]]; !seen[id] {
				seen[id], queue = true, append(queue, visit{id, slices.Concat(v.facts[:min(len(v.facts), maxFacts)], g.trail[base:])})
			}
			return true
		}) {
			return false
		}
	}
	return true
}

// A table is the goal for solutions that are worked out once: those of VALUES or of a subquery.
type table struct {
	*run
	args    []join.Arg
	compute func() []Answer
	answers []Answer
	// indexes list the answers by their term in a column. Zero lists those that leave it unbound.
	indexes []map[triples.ID][]Answer
}

func (c *compiler) values(v *sparql.Values) pattern {
	t := &table{run: c.run, answers: make([]Answer, len(v.Rows))}
	unsure := set{}
	for i, variable := range v.Variables {
		t.args = append(t.args, c.arg(variable, rules.Individual))
		for r, row := range v.Rows {
			id := c.Intern(c.resolveAny(row[i]))
			if t.answers[r].Terms = append(t.answers[r].Terms, id); id == 0 {
				unsure[t.args[i].Slot] = true
			}
		}
	}
	p := binding(t, t.args...)
	p.certain = p.certain.where(unsure, false)
	return p
}

// resolveAny resolves a constant whose position does not tell what it names.
func (r *run) resolveAny(n sparql.Node) triples.Term {
	if strings.HasPrefix(n.Term.Value, triples.Plain) && n.Term.Kind == triples.IRI {
		for _, role := range []rules.Role{rules.Class, rules.Individual, rules.Property} {
			if found := r.graph.Resolve(role, triples.LocalName(n.Term.Value)); len(found) > 0 {
				return found[0]
			}
		}
	}
	return r.graph.resolve(n, rules.Individual)
}

func (c *compiler) subquery(q *sparql.Query) pattern {
	s := c.compiler(c.negated).selection(q)
	t := &table{run: c.run, compute: s.answers}
	certain := set{}
	for i, name := range s.names {
		if t.args = append(t.args, join.Arg{Slot: c.slot(name)}); s.certain[s.columns[i].Slot] {
			certain[c.slot(name)] = true
		}
	}
	p := binding(t, t.args...)
	p.certain = certain
	return p
}

// candidates returns the answers that may agree with row.
func (t *table) candidates(row join.Row) (bound, unbound []Answer) {
	if t.compute != nil {
		t.answers, t.compute = t.compute(), nil
	}
	column := slices.IndexFunc(t.args, func(a join.Arg) bool { return a.In(row) != 0 })
	if column < 0 {
		return t.answers, nil
	}
	if t.indexes == nil {
		t.indexes = make([]map[triples.ID][]Answer, len(t.args))
	}
	if t.indexes[column] == nil {
		t.indexes[column] = map[triples.ID][]Answer{}
		for _, a := range t.answers {
			t.indexes[column][a.Terms[column]] = append(t.indexes[column][a.Terms[column]], a)
		}
	}
	return t.indexes[column][t.args[column].In(row)], t.indexes[column][0]
}

func (t *table) Estimate(row join.Row) int {
	bound, unbound := t.candidates(row)
	return len(bound) + len(unbound)
}

func (t *table) Solve(row join.Row, yield func() bool) bool {
	stops := func(a Answer) bool {
		return !t.budget.Step() || !bindAll(row, t.args, a.Terms, func() bool { return t.with(yield, a.Facts...) })
	}
	bound, unbound := t.candidates(row)
	return !slices.ContainsFunc(bound, stops) && !slices.ContainsFunc(unbound, stops)
}
