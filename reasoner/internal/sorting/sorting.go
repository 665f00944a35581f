// Package sorting is one stable sort for every type. The sorts of package slices
// are compiled anew for each, at some 7 kB of download apiece.
package sorting

import (
	"iter"
	"slices"
)

// By sorts items in place, and keeps equal ones in their order.
func By[T any](items []T, compare func(a, b T) int) {
	if len(items) < 2 {
		return
	}
	unsorted := slices.Clone(items)
	for to, from := range permutation(len(items), func(i, j int32) int { return compare(items[i], items[j]) }) {
		items[to] = unsorted[from]
	}
}

// Collect returns the items of a sequence, sorted as by [By].
func Collect[T any](sequence iter.Seq[T], compare func(a, b T) int) []T {
	items := slices.Collect(sequence)
	By(items, compare)
	return items
}

func permutation(n int, compare func(i, j int32) int) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int {
		if by := compare(i, j); by != 0 {
			return by
		}
		return int(i - j)
	})
	return order
}
