//go:build js && wasm

package main

import (
	"encoding/binary"
	"encoding/json"
	"math"

	"github.com/merestone/merestone/reasoner"
	"github.com/paulmach/orb"
)

func init() { method("outlines", outlines) }

// outlines is "places" without the cost of writing coordinates as text: the WKB
// of a collection of the geometries, then the JSON of the places that they are of.
func outlines(s *scene, _ *request, p reasoner.PlaceFilter) ([]byte, error) {
	places := s.Places(p)
	var all orb.Collection
	for i, place := range places {
		if place.Geometry != nil {
			all, places[i].Geometry = append(all, place.Geometry.Geometry), nil
		}
	}
	text, err := json.Marshal(places)
	return append(appendWKB(nil, all), text...), err
}

// appendWKB differs from orb's encoder in writing nil members, which that one
// counts and then leaves out.
func appendWKB(b []byte, g orb.Geometry) []byte {
	header := func(code byte) []byte { return append(b, 1, code, 0, 0, 0) }
	switch g := g.(type) {
	case orb.Point:
		return appendPoint(header(1), g)
	case orb.LineString:
		return appendList(header(2), g, appendPoint)
	case orb.Polygon:
		return appendList(header(3), g, func(b []byte, r orb.Ring) []byte { return appendList(b, r, appendPoint) })
	case orb.Ring:
		return appendWKB(b, orb.Polygon{g})
	case orb.Bound:
		return appendWKB(b, g.ToPolygon())
	case orb.MultiPoint:
		return appendMembers(header(4), g)
	case orb.MultiLineString:
		return appendMembers(header(5), g)
	case orb.MultiPolygon:
		return appendMembers(header(6), g)
	case orb.Collection:
		return appendMembers(header(7), g)
	}
	return appendWKB(b, orb.Collection{})
}

func appendMembers[G orb.Geometry](b []byte, members []G) []byte {
	return appendList(b, members, func(b []byte, g G) []byte { return appendWKB(b, g) })
}

func appendList[T any](b []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	b = binary.LittleEndian.AppendUint32(b, uint32(len(items)))
	for _, item := range items {
		b = appendItem(b, item)
	}
	return b
}

func appendPoint(b []byte, p orb.Point) []byte {
	b = binary.LittleEndian.AppendUint64(b, math.Float64bits(p[0]))
	return binary.LittleEndian.AppendUint64(b, math.Float64bits(p[1]))
}
