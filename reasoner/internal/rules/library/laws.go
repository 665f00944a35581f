package library

import (
	"fmt"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/calculus"
)

// LawNamespace holds the properties of [Laws]. They are ordinary properties, so
// that nothing but the rules themselves gives them a meaning.
const LawNamespace = "urn:x-merestone:law#"

// LawNames are the names of the relations of [calculus.RCC12], in its order.
var LawNames = strings.Fields("C DC O DR P coP Pi coPi NTP coNTP NTPi coNTPi")

const preamble = `# The laws of space: RCC-8 reasoning as rules, over twelve generalised relations.
#
#   C    connected          DC     not connected
#   O    overlapping        DR     not overlapping
#   P    part of            coP    not part of
#   NTP  strictly inside    coNTP  not strictly inside
#
# A final i marks a converse. Scenes have these laws built in; this file is for
# study. To try it, add facts such as law:NTPP(roath, cardiff) at its end.

@prefix law: <` + LawNamespace + `>
@level 0
`

// Laws returns the laws of space as a rule file, derived from the tables of RCC-8.
func Laws() string {
	var out strings.Builder
	out.WriteString(preamble)
	section := func(group, comment string) { fmt.Fprintf(&out, "\n# %s\n@group %s\n", comment, group) }
	rule := func(label, body, head string) { fmt.Fprintf(&out, "%s: %s -> %s\n", label, body, head) }
	general, rcc8 := calculus.RCC12(), calculus.RCC8

	section("Mapping", "Each base relation is a conjunction of generalised ones.")
	for base := range calculus.Any.Bases() {
		if name := rcc8.Format(base); base != calculus.DC {
			rule("from_"+name, "law:"+name+"(?a, ?b)", atoms(strongest(base), "?a, ?b"))
			rule("to_"+name, atoms(strongest(base), "?a, ?b"), "law:"+name+"(?a, ?b)")
		}
	}
	section("Implication", "Some generalised relations imply others, and each region is part of itself.")
	for _, r := range general {
		weaker := slices.DeleteFunc(slices.Clone(general), func(s calculus.Set) bool { return s == r || !r.Implies(s) })
		if weaker = minimal(weaker); len(weaker) > 0 {
			rule("weaken_"+lawName(r), atoms([]calculus.Set{r}, "?a, ?b"), atoms(weaker, "?a, ?b"))
		}
	}
	rule("self", "law:C(?a, ?b) OR law:coNTP(?a, ?b) OR law:coNTPi(?a, ?b)", "law:P(?a, ?a)")

	section("Converse", "What is said of (a, b) says something of (b, a).")
	for _, r := range general {
		rule("converse_"+lawName(r), atoms([]calculus.Set{r}, "?a, ?b"), atoms([]calculus.Set{rcc8.Converse(r)}, "?b, ?a"))
	}
	section("Composition", "What (a, b) and (b, c) say of (a, c), unless weaker premises say as much.")
	for _, r := range general {
		for _, s := range general {
			news := slices.DeleteFunc(strongest(rcc8.Compose(r, s)), func(t calculus.Set) bool { return followsFromWeaker(r, s, t) })
			if len(news) > 0 {
				rule(lawName(r)+"_"+lawName(s), atoms([]calculus.Set{r}, "?a, ?b")+", "+atoms([]calculus.Set{s}, "?b, ?c"), atoms(news, "?a, ?c"))
			}
		}
	}
	section("Integrity", "Nothing holds together with its own negation.")
	for pair := range slices.Chunk(general, 2) {
		yes, no := lawName(pair[0]), lawName(pair[1])
		rule("not_both_"+yes, atoms(pair, "?a, ?b"), fmt.Sprintf(`error(?a, ?b, "{?a} is both %s and %s to {?b}")`, yes, no))
	}
	return out.String()
}

func lawName(r calculus.Set) string { return LawNames[slices.Index(calculus.RCC12(), r)] }

func atoms(relations []calculus.Set, args string) string {
	parts := make([]string, len(relations))
	for i, r := range relations {
		parts[i] = "law:" + lawName(r) + "(" + args + ")"
	}
	return strings.Join(parts, ", ")
}

// strongest returns the generalised relations that a set implies, but for those that another of them implies.
func strongest(s calculus.Set) []calculus.Set {
	return minimal(slices.DeleteFunc(calculus.RCC12(), func(r calculus.Set) bool { return !s.Implies(r) }))
}

func minimal(sets []calculus.Set) []calculus.Set {
	return slices.DeleteFunc(slices.Clone(sets), func(r calculus.Set) bool {
		return slices.ContainsFunc(sets, func(s calculus.Set) bool { return s != r && s.Implies(r) })
	})
}

func followsFromWeaker(r, s, conclusion calculus.Set) bool {
	for _, a := range calculus.RCC12() {
		for _, b := range calculus.RCC12() {
			if (a != r || b != s) && r.Implies(a) && s.Implies(b) && calculus.RCC8.Compose(a, b).Implies(conclusion) {
				return true
			}
		}
	}
	return false
}
