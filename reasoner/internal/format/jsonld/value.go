package jsonld

import "github.com/merestone/merestone/reasoner/internal/format/jsontext"

// A value is parsed JSON that keeps its lines and the order of its members.
type value struct {
	// kind is the value's first byte, or '0' for any number.
	kind byte
	// key is the name under which an object holds the value.
	key string
	// text is a string's content, or another scalar as written.
	text  string
	parts []*value
	line  int
}

func parseValue(s *jsontext.Scanner) *value {
	v := &value{kind: s.Peek(), line: s.Line()}
	switch v.kind {
	case '{':
		for key := range s.Members() {
			member := parseValue(s)
			member.key = key
			v.parts = append(v.parts, member)
		}
	case '[':
		for more := s.Array(); more; more = s.More() {
			v.parts = append(v.parts, parseValue(s))
		}
	case '"':
		v.text = s.Text()
	case 't', 'f', 'n':
		v.text = s.Skip()
	default:
		v.kind, v.text = '0', s.Skip()
	}
	return v
}

// member returns an object's member, or nil.
func (v *value) member(key string) *value {
	for _, m := range v.parts {
		if m.key == key {
			return m
		}
	}
	return nil
}

// items returns an array's elements, none for nil, or else the value itself.
func (v *value) items() []*value {
	switch {
	case v == nil:
		return nil
	case v.kind == '[':
		return v.parts
	}
	return []*value{v}
}

// asString returns a string's content, and "" for anything else.
func (v *value) asString() string {
	if v == nil || v.kind != '"' {
		return ""
	}
	return v.text
}

func (v *value) appendJSON(dst []byte) []byte {
	if v.kind == '"' {
		return jsontext.AppendString(dst, v.text)
	}
	if v.kind != '{' && v.kind != '[' {
		return append(dst, v.text...)
	}
	dst = append(dst, v.kind)
	for i, part := range v.parts {
		if i > 0 {
			dst = append(dst, ',')
		}
		if v.kind == '{' {
			dst = append(jsontext.AppendString(dst, part.key), ':')
		}
		dst = part.appendJSON(dst)
	}
	return append(dst, v.kind+2) // the closing bracket
}
