package geometry_test

import (
	"flag"
	"os"
	"slices"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
	orbwkt "github.com/paulmach/orb/encoding/wkt"
	"github.com/paulmach/orb/project"
	"github.com/peterstace/simplefeatures/geom"
	"pgregory.net/rapid"
)

// The property tests are seeded. Pass -rapid.seed and -rapid.checks for more.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "400", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// Shapes are drawn on a small grid, where shared edges and vertices abound.
var gridPoint = rapid.Custom(func(t *rapid.T) orb.Point {
	return orb.Point{float64(rapid.Uint64().Draw(t, "x") % 7), float64(rapid.Uint64().Draw(t, "y") % 7)}
})

func points(least, most int) *rapid.Generator[[]orb.Point] {
	return rapid.SliceOfN(gridPoint, least, most)
}

// anyRing is often faulty.
var anyRing = rapid.OneOf(
	rapid.Map(points(3, 6), func(p []orb.Point) orb.Ring { return append(p, p[0]) }),
	rapid.Map(points(2, 2), func(p []orb.Point) orb.Ring { return rectangle(p[0][0], p[0][1], p[1][0], p[1][1])[0] }),
)

var anyPolygon = rapid.Map(rapid.SliceOfN(anyRing, 1, 2), func(r []orb.Ring) orb.Polygon { return r })

var anyArea = rapid.Map(rapid.SliceOfN(anyPolygon, 1, 2), func(p []orb.Polygon) orb.Geometry { return orb.MultiPolygon(p) })

// region is valid by simplefeatures' word: it keeps those of some rings that
// will do as parts or as holes.
var region = rapid.Custom(func(t *rapid.T) orb.Geometry {
	var kept orb.MultiPolygon
	if rapid.IntRange(0, 3).Draw(t, "framed") == 0 {
		kept = orb.MultiPolygon{rectangle(0, 0, 6, 6)}
	}
	for _, ring := range rapid.SliceOfN(anyRing, 2, 6).Draw(t, "rings") {
		if parts := append(slices.Clip(kept), orb.Polygon{ring}); valid(parts) {
			kept = parts
		} else if len(kept) > 0 {
			holed := kept.Clone()
			if holed[0] = append(holed[0], ring); valid(holed) {
				kept = holed
			}
		}
	}
	if kept == nil {
		return rectangle(1, 1, 3, 4)
	}
	return kept
})

var gridLine = rapid.Map(points(2, 4), func(p []orb.Point) orb.LineString { return p }).
	Filter(func(l orb.LineString) bool { return valid(l) })

var lines = rapid.Map(rapid.SliceOfN(gridLine, 1, 2), func(l []orb.LineString) orb.Geometry { return orb.MultiLineString(l) })

var dots = rapid.Map(points(1, 3), func(p []orb.Point) orb.Geometry { return orb.MultiPoint(p) })

var validGeometry = rapid.OneOf(region, region, lines, dots)

var anyGeometry = rapid.OneOf(validGeometry, anyArea, anyArea,
	rapid.Map(rapid.SliceOfN(validGeometry, 2, 3), func(g []orb.Geometry) orb.Geometry { return orb.Collection(g) }))

func draw(t *rapid.T, from *rapid.Generator[orb.Geometry]) *geometry.Shape {
	return geometry.Prepare(from.Draw(t, "geometry"), plane)
}

// peer gives a geometry to simplefeatures, the second opinion.
func peer(g orb.Geometry) geom.Geometry {
	return must(geom.UnmarshalWKT(orbwkt.MarshalString(g), geom.NoValidate{}))
}

// valid asks the peer, which can overlook a hole that touches its shell from outside.
func valid(g orb.Geometry) bool {
	if peer(g).Validate() != nil {
		return false
	}
	parts, _ := g.(orb.MultiPolygon)
	return !slices.ContainsFunc(parts, func(rings orb.Polygon) bool {
		return slices.ContainsFunc(rings[1:], func(hole orb.Ring) bool { return !must(geom.Covers(peer(rings[0]), peer(hole))) })
	})
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// mapped returns a copy of a geometry with every point changed.
func mapped(g orb.Geometry, change func(orb.Point) orb.Point) orb.Geometry {
	return project.Geometry(orb.Clone(g), change)
}
