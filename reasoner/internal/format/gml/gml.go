// Package gml reads and writes the geometries of GML 2, 3.1 and 3.2 that have
// straight edges. Elements are known by their local names, since literals in
// the wild have the namespace wrong as often as right.
package gml

import (
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/wkt"
	"github.com/merestone/merestone/reasoner/internal/format/xmltree"
	"github.com/paulmach/orb"
)

// Parse reads one geometry. Its axes stay in the order written, and its CRS is
// the srsName.
func Parse(text string) (wkt.Shape, error) {
	document, err := xmltree.Parse(text)
	if err != nil {
		return wkt.Shape{}, err
	}
	var r reader
	r.Geometry = r.geometry(document.Root, "2")
	if r.Geometry == nil {
		r.Geometry = orb.Collection{}
	}
	return r.Shape, r.err
}

// A reader keeps its first error.
type reader struct {
	wkt.Shape
	err error
}

func (r *reader) fail(e *xmltree.Element, message string, args ...any) {
	if r.err == nil {
		r.err = format.Errorf(e.Line, message, args...)
	}
}

// enter notes an element's system, and returns the dimension that holds within it.
func (r *reader) enter(e *xmltree.Element, dimension string) string {
	if name := e.Attribute("srsName"); r.CRS == "" {
		r.CRS = name
	} else if name != "" && name != r.CRS {
		r.fail(e, "the parts of the geometry are in different coordinate systems")
	}
	if e.Attribute("href") != "" {
		r.fail(e, "<%s> refers to a geometry elsewhere, which is not supported", e.Name)
	}
	if own := e.Attribute("srsDimension"); own != "" {
		return own
	}
	return dimension
}

var (
	remarks = strings.Fields("name description identifier descriptionReference metaDataProperty boundedBy")
	groups  = strings.Fields("MultiPoint MultiLineString MultiCurve CompositeCurve MultiPolygon MultiSurface CompositeSurface MultiGeometry Surface patches")
)

func (r *reader) geometry(e *xmltree.Element, dimension string) orb.Geometry {
	dimension = r.enter(e, dimension)
	switch name := e.Local; {
	case slices.Contains(remarks, name):
	case name == "Point":
		if points := r.path(e, dimension); len(points) == 1 {
			return points[0]
		} else if len(points) > 1 {
			r.fail(e, "a point has one position, not %d", len(points))
		}
	case name == "LineString" || name == "Curve" || name == "LinearRing":
		if points := r.path(e, dimension); len(points) > 0 {
			return orb.LineString(points)
		}
	case name == "Envelope" || name == "Box":
		if corners := r.path(e, dimension); len(corners) == 2 {
			return orb.Bound{Min: corners[0], Max: corners[1]}.ToPolygon()
		}
		r.fail(e, "an envelope needs two corners")
	case name == "Polygon" || name == "PolygonPatch" || name == "Triangle" || name == "Rectangle":
		return r.polygon(e, dimension)
	case slices.Contains(groups, name) || strings.HasSuffix(name, "Member") || strings.HasSuffix(name, "Members"):
		var parts []orb.Geometry
		for _, child := range e.Children {
			if part := r.geometry(child, dimension); part != nil {
				parts = append(parts, part)
			}
		}
		return format.Gather(parts)
	default:
		r.unsupported(e)
	}
	return nil
}

func (r *reader) unsupported(e *xmltree.Element) {
	r.fail(e, "<%s> is not supported: only points, and lines and polygons with straight edges, are", e.Name)
}

func (r *reader) polygon(e *xmltree.Element, dimension string) orb.Geometry {
	rings := orb.Polygon{nil}
	for _, child := range e.Children {
		switch name := child.Local; {
		case name == "exterior" || name == "outerBoundaryIs":
			rings[0] = r.path(child, dimension)
		case name == "interior" || name == "innerBoundaryIs":
			if hole := r.path(child, dimension); len(hole) > 0 {
				rings = append(rings, hole)
			}
		case !slices.Contains(remarks, name):
			r.unsupported(child)
		}
	}
	if len(rings[0]) == 0 {
		return nil
	}
	return rings
}

// path strings together the positions below e.
func (r *reader) path(e *xmltree.Element, dimension string) (points []orb.Point) {
	for _, child := range e.Children {
		within := r.enter(child, dimension)
		switch child.Local {
		case "posList":
			points = r.positions(points, child, child.Text, within)
		case "pos", "lowerCorner", "upperCorner":
			points = r.positions(points, child, child.Text, "")
		case "coord":
			points = r.positions(points, child, child.ChildText("X")+" "+child.ChildText("Y"), "")
		case "coordinates":
			for tuple := range strings.FieldsSeq(strings.ReplaceAll(child.Text, ", ", ",")) {
				points = r.positions(points, child, strings.ReplaceAll(tuple, ",", " "), "")
			}
		case "LinearRing", "Ring", "curveMember", "LineString", "Curve", "segments", "LineStringSegment", "pointProperty", "Point":
			more := r.path(child, within)
			if len(points) > 0 && len(more) > 0 && more[0] == points[len(points)-1] {
				more = more[1:]
			}
			points = append(points, more...)
		default:
			if !slices.Contains(remarks, child.Local) {
				r.unsupported(child)
			}
		}
	}
	return points
}

// positions appends those of a text. Without a dimension, it is one position.
func (r *reader) positions(points []orb.Point, e *xmltree.Element, text, dimension string) []orb.Point {
	words := strings.Fields(text)
	size := len(words)
	if dimension != "" {
		size = slices.Index([]string{"", "", "2", "3", "4"}, dimension)
	}
	if len(words) > 0 && (size < 2 || size > 4 || len(words)%size != 0) {
		r.fail(e, "the %d numbers of <%s> do not make whole positions", len(words), e.Name)
		return points
	}
	for i, word := range words {
		x, ok := format.ParseNumber(word)
		switch axis := i % size; {
		case !ok:
			r.fail(e, "%s is not a number", format.Quote(word))
			return points
		case axis == 0:
			points = append(points, orb.Point{x})
		case axis == 1:
			points[len(points)-1][1] = x
		case x != 0:
			r.Heights = true
		}
	}
	return points
}

// Append writes g as GML 3.2, in the system whose IRI is given.
func Append(dst []byte, g orb.Geometry, system string) []byte {
	return appendGeometry(dst, g, ` xmlns:gml="http://www.opengis.net/gml/3.2" srsName="`+strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;").Replace(system)+`"`)
}

func appendGeometry(dst []byte, g orb.Geometry, attributes string) []byte {
	switch g := g.(type) {
	case orb.Point:
		return append(wkt.AppendPosition(append(dst, "<gml:Point"+attributes+"><gml:pos>"...), g), "</gml:pos></gml:Point>"...)
	case orb.LineString:
		return append(appendPositions(append(dst, "<gml:LineString"+attributes+">"...), g), "</gml:LineString>"...)
	case orb.Polygon:
		dst = append(dst, "<gml:Polygon"+attributes+">"...)
		side := "gml:exterior>"
		for _, ring := range g {
			dst = append(appendPositions(append(dst, "<"+side+"<gml:LinearRing>"...), ring), "</gml:LinearRing></"+side...)
			side = "gml:interior>"
		}
		return append(dst, "</gml:Polygon>"...)
	case orb.MultiPoint:
		return appendGroup(dst, g, "MultiPoint", "pointMember", attributes)
	case orb.MultiLineString:
		return appendGroup(dst, g, "MultiCurve", "curveMember", attributes)
	case orb.MultiPolygon:
		return appendGroup(dst, g, "MultiSurface", "surfaceMember", attributes)
	case orb.Ring:
		return appendGeometry(dst, orb.Polygon{g}, attributes)
	case orb.Bound:
		return appendGeometry(dst, g.ToPolygon(), attributes)
	}
	parts, _ := g.(orb.Collection)
	return appendGroup(dst, parts, "MultiGeometry", "geometryMember", attributes)
}

func appendGroup[G orb.Geometry](dst []byte, parts []G, group, member, attributes string) []byte {
	dst = append(dst, "<gml:"+group+attributes+">"...)
	for _, part := range parts {
		dst = append(appendGeometry(append(dst, "<gml:"+member+">"...), part, ""), "</gml:"+member+">"...)
	}
	return append(dst, "</gml:"+group+">"...)
}

func appendPositions(dst []byte, path []orb.Point) []byte {
	dst = append(dst, "<gml:posList>"...)
	for i, p := range path {
		if i > 0 {
			dst = append(dst, ' ')
		}
		dst = wkt.AppendPosition(dst, p)
	}
	return append(dst, "</gml:posList>"...)
}
