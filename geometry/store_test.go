package geometry_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
)

func TestSearchesEqualAScan(t *testing.T) {
	for _, c := range []struct {
		name   string
		space  geometry.Space
		origin orb.Point
		metres float64
	}{
		{"on a plane", plane, orb.Point{}, 1.5},
		{"across the seam", globe, orb.Point{172, -30}, 150e3},
		{"near the pole", globe, orb.Point{-10, 72}, 90e3},
	} {
		random := rand.New(rand.NewPCG(1, 0))
		shape := func() *geometry.Shape {
			var parts orb.Collection
			for range 1 + random.IntN(2)*random.IntN(4)*random.IntN(4) {
				x, y := c.origin[0]+16*random.Float64(), c.origin[1]+16*random.Float64()
				kinds := []orb.Geometry{orb.Point{x, y}, orb.LineString{{x, y}, {x + 1, y + 0.5}}, circle(x, y, 0.1+random.Float64(), 7)}
				parts = append(parts, kinds[random.IntN(3)])
			}
			return geometry.Prepare(parts, c.space)
		}
		var store geometry.Store
		stored := map[int32]*geometry.Shape{}
		for range 150 {
			if id := random.Int32N(80); random.IntN(5) == 0 {
				store.Delete(id)
				delete(stored, id)
			} else {
				stored[id] = shape()
				store.Put(id, stored[id])
			}
		}
		for range 8 {
			from := shape()
			var want, got, candidates []int32
			var distances, inOrder []float64
			for _, id := range slices.Sorted(maps.Keys(stored)) {
				if distances = append(distances, geometry.Distance(from, stored[id])); distances[len(distances)-1] <= c.metres {
					want = append(want, id)
				}
			}
			collect := func(ids *[]int32) func(int32, *geometry.Shape) bool {
				return func(id int32, s *geometry.Shape) bool {
					*ids = append(*ids, id)
					return s == stored[id]
				}
			}
			store.Within(from, c.metres, collect(&got))
			store.Near(from, c.metres, collect(&candidates))
			store.Nearest(from, func(_ int32, _ *geometry.Shape, metres float64) bool {
				inOrder = append(inOrder, metres)
				return len(inOrder) < 20
			})
			slices.Sort(got)
			slices.Sort(candidates)
			slices.Sort(distances)
			if !slices.Equal(got, want) || !slices.Equal(inOrder, distances[:20]) {
				t.Fatalf("%s: within are %v, want %v\nnearest are %v, want %v", c.name, got, want, inOrder, distances[:20])
			}
			if n := len(candidates); n == len(stored) || len(slices.Compact(candidates)) != n {
				t.Fatalf("%s: the candidates %v repeat, or are everything", c.name, candidates)
			}
		}
	}
}
