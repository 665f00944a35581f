package sweep

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Faces groups cells that are joined by their sides. If wraps, the sides at
// x = 180 and x = -180 are joined too.
func Faces(cells []Cell, wraps bool) [][]Cell {
	type side struct {
		x, low, high float64
		cell         int32
	}
	wests, easts := make([]side, len(cells)), make([]side, len(cells))
	parent := make([]int32, len(cells))
	for i, c := range cells {
		k := c.Corners()
		parent[i] = int32(i)
		wests[i], easts[i] = side{c.X0, k[0][1], k[3][1], int32(i)}, side{c.X1, k[1][1], k[2][1], int32(i)}
		if wraps && c.X1 == 180 {
			easts[i].x = -180
		}
	}
	upwards := func(a, b side) int {
		if a.x != b.x {
			return order(a.x, b.x)
		}
		return order(a.low+a.high, b.low+b.high)
	}
	slices.SortFunc(wests, upwards)
	slices.SortFunc(easts, upwards)
	root := func(i int32) int32 {
		for parent[i] != i {
			parent[i] = parent[parent[i]]
			i = parent[i]
		}
		return i
	}
	for len(wests) > 0 && len(easts) > 0 {
		w, e := wests[0], easts[0]
		if w.x == e.x && min(w.high, e.high)-max(w.low, e.low) > grain(w.x, w.low) {
			a, b := root(w.cell), root(e.cell)
			parent[max(a, b)] = min(a, b)
		}
		if w.x < e.x || w.x == e.x && w.high < e.high {
			wests = wests[1:]
		} else {
			easts = easts[1:]
		}
	}
	var faces [][]Cell
	number := make([]int, len(cells))
	for i, c := range cells {
		first := root(int32(i))
		if int(first) == i {
			number[i] = len(faces)
			faces = append(faces, nil)
		}
		faces[number[first]] = append(faces[number[first]], c)
	}
	return faces
}

// A stroke is a piece of an outline, with the inside on its left.
type stroke struct {
	from, to orb.Point
	along    *Edge // nil if vertical
}

// Outline returns the outline of some cells: a polygon for each face, with its
// shell anticlockwise and its holes clockwise.
func Outline(cells []Cell) orb.MultiPolygon {
	var polygons orb.MultiPolygon
	for _, face := range Faces(cells, false) {
		var polygon orb.Polygon
		largest := 0.0
		for _, ring := range loops(strokes(face)) {
			_, area := planar.CentroidArea(ring)
			if polygon = append(polygon, ring); area > largest {
				largest = area
				polygon[0], polygon[len(polygon)-1] = ring, polygon[0]
			}
		}
		if largest > 0 {
			polygons = append(polygons, polygon)
		}
	}
	return polygons
}

// strokes returns the sides of cells, less what neighbours share. As many
// strokes leave each point as reach it.
func strokes(cells []Cell) []stroke {
	type mark struct {
		at    orb.Point
		count int // the change in the number of sides heading north
	}
	all := make([]stroke, 0, 2*len(cells)+4)
	marks := make([]mark, 0, 4*len(cells))
	for _, c := range cells {
		k := c.Corners()
		all = append(all, stroke{k[0], k[1], c.Lower}, stroke{k[2], k[3], c.Upper})
		marks = append(marks, mark{k[0], -1}, mark{k[1], 1}, mark{k[2], -1}, mark{k[3], 1})
	}
	slices.SortFunc(marks, func(a, b mark) int { return comparePoints(a.at, b.at) })
	count := 0
	for i, m := range marks {
		if i > 0 && marks[i-1].at != m.at {
			for range count {
				all = append(all, stroke{from: marks[i-1].at, to: m.at})
			}
			for range -count {
				all = append(all, stroke{from: m.at, to: marks[i-1].at})
			}
		}
		count += m.count
	}
	return all
}

func comparePoints(p, q orb.Point) int {
	if p[0] != q[0] {
		return order(p[0], q[0])
	}
	return order(p[1], q[1])
}

// loops joins strokes into rings, closing one whenever the way comes back to a
// point, so that no ring touches itself.
func loops(all []stroke) []orb.Ring {
	slices.SortFunc(all, func(a, b stroke) int { return comparePoints(a.from, b.from) })
	// A point is named by the first stroke that leaves it.
	used, depth := make([]int, len(all)), make([]int, len(all))
	var rings []orb.Ring
	var way []stroke
	var points []int
	for start := range all {
		for at := start; ; {
			next := at + used[at]
			if next == len(all) || all[next].from != all[at].from || at > 0 && all[at-1].from == all[at].from {
				break
			}
			used[at]++
			way, points = append(way, all[next]), append(points, at)
			depth[at] = len(way)
			at, _ = slices.BinarySearchFunc(all, all[next].to, func(s stroke, p orb.Point) int { return comparePoints(s.from, p) })
			if at == len(all) {
				return rings // only if a coordinate overflowed
			}
			if n := depth[at] - 1; n >= 0 {
				if ring := straighten(way[n:]); ring != nil {
					rings = append(rings, ring)
				}
				for _, p := range points[n:] {
					depth[p] = 0
				}
				way, points = way[:n], points[:n]
			}
		}
	}
	return rings
}

// straighten makes a ring of a loop, without the vertices that only the slabs
// or rounding put there.
func straighten(loop []stroke) orb.Ring {
	loop = slices.DeleteFunc(loop, func(s stroke) bool {
		return math.Abs(s.to[0]-s.from[0])+math.Abs(s.to[1]-s.from[1]) <= 4*grain(s.from[0], s.from[1])
	})
	var ring orb.Ring
	for i, s := range loop {
		if before := loop[(i+len(loop)-1)%len(loop)]; before.along != s.along {
			ring = append(ring, s.from)
		}
	}
	if len(ring) < 3 {
		return nil
	}
	return append(ring, ring[0])
}
