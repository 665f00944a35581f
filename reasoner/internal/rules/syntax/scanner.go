package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

type kind uint8

const (
	end      kind = iota
	word          // Ward, P-1, TPP|NTPP
	prefixed      // geo:sfWithin, :area, and "label:" with nothing after the colon
	quoted        // `Unitary Authority`
	variable
	number
	text
	iri
	symbol
)

type token struct {
	kind kind
	// value is the token without its quotes or marks. A symbol has its ASCII spelling.
	value string
	Span
	from, to int // byte offsets
}

// A scanner cuts a text into tokens. It reports a mistake by panicking with a
// [Problem], which the parser recovers from at the start of the next rule.
type scanner struct {
	source       string
	at           int
	line, column int
}

var symbols = [][2]string{
	{"->", "->"}, {"=>", "->"}, {"→", "->"}, {"⇒", "->"}, {"<-", "<-"}, {"←", "<-"}, {":-", "<-"},
	{"<=", "<="}, {"≤", "<="}, {">=", ">="}, {"≥", ">="}, {"!=", "!="}, {"≠", "!="}, {"==", "="},
	{"^^", "^^"}, {"∧", ","}, {"^", ","}, {"∨", "∨"}, {"¬", "¬"}, {"∀", "∀"},
}

func fail(at Span, suggestion, format string, args ...any) {
	panic(Problem{Span: at, Message: fmt.Sprintf(format, args...), Suggestion: suggestion})
}

func (s *scanner) rest() string { return s.source[s.at:] }

func (s *scanner) advance(bytes int) string {
	passed := s.source[s.at : s.at+bytes]
	for _, r := range passed {
		if s.column++; r == '\n' {
			s.line, s.column = s.line+1, 1
		}
	}
	s.at += bytes
	return passed
}

func (s *scanner) skipLine() {
	line, _, _ := strings.Cut(s.rest(), "\n")
	s.advance(len(line))
}

func (s *scanner) skipBlanks() {
	for {
		rest := s.rest()
		s.advance(len(rest) - len(strings.TrimLeftFunc(rest, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' })))
		if !strings.HasPrefix(s.rest(), "#") && !strings.HasPrefix(s.rest(), "//") {
			return
		}
		s.skipLine()
	}
}

func (s *scanner) scan() token {
	s.skipBlanks()
	t := token{Span: Span{s.line, s.column, 1}, from: s.at}
	t.kind, t.value = s.classify(t.Span)
	t.to = s.at
	t.Length = max(1, utf8.RuneCountInString(s.source[t.from:t.to]))
	return t
}

func (s *scanner) classify(at Span) (kind, string) {
	rest := s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return end, ""
	case r == '?':
		s.advance(1)
		name := s.advance(len(rest) - 1 - len(strings.TrimLeftFunc(rest[1:], isLetter)))
		if name == "" {
			fail(at, "", "a variable needs a name after its ?")
		}
		return variable, name
	case r == '"' || r == '\'':
		return text, s.quotation(at)
	case r == '`':
		return quoted, s.quotation(at)
	case r == '<' && iriLength(rest) > 0:
		return iri, strings.Trim(s.advance(iriLength(rest)), "<>")
	case r == ':' && nameLength(rest[1:]) > 0:
		return prefixed, s.advance(1 + nameLength(rest[1:]))
	case isLetter(r):
		n := nameLength(rest)
		// 12-3 is a subtraction, while 12a and 1.2.3 are names.
		if digits := numberLength(rest); digits > 0 && (digits >= n || rest[digits] == '-') {
			return number, s.advance(digits)
		}
		if strings.HasPrefix(rest[n:], ":") && !strings.HasPrefix(rest[n:], ":-") {
			return prefixed, s.advance(n + 1 + nameLength(rest[n+1:]))
		}
		return word, s.advance(n)
	}
	for _, spelling := range symbols {
		if strings.HasPrefix(rest, spelling[0]) {
			s.advance(len(spelling[0]))
			return symbol, spelling[1]
		}
	}
	return symbol, s.advance(size)
}

func isLetter(r rune) bool {
	return r == '_' || r == '⁻' || unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
}

// nameLength measures a name. Hyphens and bars may join its parts, and so may a
// full stop before a digit.
func nameLength(s string) int {
	n := 0
	for {
		part := len(s[n:]) - len(strings.TrimLeftFunc(s[n:], isLetter))
		if part == 0 {
			return max(n-1, 0)
		}
		n += part
		if n+1 >= len(s) || s[n] != '-' && s[n] != '|' && (s[n] != '.' || !isDigit(s[n+1])) {
			return n
		}
		n++
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func numberLength(s string) int {
	digits := func(from int) int {
		for from < len(s) && isDigit(s[from]) {
			from++
		}
		return from
	}
	n := digits(0)
	if n == 0 {
		return 0
	}
	if strings.HasPrefix(s[n:], ".") && digits(n+1) > n+1 {
		n = digits(n + 1)
	}
	for _, mark := range []string{"e", "E", "e-", "E-", "e+", "E+"} {
		if after := n + len(mark); strings.HasPrefix(s[n:], mark) && digits(after) > after {
			return digits(after)
		}
	}
	return n
}

// iriLength measures an absolute IRI in angle brackets, which tells it from "less than".
func iriLength(s string) int {
	n := 1 + strings.IndexAny(s[1:], "<> \t\r\n\"")
	if n < 2 || s[n] != '>' || !unicode.IsLetter(rune(s[1])) || !strings.Contains(s[:n], ":") {
		return 0
	}
	return n + 1
}

func (s *scanner) quotation(at Span) string {
	rest := s.rest()
	var value []byte
	for i := 1; i < len(rest) && rest[i] != '\n'; i++ {
		c := rest[i]
		if c == rest[0] {
			s.advance(i + 1)
			return string(value)
		}
		if c == '\\' && i+1 < len(rest) {
			i++
			c = rest[i]
			if escape := strings.IndexByte("nrt", c); escape >= 0 {
				c = "\n\r\t"[escape]
			}
		}
		value = append(value, c)
	}
	s.skipLine()
	fail(at, "", "this quotation is not closed on its line")
	return ""
}

// Quote writes s between marks, " for a text or ` for a name, so that it reads back as it is.
func Quote(s, mark string) string {
	return mark + strings.NewReplacer(`\`, `\\`, mark, `\`+mark, "\n", `\n`, "\r", `\r`).Replace(s) + mark
}

// QuoteName writes the name of a class or a property, in backquotes if it needs them.
func QuoteName(name string) string {
	if name != "" && nameLength(name) == len(name) && !isDigit(name[0]) && !isKeyword(name) {
		return name
	}
	return Quote(name, "`")
}
