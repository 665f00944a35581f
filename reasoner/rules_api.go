package reasoner

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/query"
	"github.com/merestone/merestone/reasoner/internal/rules"
	"github.com/merestone/merestone/reasoner/internal/rules/library"
	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
	"github.com/merestone/merestone/reasoner/internal/sorting"
	"github.com/merestone/merestone/reasoner/internal/spelling"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// RuleFiles returns the scene's rule files, in order of name. They are set by
// [Scene.Load] and by [OpSetRules].
func (s *Scene) RuleFiles() []RuleFile {
	files := []RuleFile{}
	for _, f := range s.rules.files {
		files = append(files, f.RuleFile)
	}
	return files
}

// Rules describes the rules of the scene's rule files.
func (s *Scene) Rules() []RuleInfo {
	infos := []RuleInfo{}
	if len(s.rules.files) == 0 {
		return infos
	}
	k := s.rules.knowledge
	counts, raised := k.engine.Counts(), map[string]int{}
	for _, same := range s.found {
		if same[0].Kind == KindRule {
			raised[same[0].Rule]++
		}
	}
	for _, r := range allRules(s.rules.files) {
		info := RuleInfo{
			File: r.File, Line: r.Line, Label: r.Label, Type: rules.Type(r), Level: r.Level, Group: r.Group,
			On: !s.rules.off[r.Label], Count: counts[r], Text: r.Text, Stopped: k.stopped[r],
		}
		if info.Type == "integrity" && info.Stopped == "" {
			info.Count = raised[r.Label]
		}
		infos = append(infos, info)
	}
	return infos
}

// CheckRules returns the mistakes, and the likely ones, that a text would have as
// the rule file with a name. The scene is not changed.
func (s *Scene) CheckRules(name, text string) []Diagnostic {
	_, problems := s.withFile(name, text, s.knowledge().catalogue)
	problems = slices.DeleteFunc(problems, func(p syntax.Problem) bool { return p.File != name && p.Warning })
	for i, p := range problems {
		if p.File != name {
			problems[i] = syntax.Problem{Span: syntax.Span{Line: 1, Column: 1, Length: 1}, Message: "with these rules, " + p.Error()}
		}
	}
	sorting.By(problems, syntax.CompareProblems)
	return diagnostics(problems)
}

func diagnostics(problems []syntax.Problem) []Diagnostic {
	all := make([]Diagnostic, len(problems))
	for i, p := range problems {
		all[i] = Diagnostic{string(SeverityError), p.Line, p.Column, p.Length, p.Message, p.Suggestion}
		if p.Warning {
			all[i].Severity = string(SeverityWarning)
		}
	}
	return all
}

// RuleLibrary lists the ready-made rules.
func RuleLibrary() (templates []RuleTemplate) {
	for _, t := range library.Templates() {
		templates = append(templates, RuleTemplate{t.Name, t.Title, t.Description, t.Parameters})
	}
	return templates
}

// LibraryRule returns the text of a rule of [RuleLibrary], with a selection for
// each of its parameters.
func LibraryRule(name string, selections ...Selection) (string, error) {
	var names []string
	for _, t := range library.Templates() {
		if names = append(names, t.Name); t.Name != name {
			continue
		}
		if len(selections) != len(t.Parameters) {
			return "", fmt.Errorf("%s needs a class or a layer for the %s", name, strings.Join(t.Parameters, " and another for the "))
		}
		choices := make([]library.Choice, len(selections))
		for i, s := range selections {
			if (s.Class == "") == (s.Layer == "") {
				return "", fmt.Errorf("choose either a class or a layer for the %s", t.Parameters[i])
			}
			choices[i] = library.Choice{Name: s.Class + s.Layer, Layer: s.Layer != ""}
		}
		return t.Apply(choices), nil
	}
	if near, ok := spelling.Closest(name, names); ok {
		return "", fmt.Errorf("the library has no rule %q: did you mean %q?", name, near)
	}
	return "", fmt.Errorf("the library has no rule %q: choose from %s", name, strings.Join(names, ", "))
}

// SpaceLaws returns RCC-8 reasoning as a rule file, for study. Scenes have these
// laws built in, in a much faster form.
func SpaceLaws() string { return library.Laws() }

// Vocabulary returns the names that rules and queries can use.
func (s *Scene) Vocabulary() Vocabulary {
	k := s.knowledge()
	v := Vocabulary{
		Classes: k.Known(rules.Class), Properties: k.Known(rules.Property), Layers: append([]string{}, k.Known(rules.Layer)...),
		Relations: calculus.Words(), Functions: query.Functions(), Prefixes: s.prefixes(),
	}
	for _, b := range rules.Builtins() {
		v.Builtins = append(v.Builtins, Builtin{b.Name, b.Signature, b.Description})
	}
	return v
}

// prefixes returns those that are built in, and those of the RDF files.
func (s *Scene) prefixes() map[string]string {
	all := map[string]string{}
	for _, l := range slices.Backward(slices.Collect(s.liveLayers())) {
		if l.read != nil {
			maps.Copy(all, l.read.Prefixes)
		}
	}
	maps.Copy(all, triples.Prefixes())
	return all
}
