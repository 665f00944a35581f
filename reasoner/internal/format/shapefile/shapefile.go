// Package shapefile reads Esri shapefiles: the shapes of a .shp file with the
// attributes of its .dbf file. A record's number stands in for its line.
package shapefile

import (
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/charset"
	"github.com/merestone/merestone/reasoner/internal/format/layer"
)

// Files holds the content of the files that make one shapefile. All but SHP
// may be nil.
type Files struct {
	// Name is the one that they share, without an extension.
	Name               string
	SHP, DBF, PRJ, CPG []byte
}

// Is reports whether data starts as a .shp file does.
func Is(data []byte) bool { return len(data) >= 4 && string(data[:4]) == "\x00\x00\x27\x0A" }

// Read returns a shapefile as a layer, and adds its notices to d.
func Read(d *format.Dataset, f Files) (*layer.Part, error) {
	part := &layer.Part{Name: f.Name, CRS: sidecar(f.PRJ)}
	shapes, heights, err := readShapes(f.SHP)
	if err != nil {
		return nil, format.Within(f.Name+".shp", err)
	}
	if heights {
		d.Notef(0, "%s.shp: %s", f.Name, format.HeightsDropped)
	}
	if f.DBF == nil {
		d.Notef(0, "%s.dbf is missing, so the shapes have no names or attributes", f.Name)
		for i := range shapes {
			part.Records = append(part.Records, layer.Record{Line: i + 1})
		}
	} else if err := readTable(d, &part.Layer, f, len(shapes)); err != nil {
		return nil, format.Within(f.Name+".dbf", err)
	}
	for i := range part.Records {
		part.Records[i].Geometry = shapes[part.Records[i].Line-1]
	}
	return part, nil
}

// sidecar returns the text of a small file, or "" if it is not text.
func sidecar(data []byte) string {
	text, _, _ := charset.Decode(data, "")
	return strings.Trim(text, " \t\r\n\x00")
}
