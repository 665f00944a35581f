package geometry_test

import (
	"math"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"
	"pgregory.net/rapid"
)

func TestSizesOnTheEllipsoid(t *testing.T) {
	// WGS 84's derived constants, and the Flinders Peak to Buninyong line with
	// which Geoscience Australia checks Vincenty's formulae.
	const surface, quadrant, equator = 5.10065621724e14, 10_001_965.729, 40_075_016.686
	degrees := func(d, m, s float64) float64 { return d + m/60 + s/3600 }
	flinders := orb.Point{degrees(144, 25, 29.52440), -degrees(37, 57, 3.72030)}
	buninyong := orb.Point{degrees(143, 55, 35.38390), -degrees(37, 39, 10.15610)}
	north := round("POLYGON((-180 0,180 0,180 90,-180 90,-180 0))")
	for _, c := range []struct {
		name                string
		got, want, fraction float64
	}{
		{"a hemisphere's area", north.Area(), surface / 2, 1e-8},
		{"a hemisphere's perimeter", north.Perimeter(), equator, 1e-8},
		{"an octant's area", round("POLYGON((0 0,90 0,90 90,0 90,0 0))").Area(), surface / 8, 1e-8},
		{"an octant's perimeter", round("POLYGON((0 0,90 0,90 90,0 90,0 0))").Perimeter(), 2*quadrant + equator/4, 1e-8},
		{"equator to pole", globe.Distance(orb.Point{7, 0}, orb.Point{0, 90}), quadrant, 1e-9},
		{"Flinders Peak to Buninyong", globe.Distance(flinders, buninyong), 54_972.271, 1e-7},
		{"its bearing", geometry.Bearing(flinders, buninyong, globe), degrees(306, 52, 5.37), 1e-7},
		{"antipodes", globe.Distance(orb.Point{0, 0}, orb.Point{180, 0}), 2 * quadrant, 0.002},
		{"across the seam", geometry.Distance(round("LINESTRING(179 -1,179 0)"), round("POINT(-179 0)")), equator / 180, 1e-6},
		{"east across the seam", geometry.Bearing(orb.Point{179, 0}, orb.Point{-179, 0}, globe), 90, 1e-9},
		{"to the middle of a long edge", geometry.Distance(round("LINESTRING(-60 0,60 0)"), round("POINT(3 90)")), quadrant, 1e-6},
		{"a centroid across the seam", round("POLYGON((175 0,-165 0,-165 2,175 2,175 0))").Centroid()[0], -175, 1e-12},
		{"a bearing on the plane", geometry.Bearing(orb.Point{1, 1}, orb.Point{0, 0}, plane), 225, 1e-12},
		{"square feet", geometry.Prepare(wkt(square), geometry.Space{Unit: 0.3048}).Area(), 9.290304, 1e-12},
	} {
		if !near(c.got, c.want, c.fraction) {
			t.Errorf("%s: got %.12g, want %.12g", c.name, c.got, c.want)
		}
	}
}

func TestPlaneMeasuresEqualSimpleFeatures(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := draw(t, validGeometry)
		p := peer(s.Geometry())
		length := p.Length()
		if s.Dimension() == 2 {
			length = p.Boundary().Length()
		}
		centre, _ := p.Centroid().XY()
		if !near(s.Area(), p.Area(), 1e-12) || !near(s.Perimeter(), length, 1e-12) || plane.Distance(s.Centroid(), orb.Point{centre.X, centre.Y}) > 1e-9 {
			t.Fatalf("area %v, perimeter %v and centroid %v; want %v, %v and %v", s.Area(), s.Perimeter(), s.Centroid(), p.Area(), length, centre)
		}
		for _, c := range []struct {
			got  orb.Geometry
			want geom.Geometry
		}{{s.Boundary(), p.Boundary()}, {s.ConvexHull(), p.ConvexHull()}, {s.Envelope(), p.Envelope().AsGeometry()}} {
			if !relate(t, geometry.Prepare(c.got, plane), flat(c.want.AsText())).Equals() {
				t.Fatalf("got %v, want %v", c.got, c.want.AsText())
			}
		}
		label := relate(t, geometry.Prepare(s.InteriorPoint(), plane), s)
		if !label.CoveredBy() || s.Dimension() == 2 && !label.Within() {
			t.Fatalf("%v is not inside", s.InteriorPoint())
		}
	})
}

// The distance between lines on the globe is the least between their points.
func TestDistanceOnTheGlobeAgainstSampling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		origin := rapid.SampledFrom([]orb.Point{{0, 0}, {176, 50}, {-30, 82}}).Draw(t, "origin")
		scale := rapid.SampledFrom([]float64{1e-5, 0.01, 1}).Draw(t, "scale")
		move := func(p orb.Point) orb.Point { return orb.Point{origin[0] + scale*p[0], origin[1] + scale*p[1]} }
		line, from := mapped(gridLine.Draw(t, "line"), move).(orb.LineString), move(gridPoint.Draw(t, "point"))
		least, spacing := math.Inf(1), 0.0
		for k := 1; k < len(line); k++ {
			spacing = max(spacing, globe.Distance(line[k-1], line[k])/64)
			for f := 0.0; f <= 1; f += 1.0 / 64 {
				least = min(least, globe.Distance(from, orb.Point{line[k-1][0] + f*(line[k][0]-line[k-1][0]), line[k-1][1] + f*(line[k][1]-line[k-1][1])}))
			}
		}
		if got := geometry.Distance(geometry.Prepare(from, globe), geometry.Prepare(line, globe)); got > least*1.001+1e-6 || got < least-spacing {
			t.Fatalf("got %v, but sampling gives %v", got, least)
		}
	})
}
