package owl_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/format/turtle"
	"github.com/merestone/merestone/reasoner/internal/owl"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// A document is an ontology as a reasoner would have it: read back from its
// Turtle, with the axioms turned into rules. A rule that finds a contradiction
// concludes "Nothing".
type document struct {
	calculus *calculus.Calculus
	reified  bool
	rules    []owl.Rule
	written  int // how many of the rules, the first, were SWRL
	unions   map[string][]string
}

func atom(predicate string, variables ...string) owl.Atom {
	return owl.Atom{Predicate: predicate, Variables: variables}
}

func read(t *testing.T, name string) *document {
	o, err := owl.Build(name)
	var g rdf.Graph
	if err == nil {
		err = turtle.Parse(&g, string(o.Turtle()))
	}
	if err != nil {
		t.Fatal(err)
	}
	local := func(term triples.Term) string { return term.Value[strings.LastIndex(term.Value, "#")+1:] }
	values := map[[2]string]string{}
	for _, triple := range g.Triples {
		values[[2]string{local(triple.Subject), local(triple.Predicate)}] = local(triple.Object)
	}
	get := func(subject, predicate string) string { return values[[2]string{subject, predicate}] }
	list := func(cell string) (items []string) {
		for ; cell != "nil"; cell = get(cell, "rest") {
			items = append(items, get(cell, "first"))
		}
		return items
	}
	atoms := func(cell string) (all []owl.Atom) {
		for _, a := range list(cell) {
			variables := slices.DeleteFunc([]string{get(a, "argument1"), get(a, "argument2")}, func(v string) bool { return v == "" })
			for _, v := range variables {
				if get(v, "type") != "Variable" {
					t.Fatalf("%s is not declared", v)
				}
			}
			predicates := map[string]string{
				"ClassAtom": get(a, "classPredicate"), "IndividualPropertyAtom": get(a, "propertyPredicate"), "SameIndividualAtom": "sameAs",
			}
			all = append(all, atom(predicates[get(a, "type")], variables...))
		}
		return all
	}

	d := &document{calculus: o.Calculus, reified: o.Reified, unions: map[string][]string{}}
	var axioms []owl.Rule
	add := func(head owl.Atom, body ...owl.Atom) { axioms = append(axioms, owl.Rule{Body: body, Head: head}) }
	for _, triple := range g.Triples {
		s, p, v := local(triple.Subject), local(triple.Predicate), local(triple.Object)
		if p == "type" {
			p = v
		}
		switch p {
		case "Imp":
			d.rules = append(d.rules, owl.Rule{Body: atoms(get(s, "body")), Head: atoms(get(s, "head"))[0]})
		case "SymmetricProperty":
			add(atom(s, "y", "x"), atom(s, "x", "y"))
		case "inverseOf":
			add(atom(v, "y", "x"), atom(s, "x", "y"))
			add(atom(s, "y", "x"), atom(v, "x", "y"))
		case "IrreflexiveProperty":
			add(atom("Nothing", "x"), atom(s, "x", "x"))
		case "subPropertyOf":
			add(atom(v, "x", "y"), atom(s, "x", "y"))
		case "propertyDisjointWith":
			add(atom("Nothing", "x"), atom(s, "x", "y"), atom(v, "x", "y"))
		case "domain":
			add(atom(v, "r"), atom(s, "r", "y"))
		case "subClassOf":
			add(atom(v, "r"), atom(s, "r"))
		case "disjointWith":
			add(atom("Nothing", "r"), atom(s, "r"), atom(v, "r"))
		case "equivalentClass":
			d.unions[s] = list(get(v, "unionOf"))
		}
	}
	d.written, d.rules = len(d.rules), append(d.rules, axioms...)
	if d.written != len(o.Rules) {
		t.Fatalf("%d rules were written, want %d", d.written, len(o.Rules))
	}
	return d
}

// meaning reads a name with the shared vocabulary, not the ontology's own list.
func (d *document) meaning(name string) calculus.Set {
	switch name {
	case "Nothing", "null":
		return 0
	case "sameAs":
		return d.calculus.Identity()
	case "RCC8":
		return calculus.Any
	}
	s, err := d.calculus.ParseSet(strings.ReplaceAll(name, "_", "|"))
	if err != nil {
		panic(err)
	}
	return s
}
