package table

import (
	"slices"

	"github.com/merestone/merestone/reasoner/internal/format"
)

// ReadPairs returns the rows of a table with the columns subject and object, as
// statements with no relation.
func ReadPairs(text string) ([]format.Statement, error) {
	l, err := findLayout(text, format.Options{Header: "yes"})
	if err != nil {
		return nil, err
	}
	names := foldAll(l.header)
	for _, ends := range endNames {
		subject, object := slices.Index(names, ends[0]), slices.Index(names, ends[1])
		if subject < 0 || object < 0 {
			continue
		}
		var pairs []format.Statement
		s := l.body
		for comment := s.commentFollows(); s.next(); comment = s.commentFollows() {
			if l.isAside(s.cells, comment) {
				continue
			}
			if err := l.checkWidth(&s); err != nil {
				return nil, err
			}
			if s.cell(subject) == "" || s.cell(object) == "" {
				return nil, format.Errorf(s.line, "a pair needs both a subject and an object")
			}
			pairs = append(pairs, format.Statement{Subject: s.cell(subject), Object: s.cell(object), Line: s.line})
		}
		return pairs, s.err
	}
	return nil, format.Errorf(1, "a table of pairs needs the columns subject and object")
}
