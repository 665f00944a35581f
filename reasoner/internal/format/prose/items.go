package prose

import (
	"slices"
	"strings"
)

// A kind is the part that a word or phrase plays.
type kind uint8

const (
	unknown kind = iota
	name
	cue // says a relation
	side
	pronoun
	relative
	copula
	and  // continues a list
	stop // may end a list, or a clause
	of
	noun    // a kind of place, such as "ward"
	article // "a", which may open any description
	filler
	negation
	partly
	hedge       // the past, or a doubt: what follows is not said to be so now
	preposition // leads away from the subject
)

// An item is a word or phrase of a sentence.
type item struct {
	kind kind
	// text is the id or name of a place, or the relation of a cue.
	text string
	side compass
	// finite marks a verb that has a subject before it.
	finite bool
	// bare marks a cue that is no more than a preposition, and whole one whose
	// objects together make up its subject.
	bare, whole bool
}

var phrases = func() map[string]item {
	all := map[string]item{}
	add := func(it item, list string) {
		for phrase := range strings.SplitSeq(list, ",") {
			all[strings.TrimSpace(phrase)] = it
		}
	}
	verb := func(relation string) item { return item{kind: cue, text: relation, finite: true} }
	add(item{kind: cue, text: "within", bare: true}, "in, within, inside, inside of")
	add(item{kind: cue, text: "within"}, "part of, contained in, contained within, contained by, covered by, included in")
	add(verb("within"), "belongs to, belong to, forms part of, form part of, falls under, comes under")
	add(item{kind: cue, text: "touches"}, "bounded, bordered, surrounded, flanked, adjacent to, next to, contiguous with, bordering, adjoining, "+
		"a neighbour of, a neighbor of, sharing a border with, sharing borders with")
	add(verb("touches"), "borders, border, borders on, borders with, adjoins, adjoin, abuts, touches, touch, meets, neighbours, neighbors, "+
		"neighbours are, neighbors are, neighbours include, neighbors include")
	for _, share := range []string{"shares", "share", "has"} {
		for border := range strings.SplitSeq("a border,borders,a boundary,boundaries,a land border,land borders,its borders", ",") {
			add(verb("touches"), share+" "+border+" with")
		}
	}
	add(verb("contains"), "contains, contain, covers, cover, includes, include, encompasses, incorporates, takes in")
	add(item{kind: cue, text: "contains", finite: true, whole: true}, "consists of, consist of, comprises, comprise")
	add(item{kind: cue, text: "contains", whole: true}, "made up of, composed of, comprised of, divided into, subdivided into, consisting of, comprising")
	add(item{kind: cue, text: "contains"}, "containing, covering")
	add(verb("overlaps"), "overlaps, overlap, overlaps with, straddles, extends into")
	add(verb("crosses"), "crosses, flows through, runs through, passes through")
	add(item{kind: cue, text: "disjoint"}, "disjoint from, separate from, disconnected from")
	add(item{kind: cue, text: "DR", bare: true}, "outside, outside of")
	add(item{kind: cue, text: "equals"}, "coterminous with, coextensive with, identical to, the same area as")
	add(verb("equals"), "equals, coincides with, has the same boundaries as")
	add(item{kind: cue, text: "largerThan"}, "larger than, bigger than")
	add(item{kind: cue, text: "smallerThan"}, "smaller than")
	add(item{kind: pronoun}, "it, its")
	add(item{kind: relative}, "which, that")
	add(item{kind: copula, finite: true}, "is, are, lies, lie, falls, fall, sits, stands, does, do")
	add(item{kind: copula}, "located, situated, lying, found, being")
	add(item{kind: and}, "and, &, as well as, along with, together with, nor")
	all[","] = item{kind: and, text: ","}
	add(item{kind: stop}, ";, but, while, whilst, whereas")
	add(item{kind: of}, "of")
	add(item{kind: noun}, "ward, wards, district, districts, area, areas, community, communities, suburb, suburbs, town, towns, village, villages, "+
		"city, cities, county, counties, borough, boroughs, parish, parishes, region, regions, province, provinces, state, states, country, countries, "+
		"constituency, constituencies, neighbourhood, neighbourhoods, neighborhood, neighborhoods, municipality, municipalities, authority, "+
		"hamlet, hamlets, division, divisions, department, commune, canton, capital, territory, settlement, settlements, estate, places")
	add(item{kind: article}, "a, an")
	add(item{kind: filler}, "the, this, :, by, also, both, all, all of, most of, some or all of, following, the whole of, entirely, wholly, completely, "+
		"directly, immediately, just, itself, now, still, today, however, neighbouring, neighboring, in turn, only")
	add(item{kind: negation}, "not, no longer, never, neither")
	add(item{kind: negation, finite: true}, "doesnt, isnt, dont, arent")
	add(item{kind: partly}, "partly, partially, in part, mostly, mainly, largely, parts of, some of, much of")
	add(item{kind: hedge, finite: true}, "was, were, had, used to, may, might, could, would, will")
	add(item{kind: hedge}, "formerly, historically, previously, originally, once, until, if, whether, either, or, where, when")
	add(item{kind: preposition}, "near, from, for, with, to, at, on, as, after, than, between, beyond, across, opposite, about, who, because")
	return all
}()

var apostrophes = strings.NewReplacer("'", "", "’", "")

// maxWords is the length of the longest name or phrase that is looked for.
const maxWords = 8

// items cuts a sentence into the parts that matter.
func (r *reader) items(sentence string) (all []item) {
	words := tokens(sentence)
	// Someone who types without capitals still means the names.
	careless := !slices.ContainsFunc(words[min(1, len(words)):], capitalised)
	for i := 0; i < len(words); {
		rest := words[i:min(len(words), i+4*maxWords)]
		it, n := readPhrase(rest)
		if place, m := r.readName(rest, i == 0, careless, n); m > 0 {
			it, n = item{kind: name, text: place}, m
		}
		all, i = append(all, it), i+max(n, 1)
	}
	return all
}

// readPhrase returns the item that the words begin with and its length, which
// is 0 for an unknown word.
func readPhrase(words []string) (item, int) {
	if it, n := readDirection(words); n > 0 {
		return it, n
	}
	for n := min(len(words), 5); n > 0; n-- {
		if it, ok := phrases[apostrophes.Replace(strings.ToLower(strings.Join(words[:n], " ")))]; ok {
			return it, n
		}
	}
	return item{}, 0
}

func is(words []string, i int, choices ...string) bool {
	return i < len(words) && slices.Contains(choices, strings.ToLower(words[i]))
}

// readDirection tells apart "to the north" (a side), "north of" (a relation),
// and "in the north of" or "in northern" (which mean within).
func readDirection(words []string) (item, int) {
	if is(words, 0, "in") && is(words, 1, "northern", "southern", "eastern", "western", "central", "north", "south", "east", "west") && !capitalised(words[1]) && !is(words, 2, "of") {
		return item{kind: cue, text: "within", bare: true}, 2
	}
	start := 0
	if is(words, 0, "to", "on", "in", "at", "towards") && is(words, 1, "the", "its") {
		start = 2
	}
	if is(words, start, "centre", "center", "heart", "middle") && is(words, start+1, "of") && is(words, 0, "in", "at") {
		return item{kind: cue, text: "within", bare: true}, start + 2
	}
	sides, n := readSide(words[start:])
	if n += start; is(words, n, "part", "corner", "side", "end") {
		n++
	}
	switch {
	case sides == 0:
	case is(words, n, "of") && start > 0 && !is(words, 0, "to"):
		return item{kind: cue, text: "within", bare: true}, n + 1
	case is(words, n, "of") && sides.relation() != "":
		return item{kind: cue, text: sides.relation(), side: sides}, n + 1
	case start > 0:
		return item{kind: side, side: sides}, n
	}
	return item{}, 0
}

// readSide reads "north", "north-east", "north east" or "north and east".
func readSide(words []string) (sides compass, length int) {
	point := func(text string) int {
		return slices.IndexFunc(directionWords[:], func(w string) bool { return strings.EqualFold(w, strings.ReplaceAll(text, "-", "")+"of") })
	}
	for i := 0; i < len(words); i++ {
		p := point(words[i])
		if i+1 < len(words) && point(words[i]+words[i+1]) >= 0 {
			p, i = point(words[i]+words[i+1]), i+1
		}
		// "North" in "and North Lancing" begins a name.
		if p < 0 || capitalised(words[i]) && i+1 < len(words) && capitalised(words[i+1]) {
			break
		}
		if sides, length = sides|1<<p, i+1; !is(words, i+1, "and", ",") {
			break
		}
		i++
	}
	return sides, length
}

// readName returns the place that the words begin with and the number of its
// words, or 0. phrase is the length of the phrase that they also begin with.
func (r *reader) readName(words []string, first, careless bool, phrase int) (string, int) {
	run := nameLength(words)
	if next, _ := readPhrase(words[1:]); phrase > 0 && run > 0 {
		opening, _ := readPhrase(words)
		letter := words[0] == "A" && (!first || next.finite)
		// "City of Cardiff" is Cardiff, but "County Durham" is not Durham.
		titled := opening.kind == noun && run > 1 && next.kind != of
		if !letter && !titled && (first || opening.kind == noun || opening.kind == filler || run <= phrase) {
			run = 0
		}
	}
	for n := min(len(words), maxWords); n >= max(run, 1); n-- {
		if !slices.ContainsFunc(words[:n], capitalised) && !careless && n == 1 || n <= phrase && run == 0 || words[n-1] == "," || words[0] == "," {
			continue
		}
		if id, ok := r.known[Key(strings.Join(words[:n], " "))]; ok {
			return id, n
		}
	}
	if run == 0 {
		return "", 0
	}
	written := strings.Join(words[:run], " ")
	if owner := strings.TrimSuffix(strings.TrimSuffix(written, "'s"), "’s"); is(words, run, "neighbours", "neighbors") {
		written = owner
	}
	return r.known.resolve(written), run
}

var joiners = strings.Fields("of upon under de del la le du des y yr am an der den van von di da do sur")

// nameLength counts the capitalised words at the start, with the small words
// that stand between such in a name, and a "city centre" after them.
func nameLength(words []string) (n int) {
	for i := 0; i < len(words); i++ {
		if capitalised(words[i]) {
			n = i + 1
		} else if n == 0 || i > n+1 || !slices.Contains(joiners, words[i]) {
			break
		}
	}
	if n > 0 && is(words, n, "city", "town") && is(words, n+1, "centre", "center") {
		n += 2
	}
	return n
}
