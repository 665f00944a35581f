// Package crs knows coordinate reference systems, and converts coordinates to
// and from longitude and latitude on WGS 84.
//
// Datums are shifted by seven-parameter Helmert transformations, without grids,
// which is good to a few metres. NAD83, ETRS89 and the other modern datums are
// taken to be WGS 84, from which they differ by a metre or two.
package crs

import (
	"math"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/paulmach/orb"
)

// Planar is the id of plane coordinates of which nothing more is known.
const Planar = "planar"

// A System is a coordinate reference system. Whatever its authority says of the
// axes, coordinates here are always x (east) and then y (north).
type System struct {
	// ID is the text for which [Lookup] gave the system.
	ID string
	// Name is short, for display.
	Name string
	// Code is the EPSG code, or 0 if it is not known.
	Code int
	// Geographic marks longitude and latitude in degrees.
	Geographic bool
	// Unit is the metres in one unit of a plane system, and 1 otherwise.
	Unit float64
	// Known reports whether the system can be converted. If not, ToLonLat and
	// FromLonLat leave the coordinates as they are.
	Known bool
	// NorthFirst marks a system that WKT and GML literals write y first.
	NorthFirst bool
	// Doubt, if set, says why converted coordinates may be out.
	Doubt string

	definition definition
	projection projection
}

// A definition holds all that decides where coordinates lie.
type definition struct {
	datum  datum
	method method
	// Angles are in degrees, and the false origin is in metres.
	lon0, lat0, lat1, lat2, scale, x0, y0 float64
}

// Same reports whether coordinates mean the same in both systems, so that they
// can be compared without conversion.
func (s *System) Same(other *System) bool {
	if !s.Known || !other.Known {
		return s.Known == other.Known && s.Name == other.Name
	}
	a, b := s.numbers(), other.numbers()
	for i := range a {
		// A .prj file rounds its parameters, to about nine digits at worst.
		if math.Abs(a[i]-b[i]) > 1e-8*math.Max(1, math.Abs(a[i])) {
			return false
		}
	}
	return s.definition.method == other.definition.method
}

func (s *System) numbers() []float64 {
	d := s.definition
	return append([]float64{
		s.Unit, d.lon0 + d.datum.meridian, d.lat0, min(d.lat1, d.lat2), max(d.lat1, d.lat2), d.scale, d.x0, d.y0, d.datum.a, d.datum.f,
	}, d.datum.shift[:]...)
}

// IsLonLat reports whether s is longitude and latitude on WGS 84.
func (s *System) IsLonLat() bool {
	return s.Geographic && s.definition.datum.shift == helmert{} && s.definition.datum.meridian == 0
}

// ToLonLat returns g in longitude and latitude on WGS 84. It does not modify g,
// and returns g itself if there is nothing to convert.
func (s *System) ToLonLat(g orb.Geometry) orb.Geometry {
	d := &s.definition
	return s.convert(g, func(p orb.Point) orb.Point {
		lon, lat := p[0]*degree, p[1]*degree
		if !s.Geographic {
			lon, lat = s.projection.inverse(p[0]*s.Unit-d.x0, p[1]*s.Unit-d.y0)
			lon += d.lon0 * degree
		}
		lon, lat = d.datum.toWGS84(lon, lat)
		if math.Abs(lon) > math.Pi+1e-9 {
			lon = math.Remainder(lon, 2*math.Pi)
		}
		return orb.Point{lon / degree, lat / degree}
	})
}

// FromLonLat is the inverse of [System.ToLonLat].
func (s *System) FromLonLat(g orb.Geometry) orb.Geometry {
	d := &s.definition
	return s.convert(g, func(p orb.Point) orb.Point {
		lon, lat := d.datum.fromWGS84(p[0]*degree, p[1]*degree)
		if s.Geographic {
			return orb.Point{lon / degree, lat / degree}
		}
		x, y := s.projection.forward(math.Remainder(lon-d.lon0*degree, 2*math.Pi), lat)
		return orb.Point{(x + d.x0) / s.Unit, (y + d.y0) / s.Unit}
	})
}

func (s *System) convert(g orb.Geometry, to func(orb.Point) orb.Point) orb.Geometry {
	if format.IsEmpty(g) || !s.Known || s.IsLonLat() {
		return g
	}
	return format.Move(orb.Clone(g), to)
}

const degree = math.Pi / 180
