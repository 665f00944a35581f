package geometry_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
	"pgregory.net/rapid"
)

func TestFaultsNameTheRuleAndThePlace(t *testing.T) {
	for _, c := range []struct {
		rule, text string
		at         orb.Point
	}{
		{"self-intersection", "POLYGON((0 0,4 4,4 0,0 4,0 0))", orb.Point{2, 2}},
		{"ring-self-touch", "POLYGON((0 0,4 0,3 2,5 2,4 0,8 0,8 8,0 8,0 0))", orb.Point{4, 0}},
		{"spike", "POLYGON((0 0,4 0,9 0,4 0,4 4,0 0))", orb.Point{4, 0}},
		{"unclosed-ring", "POLYGON((0 0,4 0,4 4,0 4))", orb.Point{0, 4}},
		{"too-few-points", "LINESTRING(1 2,1 2)", orb.Point{1, 2}},
		{"invalid-coordinate", "POLYGON((1 1,4 0,NaN 2,4 4,1 1))", orb.Point{1, 1}},
		{"hole-outside-shell", "POLYGON((0 0,4 0,4 4,0 0),(7 7,8 7,8 8,7 7))", orb.Point{7, 7}},
		{"nested-holes", "POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,8 1,8 8,1 8,1 1),(3 3,4 3,4 4,3 3))", orb.Point{3, 3}},
		{"overlapping-parts", "MULTIPOLYGON(((0 0,9 0,9 9,0 9,0 0)),((3 3,4 3,4 4,3 3)))", orb.Point{3, 3}},
		{"disconnected-interior", "POLYGON((0 0,8 0,8 8,0 8,0 0),(0 4,4 2,8 4,4 6,0 4))", orb.Point{8, 4}},
	} {
		if got := flat(c.text).Faults(); len(got) != 1 || got[0].Rule != c.rule || got[0].At != c.at || got[0].Message == "" {
			t.Errorf("%s has the faults %v, want %s at %v", c.text, got, c.rule, c.at)
		}
	}
}

// Blemishes that leave no doubt about the area change no answer.
func TestBlemishesCostNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		clean, other := region.Draw(t, "region"), draw(t, validGeometry)
		parts := toOrb(peer(clean)).(orb.MultiPolygon)
		ring := &parts[0][len(parts[0])-1]
		switch r := *ring; rapid.IntRange(0, 3).Draw(t, "blemish") {
		case 0:
			r.Reverse()
		case 1:
			*ring = r[:len(r)-1]
		case 2:
			*ring = append(orb.Ring{r[0], r[0]}, r...)
		case 3:
			*ring = append(orb.Ring{r[0], gridPoint.Draw(t, "tip of a spike")}, r...)
		}
		a, b := geometry.Prepare(parts, plane), geometry.Prepare(clean, plane)
		if got, want := relate(t, a, other), relate(t, b, other); got != want || !near(a.Area(), b.Area(), 1e-12) || !near(a.Perimeter(), b.Perimeter(), 1e-12) {
			t.Fatalf("%v gives %v, want %v; area %v, perimeter %v", parts, got, want, a.Area(), a.Perimeter())
		}
		got, want := geometry.Measure(a, other, 0.53), geometry.Measure(b, other, 0.53)
		// Only contact with the spike alone is in doubt.
		if got.Doubtful = got.Doubtful && got.Meet; got != want {
			t.Fatalf("%v gives %#v, want %#v", parts, got, want)
		}
	})
}

func TestCrossedRingsAreDoubtedOnlyWhereItMatters(t *testing.T) {
	//  +----------+     A drag has pulled the east side through itself,
	//  |           \ /|  leaving a small loop that winds backwards.
	//  |           / \|
	//  +----------+
	dragged := flat("POLYGON((0 0,10 0,14 6,14 4,10 10,0 10,0 0))")
	for text, want := range map[string]struct {
		relation string
		doubtful bool
	}{
		"POLYGON((1 1,2 1,2 2,1 1))":             {"NTPPi", false},
		"POLYGON((-5 0,0 0,0 10,-5 0))":          {"EC", false},
		"POLYGON((20 0,30 0,30 10,20 0))":        {"DC", false},
		"POLYGON((-9 -9,40 -9,0 40,-9 -9))":      {"NTPP", false},
		"POLYGON((13.8 5,20 4,20 6,13.8 5))":     {"PO", true},
		"POLYGON((-1 -1,13.5 -1,13.5 11,-1 11))": {"PO", true},
	} {
		if m := geometry.Measure(dragged, flat(text), 0); m.String() != want.relation || m.Doubtful != want.doubtful {
			t.Errorf("%s: got %v, doubtful %v; want %v", text, m.Contact, m.Doubtful, want)
		}
	}
}

// exercise calls everything that takes a shape.
func exercise(t interface{ Fatalf(string, ...any) }, a, b *geometry.Shape, metres float64) {
	relate(t, a, b)
	geometry.Measure(a, b, metres)
	for _, size := range []float64{
		geometry.Protrusion(a, b, metres).Metres, geometry.Penetration(a, b, metres).Metres,
		geometry.Distance(a, b), geometry.Clearance(a, b).Metres, a.Perimeter(),
	} {
		if size < 0 {
			t.Fatalf("a length of %v\n%v\n%v", size, a.Geometry(), b.Geometry())
		}
	}
	_ = []any{a.Area(), a.Centroid(), a.InteriorPoint(), a.Bound(), a.Boundary(), a.Envelope(), a.ConvexHull()}
	geometry.Gaps([]*geometry.Shape{a, b}, metres)
	geometry.Uncovered(a, []*geometry.Shape{b}, metres)
	geometry.Snap(a, b, metres)
	if edited, _ := a.Edit(b.Geometry()); relate(t, edited, a) != relate(t, b, a) {
		t.Fatalf("editing one into the other goes wrong\n%v\n%v", a.Geometry(), b.Geometry())
	}
	var store geometry.Store
	store.Put(0, a)
	store.Nearest(b, func(int32, *geometry.Shape, float64) bool { return true })
	store.Within(b, metres, func(int32, *geometry.Shape) bool { return true })
}

var awkward = []float64{0, 1, 2, 3, -1, 0.1, 89, 90, -90, 90.0005, 179, 180, -180, 181, 360, 1e-300, 1e15, -1e300, math.NaN(), math.Inf(1)}

// fromBytes spells a geometry with a byte to a coordinate, or to a break.
func fromBytes(data []byte) orb.Geometry {
	var all orb.Collection
	var rings orb.Polygon
	var path []orb.Point
	for i := 0; i < len(data); i++ {
		switch c := int(data[i]) % (len(awkward) + 4); {
		case c < len(awkward) && i+1 < len(data):
			i++
			path = append(path, orb.Point{awkward[c], awkward[int(data[i])%len(awkward)]})
		case c == len(awkward):
			all, path = append(all, orb.LineString(path)), nil
		case c == len(awkward)+1:
			all, path = append(all, orb.MultiPoint(path)), nil
		case c == len(awkward)+2:
			all, rings, path = append(all, append(rings, path)), nil, nil
		default:
			rings, path = append(rings, path), nil
		}
	}
	return append(all, append(rings, path))
}

func FuzzShapes(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 60 {
		var pair [2][]byte
		for i := range 2 * (6 + random.IntN(20)) {
			pair[i%2] = append(pair[i%2], byte(random.IntN(6+i)))
		}
		f.Add(pair[0], pair[1], random.IntN(2) == 0)
	}
	f.Fuzz(func(t *testing.T, a, b []byte, geographic bool) {
		space := geometry.Space{Geographic: geographic}
		exercise(t, geometry.Prepare(fromBytes(a[:min(len(a), 40)]), space), geometry.Prepare(fromBytes(b[:min(len(b), 40)]), space), 0.5)
	})
}

func TestFaultyShapesNeverCrash(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { exercise(t, draw(t, anyGeometry), draw(t, anyGeometry), 0.6) })
	exercise(t, geometry.Prepare(nil, globe), round(square), 1)
	exercise(t, round(square), geometry.Prepare(orb.Polygon{nil}, globe), 1)
}

func TestAScribbleIsReportedAndDoubted(t *testing.T) {
	random, ring := rand.New(rand.NewPCG(1, 0)), make(orb.Ring, 20_000)
	for i := range ring {
		ring[i] = orb.Point{10 * random.Float64(), 10 * random.Float64()}
	}
	s := geometry.Prepare(append(ring, ring[0]), plane)
	if faults := s.Faults(); len(faults) != 1 || faults[0].Rule != "self-intersection" {
		t.Errorf("the faults are %v", faults)
	}
	// Its tens of millions of crossings must not be worked through for any answer.
	inner := flat("POLYGON((4 4,6 4,6 6,4 4))")
	if !geometry.Measure(s, inner, 0.01).Doubtful || geometry.Measure(s, flat("POINT(20 20)"), 0.01).Doubtful {
		t.Error("just what lies near a scribble should be in doubt")
	}
	exercise(t, s, inner, 0.01)
	exercise(t, inner, s, 0.01)
	exercise(t, s, s, 0.01)
}
