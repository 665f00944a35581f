package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/layer"
)

// A layout is one way to see a text as a table.
type layout struct {
	// body is a scanner before the first row of data.
	body scanner
	// header is nil if the table has none.
	header []string
	width  int
	// passed is the first row above the table that is not marked as a comment.
	passed *row
	// known counts the header's familiar names, and regular the sampled rows of
	// the table's usual width. They rank the layouts.
	known, regular int
	// tooWide is set if the sample ended at a row of too many cells.
	tooWide error
}

type row struct {
	cells         []string
	before, after scanner
}

func (r row) comment() bool { return r.before.commentFollows() }

// commentFollows reports whether the next row starts with an unquoted "#".
func (s scanner) commentFollows() bool {
	return strings.HasPrefix(strings.TrimLeft(s.text[s.pos:], "\r\n"), "#")
}

func (r row) filled() (n int) {
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// sampleRows is how far down a header is looked for, comments aside.
const sampleRows = 60

// findLayout picks the separator and the header that make most sense of text.
func findLayout(text string, o format.Options) (layout, error) {
	start, separators := scanner{text: text}, "\t;,| "
	// Excel's own way to name the separator.
	if hint := strings.TrimPrefix(text, `"`); len(hint) > 5 && strings.EqualFold(hint[:4], "sep=") {
		start.separator = 0
		start.row()
		start.err, separators = nil, hint[4:5]
	}
	switch {
	case o.Separator == "tab" || o.Separator == `\t`:
		separators = "\t"
	case len(o.Separator) == 1 && !strings.Contains("\"\r\n", o.Separator):
		separators = o.Separator
	case o.Separator != "":
		return layout{}, format.Errorf(0, `the separator must be one character or "tab", not %q`, o.Separator)
	}
	if o.Header != "" && o.Header != "yes" && o.Header != "no" {
		return layout{}, format.Errorf(0, `the header option must be "yes" or "no", not %q`, o.Header)
	}
	var best layout
	var tooWide error
	for i := range len(separators) {
		start.separator = separators[i]
		l := tryLayout(start, o)
		// Spaces part the words of any text, so they need better evidence.
		if start.separator == ' ' && i > 0 && (l.known < 3 || best.known > 0) {
			continue
		}
		tooWide = cmp.Or(tooWide, l.tooWide)
		if i == 0 || l.known > best.known || l.known == best.known && l.regular > best.regular {
			best = l
		}
	}
	// A lone column of geometries may hold any number of commas.
	if first := best.body; best.width == 1 && tooWide != nil && !(first.next() && looksLikeGeometry(first.cell(0))) {
		return layout{}, tooWide
	}
	return best, nil
}

func tryLayout(s scanner, o format.Options) layout {
	l := layout{body: s}
	var rows []row
	widths := map[int]int{}
	for n := 0; n < sampleRows && len(rows) < 20*sampleRows; {
		before := s
		if s.cells = nil; !s.next() {
			if len(s.cells) > format.MaxColumns {
				l.tooWide = s.err
			}
			break
		}
		r := row{s.cells, before, s}
		if rows = append(rows, r); !r.comment() {
			widths[len(r.cells)]++
			n++
		}
	}
	for width, count := range widths {
		if width > 1 && (count > l.regular || count == l.regular && width > l.width) {
			l.width, l.regular = width, count
		}
	}
	l.width = max(l.width, 1)

	// The table begins at the first row that is about as full as the others. A
	// row of familiar names close to it is the header, even if it is a comment.
	first := slices.IndexFunc(rows, func(r row) bool { return !r.comment() && r.filled() >= min(l.width, max(2, (l.width+1)/2)) })
	if first < 0 {
		first = slices.IndexFunc(rows, func(r row) bool { return !r.comment() })
	}
	if first < 0 {
		return l
	}
	at := first
	for i := 0; i < min(len(rows), first+6) && o.Header != "no"; i++ {
		r := rows[i]
		if r.comment() && (i != first-1 || r.filled() < l.width) || r.filled() == 1 && l.width > 1 {
			continue
		}
		// Below the first full row, one familiar word may well be data.
		if known := familiar(r.cells, o); known > l.known && (i <= first || known > 1 && known > l.known+1) {
			at, l.known = i, known
		}
	}
	// A statement is no header, even if it is about places called X and Y.
	if isStatement(rows[first].cells) && (first+1 == len(rows) || isStatement(rows[first+1].cells)) && o.Header == "" && len(o.Relations) == 0 {
		at, l.known = first, 0
	}
	headed := l.known > 0 || o.Header == "yes" || o.Header == "" && !looksLikeData(rows[at].cells)
	if i := slices.IndexFunc(rows[:at], func(r row) bool { return !r.comment() }); i >= 0 {
		l.passed = &rows[i]
	}
	if headed {
		l.body, l.header = rows[at].after, rows[at].cells
		l.header[0] = layer.Trim(strings.TrimPrefix(l.header[0], "#"))
		l.width = len(l.header)
	} else {
		l.body = rows[at].before
		for _, r := range rows[at:] {
			l.width = max(l.width, len(r.cells))
		}
	}
	l.body.cells = nil
	return l
}

// familiar counts the cells that are usual names of columns, or that o names.
func familiar(cells []string, o format.Options) (n int) {
	if _, ok := statementColumns(cells); ok {
		n = 3
	}
	given := []string{o.ID, o.Name, o.Class, o.Geometry, o.Longitude, o.Latitude}
	for name := range o.Relations {
		given = append(given, name)
	}
	for _, cell := range cells {
		if len(cell) > 80 {
			continue
		}
		name := layer.Fold(cell)
		if _, err := strconv.Atoi(name); err == nil || name == "" {
			continue
		}
		if layer.Knows(name) || isSpatialName(name) || slices.ContainsFunc(given, func(g string) bool { return layer.Fold(g) == name }) {
			n++
		}
	}
	return n
}

func isStatement(cells []string) bool { return len(cells) == 3 && isRelation(cells[1]) }

// looksLikeData reports whether a row holds what no header would.
func looksLikeData(cells []string) bool {
	return isStatement(cells) || slices.ContainsFunc(cells, func(cell string) bool {
		_, numeric := format.ParseNumber(cell)
		return numeric || looksLikeGeometry(cell)
	})
}

// columns returns the names of the columns: their numbers, if there is no header.
func (l *layout) columns() []string {
	if l.header != nil {
		return l.header
	}
	names := make([]string, l.width)
	for i := range names {
		names[i] = strconv.Itoa(i + 1)
	}
	return names
}

// isHeader reports whether a row repeats the header, as in files joined end to end.
func (l *layout) isHeader(cells []string) bool {
	return slices.EqualFunc(cells, l.header, strings.EqualFold)
}

// isAside reports whether a row is a comment or a repeated header. marked says
// that it starts with an unquoted "#", as an id such as "#12" does too.
func (l *layout) isAside(cells []string, marked bool) bool {
	return marked && (len(cells) == 1 || strings.HasPrefix(cells[0], "# ")) || l.isHeader(cells)
}

// checkWidth refuses a row with cells beyond the last column. They mean that a
// separator stands unquoted in a value, and that the cells after it have shifted.
func (l *layout) checkWidth(s *scanner) error {
	if len(s.cells) <= l.width {
		return nil
	}
	return format.Errorf(s.line, "the row has %d cells but the table has %d columns: put quotes around a value that holds %q", len(s.cells), l.width, string(s.separator))
}
