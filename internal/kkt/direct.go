package kkt

import (
	"context"
	"slices"

	"github.com/cornerlp/corner/internal/sparse"
)

const (
	// normalShift stands in for the zero block in the normal equations, where it
	// only has to give an empty row a pivot.
	normalShift = 1e-30
	// augmentedShift does so in a quasi-definite matrix, where a row may be
	// pivoted before the columns that give it weight, and its inverse is then
	// the growth of the entries.
	augmentedShift = 1e-10
)

// form is one way to factorize the regularized system.
type form interface {
	allocate(threads int)
	update(ctx context.Context, diagonal []float64) error
	solve(solution, rhs Vector)
}

// rowForm eliminates columns, and keeps every row.
type rowForm struct {
	*condensed
	shifts []float64
}

func newRowForm(c *condensed) *rowForm {
	shift := normalShift
	if len(c.kept) > 0 {
		shift = augmentedShift
	}
	return &rowForm{c, slices.Repeat([]float64{shift}, c.b.Rows)}
}

func (r *rowForm) update(ctx context.Context, diagonal []float64) error {
	return r.factorize(ctx, diagonal, r.shifts)
}

func (r *rowForm) solve(solution, rhs Vector) {
	r.condensed.solve(solution.Columns, solution.Rows, rhs.Columns, rhs.Rows)
}

// direct is the System that factorizes a form and refines its solutions.
type direct struct {
	form    form
	work    Work
	threads int
	refiner refiner

	allocated bool
	// trusted says that this factor gave a solution well within its tolerance,
	// so that checking the next ones is not worth a product with A.
	trusted bool
}

// trustMargin is the share of the tolerance under which a factor is trusted.
const trustMargin = 0.1

func newDirect(a *sparse.Matrix, p *plan, threads int) *direct {
	return &direct{form: p.form, work: p.work, threads: threads, refiner: refiner{a: a, form: p.form}}
}

func (d *direct) Work() Work { return d.work }

func (d *direct) Update(ctx context.Context, diagonal []float64) error {
	if !d.allocated {
		d.form.allocate(d.threads)
		d.refiner.allocate()
		d.allocated = true
	}
	d.refiner.diagonal, d.trusted = diagonal, false
	return d.form.update(ctx, diagonal)
}

func (d *direct) Solve(ctx context.Context, solution, rhs Vector, tolerance Tolerance) {
	d.form.solve(solution, rhs)
	if d.trusted {
		return
	}
	miss := d.refiner.measure(solution, rhs, tolerance)
	d.trusted = miss <= trustMargin
	if miss > 1 {
		d.refiner.refine(ctx, solution, miss, tolerance)
	}
}
