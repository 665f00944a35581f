package generate

import "github.com/merestone/merestone/reasoner/calculus"

// A rectangle is a closed region with x0 < x1 and y0 < y1.
type rectangle struct{ x0, y0, x1, y1 int32 }

// tile is the usual width of the smallest regions.
const tile = 1000

func (a rectangle) relation(b rectangle) calculus.Set {
	switch overlap := min(min(a.x1, b.x1)-max(a.x0, b.x0), min(a.y1, b.y1)-max(a.y0, b.y0)); {
	case overlap < 0:
		return calculus.DC
	case overlap == 0:
		return calculus.EC
	case a == b:
		return calculus.EQ
	}
	switch inside, around := a.margin(b), b.margin(a); {
	case inside > 0:
		return calculus.NTPP
	case inside == 0:
		return calculus.TPP
	case around > 0:
		return calculus.NTPPi
	case around == 0:
		return calculus.TPPi
	}
	return calculus.PO
}

// margin returns the least room that a leaves inside b: negative if it sticks out.
func (a rectangle) margin(b rectangle) int32 {
	return min(a.x0-b.x0, a.y0-b.y0, b.x1-a.x1, b.y1-a.y1)
}
