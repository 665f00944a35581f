package reasoner_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	. "github.com/merestone/merestone/reasoner"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/generate"
)

func cardiffScene(t testing.TB) *Scene {
	return loadScene(t, sharedFile(t, "cardiff/places.geojson"), sharedFile(t, "cardiff/statements.csv"))
}

func rowsOf(f File) (rows [][]string) {
	for line := range strings.Lines(string(f.Data)) {
		rows = append(rows, strings.Split(strings.TrimSpace(line), ","))
	}
	return rows[1:]
}

func TestCardiffRelationsAreThoseOfGEOS(t *testing.T) {
	s := cardiffScene(t)
	applyEdits(t, s, Edit{Op: OpSetTolerance})
	table, _, err := s.RelationTable(t.Context(), nil)
	got, want := rowsOf(File{Data: table}), rowsOf(sharedFile(t, "cardiff/relations.expected.csv"))
	slices.SortFunc(want, slices.Compare)
	if err != nil || len(got) != 3190 || !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("%d rows, which differ from the %d expected (%v)", len(got), len(want), err)
	}
}

func TestCardiffContradictionsAtEachTolerance(t *testing.T) {
	s := cardiffScene(t)
	expected := rowsOf(sharedFile(t, "cardiff/statements.expected.csv"))
	for tolerance, count := range map[float64]int{0: 253, DefaultTolerance: 39, 10: 32, 30: 0} {
		applyEdits(t, s, Edit{Op: OpSetTolerance, Tolerance: tolerance})
		found := map[[2]string]Finding{}
		for _, f := range s.Findings() {
			found[[2]string{f.Subject, f.Object}] = f
		}
		if len(found) != count || s.Summary().Errors != count {
			t.Errorf("at %v m: %d pairs and %d errors, want %d", tolerance, len(found), s.Summary().Errors, count)
		}
		for _, row := range expected {
			metres, _ := strconv.ParseFloat(row[3], 64)
			f, ok := found[[2]string{row[0], row[1]}]
			if fails := row[2] == "PO" && (tolerance == 0 || metres > tolerance); ok != fails {
				t.Errorf("at %v m: %v is found: %v", tolerance, row, ok)
			} else if ok && math.Abs(f.Extent.Metres-metres) > max(0.05*metres, 0.01) {
				t.Errorf("%v sticks out %v m", row, f.Extent.Metres)
			}
		}
	}
}

// cardiffNetwork returns every relation among some classes of Cardiff's places
// as a tolerance reads them, with their ids.
func cardiffNetwork(t testing.TB, tolerance float64, classes ...string) (ids []string, statements []generate.Statement) {
	s := loadScene(t, sharedFile(t, "cardiff/places.geojson"))
	applyEdits(t, s, Edit{Op: OpSetTolerance, Tolerance: tolerance})
	for _, p := range s.Places(PlaceFilter{}) {
		if slices.Contains(classes, p.Classes[0]) || p.Name == "Cardiff" {
			ids = append(ids, p.ID)
		}
	}
	for a := range int32(len(ids)) {
		for b := range a {
			set := sure(calculus.RCC8.ParseSet(sure(s.Pair(ids[a], ids[b])).Reading))
			statements = append(statements, generate.Statement{A: a, B: b, Stated: set, True: set})
		}
	}
	return ids, statements
}

// networkScene states each statement under the number of its position plus one.
func networkScene(t testing.TB, statements []generate.Statement) *Scene {
	var rows strings.Builder
	for _, st := range statements {
		rows.WriteString(generate.ID(st.A) + "," + calculus.RCC8.Format(st.Stated) + "," + generate.ID(st.B) + "\n")
	}
	return loadScene(t, statementFile("network.csv", rows.String()))
}

// Smart's first test reverses "Radyr is inside Cardiff". Here each ward's
// containment in the authority is reversed in turn.
func TestAReversedContainmentIsOneGroupWithItsCulprit(t *testing.T) {
	ids, statements := cardiffNetwork(t, 30, "Ward", "Constituency")
	if s := networkScene(t, statements); len(ids) != 34 || s.Summary().Verdict != Consistent {
		t.Fatalf("%d places, with the findings:\n%s", len(ids), messagesOf(s))
	}
	tried := 0
	for i, st := range statements {
		if st.B != 0 || !st.True.Implies(calculus.PP) {
			continue
		}
		tried++
		wrong := slices.Clone(statements)
		wrong[i].Stated = calculus.RCC8.Converse(st.True)
		r := sure(networkScene(t, wrong).Report(t.Context()))
		if len(r.Groups) != 1 || len(r.Suspects) != 1 || r.Suspects[0].Statement != i+1 || len(r.Groups[0].Findings) != len(r.Findings) {
			t.Fatalf("%s: %d groups, and the suspects %v", ids[st.A], len(r.Groups), r.Suspects)
		}
		if !slices.ContainsFunc(r.Suspects[0].Suggestions, func(s Suggestion) bool { return s.Relation == calculus.RCC8.Format(st.True) }) {
			t.Errorf("%s: the truth is not among %v", ids[st.A], r.Suspects[0].Suggestions)
		}
	}
	if tried < 29 {
		t.Errorf("only %d containments", tried)
	}
}

func TestSnappingShutsCardiffsSlivers(t *testing.T) {
	s := cardiffScene(t)
	snapped := 0
	findings := slices.DeleteFunc(s.Findings(), func(f Finding) bool { return !strings.HasPrefix(f.Subject, "W02") })[:4]
	for _, f := range findings {
		for _, r := range sure(s.Repairs(t.Context(), f.ID)) {
			if r.Edits[0].Op == OpSetGeometry {
				delta := applyEdits(t, s, r.Edits...)
				if !slices.Contains(delta.Removed, f.ID) {
					t.Errorf("%q does not resolve %q", r.Text, f.Message)
				}
				applyEdits(t, s, delta.Undo...)
				snapped++
				break
			}
		}
	}
	if snapped != len(findings) || s.Summary().Errors != 39 {
		t.Errorf("%d of %d slivers can be snapped, and %d errors are left after undoing", snapped, len(findings), s.Summary().Errors)
	}
}

func TestFaultyOutputAreasAreKeptWithWarnings(t *testing.T) {
	s := loadScene(t, sharedFile(t, "files/gis/cardiff_oa.json"))
	faulty := map[string]bool{}
	for _, f := range s.Findings() {
		if faulty[f.Subject] = true; f.Kind != KindGeometry || f.Severity != SeverityWarning || f.Rule == "" || f.Extent == nil {
			t.Errorf("unexpected finding %+v", f)
		}
	}
	if s.Summary().Places != 1077 || len(faulty) != 3 {
		t.Errorf("%d places, of which %d are faulty", s.Summary().Places, len(faulty))
	}
}
