package corner

import (
	"context"
	"math"

	"github.com/cornerlp/corner/internal/exact"
	"github.com/cornerlp/corner/internal/verify"
	"github.com/cornerlp/corner/lp"
	"github.com/cornerlp/corner/simplex"
)

// refinementTolerance is the simplex tolerance on a violation that has been
// magnified to 1. A tighter one would save rounds, but chase rounding error.
const refinementTolerance = 1e-9

// prove returns the result that rational arithmetic proves, starting from the
// floating-point one. If a limit intervenes, that is returned, marked unverified.
func (r *run) prove(float *Result) *Result {
	float.Exact = &Exact{FloatStatus: float.Status}
	if !float.Status.IsVerdict() && float.Status != lp.NumericalFailure {
		return float
	}
	options := exact.Options{Simplex: refineBySimplex, IterationLimit: r.remaining(), Trace: r.trace()}
	r.begin(lp.PhaseExact)
	proof, phase := exact.Solve(r.ctx, r.model, &float.Solution, options)
	r.record(phase)
	float.Exact.Pivots = phase.Iterations
	if !proof.Status.IsVerdict() {
		return float
	}
	if proof.Status != float.Status {
		r.trace().Notef(lp.PhaseExact, "overruled", "the status is %s, not %s as in floating point", proof.Status, float.Status)
	}

	result := &Result{Solution: *proof.Rounded(), Violation: Violation{math.NaN(), math.NaN()}, Exact: &Exact{
		Verified: true, FloatStatus: float.Status, Pivots: phase.Iterations,
		Objective: proof.Objective,
		Values:    proof.Values, ReducedCosts: proof.ReducedCosts, Activities: proof.Activities, Duals: proof.Duals,
		Rows: proof.Rows, Point: proof.Point, Columns: proof.Columns,
	}}
	if proof.Status == lp.Optimal {
		v := verify.Violation(r.model, &result.Solution)
		result.Violation = Violation{v.Primal, v.Dual}
	}
	return result
}

func refineBySimplex(ctx context.Context, m *lp.Model, start *lp.Basis, limit int) (*lp.Solution, lp.Phase, error) {
	return simplex.Solve(ctx, m, start, simplex.Options{
		PrimalTolerance: refinementTolerance, DualTolerance: refinementTolerance, IterationLimit: limit,
	})
}

// checkExactly is [Check] in rational arithmetic.
func checkExactly(ctx context.Context, m *lp.Model, basis *lp.Basis) (*Judgement, error) {
	proof, err := exact.Check(ctx, m, basis)
	if err != nil {
		return nil, err
	}
	if proof.Defect != "" {
		return defective(proof.Defect), nil
	}
	judgement := &Judgement{
		Optimal: proof.Worst < 0, Solution: proof.Solution, Violation: Violation{proof.Primal, proof.Dual},
		Worst: proof.Worst, WorstIsDual: proof.WorstIsDual,
	}
	if judgement.Optimal {
		judgement.Solution.Status, judgement.ExactObjective = lp.Optimal, proof.Objective
	}
	return judgement, nil
}
