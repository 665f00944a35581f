package rules_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/network"
	"github.com/merestone/merestone/reasoner/internal/owl"
	"github.com/merestone/merestone/reasoner/internal/rules/library"
	"github.com/merestone/merestone/reasoner/internal/topology"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

const regions = 5

func region(i int) triples.Term { return triples.PlainIRI(fmt.Sprint("r", i)) }

// randomNetwork relates each region to the one before it, and some other pairs, by base relations.
func randomNetwork(random *rand.Rand, c *calculus.Calculus) (all []network.Constraint) {
	bases := slices.Collect(c.All().Bases())
	for a := range regions {
		for b := range a {
			if b == a-1 || random.IntN(3) == 0 {
				all = append(all, network.Constraint{A: a, B: b, Set: bases[random.IntN(len(bases))]})
			}
		}
	}
	return all
}

// native returns the labels that a scene's own engines give, or nil for a contradiction.
func native(c *calculus.Calculus, constraints []network.Constraint) func(a, b int) calculus.Set {
	if c == calculus.Direction {
		if n := network.New(c, regions, constraints...); n.Close() {
			return n.Label
		}
		return nil
	}
	refine, coarsen := calculus.Refine, calculus.Coarsen
	if c == calculus.RCC8 {
		refine = func(s calculus.Set) calculus.Set { return s }
		coarsen = refine
	}
	var e topology.Engine
	for _, k := range constraints {
		e.Assert(topology.Fact{A: int32(k.A), B: int32(k.B), Set: refine(k.Set)})
	}
	if e.Update(); !e.Consistent() {
		return nil
	}
	return func(a, b int) calculus.Set { return coarsen(e.Label(int32(a), int32(b))) }
}

// agree compares an encoding with the native engines on random networks.
func agree(t *testing.T, c *calculus.Calculus, rounds int, run func([]network.Constraint) (consistent bool, label func(a, b int) calculus.Set)) {
	random, consistentCount := rand.New(rand.NewPCG(7, 3)), 0
	for range rounds {
		constraints := randomNetwork(random, c)
		want := native(c, constraints)
		consistent, label := run(constraints)
		if consistent != (want != nil) {
			t.Fatalf("%v: consistent is %v", constraints, consistent)
		}
		if !consistent {
			continue
		}
		consistentCount++
		for pair := range regions * regions {
			if a, b := pair/regions, pair%regions; a != b && label(a, b) != want(a, b) {
				t.Fatalf("%v: (%d, %d) is %s, want %s", constraints, a, b, c.Format(label(a, b)), c.Format(want(a, b)))
			}
		}
	}
	if consistentCount < rounds/10 || consistentCount > rounds*9/10 {
		t.Errorf("%d of %d networks are consistent, which tests too little", consistentCount, rounds)
	}
}

func TestSpaceLawsAgreeWithTheNativeEngine(t *testing.T) {
	program := compile(t, library.Laws())
	law := func(name string) triples.Term { return triples.NewIRI(library.LawNamespace + name) }
	agree(t, calculus.RCC8, 400, func(constraints []network.Constraint) (bool, func(a, b int) calculus.Set) {
		var facts []triples.Triple
		for _, k := range constraints {
			facts = append(facts, triples.Triple{Subject: region(k.A), Predicate: law(calculus.RCC8.Format(k.Set)), Object: region(k.B)})
		}
		o := evaluate(t, program, facts)
		return o.errors == nil, func(a, b int) calculus.Set {
			label := calculus.Any
			for i, r := range calculus.RCC12() {
				if o.has(region(a), law(library.LawNames[i]), region(b)) {
					label &= r
				}
			}
			return label
		}
	})
}

func TestExportedOntologiesAgreeWithTheNativeEngine(t *testing.T) {
	for _, name := range owl.Names() {
		t.Run(name, func(t *testing.T) {
			ontology, err := owl.Build(name)
			if err != nil {
				t.Fatal(err)
			}
			program, _, _ := translate(t, string(ontology.Turtle()))
			term := func(name string) triples.Term { return triples.NewIRI(ontology.IRI() + "#" + name) }
			pair := func(a, b int) triples.Term { return triples.PlainIRI(fmt.Sprint(a, "-", b)) }
			says := func(a int, relation string, b int) triples.Triple {
				if ontology.Reified {
					return triples.Triple{Subject: pair(a, b), Predicate: rdf.Type, Object: term(relation)}
				}
				return triples.Triple{Subject: region(a), Predicate: term(relation), Object: region(b)}
			}
			agree(t, ontology.Calculus, 30, func(constraints []network.Constraint) (bool, func(a, b int) calculus.Set) {
				var facts []triples.Triple
				for i := 0; ontology.Reified && i < regions*regions; i++ {
					a, b := i/regions, i%regions
					facts = append(facts, triples.Triple{Subject: pair(a, b), Predicate: term(owl.From), Object: region(a)},
						triples.Triple{Subject: pair(a, b), Predicate: term(owl.To), Object: region(b)})
				}
				for _, k := range constraints {
					facts = append(facts, says(k.A, ontology.NameOf(k.Set), k.B))
				}
				o := evaluate(t, program, facts)
				return o.errors == nil, func(a, b int) calculus.Set {
					label := ontology.Calculus.All()
					for _, r := range ontology.Relations {
						if f := says(a, r.Name, b); o.has(f.Subject, f.Predicate, f.Object) {
							label &= r.Set
						}
					}
					return label
				}
			})
		})
	}
}
