package raster

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
)

// IsPNG reports whether data begins as a PNG image does.
func IsPNG(data []byte) bool { return bytes.HasPrefix(data, []byte("\x89PNG\r\n\x1a\n")) }

// ReadPNG reads a labelled image, on a plane with a pixel to the metre. A label
// is a grey level, a number in the palette or a colour in hexadecimal. A wholly
// transparent pixel belongs to no place.
func ReadPNG(d *format.Dataset, data []byte) error {
	damaged := func(err error) error {
		return format.Errorf(0, "the PNG image is damaged: %s", strings.TrimPrefix(err.Error(), "png: "))
	}
	// A few bytes can promise gigabytes of pixels.
	size, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return damaged(err)
	}
	g, err := newGrid(size.Width, size.Height)
	if err != nil {
		return err
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return damaged(err)
	}
	pixel, verb := labeller(picture, size.ColorModel)
	g.cells = make([]int32, 0, g.width*g.height)
	for i := range g.width * g.height {
		if label, visible := pixel(i%g.width, i/g.width); !visible {
			g.addBlank()
		} else if err := g.add(label); err != nil {
			return err
		}
	}
	d.CRS = crs.Planar
	return g.places(d, verb)
}

// labeller returns how to read a pixel's label, and the verb that writes one.
// The model is the file's: a grey image with a transparent level decodes as colour.
func labeller(picture image.Image, model color.Model) (pixel func(x, y int) (label int64, visible bool), verb string) {
	switch p := picture.(type) {
	case *image.Paletted:
		return func(x, y int) (int64, bool) {
			_, _, _, alpha := p.At(x, y).RGBA()
			return int64(p.ColorIndexAt(x, y)), alpha > 0
		}, "%d"
	case *image.Gray:
		return func(x, y int) (int64, bool) { return int64(p.GrayAt(x, y).Y), true }, "%d"
	case *image.Gray16:
		return func(x, y int) (int64, bool) { return int64(p.Gray16At(x, y).Y), true }, "%d"
	case *image.RGBA:
		return colours(p.Pix, p.Stride, 1, model)
	case *image.NRGBA:
		return colours(p.Pix, p.Stride, 1, model)
	case *image.RGBA64:
		return colours(p.Pix, p.Stride, 2, model)
	}
	p := picture.(*image.NRGBA64) // the last kind that png.Decode returns
	return colours(p.Pix, p.Stride, 2, model)
}

// colours is labeller for red, green, blue and alpha, of depth bytes each.
func colours(samples []byte, stride, depth int, model color.Model) (func(x, y int) (int64, bool), string) {
	channels, verb := 3, [...]string{1: "%06x", 2: "%012x"}[depth]
	if model == color.GrayModel || model == color.Gray16Model {
		channels, verb = 1, "%d"
	}
	return func(x, y int) (label int64, visible bool) {
		pixel := samples[y*stride+4*depth*x:]
		for _, b := range pixel[:channels*depth] {
			label = label<<8 | int64(b)
		}
		return label, pixel[3*depth]|pixel[4*depth-1] != 0
	}, verb
}
