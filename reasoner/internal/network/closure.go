package network

import (
	"math/bits"
	"slices"

	"github.com/merestone/merestone/reasoner/calculus"
)

// An edge is a pair of nodes, the lower first, as a position among the labels.
type edge = int32

// A closer narrows a network to its algebraic closure, and can take that back.
type closer struct {
	*Network
	*tables
	budget *Budget

	// Narrowed edges wait in buckets, and the tightest go first, since they are
	// the likeliest to narrow others or to fail.
	waiting  [buckets][]edge
	occupied uint32
	bucket   []uint8 // by edge; 0 if it is not waiting

	// trail remembers former labels, once recording is set.
	trail     []change
	recording bool
	// failed is the triangle in which the last label became empty.
	failed [3]int
}

type change struct {
	edge edge
	was  calculus.Set
}

func newCloser(n *Network, b *Budget) *closer {
	return &closer{Network: n, tables: tablesOf(n.calculus), budget: b, bucket: make([]uint8, len(n.labels))}
}

func (c *closer) edge(a, b int) edge { return edge(min(a, b)*c.size + max(a, b)) }

func (c *closer) ends(e edge) (a, b int) { return int(e) / c.size, int(e) % c.size }

func (c *closer) closeAll() bool {
	if slices.Contains(c.labels, 0) {
		return false
	}
	for a := range c.size {
		for b := a + 1; b < c.size; b++ {
			if s := c.Label(a, b); s != c.calculus.All() {
				c.enqueue(c.edge(a, b), s)
			}
		}
	}
	return c.propagate()
}

// restrict narrows an edge to s, which must be a non-empty part of its label,
// and closes the network again.
func (c *closer) restrict(e edge, s calculus.Set) bool {
	a, b := c.ends(e)
	c.narrow(a, b, s)
	return c.propagate()
}

func (c *closer) narrow(a, b int, s calculus.Set) {
	e := c.edge(a, b)
	if c.recording {
		c.trail = append(c.trail, change{e, c.labels[e]})
	}
	c.labels[a*c.size+b], c.labels[b*c.size+a] = s, c.converse[s]
	c.enqueue(e, s)
}

func (c *closer) enqueue(e edge, s calculus.Set) {
	if slack := c.slack[s]; c.bucket[e] != slack {
		c.bucket[e] = slack
		c.waiting[slack] = append(c.waiting[slack], e)
		c.occupied |= 1 << slack
	}
}

// propagate reports false if a label became empty. Out of budget it stops
// early and reports true, which claims nothing.
func (c *closer) propagate() bool {
	ok := true
	for c.occupied != 0 {
		slack := bits.TrailingZeros32(c.occupied)
		last := len(c.waiting[slack]) - 1
		e := c.waiting[slack][last]
		if c.waiting[slack] = c.waiting[slack][:last]; last == 0 {
			c.occupied &^= 1 << slack
		}
		if int(c.bucket[e]) == slack {
			c.bucket[e] = 0
			ok = ok && (!c.budget.spend(c.size) || c.revise(c.ends(e)))
		}
	}
	return ok
}

// revise narrows the other two sides of every triangle on (a, b). Both are read
// along rows, so the loop runs through memory in order.
func (c *closer) revise(a, b int) bool {
	rowA := c.labels[a*c.size:][:c.size]
	rowB := c.labels[b*c.size:][:len(rowA)]
	viaB, viaA := c.compose[rowA[b]], c.compose[rowB[a]]
	for k, ak := range rowA {
		bk := rowB[k]
		newA, newB := ak&viaB[bk], bk&viaA[ak]
		if newA == ak && newB == bk {
			continue
		}
		if newA == 0 || newB == 0 {
			c.failed = [3]int{a, b, k}
			return false
		}
		if newA != ak {
			c.narrow(a, k, newA)
		}
		if newB != bk {
			c.narrow(b, k, newB)
		}
	}
	return true
}

// undo restores the labels to when the trail had the given length.
func (c *closer) undo(mark int) {
	for _, ch := range slices.Backward(c.trail[mark:]) {
		a, b := c.ends(ch.edge)
		c.labels[ch.edge], c.labels[b*c.size+a] = ch.was, c.converse[ch.was]
	}
	c.trail = c.trail[:mark]
}
