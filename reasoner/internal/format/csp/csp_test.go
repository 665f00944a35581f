package csp

import (
	"bytes"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/network"
)

var spellings = []string{
	"2 #first\n0 1 ( TPPI EC )\n2 1 ( )\n.\n",
	"\uFEFF# made by hand\r\n\r\n  2 # first\r\n0\t1 (ec tppi) # a remark\r\n2 1 ()\r\n.",
	"2 #first\r0 1 ( touches|TPP-1 )\r2 1 ( )\r.\r",
}

func TestSpellings(t *testing.T) {
	want := []Problem{{"first", 3, []network.Constraint{{A: 0, B: 1, Set: calculus.EC | calculus.TPPi}, {A: 2, B: 1}}}}
	for _, text := range spellings {
		if got, err := Read("a.csp", []byte(text), calculus.RCC8); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestMistakesNameTheLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                      "a.csp: the file holds no network",
		"0 1 ( EC )":            "a.csp:1: expected the highest node number",
		"5000 #big\n.":          "a.csp:1: the highest node number is 5000, and the limit is 4999",
		"1\n0 1 ( EC )":         "a.csp:2: the last network has no closing full stop",
		"1\n0 1 EC\n.":          "a.csp:2: expected a constraint",
		"1\n0 2 ( EC )\n.":      `a.csp:2: "2" is not a node of this network, which has 0 to 1`,
		"1\n\n0 1 ( NTPPP )\n.": `a.csp:3: unknown relation "NTPPP": did you mean "NTPP`,
		"1\n0 1 ( N )\n.":       `a.csp:2: "N" is not a relation of RCC-8`,
	} {
		if _, err := Read("a.csp", []byte(text), calculus.RCC8); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%q\ngot  %v\nwant %s", text, err, want)
		}
	}
}

// Whatever can be read is read the same once written.
func FuzzRead(f *testing.F) {
	for _, text := range spellings {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		problems, err := Read("a.csp", data, calculus.RCC8)
		if e, ok := errors.AsType[*format.Error](err); err != nil && (!ok || e.File != "a.csp") {
			t.Fatalf("the error is %#v", err)
		}
		for _, p := range problems {
			var out bytes.Buffer
			Write(&out, "", calculus.RCC8, p.Nodes, p.Constraints)
			want := slices.DeleteFunc(p.Constraints, func(k network.Constraint) bool { return k.Set == calculus.Any })
			if again, err := Read("b.csp", out.Bytes(), calculus.RCC8); err != nil || again[0].Nodes != p.Nodes || !slices.Equal(again[0].Constraints, want) {
				t.Fatalf("%v comes back as %v, %v", p, again, err)
			}
		}
	})
}
