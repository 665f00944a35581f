package exact_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/merestone/merestone/geometry/internal/exact"
	"github.com/paulmach/orb"
)

// slowOrient works in floats so wide that nothing is rounded.
func slowOrient(a, b, c orb.Point) int {
	minus := func(x, y float64) *big.Float {
		return new(big.Float).SetPrec(5000).Sub(big.NewFloat(x), big.NewFloat(y))
	}
	l, r := minus(b[0], a[0]), minus(b[1], a[1])
	return l.Mul(l, minus(c[1], a[1])).Cmp(r.Mul(r, minus(c[0], a[0])))
}

func TestOrientNearALine(t *testing.T) {
	random, fooled := rand.New(rand.NewPCG(1, 0)), 0
	for i := range 6000 {
		scale := []int{0, 0, 30, 600, -600, -1040}[i%6]
		point := func() orb.Point {
			return orb.Point{math.Ldexp(random.NormFloat64(), scale), math.Ldexp(random.NormFloat64(), scale)}
		}
		a, b, along := point(), point(), 3*random.Float64()
		c := orb.Point{a[0] + along*(b[0]-a[0]), a[1] + along*(b[1]-a[1])}
		want := slowOrient(a, b, c)
		if exact.Orient(a, b, c) != want || exact.Orient(b, c, a) != want || exact.Orient(b, a, c) != -want || exact.Orient(a, a, c) != 0 {
			t.Fatalf("Orient(%v, %v, %v) or one of its laws fails; want %d", a, b, c, want)
		}
		if got := exact.RingOrientation([]orb.Point{a, b, c, a}); got != want {
			t.Fatalf("the ring %v, %v, %v has the orientation %d, want %d", a, b, c, got, want)
		}
		if plain := float64((b[0]-a[0])*(c[1]-a[1])) - float64((b[1]-a[1])*(c[0]-a[0])); scale == 0 && want != 0 && plain*float64(want) <= 0 {
			fooled++
		}
	}
	if fooled < 100 {
		t.Errorf("only %d cases were too hard for plain floats", fooled)
	}
}

func TestACrossingThatFloatsCannotHold(t *testing.T) {
	p := exact.Crossing(orb.Point{0, 0}, orb.Point{1, 1}, orb.Point{0, 1}, orb.Point{1, -1}) // at ⅓, ⅓
	const below = 1.0 / 3
	if p.Compare(0, below) != 1 || p.Compare(1, math.Nextafter(below, 1)) != -1 || p.Is(orb.Point{below, below}) {
		t.Errorf("%v is not placed strictly between its neighbouring floats", p.Near)
	}
	if p.Side(orb.Point{1, 0}, orb.Point{-1, 1}) != 0 || p.Side(orb.Point{0, below}, orb.Point{1, below}) != 1 {
		t.Error("the crossing is on the wrong side of a line")
	}
}
