package main

import (
	"archive/zip"
	"io/fs"
	"strings"
	"testing"
)

func TestReadingFlagsAndExports(t *testing.T) {
	files := []string{
		"wards.csv", "k,up,wkt\nw,t,\"POLYGON((0 0,1 0,0 2,0 0))\"",
		"towns.csv", "id,wkt\nt,\"POLYGON((0 0,2 0,0 1,0 0))\"",
		"text.txt", "Mill\r\nIt lies in T, and borders Caf\xE9 to the north.",
	}
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"check --id k wards.csv towns.csv --relation up=within", exitErrors, "wards.csv:2: It is stated that w is within t"},
		{"check wards.csv towns.csv --id wards.csv:1 --relation UP=within --swap-axes=towns.csv", exitOK, "2 places, 1 statement"},
		{"check wards.csv towns.csv --id k --relation up=within --swap-axes", exitErrors, "1 error"},
		{"check wards.csv towns.csv --id code", exitUnusable, "no file has that column"},
		{"check wards.csv --relation up", exitUnusable, "a column, = and a relation"},
		{"check wards.csv --swap-axes=other.csv", exitUnusable, "not one of the files"},
		{"check wards.csv towns.csv --id k --relation up=within --format csv", exitErrors, "contradiction,error,w,w,t,t,"},
		{"check wards.csv towns.csv --id k --relation up=within --format geojson", exitErrors, `"kind":"contradiction"`},
		{"check wards.csv towns.csv --id k --relation up=within --format turtle", exitErrors, "a err:Error"},
		{"check towns.csv --format html", exitOK, "<h1>No errors found</h1>"},
		{"check towns.csv --format project", exitUnusable, "unknown format"},
		{"export towns.csv --crs towns.csv:EPSG:27700", exitOK, "EPSG::27700"},
		{"export wards.csv towns.csv --id k --format statements --inferred", exitOK, "w,PO,t,measured"},
		{"export towns.csv --format project --tolerance 2", exitOK, `{"merestone":1,"tolerance":2,`},
		{"extract text.txt towns.csv", exitOK, "Mill,within,t,\"It lies in T, and borders Café to the north.\"\nMill,touches,Café,"},
		{"extract text.txt --format json", exitOK, `"text": "Café is north of Mill"`},
	} {
		if status, out, log := inFolder(t, c.line, files...); status != c.status || !strings.Contains(out+log, c.want) {
			t.Errorf("%s: status %d, want %d and %q in\n%s%s", c.line, status, c.status, c.want, out, log)
		}
	}
}

func TestAShapefileBringsItsSidecars(t *testing.T) {
	z, err := zip.OpenReader("../../reasoner/internal/format/files/testdata/town.zip")
	if err != nil {
		t.Fatal(err)
	}
	defer z.Close()
	files := []string{"said.csv", "a,within,b"}
	for _, member := range z.File {
		data, _ := fs.ReadFile(z, member.Name)
		files = append(files, member.Name, string(data))
	}
	for _, line := range []string{"town.shp said.csv", "town.dbf town.prj town.shp town.shx"} {
		if _, out, log := inFolder(t, "export --format statements --relation parent=within "+line, files...); !strings.Contains(out, "02,within,00") || log != "" {
			t.Errorf("%s gives %s%s", line, out, log)
		}
	}
}
