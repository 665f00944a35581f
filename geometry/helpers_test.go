package geometry_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/tests/shared"
	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"
)

var (
	plane = geometry.Space{}
	globe = geometry.Space{Geographic: true}
)

var wktToken = regexp.MustCompile(`[(),]|[^\s(),]+`)

// wkt reads well-known text without judging it, which the libraries will not:
// the suites hold NaN, unclosed rings and LINEARRING.
func wkt(text string) orb.Geometry {
	r := wktReader(wktToken.FindAllString(text, -1))
	return r.geometry()
}

type wktReader []string

func (r *wktReader) next() string {
	token := (*r)[0]
	*r = (*r)[1:]
	return strings.ToUpper(token)
}

func list[T any](r *wktReader, item func() T) (items []T) {
	for token := r.next(); token == "(" || token == ","; token = r.next() {
		items = append(items, item())
	}
	return items
}

func (r *wktReader) point() (p orb.Point) {
	for i := range p {
		var err error
		if p[i], err = strconv.ParseFloat(r.next(), 64); err != nil {
			panic(err)
		}
	}
	return p
}

func (r *wktReader) geometry() orb.Geometry {
	line := func() orb.LineString { return list(r, r.point) }
	ring := func() orb.Ring { return list(r, r.point) }
	polygon := func() orb.Polygon { return list(r, ring) }
	switch kind := r.next(); kind {
	case "POINT":
		if points := line(); len(points) == 1 {
			return points[0]
		}
		return orb.MultiPoint{}
	case "MULTIPOINT":
		var points orb.MultiPoint
		list(r, func() bool {
			if (*r)[0] == "(" || (*r)[0] == "EMPTY" {
				points = append(points, line()...)
			} else {
				points = append(points, r.point())
			}
			return true
		})
		return points
	case "LINESTRING":
		return line()
	case "LINEARRING":
		return ring()
	case "MULTILINESTRING":
		return orb.MultiLineString(list(r, line))
	case "POLYGON":
		return polygon()
	case "MULTIPOLYGON":
		return orb.MultiPolygon(list(r, polygon))
	case "GEOMETRYCOLLECTION":
		return orb.Collection(list(r, r.geometry))
	default:
		panic("unknown geometry " + kind)
	}
}

func flat(text string) *geometry.Shape  { return geometry.Prepare(wkt(text), plane) }
func round(text string) *geometry.Shape { return geometry.Prepare(wkt(text), globe) }

func rectangle(x0, y0, x1, y1 float64) orb.Polygon {
	return orb.Polygon{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}, {x0, y0}}}
}

// relate returns the matrix of two shapes, and checks its converse on the way.
func relate(t interface{ Fatalf(string, ...any) }, a, b *geometry.Shape) geometry.Matrix {
	m, back := geometry.Relate(a, b), geometry.Relate(b, a)
	if back != m.Transpose() {
		t.Fatalf("Relate gives %v, and %v the other way round\n%v\n%v", m, back, a.Geometry(), b.Geometry())
	}
	if got := geometry.Measure(a, b, 0).Contact; got != m.Contact() {
		t.Fatalf("Measure gives %+v, but Relate %v\n%v\n%v", got, m, a.Geometry(), b.Geometry())
	}
	return m
}

func near(got, want, fraction float64) bool {
	return got == want || math.Abs(got-want) <= fraction*math.Abs(want)+1e-9
}

type place struct {
	id    string
	shape *geometry.Shape
}

func geoJSON(t testing.TB, data []byte) orb.Geometry {
	g, err := geom.UnmarshalGeoJSON(data, geom.NoValidate{})
	if err != nil {
		t.Fatal(err)
	}
	return toOrb(g)
}

func toOrb(g geom.Geometry) orb.Geometry {
	if !g.IsMultiPolygon() && !g.IsPolygon() {
		return wkt(g.AsText())
	}
	var polygons orb.MultiPolygon
	for _, part := range g.Dump() {
		var polygon orb.Polygon
		for _, points := range part.MustAsPolygon().Coordinates() {
			ring := make(orb.Ring, points.Length())
			for i := range ring {
				ring[i] = orb.Point{points.GetXY(i).X, points.GetXY(i).Y}
			}
			polygon = append(polygon, ring)
		}
		polygons = append(polygons, polygon)
	}
	return polygons
}

func places(t testing.TB, data []byte) (all []place) {
	var file struct {
		Features []struct {
			ID         any
			Properties struct{ ID any }
			Geometry   json.RawMessage
		}
	}
	if err := json.Unmarshal(data, &file); err != nil {
		t.Fatal(err)
	}
	for _, f := range file.Features {
		id, ok := f.ID.(string)
		if !ok {
			id, _ = f.Properties.ID.(string)
		}
		all = append(all, place{id, geometry.Prepare(geoJSON(t, f.Geometry), globe)})
	}
	return all
}

// table returns the rows of a CSV file of the outside data, less its header.
func table(t testing.TB, name string) [][]string {
	rows, err := csv.NewReader(bytes.NewReader(shared.Read(t, name))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

// candidates visits each pair of places that a store offers, once.
func candidates(all []place, metres float64, visit func(a, b place)) {
	var store geometry.Store
	for i, p := range all {
		store.Near(p.shape, metres, func(j int32, _ *geometry.Shape) bool {
			visit(all[j], p)
			return true
		})
		store.Put(int32(i), p.shape)
	}
}
