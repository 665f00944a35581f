package rules

import (
	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/rules/join"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// Nowhere is a world with no places, for programs with no built-in that measures.
type Nowhere struct{ Surveyor }

func (Nowhere) Size() int                                                    { return 0 }
func (Nowhere) Places(func(triples.ID) bool) bool                            { return true }
func (Nowhere) Name(triples.ID) (string, bool)                               { return "", false }
func (Nowhere) Conclude([]Conclusion) []triples.ID                           { return nil }
func (Nowhere) Holds(_, _ triples.ID, _ calculus.Relation, _ join.Mode) bool { return false }

func (Nowhere) Related(triples.ID, calculus.Relation, bool, join.Mode, func(triples.ID) bool) bool {
	return true
}
