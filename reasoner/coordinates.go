package reasoner

import (
	"fmt"
	"math"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
	"github.com/paulmach/orb"
)

// chooseSystem settles the scene's coordinates: the projected system that all
// its layers share, or else longitude and latitude.
func (s *Scene) chooseSystem() error {
	lonLat, err := crs.Lookup("")
	if err != nil {
		return err
	}
	var known, unknown *layer
	s.system = nil
	for l := range s.liveLayers() {
		switch {
		case l.system == nil:
		case !l.system.Known:
			if unknown != nil && !unknown.system.Same(l.system) {
				s.notef(l, 0, "its coordinates are taken to be in the same system as those of %s", unknown.name)
			} else {
				unknown = l
			}
		case known == nil:
			known, s.system = l, l.system
		case !s.system.Same(l.system):
			s.system = lonLat
		}
	}
	if s.system == nil || s.system.Geographic {
		s.system = lonLat
	}
	switch {
	case unknown == nil:
	case known == nil || s.system.Geographic && s.drawnOnGrid():
		s.system = unknown.system
	case s.system.Geographic:
		return &format.Error{File: unknown.name, Message: fmt.Sprintf(
			"its coordinates are in an unknown system, so they cannot be compared with those of %s: say which system it is, such as EPSG:27700", known.name)}
	default:
		s.notef(unknown, 0, "its coordinates are taken to be in %s, like those of %s", s.system.Name, known.name)
	}
	return nil
}

// drawnOnGrid reports whether all the coordinates that passed for degrees are
// round numbers, as those of a small drawing are.
func (s *Scene) drawnOnGrid() bool {
	for l := range s.liveLayers() {
		if l.system == nil || !l.system.Known {
			continue
		}
		for _, f := range l.features {
			for path := range format.Paths(f.Geometry) {
				for _, p := range path {
					if !l.system.Geographic || math.Mod(p[0], 0.25) != 0 || math.Mod(p[1], 0.25) != 0 {
						return false
					}
				}
			}
		}
	}
	return true
}

func (s *Scene) space() geometry.Space {
	return geometry.Space{Geographic: s.system.Geographic, Unit: s.system.Unit}
}

// shapeOf returns a feature's geometry, prepared in the scene's coordinates, or
// nil if it has none or an empty one.
func (s *Scene) shapeOf(f *feature) *geometry.Shape {
	if f.Geometry == nil {
		return nil
	}
	if f.shape == nil || !f.shapeSystem.Same(s.system) {
		g := f.Geometry
		if s.system.Known && !f.system.Same(s.system) {
			g = s.system.FromLonLat(f.system.ToLonLat(g))
		}
		f.shape, f.shapeSystem = geometry.Prepare(g, s.space()), s.system
	}
	if f.shape.Dimension() < 0 {
		return nil
	}
	return f.shape
}

// LonLat converts points from the scene's coordinates to longitude and latitude.
// It fails if the scene's coordinate system is not known.
func (s *Scene) LonLat(points []orb.Point) ([]orb.Point, error) {
	if !s.system.Known {
		return nil, fmt.Errorf("the scene's coordinates (%s) cannot be placed on the Earth", s.system.Name)
	}
	return s.system.ToLonLat(orb.MultiPoint(points)).(orb.MultiPoint), nil
}
