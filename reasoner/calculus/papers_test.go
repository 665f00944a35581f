package calculus

import (
	"maps"
	"strings"
	"testing"

	"github.com/merestone/merestone/tests/shared"
)

const (
	smart       = "000_574ee6235e0dcb16.txt"
	batsakis    = "001_3167b129bd0afb11.txt"
	choros      = "002_7e9bd3477b6b9c33.txt"
	marcZwecker = "004_cc1a3008e701914c.txt"
)

var typography = strings.NewReplacer(" ⁻¹", "i", "⁻¹", "i", "^{-1}", "i", "$", "", "<b>", "", "</b>", "", `a\{`, "", `\}b`, "")

// printed returns the rows of the table whose first line begins with some text.
func printed(t *testing.T, paper, start string) (rows [][]string) {
	text := string(shared.Read(t, "papers/"+paper))
	at := strings.Index(text, "\n"+start)
	if at < 0 {
		t.Fatalf("%s has no table that begins %q", paper, start)
	}
	table, _, _ := strings.Cut(text[at+1:], "\n\n")
	for line := range strings.SplitSeq(typography.Replace(table), "\n") {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows
}

// cell reads a list of relations in the notation of any of the papers.
func cell(t *testing.T, c *Calculus, text string) (s Set) {
	for name := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		switch {
		case name == "*" || name == "All" || name == "1":
			return c.All()
		case name == "O" && c == Direction:
			name = "SAME"
		case name == "PC":
			name = "PPi"
		case strings.HasPrefix(name, "co"):
			name = "not " + name[2:]
		}
		s |= set(t, c, name)
	}
	return s
}

// We differ from the papers in exactly their misprints, where the right values
// are those of the GQR solver and of sampled vectors.
func TestCompositionIsAsPrinted(t *testing.T) {
	for _, table := range []struct {
		name, paper, start string
		calculus           *Calculus
		size               int
		errata             map[string]string
	}{
		{"Smart 2.1", smart, "—\tDC\tEC", RCC8, 8, nil},
		{"Smart 2.3", smart, "\tC\tDC\tP", RCC8, 12, nil},
		{"Batsakis 1", batsakis, "Relations\tDR", RCC5, 5, nil},
		{"Batsakis 3", batsakis, "Relations\tDC", RCC8, 8, map[string]string{
			"NTPP∘EC": "DC", "NTPP∘TPPi": "DC|EC|PO|TPP|NTPP", "TPPi∘TPP": "PO|TPP|TPPi|EQ",
			"TPPi∘NTPP": "PO|TPP|NTPP", "NTPPi∘NTPP": "PO|TPP|NTPP|TPPi|NTPPi|EQ",
		}},
		{"CHOROS 3.1", choros, "\tDC\tEC\tPO", RCC8, 8, map[string]string{"TPP∘TPPi": "DC|EC|PO|TPP|TPPi|EQ"}},
		{"CHOROS 3.2", choros, "\t<b>N</b>", Direction, 9, map[string]string{
			"N∘NW": "N|NW", "NE∘N": "N|NE", "SE∘W": "SE|S|SW|W", "NW∘SE": "N|NE|E|SE|S|SW|W|NW|SAME",
		}},
	} {
		t.Run(table.name, func(t *testing.T) {
			c, rows := table.calculus, printed(t, table.paper, table.start)
			differences, cells := map[string]string{}, 0
			for _, row := range rows[1:] {
				for i, text := range row[1:] {
					column := rows[0][i+1]
					if got := c.Compose(cell(t, c, row[0]), cell(t, c, column)); got != cell(t, c, text) {
						differences[row[0]+"∘"+column] = c.Format(got)
					}
					cells++
				}
			}
			if cells != table.size*table.size || !maps.Equal(differences, table.errata) {
				t.Errorf("of %d cells, we differ in %v, want %v", cells, differences, table.errata)
			}
		})
	}
}

func TestRCC12IsSmartsTable22(t *testing.T) {
	left := map[Set]bool{}
	for _, s := range RCC12() {
		left[s] = true
	}
	for _, row := range printed(t, smart, "Relation\tName\tRCC-8")[1:] {
		name, _, _ := strings.Cut(row[0], "(")
		s := cell(t, RCC8, row[2])
		if cell(t, RCC8, name) != s || !left[s] {
			t.Errorf("%s should be %s", name, RCC8.Format(s))
		}
		delete(left, s)
	}
	if len(left) > 0 {
		t.Errorf("the table lacks %v", left)
	}
}

func TestCM8IsMarcZweckersTable1(t *testing.T) {
	rows := printed(t, marcZwecker, "\tP\tNP\t")
	if len(rows) != 9 || len(rows[0]) != 9 {
		t.Fatalf("the table is %q", rows)
	}
	for _, row := range rows[1:] {
		for i, primitive := range rows[0][1:] {
			if holds := set(t, RCC8, row[0]).Implies(set(t, RCC8, primitive)); holds != (row[i+1] == "1") {
				t.Errorf("%s implies %s: %v", row[0], primitive, holds)
			}
		}
	}
}
