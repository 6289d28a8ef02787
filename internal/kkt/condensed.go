package kkt

import (
	"context"
	"slices"

	"github.com/cornerlp/corner/internal/cholesky"
	"github.com/cornerlp/corner/internal/sparse"
)

const (
	// relativeShift inflates the diagonal by a few roundings, so that the pivot
	// of a dependent row is small and positive instead of noise.
	relativeShift = 1e-15
	// pollInterval is the number of rows between looks at the context.
	pollInterval = 1024
)

// condensed is what remains of
//
//	⎡ −D  Bᵀ ⎤ ⎡ u ⎤   ⎡ f ⎤
//	⎣  B  E  ⎦ ⎣ v ⎦ = ⎣ g ⎦
//
// when all of u but the kept entries is eliminated. Its unknowns are those
// entries, followed by v.
type condensed struct {
	b    *sparse.Matrix
	kept []int32

	// Row i of B has, in the eliminated columns, the entries
	// byRow[rowStart[i]:rowStart[i+1]].
	rowStart []int32
	byRow    []rowEntry

	// lower is the lower triangle, each column starting with its diagonal.
	lower    *sparse.Matrix
	symbolic *cholesky.Symbolic

	factor  *cholesky.Factor
	signs   []int8
	theta   []float64 // D⁻¹, and 0 for a kept column
	reduced []float64
	sums    []float64
}

// rowEntry locates an entry of B, and the end of its column.
type rowEntry struct {
	column, at, end int32
}

// newCondensed takes the kept columns in ascending order.
func newCondensed(b *sparse.Matrix, kept []int32) *condensed {
	c := &condensed{b: b, kept: kept}
	c.indexRows()
	return c
}

func (c *condensed) indexRows() {
	b := c.b
	isKept := make([]bool, b.Columns)
	for _, j := range c.kept {
		isKept[j] = true
	}
	// Counting two places ahead lets start[i+1] serve as row i's cursor.
	start := make([]int32, b.Rows+2)
	for j := range b.Columns {
		if rows, _ := b.Column(j); !isKept[j] {
			for _, i := range rows {
				start[i+2]++
			}
		}
	}
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	c.byRow = make([]rowEntry, start[b.Rows+1])
	for j := range b.Columns {
		for at, end := b.Start[j], b.Start[j+1]; at < end && !isKept[j]; at++ {
			i := b.Index[at]
			c.byRow[start[i+1]] = rowEntry{int32(j), at, end}
			start[i+1]++
		}
	}
	c.rowStart = start[:b.Rows+1]
}

// findPattern sets c.lower and returns its entries. If they stop fitting, it
// returns those found so far and leaves c.lower nil.
func (c *condensed) findPattern(ctx context.Context, fits func(entries int) bool) (entries int, err error) {
	b, offset := c.b, int32(len(c.kept))
	size := len(c.kept) + b.Rows
	start := make([]int32, 1, size+1)
	index := make([]int32, 0, size+len(b.Index))
	for k, j := range c.kept {
		index = append(index, int32(k))
		rows, _ := b.Column(int(j))
		for _, i := range rows {
			index = append(index, offset+i)
		}
		start = append(start, int32(len(index)))
	}
	seenBy := slices.Repeat([]int32{-1}, b.Rows)
	for i := range int32(b.Rows) {
		if !fits(len(index)) || i%pollInterval == 0 && ctx.Err() != nil {
			return len(index), ctx.Err()
		}
		index = append(index, offset+i)
		for _, e := range c.byRow[c.rowStart[i]:c.rowStart[i+1]] {
			for _, k := range b.Index[e.at+1 : e.end] {
				if seenBy[k] != i {
					seenBy[k] = i
					index = append(index, offset+k)
				}
			}
		}
		start = append(start, int32(len(index)))
	}
	c.lower = &sparse.Matrix{Rows: size, Columns: size, Start: start, Index: index}
	return len(index), nil
}

// allocate makes the factor and fills in the entries that never change.
func (c *condensed) allocate(threads int) {
	c.factor = cholesky.New(c.symbolic, threads)
	c.lower.Value = make([]float64, len(c.lower.Index))
	c.theta = make([]float64, c.b.Columns)
	c.reduced = make([]float64, c.lower.Rows)
	c.sums = make([]float64, c.lower.Rows)
	if len(c.kept) > 0 {
		c.signs = slices.Repeat([]int8{1}, c.lower.Rows)
	}
	for k, j := range c.kept {
		c.signs[k] = -1
		_, values := c.b.Column(int(j))
		copy(c.lower.Value[c.lower.Start[k]+1:], values)
	}
}

// factorize takes the diagonals D and E.
func (c *condensed) factorize(ctx context.Context, d, e []float64) error {
	for j, dj := range d {
		c.theta[j] = 1 / dj
	}
	for k, j := range c.kept {
		c.theta[j] = 0
		c.lower.Value[c.lower.Start[k]] = -d[j]
	}
	for from := 0; from < c.b.Rows; from += pollInterval {
		if err := ctx.Err(); err != nil {
			return err
		}
		c.formRows(from, min(from+pollInterval, c.b.Rows), e, c.sums)
	}
	_, err := c.factor.Factorize(ctx, c.lower.Value, c.signs)
	return err
}

// formRows computes some columns of E + BΘBᵀ. sums is zero before and after.
func (c *condensed) formRows(from, to int, e, sums []float64) {
	offset := len(c.kept)
	rowSums, index, value := sums[offset:], c.b.Index, c.b.Value
	for i := from; i < to; i++ {
		diagonal := e[i]
		for _, entry := range c.byRow[c.rowStart[i]:c.rowStart[i+1]] {
			weight := c.theta[entry.column] * value[entry.at]
			diagonal += weight * value[entry.at]
			rows := index[entry.at+1 : entry.end]
			values := value[entry.at+1:][:len(rows)]
			for k, row := range rows {
				rowSums[row] += weight * values[k]
			}
		}
		rowSums[i] = diagonal * (1 + relativeShift)
		rows, values := c.lower.Column(offset + i)
		for k, row := range rows {
			values[k], sums[row] = sums[row], 0
		}
	}
}

// solve writes (u, v) for the right-hand side (f, g).
func (c *condensed) solve(u, v, f, g []float64) {
	reducedRows := c.reduced[len(c.kept):]
	copy(reducedRows, g)
	for j, theta := range c.theta {
		if theta != 0 {
			c.b.AddColumn(reducedRows, theta*f[j], j)
		}
	}
	for k, j := range c.kept {
		c.reduced[k] = f[j]
	}
	c.factor.Solve(c.reduced)
	copy(v, reducedRows)
	for j, theta := range c.theta {
		if theta != 0 {
			u[j] = theta * (c.b.ColumnDot(j, v) - f[j])
		}
	}
	for k, j := range c.kept {
		u[j] = c.reduced[k]
	}
}
