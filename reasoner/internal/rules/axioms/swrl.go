package axioms

import (
	"maps"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// swrl translates a rule in SWRL's RDF syntax.
func (t *translator) swrl(rule triples.Term) {
	var body syntax.And
	for _, atom := range t.list(t.value(rule, "body")) {
		body = append(body, t.condition(atom))
	}
	first := len(t.rules)
	heads := t.list(t.value(rule, "head"))
	for _, atom := range heads {
		a, b := t.argument(t.value(atom, "argument1")), t.argument(t.value(atom, "argument2"))
		switch kind := t.atomKind(atom); kind {
		case "ClassAtom":
			t.conclude(body, t.value(atom, "classPredicate"), a)
		case "IndividualPropertyAtom", "DatavaluedPropertyAtom":
			t.emit(body, t.link(t.value(atom, "propertyPredicate"), a, b))
		case "SameIndividualAtom":
			t.emit(body, sameAs(a, b))
		case "DifferentIndividualsAtom":
			t.forbid(syntax.And{body, same(a, b)}, contradiction, "are both the same and different", a, b)
		default:
			t.omit(kind + " as a conclusion")
		}
	}
	if len(heads) == 0 {
		t.emit(body, builtin("error"))
	}
	if label := t.value(rule, "label"); label.Kind == triples.Literal {
		for _, r := range t.rules[first:] {
			r.Label = label.Value
		}
	}
}

func (t *translator) atomKind(atom triples.Term) string {
	for _, triple := range t.about(atom) {
		if kind := word(triple.Object); strings.HasSuffix(kind, "Atom") {
			return kind
		}
	}
	return "an atom with no type"
}

func (t *translator) argument(term triples.Term) syntax.Term {
	if slices.ContainsFunc(t.about(term), func(triple triples.Triple) bool { return word(triple.Object) == "Variable" }) {
		return syntax.Term{Variable: "_" + triples.LocalName(term.Value)} // apart from those made up
	}
	return syntax.Term{Value: term}
}

func (t *translator) condition(atom triples.Term) syntax.Formula {
	a, b := t.argument(t.value(atom, "argument1")), t.argument(t.value(atom, "argument2"))
	switch kind := t.atomKind(atom); kind {
	case "ClassAtom":
		return t.member(t.value(atom, "classPredicate"), a)
	case "IndividualPropertyAtom", "DatavaluedPropertyAtom":
		return t.link(t.value(atom, "propertyPredicate"), a, b)
	case "SameIndividualAtom":
		return same(a, b)
	case "DifferentIndividualsAtom":
		return builtin("notEqual", a, b)
	case "BuiltinAtom":
		call := &syntax.Atom{Name: t.value(atom, "builtin").Value, IRI: true}
		if !strings.HasPrefix(call.Name, triples.SWRLB) {
			return beyond("the built-in " + triples.LocalName(call.Name))
		}
		for _, arg := range t.list(t.value(atom, "arguments")) {
			call.Args = append(call.Args, t.argument(arg))
		}
		return call
	default:
		return beyond(kind + " as a condition")
	}
}

const sameAsIRI = triples.OWL + "sameAs"

func sameAs(a, b syntax.Term) *syntax.Atom {
	return &syntax.Atom{Name: sameAsIRI, IRI: true, Args: []syntax.Term{a, b}}
}

func same(a, b syntax.Term) syntax.Formula {
	return syntax.Or{sameAs(a, b), sameAs(b, a), builtin("equalValue", a, b)}
}

func different(a, b syntax.Term) syntax.Formula {
	return syntax.And{builtin("notEqual", a, b), &syntax.Not{Text: "NOT sameAs(?" + a.Variable + ", ?" + b.Variable + ")", Body: syntax.Or{sameAs(a, b), sameAs(b, a)}}}
}

// addEquality lets what is the same stand in for each other in all the classes
// and properties of the rules, if a rule can conclude that two things are.
func (t *translator) addEquality() {
	i := slices.IndexFunc(t.rules, func(r *syntax.Rule) bool { return r.Head[0].Name == sameAsIRI })
	if i < 0 {
		return
	}
	t.file, t.axiom = t.rules[i].File, triples.Triple{Line: t.rules[i].Line}
	var used [3]map[string]bool // by arity
	used[1], used[2] = map[string]bool{}, map[string]bool{}
	for _, r := range t.rules {
		syntax.Walk(syntax.And{r.Body, r.Head[0]}, func(a *syntax.Atom) {
			if a.IRI && !strings.HasPrefix(a.Name, triples.SWRLB) && !t.isSpatial(triples.NewIRI(a.Name)) {
				used[len(a.Args)][a.Name] = true
			}
		})
	}
	t.emit(sameAs(x, y), sameAs(y, x))
	for _, name := range slices.Sorted(maps.Keys(used[1])) {
		t.conclude(syntax.And{sameAs(x, y), t.member(triples.NewIRI(name), x)}, triples.NewIRI(name), y)
	}
	for _, name := range slices.Sorted(maps.Keys(used[2])) {
		p := triples.NewIRI(name)
		t.emit(syntax.And{sameAs(x, y), t.link(p, x, z)}, t.link(p, y, z))
		t.emit(syntax.And{sameAs(x, y), t.link(p, z, x)}, t.link(p, z, y))
	}
}
