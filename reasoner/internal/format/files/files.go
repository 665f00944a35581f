// Package files reads a file of any format that Merestone knows.
package files

import (
	"maps"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/charset"
	"github.com/merestone/merestone/reasoner/internal/format/geojson"
	"github.com/merestone/merestone/reasoner/internal/format/table"
)

// Read reads one file, whose format it tells from the content and the name.
// Coordinates stay in the file's own system, x first. An error is a
// [*format.Error].
func Read(name string, data []byte, o format.Options) (*format.Dataset, error) {
	d := &format.Dataset{File: name, Options: o}
	err := read(d, data)
	if err == nil {
		err = settleCoordinates(d)
	}
	if err != nil {
		e := format.AsError(err)
		e.File, e.Preview = name, d.Preview
		return nil, e
	}
	return d, nil
}

// Link reads RDF files in the light of each other.
func Link(all []*format.Dataset) ([]*format.Dataset, error) { return all, nil }

func read(d *format.Dataset, data []byte) error {
	o := d.Options
	switch {
	case len(data) > format.MaxSize:
		return format.Errorf(0, "the file is larger than the limit of %d MB", format.MaxSize>>20)
	case o.Format != "" && format.Names[o.Format] == "":
		return format.Errorf(0, "unknown format %q: choose one of %s", o.Format, strings.Join(slices.Sorted(maps.Keys(format.Names)), ", "))
	case o.Points != "" && o.Points != "label" && o.Points != "point":
		return format.Errorf(0, `points are read as "label" or "point", not %q`, o.Points)
	}
	text, notice, err := charset.Decode(data, o.Encoding)
	if err != nil {
		return err
	}
	if notice != nil {
		d.Notices = append(d.Notices, *notice)
	}
	if start := strings.TrimSpace(text); start == "" {
		return format.Errorf(0, "the file is empty")
	} else if start[0] == '{' || start[0] == '[' {
		d.Format = "geojson"
		return geojson.Read(d, text)
	}
	d.Format = "table"
	return table.Read(d, text)
}
