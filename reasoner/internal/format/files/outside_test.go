package files

import (
	"io/fs"
	"math"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
	"github.com/merestone/merestone/tests/shared"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func outside(t *testing.T, name string) *format.Dataset {
	var o format.Options
	if strings.HasSuffix(name, "county_adjacency.txt") {
		o.Relations = map[string]string{"4": "touches"}
	}
	return mustRead(t, path.Base(name), shared.Read(t, "data/files/"+name), o)
}

func TestEveryOutsideFileLoads(t *testing.T) {
	// Places, those with a geometry, and statements.
	want := map[string][3]int{
		"north-pole.json": {1, 1}, "one-hole.json": {1, 1}, "over-180.json": {1, 1}, "split.json": {1, 1},
		"boundary_bristol.geojson": {1, 1}, "bristol_bng.geojson": {1, 1}, "cardiff_oa.json": {1077, 1077}, "wales_topo_wards.json": {852, 852},
		"codepage.zip": {2, 2}, "utf.zip": {2, 2}, "mixedcase.zip": {40, 40}, "multigeometry_sibling.kml": {1, 1}, "polygon.kml": {1, 1},
		"conservation_areas.csv": {1732, 32}, "countryInfo_2025.txt": {252, 0, 654},
		// Of its 22,200 rows, one for each county names the county itself.
		"county_adjacency.txt":  {3234, 0, 22200 - 3234},
		"geosparql-example.rdf": {6, 6}, "zzz-extra-geosparqlness.ttl": {},
		"19026-21.ttl": {1, 1}, "41323-3.ttl": {1, 1}, "41428-1.ttl": {1, 1}, "41543-6.ttl": {1, 1},
		"7000000000019026.ttl": {8, 1, 7}, "7000000000041323.ttl": {8, 1, 7}, "7000000000041428.ttl": {78, 1, 77}, "7000000000041543.ttl": {13, 1, 12},
	}
	err := fs.WalkDir(os.DirFS(shared.Path(t, "data/files")), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.Contains(name, "LICENSE") {
			return err
		}
		d := outside(t, name)
		got := [3]int{len(d.Features), 0, len(d.Statements)}
		for _, f := range d.Features {
			if f.Geometry != nil {
				got[1]++
			}
		}
		if got != want[entry.Name()] {
			t.Errorf("%s: got %v, want %v", name, got, want[entry.Name()])
		}
		delete(want, entry.Name())
		return nil
	})
	if err != nil || len(want) > 0 {
		t.Errorf("not read: %v (%v)", want, err)
	}
}

// The sums are those of GDAL 3.6.
func TestOutlinesAgreeWithGDAL(t *testing.T) {
	for _, c := range []struct {
		name     string
		area     float64
		vertices int
	}{{"gis/wales_topo_wards.json", 2.74087332103648, 114465}, {"gis/mixedcase.zip", 20958878354.6364, 25352}} {
		area, vertices := 0.0, 0
		for _, f := range outside(t, c.name).Features {
			area += planar.Area(f.Geometry)
			for path := range format.Paths(f.Geometry) {
				vertices += len(path)
			}
		}
		if math.Abs(area/c.area-1) > 1e-9 || vertices != c.vertices {
			t.Errorf("%s: area %v and %d vertices, want %v and %d", c.name, area, vertices, c.area, c.vertices)
		}
	}
}

func TestOutsideEncodingsAndSystems(t *testing.T) {
	for _, name := range []string{"gis/codepage.zip", "gis/utf.zip"} {
		if got := outside(t, name).Features[1].Properties; got != `{"field":"Hněvošický háj"}` {
			t.Errorf("%s: %s", name, got)
		}
	}
	if got := terse(outside(t, "tables/county_adjacency.txt")); !strings.Contains(got, "01001=Autauga County, AL;") || !strings.Contains(got, "01001 touches 01021;") {
		t.Errorf("the adjacency list begins %.200s", got)
	}
	if system, err := crs.Lookup(outside(t, "gis/mixedcase.zip").CRS); err != nil || system.Code != 26986 {
		t.Errorf("the State Plane system is %+v, %v", system, err)
	}
}

func TestTheTwoBristolsAgree(t *testing.T) {
	grid := outside(t, "gis/bristol_bng.geojson")
	system, _ := crs.Lookup(grid.CRS)
	outlines := [2]orb.Geometry{grid.Features[0].Geometry, system.FromLonLat(outside(t, "gis/boundary_bristol.geojson").Features[0].Geometry)}
	worst := 0.0
	for i, outline := range outlines {
		for path := range format.Paths(outline) {
			for _, p := range path {
				worst = max(worst, planar.DistanceFrom(outlines[1-i], p))
			}
		}
	}
	if t.Logf("the outlines differ by up to %.3f m", worst); !(worst < 3) {
		t.Fail()
	}
}
