package network

import (
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
)

// Core returns the positions of a minimal conflicting subset of inconsistent
// constraints: without any one of them, the others can hold. If the budget runs
// out, the subset still conflicts but may not be minimal.
func Core(c *calculus.Calculus, constraints []Constraint, b *Budget) []int {
	return Shrink(len(constraints), func(subset []int) bool {
		chosen := make([]Constraint, len(subset))
		for i, at := range subset {
			chosen[i] = constraints[at]
		}
		return Compact(c, chosen).Solve(b) == Inconsistent
	})
}

// Compact returns the network of just the nodes that the constraints mention,
// numbered in order of appearance.
func Compact(c *calculus.Calculus, constraints []Constraint) *Network {
	numbers := map[int]int{}
	renumbered := make([]Constraint, len(constraints))
	for i, k := range constraints {
		for _, node := range [2]int{k.A, k.B} {
			if _, ok := numbers[node]; !ok {
				numbers[node] = len(numbers)
			}
		}
		renumbered[i] = Constraint{numbers[k.A], numbers[k.B], k.Set}
	}
	return New(c, len(numbers), renumbered...)
}

// Shrink returns a minimal subset of 0..n-1 that fails, given that the whole
// does and that adding to a failing subset keeps it failing. It favours low
// numbers. It tries to drop halves, then quarters and so on, so a small answer
// among many candidates takes few tests.
func Shrink(n int, fails func(subset []int) bool) []int {
	kept := make([]int, n)
	for i := range kept {
		kept[i] = i
	}
	for chunk := n; chunk > 1; {
		chunk = (min(chunk, len(kept)) + 1) / 2
		for end := len(kept); end > 0; end -= chunk {
			if trial := slices.Concat(kept[:max(0, end-chunk)], kept[end:]); len(trial) > 0 && fails(trial) {
				kept = trial
			}
		}
	}
	return kept
}
