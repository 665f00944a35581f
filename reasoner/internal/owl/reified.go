package owl

import (
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
)

// cm8 names the primitives that are not base relations.
var cm8 = []Relation{
	{"P", calculus.P}, {"NP", calculus.Any &^ calculus.P}, {"Pi", calculus.Pi}, {"NPi", calculus.Any &^ calculus.Pi},
	{"O", calculus.O}, {"DR", calculus.DR}, {"A", calculus.A}, {"NA", calculus.Any &^ calculus.A},
}

// reified is the encoding of Marc-Zwecker and others (2013). Relations are
// classes, so OWL itself knows their unions and intersections, and rules are
// needed only for converse and composition.
func (o *Ontology) reified() {
	o.Reified = true
	sets := slices.Collect(calculus.Any.Bases())
	o.declare(sets)
	o.Relations = append(append(o.Relations, Relation{"RCC8", calculus.Any}), cm8...)
	for _, r := range cm8 {
		sets = append(sets, r.Set)
	}
	sets = closure(sets, o.Calculus.Compose)
	o.declare(sets)
	o.lattice(sets, "rdfs:subClassOf", "owl:disjointWith")
	for _, end := range []string{From, To} {
		o.axiom(end, "rdf:type", "owl:FunctionalProperty")
		o.axiom(end, "rdfs:domain", o.NameOf(calculus.Any))
	}

	pair := func(r, x, y string) []Atom { return []Atom{atom(From, r, x), atom(To, r, y)} }
	such := func(s calculus.Set, r, x, y string) []Atom {
		return append([]Atom{atom(o.NameOf(s), r)}, pair(r, x, y)...)
	}
	o.rule(atom(o.NameOf(calculus.EQ), "r"), pair("r", "x", "x")...)
	for _, s := range sets {
		if s != calculus.Any {
			o.rule(atom(o.NameOf(o.Calculus.Converse(s)), "s"), slices.Concat(such(s, "r", "x", "y"), pair("s", "y", "x"))...)
		}
	}
	for _, l := range mostGeneral(laws(o.Calculus, sets)) {
		o.rule(atom(o.NameOf(l.result), "t"), slices.Concat(such(l.first, "r", "x", "y"), such(l.second, "s", "y", "z"), pair("t", "x", "z"))...)
	}
}
