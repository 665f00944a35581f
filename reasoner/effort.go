package reasoner

import (
	"context"

	"github.com/merestone/merestone/reasoner/internal/network"
)

// searchEffort is the budget of one search, in triangles: a second or two.
const searchEffort = 400_000_000

// An allowance bounds a long run of searches, such as a diagnosis makes. Once it
// is used up each search gets only a pittance, so the easy ones still succeed.
type allowance struct {
	left int64
	last *network.Budget
}

const pittance = searchEffort / 400

// budget returns that of the next search.
func (s *Scene) budget(ctx context.Context, limit int64) *network.Budget {
	b := &network.Budget{Context: ctx, Limit: limit}
	if a := s.allowance; a != nil {
		if a.last != nil {
			a.left -= a.last.Spent()
		}
		a.last, b.Limit = b, min(limit, max(a.left, pittance))
	}
	return b
}
