package geometry_test

import (
	"math"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/tests/shared"
	"github.com/paulmach/orb"
	"pgregory.net/rapid"
)

func TestAntimeridianFiles(t *testing.T) {
	const halves = "MULTIPOLYGON(((170 40,180 40,180 50,170 50,170 40)),((-180 40,-170 40,-170 50,-180 50,-180 40)))"
	for file, c := range map[string]struct {
		same    string
		in, out orb.MultiPoint
	}{
		"split":    {halves, orb.MultiPoint{{175, 45}, {180, 45}, {-180, 45}, {-175, 45}}, orb.MultiPoint{{0, 45}, {169, 45}}},
		"over-180": {halves, orb.MultiPoint{{180, 45}, {-175, 45}, {185, 45}}, orb.MultiPoint{{0, 45}, {-169, 45}}},
		"one-hole": {
			"POLYGON((170 40,190 40,190 60,170 60,170 40),(175 45,175 55,185 55,185 45,175 45))",
			orb.MultiPoint{{180, 42}, {-172, 50}}, orb.MultiPoint{{180, 50}, {-178, 50}, {0, 42}},
		},
		"north-pole": {"POLYGON((-180 40,180 40,180 90,-180 90,-180 40))", orb.MultiPoint{{0, 90}, {180, 50}, {0, 41}}, orb.MultiPoint{{0, 39}, {0, -90}}},
	} {
		s, same := geometry.Prepare(geoJSON(t, shared.Read(t, "data/files/antimeridian/"+file+".json")), globe), round(c.same)
		if m := relate(t, s, same); m.String() != "2FFF1FFF2" || len(s.Faults())+len(same.Faults()) > 0 {
			t.Errorf("%s against its other spelling: %v, with the faults %v and %v", file, m, s.Faults(), same.Faults())
		}
		if !near(s.Area(), same.Area(), 1e-9) || !near(s.Perimeter(), same.Perimeter(), 1e-5) {
			t.Errorf("%s: area %v and perimeter %v, want %v and %v", file, s.Area(), s.Perimeter(), same.Area(), same.Perimeter())
		}
		in, out := relate(t, geometry.Prepare(c.in, globe), s), relate(t, geometry.Prepare(c.out, globe), s)
		if !in.Matches("0FF******") || !out.Disjoint() {
			t.Errorf("%s: the points inside give %v, and those outside %v", file, in, out)
		}
	}
}

func TestAcrossTheSeam(t *testing.T) {
	const west = "POLYGON((170 0,180 0,180 10,170 10,170 0))"
	for _, c := range []struct{ name, a, b, want string }{
		{"85 to 187 holds 175°W", "POINT(-175 5)", "POLYGON((85 0,187 0,187 10,85 10,85 0))", "NTPP"},
		{"85 to 187 stops at 173°W", "POINT(-172 5)", "POLYGON((85 0,187 0,187 10,85 10,85 0))", "DC"},
		{"an edge is shared", west, "POLYGON((-180 2,-170 2,-170 8,-180 8,-180 2))", "EC"},
		{"a corner is shared", west, "POLYGON((-180 10,-170 10,-170 20,-180 10))", "EC"},
		{"the seam is no boundary", west, "POLYGON((160 -5,200 -5,200 15,160 15,160 -5))", "NTPP"},
		{"0 to 360", "POLYGON((350 0,355 0,355 5,350 0))", "POLYGON((-10 0,-5 0,-5 5,-10 0))", "EQ"},
		{"wedges meet at the pole", "POLYGON((0 80,10 80,10 90,0 90,0 80))", "POLYGON((90 80,99 80,99 90,90 90,90 80))", "EC"},
		{"a line takes the short way", "LINESTRING(175 5,-175 5)", "POINT(0 5)", "DC"},
	} {
		if got := relate(t, round(c.a), round(c.b)).Contact().String(); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// A scene moved on to the seam, in either spelling, gives the answers that it
// gives at Greenwich. Edges are level, upright or diagonal, so that floats can
// hold the points where they cross it.
func TestTheSeamIsLikeAnyMeridian(t *testing.T) {
	boxes := rapid.Map(rapid.SliceOfN(gridPoint, 1, 3), func(corners []orb.Point) orb.Geometry {
		var parts orb.Collection
		for i, p := range corners {
			parts = append(parts, rectangle(p[0], p[1], p[0]+float64(1+i), p[1]+2))
		}
		return parts
	})
	diamond := rapid.Map(gridPoint, func(p orb.Point) orb.Geometry {
		x, y := p[0], p[1]
		return orb.Polygon{{{x - 2, y}, {x, y - 2}, {x + 2, y}, {x, y + 2}, {x - 2, y}}}
	})
	rapid.Check(t, func(t *rapid.T) {
		var home, away [2]*geometry.Shape
		for i := range home {
			g, wrap := rapid.OneOf(boxes, diamond, dots).Draw(t, "shape"), rapid.Bool().Draw(t, "wrap")
			home[i] = geometry.Prepare(g, globe)
			away[i] = geometry.Prepare(mapped(g, func(p orb.Point) orb.Point {
				if p[0] += 177; wrap {
					p[0] = math.Remainder(p[0], 360)
				}
				return p
			}), globe)
		}
		if got, want := relate(t, away[0], away[1]), relate(t, home[0], home[1]); got != want {
			t.Fatalf("got %v, want %v\n%v\n%v", got, want, away[0].Geometry(), away[1].Geometry())
		}
		sizes := func(s [2]*geometry.Shape) []float64 {
			return []float64{s[0].Area(), s[0].Perimeter(), geometry.Distance(s[0], s[1]), geometry.Protrusion(s[0], s[1], 0).Metres}
		}
		got, want := sizes(away), sizes(home)
		for i := range got {
			if !near(got[i], want[i], 0.005) {
				t.Fatalf("got %v, want %v\n%v\n%v", got, want, away[0].Geometry(), away[1].Geometry())
			}
		}
		if got, want := geometry.Measure(away[0], away[1], 130e3), geometry.Measure(home[0], home[1], 130e3); got != want {
			t.Fatalf("got %#v, want %#v\n%v\n%v", got, want, away[0].Geometry(), away[1].Geometry())
		}
	})
}
