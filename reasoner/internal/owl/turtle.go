package owl

import (
	"fmt"
	"slices"
	"strings"
)

const prefixes = `@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix swrl: <http://www.w3.org/2003/11/swrl#> .
@prefix var: <urn:swrl:var#> .
`

// IRI returns the ontology's IRI. With "#" it is the namespace of its names.
func (o *Ontology) IRI() string { return "urn:merestone:ontology:" + o.Name }

// Turtle writes the ontology, with its rules in SWRL's RDF syntax.
func (o *Ontology) Turtle() []byte {
	out := fmt.Appendf(nil, "@prefix : <%s#> .\n%s\n<%[1]s> a owl:Ontology ;\n  rdfs:label %[3]q .\n\n", o.IRI(), prefixes, o.Title)
	for _, r := range o.Relations {
		out = o.appendRelation(out, r)
	}
	if o.Reified {
		out = fmt.Appendf(out, ":%s a owl:ObjectProperty .\n:%s a owl:ObjectProperty .\n", From, To)
	}
	out = append(out, '\n')
	for _, a := range o.Axioms {
		out = fmt.Appendf(out, "%s %s %s .\n", qualified(a.Subject), a.Predicate, qualified(a.Object))
	}
	out = append(out, '\n')
	for _, v := range o.variables() {
		out = fmt.Appendf(out, "var:%s a swrl:Variable .\n", v)
	}
	for _, r := range o.Rules {
		out = fmt.Appendf(out, "\n[] a swrl:Imp ;\n  rdfs:label %q ;\n  swrl:body %s ;\n  swrl:head %s .\n", r, atomList(r.Body), atomList([]Atom{r.Head}))
	}
	return out
}

func (o *Ontology) appendRelation(out []byte, r Relation) []byte {
	bases := o.Calculus.Format(r.Set)
	comment := strings.ReplaceAll(bases, "|", " or ")
	if r.Set == 0 {
		comment = "No relation is possible: the facts contradict each other."
	}
	if !o.Reified {
		return fmt.Appendf(out, ":%s a owl:ObjectProperty ; rdfs:comment %q .\n", r.Name, comment)
	}
	out = fmt.Appendf(out, ":%s a owl:Class", r.Name)
	if r.Set.Len() > 1 {
		out = fmt.Appendf(out, " ; owl:equivalentClass [ a owl:Class ; owl:unionOf ( :%s ) ]", strings.ReplaceAll(bases, "|", " :"))
	}
	return append(out, " .\n"...)
}

func (o *Ontology) variables() []string {
	var all []string
	for _, r := range o.Rules {
		for _, a := range r.Body {
			all = append(all, a.Variables...)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func qualified(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return ":" + name
}

// atomList spells out the cells of a list, since SWRL gives each a type.
func atomList(atoms []Atom) string {
	if len(atoms) == 0 {
		return "rdf:nil"
	}
	a := atoms[0]
	text := "swrl:IndividualPropertyAtom ; swrl:propertyPredicate :" + a.Predicate
	if a.Predicate == SameAs {
		text = "swrl:SameIndividualAtom"
	} else if len(a.Variables) == 1 {
		text = "swrl:ClassAtom ; swrl:classPredicate :" + a.Predicate
	}
	for i, v := range a.Variables {
		text += fmt.Sprintf(" ; swrl:argument%d var:%s", i+1, v)
	}
	return fmt.Sprintf("[ a swrl:AtomList ; rdf:first\n    [ a %s ] ; rdf:rest %s ]", text, atomList(atoms[1:]))
}
