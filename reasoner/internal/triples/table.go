package triples

import "slices"

// A Table is a set of tuples of one length. Adding, finding and removing take
// constant time, and a column is indexed from the first search that needs it.
// Rows are numbered, and keep their numbers until they are removed.
//
// It holds no pointer for each row: a large table costs the collector nothing.
type Table struct {
	arity   int
	cells   []ID    // row r is cells[r*arity:][:arity]
	buckets []int32 // the first row of each hash chain
	chain   []int32 // the next row of the chain, or none, or vacant
	given   []int32
	free    []int32
	columns []*column
}

const (
	none   = -1
	vacant = -2
)

// A column links the rows that share a value into a ring, oldest first.
type column struct {
	rings      map[ID]ring
	next, prev []int32
}

type ring struct{ first, size int32 }

// NewTable returns an empty table of tuples with arity terms each.
func NewTable(arity int) *Table {
	return &Table{arity: arity, buckets: []int32{none}, columns: make([]*column, arity)}
}

// Clone returns an independent copy.
func (t *Table) Clone() *Table {
	return &Table{t.arity, slices.Clone(t.cells), slices.Clone(t.buckets), slices.Clone(t.chain), slices.Clone(t.given), slices.Clone(t.free), make([]*column, t.arity)}
}

// Hash mixes a tuple into a seed.
func Hash(seed uint64, tuple []ID) uint64 {
	for _, id := range tuple {
		seed = (seed ^ uint64(id)) * 0x9e3779b97f4a7c15
		seed ^= seed >> 29
	}
	return seed
}

func (t *Table) bucket(tuple []ID) *int32 { return &t.buckets[Hash(0, tuple)&uint64(len(t.buckets)-1)] }

// Len returns the number of tuples.
func (t *Table) Len() int { return len(t.chain) - len(t.free) }

// Tuple returns the terms of a row. The slice is valid until the row is removed.
func (t *Table) Tuple(row int32) []ID { return t.cells[int(row)*t.arity:][:t.arity:t.arity] }

// Given returns how many sources state a row. It is zero for a derived one.
func (t *Table) Given(row int32) int32 { return t.given[row] }

// SetGiven records how many sources state a row.
func (t *Table) SetGiven(row, sources int32) { t.given[row] = sources }

// Find returns the row that holds tuple.
func (t *Table) Find(tuple []ID) (row int32, ok bool) {
	for row = *t.bucket(tuple); row != none; row = t.chain[row] {
		if slices.Equal(t.Tuple(row), tuple) {
			return row, true
		}
	}
	return none, false
}

// Add returns the row of tuple, and whether it had to be added.
func (t *Table) Add(tuple []ID) (row int32, added bool) {
	if row, ok := t.Find(tuple); ok {
		return row, false
	}
	if last := len(t.free) - 1; last >= 0 {
		row, t.free = t.free[last], t.free[:last]
		copy(t.Tuple(row), tuple)
	} else {
		if len(t.chain) == len(t.buckets) {
			t.grow()
		}
		row = int32(len(t.chain))
		t.cells, t.chain, t.given = append(t.cells, tuple...), append(t.chain, none), append(t.given, 0)
	}
	t.enchain(row)
	for i, c := range t.columns {
		if c != nil {
			c.link(tuple[i], row)
		}
	}
	return row, true
}

func (t *Table) enchain(row int32) {
	bucket := t.bucket(t.Tuple(row))
	t.chain[row], *bucket = *bucket, row
}

// grow doubles the buckets. No row is vacant when it is called.
func (t *Table) grow() {
	t.buckets = slices.Repeat([]int32{none}, 2*len(t.buckets))
	for row := range t.chain {
		t.enchain(int32(row))
	}
}

// Remove deletes a row. It must not be called during [Table.Match].
func (t *Table) Remove(row int32) {
	tuple := t.Tuple(row)
	link := t.bucket(tuple)
	for *link != row {
		link = &t.chain[*link]
	}
	*link, t.chain[row], t.given[row] = t.chain[row], vacant, 0
	t.free = append(t.free, row)
	for i, c := range t.columns {
		if c != nil {
			c.unlink(tuple[i], row)
		}
	}
}

func (t *Table) column(i int) *column {
	if t.columns[i] == nil {
		c := &column{rings: map[ID]ring{}}
		for row, next := range t.chain {
			if next != vacant {
				c.link(t.Tuple(int32(row))[i], int32(row))
			}
		}
		t.columns[i] = c
	}
	return t.columns[i]
}

func (c *column) link(value ID, row int32) {
	for int(row) >= len(c.next) {
		c.next, c.prev = append(c.next, none), append(c.prev, none)
	}
	r := c.rings[value]
	if r.size == 0 {
		r.first, c.prev[row] = row, row
	}
	last := c.prev[r.first]
	c.next[last], c.prev[row] = row, last
	c.next[row], c.prev[r.first] = r.first, row
	c.rings[value] = ring{r.first, r.size + 1}
}

func (c *column) unlink(value ID, row int32) {
	r := c.rings[value]
	if r.size == 1 {
		delete(c.rings, value)
		return
	}
	next, prev := c.next[row], c.prev[row]
	c.next[prev], c.prev[next] = next, prev
	if r.first == row {
		r.first = next
	}
	c.rings[value] = ring{r.first, r.size - 1}
}

// narrowest returns the shortest ring among the columns that pattern fixes.
// The column is nil if it fixes none.
func (t *Table) narrowest(pattern []ID) (best *column, shortest ring) {
	for i, value := range pattern {
		if value != 0 {
			c := t.column(i)
			if r := c.rings[value]; best == nil || r.size < shortest.size {
				best, shortest = c, r
			}
		}
	}
	return best, shortest
}

// Estimate returns an upper bound on the number of rows that match pattern.
func (t *Table) Estimate(pattern []ID) int {
	if c, r := t.narrowest(pattern); c != nil {
		return int(r.size)
	}
	return t.Len()
}

// Match yields the rows that agree with pattern, in which zero matches any
// term, and reports whether it reached the end. Rows added meanwhile may or
// may not be yielded.
func (t *Table) Match(pattern []ID, yield func(row int32) bool) bool {
	if !slices.Contains(pattern, 0) {
		row, ok := t.Find(pattern)
		return !ok || yield(row)
	}
	c, r := t.narrowest(pattern)
	if c == nil {
		for row := range int32(len(t.chain)) {
			if t.chain[row] != vacant && !yield(row) {
				return false
			}
		}
		return true
	}
	for row, left := r.first, r.size; left > 0; row, left = c.next[row], left-1 {
		if agrees(pattern, t.Tuple(row)) && !yield(row) {
			return false
		}
	}
	return true
}

func agrees(pattern, tuple []ID) bool {
	for i, value := range pattern {
		if value != 0 && value != tuple[i] {
			return false
		}
	}
	return true
}
