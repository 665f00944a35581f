package reasoner

import (
	"context"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/table"
)

// Without this mark, Excel takes a table for a legacy code page.
const byteOrderMark = "\uFEFF"

// markedForExcel adds the mark only where it makes a difference.
func markedForExcel(text []byte) []byte {
	for _, c := range text {
		if c >= 0x80 {
			return append([]byte(byteOrderMark), text...)
		}
	}
	return text
}

// nameOf returns the name of the place with an id, or else the id.
func (s *Scene) nameOf(id string) string {
	if n, ok := s.ids[id]; ok {
		return s.places[n].name
	}
	return id
}

// position returns "file:line", less what is unknown.
func position(file string, line int) string {
	if file == "" || line == 0 {
		return file
	}
	return file + ":" + strconv.Itoa(line)
}

// origin says where a fact comes from: "stated, wards.csv:12".
func origin(f Fact) string {
	return strings.TrimSuffix(string(f.Source)+", "+position(f.File, f.Line)+f.Rule, ", ")
}

func (s *Scene) findingsTable() []byte {
	out := table.AppendRow(nil, "id", "kind", "severity", "subject", "subjectName", "object", "objectName", "message",
		"metres", "squareMetres", "x", "y", "rule", "accepted", "note", "evidence")
	for _, f := range s.Findings() {
		var size [4]string
		if e := f.Extent; e != nil {
			for i, x := range [4]float64{e.Metres, e.SquareMetres, e.At[0], e.At[1]} {
				if x != 0 || i > 1 {
					size[i] = string(format.AppendNumber(nil, x))
				}
			}
		}
		evidence := make([]string, len(f.Evidence))
		for i, fact := range f.Evidence {
			evidence[i] = fact.Text + " (" + origin(fact) + ")"
		}
		out = table.AppendRow(out, f.ID, string(f.Kind), string(f.Severity), f.Subject, s.nameOf(f.Subject), f.Object, s.nameOf(f.Object), f.Message,
			size[0], size[1], size[2], size[3], f.Rule, strconv.FormatBool(f.Accepted), f.Note, strings.Join(evidence, "; "))
	}
	return markedForExcel(out)
}

// statementsTable writes a table that loads again. It has a column of quotes
// only if there are any.
func (s *Scene) statementsTable(ctx context.Context, inferred bool) ([]byte, error) {
	quoted := false
	for number := range s.quotes {
		quoted = quoted || s.statements[number].live()
	}
	var out []byte
	row := func(subject, relation, object, quote, source string) {
		cells := append(make([]string, 0, 5), subject, relation, object)
		if quoted {
			cells = append(cells, quote)
		}
		if inferred {
			cells = append(cells, source)
		}
		out = table.AppendRow(out, cells...)
	}
	row("subject", "relation", "object", "quote", "source")
	for number, st := range s.liveStatements() {
		row(s.places[st.a].id, st.wording.text, s.places[st.b].id, s.quotes[number], string(Stated))
	}
	if !inferred {
		return markedForExcel(out), nil
	}
	err := s.derivedRelations(ctx, func(r premise) {
		// Topology comes from both ends, and the second is only the converse.
		if r.tag != 0 || r.A < r.B {
			source := Inferred
			if r.tag == 0 && s.isGround(r.A, r.B) {
				source = Measured
			}
			row(s.places[r.A].id, r.Calculus.Format(r.Set), s.places[r.B].id, "", string(source))
		}
	})
	return markedForExcel(out), err
}
