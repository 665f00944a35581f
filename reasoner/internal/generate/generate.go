// Package generate makes seeded scenes whose true relations are known.
//
// It draws first and describes afterwards. Every region is a rectangle with
// whole coordinates, and every statement is read off the drawing, so a scene is
// consistent by construction, at any size, until errors are planted in it.
package generate

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/merestone/merestone/reasoner/calculus"
)

// Limits on what is asked for.
const (
	MaxMixed      = 2000 // regions, where every pair counts towards a mix
	MaxHierarchy  = 5_000_000
	MaxStatements = 20_000_000
)

// Options describe a scene. The same options always give the same scene.
type Options struct {
	Seed    uint64
	Regions int
	// Hierarchy asks for a map of nested tiles, like a country with its counties
	// and wards. Otherwise regions lie anyhow, in the proportions of Mix.
	Hierarchy bool
	// Mix weighs the base relations. It is a goal, since not every mix can be
	// drawn. Without one, all eight occur.
	Mix map[calculus.Set]float64
	// Density is the share of all pairs that get a statement. At 0, a mixed
	// scene states every pair, and a hierarchy what a gazetteer would: each
	// region's parent and some of its neighbours, three statements a region.
	Density float64
	// Errors is the number of statements that are given a wrong relation.
	Errors int
	// Detectable plants only errors that two true statements refute. Otherwise
	// some may be beyond finding without the outlines.
	Detectable bool
}

// A Statement relates two regions, which count from 0, by a base relation.
type Statement struct {
	A, B         int32
	Stated, True calculus.Set
}

// Wrong reports whether the statement is a planted error.
func (s Statement) Wrong() bool { return s.Stated != s.True }

// A Scene is a drawing and what is said of it. No pair has two statements.
type Scene struct {
	Statements []Statement

	regions []rectangle
	parents []int32 // of a hierarchy; the root's is -1
}

// New generates a scene.
func New(o Options) (*Scene, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(o.Seed, 0))
	s := &Scene{}
	if o.Hierarchy {
		h := newHierarchy(o.Regions, random)
		s.regions, s.parents = h.regions, h.parents
		if o.Density == 0 {
			h.gazetteer(s.state)
		} else {
			s.statePairs(o.Density, nil, random)
		}
	} else {
		if len(o.Mix) == 0 {
			o.Mix = defaultMix
		}
		if o.Density == 0 {
			o.Density = 1
		}
		s.regions = arrange(o.Regions, o.Mix, random)
		s.statePairs(o.Density, o.Mix, random)
	}
	return s, Plant(s.Statements, o.Errors, o.Detectable, random)
}

func (o Options) check() error {
	total := 0.0
	for relation, weight := range o.Mix {
		if relation.Len() != 1 || !relation.Implies(calculus.Any) || !(weight >= 0 && weight < 1e100) {
			return errors.New("a mix gives base relations of RCC-8 weights of 0 or more")
		}
		total += weight
	}
	switch n := float64(o.Regions); {
	case o.Regions < 2:
		return errors.New("a scene needs at least 2 places")
	case o.Hierarchy && o.Regions > MaxHierarchy:
		return fmt.Errorf("a hierarchy can have at most %d places", MaxHierarchy)
	case !o.Hierarchy && o.Regions > MaxMixed:
		return fmt.Errorf("a mixed scene can have at most %d places: ask for a hierarchy to get more", MaxMixed)
	case o.Hierarchy && len(o.Mix) > 0:
		return errors.New("a hierarchy takes no mix: its relations follow from the map")
	case len(o.Mix) > 0 && total == 0:
		return errors.New("a mix needs a weight above 0")
	case !(o.Density >= 0 && o.Density <= 1):
		return errors.New("the density is a share of all pairs, from 0 to 1")
	case o.Density*n*(n-1)/2 > MaxStatements:
		return fmt.Errorf("that makes more than %d statements: lower the density", MaxStatements)
	case o.Errors < 0:
		return errors.New("the number of errors cannot be negative")
	}
	return nil
}

// Len returns the number of regions.
func (s *Scene) Len() int { return len(s.regions) }

// Relation returns the base relation that truly holds between two regions.
func (s *Scene) Relation(a, b int32) calculus.Set { return s.regions[a].relation(s.regions[b]) }

func (s *Scene) state(a, b int32) {
	r := s.Relation(a, b)
	s.Statements = append(s.Statements, Statement{a, b, r, r})
}

// statePairs states a share of all pairs. A containment can be said from either
// side, and the mix says how often each is wanted.
func (s *Scene) statePairs(density float64, mix map[calculus.Set]float64, random *rand.Rand) {
	n := int64(s.Len())
	pairs := n * (n - 1) / 2
	a, start := int64(1), int64(0) // the pairs (a, 0) to (a, a-1) are numbered from start
	sample(int64(math.Round(density*float64(pairs))), pairs, random, func(pair int64) {
		for ; pair >= start+a; a++ {
			start += a
		}
		from, to := int32(a), int32(pair-start)
		r := s.Relation(from, to)
		forward, backward := mix[r], mix[calculus.RCC8.Converse(r)]
		if random.Float64()*(forward+backward) > forward {
			from, to = to, from
		}
		s.state(from, to)
	})
}

// sample visits k of the numbers below n in rising order, in time that hardly
// depends on n. It halves the range and draws how many fall on each side.
func sample(k, n int64, random *rand.Rand, visit func(int64)) {
	var within func(k, from, n int64)
	within = func(k, from, n int64) {
		if n <= 16*k {
			for i := int64(0); k > 0; i++ {
				if random.Int64N(n-i) < k {
					visit(from + i)
					k--
				}
			}
			return
		}
		if k == 0 {
			return
		}
		half, low := n/2, int64(0)
		for drawn := range k {
			if random.Int64N(n-drawn) < half-low {
				low++
			}
		}
		within(low, from, half)
		within(k-low, from+half, n-half)
	}
	within(k, 0, n)
}
