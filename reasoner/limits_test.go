package reasoner

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
)

// zipClaiming returns a zip file whose one member, which is empty, claims a size.
func zipClaiming(size uint64) string {
	var out bytes.Buffer
	z := zip.NewWriter(&out)
	w, _ := z.CreateRaw(&zip.FileHeader{Name: "a.kml", Method: zip.Deflate, CompressedSize64: 2, UncompressedSize64: size})
	w.Write([]byte{3, 0})
	z.Close()
	return out.String()
}

// gzipOfBlanks returns a gzip file of so many megabytes, which claims only one.
func gzipOfBlanks(megabytes int) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Write(bytes.Repeat([]byte{' '}, 1<<20))
	w.Close()
	return strings.Repeat(out.String(), megabytes)
}

// Each file would take gigabytes, or the whole stack, if it were believed. The
// bytes allocated bound both the memory and the work that refusing it took.
func TestInputPastALimitIsRefusedCheaply(t *testing.T) {
	const budget = 128 << 20
	const rdf = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">`
	const tooDeep = "nested more than 200 deep"
	many := func(text string) string { return strings.Repeat(text, 200_000) }
	const tooLong = "longer than the limit of 2000 bytes"
	long := "urn:" + many("a")
	numbered := func(pattern string) string {
		var out strings.Builder
		for i := range 10_000 {
			fmt.Fprintf(&out, pattern, i)
		}
		return out.String()
	}
	entities := `<!DOCTYPE x [<!ENTITY a "ha">`
	for c := 'b'; c <= 'm'; c++ {
		entities += fmt.Sprintf(`<!ENTITY %c "%s">`, c, strings.Repeat("&"+string(c-1)+";", 10))
	}
	huge := make([]byte, MaxFileSize+1) // never touched, so never resident
	s := village(t)
	before := everything(t, s)
	for _, c := range []struct {
		File
		want string
	}{
		{File{Name: "huge.csv", Data: huge}, "larger than the limit of 1024 MB"},
		{File{Name: "huge.shp", Data: huge}, "larger than the limit of 1024 MB"},
		{File{Name: "huge.merestone", Data: huge}, "larger than the limit of 1024 MB"},
		{File{Name: "huge.swsrl", Data: huge}, "larger than the limit of 1024 MB"},
		{textFile("claim.kmz", zipClaiming(2<<30)), "unpacks to more than the limit"},
		{textFile("false-claim.kmz", zipClaiming(30<<20)), "damaged"},
		{textFile("blanks.csv.gz", gzipOfBlanks(200)), "200 times its size"},
		{textFile("arrays.json", many("[")), tooDeep},
		{textFile("collections.geojson", many(`{"geometries":[`)), tooDeep},
		{textFile("properties.geojson", `{"type":"Feature","properties":`+many(`{"a":`)), tooDeep},
		{textFile("collections.topojson", `{"type":"Topology","objects":{"a":`+many(`{"geometries":[`)), tooDeep},
		{textFile("nodes.jsonld", `{"@id":"a",`+many(`"urn:p":{`)), tooDeep},
		{textFile("deep.merestone", `{"merestone":1,"later":`+many("[")), tooDeep},
		{textFile("collections.wkt", many("GEOMETRYCOLLECTION(")), tooDeep},
		{textFile("lists.ttl", "<a> <b> "+many("(")), tooDeep},
		{textFile("nodes.ttl", "<a> <b> "+many("[<b> ")), tooDeep},
		{textFile("folders.kml", "<kml>"+many("<Folder>")), tooDeep},
		{textFile("nodes.rdf", rdf+many("<rdf:Description><rdf:value>")), tooDeep},
		{textFile("entities.kml", entities+"]><kml>&m;</kml>"), "expand to more than ten times"},
		{textFile("entities.rdf", entities+"]>"+rdf+`<rdf:Description rdf:about="&m;"/></rdf:RDF>`), "expand to more than ten times"},
		{textFile("wide-header.csv", many("x,")+"\n"+many("1,")), "more than 16384 cells"},
		{textFile("wide.csv", "id,name\n"+many("x,")), "more than 16384 cells"},
		{textFile("arcs.topojson", `{"type":"Topology","arcs":[[`+many("[0,1],")+`[0,0]]],"objects":{"a":{"type":"LineString","arcs":[`+many("0,")+`0]}}}`), "more vertices than the limit"},
		{textFile("shared.ttl", `PREFIX g: <http://www.opengis.net/ont/geosparql#> <g> g:asWKT "LINESTRING(`+numbered("0.%d000000000 1.0000000000000,")+`0 0)".`+
			numbered("<a%d> g:hasGeometry <g>.")), "too many places share the geometry"},
		{textFile("prefix.ttl", "@prefix : <"+long+"> ."+numbered(":a%d :b :c .")), tooLong},
		{textFile("base.ttl", "@base <"+long+"/> ."+numbered("<a%d> <b> <c> .")), tooLong},
		{textFile("namespace.rdf", rdf+`<A xmlns="`+long+`">`+numbered("<p%d/>")+"</A></rdf:RDF>"), tooLong},
		{textFile("base.rdf", rdf+`<rdf:Description xml:base="`+long+`/">`+numbered(`<rdf:value rdf:resource="a%d"/>`)+"</rdf:Description></rdf:RDF>"), tooLong},
		{textFile("vocabulary.jsonld", `{"@context":{"@vocab":"`+long+`"}`+numbered(`,"p%d":1`)+"}"), tooLong},
		{textFile("prefix.jsonld", `{"@context":{"x":"`+long+`"`+numbered(`,"p%d":"x:p"`)+"}}"), tooLong},
		{textFile("folder.kml", "<kml><Folder><name>"+long+"</name>"+numbered(`<Placemark id="%d"/>`)+"</Folder></kml>"), tooLong},
		{textFile("header.csv", "id,"+long+numbered("\n%d,x")), tooLong},
		{textFile("pixels.asc", "ncols 100000 nrows 100000 xllcorner 0 yllcorner 0 cellsize 1 1"), "the limit is 25 million pixels"},
		{textFile("far.wkt", "POINT(1e300 0)"), "beyond 1e+15"},
	} {
		var start, end runtime.MemStats
		runtime.ReadMemStats(&start)
		_, err := s.Load(t.Context(), textFile("good.csv", "p,within,q"), c.File)
		runtime.ReadMemStats(&end)
		if e, ok := errors.AsType[*FileError](err); !ok || e.File != c.Name || !strings.Contains(e.Message, c.want) {
			t.Errorf("%s: got %.200v, want %q", c.Name, err, c.want)
		}
		if spent := end.TotalAlloc - start.TotalAlloc; spent > budget {
			t.Errorf("%s: refusing it took %d MB", c.Name, spent>>20)
		}
		if everything(t, s) != before {
			t.Fatalf("%s changed the scene", c.Name)
		}
	}
}
