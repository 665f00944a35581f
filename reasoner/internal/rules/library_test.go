package rules_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner"
	"github.com/paulmach/orb"
)

func TestTheLibrary(t *testing.T) {
	shape := func(g orb.Geometry) *reasoner.Geometry { return &reasoner.Geometry{Geometry: g} }
	// In each drawing the place x is at fault, until it gets the geometry mended.
	cases := map[string]struct {
		drawing, message string
		mended           *reasoner.Geometry
	}{
		"must-not-overlap": {"a A 0 0 10 10\n x A 8 0 20 10\n b B 0 0 20 20", "a overlaps x.", box(9.999, 0, 20, 10)},
		"no-gaps": {
			"a A 0 0 30 10\n b A 0 20 30 30\n c A 0 10 10 20\n x A 12 10 30 20\n d B 10 10 12 20",
			"There is a gap of 20 m² beside a.", box(10.005, 10, 30, 20),
		},
		"within-exactly-one": {"b B 0 0 10 10\n c B 5 0 20 10\n a A 1 1 2 2\n x A 6 1 7 2", "x is within 2 places of B, and must be within exactly one.", box(11, 1, 12, 2)},
		"covered-by": {
			"b B 0 0 10 10\n c B 10 0 20 10\n a A LINESTRING(1 1, 19 1)\n x A 5 5 15 12", "x is not wholly covered by B.", box(5, 5, 15, 10),
		},
		"cover-each-other": {"a A 0 0 20 10\n b B 0 0 10 10\n x B 10 0 21 10", "Part of x is covered by only one of A and B.", box(10, 0, 20, 10)},
		"contain-a-point":  {"a A 0 0 10 10\n x A 20 0 30 10\n p B POINT(10 5)", "x contains none of B.", box(10, 0, 30, 10)},
		"no-duplicates":    {"a A 0 0 10 10\n x A 0 0 10 10\n b B 0 0 10 10", "a has the same geometry as x.", box(0, 0, 10, 9)},
		"must-not-cross":   {"a A LINESTRING(0 0, 10 0)\n x A LINESTRING(5 5, 5 -5)", "a crosses x.", shape(orb.LineString{{5, 5}, {5, 0}})},
		"no-dangles": {
			"a A LINESTRING(0 0, 10 0, 10 10, 0 0)\n b A LINESTRING(10 10, 10 30, 20 30, 10 20)\n x A LINESTRING(5 0, 5 4)",
			"x has a loose end.", shape(orb.LineString{{5, 0}, {5, 5}}),
		},
		"inside-or-on": {"b B 0 0 10 10\n l B LINESTRING(20 0, 30 0)\n p A POINT(5 5)\n x A POINT(25 1)", "x is neither inside nor on any of B.", shape(orb.Point{25, 0})},
	}
	manual, _ := os.ReadFile("../../../docs/rule-library.md")
	for _, template := range reasoner.RuleLibrary() {
		t.Run(template.Name, func(t *testing.T) {
			c := cases[template.Name]
			text, err := reasoner.LibraryRule(template.Name, []reasoner.Selection{{Class: "A"}, {Class: "B"}}[:len(template.Parameters)]...)
			if err != nil {
				t.Fatal(err)
			}
			s := scene(t, drawing(c.drawing), file("library.swsrl", text))
			expect(t, s, c.message)
			delta := apply(t, s, reasoner.Edit{Op: reasoner.OpSetGeometry, ID: "x", Geometry: c.mended})
			expect(t, s)
			apply(t, s, delta.Undo...)
			if expect(t, s, c.message); !strings.Contains(string(manual), "`"+template.Name+"`") {
				t.Error("the manual does not list it")
			}
		})
	}
}

func TestALibraryRuleTakesLayersAndOddNames(t *testing.T) {
	const odd = "a \"b\" `c` {?a} $places\\ -> (1).tsv"
	layer := drawing("a A 0 0 10 10")
	layer.Name = odd
	for _, selection := range []reasoner.Selection{{Layer: odd}, {Class: odd}} {
		text, err := reasoner.LibraryRule("within-exactly-one", selection, selection)
		if err != nil {
			t.Fatal(err)
		}
		s := scene(t, layer, file("library.swsrl", text))
		apply(t, s, reasoner.Edit{Op: reasoner.OpUpdatePlace, ID: "a", Name: "a", Classes: []string{odd}})
		if findings := s.Findings(); len(findings) != 1 || !strings.Contains(findings[0].Message, "$places\\ -> (1).tsv") {
			t.Errorf("%s gives %v", text, findings)
		}
	}
}

func TestLabelPointsCountAsPoints(t *testing.T) {
	towns := file("towns.csv", "id,type,lon,lat\nt,Town,0.5,0.5\nu,Town,5.5,0.5")
	areas := file("areas.csv", "id,type,wkt\na,Area,\"POLYGON((0 0,1 0,1 1,0 1,0 0))\"\nb,Area,\"POLYGON((1 0,2 0,2 1,1 1,1 0))\"")
	inside, _ := reasoner.LibraryRule("inside-or-on", reasoner.Selection{Class: "Town"}, reasoner.Selection{Class: "Area"})
	contain, _ := reasoner.LibraryRule("contain-a-point", reasoner.Selection{Class: "Area"}, reasoner.Selection{Class: "Town"})
	s := scene(t, towns, areas, file("library.swsrl", inside+contain))
	expect(t, s, "b contains none of Town.", "u is neither inside nor on any of Area.")
	apply(t, s, reasoner.Edit{Op: reasoner.OpSetGeometry, ID: "u", Geometry: &reasoner.Geometry{Geometry: orb.Point{1.5, 0.5}}})
	expect(t, s)
}

// randomShape is most often an area on the cell of a grid that its number gives it.
func randomShape(random *rand.Rand, n int) *reasoner.Geometry {
	x, y := float64(n%4*4), float64(n/4*4)
	off := func() float64 { return float64(random.IntN(4) / 3 * (random.IntN(5) - 2)) }
	switch random.IntN(12) {
	case 0:
		return nil
	case 1:
		return &reasoner.Geometry{Geometry: orb.Point{x + off(), y + off()}}
	case 2, 3:
		return &reasoner.Geometry{Geometry: orb.LineString{{x + off(), y + 2}, {x + 8, y + 2 + 3*off()}}}
	case 4:
		return box(x-4, y-4, x+8+off(), y+4)
	}
	return box(x+off(), y, x+4, y+4+off())
}

func TestMeasuringRulesEqualAFreshSceneAfterEdits(t *testing.T) {
	text := `
		A(?a), area(?a, ?m), ?m > 16 -> error(big, ?a, "{?a} has {?m}")
		A(?a), B(?b), near(?a, ?b, 1), NOT intersects(?a, ?b) -> error(close, ?a, ?b)
		?u = union(?a WHERE A(?a)), NOT gap(?u, ?any) -> error(whole, "no gap")
		B(?b), ?u = union(?a WHERE A(?a) OR B(?a)), NOT gap(?u, ?b) -> error(dry, ?b)
		?u = union(?a WHERE Region(?a)), gap(?u, ?b, ?spot) -> error(hole, ?b, ?spot)
		`
	for _, template := range reasoner.RuleLibrary() {
		rule, _ := reasoner.LibraryRule(template.Name, []reasoner.Selection{{Class: "A"}, {Class: "B"}}[:len(template.Parameters)]...)
		text += rule
	}
	summary := func(s *reasoner.Scene) (lines []string) {
		for _, f := range s.Findings() {
			extent := cmp.Or(f.Extent, &reasoner.Extent{})
			lines = append(lines, fmt.Sprint(f.ID, f.Message, extent.Metres, extent.SquareMetres, extent.At, f.Evidence))
		}
		return lines
	}
	origin := drawing("origin C POINT(-50 -50)")
	random, s, fired := rand.New(rand.NewPCG(1, 4)), scene(t, origin, file("test.swsrl", text)), map[string]bool{}
	for step := range 150 {
		n := random.IntN(16)
		e := reasoner.Edit{Op: reasoner.OpSetGeometry, ID: fmt.Sprint("p", n), Classes: []string{"AAAB"[step%4:][:1]}, Geometry: randomShape(random, n)}
		if _, err := s.Place(e.ID); err != nil {
			e.Op = reasoner.OpAddPlace
		} else if random.IntN(20) == 0 {
			e.Op = reasoner.OpRemovePlace
		}
		apply(t, s, e)
		fresh, edits := scene(t, origin), []reasoner.Edit{setRules(text)}
		for _, p := range s.Places(reasoner.PlaceFilter{Geometry: true}) {
			if p.ID != "origin" {
				edits = append(edits, reasoner.Edit{Op: reasoner.OpAddPlace, ID: p.ID, Classes: p.Classes, Geometry: p.Geometry})
			}
		}
		apply(t, fresh, edits...)
		got, want := summary(s), summary(fresh)
		if !slices.Equal(got, want) {
			stale := slices.DeleteFunc(slices.Clone(got), func(line string) bool { return slices.Contains(want, line) })
			t.Fatalf("step %d, after %s of %s:\n stale %q\n lacks %q", step, e.Op, e.ID, stale, slices.DeleteFunc(want, func(line string) bool { return slices.Contains(got, line) }))
		}
		for _, f := range s.Findings() {
			fired[f.Rule] = true
		}
	}
	if len(fired) < 13 {
		t.Errorf("only these fired: %v", fired)
	}
}
