package rules

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/merestone/merestone/reasoner/internal/rules/join"
	"github.com/merestone/merestone/reasoner/internal/sorting"
	"github.com/merestone/merestone/reasoner/internal/triples"
)

// measuringCost puts a measurement after the tests that may make it needless.
const measuringCost = 3

// A memoKey names one call of a costly built-in.
type memoKey struct {
	builtin *Builtin
	inputs  string
}

const idBytes = 4

func pack(ids []triples.ID) string {
	packed := make([]byte, 0, idBytes*len(ids))
	for _, id := range ids {
		packed = binary.LittleEndian.AppendUint32(packed, uint32(id))
	}
	return string(packed)
}

func waiting(args []join.Arg, row join.Row) bool {
	return slices.ContainsFunc(args, func(a join.Arg) bool { return a.In(row) == 0 })
}

// A builtinGoal runs a [Builtin].
type builtinGoal struct {
	*Engine
	builtin *Builtin
	in, out []join.Arg
	tests   bool
	scratch []triples.ID
}

func (g *builtinGoal) Estimate(row join.Row) int {
	switch {
	case waiting(g.in, row) || g.tests && waiting(g.out, row):
		return join.Wait
	case g.builtin.takes(0) == aName:
		return join.Wait - 1 // a message is written last, for the few rows that get that far
	case len(g.builtin.sorts) > 0:
		return measuringCost
	}
	return 0
}

func (g *builtinGoal) results(row join.Row) []result {
	g.scratch = join.Values(g.scratch[:0], g.in, row)
	if len(g.builtin.sorts) == 0 {
		return g.builtin.compute(g.Engine, g.scratch)
	}
	// An update may ask to check an old conclusion, to draw a new one, and to explain it.
	key := memoKey{g.builtin, pack(g.scratch)}
	results, ok := g.memo[key]
	if !ok {
		results = g.builtin.compute(g.Engine, g.scratch)
		g.memo[key] = results
	}
	return results
}

func (g *builtinGoal) Solve(row join.Row, yield func() bool) bool {
	for _, r := range g.results(row) {
		if !g.bind(row, r.out, 0, yield) {
			return false
		}
	}
	return true
}

func (g *builtinGoal) bind(row join.Row, out []triples.ID, i int, yield func() bool) bool {
	switch {
	case i == len(g.out):
		return yield()
	case g.tests:
		return !g.same(g.out[i].In(row), out[i]) || g.bind(row, out, i+1, yield)
	}
	return g.out[i].Bind(row, out[i], func() bool { return g.bind(row, out, i+1, yield) })
}

// An aggregateGoal sums up the rows of a table that start with a key.
type aggregateGoal struct {
	*Engine
	op      string
	members *relation
	key     []join.Arg
	result  join.Arg
}

func (g *aggregateGoal) Estimate(row join.Row) int {
	if waiting(g.key, row) {
		return join.Wait
	}
	return 2
}

// group yields the rows of the members for the key in row, and reports whether it reached the end.
func (g *aggregateGoal) group(row join.Row, yield func(int32) bool) bool {
	pattern := make([]triples.ID, g.members.width)
	join.Values(pattern[:0], g.key, row)
	return g.members.Match(pattern, yield)
}

func (g *aggregateGoal) Solve(row join.Row, yield func() bool) bool {
	var buffer [8]triples.ID
	key := pack(join.Values(buffer[:0], g.key, row))
	results, ok := g.members.totals[key]
	if !ok {
		values := make([]triples.ID, 0, 8)
		g.group(row, func(member int32) bool {
			values = append(values, g.members.Tuple(member)[len(g.key)])
			return true
		})
		results = g.aggregate(g.op, values)
		g.members.totals[key] = results
	}
	return len(results) == 0 || g.result.Bind(row, results[0].out[0], yield)
}

// forgetTotal drops what was worked out from the members with a key.
func (e *Engine) forgetTotal(r *relation, key []triples.ID) {
	if total := r.totals[pack(key)]; len(total) > 0 {
		delete(e.surveys, total[0].out[0])
	}
	delete(r.totals, pack(key))
}

func (e *Engine) byValue(a, b triples.ID) int {
	return cmp.Compare(e.store.Term(a).Value, e.store.Term(b).Value)
}

const unionType = triples.Plain + "union"

// aggregate gives the same result for any order of values. It passes over
// values that are not numbers, where it needs numbers.
func (e *Engine) aggregate(op string, values []triples.ID) []result {
	switch op {
	case "count":
		if e.counts[len(values)] == nil {
			e.counts[len(values)] = e.yieldsNumber(float64(len(values)), true)
		}
		return e.counts[len(values)]
	case "union":
		sorting.By(values, e.byValue)
		return e.yields(triples.NewTyped(pack(values), unionType))
	}
	var numbers []float64
	for _, id := range values {
		if f, ok := number(e.store.Term(id)); ok {
			numbers = append(numbers, f)
		}
	}
	slices.Sort(numbers)
	switch {
	case op == "sum":
		total := 0.0
		for _, f := range numbers {
			total += f
		}
		return e.yieldsNumber(total, true)
	case len(numbers) == 0:
		return nil
	case op == "min":
		return e.yieldsNumber(numbers[0], true)
	}
	return e.yieldsNumber(numbers[len(numbers)-1], true)
}

// members returns the places of a union.
func (e *Engine) members(union triples.ID) (places []triples.ID) {
	for packed := []byte(e.store.Term(union).Value); len(packed) >= idBytes; packed = packed[idBytes:] {
		places = append(places, triples.ID(binary.LittleEndian.Uint32(packed)))
	}
	return places
}
