package ipm

import (
	"context"
	"math"

	"github.com/cornerlp/corner/internal/kkt"
	"github.com/cornerlp/corner/lp"
)

// projectionAccuracy is the relative residual of the least-squares solves. A
// start needs no more.
const projectionAccuracy = 1e-9

// LeastSquares is the first step of Mehrotra's start: the values nearest their
// bounds and the smallest multipliers that meet the primal and dual equations.
// The values may break their bounds and the multipliers may be negative. A free
// variable has no multiplier, so its dual equation is met only approximately.
// The error is ctx's.
func (s *Solver) LeastSquares(ctx context.Context) (*lp.Point, error) {
	it := s.form.newIterate()
	if err := s.leastSquares(ctx, it); err != nil {
		return nil, err
	}
	return s.form.point(it), nil
}

func (s *Solver) leastSquares(ctx context.Context, it *iterate) error {
	f, n := s.form, s.form.a.Columns
	if err := s.factorizeUnit(ctx); err != nil {
		return err
	}
	clear(s.rhs.Columns)
	copy(s.rhs.Rows, f.b)
	s.solveUnit(ctx, it.x[:n], it.y)

	// With D = I, this solution's first block is Aᵀy − c.
	copy(s.rhs.Columns, f.c)
	clear(s.rhs.Rows)
	s.solveUnit(ctx, it.z[:n], it.y)
	for j, z := range it.z[:n] {
		it.z[j] = -z
	}
	for k, side := range f.sides {
		j, sign := side.column, float64(side.sign)
		it.x[n+k] = side.limit - sign*it.x[j]
		it.z[n+k] = max(-sign*it.z[j], 0)
		it.z[j] += sign * it.z[n+k]
	}
	clear(it.z[:f.free])
	return ctx.Err()
}

func (s *Solver) factorizeUnit(ctx context.Context) error {
	if s.unitDiagonal {
		return nil
	}
	for j := range s.diagonal {
		s.diagonal[j] = 1
	}
	err := s.factorize(ctx)
	s.unitDiagonal = err == nil
	return err
}

func (s *Solver) solveUnit(ctx context.Context, x, y []float64) {
	accuracy := projectionAccuracy*max(kkt.Norm(s.rhs.Columns), kkt.Norm(s.rhs.Rows)) + math.SmallestNonzeroFloat64
	s.system.Solve(ctx, kkt.Vector{Columns: x, Rows: y}, s.rhs, kkt.Tolerance{Columns: accuracy, Rows: accuracy})
}

// Project replaces v, which has an entry for each variable, by v − [A −I]ᵀy,
// with the y for which the result is in the null space of [A −I]. It writes y.
// Fixed variables are left out and set to 0; a free row follows its activity
// and has y = 0. After [Solver.LeastSquares] it costs one solve.
func (s *Solver) Project(v, y []float64) {
	f, ctx := s.form, context.Background()
	_ = s.factorizeUnit(ctx) // it fails only with its context
	for j, c := range f.columns {
		s.rhs.Columns[j] = float64(c.sign) * v[c.variable]
	}
	clear(s.rhs.Rows)
	if s.projected.Rows == nil {
		s.projected = kkt.NewVector(f.a)
	}
	s.solveUnit(ctx, s.projected.Columns, s.projected.Rows)
	clear(v)
	for j, c := range f.columns {
		v[c.variable] = -float64(c.sign) * s.projected.Columns[j]
	}
	f.fillFreeRows(v)
	clear(y)
	for i, row := range f.rows {
		y[row] = s.projected.Rows[i]
	}
}

// Centre is the rest of Mehrotra's start. It moves p's values strictly inside
// their bounds and makes its multipliers positive, far enough that their
// products are of one size.
func (s *Solver) Centre(p *lp.Point) {
	it := s.form.newIterate()
	s.form.load(it, p)
	s.form.centre(it)
	s.form.store(p, it)
}

func (f *form) centre(it *iterate) {
	n := f.a.Columns
	primal, dual := 0.0, 0.0
	for j := f.free; j < len(it.x); j++ {
		primal, dual = max(primal, -1.5*it.x[j]), max(dual, -1.5*it.z[j])
	}
	primal, dual = max(primal, 1e-2), max(dual, 1e-2)
	var products, sumX, sumZ float64
	for j := f.free; j < n; j++ {
		x, z := it.x[j]+primal, it.z[j]+dual
		products, sumX, sumZ = products+x*z, sumX+x, sumZ+z
	}
	if products > 0 {
		primal, dual = primal+0.5*products/sumZ, dual+0.5*products/sumX
	}
	for j := f.free; j < len(it.x); j++ {
		it.x[j] += primal
		it.z[j] += dual
	}
	for k, side := range f.sides {
		if j := int(side.column); j >= f.free {
			share := side.limit / (it.x[j] + it.x[n+k])
			it.x[j] *= share
			it.x[n+k] *= share
		} else {
			it.x[j] = max(-farBound/2, min(it.x[j], farBound/2))
			it.x[n+k] = side.limit - float64(side.sign)*it.x[j]
		}
		if it.x[n+k] > farBound/4 {
			it.z[n+k] = min(it.z[n+k], 1e3*primal*dual/it.x[n+k])
		}
	}
}
