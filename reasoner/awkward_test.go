package reasoner_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/merestone/merestone/reasoner"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/generate"
)

func repeatRows(n int, row func(i int) string) string {
	var rows strings.Builder
	for i := range n {
		rows.WriteString(row(i) + "\n")
	}
	return rows.String()
}

func chainOf(n int, relation string) string {
	return repeatRows(n, func(i int) string { return fmt.Sprintf("p%d,%s,p%d", i, relation, i+1) })
}

func boxFile(n int, box func(i int) *Geometry) File {
	return File{Name: "boxes.geojsonl", Options: LoadOptions{CRS: "planar"}, Data: []byte(repeatRows(n, func(i int) string {
		return fmt.Sprintf(`{"type":"Feature","id":"p%d","geometry":%s}`, i, asJSON(box(i)))
	}))}
}

// Each shape is one on which a careless step would take quadratic time or space.
var awkwardShapes = []struct {
	name string
	size int
	// want returns the files, and the numbers of errors and of suspects.
	want func(n int) (files []File, errors, suspects int)
}{
	{"deep chain", 10_000, func(n int) ([]File, int, int) { return said(chainOf(n, "NTPP")), 0, 0 }},
	{"deep chain denied", 10_000, func(n int) ([]File, int, int) {
		return said(chainOf(n, "within") + fmt.Sprintf("p0,disjoint,p%d\n", n)), 1, 1
	}},
	{"deep chain in a ring", 10_000, func(n int) ([]File, int, int) {
		return said(chainOf(n, "NTPP") + fmt.Sprintf("p%d,NTPP,p0\n", n)), 1, 1
	}},
	{"deep chain with neighbours", 10_000, func(n int) ([]File, int, int) {
		return said(chainOf(n, "TPP") + repeatRows(n, func(i int) string { return fmt.Sprintf("p%d,touches,q%d", i, i) })), 0, 0
	}},
	{"ring of equals", 10_000, func(n int) ([]File, int, int) {
		return said(chainOf(n, "equals") + fmt.Sprintf("p%d,equals,p0\np0,touches,p%d\n", n, n/2)), 1, 1
	}},
	{"many children", 100_000, func(n int) ([]File, int, int) {
		return said(repeatRows(n, func(i int) string { return fmt.Sprintf("p%d,NTPP,parent\np%d,touches,p%d", i, i, i+1) })), 0, 0
	}},
	{"many children and a disjunction", 100_000, func(n int) ([]File, int, int) {
		return said(repeatRows(n, func(i int) string { return fmt.Sprintf("p%d,within,g%d", i, i/100) }) + "p0,EC|EQ,p1\n"), 0, 0
	}},
	{"chain of directions in a ring", 10_000, func(n int) ([]File, int, int) {
		return said(chainOf(n, "northOf") + fmt.Sprintf("p%d,northOf,p0\n", n)), 1, 1
	}},
	{"many findings", 100_000, func(n int) ([]File, int, int) {
		return said(repeatRows(n, func(i int) string { return fmt.Sprintf("p%d,within,q%d\np%d,disjoint,q%d", i, i, i, i) })), n, n
	}},
	{"many findings with one cause", 20_000, func(n int) ([]File, int, int) {
		return said("a,within,b\n" + repeatRows(n, func(i int) string { return fmt.Sprintf("p%d,within,a\np%d,disjoint,b", i, i) })), n, 1
	}},
	{"many refuted statements", 20_000, func(n int) ([]File, int, int) {
		apart := boxFile(n+1, func(i int) *Geometry { return boxAt(float64(2*i), 0, float64(2*i+1), 1) })
		return append(said(chainOf(n, "touches")), apart), n, n
	}},
	{"one statement over and over", 20_000, func(n int) ([]File, int, int) {
		return said(strings.Repeat("p0,within,p1\n", n) + "p0,disjoint,p1\n"), 1, 1
	}},
	{"every pair stated", 250, func(n int) ([]File, int, int) {
		var table strings.Builder
		for _, st := range sure(generate.New(generate.Options{Regions: n})).Statements {
			fmt.Fprintf(&table, "p%d,%s,p%d\n", st.A, calculus.RCC8.Format(st.Stated), st.B)
		}
		return said(table.String()), 0, 0
	}},
	{"identical outlines", 1000, func(n int) ([]File, int, int) {
		return append(said("x,within,p0\nx,disjoint,p1\n"), boxFile(n, func(int) *Geometry { return boxAt(0, 0, 1, 1) })), 1, 1
	}},
}

func said(rows string) []File { return []File{statementFile("said.csv", rows)} }

// workThrough loads a scene, diagnoses it, and asks about and edits one place.
func workThrough(t testing.TB, files []File, errors, suspects int) {
	s := loadScene(t, files...)
	r := sure(s.Report(t.Context()))
	if r.Errors != errors || len(r.Suspects) != suspects {
		t.Errorf("%d errors and %d suspects, want %d and %d", r.Errors, len(r.Suspects), errors, suspects)
	}
	if facts := sure(s.Relations("p0", RelationOptions{Limit: 100})); len(facts) == 0 {
		t.Error("nothing is known of p0")
	}
	if undone := applyEdits(t, s, applyEdits(t, s, Edit{Op: OpRemovePlace, ID: "p0"}).Undo...); undone.Errors != errors {
		t.Errorf("%d errors after removing p0 and undoing that", undone.Errors)
	}
}

func TestAwkwardShapesOfData(t *testing.T) {
	for _, shape := range awkwardShapes {
		t.Run(shape.name, func(t *testing.T) {
			files, errors, suspects := shape.want(shape.size)
			workThrough(t, files, errors, suspects)
		})
	}
}

// BenchmarkAwkward runs each shape at its size and at a tenth of it.
func BenchmarkAwkward(b *testing.B) {
	for _, shape := range awkwardShapes {
		for _, n := range []int{shape.size / 10, shape.size} {
			b.Run(fmt.Sprintf("%s/%d", shape.name, n), func(b *testing.B) {
				files, errors, suspects := shape.want(n)
				for b.Loop() {
					workThrough(b, files, errors, suspects)
				}
			})
		}
	}
}
