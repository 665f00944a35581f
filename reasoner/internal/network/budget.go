package network

import "context"

// An Outcome is the answer of a search.
type Outcome uint8

// The outcomes.
const (
	Undecided Outcome = iota // out of budget, or cancelled
	Consistent
	Inconsistent
)

// A Budget bounds one or more searches. It counts work, not time, so the same
// input gives the same outcome on every machine. The zero Budget has no bound.
type Budget struct {
	// Context, if set, cancels the work.
	Context context.Context
	// Limit, if above 0, is the number of triangles that may be looked at.
	Limit int64

	spent, nextPoll int64
	exhausted       bool
}

// Exhausted reports whether the budget has run out or was cancelled.
func (b *Budget) Exhausted() bool { return b.exhausted }

// Spent returns the work done so far.
func (b *Budget) Spent() int64 { return b.spent }

func (b *Budget) spend(triangles int) bool {
	if b.spent += int64(triangles); b.spent >= b.nextPoll {
		b.nextPoll = b.spent + 1<<16
		if b.Limit > 0 {
			b.nextPoll = min(b.nextPoll, b.Limit+1)
		}
		b.exhausted = b.Limit > 0 && b.spent > b.Limit || b.Context != nil && b.Context.Err() != nil
	}
	return !b.exhausted
}
