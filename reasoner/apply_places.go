package reasoner

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/paulmach/orb"
)

// checkedGeometry returns an edit's geometry, or nil if it has none.
func checkedGeometry(e Edit) (orb.Geometry, error) {
	if e.Points != "" && e.Points != "label" && e.Points != "point" {
		return nil, fmt.Errorf(`a point is read as "label" or "point", not %q`, e.Points)
	}
	if e.Geometry == nil {
		return nil, nil
	}
	for path := range format.Paths(e.Geometry.Geometry) {
		for _, p := range path {
			if !(math.Abs(p[0]) <= 1e15 && math.Abs(p[1]) <= 1e15) {
				return nil, fmt.Errorf("the geometry has the coordinates (%v, %v), which are out of range", p[0], p[1])
			}
		}
	}
	return e.Geometry.Geometry, nil
}

// checkedProperties returns an edit's properties as a feature keeps them.
func checkedProperties(e Edit) (string, error) {
	var object map[string]json.RawMessage
	if len(e.Properties) > 0 && json.Unmarshal(e.Properties, &object) != nil {
		return "", errors.New("the properties must be a JSON object")
	}
	if len(object) == 0 {
		return "", nil
	}
	return string(e.Properties), nil
}

// newFeature adds one to a layer. It counts as removed until a memento says otherwise.
func (s *Scene) newFeature(l *layer, id string) *feature {
	f := &feature{Feature: format.Feature{ID: id}, layer: l, system: s.system, edited: true, removed: true}
	l.features = append(l.features, f)
	return f
}

// embody gives a place that only statements mention a feature to edit, and
// returns the edit that takes it away again.
func (s *Scene) embody(n int32) []Edit {
	p := &s.places[n]
	if len(p.features) > 0 {
		return nil
	}
	f := s.newFeature(s.layerFor(""), p.id)
	f.removed, p.features = false, []*feature{f}
	s.indexName(n)
	s.touch(n)
	return []Edit{s.ticket(&memento{remove: true, features: p.features})}
}

func (s *Scene) setGeometry(e Edit) ([]Edit, error) {
	n, err := s.find(e.ID)
	if err != nil {
		return nil, err
	}
	g, err := checkedGeometry(e)
	if err != nil {
		return nil, err
	}
	disembody := s.embody(n)
	p := &s.places[n]
	f := p.geometrySource()
	undo := Edit{Op: OpSetGeometry, ID: p.id}
	if f == nil {
		f = p.features[0]
	} else if undo.Geometry, undo.Points = wrap(f.shape.Geometry()), "point"; f.LabelPoint {
		undo.Points = "label"
	}

	var change *geometry.Change
	old, shape := *f, (*geometry.Shape)(nil)
	if old.Geometry != nil && g != nil {
		change = new(geometry.Change)
		shape, *change = old.shape.Edit(g)
	}
	_, isPoint := g.(orb.Point)
	// Layers that agreed on the outline go on agreeing.
	for _, other := range p.features {
		if other == f || other.Geometry != nil && !other.isLabel() {
			other.Geometry, other.system, other.shape, other.shapeSystem, other.edited = g, s.system, shape, s.system, true
			other.LabelPoint = isPoint && (e.Points == "label" || e.Points == "" && old.LabelPoint)
		}
	}
	if g != nil && f.layer.system == nil {
		f.layer.system = s.system
	}
	if p.geometrySource() != f {
		change = nil
	}
	s.reshape(n, change)
	return append([]Edit{undo}, disembody...), nil
}

func (s *Scene) createPlace(e Edit) ([]Edit, error) {
	g, err := checkedGeometry(e)
	if err != nil {
		return nil, err
	}
	properties, err := checkedProperties(e)
	if err != nil {
		return nil, err
	}
	id, name := strings.TrimSpace(e.ID), strings.TrimSpace(e.Name)
	if n, ok := s.ids[id]; ok && len(s.places[n].features) > 0 {
		return nil, fmt.Errorf("there is already a place with the id %s", format.Quote(id))
	}
	for taken := id == ""; taken; _, taken = s.ids[id] {
		s.madeUp++
		id = "place-" + strconv.Itoa(s.madeUp)
	}
	f := s.newFeature(s.layerFor(e.Layer), id)
	f.Name, f.Classes, f.Properties, f.Geometry, f.LabelPoint = name, slices.Clone(e.Classes), properties, g, e.Points == "label"
	if g != nil && f.layer.system == nil {
		f.layer.system = s.system
	}
	return s.enact(&memento{features: []*feature{f}}), nil
}

func (s *Scene) updatePlace(e Edit) ([]Edit, error) {
	n, err := s.find(e.ID)
	if err != nil {
		return nil, err
	}
	properties, err := checkedProperties(e)
	if err != nil {
		return nil, err
	}
	disembody := s.embody(n)
	p := &s.places[n]
	name := p.name
	undo := Edit{Op: OpUpdatePlace, ID: p.id, Name: name, Classes: p.classes(), Properties: p.properties()}
	for _, f := range p.features {
		f.Name, f.Classes, f.Properties, f.edited = "", nil, "", true
	}
	f := p.features[0]
	f.Name, f.Classes, f.Properties = strings.TrimSpace(e.Name), slices.Clone(e.Classes), properties
	s.touch(n)
	// A name is in findings and may be what a statement refers to.
	if p.describe(); p.name != name {
		s.pin(n)
		for _, namesake := range s.named(p.name) {
			s.pin(namesake)
		}
		s.stale = true
	}
	return append([]Edit{undo}, disembody...), nil
}

func (s *Scene) removePlace(e Edit) ([]Edit, error) {
	n, err := s.find(e.ID)
	if err != nil {
		return nil, err
	}
	s.pin(n)
	m := &memento{remove: true, features: s.places[n].features}
	for tag := range s.about(n) {
		if tag > 0 {
			m.statements = append(m.statements, tag)
		}
	}
	return s.enact(m), nil
}
