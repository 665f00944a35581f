package reasoner

import (
	"cmp"
	"context"
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/diagnose"
	"github.com/merestone/merestone/reasoner/internal/sorting"
)

// An inquiry sets statements aside and tries others in their place, to see what
// the scene then finds. [inquiry.close] puts everything back. It is the
// [diagnose.Subject] of a scene.
type inquiry struct {
	*Scene
	ctx      context.Context
	aside    map[int32]bool
	polls    map[int32]*diagnose.Poll
	stated   map[calculusAt]map[int32]calculus.Set
	censuses map[*calculus.Calculus]*diagnose.Census
}

type calculusAt struct {
	calculus *calculus.Calculus
	place    int32
}

func (s *Scene) inquire(ctx context.Context) *inquiry {
	s.allowance = &allowance{left: 2 * searchEffort}
	return &inquiry{s, ctx, map[int32]bool{}, map[int32]*diagnose.Poll{}, map[calculusAt]map[int32]calculus.Set{}, nil}
}

func (q *inquiry) close() {
	// What was searched on a short budget is searched again on a full one.
	if q.allowance != nil && q.allowance.left < searchEffort {
		q.reorder = true
	}
	q.allowance = nil
	q.setAside(nil)
	q.news = news{}
	q.discardDelta()
}

// recheck cannot be cancelled, since the scene must come out of it whole.
func (q *inquiry) recheck() { _ = q.propagate(context.Background()) }

func (q *inquiry) setAside(aside map[int32]bool) {
	for tag := range q.aside {
		if !aside[tag] {
			q.seat(tag)
			delete(q.aside, tag)
		}
	}
	for tag := range aside {
		if !q.aside[tag] {
			q.unseat(tag)
			q.aside[tag] = true
		}
	}
	q.recheck()
}

// Conflicts leaves out the statements that are wrong by themselves: there is no
// choice to make about them, and they feed no inference.
func (q *inquiry) Conflicts(aside map[int32]bool) (conflicts [][]int32, err error) {
	q.setAside(aside)
	for _, f := range q.openContradictions() {
		if tags := f.statedTags(); !f.direct && len(tags) > 0 {
			conflicts = append(conflicts, tags)
		}
	}
	return conflicts, q.ctx.Err()
}

func (f *finding) statedTags() (tags []int32) {
	for _, p := range f.premises {
		if p.tag > 0 {
			tags = append(tags, p.tag)
		}
	}
	return tags
}

func (q *inquiry) Trust(tag int32) float64 { return q.statements[tag].layer.trust }

func (q *inquiry) Standing(tag int32) diagnose.Standing {
	p := q.poll(tag)
	return diagnose.Standing{Against: p.Against, Odds: p.Odds(q.census(tag)), Hash: q.premiseHash(q.premiseOf(tag))}
}

func (q *inquiry) census(tag int32) *diagnose.Census {
	if q.censuses == nil {
		counts := map[*wording]int{}
		for _, st := range q.liveStatements() {
			counts[st.wording]++
		}
		q.censuses = map[*calculus.Calculus]*diagnose.Census{calculus.RCC8: {}, calculus.Direction: {}, calculus.Size: {}}
		for w, n := range counts {
			q.censuses[w.Calculus].Add(w.Calculus, w.Set, n)
		}
	}
	return q.censuses[q.statements[tag].wording.Calculus]
}

// poll composes the other two sides of each triangle on a statement. A side
// may be stated or measured.
func (q *inquiry) poll(tag int32) *diagnose.Poll {
	if p := q.polls[tag]; p != nil {
		return p
	}
	st := q.statement(tag)
	c, a, b := st.wording.Calculus, st.a, st.b
	p := diagnose.NewPoll(c, st.wording.Set)
	q.polls[tag] = p
	thirds := q.statedAbout(c, a)
	if other := q.statedAbout(c, b); q.places[a].shape != nil || q.places[b].shape == nil && len(other) < len(thirds) {
		thirds = other
	}
	for via := range thirds {
		if via != a && via != b && !q.isThin(a, b) && !q.places[via].thin() {
			p.Vote(c.Compose(q.side(c, a, via), c.Converse(q.side(c, b, via))))
		}
	}
	for _, other := range q.between(a, b) {
		if rival := q.statement(other); other != tag && rival.wording.Calculus == c {
			p.Vote(rival.from(a))
		}
	}
	return p
}

func (q *inquiry) side(c *calculus.Calculus, a, b int32) calculus.Set {
	if q.isGround(a, b) {
		return q.groundLabel(c, a, b)
	}
	if set, ok := q.statedAbout(c, a)[b]; ok {
		return set
	}
	return c.All()
}

func (q *inquiry) statedAbout(c *calculus.Calculus, n int32) map[int32]calculus.Set {
	sets := q.stated[calculusAt{c, n}]
	if sets != nil {
		return sets
	}
	sets = map[int32]calculus.Set{}
	for _, st := range q.about(n) {
		if st.wording.Calculus != c {
			continue
		}
		if set, ok := sets[st.other(n)]; ok {
			sets[st.other(n)] = set & st.from(n)
		} else {
			sets[st.other(n)] = st.from(n)
		}
	}
	q.stated[calculusAt{c, n}] = sets
	return sets
}

// suggestions returns the relations that could stand in place of a suspect,
// while all the suspects are set aside.
func (q *inquiry) suggestions(tag int32) []Suggestion {
	st := q.statement(tag)
	c, ground := st.wording.Calculus, q.isGround(st.a, st.b)
	label := q.label(c, st.a, st.b)
	candidates := slices.Collect(label.Bases())
	if ground && st.a != st.b {
		reading := q.support(c, st.a, st.b, 0)[0].Set
		if reading&label != 0 && q.fits(tag, reading) {
			return []Suggestion{{c.Format(reading), 1, q.say(st.a, c.Phrase(reading), st.b)}}
		}
	} else if c == calculus.RCC8 && q.isThin(st.a, st.b) {
		inside := oriented(c, calculus.P, q.places[st.a].thin())
		candidates = slices.DeleteFunc([]calculus.Set{inside, calculus.DC, calculus.EC}, func(s calculus.Set) bool { return s&label == 0 })
	}
	candidates = slices.DeleteFunc(candidates, func(s calculus.Set) bool { return !q.fits(tag, s) })
	poll, census := q.poll(tag), q.census(tag)
	sorting.By(candidates, func(s, t calculus.Set) int {
		// Two names for one place are the least likely of equals.
		return cmp.Or(cmp.Compare(poll.Relational(t, 1), poll.Relational(s, 1)), cmp.Compare(s&c.Identity(), t&c.Identity()),
			cmp.Compare(census.Weight(t), census.Weight(s)))
	})
	suggestions := make([]Suggestion, len(candidates))
	for i, s := range candidates {
		suggestions[i] = Suggestion{c.Format(s), poll.Relational(s, len(candidates)), q.say(st.a, c.Phrase(s), st.b)}
	}
	return suggestions
}

// fits reports whether a suspect would be in no contradiction if it said
// something else that its label allows. Where labels are exact, it would not.
func (q *inquiry) fits(tag int32, set calculus.Set) bool {
	st := q.statement(tag)
	c := st.wording.Calculus
	if st.a == st.b || q.isGround(st.a, st.b) && (q.engine.Grounded() || c != calculus.RCC8 || q.measured(st.a, st.b).Set() == set) ||
		!q.isGround(st.a, st.b) && len(q.ordered)+len(q.open)+q.accepted == 0 && c == calculus.RCC8 && !q.isThin(st.a, st.b) {
		return true
	}
	w, _ := q.wordingOf(c.Format(set))
	said, seated := st.wording, st.seated
	q.unseat(tag)
	q.recheck()
	before := q.contradictions
	st.wording = w
	q.seat(tag)
	q.recheck()
	fits := q.contradictions <= before && !q.undecided && !q.unsure
	q.unseat(tag)
	if st.wording = said; seated {
		q.seat(tag)
	}
	q.recheck()
	return fits
}
