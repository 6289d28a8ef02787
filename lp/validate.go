package lp

import (
	"errors"
	"fmt"
	"math"
)

// ErrInvalidModel is wrapped by every error of [Model.Validate].
var ErrInvalidModel = errors.New("invalid model")

// Validate reports the first reason that m is not a linear program. Crossed
// bounds are not one: they make it infeasible.
func (m *Model) Validate() error {
	if m == nil {
		return fmt.Errorf("%w: it is nil", ErrInvalidModel)
	}
	for _, check := range []func() error{m.checkLengths, m.checkNumbers, m.checkMatrix} {
		if err := check(); err != nil {
			return fmt.Errorf("%w: %w", ErrInvalidModel, err)
		}
	}
	return nil
}

func (m *Model) checkLengths() error {
	rows, columns := m.A.Rows, m.A.Columns
	if rows < 0 || columns < 0 || int64(rows)+int64(columns) > math.MaxInt32 {
		return fmt.Errorf("the matrix is %d by %d", rows, columns)
	}
	for _, field := range []struct {
		name      string
		got, want int
		optional  bool
	}{
		{"Cost", len(m.Cost), columns, false},
		{"Lower", len(m.Lower), columns, false},
		{"Upper", len(m.Upper), columns, false},
		{"RowLower", len(m.RowLower), rows, false},
		{"RowUpper", len(m.RowUpper), rows, false},
		{"A.Start", len(m.A.Start), columns + 1, columns == 0},
		{"A.Index", len(m.A.Index), len(m.A.Value), false},
		{"ColumnNames", len(m.ColumnNames), columns, true},
		{"RowNames", len(m.RowNames), rows, true},
		{"Integer", len(m.Integer), columns, true},
	} {
		if field.got != field.want && (field.got != 0 || !field.optional) {
			return fmt.Errorf("%s has length %d, want %d", field.name, field.got, field.want)
		}
	}
	return nil
}

func (m *Model) checkNumbers() error {
	if m.Sense != Minimize && m.Sense != Maximize {
		return fmt.Errorf("the sense is %d, neither Minimize nor Maximize", int(m.Sense))
	}
	if !finite(m.Constant) {
		return fmt.Errorf("the objective constant is %v", m.Constant)
	}
	for j, cost := range m.Cost {
		if !finite(cost) {
			return fmt.Errorf("column %q has cost %v", m.ColumnName(j), cost)
		}
		if !usableBounds(m.Lower[j], m.Upper[j]) {
			return fmt.Errorf("column %q has bounds [%v, %v]", m.ColumnName(j), m.Lower[j], m.Upper[j])
		}
	}
	for i, lower := range m.RowLower {
		if !usableBounds(lower, m.RowUpper[i]) {
			return fmt.Errorf("row %q has bounds [%v, %v]", m.RowName(i), lower, m.RowUpper[i])
		}
	}
	return nil
}

func (m *Model) checkMatrix() error {
	a := &m.A
	if len(a.Start) == 0 && len(a.Value) == 0 {
		return nil
	}
	if len(a.Start) == 0 || a.Start[0] != 0 || int(a.Start[a.Columns]) != len(a.Value) {
		return fmt.Errorf("A.Start must run from 0 to %d, the number of entries", len(a.Value))
	}
	seenIn := make([]int32, a.Rows) // 1 + the last column with an entry in the row
	for j := range a.Columns {
		if a.Start[j] > a.Start[j+1] || int(a.Start[j+1]) > len(a.Value) {
			return fmt.Errorf("A.Start is out of order at column %q", m.ColumnName(j))
		}
		rows, values := a.Column(j)
		for k, i := range rows {
			switch {
			case i < 0 || int(i) >= a.Rows:
				return fmt.Errorf("column %q has an entry in row %d, but there are %d rows", m.ColumnName(j), i, a.Rows)
			case seenIn[i] == int32(j+1):
				return fmt.Errorf("column %q has two entries in row %q", m.ColumnName(j), m.RowName(int(i)))
			case !finite(values[k]):
				return fmt.Errorf("column %q has %v in row %q", m.ColumnName(j), values[k], m.RowName(int(i)))
			}
			seenIn[i] = int32(j + 1)
		}
	}
	return nil
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// usableBounds is false for NaN, and for an infinity on the wrong side.
func usableBounds(lower, upper float64) bool {
	return lower <= math.MaxFloat64 && upper >= -math.MaxFloat64
}
