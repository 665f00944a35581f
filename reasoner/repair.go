package reasoner

import (
	"context"
	"fmt"
	"slices"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/measure"
	"github.com/merestone/merestone/reasoner/internal/sorting"
)

// Repairs returns ways to resolve the contradiction with an id, or for "" all
// of them, best first. Each has been tried and taken back. To make one, give its
// Edits to [Scene.Apply].
func (s *Scene) Repairs(ctx context.Context, finding string) ([]Repair, error) {
	if finding != "" && s.published(finding) == nil {
		return nil, fmt.Errorf("there is no finding %q", finding)
	}
	diagnosis, err := s.Diagnose(ctx)
	if err != nil {
		return nil, err
	}
	candidates := wholeRepairs(diagnosis.Suspects)
	if finding != "" {
		candidates = s.findingRepairs(s.found[finding], diagnosis.Suspects)
	}
	repairs := []Repair{}
	for _, r := range candidates {
		if err := s.try(ctx, &r); err != nil {
			return nil, err
		}
		if finding == "" || slices.Contains(r.Resolves, finding) {
			repairs = append(repairs, r)
		}
	}
	sorting.By(repairs, func(r, q Repair) int { return min(len(r.Causes), 1) - min(len(q.Causes), 1) })
	return repairs, nil
}

// try makes a repair's edits, notes what they do, and takes them back.
func (s *Scene) try(ctx context.Context, r *Repair) error {
	tickets := len(s.tickets)
	undo, err := s.attempt(ctx, r.Edits)
	if err != nil {
		return err
	}
	delta := s.delta(nil, s.notices)
	r.Resolves, r.Causes, r.Verdict = delta.Removed, []string{}, delta.Verdict
	for _, f := range delta.Added {
		r.Causes = append(r.Causes, f.ID)
	}
	_, err = s.attempt(context.Background(), undo)
	s.tickets = s.tickets[:tickets]
	s.discardDelta()
	return err
}

// wholeRepairs replaces a suspect only where just one relation fits. Any other
// choice would be a guess, stated as a fact.
func wholeRepairs(suspects []Suspect) []Repair {
	if len(suspects) == 0 {
		return nil
	}
	var corrections, removals []Edit
	replaced := 0
	for _, suspect := range suspects {
		removals = append(removals, removal(suspect.Fact).Edits...)
		if len(suspect.Suggestions) == 1 {
			corrections, replaced = append(corrections, replacement(suspect.Fact, suspect.Suggestions[0]).Edits...), replaced+1
		} else {
			corrections = append(corrections, removals[len(removals)-1])
		}
	}
	if len(suspects) == 1 && replaced == 1 {
		return []Repair{replacement(suspects[0].Fact, suspects[0].Suggestions[0]), removal(suspects[0].Fact)}
	} else if len(suspects) == 1 {
		return []Repair{removal(suspects[0].Fact)}
	}
	repairs := []Repair{{Text: fmt.Sprintf("Remove the %d suspect statements.", len(suspects)), Edits: removals}}
	if replaced == 0 {
		return repairs
	}
	text := fmt.Sprintf("Correct the %d suspect statements.", replaced)
	if replaced < len(suspects) {
		text = fmt.Sprintf("Correct %d of the suspect statements, and remove the other %d.", replaced, len(suspects)-replaced)
	}
	return slices.Insert(repairs, 0, Repair{Text: text, Edits: corrections})
}

func removal(f Fact) Repair {
	return Repair{Text: "Remove the statement that " + f.Text + ".", Edits: []Edit{{Op: OpRemoveStatement, Statement: f.Statement}}}
}

func replacement(f Fact, by Suggestion) Repair {
	return Repair{Text: "Say instead that " + by.Text + ".", Edits: []Edit{{Op: OpReplaceStatement, Statement: f.Statement, Relation: by.Relation}}}
}

// findingRepairs proposes to snap a sliver shut, then to change the finding's
// suspects, and last to remove its other statements.
func (s *Scene) findingRepairs(ways []*finding, suspects []Suspect) []Repair {
	f := ways[0]
	if f.Kind != KindContradiction {
		return nil
	}
	repairs := s.snaps(f)
	others := slices.DeleteFunc(slices.Clone(f.Evidence), func(e Fact) bool { return e.Statement == 0 })
	for _, suspect := range suspects {
		if at := slices.IndexFunc(others, func(e Fact) bool { return e.Statement == suspect.Statement }); at >= 0 {
			others = slices.Delete(others, at, at+1)
			var replacements []Repair
			for _, suggestion := range first(suspect.Suggestions, 3) {
				replacements = append(replacements, s.withRepeats(replacement(suspect.Fact, suggestion)))
			}
			// A rival about the same pair already says what a replacement would.
			at = len(replacements)
			if len(f.premises) == 2 && len(others) == 1 {
				at = 0
			}
			repairs = append(repairs, slices.Insert(replacements, at, s.withRepeats(removal(suspect.Fact)))...)
		}
	}
	for _, e := range first(others, 4) {
		repairs = append(repairs, s.withRepeats(removal(e)))
	}
	return repairs
}

// withRepeats extends the repair of a statement to the others that say the same.
func (s *Scene) withRepeats(r Repair) Repair {
	edit := r.Edits[0]
	st := &s.statements[edit.Statement]
	for _, tag := range s.between(st.a, st.b) {
		other := s.statement(tag)
		if tag <= 0 || other == st || other.wording.Calculus != st.wording.Calculus || other.from(st.a) != st.wording.Set {
			continue
		}
		repeat := Edit{Op: edit.Op, Statement: int(tag), Relation: edit.Relation}
		if by, err := calculus.Parse(edit.Relation); err == nil && other.a != st.a {
			repeat.Relation = by.Calculus.Format(by.Calculus.Converse(by.Set))
		}
		r.Edits = append(r.Edits, repeat)
	}
	return r
}

// A miss is a sliver if it is at most this share of the smaller place's
// perimeter. A point has none, so it is judged by the other place.
const sliverShare = 0.02

// snaps proposes to move either boundary on to the other.
func (s *Scene) snaps(f *finding) (repairs []Repair) {
	p := f.premises[0]
	if !f.direct || f.Extent == nil || f.Extent.Metres == 0 || p.Calculus != calculus.RCC8 {
		return nil
	}
	a, b := s.places[p.A].shape.Perimeter(), s.places[p.B].shape.Perimeter()
	if size := min(a, b); f.Extent.Metres > sliverShare*size && (size > 0 || f.Extent.Metres > sliverShare*max(a, b)) {
		return nil
	}
	ends := [2]pair{{p.A, p.B}, {p.B, p.A}}
	if b < a { // the smaller place is likelier the one to move
		ends[0], ends[1] = ends[1], ends[0]
	}
	for _, e := range ends {
		moved, fixed := &s.places[e[0]], &s.places[e[1]]
		if g, ok := geometry.Snap(moved.shape, fixed.shape, 1.1*f.Extent.Metres+s.tolerance); ok {
			repairs = append(repairs, Repair{
				Text:  fmt.Sprintf("Snap %s to the boundary of %s, where they are within about %s.", moved.name, fixed.name, measure.Length(f.Extent.Metres)),
				Edits: []Edit{{Op: OpSetGeometry, ID: moved.id, Geometry: wrap(g)}},
			})
		}
	}
	return repairs
}
