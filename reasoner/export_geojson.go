package reasoner

import (
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format/geojson"
	"github.com/merestone/merestone/reasoner/internal/format/jsontext"
	"github.com/paulmach/orb"
)

// openCollection begins a FeatureCollection. Coordinates stay in the scene's
// system, which is named in the way of 2008 unless it is longitude and latitude.
func (s *Scene) openCollection() *jsontext.Writer {
	w := new(jsontext.Writer).Open('{').Key("type").Text("FeatureCollection")
	if !s.system.IsLonLat() {
		name := s.system.ID
		if s.system.Known && s.system.Code != 0 {
			name = "urn:ogc:def:crs:EPSG::" + strconv.Itoa(s.system.Code)
		}
		w.Key("crs").Open('{').Key("type").Text("name").Key("properties").Open('{').Key("name").Text(name).Close('}').Close('}')
	}
	return w.Key("features").Open('[')
}

func writeFeature(w *jsontext.Writer, id string, g orb.Geometry, label bool, writeProperties func()) {
	w.Line().Open('{').Key("type").Text("Feature").Key("id").Text(id).Flag(geojson.LabelPoint, label).Key("properties").Open('{')
	writeProperties()
	w.Close('}').Key("geometry")
	w.Out = geojson.AppendGeometry(w.Out, g)
	w.Close('}')
}

func closeCollection(w *jsontext.Writer) []byte { return append(w.Close(']').Close('}').Out, '\n') }

// geometryOf returns a place's geometry or its label point, or nil.
func (s *Scene) geometryOf(n int32) (g orb.Geometry, label bool) {
	holder := s.holder(n)
	if holder < 0 {
		return nil, false
	}
	return s.places[holder].shape.Geometry(), holder != n
}

func (s *Scene) placesGeoJSON() []byte {
	w := s.openCollection()
	for n := range int32(len(s.places)) {
		if p := &s.places[n]; p.visible() {
			g, label := s.geometryOf(n)
			writeFeature(w, p.id, g, label, func() { p.writeProperties(w) })
		}
	}
	return closeCollection(w)
}

// writeProperties writes a place's properties as they are, and its name and
// class where those would be lost otherwise. An edit to either overrules the
// property that it came from.
func (p *place) writeProperties(w *jsontext.Writer) {
	own := map[string]string{}
	if p.name != localName(p.id) {
		own["name"] = string(jsontext.AppendString(nil, p.name))
	}
	if classes := p.classes(); len(classes) == 1 {
		own["type"] = string(jsontext.AppendString(nil, classes[0]))
	} else if len(classes) > 1 {
		own["type"] = string(new(jsontext.Writer).Texts(classes).Out)
	}
	edited := slices.ContainsFunc(p.features, func(f *feature) bool { return f.edited })
	if properties := p.properties(); properties != nil {
		members := jsontext.New(string(properties))
		for key := range members.Members() {
			value := members.Skip()
			if newer, ok := own[strings.ToLower(key)]; ok && edited {
				value = newer
			}
			delete(own, strings.ToLower(key))
			w.Key(key).Raw(value)
		}
	}
	for _, key := range [...]string{"name", "type"} {
		if value, ok := own[key]; ok {
			w.Key(key).Raw(value)
		}
	}
}

// findingsGeoJSON gives each finding the offending stretch, or else the worst
// spot, or else a point of one of its places.
func (s *Scene) findingsGeoJSON() []byte {
	w := s.openCollection()
	for _, f := range s.Findings() {
		writeFeature(w, f.ID, s.whereFound(f), false, func() {
			w.Key("id").Text(f.ID).Key("kind").Text(string(f.Kind)).Key("severity").Text(string(f.Severity))
			w.Key("subject").Text(f.Subject).Optional("object", f.Object).Key("message").Text(f.Message)
			if e := f.Extent; e != nil {
				if w.Key("metres").Number(e.Metres); e.SquareMetres != 0 {
					w.Key("squareMetres").Number(e.SquareMetres)
				}
				w.Key("x").Number(e.At[0]).Key("y").Number(e.At[1])
			}
			w.Optional("rule", f.Rule).Flag("accepted", f.Accepted).Optional("note", f.Note)
		})
	}
	return closeCollection(w)
}

func (s *Scene) whereFound(f Finding) orb.Geometry {
	if f.Extent != nil && f.Extent.Shape != nil {
		return f.Extent.Shape.Geometry
	} else if p, ok := s.spotOf(f); ok {
		return p
	}
	return nil
}

func (s *Scene) spotOf(f Finding) (orb.Point, bool) {
	if f.Extent != nil {
		return f.Extent.At, true
	}
	for _, id := range [2]string{f.Subject, f.Object} {
		if n, ok := s.ids[id]; ok && s.holder(n) >= 0 {
			return s.places[s.holder(n)].shape.InteriorPoint(), true
		}
	}
	return orb.Point{}, false
}
