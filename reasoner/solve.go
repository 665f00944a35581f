package reasoner

import (
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/merestone/merestone/reasoner/calculus"
	"github.com/merestone/merestone/reasoner/internal/format/csp"
	"github.com/merestone/merestone/reasoner/internal/network"
)

// An Answer is what [Solve] writes of each network.
type Answer string

// The answers. Where a network has no such answer, its verdict is written.
const (
	// AnswerVerdict is "#name: 1" if the network is consistent, "#name: 0" if it
	// is not, and "#name: ?" if the budget ran out.
	AnswerVerdict Answer = ""
	// AnswerMinimal is the network of the base relations that occur in some solution.
	AnswerMinimal Answer = "minimal"
	// AnswerScenario is one solution.
	AnswerScenario Answer = "scenario"
	// AnswerCore is a minimal conflicting subset of the constraints.
	AnswerCore Answer = "core"
)

// SolveOptions say how to read and answer constraint networks.
type SolveOptions struct {
	// Calculus is RCC-8 if it is nil.
	Calculus *calculus.Calculus
	Answer   Answer
	// Budget, if above 0, bounds the triangles looked at for each network.
	Budget int64
}

// Solve answers each network of a file in the .csp form of the GQR solver. It
// reports whether all were decided.
func Solve(ctx context.Context, w io.Writer, file File, o SolveOptions) (decided bool, err error) {
	c := o.Calculus
	if c == nil {
		c = calculus.RCC8
	}
	problems, err := csp.Read(file.Name, file.Data, c)
	if err != nil {
		return false, err
	}
	decided = true
	for _, p := range problems {
		outcome, constraints := solveOne(c, p, o.Answer, &network.Budget{Context: ctx, Limit: o.Budget})
		if err := ctx.Err(); err != nil {
			return false, err
		}
		var out bytes.Buffer
		if constraints != nil {
			csp.Write(&out, p.Name, c, p.Nodes, constraints)
		} else {
			fmt.Fprintf(&out, "#%s: %c\n", p.Name, "?10"[outcome])
		}
		if _, err := w.Write(out.Bytes()); err != nil {
			return false, err
		}
		decided = decided && outcome != network.Undecided
	}
	return decided, nil
}

// solveOne returns nil constraints where the verdict is all the answer.
func solveOne(c *calculus.Calculus, p csp.Problem, answer Answer, b *network.Budget) (outcome network.Outcome, constraints []network.Constraint) {
	n := network.New(c, p.Nodes, p.Constraints...)
	var solved *network.Network
	switch answer {
	case AnswerMinimal:
		solved, outcome = n.Minimal(b)
	case AnswerScenario:
		solved, outcome = n.Scenario(b)
	default:
		outcome = n.Solve(b)
	}
	if answer == AnswerCore && outcome == network.Inconsistent {
		for _, at := range network.Core(c, p.Constraints, b) {
			constraints = append(constraints, p.Constraints[at])
		}
	}
	if solved != nil {
		constraints = []network.Constraint{}
		for i := range p.Nodes {
			for j := i + 1; j < p.Nodes; j++ {
				constraints = append(constraints, network.Constraint{A: i, B: j, Set: solved.Label(i, j)})
			}
		}
	}
	return outcome, constraints
}
