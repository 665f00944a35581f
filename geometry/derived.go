package geometry

import (
	"math"
	"slices"
	"sort"

	"github.com/merestone/merestone/geometry/internal/exact"
	"github.com/paulmach/orb"
)

// Ends returns the boundary of the shape's lines: the points where an odd
// number of them end, from west to east. A closed line has none.
func (s *Shape) Ends() orb.MultiPoint {
	var ends orb.MultiPoint
	for _, p := range s.probes {
		found := p.cells[s.fill]
		if found&cell(0, boundary, exterior) != 0 && found&cell(1, boundary, exterior) == 0 {
			ends = append(ends, p.at.Near)
		}
	}
	return ends
}

// Boundary returns the outline of the shape's area as a MultiLineString, the
// Ends of its lines as a MultiPoint, both as a Collection, or an empty
// Collection.
func (s *Shape) Boundary() orb.Geometry {
	var lines orb.MultiLineString
	if s.dimension == 2 {
		for _, c := range s.rim().chains {
			lines = append(lines, slices.Clone(c.points))
		}
	}
	if g := assemble(nil, lines, s.Ends()); g != nil {
		return g
	}
	return orb.Collection{}
}

// Envelope returns the shape's Bound as a Polygon, or as a LineString, a Point
// or an empty Collection if it has no area.
func (s *Shape) Envelope() orb.Geometry {
	if len(s.chains) == 0 {
		return orb.Collection{}
	}
	return hull(s.Bound().ToRing())
}

// ConvexHull returns the least convex set that holds the shape's vertices: an
// anticlockwise Polygon, a LineString, a Point or an empty Collection. Like
// Bound, it runs past ±180 if the shape spans the antimeridian.
func (s *Shape) ConvexHull() orb.Geometry {
	var points []orb.Point
	west := s.westEnd()
	for _, c := range s.chains {
		lap := lapAfter(west, c.points[0][0])
		for _, p := range c.points {
			points = append(points, orb.Point{p[0] + lap, p[1]})
		}
	}
	return hull(points)
}

// hull is Andrew's monotone chain. It reorders points.
func hull(points []orb.Point) orb.Geometry {
	sort.Slice(points, func(i, j int) bool { return comparePoints(points[i], points[j]) < 0 })
	switch points = slices.Compact(points); len(points) {
	case 0:
		return orb.Collection{}
	case 1:
		return points[0]
	}
	ring := orb.Ring{points[0]}
	for range 2 {
		base := len(ring)
		for _, p := range points[1:] {
			for len(ring) > base && exact.Orient(ring[len(ring)-2], ring[len(ring)-1], p) <= 0 {
				ring = ring[:len(ring)-1]
			}
			ring = append(ring, p)
		}
		slices.Reverse(points)
	}
	if len(ring) == 3 {
		return orb.LineString(ring[:2])
	}
	return orb.Polygon{ring}
}

// shortEdges divides the edges of a hull that are long enough to be taken for
// jumps across the seam.
func shortEdges(hull orb.Geometry) orb.Geometry {
	polygon, ok := hull.(orb.Polygon)
	if !ok {
		return hull
	}
	ring := orb.Ring{polygon[0][0]}
	for _, q := range polygon[0][1:] {
		if p := ring[len(ring)-1]; math.Abs(q[0]-p[0]) > 180 {
			ring = append(ring, between(p, q, 0.5))
		}
		ring = append(ring, q)
	}
	return ring
}
