package query_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner"
	"github.com/paulmach/orb"
)

type dice struct{ *rand.Rand }

func (d dice) pick(words string) string {
	all := strings.Fields(words)
	return all[d.IntN(len(all))]
}

// A solution has the value of each bound variable. Constants have a colon before them.
type solution map[string]string

func (s solution) value(term string) string {
	if name, constant := strings.CutPrefix(term, ":"); constant {
		return name
	}
	return s[term]
}

func compareSolutions(t *testing.T, s *reasoner.Scene, pattern string, o reasoner.QueryOptions, solutions []solution) {
	t.Helper()
	var want []string
	for _, row := range solutions {
		cells := []string{"-", "-", "-"}
		for name, value := range row {
			cells[name[1]-'x'] = value
		}
		want = append(want, strings.Join(cells, " "))
	}
	got := rows(askWith(t, s, "SELECT ?x ?y ?z { "+pattern+" }", o))
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		t.Fatalf("%s, with %+v\n got %q\nwant %q", pattern, o, got, want)
	}
}

const places = "a b c d e f g"

// randomMap has boxes, and places without outlines of which some things are stated.
func randomMap(t *testing.T, d dice) (s *reasoner.Scene, classes map[string]string, boxes map[string]orb.Bound) {
	s, classes, boxes = scene(t, drawing("a Town 1 1 3 3")), map[string]string{"a": "Town"}, map[string]orb.Bound{"a": box(1, 1, 3, 3).Bound()}
	for _, id := range strings.Fields(places)[1:] {
		classes[id] = d.pick("Town Park")
		e := reasoner.Edit{Op: reasoner.OpAddPlace, ID: id, Classes: []string{classes[id]}}
		if x, y := float64(d.IntN(4)), float64(d.IntN(4)); d.IntN(3) > 0 {
			e.Geometry = box(x, y, x+float64(1+d.IntN(3)), y+float64(1+d.IntN(3)))
			boxes[id] = e.Geometry.Bound()
		}
		apply(t, s, e)
	}
	for range 12 {
		e := reasoner.Edit{Op: reasoner.OpAddStatement, Subject: d.pick(places), Relation: d.pick("within within NTPP touches disjoint overlaps northOf smallerThan EC|EQ"), Object: d.pick(places)}
		if e.Subject != e.Object {
			if delta := apply(t, s, e); delta.Verdict != reasoner.Consistent {
				apply(t, s, delta.Undo...)
			}
		}
	}
	return s, classes, boxes
}

// The brute force tries every place for every variable, and asks the scene about one pair at a time.
func TestConjunctiveQueriesEqualBruteForce(t *testing.T) {
	answered := 0
	for seed := range uint64(25) {
		d := dice{rand.New(rand.NewPCG(seed, 2))}
		s, classes, boxes := randomMap(t, d)
		o, known := reasoner.QueryOptions{Possible: seed%3 == 0}, map[[3]string]bool{}
		related := func(a, relation, b string) bool {
			key := [3]string{a, relation, b}
			if _, ok := known[key]; !ok && o.Possible {
				e, _ := s.WhyNot(a, relation, b)
				known[key] = !e.Holds
			} else if !ok {
				e, _ := s.Explain(a, relation, b)
				known[key] = e.Holds
			}
			return known[key]
		}
		atom := func(a, b string) (string, func(a, b string) bool) {
			switch word := d.pick("Town Park near meets within within contains touches disjoint overlaps intersects DR PP northOf largerThan"); word {
			case "Town", "Park":
				return a + " a :" + word + " .", func(a, _ string) bool { return classes[a] == word }
			case "near", "meets":
				test, pad := fmt.Sprintf("FILTER geof:sfIntersects(%s, %s)", a, b), 0.0
				if word == "near" { // on this grid, boxes are 0, 1, √2 or at least 2 apart
					test, pad = fmt.Sprintf("FILTER (geof:distance(%s, %s) < 1.5)", a, b), 1
				}
				return test, func(a, b string) bool {
					return !boxes[a].IsZero() && !boxes[b].IsZero() && boxes[a].Pad(pad).Intersects(boxes[b])
				}
			default:
				return a + " :" + word + " " + b + " .", func(a, b string) bool { return related(a, word, b) }
			}
		}
		for range 25 {
			pattern, solutions := "?x a geo:Feature . ?y a geo:Feature . ?z a geo:Feature .", []solution{}
			for i, all := 0, strings.Fields(places); i < 7*7*7; i++ {
				solutions = append(solutions, solution{"?x": all[i%7], "?y": all[i/7%7], "?z": all[i/49]})
			}
			for range 1 + d.IntN(4) {
				a, b := d.pick("?x ?x ?y ?y ?z :a"), d.pick("?x ?y ?y ?z ?z :b")
				text, holds := atom(a, b)
				pattern = text + " " + pattern
				solutions = slices.DeleteFunc(solutions, func(s solution) bool { return !holds(s.value(a), s.value(b)) })
			}
			compareSolutions(t, s, pattern, o, solutions)
			answered += min(1, len(solutions))
		}
	}
	if answered < 200 {
		t.Errorf("only %d queries have answers", answered)
	}
}

// An algebra writes random patterns, and evaluates them from the inside out as the standard defines them.
type algebra struct {
	dice
	facts [][3]string
}

func merged(a, b solution) (both solution, shares, compatible bool) {
	both = maps.Clone(a)
	for name, value := range b {
		if a[name] != "" && a[name] != value {
			return nil, true, false
		}
		both[name], shares = value, shares || a[name] != ""
	}
	return both, shares, true
}

func joined(left, right []solution, keep func(solution) bool) (all []solution) {
	for _, a := range left {
		for _, b := range right {
			if both, _, ok := merged(a, b); ok && keep(both) {
				all = append(all, both)
			}
		}
	}
	return all
}

func always(solution) bool { return true }

func (g algebra) triple() (text string, all []solution) {
	subject, property, object := g.pick("?x ?y ?z"), g.pick("knows likes"), g.pick("?x ?y ?z ?z :a")
	for _, f := range g.facts {
		if s := (solution{subject: f[0]}); f[1] == property && (s.value(object) == "" || s.value(object) == f[2]) {
			if all = append(all, s); object != ":a" {
				s[object] = f[2]
			}
		}
	}
	return fmt.Sprintf("%s :%s %s .", subject, property, object), all
}

func (g algebra) filter() (string, func(solution) bool) {
	a, b := g.pick("?x ?y ?z"), g.pick("?x ?y ?z :b")
	switch g.IntN(8) {
	case 0:
		return "FILTER (!BOUND(" + a + "))", func(s solution) bool { return s[a] == "" }
	case 1:
		return "FILTER (" + a + " != " + b + ")", func(s solution) bool { return s[a] != "" && s.value(b) != "" && s[a] != s.value(b) }
	case 2:
		text, found := g.triple()
		return "FILTER NOT EXISTS { " + text + " }", func(s solution) bool { return joined([]solution{s}, found, always) == nil }
	}
	return "", always
}

// group returns the solutions before its filter, which an OPTIONAL applies only after joining.
func (g algebra) group(depth int) (text string, all []solution, filter func(solution) bool) {
	text, filter = g.filter()
	all = []solution{{}}
	inner := func() (string, []solution) {
		text, all, filter := g.group(depth - 1)
		return text, joined(all, []solution{{}}, filter)
	}
	for range 1 + g.IntN(3) {
		var part string
		var right []solution
		switch kind := g.IntN(9); {
		case kind == 0:
			part, right = "VALUES (?x ?z) { (:a UNDEF) (:b :c) }", []solution{{"?x": "a"}, {"?x": "b", "?z": "c"}}
		case kind > 5 || depth == 0:
			part, right = g.triple()
		case kind == 1:
			part, right = inner()
		case kind == 2:
			other, more := inner()
			part, right = inner()
			part, right = part+" UNION "+other, append(right, more...)
		case kind == 3:
			part, removed := inner()
			text, all = text+" MINUS "+part, slices.DeleteFunc(all, func(a solution) bool {
				return slices.ContainsFunc(removed, func(b solution) bool { _, shares, ok := merged(a, b); return shares && ok })
			})
			continue
		case kind == 4:
			part, optional, keep := g.group(depth - 1)
			for _, a := range all {
				more := joined([]solution{a}, optional, keep)
				if right = append(right, more...); more == nil {
					right = append(right, a)
				}
			}
			text, all = text+" OPTIONAL "+part, right
			continue
		default:
			part, right = inner()
			part = "{ SELECT ?x ?y " + part + " }"
			for _, s := range right {
				delete(s, "?z")
			}
		}
		text, all = text+" "+part, joined(all, right, always)
	}
	return "{ " + text + " }", all, filter
}

func TestPatternsEqualTheAlgebra(t *testing.T) {
	g := algebra{dice{rand.New(rand.NewPCG(1, 3))}, [][3]string{{"a", "knows", "b"}, {"a", "knows", "c"}, {"b", "knows", "a"}, {"c", "likes", "a"}, {"b", "likes", "b"}, {"b", "likes", "c"}}}
	turtle := "@prefix : <urn:merestone:> ."
	for _, f := range g.facts {
		turtle += fmt.Sprintf(" :%s :%s :%s .", f[0], f[1], f[2])
	}
	s := scene(t, file("graph.ttl", turtle))
	for range 1000 {
		text, all, filter := g.group(2)
		compareSolutions(t, s, text, reasoner.QueryOptions{}, joined(all, []solution{{}}, filter))
	}
}
