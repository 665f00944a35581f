package prose

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var marks = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ", "\uFEFF", "", "**", "", "'''", "", "''", "", "==", "")

// plain removes the markup of wikis and Markdown: emphasis, the targets of
// links, and the numbers of footnotes.
func plain(text string) string {
	var out strings.Builder
	for text = marks.Replace(text); text != ""; {
		i := strings.IndexAny(text, "[*")
		if i < 0 {
			i = len(text)
		}
		out.WriteString(text[:i])
		if text = text[i:]; text == "" {
			break
		}
		inner, _, closed := strings.Cut(text[1:min(len(text), 200)], "]")
		rest := text[min(len(text), len(inner)+2):]
		switch {
		case strings.HasPrefix(text, "* "):
			// After a word it closes an emphasis; otherwise it is a bullet.
			if before := out.String(); before == "" || strings.IndexByte(" \n", before[len(before)-1]) >= 0 {
				out.WriteByte('*')
			}
			rest = text[1:]
		case text[0] == '*' || !closed:
			rest = text[1:]
		case strings.HasPrefix(inner, "["):
			out.WriteString(inner[max(1, strings.LastIndexByte(inner, '|')+1):])
			rest = strings.TrimPrefix(rest, "]")
		case strings.HasPrefix(rest, "("):
			out.WriteString(inner)
			rest = rest[strings.IndexByte(rest[:min(len(rest), 500)], ')')+1:]
		}
		text = rest
	}
	return out.String()
}

func cutBullet(line string) (string, bool) {
	for _, bullet := range []string{"- ", "* ", "• ", "# ", "## ", "### "} {
		if item, ok := strings.CutPrefix(line, bullet); ok {
			return strings.TrimSpace(item), true
		}
	}
	return line, false
}

var abbreviations = strings.Fields("st ste mt ft co no approx e.g i.e c")

// sentences cuts a paragraph after each full stop that ends no abbreviation.
func sentences(paragraph string) (all []string) {
	words, start := strings.Fields(paragraph), 0
	for i, word := range words {
		bare := strings.TrimRight(word, `"”’)`)
		stem := strings.ToLower(strings.TrimSuffix(bare, "."))
		ends := strings.HasSuffix(bare, ".") || strings.HasSuffix(bare, "!") || strings.HasSuffix(bare, "?")
		initials := strings.Contains(stem, ".") && len(stem) <= 5 && i+1 < len(words) && !capitalised(words[i+1])
		if i == len(words)-1 || ends && !initials && !(slices.Contains(abbreviations, stem) && bare != "C.") {
			all, start = append(all, strings.TrimSuffix(strings.Join(words[start:i+1], " "), ",")), i+1
		}
	}
	return all
}

func capitalised(word string) bool {
	r, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(r)
}

// tokens cuts a sentence into words and marks. A remark in brackets is left
// out, unless it is a direction.
func tokens(sentence string) (all []string) {
	start, bracket := -1, -1
	for i, r := range sentence + " " {
		next, _ := utf8.DecodeRuneInString(sentence[min(len(sentence), i+utf8.RuneLen(r)):])
		joins := start >= 0 && strings.ContainsRune("-'’._", r) && (unicode.IsLetter(next) || unicode.IsDigit(next))
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || joins {
			if start < 0 {
				start = i
			}
			continue
		}
		if start >= 0 {
			all, start = append(all, sentence[start:i]), -1
		}
		switch {
		case r == '(' && bracket < 0:
			bracket = len(all)
		case r == ')' && bracket >= 0:
			remark := slices.DeleteFunc(all[bracket:], func(w string) bool { return w == "to" || w == "the" })
			if side, n := readSide(remark); side != 0 && n == len(remark) {
				all = slices.Insert(all[:bracket+n], bracket, "to", "the")
			} else {
				all = all[:bracket]
			}
			bracket = -1
		case strings.ContainsRune(",;:&", r):
			all = append(all, string(r))
		}
	}
	return all
}

// startsAfresh reports whether a line begins a sentence of its own though the
// one above has no full stop, as after a heading or in a list of notes.
func (r *reader) startsAfresh(above, line string) bool {
	before := r.items(above)
	return capitalised(line) && len(before) > 0 && (before[len(before)-1].kind == name || before[len(before)-1].kind == side) && r.hasVerb(line)
}

// hasVerb reports whether a text begins with a subject and its verb.
func (r *reader) hasVerb(text string) bool {
	items := r.items(text)
	i := slices.IndexFunc(items, func(it item) bool { return it.finite })
	return i > 0 && !slices.ContainsFunc(items[:i], func(it item) bool { return it.kind == and || it.kind == stop })
}
