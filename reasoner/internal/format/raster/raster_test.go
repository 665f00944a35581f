package raster_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/raster"
	"github.com/merestone/merestone/reasoner/internal/format/wkt"
	"github.com/paulmach/orb"
)

func read(data []byte) (*format.Dataset, error) {
	d := &format.Dataset{File: "maps/land.use"}
	if raster.IsPNG(data) {
		return d, raster.ReadPNG(d, data)
	}
	return d, raster.ReadGrid(d, string(data))
}

func encode(picture image.Image) []byte {
	var b bytes.Buffer
	if err := png.Encode(&b, picture); err != nil {
		panic(err)
	}
	return b.Bytes()
}

func summary(t *testing.T, data []byte) string {
	t.Helper()
	d, err := read(data)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, f := range d.Features {
		lines = append(lines, f.ID+" "+string(wkt.Append(nil, f.Geometry)))
	}
	return strings.ReplaceAll(strings.ReplaceAll(strings.Join(lines, "\n"), ", ", ","), " (", "(")
}

const header = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n"

func TestGrid(t *testing.T) {
	const text = "NCOLS 2\r\nNROWS 2\r\nXLLCENTER 105\r\nYLLCORNER 50\r\nCELLSIZE 10\r\nNODATA_value -1\r\n7 7.0\r\n-3 -1\r\n"
	const want = "land_7 POLYGON((100 70,100 60,110 60,120 60,120 70,100 70))\nland_-3 POLYGON((100 60,100 50,110 50,110 60,100 60))"
	if got := summary(t, []byte(text)); got != want || !raster.IsGrid(text) || raster.IsGrid("ncols,nrows\n1,2") {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestLabelsOfEachKindOfPNG(t *testing.T) {
	frame, red := image.Rect(0, 0, 2, 1), color.NRGBA{R: 255, B: 1, A: 255}
	for _, c := range []struct {
		picture draw.Image
		colour  color.Color
		want    string
	}{
		{image.NewGray(frame), color.Gray{Y: 9}, "land_0 land_9"},
		{image.NewGray16(frame), color.Gray16{Y: 300}, "land_0 land_300"},
		{image.NewPaletted(frame, color.Palette{color.Transparent, color.Black, red}), red, "land_2"},
		{image.NewNRGBA(frame), red, "land_ff0001"},
		{image.NewNRGBA64(frame), color.NRGBA64{G: 1, A: 1}, "land_000000010000"},
	} {
		c.picture.Set(1, 0, c.colour)
		d, err := read(encode(c.picture))
		var ids []string
		for _, f := range d.Features {
			ids = append(ids, f.ID)
		}
		if err != nil || strings.Join(ids, " ") != c.want || d.Features[len(ids)-1].Geometry.Bound().Min != (orb.Point{1, 0}) {
			t.Errorf("%T: got %v and %v, want %s", c.picture, d.Features, err, c.want)
		}
	}
}

// cm8 does the four operations of Le Ber and Napoli on pixels. A boundary is made
// of the corners at which a region has some of the four pixels and not all.
func cm8(side int, inA, inB func(x, y int) bool) (c geometry.Contact) {
	onBoundary := func(in func(x, y int) bool, x, y int) bool {
		return in(x, y) != in(x-1, y) || in(x, y) != in(x, y-1) || in(x, y) != in(x-1, y-1)
	}
	for y := range side + 1 {
		for x := range side + 1 {
			a, b := inA(x, y), inB(x, y)
			c.AOut, c.BOut, c.InteriorsMeet = c.AOut || a && !b, c.BOut || b && !a, c.InteriorsMeet || a && b
			c.BoundariesMeet = c.BoundariesMeet || onBoundary(inA, x, y) && onBoundary(inB, x, y)
		}
	}
	c.Meet = c.InteriorsMeet || c.BoundariesMeet
	return c
}

func TestCM8FromPixelsAgreesWithRelate(t *testing.T) {
	type place struct {
		in    func(x, y int) bool
		shape *geometry.Shape
	}
	random, seen := rand.New(rand.NewPCG(1, 0)), map[string]int{}
	for range 300 {
		// Places of one raster never overlap, so two are laid over each other.
		side := 3 + random.IntN(8)
		var places []place
		for range 2 {
			picture := image.NewGray(image.Rect(0, 0, side, side))
			for range random.IntN(2 * side) {
				x, y, size := random.IntN(side), random.IntN(side), 1+random.IntN(2)*random.IntN(side)
				draw.Draw(picture, image.Rect(x, y, x+size, y+size), image.NewUniform(color.Gray{Y: uint8(random.IntN(4))}), image.Point{}, draw.Src)
			}
			d, err := read(encode(picture))
			if err != nil {
				t.Fatal(err)
			}
			for _, f := range d.Features {
				p := place{func(x, y int) bool {
					return image.Pt(x, y).In(picture.Rect) && f.ID[len(f.ID)-1] == '0'+picture.GrayAt(x, y).Y
				}, geometry.Prepare(f.Geometry, geometry.Space{})}
				if pixels := fmt.Sprintf(`"pixels":%v}`, p.shape.Area()); len(p.shape.Faults()) > 0 || !strings.HasSuffix(f.Properties, pixels) {
					t.Fatalf("%v has %s and the faults %v: %v", f, pixels, p.shape.Faults(), picture.Pix)
				}
				places = append(places, p)
			}
		}
		for i, a := range places {
			for _, b := range places[:i] {
				got, want := geometry.Relate(a.shape, b.shape).Contact(), cm8(side, a.in, b.in)
				if seen[got.String()]++; got != want {
					t.Fatalf("relate gives %#v, and the pixels %#v\n%v\n%v", got, want, a.shape.Geometry(), b.shape.Geometry())
				}
			}
		}
	}
	if len(seen) != 8 {
		t.Errorf("not every relation was tried: %v", seen)
	}
}

func TestRefusals(t *testing.T) {
	small := encode(image.NewGray(image.Rect(0, 0, 4, 4)))
	bomb := bytes.Clone(small)
	copy(bomb[16:], "\x00\x00\x80\x00\x00\x00\x40\x00")
	binary.BigEndian.PutUint32(bomb[29:], crc32.ChecksumIEEE(bomb[12:29]))
	photograph, chequers := image.NewRGBA(image.Rect(0, 0, 400, 400)), image.NewGray(image.Rect(0, 0, 1201, 1200))
	for i := range 400 * 400 {
		binary.BigEndian.PutUint32(photograph.Pix[4*i:], uint32(i)<<8|255)
	}
	for i := range chequers.Pix {
		chequers.Pix[i] = uint8(i % 2)
	}
	for data, want := range map[string]string{
		header + "1 1\n1":                        "line 7:2: the grid ends after 3 values",
		header + "1 1\n1 1 1":                    "line 7:5: the grid has more values",
		header + "1 1\n1 0.5":                    `line 7:3: "0.5" cannot label a place`,
		header + "1 1\nx 1":                      `line 7:1: expected a value, found "x 1"`,
		header + "nan -9999 nan nan":             "no labelled pixel",
		"ncols 2 nrows 2 cellsize 1 1 1 1 1":     "lacks xllcorner",
		header + "cellsize 0 1 1 1 1":            "cells of size 0",
		header + "ncols 2.5":                     "cannot have 2.5 by 2 cells",
		header + "ncols 100000 nrows 100000 1 1": "the limit is 25 million pixels",
		string(bomb):                             "32768 by 16384 pixels",
		string(small[:50]):                       "the PNG image is damaged",
		string(encode(photograph)):               "more than 100000 different values",
		string(encode(chequers)):                 "more than 5 million corners",
	} {
		if _, err := read([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(header + "1 2\n2 1"))
	f.Add([]byte("ncols 4 nrows 4 xllcenter -1e3 yllcenter .5 dx 1 dy 2 nodata_value 0 1 1 1 0 1 0 1 1 1 1 0 1 2 1 1 1"))
	f.Add(encode(image.NewGray16(image.Rect(0, 0, 3, 3))))
	f.Add(encode(image.NewPaletted(image.Rect(0, 0, 3, 2), color.Palette{color.White})))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := read(data)
		if (err == nil) != (len(d.Features) > 0) {
			t.Fatalf("%d places and the error %v", len(d.Features), err)
		}
		for _, place := range d.Features {
			if s := geometry.Prepare(place.Geometry, geometry.Space{}); !s.IsRegion() || len(s.Faults()) > 0 {
				t.Fatalf("%v has the faults %v", place, s.Faults())
			}
		}
	})
}
