package prose

import (
	"slices"

	"github.com/merestone/merestone/reasoner/internal/format"
)

// maxSubjects bounds the places that share one verb, since each of them is
// paired with each of its objects.
const maxSubjects = 50

// maxQuote is the characters of a sentence that each of its statements keeps.
const maxQuote = 1000

// A clause is the state of reading a sentence.
type clause struct {
	*reader
	items []item
	// subjects are those of the clause, and main that of the whole sentence.
	subjects []string
	main     string
	// cue is the relation whose objects are being listed, if its kind is set.
	cue item
	// objects are those listed so far, of which the first sided have their side.
	objects []string
	sided   int
	// side came before the places that it is said of.
	side compass
	// fronted holds "North of Roath" until "lies Heath" follows.
	fronted                 []Statement
	negated, partly, hedged bool
	// stated tells whether the sentence has said anything yet.
	stated bool
	// adrift is set once the words no longer describe the subject, and
	// describing after "is a", where any adjective or noun may follow.
	adrift, describing, linked bool
}

func (r *reader) read(sentence string) {
	if sentence == "" || sentence[len(sentence)-1] == '?' {
		return
	}
	r.quote = format.Shorten(sentence, maxQuote)
	c := clause{reader: r, items: r.items(sentence)}
	before := len(r.found)
	for i := range c.items {
		c.step(i)
	}
	// A heading or an opening sentence sets the topic. After that, only a
	// sentence that states something changes it.
	if c.main != "" && (r.topic == "" || len(c.items) == 1 || len(r.found) > before) {
		r.topic = c.main
	}
}

func (c *clause) kind(i int) kind {
	if i < 0 || i >= len(c.items) {
		return stop
	}
	return c.items[i].kind
}

func (c *clause) listing() bool { return c.cue.kind == cue }

func (c *clause) endList() {
	c.cue, c.objects, c.sided = item{}, nil, 0
}

// begin starts a clause about the subjects.
func (c *clause) begin(subjects ...string) {
	c.endList()
	c.subjects = subjects
	c.negated, c.partly, c.adrift, c.describing, c.linked = false, false, false, false, false
}

func (c *clause) step(i int) {
	switch it := c.items[i]; it.kind {
	case name:
		c.name(i)
	case cue:
		c.relate(i)
	case side:
		c.takeSide(it.side)
	case pronoun:
		if c.listing() && len(c.objects) == 0 && c.main != c.topic {
			c.object(c.topic)
		} else if !c.listing() || c.verbFollows(i) {
			c.begin(c.it())
		}
	case relative:
		if len(c.objects) > 0 {
			c.begin(c.objects[len(c.objects)-1])
		} else if c.adrift {
			c.begin("")
		}
	case copula:
		if c.listing() && c.cue.finite && len(c.objects) == 0 {
			break // "The neighbours of Roath are"
		}
		if c.endList(); it.finite {
			c.negated, c.partly, c.adrift, c.describing = false, false, false, false
			c.hedged = c.hedged && c.kind(i-1) != and && c.kind(i-1) != stop
		}
		c.linked = true
	case of:
		// "a ward of Cardiff" lies in Cardiff, but "the city of Cardiff" is Cardiff.
		if !c.listing() && len(c.subjects) > 0 && c.kind(i-1) == noun && !c.adrift {
			c.cue = item{kind: cue, text: "within", bare: true}
		}
	case noun:
		if len(c.subjects) == 0 && !c.listing() && c.kind(i+1) != of && c.kind(i+1) != name && c.kind(i+1) != noun && !c.linked {
			c.begin(c.topic)
		}
	case article:
		c.describing = !c.listing() && len(c.subjects) > 0 && !c.adrift
	case negation:
		c.endList()
		c.negated, c.linked = true, true
	case partly:
		c.partly = true
	case hedge:
		c.endList()
		c.hedged = true
	case preposition:
		c.endList()
		c.adrift, c.describing = true, false
	case unknown:
		// An adjective is passed over: "the historic county of Glamorgan".
		ahead := c.items[i+1 : min(len(c.items), i+4)]
		k := slices.IndexFunc(ahead, func(it item) bool { return it.kind != unknown })
		if adjective := k >= 0 && ahead[k].kind == noun; !adjective && !(c.describing && !c.listing()) {
			c.endList()
			c.adrift = true
		}
	}
}

// it returns what a pronoun means here.
func (c *clause) it() string {
	if c.main != "" && c.stated {
		return c.main
	}
	return c.topic
}

// verbFollows reports whether the item at i is the subject of a verb.
func (c *clause) verbFollows(i int) bool {
	for i++; c.kind(i) == filler || c.kind(i) == noun; i++ {
	}
	return i < len(c.items) && c.items[i].finite
}

func (c *clause) name(i int) {
	place := c.items[i].text
	before := i - 1
	for c.kind(before) == filler {
		before--
	}
	joined := c.kind(before) == and || c.kind(before) == stop
	switch {
	case c.listing() && (len(c.objects) == 0 || !joined || !c.verbFollows(i)):
		c.object(place)
	case len(c.fronted) > 0 && c.linked && !c.adrift:
		for _, s := range c.fronted {
			c.say(place, s.Relation, s.Object)
		}
	case c.side != 0 && c.linked && len(c.subjects) == 0 && !c.adrift:
		// "To the north lies Heath."
		c.say(place, c.side.relation(), c.topic)
	case c.kind(before) == and && c.kind(before-1) == name && !c.listing() && !c.linked && !c.adrift && (c.items[before].text == "" || c.kind(i+1) == and):
		if len(c.subjects) < maxSubjects {
			c.subjects = append(c.subjects, place)
		}
	case len(c.subjects) == 0 && !c.adrift || joined && c.verbFollows(i) || c.adrift && c.verbFollows(i) && c.kind(before) == unknown:
		if c.begin(place); c.main == "" {
			c.main = place
		}
	case !c.describing:
		c.adrift = true
	}
}

func (c *clause) relate(i int) {
	it := c.items[i]
	switch {
	case it.bare && len(c.objects) > 0 && c.kind(i-1) != and && c.kind(i-1) != partly && c.cue.text != "within" && !c.cue.whole:
		// "borders Newport in Gwent" speaks of Newport.
		c.aside(i, c.objects[len(c.objects)-1])
		return
	case it.text == "within" && !it.finite && !it.bare && c.listing() && c.cue.text == "contains":
		c.partly = true // "covers part of Roath"
		return
	case c.adrift && !it.finite && (it.bare || c.kind(i-1) != and) && it.side == 0, c.adrift && len(c.subjects) == 0:
		c.endList()
		return
	case len(c.subjects) == 0 && !it.bare && it.side == 0:
		c.subjects = []string{c.topic}
	}
	if c.kind(i-1) == and || c.kind(i-1) == stop {
		c.negated, c.partly = false, false
		c.hedged = c.hedged && !it.finite
	}
	c.endList()
	c.cue, c.adrift, c.describing = it, false, false
}

// aside states the relation at i of one place, and turns its words to filler.
func (c *clause) aside(i int, subject string) {
	for k := i + 1; k < min(len(c.items), i+6); k++ {
		if c.kind(k) == name {
			c.say(subject, c.items[i].text, c.items[k].text)
			c.items[k].kind = filler
			return
		} else if c.kind(k) != filler && c.kind(k) != noun && c.kind(k) != of {
			return
		}
	}
}

func (c *clause) object(place string) {
	relation := c.cue.text
	if c.partly && (relation == "within" || relation == "contains") {
		relation = "O"
	} else if c.partly && relation == "DR" {
		relation = "not within"
	}
	if c.objects = append(c.objects, place); len(c.subjects) == 0 && len(c.fronted) < maxSubjects {
		c.fronted = append(c.fronted, Statement{Relation: relation, Object: place})
	}
	for _, subject := range c.subjects {
		c.say(subject, relation, place)
	}
	if c.side != 0 {
		c.giveSide(c.side)
	}
}

// takeSide gives a direction to the places before it, or keeps it for those to come.
func (c *clause) takeSide(side compass) {
	switch {
	case c.listing() && c.sided < len(c.objects):
		c.giveSide(side)
	case !c.listing() && c.linked && !c.adrift && len(c.subjects) > 0 && c.subjects[0] != c.topic:
		// "Heath lies to the north."
		for _, subject := range c.subjects {
			c.say(subject, side.relation(), c.topic)
		}
		c.main = c.topic
	default:
		c.side = side
	}
}

func (c *clause) giveSide(side compass) {
	for _, place := range c.objects[c.sided:] {
		for _, subject := range c.subjects {
			if c.cue.text == "touches" && !c.negated {
				c.say(place, side.relation(), subject)
			}
		}
	}
	c.sided = len(c.objects)
}

func (c *clause) say(subject, relation, object string) {
	if c.hedged || relation == "" {
		return
	}
	if c.stated = true; c.negated && relation != "not within" {
		relation = "not " + relation
	}
	c.state(subject, relation, object)
}
