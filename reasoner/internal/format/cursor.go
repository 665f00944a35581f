package format

// A Cursor is a parser's place in a text. It keeps the first error, and from
// then on stands at the end, so that a parser need not check after each step.
type Cursor struct {
	Text string
	Pos  int
	Err  *Error
}

// Fail records an error at the cursor.
func (c *Cursor) Fail(message string, args ...any) {
	if c.Err == nil {
		c.Err = ErrorAt(c.Text, c.Pos, message, args...)
	}
	c.Pos = len(c.Text)
}

// Expected fails, saying what stands at the cursor instead.
func (c *Cursor) Expected(what string) {
	c.Fail("expected %s, found %s", what, Found(c.Text[c.Pos:]))
}
