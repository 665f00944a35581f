package xmltree

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/merestone/merestone/reasoner/internal/format"
)

type entity struct {
	value    string
	external bool
}

// doctype reads a document type for the sake of its general entities.
func (p *parser) doctype() bool {
	if !p.take("<!DOCTYPE") {
		return false
	}
	p.entities = map[string]entity{}
	if p.declaration("[>") == '>' {
		return true
	}
	for p.space(); p.Err == nil && !p.take("]"); p.space() {
		switch {
		case p.aside():
		case p.take("<!ENTITY"):
			p.entity()
		case p.take("<!"):
			p.declaration(">")
		case p.at("%"):
			p.Fail("parameter entities are not supported")
		default:
			p.Expected("a declaration")
		}
	}
	p.declaration(">")
	return true
}

// declaration passes all up to and including one of the ends outside quotes,
// and returns that end.
func (p *parser) declaration(ends string) byte {
	for p.Pos < len(p.Text) {
		if c := p.Text[p.Pos]; c == '"' || c == '\'' {
			p.quoted()
		} else if p.Pos++; strings.IndexByte(ends, c) >= 0 {
			return c
		}
	}
	p.Fail("the DOCTYPE is never closed")
	return '>'
}

func (p *parser) entity() {
	if p.space(); !p.at("%") {
		name := p.word()
		p.space()
		e := entity{external: p.at("SYSTEM") || p.at("PUBLIC")}
		if !e.external {
			e.value = p.quoted()
		}
		if _, declared := p.entities[name]; !declared {
			p.entities[name] = e
		}
	}
	p.declaration(">")
}

var predefined = map[string]string{"lt": "<", "gt": ">", "amp": "&", "quot": `"`, "apos": "'"}

// expand replaces the references in text, which stands at an offset.
func (p *parser) expand(text string, offset int) string {
	if p.Err != nil || !strings.Contains(text, "&") {
		return text
	}
	var out strings.Builder
	if at, problem := p.expandInto(&out, text, 0); problem != "" {
		p.Pos = offset + at
		p.Fail("%s", problem)
	}
	return out.String()
}

const maxEntityDepth = 16

func (p *parser) expandInto(out *strings.Builder, text string, depth int) (at int, problem string) {
	for rest := text; ; {
		before, after, found := strings.Cut(rest, "&")
		if out.WriteString(before); !found {
			return 0, ""
		}
		at = len(text) - len(after) - 1
		var name string
		if name, rest, found = strings.Cut(after, ";"); !found || strings.ContainsAny(name, " \n&") {
			return at, `a bare "&" must be written "&amp;"`
		}
		e, declared := p.entities[name]
		switch {
		case predefined[name] != "":
			out.WriteString(predefined[name])
		case strings.HasPrefix(name, "#"):
			digits, base := name[1:], 10
			if hex, ok := strings.CutPrefix(digits, "x"); ok {
				digits, base = hex, 16
			}
			code, err := strconv.ParseUint(digits, base, 31)
			if err != nil || code == 0 || !utf8.ValidRune(rune(code)) {
				return at, format.Quote("&"+name+";") + " is not a character"
			}
			out.WriteRune(rune(code))
		case !declared:
			return at, "the entity " + format.Quote(name) + " is not declared"
		case e.external:
			return at, "the entity " + format.Quote(name) + " is external, and nothing outside the file is ever read"
		case strings.Contains(e.value, "<"):
			return at, "the entity " + format.Quote(name) + " holds markup, which is not supported"
		default:
			if p.budget -= len(e.value) + 1; p.budget < 0 || depth >= maxEntityDepth {
				return at, "the entities refer to themselves, or expand to more than ten times the size of the file"
			}
			if _, problem = p.expandInto(out, e.value, depth+1); problem != "" {
				return at, problem
			}
		}
	}
}
