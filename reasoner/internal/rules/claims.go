package rules

import (
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// A claim is a head that asserts an error, or denies one.
type claim struct {
	rule    *syntax.Rule
	denies  bool
	warning bool
}

// The columns of the table of claims. One that a head leaves out holds the empty text.
const (
	claimNumber = iota // an index into Program.claims
	claimName
	claimSubject
	claimRelation
	claimObject
	claimMessage
	claimWidth
)

var blank = triples.NewString("")

var claimWords = []string{"error", "notError", "warning"}

func claimOf(a *syntax.Atom) (c claim, ok bool) {
	name := plain(a)
	c = claim{denies: a.Denied != (name == "noterror"), warning: name == "warning"}
	return c, name == "error" || name == "noterror" || name == "warning"
}

// claimHead returns the head for an error atom, and the literal that fills in
// its message if that has variables. The forms are:
//
//	error(name subject relation object via count description rule)
//	error(name subject relation object description)
//	error([name] [subject [object]] ["message"])
func (c *compiler) claimHead(a *syntax.Atom, b branch) (head literal, message []literal) {
	kind, _ := claimOf(a)
	kind.rule = c.rule
	args := slices.Repeat([]arg{{value: blank}}, claimWidth)
	args[claimNumber].value = triples.NewNumber(float64(len(c.program.claims)))
	args[claimName].value = triples.NewString(c.rule.Label)
	c.program.claims = append(c.program.claims, kind)

	var description syntax.Term
	switch terms := a.Args; len(terms) {
	case 5, 8:
		args[claimName], args[claimSubject] = symbol(terms[0]), c.individual(terms[1])
		args[claimRelation], args[claimObject] = symbol(terms[2]), c.value(terms[3])
		description = terms[min(6, len(terms)-1)]
	default:
		if len(terms) > 0 && terms[0].Word != "" {
			args[claimName], terms = symbol(terms[0]), terms[1:]
		}
		if last := len(terms) - 1; last >= 0 && terms[last].Value.Kind == triples.Literal && terms[last].Value.Datatype == "" {
			description, terms = terms[last], terms[:last]
		}
		about := b.individuals()
		if len(terms) > 2 {
			c.refuse(a.Span, "", `%s is written %[1]s(name, ?subject, ?object, "message"), with any of these left out, or with five or eight arguments`, a.Name)
		} else if len(terms) > 0 {
			about = nil
			for _, t := range terms {
				about = append(about, c.individual(t))
			}
		}
		for i, column := range []int{claimSubject, claimObject}[:min(2, len(about))] {
			args[column] = about[i]
		}
	}
	args[claimMessage], message = c.message(description)
	return literal{at: a.Span, predicate: predicate{sort: claimSort}, args: args}, message
}

// symbol resolves a term in which a word is only a word.
func symbol(t syntax.Term) arg {
	if t.Word != "" {
		t.Value = triples.NewString(t.Word)
	}
	return arg{t.Variable, t.Value, t.Span}
}

// individuals returns what a branch speaks of, in the order written. An error
// that names nothing is about the first two.
func (b branch) individuals() (found []arg) {
	for _, l := range b.literals {
		for i, a := range l.args {
			about := l.kind == spatial || l.kind == stored && i == 0 || l.builtin != nil && l.builtin.takes(i) == aPlace
			if about && !slices.ContainsFunc(found, func(f arg) bool { return f.variable == a.variable && f.value == a.value }) {
				found = append(found, a)
			}
		}
	}
	return found
}

// message resolves a description. In a text, {?x} stands for the value of ?x.
func (c *compiler) message(t syntax.Term) (arg, []literal) {
	if t.Variable != "" {
		return symbol(t), nil
	}
	rest := strings.ReplaceAll(t.Word, "_", " ") + t.Value.Value
	var parts []arg
	for {
		before, after, opened := strings.Cut(rest, "{?")
		name, after, closed := strings.Cut(after, "}")
		if !opened || !closed || name == "" {
			break
		}
		parts, rest = append(parts, arg{value: triples.NewString(before)}, arg{variable: name, at: t.Span}), after
	}
	if parts = append(parts, arg{value: triples.NewString(rest)}); len(parts) == 1 {
		return parts[0], nil
	}
	result := arg{variable: "#message"}
	return result, []literal{{kind: computed, at: t.Span, builtin: sentence(len(parts)), args: append(parts, result)}}
}
