// Package jsonld reads JSON-LD whose context is in the file.
//
// It goes straight from the JSON to triples. Named graphs are merged into one.
package jsonld

import (
	"math"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/jsontext"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// Parse adds the triples and prefixes of a text to g. It counts in dropped the
// members that the context gives no meaning.
func Parse(g *rdf.Graph, text string, dropped *format.Tally) error {
	s := jsontext.New(text)
	root := parseValue(&s)
	if err := s.End(); err != nil {
		return err
	}
	g.Prefixes = map[string]string{}
	p := parser{Graph: g, dropped: dropped, contexts: map[extension]*context{}}
	p.values(&context{base: g.Base}, &term{}, root)
	return p.err
}

// A parser keeps its first error.
type parser struct {
	*rdf.Graph
	dropped  *format.Tally
	contexts map[extension]*context
	err      error
}

func (p *parser) fail(v *value, message string, args ...any) {
	if p.err == nil {
		p.err = format.Errorf(v.line, message, args...)
	}
}

func (p *parser) resource(c *context, text string, vocabulary bool) triples.Term {
	iri := c.expand(text, vocabulary)
	if label, blank := strings.CutPrefix(iri, "_:"); blank {
		return p.Labelled(label)
	}
	return triples.NewIRI(rdf.Resolve(c.base, iri))
}

// keyword returns the member of an object that stands for a keyword, or nil.
func keyword(c *context, object *value, word string) *value {
	for _, m := range object.parts {
		if t := c.lookup(m.key); m.key == word || t != nil && t.iri == word {
			return m
		}
	}
	return nil
}

// values returns the terms that v stands for as the value of t.
func (p *parser) values(c *context, t *term, v *value) (terms []triples.Term) {
	switch {
	case v.kind == 'n':
		return nil
	case v.kind == '[':
		for _, item := range v.parts {
			terms = append(terms, p.values(c, t, item)...)
		}
		return terms
	case v.kind == '"' && (t.datatype == "@id" || t.datatype == "@vocab"):
		return append(terms, p.resource(c, v.text, t.datatype == "@vocab"))
	case v.kind != '{' && t.language != nil:
		return append(terms, scalar(v, t.datatype, t.language.asString()))
	case v.kind != '{':
		return append(terms, scalar(v, t.datatype, c.language))
	}
	c = p.extend(c, v.member("@context"))
	if list := keyword(c, v, "@list"); list != nil {
		return append(terms, p.list(c, t, list))
	}
	if set := keyword(c, v, "@set"); set != nil {
		return p.values(c, t, set)
	}
	content := keyword(c, v, "@value")
	if content == nil {
		return append(terms, p.node(c, v, triples.Term{}))
	}
	datatype := keyword(c, v, "@type").asString()
	if datatype != "" {
		datatype = c.expand(datatype, true)
	}
	switch {
	case datatype == "@json":
		return append(terms, jsonLiteral(content))
	case content.kind == '{' || content.kind == '[':
		p.fail(content, "@value must be a string, a number or a boolean")
	case content.kind != 'n':
		return append(terms, scalar(content, datatype, keyword(c, v, "@language").asString()))
	}
	return nil
}

func (p *parser) list(c *context, t *term, v *value) triples.Term {
	var items []triples.Term
	for _, item := range v.items() {
		if item.kind == '[' {
			items = append(items, p.list(c, t, item))
		} else {
			items = append(items, p.values(c, t, item)...)
		}
	}
	return p.List(items, v.line)
}

func jsonLiteral(v *value) triples.Term {
	return triples.NewTyped(string(v.appendJSON(nil)), triples.RDF+"JSON")
}

func scalar(v *value, datatype, language string) triples.Term {
	if strings.HasPrefix(datatype, "@") {
		datatype = ""
	}
	text, natural := v.text, "boolean"
	switch x, _ := strconv.ParseFloat(text, 64); {
	case v.kind == '"' && datatype == "":
		return rdf.Tagged(text, language)
	case v.kind != '0':
	case x == math.Trunc(x) && math.Abs(x) < 1e21 && datatype != triples.XSD+"double":
		if natural = "integer"; strings.ContainsAny(text, ".eE") {
			text = strconv.FormatFloat(x, 'f', -1, 64)
		}
	default:
		natural = "double"
	}
	if datatype == "" {
		datatype = triples.XSD + natural
	}
	return triples.NewTyped(text, datatype)
}

// node reads a node object. subject, if set, names it when it has no @id.
func (p *parser) node(c *context, v *value, subject triples.Term) triples.Term {
	if id := keyword(c, v, "@id"); id != nil {
		if id.kind != '"' {
			p.fail(id, "@id must be a string")
		}
		subject = p.resource(c, id.text, false)
	} else if subject.Kind == 0 {
		subject = p.Blank()
	}
	// The context of a type holds for this node's members, not for nodes within them.
	own := c
	for _, class := range keyword(c, v, "@type").items() {
		p.Add(subject, rdf.Type, p.resource(c, class.text, true), class.line)
		if t := c.lookup(class.text); t != nil {
			own = p.extend(own, t.scoped)
		}
	}
	p.members(own, c, v, subject, false)
	return subject
}

func (p *parser) members(own, inherited *context, v *value, subject triples.Term, reverse bool) {
	for _, m := range v.parts {
		t := own.lookup(m.key)
		if t == nil {
			t = &term{iri: own.expand(m.key, true)}
		}
		switch {
		case t.iri == "@graph" || t.iri == "@included":
			p.values(inherited, &term{}, m)
		case t.iri == "@reverse" || t.iri == "@nest":
			for _, item := range m.items() {
				p.members(own, inherited, item, subject, t.iri == "@reverse")
			}
		case t.iri == "" || t.iri[0] == '@':
		case !rdf.IsAbsolute(t.iri):
			p.dropped.Add(m.line, "the member %s was passed over, since the context does not define it", format.Quote(m.key))
		default:
			for _, item := range m.split(t) {
				for _, object := range p.objects(p.extend(inherited, t.scoped), t, item) {
					if t.reverse == reverse {
						p.Add(subject, triples.NewIRI(t.iri), object, item.line)
					} else if object.Kind != triples.Literal {
						p.Add(object, triples.NewIRI(t.iri), subject, item.line)
					}
				}
			}
		}
	}
}

// split parts an array into its items, so that each triple gets its own line,
// unless the array as a whole is the value.
func (v *value) split(t *term) []*value {
	if t.datatype == "@json" || t.containers["@list"] {
		return []*value{v}
	}
	return v.items()
}

// objects is values with regard to the container that t declares.
func (p *parser) objects(c *context, t *term, v *value) (terms []triples.Term) {
	in := t.containers
	switch {
	case t.datatype == "@json":
		return append(terms, jsonLiteral(v))
	case in["@list"] && v.kind != 'n' && (v.kind != '{' || keyword(c, v, "@list") == nil):
		return append(terms, p.list(c, t, v))
	case v.kind != '{' || !in["@language"] && !in["@index"] && !in["@id"] && !in["@type"]:
		return p.values(c, t, v)
	}
	for _, entry := range v.parts {
		keyed := entry.key != "@none"
		for _, item := range entry.items() {
			switch {
			case in["@language"] && item.kind == '"' && keyed:
				terms = append(terms, rdf.Tagged(item.text, entry.key))
			case in["@id"] && item.kind == '{' && keyed:
				terms = append(terms, p.node(p.extend(c, item.member("@context")), item, p.resource(c, entry.key, false)))
			default:
				for _, object := range p.values(c, t, item) {
					if terms = append(terms, object); in["@type"] && keyed && object.Kind != triples.Literal {
						p.Add(object, rdf.Type, p.resource(c, entry.key, true), item.line)
					}
				}
			}
		}
	}
	return terms
}
