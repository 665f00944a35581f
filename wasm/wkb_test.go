//go:build js && wasm

package main

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
)

func TestReadsWhatOrbWrites(t *testing.T) {
	line := orb.LineString{{0, 0}, {1.5, -2}, {3, 1e-9}, {0, 0}}
	polygon := orb.Polygon{orb.Ring(line), orb.Ring(line)}
	all := orb.Collection{line[1], line, polygon, orb.MultiPoint(line), orb.MultiLineString{line}, orb.MultiPolygon{polygon, polygon}}
	for _, want := range append([]orb.Geometry{all}, all...) {
		data := wkb.MustMarshal(want)
		if got, err := readWKB(data); err != nil || !orb.Equal(got, want) {
			t.Errorf("read %v (%v), want %v", got, err, want)
		}
		for cut := range data {
			if _, err := readWKB(data[:cut]); err == nil {
				t.Errorf("the first %d bytes of a %s are accepted", cut, want.GeoJSONType())
			}
		}
	}
}
