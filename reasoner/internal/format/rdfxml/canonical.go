package rdfxml

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format/xmltree"
	"github.com/merestone/merestone/reasoner/internal/sorting"
)

var (
	textEscapes      = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#xD;")
	attributeEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", `"`, "&quot;", "\t", "&#x9;", "\n", "&#xA;", "\r", "&#xD;")
)

// canonical returns the content of e as exclusive canonical XML, without comments.
func canonical(e *xmltree.Element) string {
	var out strings.Builder
	writeContent(&out, e, map[string]string{"xml": xmltree.Namespace})
	return out.String()
}

// writeContent declares a namespace where it is first used. declared holds
// those that the enclosing output has declared.
func writeContent(out *strings.Builder, parent *xmltree.Element, declared map[string]string) {
	out.WriteString(textEscapes.Replace(parent.Text))
	for _, e := range parent.Children {
		used := map[string]string{e.Prefix: e.Space}
		for _, a := range e.Attributes {
			if a.Prefix != "" {
				used[a.Prefix] = a.Space
			}
		}
		out.WriteString("<" + e.String())
		for _, prefix := range slices.Sorted(maps.Keys(used)) {
			if declared[prefix] != used[prefix] {
				out.WriteString(" " + strings.TrimSuffix("xmlns:"+prefix, ":") + `="` + attributeEscapes.Replace(used[prefix]) + `"`)
			}
			declared[prefix], used[prefix] = used[prefix], declared[prefix]
		}
		for _, a := range sorting.Collect(slices.Values(e.Attributes), func(a, b xmltree.Attribute) int {
			return cmp.Or(cmp.Compare(a.Space, b.Space), cmp.Compare(a.Local, b.Local))
		}) {
			out.WriteString(" " + a.String() + `="` + attributeEscapes.Replace(a.Value) + `"`)
		}
		out.WriteString(">")
		writeContent(out, e, declared)
		maps.Copy(declared, used) // which by now holds the outer declarations
		out.WriteString("</" + e.String() + ">" + textEscapes.Replace(e.Tail))
	}
}
