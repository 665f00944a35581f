package triples

import (
	"math/rand/v2"
	"testing"
)

func TestTableMatchesAMap(t *testing.T) {
	random, table, model := rand.New(rand.NewPCG(1, 2)), NewTable(2), map[[2]ID]bool{}
	for step := range 20_000 {
		tuple := [2]ID{1 + ID(random.IntN(9)), 1 + ID(random.IntN(9))}
		row, found := table.Find(tuple[:])
		if found != model[tuple] {
			t.Fatalf("step %d: %v is found: %v", step, tuple, found)
		}
		if model[tuple] = !found; found {
			table.Remove(row)
		} else {
			table.Add(tuple[:])
		}
		if step%1000 == 0 {
			table = table.Clone()
		}
		pattern, matches := []ID{ID(random.IntN(4)), ID(random.IntN(4))}, map[[2]ID]int{}
		table.Match(pattern, func(row int32) bool {
			matches[[2]ID(table.Tuple(row))]++
			return true
		})
		for tuple, present := range model {
			if want := present && agrees(pattern, tuple[:]); want != (matches[tuple] == 1) || matches[tuple] > 1 {
				t.Fatalf("step %d: %v matches %v %d times", step, pattern, tuple, matches[tuple])
			}
		}
	}
}

func TestPlainNamesSurviveAsIRIs(t *testing.T) {
	for _, name := range []string{"Roath", "Pen-y-lan / Tŷ #2", "100%", "%41", "a:b", "<b>"} {
		if got := LocalName(PlainIRI(name).Value); got != name {
			t.Errorf("%q comes back as %q", name, got)
		}
	}
}
