// Package triples holds RDF terms and the indexed store of facts that rules
// and queries read.
package triples

// Kind tells the three sorts of RDF term apart.
type Kind uint8

// The sorts of term. The zero Kind marks the zero Term, which stands for nothing.
const (
	IRI Kind = iota + 1
	Blank
	Literal
)

// A Term is an IRI, a blank node or a literal. Equal terms compare equal.
type Term struct {
	Kind Kind
	// Value is the IRI, the blank node's label or the literal's lexical form.
	Value string
	// Datatype is a literal's datatype IRI. It is empty for xsd:string and for
	// a literal with a language.
	Datatype string
	// Language is a literal's language tag, in lower case.
	Language string
}

// A Triple is one RDF statement, with the line of its file that holds it.
type Triple struct {
	Subject, Predicate, Object Term
	Line                       int
}
