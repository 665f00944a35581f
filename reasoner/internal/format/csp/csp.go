// Package csp reads and writes constraint networks in the form of the GQR
// solver. A network is a line with its highest node number and "#name", then
// lines "i j ( RELATIONS )", then a full stop.
package csp

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format"
	"github.com/merestone/merestone/reasoner/internal/format/charset"
	"github.com/merestone/merestone/reasoner/internal/network"
)

// maxNodes bounds a network, since solving it stores every pair.
const maxNodes = 5000

// A Problem is one network of a file.
type Problem struct {
	Name        string
	Nodes       int
	Constraints []network.Constraint
}

// Read returns the networks of a file, in the given calculus.
func Read(file string, data []byte, c *calculus.Calculus) ([]Problem, error) {
	var problems []Problem
	open, number := false, 0
	fail := func(message string, args ...any) error {
		return &format.Error{File: file, Line: number, Message: fmt.Sprintf(message, args...)}
	}
	text, _, err := charset.Decode(data, "")
	if err != nil {
		return nil, fail("%v", err)
	}
	for line := range strings.Lines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)) {
		number++
		line, comment, _ := strings.Cut(line, "#")
		switch line = strings.TrimSpace(line); {
		case line == "":
		case !open:
			highest, err := strconv.Atoi(line)
			if err != nil || highest < 0 {
				return nil, fail("expected the highest node number of a network, as in \"4 #name\", but found %.40q", line)
			}
			if highest >= maxNodes {
				return nil, fail("the highest node number is %d, and the limit is %d", highest, maxNodes-1)
			}
			problems, open = append(problems, Problem{Name: strings.TrimSpace(comment), Nodes: highest + 1}), true
		case line == ".":
			open = false
		default:
			p := &problems[len(problems)-1]
			k, err := readConstraint(line, p.Nodes, c)
			if err != nil {
				return nil, fail("%v", err)
			}
			p.Constraints = append(p.Constraints, k)
		}
	}
	if open {
		return nil, fail("the last network has no closing full stop, so the file may be cut short")
	}
	if len(problems) == 0 {
		return nil, fail("the file holds no network")
	}
	return problems, nil
}

func readConstraint(line string, nodes int, c *calculus.Calculus) (network.Constraint, error) {
	var k network.Constraint
	head, names, _ := strings.Cut(line, "(")
	names, closed := strings.CutSuffix(names, ")")
	ends := strings.Fields(head)
	if !closed || len(ends) != 2 {
		return k, fmt.Errorf("expected a constraint such as \"0 1 ( EC PO )\" or a full stop, but found %.40q", line)
	}
	for i, node := range []*int{&k.A, &k.B} {
		var err error
		if *node, err = strconv.Atoi(ends[i]); err != nil || *node < 0 || *node >= nodes {
			return k, fmt.Errorf("%.20q is not a node of this network, which has 0 to %d", ends[i], nodes-1)
		}
	}
	for name := range strings.FieldsSeq(names) {
		s, err := c.ParseSet(name)
		if err != nil {
			return k, err
		}
		k.Set |= s
	}
	return k, nil
}

// Write appends a network, leaving out the labels that say nothing.
func Write(out *bytes.Buffer, name string, c *calculus.Calculus, nodes int, constraints []network.Constraint) {
	fmt.Fprintf(out, "%d #%s\n", nodes-1, name)
	for _, k := range constraints {
		if k.Set != c.All() {
			fmt.Fprintf(out, "%d %d ( ", k.A, k.B)
			for b := range k.Set.Bases() {
				out.WriteString(strings.ToUpper(c.Format(b)) + " ")
			}
			out.WriteString(")\n")
		}
	}
	out.WriteString(".\n")
}
