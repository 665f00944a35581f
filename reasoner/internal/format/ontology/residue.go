package ontology

import (
	"slices"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// Residue returns the triples that give neither a spatial statement nor a
// geometry. A scene holds those in a form of its own, which edits keep up to date.
func Residue(datasets []*format.Dataset) (rest []triples.Triple) {
	w := newWorld(datasets)
	for _, d := range datasets {
		for i, t := range d.Triples {
			spatial := slices.ContainsFunc(w.lexicon[t.Predicate], func(m meaning) bool {
				return m.role == relates && t.Object.Kind != triples.Literal || m.role >= hasDefaultGeometry && m.role <= listsBox
			})
			isPart := func(t triples.Term) bool { n := w.nodes[t]; return n != nil && n.part && !n.place }
			if !spatial && !isPart(t.Subject) && !isPart(t.Object) && !(claim{Triple: &d.Triples[i]}).givesGeometry() {
				rest = append(rest, t)
			}
		}
	}
	return rest
}
