package ipm

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/cornerlp/corner/internal/point"
	"github.com/cornerlp/corner/lp"
)

// The settings of the paper's experiments.
const (
	affineEarlySteps  = 10
	affineEarlySafety = 0.99 // γ, the share of the way to the boundary
	affineLateSafety  = 0.95
)

// RunAffine applies dual affine scaling, after Adler, Karmarkar, Resende and
// Veiga, "An implementation of Karmarkar's algorithm for linear programming"
// (1989). Order 1 is their Algorithm I, which steps along the scaled gradient.
// A higher order follows that many terms of the trajectory's power series; 2,
// which 0 also means, is Algorithm II.
//
// The duals stay strictly feasible, at first with the help of an artificial
// variable of large cost, and their objective rises. The values are only an
// estimate, moved within their bounds. It returns its best point, whatever the
// reason for which it ended; the error is for a negative order.
func (s *Solver) RunAffine(ctx context.Context, order int) (*lp.Point, lp.Phase, error) {
	began := time.Now()
	phase := lp.Phase{Name: lp.PhaseIPM}
	if order < 0 {
		return nil, phase, fmt.Errorf("ipm: the order of affine scaling is %d, want 1 or more", order)
	}
	s.ray = nil
	cgBefore := s.cgIterations()
	a := newAffine(s, cmp.Or(order, 2), &phase)
	phase.Reason = a.run(ctx)

	p := s.form.point(a.best)
	point.Measure(&phase, s.form.model, p)
	phase.CGIterations += s.cgIterations() - cgBefore
	phase.Seconds = time.Since(began).Seconds()
	return p, phase, nil
}

// affine is a run on the dual of the form,
//
//	max bᵀy − limitsᵀw − Mt   subject to   c − Aᵀy ± w + t ≥ 0,  w ≥ 0,
//
// where w has the multipliers of the side bounds and t is the artificial
// variable. A free column's equation is two such inequalities, of opposite signs.
type affine struct {
	*Solver
	phase *lp.Phase
	order int

	// at.z has the inequalities' slacks: those of the columns, w, and the second
	// halves of the free columns. at.x is their multipliers: the primal estimate.
	at *affineVector
	// bigM is M, and 0 once Phase I is over. It never falls below leastBigM.
	bigM, leastBigM float64

	affineNewton
	affineSeries
	affineMonitor
}

// affineVector is a dual point or direction, with the primal one that goes with it.
type affineVector struct {
	x, y, z []float64
	t       float64
}

func (f *form) inequalities() int { return f.size() + f.free }

func (f *form) newAffineVector() *affineVector {
	return &affineVector{x: make([]float64, f.inequalities()), y: make([]float64, f.a.Rows), z: make([]float64, f.inequalities())}
}

// add sets v to v + alpha·w.
func (v *affineVector) add(alpha float64, w *affineVector) {
	floats.AddScaled(v.x, alpha, w.x)
	floats.AddScaled(v.y, alpha, w.y)
	floats.AddScaled(v.z, alpha, w.z)
	v.t += alpha * w.t
}

func newAffine(s *Solver, order int, phase *lp.Phase) *affine {
	f := s.form
	a := &affine{Solver: s, phase: phase, order: order, at: f.newAffineVector()}
	a.affineNewton = newAffineNewton(f)
	a.affineMonitor = newAffineMonitor(f)
	a.start()
	return a
}

func (a *affine) run(ctx context.Context) lp.Reason {
	f := a.form
	a.keep()
	switch {
	case len(f.crossed) > 0:
		a.ray = &lp.Certificate{Crossed: slices.Clone(f.crossed)}
		return lp.ReasonDiverged
	case a.dropDenseColumns(ctx) != nil:
		return lp.Reason(lp.Stopped(ctx))
	}
	for {
		if a.rescale(ctx) != nil {
			return lp.Reason(lp.Stopped(ctx))
		}
		a.findGradient(ctx)
		if ctx.Err() != nil {
			return lp.Reason(lp.Stopped(ctx))
		}
		if reason := a.judge(); reason != "" {
			return reason
		}
		if limit := a.opts.IterationLimit; limit > 0 && a.phase.Iterations >= limit {
			return lp.ReasonIterationLimit
		}
		safety := affineLateSafety
		if a.phase.Iterations < affineEarlySteps {
			safety = affineEarlySafety
		}
		length := a.step(ctx, safety)
		a.phase.Iterations++
		a.endPhaseOne()
		a.report(length)
	}
}

// objective is that of the dual, with the artificial variable's cost.
func (a *affine) objective(v *affineVector) float64 {
	f := a.form
	sum := floats.Dot(f.b, v.y) - a.bigM*v.t
	for k, side := range f.sides {
		sum -= side.limit * v.z[f.a.Columns+k]
	}
	return sum
}

func (a *affine) report(length float64) {
	if !a.opts.Trace.Active() {
		return
	}
	f := a.form
	a.opts.Trace.Iteration(lp.PhaseIPM, a.phase.Iterations,
		lp.Measure{Name: "objective", Value: f.model.Sense.Sign() * (f.constant + a.objective(a.at) + a.bigM*a.at.t)},
		lp.Measure{Name: "primal_infeasibility", Value: a.now.primalResidual},
		lp.Measure{Name: "dual_infeasibility", Value: a.at.t},
		lp.Measure{Name: "gap", Value: a.now.gap},
		lp.Measure{Name: "step", Value: length},
		lp.Measure{Name: "artificial_cost", Value: a.bigM},
	)
}
