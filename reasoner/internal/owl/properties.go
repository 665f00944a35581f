package owl

import (
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
)

// This file holds the encodings of Batsakis, Antoniou and Tachmazidis (2014),
// in which relations are object properties.

// direct has a rule for each composition and each intersection.
func (o *Ontology) direct() { o.pathConsistency(0) }

// sameAs leaves equality to the reasoner, and so needs no rule that reads it.
// Disjunctions keep their EQ: two parts of one region may well be equal.
func (o *Ontology) sameAs() {
	equal := o.Calculus.Identity()
	o.pathConsistency(equal)
	o.rule(atom(SameAs, "x", "y"), atom(o.NameOf(equal), "x", "y"))
}

// pathConsistency writes the rules for every relation of the closure but one.
func (o *Ontology) pathConsistency(except calculus.Set) {
	sets := slices.DeleteFunc(Closure(o.Calculus), func(s calculus.Set) bool { return s == o.Calculus.All() })
	o.properties(sets)
	o.Relations = append(o.Relations, Relation{Null, 0})
	o.axiom(Null, "rdfs:domain", "owl:Nothing")

	sets = slices.DeleteFunc(sets, func(s calculus.Set) bool { return s == except })
	o.compose(laws(o.Calculus, sets))
	for i, a := range sets {
		for _, b := range sets[i+1:] {
			if both := a & b; both != a && both != b {
				o.rule(atom(o.NameOf(both), "x", "y"), atom(o.NameOf(a), "x", "y"), atom(o.NameOf(b), "x", "y"))
			}
		}
	}
}

// decomposed reasons with parthood, its converse, overlap and their negations.
// Rules take the base relations apart into these, and put them together again.
func (o *Ontology) decomposed() {
	var primitives []calculus.Set
	bases := slices.Collect(o.Calculus.All().Bases())
	o.declare(bases)
	for _, r := range []Relation{{"P", calculus.P}, {"Pi", calculus.Pi}, {"O", calculus.O}} {
		s := calculus.Coarsen(r.Set)
		negation := o.Calculus.All() &^ s
		primitives = append(primitives, s, negation)
		o.Relations = append(o.Relations, Relation{r.Name, s})
		// The negation of O is the base relation DR.
		if negation.Len() > 1 {
			o.Relations = append(o.Relations, Relation{"not" + r.Name, negation})
		}
	}
	var sets []calculus.Set
	for _, r := range o.Relations {
		sets = append(sets, r.Set)
	}
	o.properties(sets)
	o.lattice(primitives, "rdfs:subPropertyOf", "owl:propertyDisjointWith")

	for _, base := range bases {
		if slices.Contains(primitives, base) {
			continue
		}
		var parts []Atom
		for _, s := range primitives {
			if base.Implies(s) {
				parts = append(parts, atom(o.NameOf(s), "x", "y"))
				o.rule(parts[len(parts)-1], atom(o.NameOf(base), "x", "y"))
			}
		}
		o.rule(atom(o.NameOf(base), "x", "y"), parts...)
	}
	o.compose(mostGeneral(laws(o.Calculus, primitives)))
}

// properties declares some relations, closed under converse, with the axioms
// that concern one pair.
func (o *Ontology) properties(sets []calculus.Set) {
	o.declare(sets)
	for _, s := range sets {
		if converse := o.Calculus.Converse(s); converse == s {
			o.axiom(o.NameOf(s), "rdf:type", "owl:SymmetricProperty")
		} else if s < converse {
			o.axiom(o.NameOf(s), "owl:inverseOf", o.NameOf(converse))
		}
		if s&o.Calculus.Identity() == 0 {
			o.axiom(o.NameOf(s), "rdf:type", "owl:IrreflexiveProperty")
		}
	}
}

// compose writes laws as rules. Transitivity too stays a rule, because OWL 2 DL
// lets no transitive property be irreflexive or disjoint from another.
func (o *Ontology) compose(laws []law) {
	for _, l := range laws {
		o.rule(atom(o.NameOf(l.result), "x", "z"), atom(o.NameOf(l.first), "x", "y"), atom(o.NameOf(l.second), "y", "z"))
	}
}
