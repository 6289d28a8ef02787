package gonumlp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/cornerlp/corner"
	"github.com/cornerlp/corner/lp"
)

// The errors are gonum's own values, so they compare equal under either import.
// Simplex returns the first three; it solves the problems that the others refuse.
var (
	ErrInfeasible = gonum.ErrInfeasible
	ErrUnbounded  = gonum.ErrUnbounded
	ErrLinSolve   = gonum.ErrLinSolve
	ErrBland      = gonum.ErrBland
	ErrSingular   = gonum.ErrSingular
	ErrZeroColumn = gonum.ErrZeroColumn
	ErrZeroRow    = gonum.ErrZeroRow
)

// tightestTolerance is about the least dual violation that rounding lets a solve confirm.
const tightestTolerance = 1e-10

// Simplex minimizes cᵀx subject to Ax = b and x ≥ 0.
//
// A positive tol below [corner.DefaultTolerance] tightens the bound on wrong
// reduced costs, down to 1e-10. initialBasic is nil, or has the columns of a
// basis to start from.
//
// As in gonum, an infeasible problem gives NaN and ErrInfeasible, and an
// unbounded one -Inf and ErrUnbounded. A numerical failure gives the last point
// and ErrLinSolve. Sizes that do not match are an error, not a panic.
func Simplex(c []float64, A mat.Matrix, b []float64, tol float64, initialBasic []int) (optF float64, optX []float64, err error) {
	m, err := standardForm(c, A, b)
	if err != nil {
		return math.NaN(), nil, err
	}
	options := corner.Options{Method: corner.Dual}
	if tol > 0 && tol < corner.DefaultTolerance {
		options.DualTolerance = max(tol, tightestTolerance)
	}
	if initialBasic != nil {
		if options.Basis, err = basisOf(m, initialBasic); err != nil {
			return math.NaN(), nil, err
		}
	}
	result, err := corner.Solve(context.Background(), m, options)
	if err != nil {
		return math.NaN(), nil, err
	}
	switch result.Status {
	case lp.Optimal:
		return result.Objective, result.Values, nil
	case lp.Infeasible:
		return math.NaN(), nil, ErrInfeasible
	case lp.Unbounded:
		return math.Inf(-1), nil, ErrUnbounded
	}
	return result.Objective, result.Values, ErrLinSolve
}

func standardForm(c []float64, a mat.Matrix, b []float64) (*lp.Model, error) {
	if a == nil {
		return nil, errors.New("lp: A is nil")
	}
	if rows, columns := a.Dims(); rows != len(b) || columns != len(c) {
		return nil, fmt.Errorf("lp: A is %d×%d, but b has length %d and c %d", rows, columns, len(b), len(c))
	}
	var builder lp.Builder
	builder.AddMatrix(builder.AddRows(b, b), builder.AddColumns(c, nil, nil), a)
	return builder.Build()
}

func basisOf(m *lp.Model, basic []int) (*lp.Basis, error) {
	atLower := []lp.State{lp.AtLower}
	basis := &lp.Basis{Columns: slices.Repeat(atLower, m.Columns()), Rows: slices.Repeat(atLower, m.Rows())}
	for k, j := range basic {
		if j < 0 || j >= m.Columns() {
			return nil, fmt.Errorf("lp: initialBasic[%d] is %d, but A has %d columns", k, j, m.Columns())
		}
		basis.Columns[j] = lp.Basic
	}
	return basis, nil
}

// Convert turns "minimize cᵀx subject to Gx ≤ h and Ax = b", with x free, into
// the form that [Simplex] takes. The new variables are x's positive part, its
// negative part, and a slack for each row of G. Either kind of constraint may be nil.
//
// It is gonum's own function, and so panics on sizes that do not match.
func Convert(c []float64, g mat.Matrix, h []float64, a mat.Matrix, b []float64) (cNew []float64, aNew *mat.Dense, bNew []float64) {
	return gonum.Convert(c, g, h, a, b)
}
