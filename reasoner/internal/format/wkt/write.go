package wkt

import (
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/paulmach/orb"
)

// Append writes g, each number as the shortest text that reads back the same.
func Append(dst []byte, g orb.Geometry) []byte {
	switch shape := g.(type) {
	case nil:
		g = orb.Collection{}
	case orb.Ring:
		g = orb.Polygon{shape}
	case orb.Bound:
		g = shape.ToPolygon()
	}
	dst = append(dst, strings.ToUpper(g.GeoJSONType())...)
	switch g := g.(type) {
	case orb.Point:
		return appendPoint(dst, g)
	case orb.MultiPoint:
		return appendList(dst, g, appendPoint)
	case orb.LineString:
		return appendPath(dst, g)
	case orb.MultiLineString:
		return appendList(dst, g, appendPath)
	case orb.Polygon:
		return appendRings(dst, g)
	case orb.MultiPolygon:
		return appendList(dst, g, appendRings)
	}
	return appendList(dst, g.(orb.Collection), Append)
}

func appendList[T any](dst []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	if len(items) == 0 {
		return append(dst, " EMPTY"...)
	}
	before := "("
	for _, item := range items {
		dst, before = appendItem(append(dst, before...), item), ", "
	}
	return append(dst, ')')
}

func appendRings(dst []byte, p orb.Polygon) []byte { return appendList(dst, p, appendPath) }

func appendPoint(dst []byte, p orb.Point) []byte { return appendPath(dst, []orb.Point{p}) }

func appendPath[P ~[]orb.Point](dst []byte, path P) []byte {
	return appendList(dst, path, AppendPosition)
}

// AppendPosition writes x and y with a space between, as WKT and GML have them.
func AppendPosition(dst []byte, p orb.Point) []byte {
	return format.AppendNumber(append(format.AppendNumber(dst, p[0]), ' '), p[1])
}
