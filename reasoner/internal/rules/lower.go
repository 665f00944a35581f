package rules

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/spelling"
)

// A variables is a set of variables, by name.
type variables map[string]bool

func (v variables) add(args ...arg) {
	for _, a := range args {
		if a.variable != "" {
			v[a.variable] = true
		}
	}
}

func (v variables) covers(args []arg) bool { return v.missing(args) < 0 }

// missing returns the index of the first variable of args that v lacks, or -1.
func (v variables) missing(args []arg) int {
	return slices.IndexFunc(args, func(a arg) bool { return a.variable != "" && !v[a.variable] })
}

// needs returns the arguments that must be bound before l can run.
func (l *literal) needs() []arg {
	switch {
	case l.negated:
		return l.args
	case l.kind == computed:
		return l.args[:l.builtin.inputs]
	case l.kind == aggregated:
		return l.args[:len(l.args)-1]
	case l.kind == nearness:
		return l.args[2:]
	}
	return nil
}

// order arranges literals so that each finds what it needs bound, and returns
// apart those that never can. It also settles which built-ins bind their
// results and which compare them, so that the order of a join cannot matter.
func order(literals []literal) (ordered, stuck []literal, bound variables) {
	bound, stuck = variables{}, slices.Clone(literals)
	ready := func(l literal) bool {
		return bound.covers(l.needs()) || l.builtin == equalValue && !l.negated && bound.covers(l.args[1:])
	}
	for {
		i := slices.IndexFunc(stuck, func(l literal) bool { return l.kind != computed && !l.negated && ready(l) })
		if i < 0 {
			i = slices.IndexFunc(stuck, func(l literal) bool { return !l.negated && ready(l) })
		}
		if i < 0 {
			i = slices.IndexFunc(stuck, ready)
		}
		if i < 0 {
			return ordered, stuck, bound
		}
		l := stuck[i]
		stuck = slices.Delete(stuck, i, i+1)
		if l.kind == computed {
			if !bound.covers(l.needs()) {
				l.args = []arg{l.args[1], l.args[0]}
			}
			l.tests = bound.covers(l.args)
		}
		if !l.negated {
			bound.add(l.args...)
		}
		ordered = append(ordered, l)
	}
}

// A lowering turns the branches of a rule into clauses for one of its heads.
type lowering struct {
	*compiler
	// component is that of the head, or zero if nothing can depend on it.
	component int
}

func (c *compiler) lowerRule(r resolvedRule) {
	c.rule = r.Rule
	for _, head := range r.heads {
		for _, b := range r.branches {
			w := lowering{c, c.components[head.predicate.node()]}
			w.emit(head, w.body(nil, nil, b))
		}
	}
	for _, a := range r.claims {
		for _, b := range r.branches {
			w := lowering{compiler: c}
			head, message := c.claimHead(a, b)
			w.emit(head, append(w.body(nil, nil, b), message...))
		}
	}
}

// body flattens a branch. key holds the variables that it shares with an
// enclosing branch, and context the literals that bind them.
func (w lowering) body(key []arg, context []literal, b branch) []literal {
	body := slices.Concat(context, b.literals)
	outer := variables{}
	outer.add(key...)
	for _, l := range body {
		outer.add(l.args...)
	}
	var aggregates, negations []nested
	for _, n := range b.nested {
		if outer.add(n.result); n.op != "" {
			aggregates = append(aggregates, n)
		} else {
			negations = append(negations, n)
		}
	}
	for len(aggregates) > 0 {
		_, _, bound := order(body)
		i := max(0, slices.IndexFunc(aggregates, func(n nested) bool { return bound.covers(n.shared(outer)) }))
		body = append(body, w.aggregate(aggregates[i], aggregates[i].shared(outer), body))
		aggregates = slices.Delete(aggregates, i, i+1)
	}
	positive := slices.Clip(body)
	for _, n := range negations {
		body = append(body, w.negation(n, n.shared(outer), positive))
	}
	return body
}

// shared returns the variables of n that are also in outer, once each.
func (n *nested) shared(outer variables) (key []arg) {
	seen := variables{}
	note := func(args ...arg) {
		for _, a := range args {
			if outer[a.variable] && !seen[a.variable] {
				seen.add(a)
				key = append(key, a)
			}
		}
	}
	note(n.of)
	walk(n.branches, nil, func(l *literal, _ *nested) { note(l.args...) })
	return key
}

func (w lowering) auxiliary(args []arg) literal {
	w.auxiliaries++
	return literal{predicate: predicate{auxiliarySort, strconv.Itoa(w.auxiliaries)}, args: args}
}

// domain returns a literal for the values that key can take in a body. With it,
// a nested formula is worked out only where the rule can use it. What depends on
// the rule's own head is left out, or the negation would look at its own stratum.
func (w lowering) domain(key []arg, body []literal) []literal {
	context, _, bound := order(slices.DeleteFunc(slices.Clone(body), func(l literal) bool {
		read, ok := l.reads()
		return ok && w.component != 0 && w.components[read] == w.component
	}))
	key = slices.DeleteFunc(slices.Clone(key), func(a arg) bool { return !bound[a.variable] })
	if len(key) == 0 {
		return nil
	}
	if len(context) == 1 && context[0].kind == stored && len(context[0].args) == 1 {
		return context
	}
	head := w.auxiliary(key)
	w.emit(head, context)
	return []literal{head}
}

func (w lowering) negation(n nested, key []arg, body []literal) literal {
	if len(n.branches) == 1 && len(n.branches[0].literals) == 1 && len(n.branches[0].nested) == 0 {
		l, shared := n.branches[0].literals[0], variables{}
		shared.add(key...)
		// A built-in's results that are named only here need only exist.
		if l.kind == computed && !slices.ContainsFunc(l.args[l.builtin.inputs:], func(a arg) bool { return shared.covers([]arg{a}) }) {
			l.args = l.args[:l.builtin.inputs]
		}
		if l.negated, l.text = true, n.text; shared.covers(l.needs()) {
			return l
		}
	}
	found, context := w.auxiliary(key), w.domain(key, body)
	for _, b := range n.branches {
		w.emit(found, w.body(key, context, b))
	}
	found.negated, found.text, found.at = true, n.text, n.at
	return found
}

func (w lowering) aggregate(n nested, key []arg, body []literal) literal {
	context := w.domain(key, body)
	var bodies [][]literal
	for _, b := range n.branches {
		bodies = append(bodies, w.body(key, context, b))
	}
	members := w.auxiliary(append(slices.Clone(key), n.of))
	if n.op == "sum" { // two places with the same population both count
		members.args = append(members.args, commonVariables(bodies, members.args)...)
	}
	for _, body := range bodies {
		w.emit(members, body)
	}
	return literal{
		kind: aggregated, at: n.at, text: n.text, op: n.op, width: len(members.args),
		predicate: members.predicate, args: append(slices.Clone(key), n.result),
	}
}

// commonVariables returns the written variables that every body binds, but for those of known.
func commonVariables(bodies [][]literal, known []arg) (common []arg) {
	counts := map[string]int{}
	for _, body := range bodies {
		_, _, bound := order(body)
		for name := range bound {
			counts[name]++
		}
		for name := range unions(body) {
			counts[name]--
		}
	}
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		if counts[name] == len(bodies) && name[0] != '#' && !slices.ContainsFunc(known, func(a arg) bool { return a.variable == name }) {
			common = append(common, arg{variable: name})
		}
	}
	return common
}

func unions(body []literal) variables {
	sets := variables{}
	for _, l := range body {
		if l.op == "union" {
			sets.add(l.args[len(l.args)-1])
		}
	}
	return sets
}

// emit adds a clause, if every variable gets a value and is used as what it is.
func (w lowering) emit(head literal, body []literal) {
	ordered, stuck, bound := order(body)
	needed := head.args
	for _, l := range slices.Backward(stuck) {
		needed = slices.Concat(l.needs(), needed)
	}
	if i := bound.missing(needed); i >= 0 {
		w.refuseUnsafe(needed, i, bound, len(body) == 0)
		return
	}
	sets := unions(body)
	for _, l := range append(slices.Clip(ordered), head) {
		for i, a := range l.args {
			wanted := l.kind == computed && l.builtin.takes(i) == aUnion
			if wanted && !sets[a.variable] {
				w.refuse(a.at, "", "%s needs a variable here that is set by = union(... WHERE ...)", l.builtin.Name)
			} else if !wanted && sets[a.variable] && (l.op != "union" || i < len(l.args)-1) {
				w.refuse(a.at, "", "a union can only be passed to a built-in, such as uncovered, that stands beside it")
			}
		}
	}
	w.clauses = append(w.clauses, &clause{w.rule, head, ordered})
}

func (w lowering) refuseUnsafe(needed []arg, i int, bound variables, fact bool) {
	// A made-up variable is unbound because a written one is, and that is the one to name.
	if written := slices.IndexFunc(needed, func(a arg) bool {
		return a.variable != "" && !bound[a.variable] && !strings.HasPrefix(a.variable, "#")
	}); written >= 0 {
		i = written
	}
	a := needed[i]
	if near, ok := spelling.Closest(a.variable, slices.Sorted(maps.Keys(bound))); ok {
		w.refuse(a.at, "?"+near, "?%s gets no value: did you mean ?%s?", a.variable, near)
	} else if fact {
		w.refuse(a.at, "", "?%s gets no value: a fact cannot have variables, and a rule needs \"->\"", a.variable)
	} else {
		w.refuse(a.at, "", "?%s gets no value: it must occur in a class, property or relation of the body, outside any NOT", a.variable)
	}
}
