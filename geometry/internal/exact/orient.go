// Package exact holds the geometric predicates on which every topological
// decision rests. Each tries floating point first and falls back on exact
// arithmetic when rounding could have changed the sign, so each is right for
// all finite input.
//
// Products are wrapped in float64(...) throughout: the conversion forbids the
// compiler to fuse them into a multiply-add, which the error bounds exclude.
package exact

import (
	"math"
	"math/big"

	"github.com/paulmach/orb"
)

const (
	// Two differences, a product and a subtraction each round by at most
	// u = 2^-53, so a determinant l-r is off by under (3u+16u²)(|l|+|r|).
	orientError = 4 * 0x1p-53
	// A product that underflows is off by 2^-1075, far less than this.
	underflow = 0x1p-1000
)

// Orient returns 1 if c lies left of the line from a to b, -1 if it lies
// right, and 0 if the three are collinear. Its laws:
//
//	Orient(a, b, c) == Orient(b, c, a) == -Orient(b, a, c)
//	Orient(a, a, c) == 0
func Orient(a, b, c orb.Point) int {
	return orient(a[0], a[1], b[0], b[1], c[0], c[1])
}

// orient takes scalars because Go keeps those in registers, and arrays not.
func orient(ax, ay, bx, by, cx, cy float64) int {
	l, r := float64((bx-ax)*(cy-ay)), float64((by-ay)*(cx-ax))
	bound := float64(orientError*(math.Abs(l)+math.Abs(r))) + underflow
	switch det := l - r; {
	case det > bound:
		return 1
	case det < -bound:
		return -1
	case (ax == bx || ay == cy) && (ay == by || ax == cx), bx == cx && by == cy:
		return 0
	}
	a, b, c := orb.Point{ax, ay}, orb.Point{bx, by}, orb.Point{cx, cy}
	if moderate(a) && moderate(b) && moderate(c) {
		return compare(determinant(a, b, c), 0)
	}
	return rationalDeterminant(rational(a), rational(b), rational(c)).Sign()
}

// RingOrientation returns the sign of a closed ring's area: 1 if it runs
// anticlockwise, -1 if clockwise, and 0 if it encloses nothing on balance.
func RingOrientation(ring []orb.Point) int {
	var sum, size float64
	x, y := ring[0][0], ring[0][1]
	var px, py float64
	for i := 1; i < len(ring); i++ {
		qx, qy := ring[i][0]-x, ring[i][1]-y
		l, r := float64(px*qy), float64(py*qx)
		sum += l - r
		size += math.Abs(l) + math.Abs(r)
		px, py = qx, qy
	}
	// Each term is off by orientError of its size, and each addition by u.
	if math.Abs(sum) > float64(len(ring)+4)*0x1p-52*size+underflow {
		return compare(sum, 0)
	}
	area, origin := new(big.Rat), rational(ring[0])
	for i := 2; i < len(ring)-1; i++ {
		if Orient(ring[0], ring[i-1], ring[i]) != 0 {
			area.Add(area, rationalDeterminant(origin, rational(ring[i-1]), rational(ring[i])))
		}
	}
	return area.Sign()
}

func compare(a, b float64) int {
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// moderate reports whether products of p's coordinates, and their rounding
// errors, are safe from overflow and underflow.
func moderate(p orb.Point) bool {
	x, y := math.Abs(p[0]), math.Abs(p[1])
	return x < 0x1p400 && y < 0x1p400 && (x > 0x1p-400 || x == 0) && (y > 0x1p-400 || y == 0)
}

// determinant returns twice the signed area of a triangle of moderate points,
// with the right sign and a relative error under 2^-48. It adds the six
// products without loss, as a sum of non-overlapping floats (Shewchuk 1997).
func determinant(a, b, c orb.Point) float64 {
	var parts [12]float64
	n := 0
	for _, f := range [6][2]float64{
		{a[0], b[1]}, {-a[0], c[1]}, {b[0], c[1]}, {-b[0], a[1]}, {c[0], a[1]}, {-c[0], b[1]},
	} {
		product, lost := twoProduct(f[0], f[1])
		n = grow(&parts, n, lost)
		n = grow(&parts, n, product)
	}
	sum := 0.0
	for n > 0 {
		n--
		sum += parts[n]
	}
	return sum
}

// grow adds x to the n parts, smallest first, and returns their new number.
func grow(parts *[12]float64, n int, x float64) int {
	if x == 0 {
		return n
	}
	kept := 0
	for _, part := range parts[:n] {
		sum := x + part
		virtual := sum - x
		if lost := (x - (sum - virtual)) + (part - virtual); lost != 0 {
			parts[kept] = lost
			kept++
		}
		x = sum
	}
	if x != 0 {
		parts[kept] = x
		kept++
	}
	return kept
}

// twoProduct returns a*b and what rounding lost of it. It splits the factors
// (Dekker 1971), because WebAssembly has no fused multiply-add.
func twoProduct(a, b float64) (product, lost float64) {
	product = float64(a * b)
	ah, al := halves(a)
	bh, bl := halves(b)
	return product, float64(al*bl) - (((product - float64(ah*bh)) - float64(al*bh)) - float64(ah*bl))
}

func halves(a float64) (high, low float64) {
	c := float64((1<<27 + 1) * a)
	high = c - (c - a)
	return high, a - high
}

type rationalPoint [2]*big.Rat

func rational(p orb.Point) rationalPoint {
	return rationalPoint{new(big.Rat).SetFloat64(p[0]), new(big.Rat).SetFloat64(p[1])}
}

func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

func rationalDeterminant(a, b, c rationalPoint) *big.Rat {
	return minus(times(minus(b[0], a[0]), minus(c[1], a[1])), times(minus(b[1], a[1]), minus(c[0], a[0])))
}
