package reasoner

import (
	"fmt"
	"iter"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
	"github.com/merestone/merestone/reasoner/internal/format/files"
	"github.com/paulmach/orb"
)

// ownLayer is the name of the layer for what the user draws and types.
const ownLayer = "My additions"

type layer struct {
	name   string
	trust  float64
	hidden bool
	// points is "label" or "point" if the user has chosen how to read them.
	points  string
	removed bool

	// read is the file as it was read, and linked the same in the light of the
	// other RDF files. Both are nil for a layer that has no file.
	read, linked *format.Dataset
	// system is that of the layer's coordinates, or nil if it has none.
	system   *crs.System
	features []*feature

	// own has the places for which the layer's ids stand, where another layer
	// has taken the id. It belongs to the world.
	own map[string]int32
}

// A feature is what one layer says of one place.
type feature struct {
	format.Feature
	layer *layer
	// system is that of Geometry. An edit puts it in the scene's.
	system          *crs.System
	edited, removed bool
	// shape is Geometry, prepared in shapeSystem.
	shape       *geometry.Shape
	shapeSystem *crs.System
}

// isLabel reports whether the geometry is some point of an unknown region.
func (f *feature) isLabel() bool {
	_, isPoint := f.Geometry.(orb.Point)
	if f.layer.points != "" {
		return isPoint && f.layer.points == "label"
	}
	return isPoint && f.LabelPoint
}

// liveLayers yields the layers that have not been removed.
func (s *Scene) liveLayers() iter.Seq[*layer] {
	return func(yield func(*layer) bool) {
		for _, l := range s.layers {
			if !l.removed && !yield(l) {
				return
			}
		}
	}
}

func (s *Scene) findLayer(name string) *layer {
	for l := range s.liveLayers() {
		if l.name == name {
			return l
		}
	}
	return nil
}

// addLayer adds an empty layer, with a number after its name if that is taken.
func (s *Scene) addLayer(name string) *layer {
	l := &layer{name: name, trust: 1}
	for n := 2; s.findLayer(l.name) != nil; n++ {
		l.name = fmt.Sprintf("%s (%d)", name, n)
	}
	s.layers = append(s.layers, l)
	return l
}

// layerFor returns the layer with a name, or the user's own for none, and adds
// it if need be.
func (s *Scene) layerFor(name string) *layer {
	if name == "" {
		name = ownLayer
	}
	if l := s.findLayer(name); l != nil {
		return l
	}
	return s.addLayer(name)
}

// link takes into each layer what its file says in the light of the others. One
// RDF file may hold the geometries or the vocabulary of another, so a layer can
// change when another comes or goes.
func (s *Scene) link() error {
	var layers []*layer
	var read []*format.Dataset
	for l := range s.liveLayers() {
		if l.read != nil {
			layers, read = append(layers, l), append(read, l.read)
		}
	}
	linked, err := files.Link(read)
	for i, d := range linked {
		if l := layers[i]; err == nil && l.linked != d {
			err = s.adopt(l, d)
		}
	}
	return err
}

// adopt makes d the content of a layer, and keeps what the user has edited.
func (s *Scene) adopt(l *layer, d *format.Dataset) error {
	system, err := crs.Lookup(d.CRS)
	if err != nil {
		return &format.Error{File: d.File, Message: err.Error()}
	}
	if err := s.adoptStatements(l, d); err != nil {
		return err
	}
	kept := map[string]*feature{}
	var features []*feature
	for _, f := range l.features {
		if f.edited || f.removed {
			kept[f.ID], features = f, append(features, f)
		}
	}
	fresh := make([]feature, len(d.Features))
	for i, f := range d.Features {
		if kept[f.ID] == nil {
			fresh[i] = feature{Feature: f, layer: l, system: system}
			features = append(features, &fresh[i])
		}
		if f.Geometry != nil {
			l.system = system
		}
	}
	l.features, l.linked = features, d
	if len(d.Triples) == 0 {
		d.Features, d.Statements = nil, nil // never linked again, and large
	}
	return nil
}

func (s *Scene) adoptStatements(l *layer, d *format.Dataset) error {
	var before, now map[format.Statement]bool
	if l.linked != nil {
		before, now = setOf(l.linked.Statements), setOf(d.Statements)
	}
	for i := range s.statements {
		if st := &s.statements[i]; st.layer == l {
			said := format.Statement{Subject: st.subject, Object: st.object, Relation: st.wording.text, Line: int(st.line)}
			st.removed = st.removed || before[said] && !now[said]
		}
	}
	if need := len(s.statements) + len(d.Statements); need > cap(s.statements) {
		s.statements = append(make([]statement, 0, need+1024), s.statements...)
	}
	for i, said := range d.Statements {
		if before[said] {
			continue
		}
		w, err := s.wordingOf(said.Relation)
		if err != nil {
			return &format.Error{File: d.File, Line: said.Line, Message: err.Error()}
		}
		if quote, ok := d.Quotes[i]; ok {
			s.quotes[int32(len(s.statements))] = quote
		}
		s.statements = append(s.statements, statement{subject: said.Subject, object: said.Object, wording: w, layer: l, line: int32(said.Line)})
	}
	return nil
}

func setOf[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

// Layers returns the layers in order of loading.
func (s *Scene) Layers() []Layer {
	statements := map[*layer]int{}
	for _, st := range s.liveStatements() {
		statements[st.layer]++
	}
	layers := []Layer{}
	for l := range s.liveLayers() {
		out := Layer{Name: l.name, Statements: statements[l], Trust: l.trust, Hidden: l.hidden}
		for _, f := range l.features {
			if f.removed {
				continue
			}
			out.Places++
			if _, isPoint := f.Geometry.(orb.Point); f.isLabel() {
				out.Points = "label"
			} else if isPoint && out.Points == "" {
				out.Points = "point"
			}
		}
		if l.read != nil || out.Places+out.Statements > 0 {
			layers = append(layers, out)
		}
	}
	return layers
}
