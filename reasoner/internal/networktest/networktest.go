// Package networktest is what the tests of the engines share: the outside
// networks with their verdicts, and path consistency in its plainest form.
package networktest

import (
	"strings"
	"testing"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format/csp"
	"github.com/merestone/merestone/reasoner/internal/network"
	"github.com/merestone/merestone/tests/shared"
)

// Problems reads a file of the outside networks, such as "horn.csp".
func Problems(t testing.TB, file string) []csp.Problem {
	t.Helper()
	problems, err := csp.Read(file, shared.Read(t, "data/networks/"+file), calculus.RCC8)
	if err != nil {
		t.Fatal(err)
	}
	return problems
}

// Verdicts reads which networks GQR found consistent, by name.
func Verdicts(t testing.TB, file string) map[string]bool {
	t.Helper()
	verdicts := map[string]bool{}
	for line := range strings.Lines(string(shared.Read(t, "data/networks/"+file))) {
		name, verdict, _ := strings.Cut(strings.TrimSpace(line), ": ")
		verdicts[strings.TrimPrefix(name, "#")] = verdict == "1"
	}
	return verdicts
}

// Close sweeps over every triangle until nothing changes, and reports whether
// no label became empty.
func Close(c *calculus.Calculus, n *network.Network) bool {
	for changed := true; changed; {
		changed = false
		for a := range n.Len() {
			for b := range n.Len() {
				for via := range n.Len() {
					if s := c.Compose(n.Label(a, via), n.Label(via, b)); !n.Label(a, b).Implies(s) {
						n.Constrain(a, b, s)
						changed = true
					}
				}
				if n.Label(a, b) == 0 {
					return false
				}
			}
		}
	}
	return true
}
