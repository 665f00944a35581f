package axioms

import (
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// unsupported names the atom that stands for a condition which no rule can test.
// Its argument says what that is.
const unsupported = "#unsupported"

func beyond(what string) *syntax.Atom { return builtin(unsupported, syntax.Term{Word: what}) }

func (t *translator) fresh() syntax.Term {
	t.variables++
	return syntax.Term{Variable: "v" + strconv.Itoa(t.variables)}
}

// link returns the atom for a property, or for the inverse of one.
func (t *translator) link(property triples.Term, from, to syntax.Term) *syntax.Atom {
	if property.Kind == triples.Blank {
		property, from, to = t.value(property, "inverseOf"), to, from
	}
	if property.Kind != triples.IRI {
		return beyond("a property with no name")
	}
	return &syntax.Atom{Name: property.Value, IRI: true, Args: []syntax.Term{from, to}}
}

var constructors = strings.Fields(`intersectionOf unionOf complementOf oneOf someValuesFrom allValuesFrom hasValue hasSelf
	minCardinality maxCardinality cardinality minQualifiedCardinality maxQualifiedCardinality qualifiedCardinality`)

// constructor returns the triple that says what sort of class a blank node is.
func (t *translator) constructor(class triples.Term) triples.Triple {
	if t.fuel--; t.fuel > 0 {
		for _, triple := range t.about(class) {
			if slices.Contains(constructors, word(triple.Predicate)) {
				return triple
			}
		}
	}
	return triples.Triple{}
}

func isDatatype(class triples.Term) bool {
	return strings.HasPrefix(class.Value, triples.XSD) || word(class) == "Literal" || strings.HasSuffix(class.Value, "Literal") || class.Value == triples.RDF+"langString"
}

// member returns the condition that something is of a class.
func (t *translator) member(class triples.Term, who syntax.Term) syntax.Formula {
	switch {
	case class.Kind == 0 || word(class) == "Thing" || word(class) == "Literal":
		return syntax.And{}
	case isDatatype(class):
		return beyond("datatypes are not checked")
	case class.Kind == triples.IRI:
		return &syntax.Atom{Name: class.Value, IRI: true, Args: []syntax.Term{who}}
	}
	return t.describedBy(t.constructor(class), who)
}

func (t *translator) anyOf(classes []triples.Term, who syntax.Term) (options syntax.Or) {
	for _, class := range classes {
		options = append(options, t.member(class, who))
	}
	return options
}

func (t *translator) describedBy(c triples.Triple, who syntax.Term) syntax.Formula {
	property := t.value(c.Subject, "onProperty")
	switch kind := word(c.Predicate); {
	case kind == "intersectionOf":
		return syntax.And(t.anyOf(t.list(c.Object), who))
	case kind == "unionOf":
		return t.anyOf(t.list(c.Object), who)
	case kind == "oneOf":
		var options syntax.Or
		for _, one := range t.list(c.Object) {
			options = append(options, builtin("equalValue", who, syntax.Term{Value: one}))
		}
		return options
	case kind == "someValuesFrom":
		other := t.fresh()
		return syntax.And{t.link(property, who, other), t.member(c.Object, other)}
	case strings.HasPrefix(kind, "min") && c.Object.Value == "1":
		other := t.fresh()
		return syntax.And{t.link(property, who, other), t.member(t.value(c.Subject, "onClass"), other)}
	case kind == "hasValue":
		return t.link(property, who, syntax.Term{Value: c.Object})
	case kind == "hasSelf":
		return t.link(property, who, who)
	case kind == "":
		return beyond("a class that cannot be read")
	default:
		return beyond(kind + " as a condition")
	}
}

// conclude adds the rules by which a body puts something in a class.
func (t *translator) conclude(body syntax.Formula, class triples.Term, who syntax.Term) {
	switch {
	case word(class) == "Thing" || word(class) == "Resource" || word(class) == "Literal":
	case word(class) == "Nothing":
		t.forbid(body, contradiction, "is of a class that can have no members", who)
	case isDatatype(class):
		t.omit("datatypes are not checked")
	case class.Kind == triples.IRI:
		t.emit(body, &syntax.Atom{Name: class.Value, IRI: true, Args: []syntax.Term{who}})
	default:
		t.concludeDescribed(body, t.constructor(class), who)
	}
}

func (t *translator) concludeDescribed(body syntax.Formula, c triples.Triple, who syntax.Term) {
	property := t.value(c.Subject, "onProperty")
	related := func() (syntax.Term, syntax.Formula) {
		other := t.fresh()
		return other, syntax.And{t.link(property, who, other), t.member(t.value(c.Subject, "onClass"), other)}
	}
	switch kind := word(c.Predicate); {
	case kind == "intersectionOf":
		for _, part := range t.list(c.Object) {
			t.conclude(body, part, who)
		}
	case kind == "allValuesFrom":
		other, link := related()
		t.conclude(syntax.And{body, link}, c.Object, other)
	case kind == "hasValue":
		t.emit(body, t.link(property, who, syntax.Term{Value: c.Object}))
	case kind == "hasSelf":
		t.emit(body, t.link(property, who, who))
	case kind == "complementOf":
		t.forbid(syntax.And{body, t.member(c.Object, who)}, contradiction, "is of class "+t.describe(c.Object)+", and cannot be", who)
	case strings.HasSuffix(kind, "ardinality") && !strings.HasPrefix(kind, "min") && c.Object.Value == "0":
		other, link := related()
		t.forbid(syntax.And{body, link}, contradiction, "has {?"+other.Variable+"} for "+t.describe(property)+", which allows no value", who)
	case strings.HasSuffix(kind, "ardinality") && !strings.HasPrefix(kind, "min") && c.Object.Value == "1":
		a, first := related()
		b, second := related()
		if t.atMostOne(syntax.And{body, first, second}, t.describe(property), who, a, b); !strings.HasPrefix(kind, "max") {
			t.omit("that there is at least one value")
		}
	case kind == "":
		t.omit("a class that cannot be read")
	default:
		t.omit(kind + " as a conclusion")
	}
}
