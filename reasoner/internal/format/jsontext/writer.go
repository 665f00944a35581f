package jsontext

import (
	"unicode/utf8"

	"github.com/merestone/merestone/reasoner/internal/format"
)

// A Writer appends JSON to Out, and puts in the commas.
type Writer struct{ Out []byte }

// next makes way for a key or a value.
func (w *Writer) next() {
	if n := len(w.Out); n > 0 {
		if c := w.Out[n-1]; c != '{' && c != '[' && c != ':' && c != '\n' {
			w.Out = append(w.Out, ',')
		}
	}
}

// Line starts a new line for the key or value that must follow.
func (w *Writer) Line() *Writer { return w.Raw("\n") }

// Open begins an object or an array.
func (w *Writer) Open(bracket byte) *Writer {
	w.next()
	return w.Close(bracket)
}

// Close ends an object or an array.
func (w *Writer) Close(bracket byte) *Writer {
	w.Out = append(w.Out, bracket)
	return w
}

// Key begins a member.
func (w *Writer) Key(key string) *Writer { return w.Text(key).Close(':') }

// Raw writes a value that is JSON already.
func (w *Writer) Raw(value string) *Writer {
	w.next()
	w.Out = append(w.Out, value...)
	return w
}

// Text writes a string.
func (w *Writer) Text(text string) *Writer {
	w.next()
	w.Out = AppendString(w.Out, text)
	return w
}

// Texts writes an array of strings.
func (w *Writer) Texts(texts []string) *Writer {
	w.Open('[')
	for _, text := range texts {
		w.Text(text)
	}
	return w.Close(']')
}

// Number writes a finite number.
func (w *Writer) Number(x float64) *Writer {
	w.next()
	w.Out = format.AppendNumber(w.Out, x)
	return w
}

// Optional writes a member unless its text is empty.
func (w *Writer) Optional(key, text string) *Writer {
	if text == "" {
		return w
	}
	return w.Key(key).Text(text)
}

// Flag writes a member if it is true.
func (w *Writer) Flag(key string, on bool) *Writer {
	if !on {
		return w
	}
	return w.Key(key).Raw("true")
}

// AppendString writes text as a JSON string.
func AppendString(dst []byte, text string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case r == '\n':
			dst = append(dst, `\n`...)
		case r < ' ':
			dst = append(dst, '\\', 'u', '0', '0', hex[r>>4], hex[r&15])
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}
