package generate_test

import (
	"testing"
	"time"

	"github.com/merestone/merestone/reasoner"
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/generate"
	"github.com/merestone/merestone/reasoner/internal/network"
)

// BenchmarkHierarchy checks a hierarchy as a scene, from its text, and then by
// closing the dense network, whose labels the scene must also give.
func BenchmarkHierarchy(b *testing.B) {
	s, err := generate.New(generate.Options{Seed: 1, Regions: 2000, Hierarchy: true})
	if err != nil {
		b.Fatal(err)
	}
	file := reasoner.File{Name: "statements.csv", Data: s.CSV()}
	var scene *reasoner.Scene
	for b.Loop() {
		scene = reasoner.New()
		if delta, err := scene.Load(b.Context(), file); err != nil || delta.Verdict != reasoner.Consistent {
			b.Fatal(delta.Verdict, err)
		}
	}

	start, dense := time.Now(), network.New(calculus.RCC8, s.Len())
	for _, statement := range s.Statements {
		dense.Constrain(int(statement.A), int(statement.B), statement.Stated)
	}
	if !dense.Close() {
		b.Fatal("the dense closure finds a contradiction")
	}
	b.ReportMetric(time.Since(start).Seconds()*1000, "dense-ms")
	for i := range int32(s.Len()) {
		j := i * 7 / 8
		want := calculus.RCC8.Format(dense.Label(int(i), int(j)))
		if got, err := scene.Pair(generate.ID(i), generate.ID(j)); err != nil || got.Topology != want {
			b.Fatalf("%d and %d: got %s and %v, want %s", i, j, got.Topology, err, want)
		}
	}
}
