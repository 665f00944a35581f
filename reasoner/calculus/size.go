package calculus

// The base relations of [Size].
const (
	Smaller Set = 1 << iota
	SameSize
	Larger
)

// Size compares areas. It is the point algebra.
var Size = define("size", "smallerThan sameSizeAs largerThan", SameSize,
	func(s Set) Set { return 1 << (2 - s.index()) },
	func(a, b Set) Set {
		switch {
		case a == SameSize:
			return b
		case b == SameSize || a == b:
			return a
		}
		return Smaller | SameSize | Larger
	})
