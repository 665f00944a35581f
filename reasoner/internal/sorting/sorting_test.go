package sorting

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestByEqualsTheLibrarysStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	byTens := func(a, b int) int { return a/10 - b/10 }
	for n := range 100 {
		items := random.Perm(n)
		want := slices.SortedStableFunc(slices.Values(items), byTens)
		if By(items, byTens); !slices.Equal(items, want) {
			t.Fatalf("got %v, want %v", items, want)
		}
	}
}
