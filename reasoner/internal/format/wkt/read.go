// Package wkt reads and writes geometries as well-known text.
//
// The reader in orb takes neither Z and M nor free spacing, and does not say
// where a text goes wrong.
package wkt

import (
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/paulmach/orb"
)

// A Shape is a geometry with what its text said besides.
type Shape struct {
	// Geometry has its axes in the order written. An empty point is an empty
	// orb.MultiPoint.
	Geometry orb.Geometry
	// CRS is the IRI that opens a GeoSPARQL literal, or "EPSG:n" for the
	// "SRID=n;" of PostGIS, or empty.
	CRS string
	// SRID marks the form of PostGIS.
	SRID bool
	// Heights reports that Z or M values were dropped.
	Heights bool
}

// Parse reads one geometry.
func Parse(text string) (Shape, error) {
	p := parser{text: text}
	p.prefix()
	p.Geometry = p.geometry(0)
	if p.peek(); p.pos < len(text) {
		p.expected("the end of the geometry")
	}
	if p.err != nil {
		return Shape{}, p.err
	}
	return p.Shape, nil
}

// ParseAll reads geometries that follow each other, and calls found with each
// and its line.
func ParseAll(text string, found func(s Shape, line int)) error {
	p := parser{text: text}
	for line, counted := 1, 0; p.peek() != 0; p.take(';') {
		line, counted = line+format.LineEnds(text[counted:p.pos]), p.pos
		p.Shape = Shape{}
		p.prefix()
		if p.Geometry = p.geometry(0); p.err != nil {
			return p.err
		}
		found(p.Shape, line)
	}
	return nil
}

// Begins reports whether text starts as a geometry does.
func Begins(text string) bool {
	p := parser{text: text[:min(len(text), 200)]}
	p.prefix()
	kind := p.kind()
	return (kinds[kind] || curves[kind]) && (p.peek() == '(' || p.word() == "EMPTY")
}

var (
	kinds = map[string]bool{
		"POINT": true, "LINESTRING": true, "LINEARRING": true, "POLYGON": true, "TRIANGLE": true, "MULTIPOINT": true,
		"MULTILINESTRING": true, "MULTIPOLYGON": true, "GEOMETRYCOLLECTION": true,
	}
	curves = map[string]bool{
		"CIRCULARSTRING": true, "COMPOUNDCURVE": true, "CURVEPOLYGON": true, "MULTICURVE": true, "MULTISURFACE": true,
		"POLYHEDRALSURFACE": true, "TIN": true,
	}
)

// A parser keeps its first error, and from then on stands at the end of the text.
type parser struct {
	Shape
	text string
	pos  int
	err  *format.Error
}

func (p *parser) fail(message string, args ...any) {
	if p.err == nil {
		p.err = format.ErrorAt(p.text, p.pos, message, args...)
	}
	p.pos = len(p.text)
}

func (p *parser) expected(what string) {
	p.fail("expected %s, found %s", what, format.Found(p.text[p.pos:]))
}

func (p *parser) peek() byte {
	for ; p.pos < len(p.text); p.pos++ {
		if c := p.text[p.pos]; c > ' ' {
			return c
		}
	}
	return 0
}

func (p *parser) take(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.pos++
	return true
}

func (p *parser) word() string {
	p.peek()
	start := p.pos
	for p.pos < len(p.text) && p.text[p.pos]|0x20-'a' < 26 {
		p.pos++
	}
	return strings.ToUpper(p.text[start:p.pos])
}

func (p *parser) prefix() {
	p.peek()
	rest := p.text[p.pos:min(p.pos+200, len(p.text))]
	if end := strings.IndexByte(rest, '>'); end > 0 && rest[0] == '<' {
		p.CRS, p.pos = rest[1:end], p.pos+end+1
	} else if end := strings.IndexByte(rest, ';'); end > 5 && strings.EqualFold(rest[:5], "SRID=") {
		if p.pos += end + 1; rest[5:end] != "0" {
			p.CRS, p.SRID = "EPSG:"+rest[5:end], true
		}
	}
}

// kind reads the type's name and passes a Z, M or ZM, joined to it or apart.
func (p *parser) kind() string {
	kind := strings.TrimSuffix(strings.TrimSuffix(p.word(), "M"), "Z")
	before := p.pos
	if w := p.word(); w != "Z" && w != "M" && w != "ZM" {
		p.pos = before
	}
	return kind
}

func (p *parser) geometry(depth int) orb.Geometry {
	p.peek()
	start := p.pos
	switch kind := p.kind(); kind {
	case "POINT":
		points := p.path()
		if len(points) == 1 {
			return points[0]
		} else if len(points) > 1 {
			p.pos = start
			p.fail("a POINT has one position, with a space between x and y")
		}
		return orb.MultiPoint{}
	case "MULTIPOINT":
		points := orb.MultiPoint{}
		for more := p.open(); more; more = p.more() {
			if c := p.peek(); c == '(' || c|0x20 == 'e' {
				points = append(points, p.path()...)
			} else {
				points = append(points, p.position())
			}
		}
		return points
	case "LINESTRING", "LINEARRING":
		return orb.LineString(p.path())
	case "MULTILINESTRING":
		return orb.MultiLineString(paths[orb.LineString](p))
	case "POLYGON", "TRIANGLE":
		return orb.Polygon(paths[orb.Ring](p))
	case "MULTIPOLYGON":
		polygons := orb.MultiPolygon{}
		for more := p.open(); more; more = p.more() {
			if rings := paths[orb.Ring](p); len(rings) > 0 {
				polygons = append(polygons, rings)
			}
		}
		return polygons
	case "GEOMETRYCOLLECTION":
		if depth >= format.MaxDepth {
			p.fail("the collections are nested more than %d deep", format.MaxDepth)
		}
		parts := orb.Collection{}
		for more := p.open(); more; more = p.more() {
			if part := p.geometry(depth + 1); !format.IsEmpty(part) {
				parts = append(parts, part)
			}
		}
		return parts
	default:
		if p.pos = start; curves[kind] {
			p.fail("%s is not supported: convert it to lines or polygons with straight edges", kind)
		}
		p.expected("a type of geometry such as POINT or POLYGON")
		return nil
	}
}

// open passes the bracket of a list, or the word EMPTY in its place.
func (p *parser) open() bool {
	if p.take('(') {
		return true
	}
	if start := p.pos; p.word() != "EMPTY" {
		p.pos = start
		p.expected(`"("`)
	}
	return false
}

func (p *parser) more() bool {
	if p.take(',') {
		return true
	}
	if !p.take(')') {
		p.expected(`"," or ")"`)
	}
	return false
}

func paths[P ~[]orb.Point](p *parser) []P {
	all := []P{}
	for more := p.open(); more; more = p.more() {
		if path := p.path(); len(path) > 0 {
			all = append(all, path)
		}
	}
	return all
}

func (p *parser) path() (points []orb.Point) {
	for more := p.open(); more; more = p.more() {
		points = append(points, p.position())
	}
	return points
}

func (p *parser) position() (point orb.Point) {
	for i := range 4 {
		before := p.pos
		p.peek()
		x, n := format.ScanNumber(p.text[p.pos:])
		if n == 0 || i > 0 && p.pos == before {
			if i < 2 {
				p.expected("a number")
			}
			break
		}
		if p.pos += n; i < 2 {
			point[i] = x
		} else if x != 0 {
			p.Heights = true
		}
	}
	return point
}
