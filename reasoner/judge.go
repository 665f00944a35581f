package reasoner

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/measure"
	"github.com/merestone/merestone/reasoner/internal/sorting"
	"github.com/paulmach/orb"
)

// judgeAlone judges a statement that needs nothing else: one about a place and
// itself, or one that allows no relation at all.
func (s *Scene) judgeAlone(tag int32) {
	st := s.statement(tag)
	reason := "no two places are related so"
	if st.wording.Set != 0 {
		reason = "a place can only equal itself"
	}
	if st.refuted = st.a != st.b || st.wording.Set&st.wording.Calculus.Identity() == 0; st.refuted {
		s.refute(tag, reason, nil)
	}
}

// judge settles the statements about two places that have shapes, against their
// measurement and each other. One that fails is one finding, and feeds no
// inference. One that narrows the measurement goes to the engine.
func (s *Scene) judge(p pair) {
	if len(s.ground[p]) == 0 {
		return
	}
	allowed := map[*calculus.Calculus]calculus.Set{}
	var agreed []premise
	for _, tag := range s.byAgreement(p) {
		st := s.statement(tag)
		c, m := st.wording.Calculus, s.measured(st.a, st.b)
		set, holds := m.Possible(), false
		if c == calculus.RCC8 {
			holds = m.Allows(st.wording.Relation)
		} else {
			set, _ = s.compared(c, st.a, st.b)
			holds = set&st.wording.Set != 0
		}
		if st.refuted = !holds; st.refuted {
			s.assert(tag, 0)
			reason, extent := s.shortfall(st, m)
			s.refute(tag, reason, extent, measurement(st.a, st.b, c, set))
			continue
		}
		s.post(byStatement(tag))
		if c == calculus.RCC8 && m.Doubtful && !m.HoldsExactly(st.wording.Relation) {
			s.postDoubt(tag, m)
		}
		if c == calculus.RCC8 && m.Thin {
			// Statements about points and lines do not exclude each other.
			s.narrow(tag, m.Set())
			continue
		}
		if allowed[c] == 0 {
			allowed[c] = oriented(c, set, st.a == p[0])
		}
		if st.refuted = allowed[c]&st.from(p[0]) == 0; st.refuted {
			s.assert(tag, 0)
			s.refuteByRivals(tag, agreed, measurement(st.a, st.b, c, set))
			continue
		}
		if !allowed[c].Implies(st.from(p[0])) {
			agreed = append(agreed, s.premiseOf(tag))
		}
		allowed[c] &= st.from(p[0])
		if c == calculus.RCC8 {
			s.narrow(tag, m.Set())
		}
	}
}

func oriented(c *calculus.Calculus, set calculus.Set, forward bool) calculus.Set {
	if forward {
		return set
	}
	return c.Converse(set)
}

// narrow gives the engine what a statement adds to a measured set.
func (s *Scene) narrow(tag int32, measured calculus.Set) {
	if set := calculus.Hull(measured & s.meaning(s.statement(tag))); set != measured {
		s.assert(tag, set)
	} else {
		s.assert(tag, 0)
	}
}

// byAgreement orders the statements about a pair by the tolerance that they
// need, so that of two rivals the nearer to the truth stands, and a larger
// tolerance never unseats it.
func (s *Scene) byAgreement(p pair) []int32 {
	tags := s.ground[p]
	if len(tags) == 1 {
		return tags
	}
	misses := map[int32]float64{}
	for _, tag := range tags {
		st := s.statement(tag)
		if c := st.wording.Calculus; c != calculus.RCC8 {
			if _, reading := s.compared(c, st.a, st.b); reading&st.wording.Set == 0 {
				misses[tag] = 1
			}
		} else if m := s.measured(st.a, st.b); !m.Thin && !m.HoldsExactly(st.wording.Relation) && m.Allows(st.wording.Relation) {
			misses[tag] = 1
		}
	}
	rivals := calculus.Any
	for tag := range misses {
		if st := s.statement(tag); st.wording.Calculus == calculus.RCC8 {
			rivals &= st.from(p[0])
		}
	}
	for tag := range misses {
		if st := s.statement(tag); rivals&s.measured(p[0], p[1]).Set() == 0 && st.wording.Calculus == calculus.RCC8 {
			misses[tag] += s.measured(st.a, st.b).Shortfall(st.wording.Set, 0).Metres
		}
	}
	return sorting.Collect(slices.Values(tags), func(t, u int32) int {
		return cmp.Or(cmp.Compare(misses[t], misses[u]), s.compareTags(t, u))
	})
}

// refute posts the finding of a statement that fails for a reason. Its id comes
// from the statement alone, so it stays the same throughout a drag.
func (s *Scene) refute(tag int32, reason string, extent *Extent, against ...premise) {
	stated := s.premiseOf(tag)
	f := s.newFinding(append([]premise{stated}, against...))
	f.ID, f.direct = findingID(s.premiseHash(stated)), len(against) < 2
	f.Message, f.Extent = fmt.Sprintf("%s, but %s.", s.allegation(stated), reason), extent
	for i, p := range f.premises {
		f.Steps = append(f.Steps, s.premiseStep(p, i))
	}
	f.Steps = append(f.Steps, Step{Text: "So the statement cannot hold: " + reason + ".", Places: f.Steps[0].Places})
	s.post(byStatement(tag), f)
}

// refuteByRivals is for a statement that the measurement would allow, but for
// others about the same pair.
func (s *Scene) refuteByRivals(tag int32, agreed []premise, measured premise) {
	agreed = slices.DeleteFunc(slices.Clone(agreed), func(p premise) bool { return p.Calculus != measured.Calculus })
	needed := s.needed(append(agreed, measured), s.premiseOf(tag).Claim)
	s.refute(tag, "it is also stated that "+s.sentence(needed[0]), nil, needed...)
	s.owned[byStatement(tag)][0].direct = false
}

// postDoubt warns of a statement that a faulty geometry seems to contradict.
func (s *Scene) postDoubt(tag int32, m measure.Pair) {
	stated := s.premiseOf(tag)
	f := s.newFinding([]premise{stated})
	faulty, shape := stated.A, m.A
	if len(shape.Faults()) == 0 {
		faulty, shape = stated.B, m.B
	}
	f.ID, f.Kind, f.Severity = findingID(hash("doubt")^s.premiseHash(stated)), KindGeometry, SeverityWarning
	f.Message = fmt.Sprintf("%s, but that cannot be checked until the geometry of %s is mended.", s.allegation(stated), s.places[faulty].name)
	if faults := shape.Faults(); len(faults) > 0 {
		f.Extent = &Extent{At: finite(faults[0].At)}
	}
	s.post(byStatement(tag), f)
}

// shortfall says how the shapes miss a statement, by how much, and where.
func (s *Scene) shortfall(st *statement, m measure.Pair) (string, *Extent) {
	a, b, c := s.places[st.a].name, s.places[st.b].name, st.wording.Calculus
	if c != calculus.RCC8 {
		_, reading := s.compared(c, st.a, st.b)
		fact := "in fact " + s.sentence(measurement(st.a, st.b, c, reading))
		if c == calculus.Size {
			fact += fmt.Sprintf(" (%s against %s)", measure.Area(m.A.Area()), measure.Area(m.B.Area()))
			return fact, &Extent{SquareMetres: math.Abs(m.A.Area() - m.B.Area()), At: m.A.InteriorPoint()}
		}
		from, to := m.B.Centroid(), m.A.Centroid()
		return fact, &Extent{Metres: s.space().Distance(from, to), At: to, Shape: wrap(orb.LineString{from, to})}
	}
	short := m.Shortfall(st.wording.Set, s.tolerance)
	length, fact := measure.Length(short.Metres), "in fact "+s.sentence(measurement(st.a, st.b, c, m.Reading()))
	if short.Miss == measure.BOut {
		a, b = b, a
	}
	switch {
	case short.Miss == measure.Gap:
		fact = "there is a gap of " + length + " between them"
	case short.Miss == measure.Clear:
		fact += ", " + length + " clear of the edge"
	case short.Miss == measure.Otherwise || short.Metres == 0:
	case short.Miss == measure.Overlap && m.Reading() == calculus.PO:
		fact = "they overlap by " + length
	case short.Miss == measure.Overlap:
	case m.InteriorsMeet:
		fact = a + " sticks out " + length
	default:
		fact = fmt.Sprintf("%s lies outside %s, as far as %s from it", a, b, length)
	}
	return fact, extentOf(short.Extent)
}

func extentOf(e geometry.Extent) *Extent {
	return &Extent{Metres: finite(orb.Point{e.Metres})[0], At: finite(e.At), Shape: wrap(e.Stretch)}
}

// finite replaces what JSON cannot hold with 0.
func finite(p orb.Point) orb.Point {
	for i, x := range p {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			p[i] = 0
		}
	}
	return p
}
