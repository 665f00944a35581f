package generate

import (
	"math"
	"math/rand/v2"

	"github.com/merestone/merestone/reasoner/calculus"
)

// fan is the usual number of a region's children.
const fan = 16

// A hierarchy is a tree of regions in which the children of each tile it, like
// the bricks of a wall. Regions are numbered level by level.
type hierarchy struct {
	regions []rectangle
	parents []int32
	first   []int32 // the children of i are first[i] up to first[i+1]
	random  *rand.Rand
}

func newHierarchy(n int, random *rand.Rand) *hierarchy {
	side := tile * int32(math.Ceil(math.Sqrt(float64(n))))
	h := &hierarchy{
		regions: append(make([]rectangle, 0, n), rectangle{0, 0, side, side}),
		parents: append(make([]int32, 0, n), -1),
		first:   make([]int32, n+1),
		random:  random,
	}
	below := append(make([]int, 0, n), n-1) // how many descendants each is to have
	for i := range int32(n) {
		h.first[i] = int32(len(h.regions))
		children := branching(below[i])
		h.divide(i, children)
		for k := range children {
			below = append(below, (below[i]+k)/children-1)
		}
	}
	h.first[n] = int32(n)
	return h
}

// branching returns the number of children that spreads some descendants evenly
// over as few levels as the fan allows.
func branching(descendants int) int {
	if descendants <= fan+fan/2 {
		return descendants
	}
	for levels := 2; ; levels++ {
		for children := 2; children <= fan; children++ {
			room := 0
			for range levels {
				room = (room + 1) * children
			}
			if room >= descendants {
				return children
			}
		}
	}
}

// divide adds the children of a region.
func (h *hierarchy) divide(parent int32, children int) {
	r := h.regions[parent]
	if children == 1 {
		r.x1 = (r.x0 + r.x1) / 2 // or it would equal its parent
	}
	shape := float64(r.y1-r.y0) / float64(r.x1-r.x0)
	rows := min(children, max(1, int(math.Round(math.Sqrt(float64(children)*shape)))))
	y, done := r.y0, 0
	for row := range rows {
		columns := (children + row) / rows
		done += columns
		x, top := r.x0, h.cut(r.y0, r.y1, done, children)
		for column := range columns {
			right := h.cut(r.x0, r.x1, column+1, columns)
			h.regions, h.parents = append(h.regions, rectangle{x, y, right, top}), append(h.parents, parent)
			x = right
		}
		y = top
	}
}

// cut returns roughly the end of the kth of n equal parts of an interval.
func (h *hierarchy) cut(from, to int32, k, n int) int32 {
	if k == n {
		return to
	}
	part := (to - from) / int32(n)
	return from + part*int32(k) + h.random.Int32N(part/3+1) - part/6
}

// gazetteer states every region's parent, and then as many of the other pairs
// worth a mention as make three statements a region. Those are the neighbours
// on each level, across their parents' borders too, and a few siblings that lie
// apart.
func (h *hierarchy) gazetteer(state func(a, b int32)) {
	n := int32(len(h.regions))
	var pairs [][2]int32
	touching := func(p, q int32) {
		for a := h.first[p]; a < h.first[p+1]; a++ {
			for b := max(a+1, h.first[q]); b < h.first[q+1]; b++ {
				if h.regions[a].relation(h.regions[b]) == calculus.EC {
					pairs = append(pairs, [2]int32{a, b})
				}
			}
		}
	}
	for i := range n {
		touching(i, i)
	}
	for i := 0; i < len(pairs); i++ {
		touching(pairs[i][0], pairs[i][1])
	}
	for a := int32(1); a < n; a++ {
		state(a, h.parents[a])
		from, to := h.first[h.parents[a]], h.first[h.parents[a]+1]
		if b := from + h.random.Int32N(to-from); a < b && h.regions[a].relation(h.regions[b]) == calculus.DC {
			pairs = append(pairs, [2]int32{a, b})
		}
	}
	all := int64(len(pairs))
	sample(min(all, 2*int64(n)+1), all, h.random, func(i int64) { state(pairs[i][0], pairs[i][1]) })
}
