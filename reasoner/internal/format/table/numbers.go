package table

import (
	"slices"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/jsontext"
	"github.com/merestone/merestone/reasoner/internal/format/layer"
)

// textColumns marks the columns whose values are kept as text. A column is
// numeric only as a whole, so that a code such as 12001 stays text beside 01001.
// An "n/a" does not count against it.
func textColumns(l *layer.Layer) []bool {
	textual := make([]bool, len(l.Columns))
	for _, r := range l.Records {
		for _, f := range r.Fields {
			// Sixteen digits would not survive as a JavaScript number.
			textual[f.Column] = textual[f.Column] || !jsontext.IsNumber(f.Value) && !isMissing(f.Value) ||
				len(f.Value) > 15 && !strings.Contains(f.Value, ".")
		}
	}
	return textual
}

// noteGroupedNumbers warns of the columns that are text only for values such as
// "1,200" or "12,5". What the comma means would be a guess, but a rule or query
// that compares such values as numbers finds nothing.
func noteGroupedNumbers(d *format.Dataset, l *layer.Layer, textual []bool) {
	const marks = ", '\u00a0\u202f−"
	suspect, used := slices.Clone(textual), d.Preview.Used
	roles := []string{used.ID, used.Name, used.Class, used.Longitude, used.Latitude}
	for name := range used.Relations {
		roles = append(roles, name)
	}
	for name := range d.Preview.Suggested {
		roles = append(roles, name)
	}
	for _, name := range roles {
		if column, _ := layer.Find(l.Columns, name); column >= 0 {
			suspect[column] = false
		}
	}
	first := make([]*layer.Record, len(l.Columns))
	for i, r := range l.Records {
		for _, f := range r.Fields {
			switch {
			case !suspect[f.Column] || isMissing(f.Value):
			case strings.Trim(strings.TrimPrefix(f.Value, "-"), "0123456789."+marks) != "":
				suspect[f.Column] = false
			case first[f.Column] == nil && strings.ContainsAny(f.Value, marks):
				first[f.Column] = &l.Records[i]
			}
		}
	}
	var columns format.Tally
	for column, r := range first {
		if r != nil && suspect[column] {
			columns.Add(r.Line, "the column %q is kept as text because of %s: for rules and queries to compare it, write numbers as in 1200.5",
				l.Columns[column], format.Quote(r.Value(column)))
		}
	}
	columns.Report(d)
}
