package query

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/merestone/merestone/reasoner/internal/triples"
)

// The zero term is the value of an unbound variable, and of any expression in error.
var (
	undefined triples.Term
	yes, no   = triples.NewBoolean(true), triples.NewBoolean(false)
)

func boolean(b bool) triples.Term {
	if b {
		return yes
	}
	return no
}

func integer(n int) triples.Term { return numeric(float64(n), triples.Integer) }

// numeric returns a number of a given type. Every type is computed as a float64,
// so a decimal is rounded to the 15 digits that it can be trusted to: 0.1 + 0.2 is 0.3.
func numeric(f float64, kind triples.Numeric) triples.Term {
	datatype := [...]string{
		triples.Integer: triples.XSD + "integer", triples.Decimal: triples.XSD + "decimal",
		triples.Float: triples.XSD + "float", triples.Double: triples.XSD + "double",
	}[kind]
	var text string
	switch finite := !math.IsNaN(f) && !math.IsInf(f, 0); {
	case kind == triples.NotNumeric || kind < triples.Float && !finite:
		return undefined
	case kind == triples.Integer:
		text = strconv.FormatFloat(math.Trunc(f)+0, 'f', -1, 64)
	case kind == triples.Decimal:
		f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'e', 14, 64), 64)
		if text = strconv.FormatFloat(f+0, 'f', -1, 64); !strings.Contains(text, ".") {
			text += ".0"
		}
	case !finite:
		text = strings.NewReplacer("+Inf", "INF", "Inf", "INF").Replace(strconv.FormatFloat(f, 'g', -1, 64))
	case f == 0 || math.Abs(f) >= 1e-6 && math.Abs(f) < 1e21:
		text = strconv.FormatFloat(f, 'f', -1, 64)
	default:
		text = strconv.FormatFloat(f, 'E', -1, 64)
	}
	return triples.NewTyped(text, datatype)
}

func arithmetic(op string, a, b triples.Term) triples.Term {
	x, okA := a.Number()
	y, okB := b.Number()
	switch kind := max(a.Numeric(), b.Numeric()); {
	case !okA || !okB:
		return undefined
	case op == "+":
		return numeric(x+y, kind)
	case op == "-":
		return numeric(x-y, kind)
	case op == "*":
		return numeric(x*y, kind)
	default:
		return numeric(x/y, max(kind, triples.Decimal))
	}
}

func isString(t triples.Term) bool { return t.Kind == triples.Literal && t.Datatype == "" }

// truth returns the effective boolean value of a term, if it has one.
func truth(t triples.Term) (holds, ok bool) {
	switch {
	case t.Datatype == yes.Datatype:
		return t.Value == "true" || t.Value == "1", true
	case t.Numeric() != triples.NotNumeric:
		f, ok := t.Number()
		return ok && f != 0 && !math.IsNaN(f), true
	}
	return isString(t) && t.Value != "", isString(t)
}

// instant reads a date or a time. One with no zone is taken to be in UTC.
func instant(t triples.Term) (time.Time, bool) {
	if t.Datatype == triples.XSD+"dateTime" || t.Datatype == triples.XSD+"date" || t.Datatype == triples.XSD+"dateTimeStamp" {
		for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02Z07:00", time.DateOnly} {
			if when, err := time.Parse(layout, t.Value); err == nil {
				return when, true
			}
		}
	}
	return time.Time{}, false
}

// A rank is a term's place in the order of ORDER BY.
type rank struct {
	class  class
	number float64
	text   string
}

type class uint8

const (
	unbound class = iota
	blanks
	iris
	// Within each of the next four, < compares values.
	numbers
	booleans
	instants
	plainStrings
	otherLiterals
)

func rankOf(t triples.Term) rank {
	if f, ok := t.Number(); ok {
		return rank{class: numbers, number: f}
	}
	if when, ok := instant(t); ok {
		return rank{class: instants, number: float64(when.UnixMicro())}
	}
	switch {
	case t.Kind == 0:
		return rank{}
	case t.Kind == triples.Blank:
		return rank{class: blanks, text: t.Value}
	case t.Kind == triples.IRI:
		return rank{class: iris, text: t.Value}
	case t.Datatype == yes.Datatype:
		holds, _ := truth(t)
		return rank{class: booleans, text: strconv.FormatBool(holds)}
	case t.Datatype == "" && t.Language == "":
		return rank{class: plainStrings, text: t.Value}
	}
	return rank{class: otherLiterals, text: t.Value}
}

func (a rank) compare(b rank) int {
	return cmp.Or(cmp.Compare(a.class, b.class), cmp.Compare(a.number, b.number), cmp.Compare(a.text, b.text))
}

// compare applies one of = != < <= > >=.
func compare(op string, a, b triples.Term) triples.Term {
	x, y := rankOf(a), rankOf(b)
	byValue := x.class == y.class && x.class >= numbers && x.class <= plainStrings
	switch order := x.compare(y); {
	case x.class == unbound || y.class == unbound:
		return undefined
	case byValue && (math.IsNaN(x.number) || math.IsNaN(y.number)):
		return boolean(op == "!=")
	case byValue:
		return boolean(order < 0 && strings.ContainsAny(op, "<!") || order > 0 && strings.ContainsAny(op, ">!") ||
			order == 0 && op != "!=" && strings.HasSuffix(op, "="))
	case op != "=" && op != "!=":
		return undefined
	case a != b && a.Kind == b.Kind && (x.class == otherLiterals && a.Language == "" || y.class == otherLiterals && b.Language == ""):
		return undefined // two spellings of an unknown type may yet be one value
	}
	return boolean((a == b) == (op == "="))
}

// cast converts a term to the XSD type with a local name.
func cast(name string, t triples.Term) triples.Term {
	target, from := triples.NewTyped(strings.TrimSpace(t.Value), triples.XSD+name), rankOf(t)
	switch _, isInstant := instant(target); {
	case from.class <= blanks:
	case name == "string":
		return triples.NewString(t.Value)
	case name == "boolean" && (from.class == numbers || from.class == booleans),
		name == "boolean" && from.class == plainStrings && strings.Contains("|true|false|1|0|", "|"+target.Value+"|"):
		if from.class == plainStrings {
			t = target
		}
		holds, _ := truth(t)
		return boolean(holds)
	case isInstant:
		return target
	case from.class == numbers:
		return numeric(from.number, target.Numeric())
	case from.class == booleans && from.text == "true":
		return numeric(1, target.Numeric())
	case from.class == booleans:
		return numeric(0, target.Numeric())
	case from.class == plainStrings:
		if f, ok := target.Number(); ok {
			return numeric(f, target.Numeric())
		}
	}
	return undefined
}
