package syntax

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/spelling"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// Aggregates are the names that an [Aggregate]'s Op can have.
var Aggregates = []string{"count", "sum", "min", "max", "union"}

// operators gives the built-in that each infix operator stands for.
var operators = map[string]string{
	"=": "equalValue", "!=": "notEqual", "<": "lessThan", "<=": "lessThanOrEqual", ">": "greaterThan", ">=": "greaterThanOrEqual",
	"+": "add", "-": "subtract", "*": "multiply", "/": "divide", "%": "modulo",
}

const maxDepth = 64

func (p *parser) descend() {
	if p.depth++; p.depth > maxDepth {
		fail(p.token.Span, "", "this rule is nested more than %d deep", maxDepth)
	}
}

func (p *parser) disjunction() Formula {
	parts := Or{p.conjunction()}
	for p.accept("∨", "or") {
		parts = append(parts, p.conjunction())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return parts
}

func (p *parser) conjunction() Formula {
	parts := And{p.condition()}
	for p.accept(",", "and") {
		parts = append(parts, p.condition())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return parts
}

func (p *parser) condition() Formula {
	p.descend()
	defer func() { p.depth-- }()
	first := p.token
	switch {
	case p.accept("not"):
		body := p.condition()
		return &Not{first.Span, p.since(first), body}
	case p.accept("¬"):
		a := p.atom()
		a.Denied = true
		return a
	case p.is("(") && !p.opensExpression():
		p.next()
		f := p.disjunction()
		p.expect(")")
		return f
	case p.atAggregate():
	case first.kind == word || first.kind == prefixed || first.kind == quoted || first.kind == iri:
		if after := p.peek(); after.kind != symbol || operators[after.value] == "" {
			return p.atom()
		}
	case first.kind == end || first.kind == symbol && !p.is("(") && !p.is("-"):
		p.expected("an atom, such as Ward(?x)")
	}
	return p.comparison()
}

// closing returns a scanner just after the bracket that closes one already
// read, and whether WHERE stands directly inside the two.
func closing(s scanner) (after scanner, where bool) {
	for depth := 1; depth > 0 && depth < maxDepth; {
		switch t := s.scan(); {
		case t.kind == end:
			return s, where
		case t.kind == symbol && t.value == "(":
			depth++
		case t.kind == symbol && t.value == ")":
			depth--
		case t.kind == word && depth == 1 && strings.EqualFold(t.value, "where"):
			where = true
		}
	}
	return s, where
}

// opensExpression tells "(?a + ?b) > 1" from "(A(?x) OR B(?x))".
func (p *parser) opensExpression() bool {
	s, _ := closing(p.scanner)
	after := s.scan()
	return after.kind == symbol && operators[after.value] != ""
}

func (p *parser) atAggregate() bool {
	s := p.scanner
	if p.token.kind != word || s.scan().value != "(" {
		return false
	}
	_, where := closing(s)
	return where
}

func (p *parser) atom() *Atom {
	t := p.token
	a := &Atom{Span: t.Span, Name: t.value}
	switch {
	case t.kind == iri:
		a.IRI = true
	case t.kind == quoted:
		a.Data = true
	case t.kind == prefixed:
		a.Name, a.IRI = p.expand(t)
		a.Data = strings.HasPrefix(t.value, ":") && !a.IRI
	case t.kind != word || isKeyword(t.value):
		p.expected("an atom, such as Ward(?x)")
	}
	p.next()
	p.expect("(")
	for !p.accept(")") {
		a.Args = append(a.Args, p.term(`a term or ")"`))
		p.accept(",")
	}
	if p.token.kind == symbol && p.token.Line == p.previous.Line && operators[p.token.value] != "" {
		fail(p.token.Span, "", "an atom has no value of its own: give %s a variable as its last argument, and use that", a.Name)
	}
	return a
}

// expand returns the IRI of a prefixed name, or else the plain name that it
// stands for. The thesis writes C: and NS: for the ontology at hand.
func (p *parser) expand(t token) (name string, isIRI bool) {
	prefix, local, _ := strings.Cut(t.value, ":")
	namespace, ok := p.prefixes[prefix]
	switch {
	case namespace == triples.Plain || !ok && (prefix == "C" || prefix == "NS"):
		if local == "" {
			fail(t.Span, "", "a name must follow %s", t.value)
		}
		return local, false
	case ok:
		return namespace + local, true
	}
	if near, ok := spelling.Closest(prefix, slices.Sorted(maps.Keys(p.prefixes))); ok {
		fail(t.Span, near+":"+local, "unknown prefix %q: did you mean %q?", prefix, near)
	}
	fail(t.Span, "", "unknown prefix %q: declare it with @prefix %[1]s: <...>", prefix)
	return "", false
}

func (p *parser) term(wanted string) Term {
	sign := 1.0
	if p.is("-") && p.peek().kind == number {
		p.next()
		sign = -1
	}
	t := p.token
	term := Term{Span: t.Span}
	switch {
	case t.kind == variable || t.kind == word && slices.Contains(p.declared, t.value):
		term.Variable = t.value
	case t.kind == number && len(t.value) > 1 && t.value[0] == '0' && isDigit(t.value[1]):
		term.Word = t.value // a code such as 06037
	case t.kind == number:
		f, err := strconv.ParseFloat(t.value, 64)
		if err != nil {
			fail(t.Span, "", "%s is too large a number", t.value)
		}
		term.Value = triples.NewNumber(sign * f)
	case t.kind == text:
		p.next()
		term.Value = p.literal(t.value)
		return term
	case t.kind == iri:
		term.Value = triples.NewIRI(t.value)
	case t.kind == prefixed:
		if name, isIRI := p.expand(t); isIRI {
			term.Value = triples.NewIRI(name)
		} else {
			term.Word = name
		}
	case t.kind == word && (t.value == "true" || t.value == "false"):
		term.Value = triples.NewBoolean(t.value == "true")
	case t.kind == quoted && t.value != "" || t.kind == word && p.peek().value != "(":
		term.Word = t.value
	default:
		p.expected(wanted)
	}
	p.next()
	return term
}

// literal reads the language or the datatype that may follow a text.
func (p *parser) literal(value string) triples.Term {
	switch {
	case p.is("@") && p.token.from == p.previous.to:
		p.next()
		return triples.Term{Kind: triples.Literal, Value: value, Language: strings.ToLower(p.next().value)}
	case p.accept("^^"):
		if p.token.kind != iri && p.token.kind != prefixed {
			p.expected("a datatype")
		}
		return triples.NewTyped(value, p.term("").Value.Value)
	}
	return triples.NewString(value)
}

// comparison reads "a < b", as built-in atoms that pass on hidden variables.
func (p *parser) comparison() Formula {
	var parts And
	left := p.sum(&parts)
	op := p.token
	if !p.accept("=", "!=", "<", "<=", ">", ">=") {
		p.expected("a comparison, such as = or <")
	}
	right := p.sum(&parts)
	if len(parts) == 1 && op.value == "=" && left.Variable != "" {
		// A union is no value to compare or copy, so it binds its variable directly.
		if a, ok := parts[0].(*Aggregate); ok && a.Op == "union" && a.Result == right {
			a.Result = left
			return a
		}
	}
	return append(parts, &Atom{Span: op.Span, Name: operators[op.value], Args: []Term{left, right}})
}

func (p *parser) sum(parts *And) Term {
	product := func(parts *And) Term { return p.chain(parts, p.factor, "*", "/", "%") }
	return p.chain(parts, product, "+", "-")
}

func (p *parser) chain(parts *And, operand func(*And) Term, ops ...string) Term {
	left := operand(parts)
	for p.accept(ops...) {
		op := p.previous
		right, result := operand(parts), p.hide(op.Span)
		*parts = append(*parts, &Atom{Span: op.Span, Name: operators[op.value], Args: []Term{left, right, result}})
		left = result
	}
	return left
}

// hide makes up a variable, with a name that no text can spell.
func (p *parser) hide(at Span) Term {
	p.hidden++
	return Term{Span: at, Variable: "#" + strconv.Itoa(p.hidden)}
}

func (p *parser) factor(parts *And) Term {
	p.descend()
	defer func() { p.depth-- }()
	if p.accept("(") {
		t := p.sum(parts)
		p.expect(")")
		return t
	}
	if !p.atAggregate() {
		return p.term("a value")
	}
	name := p.next()
	a := &Aggregate{Span: name.Span, Op: strings.ToLower(name.value), Result: p.hide(name.Span)}
	if !slices.Contains(Aggregates, a.Op) {
		unknown(name.Span, "aggregate", name.value, Aggregates)
	}
	p.expect("(")
	if a.Of = p.term("a variable"); a.Of.Variable == "" {
		fail(a.Of.Span, "", "%s needs a variable here", a.Op)
	}
	p.expect("where")
	a.Body = p.disjunction()
	p.expect(")")
	a.Text = p.since(name)
	*parts = append(*parts, a)
	return a.Result
}
