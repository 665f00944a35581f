package sparql

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
	"github.com/merestone/merestone/reasoner/internal/spelling"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// Everything that reads a tree recurses, on a stack that is small in a browser.
// So a query is limited in depth, and in parts other than the rows of VALUES.
const (
	maxDepth = 64
	maxParts = 500
)

type parser struct {
	scanner
	token, previous token
	base            string
	prefixes        map[string]string
	hidden          int
	depth, parts    int
}

// Parse reads a query. prefixes are known besides those that it declares. An
// error is a [syntax.Problem].
func Parse(source string, prefixes map[string]string) (q *Query, err error) {
	defer func() {
		r := recover()
		if problem, ok := r.(syntax.Problem); ok {
			q, err = nil, problem
		} else if r != nil {
			panic(r)
		}
	}()
	p := &parser{scanner: scanner{source: source, line: 1, column: 1}, prefixes: map[string]string{}}
	maps.Copy(p.prefixes, prefixes)
	maps.Copy(p.prefixes, triples.Prefixes())
	p.next()
	p.prologue()
	if q = p.query(); p.token.kind != end {
		p.expected("the end of the query")
	}
	return q, nil
}

func (p *parser) next() token {
	p.previous, p.token = p.token, p.scan()
	return p.previous
}

func (p *parser) is(spellings ...string) bool {
	return (p.token.kind == symbol || p.token.kind == keyword) &&
		slices.ContainsFunc(spellings, func(s string) bool { return strings.EqualFold(s, p.token.value) })
}

func (p *parser) accept(spellings ...string) bool {
	if !p.is(spellings...) {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(s string) {
	if !p.accept(s) {
		p.expected(strconv.Quote(s))
	}
}

var keywords = strings.Fields("PREFIX BASE SELECT ASK CONSTRUCT DISTINCT WHERE FILTER OPTIONAL UNION MINUS BIND VALUES GROUP HAVING ORDER LIMIT OFFSET")

// unsupported gives the reason for each keyword that is refused.
func unsupported(word string) string {
	switch word {
	case "DESCRIBE":
		return "use SELECT or CONSTRUCT"
	case "FROM", "GRAPH", "NAMED":
		return "a scene is one graph; use :layer to tell its files apart"
	case "SERVICE":
		return "a query never leaves the scene"
	case "INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "COPY", "MOVE", "ADD", "WITH":
		return "a query cannot change the scene"
	}
	return ""
}

func (p *parser) expected(what string) {
	t := p.token
	switch word := strings.ToUpper(t.value); {
	case t.kind == end && p.previous.Line == 0:
		fail(t.Span, "", "the query is empty")
	case t.kind == end:
		fail(p.previous.Span, "", "expected %s after this, but the query ends", what)
	case t.kind != keyword || slices.Contains(keywords, word):
	case unsupported(word) != "":
		fail(t.Span, "", "%s is not supported: %s", word, unsupported(word))
	default:
		if near, ok := spelling.Closest(word, keywords); ok {
			fail(t.Span, near, "unknown word %q: did you mean %s?", t.value, near)
		} else if strings.Contains(what, "term") {
			fail(t.Span, ":"+t.value, "a name needs a colon: did you mean :%s?", t.value)
		}
	}
	fail(t.Span, "", "expected %s, not %.40s", what, p.source[t.from:t.to])
}

// descend counts a level of nesting, until the function that it returns is called.
func (p *parser) descend() func() {
	if p.depth++; p.depth > maxDepth {
		fail(p.token.Span, "", "the query is nested more than %d deep", maxDepth)
	}
	return func() { p.depth-- }
}

func (p *parser) count() {
	if p.parts++; p.parts > maxParts {
		fail(p.token.Span, "", "the query has more than %d patterns and operators; VALUES and IN take long lists", maxParts)
	}
}

func (p *parser) prologue() {
	address := func() string {
		if p.token.kind != iri {
			p.expected("an IRI in angle brackets")
		}
		return rdf.Resolve(p.base, p.next().value)
	}
	for p.is("BASE", "PREFIX") {
		if strings.EqualFold(p.next().value, "BASE") {
			p.base = address()
			continue
		}
		prefix, ok := strings.CutSuffix(p.token.value, ":")
		if !ok || p.token.kind != prefixed {
			p.expected("a prefix and its colon")
		}
		p.next()
		p.prefixes[prefix] = address()
	}
}

func (p *parser) query() *Query {
	q := &Query{Form: strings.ToLower(p.token.value), Limit: -1}
	short := false
	switch {
	case p.accept("SELECT"):
		p.columns(q)
	case p.accept("CONSTRUCT"):
		if short = p.is("WHERE"); !short {
			start := p.token.Span
			q.Template = template(start, p.group())
		}
	case !p.accept("ASK"):
		p.expected("SELECT, ASK or CONSTRUCT")
	}
	p.accept("WHERE")
	start := p.token.Span
	if q.Where = p.group(); short {
		q.Template = template(start, q.Where)
	}
	p.modifiers(q)
	if p.accept("VALUES") {
		q.Where = &Group{Elements: []Element{p.values(), q.Where}}
	}
	return q
}

func template(at syntax.Span, g *Group) (all []*Triple) {
	for _, e := range g.Elements {
		if t, ok := e.(*Triple); ok && t.Except == nil {
			all = append(all, t)
		}
	}
	if len(all) < len(g.Elements)+len(g.Filters) {
		fail(at, "", "a template holds only triples")
	}
	return all
}

func (p *parser) columns(q *Query) {
	if q.Distinct = p.accept("DISTINCT", "REDUCED"); p.accept("*") {
		return
	}
	for len(q.Columns) == 0 || p.token.kind == variable || p.is("(") {
		if p.count(); p.is("(") {
			q.Columns = append(q.Columns, p.binding(true))
		} else {
			q.Columns = append(q.Columns, Bind{Node: p.variable()})
		}
	}
}

// binding reads "(expression AS ?variable)".
func (p *parser) binding(named bool) (b Bind) {
	p.expect("(")
	if b.Expression = p.expression(); named || p.is("AS") {
		p.expect("AS")
		b.Node = p.variable()
	}
	p.expect(")")
	return b
}

func (p *parser) modifiers(q *Query) {
	// A list of conditions has at least one, and runs until the next clause.
	each := func(read func()) {
		for read(); p.token.kind != end && !p.is("}", "HAVING", "ORDER", "LIMIT", "OFFSET", "VALUES"); {
			p.count()
			read()
		}
	}
	if p.accept("GROUP") {
		p.expect("BY")
		each(func() {
			var key Bind
			if p.is("(") {
				key = p.binding(false)
			} else {
				key.Expression = p.primary()
			}
			if key.Variable == "" && key.Expression.Op == "" {
				key.Node = key.Expression.Node
			}
			q.GroupBy = append(q.GroupBy, key)
		})
	}
	if p.accept("HAVING") {
		each(func() { q.Having = append(q.Having, p.primary()) })
	}
	if p.accept("ORDER") {
		p.expect("BY")
		each(func() {
			descending := p.is("DESC")
			p.accept("ASC", "DESC")
			q.OrderBy = append(q.OrderBy, Order{p.primary(), descending})
		})
	}
	for p.is("LIMIT", "OFFSET") {
		to := &q.Offset
		if strings.EqualFold(p.next().value, "LIMIT") {
			to = &q.Limit
		}
		var err error
		if *to, err = strconv.Atoi(p.token.value); err != nil || p.token.kind != number {
			p.expected("a whole number")
		}
		p.next()
	}
}

func (p *parser) variable() Node {
	if p.token.kind != variable {
		p.expected("a variable")
	}
	return p.node()
}

func (p *parser) hide() Node {
	p.hidden++
	return Node{Span: p.token.Span, Variable: Hidden + strconv.Itoa(p.hidden)}
}

func (p *parser) node() Node {
	sign := ""
	if p.accept("+", "-") {
		if sign = p.previous.value; p.token.kind != number {
			p.expected("a number")
		}
	}
	t := p.token
	n := Node{Span: t.Span}
	switch {
	case t.kind == variable:
		n.Variable = t.value
	case t.kind == prefixed && strings.HasPrefix(t.value, "_:"):
		n.Variable = Hidden + t.value
	case t.kind == prefixed:
		n.Term = p.expand(t)
	case t.kind == iri:
		n.Term = triples.NewIRI(rdf.Resolve(p.base, t.value))
	case t.kind == number && strings.ContainsAny(t.value, "eE"):
		n.Term = triples.NewTyped(sign+t.value, triples.XSD+"double")
	case t.kind == number && strings.Contains(t.value, "."):
		n.Term = triples.NewTyped(sign+t.value, triples.XSD+"decimal")
	case t.kind == number:
		n.Term = triples.NewTyped(sign+t.value, triples.XSD+"integer")
	case p.is("true", "false"):
		n.Term = triples.NewBoolean(p.is("true"))
	case t.kind == text:
		n.Term = triples.NewString(t.value)
	default:
		p.expected("a term")
	}
	if p.next(); t.kind == text && p.token.kind == language {
		n.Term.Language = strings.ToLower(p.next().value)
	} else if t.kind == text && p.accept("^^") {
		n.Term = triples.NewTyped(t.value, p.iri("a datatype").Term.Value)
	}
	return n
}

func (p *parser) iri(what string) Node {
	if p.token.kind != iri && p.token.kind != prefixed || strings.HasPrefix(p.token.value, "_:") {
		p.expected(what)
	}
	return p.node()
}

func (p *parser) expand(t token) triples.Term {
	prefix, local, _ := strings.Cut(t.value, ":")
	namespace, ok := p.prefixes[prefix]
	if namespace == triples.Plain {
		return triples.PlainIRI(triples.LocalName(triples.Plain + local))
	} else if ok {
		return triples.NewIRI(namespace + local)
	}
	if near, ok := spelling.Closest(prefix, slices.Sorted(maps.Keys(p.prefixes))); ok {
		fail(t.Span, near+":"+local, "unknown prefix %q: did you mean %q?", prefix, near)
	}
	fail(t.Span, "", "unknown prefix %q: declare it with PREFIX %[1]s: <...>", prefix)
	return triples.Term{}
}
