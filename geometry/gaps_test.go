package geometry_test

import (
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"
	"pgregory.net/rapid"
)

func TestGapsSayWhereAndHowBig(t *testing.T) {
	//  +---------+
	//  +---+-+---+   two bars enclose a gap 2 wide and 6 high between
	//  |   | |   |   two blocks, and the bay to the east is open
	//  +---+-+---+--+
	//  +------------+
	for _, c := range []struct {
		space geometry.Space
		east  float64
	}{{plane, 0}, {globe, 175}} {
		var shapes []*geometry.Shape
		for _, r := range [][4]float64{{0, 0, 14, 2}, {0, 8, 14, 10}, {0, 2, 4, 8}, {6, 2, 10, 8}} {
			shapes = append(shapes, geometry.Prepare(rectangle(r[0]+c.east, r[1], r[2]+c.east, r[3]), c.space))
		}
		hole := geometry.Prepare(rectangle(4+c.east, 2, 6+c.east, 8), c.space)
		width := c.space.Distance(orb.Point{0, 3}, orb.Point{2, 3})
		gaps := geometry.Gaps(shapes, 0.9*width)
		if len(gaps) != 1 || !near(gaps[0].Area, hole.Area(), 1e-9) || !near(gaps[0].Width, width, 0.005) ||
			!relate(t, geometry.Prepare(gaps[0].Outline, c.space), hole).Equals() || !relate(t, geometry.Prepare(gaps[0].At, c.space), hole).Within() {
			t.Errorf("%+v: got %+v", c.space, gaps)
		}
		if gaps := geometry.Gaps(shapes, 1.1*width); len(gaps) != 0 {
			t.Errorf("%+v: %+v are within the tolerance", c.space, gaps)
		}
		parent := geometry.Prepare(rectangle(c.east, 0, 14+c.east, 10), c.space)
		if gaps := geometry.Uncovered(parent, shapes, 0); len(gaps) != 2 || !near(gaps[0].Area, 2*hole.Area(), 1e-9) {
			t.Errorf("%+v: uncovered are %+v, want the bay and then the gap", c.space, gaps)
		}
	}
}

func TestUncoveredEqualsSimpleFeatures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		parent, children := draw(t, region), []*geometry.Shape{draw(t, region), draw(t, region)}
		rest := must(geom.Difference(peer(parent.Geometry()), must(geom.Union(peer(children[0].Geometry()), peer(children[1].Geometry())))))
		gaps, area, pieces := geometry.Uncovered(parent, children, 1e-6), 0.0, 0
		for _, gap := range gaps {
			area += gap.Area
		}
		for _, piece := range rest.Dump() {
			if piece.Area() > 1e-9 {
				pieces++
			}
		}
		if !near(area, rest.Area(), 1e-9) || len(gaps) != pieces {
			t.Fatalf("got %+v, want %v", gaps, rest.AsText())
		}
	})
}

func TestSnap(t *testing.T) {
	const ragged = "POLYGON((0 0,10 0,10.2 3,9.8 6,10 10,0 10,0 0))"
	for _, c := range []struct{ name, a, b, want string }{
		{"a gap closes", "POLYGON((10.4 1,20 1,20 9,10.4 9,10.4 1))", ragged, "EC"},
		{"an overlap goes", "POLYGON((9.7 1,20 1,20 9,9.7 9,9.7 1))", ragged, "EC"},
		{"a part comes inside", "POLYGON((5 1,10.3 1,10.3 9,5 9,5 1))", ragged, "TPP"},
		{"round a corner", "POLYGON((5 5,10.3 5,10.3 10.3,5 10.3,5 5))", square, "TPP"},
		{"a copy coincides", "POLYGON((0.1 0.1,10.1 0.1,10.1 10.1,0.1 10.1,0.1 0.1))", ragged, "EQ"},
		{"a point lands", "POINT(10.2 5)", square, "EC"},
		{"nothing is in reach", "POLYGON((12 1,20 1,20 9,12 1))", square, ""},
		{"nothing needs to move", "POLYGON((10 1,20 1,20 9,10 9,10 1))", square, ""},
		{"nothing would be left", "POLYGON((10.1 1,10.2 1,10.2 9,10.1 1))", square, ""},
	} {
		got := ""
		if g, ok := geometry.Snap(flat(c.a), flat(c.b), 0.7); ok {
			got = relate(t, geometry.Prepare(g, plane), flat(c.b)).Contact().String()
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestSnappingMendsCardiff(t *testing.T) {
	shapes, slivers, mended := cardiffByID(t), 0, 0
	for _, row := range table(t, "data/cardiff/statements.expected.csv") {
		part, whole := shapes[row[0]], shapes[row[1]]
		out := geometry.Protrusion(part, whole, 0.01)
		if out.Stretch == nil {
			continue
		}
		slivers++
		g, ok := geometry.Snap(part, whole, 1.1*out.Metres)
		if !ok {
			continue
		}
		snapped := geometry.Prepare(g, globe)
		if geometry.Measure(snapped, whole, 0).AOut || len(snapped.Faults()) > 0 || !near(snapped.Area(), part.Area(), 0.05) {
			t.Errorf("%s still sticks out of %s by %v m, or is spoilt", row[0], row[1], geometry.Protrusion(snapped, whole, 0).Metres)
		}
		mended++
	}
	if slivers != 39 || mended != slivers {
		t.Errorf("%d of %d slivers are mended", mended, slivers)
	}
}
