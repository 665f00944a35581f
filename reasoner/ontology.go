package reasoner

import "github.com/merestone/merestone/reasoner/internal/owl"

// Ontologies returns the names that [Ontology] accepts.
func Ontologies() []string { return owl.Names() }

// Ontology returns a calculus as an OWL 2 ontology with SWRL rules, in Turtle,
// for use with a reasoner other than this one.
func Ontology(name string) ([]byte, error) {
	o, err := owl.Build(name)
	if err != nil {
		return nil, err
	}
	return o.Turtle(), nil
}
