package reasoner

import (
	"iter"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/measure"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// A statement is a stated fact, or a concluded one that is treated alike. It is
// known by its tag: its number if it is stated, and below 0 if it is concluded.
// The tag 0 stands for a measurement.
type statement struct {
	// subject and object are as they were written.
	subject, object string
	wording         *wording
	layer           *layer
	line            int32
	removed         bool

	// The rest belongs to the world. A seated statement takes part in reasoning,
	// and a refuted one has been found wrong by measurement or by itself.
	seated, refuted bool
	a, b            int32
	// next and prev thread the statements about a, and those about b.
	next, prev [2]int32
	handle     topology.Handle
}

// A wording is a relation as it was written, shared by all who write it so.
type wording struct {
	text string
	calculus.Relation
	thin calculus.Set // 0 until needed
}

func (s *Scene) wordingOf(text string) (*wording, error) {
	if w := s.wordings[text]; w != nil {
		return w, nil
	}
	r, err := calculus.Parse(text)
	if err != nil {
		return nil, err
	}
	s.wordings[text] = &wording{text: text, Relation: r}
	return s.wordings[text], nil
}

func (s *Scene) statement(tag int32) *statement {
	if tag < 0 {
		return &s.derived[-tag].statement
	}
	return &s.statements[tag]
}

func (st *statement) live() bool { return st.layer != nil && !st.removed && !st.layer.removed }

// liveStatements yields the stated facts, with their numbers.
func (s *Scene) liveStatements() iter.Seq2[int32, *statement] {
	return func(yield func(int32, *statement) bool) {
		for i := range s.statements {
			if st := &s.statements[i]; st.live() && !yield(int32(i), st) {
				return
			}
		}
	}
}

// end returns 0 if n is the statement's subject, and otherwise 1.
func (st *statement) end(n int32) int {
	if st.a == n {
		return 0
	}
	return 1
}

func (st *statement) other(n int32) int32 { return st.a + st.b - n }

// from returns the stated relation as it stands from n to the other place.
func (st *statement) from(n int32) calculus.Set {
	if st.a == n {
		return st.wording.Set
	}
	return st.wording.Calculus.Converse(st.wording.Set)
}

func (st *statement) places() []int32 {
	if st.a == st.b {
		return []int32{st.a}
	}
	return []int32{st.a, st.b}
}

// about yields the statements about a place, newest first. The one in hand may
// be detached.
func (s *Scene) about(n int32) iter.Seq2[int32, *statement] {
	return func(yield func(int32, *statement) bool) {
		for tag := s.places[n].first; tag != 0; {
			st := s.statement(tag)
			next := st.next[st.end(n)]
			if !yield(tag, st) {
				return
			}
			tag = next
		}
	}
}

// between returns the statements about a pair. It walks both places' lists in
// step, so it costs only as much as the shorter.
func (s *Scene) between(a, b int32) []int32 {
	var found [2][]int32
	ends, at := [2]int32{a, b}, [2]int32{s.places[a].first, s.places[b].first}
	for {
		for i, n := range ends {
			if at[i] == 0 {
				return found[i]
			}
			st := s.statement(at[i])
			if st.other(n) == ends[1-i] {
				found[i] = append(found[i], at[i])
			}
			at[i] = st.next[st.end(n)]
		}
	}
}

// attach gives a statement its places.
func (s *Scene) attach(tag, a, b int32) {
	st := s.statement(tag)
	st.a, st.b, st.next, st.prev, st.seated, st.refuted, st.handle = a, b, [2]int32{}, [2]int32{}, false, false, 0
	for end, n := range st.places() {
		if head := s.places[n].first; head != 0 {
			next := s.statement(head)
			st.next[end], next.prev[next.end(n)] = head, tag
		}
		s.places[n].first = tag
	}
	if tag > 0 {
		s.statementCount++
	}
}

// detach unseats a statement and takes it from its places.
func (s *Scene) detach(tag int32) {
	s.unseat(tag)
	st := s.statement(tag)
	for end, n := range st.places() {
		if st.prev[end] == 0 {
			s.places[n].first = st.next[end]
		} else {
			prev := s.statement(st.prev[end])
			prev.next[prev.end(n)] = st.next[end]
		}
		if st.next[end] != 0 {
			next := s.statement(st.next[end])
			next.prev[next.end(n)] = st.prev[end]
		}
	}
	if tag > 0 {
		s.statementCount--
	}
}

func (s *Scene) isGround(a, b int32) bool {
	return s.places[a].shape != nil && s.places[b].shape != nil
}

func (s *Scene) isThin(a, b int32) bool { return s.places[a].thin() || s.places[b].thin() }

// meaning returns the set that reasoning may take from a statement.
func (s *Scene) meaning(st *statement) calculus.Set {
	w := st.wording
	if w.Calculus != calculus.RCC8 || w.Set == 0 || !s.isThin(st.a, st.b) {
		return w.Set
	}
	if w.thin == 0 {
		w.thin = measure.ThinSet(w.Relation)
	}
	return w.thin
}

// seat hands a statement to whatever reasons about its kind.
func (s *Scene) seat(tag int32) {
	st := s.statement(tag)
	st.seated = true
	s.restated(st)
	switch set := s.meaning(st); {
	case st.a == st.b || set == 0:
		s.judgeAlone(tag)
	case s.isGround(st.a, st.b):
		p := pairOf(st.a, st.b)
		s.ground[p], s.rejudge[p] = append(s.ground[p], tag), true
	case st.wording.Calculus != calculus.RCC8:
		s.ordered[tag], s.reorder = true, true
	default:
		s.assert(tag, set)
		if calculus.Hull(set) != set {
			s.open[tag] = true
		}
	}
}

func (s *Scene) unseat(tag int32) {
	st := s.statement(tag)
	if !st.seated {
		return
	}
	s.restated(st)
	if p := pairOf(st.a, st.b); s.isGround(st.a, st.b) {
		if s.ground[p], s.rejudge[p] = without(s.ground[p], tag), true; len(s.ground[p]) == 0 {
			delete(s.ground, p)
		}
	}
	s.reorder = s.reorder || s.ordered[tag]
	delete(s.ordered, tag)
	delete(s.open, tag)
	s.assert(tag, 0)
	s.post(byStatement(tag))
	st.seated, st.refuted = false, false
}

// assert makes the engine hold a set for a statement, or nothing for 0.
func (s *Scene) assert(tag int32, set calculus.Set) {
	st := s.statement(tag)
	if st.handle != 0 {
		if s.engine.Fact(st.handle).Set == set {
			return
		}
		s.engine.Retract(st.handle)
		st.handle, s.rethink = 0, true
	}
	if set != 0 {
		st.handle, s.rethink = s.engine.Assert(topology.Fact{A: st.a, B: st.b, Set: set, Tag: tag}), true
	}
}

func without(tags []int32, tag int32) []int32 {
	var rest []int32
	for _, t := range tags {
		if t != tag {
			rest = append(rest, t)
		}
	}
	return rest
}

// Statements returns the first so many stated facts in order of number, or all
// of them for a limit of 0.
func (s *Scene) Statements(limit int) []Fact {
	facts := []Fact{}
	disputed := s.disputedTags()
	for number := range s.liveStatements() {
		if len(facts) == limit && limit > 0 {
			break
		}
		f := s.fact(s.premiseOf(number))
		f.Disputed = disputed[number]
		facts = append(facts, f)
	}
	return facts
}
