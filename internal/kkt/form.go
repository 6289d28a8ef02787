package kkt

import (
	"context"

	"github.com/cornerlp/corner/internal/parallel"
)

const (
	// emptyRowPivot stands in for the zero block where nothing else does.
	emptyRowPivot = 1e-30
	// augmentedShift regularizes a row that may be pivoted before its columns,
	// relative to the weight that they would give it. A smaller pivot would
	// swamp their entries of D; a larger one leaves more to the refinement.
	augmentedShift = 1e-14
)

// form is one way to factorize the regularized system.
type form interface {
	allocate(threads int, team *parallel.Team)
	update(ctx context.Context, diagonal []float64) error
	solve(solution, rhs Vector)
}

// rowForm eliminates columns, and keeps every row.
type rowForm struct {
	*condensed
	shifts []float64
}

func newRowForm(c *condensed) form {
	return &rowForm{c, make([]float64, c.b.Rows)}
}

func (r *rowForm) update(ctx context.Context, diagonal []float64) error {
	for i := range r.shifts {
		r.shifts[i] = emptyRowPivot
	}
	for _, j := range r.kept {
		rows, values := r.b.Column(int(j))
		weight := augmentedShift / diagonal[j]
		for k, i := range rows {
			r.shifts[i] += weight * values[k] * values[k]
		}
	}
	return r.factorize(ctx, diagonal, r.shifts)
}

func (r *rowForm) solve(solution, rhs Vector) {
	r.condensed.solve(solution.Columns, solution.Rows, rhs.Columns, rhs.Rows)
}
