package reasoner

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/merestone/merestone/tests/shared"
)

func TestOrdnanceSurveyStatementsAreCheckedAgainstTheirGML(t *testing.T) {
	const id = "http://data.ordnancesurvey.co.uk/id/70000000000"
	paths, _ := filepath.Glob(shared.Path(t, "data/files/rdf/ordnance-survey/*.ttl"))
	s := New()
	// One at a time, so that each outline arrives before the place it belongs to.
	for _, path := range paths {
		if _, err := s.Load(t.Context(), File{Name: filepath.Base(path), Data: shared.Read(t, "data/files/rdf/ordnance-survey/"+filepath.Base(path))}); err != nil {
			t.Fatal(err)
		}
	}
	if got := s.Summary(); got.Verdict != Consistent || got.Places != 102 || got.Statements != 103 || got.CRS != "British National Grid" {
		t.Errorf("got %+v", got)
	}
	// The data gives each outline's area too.
	for place, hectares := range map[string]float64{"19026": 428.922, "41323": 3310.967, "41428": 159469.841, "41543": 20943.489} {
		if p, err := s.Place(id + place); err != nil || p.Form != "region" || p.Area/1e4 < hectares*0.998 || p.Area/1e4 > hectares*1.002 {
			t.Errorf("%s is a %s of %v m², want %v ha (%v)", p.Name, p.Form, p.Area, hectares, err)
		}
	}
	if pair, _ := s.Pair(id+"41323", id+"41543"); pair.Reading != "TPP" {
		t.Errorf("Rutherglen and Glasgow: %+v", pair)
	}
	roundTrip(t, s)
	// Tongwynlais is in Cardiff, and its outline is far from London's.
	edited(t, s, Edit{Op: OpAddStatement, Subject: id + "25484", Relation: "within", Object: id + "41428"})
	if s.Summary().Verdict != Inconsistent {
		t.Error("Cardiff was allowed to lie in London")
	}
}

// GEOS finds the same 165 pairs apart: the list counts contact across water,
// which the atlas cuts away.
func TestCensusAdjacencyAgainstTheAtlas(t *testing.T) {
	list := File{Name: "adjacency", Data: shared.Read(t, "data/files/tables/county_adjacency.txt"), Options: LoadOptions{Relations: map[string]string{"4": "touches"}}}
	atlas, err := os.ReadFile("../node_modules/us-atlas/counties-10m.json")
	if err != nil {
		t.Skip("skipped: us-atlas is not installed (npm ci)")
	}
	s := opened(t, list, File{Name: "atlas", Data: atlas, Options: LoadOptions{Layer: "counties"}})
	apart, others := 0, 0
	for _, f := range s.Findings() {
		if f.Kind == KindContradiction && f.Evidence[len(f.Evidence)-1].Relation == "DC" {
			apart++
		} else if f.Kind == KindContradiction {
			others++
		}
	}
	// Each pair is listed from both sides. Richland and Ouachita overlap in the atlas.
	if got := s.Summary(); got.Places != 3231+5 || apart != 2*165 || others != 2 {
		t.Errorf("%+v: %d statements of counties apart, and %d others", got, apart, others)
	}
}

func TestLooseShapefilesAreJoined(t *testing.T) {
	z, err := zip.OpenReader("internal/format/files/testdata/town.zip")
	if err != nil {
		t.Fatal(err)
	}
	defer z.Close()
	var loose []File
	for _, member := range z.File {
		data, _ := fs.ReadFile(z, member.Name)
		loose = append(loose, File{Name: strings.Replace(member.Name, "dbf", "DBF", 1), Data: data})
	}
	s := opened(t, loose...)
	if p, err := s.Place("Café Quarter"); err != nil || p.Layer != "town.shp" || len(s.Layers()) != 1 || s.Summary().CRS != "British National Grid" {
		t.Errorf("%+v in %v: %v", p, s.Layers(), err)
	}
}

func TestABadFileLeavesTheSceneAlone(t *testing.T) {
	s := village(t)
	before := everything(t, s)
	_, err := s.Load(t.Context(), textFile("good.csv", "a,within,b"), textFile("bad.ttl", "\n<a> <b> ."))
	if fmt.Sprint(err) != `bad.ttl:2:9: expected an object, found "."` || everything(t, s) != before {
		t.Errorf("got %v", err)
	}
}

func TestASlipInANameIsNoticed(t *testing.T) {
	s := opened(t, textFile("a.csv", "id,name\n1,Cathays"), textFile("b.csv", "Roath,touches,Cathyas"))
	if got := fmt.Sprint(s.Notices()); !strings.Contains(got, `b.csv 1 "Cathyas" is not a known place: did you mean "Cathays"?`) {
		t.Error(got)
	}
}

func TestPreviewShowsColumnsEvenOfAFileThatCannotLoad(t *testing.T) {
	f := textFile("a.txt", "1\t2\n3\t4\n")
	if p, err := PreviewFile(f); err != nil || !strings.Contains(p.Problem, "no header") || fmt.Sprint(p.Columns, p.Rows, p.Count) != "[1 2] [[1 2] [3 4]] 2" {
		t.Errorf("got %+v, %v", p, err)
	}
	f = textFile("a.csv", "code,title,parent,lat,lon\nx,Ex,y,1,2")
	if p, err := PreviewFile(f); err != nil || p.Problem != "" || p.Used.ID != "code" || p.Used.Name != "title" || p.Used.Latitude != "lat" || p.Suggested["parent"] != "within" {
		t.Errorf("got %+v, %v", p, err)
	}
	if p, err := PreviewFile(textFile("a.ttl", ontologyOfWards)); err != nil || p.Format != "turtle" || p.Columns == nil || len(p.Columns) > 0 {
		t.Errorf("got %+v, %v", p, err)
	}
	if _, err := PreviewFile(textFile("a.json", "{")); err == nil {
		t.Error("broken JSON has a preview")
	}
}

func TestExtractMatchesTheScenesNames(t *testing.T) {
	s := opened(t, textFile("a.csv", "id,name\n1,Whitchurch and Tongwynlais\n2,Heath\n3,Newport\n4,Newport"))
	var got []string
	for _, f := range s.Extract("It borders Whitchurch & Tongwynlais to the west, and Newport.", "heath") {
		got = append(got, fmt.Sprintf("%s %s %s: %s", f.Subject, f.Relation, f.Object, f.Text))
	}
	if want := []string{
		"2 touches 1: Heath touches Whitchurch and Tongwynlais", "1 westOf 2: Whitchurch and Tongwynlais is west of Heath", "2 touches Newport: Heath touches Newport",
	}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTwoRastersShowTheCM8OfTheirPlaces(t *testing.T) {
	const header = "ncols 3 nrows 3 xllcorner 0 yllcorner 0 cellsize 1 nodata_value 0 "
	s := opened(t, textFile("a.asc", header+"1 1 1  1 2 1  1 1 1"), textFile("b.asc", header+"7 7 7  7 7 7  7 7 7"))
	for _, c := range [][3]string{{"a_2", "b_7", "[P NPi O NA]"}, {"b_7", "a_1", "[NP Pi O A]"}, {"a_1", "a_2", "[NP NPi DR A]"}} {
		if pair, err := s.Pair(c[0], c[1]); err != nil || fmt.Sprint(pair.CM8) != c[2] {
			t.Errorf("%s and %s: got %v (%v), want %s", c[0], c[1], pair.CM8, err, c[2])
		}
	}
}
