package reasoner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/charset"
	"github.com/merestone/merestone/reasoner/internal/format/project"
	"github.com/merestone/merestone/reasoner/internal/rules"
	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
	"github.com/merestone/merestone/reasoner/internal/sorting"
)

// ruleState is the scene's rule files and their engine. The zero value has none.
// A copy stays good as a snapshot, since files and off are replaced and never changed.
type ruleState struct {
	files []ruleFile // in order of name
	// off has the labels of the rules that are switched off.
	off map[string]bool
	// edited is set until the knowledge has caught up with files and off.
	edited bool
	// knowledge is nil while there are no rules, no RDF and no queries.
	*knowledge
}

type ruleFile struct {
	RuleFile
	rules []*syntax.Rule
}

func allRules(files []ruleFile) (all []*syntax.Rule) {
	for _, f := range files {
		all = append(all, f.rules...)
	}
	return all
}

// maxRuleText bounds a rule file, in bytes.
const maxRuleText = 4 << 20

// withFile returns the scene's rule files with one set or removed, and the
// problems of the whole. Whether any is an error does not depend on the data, so
// rules that were once accepted can always be restored.
func (s *Scene) withFile(name, text string, names rules.Names) ([]ruleFile, []syntax.Problem) {
	files := slices.DeleteFunc(slices.Clone(s.rules.files), func(f ruleFile) bool { return f.Name == name })
	if len(text) > maxRuleText {
		return nil, []syntax.Problem{{File: name, Span: syntax.Span{Line: 1, Column: 1, Length: 1}, Message: fmt.Sprintf("a rule file may have at most %d MB", maxRuleText>>20)}}
	}
	parsed, problems := syntax.Parse(name, text)
	// The new rules come last, so that a clash is blamed on them.
	_, more := rules.Compile(append(allRules(files), parsed...), names)
	if text != "" {
		files = append(files, ruleFile{RuleFile{name, text}, parsed})
	}
	sorting.By(files, func(a, b ruleFile) int { return cmp.Compare(a.Name, b.Name) })
	return files, append(problems, more...)
}

func problemError(p syntax.Problem) error {
	return &FileError{File: p.File, Line: p.Line, Column: p.Column, Message: p.Message}
}

func firstError(problems []syntax.Problem) error {
	if i := slices.IndexFunc(problems, func(p syntax.Problem) bool { return !p.Warning }); i >= 0 {
		return problemError(problems[i])
	}
	return nil
}

// loadRules adds rule files, and returns the edits that take that back, also
// after an error.
func (s *Scene) loadRules(files []File) (undo []Edit, err error) {
	for _, f := range files {
		text, _, err := charset.Decode(f.Data, f.Options.Encoding)
		if err != nil {
			return undo, &FileError{File: f.Name, Message: format.AsError(err).Message}
		}
		back, err := s.editRules(Edit{Op: OpSetRules, Name: f.Name, Text: text})
		if err != nil {
			return undo, err
		}
		undo = append(back, undo...)
	}
	return undo, nil
}

func (s *Scene) saveRules(p *project.Project) {
	for _, f := range s.rules.files {
		p.Rules = append(p.Rules, project.RuleFile(f.RuleFile))
	}
	for _, r := range allRules(s.rules.files) {
		if s.rules.off[r.Label] {
			p.RulesOff = append(p.RulesOff, r.Label)
		}
	}
}

func (s *Scene) restoreRules(p *project.Project) error {
	for _, f := range p.Rules {
		if _, err := s.editRules(Edit{Op: OpSetRules, Name: f.Name, Text: f.Text}); err != nil {
			return fmt.Errorf("its rules cannot run: %v", err) // the position is not one in the project
		}
	}
	s.rules.off = setOf(p.RulesOff)
	return nil
}

// editRules makes an [OpSetRules] or [OpSwitchRule], or with an error changes
// nothing. It returns the edits that take it back.
func (s *Scene) editRules(e Edit) ([]Edit, error) {
	if e.Op == OpSwitchRule {
		if !slices.ContainsFunc(allRules(s.rules.files), func(r *syntax.Rule) bool { return r.Label == e.Name }) {
			return nil, fmt.Errorf("there is no rule %s", format.Quote(e.Name))
		}
		off := map[string]bool{}
		maps.Copy(off, s.rules.off)
		undo := Edit{Op: OpSwitchRule, Name: e.Name, On: !off[e.Name]}
		off[e.Name], s.rules.off, s.rules.edited = !e.On, off, true
		return []Edit{undo}, nil
	}
	if strings.TrimSpace(e.Name) == "" {
		return nil, errors.New("a rule file needs a name")
	}
	files, problems := s.withFile(e.Name, e.Text, noNames{})
	if err := firstError(problems); err != nil {
		return nil, err
	}
	undo := Edit{Op: OpSetRules, Name: e.Name}
	if i := slices.IndexFunc(s.rules.files, func(f ruleFile) bool { return f.Name == e.Name }); i >= 0 {
		undo.Text = s.rules.files[i].Text
	}
	s.rules.files, s.rules.edited = files, true
	return []Edit{undo}, nil
}

// runRules brings the rules' conclusions and findings up to date. It is called
// after every load and edit, once the spatial reasoning is done.
func (s *Scene) runRules(ctx context.Context, changes news) error {
	if changes.all {
		s.rules.knowledge = nil
	}
	k := s.rules.knowledge
	if changes.all || s.rules.edited || k != nil && k.outdated(changes) {
		s.rules.edited = false
		return s.restartRules(ctx, map[*syntax.Rule]string{})
	}
	if k == nil || k.engine == nil {
		return nil
	}
	k.follow(changes)
	return s.updateRules(ctx)
}

// restartRules takes back all that the rules have done, and runs them afresh,
// but for those that are stopped. An ontology that can change no finding is left
// until a query needs it.
func (s *Scene) restartRules(ctx context.Context, stopped map[*syntax.Rule]string) error {
	if k := s.rules.knowledge; k != nil {
		if err := k.retire(ctx); err != nil {
			return err
		}
	}
	s.rules.knowledge = nil
	if len(s.rules.files) == 0 && len(s.rdfSources()) == 0 {
		return nil
	}
	k := s.know(stopped)
	s.rules.knowledge, s.notices = k, slices.Concat(s.notices, k.remarks)
	k.postStopped()
	if len(s.rules.files) == 0 && !k.program.Acts() {
		return nil
	}
	k.start()
	return s.updateRules(ctx)
}

func (s *Scene) updateRules(ctx context.Context) error {
	k := s.rules.knowledge
	err := k.update(ctx)
	if runaway, ok := errors.AsType[*rules.Runaway](err); ok {
		k.stopped[runaway.Rule] = runaway.Reason
		return s.restartRules(ctx, k.stopped)
	}
	return err
}

// knowledge returns the scene as triples. It need not have been started.
func (s *Scene) knowledge() *knowledge {
	if s.rules.knowledge == nil {
		s.rules.knowledge = s.know(nil)
	}
	return s.rules.knowledge
}
