package table

import (
	"strings"

	"github.com/merestone/merestone/reasoner/internal/format"
)

// AppendRow writes a row of CSV. A cell that a spreadsheet would run as a
// formula gets an apostrophe before it, which [Read] takes off again.
func AppendRow(dst []byte, cells ...string) []byte {
	for i, cell := range cells {
		if i > 0 {
			dst = append(dst, ',')
		}
		if isFormula(cell) {
			cell = "'" + cell
		}
		// Semicolons and tabs part the cells in some spreadsheets, where a formula
		// could hide behind one.
		if strings.ContainsAny(cell, "\",;\t\r\n") || strings.HasPrefix(cell, "#") {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		dst = append(dst, cell...)
	}
	return append(dst, '\n')
}

// isFormula reports whether a cell needs the apostrophe. One that has it
// already needs another, or reading would take the user's own away.
func isFormula(cell string) bool {
	if _, numeric := format.ParseNumber(cell); numeric {
		return false
	}
	cell = strings.TrimLeft(cell, "' \n")
	return cell != "" && strings.IndexByte("=+-@\t\r", cell[0]) >= 0
}

// unguard undoes the two ways of making a spreadsheet treat a cell as text: an
// apostrophe before a formula, and ="01001" around a code.
func unguard(cell string) string {
	switch {
	case len(cell) < 2:
	case cell[0] == '\'' && isFormula(cell[1:]):
		return cell[1:]
	case cell[0] == '=' && cell[1] == '"' && strings.IndexByte(cell[2:], '"') == len(cell)-3 && len(cell) > 2:
		return cell[2 : len(cell)-1]
	}
	return cell
}
