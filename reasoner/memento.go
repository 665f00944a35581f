package reasoner

import (
	"fmt"
	"slices"
)

// A memento is some things to remove, or to bring back. Nothing is ever taken
// out of the source, only marked, so each memento's opposite undoes it.
type memento struct {
	remove     bool
	layers     []*layer
	features   []*feature
	statements []int32
}

// ticket files a memento, and returns the edit that enacts it.
func (s *Scene) ticket(m *memento) Edit {
	s.tickets = append(s.tickets, m)
	return Edit{Op: OpRestore, Ticket: len(s.tickets) - 1}
}

func (s *Scene) redeem(e Edit) ([]Edit, error) {
	if e.Ticket <= 0 || e.Ticket >= len(s.tickets) {
		return nil, fmt.Errorf("there is nothing to restore under ticket %d", e.Ticket)
	}
	m := s.tickets[e.Ticket]
	for _, l := range m.layers {
		if !m.remove && l.removed && s.findLayer(l.name) != nil {
			return nil, fmt.Errorf("the layer %q cannot be restored while another has its name", l.name)
		}
	}
	return s.enact(m), nil
}

// enact carries a memento out, and returns the edit that takes back as much of
// it as was not so already.
func (s *Scene) enact(m *memento) []Edit {
	back := &memento{remove: !m.remove}
	for _, l := range m.layers {
		if l.removed != m.remove {
			l.removed, s.stale, back.layers = m.remove, true, append(back.layers, l)
		}
	}
	toggleStatements := func() {
		for _, tag := range m.statements {
			if s.statements[tag].removed != m.remove {
				s.toggleStatement(tag, m.remove)
				back.statements = append(back.statements, tag)
			}
		}
	}
	if m.remove {
		toggleStatements()
	}
	for _, f := range m.features {
		if f.removed != m.remove {
			s.toggleFeature(f, m.remove)
			back.features = append(back.features, f)
		}
	}
	if !m.remove {
		toggleStatements()
	}
	return []Edit{s.ticket(back)}
}

func (s *Scene) toggleStatement(tag int32, remove bool) {
	st := &s.statements[tag]
	if st.removed = remove; s.stale || st.layer.removed {
		return
	}
	if !remove {
		s.attach(tag, s.resolve(st.subject, st), s.resolve(st.object, st))
		s.seat(tag)
		return
	}
	s.detach(tag)
	for _, n := range st.places() {
		if len(s.places[n].features) == 0 && !s.isMentioned(n) {
			s.retire(n)
		}
	}
}

func (s *Scene) isMentioned(n int32) bool {
	for tag := range s.about(n) {
		if tag > 0 {
			return true
		}
	}
	return false
}

// retire ends a place that no statement mentions.
func (s *Scene) retire(n int32) {
	// Conclusions about it are rare, and simplest to draw afresh.
	if s.places[n].first != 0 {
		s.stale = true
		return
	}
	s.dropShape(n)
	s.dropPlace(n)
}

// toggleFeature mends the world itself if the feature is a place on its own,
// and no statement's names could now lead elsewhere.
func (s *Scene) toggleFeature(f *feature, remove bool) {
	if f.removed = remove; s.stale || f.layer.removed {
		return
	}
	described := place{id: f.ID, features: []*feature{f}}
	described.describe()
	n, known := s.ids[f.ID]
	namesakes := slices.Concat(s.named(described.name), s.named(f.ID))
	for _, namesake := range namesakes {
		s.pin(namesake)
	}
	_, nameIsID := s.ids[described.name]
	switch {
	case f.layer.own != nil || s.same[f.ID] != "":
	case remove && known && len(s.places[n].features) == 1 && s.places[n].features[0] == f && !s.places[n].aliased && !s.isMentioned(n) && !(nameIsID && described.name != f.ID) && !s.isRivalled(f):
		s.retire(n)
		return
	case !remove && !known && !nameIsID && !s.namesPlaceholder(described.name) && f.system.Same(s.system):
		n = s.addPlace(f.ID)
		s.places[n].features = described.features
		s.places[n].describe()
		s.indexName(n)
		s.reshape(n, nil)
		return
	}
	s.stale = true
}

// isRivalled reports whether another layer's feature is waiting for f's id.
func (s *Scene) isRivalled(f *feature) bool {
	for l := range s.liveLayers() {
		if _, ok := l.own[f.ID]; ok {
			return true
		}
	}
	return false
}

// namesPlaceholder reports whether statements use a name, in any letter case,
// for a place that only they mention.
func (s *Scene) namesPlaceholder(name string) bool {
	name = foldName(name)
	return slices.ContainsFunc(s.places, func(p place) bool {
		return p.visible() && len(p.features) == 0 && mayFoldTo(p.id, name) && foldName(p.id) == name
	})
}

// mayFoldTo is a quick test, by the first letter, that spares most names their folding.
func mayFoldTo(name, folded string) bool {
	return name == "" || folded == "" || name[0] <= ' ' || name[0] >= 0x80 || name[0]|0x20 == folded[0]|0x20
}
