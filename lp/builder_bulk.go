package lp

import (
	"fmt"
	"math"
)

// maxEntries is what the 32-bit starts of a [Matrix] can count.
const maxEntries = math.MaxInt32

// AddColumns adds a column without a name for each cost, and returns the first.
// A nil lower is all 0, and a nil upper all +Inf.
func (b *Builder) AddColumns(cost, lower, upper []float64) Column {
	first := Column(len(b.cost))
	if lower != nil && len(lower) != len(cost) || upper != nil && len(upper) != len(cost) {
		b.fail(fmt.Errorf("AddColumns has %d costs, %d lower bounds and %d upper", len(cost), len(lower), len(upper)))
		return first
	}
	for j := range cost {
		b.AddColumn("", cost[j], elementOr(lower, j, 0), elementOr(upper, j, math.Inf(1)))
	}
	return first
}

// AddRows adds a row without a name for each pair of bounds, and returns the
// first. A nil lower is all -Inf, and a nil upper all +Inf.
func (b *Builder) AddRows(lower, upper []float64) Row {
	first := Row(len(b.rows.lower))
	if lower != nil && upper != nil && len(lower) != len(upper) {
		b.fail(fmt.Errorf("AddRows has %d lower bounds and %d upper", len(lower), len(upper)))
		return first
	}
	for i := range max(len(lower), len(upper)) {
		b.AddRow("", elementOr(lower, i, math.Inf(-1)), elementOr(upper, i, math.Inf(1)))
	}
	return first
}

func elementOr(list []float64, k int, otherwise float64) float64 {
	if list == nil {
		return otherwise
	}
	return list[k]
}

// AddTriplets adds values[k] to the coefficient at rows[k] and columns[k].
func (b *Builder) AddTriplets(rows, columns []int, values []float64) {
	if len(rows) != len(values) || len(columns) != len(values) {
		b.fail(fmt.Errorf("AddTriplets has %d rows, %d columns and %d values", len(rows), len(columns), len(values)))
	}
	for k := 0; k < len(values) && b.err == nil; k++ {
		if b.Add(Row(rows[k]), Column(columns[k]), values[k]); b.err != nil {
			b.err = fmt.Errorf("triplet %d: %w", k, b.err)
		}
	}
}

// AddCompressed adds a matrix in compressed columns: column j has the entries
// start[j] to start[j+1]-1 of rows and values.
func (b *Builder) AddCompressed(start, rows []int, values []float64) {
	if len(start) == 0 || start[0] != 0 || start[len(start)-1] != len(values) || len(rows) != len(values) {
		b.fail(fmt.Errorf("AddCompressed has %d rows and %d values, and its starts must run from 0 to that number", len(rows), len(values)))
		return
	}
	for j := range len(start) - 1 {
		if start[j] > start[j+1] || start[j+1] > len(values) {
			b.fail(fmt.Errorf("AddCompressed has its starts out of order at column %d", j))
			return
		}
		for k := start[j]; k < start[j+1]; k++ {
			b.Add(Row(rows[k]), Column(j), values[k])
		}
	}
}

// Array is the part of gonum's mat.Matrix that a [Builder] needs.
type Array interface {
	Dims() (rows, columns int)
	At(i, j int) float64
}

// AddMatrix adds a block, such as any mat.Matrix of gonum's, whose top left
// corner is at row r and column x. One with gonum's DoNonZero method is read through that.
func (b *Builder) AddMatrix(r Row, x Column, block Array) {
	if block == nil {
		b.fail(fmt.Errorf("AddMatrix has a nil block at row %d and column %d", r, x))
		return
	}
	rows, columns := block.Dims()
	if r < 0 || x < 0 || int(r)+rows > len(b.rows.lower) || int(x)+columns > len(b.cost) {
		b.fail(fmt.Errorf("a %d×%d block at row %d and column %d does not fit in %d rows and %d columns",
			rows, columns, r, x, len(b.rows.lower), len(b.cost)))
		return
	}
	add := func(i, j int, value float64) {
		if value != 0 {
			b.Add(r+Row(i), x+Column(j), value)
		}
	}
	if sparse, ok := block.(interface {
		DoNonZero(func(i, j int, value float64))
	}); ok {
		sparse.DoNonZero(add)
		return
	}
	for i := range rows {
		for j := range columns {
			add(i, j, block.At(i, j))
		}
	}
}

// compress sorts the entries by column, in two passes.
func compress(rows, columns int, entries []triplet) Matrix {
	a := Matrix{
		Rows: rows, Columns: columns,
		Start: make([]int32, columns+2), Index: make([]int32, len(entries)), Value: make([]float64, len(entries)),
	}
	// Counting two places ahead lets Start[j+1] serve as column j's cursor.
	for _, e := range entries {
		a.Start[e.column+2]++
	}
	for j := range columns {
		a.Start[j+2] += a.Start[j+1]
	}
	for _, e := range entries {
		at := a.Start[e.column+1]
		a.Start[e.column+1]++
		a.Index[at], a.Value[at] = e.row, e.value
	}
	a.Start = a.Start[:columns+1]
	a.sumRepeats()
	return a
}

// sumRepeats merges the entries of a column that are in one row, and drops
// those that cancel.
func (a *Matrix) sumRepeats() {
	sums := make([]float64, a.Rows)
	kept := int32(0)
	for j := range a.Columns {
		rows, values := a.Column(j)
		for k, i := range rows {
			sums[i] += values[k]
		}
		a.Start[j] = kept
		for _, i := range rows {
			if sums[i] != 0 {
				a.Index[kept], a.Value[kept], sums[i] = i, sums[i], 0
				kept++
			}
		}
	}
	a.Start[a.Columns], a.Index, a.Value = kept, a.Index[:kept], a.Value[:kept]
}
