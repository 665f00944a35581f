package exact

import (
	"math"
	"math/big"

	"github.com/paulmach/orb"
)

// Point is a vertex, or the point where two segments cross. A crossing is kept
// as its two segments, so that questions about it have exact answers although
// floats cannot hold its coordinates.
type Point struct {
	Near     orb.Point // the coordinates, rounded
	Slack    orb.Point // how far each may lie from the true one
	segments *[4]orb.Point
}

// Vertex returns the point p.
func Vertex(p orb.Point) Point { return Point{Near: p} }

// Crossing returns the point where the segments ab and cd cross. Each must
// have its ends strictly on opposite sides of the other.
func Crossing(a, b, c, d orb.Point) Point {
	p := Point{segments: &[4]orb.Point{a, b, c, d}}
	if moderate(a) && moderate(b) && moderate(c) && moderate(d) {
		// The determinants differ in sign, so nothing cancels: t is good to
		// 2^-46, and a coordinate to 2^-45 of the sizes that enter it.
		da, db := determinant(c, d, a), determinant(c, d, b)
		t := da / (da - db)
		p.Near = orb.Point{a[0] + t*(b[0]-a[0]), a[1] + t*(b[1]-a[1])}
	} else {
		for axis, v := range p.rational() {
			p.Near[axis], _ = v.Float64()
		}
	}
	for axis := range 2 {
		switch {
		case a[axis] == b[axis]:
			p.Near[axis] = a[axis]
		case c[axis] == d[axis]:
			p.Near[axis] = c[axis]
		default:
			p.Slack[axis] = 0x1p-44*math.Abs(a[axis]) + 0x1p-44*math.Abs(b[axis]) + underflow
		}
	}
	return p
}

// IsVertex reports whether p was made by Vertex.
func (p *Point) IsVertex() bool { return p.segments == nil }

// Compare returns the sign of p's coordinate on an axis, less v.
func (p *Point) Compare(axis int, v float64) int {
	if slack := p.Slack[axis]; slack == 0 || math.Abs(p.Near[axis]-v) > slack {
		return compare(p.Near[axis], v)
	}
	return p.rational()[axis].Cmp(new(big.Rat).SetFloat64(v))
}

// Is reports whether p is q.
func (p *Point) Is(q orb.Point) bool {
	return p.Compare(0, q[0]) == 0 && p.Compare(1, q[1]) == 0
}

// Side is Orient(a, b, p).
func (p *Point) Side(a, b orb.Point) int {
	if p.Slack[0] == 0 && p.Slack[1] == 0 {
		return Orient(a, b, p.Near)
	}
	for i, end := range p.segments {
		if end == a && p.segments[i^1] == b {
			return 0
		}
	}
	dx, dy := b[0]-a[0], b[1]-a[1]
	l, r := float64(dx*(p.Near[1]-a[1])), float64(dy*(p.Near[0]-a[0]))
	// The slack moves the determinant by at most this; 2 covers its rounding.
	moved := 2 * (math.Abs(dx)*p.Slack[1] + math.Abs(dy)*p.Slack[0])
	if math.Abs(l-r) > orientError*(math.Abs(l)+math.Abs(r))+moved+underflow {
		return compare(l, r)
	}
	return rationalDeterminant(rational(a), rational(b), p.rational()).Sign()
}

func (p *Point) rational() rationalPoint {
	s := p.segments
	a, b, c, d := rational(s[0]), rational(s[1]), rational(s[2]), rational(s[3])
	da, db := rationalDeterminant(c, d, a), rationalDeterminant(c, d, b)
	t := new(big.Rat).Quo(da, minus(da, db))
	return rationalPoint{minus(a[0], times(t, minus(a[0], b[0]))), minus(a[1], times(t, minus(a[1], b[1])))}
}
