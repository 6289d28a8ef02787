package corner

import (
	"time"

	"github.com/cornerlp/corner/ipm"
	"github.com/cornerlp/corner/lp"
	"github.com/cornerlp/corner/phase1"
	"github.com/cornerlp/corner/warmstart"
)

// WarmStartOff is the [Options.WarmStart] that leaves the adjustment out.
const WarmStartOff warmstart.Algorithm = "off"

// hybridStart runs phase1, which has begun, and warmstart between the steps of
// Mehrotra's start. Each stage leaves a candidate, and the best one is returned.
func (r *run) hybridStart(m *lp.Model, solver *ipm.Solver) (*lp.Point, error) {
	began := time.Now()
	point, err := solver.LeastSquares(r.ctx)
	r.chargeToIPM(began)
	if err != nil {
		return nil, err
	}
	budget, candidates := newStartBudget(m, solver.Work()), []candidate{{"least squares", point}}

	var phase lp.Phase
	if r.opts.NoPhase1 {
		r.current().Reason = lp.ReasonOff
	} else {
		options := phase1.Options{Steps: budget.boundarySteps(), Trace: r.trace()}
		if point, phase, err = phase1.Search(r.ctx, m, point, solver, options); err != nil {
			return nil, err
		}
		r.record(phase)
		candidates = append(candidates, candidate{"boundary search", point})
	}

	r.skip(lp.PhaseWarmStart, lp.ReasonOff)
	if r.opts.WarmStart != WarmStartOff {
		if point, phase, err = warmstart.Adjust(r.ctx, m, point, r.adjustmentOptions(m, budget.adjustment(), r.trace())); err != nil {
			return nil, err
		}
		r.record(phase)
		candidates = append(candidates, candidate{"adjustment", point})
	}
	return r.bestStart(m, solver, candidates), nil
}

// midRunAdjustment is the p-coordinate step that ipm takes when conjugate
// gradients change preconditioner, or nil if it is off.
func (r *run) midRunAdjustment(m *lp.Model) func(*lp.Point) {
	if r.opts.NoSwitchAdjustment || r.opts.WarmStart == WarmStartOff {
		return nil
	}
	return func(point *lp.Point) {
		adjusted, phase, err := warmstart.AdjustInterior(r.ctx, m, point, r.adjustmentOptions(m, midRunBudget(m), nil))
		if err != nil {
			r.fallback("adjustment", "the iterate stays as it is: %v", err)
			return
		}
		r.trace().Notef(lp.PhaseIPM, "adjustment", "%d iterations with p = %d at the change of preconditioner", phase.Iterations, phase.P)
		*point = *adjusted
	}
}

// adjustmentOptions fits the caller's choices to a budget of counted operations.
func (r *run) adjustmentOptions(m *lp.Model, budget float64, trace *lp.Trace) warmstart.Options {
	options := r.opts.warmStartOptions()
	options.Trace = trace
	p := options.Coordinates(m)
	if options.P == "" {
		if affordable := affordableP(m, p, budget); affordable < p {
			r.trace().Notef(r.current().Name, "p", "the default rule gives p = %d, whose subproblem would outweigh the solve; using %d", p, affordable)
			p, options.P = affordable, warmstart.Fixed(affordable)
		}
	}
	options.Steps = adjustmentSteps(m, p, budget)
	return options
}
