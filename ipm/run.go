package ipm

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/cornerlp/corner/lp"
)

// Run applies the predictor-corrector method from start, which must be
// interior, as [Solver.Centre] leaves it, and is not changed. A nil start is
// Mehrotra's plain one. It returns the best iterate, whatever the reason for
// which it ended; the error is for an unusable start.
func (s *Solver) Run(ctx context.Context, start *lp.Point) (*lp.Point, lp.Phase, error) {
	began := time.Now()
	phase := lp.Phase{Name: lp.PhaseIPM}
	f := s.form
	s.ray = nil
	cgBefore := s.cgIterations()
	it := f.newIterate()
	if start != nil {
		if err := f.loadInterior(it, start); err != nil {
			return nil, phase, err
		}
	} else {
		if s.leastSquares(ctx, it) != nil {
			it = f.newIterate() // the loop reports the stop
		}
		f.centre(it)
	}

	p := newPath(s, it)
	watch := newMonitor(f)
	phase.Reason = s.follow(ctx, p, watch, &phase)
	best := watch.bestMeasures
	phase.Objective = f.model.Sense.Sign() * best.primalObjective
	phase.PrimalInfeasibility, phase.DualInfeasibility = best.primalResidual, best.dualResidual
	point := f.point(watch.best)
	phase.CGIterations = s.cgIterations() - cgBefore
	phase.Seconds = time.Since(began).Seconds()
	return point, phase, nil
}

// follow iterates until there is a reason to stop.
func (s *Solver) follow(ctx context.Context, p *path, watch *monitor, phase *lp.Phase) lp.Reason {
	for {
		now := p.measure()
		if phase.Iterations > 0 {
			s.report(phase.Iterations, now, p)
		}
		reason := watch.judge(p.at, now)
		switch {
		case len(s.form.crossed) > 0:
			s.ray = &lp.Certificate{Crossed: slices.Clone(s.form.crossed)}
			return lp.ReasonDiverged
		case reason == lp.ReasonDiverged:
			s.ray = watch.ray(p.at)
			return reason
		case ctx.Err() != nil && reason != lp.ReasonConverged:
			return lp.Reason(lp.Stopped(ctx))
		case reason != "":
			return reason
		case s.opts.IterationLimit > 0 && phase.Iterations >= s.opts.IterationLimit:
			return lp.ReasonIterationLimit
		}
		if p.step(ctx, now) != nil {
			return lp.Reason(lp.Stopped(ctx))
		}
		phase.Iterations++
	}
}

func (s *Solver) report(number int, now measures, p *path) {
	if !s.opts.Trace.Active() {
		return
	}
	s.opts.Trace.Iteration(lp.PhaseIPM, number,
		lp.Measure{Name: "objective", Value: s.form.model.Sense.Sign() * now.primalObjective},
		lp.Measure{Name: "primal_infeasibility", Value: now.primalResidual},
		lp.Measure{Name: "dual_infeasibility", Value: now.dualResidual},
		lp.Measure{Name: "gap", Value: now.gap},
		lp.Measure{Name: "mu", Value: now.mu},
		lp.Measure{Name: "step", Value: math.Min(p.lengths.primal, p.lengths.dual)},
		lp.Measure{Name: "primal_step", Value: p.lengths.primal},
		lp.Measure{Name: "dual_step", Value: p.lengths.dual},
		lp.Measure{Name: "correctors", Value: float64(p.correctors)},
	)
}
