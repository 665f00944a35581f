package prose

import (
	"slices"
	"strings"
)

// findGrid reads a 3×3 table at the start of lines, and returns the number of
// lines that it takes, or 0.
func findGrid(lines []string) (cells []string, used int) {
	for _, separator := range []string{"\t", "|", ";", ",", "  "} {
		cells = nil
		for i, line := range lines[:min(len(lines), 7)] {
			if i > 0 && strings.Contains(line, "--") && strings.Trim(line, "|-:+ \t") == "" {
				continue // a rule between the rows
			}
			row := splitRow(line, separator)
			if row == nil {
				break
			}
			if cells = append(cells, row...); len(cells) == 9 {
				return cells, i + 1
			}
		}
	}
	return nil, 0
}

// splitRow returns the three cells of a line, or nil if it is no such row.
func splitRow(line, separator string) []string {
	cells := strings.Split(line, separator)
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	switch {
	case separator == "  ":
		cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
	case separator == "|" && len(cells) == 5 && cells[0] == "" && cells[4] == "":
		cells = cells[1:4]
	case separator == "\t" && len(cells) == 2:
		cells = append(cells, "") // copying drops the tab before an empty last cell
	}
	isProse := func(cell string) bool {
		ruled := separator == "\t" || separator == "|"
		return len(cell) > 100 || !ruled && (len(strings.Fields(cell)) > 4 || strings.HasSuffix(cell, "."))
	}
	if len(cells) != 3 || slices.ContainsFunc(cells, isProse) {
		return nil
	}
	return cells
}

// gridSides are the directions of the cells, row by row.
var gridSides = [9]compass{1 << 7, 1 << 0, 1 << 1, 1 << 6, 0, 1 << 2, 1 << 5, 1 << 4, 1 << 3}

// readGrid states that each place touches the one in the middle, from its side.
func (r *reader) readGrid(cells []string) {
	r.quote = strings.Join(cells[:3], " | ") + " / " + strings.Join(cells[3:6], " | ") + " / " + strings.Join(cells[6:], " | ")
	if middle := r.namesIn(cells[4]); len(middle) > 0 {
		r.topic = middle[0]
	}
	var neighbours []string
	sides := map[string]compass{}
	for i, cell := range cells {
		for _, place := range r.namesIn(cell) {
			neighbours, sides[place] = append(neighbours, place), sides[place]|gridSides[i]
		}
	}
	for _, place := range neighbours {
		r.state(r.topic, "touches", place)
		r.stateSide(place, sides[place], r.topic)
	}
}

var compassPoints = strings.Fields("n ne e se s sw w nw none n/a")

// namesIn returns the places that a cell lists, less any label of direction.
func (r *reader) namesIn(cell string) (places []string) {
	isLabel := func(text string) bool {
		words := tokens(text)
		_, n := readSide(words)
		return n == len(words) || slices.Contains(compassPoints, strings.ToLower(strings.TrimSpace(text)))
	}
	if label, rest, found := strings.Cut(cell, ":"); found && isLabel(label) {
		cell = rest
	}
	if id, ok := r.known[Key(cell)]; ok {
		return []string{id}
	}
	if isLabel(cell) {
		return nil
	}
	for part := range strings.FieldsFuncSeq(cell, func(c rune) bool { return c == ',' || c == '/' }) {
		if part = strings.TrimSpace(part); part != "" {
			places = append(places, r.known.resolve(part))
		}
	}
	return places
}
