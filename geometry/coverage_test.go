package geometry_test

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
)

// Tiles of a grid are bent, taken away and put back, which opens and closes holes and long bays.
func TestCoverageEqualsGapsFromScratch(t *testing.T) {
	const side = 9
	for seed, c := range []struct {
		space           geometry.Space
		east, tolerance float64
	}{{plane, 0, 0}, {plane, 0, 0.2}, {globe, 20, 1}, {globe, 176, 1}} {
		random, coverage := rand.New(rand.NewPCG(uint64(seed), 1)), geometry.NewCoverage(c.space, c.tolerance)
		shapes, gaps, seen := map[int32]*geometry.Shape{}, map[*geometry.Gap]bool{}, 0
		for step := range side*side + 300 {
			id := int32(step)
			if step >= side*side {
				id = random.Int32N(side * side)
			}
			x, y := c.east+float64(id%side), float64(id/side)
			tile := rectangle(x, y, x+1, y+1)
			if random.IntN(3) == 0 {
				tile[0][2] = orb.Point{tile[0][2][0] + float64(random.IntN(5)-2)/8, tile[0][2][1] + float64(random.IntN(5)-2)/8}
			}
			if shapes[id] = geometry.Prepare(tile, c.space); random.IntN(3) == 0 {
				delete(shapes, id)
			}
			if coverage.Put(id, shapes[id]); step%7 == 0 {
				continue
			}
			gone, come := coverage.Update()
			for _, gap := range gone {
				delete(gaps, gap)
			}
			for _, gap := range come {
				gaps[gap], seen = true, seen+1
			}
			var got []geometry.Gap
			for gap := range gaps {
				got = append(got, *gap)
			}
			want := geometry.Gaps(slices.Collect(maps.Values(shapes)), c.tolerance)
			byPosition := func(a, b geometry.Gap) int {
				return cmp.Or(cmp.Compare(a.At[0], b.At[0]), cmp.Compare(a.At[1], b.At[1]))
			}
			slices.SortFunc(got, byPosition)
			slices.SortFunc(want, byPosition)
			if !slices.EqualFunc(got, want, func(a, b geometry.Gap) bool { return a.At == b.At && near(a.Area, b.Area, 1e-9) }) {
				t.Fatalf("%+v, step %d:\n got %v\nwant %v", c, step, got, want)
			}
		}
		if seen < 100 {
			t.Errorf("%+v: only %d gaps came", c, seen)
		}
	}
}
