package reasoner

import "context"

// chores is the work that edits have left for [Scene.settle].
type chores struct {
	// stale is set when only a rebuild will do, and rebuilt once one is done.
	stale, rebuilt bool
	// remeasure has the pairs of shapes that may have changed, and rejudge those
	// whose statements must be judged again.
	remeasure, rejudge map[pair]bool
	// rethink is set when the engine's facts have changed, and reorder when
	// anything that bears on directions or sizes has.
	rethink, reorder bool
	// touched lists the places that were added, altered or removed since the
	// last delta. It is not kept up during a rebuild.
	touched []int32
	news    news
}

// news tells the rules what has changed since they last ran.
type news struct {
	// all is set after a rebuild: every place has a new number, and every
	// conclusion is gone. The rest is then empty.
	all bool
	// places were added, removed, renamed, or given other classes, properties or sorts of geometry.
	places []int32
	// moved have another geometry, or have lost theirs.
	moved []int32
	// remeasured are pairs of shapes that may meet in another way.
	remeasured []pair
	// restated are pairs about which a statement came or went.
	restated []pair
}

func (s *Scene) touch(n int32) {
	if !s.rebuilt {
		s.touched, s.news.places = append(s.touched, n), append(s.news.places, n)
	}
}

func (s *Scene) restated(st *statement) {
	if !s.rebuilt && st.layer != nil {
		s.news.restated = append(s.news.restated, pairOf(st.a, st.b))
	}
}

// settle brings the findings up to date with the edits.
func (s *Scene) settle(ctx context.Context) error {
	if s.stale {
		return s.rebuild(ctx)
	}
	if err := s.propagate(ctx); err != nil {
		return err
	}
	changes := s.news
	changes.all, s.rebuilt, s.news = s.rebuilt, false, news{}
	s.reloaded = s.reloaded || changes.all
	return s.runRules(ctx, changes)
}

// propagate does all the spatial reasoning that is due: everything but the rules.
func (s *Scene) propagate(ctx context.Context) error {
	for p := range s.remeasure {
		s.measure(p)
	}
	done := 0
	for p := range s.rejudge {
		if err := s.tick(ctx, "checking", done, len(s.rejudge), 256); err != nil {
			return err
		}
		s.judge(p)
		done++
	}
	s.remeasure, s.rejudge = emptied(s.remeasure), emptied(s.rejudge)
	s.updateConflicts()
	if s.reorder || s.rethink && len(s.ordered) > 0 {
		s.checkOrders(ctx)
	}
	if s.rethink || s.reorder {
		s.checkDisjunctions(ctx)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	s.rethink, s.reorder = false, false
	return nil
}

// emptied does not reuse a large map, since ranging over it would stay slow.
func emptied(m map[pair]bool) map[pair]bool {
	if len(m) > 256 {
		return map[pair]bool{}
	}
	clear(m)
	return m
}
