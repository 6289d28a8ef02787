package corner

import (
	"github.com/cornerlp/corner/ipm"
	"github.com/cornerlp/corner/lp"
)

// The start's work is bounded by counted operations, in nanoseconds on the
// nominal core of [ipm.Work], so that it is the same in every run.
const (
	// boundaryIterations and adjustmentIterations are what the two phases may
	// cost, in interior-point iterations. A solve takes 15 to 50.
	boundaryIterations   = 2
	adjustmentIterations = 0.1

	// Fewer boundary steps save no iteration, and more hardly another.
	leastBoundarySteps = 6
	mostBoundarySteps  = 200
	// The adjustment makes its progress early; the upper limit is the papers'.
	leastAdjustmentSteps = 2
	mostAdjustmentSteps  = 100
	// smallP is a p whose subproblem is never worth a thought.
	smallP = 16
)

// startBudget weighs the start's steps against an interior-point iteration.
type startBudget struct {
	iteration, projection float64
}

func newStartBudget(m *lp.Model, work ipm.Work) startBudget {
	const nanosecond = 1e-9
	passes := 4 * float64(m.Columns()+m.Rows()) // the search's own
	return startBudget{iteration: work.IterationSeconds / nanosecond, projection: work.SolveSeconds/nanosecond + passes}
}

func (b startBudget) boundarySteps() int {
	return int(max(leastBoundarySteps, min(boundaryIterations*b.iteration/(b.projection+1), mostBoundarySteps)))
}

func (b startBudget) adjustment() float64 { return adjustmentIterations * b.iteration }

// midRunBudget pays for the papers' iterations at a small p. They cost about as
// much as one solve by conjugate gradients.
func midRunBudget(m *lp.Model) float64 { return mostAdjustmentSteps * adjustmentCost(m, smallP) }

// sweepCost is that of a product with A, one with Aᵀ, and a few passes over the variables.
func sweepCost(m *lp.Model) float64 {
	return 2*float64(m.Nonzeros()) + 12*float64(m.Columns()+m.Rows())
}

// adjustmentCost is that of one iteration: a sweep, and some twenty dense
// factorizations of order p.
func adjustmentCost(m *lp.Model, p int) float64 {
	order := float64(p + 1)
	return sweepCost(m) + 20*order*order*(order/3+30)
}

func adjustmentSteps(m *lp.Model, p int, budget float64) int {
	return int(max(leastAdjustmentSteps, min(budget/adjustmentCost(m, p), mostAdjustmentSteps)))
}

// affordableP lowers p until the fewest steps fit the budget.
func affordableP(m *lp.Model, p int, budget float64) int {
	for p > smallP && leastAdjustmentSteps*(adjustmentCost(m, p)-sweepCost(m)) > budget {
		p--
	}
	return p
}
