package kkt

import (
	"context"
	"math"

	"github.com/cornerlp/corner/internal/parallel"
	"github.com/cornerlp/corner/internal/sparse"
)

const (
	// maxRefinements bounds the steps of one refinement.
	maxRefinements = 10
	// maxSetbacks is how many steps may fail to halve the residual. Conjugate
	// gradients need about a step for each pivot that regularization spoilt,
	// and their residual does not fall at every one.
	maxSetbacks = 2
)

// refiner improves a solution by conjugate gradients on the true system K,
// preconditioned by a form. K is indefinite, but the form differs from it in
// one diagonal block only, so the residuals stay in that block and the
// iteration is the one on its definite Schur complement.
type refiner struct {
	a        *sparse.Matrix
	form     form
	diagonal []float64
	team     *parallel.Team
	parts    []parallel.Span

	residual, correction, direction, image, pending Vector
}

func (r *refiner) allocate(team *parallel.Team) {
	r.team, r.parts = team, splitColumns(r.a)
	for _, v := range []*Vector{&r.residual, &r.correction, &r.direction, &r.image, &r.pending} {
		*v = NewVector(r.a)
	}
}

// measure sets the residual, and returns it as a multiple of the tolerance.
func (r *refiner) measure(solution, rhs Vector, tolerance Tolerance) float64 {
	r.multiply(r.residual, solution)
	r.residual.combine(-1, rhs)
	return r.residual.excess(tolerance)
}

// multiply sets image to Kv.
func (r *refiner) multiply(image, v Vector) {
	// The rows' block is one long part, which starts first.
	r.team.Run(1+len(r.parts), func(part, _ int) {
		if part == 0 {
			clear(image.Rows)
			r.a.AddProduct(image.Rows, 1, v.Columns)
			return
		}
		s := r.parts[part-1]
		out := s.Of(image.Columns)
		Dots(out, r.a, s.From, v.Rows)
		d, x := s.Of(r.diagonal)[:len(out)], s.Of(v.Columns)[:len(out)]
		for j := range out {
			out[j] -= d[j] * x[j]
		}
	})
}

// refine follows a measure that gave miss, and returns the new one. The
// solution changes only for the better.
func (r *refiner) refine(ctx context.Context, solution Vector, miss float64, tolerance Tolerance) float64 {
	r.pending.clear()
	r.direction.clear()
	previous := math.Inf(1)
	for step, setbacks := 0, 0; step < maxRefinements && setbacks < maxSetbacks && miss > 1 && ctx.Err() == nil; step++ {
		r.form.solve(r.correction, r.residual)
		energy := r.residual.dot(r.correction)
		r.direction.combine(energy/previous, r.correction)
		r.multiply(r.image, r.direction)
		length := energy / r.direction.dot(r.image)
		if math.IsNaN(length) || math.IsInf(length, 0) {
			break
		}
		r.pending.add(length, r.direction)
		r.residual.add(-length, r.image)
		previous = energy

		now := r.residual.excess(tolerance)
		if !(now < miss/2) {
			setbacks++
		}
		if now < miss {
			miss = now
			solution.add(1, r.pending)
			r.pending.clear()
		}
	}
	return miss
}
