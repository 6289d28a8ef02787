package lu

import (
	"context"
	"math"
)

const (
	// denseFraction is the density from which dense elimination is the faster.
	denseFraction = 0.4
	// minDenseColumns keeps small blocks sparse: they are cheap either way.
	minDenseColumns = 24
)

// denseBlock is the active submatrix as a dense array, by columns.
type denseBlock struct {
	values        []float64
	rows, columns []int32 // the eliminator's numbers
	place         []int32 // the inverse of rows
}

func (d *denseBlock) column(c int) []float64 {
	return d.values[c*len(d.rows) : (c+1)*len(d.rows)]
}

func (e *eliminator) filledIn() bool {
	return e.activeColumns >= minDenseColumns &&
		float64(e.activeSize) > denseFraction*float64(e.activeRows)*float64(e.activeColumns)
}

// loadDense copies the active submatrix, shortest columns first.
func (e *eliminator) loadDense() {
	d := &e.dense
	d.rows, d.columns = d.rows[:0], d.columns[:0]
	d.place = resize(d.place, len(e.rows))
	for i, r := range e.rows {
		if r.count > 0 {
			d.place[i] = int32(len(d.rows))
			d.rows = append(d.rows, int32(i))
		}
	}
	lists := &e.columnsByCount
	for count := int32(0); len(d.columns) < e.activeColumns; count++ {
		for j := lists.first(count); j < lists.items; j = lists.next(j) {
			d.columns = append(d.columns, j)
		}
	}
	d.values = resize(d.values, len(d.rows)*len(d.columns))
	clear(d.values)
	for c, j := range d.columns {
		rows, values := e.column(j)
		column := d.column(c)
		for k, i := range rows {
			column[d.place[i]] = values[k]
		}
	}
}

// finishDense eliminates the active submatrix with partial pivoting.
func (e *eliminator) finishDense(ctx context.Context) error {
	e.loadDense()
	d := &e.dense
	rank := 0
	for c, j := range d.columns {
		if err := ctx.Err(); err != nil {
			return err
		}
		column := d.column(c)
		at, largest := none, e.columns[j].negligible
		for i := rank; i < len(column); i++ {
			if size := math.Abs(column[i]); size > largest {
				at, largest = i, size
			}
		}
		if at == none {
			e.dependent = append(e.dependent, j)
			continue
		}
		d.rows[rank], d.rows[at] = d.rows[at], d.rows[rank]
		column[rank], column[at] = column[at], column[rank]
		e.pivots = append(e.pivots, pivot{d.rows[rank], j, column[rank]})
		multipliers := column[rank+1:]
		for i := range multipliers {
			multipliers[i] /= column[rank]
			if math.Abs(multipliers[i]) > dropTolerance {
				e.lower.add(d.rows[rank+1+i], multipliers[i])
			}
		}
		e.lower.finish()
		for later := c + 1; later < len(d.columns); later++ {
			target := d.column(later)
			target[rank], target[at] = target[at], target[rank]
			if u := target[rank]; math.Abs(u) > dropTolerance {
				e.upper.add(d.columns[later], u)
				target = target[rank+1:][:len(multipliers)]
				for i, multiplier := range multipliers {
					target[i] -= u * multiplier
				}
				e.work += len(multipliers) / 4
			}
		}
		e.upper.finish()
		rank++
	}
	return nil
}
