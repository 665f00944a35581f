package generate

import (
	"fmt"
	"strconv"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format/geojson"
	"github.com/paulmach/orb"
)

// ID returns the id that a region has in the files.
func ID(region int32) string { return string(appendID(nil, region)) }

func appendID(dst []byte, region int32) []byte {
	return strconv.AppendInt(append(dst, 'r'), int64(region), 10)
}

// Outline returns a region in longitude and latitude, north-east of (0, 0). A
// unit of the drawing is about a metre. Scaling keeps coordinates equal and in
// order, so the outlines have exactly the true relations.
func (s *Scene) Outline(region int32) orb.Polygon {
	const unitsInDegree = 1e5
	r := s.regions[region]
	return orb.Bound{
		Min: orb.Point{float64(r.x0) / unitsInDegree, float64(r.y0) / unitsInDegree},
		Max: orb.Point{float64(r.x1) / unitsInDegree, float64(r.y1) / unitsInDegree},
	}.ToPolygon()
}

// GeoJSON writes the outlines. Their class is Region, or in a hierarchy Level0
// for the root, Level1 for its children and so on.
func (s *Scene) GeoJSON() []byte {
	out := []byte(`{"type":"FeatureCollection","features":[`)
	for i := range int32(s.Len()) {
		if i > 0 {
			out = append(out, ',')
		}
		out = fmt.Appendf(out, "\n"+`{"type":"Feature","id":"%s","properties":{"type":"%s"},"geometry":`, ID(i), s.class(i))
		out = append(geojson.AppendGeometry(out, s.Outline(i)), '}')
	}
	return append(out, "\n]}\n"...)
}

func (s *Scene) class(region int32) string {
	if s.parents == nil {
		return "Region"
	}
	level := 0
	for ; s.parents[region] >= 0; region = s.parents[region] {
		level++
	}
	return "Level" + strconv.Itoa(level)
}

// CSV writes the statements as a table that says nothing of which are wrong.
func (s *Scene) CSV() []byte {
	out := append(make([]byte, 0, 24+20*len(s.Statements)), "subject,relation,object\n"...)
	for _, statement := range s.Statements {
		out = append(statement.appendCells(out), '\n')
	}
	return out
}

// Answers writes the planted errors, with their lines in [Scene.CSV] and their
// true relations.
func (s *Scene) Answers() []byte {
	out := []byte("line,subject,stated,object,true\n")
	for i, statement := range s.Statements {
		if statement.Wrong() {
			out = statement.appendCells(fmt.Appendf(out, "%d,", i+2))
			out = fmt.Appendf(out, ",%s\n", calculus.RCC8.Format(statement.True))
		}
	}
	return out
}

func (s Statement) appendCells(dst []byte) []byte {
	dst = append(append(appendID(dst, s.A), ','), calculus.RCC8.Format(s.Stated)...)
	return appendID(append(dst, ','), s.B)
}
