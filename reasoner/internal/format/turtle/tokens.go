package turtle

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

func (p *parser) fail(message string, args ...any) {
	if p.err == nil {
		p.err = format.ErrorAt(p.text, p.pos, message, args...)
	}
	p.pos = len(p.text)
}

func (p *parser) expected(what string) {
	p.fail("expected %s, found %s", what, format.Found(p.text[p.pos:]))
}

// peek passes white space and comments, and returns the next byte or 0.
func (p *parser) peek() byte {
	for comment := false; p.pos < len(p.text); p.pos++ {
		switch c := p.text[p.pos]; {
		case c == '\n' || c == '\r':
			if comment = false; c == '\n' || p.byteAt(p.pos+1) != '\n' {
				p.line++
			}
		case c == '#':
			comment = true
		case !comment && c != ' ' && c != '\t':
			return c
		}
	}
	return 0
}

func (p *parser) byteAt(i int) byte {
	if i >= len(p.text) {
		return 0
	}
	return p.text[i]
}

func (p *parser) more() bool { return p.peek() != 0 || p.pos < len(p.text) }

func (p *parser) take(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.pos++
	return true
}

func (p *parser) expect(c byte, what string) {
	if !p.take(c) {
		p.expected(what)
	}
}

// keyword passes a word that is not the start of a prefixed name.
func (p *parser) keyword(word string) bool {
	if p.peek() != word[0] {
		return false
	}
	start := p.pos
	if p.name(false) == word && p.byteAt(p.pos) != ':' {
		return true
	}
	p.pos = start
	return false
}

// name reads a prefix, or the label of a blank node, which may also start with
// a digit or an underscore.
func (p *parser) name(label bool) string {
	start := p.pos
	for i, r := range p.text[start:] {
		if i == 0 && !(rdf.IsNameStart(r) && r != '_' || label && (r == '_' || r >= '0' && r <= '9')) || !rdf.IsNamePart(r) && r != '.' {
			break
		}
		if r != '.' {
			p.pos = start + i + utf8.RuneLen(r)
		}
	}
	return p.text[start:p.pos]
}

func (p *parser) node(what string) triples.Term {
	if p.peek() != '_' || p.byteAt(p.pos+1) != ':' {
		return p.iri(what)
	}
	p.pos += 2
	label := p.name(true)
	if label == "" {
		p.expected("the label of a blank node")
	}
	return p.Labelled(label)
}

func (p *parser) iri(what string) triples.Term {
	if p.peek() == '<' {
		return triples.NewIRI(p.reference())
	}
	start := p.pos
	prefix := p.name(false)
	if p.byteAt(p.pos) != ':' || p.strict {
		p.pos = start
		p.expected(what)
		return triples.Term{}
	}
	p.pos++
	local := p.local()
	iri, ok := p.names[p.text[start:p.pos]]
	if !ok {
		space, declared := p.Prefixes[prefix]
		if !declared {
			p.pos = start
			p.fail("the prefix %q is not declared: add a line such as @prefix %s: <…> .", prefix+":", prefix)
		}
		iri = space + strings.ReplaceAll(local, `\`, "")
		p.names[p.text[start:p.pos]] = iri
	}
	return triples.NewIRI(iri)
}

// local reads what follows a prefix, with its backslashes.
func (p *parser) local() string {
	start := p.pos
	for i := start; i < len(p.text); {
		r, size := utf8.DecodeRuneInString(p.text[i:])
		switch {
		case r == '\\' && strings.IndexByte("_~.-!$&'()*+,;=/?#@%", p.byteAt(i+1)) >= 0:
			size = 2
		case r == '%' && isHex(p.byteAt(i+1)) && isHex(p.byteAt(i+2)):
			size = 3
		case r == ':' || r >= '0' && r <= '9' || rdf.IsNameStart(r) || i > start && (r == '.' || rdf.IsNamePart(r)):
		default:
			return p.text[start:p.pos]
		}
		if i += size; r != '.' {
			p.pos = i
		}
	}
	return p.text[start:p.pos]
}

func isHex(c byte) bool { return c-'0' <= 9 || c|0x20-'a' < 6 }

// forbidden reports whether an IRI cannot hold r.
func forbidden(r rune) bool {
	return r <= ' ' || r == '<' || r == '>' || r == '"' || r == '{' || r == '}' || r == '|' || r == '^' || r == '`' || r == '\\'
}

// reference reads an IRI in angle brackets, and resolves it.
func (p *parser) reference() string {
	p.expect('<', "an IRI in angle brackets")
	var unescaped []byte
	for open, start := p.pos, p.pos; p.pos < len(p.text); {
		at, r := p.pos, rune(p.text[p.pos])
		switch r {
		case '>':
			iri := p.text[start:p.pos]
			if unescaped != nil {
				iri = string(append(unescaped, iri...))
			}
			if p.pos++; p.strict && !rdf.IsAbsolute(iri) {
				p.pos = open
				p.fail("N-Triples allows only absolute IRIs")
			}
			return rdf.Resolve(p.base, iri)
		case '\\':
			r = p.codePoint()
			unescaped = utf8.AppendRune(append(unescaped, p.text[start:at]...), r)
			start = p.pos
		default:
			p.pos++
		}
		if forbidden(r) {
			p.pos = at
			p.fail("an IRI cannot hold %q", r)
		}
	}
	p.expected(`">"`)
	return ""
}

// codePoint reads \uXXXX or \UXXXXXXXX.
func (p *parser) codePoint() rune {
	size := 6
	if p.byteAt(p.pos+1) == 'U' {
		size = 10
	}
	escape := p.text[p.pos:min(p.pos+size, len(p.text))]
	if len(escape) == size && escape[1]|0x20 == 'u' {
		if code, err := strconv.ParseUint(escape[2:], 16, 31); err == nil && utf8.ValidRune(rune(code)) {
			p.pos += size
			return rune(code)
		}
	}
	p.fail("%s does not begin with a valid escape", format.Quote(escape))
	return 0
}

func (p *parser) literal() triples.Term {
	text := p.quoted()
	if p.take('@') {
		start := p.pos
		for hyphen := false; ; p.pos++ {
			c := p.byteAt(p.pos)
			if hyphen = hyphen || c == '-' && p.pos > start; c|0x20-'a' >= 26 && !(hyphen && (c == '-' || c-'0' <= 9)) {
				break
			}
		}
		language := p.text[start:p.pos]
		if language == "" || strings.HasSuffix(language, "-") || strings.Contains(language, "--") {
			p.pos = start
			p.expected("a language tag")
		}
		return rdf.Tagged(text, language)
	}
	if strings.HasPrefix(p.text[p.pos:], "^^") {
		p.pos += 2
		return triples.NewTyped(text, p.iri("a datatype").Value)
	}
	return triples.NewString(text)
}

func (p *parser) quoted() string {
	open, quote := p.pos, p.text[p.pos:p.pos+1]
	if p.byteAt(open+1) == quote[0] && p.byteAt(open+2) == quote[0] && !p.strict {
		quote = p.text[open : open+3]
	}
	p.pos += len(quote)
	var unescaped []byte
	for start := p.pos; p.pos < len(p.text); {
		switch c := p.text[p.pos]; {
		case c == quote[0] && strings.HasPrefix(p.text[p.pos:], quote):
			run := p.text[start:p.pos]
			if len(quote) == 3 {
				p.line += format.LineEnds(p.text[open:p.pos])
			}
			if p.pos += len(quote); unescaped == nil {
				return run
			}
			return string(append(unescaped, run...))
		case c == '\\':
			unescaped = append(unescaped, p.text[start:p.pos]...)
			if i := strings.IndexByte(`tbnrf"'\`, p.byteAt(p.pos+1)); i >= 0 {
				unescaped = append(unescaped, "\t\b\n\r\f\"'\\"[i])
				p.pos += 2
			} else {
				unescaped = utf8.AppendRune(unescaped, p.codePoint())
			}
			start = p.pos
		case (c == '\n' || c == '\r') && len(quote) == 1:
			p.pos = len(p.text)
		default:
			p.pos++
		}
	}
	p.pos = open
	p.fail("this string is never closed")
	return ""
}

func (p *parser) number() triples.Term {
	start, datatype := p.pos, triples.XSD+"integer"
	signedDigits := func(i int) int {
		if c := p.byteAt(i); c == '+' || c == '-' {
			i++
		}
		return p.digits(i)
	}
	endsInDigit := func(i int) bool { return i > start && p.text[i-1]-'0' <= 9 }
	p.pos = signedDigits(start)
	mantissa := p.pos
	if p.byteAt(p.pos) == '.' {
		// Without digits or an exponent after it, the point ends the statement.
		if mantissa = p.digits(p.pos + 1); mantissa > p.pos+1 {
			p.pos, datatype = mantissa, triples.XSD+"decimal"
		}
	}
	if !endsInDigit(p.pos) {
		p.pos = start
		p.expected("an object")
		return triples.Term{}
	}
	if p.byteAt(mantissa)|0x20 == 'e' && endsInDigit(signedDigits(mantissa+1)) {
		p.pos, datatype = signedDigits(mantissa+1), triples.XSD+"double"
	}
	return triples.NewTyped(p.text[start:p.pos], datatype)
}

// digits returns the end of the run of digits that starts at i.
func (p *parser) digits(i int) int {
	for p.byteAt(i)-'0' <= 9 {
		i++
	}
	return i
}
