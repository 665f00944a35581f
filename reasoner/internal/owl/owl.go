// Package owl turns a calculus into an OWL 2 ontology with SWRL rules, so that
// a stock reasoner can enforce path consistency. Nothing here is a copied rule:
// all of it is derived from the calculus's tables.
//
// A SWRL rule cannot conclude a disjunction. So each disjunction that reasoning
// can reach gets a name of its own, and the closure method finds them all.
package owl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/calculus"
)

// An Ontology is one encoding of a calculus. Names with a colon are OWL's own,
// such as "owl:inverseOf". The others are in the ontology's namespace.
type Ontology struct {
	Name, Title string
	Calculus    *calculus.Calculus
	// Reified makes each relation a class, whose members stand for ordered pairs
	// by the properties [From] and [To]. Otherwise relations are properties.
	Reified   bool
	Relations []Relation
	Axioms    []Axiom
	Rules     []Rule
}

// A Relation is a named set of base relations.
type Relation struct {
	Name string
	Set  calculus.Set
}

// An Axiom is one triple about a relation.
type Axiom struct{ Subject, Predicate, Object string }

// A Rule concludes its head wherever all of its body holds.
type Rule struct {
	Body []Atom
	Head Atom
}

// An Atom applies a class to one variable, or a property to two.
type Atom struct {
	Predicate string
	Variables []string
}

// Names with a fixed meaning.
const (
	From   = "from"
	To     = "to"
	Null   = "null" // the empty relation: whatever has it is an owl:Nothing
	SameAs = "owl:sameAs"
)

func atom(predicate string, variables ...string) Atom { return Atom{predicate, variables} }

// String writes the atom as Protégé does.
func (a Atom) String() string {
	return strings.TrimPrefix(a.Predicate, "owl:") + "(?" + strings.Join(a.Variables, ", ?") + ")"
}

// String writes the rule as Protégé does.
func (r Rule) String() string {
	body := make([]string, len(r.Body))
	for i, a := range r.Body {
		body[i] = a.String()
	}
	return strings.Join(body, " ^ ") + " -> " + r.Head.String()
}

type encoding struct {
	name, title string
	calculus    *calculus.Calculus
	build       func(*Ontology)
}

// encodings is a function so that a program that builds none links none.
func encodings() []encoding {
	return []encoding{
		{"rcc5", "RCC-5 by path consistency", calculus.RCC5, (*Ontology).direct},
		{"rcc5-decomposed", "RCC-5 decomposed into parthood and overlap", calculus.RCC5, (*Ontology).decomposed},
		{"rcc5-sameas", "RCC-5 with owl:sameAs for equality", calculus.RCC5, (*Ontology).sameAs},
		{"rcc8", "RCC-8 by path consistency", calculus.RCC8, (*Ontology).direct},
		{"rcc8-sameas", "RCC-8 with owl:sameAs for equality", calculus.RCC8, (*Ontology).sameAs},
		{"rcc8-reified", "RCC-8 and CM8 as a lattice of classes", calculus.RCC8, (*Ontology).reified},
		{"directions", "Cone directions (CSD-9) by path consistency", calculus.Direction, (*Ontology).direct},
	}
}

// Names returns the names of the encodings.
func Names() []string {
	names := make([]string, len(encodings()))
	for i, e := range encodings() {
		names[i] = e.name
	}
	return names
}

// Build returns the encoding with one of the [Names].
func Build(name string) (*Ontology, error) {
	for _, e := range encodings() {
		if strings.EqualFold(e.name, name) {
			o := &Ontology{Name: e.name, Title: e.title, Calculus: e.calculus}
			e.build(o)
			return o, nil
		}
	}
	return nil, fmt.Errorf("unknown ontology %q: choose %s", name, strings.Join(Names(), ", "))
}

// NameOf returns the name of a set: the one it was given, or else its base
// relations joined by underscores.
func (o *Ontology) NameOf(s calculus.Set) string {
	for _, r := range o.Relations {
		if r.Set == s {
			return r.Name
		}
	}
	return strings.ReplaceAll(o.Calculus.Format(s), "|", "_")
}

// declare adds the sets that have no name yet.
func (o *Ontology) declare(sets []calculus.Set) {
	for _, s := range sets {
		if r := (Relation{o.NameOf(s), s}); !slices.Contains(o.Relations, r) {
			o.Relations = append(o.Relations, r)
		}
	}
}

func (o *Ontology) axiom(subject, predicate, object string) {
	o.Axioms = append(o.Axioms, Axiom{subject, predicate, object})
}

func (o *Ontology) rule(head Atom, body ...Atom) { o.Rules = append(o.Rules, Rule{body, head}) }
