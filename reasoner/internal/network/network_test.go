package network_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/merestone/merestone/reasoner/calculus"
	. "github.com/merestone/merestone/reasoner/internal/network"
	"github.com/merestone/merestone/reasoner/internal/networktest"
)

var calculi = []*calculus.Calculus{calculus.RCC8, calculus.RCC5, calculus.Direction, calculus.Size}

func TestVerdictsAreThoseOfGQR(t *testing.T) {
	for name, count := range map[string]int{"horn": 2000, "general": 600, "hard": 30} {
		problems, want := networktest.Problems(t, name+".csp"), networktest.Verdicts(t, name+".expected")
		if len(problems) != count {
			t.Fatalf("%s has %d networks, want %d", name, len(problems), count)
		}
		for _, p := range problems {
			got := New(calculus.RCC8, p.Nodes, p.Constraints...).Solve(&Budget{})
			if got == Undecided || (got == Consistent) != want[p.Name] {
				t.Errorf("%s: outcome %v, want consistent = %v", p.Name, got, want[p.Name])
			}
		}
	}
}

func TestMinimalLabelsAreThoseOfGQR(t *testing.T) {
	want := networktest.Problems(t, "minimal.expected")
	for i, p := range networktest.Problems(t, "minimal.csp") {
		got, outcome := New(calculus.RCC8, p.Nodes, p.Constraints...).Minimal(&Budget{})
		if outcome != Consistent || !sameLabels(got, New(calculus.RCC8, want[i].Nodes, want[i].Constraints...)) {
			t.Errorf("%s: outcome %v, or labels differ", p.Name, outcome)
		}
	}
}

func sameLabels(m, n *Network) bool {
	for a := range m.Len() {
		for b := range m.Len() {
			if m.Label(a, b) != n.Label(a, b) {
				return false
			}
		}
	}
	return true
}

func TestTractableClassesAreClosedAndOfTheKnownSize(t *testing.T) {
	for c, size := range map[*calculus.Calculus]int{calculus.RCC8: 148, calculus.RCC5: 28} {
		class := Tractable(c)
		if len(class) != size {
			t.Errorf("%s: %d relations, want %d", c.Name(), len(class), size)
		}
		for _, r := range class {
			for _, s := range class {
				for _, made := range []calculus.Set{r & s, c.Compose(r, s), c.Converse(r)} {
					if !slices.Contains(class, made) {
						t.Fatalf("%s and %s lead out of the class", c.Format(r), c.Format(s))
					}
				}
			}
		}
	}
}

func randomConstraints(r *rand.Rand, c *calculus.Calculus, nodes int) []Constraint {
	var constraints []Constraint
	for a := range nodes {
		for b := range a {
			if s := calculus.Set(r.Uint32()&r.Uint32()) & c.All(); s != 0 {
				constraints = append(constraints, Constraint{A: a, B: b, Set: s})
			}
		}
	}
	return constraints
}

// enumerate tries every choice of base relations.
func enumerate(c *calculus.Calculus, n *Network) bool {
	if !networktest.Close(c, n) {
		return false
	}
	for a := range n.Len() {
		for b := range a {
			if n.Label(a, b).Len() == 1 {
				continue
			}
			for base := range n.Label(a, b).Bases() {
				trial := n.Clone()
				if trial.Constrain(a, b, base); enumerate(c, trial) {
					return true
				}
			}
			return false
		}
	}
	return true
}

func TestSearchAgreesWithEnumeration(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 1200 {
		c, nodes := calculi[i%len(calculi)], 3+r.IntN(4)
		constraints := randomConstraints(r, c, nodes)
		n := New(c, nodes, constraints...)

		fast, plain := n.Clone(), n.Clone()
		if ok := fast.Close(); ok != networktest.Close(c, plain) || ok && !sameLabels(fast, plain) {
			t.Fatalf("%s %v: the closures differ", c.Name(), constraints)
		}
		witness, outcome := n.Scenario(&Budget{})
		if outcome == Undecided || (outcome == Consistent) != enumerate(c, n.Clone()) {
			t.Fatalf("%s %v: outcome %v", c.Name(), constraints, outcome)
		}
		if outcome == Consistent {
			checkWitness(t, c, n, witness)
		} else {
			checkCore(t, c, constraints)
		}
	}
}

func checkWitness(t *testing.T, c *calculus.Calculus, n, witness *Network) {
	for a := range n.Len() {
		for b := range n.Len() {
			if s := witness.Label(a, b); s.Len() != 1 || !s.Implies(n.Label(a, b)) {
				t.Fatalf("witness has %s where %s is allowed", c.Format(s), c.Format(n.Label(a, b)))
			}
		}
	}
	if !networktest.Close(c, witness) {
		t.Fatal("the witness is not closed")
	}
}

func checkCore(t *testing.T, c *calculus.Calculus, constraints []Constraint) {
	var core []Constraint
	for _, i := range Core(c, constraints, &Budget{}) {
		core = append(core, constraints[i])
	}
	if enumerate(c, Compact(c, core)) {
		t.Fatalf("the core %v can hold", core)
	}
	for i := range core {
		if !enumerate(c, Compact(c, slices.Delete(slices.Clone(core), i, i+1))) {
			t.Fatalf("the core %v does not need constraint %d", core, i)
		}
	}
}

func TestOutOfBudgetIsUndecidedAndNeverAGuess(t *testing.T) {
	want := networktest.Verdicts(t, "general.expected")
	undecided := 0
	for i, p := range networktest.Problems(t, "general.csp") {
		got := New(calculus.RCC8, p.Nodes, p.Constraints...).Solve(&Budget{Limit: int64(1 + 37*i)})
		if got == Undecided {
			undecided++
		} else if (got == Consistent) != want[p.Name] {
			t.Errorf("%s: wrong outcome %v", p.Name, got)
		}
	}
	if undecided == 0 {
		t.Error("no search ran out of budget")
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	n := New(calculus.RCC8, 3, Constraint{A: 0, B: 1, Set: calculus.DC | calculus.EQ})
	if got := n.Solve(&Budget{Context: ctx}); got != Undecided {
		t.Errorf("outcome %v, want undecided", got)
	}
}

func BenchmarkHard(b *testing.B) {
	problems := networktest.Problems(b, "hard.csp")
	for b.Loop() {
		for _, p := range problems {
			New(calculus.RCC8, p.Nodes, p.Constraints...).Solve(&Budget{})
		}
	}
}
