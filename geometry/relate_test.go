package geometry_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"
	"pgregory.net/rapid"
)

const square = "POLYGON((0 0,10 0,10 10,0 10,0 0))"

func TestRCC8(t *testing.T) {
	for _, c := range []struct{ name, a, b, want string }{
		{"an enclave fills a hole", "POLYGON((4 4,6 4,6 6,4 6,4 4))", "POLYGON((0 0,10 0,10 10,0 10,0 0),(4 4,4 6,6 6,6 4,4 4))", "EC"},
		{"an island is a whole part", square, "MULTIPOLYGON(((0 0,10 0,10 10,0 10,0 0)),((20 0,30 0,30 10,20 0)))", "TPP"},
		{"an edge leaves through a notch", "POLYGON((1 1,9 1,9 8,1 8,1 1))", "POLYGON((0 0,10 0,10 10,6 10,5 5,4 10,0 10,0 0))", "PO"},
		{"a hole is covered", "POLYGON((1 1,9 1,9 9,1 9,1 1))", "POLYGON((0 0,10 0,10 10,0 10,0 0),(4 4,4 6,6 6,6 4,4 4))", "PO"},
		{"the same ground, written otherwise", square, "POLYGON((10 10,10 5,10 0,0 0,0 0,0 10,10 10))", "EQ"},
		{"strictly inside", "POLYGON((1 1,2 1,2 2,1 1))", square, "NTPP"},
		{"apart", "POLYGON((11 1,12 1,12 2,11 1))", square, "DC"},
	} {
		m := relate(t, flat(c.a), flat(c.b))
		for _, name := range strings.Fields("DC EC PO TPP NTPP TPPi NTPPi EQ") {
			if holds, known := m.Holds("rcc8" + strings.ToLower(name)); !known || holds != (name == c.want) {
				t.Errorf("%s: %s is %v (matrix %v), want %s alone", c.name, name, holds, m, c.want)
			}
		}
	}
}

func TestGeoSPARQLNames(t *testing.T) {
	names := strings.Fields(`sfEquals sfDisjoint sfIntersects sfTouches sfWithin sfContains sfOverlaps sfCrosses
		ehEquals ehDisjoint ehMeet ehOverlap ehCovers ehCoveredBy ehInside ehContains rcc8ec`)
	for _, c := range []struct{ a, b, want string }{
		{"POINT(1 1)", "POINT(1 1)", "sfEquals sfIntersects sfWithin sfContains ehEquals"},
		{"POINT(0 1)", square, "sfIntersects sfTouches ehMeet"},
		{"POINT(1 1)", square, "sfIntersects sfWithin ehInside"},
		{square, "POINT(1 1)", "sfIntersects sfContains ehContains"},
		{"POINT(-1 1)", square, "sfDisjoint ehDisjoint"},
		{"LINESTRING(-1 1,1 1)", square, "sfIntersects sfCrosses ehOverlap"},
		{"POLYGON((0 0,1 0,1 1,0 0))", square, "sfIntersects sfWithin ehCoveredBy"},
		{square, "POLYGON((0 0,1 0,1 1,0 0))", "sfIntersects sfContains ehCovers"},
		{"POLYGON((5 5,15 5,15 6,5 5))", square, "sfIntersects sfOverlaps ehOverlap"},
	} {
		m := relate(t, flat(c.a), flat(c.b))
		got := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
			holds, _ := m.Holds(name)
			return !holds
		})
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s and %s: %v hold, want %s", c.a, c.b, got, c.want)
		}
	}
	if _, known := (geometry.Matrix{}).Holds("sfNear"); known {
		t.Error("sfNear is no relation")
	}
}

func TestRelateEqualsSimpleFeatures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := draw(t, validGeometry), draw(t, validGeometry)
		if got, want := relate(t, a, b), must(geom.Relate(peer(a.Geometry()), peer(b.Geometry()))); got.String() != want {
			t.Fatalf("got %v, want %v\n%v\n%v", got, want, peer(a.Geometry()).AsText(), peer(b.Geometry()).AsText())
		}
	})
}

func TestValidityEqualsSimpleFeatures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := draw(t, rapid.OneOf(anyArea, region))
		if want := valid(s.Geometry()); want != (len(s.Faults()) == 0) {
			t.Fatalf("got %v, but valid is %v\n%v", s.Faults(), want, peer(s.Geometry()).AsText())
		}
	})
}

// The composition table of RCC-8 follows from these laws.
func TestCompositionLaws(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var shapes [6]*geometry.Shape
		var contacts [6][6]geometry.Contact
		for i := range shapes {
			shapes[i] = draw(t, region)
			for j := range i + 1 {
				m := relate(t, shapes[i], shapes[j])
				contacts[i][j], contacts[j][i] = m.Contact(), m.Transpose().Contact()
			}
		}
		strictly := func(c geometry.Contact) bool { return !c.AOut && !c.BoundariesMeet }
		for n := range 6 * 6 * 6 {
			ab, bc, ac := contacts[n/36][n/6%6], contacts[n/6%6][n%6], contacts[n/36][n%6]
			if !bc.AOut && (ab.Meet && !ac.Meet || ab.InteriorsMeet && !ac.InteriorsMeet || !ab.AOut && ac.AOut) ||
				strictly(bc) && ab.Meet && !ac.InteriorsMeet ||
				!ab.AOut && !bc.AOut && (strictly(ab) || strictly(bc)) && !strictly(ac) {
				t.Fatalf("%v and then %v cannot give %v", ab, bc, ac)
			}
		}
	})
}

// Turning, mirroring and exact scaling change no answer, however faulty the
// shapes. The extreme scales drive every predicate to its slowest arithmetic,
// and so are drawn less often.
func TestRelateIgnoresTheFrame(t *testing.T) {
	frames := []func(orb.Point) orb.Point{
		func(p orb.Point) orb.Point { return orb.Point{-p[1], p[0]} },
		func(p orb.Point) orb.Point { return orb.Point{p[0], -p[1]} },
		func(p orb.Point) orb.Point { return orb.Point{p[0] + 3*p[1] + 1<<50, p[1] - 1<<50} },
		func(p orb.Point) orb.Point { return orb.Point{math.Ldexp(p[0], 600), math.Ldexp(p[1], 600)} },
		func(p orb.Point) orb.Point { return orb.Point{math.Ldexp(p[0], -600), math.Ldexp(p[1], -600)} },
	}
	rapid.Check(t, func(t *rapid.T) {
		a, b := draw(t, anyGeometry), draw(t, anyGeometry)
		frame := frames[rapid.SampledFrom([]int{0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 3, 4}).Draw(t, "frame")]
		c, d := geometry.Prepare(mapped(a.Geometry(), frame), plane), geometry.Prepare(mapped(b.Geometry(), frame), plane)
		if got, want := relate(t, c, d), relate(t, a, b); got != want && !geometry.Measure(a, b, 0).Doubtful && !crossed(a) && !crossed(b) {
			t.Fatalf("got %v, want %v", got, want)
		}
		if !relate(t, c, c).Equals() {
			t.Fatalf("a shape differs from itself")
		}
	})
}

// crossed reports whether a shape has a ring with no definite winding.
func crossed(s *geometry.Shape) bool {
	return slices.ContainsFunc(s.Faults(), func(f geometry.Fault) bool { return f.Rule == "self-intersection" })
}

// Overlapping parts are their union. Rectangles cross on the grid, so the peer
// can form that union without rounding.
func TestPartsAreTheirUnion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var parts orb.MultiPolygon
		var union geom.Geometry
		for _, p := range rapid.SliceOfN(gridPoint, 2, 5).Draw(t, "corners") {
			part := rectangle(p[0], p[1], p[0]+float64(rapid.IntRange(1, 3).Draw(t, "width")), p[1]+2)
			parts, union = append(parts, part), must(geom.Union(union, peer(part)))
		}
		a, whole, b := geometry.Prepare(parts, plane), geometry.Prepare(toOrb(union), plane), draw(t, validGeometry)
		if got, want := relate(t, a, b), relate(t, whole, b); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
		if got, want := geometry.Measure(a, b, 0.7), geometry.Measure(whole, b, 0.7); got != want {
			t.Fatalf("got %+v, want %+v", got, want)
		}
		if !near(a.Area(), union.Area(), 1e-12) || !near(a.Perimeter(), union.Boundary().Length(), 1e-12) {
			t.Fatalf("area %v and perimeter %v, want those of %v", a.Area(), a.Perimeter(), union.AsText())
		}
	})
}
