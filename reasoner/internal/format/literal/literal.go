// Package literal reads and writes the geometry literals of GeoSPARQL.
package literal

import (
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
	"github.com/merestone/merestone/reasoner/internal/format/geojson"
	"github.com/merestone/merestone/reasoner/internal/format/gml"
	"github.com/merestone/merestone/reasoner/internal/format/kml"
	"github.com/merestone/merestone/reasoner/internal/format/wkt"
	"github.com/merestone/merestone/reasoner/internal/triples"
	"github.com/paulmach/orb"
)

// The datatypes of geometry literals.
const (
	WKT     = triples.Geo + "wktLiteral"
	GML     = triples.Geo + "gmlLiteral"
	GeoJSON = triples.Geo + "geoJSONLiteral"
	KML     = triples.Geo + "kmlLiteral"
)

// CRS84 is the system of a literal that names none.
const CRS84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84"

// Is reports whether t has the datatype of a geometry literal.
func Is(t triples.Term) bool {
	return t.Datatype == WKT || t.Datatype == GML || t.Datatype == GeoJSON || t.Datatype == KML
}

// A Value is the content of a geometry literal.
type Value struct {
	// Geometry has x first, whatever the order of its system's axes. It is never
	// nil, but may be empty.
	Geometry orb.Geometry
	// CRS names the system as the literal does, and is [CRS84] by default.
	CRS    string
	System *crs.System
	// Heights reports that Z or M values were dropped.
	Heights bool
}

// Parse reads a literal. The text decides among WKT, GML and GeoJSON, since
// data often leaves the datatype out.
func Parse(t triples.Term) (Value, error) {
	var s wkt.Shape
	var err error
	text := strings.TrimSpace(t.Value)
	switch {
	case text == "":
	case text[0] == '{':
		s.Geometry, s.Heights, err = geojson.ParseGeometryText(text)
	case t.Datatype == KML:
		s.Geometry, s.Heights, err = kml.ParseGeometry(text)
	case text[0] == '<' && strings.HasSuffix(text, ">"):
		s, err = gml.Parse(text)
	default:
		s, err = wkt.Parse(text)
	}
	if err != nil {
		return Value{}, err
	}
	v := Value{Geometry: s.Geometry, CRS: s.CRS, Heights: s.Heights}
	if v.Geometry == nil {
		v.Geometry = orb.Collection{}
	}
	if v.CRS == "" {
		v.CRS = CRS84
	}
	if v.System, err = crs.Lookup(v.CRS); err != nil {
		return Value{}, err
	}
	// By the convention of PostGIS and of GML 2, "SRID=4326;" and a name of the
	// form "…epsg.xml#4326" have x first even so.
	if v.System.NorthFirst && !strings.Contains(v.CRS, ".xml#") && !s.SRID {
		v.Geometry = format.SwapAxes(v.Geometry)
	}
	return v, nil
}

// Write returns g, which has x first, as a literal of type [WKT], [GML] or
// [GeoJSON]. system is the IRI of g's coordinate system, or "" for [CRS84].
// GeoJSON has no other system than that, so g is converted for it.
func Write(g orb.Geometry, system, datatype string) triples.Term {
	if system == "" {
		system = CRS84
	}
	if s, err := crs.Lookup(system); err == nil && datatype == GeoJSON {
		g = s.ToLonLat(g)
	} else if err == nil && s.NorthFirst {
		g = format.SwapAxes(orb.Clone(g))
	}
	switch {
	case datatype == GeoJSON:
		return triples.NewTyped(string(geojson.AppendGeometry(nil, g)), GeoJSON)
	case datatype == GML:
		return triples.NewTyped(string(gml.Append(nil, g, system)), GML)
	case system == CRS84:
		return triples.NewTyped(string(wkt.Append(nil, g)), WKT)
	}
	return triples.NewTyped(string(wkt.Append([]byte("<"+system+"> "), g)), WKT)
}
