package reasoner

import (
	"context"
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
)

// Reduce finds the statements that the others imply. Those in a contradiction,
// or about a point or a line, are kept, and imply nothing.
func (s *Scene) Reduce(ctx context.Context) (Reduction, error) {
	bare, numbers, err := s.withoutOutlines(ctx)
	if err != nil {
		return Reduction{}, err
	}
	r := Reduction{Redundant: []Fact{}}
	if err := bare.countPairs(ctx, s.placeCount, &r); err != nil {
		return Reduction{}, err
	}
	// Later statements go first, so that of two that say the same the first stays.
	for tag := int32(len(numbers) - 1); tag > 0; tag-- {
		if err := s.tick(ctx, "reducing", len(numbers)-int(tag), len(numbers), 64); err != nil {
			return Reduction{}, err
		}
		if !bare.statements[tag].seated {
			continue
		}
		if bare.unseat(tag); bare.implies(bare.statement(tag)) {
			r.Redundant = append(r.Redundant, s.fact(s.premiseOf(numbers[tag])))
		} else {
			bare.seat(tag)
		}
	}
	slices.Reverse(r.Redundant)
	return r, nil
}

// withoutOutlines returns a consistent scene of the statements alone, and the
// number that each has here.
func (s *Scene) withoutOutlines(ctx context.Context) (*Scene, []int32, error) {
	bare, numbers := New(), []int32{0}
	bare.Progress = s.Progress
	l := bare.layerFor("")
	for tag, st := range s.liveStatements() {
		if !s.disputedTags()[tag] && !s.isThin(st.a, st.b) {
			bare.statements = append(bare.statements, statement{subject: s.places[st.a].id, object: s.places[st.b].id, wording: st.wording, layer: l})
			numbers = append(numbers, tag)
		}
	}
	// Statements that tolerance lets pass one by one may clash in a chain.
	for err := bare.rebuild(ctx); ; err = bare.propagate(ctx) {
		if err != nil || bare.contradictions == 0 {
			return bare, numbers, err
		}
		for tag := range bare.disputedTags() {
			bare.unseat(tag)
		}
	}
}

// implies reports whether an unseated statement follows from the seated ones.
// Taking statements out and putting them back brings no conflict and breaks no
// rank, so the engine can be asked without an update.
func (s *Scene) implies(st *statement) bool {
	c, set := st.wording.Calculus, st.wording.Set
	switch {
	case st.a == st.b:
		return true
	case c != calculus.RCC8:
		label, _ := s.alongAxes(c, st.a, st.b, false)
		return label.Implies(set)
	case set.Implies(calculus.P) && !s.engine.Within(st.a, st.b), set.Implies(calculus.Pi) && !s.engine.Within(st.b, st.a):
		return false
	}
	return s.engine.Label(st.a, st.b).Implies(set)
}

// mostLabels bounds the work of counting pairs. Past it, they are sampled.
const mostLabels = 200_000_000

// countPairs counts among a number of places, of which those that are not in
// this scene are unknown to all.
func (s *Scene) countPairs(ctx context.Context, places int, r *Reduction) error {
	n := len(s.places)
	rows := min(n, max(100, mostLabels/(n+s.statementCount+1)))
	for row := range rows {
		if err := s.tick(ctx, "counting pairs", row, rows, 4); err != nil {
			return err
		}
		// The golden ratio spreads a sample without falling in step with the data.
		a := row
		if rows < n {
			a = int(uint64(uint32(row+1)*2654435769) * uint64(n) >> 32)
		}
		for b, label := range s.labels(int32(a)) {
			if b != a && label.Len() == 1 {
				r.Definite++
			} else if b != a && label != calculus.Any {
				r.Narrowed++
			}
		}
	}
	if r.Estimated = rows < n; rows > 0 {
		r.Definite, r.Narrowed = r.Definite*int64(n)/int64(2*rows), r.Narrowed*int64(n)/int64(2*rows)
	}
	r.Unknown = int64(places)*int64(places-1)/2 - r.Definite - r.Narrowed
	return nil
}
