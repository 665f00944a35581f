package geometry

import "strings"

// cells records which pairs of locations were seen, and in which dimension: bit
// 16·dimension + 4·a + b stands for location a in one shape and b in the other.
type cells uint64

func cell(dimension int, a, b location) cells { return 1 << (uint(dimension)*16 + uint(a)*4 + uint(b)) }

// anyDimension is the cell of a and b in all three dimensions.
func anyDimension(a, b location) cells { return 0x1_0001_0001 << (a*4 + b) }

// transposed exchanges the two shapes, by swapping bits across the diagonal of
// each 2×2 block and then the blocks themselves.
func (c cells) transposed() cells {
	t := (c ^ c>>3) & 0x0a0a_0a0a_0a0a
	c ^= t ^ t<<3
	t = (c ^ c>>6) & 0x00cc_00cc_00cc
	return c ^ t ^ t<<6
}

// against takes the cells of a shape against nothing, and puts them in a
// location of another shape.
func (c cells) against(l location) cells { return c >> exterior << l }

func (c cells) matrix() Matrix {
	const row, column = 0xf000_f000_f000, 0x8888_8888_8888 // of phantom
	c |= c & row >> 4
	c |= c & column >> 1
	return Matrix{c&^(row|column) | cell(2, exterior, exterior)}.reduced()
}

// Matrix is a DE-9IM matrix: the dimension of what the interior, boundary and
// exterior of one shape have in common with those of another. Matrices can be
// compared with ==.
type Matrix struct{ cells cells }

// reduced keeps only the highest dimension of each entry.
func (m Matrix) reduced() Matrix { return Matrix{m.cells &^ (m.cells>>16 | m.cells>>32)} }

// entry returns the dimension of an entry, or -1 if it is empty.
func (m Matrix) entry(a, b location) int {
	dimension := 2
	for dimension >= 0 && m.cells&cell(dimension, a, b) == 0 {
		dimension--
	}
	return dimension
}

func (m Matrix) has(a, b location) bool { return m.cells&anyDimension(a, b) != 0 }

// dimensions returns those of the two shapes.
func (m Matrix) dimensions() (a, b int) {
	a, b = -1, -1
	for l := interior; l <= exterior; l++ {
		a, b = max(a, m.entry(interior, l)), max(b, m.entry(l, interior))
	}
	return a, b
}

// String returns the nine entries row by row, as in "212101212".
func (m Matrix) String() string {
	var text [9]byte
	for i := range text {
		text[i] = "F012"[m.entry(location(i/3), location(i%3))+1]
	}
	return string(text[:])
}

// Matches reports whether the matrix fits a pattern of nine characters: T for
// any dimension, F for none, * for anything, or 0, 1 or 2. A malformed pattern
// fits nothing.
func (m Matrix) Matches(pattern string) bool {
	if len(pattern) != 9 {
		return false
	}
	for i := range 9 {
		fits := [...]string{"*Ff", "*Tt0", "*Tt1", "*Tt2"}[m.entry(location(i/3), location(i%3))+1]
		if strings.IndexByte(fits, pattern[i]) < 0 {
			return false
		}
	}
	return true
}

// Transpose returns the matrix of the same shapes in the other order.
func (m Matrix) Transpose() Matrix { return Matrix{m.cells.transposed()} }

// Intersects reports whether the shapes have a point in common.
func (m Matrix) Intersects() bool {
	return m.has(interior, interior) || m.has(interior, boundary) || m.has(boundary, interior) || m.has(boundary, boundary)
}

// Disjoint reports whether the shapes have no point in common.
func (m Matrix) Disjoint() bool { return !m.Intersects() }

// Touches reports whether the shapes meet but their interiors do not.
func (m Matrix) Touches() bool { return m.Intersects() && !m.has(interior, interior) }

// sticksOut reports whether the first shape has a point outside the second.
func (m Matrix) sticksOut() bool { return m.has(interior, exterior) || m.has(boundary, exterior) }

// CoveredBy reports whether the first shape has points, and all in the second.
func (m Matrix) CoveredBy() bool { return m.Intersects() && !m.sticksOut() }

// Covers is the converse of CoveredBy.
func (m Matrix) Covers() bool { return m.Transpose().CoveredBy() }

// Within is CoveredBy, but false for a shape that lies wholly on the boundary
// of the other.
func (m Matrix) Within() bool { return m.has(interior, interior) && !m.sticksOut() }

// Contains is the converse of Within.
func (m Matrix) Contains() bool { return m.Transpose().Within() }

// Equals reports whether the shapes are the same set of points.
func (m Matrix) Equals() bool { return !m.sticksOut() && !m.Transpose().sticksOut() }

// Crosses reports whether two lines' interiors meet in points only, or a shape
// lies partly inside and partly outside one of higher dimension.
func (m Matrix) Crosses() bool {
	switch a, b := m.dimensions(); {
	case a < b:
		return m.Matches("T*T******")
	case a > b:
		return m.Matches("T*****T**")
	default:
		return a == 1 && m.entry(interior, interior) == 0
	}
}

// Overlaps reports whether shapes of one dimension share a part of that
// dimension, and each has a part of its own.
func (m Matrix) Overlaps() bool {
	a, b := m.dimensions()
	return a == b && m.entry(interior, interior) == a && m.Matches("T*T***T**")
}

// Contact returns the tests that decide RCC-8.
func (m Matrix) Contact() Contact {
	c := Contact{
		Meet:           m.Intersects(),
		InteriorsMeet:  m.has(interior, interior),
		AOut:           m.sticksOut(),
		BOut:           m.Transpose().sticksOut(),
		BoundariesMeet: m.has(boundary, boundary),
	}
	if c.Meet && !c.BoundariesMeet {
		a, b := m.dimensions()
		c.BoundariesMeet = a < 2 && m.has(interior, boundary) || b < 2 && m.has(boundary, interior)
	}
	return c
}

// Holds evaluates a GeoSPARQL relation of the Simple Features, Egenhofer or
// RCC-8 family by its name, such as "sfWithin", "ehMeet" or "rcc8ec", in any
// letter case. The RCC-8 relations hold only between areas, and are decided
// from Contact: the patterns printed in the standard miss an enclave that fills
// a hole, and an island that is one whole part of a multipolygon.
func (m Matrix) Holds(name string) (holds, known bool) {
	switch name = strings.ToLower(name); name {
	case "sfequals", "ehequals":
		return m.Equals(), true
	case "sfdisjoint", "ehdisjoint":
		return m.Disjoint(), true
	case "sfintersects":
		return m.Intersects(), true
	case "sftouches", "ehmeet":
		return m.Touches(), true
	case "sfwithin":
		return m.Within(), true
	case "sfcontains":
		return m.Contains(), true
	case "sfoverlaps":
		return m.Overlaps(), true
	case "sfcrosses":
		return m.Crosses(), true
	case "ehoverlap":
		return m.Matches("T*T***T**"), true
	case "ehcovers":
		return m.Matches("T*TFT*FF*"), true
	case "ehcoveredby":
		return m.Matches("TFF*TFT**"), true
	case "ehinside":
		return m.Matches("TFF*FFT**"), true
	case "ehcontains":
		return m.Matches("T*TFF*FF*"), true
	case "rcc8dc", "rcc8ec", "rcc8po", "rcc8tpp", "rcc8ntpp", "rcc8tppi", "rcc8ntppi", "rcc8eq":
		a, b := m.dimensions()
		return a == 2 && b == 2 && strings.EqualFold(name[len("rcc8"):], m.Contact().String()), true
	}
	return false, false
}

// Contact is how two shapes meet, in the tests that decide RCC-8.
type Contact struct {
	Meet          bool // they have a point in common
	InteriorsMeet bool
	AOut          bool // a has a point outside b
	BOut          bool // b has a point outside a
	// BoundariesMeet also holds when any part of a line or point, and not only
	// an end, lies on the boundary of the other shape.
	BoundariesMeet bool
}

// String returns the name of the RCC-8 relation that regions in this contact
// have: DC, EC, PO, TPP, NTPP, TPPi, NTPPi or EQ.
func (c Contact) String() string {
	switch {
	case !c.Meet:
		return "DC"
	case !c.InteriorsMeet:
		return "EC"
	case c.AOut && c.BOut:
		return "PO"
	case c.BOut && c.BoundariesMeet:
		return "TPP"
	case c.BOut:
		return "NTPP"
	case c.AOut && c.BoundariesMeet:
		return "TPPi"
	case c.AOut:
		return "NTPPi"
	}
	return "EQ"
}
