package corner

import (
	"math/big"

	"github.com/cornerlp/corner/lp"
)

// Result is the outcome of a solve, in the units, sense and order of the model
// that was given. A verdict in it has been checked against that model.
type Result struct {
	lp.Solution

	// Method is the one that was asked for or, under Auto, the one that won.
	Method Method
	// Violation measures Values and Duals; it is NaN without them.
	Violation Violation
	// Phases are in the order in which they ran. A name recurs if a fallback
	// returned to it, as when simplex has work left after postsolve.
	Phases []lp.Phase
	// Seconds is the sum of the phases' times.
	Seconds float64

	// Ranging is set if it was asked for and the status is Optimal.
	Ranging *lp.Ranging
	// IIS is set if it was asked for and the status is Infeasible.
	IIS *IIS
	// Exact is set if it was asked for.
	Exact *Exact

	// absolute is an optimum's Violation in the model's own units.
	absolute Violation
}

// Violation is the most by which a solution breaks a bound (Primal) or the sign
// of a reduced cost (Dual), relative to 1 + the size of the terms summed.
type Violation struct {
	Primal, Dual float64
}

// Iterations is the total over the phases with this name.
func (r *Result) Iterations(phase lp.PhaseName) int {
	total := 0
	for _, p := range r.Phases {
		if p.Name == phase {
			total += p.Iterations
		}
	}
	return total
}

// Exact is what rational arithmetic proved.
type Exact struct {
	// Verified says that the result's status is proved. If a limit cut the proof
	// short it is false, and the result is the floating-point one.
	Verified bool
	// FloatStatus is the status before the proof, which overrules it.
	FloatStatus lp.Status
	// Pivots is the number that it took to make the basis exactly right.
	Pivots int

	// The optimal solution, as in [lp.Solution]; nil with any other status.
	Objective            *big.Rat
	Values, ReducedCosts []*big.Rat
	Activities, Duals    []*big.Rat

	// The rays and the point of an infeasible or unbounded status, as in [lp.Certificate].
	Rows, Point, Columns []*big.Rat
}
