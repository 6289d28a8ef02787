package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/cornerlp/corner/internal/kkt"
	"github.com/cornerlp/corner/lp"
)

const (
	// solveAccuracy is the error that a direction may have, relative to the
	// residual that it is to remove.
	solveAccuracy = 0.01
	// freeWeight makes a free variable's entry of D a fraction of that which a
	// bounded one of its size has on the central path.
	freeWeight = 1e-3
	// leastMu keeps D positive in a model with few bounds or none.
	leastMu = 1e-12
)

// path is the workspace of a predictor-corrector run.
type path struct {
	*Solver
	at         *iterate
	first, now measures

	// The residuals of Ax = b and of the dual equations. The side bounds have none.
	rowResidual, dualResidual []float64
	accuracy                  kkt.Tolerance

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
	p := &path{
		Solver: s, at: start,
		rowResidual: vector(f.a.Rows), dualResidual: vector(f.a.Columns),
		inverseX: vector(f.size()), inverseZ: vector(f.size()), target: vector(f.size()),
		direction: f.newIterate(), trial: f.newIterate(),
	}
	p.measure()
	p.first = p.now
	return p
}

// step takes one predictor-corrector step. Its error is ctx's.
func (p *path) step(ctx context.Context) error {
	if err := p.predict(ctx); err != nil {
		return err
	}
	p.correct(ctx)
	if err := ctx.Err(); err != nil {
		return err
	}
	p.lengths = p.stepLengths()
	floats.AddScaled(p.at.x, p.lengths.primal, p.direction.x)
	floats.AddScaled(p.at.y, p.lengths.dual, p.direction.y)
	floats.AddScaled(p.at.z, p.lengths.dual, p.direction.z)
	p.measure()
	return nil
}

// predict factorizes, and sets the direction to the one straight at the optimum.
func (p *path) predict(ctx context.Context) error {
	p.setDiagonal()
	err := p.factorize(ctx)
	if err == nil && p.adjust() {
		p.setDiagonal()
		err = p.factorize(ctx)
	}
	if err != nil {
		return err
	}
	p.accuracy = kkt.Tolerance{
		Rows:    solveAccuracy * max(p.now.primalResidual, tolerance*p.now.primalScale),
		Columns: solveAccuracy * max(p.now.dualResidual, tolerance*p.now.dualScale),
	}
	floats.ScaleTo(p.target, -1, p.at.z)
	p.solve(ctx, p.direction)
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
	p.measure()
	return true
}

func (p *path) setDiagonal() {
	f, at, n := p.form, p.at, p.form.a.Columns
	for j := f.free; j < len(at.x); j++ {
		p.inverseX[j], p.inverseZ[j] = 1/at.x[j], 1/at.z[j]
	}
	floats.MulTo(p.diagonal, at.z[:n], p.inverseX[:n])
	mu := max(p.now.mu, leastMu)
	if f.free > 0 {
		typical := max(floats.Norm(at.x[:n], 1)/float64(n), 1)
		for j, x := range at.x[:f.free] {
			size := max(math.Abs(x), typical)
			p.diagonal[j] = freeWeight * mu / (size * size)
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
		rhs[side.column] += float64(side.sign) * p.target[n+k]
	}
	p.system.Solve(ctx, kkt.Vector{Columns: d.x[:n], Rows: d.y}, kkt.Vector{Columns: rhs, Rows: p.rowResidual}, p.accuracy)
	for k, side := range f.sides {
		d.x[n+k] = -float64(side.sign) * d.x[side.column]
	}
	for j := f.free; j < len(d.x); j++ {
		d.z[j] = p.target[j] - at.z[j]*p.inverseX[j]*d.x[j]
	}
}
