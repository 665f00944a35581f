package raster

import (
	"math"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
)

var headerKeys = []string{"ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"}

// IsGrid reports whether text begins as an Esri ASCII grid does.
func IsGrid(text string) bool {
	w := words{text: text[:min(len(text), 200)]}
	key := strings.ToLower(w.next())
	_, numeric := format.ParseNumber(w.next())
	return numeric && (key == "ncols" || key == "nrows")
}

// words cuts a text at white space.
type words struct {
	text       string
	start, end int // of the last word
}

func (w *words) next() string {
	for w.start = w.end; w.start < len(w.text) && w.text[w.start] <= ' '; {
		w.start++
	}
	for w.end = w.start; w.end < len(w.text) && w.text[w.end] > ' '; {
		w.end++
	}
	return w.text[w.start:w.end]
}

func (w *words) errorf(message string, args ...any) error {
	return format.ErrorAt(w.text, w.start, message, args...)
}

// number reads the next word. GDAL writes "nan" where a grid of floats has no data.
func (w *words) number(what string) (float64, error) {
	word := w.next()
	x, ok := format.ParseNumber(word)
	if !ok && strings.EqualFold(strings.TrimPrefix(word, "-"), "nan") {
		return math.NaN(), nil
	} else if !ok {
		return 0, w.errorf("expected %s, found %s", what, format.Found(w.text[w.start:]))
	}
	return x, nil
}

// ReadGrid reads an Esri ASCII grid of whole numbers.
func ReadGrid(d *format.Dataset, text string) error {
	w := &words{text: text}
	g, noData, err := readHeader(w)
	if err != nil {
		return err
	}
	// The header is not trusted with memory: a value takes two bytes at least.
	g.cells = make([]int32, 0, min(g.width*g.height, len(text)/2))
	for range g.width * g.height {
		switch value, err := w.number("a value"); {
		case err != nil && w.start == len(text):
			return w.errorf("the grid ends after %d values, but its header promises %d by %d", len(g.cells), g.width, g.height)
		case err != nil:
			return err
		case value == noData || math.IsNaN(value):
			g.addBlank()
		case value != math.Trunc(value) || math.Abs(value) >= 1<<53:
			return w.errorf("%s cannot label a place: the values must be whole numbers of up to 15 digits, so classify the grid first", format.Quote(text[w.start:w.end]))
		default:
			if err := g.add(int64(value)); err != nil {
				return err
			}
		}
	}
	if w.next() != "" {
		return w.errorf("the grid has more values than the %d by %d of its header", g.width, g.height)
	}
	return g.places(d, "%d")
}

func readHeader(w *words) (g *grid, noData float64, err error) {
	header := map[string]float64{"nodata_value": -9999}
	for ahead := *w; slices.Contains(headerKeys, strings.ToLower(ahead.next())); ahead = *w {
		key := strings.ToLower(w.next())
		if header[key], err = w.number("a number after " + key); err != nil {
			return nil, 0, err
		}
	}
	get := func(keys ...string) float64 {
		for _, key := range keys {
			if value, ok := header[key]; ok {
				return value
			}
		}
		if err == nil {
			err = format.Errorf(1, "the grid's header lacks %s", keys[0])
		}
		return 0
	}
	columns, rows := get("ncols"), get("nrows")
	cell := [2]float64{get("cellsize", "dx"), get("cellsize", "dy")}
	origin := [2]float64{get("xllcorner", "xllcenter"), get("yllcorner", "yllcenter")}
	if err != nil {
		return nil, 0, err
	}
	for axis, count := range [2]float64{columns, rows} {
		if !(count >= 1 && count < 1<<31 && count == math.Trunc(count)) {
			return nil, 0, format.Errorf(1, "a grid cannot have %v by %v cells", columns, rows)
		}
		if _, corner := header["xy"[axis:axis+1]+"llcorner"]; !corner {
			origin[axis] -= cell[axis] / 2
		}
		// Rounding must not merge the sides of a cell.
		if !(cell[axis] > 1e-12*(math.Abs(origin[axis])+count*cell[axis])) {
			return nil, 0, format.Errorf(1, "a grid at %v cannot have cells of size %v", origin[axis], cell[axis])
		}
	}
	if g, err = newGrid(int(columns), int(rows)); err == nil {
		g.origin, g.cell = origin, cell
	}
	return g, header["nodata_value"], err
}
