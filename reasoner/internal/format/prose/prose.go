// Package prose finds spatial statements in English text, and in the 3×3 tables
// of neighbours that encyclopedias print. It starts from the patterns of Smart
// (2009), section 9.2.1.
//
// A sentence is cut into names, cues and filler, and read from left to right.
// Any word that is not understood ends the list of places in hand, so a
// statement is more often missed than made up.
package prose

import (
	"strings"
	"unicode"

	"github.com/merestone/merestone/reasoner/calculus"
)

// A Statement is one that the text makes.
type Statement struct {
	// Subject and Object are ids where the name is known, and else as written.
	Subject, Relation, Object string
	// Quote is the sentence or table that says so.
	Quote string
}

// A Gazetteer maps the [Key] of each known name to the id of its place.
type Gazetteer map[string]string

// Key removes from a name what differs between its spellings: letter case,
// hyphens, apostrophes and the full stop of an abbreviation.
func Key(name string) string {
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case r == '\'' || r == '’' || r == '.':
			return -1
		case r == '-' || r == '_' || r == '–' || r == ',':
			return ' '
		}
		return unicode.ToLower(r)
	}, strings.ReplaceAll(name, "&", " and "))), " ")
}

func (g Gazetteer) resolve(name string) string {
	if id, ok := g[Key(name)]; ok {
		return id
	}
	return name
}

// Extract returns each statement of a text once, in order. topic, which may be
// empty, is the place that "it" means until the text names another.
func Extract(text, topic string, known Gazetteer) []Statement {
	r := reader{known: known, topic: topic, seen: map[[3]string]bool{}}
	lines := strings.Split(plain(text), "\n")
	var paragraph []string
	flush := func() {
		for _, sentence := range sentences(strings.Join(paragraph, " ")) {
			r.read(sentence)
		}
		paragraph = nil
	}
	for i := 0; i < len(lines); i++ {
		line := strings.TrimSpace(lines[i])
		if cells, used := findGrid(lines[i:]); used > 0 {
			flush()
			r.readGrid(cells)
			i += used - 1
			continue
		}
		if item, listed := cutBullet(line); listed && len(paragraph) > 0 && len(strings.Fields(item)) <= 6 && !r.hasVerb(item) {
			paragraph = append(paragraph, strings.TrimRight(item, ".,;")+",")
			continue
		} else if listed {
			line = item
		}
		// A line break is a mere wrap, unless the next line starts afresh.
		if line == "" || len(paragraph) > 0 && r.startsAfresh(paragraph[len(paragraph)-1], line) {
			flush()
		}
		if line != "" {
			paragraph = append(paragraph, line)
		}
	}
	flush()
	return r.found
}

type reader struct {
	known Gazetteer
	topic string
	quote string
	found []Statement
	seen  map[[3]string]bool
}

func (r *reader) state(subject, relation, object string) {
	if key := [3]string{subject, relation, object}; subject != "" && object != "" && subject != object && !r.seen[key] {
		r.seen[key] = true
		r.found = append(r.found, Statement{subject, relation, object, r.quote})
	}
}

// A compass is a set of the eight directions, with north as bit 0, clockwise.
type compass uint8

var directionWords = [8]string{"northOf", "northEastOf", "eastOf", "southEastOf", "southOf", "southWestOf", "westOf", "northWestOf"}

// relation returns the phrase for a place that lies on these sides. One that is
// both north and east may have its centre between the two. One that is on
// opposite sides may have it anywhere, and gets "".
func (c compass) relation() string {
	for width := 1; width <= 4 && c != 0; width++ {
		for first := range 8 {
			var arc compass
			var words []string
			for i := first; i < first+width; i++ {
				arc, words = arc|1<<(i%8), append(words, directionWords[i%8])
			}
			if c&^arc == 0 {
				return strings.Join(words, "|")
			}
		}
	}
	return ""
}

func (r *reader) stateSide(subject string, side compass, object string) {
	if relation := side.relation(); relation != "" {
		r.state(subject, relation, object)
	}
}

// Phrase says a statement's relation in plain words.
func (s Statement) Phrase() string {
	relation, err := calculus.Parse(s.Relation)
	if err != nil {
		return s.Relation
	}
	return relation.Calculus.Phrase(relation.Set)
}
