// Package join finds the bindings of variables that satisfy several goals at
// once. Rules and queries both run on it.
//
// There is no plan made beforehand. At each step the goal that promises the
// fewest solutions for the bindings in hand goes next, so the order follows the
// data, and a join that starts from one changed fact stays close to that fact.
package join

import (
	"context"
	"errors"
	"math"

	"github.com/merestone/merestone/reasoner/internal/triples"
)

// A Row gives each variable its term, or zero while it is unbound.
type Row []triples.ID

// An Arg is a constant if Value is set, and otherwise the variable in Slot.
type Arg struct {
	Slot  int
	Value triples.ID
}

// In returns the term that a stands for in row, or zero.
func (a Arg) In(row Row) triples.ID {
	if a.Value != 0 {
		return a.Value
	}
	return row[a.Slot]
}

// Bind calls yield with a standing for id, unless it stands for another term.
func (a Arg) Bind(row Row, id triples.ID, yield func() bool) bool {
	if have := a.In(row); have != 0 {
		return have != id || yield()
	}
	row[a.Slot] = id
	more := yield()
	row[a.Slot] = 0
	return more
}

// Values appends the terms that args stand for in row.
func Values(to []triples.ID, args []Arg, row Row) []triples.ID {
	for _, a := range args {
		to = append(to, a.In(row))
	}
	return to
}

// Unify binds args to tuple, and reports whether they agree. It may leave some
// bindings behind when they do not.
func Unify(args []Arg, tuple []triples.ID, row Row) bool {
	for i, a := range args {
		if have := a.In(row); have == 0 {
			row[a.Slot] = tuple[i]
		} else if have != tuple[i] {
			return false
		}
	}
	return true
}

// Wait is the estimate of a goal that needs more bindings before it can run.
const Wait = math.MaxInt

// A Goal is one condition of a join.
type Goal interface {
	// Estimate guesses the work of solving the goal, in solutions. Zero asks to
	// run at once.
	Estimate(row Row) int
	// Solve calls yield for each solution, with row extended by it, and leaves
	// row as it found it. It stops and returns false if yield does.
	Solve(row Row, yield func() bool) bool
}

// ErrBudget is the error of a [Budget] that ran out of steps.
var ErrBudget = errors.New("too many steps")

// A Budget stops long work. Once it has failed it stays failed, and the results
// of the joins that share it are incomplete.
type Budget struct {
	Context context.Context
	// Limit bounds Steps. Zero means no bound.
	Limit, Steps int64
	Err          error
}

// Step counts one unit of work, and reports whether to go on.
func (b *Budget) Step() bool {
	b.Steps++
	if b.Steps&255 == 0 && b.Err == nil {
		if b.Limit > 0 && b.Steps > b.Limit {
			b.Err = ErrBudget
		} else if b.Context != nil {
			b.Err = b.Context.Err()
		}
	}
	return b.Err == nil
}

// A Join is a conjunction of goals. It must not be solved from within itself.
type Join struct {
	goals  []Goal
	budget *Budget
	// resume[i] solves goals[i:]. They are made once, not for each binding.
	resume []func() bool
	row    Row
	yield  func() bool
}

// New returns the conjunction of goals.
func New(budget *Budget, goals ...Goal) *Join {
	j := &Join{goals: append([]Goal(nil), goals...), budget: budget}
	for depth := range len(goals) + 1 {
		j.resume = append(j.resume, func() bool { return j.solve(depth) })
	}
	return j
}

// Solve is as for a [Goal].
func (j *Join) Solve(row Row, yield func() bool) bool {
	j.row, j.yield = row, yield
	return j.solve(0)
}

func (j *Join) solve(depth int) bool {
	if !j.budget.Step() {
		return false
	}
	rest := j.goals[depth:]
	if len(rest) == 0 {
		return j.yield()
	}
	best := 0
	for i, least := 0, Wait; i < len(rest) && least > 0 && len(rest) > 1; i++ {
		if estimate := rest[i].Estimate(j.row); estimate < least {
			best, least = i, estimate
		}
	}
	rest[0], rest[best] = rest[best], rest[0]
	more := rest[0].Solve(j.row, j.resume[depth+1])
	rest[0], rest[best] = rest[best], rest[0]
	return more
}

// Satisfied reports whether a goal has a solution.
func Satisfied(g Goal, row Row) bool { return !g.Solve(row, stop) }

func stop() bool { return false }
