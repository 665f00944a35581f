package files

import (
	"encoding/json"
	"errors"
	"slices"
	"testing"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format"
)

// sound checks what the scene relies on in any dataset.
func sound(t *testing.T, d *format.Dataset, err error) {
	if err != nil {
		if e, ok := errors.AsType[*format.Error](err); !ok || e.File == "" || e.Message == "" {
			t.Fatalf("the error is %#v", err)
		}
		return
	}
	ids := map[string]bool{}
	for _, f := range d.Features {
		if f.ID == "" || ids[f.ID] || f.Properties != "" && !json.Valid([]byte(f.Properties)) || f.Geometry != nil && format.IsEmpty(f.Geometry) {
			t.Fatalf("a feature is %#v", f)
		}
		ids[f.ID] = true
	}
	for _, s := range d.Statements {
		if _, err := calculus.Parse(s.Relation); err != nil || s.Subject == "" || s.Object == "" {
			t.Fatalf("a statement is %#v", s)
		}
	}
}

// fuzz seeds one format's reader with the examples that are in that format.
func fuzz(f *testing.F, kind string, seeds ...string) {
	for _, name := range []string{"town.geojson", "town.topojson", "town.kml", "town.csv"} {
		if data := fixture(f, name); mustRead(f, name, data, format.Options{}).Format == kind {
			f.Add(data)
		}
	}
	for _, e := range slices.Concat(gisExamples, tableExamples, rdfExamples) {
		if mustRead(f, e.name, e.text, e.options).Format == kind {
			f.Add([]byte(e.text))
		}
	}
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := Read("a", data, format.Options{Format: kind})
		sound(t, d, err)
		d, err = Read("a", data, format.Options{Relations: map[string]string{"2": "within"}})
		sound(t, d, err)
	})
}

func FuzzGeoJSON(f *testing.F)  { fuzz(f, "geojson") }
func FuzzTopoJSON(f *testing.F) { fuzz(f, "topojson") }
func FuzzKML(f *testing.F)      { fuzz(f, "kml") }
func FuzzTable(f *testing.F)    { fuzz(f, "table") }
func FuzzWKT(f *testing.F)      { fuzz(f, "wkt") }
func FuzzRDFXML(f *testing.F)   { fuzz(f, "rdfxml") }
func FuzzJSONLD(f *testing.F)   { fuzz(f, "jsonld") }

func FuzzTurtle(f *testing.F) {
	fuzz(f, "turtle", prefixes+`:a geo:asGML '''<MultiSurface><surfaceMember><Polygon><exterior><LinearRing><posList srsDimension="2">0 0 1 0 0 1 0 0
	</posList></LinearRing></exterior></Polygon></surfaceMember></MultiSurface>''' .`)
}

func FuzzNTriples(f *testing.F) {
	fuzz(f, "ntriples", "_:a <http://x/p> \"\\u00e9\"@en .\n<http://x/a> <http://x/p> \"1\"^^<http://x/t> .")
}

func FuzzArchive(f *testing.F) {
	fuzz(f, "", string(fixture(f, "town.zip")), string(fixture(f, "town.kmz")), gzipped(point))
}

// The members are fuzzed apart from their archive, whose checksums would turn
// nearly every change away.
func FuzzShapefile(f *testing.F) {
	f.Add([]byte(townMember(f, ".shp")), []byte(townMember(f, ".dbf")), []byte("UTF-8"))
	f.Fuzz(func(t *testing.T, shp, dbf, cpg []byte) {
		d, err := Read("a", Pack(map[string][]byte{"a.shp": shp, "a.dbf": dbf, "a.cpg": cpg}), format.Options{})
		sound(t, d, err)
	})
}
