package query

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
	"github.com/merestone/merestone/reasoner/internal/format/literal"
	"github.com/merestone/merestone/reasoner/internal/rules/join"
	"github.com/merestone/merestone/reasoner/internal/triples"
	"github.com/paulmach/orb"
)

// A figure is a geometry literal, understood.
type figure struct {
	literal.Value
	datatype string
	// shape is in the coordinates of the scene.
	shape *geometry.Shape
}

// An atlas holds the geometries that are terms of a graph: its geometry
// literals, and the nodes that they belong to.
type atlas struct {
	figures map[triples.ID]*figure
	// objects are what GeoSPARQL relates besides the places that have a shape:
	// the geometry nodes, and the features whose geometry is empty.
	objects []triples.ID
	all     []triples.ID
	index   geometry.Store
}

func (a *atlas) put(id triples.ID, f *figure, object bool) {
	if a.figures[id] == nil {
		if a.all = append(a.all, id); object {
			a.objects = append(a.objects, id)
		}
	}
	a.figures[id] = f
	a.index.Put(int32(id), f.shape)
}

// near returns the terms that may lie within some metres of a shape.
func (a *atlas) near(shape *geometry.Shape, metres float64) (found []triples.ID) {
	if shape.Dimension() < 0 {
		return a.all // two empty shapes are equal
	}
	a.index.Near(shape, metres, func(id int32, _ *geometry.Shape) bool {
		found = append(found, triples.ID(id))
		return true
	})
	slices.Sort(found)
	return found
}

func spaceOf(system *crs.System) geometry.Space {
	return geometry.Space{Geographic: system.Geographic, Unit: system.Unit}
}

// parse reads a literal. One in a system that cannot be converted to that of
// the scene, or the other way about, is taken to be in the scene's.
func (g *Graph) parse(t triples.Term) (*figure, error) {
	value, err := literal.Parse(t)
	if err != nil {
		return nil, err
	}
	converted := value.Geometry
	if !value.System.Same(g.System) && value.System.Known && g.System.Known {
		converted = g.System.FromLonLat(value.System.ToLonLat(converted))
	}
	return &figure{value, t.Datatype, geometry.Prepare(converted, spaceOf(g.System))}, nil
}

// figureOf returns the figure of a place's shape.
func (g *Graph) figureOf(shape *geometry.Shape) *figure {
	value := literal.Value{Geometry: shape.Geometry(), CRS: g.System.IRI(), System: g.System}
	if value.CRS == "" {
		value.Geometry, value.CRS = g.System.ToLonLat(value.Geometry), literal.CRS84
		value.System, _ = crs.Lookup("")
	}
	return &figure{value, literal.WKT, shape}
}

// chart fills the atlas.
func (v *view) chart() {
	v.atlas.figures = map[triples.ID]*figure{}
	var serialisations []triples.ID
	for _, p := range v.Store.Predicates() {
		iri := v.terms.Term(p).Value
		serialises := slices.Contains([]string{"asWKT", "asGML", "asGeoJSON", "asKML", "hasSerialization"}, triples.LocalName(iri))
		if serialises {
			serialisations = append(serialisations, p)
		}
		v.each(0, p, func(node, object triples.ID) {
			t := v.terms.Term(object)
			if !literal.Is(t) && (!serialises || t.Kind != triples.Literal) {
				return
			}
			if v.atlas.figures[object] == nil {
				if f, err := v.parse(t); err == nil {
					v.atlas.put(object, f, false)
				}
			}
			if f := v.atlas.figures[object]; f != nil && v.atlas.figures[node] == nil && v.Shape(node) == nil {
				v.atlas.put(node, f, true)
			}
		})
	}
	if len(v.atlas.all) > 0 || v.nodes {
		ways := []triples.ID{v.iri(triples.Geo + "hasDefaultGeometry"), v.iri(triples.Geo + "hasGeometry")}
		v.Places(func(place triples.ID) bool {
			v.reconcile(place, ways, serialisations)
			return true
		})
	}
}

// reconcile makes the geometry nodes of a place agree with its shape: it adds
// one if there is none, and rewrites the default one if the place has been moved.
func (v *view) reconcile(place triples.ID, ways, serialisations []triples.ID) {
	var nodes []triples.ID
	for _, way := range ways {
		v.each(place, way, func(_, node triples.ID) {
			if v.atlas.figures[node] != nil {
				nodes = append(nodes, node)
			}
		})
	}
	shape := v.Shape(place)
	current := func(node triples.ID) bool { return orb.Equal(v.atlas.figures[node].shape.Geometry(), shape.Geometry()) }
	var node triples.ID
	switch {
	case shape == nil:
		if len(nodes) > 0 && v.atlas.figures[nodes[0]].shape.Dimension() < 0 {
			v.atlas.put(place, v.atlas.figures[nodes[0]], true)
		}
		return
	case slices.ContainsFunc(nodes, current), len(nodes) == 0 && !v.nodes:
		return
	case len(nodes) > 0:
		node = nodes[0]
		for _, p := range serialisations {
			var stale [][]triples.ID
			v.each(node, p, func(_, old triples.ID) { stale = append(stale, []triples.ID{node, old}) })
			for _, tuple := range stale {
				row, _ := v.own(p).Find(tuple)
				v.own(p).Remove(row)
			}
		}
	default:
		node = v.terms.Intern(triples.Term{Kind: triples.Blank, Value: "geometry" + strconv.Itoa(int(place))})
		v.add(place, ways[0], node)
		v.add(place, ways[1], node)
		v.add(node, v.iri(triples.RDF+"type"), v.iri(triples.Geo+"Geometry"))
		v.add(node, v.iri(triples.RDF+"type"), v.iri(triples.SF+shape.Geometry().GeoJSONType()))
		v.add(node, v.iri(triples.Geo+"dimension"), v.terms.Intern(integer(shape.Dimension())))
	}
	f := v.figureOf(shape)
	text := v.terms.Intern(literal.Write(f.Geometry, f.CRS, literal.WKT))
	v.add(node, v.iri(triples.Geo+"asWKT"), text)
	v.add(node, v.iri(triples.Geo+"hasSerialization"), text)
	v.atlas.put(node, f, true)
	v.atlas.put(text, f, false)
}

// A rewriting is the space of one GeoSPARQL relation, which holds between
// geometry nodes as well as between features.
type rewriting struct {
	*view
	name string
}

func (w *rewriting) Size() int { return w.view.Size() + len(w.atlas.objects) }

func (w *rewriting) isObject(id triples.ID) bool {
	return w.atlas.figures[id] != nil && w.terms.Term(id).Kind != triples.Literal
}

func (w *rewriting) shape(id triples.ID) *geometry.Shape {
	if w.isObject(id) {
		return w.atlas.figures[id].shape
	}
	return w.Shape(id)
}

func (w *rewriting) Places(yield func(triples.ID) bool) bool {
	return w.view.Places(func(id triples.ID) bool { return w.isObject(id) || yield(id) }) && each(w.atlas.objects, yield)
}

func each(ids []triples.ID, yield func(triples.ID) bool) bool {
	return !slices.ContainsFunc(ids, func(id triples.ID) bool { return !yield(id) })
}

func (w *rewriting) Holds(a, b triples.ID, r calculus.Relation, mode join.Mode) bool {
	if x, y := w.shape(a), w.shape(b); x != nil && y != nil && (w.isObject(a) || w.isObject(b)) {
		return relates(w.name, x, y)
	}
	return w.view.Holds(a, b, r, mode)
}

func relates(name string, a, b *geometry.Shape) bool {
	if a.Dimension() < 0 && b.Dimension() < 0 && strings.HasSuffix(name, "Equals") {
		return true
	}
	holds, _ := geometry.Relate(a, b).Holds(name)
	return holds
}

func (w *rewriting) Related(a triples.ID, r calculus.Relation, inverse bool, mode join.Mode, yield func(triples.ID) bool) bool {
	try := func(b triples.ID) bool {
		from, to := a, b
		if inverse {
			from, to = b, a
		}
		return !w.Holds(from, to, r, mode) || yield(b)
	}
	shape := w.shape(a)
	switch {
	case shape == nil:
		return w.view.Related(a, r, inverse, mode, yield)
	case !join.Local(r) || shape.Dimension() < 0:
		return w.Places(try)
	case !each(w.atlas.near(shape, 0), func(b triples.ID) bool { return !w.isObject(b) || try(b) }):
		return false
	case w.isObject(a):
		return w.Near(shape, 0, try)
	}
	return w.view.Related(a, r, inverse, mode, func(b triples.ID) bool { return w.isObject(b) || yield(b) })
}

// figure returns the geometry that a term is, or has. It is nil for anything else.
func (r *run) figure(t triples.Term) *figure {
	id := r.Lookup(t)
	if shape := r.graph.Shape(id); shape != nil {
		return r.graph.figureOf(shape)
	}
	f := cmp.Or(r.graph.atlas.figures[id], r.figures[t])
	if f == nil && literal.Is(t) {
		const kept = 256
		if len(r.figures) >= kept {
			clear(r.figures)
		}
		f, _ = r.graph.parse(t)
		r.figures[t] = f
	}
	return f
}
