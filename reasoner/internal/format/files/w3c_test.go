package files

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner/internal/format/charset"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/format/rdfxml"
	"github.com/merestone/merestone/reasoner/internal/format/turtle"
	"github.com/merestone/merestone/reasoner/internal/format/xmltree"
	"github.com/merestone/merestone/reasoner/internal/triples"
	"github.com/merestone/merestone/tests/shared"
)

func parseRDFXML(g *rdf.Graph, text string) error {
	document, err := xmltree.Parse(text)
	if err != nil {
		return err
	}
	return rdfxml.Parse(g, document)
}

func TestW3CSuites(t *testing.T) {
	const manifest = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
	for _, suite := range []struct {
		folder string
		parse  func(*rdf.Graph, string) error
		count  int
	}{{"rdf-turtle", turtle.Parse, 313}, {"rdf-n-triples", turtle.ParseNTriples, 70}, {"rdf-xml", parseRDFXML, 166}} {
		base := "https://w3c.github.io/rdf-tests/rdf/rdf11/" + suite.folder + "/"
		read := func(t *testing.T, iri string, parse func(*rdf.Graph, string) error) ([]triples.Triple, error) {
			g := rdf.Graph{Base: iri}
			text, _, err := charset.Decode(shared.Read(t, "data/w3c-rdf-tests/"+suite.folder+"/"+strings.TrimPrefix(iri, base)), "utf-8")
			if err == nil {
				err = parse(&g, text)
			}
			return g.Triples, err
		}
		index, err := read(t, base+"manifest.ttl", turtle.Parse)
		if err != nil {
			t.Fatal(err)
		}
		values := map[[2]string]string{}
		for _, x := range index {
			values[[2]string{x.Subject.Value, x.Predicate.Value}] = x.Object.Value
		}
		ran := 0
		for cell := values[[2]string{base + "manifest.ttl", manifest + "entries"}]; cell != rdf.Nil.Value && cell != ""; cell = values[[2]string{cell, rdf.Rest.Value}] {
			test := values[[2]string{cell, rdf.First.Value}]
			ran++
			t.Run(suite.folder+"/"+triples.LocalName(test), func(t *testing.T) {
				got, err := read(t, values[[2]string{test, manifest + "action"}], suite.parse)
				if negative := strings.Contains(values[[2]string{test, rdf.Type.Value}], "Negative"); negative != (err != nil) {
					t.Fatalf("negative: %v, error: %v", negative, err)
				} else if negative {
					return
				}
				if result := values[[2]string{test, manifest + "result"}]; result != "" {
					want, err := read(t, result, turtle.ParseNTriples)
					if err != nil || !isomorphic(got, want) {
						t.Errorf("got %v\nwant %v (%v)", got, want, err)
					}
				}
				if again := throughTurtle(t, got); !isomorphic(got, again) {
					t.Errorf("wrote %v\nread %v", got, again)
				}
			})
		}
		if ran != suite.count {
			t.Errorf("%s: ran %d tests, want %d", suite.folder, ran, suite.count)
		}
	}
}

func throughTurtle(t *testing.T, graph []triples.Triple) []triples.Triple {
	w := turtle.NewWriter(triples.Prefixes())
	for _, x := range graph {
		w.Add(x.Subject, x.Predicate, x.Object)
	}
	var g rdf.Graph
	if err := turtle.Parse(&g, string(w.Bytes())); err != nil {
		t.Fatalf("%v in\n%s", err, w.Bytes())
	}
	return g.Triples
}

// isomorphic searches for a renaming of blank nodes that turns a into b.
func isomorphic(a, b []triples.Triple) bool {
	set := func(graph []triples.Triple) map[[3]triples.Term]bool {
		all := map[[3]triples.Term]bool{}
		for _, x := range graph {
			all[[3]triples.Term{x.Subject, x.Predicate, x.Object}] = true
		}
		return all
	}
	blanks := func(graph []triples.Triple) (all []triples.Term) {
		for _, x := range graph {
			for _, term := range []triples.Term{x.Subject, x.Object} {
				if term.Kind == triples.Blank && !slices.Contains(all, term) {
					all = append(all, term)
				}
			}
		}
		return all
	}
	left, right, from, to := set(a), set(b), blanks(a), blanks(b)
	names := map[triples.Term]triples.Term{}
	fits := func() bool {
		for x := range left {
			named := true
			for i, term := range x {
				if term.Kind == triples.Blank {
					x[i] = names[term]
					named = named && x[i].Kind != 0
				}
			}
			if named && !right[x] {
				return false
			}
		}
		return true
	}
	var search func(i int) bool
	search = func(i int) bool {
		if i == len(from) {
			return true
		}
		for _, term := range to {
			if !slices.Contains(slices.Collect(maps.Values(names)), term) {
				if names[from[i]] = term; fits() && search(i+1) {
					return true
				}
				delete(names, from[i])
			}
		}
		return false
	}
	return len(left) == len(right) && len(from) == len(to) && fits() && search(0)
}

func TestIsomorphicTellsGraphsApart(t *testing.T) {
	graph := func(edges ...string) []triples.Triple {
		var g rdf.Graph
		for _, e := range edges {
			if err := turtle.Parse(&g, fmt.Sprintf("_:%c <p> _:%c .", e[0], e[1])); err != nil {
				t.Fatal(err)
			}
		}
		return g.Triples
	}
	ring := graph("ab", "bc", "cd", "da")
	if !isomorphic(ring, graph("xy", "zw", "yz", "wx")) || isomorphic(ring, graph("ab", "ba", "cd", "dc")) {
		t.Error("a ring of four must match itself, and not two rings of two")
	}
}
