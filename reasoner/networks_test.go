package reasoner_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/merestone/merestone/reasoner"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format/csp"
	"github.com/merestone/merestone/reasoner/internal/generate"
	"github.com/merestone/merestone/reasoner/internal/network"
	"github.com/merestone/merestone/reasoner/internal/networktest"
)

func problemScene(t *testing.T, p csp.Problem) *Scene {
	var statements []generate.Statement
	for n := range int32(p.Nodes) {
		statements = append(statements, generate.Statement{A: n, B: n, Stated: calculus.EQ})
	}
	for _, k := range p.Constraints {
		statements = append(statements, generate.Statement{A: int32(k.A), B: int32(k.B), Stated: k.Set})
	}
	return networkScene(t, statements)
}

func TestScenesGiveTheVerdictsOfGQR(t *testing.T) {
	for _, name := range []string{"horn", "general"} {
		want := networktest.Verdicts(t, name+".expected")
		for _, p := range networktest.Problems(t, name+".csp") {
			if got := problemScene(t, p).Summary().Verdict; got == Undecided || (got == Consistent) != want[p.Name] {
				t.Errorf("%s is %s", p.Name, got)
			}
		}
	}
}

func TestScenesGiveTheMinimalLabelsOfGQR(t *testing.T) {
	minimal := networktest.Problems(t, "minimal.expected")
	for i, p := range networktest.Problems(t, "minimal.csp") {
		s, want := problemScene(t, p), network.New(calculus.RCC8, p.Nodes, minimal[i].Constraints...)
		for a := range p.Nodes {
			for b := range a {
				if got := sure(s.Pair(generate.ID(int32(a)), generate.ID(int32(b)))).Topology; got != calculus.RCC8.Format(want.Label(a, b)) {
					t.Fatalf("%s: (%d, %d) is %s, want %s", p.Name, a, b, got, calculus.RCC8.Format(want.Label(a, b)))
				}
			}
		}
	}
}

func TestSolveWritesTheFormOfGQR(t *testing.T) {
	for input, answer := range map[string]Answer{"general": AnswerVerdict, "minimal": AnswerMinimal} {
		var out bytes.Buffer
		decided := sure(Solve(t.Context(), &out, sharedFile(t, "networks/"+input+".csp"), SolveOptions{Answer: answer}))
		if !decided || !bytes.Equal(out.Bytes(), sharedFile(t, "networks/"+input+".expected").Data) {
			t.Errorf("%s differs", input)
		}
	}
}

// Some boxes are drawn, and true things are said of them in every calculus. Then
// most of the outlines are taken away.
func TestWhatIsTrueOfADrawingIsNeverDenied(t *testing.T) {
	for seed := range uint64(60) {
		r, s := rand.New(rand.NewPCG(seed, 2)), sketch(t, "")
		ids := strings.Fields("a b c d e f g")
		applyEdits(t, s, Edit{Op: OpSetTolerance})
		for _, id := range ids {
			x, y := float64(r.IntN(5)), float64(r.IntN(5))
			applyEdits(t, s, Edit{Op: OpAddPlace, ID: id, Geometry: boxAt(x, y, x+float64(1+r.IntN(4)), y+float64(1+r.IntN(4)))})
		}
		var truths []Pair
		for i, a := range ids {
			for _, b := range ids[:i] {
				p := sure(s.Pair(a, b))
				truths = append(truths, p)
				for _, said := range []string{p.Topology, p.Topology + "|" + pick(r, []string{"DC", "EQ", "NTPP", "TPPi"}), p.Direction, p.Direction + "|N", p.Size} {
					if r.IntN(4) == 0 {
						applyEdits(t, s, Edit{Op: OpAddStatement, Subject: a, Relation: said, Object: b})
					}
				}
			}
		}
		for _, id := range ids[r.IntN(4):] {
			applyEdits(t, s, Edit{Op: OpSetGeometry, ID: id})
		}
		if s.Summary().Verdict != Consistent {
			t.Fatalf("seed %d:\n%s", seed, messagesOf(s))
		}
		for _, truth := range truths {
			p := sure(s.Pair(truth.Subject, truth.Object))
			for got, want := range map[string]string{p.Topology: truth.Topology, p.Direction: truth.Direction, p.Size: truth.Size} {
				if !slices.Contains(strings.Split(got, "|"), want) {
					t.Fatalf("seed %d: %s and %s are %s, which leaves out %s", seed, p.Subject, p.Object, got, want)
				}
			}
		}
	}
}

func TestALargerToleranceNeverAddsAContradiction(t *testing.T) {
	for seed := range uint64(150) {
		r, s := rand.New(rand.NewPCG(seed, 3)), sketch(t, "")
		ids := strings.Fields("a b c")
		for _, id := range ids {
			at := func() float64 { return r.Float64() * 4 }
			x, y := at(), at()
			applyEdits(t, s, Edit{Op: OpAddPlace, ID: id, Geometry: boxAt(x, y, x+at(), y+at())})
		}
		for range 8 {
			applyEdits(t, s, Edit{Op: OpAddStatement, Subject: pick(r, ids), Relation: pick(r, strings.Fields("within contains touches overlaps disjoint equals TPP NTPP")), Object: pick(r, ids)})
		}
		applyEdits(t, s, Edit{Op: OpSetTolerance})
		for _, tolerance := range []float64{0.1, 0.3, 0.6, 1, 2, 5} {
			if added := applyEdits(t, s, Edit{Op: OpSetTolerance, Tolerance: tolerance}).Added; len(added) > 0 {
				t.Fatalf("seed %d, at %v m: %s", seed, tolerance, added[0].Message)
			}
		}
	}
}

func TestReductionKeepsWhatIsKnown(t *testing.T) {
	for seed := range uint64(20) {
		g := sure(generate.New(generate.Options{Seed: seed, Regions: 12, Density: 0.7}))
		s := networkScene(t, g.Statements)
		before, r := stateOf(s), sure(s.Reduce(t.Context()))
		var definite, unknown int64
		for _, pair := range before[2:] {
			topology, _, _ := strings.Cut(pair[strings.Index(pair, "topology"):], ",")
			definite += int64(max(0, 1-strings.Count(topology, "|")))
			unknown += int64(strings.Count(topology, "|") / 7)
		}
		if r.Definite != definite || r.Unknown != unknown || r.Definite+r.Narrowed+r.Unknown != 66 || len(r.Redundant) == 0 {
			t.Fatalf("seed %d: got %+v, want %d definite and %d unknown", seed, r, definite, unknown)
		}
		for _, f := range r.Redundant {
			applyEdits(t, s, Edit{Op: OpRemoveStatement, Statement: f.Statement})
		}
		for _, f := range r.Redundant {
			if got := sure(s.Pair(f.Subject, f.Object)).Topology; got != f.Relation {
				t.Fatalf("seed %d: %s no longer follows, only %s", seed, f.Text, got)
			}
		}
		if again := sure(s.Reduce(t.Context())); len(again.Redundant) > 0 {
			t.Fatalf("seed %d: a second reduction drops more", seed)
		}
	}
}

// Closure gives the minimal labels of sizes that are never said merely to differ.
func TestSizesAreThoseOfDenseClosure(t *testing.T) {
	sets := []calculus.Set{calculus.Smaller, calculus.Smaller | calculus.SameSize, calculus.Larger | calculus.SameSize, calculus.SameSize}
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 9))
		dense, rows := network.New(calculus.Size, 7), ""
		for n := range 7 + r.IntN(4) {
			a, set := n%7, pick(r, sets)
			b := (a + 1 + r.IntN(6)) % 7
			dense.Constrain(a, b, set)
			rows += fmt.Sprintf("p%d,%s,p%d\n", a, calculus.Size.Format(set), b)
		}
		s, consistent := loadScene(t, said(rows)...), dense.Close()
		if got := s.Summary().Verdict; (got == Consistent) != consistent {
			t.Fatalf("%s is %s", rows, got)
		}
		for b := 1; consistent && b < 7; b++ {
			id, want := fmt.Sprint("p", b), calculus.Size.Format(dense.Label(0, b))
			if got := sure(s.Pair("p0", id)).Size; got != want {
				t.Fatalf("%s gives p0 %s %s, want %s", rows, got, id, want)
			}
			for _, f := range sure(s.Relations("p0", RelationOptions{})) {
				if f.Source == Inferred && f.Object == id && f.Calculus == calculus.Size.Name() && f.Relation != want {
					t.Fatalf("%s lists p0 %s %s, want %s", rows, f.Relation, id, want)
				}
			}
		}
	}
}
