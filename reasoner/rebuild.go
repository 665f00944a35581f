package reasoner

import (
	"context"
	"fmt"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/topology"
	"github.com/paulmach/orb"
)

// rebuild works the world out anew from the source. Prepared shapes are kept.
// After an error the world is unusable until a rebuild succeeds.
func (s *Scene) rebuild(ctx context.Context) error {
	s.world = world{
		names:    names{ids: map[string]int32{}},
		contacts: map[pair]contact{}, ground: map[pair][]int32{}, sized: map[topology.Key]pair{},
		orders:       orders{ordered: map[int32]bool{}},
		disjunctions: disjunctions{open: map[int32]bool{}},
		conclusions:  conclusions{derived: make([]conclusion, 1)},
		chores:       chores{rebuilt: true, remeasure: map[pair]bool{}, rejudge: map[pair]bool{}},
	}
	s.engine.Weight = s.weight
	s.withdrawAllFindings()
	if err := s.link(); err != nil {
		return err
	}
	for l := range s.liveLayers() {
		if l.linked != nil {
			for _, n := range l.linked.Notices {
				s.notef(l, n.Line, "%s", n.Message)
			}
		}
	}
	if err := s.chooseSystem(); err != nil {
		return err
	}
	s.joinFeatures()
	for _, stage := range []func(context.Context) error{s.resolveStatements, s.measureAll, s.seatStatements} {
		if err := stage(ctx); err != nil {
			return err
		}
	}
	s.noteTypos()
	return s.settle(ctx)
}

// mustRebuild is for a source that is known to be good.
func (s *Scene) mustRebuild() {
	if err := s.rebuild(context.Background()); err != nil {
		panic("reasoner: a scene that was good no longer builds: " + err.Error())
	}
}

func (s *Scene) notef(l *layer, line int, message string, args ...any) {
	s.notices = append(s.notices, Notice{l.name, line, fmt.Sprintf(message, args...)})
}

// report adds a tally's notice, if it has one.
func (s *Scene) report(l *layer, t *format.Tally) {
	var d format.Dataset
	t.Report(&d)
	for _, n := range d.Notices {
		s.notef(l, n.Line, "%s", n.Message)
	}
}

// joinFeatures makes one place of the features that share an id. An outline
// that differs from the first under its id is a place of its own, since to
// choose between the two would lose one.
func (s *Scene) joinFeatures() {
	same := s.sameIDs()
	for l := range s.liveLayers() {
		var clashes format.Tally
		l.own = nil
		for _, f := range l.features {
			if f.removed {
				continue
			}
			id := same.find(f.ID)
			n, taken := s.ids[id]
			if clash := taken && s.outlinesDiffer(n, f); clash || taken && (f.Synthetic || s.places[n].features[0].Synthetic) {
				for taken {
					id += "@" + l.name
					_, taken = s.ids[id]
				}
				if clash && !f.Synthetic {
					clashes.Add(f.Line, "%s has another outline in %s, so this one is kept apart as %s",
						format.Quote(f.ID), s.places[n].features[0].layer.name, format.Quote(id))
				}
				if l.own == nil {
					l.own = map[string]int32{}
				}
				l.own[f.ID] = int32(len(s.places))
			}
			if !taken {
				n = s.addPlace(id)
			}
			s.places[n].features = append(s.places[n].features, f)
		}
		s.report(l, &clashes)
	}
	for alias := range same {
		if n, ok := s.ids[same.find(alias)]; ok && s.places[n].id != alias {
			s.ids[alias], s.places[n].aliased = n, true
		}
	}
	s.same = same
	for n := range s.places {
		s.places[n].describe()
	}
}

func (s *Scene) outlinesDiffer(n int32, f *feature) bool {
	if f.Geometry == nil || f.isLabel() {
		return false
	}
	for _, other := range s.places[n].features {
		if other.Geometry != nil && !other.isLabel() && !orb.Equal(other.Geometry, f.Geometry) {
			return true
		}
	}
	return false
}

func (s *Scene) resolveStatements(ctx context.Context) error {
	for number, st := range s.liveStatements() {
		if err := s.tick(ctx, "matching names", int(number), len(s.statements), 1<<15); err != nil {
			return err
		}
		s.attach(number, s.resolve(st.subject, st), s.resolve(st.object, st))
	}
	s.engine.Reserve(len(s.places)+1024, s.statementCount+1024)
	return nil
}

// measureAll measures each shape against those that were stored before it.
func (s *Scene) measureAll(ctx context.Context) error {
	count := len(s.places)
	for n := range int32(count) {
		if len(s.places[n].features) == 0 {
			continue
		}
		if err := s.tick(ctx, "measuring", int(n), count, 32); err != nil {
			return err
		}
		s.noteStrayLabel(n)
		if holder := s.takeShape(n); holder >= 0 {
			s.store.Near(s.places[holder].shape, s.tolerance, func(other int32, _ *geometry.Shape) bool {
				s.measure(pairOf(holder, other))
				return true
			})
			s.store.Put(holder, s.places[holder].shape)
		}
		if len(s.contacts) > mostContacts {
			return &format.Error{File: s.places[n].features[0].layer.name, Line: s.places[n].features[0].Line, Message: fmt.Sprintf(
				"more than %d million pairs of places meet, which is the limit: are many outlines copies of each other?", mostContacts/1_000_000)}
		}
	}
	return nil
}

// mostContacts bounds the measurements of a scene, which take about 200 bytes each.
const mostContacts = 8_000_000

// noteStrayLabel tells of a label point that the place's own outline belies.
// Otherwise it would pass unseen, since the outline takes its place.
func (s *Scene) noteStrayLabel(n int32) {
	chosen := s.places[n].geometrySource()
	for _, f := range s.places[n].features {
		if f != chosen && f.isLabel() && !chosen.isLabel() && s.shapeOf(chosen) != nil && geometry.Distance(s.shapeOf(f), s.shapeOf(chosen)) > s.tolerance {
			s.notef(f.layer, f.Line, "the point given for %s lies outside its outline in %s, which is used instead", format.Quote(s.places[n].name), chosen.layer.name)
		}
	}
}

func (s *Scene) seatStatements(ctx context.Context) error {
	for number := range s.liveStatements() {
		if err := s.tick(ctx, "reasoning", int(number), len(s.statements), 1<<15); err != nil {
			return err
		}
		s.seat(number)
	}
	return nil
}
