package generate_test

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/files"
	"github.com/merestone/merestone/reasoner/internal/generate"
	"github.com/merestone/merestone/reasoner/internal/network"
)

type mix = map[calculus.Set]float64

func scene(t *testing.T, o generate.Options) *generate.Scene {
	t.Helper()
	s, err := generate.New(o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func shares(s *generate.Scene) mix {
	found := mix{}
	for _, statement := range s.Statements {
		found[statement.Stated] += 1 / float64(len(s.Statements))
	}
	return found
}

func TestFilesAgreeWithRelate(t *testing.T) {
	for _, o := range []generate.Options{{Regions: 60}, {Regions: 150, Hierarchy: true, Density: 1}, {Regions: 5000, Hierarchy: true}} {
		s := scene(t, o)
		places, err := files.Read("places.geojson", s.GeoJSON(), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		table, err := files.Read("statements.csv", s.CSV(), format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if len(places.Features) != o.Regions || len(table.Statements) != len(s.Statements) || len(places.Notices)+len(table.Notices) > 0 {
			t.Fatalf("%+v: read %d places and %d statements, with %v %v", o, len(places.Features), len(table.Statements), places.Notices, table.Notices)
		}
		shapes := map[string]*geometry.Shape{}
		for _, f := range places.Features {
			shapes[f.ID] = geometry.Prepare(f.Geometry, geometry.Space{Geographic: true})
		}
		seen := map[[2]string]bool{}
		for _, said := range table.Statements {
			a, b := said.Subject, said.Object
			if got := geometry.Relate(shapes[a], shapes[b]).Contact().String(); got != said.Relation || seen[[2]string{a, b}] {
				t.Fatalf("%+v: %+v is repeated, or measures %s", o, said, got)
			}
			seen[[2]string{a, b}], seen[[2]string{b, a}] = true, true
		}
	}
}

func TestAllEightRelationsOccur(t *testing.T) {
	for _, n := range []int{15, 25, 237, 500} {
		if s := scene(t, generate.Options{Regions: n}); len(s.Statements) != n*(n-1)/2 || len(shares(s)) != 8 {
			t.Errorf("%d regions: %d statements, in the shares %v", n, len(s.Statements), shares(s))
		}
	}
}

func TestMixIsApproached(t *testing.T) {
	even := mix{}
	for base := range calculus.Any.Bases() {
		even[base] = 0.125
	}
	for _, wanted := range []mix{
		even,
		{calculus.DC: 1},
		{calculus.EQ: 1},
		{calculus.DC: 0.8, calculus.EC: 0.1, calculus.NTPP: 0.1},
		{calculus.PO: 0.5, calculus.TPP: 0.1, calculus.TPPi: 0.4},
	} {
		got := shares(scene(t, generate.Options{Regions: 120, Mix: wanted}))
		for base := range calculus.Any.Bases() {
			if math.Abs(got[base]-wanted[base]) > 0.03 {
				t.Errorf("got %v, want %v", got, wanted)
				break
			}
		}
	}
}

func TestHierarchiesOfEverySize(t *testing.T) {
	for _, n := range []int{2, 3, 4, 25, 26, 27, 274, 2000, 100_000} {
		s := scene(t, generate.Options{Regions: n, Hierarchy: true})
		inside := 0
		for _, statement := range s.Statements {
			if statement.True.Implies(calculus.PP) {
				inside++
			} else if !statement.True.Implies(calculus.DR) {
				t.Fatalf("%d regions: %+v does not belong on a map", n, statement)
			}
		}
		if s.Len() != n || inside != n-1 || n > 100 && len(s.Statements) != 3*n {
			t.Errorf("asked for %d regions, got %d with %d parents and %d statements", n, s.Len(), inside, len(s.Statements))
		}
	}
}

func TestDensity(t *testing.T) {
	for want, o := range map[int]generate.Options{
		495:  {Regions: 100, Density: 0.1},
		2475: {Regions: 100, Density: 0.5, Hierarchy: true},
		5000: {Regions: 100_000, Density: 1e-6, Hierarchy: true},
	} {
		if got := len(scene(t, o).Statements); got != want {
			t.Errorf("%+v gives %d statements, want %d", o, got, want)
		}
	}
}

func TestEachDetectableErrorContradictsTheTruths(t *testing.T) {
	for seed := range uint64(12) {
		s := scene(t, generate.Options{Seed: seed, Regions: 30, Hierarchy: seed%2 == 0, Density: 0.4, Errors: 5, Detectable: true})
		truths := network.New(calculus.RCC8, s.Len())
		var wrong []generate.Statement
		for _, statement := range s.Statements {
			if statement.Wrong() {
				wrong = append(wrong, statement)
			} else {
				truths.Constrain(int(statement.A), int(statement.B), statement.Stated)
			}
		}
		if !truths.Close() || len(wrong) != 5 || bytes.Count(s.Answers(), []byte("\n")) != 6 {
			t.Fatalf("seed %d: the truths conflict, or the errors are not 5:\n%s", seed, s.Answers())
		}
		for _, w := range wrong {
			if truths.Label(int(w.A), int(w.B))&w.Stated != 0 || w.True != s.Relation(w.A, w.B) {
				t.Errorf("seed %d: nothing reveals %+v", seed, w)
			}
		}
	}
}

func TestSeedDecides(t *testing.T) {
	text := func(seed uint64) string {
		s := scene(t, generate.Options{Seed: seed, Regions: 20, Density: 0.5, Errors: 3})
		return string(s.CSV()) + string(s.GeoJSON())
	}
	if first := text(1); first != text(1) || first == text(2) {
		t.Error("the scene does not follow from the seed alone")
	}
}

func TestRefusals(t *testing.T) {
	for want, o := range map[string]generate.Options{
		"at least 2":        {Regions: 1},
		"ask for a hier":    {Regions: 5000},
		"at most 5000000":   {Regions: 1 << 30, Hierarchy: true},
		"takes no mix":      {Regions: 9, Hierarchy: true, Mix: mix{calculus.DC: 1}},
		"base relations":    {Regions: 9, Mix: mix{calculus.P: 1}},
		"above 0":           {Regions: 9, Mix: mix{calculus.DC: 0}},
		"from 0 to 1":       {Regions: 9, Density: math.NaN()},
		"lower the density": {Regions: 100_000, Hierarchy: true, Density: 1},
		"do not fit":        {Regions: 3, Errors: 4},
		"room for only 0":   {Regions: 2, Errors: 1, Detectable: true},
	} {
		if _, err := generate.New(o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", o, err, want)
		}
	}
}
