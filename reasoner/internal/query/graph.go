package query

import (
	"slices"
	"strings"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
	"github.com/merestone/merestone/reasoner/internal/format/ontology"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/query/sparql"
	"github.com/merestone/merestone/reasoner/internal/rules"
	"github.com/merestone/merestone/reasoner/internal/rules/join"
	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// A World is the spatial side of a graph.
type World interface {
	join.Space
	rules.Names
	// Shape returns the geometry of a place, or nil.
	Shape(triples.ID) *geometry.Shape
	// Near yields at least the places within some metres of a shape.
	Near(shape *geometry.Shape, metres float64, yield func(triples.ID) bool) bool
	// Statements yields the spatial statements, with their relations as worded.
	Statements(yield func(subject triples.ID, wording string, object triples.ID))
	// Require puts in the store the classes and properties with some IRIs, and
	// reports whether that changed it. rdf:type stands for every class.
	Require(iris map[string]bool) bool
}

// Everything stands for all classes and properties in [World.Require].
const Everything = "*"

// A Graph is what queries run on. It caches what they need, so neither its
// world nor its store may change while it is in use.
type Graph struct {
	World
	Store    *triples.Store
	Prefixes map[string]string
	// System is that of the shapes.
	System *crs.System
	// Axioms are those of the ontology, for reasoning about queries.
	Axioms []*syntax.Rule
	// Implicit are the classes that places have without any file saying so.
	Implicit []triples.Term
	// HasRDF is set if some of the store comes from RDF files.
	HasRDF bool

	last *view
}

// resolve returns what a constant stands for. A plain name is looked up as in
// rules, and so is an IRI that owl:sameAs may have joined to another.
func (g *Graph) resolve(n sparql.Node, role rules.Role) triples.Term {
	name := n.Term.Value
	if strings.HasPrefix(name, triples.Plain) {
		name = triples.LocalName(name)
	} else if role == rules.Class || role == rules.Property {
		return n.Term
	}
	if n.Term.Kind == triples.IRI || role == rules.Layer {
		if found := g.Resolve(role, name); len(found) > 0 {
			return found[0]
		}
	}
	return n.Term
}

// A view is a graph with the triples that are made only for the queries that ask for them.
type view struct {
	*Graph
	needs
	terms *triples.Dictionary
	// tables stand in for those of the store.
	tables map[triples.ID]*triples.Table
	added  []triples.ID // the predicates that the store lacks
	atlas  atlas
}

type needs struct {
	// statements asks for the spatial statements as triples, nodes for a geometry
	// node for every place, and shapes for the geometries of the store.
	statements, nodes, shapes bool
	// stated asks that the implicit classes not count as given.
	stated bool
}

// viewFor returns the graph with all that a query can match.
func (g *Graph) viewFor(q *sparql.Query, options Options) *view {
	n, iris := needs{statements: options.Stated, stated: options.Stated}, map[string]bool{}
	q.Walk(func(t *sparql.Triple) {
		if t.Predicate.Variable != "" {
			n.statements, n.nodes = true, true
		} else if t.Predicate.Term == rdf.Type && t.Object.Variable == "" {
			iris[g.resolve(t.Object, rules.Class).Value] = true
		} else {
			iris[g.resolve(t.Predicate, rules.Property).Value] = true
		}
		for _, iri := range []string{t.Predicate.Term.Value, t.Object.Term.Value} {
			_, relation := ontology.Relation(iri)
			name, standard := strings.CutPrefix(iri, triples.Geo)
			n.nodes = n.nodes || strings.HasPrefix(iri, triples.SF) || standard && !relation && name != "Feature" && name != "SpatialObject"
			n.shapes = n.shapes || standard && relation
		}
	}, func(e *sparql.Expression) { n.shapes = n.shapes || strings.HasPrefix(e.Op, triples.GeoF) })
	// Any property may hold a geometry literal.
	if n.shapes = n.shapes || n.nodes; n.nodes || n.statements || n.shapes && g.HasRDF {
		iris[Everything] = true
	}
	if g.Require(iris) || g.last == nil || g.last.needs != n {
		g.last = &view{Graph: g, needs: n, terms: g.Store.Overlay(), tables: map[triples.ID]*triples.Table{}}
		if n.statements {
			g.last.addStatements()
		}
		if n.stated {
			g.last.disownImplicit()
		}
		if n.shapes {
			g.last.chart()
		}
	}
	return g.last
}

func (v *view) table(predicate triples.ID) *triples.Table {
	if t := v.tables[predicate]; t != nil {
		return t
	}
	if t := v.Store.Existing(predicate); t != nil {
		return t
	}
	return triples.NewTable(2)
}

func (v *view) predicates() []triples.ID { return slices.Concat(v.Store.Predicates(), v.added) }

// each yields the subject and object of the triples that match. Zero matches anything.
func (v *view) each(subject, predicate triples.ID, yield func(subject, object triples.ID)) {
	t := v.table(predicate)
	t.Match([]triples.ID{subject, 0}, func(row int32) bool {
		yield(t.Tuple(row)[0], t.Tuple(row)[1])
		return true
	})
}

// own returns a table that the view may change.
func (v *view) own(predicate triples.ID) *triples.Table {
	if v.tables[predicate] == nil {
		if v.Store.Existing(predicate) == nil {
			v.added = append(v.added, predicate)
		}
		v.tables[predicate] = v.table(predicate).Clone()
	}
	return v.tables[predicate]
}

func (v *view) add(subject, predicate, object triples.ID) {
	t := v.own(predicate)
	row, _ := t.Add([]triples.ID{subject, object})
	t.SetGiven(row, 1)
}

func (v *view) iri(iri string) triples.ID { return v.terms.Intern(triples.NewIRI(iri)) }

// disownImplicit takes the scene from among the sources of the implicit classes.
func (v *view) disownImplicit() {
	types := v.own(v.terms.Intern(rdf.Type))
	for _, class := range v.Implicit {
		v.Places(func(place triples.ID) bool {
			if row, ok := types.Find([]triples.ID{place, v.terms.Lookup(class)}); ok {
				types.SetGiven(row, max(0, types.Given(row)-1))
			}
			return true
		})
	}
}

// addStatements makes the spatial triples those of the statements as they now
// stand. One that came from RDF keeps its property, and any other has its wording for one.
func (v *view) addStatements() {
	properties := map[string][]triples.ID{}
	for _, p := range v.Store.Predicates() {
		iri := v.terms.Term(p).Value
		if wording, ok := ontology.Relation(iri); ok && !strings.HasPrefix(iri, triples.Plain) {
			properties[wording], v.tables[p] = append(properties[wording], p), triples.NewTable(2)
		}
	}
	v.Statements(func(subject triples.ID, wording string, object triples.ID) {
		inRDF := false
		for _, p := range properties[wording] {
			if _, ok := v.Store.Existing(p).Find([]triples.ID{subject, object}); ok {
				v.add(subject, p, object)
				inRDF = true
			}
		}
		if !inRDF {
			v.add(subject, v.terms.Intern(triples.PlainIRI(wording)), object)
		}
	})
}
