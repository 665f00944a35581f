package reasoner_test

import (
	"strings"
	"testing"

	. "github.com/merestone/merestone/reasoner"
)

func TestWhatIsFoundAndHowItIsSaid(t *testing.T) {
	const twoBoxes = "a = box 0 0 10 10; b = box 13 0 20 10; "
	for _, c := range []struct{ name, scene, want string }{
		{"Smart 7.1", "A EC B; B NTPP C; A DC C", "It is stated that A is disjoint from C, but it follows that A shares ground with C, by way of B."},
		{"Smart 7.2", "A EC B; B TPPi C; C TPPi D; A NTPP D", "by way of"},
		{"within two disjoint outlines", twoBoxes + "x within a; x within b", "The map shows that a is disjoint from b, but it follows that a shares ground with b, by way of x."},
		{"a gap", twoBoxes + "a touches b", "It is stated that a touches b, but there is a gap of 3 m between them."},
		{"sticking out", "a = box 0 0 24 5; b = box 0 0 10 10; a within b", "a sticks out 14 m."},
		{"sticking out, said the other way", "a = box 0 0 24 5; b = box 0 0 10 10; b contains a", "a sticks out 14 m."},
		{"an overlap", "a = box 0 0 10 10; b = box 8 0 20 10; a touches b", "they overlap by 2 m."},
		{"a sliver within tolerance", "a = box 0 0 10.005 5; b = box 0 0 10 10; a within b", ""},
		{"a sliver read both ways", "a = box 0 0 10.005 5; b = box 0 0 10 10; a within b; a overlaps b", "It is stated that a is within b, but it is also stated that a partly overlaps b."},
		{"a tolerated statement feeds inference", "a = box 0 0 10.005 5; b = box 0 0 10 10; a within b; x within a; x not within b", "x is not within b"},
		{"a refuted one does not", twoBoxes + "a within b; x within a; x disjoint b", "It is stated that a is within b, but a lies outside b, as far as 13 m from it."},
		{"a place and itself", "a touches a", "a place can only equal itself"},
		{"no relation at all", "a not C|DC b", "no two places are related so"},
		{"places within each other are equal", "a within b; b within a", ""},

		{"a line on a shared border", "a = box 0 0 5 5; b = box 5 0 9 5; l = line 5 1 5 4; l within x; l within y; x equals a; y equals b", ""},
		{"a point on a border touches and is within", "a = box 0 0 5 5; p = point 5 2; p touches a; p within a; p not sfWithin a", ""},
		{"a point on the border of an unknown outline", "p = point 5 2; p touches x; p within x; p not sfWithin x", ""},
		{"a point in disjoint places", "p = point 5 2; p within x; p within y; x disjoint y", "by way of p"},
		{"a road crosses", "a = box 0 0 5 5; l = line -1 2 9 2; l crosses a", ""},
		{"a road stops short", "a = box 0 0 5 5; l = line 7 2 9 2; l crosses a", "It is stated that l crosses a, but there is a gap of 2 m"},
		{"label points need not coincide", "cardiff = label 1 1; wales = label 4 4; cardiff within wales", ""},
		{"a label point outside the outline", "cardiff = label 9 1; wales = box 0 0 5 5; cardiff within wales", "the point given for cardiff lies outside wales, but it is stated that cardiff is within wales. The point is 4 m away."},
		{"a label point in a disjoint place", "cardiff = label 1 1; wales = box 0 0 5 5; cardiff disjoint wales", "the point given for cardiff lies in wales"},

		{"CHOROS's houses", "h1 N h2; h2 NW h3; h1 NE h4; h4 N h3", ""},
		{"CHOROS's second houses", "h1 N h2; h2 NW h3; h1 NE h4; h4 E h3", "by way of"},
		{"a measured direction", twoBoxes + "a eastOf b", "It is stated that a is east of b, but in fact a is west of b."},
		{"a direction through an unknown place", twoBoxes + "a eastOf x; x eastOf b", "a is east of x"},
		{"either of two directions", "a N b; b N c; a E|W c", "It is stated that a is east or west of c, but it follows that a is north of c, by way of b."},
		{"equal places lie together", "a equals b; a northOf b", "a is north of b"},
		{"so do places within each other", "a within b; b within c; c within a; a northOf c", "a is north of c"},
		{"a measured size", twoBoxes + "a smallerThan b", "in fact a is larger than b (100 m² against 70 m²)"},
		{"like outlines have no direction", "a = box 0 0 2 2; b = box 0 0 2 2; a northOf b", "in fact a has the same position as b"},
		{"nothing fits between equal sizes", "a = box 0 0 2 2; b = box 5 0 7 2; a smallerThan x; x smallerThan b", "a is the same size as b"},
		{"a part is no larger", "x within y; y within z; x largerThan z", "it follows that x is no larger than z, by way of y."},
		{"sizes between outlines", twoBoxes + "a within x; x smallerThan b", "x is smaller than b"},
		{"a part as large as its whole is all of it", "x within y; x sameSizeAs y; z within y; z disjoint x", "z is disjoint from x"},
		{"a proper part either way round", "x PP|PPi y; x sameSizeAs y", "x is the same size as y"},
		{"a disjunction", "a NTPP|NTPPi b; a EC c; b EC c", "a touches c"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := sketch(t, c.scene)
			got := messagesOf(s)
			if c.want == "" && got != "" || !strings.Contains(got+" "+asJSON(s.Findings()), c.want) || len(s.Findings()) > 1 {
				t.Errorf("got %q, want one with %q", got, c.want)
			}
			if (s.Summary().Verdict == Consistent) != (c.want == "") {
				t.Errorf("the verdict is %s", s.Summary().Verdict)
			}
		})
	}
}

func TestWhatIsInferred(t *testing.T) {
	for _, c := range []struct{ scene, topology, direction, size string }{
		{"a NTPP x; x TPP b", "NTPP", "", "smallerThan"},
		{"a N h2; h2 NW b; a NE h4; h4 N b", "DC|EC|PO|TPP|NTPP|TPPi|NTPPi", "N", ""},
		{"a equals b", "EQ", "SAME", "sameSizeAs"},
		{"a within b; a sameSizeAs b", "EQ", "SAME", "sameSizeAs"},
		{"a largerThan b", "DC|EC|PO|TPPi|NTPPi", "", "largerThan"},
		{"p = box 0 0 2 2; q = box 9 0 19 9; a within p; b contains q", "DC|EC|PO|TPP|NTPP", "", "smallerThan"},
		{"p = box 0 20 2 22; b = box 0 0 2 2; a northOf p", "DC|EC|PO|TPP|NTPP|TPPi|NTPPi", "N", ""},
		{"a DC|NTPP b; a C c; c within b", "NTPP", "", "smallerThan"},
		{"a = point 1 1; a within x; x touches b", "DC|EC|PO|TPP|NTPP", "", ""},
		{"a = box 0 0 10.005 5; b = box 0 0 10 10", "PO|TPP", "S", "smallerThan"},
	} {
		p := sure(sketch(t, c.scene).Pair("a", "b"))
		if p.Topology != c.topology || c.direction != "" && p.Direction != c.direction || c.size != "" && p.Size != c.size {
			t.Errorf("%s: got %s, %s and %s", c.scene, p.Topology, p.Direction, p.Size)
		}
	}
}

func TestAPolygonThatCrossesItselfRaisesNoFalseContradiction(t *testing.T) {
	s := sketch(t, "a = box 0 0 10 10; b = box 7 4 9 6; b within a")
	delta := applyEdits(t, s, Edit{Op: OpSetGeometry, ID: "a", Geometry: figure("polygon", strings.Fields("0 0 10 0 10 10 0 10 0 1 9.5 1 9.5 9 1 9 1 -1")...)})
	if delta.Errors != 0 || !strings.Contains(messagesOf(s), "cannot be checked until the geometry of a is mended") {
		t.Errorf("got:\n%s", messagesOf(s))
	}
}

func TestAFindingKeepsItsIDThroughADrag(t *testing.T) {
	s := sketch(t, "a = box 0 0 4 4; b = box 0 0 10 10; a within b")
	drag := func(x float64) Delta {
		return applyEdits(t, s, Edit{Op: OpSetGeometry, ID: "a", Geometry: boxAt(0, 0, x, 4)})
	}
	out, further, back := drag(11), drag(12), drag(9)
	if len(out.Added) != 1 || len(further.Changed) != 1 || len(further.Added) != 0 || further.Changed[0].Extent.Metres != 2 {
		t.Fatalf("got %s, then %s", asJSON(out), asJSON(further))
	}
	if len(back.Removed) != 1 || back.Removed[0] != out.Added[0].ID || back.Verdict != Consistent {
		t.Errorf("got %s", asJSON(back))
	}
}

func TestAnExceptionNoLongerCounts(t *testing.T) {
	s := sketch(t, "a touches b; a disjoint b")
	id := s.Findings()[0].ID
	accepted := applyEdits(t, s, Edit{Op: OpAccept, ID: id, Note: "the river moved"})
	if accepted.Errors != 0 || accepted.Accepted != 1 || accepted.Changed[0].Note != "the river moved" || len(sure(s.Diagnose(t.Context())).Suspects) != 0 {
		t.Errorf("got %s", asJSON(accepted))
	}
	if reopened := applyEdits(t, s, Edit{Op: OpReopen, ID: id}); reopened.Errors != 1 || reopened.Changed[0].Accepted {
		t.Errorf("got %s", asJSON(reopened))
	}
}

func TestErrorsDoNotSpread(t *testing.T) {
	s := sketch(t, "a within b; b within c; a disjoint c; d within a; x NTPP y; y NTPP z")
	if p := sure(s.Pair("x", "z")); p.Topology != "NTPP" || p.Disputed {
		t.Errorf("away from the conflict: %+v", p)
	}
	if p, e := sure(s.Pair("d", "b")), sure(s.Explain("d", "intersects", "a")); !p.Disputed || !e.Holds || e.Disputed {
		t.Errorf("near it: %+v and %+v", p, e)
	}
	for _, f := range sure(s.Relations("d", RelationOptions{})) {
		if f.Disputed != (f.Object != "a") {
			t.Errorf("%+v", f)
		}
	}
}

func TestALineHalfInsideIsSaidToCross(t *testing.T) {
	s := sketch(t, "town = box 0 0 4 4; road = line 2 2 9 2; lane = line 8 2 12 2")
	for object, want := range map[string]string{"town": "road crosses town", "lane": "road partly overlaps lane"} {
		if got := sure(s.Pair("road", object)).Text; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBothSidesOfADisputeCanBeExplained(t *testing.T) {
	s := sketch(t, "a within b; b within c; a disjoint c")
	for facts, e := range map[int]Explanation{2: sure(s.Explain("a", "within", "c")), 1: sure(s.WhyNot("a", "within", "c"))} {
		if !e.Holds || !e.Disputed || len(e.Evidence) != facts {
			t.Errorf("want a disputed proof from %d facts, got %s", facts, asJSON(e))
		}
	}
	if e := sure(s.Explain("c", "within", "b")); e.Holds {
		t.Errorf("anything follows from a contradiction: %s", asJSON(e))
	}
}
