package files

import (
	"bytes"
	"path"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/jsontext"
	"github.com/merestone/merestone/reasoner/internal/format/raster"
	"github.com/merestone/merestone/reasoner/internal/format/rdf"
	"github.com/merestone/merestone/reasoner/internal/format/wkt"
	"github.com/merestone/merestone/reasoner/internal/format/xmltree"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

func stem(name string) string { return strings.TrimSuffix(path.Base(name), path.Ext(name)) }

// syntaxOf returns the format that an extension promises, where the content
// alone could mislead.
func syntaxOf(name string) string {
	switch extension(name) {
	case ".ttl", ".n3":
		return "turtle"
	case ".nt":
		return "ntriples"
	case ".wkt":
		return "wkt"
	case ".csp":
		return "csp"
	}
	return ""
}

// detect tells the format of a text, or "xml" if the root element must decide.
// The content counts for more than the name: an .owl file may be in any syntax.
func detect(name, text string) string {
	start := strings.TrimLeft(text, " \t\r\n")
	switch opening := strings.ToLower(start[:min(len(start), 20)]); {
	case strings.HasPrefix(opening, "<!doctype html") || strings.HasPrefix(opening, "<html"):
		return "html"
	case isXML(start):
		return "xml"
	case syntaxOf(name) != "":
		return syntaxOf(name)
	case strings.Contains(extension(name), "json") || start[0] == '{' || start[0] == 0x1E || start[0] == '[' && strings.IndexAny(strings.TrimLeft(start[1:], " \t\r\n"), "{[]") == 0:
		return detectJSON(name, start)
	case raster.IsGrid(start):
		return "grid"
	case extension(name) == ".csv" || extension(name) == ".tsv":
		return "table"
	case wkt.Begins(start) && wkt.ParseAll(start, func(wkt.Shape, int) {}) == nil:
		return "wkt"
	case isTurtle(start):
		return "turtle"
	}
	return "table"
}

// isXML tells a tag from an IRI in angle brackets.
func isXML(text string) bool {
	tag, ok := strings.CutPrefix(text[:min(len(text), 500)], "<")
	if !ok || strings.HasPrefix(tag, "?") || strings.HasPrefix(tag, "!") {
		return ok
	}
	end := strings.IndexAny(tag, " \t\r\n>")
	return end > 0 && rdf.IsNameStart(rune(tag[0])) && (tag[end] != '>' || tag[:end] == "kml")
}

func isTurtle(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		word, rest, _ := strings.Cut(strings.ToLower(line[:min(len(line), 200)]), " ")
		declares := (word == "prefix" || word == "base") && strings.Contains(rest, "<")
		return declares || strings.HasPrefix(word, "@prefix") || strings.HasPrefix(word, "@base") || line[0] == '<' || strings.HasPrefix(line, "_:")
	}
	return false
}

// detectJSON reads the first object up to the first member that tells.
func detectJSON(name, text string) string {
	s := jsontext.New(text)
	if s.Peek() == '[' {
		s.Array()
	}
	linked := extension(name) == ".jsonld"
	for key := range s.Members() {
		switch key {
		case "features", "coordinates", "geometries":
			if !linked || key == "features" {
				return "geojson"
			}
		case "objects", "arcs":
			return "topojson"
		case "@graph", "@id", "@type":
			return "jsonld"
		case "@context":
			linked = true
		case "type":
			if kind := s.Cell(); kind == "Topology" {
				return "topojson"
			} else if kind == "FeatureCollection" || kind == "Feature" && extension(name) != ".jsonld" {
				return "geojson"
			}
			continue
		}
		s.Skip()
	}
	if linked {
		return "jsonld"
	}
	return "geojson"
}

func detectXML(document xmltree.Document) (string, error) {
	root := document.Root
	switch {
	case root.Local == "kml" || strings.Contains(root.Space, "/kml/") || root.Space == "" && strings.Contains(" Document Folder Placemark ", " "+root.Local+" "):
		return "kml", nil
	case root.Local == "Ontology" && root.Space == triples.OWL && root.Attribute("about") == "":
		return "", format.Errorf(root.Line, "this is OWL/XML, which is not supported: save the ontology as RDF/XML or Turtle")
	case root.Local == "RDF":
		return "rdfxml", nil
	}
	for _, space := range document.Prefixes {
		if space == triples.RDF {
			return "rdfxml", nil
		}
	}
	return "", format.Errorf(root.Line, "XML that begins with <%s> is not supported, only KML and RDF/XML: convert it to GeoJSON", root.Name)
}

// refuseBinary names the formats that people have but that cannot be read, and
// says what to do about each.
func refuseBinary(name string, data []byte) error {
	for _, known := range [...][3]string{
		{"SQLite format 3\x00", "a GeoPackage or SQLite database", "GeoJSON or a zipped shapefile"},
		{"fgb\x03", "FlatGeobuf", "GeoJSON"},
		{"PAR1\x15", "Parquet", "GeoJSON or CSV"},
		{"\xD0\xCF\x11\xE0", "an Excel or other Office file", "CSV"},
		{"7z\xBC\xAF", "a 7-Zip archive", "a zip archive"},
		{"%PDF-", "a PDF", "GeoJSON or CSV"},
	} {
		if bytes.HasPrefix(data, []byte(known[0])) {
			return format.Errorf(0, "this is %s, which is not supported: save it as %s", known[1], known[2])
		}
	}
	if IsSidecar(name) {
		return format.Errorf(0, "this is a part of a shapefile: load it together with %s.shp", stem(name))
	}
	return nil
}
