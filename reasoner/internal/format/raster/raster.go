// Package raster reads labelled images and grids as places.
//
// All the pixels of one label are one place. A pixel is a closed square, so
// boundaries run between pixels, and places that meet only at a corner touch.
package raster

import (
	"fmt"
	"path"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/paulmach/orb"
)

// Limits past which a raster is refused. Only a photograph or noise comes near
// the last two.
const (
	maxPixels  = 25_000_000
	maxLabels  = 100_000
	maxCorners = 5_000_000
)

// A grid is a raster with its labels numbered.
type grid struct {
	width, height int
	cells         []int32 // row by row from the top: 1 for the first label, 0 for none
	labels        []int64
	numbers       map[int64]int32

	origin, cell orb.Point // the lower left corner, and the size of a pixel
}

func newGrid(width, height int) (*grid, error) {
	if width < 1 || height < 1 || width > maxPixels/height {
		return nil, format.Errorf(0, "a raster of %d by %d pixels cannot be read: the limit is %d million pixels", width, height, maxPixels/1_000_000)
	}
	return &grid{width: width, height: height, numbers: map[int64]int32{}, cell: orb.Point{1, 1}}, nil
}

// add appends a pixel that has a label.
func (g *grid) add(label int64) error {
	if n := len(g.cells); n > 0 && g.cells[n-1] > 0 && g.labels[g.cells[n-1]-1] == label {
		g.cells = append(g.cells, g.cells[n-1])
		return nil
	}
	if g.numbers[label] == 0 {
		if len(g.labels) == maxLabels {
			return format.Errorf(0, "the raster has more than %d different values: each value must label a place, so classify it first", maxLabels)
		}
		g.labels = append(g.labels, label)
		g.numbers[label] = int32(len(g.labels))
	}
	g.cells = append(g.cells, g.numbers[label])
	return nil
}

func (g *grid) addBlank() { g.cells = append(g.cells, 0) }

// places adds a feature for each label, written with a verb of package fmt. Ids
// begin with the file's name, so that two rasters can be laid over each other.
func (g *grid) places(d *format.Dataset, verb string) error {
	if len(g.labels) == 0 {
		return format.Errorf(0, "the raster has no labelled pixel")
	}
	pixels := make([]int, len(g.labels)+1)
	for _, number := range g.cells {
		pixels[number]++
	}
	outlines, err := g.trace()
	if err != nil {
		return err
	}
	name := path.Base(strings.ReplaceAll(d.File, `\`, "/"))
	name = strings.TrimSuffix(name, path.Ext(name))
	for i, outline := range outlines {
		label := fmt.Sprintf(verb, g.labels[i])
		f := format.Feature{
			ID: name + "_" + label, Name: name + " " + label, Geometry: outline, Line: i + 1,
			Properties: fmt.Sprintf(`{"label":%q,"pixels":%d}`, label, pixels[i+1]),
		}
		if len(outline) == 1 {
			f.Geometry = outline[0]
		}
		d.Features = append(d.Features, f)
	}
	return nil
}
