// Package library holds ready-made rules: the topology rules that GIS software
// offers, and the laws of space.
package library

import (
	_ "embed"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/merestone/merestone/reasoner/internal/rules/syntax"
)

// In the source, a heading gives a rule's name, title and description. Each
// class in the rule is a parameter, which its message may quote as $parameter.
//
//go:embed library.swsrl
var source string

// A Template is a rule about classes that are yet to be chosen.
type Template struct {
	Name, Title, Description string
	Parameters               []string
	text                     string
}

func classAtom() *regexp.Regexp { return regexp.MustCompile(`([A-Z][a-z]+)\((\?\w+)\)`) }

// Templates returns the library.
func Templates() (all []Template) {
	for _, section := range strings.Split(source, "## ")[1:] {
		heading, text, _ := strings.Cut(section, "\n")
		fields := strings.Split(heading, " | ")
		t := Template{Name: fields[0], Title: fields[1], Description: fields[2], text: strings.TrimSpace(text)}
		for _, match := range classAtom().FindAllStringSubmatch(text, -1) {
			if name := strings.ToLower(match[1]); !slices.Contains(t.Parameters, name) {
				t.Parameters = append(t.Parameters, name)
			}
		}
		all = append(all, t)
	}
	return all
}

// A Choice is a class, or else a layer.
type Choice struct {
	Name  string
	Layer bool
}

// Apply returns the text of the rule, with a choice for each parameter.
func (t Template) Apply(choices []Choice) string {
	label, atom := t.Name, classAtom()
	var quoted []string
	for i, c := range choices {
		label += "_" + strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return r
			}
			return '_'
		}, c.Name)
		inText := syntax.Quote(strings.ReplaceAll(c.Name, "{?", "{ ?"), `"`)
		quoted = append(quoted, "$"+t.Parameters[i], inText[1:len(inText)-1])
	}
	body, head, _ := strings.Cut(t.text, "->")
	body = atom.ReplaceAllStringFunc(body, func(found string) string {
		match := atom.FindStringSubmatch(found)
		c := choices[slices.Index(t.Parameters, strings.ToLower(match[1]))]
		if c.Layer {
			return "layer(" + match[2] + ", " + syntax.Quote(c.Name, `"`) + ")"
		}
		return syntax.QuoteName(c.Name) + "(" + match[2] + ")"
	})
	return "# " + t.Title + "\n" + label + ":\n  " + strings.ReplaceAll(body, "\n", "\n  ") + "->" + strings.NewReplacer(quoted...).Replace(head) + "\n"
}
