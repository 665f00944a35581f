package owl_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/network"
	"github.com/merestone/merestone/reasoner/internal/owl"
)

func TestClosureOfRCC5IsBatsakissTwelve(t *testing.T) {
	var got []string
	for _, s := range owl.Closure(calculus.RCC5) {
		got = append(got, calculus.RCC5.Format(s))
	}
	const want = "DR PO PP PPi EQ DR|PO PO|PP PO|PPi DR|PO|PP DR|PO|PPi PO|PP|PPi|EQ DR|PO|PP|PPi|EQ"
	if strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

// These are the figures of docs/ontology.md.
func TestCounts(t *testing.T) {
	want := map[string][3]int{
		"rcc5": {12, 89, 18}, "rcc5-decomposed": {10, 28, 20}, "rcc5-sameas": {12, 60, 18},
		"rcc8": {37, 855, 49}, "rcc8-sameas": {37, 761, 49}, "rcc8-reified": {35, 127, 80}, "directions": {34, 977, 50},
	}
	for _, name := range owl.Names() {
		o, _ := owl.Build(name)
		if got := [3]int{len(o.Relations), len(o.Rules), len(o.Axioms)}; got != want[name] {
			t.Errorf("%q: %v relations, rules and axioms, want %v", name, got, want[name])
		}
	}
}

// sound reports whether the tables leave no room for a rule's body to hold
// without its head.
func (d *document) sound(r owl.Rule) bool {
	node := func(variable string) int { return strings.Index("xyzr", variable) }
	ends := map[string][2]int{"r": {0, 1}}
	for _, a := range r.Body {
		if i := slices.Index([]string{owl.From, owl.To}, a.Predicate); i >= 0 {
			pair := ends[a.Variables[0]]
			pair[i] = node(a.Variables[1])
			ends[a.Variables[0]] = pair
		}
	}
	n := network.New(d.calculus, 4)
	constrain := func(a owl.Atom, s calculus.Set) {
		pair := ends[a.Variables[0]]
		if len(a.Variables) == 2 {
			pair = [2]int{node(a.Variables[0]), node(a.Variables[1])}
		}
		n.Constrain(pair[0], pair[1], s)
	}
	for _, a := range r.Body {
		if a.Predicate != owl.From && a.Predicate != owl.To {
			constrain(a, d.meaning(a.Predicate))
		}
	}
	constrain(r.Head, d.calculus.All()&^d.meaning(r.Head.Predicate))
	return !n.Close()
}

func TestEveryRuleAndAxiomIsSound(t *testing.T) {
	for _, name := range owl.Names() {
		d := read(t, name)
		for _, r := range d.rules {
			if !d.sound(r) {
				t.Errorf("%s: unsound: %v", name, r)
			}
		}
		for class, members := range d.unions {
			if d.meaning(class) != d.meaning(strings.Join(members, "_")) {
				t.Errorf("%s: %s is not the union of %v", name, class, members)
			}
		}
	}
	// The paper's own rule for its sameAs encoding fails when x is z.
	printed := owl.Rule{Body: []owl.Atom{atom("PPi", "x", "y"), atom("PP", "y", "z")}, Head: atom("PO_PP_PPi", "x", "z")}
	if read(t, "rcc5-sameas").sound(printed) {
		t.Errorf("%v passes for sound", printed)
	}
}

// A world holds facts by predicate. A member of a class is paired with itself.
type world map[string][][2]int

func (w world) add(predicate string, fact [2]int) bool {
	fresh := !slices.Contains(w[predicate], fact)
	if fresh {
		w[predicate] = append(w[predicate], fact)
	}
	return fresh
}

// fire applies a rule in every way, and reports whether that added anything.
// Variables are single letters, and bound to one more than their value.
func (w world) fire(body []owl.Atom, head owl.Atom, bound *[26]int) (added bool) {
	slots := func(a owl.Atom) (*int, *int) {
		return &bound[a.Variables[0][0]-'a'], &bound[a.Variables[len(a.Variables)-1][0]-'a']
	}
	if len(body) == 0 {
		x, y := slots(head)
		return w.add(head.Predicate, [2]int{*x - 1, *y - 1})
	}
	x, y := slots(body[0])
	oldX, oldY := *x, *y
	for _, fact := range w[body[0].Predicate] {
		if (oldX == 0 || oldX == fact[0]+1) && (oldY == 0 || oldY == fact[1]+1) && (x != y || fact[0] == fact[1]) {
			*x, *y = fact[0]+1, fact[1]+1
			added = w.fire(body[1:], head, bound) || added
		}
	}
	*x, *y = oldX, oldY
	return added
}

// saturate is a plain forward chainer, with equality by substitution.
func (w world) saturate(rules []owl.Rule) {
	for changed := true; changed && w["Nothing"] == nil; {
		changed = false
		for _, r := range rules {
			changed = w.fire(r.Body, r.Head, new([26]int)) || changed
		}
		for predicate := range w {
			// Converse axioms carry this to the second argument.
			body := []owl.Atom{atom("sameAs", "x", "z"), atom(predicate, "x", "y")}
			changed = w.fire(body, atom(predicate, "z", "y"), new([26]int)) || changed
		}
	}
}

func TestForwardChainingEqualsPathConsistency(t *testing.T) {
	const regions = 4
	for _, name := range owl.Names() {
		d, random, verdicts := read(t, name), rand.New(rand.NewPCG(1, 0)), map[bool]int{}
		c, bases := d.calculus, slices.Collect(d.calculus.All().Bases())
		// fact is how the document says something of a pair.
		fact := func(a, b int) [2]int { return [2]int{a, b} }
		if d.reified {
			fact = func(a, b int) [2]int { return [2]int{a*regions + b, a*regions + b} }
		}
		for range 60 {
			w, n, story := world{}, network.New(c, regions), ""
			for i := 0; d.reified && i < regions*regions; i++ {
				w.add(owl.From, [2]int{i, i / regions})
				w.add(owl.To, [2]int{i, i % regions})
			}
			for _, i := range random.Perm(regions * regions) {
				if a, b := i/regions, i%regions; a != b && random.IntN(3) == 0 {
					s := bases[random.IntN(len(bases))]
					w.add(c.Format(s), fact(a, b))
					n.Constrain(a, b, s)
					story += " " + strconv.Itoa(a) + c.Format(s) + strconv.Itoa(b)
				}
			}
			w.saturate(d.rules)
			consistent := n.Close()
			if verdicts[consistent]++; consistent != (w["Nothing"] == nil) {
				t.Fatalf("%s:%s: consistent is %v, but the rules disagree", name, story, consistent)
			}
			for i := 0; consistent && i < regions*regions; i++ {
				a, b, label := i/regions, i%regions, c.All()
				for predicate, facts := range w {
					if predicate != owl.From && predicate != owl.To && slices.Contains(facts, fact(a, b)) {
						label &= d.meaning(predicate)
					}
				}
				if a != b && label != n.Label(a, b) {
					t.Fatalf("%s:%s: (%d, %d) is %s, want %s", name, story, a, b, c.Format(label), c.Format(n.Label(a, b)))
				}
			}
		}
		if verdicts[true] < 10 || verdicts[false] < 10 {
			t.Errorf("%s: too few networks of one kind: %v", name, verdicts)
		}
	}
}
