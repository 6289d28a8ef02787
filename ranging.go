package corner

import (
	"github.com/cornerlp/corner/lp"
	"github.com/cornerlp/corner/simplex"
)

// ranging returns the ranges of an optimal basis, or nil, with a note, if the solve is stopped first.
func (r *run) ranging(basis *lp.Basis) *lp.Ranging {
	var ranging *lp.Ranging
	solver, err := simplex.NewSolver(r.model, basis)
	if err == nil {
		ranging, err = solver.Ranging(r.ctx, simplex.Options{PrimalTolerance: r.opts.PrimalTolerance, DualTolerance: r.opts.DualTolerance})
	}
	if err != nil {
		r.fallback("ranging", "there are no ranges: %v", err)
	}
	return ranging
}
