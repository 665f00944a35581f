package generate

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/merestone/merestone/reasoner/calculus"
)

var defaultMix = map[calculus.Set]float64{
	calculus.DC: 39, calculus.EC: 15, calculus.PO: 17, calculus.EQ: 1,
	calculus.TPP: 7, calculus.TPPi: 7, calculus.NTPP: 7, calculus.NTPPi: 7,
}

// A census counts pairs by base relation, in bit order. TPPi and NTPPi count as
// their converses, since a pair has no direction until it is stated.
type census [8]int

var censusSlot = [8]int{0, 1, 2, 3, 4, 3, 4, 7}

func slot(base calculus.Set) int { return censusSlot[bits.TrailingZeros16(uint16(base))&7] }

// An arrangement is rectangles on a coarse grid, on their way to a mix.
type arrangement struct {
	regions      []rectangle
	side         int32
	have, wanted census
	random       *rand.Rand
}

// arrange draws n rectangles whose pairs come near a mix. It moves one at a
// time, and keeps a move unless that takes the census farther from the mix than
// a threshold, which falls to 0. Integers alone decide, so that every machine
// draws the same scene.
func arrange(n int, mix map[calculus.Set]float64, random *rand.Rand) []rectangle {
	a := arrangement{side: 6 + 3*int32(math.Sqrt(float64(n))), random: random}
	total := 0.0
	for base := range calculus.Any.Bases() {
		total += mix[base]
	}
	for base := range calculus.Any.Bases() {
		a.wanted[slot(base)] += int(math.Ceil(mix[base] / total * float64(n*(n-1)/2)))
	}
	for i := range n {
		a.regions = append(a.regions, a.anywhere())
		a.count(&a.have, i, a.regions[i], 1)
	}
	moves := 20_000 + 60*n
	for move := range moves {
		// Each relation's goal was rounded up, so a few pairs' difference remains.
		if move > 4*n && a.distance(&a.have) < 8+min(n, n*n/2000) {
			break
		}
		i := random.IntN(n)
		moved, after := a.varied(a.regions[i]), a.have
		a.count(&after, i, a.regions[i], -1)
		a.count(&after, i, moved, 1)
		if threshold := (1 + n/16) * (moves*3/4 - move) / moves; a.distance(&after) <= a.distance(&a.have)+max(0, threshold) {
			a.regions[i], a.have = moved, after
		}
	}
	for i, r := range a.regions {
		a.regions[i] = rectangle{r.x0 * tile, r.y0 * tile, r.x1 * tile, r.y1 * tile}
	}
	return a.regions
}

// count adds to a census, or takes from it, the pairs that region i has at r.
func (a *arrangement) count(c *census, i int, r rectangle, sign int) {
	for j, other := range a.regions {
		if j != i {
			c[slot(r.relation(other))] += sign
		}
	}
}

// distance returns how many pairs a census is from the mix. A relation that is
// wanted and absent, or unwanted and present, weighs as much as a region's pairs.
func (a *arrangement) distance(c *census) int {
	sum := 0
	for i, wanted := range a.wanted {
		sum += max(c[i]-wanted, wanted-c[i])
		if (wanted > 0) != (c[i] > 0) {
			sum += 8 + len(a.regions)
		}
	}
	return sum
}

func (a *arrangement) anywhere() rectangle {
	size := 1 + a.random.Int32N(a.side)
	width, height := 1+a.random.Int32N(size), 1+a.random.Int32N(size)
	x, y := a.random.Int32N(a.side-width+1), a.random.Int32N(a.side-height+1)
	return rectangle{x, y, x + width, y + height}
}

// varied proposes another position for r. Chance alone seldom makes sides
// coincide, so most proposals borrow from another region.
func (a *arrangement) varied(r rectangle) rectangle {
	for {
		v, other := r, a.regions[a.random.IntN(len(a.regions))]
		k := a.random.IntN(4)
		side := [4]*int32{&v.x0, &v.y0, &v.x1, &v.y1}[k]
		switch a.random.IntN(8) {
		case 0:
			v = a.anywhere()
		case 1:
			v = other
		case 2:
			v = other
			*side = a.random.Int32N(a.side + 1)
		case 3:
			v = rectangle{other.x0 + 1, other.y0 + 1, other.x1 - 1, other.y1 - 1}
		case 4:
			*side = a.random.Int32N(a.side + 1)
		default:
			*side = [4]int32{other.x0, other.y0, other.x1, other.y1}[k%2+2*a.random.IntN(2)]
		}
		if v.x0 < v.x1 && v.y0 < v.y1 {
			return v
		}
	}
}
