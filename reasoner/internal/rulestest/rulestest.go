// Package rulestest is what the tests of rules and of queries share: small
// scenes written as text, and the examples of the manual.
package rulestest

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner"
	"github.com/paulmach/orb"
)

// File returns a file with some text.
func File(name, text string) reasoner.File { return reasoner.File{Name: name, Data: []byte(text)} }

// Drawing returns a planar layer with a place for each line. A line has an id, a
// class, perhaps some properties as name=value, and then "x0 y0 x1 y1" for a
// box, well-known text, or nothing.
func Drawing(lines string) reasoner.File {
	columns, rows := []string{"id", "type", "wkt"}, []map[string]string{}
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		words := strings.Fields(line)
		row := map[string]string{"id": words[0], "type": words[1]}
		for words = words[2:]; len(words) > 0 && strings.Contains(words[0], "="); words = words[1:] {
			name, value, _ := strings.Cut(words[0], "=")
			if row[name] = value; !slices.Contains(columns, name) {
				columns = append(columns, name)
			}
		}
		if row["wkt"] = strings.Join(words, " "); len(words) == 4 && !strings.Contains(row["wkt"], "(") {
			row["wkt"] = fmt.Sprintf("POLYGON((%[1]s %[2]s, %[3]s %[2]s, %[3]s %[4]s, %[1]s %[4]s, %[1]s %[2]s))", words[0], words[1], words[2], words[3])
		}
		rows = append(rows, row)
	}
	text := strings.Join(columns, "\t")
	for _, row := range rows {
		for i, name := range columns {
			text += []string{"\n", "\t"}[min(i, 1)] + row[name]
		}
	}
	f := File("map.tsv", text)
	f.Options.CRS = "planar"
	return f
}

// Box returns a rectangle.
func Box(x0, y0, x1, y1 float64) *reasoner.Geometry {
	return &reasoner.Geometry{Geometry: orb.Bound{Min: orb.Point{x0, y0}, Max: orb.Point{x1, y1}}.ToPolygon()}
}

// Statements returns a table with a statement for each line of three words.
func Statements(lines string) reasoner.File {
	text := "subject,relation,object\n"
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		text += strings.Join(strings.Fields(line), ",") + "\n"
	}
	return File("statements.csv", text)
}

// Scene loads some files.
func Scene(t testing.TB, files ...reasoner.File) *reasoner.Scene {
	t.Helper()
	s := reasoner.New()
	if _, err := s.Load(t.Context(), files...); err != nil {
		t.Fatal(err)
	}
	return s
}

// Apply makes some edits.
func Apply(t testing.TB, s *reasoner.Scene, edits ...reasoner.Edit) reasoner.Delta {
	t.Helper()
	delta, err := s.Apply(t.Context(), edits...)
	if err != nil {
		t.Fatal(err)
	}
	return delta
}

// Messages returns those of a scene's findings, sorted, a line each.
func Messages(s *reasoner.Scene) string {
	var lines []string
	for _, f := range s.Findings() {
		lines = append(lines, f.Message)
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

// An Example is a block of code in the manual.
type Example struct {
	Code string
	// Files are the data blocks that come before it, and Result the text block
	// that follows it, if one does.
	Files  []reasoner.File
	Result string
}

// Examples returns the blocks in one language on a page of the manual. A block
// whose fence has a file name after the language is data.
func Examples(t testing.TB, path, language string) (examples []Example) {
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var files []reasoner.File
	blocks := regexp.MustCompile("(?ms)^```(\\w+) ?(\\S*)\n(.*?)\n```$").FindAllStringSubmatch(string(page), -1)
	for i, block := range blocks {
		if block[2] != "" {
			files = append(slices.Clip(files), File(block[2], block[3]))
		} else if block[1] == language {
			examples = append(examples, Example{Code: block[3], Files: files})
			if i+1 < len(blocks) && blocks[i+1][1] == "text" {
				examples[len(examples)-1].Result = blocks[i+1][3]
			}
		}
	}
	if len(examples) == 0 {
		t.Fatalf("%s has no example in %s", path, language)
	}
	return examples
}
