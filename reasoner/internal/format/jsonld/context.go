package jsonld

import (
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
)

// A context says what the keys and values below it stand for.
type context struct {
	base, vocabulary, language string
	// terms are those defined here. The others are looked up in outer.
	terms map[string]*term
	outer *context
	// pending are the definitions not yet read, since one may use a later one.
	pending map[string]*value
	depth   int
}

type term struct {
	// iri may also be a keyword, or empty for a term that is switched off.
	iri, datatype string
	language      *value
	reverse       bool
	containers    map[string]bool
	scoped        *value
}

// schemaOrg is the one remote context that is known by heart: all but a few of
// its terms are those of one vocabulary.
const schemaOrg = "http://schema.org/"

// extend returns c with a local context applied, which may be nil.
func (p *parser) extend(c *context, local *value) *context {
	for _, v := range local.items() {
		key := extension{c, v}
		if p.contexts[key] == nil {
			p.contexts[key] = p.readContext(c, v)
		}
		c = p.contexts[key]
	}
	return c
}

// An extension is remembered, because a scoped context applies at every use of its term.
type extension struct {
	outer *context
	local *value
}

func (p *parser) readContext(outer *context, v *value) *context {
	c := &context{base: outer.base, vocabulary: outer.vocabulary, language: outer.language, outer: outer, depth: outer.depth + 1, terms: map[string]*term{}}
	_, host, _ := strings.Cut(v.text, "://")
	switch {
	case c.depth > format.MaxDepth:
		p.fail(v, "more than %d contexts apply at once", format.MaxDepth)
		return outer
	case v.kind == 'n':
		return &context{base: p.Base}
	case host == "schema.org" || strings.HasPrefix(host, "schema.org/"):
		c.vocabulary = schemaOrg
		c.terms = map[string]*term{"id": {iri: "@id"}, "type": {iri: "@type"}, "schema": {iri: schemaOrg}}
		for name := range strings.FieldsSeq("containedIn containedInPlace containsPlace sameAs url geoContains geoCoveredBy geoCovers " +
			"geoCrosses geoDisjoint geoEquals geoIntersects geoOverlaps geoTouches geoWithin") {
			c.terms[name] = &term{iri: schemaOrg + name, datatype: "@id"}
		}
		return c
	case v.kind == '"' || v.member("@import") != nil:
		p.fail(v, "the context %s is not in the file, and nothing is fetched: paste it in place of its address", format.Quote(v.text+v.member("@import").asString()))
	case v.kind != '{':
		p.fail(v, "a context must be an object")
	}
	c.pending = map[string]*value{}
	for _, m := range v.parts {
		if !strings.HasPrefix(m.key, "@") {
			c.pending[m.key] = m
		}
	}
	if m := v.member("@base"); m != nil {
		c.base = rdf.Resolve(c.base, m.asString())
	}
	if m := v.member("@language"); m != nil {
		c.language = m.asString()
	}
	if m := v.member("@vocab"); m != nil && m.kind == '"' {
		c.vocabulary = rdf.Resolve(c.base, c.expand(m.text, outer.vocabulary != ""))
		clear(c.terms) // any that were read on the way lacked the vocabulary
		for _, m := range v.parts {
			if !strings.HasPrefix(m.key, "@") {
				c.pending[m.key] = m
			}
		}
	} else if m != nil {
		c.vocabulary = ""
	}
	longest := format.Longest(c.base, c.vocabulary, c.language)
	for i := 0; i < len(v.parts) && len(longest) <= format.MaxName; i++ {
		key := v.parts[i].key
		if t := c.lookup(key); t != nil {
			longest = format.Longest(longest, t.iri, t.datatype, t.language.asString())
			if t.containers == nil && strings.HasSuffix(t.iri, "#") || strings.HasSuffix(t.iri, "/") {
				p.Prefixes[key] = t.iri
			}
		}
	}
	if len(longest) > format.MaxName {
		p.fail(v, "%s", format.LongName("the definition", longest))
		return outer
	}
	return c
}

// lookup returns the definition of a term, or nil.
func (c *context) lookup(name string) *term {
	for ; c != nil; c = c.outer {
		// The depth stops a chain of definitions from exhausting the stack.
		if v := c.pending[name]; v != nil && c.depth < 2*format.MaxDepth {
			delete(c.pending, name)
			c.depth++
			c.terms[name] = c.define(name, v)
			c.depth--
		}
		if t := c.terms[name]; t != nil {
			return t
		}
	}
	return nil
}

func (c *context) define(name string, v *value) *term {
	t := &term{language: v.member("@language"), scoped: v.member("@context")}
	id := v.member("@id")
	if reverse := v.member("@reverse"); reverse != nil {
		id, t.reverse = reverse, true
	} else if v.kind != '{' {
		id = v
	}
	switch {
	case id != nil && id.kind == '"':
		t.iri = c.expand(id.text, true)
	case id == nil && !strings.Contains(name, ":"):
		t.iri = c.vocabulary + name
	case id == nil:
		t.iri = c.expand(name, false)
	}
	if datatype := v.member("@type").asString(); datatype != "" {
		t.datatype = c.expand(datatype, true)
	}
	for _, container := range v.member("@container").items() {
		if t.containers == nil {
			t.containers = map[string]bool{}
		}
		t.containers[container.text] = true
	}
	return t
}

// expand replaces a prefix, and with vocabulary also a term. The result may
// still be relative.
func (c *context) expand(text string, vocabulary bool) string {
	if strings.HasPrefix(text, "@") {
		return text
	}
	if vocabulary {
		if t := c.lookup(text); t != nil {
			return t.iri
		}
	}
	prefix, suffix, compact := strings.Cut(text, ":")
	if compact && prefix != "_" && !strings.HasPrefix(suffix, "//") {
		if t := c.lookup(prefix); t != nil && t.iri != "" {
			return t.iri + suffix
		}
	}
	if vocabulary && !compact {
		return c.vocabulary + text
	}
	return text
}
