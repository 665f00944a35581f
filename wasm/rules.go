//go:build js && wasm

package main

import "github.com/merestone/merestone/reasoner"

// A question is a query with its options, and perhaps a row of its result.
type question struct {
	Query string
	Row   int
	reasoner.QueryOptions
}

type libraryChoice struct {
	Name       string
	Selections []reasoner.Selection
}

func init() {
	getter("rules", (*scene).Rules)
	getter("ruleFiles", (*scene).RuleFiles)
	getter("vocabulary", (*scene).Vocabulary)
	getter("ruleLibrary", func(*scene) []reasoner.RuleTemplate { return reasoner.RuleLibrary() })
	method("libraryRule", func(_ *scene, _ *request, p libraryChoice) (string, error) {
		return reasoner.LibraryRule(p.Name, p.Selections...)
	})
	method("checkRules", func(s *scene, _ *request, p reasoner.RuleFile) ([]reasoner.Diagnostic, error) {
		return s.CheckRules(p.Name, p.Text), nil
	})
	method("checkQuery", func(s *scene, r *request, p question) ([]reasoner.Diagnostic, error) {
		return s.CheckQuery(r, p.Query)
	})
	method("query", func(s *scene, r *request, p question) (reasoner.QueryResult, error) {
		return s.Query(r, p.Query, p.QueryOptions)
	})
	method("queryCSV", func(s *scene, r *request, p question) (string, error) {
		result, err := s.Query(r, p.Query, p.QueryOptions)
		if err != nil {
			return "", err
		}
		return result.CSV(), nil
	})
	method("explainAnswer", func(s *scene, r *request, p question) (reasoner.Explanation, error) {
		return s.ExplainAnswer(r, p.Query, p.QueryOptions, p.Row)
	})
	method("queryContains", func(s *scene, r *request, p struct{ Inner, Outer string }) (bool, error) {
		return s.QueryContains(r, p.Inner, p.Outer)
	})
}
