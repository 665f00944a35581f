package raster

import (
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/paulmach/orb"
)

// An xy is a pixel, the corner at its top left, or a step. y grows downwards.
type xy struct{ x, y int }

// A tracer outlines the patches of a grid: the sets of pixels with one label
// that are joined by their sides.
type tracer struct {
	*grid
	patches []int32 // for each pixel, from 1; 0 for none
	traced  []bool  // for each pixel, whether its top side is in a ring
	corners int
}

// trace returns the outline of each label, valid by the OGC's rules: a polygon
// for each patch, whose rings may touch each other but never themselves.
func (g *grid) trace() ([]orb.MultiPolygon, error) {
	t := tracer{grid: g, patches: make([]int32, len(g.cells)), traced: make([]bool, len(g.cells))}
	outlines := make([]orb.MultiPolygon, len(g.labels))
	var positions []int // of each patch in the outline of its label
	for i, number := range g.cells {
		if number == 0 || i >= g.width && g.cells[i-g.width] == number || t.traced[i] {
			continue
		}
		outline, at := &outlines[number-1], xy{i % g.width, i / g.width}
		// The first pixel of a patch lies under its shell, so that comes first.
		if t.patches[i] == 0 {
			positions = append(positions, len(*outline))
			*outline = append(*outline, nil)
			t.flood(at, int32(len(positions)))
		}
		polygon := &(*outline)[positions[t.patches[i]-1]]
		if *polygon = append(*polygon, t.ring(at)); t.corners > maxCorners {
			return nil, format.Errorf(0, "the outlines have more than %d million corners: smooth the raster or use a coarser one", maxCorners/1_000_000)
		}
	}
	return outlines, nil
}

// at returns a pixel's entry in a layer, or 0 if it lies off the grid.
func (g *grid) at(layer []int32, p xy) int32 {
	if p.x < 0 || p.y < 0 || p.x >= g.width || p.y >= g.height {
		return 0
	}
	return layer[p.y*g.width+p.x]
}

// flood numbers the patch of a pixel, a run of a row at a time.
func (t *tracer) flood(seed xy, patch int32) {
	number := t.at(t.cells, seed)
	open := func(x, y int) bool { return t.at(t.cells, xy{x, y}) == number && t.patches[y*t.width+x] == 0 }
	for stack := []xy{seed}; len(stack) > 0; {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for open(p.x-1, p.y) {
			p.x--
		}
		for x := p.x; open(x, p.y); x++ {
			t.patches[p.y*t.width+x] = patch
			for _, y := range [2]int{p.y - 1, p.y + 1} {
				if open(x, y) && (x == p.x || !open(x-1, y)) {
					stack = append(stack, xy{x, y})
				}
			}
		}
	}
}

// ring follows a patch's boundary from the top side of a pixel, with the patch
// on its left. Where the patch meets itself at a corner it turns right, and so
// stays with one piece of the outside. It has a vertex wherever the neighbour
// changes, so that neighbours share their vertices.
func (t *tracer) ring(pixel xy) orb.Ring {
	west := xy{-1, 0}
	patch := t.at(t.patches, pixel)
	var ring orb.Ring
	for corner, step := pixel, west; len(ring) == 0 || corner != pixel || step != west; {
		_, behind := flanks(xy{corner.x - step.x, corner.y - step.y}, step)
		if step == west {
			t.traced[corner.y*t.width+corner.x] = true
		}
		before := step
		switch left, right := flanks(corner, step); {
		case t.at(t.patches, right) == patch:
			step = xy{-step.y, step.x}
		case t.at(t.patches, left) != patch:
			step = xy{step.y, -step.x}
		}
		if _, right := flanks(corner, step); step != before || t.at(t.cells, right) != t.at(t.cells, behind) {
			ring = append(ring, t.point(corner))
		}
		corner = xy{corner.x + step.x, corner.y + step.y}
	}
	t.corners += len(ring)
	return append(ring, ring[0])
}

// flanks returns the pixels on either side of a step from a corner.
func flanks(corner, step xy) (left, right xy) {
	return xy{corner.x + (step.x+step.y-1)/2, corner.y + (step.y-step.x-1)/2},
		xy{corner.x + (step.x-step.y-1)/2, corner.y + (step.y+step.x-1)/2}
}

func (g *grid) point(corner xy) orb.Point {
	// The conversions forbid a fused multiply-add, which would round differently.
	return orb.Point{g.origin[0] + float64(float64(corner.x)*g.cell[0]), g.origin[1] + float64(float64(g.height-corner.y)*g.cell[1])}
}
