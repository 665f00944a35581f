package geometry_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/paulmach/orb"
)

// atlas returns a layer of one of the npm packages of boundaries, by name.
func atlas(t testing.TB, file, layer string) (all []place) {
	data, err := os.ReadFile("../node_modules/" + file)
	if err != nil {
		t.Skip("skipped: the atlases are absent; `npm ci` installs them")
	}
	var topology struct {
		Transform struct{ Scale, Translate orb.Point }
		Arcs      []orb.LineString
		Objects   map[string]struct {
			Geometries []struct {
				Properties struct{ Name string }
				Arcs       json.RawMessage
			}
		}
	}
	if err := json.Unmarshal(data, &topology); err != nil {
		t.Fatal(err)
	}
	for _, arc := range topology.Arcs {
		var sum orb.Point
		for i := range 2 * len(arc) {
			k, axis := i/2, i%2
			sum[axis] += arc[k][axis]
			arc[k][axis] = float64(sum[axis]*topology.Transform.Scale[axis]) + topology.Transform.Translate[axis]
		}
	}
	for _, g := range topology.Objects[layer].Geometries {
		parts := make([][][]int, 1)
		if json.Unmarshal(g.Arcs, &parts[0]) != nil && json.Unmarshal(g.Arcs, &parts) != nil {
			continue
		}
		polygons := make(orb.MultiPolygon, len(parts))
		for i, rings := range parts {
			for _, arcs := range rings {
				var ring orb.Ring
				for _, k := range arcs {
					arc := slices.Clone(topology.Arcs[max(k, ^k)])
					if k < 0 {
						arc.Reverse()
					}
					ring = append(ring[:max(0, len(ring)-1)], arc...)
				}
				polygons[i] = append(polygons[i], ring)
			}
		}
		all = append(all, place{g.Properties.Name, geometry.Prepare(polygons, globe)})
	}
	return all
}

// A world map is a partition, so whatever meets must merely touch.
func TestCountriesMeetOnlyTheirNeighbours(t *testing.T) {
	countries := atlas(t, "world-atlas/countries-50m.json", "countries")
	neighbours := map[string][]string{}
	candidates(countries, 0.01, func(a, b place) {
		if a.id == b.id || !relate(t, a.shape, b.shape).Intersects() {
			return
		}
		if m := geometry.Measure(a.shape, b.shape, 0.01); m.String() != "EC" || m.ANearlyIn || m.BNearlyIn {
			t.Errorf("%s and %s are %+v, %#v", a.id, b.id, m.Contact, m)
		}
		neighbours[a.id], neighbours[b.id] = append(neighbours[a.id], b.id), append(neighbours[b.id], a.id)
	})
	for country, want := range map[string]string{
		"San Marino": "Italy", "Lesotho": "South Africa", "Fiji": "", "Antarctica": "",
		"Russia": "Azerbaijan, Belarus, China, Estonia, Finland, Georgia, Kazakhstan, Latvia, Lithuania, Mongolia, North Korea, Norway, Poland, Ukraine",
	} {
		i := slices.IndexFunc(countries, func(p place) bool { return p.id == country })
		if got := strings.Join(slices.Sorted(slices.Values(neighbours[country])), ", "); i < 0 || got != want {
			t.Fatalf("%s meets %s, want %s", country, got, want)
		}
		b := countries[i].shape.Bound()
		if width := b.Max[0] - b.Min[0]; country != "Antarctica" && width > 175 {
			t.Errorf("%s is %v° wide", country, width)
		}
	}
}

// Some forty of these outlines are invalid, and all must be checked anyway.
func TestFaultyCountiesGiveNoFalseContradiction(t *testing.T) {
	counties, states := atlas(t, "us-atlas/counties-10m.json", "counties"), atlas(t, "us-atlas/counties-10m.json", "states")
	var store geometry.Store
	for i, state := range states {
		store.Put(int32(i), state.shape)
	}
	faulty := 0
	for _, county := range counties {
		if len(county.shape.Faults()) > 0 {
			faulty++
		}
		homes, doubted := 0, false
		store.Near(county.shape, 0, func(_ int32, state *geometry.Shape) bool {
			m := geometry.Measure(county.shape, state, 0.01)
			if doubted = doubted || m.Doubtful; !m.AOut || m.ANearlyIn {
				homes++
			}
			return true
		})
		if homes != 1 && !doubted {
			t.Errorf("%s lies in %d states; its faults are %v", county.id, homes, county.shape.Faults())
		}
	}
	candidates(counties, 0, func(a, b place) {
		if m := geometry.Measure(a.shape, b.shape, 0.01); m.InteriorsMeet && !m.NearlyTouch && !m.Doubtful && len(a.shape.Faults())+len(b.shape.Faults()) > 0 {
			t.Errorf("%s overlaps %s; their faults are %v and %v", a.id, b.id, a.shape.Faults(), b.shape.Faults())
		}
	})
	if len(counties) < 3200 || faulty < 20 {
		t.Errorf("%d counties, of which %d are faulty", len(counties), faulty)
	}
}
