package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
)

// Plant gives k of some true statements another base relation, at random. If
// detectable, each then contradicts two statements that stay true.
func Plant(statements []Statement, k int, detectable bool, random *rand.Rand) error {
	if k > len(statements) {
		return fmt.Errorf("%d errors do not fit in %d statements", k, len(statements))
	}
	if k == 0 {
		return nil
	}
	var w *witnesses
	if detectable {
		w = newWitnesses(statements)
	}
	planted := 0
	for _, i := range random.Perm(len(statements)) {
		s := &statements[i]
		wrong := calculus.Any &^ s.True
		if detectable {
			wrong = w.refute(i)
		}
		if choices := slices.Collect(wrong.Bases()); len(choices) > 0 {
			s.Stated = choices[random.IntN(len(choices))]
			if planted++; planted == k {
				return nil
			}
		}
	}
	return fmt.Errorf("there is room for only %d errors that the other statements would reveal: ask for fewer, a higher density or outlines", planted)
}

// witnesses finds the triangles that would reveal an error.
type witnesses struct {
	statements []Statement
	about      [][]int32 // for each region, its statements
	byPair     map[[2]int32]int32
	sworn      []bool // statements that must stay true
}

func newWitnesses(statements []Statement) *witnesses {
	w := &witnesses{statements: statements, byPair: make(map[[2]int32]int32, len(statements)), sworn: make([]bool, len(statements))}
	for i, s := range statements {
		for int(max(s.A, s.B)) >= len(w.about) {
			w.about = append(w.about, nil)
		}
		w.about[s.A], w.about[s.B] = append(w.about[s.A], int32(i)), append(w.about[s.B], int32(i))
		w.byPair[unordered(s.A, s.B)] = int32(i)
	}
	return w
}

func unordered(a, b int32) [2]int32 { return [2]int32{min(a, b), max(a, b)} }

// refute returns the relations that one pair of true statements rules out for
// statement i, and swears that pair in. It takes the pair that rules out most.
func (w *witnesses) refute(i int) calculus.Set {
	if w.sworn[i] {
		return 0
	}
	s := w.statements[i]
	var refuted calculus.Set
	var pair [2]int32
	for _, first := range w.about[s.A] {
		via, toVia := w.statements[first].seenFrom(s.A)
		second, ok := w.byPair[unordered(via, s.B)]
		if !ok || w.statements[first].Wrong() || w.statements[second].Wrong() {
			continue
		}
		_, fromVia := w.statements[second].seenFrom(via)
		if out := calculus.Any &^ calculus.RCC8.Compose(toVia, fromVia); out.Len() > refuted.Len() {
			refuted, pair = out, [2]int32{first, second}
		}
	}
	if refuted != 0 {
		w.sworn[pair[0]], w.sworn[pair[1]] = true, true
	}
	return refuted
}

// seenFrom returns the other region of a statement, and the true relation to it.
func (s Statement) seenFrom(region int32) (int32, calculus.Set) {
	if region == s.A {
		return s.B, s.True
	}
	return s.A, calculus.RCC8.Converse(s.True)
}
