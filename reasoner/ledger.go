package reasoner

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/merestone/merestone/reasoner/internal/sorting"
)

// A finding is a [Finding] with what the scene needs to know of it.
type finding struct {
	Finding
	// premises are the evidence of a contradiction.
	premises []premise
	// direct marks a statement that is wrong whatever the others say.
	direct bool
}

// The ledger holds the findings. Each has an owner: any comparable value, which
// stands for the check that made it. Several checks may find the same thing.
type ledger struct {
	owned map[any][]*finding
	// found lists the findings with each id. The first speaks for them all.
	found map[string][]*finding
	// before has what was published under each id that has changed since the
	// last delta, or nil for nothing.
	before   map[string]*Finding
	reloaded bool

	errors, warnings, accepted, contradictions int
	// disputed is nil when out of date.
	disputed map[int32]bool
}

// The owners of findings, besides the engine's keys.
type (
	byStatement int32
	byShape     int32
	byCheck     string
)

// post replaces an owner's findings.
func (s *Scene) post(owner any, findings ...*finding) {
	old := s.owned[owner]
	if len(old)+len(findings) == 0 {
		return
	}
	for _, f := range old {
		s.amend(f.ID, func() {
			if s.found[f.ID] = slices.DeleteFunc(s.found[f.ID], func(g *finding) bool { return g == f }); len(s.found[f.ID]) == 0 {
				delete(s.found, f.ID)
			}
		})
	}
	for _, f := range findings {
		s.amend(f.ID, func() {
			at, _ := slices.BinarySearchFunc(s.found[f.ID], f, plainer)
			s.found[f.ID] = slices.Insert(s.found[f.ID], at, f)
		})
	}
	if s.owned[owner] = findings; len(findings) == 0 {
		delete(s.owned, owner)
	}
}

// plainer orders ways of saying the same finding, shortest first.
func plainer(f, g *finding) int {
	return cmp.Or(cmp.Compare(len(f.Message), len(g.Message)), cmp.Compare(f.Message, g.Message),
		slices.CompareFunc(f.premises, g.premises, func(p, q premise) int { return cmp.Compare(p.tag, q.tag) }))
}

// amend makes a change that concerns one id, and keeps the counts and the
// coming delta in step with it.
func (s *Scene) amend(id string, change func()) {
	was := s.published(id)
	if _, noted := s.before[id]; !noted {
		s.before[id] = was
	}
	s.count(was, -1)
	change()
	s.count(s.published(id), 1)
	s.disputed = nil
}

func (s *Scene) published(id string) *Finding {
	if len(s.found[id]) == 0 {
		return nil
	}
	f := &s.found[id][0].Finding
	if note, ok := s.exceptions[id]; ok {
		accepted := *f
		accepted.Accepted, accepted.Note = true, note
		return &accepted
	}
	return f
}

func (s *Scene) count(f *Finding, by int) {
	switch {
	case f == nil:
	case f.Accepted:
		s.accepted += by
	case f.Severity == SeverityWarning:
		s.warnings += by
	case f.Kind == KindContradiction:
		s.contradictions += by
		fallthrough
	default:
		s.errors += by
	}
}

func (s *Scene) withdrawAllFindings() {
	before := s.before
	if before == nil {
		before = map[string]*Finding{}
	}
	for id := range s.found {
		if _, noted := before[id]; !noted {
			before[id] = s.published(id)
		}
	}
	s.ledger = ledger{owned: map[any][]*finding{}, found: map[string][]*finding{}, before: before}
}

// delta returns what has changed since the last one, given the notices of then.
func (s *Scene) delta(undo []Edit, notices []Notice) Delta {
	d := Delta{
		Summary: s.Summary(), Reloaded: s.reloaded, Undo: append([]Edit{}, undo...),
		Added: []Finding{}, Changed: []Finding{}, Removed: []string{}, Touched: []string{}, Notices: []Notice{},
	}
	for id, was := range s.before {
		switch now := s.published(id); {
		case was == nil && now != nil:
			d.Added = append(d.Added, *now)
		case was != nil && now == nil:
			d.Removed = append(d.Removed, id)
		case was != now && !reflect.DeepEqual(was, now):
			d.Changed = append(d.Changed, *now)
		}
	}
	sorting.By(d.Added, inReportOrder)
	sorting.By(d.Changed, inReportOrder)
	slices.Sort(d.Removed)
	seen := map[string]bool{}
	for _, n := range s.touched {
		if id := s.places[n].id; !d.Reloaded && !seen[id] {
			d.Touched, seen[id] = append(d.Touched, id), true
		}
	}
	if d.Reloaded || len(s.notices) != len(notices) {
		known := setOf(notices)
		d.Notices = slices.DeleteFunc(s.Notices(), func(n Notice) bool { return known[n] })
	}
	s.discardDelta()
	return d
}

// discardDelta is for after a change that has been taken back.
func (s *Scene) discardDelta() { s.before, s.touched, s.reloaded = map[string]*Finding{}, nil, false }

func inReportOrder(f, g Finding) int {
	if f.Severity != g.Severity || f.Kind != g.Kind {
		// By luck of the alphabet: errors, then warnings; contradictions first.
		return cmp.Or(cmp.Compare(f.Severity, g.Severity), cmp.Compare(f.Kind, g.Kind))
	}
	return cmp.Or(cmp.Compare(f.Subject, g.Subject), cmp.Compare(f.Object, g.Object), cmp.Compare(f.ID, g.ID))
}

// Findings returns every finding: errors before warnings, and then by kind,
// subject and object.
func (s *Scene) Findings() []Finding {
	findings := make([]Finding, 0, len(s.found))
	for id := range s.found {
		findings = append(findings, *s.published(id))
	}
	sorting.By(findings, inReportOrder)
	return findings
}

// openContradictions returns those that are not accepted, in order of id, with
// each way in which they were found.
func (s *Scene) openContradictions() []*finding {
	var open []*finding
	for _, id := range slices.Sorted(maps.Keys(s.found)) {
		if _, accepted := s.exceptions[id]; !accepted && s.found[id][0].Kind == KindContradiction {
			open = append(open, s.found[id]...)
		}
	}
	return open
}

// disputedTags returns the statements that take part in a contradiction.
func (s *Scene) disputedTags() map[int32]bool {
	if s.disputed == nil {
		s.disputed = map[int32]bool{}
		for _, findings := range s.found {
			for _, f := range findings {
				for _, p := range f.premises {
					if p.tag != 0 && f.Kind == KindContradiction {
						s.disputed[p.tag] = true
					}
				}
			}
		}
	}
	return s.disputed
}

// hash is FNV-1a over some texts, with a last scramble so that hashes can be
// added up into that of a set.
func hash(texts ...string) uint64 {
	h := uint64(14695981039346656037)
	for _, text := range texts {
		for i := range len(text) {
			h = (h ^ uint64(text[i])) * 1099511628211
		}
		h = (h ^ 0xff) * 1099511628211 // no text holds this byte
	}
	h = (h ^ h>>32) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

func findingID(h uint64) string { return fmt.Sprintf("%016x", h) }
