package geometry

import (
	"math/bits"
	"slices"

	"github.com/paulmach/orb"
)

// Fault is a breach of the OGC's rules for a valid geometry.
type Fault struct {
	Rule    string    // its name, such as "self-intersection"
	At      orb.Point // a point where it is broken
	Message string    // what is wrong, as a clause: "a ring crosses itself"
}

// Faults returns what makes the geometry invalid, with one place for each rule
// that a ring breaks. The caller must not change the slice.
func (s *Shape) Faults() []Fault { return s.faults }

// flaw is a set of broken rules.
type flaw uint16

const (
	invalidCoordinate flaw = 1 << iota
	outOfRange
	unclosedRing
	tooFewPoints
	selfIntersection
	spike
	selfTouch
	ringsCross
	holeOutside
	nestedHoles
	overlappingParts
	sharedEdge
	disconnectedInterior
	tooTangled
)

var flawTexts = [...]struct{ rule, message string }{
	{"invalid-coordinate", "a coordinate is not a finite number"},
	{"out-of-range", "a coordinate cannot be a longitude and latitude"},
	{"unclosed-ring", "a ring does not end where it starts"},
	{"too-few-points", "a ring or line has too few distinct points"},
	{"self-intersection", "a ring crosses itself"},
	{"spike", "a ring runs back along itself"},
	{"ring-self-touch", "a ring touches itself"},
	{"rings-cross", "a hole crosses another ring of its polygon"},
	{"hole-outside-shell", "a hole lies outside its polygon"},
	{"nested-holes", "a hole lies inside another hole"},
	{"overlapping-parts", "two parts of a multipolygon overlap"},
	{"shared-edge", "two rings share an edge"},
	{"disconnected-interior", "holes cut a polygon into pieces"},
	{"self-intersection", "the outline meets itself too often to be measured"},
}

// at describes the first flaw of the set.
func (f flaw) at(p orb.Point) Fault {
	text := flawTexts[bits.TrailingZeros16(uint16(f))]
	return Fault{text.rule, p, text.message}
}

// diagnosis is what a probe says of validity.
type diagnosis struct {
	flaws     flaw
	overwound bool    // a winding number next to it is neither 0 nor 1
	doubled   bool    // two edges leave it together
	ring      int32   // the first ring through it
	touching  []int32 // a chain of each ring through it, if there are several
}

// diagnose reads the star of one shape, with its spokes sorted. Round any point
// of a valid shape, each ring, each polygon and each multipolygon winds 0 times
// or once, no ring passes twice and no two edges leave together.
func (s *Shape) diagnose(st *star, at orb.Point) diagnosis {
	var d diagnosis
	low, high := s.windings(st, func(*role) bool { return true })
	d.overwound = low < 0 || high > 1
	st.bundles(func(bundle []spoke) { d.doubled = d.doubled || len(bundle) > 1 })

	var buffer [4]int32
	through := buffer[:0]
	for _, sp := range st.spokes {
		c := &s.chains[sp.chain]
		if c.kind == ringChain && !slices.ContainsFunc(through, func(id int32) bool { return s.chains[id].ring == c.ring }) {
			through = append(through, sp.chain)
		}
	}
	slices.Sort(through)
	// Cutting at the seam makes edges meet that did not in the geometry, and so
	// does bringing together the two ends of a map drawn from 0 to 360.
	cut := s.globe && (onMapEdge(at) || at[0] == 0 && s.pastSeam)
	for _, id := range through {
		d.flaws |= s.ringFlaw(st, &s.chains[id].role, cut)
	}
	if len(through) > 0 {
		d.ring = s.chains[through[0]].ring
	}
	if len(through) > 1 && !cut {
		d.touching = slices.Clone(through)
	}
	return d
}

// ringFlaw returns the gravest flaw of a ring through the centre of a star.
func (s *Shape) ringFlaw(st *star, r *role, cut bool) flaw {
	low, high := s.windings(st, func(c *role) bool { return c.ring == r.ring })
	if r.hole {
		low, high = -high, -low
	}
	if low < 0 || high > 1 {
		return selfIntersection
	}
	own, ofPolygon := 0, 0
	for _, sp := range st.spokes {
		if c := &s.chains[sp.chain]; c.ring == r.ring {
			own++
		} else if c.polygon == r.polygon {
			ofPolygon++
		}
	}
	if low, _ = s.windings(st, func(c *role) bool { return c.polygon == r.polygon }); low < 0 {
		if ofPolygon > 0 {
			return ringsCross
		}
		if inShell, _ := s.windings(st, func(c *role) bool { return c.polygon == r.polygon && !c.hole }); inShell > 0 {
			return nestedHoles
		}
		return holeOutside
	}
	if _, high = s.windings(st, func(c *role) bool { return c.member == r.member }); high > 1 {
		return overlappingParts
	}
	if cut {
		return 0
	}
	var found flaw
	if own > 2 {
		found = selfTouch
	}
	st.bundles(func(bundle []spoke) {
		own, others := 0, 0
		for _, sp := range bundle {
			if c := &s.chains[sp.chain]; c.ring == r.ring {
				own++
			} else if c.member == r.member {
				others++
			}
		}
		if own > 1 {
			found |= spike
		} else if own == 1 && others > 0 {
			found |= sharedEdge
		}
	})
	return found & -found
}

// windings returns the least and greatest winding number of some of a shape's
// rings, round the centre of a star with its spokes sorted.
func (s *Shape) windings(st *star, counts func(*role) bool) (low, high int) {
	w := 0
	for _, around := range st.wound {
		if counts(&s.chains[around.chain].role) {
			w += around.count
		}
	}
	low, high = w, w
	for i, sp := range st.spokes {
		if counts(&s.chains[sp.chain].role) {
			w += int(sp.step)
		}
		if (w < low || w > high) && (i+1 == len(st.spokes) || compareSpokes(sp, st.spokes[i+1]) != 0) {
			low, high = min(low, w), max(high, w)
		}
	}
	return low, high
}

// listFaults adds the faults that the probes show to those found in reading.
func (s *Shape) listFaults() {
	s.faults = slices.Clip(s.faults)
	if s.scribble && s.hasRings() {
		s.faults = append(s.faults, tooTangled.at(s.chains[0].points[0]))
		return
	}
	var listed map[int32]flaw // by ring
	var touches touchGraph
	for i := range s.probes {
		p := &s.probes[i]
		flaws := p.flaws
		if flaws == 0 && touches.closesLoop(s.chains, p.touching) {
			flaws = disconnectedInterior
		}
		if flaws &= -flaws; flaws&^listed[p.ring] == 0 {
			continue
		}
		if listed == nil {
			listed = map[int32]flaw{}
		}
		listed[p.ring] |= flaws
		if flaws == spike {
			listed[p.ring] |= selfTouch // the foot of the spike
		}
		s.faults = append(s.faults, flaws.at(p.at.Near))
	}
}

func (s *Shape) hasRings() bool {
	return slices.ContainsFunc(s.chains, func(c chain) bool { return c.kind == ringChain })
}

// touchGraph is a union-find forest over rings that touch. A loop of touching
// rings in one polygon cuts its interior in two.
type touchGraph map[int32]int32

func (g touchGraph) root(ring int32) int32 {
	parent, ok := g[ring]
	if !ok {
		return ring
	}
	g[ring] = g.root(parent)
	return g[ring]
}

// closesLoop joins the rings that touch at one point, given in chain order.
func (g *touchGraph) closesLoop(chains []chain, touching []int32) bool {
	loop := false
	for i := 1; i < len(touching); i++ {
		a, b := &chains[touching[i-1]], &chains[touching[i]]
		if a.polygon != b.polygon {
			continue
		}
		if *g == nil {
			*g = touchGraph{}
		}
		if m, n := g.root(a.ring), g.root(b.ring); m == n {
			loop = true
		} else {
			(*g)[m] = n
		}
	}
	return loop
}
