package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/cornerlp/corner/internal/kkt"
	"github.com/cornerlp/corner/lp"
)

// path is the workspace of a predictor-corrector run.
type path struct {
	*Solver
	at *iterate

	// The residuals of Ax = b, of the side bounds and of the dual equations.
	rowResidual, sideResidual, dualResidual []float64
	accuracy                                kkt.Tolerance

	// inverseX and inverseZ are the reciprocals of the pairs.
	inverseX, inverseZ []float64
	// A direction solves z·dx + x·dz = x·target for every pair.
	target           []float64
	direction, trial *iterate
	blockers         []blocker

	lengths    lengths // of the last step
	correctors int     // that the last step used
}

func newPath(s *Solver, start *iterate) *path {
	f := s.form
	vector := func(n int) []float64 { return make([]float64, n) }
	return &path{
		Solver: s, at: start,
		rowResidual: vector(f.a.Rows), sideResidual: vector(len(f.sides)), dualResidual: vector(f.a.Columns),
		inverseX: vector(f.size()), inverseZ: vector(f.size()), target: vector(f.size()),
		direction: f.newIterate(), trial: f.newIterate(),
	}
}

// pairs is the number of complementary pairs, or 1 if there is none.
func (p *path) pairs() float64 { return float64(max(p.form.size()-p.form.free, 1)) }

// measure computes the residuals of the current iterate.
func (p *path) measure() measures {
	f, at, n := p.form, p.at, p.form.a.Columns
	copy(p.rowResidual, f.b)
	for j, x := range at.x[:n] {
		rows, values := f.a.Column(j)
		values = values[:len(rows)]
		sum := f.c[j] - at.z[j]
		for k, i := range rows {
			sum -= values[k] * at.y[i]
			p.rowResidual[i] -= values[k] * x
		}
		p.dualResidual[j] = sum
	}
	var now measures
	now.primalObjective = f.constant + floats.Dot(f.c, at.x[:n])
	now.dualObjective = f.constant + floats.Dot(f.b, at.y)
	for k, side := range f.sides {
		sign, z := float64(side.sign), at.z[n+k]
		p.sideResidual[k] = side.limit - sign*at.x[side.column] - at.x[n+k]
		p.dualResidual[side.column] += sign * z
		now.dualObjective -= side.limit * z
	}
	now.primalResidual, now.dualResidual = kkt.Norm(p.rowResidual), kkt.Norm(p.dualResidual)
	now.primalError, now.dualError = now.primalResidual/f.primalScale, now.dualResidual/f.dualScale
	products := floats.Dot(at.x, at.z)
	now.mu = products / p.pairs()
	now.gap = max(math.Abs(now.primalObjective-now.dualObjective), products) / (1 + math.Abs(now.primalObjective))
	return now
}

// step takes one predictor-corrector step. Its error is ctx's.
func (p *path) step(ctx context.Context, now measures) error {
	p.setDiagonal(now)
	if err := p.factorize(ctx); err != nil {
		return err
	}
	if p.adjust() {
		now = p.measure()
		p.setDiagonal(now)
		if err := p.factorize(ctx); err != nil {
			return err
		}
	}
	f := p.form
	p.accuracy = kkt.Tolerance{
		Rows:    0.01 * max(now.primalResidual, tolerance*f.primalScale),
		Columns: 0.01 * max(now.dualResidual, tolerance*f.dualScale),
	}
	reach := p.findDirection(ctx, now.mu)
	if err := ctx.Err(); err != nil {
		return err
	}
	p.lengths = p.stepLengths(reach)
	floats.AddScaled(p.at.x, p.lengths.primal, p.direction.x)
	floats.AddScaled(p.at.y, p.lengths.dual, p.direction.y)
	floats.AddScaled(p.at.z, p.lengths.dual, p.direction.z)
	return nil
}

// adjust applies Options.Adjust if the system has just changed its
// preconditioner, and reports whether that moved the iterate.
func (p *path) adjust() bool {
	if system, ok := p.system.(kkt.Iterative); !ok || !system.Switched() || p.opts.Adjust == nil {
		return false
	}
	point := p.form.point(p.at)
	p.opts.Adjust(point)
	if p.form.loadInterior(p.trial, point) != nil {
		p.opts.Trace.Notef(lp.PhaseIPM, "adjust", "the adjusted point is not interior, and is ignored")
		return false
	}
	p.at.copyFrom(p.trial)
	return true
}

func (p *path) setDiagonal(now measures) {
	f, at, n := p.form, p.at, p.form.a.Columns
	for j := f.free; j < len(at.x); j++ {
		p.inverseX[j], p.inverseZ[j] = 1/at.x[j], 1/at.z[j]
	}
	for j := f.free; j < n; j++ {
		p.diagonal[j] = at.z[j] * p.inverseX[j]
	}
	if f.free > 0 {
		typical := floats.Norm(at.x[:n], 1) / float64(n)
		for j, x := range at.x[:f.free] {
			size := max(math.Abs(x), typical, 1)
			p.diagonal[j] = max(now.mu, 1e-12) / (size * size)
		}
	}
	for k, side := range f.sides {
		p.diagonal[side.column] += at.z[n+k] * p.inverseX[n+k]
	}
}

// solve sets d to the Newton direction for p.target.
func (p *path) solve(ctx context.Context, d *iterate) {
	f, at, n := p.form, p.at, p.form.a.Columns
	rhs := p.rhs.Columns
	floats.SubTo(rhs, p.dualResidual, p.target[:n])
	for k, side := range f.sides {
		rhs[side.column] += float64(side.sign) * (p.target[n+k] - at.z[n+k]*p.inverseX[n+k]*p.sideResidual[k])
	}
	p.system.Solve(ctx, kkt.Vector{Columns: d.x[:n], Rows: d.y}, kkt.Vector{Columns: rhs, Rows: p.rowResidual}, p.accuracy)
	for k, side := range f.sides {
		d.x[n+k] = p.sideResidual[k] - float64(side.sign)*d.x[side.column]
	}
	for j := f.free; j < len(d.x); j++ {
		d.z[j] = p.target[j] - at.z[j]*p.inverseX[j]*d.x[j]
	}
}
