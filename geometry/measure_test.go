package geometry_test

import (
	"math"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"
	"pgregory.net/rapid"
)

func flags(m geometry.Measurement) [4]bool {
	return [4]bool{m.NearlyTouch, m.ANearlyIn, m.BNearlyIn, m.BoundariesNear}
}

func TestTolerance(t *testing.T) {
	touch, aIn, both, close := [4]bool{0: true}, [4]bool{1: true}, [4]bool{1: true, 2: true}, [4]bool{3: true}
	const holed = "POLYGON((0 0,10 0,10 10,0 10,0 0),(3 3,3 7,7 7,7 3,3 3))"
	for _, c := range []struct {
		name, a, b string
		from       float64 // the least tolerance that gives the flags
		want       [4]bool
	}{
		{"a gap", "POLYGON((10.5 0,20 0,20 10,10.5 10,10.5 0))", square, 0.5, touch},
		{"a sliver of overlap", "POLYGON((9.5 2,20 2,20 8,9.5 8,9.5 2))", square, 0.5, touch},
		{"sticking out", "POLYGON((2 2,10.5 5,2 8,2 2))", square, 0.5, aIn},
		{"just inside", "POLYGON((2 2,9.5 5,2 8,2 2))", square, 0.5, close},
		{"shifted", "POLYGON((0.5 0,10.5 0,10.5 10,0.5 10,0.5 0))", square, 0.5, both},
		{"a covered hole", square, holed, 2, aIn},
		{"a line across a hole", "LINESTRING(-5 5,15 5)", "POLYGON((-9 -9,19 -9,19 19,-9 19,-9 -9),(3 3,3 7,7 7,7 3,3 3))", 2, aIn},
		{"a point outside", "POINT(10.5 5)", square, 0.5, [4]bool{true, true}},
		{"a point inside", "POINT(9.5 5)", square, 0.5, close},
		{"an overshoot", "LINESTRING(5 -0.5,5 9)", "LINESTRING(0 0,10 0)", 0.5, touch},
	} {
		a, b := flat(c.a), flat(c.b)
		if got := flags(geometry.Measure(a, b, c.from*0.99)); got != [4]bool{} {
			t.Errorf("%s: below %v the flags are %v", c.name, c.from, got)
		}
		if got := flags(geometry.Measure(a, b, c.from)); got != c.want {
			t.Errorf("%s: at %v the flags are %v, want %v", c.name, c.from, got, c.want)
		}
	}
}

func TestExtentsSayWhere(t *testing.T) {
	//  +-------+
	//  |  a >>>|>   two tips leave the square, by 2 and by 0.5
	//  +-------+
	a, b := flat("POLYGON((1 1,12 2,5 5,10.5 8,1 9,1 1))"), flat(square)
	for tolerance, tips := range map[float64]int{0: 2, 1: 1, 3: 0} {
		e := geometry.Protrusion(a, b, tolerance)
		stretch, _ := e.Stretch.(orb.MultiPolygon)
		if e.Metres != 2 || e.At != (orb.Point{12, 2}) || len(stretch) != tips {
			t.Errorf("at %v got %+v, want %d tips", tolerance, e, tips)
		}
	}
	e := geometry.Separation(flat("POINT(13 14)"), b)
	if e.Metres != 5 || !orb.Equal(e.Stretch, wkt("LINESTRING(13 14,10 10)")) {
		t.Errorf("separation is %+v", e)
	}
	feet := geometry.Space{Unit: 0.3048}
	if got := geometry.Distance(geometry.Prepare(orb.Point{13, 14}, feet), geometry.Prepare(wkt(square), feet)); !near(got, 1.524, 1e-12) {
		t.Errorf("five feet are %v m", got)
	}
}

// Sampling on a lattice comes within its spacing of any greatest distance.
func TestDepthsAgainstSampling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := draw(t, region), draw(t, region)
		pa, pb := peer(a.Geometry()), peer(b.Geometry())
		depth := func(p orb.Point, s *geometry.Shape) float64 { return planar.DistanceFrom(s.Geometry(), p) }
		const spacing = 0.25
		deepest := func(part geom.Geometry, targets ...*geometry.Shape) (most float64) {
			for _, piece := range part.Dump() {
				if !piece.IsPolygon() || piece.IsEmpty() {
					continue
				}
				area := toOrb(piece).(orb.MultiPolygon)
				var samples []orb.Point
				for n := range 25 * 25 {
					if p := (orb.Point{float64(n%25) * spacing, float64(n/25) * spacing}); planar.MultiPolygonContains(area, p) {
						samples = append(samples, p)
					}
				}
				mapped(toOrb(piece.Densify(spacing)), func(p orb.Point) orb.Point { samples = append(samples, p); return p })
				for _, p := range samples {
					for _, s := range targets {
						most = max(most, depth(p, s))
					}
				}
			}
			return most
		}
		out, in := geometry.Protrusion(a, b, 0), geometry.Penetration(a, b, 0)
		for _, c := range []struct {
			got     geometry.Extent
			part    geom.Geometry
			targets []*geometry.Shape
		}{
			{out, must(geom.Difference(pa, pb)), []*geometry.Shape{b}},
			{in, must(geom.Intersection(pa, pb)), []*geometry.Shape{a, b}},
		} {
			if least := deepest(c.part, c.targets...); c.got.Metres < least*0.997-1e-9 || c.got.Metres > least+spacing {
				t.Fatalf("got %+v, but sampling gives %v", c.got, least)
			}
			if got := geometry.Prepare(c.got.Stretch, plane).Area(); !near(got, c.part.Area(), 1e-9) {
				t.Fatalf("the stretch %v has area %v, want %v", c.got.Stretch, got, c.part.Area())
			}
			if c.got.Metres > 0 && !near(c.got.Metres, max(depth(c.got.At, c.targets[0]), depth(c.got.At, b)), 1e-9) {
				t.Fatalf("%+v is not that deep there", c.got)
			}
		}
		if want, _ := geom.Distance(pa.Boundary(), pb.Boundary()); !near(geometry.Clearance(a, b).Metres, want, 1e-9) {
			t.Fatalf("clearance is %+v, want %v", geometry.Clearance(a, b), want)
		}
	})
}

func TestDistanceEqualsSimpleFeatures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := draw(t, validGeometry), draw(t, validGeometry)
		want, _ := geom.Distance(peer(a.Geometry()), peer(b.Geometry()))
		e := geometry.Separation(a, b)
		at := geometry.Prepare(e.At, plane)
		if !near(e.Metres, want, 1e-9) || !near(geometry.Distance(at, a)+geometry.Distance(at, b), want, 1e-9) {
			t.Fatalf("got %+v, want %v", e, want)
		}
	})
}

// Each flag turns on where its extent says, stays on, and mirrors.
func TestFlagsFollowExtents(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := draw(t, anyGeometry), draw(t, anyGeometry)
		c := geometry.Measure(a, b, 0).Contact
		never := math.Inf(1)
		from := [4]float64{never, never, never, never}
		switch hasArea := a.Dimension() == 2 || b.Dimension() == 2; {
		case !c.Meet:
			from[0] = geometry.Distance(a, b)
		case c.InteriorsMeet && c.AOut && c.BOut && hasArea:
			from[0] = geometry.Penetration(a, b, 0).Metres
		case c.InteriorsMeet && c.AOut && c.BOut:
			from[0] = math.NaN()
		case c.InteriorsMeet && !c.BoundariesMeet && (c.AOut && a.Dimension() == 2 || c.BOut && b.Dimension() == 2):
			from[3] = geometry.Clearance(a, b).Metres
		}
		if c.InteriorsMeet || !a.IsRegion() || !b.IsRegion() {
			if c.AOut {
				from[1] = geometry.Protrusion(a, b, 0).Metres
			}
			if c.BOut {
				from[2] = geometry.Protrusion(b, a, 0).Metres
			}
		}
		var before [4]bool
		for _, tolerance := range []float64{0.013, 0.21, 0.53, 0.97, 1.63, 2.9, 9} {
			got, back := flags(geometry.Measure(a, b, tolerance)), flags(geometry.Measure(b, a, tolerance))
			back[1], back[2] = back[2], back[1]
			for i := range got {
				if before[i] && !got[i] {
					t.Fatalf("flag %d goes off at %v", i, tolerance)
				}
				if sure := math.Abs(from[i]-tolerance) > 0.005*tolerance; sure && (got[i] != (from[i] < tolerance) || back[i] != got[i]) {
					t.Fatalf("at %v the flags are %v, mirrored %v, but the extents %v", tolerance, got, back, from)
				}
			}
			before = got
		}
	})
}
