//go:build js && wasm

package main

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/paulmach/orb"
)

// A wkbReader reads the little-endian 2D WKB in which the host sends outlines.
// orb has a reader too, but it links database/sql.
type wkbReader struct {
	data   []byte
	broken bool
}

func readWKB(data []byte) (orb.Geometry, error) {
	r := wkbReader{data: data}
	if g := r.geometry(); !r.broken && len(r.data) == 0 {
		return g, nil
	}
	return nil, errors.New("the geometry is not little-endian 2D WKB")
}

func (r *wkbReader) take(n int) []byte {
	if r.broken = r.broken || len(r.data) < n; r.broken {
		return make([]byte, n)
	}
	taken := r.data[:n]
	r.data = r.data[n:]
	return taken
}

func (r *wkbReader) point() orb.Point {
	b := r.take(16)
	return orb.Point{math.Float64frombits(binary.LittleEndian.Uint64(b)), math.Float64frombits(binary.LittleEndian.Uint64(b[8:]))}
}

func (r *wkbReader) count() int {
	n := int(binary.LittleEndian.Uint32(r.take(4)))
	if r.broken = r.broken || n > len(r.data)/4; r.broken {
		return 0
	}
	return n
}

func (r *wkbReader) path() []orb.Point {
	points := make([]orb.Point, r.count())
	for i := range points {
		points[i] = r.point()
	}
	return points
}

func (r *wkbReader) geometry() orb.Geometry {
	switch string(r.take(5)) {
	case "\x01\x01\x00\x00\x00":
		return r.point()
	case "\x01\x02\x00\x00\x00":
		return orb.LineString(r.path())
	case "\x01\x03\x00\x00\x00":
		rings := make(orb.Polygon, r.count())
		for i := range rings {
			rings[i] = r.path()
		}
		return rings
	case "\x01\x04\x00\x00\x00":
		return orb.MultiPoint(members[orb.Point](r))
	case "\x01\x05\x00\x00\x00":
		return orb.MultiLineString(members[orb.LineString](r))
	case "\x01\x06\x00\x00\x00":
		return orb.MultiPolygon(members[orb.Polygon](r))
	case "\x01\x07\x00\x00\x00":
		return orb.Collection(members[orb.Geometry](r))
	}
	r.broken = true
	return nil
}

func members[G orb.Geometry](r *wkbReader) []G {
	all := make([]G, r.count())
	for i := range all {
		g, ok := r.geometry().(G)
		all[i], r.broken = g, r.broken || !ok
	}
	return all
}
