package measure

import (
	"math"
	"strconv"
	"strings"

	"github.com/merestone/merestone/geometry"
	"github.com/merestone/merestone/reasoner/calculus"
)

// A Miss is the way in which two shapes fall short of a relation.
type Miss uint8

// The ways to fall short.
const (
	Otherwise Miss = iota // no distance says it: the spot is where they meet
	Gap                   // they are apart
	AOut                  // the first sticks out of the second
	BOut                  // the second sticks out of the first
	Overlap               // they reach into each other
	Clear                 // the inner one stays clear of the boundary
)

// A Shortfall says how far two shapes are from a relation.
type Shortfall struct {
	Miss
	geometry.Extent
}

// Shortfall returns the least by which the pair misses any of some base
// relations, none of which holds.
func (p Pair) Shortfall(wanted calculus.Set, tolerance float64) Shortfall {
	var options []Shortfall
	consider := func(applies bool, m Miss) {
		if applies {
			options = append(options, p.miss(m, tolerance))
		}
	}
	consider(!p.Meet && wanted&(calculus.EC|calculus.PO) != 0, Gap)
	consider(p.AOut && wanted&calculus.PP != 0, AOut)
	consider(p.BOut && wanted&calculus.PPi != 0, BOut)
	consider(p.InteriorsMeet && wanted&calculus.DR != 0, Overlap)
	consider(p.Exact() == calculus.NTPP && wanted&calculus.TPP != 0 || p.Exact() == calculus.NTPPi && wanted&calculus.TPPi != 0, Clear)
	if len(options) == 0 && wanted&calculus.EQ != 0 && (p.AOut || p.BOut) {
		a, b := p.miss(AOut, tolerance), p.miss(BOut, tolerance)
		if a.Metres < b.Metres {
			return b
		}
		return a
	}
	if len(options) == 0 {
		return p.miss(Otherwise, tolerance)
	}
	least := options[0]
	for _, o := range options[1:] {
		if o.Metres < least.Metres {
			least = o
		}
	}
	return least
}

func (p Pair) miss(m Miss, tolerance float64) Shortfall {
	switch m {
	case Gap:
		return Shortfall{m, geometry.Separation(p.A, p.B)}
	case AOut:
		return Shortfall{m, geometry.Protrusion(p.A, p.B, tolerance)}
	case BOut:
		return Shortfall{m, geometry.Protrusion(p.B, p.A, tolerance)}
	case Overlap:
		return Shortfall{m, geometry.Penetration(p.A, p.B, tolerance)}
	case Clear:
		return Shortfall{m, geometry.Clearance(p.A, p.B)}
	}
	return Shortfall{m, geometry.Extent{At: geometry.Clearance(p.A, p.B).At}}
}

// Length writes metres for a sentence, to two or three figures: "3 mm", "1.5 m".
func Length(metres float64) string {
	switch {
	case metres < 0.00095:
		return "less than 1 mm"
	case metres < 0.00995:
		return figures(metres*1000) + " mm"
	case metres < 0.995:
		return figures(metres*100) + " cm"
	case metres < 999.5:
		return figures(metres) + " m"
	}
	return figures(metres/1000) + " km"
}

// Area writes square metres for a sentence.
func Area(squareMetres float64) string {
	if squareMetres < 1e6 {
		return figures(squareMetres) + " m²"
	}
	return figures(squareMetres/1e6) + " km²"
}

func figures(x float64) string {
	if x < 9.95 {
		return strconv.FormatFloat(x, 'g', 2, 64)
	}
	digits := strconv.FormatFloat(math.Round(x), 'f', 0, 64)
	var out strings.Builder
	for i, digit := range digits {
		if i > 0 && (len(digits)-i)%3 == 0 {
			out.WriteByte(',')
		}
		out.WriteRune(digit)
	}
	return out.String()
}
