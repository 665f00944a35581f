// Package files reads a file of any format that Merestone knows.
package files

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/charset"
	"github.com/merestone/merestone/reasoner/internal/format/geojson"
	"github.com/merestone/merestone/reasoner/internal/format/kml"
	"github.com/merestone/merestone/reasoner/internal/format/layer"
	"github.com/merestone/merestone/reasoner/internal/format/raster"
	"github.com/merestone/merestone/reasoner/internal/format/shapefile"
	"github.com/merestone/merestone/reasoner/internal/format/table"
	"github.com/merestone/merestone/reasoner/internal/format/topojson"
	"github.com/merestone/merestone/reasoner/internal/format/wkt"
	"github.com/merestone/merestone/reasoner/internal/format/xmltree"
)

// Read reads one file, whose format it tells from the content and the name.
// Coordinates stay in the file's own system, x first. An error is a
// [*format.Error].
func Read(name string, data []byte, o format.Options) (*format.Dataset, error) {
	d := &format.Dataset{File: name, Options: o}
	err := cmp.Or(format.CheckSize(name, int64(len(data))), checkOptions(o))
	if err == nil {
		err = unpack(d, data)
	}
	if err == nil {
		err = settleCoordinates(d)
	}
	if err != nil {
		e := format.AsError(err)
		e.File, e.Preview = name, d.Preview
		return nil, e
	}
	if len(d.Features)+len(d.Statements)+len(d.Triples) == 0 {
		d.Notef(0, "the file holds no places and no statements")
	}
	return d, nil
}

func checkOptions(o format.Options) error {
	switch {
	case o.Format != "" && format.Names[o.Format] == "":
		return format.Errorf(0, "unknown format %q: choose one of %s", o.Format, strings.Join(slices.Sorted(maps.Keys(format.Names)), ", "))
	case o.Points != "" && o.Points != "label" && o.Points != "point":
		return format.Errorf(0, `points are read as "label" or "point", not %q`, o.Points)
	}
	return nil
}

// read reads a file that is not an archive. name is its own, which may be that
// of a member.
func read(d *format.Dataset, name string, data []byte) error {
	if shapefile.Is(data) || d.Options.Format == "shapefile" {
		return readShapefiles(d, []shapefile.Files{{Name: stem(name), SHP: data}}, nil)
	}
	if raster.IsPNG(data) || d.Options.Format == "png" {
		d.Format = "png"
		return raster.ReadPNG(d, data)
	}
	if err := refuseBinary(name, data); err != nil {
		return err
	}
	text, err := decode(d, name, data)
	if err != nil {
		return err
	}
	if d.Format = d.Options.Format; d.Format == "" {
		d.Format = detect(name, text)
	}
	switch d.Format {
	case "geojson":
		return geojson.Read(d, text)
	case "topojson":
		return topojson.Read(d, text)
	case "table":
		return table.Read(d, text)
	case "grid":
		return raster.ReadGrid(d, text)
	case "html":
		return format.Errorf(0, "this is a web page, not data: did a download fail?")
	case "csp":
		return format.Errorf(0, `these are constraint networks, not places: "merestone solve" reads them`)
	case "wkt":
		return readWKT(d, text)
	case "xml", "kml", "rdfxml":
		return readXML(d, text)
	}
	return readRDF(d, text, xmltree.Document{})
}

func decode(d *format.Dataset, name string, data []byte) (string, error) {
	text, notice, err := charset.Decode(data, cmp.Or(d.Options.Encoding, xmltree.Declared(data)))
	switch {
	case err != nil:
		return "", err
	case strings.TrimSpace(text) == "":
		return "", format.Errorf(0, "the file is empty")
	case strings.Contains(text[:min(len(text), 4096)], "\x00") && syntaxOf(name) == "":
		return "", format.ErrorAt(text, strings.IndexByte(text, 0), "there is a zero byte here, so this is not text, nor a binary format that can be read")
	case notice != nil:
		d.Notices = append(d.Notices, *notice)
	}
	return text, nil
}

func readXML(d *format.Dataset, text string) error {
	document, err := xmltree.Parse(text)
	if err != nil {
		return err
	}
	if d.Format == "xml" {
		if d.Format, err = detectXML(document); err != nil {
			return err
		}
	}
	if d.Format != "kml" {
		return readRDF(d, text, document)
	}
	placemarks, err := kml.Read(d, document.Root, nil)
	if err != nil {
		return err
	}
	return placemarks.Build(d)
}

// readWKT reads bare geometries, each a place.
func readWKT(d *format.Dataset, text string) error {
	var l layer.Layer
	var systems table.Systems
	var mixed error
	err := wkt.ParseAll(text, func(s wkt.Shape, line int) {
		g, err := systems.Admit(s)
		if err != nil && mixed == nil {
			mixed = format.Errorf(line, "%v", err)
		}
		l.Records = append(l.Records, layer.Record{Geometry: g, Line: line})
	})
	if err != nil {
		return err
	}
	if mixed != nil {
		return mixed
	}
	systems.Report(d)
	return l.Build(d)
}
