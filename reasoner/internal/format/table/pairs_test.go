package table

import (
	"fmt"
	"strings"
	"testing"
)

var pairExamples = map[string]string{
	"subject,object\na,b\nc,d":                           "a b; c d; ",
	"Pairs to ask\r\n\r\nObject;Note;Subject\r\nb;x;a":   "a b; ",
	"# asked\nfrom\tto\n\"a, the\"\tb\n# a remark\n":     "a, the b; ",
	"subject,object\na,b\nsubject,object\nc,d\n":         "a b; c d; ",
	"subject,relation,object\na,within,b\nc,touches,d\n": "a b; c d; ",
	"subject,object\na,b\nc":                             "line 3: a pair needs both a subject and an object",
	"subject,object\na,b,c":                              "line 2: the row has 3 cells",
	"p,within,q\nc,d\n\"":                                "line 1: a table of pairs needs the columns subject and object",
	"":                                                   "line 1: a table of pairs needs the columns subject and object",
}

func TestReadPairs(t *testing.T) {
	for text, want := range pairExamples {
		pairs, err := ReadPairs(text)
		got := ""
		for _, p := range pairs {
			got += p.Subject + " " + p.Object + "; "
		}
		if got != want && !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%q gives %q and %v, want %q", text, got, err, want)
		}
	}
}

func FuzzReadPairs(f *testing.F) {
	for text := range pairExamples {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		pairs, _ := ReadPairs(text)
		line := 0
		for _, p := range pairs {
			if p.Subject == "" || p.Object == "" || p.Line <= line {
				t.Fatalf("after line %d comes %+v", line, p)
			}
			line = p.Line
		}
	})
}
