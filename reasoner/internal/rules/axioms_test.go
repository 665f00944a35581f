package rules_test

import (
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/format/turtle"
)

const prologue = `@prefix : <urn:x:> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix swrl: <http://www.w3.org/2003/11/swrl#> . @prefix swrlb: <http://www.w3.org/2003/11/swrlb#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix sf: <http://www.opengis.net/ont/sf#> . @prefix geo: <http://www.opengis.net/ont/geosparql#> . `

func TestAxioms(t *testing.T) {
	for _, c := range []struct{ given, follows, not, errors, omitted string }{
		{given: `:A rdfs:subClassOf :B . :B rdfs:subClassOf :C . :x a :A . :y a :B .`, follows: `:x a :C .`, not: `:y a :A .`},
		{given: `:A owl:equivalentClass :B . :x a :A . :y a :B .`, follows: `:x a :B . :y a :A .`},
		{given: `:p rdfs:subPropertyOf :q . :q owl:equivalentProperty :r . :x :p :y . :y :r :x .`, follows: `:x :r :y . :y :q :x .`, not: `:y :p :x .`},
		{given: `:p rdfs:domain :A ; rdfs:range :B . :x :p :y .`, follows: `:x a :A . :y a :B .`, not: `:x a :B .`},
		{given: `:p owl:inverseOf :q . :x :p :y . :a :q :b .`, follows: `:y :q :x . :b :p :a .`, not: `:x :q :y .`},
		{given: `:p a owl:SymmetricProperty . :q a owl:TransitiveProperty . :x :p :y ; :q :y . :y :q :z .`, follows: `:y :p :x . :x :q :z .`, not: `:z :q :x .`},
		{given: `:r owl:propertyChainAxiom (:p [owl:inverseOf :q]) . :x :p :y . :z :q :y .`, follows: `:x :r :z .`, not: `:z :r :x .`},
		{given: `:C owl:equivalentClass [owl:intersectionOf (:A :B)] . :x a :A, :B . :y a :A . :z a :C .`, follows: `:x a :C . :z a :A, :B .`, not: `:y a :C .`},
		{given: `:C owl:intersectionOf (:A :B) . :x a :A, :B .`, follows: `:x a :C .`},
		{given: `[owl:unionOf (:A :B)] rdfs:subClassOf :C . :x a :A . :y a :B .`, follows: `:x a :C . :y a :C .`},
		{given: `[owl:onProperty :p ; owl:someValuesFrom :A] rdfs:subClassOf :B . :x :p :y . :y a :A . :z :p :x .`, follows: `:x a :B .`, not: `:z a :B .`},
		{given: `:A rdfs:subClassOf [owl:onProperty :p ; owl:allValuesFrom :B] . :x a :A ; :p :y . :y :p :z .`, follows: `:y a :B .`, not: `:z a :B .`},
		{given: `:A owl:equivalentClass [owl:onProperty :p ; owl:hasValue :v] . :x a :A . :y :p :v .`, follows: `:x :p :v . :y a :A .`},
		{given: `:g a sf:Triangle . :f geo:hasDefaultGeometry :g .`, follows: `:g a sf:Surface, geo:SpatialObject . :f a geo:Feature .`},
		{
			given: `:v a swrl:Variable . :n a swrl:Variable . :m a swrl:Variable . :x :size 7 . :y :size 3 . [] a swrl:Imp ; swrl:body (
				[a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :size ; swrl:argument1 :v ; swrl:argument2 :n]
				[a swrl:BuiltinAtom ; swrl:builtin swrlb:multiply ; swrl:arguments (:m :n 2)]
				[a swrl:BuiltinAtom ; swrl:builtin swrlb:greaterThan ; swrl:arguments (:m 10)]) ;
				swrl:head ([a swrl:ClassAtom ; swrl:classPredicate :Big ; swrl:argument1 :v]) .`,
			follows: `:x a :Big .`, not: `:y a :Big .`,
		},

		{given: `:A owl:disjointWith :B . :C rdfs:subClassOf :B . :x a :A, :C . :y a :A .`, errors: "x is of both classes A and B, which are disjoint"},
		{given: `[] a owl:AllDisjointClasses ; owl:members (:A :B :C) . :x a :A, :C .`, errors: "x is of both classes A and C, which are disjoint"},
		{given: `:p a owl:FunctionalProperty . :x :p 1, 2 . :y :p 1, 1.0 . :z :p :a, :b . :a owl:sameAs :b .`, errors: "x has both 1 and 2 for p, which allows one value"},
		{given: `:p a owl:InverseFunctionalProperty . :x :p :z . :y :p :z .`, errors: "z has both x and y for inverse of p, which allows one value"},
		{given: `:p a owl:AsymmetricProperty . :x :p :y . :y :p :x .`, errors: "x and y have each other for p, which is asymmetric"},

		{given: `:A rdfs:subClassOf [owl:onProperty :p ; owl:someValuesFrom :B] .`, omitted: "A subClassOf […] (someValuesFrom as a conclusion)"},
		{given: `:C owl:equivalentClass [owl:unionOf (:A :B)] . :x a :A .`, follows: `:x a :C .`, omitted: "C equivalentClass […] (unionOf as a conclusion)"},
		{given: `[owl:complementOf :A] rdfs:subClassOf :B .`, omitted: "[…] subClassOf B (complementOf as a condition)"},
		{given: `:p rdfs:range xsd:integer .`, omitted: "p range integer (datatypes are not checked)"},
		{given: `_:loop owl:intersectionOf (_:loop _:loop) ; rdfs:subClassOf :A .`, omitted: "[…] subClassOf A (a class that cannot be read)"},
	} {
		program, given, omissions := translate(t, prologue+c.given)
		o := evaluate(t, program, given)
		for text, want := range map[string]bool{c.follows: true, c.not: false} {
			var g rdf.Graph
			if err := turtle.Parse(&g, prologue+text); err != nil {
				t.Fatal(err)
			}
			for _, f := range g.Triples {
				if o.has(f.Subject, f.Predicate, f.Object) != want {
					t.Errorf("%s: %v: want %v", c.given, f, want)
				}
			}
		}
		omitted := ""
		for _, omission := range omissions {
			omitted += omission.Text
		}
		if errors := strings.Join(o.errors, "; "); errors != c.errors || omitted != c.omitted {
			t.Errorf("%s: errors %q and omissions %q, want %q and %q", c.given, errors, omitted, c.errors, c.omitted)
		}
	}
}
