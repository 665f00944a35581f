package reasoner

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// A place is a node of the world.
//
// A place known only by a label point has no shape. The point is a hidden place
// of its own, which is measured like any other and lies within its owner.
type place struct {
	id, name string
	// features is empty for a place that only statements mention.
	features []*feature
	shape    *geometry.Shape
	// first is the tag of the first statement about it.
	first int32
	// twin is a place's hidden label point, or that point's owner, plus one.
	twin int32
	// tie is the fact that puts a hidden point within its owner.
	tie          topology.Handle
	hidden, dead bool
	// aliased is set if owl:sameAs gives it further ids.
	aliased bool
}

// visible reports whether the user knows of the place.
func (p *place) visible() bool { return !p.hidden && !p.dead }

func (p *place) thin() bool { return p.shape != nil && !p.shape.IsRegion() }

// describe takes the place's name from its features.
func (p *place) describe() {
	for _, f := range p.features {
		if f.Name != "" {
			p.name = f.Name
			return
		}
	}
	p.name = localName(p.id)
}

// localName returns the last part of an IRI, and anything else as it is.
func localName(id string) string {
	if !strings.Contains(id, "://") {
		return id
	}
	iri := strings.TrimRight(id, "/#")
	return iri[strings.LastIndexAny(iri, "/#")+1:]
}

// geometrySource returns the feature that says where the place is: the first
// with an outline, or else with a label point, or else nil.
func (p *place) geometrySource() *feature {
	var label *feature
	for _, f := range p.features {
		if f.Geometry != nil && !f.isLabel() {
			return f
		} else if f.Geometry != nil && label == nil {
			label = f
		}
	}
	return label
}

// classes returns those of all the place's features.
func (p *place) classes() []string {
	var classes []string
	for _, f := range p.features {
		for _, class := range f.Classes {
			if !slices.Contains(classes, class) {
				classes = append(classes, class)
			}
		}
	}
	return classes
}

// properties returns those of all the place's features as one JSON object, or
// nil. Where two give the same property, the earlier wins.
func (p *place) properties() json.RawMessage {
	var objects []string
	for _, f := range slices.Backward(p.features) {
		if f.Properties != "" {
			objects = append(objects, f.Properties)
		}
	}
	if len(objects) == 0 {
		return nil
	}
	if len(objects) > 1 {
		merged := map[string]json.RawMessage{}
		for _, object := range objects {
			_ = json.Unmarshal([]byte(object), &merged) // checked when it was read
		}
		if text, err := json.Marshal(merged); err == nil {
			return text
		}
	}
	return json.RawMessage(objects[0])
}

func (s *Scene) addPlace(id string) int32 {
	n := int32(len(s.places))
	s.places = append(s.places, place{id: id, name: localName(id)})
	s.ids[id] = n
	s.placeCount++
	s.touch(n)
	return n
}

// dropPlace ends a place that has no statements and no shape.
func (s *Scene) dropPlace(n int32) {
	s.touch(n)
	s.unindexName(n)
	delete(s.ids, s.places[n].id)
	s.places[n].dead, s.places[n].features = true, nil
	s.placeCount--
}

// holder returns the place that holds n's geometry: n, its hidden point, or -1.
func (s *Scene) holder(n int32) int32 {
	p := &s.places[n]
	if p.shape != nil {
		return n
	}
	if p.twin != 0 && s.places[p.twin-1].shape != nil {
		return p.twin - 1
	}
	return -1
}

// layerOf returns the layer that gives a place's geometry, or else first names it.
func (s *Scene) layerOf(n int32) *layer {
	p := &s.places[n]
	if f := p.geometrySource(); f != nil {
		return f.layer
	}
	if len(p.features) > 0 {
		return p.features[0].layer
	}
	earliest := int32(0)
	for tag := range s.about(n) {
		if tag > 0 && (earliest == 0 || tag < earliest) {
			earliest = tag
		}
	}
	return s.statements[earliest].layer
}

func (s *Scene) publish(n int32, with PlaceFilter) Place {
	p := &s.places[n]
	out := Place{ID: p.id, Name: p.name, Classes: p.classes(), Properties: p.properties(), Form: "none"}
	if l := s.layerOf(n); l != nil {
		out.Layer = l.name
	}
	holder := s.holder(n)
	if holder < 0 {
		return out
	}
	shape := s.places[holder].shape
	out.Form = [...]string{"point", "line", "mixed"}[shape.Dimension()]
	if holder != n {
		out.Form = "label"
	} else if shape.IsRegion() {
		out.Form = "region"
	}
	if with.Geometry {
		out.Geometry = wrap(shape.Geometry())
	}
	if with.Anchor {
		anchor := [2]float64(shape.InteriorPoint())
		out.Anchor = &anchor
	}
	return out
}

// Place returns the place with an id or a unique name. Its geometry is shared
// with the scene, and must not be changed.
func (s *Scene) Place(id string) (Place, error) {
	n, err := s.find(id)
	if err != nil {
		return Place{}, err
	}
	out := s.publish(n, PlaceFilter{Geometry: true, Anchor: true})
	if shape := s.places[n].shape; shape != nil {
		out.Area, out.Perimeter = shape.Area(), shape.Perimeter()
	}
	return out, nil
}

// Places returns the places that a filter takes, in order of loading.
func (s *Scene) Places(filter PlaceFilter) []Place {
	search := strings.ToLower(strings.TrimSpace(filter.Search))
	var ranked [3][]int32
	consider := func(n int32) {
		p := &s.places[n]
		if !p.visible() || filter.Drawn && s.holder(n) < 0 {
			return
		}
		rank := 0
		if search != "" {
			switch name, id := strings.ToLower(p.name), strings.ToLower(p.id); {
			case name == search || id == search:
			case strings.HasPrefix(name, search):
				rank = 1
			case strings.Contains(name, search) || strings.Contains(id, search):
				rank = 2
			default:
				return
			}
		}
		ranked[rank] = append(ranked[rank], n)
	}
	for _, id := range filter.IDs {
		if n, ok := s.ids[id]; ok {
			consider(n)
		}
	}
	for n := 0; filter.IDs == nil && n < len(s.places) && (filter.Limit <= 0 || len(ranked[0]) < filter.Limit); n++ {
		consider(int32(n))
	}
	chosen := first(slices.Concat(ranked[:]...), filter.Limit)
	places := make([]Place, len(chosen))
	for i, n := range chosen {
		places[i] = s.publish(n, filter)
	}
	return places
}

// first returns the first so many items, or all for a limit that is not above 0.
func first[T any](items []T, limit int) []T {
	if limit > 0 && limit < len(items) {
		return items[:limit]
	}
	return items
}
