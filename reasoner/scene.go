// Package reasoner checks what data says about places, against itself and
// against their outlines.
//
// A [Scene] holds places and statements. [Scene.Load] adds files to it and
// [Scene.Apply] edits it, and each returns the [Delta] of its findings.
// [Scene.Report] gives them all, with their likely causes. [Scene.Pair],
// [Scene.Relations] and [Scene.Explain] say what follows, and why.
//
// Methods that take a context can be cancelled through it. A load or an edit
// that fails or is cancelled leaves the scene as it was.
package reasoner

import (
	"context"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/internal/format/crs"
	"github.com/merestone/merestone/reasoner/internal/topology"
)

// DefaultTolerance is that of a new scene, in metres.
const DefaultTolerance = 0.01

// A Scene is a set of places with what is said, measured and inferred about
// them. Make one with [New]. It is not safe for concurrent use, even by readers.
type Scene struct {
	// Progress, if set, is called now and then during long work.
	Progress func(stage string, done, total int)

	source
	world
	ledger
	rules ruleState
	// allowance is set during an [inquiry].
	allowance *allowance
}

// The source is what the user gave: all that a project file has to keep.
type source struct {
	tolerance float64
	// layers are in order of loading. Removed ones stay, to be restored.
	layers []*layer
	// statements are by number, from 1. Removed ones stay too.
	statements []statement
	quotes     map[int32]string
	wordings   map[string]*wording
	// exceptions has the note of each accepted finding, by id.
	exceptions map[string]string
	// tickets are what [OpRestore] can bring back, from 1.
	tickets []*memento
	// madeUp counts the ids that were made up for new places.
	madeUp int
}

// The world is all that is worked out from the source. Small edits mend it, and
// [Scene.rebuild] makes it anew. Places are known by their position in places.
type world struct {
	system *crs.System
	places []place
	names
	notices []Notice
	// placeCount and statementCount leave out what is hidden or removed.
	placeCount, statementCount int

	store    geometry.Store
	contacts map[pair]contact
	// ground lists the statements between each two places that have shapes.
	ground map[pair][]int32
	engine topology.Engine
	// sized has the places that the extent of a conflict was measured between.
	sized map[topology.Key]pair
	orders
	disjunctions
	conclusions

	chores
}

// A pair is two places, the lower first.
type pair [2]int32

func pairOf(a, b int32) pair { return pair{min(a, b), max(a, b)} }

// New returns an empty scene.
func New() *Scene {
	s := &Scene{source: newSource(DefaultTolerance)}
	s.mustRebuild()
	return s
}

func newSource(tolerance float64) source {
	return source{
		tolerance: tolerance, statements: make([]statement, 1), tickets: make([]*memento, 1),
		quotes: map[int32]string{}, wordings: map[string]*wording{}, exceptions: map[string]string{},
	}
}

// Clear empties the scene. Only the tolerance stays.
func (s *Scene) Clear() Delta {
	s.source, s.rules = newSource(s.tolerance), ruleState{}
	s.mustRebuild()
	return s.delta(nil, nil)
}

// Summary returns the state of the scene in a few numbers.
func (s *Scene) Summary() Summary {
	verdict := Consistent
	if s.contradictions > 0 {
		verdict = Inconsistent
	} else if s.undecided || s.unsure {
		verdict = Undecided
	}
	return Summary{
		Verdict: verdict, Places: s.placeCount, Statements: s.statementCount,
		Errors: s.errors, Warnings: s.warnings, Accepted: s.accepted,
		Tolerance: s.tolerance, CRS: s.system.Name, Geographic: s.system.Geographic,
	}
}

// Notices returns what was assumed or passed over in the files.
func (s *Scene) Notices() []Notice { return append([]Notice{}, s.notices...) }

// Report returns every finding, with a diagnosis.
func (s *Scene) Report(ctx context.Context) (Report, error) {
	diagnosis, err := s.Diagnose(ctx)
	return Report{s.Summary(), s.Findings(), diagnosis, s.Notices()}, err
}

// tick reports progress and notices cancellation, once in so many steps.
func (s *Scene) tick(ctx context.Context, stage string, done, total, every int) error {
	if done%every != every-1 {
		return nil
	}
	if s.Progress != nil {
		s.Progress(stage, done, total)
	}
	return ctx.Err()
}
