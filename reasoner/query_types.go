package reasoner

// QueryOptions choose which answers a query gives. By default they are the
// certain ones: those that hold however the unknown outlines are drawn.
type QueryOptions struct {
	// Possible lets a spatial pattern match whatever is not ruled out.
	Possible bool `json:"possible,omitempty"`
	// Stated matches only what the files say, with no measurement, entailment
	// or rules behind any pattern.
	Stated bool `json:"stated,omitempty"`
}

// A QueryResult marshals to the SPARQL 1.1 JSON results format, with a few
// members added. A CONSTRUCT query gives its triples both as rows, with the
// variables subject, predicate and object, and as Turtle.
type QueryResult struct {
	// Form is "select", "ask" or "construct".
	Form    string     `json:"form"`
	Head    QueryHead  `json:"head"`
	Results *QueryRows `json:"results,omitempty"`
	Boolean *bool      `json:"boolean,omitempty"`
	// Places holds, for each row, the ids of the places that it is about.
	Places   [][]string   `json:"places,omitempty"`
	Turtle   string       `json:"turtle,omitempty"`
	Warnings []Diagnostic `json:"warnings,omitempty"`
}

// A QueryHead names the columns of a result.
type QueryHead struct {
	Vars []string `json:"vars,omitzero"`
}

// QueryRows are the rows of a result. An unbound variable is left out of its row.
type QueryRows struct {
	Bindings []map[string]QueryTerm `json:"bindings"`
}

// A QueryTerm is one cell of a result.
type QueryTerm struct {
	// Type is "uri", "literal" or "bnode".
	Type     string `json:"type"`
	Value    string `json:"value"`
	Datatype string `json:"datatype,omitempty"`
	Language string `json:"xml:lang,omitempty"`
	// Place is the id of the place that the term names, if it names one.
	Place string `json:"place,omitempty"`
}
