// Package network solves dense constraint networks of any calculus, by
// algebraic closure and backtracking search.
//
// It stores a label for every pair, so it is for networks of hundreds of nodes:
// those that package topology cannot decide, and the tests of that package.
package network

import (
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
)

// A Constraint says that node A relates to node B by one of Set.
type Constraint struct {
	A, B int
	Set  calculus.Set
}

// A Network has a label for every pair of its nodes, which count from 0.
type Network struct {
	calculus *calculus.Calculus
	size     int
	labels   []calculus.Set // row by row
}

// New returns a network with the given constraints and no others.
func New(c *calculus.Calculus, nodes int, constraints ...Constraint) *Network {
	n := &Network{c, nodes, make([]calculus.Set, nodes*nodes)}
	for i := range n.labels {
		n.labels[i] = c.All()
	}
	for i := range nodes {
		n.labels[i*nodes+i] = c.Identity()
	}
	for _, k := range constraints {
		n.Constrain(k.A, k.B, k.Set)
	}
	return n
}

// Len returns the number of nodes.
func (n *Network) Len() int { return n.size }

// Label returns the relations that the network allows for (a, b).
func (n *Network) Label(a, b int) calculus.Set { return n.labels[a*n.size+b] }

// Constrain narrows the label of (a, b), and with it that of (b, a).
func (n *Network) Constrain(a, b int, s calculus.Set) {
	n.labels[a*n.size+b] &= s
	n.labels[b*n.size+a] &= n.calculus.Converse(s)
}

// Clone returns an independent copy.
func (n *Network) Clone() *Network { return &Network{n.calculus, n.size, slices.Clone(n.labels)} }

// Close narrows every label to what each triangle allows, and reports whether
// none became empty. False proves the network inconsistent. True proves it
// consistent only for some relations: see [Network.Solve].
func (n *Network) Close() bool { return newCloser(n, &Budget{}).closeAll() }
