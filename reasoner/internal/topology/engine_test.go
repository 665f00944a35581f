package topology

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	. "github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/network"
	"github.com/merestone/merestone/reasoner/internal/networktest"
)

func build(kinds []Kind, facts []Fact) *Engine {
	e := &Engine{Weight: func(f Fact) uint32 { return uint32(f.Tag)*2654435761>>3 ^ uint32(f.Tag*f.Tag)*40503 }}
	for n, k := range kinds {
		e.SetKind(Node(n), k)
	}
	for _, f := range facts {
		e.Assert(f)
	}
	e.Update()
	return e
}

func TestVerdictsAreThoseOfGQR(t *testing.T) {
	problems, want := networktest.Problems(t, "horn.csp"), networktest.Verdicts(t, "horn.expected")
	if len(problems) != 2000 {
		t.Fatalf("%d networks", len(problems))
	}
	for _, p := range problems {
		var facts []Fact
		for _, k := range p.Constraints {
			facts = append(facts, Fact{A: Node(k.A), B: Node(k.B), Set: k.Set})
		}
		if got := build(nil, facts).Consistent(); got != want[p.Name] {
			t.Errorf("%s: consistent = %v", p.Name, got)
		}
	}
}

// A world is a random network. Its first nodes are fixed: intervals on a line.
type world struct {
	kinds []Kind
	facts []Fact
}

func intervalRelation(a, b [2]int) Set {
	switch {
	case a == b:
		return EQ
	case a[1] < b[0] || b[1] < a[0]:
		return DC
	case a[1] == b[0] || b[1] == a[0]:
		return EC
	case b[0] < a[0] && a[1] < b[1]:
		return NTPP
	case b[0] <= a[0] && a[1] <= b[1]:
		return TPP
	case a[0] <= b[0] && b[1] <= a[1]:
		return RCC8.Converse(intervalRelation(b, a))
	}
	return PO
}

func randomWorld(r *rand.Rand) world {
	w := world{kinds: make([]Kind, 3+r.IntN(9))}
	var intervals [][2]int
	for a := range r.IntN(len(w.kinds)) * r.IntN(2) {
		from := r.IntN(6)
		w.kinds[a], intervals = Fixed, append(intervals, [2]int{from, from + 1 + r.IntN(4)})
		for b := range a {
			if s := intervalRelation(intervals[a], intervals[b]); s != DC {
				w.facts = append(w.facts, Fact{Node(a), Node(b), s, true, r.Int32()})
			}
		}
	}
	for range r.IntN(2 * len(w.kinds)) {
		w.facts = append(w.facts, w.randomFact(r))
	}
	return w
}

func (w world) randomFact(r *rand.Rand) Fact {
	for {
		a, b := r.IntN(len(w.kinds)), r.IntN(len(w.kinds))
		s := []Set{P, P, 1 << r.IntN(8), RCC12()[r.IntN(12)], Hull(Set(1 + r.IntN(255)))}[r.IntN(5)]
		if a != b && w.kinds[a]&w.kinds[b]&Fixed == 0 {
			return Fact{A: Node(a), B: Node(b), Set: s, Tag: r.Int32()}
		}
	}
}

func (w world) dense() *network.Network {
	n := network.New(RCC8, len(w.kinds))
	for _, f := range w.facts {
		n.Constrain(int(f.A), int(f.B), f.Set)
	}
	for a := range w.kinds {
		for b := range a {
			if w.kinds[a]&w.kinds[b]&Fixed != 0 && n.Label(a, b) == Any {
				n.Constrain(a, b, DC)
			}
		}
	}
	return n
}

func TestAgreesWithDensePathConsistency(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	consistent := 0
	for range 4000 {
		w := randomWorld(r)
		e, oracle := build(w.kinds, w.facts), w.dense()
		if e.Consistent() != networktest.Close(RCC8, oracle) {
			t.Fatalf("%v: consistent = %v", w, e.Consistent())
		}
		for c := range e.Conflicts() {
			checkProof(t, c)
		}
		if !e.Consistent() {
			continue
		}
		consistent++
		for a := range Node(len(w.kinds)) {
			all := e.Labels(a, len(w.kinds))
			for b := range Node(len(w.kinds)) {
				want := oracle.Label(int(a), int(b))
				if got := e.Label(a, b); got != want || all[b] != want {
					t.Fatalf("%v: (%d, %d) is %s or %s, want %s", w, a, b, RCC8.Format(got), RCC8.Format(all[b]), RCC8.Format(want))
				}
			}
		}
		f := w.randomFact(r)
		c := e.Refute(f)
		if possible := oracle.Label(int(f.A), int(f.B))&f.Set != 0; possible != (c == nil) {
			t.Fatalf("%v: %v is possible = %v, but the refutation is %v", w, f, possible, c)
		}
	}
	if consistent < 1000 || consistent > 3000 {
		t.Errorf("%d of 4000 networks are consistent: the test has lost its balance", consistent)
	}
}

// checkProof composes the steps, and expects them to exclude the denied fact.
func checkProof(t *testing.T, c *Conflict) {
	t.Helper()
	at, derived := c.Denied.A, EQ
	for _, link := range c.Proof {
		says := link.Fact.Set
		if link.From != link.A {
			says = RCC8.Converse(says)
		}
		if link.From != at || pairOf(link.From, link.To) != pairOf(link.A, link.B) || !says.Implies(link.Set) {
			t.Fatalf("broken proof %+v", c)
		}
		at, derived = link.To, RCC8.Compose(derived, link.Set)
	}
	if at != c.Denied.B || derived&c.Denied.Set != 0 {
		t.Fatalf("the proof %+v gives %s", c, RCC8.Format(derived))
	}
}

func describe(e *Engine) []string {
	var all []string
	for c := range e.Conflicts() {
		var tags []int32
		for f := range c.Facts() {
			tags = append(tags, f.Tag)
		}
		slices.Sort(tags)
		all = append(all, fmt.Sprint(c.Denied, tags))
	}
	slices.Sort(all)
	return all
}

func TestEditsEqualBuildingAfresh(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 400 {
		w := randomWorld(r)
		for n := range w.kinds {
			if w.kinds[n] == Fixed && r.IntN(4) == 0 {
				w.kinds[n] |= Thin
			}
		}
		e := build(w.kinds, nil)
		var handles []Handle
		var removed []Fact
		for _, f := range w.facts {
			handles = append(handles, e.Assert(f))
		}
		for range 30 {
			for range 1 + r.IntN(3) {
				if i := r.IntN(2*len(w.facts) + 1); i < len(w.facts) {
					e.Retract(handles[i])
					removed = append(removed, w.facts[i])
					w.facts, handles = slices.Delete(w.facts, i, i+1), slices.Delete(handles, i, i+1)
					continue
				}
				f := w.randomFact(r)
				if len(removed) > 0 && r.IntN(2) == 0 {
					f, removed = removed[0], removed[1:]
				}
				w.facts, handles = append(w.facts, f), append(handles, e.Assert(f))
			}
			e.Update()
			e.Refute(w.randomFact(r))
			if got, want := describe(e), describe(build(w.kinds, w.facts)); !slices.Equal(got, want) {
				t.Fatalf("%v:\n got %v\nwant %v", w, got, want)
			}
		}
	}
}

func TestALineOnABorderMakesNoOverlap(t *testing.T) {
	const line, a, b, junction = 0, 1, 2, 3
	facts := []Fact{{A: line, B: a, Set: P}, {A: line, B: b, Set: P}, {A: junction, B: line, Set: P}, {A: a, B: b, Set: EC}}
	if !build([]Kind{Fixed | Thin}, facts).Consistent() {
		t.Error("two regions that share a line cannot touch")
	}
	if build(nil, facts).Consistent() {
		t.Error("two regions that share a region can touch")
	}
	if facts[3].Set = DC; build([]Kind{Fixed | Thin}, facts).Consistent() {
		t.Error("two regions that share a line can be disjoint")
	}
}

func TestWithoutSetsFactsAside(t *testing.T) {
	e := build(nil, []Fact{{A: 0, B: 1, Set: P}})
	h := e.Assert(Fact{A: 1, B: 2, Set: NTPP})
	e.Update()
	var without Set
	e.Without([]Handle{h}, func() { without = e.Label(0, 2) })
	if with := e.Label(0, 2); with != NTPP || without != Any {
		t.Errorf("with the fact %s, without it %s", RCC8.Format(with), RCC8.Format(without))
	}
}

func TestTheScreenDerivesWhatSearchesDo(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for range 3000 {
		w := randomWorld(r)
		e := build(w.kinds, w.facts)
		s := e.newScreen()
		for h := range Handle(len(e.facts)) {
			if f := e.facts[h]; f.literals != 0 && !e.isGround(f.A, f.B) && s.mayDeny(e, h) != (e.examineFact(h) != nil) {
				t.Fatalf("%v: the screen says %v of %v", w, s.mayDeny(e, h), f.Fact)
			}
		}
	}
}

func TestALongCycleIsOneConflictUntilItIsCut(t *testing.T) {
	const length = 3 * longCycle
	e := build(nil, nil)
	var handles []Handle
	for n := range Node(length) {
		handles = append(handles, e.Assert(Fact{A: n, B: (n + 1) % length, Set: NTPP, Tag: n + 1}))
	}
	e.Update()
	want := describe(e)
	if len(want) != 1 {
		t.Fatalf("%d conflicts", len(want))
	}
	for _, h := range handles[:20] {
		f := e.Fact(h)
		e.Retract(h)
		if e.Update(); !e.Consistent() {
			t.Fatalf("a conflict is left without %v", f)
		}
		e.Assert(f)
		if e.Update(); !slices.Equal(describe(e), want) {
			t.Fatalf("closing the cycle with %v gives another conflict", f)
		}
	}
}
