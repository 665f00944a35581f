package reasoner

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Apply makes edits in order: all of them, or with an error none. It does only
// the work that they call for, so it can follow a drag. The scene keeps the
// edits' geometries, which must not be changed afterwards.
func (s *Scene) Apply(ctx context.Context, edits ...Edit) (Delta, error) {
	notices := s.notices
	undo, err := s.attempt(ctx, edits)
	if err != nil {
		return Delta{}, err
	}
	return s.delta(undo, notices), nil
}

// attempt is Apply without the delta.
func (s *Scene) attempt(ctx context.Context, edits []Edit) (undo []Edit, err error) {
	tickets, statements, madeUp := len(s.tickets), len(s.statements), s.madeUp
	broken := false
	for i, e := range edits {
		if s.stale && i > 0 && e.Op.needsWorld() {
			if err = s.rebuild(ctx); err != nil {
				broken = true
				break
			}
		}
		var back []Edit
		if back, err = s.edit(e); err != nil {
			if len(edits) > 1 {
				err = fmt.Errorf("edit %d of %d: %w", i+1, len(edits), err)
			}
			break
		}
		slices.Reverse(back)
		undo = append(undo, back...)
	}
	slices.Reverse(undo)
	if err == nil {
		if err = s.settle(ctx); err == nil {
			return undo, nil
		}
		broken = true
	}
	s.stale = s.stale || broken
	s.revert(undo)
	s.forgetSince(tickets, statements, madeUp)
	if err := s.settle(context.Background()); err != nil {
		panic("reasoner: a scene that was good no longer builds: " + err.Error())
	}
	s.discardDelta()
	return nil, err
}

// revert makes edits that cannot fail, since they take others back.
func (s *Scene) revert(undo []Edit) {
	for _, e := range undo {
		if s.stale && e.Op.needsWorld() {
			s.mustRebuild()
		}
		if _, err := s.edit(e); err != nil {
			panic("reasoner: an edit cannot be undone: " + err.Error())
		}
	}
}

// forgetSince gives back the numbers that reverted edits took, so that the
// numbers of a scene depend only on the edits that stood.
func (s *Scene) forgetSince(tickets, statements, madeUp int) {
	s.tickets, s.madeUp = s.tickets[:tickets], madeUp
	for last := len(s.statements) - 1; last >= statements && s.statements[last].removed; last-- {
		s.statements = s.statements[:last]
		delete(s.quotes, int32(last))
	}
}

// needsWorld reports whether an edit looks up places or findings.
func (op Op) needsWorld() bool {
	return !slices.Contains([]Op{OpSetTolerance, OpSetLayer, OpRemoveLayer, OpRestore, OpSetRules, OpSwitchRule}, op)
}

// edit makes one edit, or with an error changes nothing. It returns the edits
// that take it back, and leaves the consequences to [Scene.settle].
func (s *Scene) edit(e Edit) ([]Edit, error) {
	switch e.Op {
	case OpSetGeometry:
		return s.setGeometry(e)
	case OpAddPlace:
		return s.createPlace(e)
	case OpUpdatePlace:
		return s.updatePlace(e)
	case OpRemovePlace:
		return s.removePlace(e)
	case OpAddStatement:
		return s.addStatement(e)
	case OpReplaceStatement:
		return s.replaceStatement(e)
	case OpRemoveStatement:
		return s.removeStatement(e)
	case OpSetTolerance:
		return s.setTolerance(e)
	case OpSetLayer:
		return s.setLayer(e)
	case OpRemoveLayer:
		return s.removeLayer(e)
	case OpAccept, OpReopen:
		return s.setException(e)
	case OpSetRules, OpSwitchRule:
		return s.editRules(e)
	case OpRestore:
		return s.redeem(e)
	}
	return nil, fmt.Errorf("unknown edit %q", e.Op)
}

// mostTolerance is far more than any map is out by, in metres.
const mostTolerance = 1e6

func (s *Scene) setTolerance(e Edit) ([]Edit, error) {
	if !(e.Tolerance >= 0 && e.Tolerance <= mostTolerance) {
		return nil, fmt.Errorf("the tolerance must be from 0 to %.0f metres, not %v", mostTolerance, e.Tolerance)
	}
	undo := Edit{Op: OpSetTolerance, Tolerance: s.tolerance}
	s.stale, s.tolerance = s.stale || s.tolerance != e.Tolerance, e.Tolerance
	return []Edit{undo}, nil
}

func (s *Scene) setLayer(e Edit) ([]Edit, error) {
	l := s.findLayer(e.Layer)
	switch {
	case l == nil:
		return nil, fmt.Errorf("there is no layer %q", e.Layer)
	case !(e.Trust >= 0) || math.IsInf(e.Trust, 0):
		return nil, errors.New("a layer's trust must be a number above 0")
	case !slices.Contains([]string{"", "label", "point", "default"}, e.Points):
		return nil, fmt.Errorf(`points are read as "label" or "point", or by "default", not %q`, e.Points)
	}
	hidden := l.hidden
	undo := Edit{Op: OpSetLayer, Layer: l.name, Trust: l.trust, Hidden: &hidden}
	if e.Trust > 0 {
		l.trust = e.Trust
	}
	if e.Hidden != nil {
		l.hidden = *e.Hidden
	}
	if e.Points != "" {
		if undo.Points = l.points; l.points == "" {
			undo.Points = "default"
		}
		if l.points, s.stale = e.Points, true; e.Points == "default" {
			l.points = ""
		}
	}
	return []Edit{undo}, nil
}

func (s *Scene) removeLayer(e Edit) ([]Edit, error) {
	l := s.findLayer(e.Layer)
	if l == nil {
		return nil, fmt.Errorf("there is no layer %q", e.Layer)
	}
	return s.enact(&memento{remove: true, layers: []*layer{l}}), nil
}

func (s *Scene) setException(e Edit) ([]Edit, error) {
	note, accepted := s.exceptions[e.ID]
	// An exception outlives its finding, in case that comes back.
	if !accepted && len(e.ID) != len(findingID(0)) {
		return nil, fmt.Errorf("there is no finding %q", e.ID)
	}
	s.amend(e.ID, func() {
		if s.exceptions[e.ID] = e.Note; e.Op == OpReopen {
			delete(s.exceptions, e.ID)
		}
	})
	if accepted {
		return []Edit{{Op: OpAccept, ID: e.ID, Note: note}}, nil
	}
	return []Edit{{Op: OpReopen, ID: e.ID}}, nil
}
