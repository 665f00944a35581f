package charset

import (
	"strings"
	"unicode/utf8"

	"github.com/merestone/merestone/reasoner/internal/format"
	"golang.org/x/text/encoding/charmap"
)

// Cells decodes the texts that lie scattered in a binary file.
type Cells struct {
	// Notice is that of the first text whose encoding had to be guessed.
	Notice *format.Notice
	page   *charmap.Charmap
	// labelled tells a file that says it is UTF-8 from one that says nothing.
	labelled bool
}

// NewCells returns a decoder for the encoding with a label, which may be empty.
func NewCells(label string) (*Cells, error) {
	name := nameOf(label)
	if name == "" || name == "utf8" || name == "65001" || name == "system" {
		return &Cells{labelled: name == "utf8" || name == "65001"}, nil
	}
	if codePages[name] == nil {
		return nil, unsupported(label)
	}
	return &Cells{page: codePages[name]}, nil
}

// Decode returns one text, which is on the given line, as UTF-8.
func (c *Cells) Decode(text string, line int) string {
	if c.page != nil && strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return decodePage([]byte(text), c.page)
	}
	// A field of fixed width may end in the middle of a character.
	if at := firstInvalid(text); c.labelled && at >= 0 && !utf8.FullRuneInString(text[at:]) {
		return text[:at]
	}
	text, notice := guess(text)
	if notice != nil && c.Notice == nil {
		c.Notice = &format.Notice{Line: line, Message: notice.Message}
	}
	return text
}
