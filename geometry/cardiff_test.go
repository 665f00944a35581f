package geometry_test

import (
	"math"
	"strconv"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/tests/shared"
)

var cardiffPlaces []place

func cardiff(t testing.TB) []place {
	if cardiffPlaces == nil {
		cardiffPlaces = places(t, shared.Read(t, "data/cardiff/places.geojson"))
	}
	return cardiffPlaces
}

func cardiffByID(t testing.TB) map[string]*geometry.Shape {
	shapes := map[string]*geometry.Shape{}
	for _, p := range cardiff(t) {
		shapes[p.id] = p.shape
	}
	return shapes
}

func TestCardiffRelationsEqualGEOS(t *testing.T) {
	shapes, rows := cardiffByID(t), table(t, "data/cardiff/relations.expected.csv")
	for _, row := range rows {
		if got := relate(t, shapes[row[0]], shapes[row[1]]).Contact().String(); got != row[2] {
			t.Errorf("%s and %s are %s, want %s", row[0], row[1], got, row[2])
		}
	}
	meeting := 0
	candidates(cardiff(t), 0, func(a, b place) {
		if geometry.Measure(a.shape, b.shape, 0).Meet {
			meeting++
		}
	})
	if meeting != 3190 || len(rows) != 3190 {
		t.Errorf("%d pairs meet and %d are expected, want 3190", meeting, len(rows))
	}
}

func TestCardiffStatementsByTolerance(t *testing.T) {
	shapes, rows := cardiffByID(t), table(t, "data/cardiff/statements.expected.csv")
	for tolerance, want := range map[float64]int{0: 253, 0.01: 39, 10: 32, 30: 0} {
		got := 0
		for _, row := range rows {
			if m := geometry.Measure(shapes[row[0]], shapes[row[1]], tolerance); m.AOut && !m.ANearlyIn {
				got++
			}
		}
		if got != want {
			t.Errorf("at %v m, %d parts stick out, want %d", tolerance, got, want)
		}
	}
	for _, row := range rows {
		want, _ := strconv.ParseFloat(row[3], 64)
		got := geometry.Protrusion(shapes[row[0]], shapes[row[1]], 0.01)
		if math.Abs(got.Metres-want) > max(0.05*want, 0.01) || (got.Stretch != nil) != (want > 0.01) {
			t.Errorf("%s sticks out of %s by %.3f m at %v, want %v", row[0], row[1], got.Metres, got.At, want)
		}
	}
}

func TestCardiffOutputAreasHaveThreeFaults(t *testing.T) {
	all := places(t, shared.Read(t, "data/files/gis/cardiff_oa.json"))
	faulty, faults := 0, 0
	for _, p := range all {
		if !p.shape.IsRegion() {
			t.Errorf("lost the area of %v", p.shape.Geometry())
		}
		if n := len(p.shape.Faults()); n > 0 {
			faulty, faults = faulty+1, faults+n
			t.Log(p.shape.Faults())
		}
	}
	if len(all) != 1077 || faulty != 3 || faults != 3 {
		t.Errorf("%d places, %d faulty, %d faults; want 1077, 3 and 3", len(all), faulty, faults)
	}
}
