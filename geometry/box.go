package geometry

import (
	"math"

	"github.com/paulmach/orb"
)

// box is a closed rectangle. Unlike orb.Bound it has no arrays, so the
// compiler keeps it in registers.
type box struct{ x0, y0, x1, y1 float64 }

var (
	nowhere    = box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	everywhere = box{math.Inf(-1), math.Inf(-1), math.Inf(1), math.Inf(1)}
)

// lesser and greater stand in for min and max, whose care for NaN and signed
// zeros costs a function call in WebAssembly.
func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

func boxOf(points []orb.Point) box {
	b := nowhere
	for i := range points {
		x, y := points[i][0], points[i][1]
		b = box{lesser(b.x0, x), lesser(b.y0, y), greater(b.x1, x), greater(b.y1, y)}
	}
	return b
}

func pointBox(p orb.Point) box { return box{p[0], p[1], p[0], p[1]} }

func edgeBox(p, q *orb.Point) box {
	b := box{p[0], p[1], q[0], q[1]}
	if b.x1 < b.x0 {
		b.x0, b.x1 = b.x1, b.x0
	}
	if b.y1 < b.y0 {
		b.y0, b.y1 = b.y1, b.y0
	}
	return b
}

func (b box) empty() bool { return b.x0 > b.x1 || b.y0 > b.y1 }

// bit makes a number of a test, so that several need only one branch. In Go's
// WebAssembly a branch taken is a jump through a table.
func bit(test bool) uint {
	if test {
		return 1
	}
	return 0
}

func (b box) meets(c box) bool {
	return bit(b.x0 <= c.x1)&bit(c.x0 <= b.x1)&bit(b.y0 <= c.y1)&bit(c.y0 <= b.y1) != 0
}

// beyond returns a bit for each side of the box that p lies beyond. An edge
// whose ends have a bit in common misses the box.
func (b box) beyond(p *orb.Point) uint {
	return bit(p[0] < b.x0) | bit(p[0] > b.x1)<<1 | bit(p[1] < b.y0)<<2 | bit(p[1] > b.y1)<<3
}

func (b box) covers(c box) bool {
	return b.x0 <= c.x0 && c.x1 <= b.x1 && b.y0 <= c.y0 && c.y1 <= b.y1
}

func (b box) has(p orb.Point) bool { return b.covers(pointBox(p)) }

func (b box) union(c box) box {
	return box{lesser(b.x0, c.x0), lesser(b.y0, c.y0), greater(b.x1, c.x1), greater(b.y1, c.y1)}
}

func (b box) intersection(c box) box {
	return box{greater(b.x0, c.x0), greater(b.y0, c.y0), lesser(b.x1, c.x1), lesser(b.y1, c.y1)}
}

func (b box) padded(dx, dy float64) box { return box{b.x0 - dx, b.y0 - dy, b.x1 + dx, b.y1 + dy} }

func (b box) shifted(dx float64) box { return box{b.x0 + dx, b.y0, b.x1 + dx, b.y1} }

// gaps returns how far apart two boxes are on each axis.
func (b box) gaps(c box) (dx, dy float64) {
	return greater(0, greater(b.x0-c.x1, c.x0-b.x1)), greater(0, greater(b.y0-c.y1, c.y0-b.y1))
}

func (b box) girth() float64 { return b.x1 - b.x0 + b.y1 - b.y0 }

// latitude returns the box's greatest distance from the equator.
func (b box) latitude() float64 { return greater(-b.y0, b.y1) }

// magnitude returns the size of the box's largest coordinate.
func (b box) magnitude() float64 { return greater(greater(-b.x0, b.x1), b.latitude()) }

func (b box) bound() orb.Bound {
	return orb.Bound{Min: orb.Point{b.x0, b.y0}, Max: orb.Point{b.x1, b.y1}}
}
