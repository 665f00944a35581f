package reasoner

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/spelling"
)

// names leads from what users write to places.
type names struct {
	ids map[string]int32
	// byName lists the places that have features, by their folded names. It is
	// made when a reference first turns out to be no id.
	byName map[string][]int32
	same   aliases
}

// aliases is a union-find structure over the ids that owl:sameAs joins.
type aliases map[string]string

func (a aliases) find(id string) string {
	root := id
	for a[root] != "" {
		root = a[root]
	}
	for id != root {
		id, a[id] = a[id], root
	}
	return root
}

func (s *Scene) sameIDs() aliases {
	same := aliases{}
	for l := range s.liveLayers() {
		if l.linked == nil {
			continue
		}
		for _, ids := range l.linked.Same {
			if a, b := same.find(ids[0]), same.find(ids[1]); a != b {
				same[b] = a
			}
		}
	}
	return same
}

// foldName drops the differences that a reader would not see as another name:
// letter case, the kind and number of spaces, and the shape of an apostrophe.
func foldName(name string) string {
	return strings.ReplaceAll(strings.Join(strings.Fields(strings.ToLower(name)), " "), "’", "'")
}

// named returns the places that have a name, in any letter case.
func (s *Scene) named(name string) []int32 {
	if s.byName == nil {
		s.byName = map[string][]int32{}
		for n := range s.places {
			s.indexName(int32(n))
		}
	}
	if len(s.byName) == 0 {
		return nil
	}
	return s.byName[foldName(name)]
}

func (s *Scene) indexName(n int32) {
	if p := &s.places[n]; s.byName != nil && len(p.features) > 0 {
		s.byName[foldName(p.name)] = append(s.byName[foldName(p.name)], n)
	}
}

func (s *Scene) unindexName(n int32) {
	if key := foldName(s.places[n].name); s.byName[key] != nil {
		s.byName[key] = slices.DeleteFunc(s.byName[key], func(m int32) bool { return m == n })
	}
}

// lookup returns the place with an id, or else with a unique name, or -1 and
// those that share the name.
func (s *Scene) lookup(reference string) (n int32, namesakes []int32) {
	if n, ok := s.ids[reference]; ok {
		return n, nil
	}
	namesakes = s.named(reference)
	if len(namesakes) > 1 {
		exact := slices.DeleteFunc(slices.Clone(namesakes), func(n int32) bool { return s.places[n].name != reference })
		if len(exact) == 1 {
			namesakes = exact
		}
	}
	if len(namesakes) == 1 {
		return namesakes[0], nil
	}
	return -1, namesakes
}

// find is lookup for a place that must exist.
func (s *Scene) find(reference string) (int32, error) {
	n, namesakes := s.lookup(reference)
	if n >= 0 {
		return n, nil
	}
	if len(namesakes) > 0 {
		return -1, fmt.Errorf("%s: give an id", s.ambiguity(reference, namesakes))
	}
	var known []string
	for i := 0; i < len(s.places) && len(known) < 20_000; i++ {
		if s.places[i].visible() {
			known = append(known, s.places[i].name)
		}
	}
	if near, ok := spelling.Closest(reference, known); ok && len(reference) < longestName {
		return -1, fmt.Errorf("there is no place %s: did you mean %s?", format.Quote(reference), format.Quote(near))
	}
	return -1, fmt.Errorf("there is no place %s", format.Quote(reference))
}

func (s *Scene) findBoth(subject, object string) (a, b int32, err error) {
	if a, err = s.find(subject); err == nil {
		b, err = s.find(object)
	}
	return a, b, err
}

func (s *Scene) ambiguity(name string, namesakes []int32) string {
	var ids []string
	for _, n := range first(namesakes, 3) {
		ids = append(ids, s.places[n].id)
	}
	if len(namesakes) > len(ids) {
		ids = append(ids, "…")
	}
	return fmt.Sprintf("%s is the name of %d places (%s)", format.Quote(name), len(namesakes), strings.Join(ids, ", "))
}

// resolve returns the place that a statement refers to, and makes one without
// an outline if there is none.
func (s *Scene) resolve(reference string, st *statement) int32 {
	if n, ok := st.layer.own[reference]; ok && !s.places[n].dead {
		return n
	}
	if len(s.same) > 0 {
		reference = s.same.find(reference)
	}
	n, namesakes := s.lookup(reference)
	if len(namesakes) > 0 {
		s.notef(st.layer, int(st.line), "%s, so it is taken as another place, without an outline: use an id to choose", s.ambiguity(reference, namesakes))
	}
	if n < 0 {
		n = s.addPlace(reference)
	}
	return n
}

// pin makes the statements about a place name it by its id, so that they stay
// with it whatever becomes of its name.
func (s *Scene) pin(n int32) {
	for tag, st := range s.about(n) {
		if tag > 0 && st.a == n {
			st.subject = s.places[n].id
		}
		if tag > 0 && st.b == n {
			st.object = s.places[n].id
		}
	}
}

// Past these sizes the search for typing mistakes is not worth its time.
const mostNames, longestName = 200_000, 100

// noteTypos warns of each place that only statements mention, and whose name is
// one slip away from that of a better known place. Two names are that near when
// dropping at most one letter from each makes them the same.
func (s *Scene) noteTypos() {
	var suspects, candidates []int32
	for n := range int32(len(s.places)) {
		p := &s.places[n]
		// Codes that differ in one digit are seldom a mistake.
		if !p.visible() || len(p.name) < 4 || len(p.name) > longestName || strings.ContainsFunc(p.name, unicode.IsDigit) {
			continue
		}
		if candidates = append(candidates, n); len(p.features) == 0 {
			suspects = append(suspects, n)
		}
	}
	if len(suspects) == 0 || len(candidates) > mostNames {
		return
	}
	bySpelling := map[string][]int32{}
	for _, n := range suspects {
		for _, key := range shortenings(s.places[n].name) {
			bySpelling[key] = append(bySpelling[key], n)
		}
	}
	meant := map[int32]int32{}
	for _, known := range candidates {
		for _, key := range shortenings(s.places[known].name) {
			for _, n := range first(bySpelling[key], 16) {
				if _, done := meant[n]; !done && s.mayBeSlipFor(n, known) {
					meant[n] = known
				}
			}
		}
	}
	for _, n := range suspects {
		if known, ok := meant[n]; ok {
			st := s.statement(s.places[n].first)
			s.notef(st.layer, int(st.line), "%s is not a known place: did you mean %s?", format.Quote(s.places[n].name), format.Quote(s.places[known].name))
		}
	}
}

func (s *Scene) mayBeSlipFor(n, known int32) bool {
	name, other := s.places[n].name, s.places[known].name
	betterKnown := len(s.places[known].features) > 0 || s.mentions(n, 2) == 1 && s.mentions(known, 2) == 2
	if unmarked(foldName(name)) == unmarked(foldName(other)) {
		return name != other && (betterKnown || known < n && (s.mentions(n, 2) == 1 || s.mentions(known, 2) == 2))
	}
	return betterKnown && spelling.Distance(unmarked(foldName(name)), unmarked(foldName(other))) <= 1
}

// unmarked drops the accents that are written as characters of their own, as
// macOS writes them. What is left is one slip from the usual spelling.
func unmarked(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= 0x300 && r <= 0x36f {
			return -1
		}
		return r
	}, name)
}

// mentions counts the statements about a place, up to a limit.
func (s *Scene) mentions(n int32, limit int) (count int) {
	for range s.about(n) {
		if count++; count == limit {
			break
		}
	}
	return count
}

func shortenings(name string) []string {
	letters := []rune(unmarked(foldName(name)))
	keys := []string{string(letters)}
	for i := range letters {
		keys = append(keys, string(letters[:i])+string(letters[i+1:]))
	}
	return keys
}
