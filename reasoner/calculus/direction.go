package calculus

// The base relations of [Direction], clockwise. North, said of (a, b), means
// that a's centroid lies in the 45° cone that opens northwards from b's. A
// cone includes its anticlockwise edge and not its clockwise one.
const (
	North Set = 1 << iota
	NorthEast
	East
	SouthEast
	South
	SouthWest
	West
	NorthWest
	SamePosition
)

// Direction is the cone-shaped direction calculus, CSD-9.
var Direction = define("CSD-9", "N NE E SE S SW W NW SAME", SamePosition,
	func(s Set) Set { return turn(s, 4) }, addCones)

// turn rotates a base direction clockwise by a number of cones.
func turn(s Set, steps int) Set {
	if s == SamePosition {
		return s
	}
	return 1 << ((s.index() + steps) % 8)
}

// addCones returns where the sum of a vector in cone a and one in cone b can
// point. Positive sums of two vectors less than a half turn apart fill the
// angle between them; vectors of opposite cones can cancel, or miss doing so
// on any side.
func addCones(a, b Set) Set {
	switch {
	case a == SamePosition:
		return b
	case b == SamePosition:
		return a
	case b == turn(a, 4):
		return SamePosition<<1 - 1
	case (b.index()-a.index()+8)%8 > 4:
		a, b = b, a
	}
	sum := b
	for ; a != b; a = turn(a, 1) {
		sum |= a
	}
	return sum
}
