package geometry

import (
	"math"
	"slices"
	"sort"

	"github.com/merestone/merestone/geometry/internal/sweep"
	"github.com/paulmach/orb"
)

// Gap is a connected piece of ground that some regions leave uncovered.
type Gap struct {
	At      orb.Point        // where it is widest
	Area    float64          // in square metres
	Width   float64          // of the largest circle that fits in it, in metres
	Outline orb.MultiPolygon // in several parts only across the antimeridian
}

// Gaps returns the holes that some shapes enclose between them or in
// themselves, largest first, leaving out those no wider than tolerance. Only
// areas enclose: lines and points are ignored.
func Gaps(shapes []*Shape, tolerance float64) []Gap {
	if len(shapes) == 0 {
		return nil
	}
	return measureGaps(enclosed(shapes), shapes[0].space, tolerance)
}

// enclosed returns the holes in the union of some shapes.
func enclosed(shapes []*Shape) [][]sweep.Cell {
	all := nowhere
	for _, s := range shapes {
		if s.dimension == 2 {
			all = all.union(s.box())
		}
	}
	if all.empty() {
		return nil
	}
	// What is not enclosed reaches a frame above or below everything.
	frame := all.padded(all.girth(), all.girth())
	wraps := shapes[0].space.Geographic && all.x0 == -180 && all.x1 == 180
	if wraps {
		frame.x0, frame.x1 = -180, 180
	}
	return slices.DeleteFunc(facesIn(frame, shapes, wraps), func(face []sweep.Cell) bool {
		return slices.ContainsFunc(face, func(c sweep.Cell) bool { return atTopOrBottom(c, frame) })
	})
}

// facesIn returns the pieces of a frame that some shapes leave uncovered.
func facesIn(frame box, shapes []*Shape, wraps bool) [][]sweep.Cell {
	var o sweep.Overlay
	for _, s := range shapes {
		s.addArea(&o, -1)
	}
	addEdges(&o, frame.bound().ToRing(), 0, 1)
	return sweep.Faces(o.Cells(frame.bound(), uncovered), wraps)
}

func atTopOrBottom(c sweep.Cell, frame box) bool {
	return c.Lower.Y0 == frame.y0 && c.Lower.Y1 == frame.y0 || c.Upper.Y0 == frame.y1 && c.Upper.Y1 == frame.y1
}

// Uncovered returns the pieces of a parent that none of its children covers,
// largest first, leaving out those no wider than tolerance.
func Uncovered(parent *Shape, children []*Shape, tolerance float64) []Gap {
	var o sweep.Overlay
	if !parent.addArea(&o, 1) {
		return nil
	}
	for _, child := range children {
		if child.box().meets(parent.box()) {
			child.addArea(&o, -1)
		}
	}
	return measureGaps(sweep.Faces(o.Cells(parent.box().bound(), uncovered), parent.atEdge), parent.space, tolerance)
}

func uncovered(winding, _ int) bool { return winding > 0 }

// addArea adds 1 or -1 to the winding number over the shape's area, and reports
// whether it has any. With a parent counting 1 and its children -1 in the same
// layer, every edge that two of them share cancels before the sweep.
func (s *Shape) addArea(o *sweep.Overlay, weight int8) bool {
	if s.dimension < 2 {
		return false
	}
	for _, c := range s.rings() {
		addEdges(o, c.points, 0, weight*c.turn)
	}
	return true
}

func measureGaps(faces [][]sweep.Cell, space Space, tolerance float64) []Gap {
	var gaps []Gap
	for _, face := range faces {
		outline := sweep.Outline(face)
		shape := Prepare(outline, space)
		if shape.dimension < 2 {
			continue
		}
		g := gauge{space: space, target: shape.rim(), floor: tolerance / 2}
		if g.survey(part{cells: face}.patches(target{edges: g.target})); !g.found() {
			continue
		}
		if e := g.extent(); !math.IsInf(e.Metres, 1) {
			gaps = append(gaps, Gap{e.At, shape.Area(), 2 * e.Metres, outline})
		}
	}
	sort.Slice(gaps, func(i, j int) bool { return gaps[i].Area > gaps[j].Area })
	return gaps
}
