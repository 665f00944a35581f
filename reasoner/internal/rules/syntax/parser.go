package syntax

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/spelling"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// DefaultNear is the distance, in metres, that parts near from far unless a
// file sets its own.
const DefaultNear = 1000

type parser struct {
	scanner
	token    token
	previous token
	prefixes map[string]string
	// settings holds what the directives so far give to each rule.
	settings Rule
	declared []string // the names that ∀ has made variables in this rule
	hidden   int      // variables made up for the parts of expressions
	depth    int
	rules    []*Rule
	problems []Problem
}

// Parse reads a rule file. A rule with a mistake is left out, and reading goes
// on with the next.
func Parse(file, source string) ([]*Rule, []Problem) {
	p := &parser{
		scanner:  scanner{source: source, line: 1, column: 1},
		prefixes: triples.Prefixes(),
		settings: Rule{File: file, Level: 1, Near: DefaultNear},
	}
	for !p.statements() {
	}
	return p.rules, p.problems
}

// statements reads up to the end, or up to a mistake.
func (p *parser) statements() (done bool) {
	start := p.scanner
	defer func() {
		r := recover()
		if problem, ok := r.(Problem); ok {
			problem.File = p.settings.File
			p.problems = append(p.problems, problem)
			p.resume(start, problem.Line)
		} else if r != nil {
			panic(r)
		}
	}()
	for p.next(); p.token.kind != end; {
		start = scanner{p.source, p.token.from, p.token.Line, p.token.Column}
		if p.is("@") || p.isWord("prefix") {
			p.directive()
		} else {
			p.rule()
		}
	}
	return true
}

// resume moves from the start of a faulty rule to the first line after the
// mistake that looks like the start of another.
func (p *parser) resume(start scanner, line int) {
	for p.scanner = start; p.at < len(p.source); {
		p.skipLine()
		p.advance(min(1, len(p.rest())))
		rest := p.rest()
		n := nameLength(rest)
		opens := n > 0 && strings.HasPrefix(rest[n:], ":") && strings.IndexAny(rest[n+1:], " \r\n") == 0 || strings.IndexAny(rest[:min(1, len(rest))], "[@") == 0
		if p.line >= line && opens || p.line > line && (strings.HasPrefix(rest, "\n") || strings.HasPrefix(rest, "\r\n")) {
			return
		}
	}
}

func (p *parser) next() token {
	p.previous = p.token
	p.token = p.scan()
	return p.previous
}

func (p *parser) peek() token {
	ahead := p.scanner
	return ahead.scan()
}

func (p *parser) is(s string) bool { return p.token.kind == symbol && p.token.value == s }

func (p *parser) isWord(w string) bool {
	return p.token.kind == word && strings.EqualFold(p.token.value, w)
}

func isKeyword(name string) bool {
	return slices.Contains([]string{"and", "or", "not", "where", "prefix"}, strings.ToLower(name))
}

// accept passes over a symbol or a keyword, if it is next.
func (p *parser) accept(spellings ...string) bool {
	for _, s := range spellings {
		if p.is(s) || p.isWord(s) {
			p.next()
			return true
		}
	}
	return false
}

func (p *parser) expect(s string) {
	if !p.accept(s) {
		p.expected(strconv.Quote(s))
	}
}

func (p *parser) expected(what string) {
	if p.token.kind == end {
		fail(p.previous.Span, "", "expected %s after this, but the text ends", what)
	}
	fail(p.token.Span, "", "expected %s, not %s", what, p.source[p.token.from:p.token.to])
}

func (p *parser) since(first token) string { return p.source[first.from:p.previous.to] }

func unknown(at Span, what, name string, known []string) {
	if near, ok := spelling.Closest(name, known); ok {
		fail(at, near, "unknown %s %q: did you mean %q?", what, name, near)
	}
	fail(at, "", "unknown %s %q: choose from %s", what, name, strings.Join(known, ", "))
}

func (p *parser) directive() {
	p.accept("@")
	name := p.next()
	switch strings.ToLower(name.value) {
	case "prefix":
		prefix, ok := strings.CutSuffix(p.token.value, ":")
		if !ok {
			p.expected("a prefix and its colon")
		}
		if p.next(); p.token.kind != iri {
			p.expected("an IRI in angle brackets")
		}
		p.prefixes[prefix] = p.next().value
	case "level":
		p.settings.Level = level(p.token.Span, p.token.value)
		p.next()
	case "group":
		if p.token.kind != word && p.token.kind != text {
			p.expected("the name of a group")
		}
		p.settings.Group = p.next().value
	case "near":
		p.settings.Near = p.metres()
	case "far":
		p.settings.Far = p.metres()
	default:
		unknown(name.Span, "directive", name.value, []string{"prefix", "level", "group", "near", "far"})
	}
	p.accept(".")
}

func level(at Span, text string) int {
	n, err := strconv.Atoi(text)
	if err != nil || n < 0 {
		fail(at, "", "a level is a whole number from 0 up, not %q", text)
	}
	return n
}

func (p *parser) metres() float64 {
	metres, err := strconv.ParseFloat(p.token.value, 64)
	if p.token.kind != number || err != nil || metres == 0 {
		p.expected("a distance in metres, above 0")
	}
	p.next()
	return metres
}

func (p *parser) rule() {
	first := p.token
	r := p.settings
	r.Span, p.declared, p.depth = first.Span, nil, 0
	if r.Far == 0 {
		r.Far = r.Near
	}
	bracketed := p.is("[")
	if bracketed {
		p.tags(&r)
		p.next()
		p.accept(":")
	}
	if label, ok := strings.CutSuffix(p.token.value, ":"); ok && p.token.kind == prefixed {
		r.Label = label
		p.next()
	}
	if r.Labelled = r.Label != ""; !r.Labelled {
		r.Label = fmt.Sprintf("%s:%d", r.File, r.Line)
	}
	if p.accept("∀") {
		for more := true; more; more = p.accept(",") {
			p.declared = append(p.declared, p.next().value)
		}
	}
	p.implication(&r)
	p.accept(".")
	if bracketed {
		p.expect("]")
	}
	r.Text = p.since(first)
	p.rules = append(p.rules, &r)
}

func (p *parser) implication(r *Rule) {
	r.Body = And{}
	start := p.token.Span
	if !p.is("->") {
		r.Body = p.disjunction()
	}
	switch {
	case p.accept("->"):
		start = p.token.Span
		r.Head = head(start, p.disjunction())
	case p.accept("<-"):
		r.Head, r.Body, r.Backward = head(start, r.Body), And{}, true
		if !p.is("]") && !p.is(".") && p.token.kind != end {
			r.Body = p.disjunction()
		}
	case p.token.Line == p.previous.Line && !p.is("]") && !p.is(".") && p.token.kind != end:
		if near, ok := spelling.Closest(p.token.value, []string{"AND", "OR"}); ok {
			fail(p.token.Span, near, "unknown word %q: did you mean %s?", p.token.value, near)
		}
		p.expected(`AND, a comma or "->"`)
	default:
		r.Head, r.Body = head(start, r.Body), And{}
	}
}

// head checks that a formula is one that a rule can conclude.
func head(at Span, f Formula) (atoms []*Atom) {
	switch f := f.(type) {
	case *Atom:
		return []*Atom{f}
	case And:
		for _, part := range f {
			atoms = append(atoms, head(at, part)...)
		}
		return atoms
	case *Not:
		if a, ok := f.Body.(*Atom); ok {
			a.Denied = !a.Denied
			return []*Atom{a}
		}
	}
	fail(at, "", "a head is atoms joined by AND; to conclude one of several spatial relations, write them as one, such as TPP|NTPP(?a, ?b)")
	return nil
}

var tagNames = []string{"label", "ruleName", "ruleType", "ruleLevel", "ruleGroup", "ruleClass", "exeNumber", "backGroup"}

// tags reads the metadata after a rule's opening bracket. Their content is free
// text, so they are read from the source and not as tokens.
func (p *parser) tags(r *Rule) {
	for p.skipBlanks(); strings.HasPrefix(p.rest(), "<") && iriLength(p.rest()) == 0; p.skipBlanks() {
		p.advance(1)
		p.skipBlanks()
		at := Span{p.line, p.column, max(1, nameLength(p.rest()))}
		name := p.advance(nameLength(p.rest()))
		if !slices.Contains(tagNames, name) {
			unknown(at, "tag", name, tagNames)
		}
		opening, rest, _ := strings.Cut(p.rest(), ">")
		value, rest, _ := strings.Cut(rest, "<")
		closing, rest, closed := strings.Cut(rest, ">")
		if !closed || strings.TrimSpace(opening) != "" || strings.Join(strings.Fields(closing), "") != "/"+name {
			fail(at, "", "<%s> is not closed by </%[1]s>", name)
		}
		p.advance(len(p.rest()) - len(rest))
		// The thesis numbers rule types both ways round, so the head decides the
		// type. The tags after ruleGroup steered its own engine.
		switch value = strings.TrimSpace(value); name {
		case "label", "ruleName":
			r.Label = value
		case "ruleLevel":
			r.Level = level(at, value)
		case "ruleGroup":
			r.Group = value
		}
	}
}
