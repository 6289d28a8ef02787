package lp

import (
	"maps"
	"slices"
	"strconv"
)

// Sense says whether the objective is minimized or maximized.
type Sense int8

// The two senses. The zero value minimizes.
const (
	Minimize Sense = iota
	Maximize
)

// Sign is the factor that turns the objective into one to minimize.
func (s Sense) Sign() float64 {
	if s == Maximize {
		return -1
	}
	return 1
}

func (s Sense) String() string {
	if s == Maximize {
		return "maximize"
	}
	return "minimize"
}

// Matrix is a sparse matrix in compressed columns. Column j has the entries
// Start[j] to Start[j+1]-1 of Index (their rows) and Value. Within a column the
// rows may come in any order, each at most once.
type Matrix struct {
	Rows, Columns int
	Start         []int32
	Index         []int32
	Value         []float64
}

// Column returns the rows and values of column j, without copying them.
func (a *Matrix) Column(j int) (rows []int32, values []float64) {
	from, to := a.Start[j], a.Start[j+1]
	return a.Index[from:to:to], a.Value[from:to:to]
}

// Model is a linear program. A missing bound is math.Inf(-1) or math.Inf(1).
// Solving never changes a model, so several solves may share one.
type Model struct {
	Name          string
	ObjectiveName string

	Sense    Sense
	Cost     []float64
	Constant float64

	A                  Matrix
	Lower, Upper       []float64
	RowLower, RowUpper []float64

	// ColumnNames and RowNames are each nil or complete.
	ColumnNames, RowNames []string

	// Integer is nil, or marks the columns that a file declared integer.
	// Corner solves the relaxation; the marks let a conversion keep them.
	Integer []bool

	// Decimals is for exact solves, which take each number to be the shortest
	// decimal that rounds to its float64: 0.1 is 1/10. It holds the exceptions,
	// such as a longer decimal in a file. An entry that does not round to the
	// model's number, because that has been edited, is ignored.
	Decimals map[Place]string
}

// Place locates one number of a model. An index that its Field does not need is 0.
type Place struct {
	Field       Field
	Row, Column int
}

// Field is a kind of number in a model.
type Field uint8

// The kinds of number, named after the fields of [Model].
const (
	FieldA Field = iota
	FieldCost
	FieldConstant
	FieldLower
	FieldUpper
	FieldRowLower
	FieldRowUpper
)

// Rows is the number of constraints, m.
func (m *Model) Rows() int { return m.A.Rows }

// Columns is the number of columns, n.
func (m *Model) Columns() int { return m.A.Columns }

// Nonzeros is the number of entries stored in A.
func (m *Model) Nonzeros() int { return len(m.A.Value) }

// ColumnName is the name of column j; in a model without names, x1, x2, ….
func (m *Model) ColumnName(j int) string {
	if len(m.ColumnNames) == 0 {
		return "x" + strconv.Itoa(j+1)
	}
	return m.ColumnNames[j]
}

// RowName is the name of row i; in a model without names, c1, c2, ….
func (m *Model) RowName(i int) string {
	if len(m.RowNames) == 0 {
		return "c" + strconv.Itoa(i+1)
	}
	return m.RowNames[i]
}

// Bounds returns the bounds of a variable: a column, or n+i for row i.
func (m *Model) Bounds(variable int) (lower, upper float64) {
	if n := m.A.Columns; variable >= n {
		return m.RowLower[variable-n], m.RowUpper[variable-n]
	}
	return m.Lower[variable], m.Upper[variable]
}

// Objective is cᵀx + c₀. Entries of x beyond the columns are ignored.
func (m *Model) Objective(x []float64) float64 {
	sum := 0.0
	for j, cost := range m.Cost {
		sum += cost * x[j]
	}
	return sum + m.Constant
}

// Clone returns a copy that shares no memory with m.
func (m *Model) Clone() *Model {
	c := *m
	c.Cost = slices.Clone(m.Cost)
	c.A.Start, c.A.Index, c.A.Value = slices.Clone(m.A.Start), slices.Clone(m.A.Index), slices.Clone(m.A.Value)
	c.Lower, c.Upper = slices.Clone(m.Lower), slices.Clone(m.Upper)
	c.RowLower, c.RowUpper = slices.Clone(m.RowLower), slices.Clone(m.RowUpper)
	c.ColumnNames, c.RowNames = slices.Clone(m.ColumnNames), slices.Clone(m.RowNames)
	c.Integer = slices.Clone(m.Integer)
	c.Decimals = maps.Clone(m.Decimals)
	return &c
}
