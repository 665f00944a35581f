package query_test

import (
	"strings"
	"testing"
)

const geography = `@prefix : <urn:merestone:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
	:Germany rdfs:subClassOf :Country . :GermanCity rdfs:subClassOf :City . :FederalDivision a rdfs:Class .
	:BalticSea rdfs:subClassOf :Ocean . :NorthSea rdfs:subClassOf :Ocean . :Ocean owl:disjointWith :City .`

func TestContainment(t *testing.T) {
	s := scene(t, file("geography.ttl", geography))
	const (
		germany = `SELECT ?germany ?city ?sea { ?germany a :Germany ; :PPi ?division . ?division a :FederalDivision ; :PPi ?city ; :DR ?sea .
			?city a :GermanCity . { ?sea a :BalticSea } UNION { ?sea a :NorthSea } }`
		country = `SELECT ?country ?city ?ocean { ?country a :Country ; :PPi ?city . ?city a :City . ?ocean a :Ocean ; :DR ?city }`
	)
	pair := func(pattern string) string { return "SELECT ?a ?b { " + pattern + " }" }
	for _, c := range []struct {
		inner, outer   string
		holds, reverse bool
	}{
		{germany, country, true, false},
		{strings.Replace(germany, ":DR", ":PO", 1), country, false, false},
		{pair("?a :NTPP ?c . ?c :EC ?b"), pair("?a :disjoint ?b"), true, false},
		{pair("?a :TPP ?c . ?c :EC ?b"), pair("?a :disjoint ?b"), false, false},
		{pair("?a :PP ?b"), pair("?b :largerThan ?a"), true, false},
		{pair("?a :northOf ?c . ?b :southOf ?c"), pair("?a :northOf ?b"), true, false},
		{pair("?a :within ?c . ?c :within ?b"), pair("?b :contains ?a"), true, true},
		{pair("?a :PP ?b"), pair("{ ?a :TPP ?b } UNION { ?a :NTPP ?b }"), true, true},
		{pair("?a :twin ?b . ?b :twin ?a"), pair("?a :twin ?b . ?b :twin ?c"), true, false},
		{pair("?a a :NorthSea, :City ; :twin ?b"), pair("?a :EC ?b"), true, false},
	} {
		holds, err := s.QueryContains(t.Context(), c.inner, c.outer)
		reverse, _ := s.QueryContains(t.Context(), c.outer, c.inner)
		if err != nil || holds != c.holds || reverse != c.reverse {
			t.Errorf("%s in %s: %v, and the reverse %v, %v", c.inner, c.outer, holds, reverse, err)
		}
	}
	for outer, want := range map[string]string{pair("?a :EC ?b FILTER (?a != ?b)"): "not conjunctive", country: "selects 2 variables", "SELECT": "the second query"} {
		if _, err := s.QueryContains(t.Context(), pair("?a :EC ?b"), outer); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", outer, err, want)
		}
	}
}

func TestPatternsThatCanNeverHoldTogether(t *testing.T) {
	s := scene(t, file("geography.ttl", geography))
	for pattern, want := range map[string]string{
		"?a :within ?b . ?d :touches ?a . ?b :within ?c . ?a :disjoint ?c": "of regions: ?a is within ?b, and ?b is within ?c, and ?a is disjoint from ?c",
		"?a :NTPP ?b OPTIONAL { ?a :largerThan ?b }":                       "?a is larger than ?b",
		"?a :northOf ?b . ?b :northOf ?c . ?c :northOf ?a":                 "?c is north of ?a",
		"?a a :BalticSea, :GermanCity":                                     "which are disjoint",
		"?a :within ?b . ?b :within ?c . ?a :EQ ?c":                        "",
		"{ ?a :within ?b } UNION { ?a :disjoint ?b }":                      "",
		"?a :within ?b FILTER NOT EXISTS { ?a :disjoint ?b }":              "",
	} {
		warnings := ask(t, s, "ASK { "+pattern+" }").Warnings
		if len(warnings) != min(1, len(want)) || want != "" && !strings.Contains(warnings[0].Message, want) {
			t.Errorf("%s: got %v, want %q", pattern, warnings, want)
		}
	}
}
