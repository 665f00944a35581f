package calculus

import "slices"

// The base relations of [RCC8].
const (
	DC    Set = 1 << iota // disconnected
	EC                    // externally connected: only the boundaries meet
	PO                    // partly overlapping
	TPP                   // a proper part that reaches the boundary
	NTPP                  // a proper part clear of the boundary
	TPPi                  // the converse of TPP
	NTPPi                 // the converse of NTPP
	EQ                    // equal
)

// The unions that RCC-5, RCC-12 and CM8 name, as sets of [RCC8].
const (
	Any = DC | C              // nothing is known
	C   = EC | O              // connected
	O   = PO | PP | PPi | EQ  // overlapping: the interiors meet
	DR  = DC | EC             // discrete: not O
	PP  = TPP | NTPP          // a proper part
	PPi = TPPi | NTPPi        // the converse of PP
	P   = PP | EQ             // a part
	Pi  = PPi | EQ            // the converse of P
	A   = C &^ (NTPP | NTPPi) // the boundaries meet
)

// RCC8 is the Region Connection Calculus with eight base relations.
var RCC8 = define("RCC-8", "DC EC PO TPP NTPP TPPi NTPPi EQ", EQ, converseRCC8,
	func(a, b Set) Set { return tableRCC8[a.index()][b.index()] })

func converseRCC8(s Set) Set { return s&^(PP|PPi) | (s&PP)<<2 | (s&PPi)>>2 }

// tableRCC8 has a row for (a, b) and a column for (b, c), both in bit order.
var tableRCC8 = [8][8]Set{
	{Any, Any &^ Pi, Any &^ Pi, Any &^ Pi, Any &^ Pi, DC, DC, DC},
	{Any &^ P, Any &^ (NTPP | NTPPi), Any &^ Pi, EC | PO | PP, PO | PP, DR, DC, EC},
	{Any &^ P, Any &^ P, Any, PO | PP, PO | PP, Any &^ P, Any &^ P, PO},
	{DC, DR, Any &^ Pi, PP, NTPP, Any &^ (NTPP | NTPPi), Any &^ P, TPP},
	{DC, DC, Any &^ Pi, NTPP, NTPP, Any &^ Pi, Any, NTPP},
	{Any &^ P, EC | PO | PPi, PO | PPi, PO | TPP | TPPi | EQ, PO | PP, PPi, NTPPi, TPPi},
	{Any &^ P, PO | PPi, PO | PPi, PO | PPi, O, NTPPi, NTPPi, NTPPi},
	{DC, EC, PO, TPP, NTPP, TPPi, NTPPi, EQ},
}

// RCC5 is RCC-8 blind to boundaries. Its sets have bits of their own: convert
// with [Refine] and [Coarsen].
var RCC5 = define("RCC-5", "DR PO PP PPi EQ", Coarsen(EQ),
	func(s Set) Set { return Coarsen(converseRCC8(Refine(s))) },
	func(a, b Set) Set { return Coarsen(RCC8.Compose(Refine(a), Refine(b))) })

var basesRCC5 = [5]Set{DR, PO, PP, PPi, EQ}

// Refine returns the [RCC8] set that means the same as an [RCC5] set.
func Refine(rcc5 Set) Set {
	var s Set
	for b := range rcc5.Bases() {
		s |= basesRCC5[b.index()]
	}
	return s
}

// Coarsen returns the smallest [RCC5] set that an [RCC8] set implies.
func Coarsen(rcc8 Set) Set {
	var s Set
	for i, b := range basesRCC5 {
		if rcc8&b != 0 {
			s |= 1 << i
		}
	}
	return s
}

var rcc12 = []Set{C, DC, O, DR, P, Any &^ P, Pi, Any &^ Pi, NTPP, Any &^ NTPP, NTPPi, Any &^ NTPPi}

// RCC12 returns Smart's twelve generalised relations as sets of [RCC8]: C, O,
// P, Pi, NTPP and NTPPi, each followed by its negation.
func RCC12() []Set { return slices.Clone(rcc12) }

// Hull returns the smallest conjunction of [RCC12] relations that holds s.
// There are 41 of these besides the empty one, every base relation among them,
// and on them consistency is a matter of reachability.
func Hull(s Set) Set { return hulls[s] }

var hulls = func() (table [256]Set) {
	for s := range table {
		table[s] = Any
		for _, r := range rcc12 {
			if Set(s).Implies(r) {
				table[s] &= r
			}
		}
	}
	return table
}()
