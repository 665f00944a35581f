package reasoner

import (
	"cmp"
	"slices"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/rules"
	"github.com/merestone/merestone/reasoner/internal/rules/join"
	"github.com/merestone/merestone/reasoner/internal/triples"
	"github.com/paulmach/orb"
)

// spatialWorld is the [rules.World] and the [query.World] of a scene.
type spatialWorld struct{ *knowledge }

// concluded identifies a spatial conclusion.
type concluded struct {
	subject, object triples.ID
	wording         string
}

func (w spatialWorld) Size() int { return w.scene.placeCount }

func (w spatialWorld) Places(yield func(triples.ID) bool) bool {
	for n, id := range w.termOf {
		if w.scene.places[n].visible() && !yield(id) {
			return false
		}
	}
	return true
}

func (w spatialWorld) Holds(a, b triples.ID, r calculus.Relation, mode join.Mode) bool {
	m, n := w.place(a), w.place(b)
	return m >= 0 && n >= 0 && w.scene.holds(m, n, r, mode)
}

func (w spatialWorld) Related(a triples.ID, r calculus.Relation, inverse bool, mode join.Mode, yield func(triples.ID) bool) bool {
	n := w.place(a)
	return n < 0 || w.scene.related(n, w.neighbours.of(n), r, inverse, mode, func(b int32) bool { return yield(w.termOf[b]) })
}

func (w spatialWorld) Name(id triples.ID) (string, bool) {
	if n := w.place(id); n >= 0 {
		return w.scene.places[n].name, true
	}
	return "", false
}

func (w spatialWorld) Statements(yield func(subject triples.ID, wording string, object triples.ID)) {
	for _, st := range w.scene.liveStatements() {
		yield(w.termOf[st.a], st.wording.text, w.termOf[st.b])
	}
}

func (w spatialWorld) Conclude(conclusions []rules.Conclusion) []triples.ID {
	s := w.scene
	var ends []int32
	for _, c := range conclusions {
		key, a, b := concluded{c.Subject, c.Object, c.Wording}, w.place(c.Subject), w.place(c.Object)
		if tag := w.concluded[key]; tag != 0 {
			ends = append(ends, s.statement(tag).places()...)
			s.withdraw(tag)
		}
		switch delete(w.concluded, key); {
		case c.Withdrawn:
		case a < 0 || b < 0:
			w.unplaced = true
		default:
			ends, w.concluded[key] = append(ends, a, b), s.conclude(a, b, &wording{text: c.Wording, Relation: c.Relation}, c.Rule.Label)
		}
	}
	w.neighbours.forgetInferred()
	if w.interrupted = cmp.Or(w.interrupted, s.propagate(w.ctx)); w.interrupted != nil {
		return nil
	}
	return w.terms(s.swayedBy(ends))
}

// Shape gives a label point for a place that has nothing better.
func (w spatialWorld) Shape(id triples.ID) *geometry.Shape {
	if n := w.place(id); n >= 0 {
		if holder := w.scene.holder(n); holder >= 0 {
			return w.scene.places[holder].shape
		}
	}
	return nil
}

func (w spatialWorld) Near(shape *geometry.Shape, metres float64, yield func(triples.ID) bool) bool {
	var near []int32
	w.scene.store.Near(shape, metres, func(n int32, _ *geometry.Shape) bool {
		if p := &w.scene.places[n]; p.hidden {
			n = p.twin - 1
		}
		near = append(near, n)
		return true
	})
	return !slices.ContainsFunc(w.terms(near), func(id triples.ID) bool { return !yield(id) })
}

func (w spatialWorld) Around(id triples.ID, metres float64, yield func(triples.ID) bool) bool {
	shape := w.Shape(id)
	return shape == nil || metres < 0 || w.Near(shape, metres, yield)
}

func (w spatialWorld) Area(id triples.ID) (float64, bool) {
	if shape := w.Shape(id); shape != nil && shape.Dimension() == 2 {
		return shape.Area(), true
	}
	return 0, false
}

func (w spatialWorld) Perimeter(id triples.ID) (float64, bool) {
	if shape := w.Shape(id); shape != nil && shape.Dimension() > 0 {
		return shape.Perimeter(), true
	}
	return 0, false
}

func (w spatialWorld) Distance(a, b triples.ID) (float64, bool) {
	if x, y := w.Shape(a), w.Shape(b); x != nil && y != nil {
		return w.scene.space().Distance(x.Centroid(), y.Centroid()), true
	}
	return 0, false
}

func (w spatialWorld) Separation(a, b triples.ID) (float64, bool) {
	if x, y := w.Shape(a), w.Shape(b); x != nil && y != nil {
		return geometry.Distance(x, y), true
	}
	return 0, false
}

func (w spatialWorld) shapes(ids []triples.ID) (shapes []*geometry.Shape) {
	for _, id := range ids {
		if shape := w.Shape(id); shape != nil {
			shapes = append(shapes, shape)
		}
	}
	return shapes
}

func spotOf(gap geometry.Gap) rules.Spot {
	return rules.Spot{At: gap.At, Metres: gap.Width, SquareMetres: gap.Area, Shape: gap.Outline}
}

func (w spatialWorld) Uncovered(id triples.ID, cover []triples.ID) (rules.Spot, bool) {
	s, n := w.scene, w.place(id)
	if n < 0 || s.places[n].shape == nil {
		return rules.Spot{}, false
	}
	// Most often one of the cover holds all of it, and that is already measured.
	within := calculus.Relation{Calculus: calculus.RCC8, Set: calculus.P}
	if slices.ContainsFunc(cover, func(c triples.ID) bool {
		m := w.place(c)
		return m >= 0 && s.isGround(n, m) && s.measured(n, m).Reading()&within.Set != 0
	}) {
		return rules.Spot{}, false
	}
	shape, shapes := s.places[n].shape, w.shapes(cover)
	if len(shapes) == 0 {
		return rules.Spot{At: shape.InteriorPoint(), SquareMetres: shape.Area()}, true
	}
	if !shape.IsRegion() {
		var all orb.Collection
		for _, c := range shapes {
			all = append(all, c.Geometry())
		}
		out := geometry.Protrusion(shape, geometry.Prepare(all, s.space()), s.tolerance)
		return rules.Spot{At: out.At, Metres: out.Metres, Shape: out.Stretch}, out.Metres > s.tolerance
	}
	gaps := geometry.Uncovered(shape, shapes, s.tolerance)
	if len(gaps) == 0 {
		return rules.Spot{}, false
	}
	spot, pieces := spotOf(gaps[0]), slices.Clone(gaps[0].Outline)
	for _, gap := range gaps[1:] {
		spot.Metres, spot.SquareMetres, pieces = max(spot.Metres, gap.Width), spot.SquareMetres+gap.Area, append(pieces, gap.Outline...)
	}
	spot.Shape = pieces
	return spot, true
}

// coverage is the [rules.Coverage] of some places of a scene.
type coverage struct {
	spatialWorld
	gaps    *geometry.Coverage
	members map[triples.ID]bool
	spots   map[*geometry.Gap]*rules.Spot
	// first stands beside a gap that no member is found to border.
	first triples.ID
}

func (w spatialWorld) Cover(ids []triples.ID) rules.Coverage {
	c := &coverage{w, geometry.NewCoverage(w.scene.space(), w.scene.tolerance), setOf(ids), map[*geometry.Gap]*rules.Spot{}, 0}
	for _, id := range ids {
		c.first = cmp.Or(c.first, id)
		c.Move(id)
	}
	return c
}

func (c *coverage) Move(id triples.ID) { c.gaps.Put(int32(id), c.Shape(id)) }

func (c *coverage) Update() (gone, come []*rules.Spot) {
	closed, opened := c.gaps.Update()
	for _, gap := range closed {
		gone = append(gone, c.spots[gap])
		delete(c.spots, gap)
	}
	for _, gap := range opened {
		spot := spotOf(*gap)
		spot.Beside, c.spots[gap], come = c.beside(gap), &spot, append(come, &spot)
	}
	return gone, come
}

// beside returns the first by id of the areas that border a gap.
func (c *coverage) beside(gap *geometry.Gap) (found triples.ID) {
	const rounding = 0.001 // of the gap's corners, in metres
	s, outline := c.scene, geometry.Prepare(gap.Outline, c.scene.space())
	s.store.Near(outline, rounding, func(n int32, shape *geometry.Shape) bool {
		if int(n) < len(c.termOf) && c.members[c.termOf[n]] && (found == 0 || s.places[n].id < s.places[c.place(found)].id) &&
			shape.Dimension() == 2 && geometry.Distance(outline, shape) <= rounding {
			found = c.termOf[n]
		}
		return true
	})
	return cmp.Or(found, c.first)
}

func (w spatialWorld) Dangles(id triples.ID, others []triples.ID) (spots []rules.Spot) {
	s, line := w.scene, w.Shape(id)
	if line == nil {
		return nil
	}
	for _, end := range line.Ends() {
		// The line's own last stretch does not count as something that it meets.
		var rest orb.MultiLineString
		for path := range format.Paths(line.Geometry()) {
			for len(path) > 0 && s.space().Distance(path[0], end) <= s.tolerance {
				path = path[1:]
			}
			for len(path) > 0 && s.space().Distance(path[len(path)-1], end) <= s.tolerance {
				path = path[:len(path)-1]
			}
			rest = append(rest, path)
		}
		tip := geometry.Prepare(end, s.space())
		meets := func(other *geometry.Shape) bool { return geometry.Distance(tip, other) <= s.tolerance }
		if !slices.ContainsFunc(w.shapes(others), meets) && !meets(geometry.Prepare(rest, s.space())) {
			spots = append(spots, rules.Spot{At: end})
		}
	}
	return spots
}
