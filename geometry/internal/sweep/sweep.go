// Package sweep overlays two layers of rings and cuts the chosen part of the
// plane into trapezoids, from which areas, depths and outlines are easily had.
//
// It serves measurement and drawing, never a topological decision, and so works
// in floating point. It builds no graph that rounding could make inconsistent:
// each vertical slab is counted afresh, and an error costs a sliver a few units
// in the last place wide.
package sweep

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Edge runs from west to east. Step is the winding number above it less that
// below, in each layer.
type Edge struct {
	X0, Y0, X1, Y1 float64
	Step           [2]int32
}

// at returns the edge's height at x: exactly, at its ends.
func (e *Edge) at(x float64) float64 {
	if x >= e.X1 {
		return e.Y1
	}
	return e.Y0 + (e.Y1-e.Y0)*((x-e.X0)/(e.X1-e.X0))
}

func (e *Edge) steepness() float64 { return math.Abs(e.Y1-e.Y0) / (e.X1 - e.X0) }

// Overlay collects the edges of closed rings. The zero value is empty.
type Overlay struct{ edges []Edge }

// Add adds the edge from p to q to a layer, with the winding number on its left
// greater by turn than on its right.
func (o *Overlay) Add(p, q orb.Point, layer, turn int) {
	e := Edge{X0: p[0], Y0: p[1], X1: q[0], Y1: q[1]}
	if p[0] > q[0] {
		e, turn = Edge{X0: q[0], Y0: q[1], X1: p[0], Y1: p[1]}, -turn
	}
	if e.Step[layer] = int32(turn); e.X0 < e.X1 {
		o.edges = append(o.edges, e)
	}
}

// merged sums identical edges, so that the borders between the tiles of a
// partition cost nothing further.
func (o *Overlay) merged() []Edge {
	size := 16
	for size < 2*len(o.edges) {
		size *= 2
	}
	slots := make([]int32, size)
	edges := o.edges[:0]
	for _, e := range o.edges {
		var h uint64
		for _, v := range [...]float64{e.X0, e.Y0, e.X1, e.Y1} {
			h = (h ^ h>>32 ^ math.Float64bits(v)) * 0x9e3779b97f4a7c15
		}
		for i := int(h>>33^h>>48) & (size - 1); ; i = (i + 1) & (size - 1) {
			if slots[i] == 0 {
				edges = append(edges, e)
				slots[i] = int32(len(edges))
				break
			}
			if f := &edges[slots[i]-1]; f.X0 == e.X0 && f.Y0 == e.Y0 && f.X1 == e.X1 && f.Y1 == e.Y1 {
				f.Step[0] += e.Step[0]
				f.Step[1] += e.Step[1]
				break
			}
		}
	}
	return slices.DeleteFunc(edges, func(e Edge) bool { return e.Step == [2]int32{} })
}

// Cell is the trapezoid between two edges, from X0 to X1.
type Cell struct {
	X0, X1       float64
	Lower, Upper *Edge
}

// Corners returns the cell's corners, anticlockwise from the south-west.
func (c Cell) Corners() [4]orb.Point {
	return [4]orb.Point{
		{c.X0, c.Lower.at(c.X0)}, {c.X1, c.Lower.at(c.X1)},
		{c.X1, c.Upper.at(c.X1)}, {c.X0, c.Upper.at(c.X0)},
	}
}

// Centre returns a point in the middle of the cell.
func (c Cell) Centre() orb.Point {
	x := c.X0 + (c.X1-c.X0)/2
	return orb.Point{x, (c.Lower.at(x) + c.Upper.at(x)) / 2}
}

// Area returns the cell's area in the plane.
func (c Cell) Area() float64 {
	x := c.X0 + (c.X1-c.X0)/2
	return (c.X1 - c.X0) * (c.Upper.at(x) - c.Lower.at(x))
}

// grain returns the distance below which rounding hides everything, among
// coordinates of the size of x and y.
func grain(x, y float64) float64 { return 0x1p-49 * (math.Abs(x) + math.Abs(y)) }

// Cells returns, from west to east, the cells inside a window whose winding
// numbers are chosen. What is chosen must not reach past the window's top or
// bottom. In return, edges above the window may be left out, and those below it
// replaced by any that join the same ends. The overlay is used up.
func (o *Overlay) Cells(window orb.Bound, chosen func(a, b int) bool) []Cell {
	edges := o.merged()
	o.edges = nil
	type start struct {
		x float64
		i int32
	}
	starts := make([]start, len(edges))
	for i := range edges {
		starts[i] = start{edges[i].X0, int32(i)}
	}
	slices.SortFunc(starts, func(a, b start) int { return order(a.x, b.x) })

	s := sweeper{edges: edges, window: window, chosen: chosen, open: make([]int32, len(edges))}
	for x := window.Min[0]; x < window.Max[0]; {
		next := window.Max[0]
		for ; len(starts) > 0 && starts[0].x <= x; starts = starts[1:] {
			if e := &edges[starts[0].i]; e.X1 > x {
				s.active = append(s.active, strand{edge: starts[0].i, end: e.X1, right: e.at(x)})
			}
		}
		if len(starts) > 0 && starts[0].x < next {
			next = starts[0].x
		}
		kept := s.active[:0]
		for _, a := range s.active {
			if a.end > x {
				kept = append(kept, a)
				if a.end < next {
					next = a.end
				}
			}
		}
		s.active = kept
		s.slab(x, next)
		x = next
	}
	return s.cells
}

func order(a, b float64) int {
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// A strand is an edge in a slab, with its heights at the slab's two sides.
type strand struct {
	edge             int32
	end, left, right float64
}

type sweeper struct {
	edges  []Edge
	window orb.Bound
	chosen func(a, b int) bool
	active []strand
	cells  []Cell
	open   []int32 // for each edge, one more than the number of the last cell above it
}

// slab handles a stretch in which no edge starts or ends.
func (s *sweeper) slab(x0, x1 float64) {
	s.advance(x1)
	var crossings []float64
	left, right := math.Inf(-1), math.Inf(-1) // the highest so far
	for i, a := range s.active {
		if a.left < left || a.right < right {
			for _, b := range s.active[:i] {
				if before, after := a.left-b.left, a.right-b.right; before < 0 != (after < 0) {
					crossings = append(crossings, x0+(x1-x0)*(before/(before-after)))
				}
			}
		}
		if a.left > left {
			left = a.left
		}
		if a.right > right {
			right = a.right
		}
	}
	if len(crossings) > 0 {
		for i := range s.active {
			s.active[i].right = s.active[i].left
		}
		slices.Sort(crossings)
		for _, x := range crossings {
			if x0 < x && x < x1 {
				s.advance(x)
				s.collect(x0, x)
				x0 = x
			}
		}
		s.advance(x1)
	}
	s.collect(x0, x1)
}

// advance moves the slab on to end at x, and sorts the strands by their height
// in its middle. They are nearly in order already.
func (s *sweeper) advance(x float64) {
	active := s.active
	for i := range active {
		a := active[i]
		a.left, a.right = a.right, s.edges[a.edge].at(x)
		for ; i > 0 && active[i-1].left+active[i-1].right > a.left+a.right; i-- {
			active[i] = active[i-1]
		}
		active[i] = a
	}
}

// collect adds the chosen cells of a slab in which no edges cross.
func (s *sweeper) collect(x0, x1 float64) {
	var a, b int32
	lower := -1
	for i := range s.active {
		e := &s.edges[s.active[i].edge]
		a, b = a+e.Step[0], b+e.Step[1]
		last := i+1 == len(s.active)
		switch inside := s.chosen(int(a), int(b)); {
		case inside == (lower >= 0), !last && s.coincide(x0, &s.active[i], &s.active[i+1]):
		case inside:
			lower = i
		default:
			s.add(x0, x1, &s.active[lower], &s.active[i])
			lower = -1
		}
	}
}

// coincide reports whether only rounding separates two strands.
func (s *sweeper) coincide(x float64, a, b *strand) bool {
	e, f := &s.edges[a.edge], &s.edges[b.edge]
	gap, least := (b.left+b.right-a.left-a.right)/2, grain(x, math.Abs(e.Y0)+math.Abs(e.Y1))
	return gap <= least || gap <= least*e.steepness() && gap <= least*f.steepness()
}

func (s *sweeper) add(x0, x1 float64, lower, upper *strand) {
	if y := (lower.left + lower.right + upper.left + upper.right) / 4; y < s.window.Min[1] || y > s.window.Max[1] {
		return
	}
	if n := s.open[lower.edge]; n > 0 {
		if c := &s.cells[n-1]; c.X1 == x0 && c.Upper == &s.edges[upper.edge] {
			c.X1 = x1
			return
		}
	}
	s.cells = append(s.cells, Cell{x0, x1, &s.edges[lower.edge], &s.edges[upper.edge]})
	s.open[lower.edge] = int32(len(s.cells))
}
