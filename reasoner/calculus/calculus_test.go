package calculus

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

var calculi = []*Calculus{RCC8, RCC5, Direction, Size}

func set(t *testing.T, c *Calculus, text string) Set {
	t.Helper()
	s, err := c.ParseSet(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Composition distributes over union, so what holds of base relations holds of all.
func TestLaws(t *testing.T) {
	for _, c := range calculi {
		for a := range c.All().Bases() {
			if c.Converse(c.Converse(a)) != a || c.Compose(a, c.Identity()) != a || c.Compose(c.Identity(), a) != a {
				t.Errorf("%s: the converse or the identity fails for %s", c.Name(), c.Format(a))
			}
			for b := range c.All().Bases() {
				if c.Converse(c.Compose(a, b)) != c.Compose(c.Converse(b), c.Converse(a)) {
					t.Errorf("%s: %s∘%s differs read backwards", c.Name(), c.Format(a), c.Format(b))
				}
				for d := range c.All().Bases() {
					if c.Compose(c.Compose(a, b), d) != c.Compose(a, c.Compose(b, d)) {
						t.Errorf("%s: %s∘%s∘%s is not associative", c.Name(), c.Format(a), c.Format(b), c.Format(d))
					}
					if d.Implies(c.Compose(a, b)) != b.Implies(c.Compose(c.Converse(a), d)) {
						t.Errorf("%s: the triangle %s, %s, %s depends on its first corner", c.Name(), c.Format(a), c.Format(b), c.Format(d))
					}
				}
			}
		}
	}
}

func TestOperationsDistributeOverUnion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := rapid.SampledFrom(calculi).Draw(t, "calculus")
		draw := func() Set { return Set(rapid.IntRange(0, int(c.All())).Draw(t, "set")) }
		a, b, d := draw(), draw(), draw()
		if c.Compose(a|b, d) != c.Compose(a, d)|c.Compose(b, d) || c.Compose(d, a|b) != c.Compose(d, a)|c.Compose(d, b) ||
			c.Converse(a|b) != c.Converse(a)|c.Converse(b) || c.Compose(a, 0)|c.Compose(0, a) != 0 {
			t.Fail()
		}
	})
}

// agreesWithSamples checks that the triangles of some things are all and only
// those of the table, and that the converse is what it says.
func agreesWithSamples[T any](t *testing.T, c *Calculus, things []T, relate func(a, b T) Set) {
	relations := make([][]Set, len(things))
	for i, a := range things {
		for _, b := range things {
			if c.Converse(relate(a, b)) != relate(b, a) {
				t.Fatalf("%v is %s of %v, which is %s of it", a, c.Format(relate(a, b)), b, c.Format(relate(b, a)))
			}
			relations[i] = append(relations[i], relate(a, b))
		}
	}
	var seen [16][16]Set
	for _, fromA := range relations {
		for b, ab := range fromA {
			for d, bd := range relations[b] {
				seen[ab.index()][bd.index()] |= fromA[d]
			}
		}
	}
	for r := range c.All().Bases() {
		for s := range c.All().Bases() {
			if got, want := c.Compose(r, s), seen[r.index()][s.index()]; got != want {
				t.Errorf("%s∘%s is %s, but the samples give %s", c.Format(r), c.Format(s), c.Format(got), c.Format(want))
			}
		}
	}
}

// The edges of the cones have irrational slopes, so no two points lie on one.
func TestDirectionsAreThoseOfSampledCones(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	points := make([][2]float64, 70)
	for i := range points {
		points[i] = [2]float64{float64(random.IntN(100)), float64(random.IntN(100))}
	}
	agreesWithSamples(t, Direction, points, func(a, b [2]float64) Set {
		if a == b {
			return SamePosition
		}
		bearing := math.Atan2(a[0]-b[0], a[1]-b[1]) * 180 / math.Pi
		return North << (int(bearing+360+22.5) / 45 % 8)
	})
}

func TestSizesAreThoseOfNumbers(t *testing.T) {
	agreesWithSamples(t, Size, []int{1, 2, 3}, func(a, b int) Set { return [...]Set{Smaller, Smaller, SameSize, Larger, Larger}[a-b+2] })
}

func TestRCC8IsThatOfRectangles(t *testing.T) {
	var rectangles [][4]int // left, bottom, right, top
	for i := range 6 * 6 * 6 * 6 {
		if r := [4]int{i % 6, i / 6 % 6, i / 36 % 6, i / 216}; r[0] < r[2] && r[1] < r[3] {
			rectangles = append(rectangles, r)
		}
	}
	within := func(a, b [4]int) bool { return b[0] <= a[0] && b[1] <= a[1] && a[2] <= b[2] && a[3] <= b[3] }
	agreesWithSamples(t, RCC8, rectangles, func(a, b [4]int) Set {
		in, around, flush := within(a, b), within(b, a), a[0] == b[0] || a[1] == b[1] || a[2] == b[2] || a[3] == b[3]
		switch gap := max(a[0]-b[2], b[0]-a[2], a[1]-b[3], b[1]-a[3]); {
		case gap > 0:
			return DC
		case gap == 0:
			return EC
		case in && around:
			return EQ
		case in && flush:
			return TPP
		case in:
			return NTPP
		case around && flush:
			return TPPi
		case around:
			return NTPPi
		}
		return PO
	})
}

func TestRCC5IsRCC8BlindToBoundaries(t *testing.T) {
	for s := range RCC5.All() + 1 {
		if Coarsen(Refine(s)) != s {
			t.Errorf("%s comes back as %s", RCC5.Format(s), RCC5.Format(Coarsen(Refine(s))))
		}
	}
	if got := RCC8.Format(Refine(Coarsen(EC | TPP))); got != "DC|EC|TPP|NTPP" {
		t.Error(got)
	}
}

func TestHullsAreThe41ConjunctionsOfRCC12(t *testing.T) {
	conjunctions := map[Set]bool{Any: true}
	for _, r := range RCC12() {
		for s := range conjunctions {
			conjunctions[s&r] = true
		}
	}
	if len(conjunctions) != 41+1 || !conjunctions[0] {
		t.Errorf("there are %d with the empty one", len(conjunctions))
	}
	for s := range Any + 1 {
		smallest := Any
		for c := range conjunctions {
			if s.Implies(c) && c.Len() < smallest.Len() {
				smallest = c
			}
		}
		if Hull(s) != smallest || s.Len() == 1 && smallest != s {
			t.Errorf("the hull of %s is %s, want %s", RCC8.Format(s), RCC8.Format(Hull(s)), RCC8.Format(smallest))
		}
	}
}

func TestNamed(t *testing.T) {
	for name, want := range map[string]*Calculus{"RCC-8": RCC8, "rcc8": RCC8, "rcc 5": RCC5, "csd9": Direction, "Direction": Direction, "size": Size, "RCC-23": nil} {
		if got, err := Named(name); got != want || (err != nil) != (want == nil) {
			t.Errorf("%s: got the wrong calculus, or %v", name, err)
		}
	}
}

func TestBasesComeLowestFirst(t *testing.T) {
	if got := slices.Collect(P.Bases()); !slices.Equal(got, []Set{TPP, NTPP, EQ}) {
		t.Error(got)
	}
}
