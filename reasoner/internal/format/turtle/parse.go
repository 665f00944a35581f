// Package turtle reads Turtle and N-Triples (RDF 1.1), and writes Turtle.
package turtle

import (
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// Parse adds the triples and prefixes of a Turtle text to g.
func Parse(g *rdf.Graph, text string) error {
	g.Prefixes = map[string]string{}
	p := parser{Graph: g, Cursor: format.Cursor{Text: text}, line: 1, base: g.Base, names: map[string]string{}}
	for p.more() {
		if !p.directive() {
			p.statement()
		}
	}
	return p.result()
}

// ParseNTriples adds the triples of an N-Triples text to g. It refuses what
// only Turtle allows.
func ParseNTriples(g *rdf.Graph, text string) error {
	p := parser{Graph: g, Cursor: format.Cursor{Text: text}, line: 1, strict: true}
	for last := 0; p.more(); last = p.line {
		line := p.line
		if line == last {
			p.Expected("the end of the line")
		}
		subject, predicate, object := p.node("a subject"), p.iri("a predicate"), triples.Term{}
		if p.peek() == '"' {
			object = p.literal()
		} else {
			object = p.node("an object")
		}
		if p.expect('.', `"."`); p.line != line {
			p.Fail("in N-Triples a triple must be on one line")
		}
		g.Add(subject, predicate, object, line)
	}
	return p.result()
}

type parser struct {
	*rdf.Graph
	format.Cursor
	line, depth int
	base        string
	// strict allows only N-Triples.
	strict bool
	// names holds the IRI of each prefixed name, so that its uses share one string.
	names map[string]string
}

func (p *parser) result() error {
	if p.Err != nil {
		return p.Err
	}
	return nil
}

func (p *parser) namespace() string {
	iri := p.reference()
	if len(iri) > format.MaxName {
		p.Fail("%s", format.LongName("the namespace", iri))
	}
	return iri
}

func (p *parser) directive() bool {
	start := p.Pos
	marked := p.take('@')
	from := p.Pos
	word := p.name(false)
	if !marked && !strings.HasPrefix(p.Text[p.Pos:], ":") {
		word = strings.ToLower(word)
	} else if !marked || from != start+1 {
		word = ""
	}
	switch word {
	case "prefix":
		p.peek()
		prefix := p.name(false)
		if !strings.HasPrefix(p.Text[p.Pos:], ":") {
			p.Expected(`a prefix and ":"`)
		}
		p.take(':')
		p.Prefixes[prefix] = p.namespace()
		if len(p.names) > 0 {
			p.names = map[string]string{}
		}
	case "base":
		p.base = p.namespace()
	default:
		if p.Pos = start; marked {
			p.Expected("@prefix or @base")
		}
		return false
	}
	if marked {
		p.expect('.', `"."`)
	}
	return true
}

func (p *parser) statement() {
	var subject triples.Term
	before := len(p.Triples)
	switch p.peek() {
	case '[':
		if subject = p.bracketed(); len(p.Triples) > before && p.take('.') {
			return
		}
	case '(':
		subject = p.collection()
	default:
		subject = p.node("a subject")
	}
	p.properties(subject)
	p.expect('.', `".", ";" or ","`)
}

func (p *parser) properties(subject triples.Term) {
	for p.Err == nil {
		predicate := rdf.Type
		if !p.keyword("a") {
			predicate = p.iri("a predicate")
		}
		for more := true; more; more = p.take(',') {
			p.peek()
			line := p.line
			p.Add(subject, predicate, p.object(), line)
		}
		if !p.take(';') {
			return
		}
		for p.take(';') {
		}
		if c := p.peek(); c == '.' || c == ']' {
			return
		}
	}
}

func (p *parser) object() triples.Term {
	switch c := p.peek(); {
	case c == '[':
		return p.bracketed()
	case c == '(':
		return p.collection()
	case c == '"' || c == '\'':
		return p.literal()
	case c-'0' <= 9 || c == '+' || c == '-' || c == '.':
		return p.number()
	case p.keyword("true"):
		return triples.NewBoolean(true)
	case p.keyword("false"):
		return triples.NewBoolean(false)
	}
	return p.node("an object")
}

// descend passes an opening bracket.
func (p *parser) descend() {
	p.Pos++
	if p.depth++; p.depth > format.MaxDepth {
		p.Fail("the brackets are nested more than %d deep", format.MaxDepth)
	}
}

func (p *parser) bracketed() triples.Term {
	p.descend()
	node := p.Blank()
	if !p.take(']') {
		p.properties(node)
		p.expect(']', `"]", ";" or ","`)
	}
	p.depth--
	return node
}

func (p *parser) collection() triples.Term {
	p.descend()
	line := p.line
	var items []triples.Term
	for p.Err == nil && !p.take(')') {
		items = append(items, p.object())
	}
	p.depth--
	return p.List(items, line)
}
