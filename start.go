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
// Mehrotra's start.
func (r *run) hybridStart(m *lp.Model, solver *ipm.Solver) (*lp.Point, error) {
	began := time.Now()
	point, err := solver.LeastSquares(r.ctx)
	r.chargeToIPM(began)
	if err != nil {
		return nil, err
	}

	phase := lp.Phase{}
	if r.opts.NoPhase1 {
		r.current().Reason = lp.ReasonOff
	} else {
		if point, phase, err = phase1.Search(r.ctx, m, point, solver, phase1.Options{Trace: r.trace()}); err != nil {
			return nil, err
		}
		r.record(phase)
	}

	r.skip(lp.PhaseWarmStart, lp.ReasonOff)
	if r.opts.WarmStart != WarmStartOff {
		options := r.opts.warmStartOptions()
		options.Trace = r.trace()
		if point, phase, err = warmstart.Adjust(r.ctx, m, point, options); err != nil {
			return nil, err
		}
		r.record(phase)
	}
	solver.Centre(point)
	return point, nil
}

// midRunAdjustment is the p-coordinate step that ipm takes when conjugate
// gradients change preconditioner, or nil if it is off.
func (r *run) midRunAdjustment(m *lp.Model) func(*lp.Point) {
	if r.opts.NoSwitchAdjustment || r.opts.WarmStart == WarmStartOff {
		return nil
	}
	return func(point *lp.Point) {
		adjusted, phase, err := warmstart.AdjustInterior(r.ctx, m, point, r.opts.warmStartOptions())
		if err != nil {
			r.fallback("adjustment", "the iterate stays as it is: %v", err)
			return
		}
		r.trace().Notef(lp.PhaseIPM, "adjustment", "%d iterations with p = %d at the change of preconditioner", phase.Iterations, phase.P)
		*point = *adjusted
	}
}
