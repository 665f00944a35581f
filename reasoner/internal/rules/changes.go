package rules

import (
	"slices"

	"github.com/merestone/merestone/reasoner/internal/triples"
)

// Touch tells the engine that anything about some places may have changed: they
// came, went, were renamed, or have other relations to any other place.
func (e *Engine) Touch(places ...triples.ID) {
	for _, place := range places {
		e.revisit(place, e.onPlace, false)
	}
	e.reshapeUnions(places)
}

// Reshape tells the engine that the outlines of some places were edited. It
// does not look at their topology again: that is for [Engine.Relate].
func (e *Engine) Reshape(places ...triples.ID) {
	for _, place := range places {
		e.revisit(place, e.onShape, true)
	}
	e.reshapeUnions(places)
}

// Relate tells the engine that the topology of two places may have changed.
func (e *Engine) Relate(a, b triples.ID) {
	for _, t := range e.onPair {
		t.schedule([]triples.ID{a, b})
		t.schedule([]triples.ID{b, a})
	}
	// What rests on the pair is among the watchers of both, so the fewer will do.
	if len(e.watchers[placeKey(b)]) < len(e.watchers[placeKey(a)]) {
		a, b = b, a
	}
	for _, sup := range e.watching(placeKey(a)) {
		sup.doubt(true)
	}
	e.reopenAbout(a)
	e.reopenAbout(b)
}

func (e *Engine) revisit(place triples.ID, triggers []*trigger, onlyShape bool) {
	for _, t := range triggers {
		t.schedule([]triples.ID{place})
	}
	if len(triggers) > 0 {
		for _, sup := range e.watching(placeKey(place)) {
			if !onlyShape || sup.plan.shapes != nil {
				sup.doubt(true)
			}
		}
	}
	e.reopenAbout(place)
}

// reshapeUnions runs again what reads a union with any of some places in it. Of
// a union that is only searched for gaps, that is just the gaps that changed.
func (e *Engine) reshapeUnions(places []triples.ID) {
	var moved []*survey
	for _, r := range e.unions {
		pattern := make([]triples.ID, r.width)
		for _, pattern[r.key] = range places {
			r.Match(pattern, func(row int32) bool {
				s := e.surveyOf(r, r.Tuple(row)[:r.key])
				if s != nil {
					s.Move(pattern[r.key])
					moved = append(moved, s)
				}
				if s == nil || r.readWhole {
					e.stir(r, 0, r.Tuple(row), true)
				}
				return true
			})
		}
	}
	for _, s := range moved {
		for _, spot := range e.resurvey(s) {
			e.revisit(spot.Beside, e.onShape, true)
		}
	}
}

// changed schedules whatever a tuple's coming or going may affect.
func (e *Engine) changed(r *relation, tuple []triples.ID, added bool) {
	var class triples.ID
	switch r {
	case e.types:
		class = tuple[1]
	case e.claims:
		e.reopen(tuple)
	case e.overrides:
		e.reopenAll = true
	}
	if r.totals != nil {
		e.forgetTotal(r, tuple[:r.key])
	}
	e.stir(r, class, tuple, added)
}

// stir runs again the plans that read a tuple.
func (e *Engine) stir(r *relation, class triples.ID, tuple []triples.ID, added bool) {
	triggers := r.triggers[class]
	for _, t := range triggers {
		if added && t.onAdd || !added && t.onRemove {
			t.schedule(tuple[:len(t.args)])
		}
	}
	if len(triggers) > 0 {
		for _, sup := range e.watching(triples.Hash(r.seed, tuple[:r.key])) {
			sup.doubt(false)
		}
	}
}

func (t *trigger) schedule(tuple []triples.ID) {
	s := t.plan.stratum
	if !s.started {
		return
	}
	if t.pending == nil {
		t.pending = triples.NewTable(len(tuple))
		s.due = append(s.due, t)
	}
	t.pending.Add(tuple)
}

func isDead(sup *support) bool { return sup.dead }

func (e *Engine) watch(key uint64, sup *support) {
	list := e.watchers[key]
	if n := len(list); n == cap(list) && n >= 8 {
		// Leaving room for as many again keeps the sweeps to constant time for each addition.
		list = slices.DeleteFunc(list, isDead)
		list = slices.Grow(list, len(list))
	}
	e.watchers[key] = append(list, sup)
}

// watching returns the supports that rest on what a key stands for.
func (e *Engine) watching(key uint64) []*support {
	list := slices.DeleteFunc(e.watchers[key], isDead)
	if len(list) == 0 {
		delete(e.watchers, key)
	} else {
		e.watchers[key] = list
	}
	return list
}

func placeKey(place triples.ID) uint64 { return triples.Hash(0, []triples.ID{place}) }

// doubt has a support checked again, for a change in the world or in a table.
func (sup *support) doubt(world bool) {
	s := sup.plan.stratum
	sup.shaken = sup.shaken || world && s.concludes
	if !sup.suspect {
		sup.suspect, s.suspects = true, append(s.suspects, sup)
	}
}
