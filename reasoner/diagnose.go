package reasoner

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/merestone/merestone/reasoner/internal/diagnose"
	"github.com/merestone/merestone/reasoner/internal/sorting"
)

// mostSuggested bounds the suspects whose suggestions take reasoning to find.
const mostSuggested = 2000

// Diagnose names the likely causes of the findings. Without its suspects, the
// scene has no contradiction that a statement takes part in.
func (s *Scene) Diagnose(ctx context.Context) (Diagnosis, error) {
	open := s.openContradictions()
	conflicts, direct := map[int32]int{}, map[int32]bool{}
	counted := map[int32]string{} // the ways of finding one thing come together
	for _, f := range open {
		for _, tag := range f.statedTags() {
			if counted[tag] != f.ID {
				counted[tag] = f.ID
				conflicts[tag]++
			}
			if f.direct {
				direct[tag] = true
			}
		}
	}
	outlines := s.blameOutlines(open)

	q := s.inquire(ctx)
	defer q.close()
	chosen, err := diagnose.Suspects(q)
	if err != nil {
		return Diagnosis{}, err
	}
	// Statements that agree against an outline are the least likely to be wrong.
	tags := append(chosen, s.sortedTags(direct)...)
	excused := map[int32]bool{}
	for _, f := range open {
		if outlines[f.ID] != nil {
			maps.Copy(excused, setOf(f.statedTags()))
		}
	}
	tags = append(slices.DeleteFunc(slices.Clone(tags), func(tag int32) bool { return excused[tag] }),
		slices.DeleteFunc(tags, func(tag int32) bool { return !excused[tag] })...)

	suspects := make([]Suspect, len(tags))
	for i, tag := range tags {
		if err := s.tick(ctx, "diagnosing", i, len(tags), 16); err != nil {
			return Diagnosis{}, err
		}
		suspects[i] = Suspect{Fact: s.fact(s.premiseOf(tag)), Conflicts: conflicts[tag], Suggestions: []Suggestion{}}
		if !direct[tag] {
			suspects[i].Confidence = q.poll(tag).Compositional(conflicts[tag])
		}
		if direct[tag] || i < mostSuggested {
			suspects[i].Suggestions = q.suggestions(tag)
		}
	}
	q.close()
	return Diagnosis{suspects, s.group(suspects, outlines)}, nil
}

// An outline is blamed when statements about at least fewestPartners other
// places contradict it, and they are at least one in leastShare of its own.
const fewestPartners, leastShare = 3, 3

// blameOutlines returns a group, with no findings yet, for each finding that is
// likelier the fault of an outline than of a statement.
func (s *Scene) blameOutlines(open []*finding) map[string]*Group {
	against := map[int32][]*finding{}
	for _, f := range open {
		for _, p := range f.premises {
			for _, n := range [2]int32{p.A, p.B} {
				if list := against[n]; p.tag == 0 && (len(list) == 0 || list[len(list)-1] != f) {
					against[n] = append(list, f)
				}
			}
		}
	}
	blamed := map[string]*Group{}
	for _, n := range sorting.Collect(maps.Keys(against), func(a, b int32) int {
		return cmp.Or(len(against[b])-len(against[a]), cmp.Compare(s.places[a].id, s.places[b].id))
	}) {
		findings := slices.DeleteFunc(against[n], func(f *finding) bool { return blamed[f.ID] != nil })
		statements, partners, weight := map[int32]bool{}, map[int32]bool{}, 0.0
		for _, f := range findings {
			for _, tag := range f.statedTags() {
				if st := s.statement(tag); st.a == n || st.b == n {
					if statements[tag] = true; !partners[st.other(n)] {
						partners[st.other(n)], weight = true, weight+st.layer.trust
					}
				}
			}
		}
		if len(partners) < 2 || weight < fewestPartners*s.layerOf(n).trust || s.mentions(n, leastShare*len(statements)+1) > leastShare*len(statements) {
			continue
		}
		g := &Group{Cause: "outline", Place: s.places[n].id, Text: fmt.Sprintf(
			"%d statements agree against where %s is drawn, so the drawing may be what is wrong.", len(statements), s.places[n].name)}
		for _, f := range findings {
			blamed[f.ID] = g
		}
	}
	return blamed
}

// group puts each finding under its cause: errors first, and then large groups.
func (s *Scene) group(suspects []Suspect, outlines map[string]*Group) []Group {
	rank := map[int]int{}
	for i, suspect := range suspects {
		rank[suspect.Statement] = i
	}
	var ordered []*Group
	groups, minor := map[[2]string]*Group{}, map[*Group]bool{}
	for _, f := range s.Findings() {
		g := outlines[f.ID]
		if g == nil {
			cause := s.causeOf(f, suspects, rank)
			key := [2]string{cause.Text, fmt.Sprint(cause.Statement, cause.Place)}
			if groups[key] == nil {
				groups[key] = &cause
			}
			g = groups[key]
		}
		if len(g.Findings) == 0 {
			ordered, minor[g] = append(ordered, g), true
		}
		g.Findings = append(g.Findings, f.ID)
		minor[g] = minor[g] && (f.Accepted || f.Severity == SeverityWarning)
	}
	sorting.By(ordered, func(g, h *Group) int { return len(h.Findings) - len(g.Findings) })
	result := make([]Group, 0, len(ordered))
	for _, last := range [2]bool{false, true} {
		for _, g := range ordered {
			if minor[g] == last {
				result = append(result, *g)
			}
		}
	}
	return result
}

func (s *Scene) causeOf(f Finding, suspects []Suspect, rank map[int]int) Group {
	switch {
	case f.Kind == KindRule:
		return Group{Cause: "rule", Text: fmt.Sprintf("The rule %q is broken.", f.Rule)}
	case f.Kind == KindGeometry && f.Object != "":
		return Group{Cause: "geometry", Text: "Faulty geometries keep some statements from being checked."}
	case f.Kind == KindGeometry:
		return Group{Cause: "geometry", Place: f.Subject, Text: "The geometry of " + s.places[s.ids[f.Subject]].name + " is not valid."}
	case f.Accepted:
		return Group{Cause: "statement", Text: "These contradictions are accepted as exceptions."}
	}
	likeliest := len(suspects)
	for _, fact := range f.Evidence {
		if at, ok := rank[fact.Statement]; ok {
			likeliest = min(likeliest, at)
		}
	}
	if likeliest == len(suspects) {
		return Group{Cause: "rule", Text: "Rules conclude relations that cannot hold."}
	}
	suspect := suspects[likeliest]
	where := ""
	if suspect.File != "" && suspect.Line > 0 {
		where = fmt.Sprintf(" (%s, line %d)", suspect.File, suspect.Line)
	}
	return Group{Cause: "statement", Statement: suspect.Statement, Text: fmt.Sprintf("The statement that %s%s is probably wrong.", suspect.Text, where)}
}
