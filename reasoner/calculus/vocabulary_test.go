package calculus

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// meanings gives the spellings of each set, parted by commas.
var meanings = map[*Calculus]map[string]string{
	RCC8: {
		"DC":    "DC, disjoint, sfDisjoint, ehDisjoint, rcc8dc, not intersects, not C",
		"EC":    "EC, touches, meets, borders, sfTouches, ehMeet, rcc8ec, is adjacent to",
		"PO":    "PO, overlaps, sfOverlaps, ehOverlap, rcc8po",
		"TPP":   "TPP, ehCoveredBy, rcc8tpp",
		"NTPP":  "NTPP, NTP, ehInside, rcc8ntpp",
		"TPPi":  "TPPi, TPP-1, TPP⁻¹, TPP^-1, TPP−1, tppi, ehCovers, rcc8tppi",
		"NTPPi": "NTPPi, NTPP-1, NTP⁻¹, ehContains, rcc8ntppi",
		"EQ":    "EQ, equals, sfEquals, ehEquals, rcc8eq",

		"TPP|NTPP|EQ":                  "P, within, inside, in, partOf, coveredBy, sfWithin, PART OF, part-of, Part_Of, is part of, covered\u00a0by",
		"TPPi|NTPPi|EQ":                "Pi, P⁻¹, contains, covers, sfContains",
		"TPP|NTPP":                     "PP, proper part of, TPP|NTPP, NTPP | TPP, (TPP|NTPP)",
		"TPPi|NTPPi":                   "PPi, PP-1",
		"DC|EC":                        "DR, not O, disjoint|touches",
		"DC|NTPP|NTPPi":                "NA, not A",
		"EC|PO|TPP|TPPi|EQ":            "A",
		"DC|EC|PO|TPPi|NTPPi":          "NP, not within, NOT P, ¬P, notWithin, is not in",
		"DC|EC|PO|TPP|NTPP":            "NPi, NP⁻¹, not contains",
		"PO|TPP|NTPP|TPPi|NTPPi|EQ":    "O, not DR, not DC|EC, not(DC|EC)",
		"EC|PO|TPP|NTPP|TPPi|NTPPi|EQ": "C, intersects, sfIntersects, not DC, EQ|not disjoint",
	},
	Direction: {
		"N": "northOf, north of, N", "NE": "northEastOf, north-east of, NE", "E": "eastOf", "SE": "southEastOf",
		"S": "southOf", "SW": "southWestOf", "W": "westOf", "NW": "northWestOf", "SAME": "samePositionAs",
		"N|NE": "northOf|northEastOf", "NE|E|SE|S|SW|W|NW|SAME": "not northOf",
	},
	Size: {
		"smallerThan": "smallerThan, is smaller than", "sameSizeAs": "sameSizeAs", "largerThan": "largerThan",
		"smallerThan|sameSizeAs": "not largerThan",
	},
}

func TestTheVocabulary(t *testing.T) {
	for c, sets := range meanings {
		for want, spellings := range sets {
			for text := range strings.SplitSeq(spellings, ", ") {
				if r, err := Parse(text); err != nil || r.Calculus != c || c.Format(r.Set) != want {
					t.Errorf("%q is %v (%v), want %s", text, r.Set, err, want)
				}
			}
		}
	}
}

func TestNoSpellingHasTwoMeanings(t *testing.T) {
	for _, e := range entries {
		for name := range strings.FieldsSeq(e.names) {
			if r, err := Parse(name); err != nil || r.Calculus != e.calculus || r.Set != e.set {
				t.Errorf("%s has been given another meaning", name)
			}
			if r, err := Parse("not_" + name); err != nil || r.Set != e.calculus.All()&^e.set {
				t.Errorf("not_%s is not its negation", name)
			}
		}
	}
}

func TestEverySetIsWrittenAndSaidInItsOwnWay(t *testing.T) {
	for _, c := range calculi {
		said := map[string]Set{}
		for s := Set(1); s <= c.All(); s++ {
			if back := set(t, c, c.Format(s)); back != s {
				t.Errorf("%s comes back as %s", c.Format(s), c.Format(back))
			}
			phrase := c.Phrase(s)
			if other, taken := said[phrase]; taken || phrase != strings.Join(strings.Fields(phrase), " ") {
				t.Errorf("%q says both %s and %s, or has a gap", phrase, c.Format(other), c.Format(s))
			}
			said[phrase] = s
		}
	}
}

func TestPhrases(t *testing.T) {
	for text, want := range map[string]string{
		"within": "is within", "not PP": "is not a proper part of", "DC|TPP|NTPP|EQ": "is disjoint from or is within",
		"N|NE|E": "is north, north-east or east of", "not S": "is not south of", "not largerThan": "is no larger than",
	} {
		if r, _ := Parse(text); r.Calculus.Phrase(r.Set) != want {
			t.Errorf("%s: got %q", text, r.Calculus.Phrase(r.Set))
		}
	}
}

func TestMistakesAreExplained(t *testing.T) {
	for text, want := range map[string]string{
		"":               "the relation is missing",
		"EC|":            "the relation is missing",
		"not":            "unknown relation",
		"tuoches":        `did you mean "touches"?`,
		"is the capital": "try within, contains",
		"EC|northOf":     "mixes relations of RCC-8 and CSD-9",
	} {
		if _, err := Parse(text); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	for _, text := range []string{"TPP", "northOf"} {
		if _, err := RCC5.ParseSet(text); !strings.Contains(fmt.Sprint(err), "is not a relation of RCC-5") {
			t.Errorf("%s in RCC-5: %v", text, err)
		}
	}
	if got := RCC5.Format(set(t, RCC5, "within")); got != "PP|EQ" {
		t.Errorf("within in RCC-5 is %s", got)
	}
}

// A point on a region's border touches it and is a part of it, yet is not
// within it by the Simple Features.
func TestAPointOnABorder(t *testing.T) {
	predicate := func(name string) bool { return slices.Contains([]string{"sfTouches", "sfIntersects"}, name) }
	for text, want := range map[string]bool{
		"within": true, "touches": true, "not within": false, "not touches": false, "disjoint": false,
		"sfTouches": true, "sfWithin": false, "not sfWithin": true, "sfWithin|touches": true, "crosses": false,
	} {
		if r, _ := Parse(text); r.Holds(EC|TPP, predicate) != want {
			t.Errorf("%s holds: %v", text, !want)
		}
	}
}

func TestRegionsNeverCross(t *testing.T) {
	for text, want := range map[string]Set{"crosses": 0, "not sfCrosses": Any, "crosses|touches": EC, "overlaps": PO} {
		if r, _ := Parse(text); r.ForOutlines() != want {
			t.Errorf("%s allows %s", text, RCC8.Format(r.ForOutlines()))
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"not (DC|EC)", "is north-east of", "TPP⁻¹|¬P", "largerThan"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if r, err := Parse(text); err == nil && (!r.Set.Implies(r.Calculus.All()) || r.Calculus.Phrase(r.Set) == "") {
			t.Errorf("%q is %v", text, r.Set)
		}
	})
}
