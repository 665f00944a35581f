package calculus

import "strings"

var phrases = map[*Calculus]map[Set]string{
	RCC8: {
		DC: "is disjoint from", EC: "touches", PO: "partly overlaps", EQ: "equals",
		TPP: "is inside and touches the edge of", NTPP: "is strictly inside",
		TPPi: "contains and shares an edge with", NTPPi: "strictly contains",
		P: "is within", Pi: "contains", PP: "is a proper part of", PPi: "properly contains",
		C: "intersects", O: "shares ground with", DR: "shares no ground with", A: "has a boundary point in common with",
		Any &^ P: "is not within", Any &^ Pi: "does not contain",
		Any &^ NTPP: "is not strictly inside", Any &^ NTPPi: "does not strictly contain",
		Any &^ EQ: "is not equal to", Any &^ EC: "does not touch", Any &^ PO: "does not partly overlap",
		EC | PO: "touches or partly overlaps", Any: "may have any relation to",
	},
	Direction: {
		North: "is north of", NorthEast: "is north-east of", East: "is east of", SouthEast: "is south-east of",
		South: "is south of", SouthWest: "is south-west of", West: "is west of", NorthWest: "is north-west of",
		SamePosition: "has the same position as", SamePosition - 1: "differs in position from",
		SamePosition<<1 - 1: "may lie in any direction from",
	},
	Size: {
		Smaller: "is smaller than", SameSize: "is the same size as", Larger: "is larger than",
		Smaller | SameSize: "is no larger than", Larger | SameSize: "is no smaller than",
		Smaller | Larger: "differs in size from", Smaller | SameSize | Larger: "may have any size beside",
	},
}

// Phrase returns the words that stand between two names to say s in plain
// English: "Roath" + " touches " + "Cathays".
func (c *Calculus) Phrase(s Set) string {
	if c == RCC5 {
		return RCC8.Phrase(Refine(s))
	}
	known := phrases[c]
	if phrase, ok := known[s]; ok {
		return phrase
	}
	if s == 0 {
		return "has no possible relation to"
	}
	if opposite, ok := strings.CutPrefix(known[c.All()&^s], "is "); ok {
		return "is not " + opposite
	}
	// Cover s with as few named sets as a greedy choice finds.
	var parts []string
	for s != 0 {
		low := s & -s
		best := low
		for named := range known {
			if named&low != 0 && named.Implies(s) && (named.Len() > best.Len() || named.Len() == best.Len() && named < best) {
				best = named
			}
		}
		parts = append(parts, known[best])
		s &^= best
	}
	last := len(parts) - 1
	if c == Direction && parts[last] != known[SamePosition] {
		for i := range parts { // "is north, north-east or east of"
			parts[i] = strings.TrimSuffix(strings.TrimPrefix(parts[i], "is "), " of")
		}
		parts[0], parts[last] = "is "+parts[0], parts[last]+" of"
	}
	return strings.Join(parts[:last], ", ") + " or " + parts[last]
}
