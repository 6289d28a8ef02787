package corner

import "github.com/cornerlp/corner/lp"

// remaining is the iteration limit for the next stage: 0 if there is none, and
// NoIterations if the solve's is used up.
func (r *run) remaining() int {
	limit := r.opts.IterationLimit
	if limit == 0 {
		return 0
	}
	for _, phase := range r.phases {
		if r.countsTowardLimit(phase.Name) {
			limit -= phase.Iterations
		}
	}
	if limit <= 0 {
		return NoIterations
	}
	return limit
}

func (r *run) countsTowardLimit(name lp.PhaseName) bool {
	switch name {
	case lp.PhasePresolve, lp.PhaseWarmStart, lp.PhasePostsolve:
		return false
	case lp.Phase1:
		return r.opts.Method == Boundary
	}
	return true
}

// stopped is the status that keeps another stage from starting, or "".
func (r *run) stopped() lp.Status {
	status := lp.Stopped(r.ctx)
	if status == "" && r.remaining() == NoIterations {
		return lp.IterationLimit
	}
	return status
}
