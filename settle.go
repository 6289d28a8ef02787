package corner

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/cornerlp/corner/internal/verify"
	"github.com/cornerlp/corner/lp"
	"github.com/cornerlp/corner/simplex"
)

// remedy is a way to go on by simplex, on the caller's model, after a check has failed.
type remedy struct {
	description string
	scaled      bool
	// tightening multiplies the tolerances.
	tightening float64
	// cold is the algorithm with which to start afresh, or "" to keep the basis.
	cold simplex.Algorithm
}

// remedies come cheapest first.
var remedies = []remedy{
	{"from the same basis", true, 1, ""},
	{"without scaling", false, 1, ""},
	{"with tighter tolerances", true, 1e-3, ""},
	{"without scaling and with tighter tolerances", false, 1e-3, ""},
	{"afresh by the dual method", true, 1e-2, simplex.Dual},
	{"afresh by the primal method", false, 1e-2, simplex.Primal},
}

// settle turns a solution of the caller's model into a result. A verdict must
// pass its check; otherwise simplex goes on until one does, or the remedies run out.
func (r *run) settle(solution *lp.Solution) *Result {
	result, err := r.check(solution)
	for _, remedy := range remedies {
		if err == nil {
			return result
		}
		if status := r.stopped(); status != "" {
			return r.withoutOptimum(status, solution)
		}
		r.begin(lp.PhaseSimplex)
		r.fallback("check_failed", "%v; simplex goes on %s", err, remedy.description)
		solution = r.apply(remedy, solution)
		result, err = r.check(solution)
	}
	if err != nil {
		r.trace().Notef(lp.PhaseSimplex, "check_failed", "%v; giving up", err)
		return r.withoutOptimum(lp.NumericalFailure, solution)
	}
	return result
}

func (r *run) apply(remedy remedy, failed *lp.Solution) *lp.Solution {
	options := simplex.Options{
		Algorithm:       remedy.cold,
		PrimalTolerance: remedy.tightening * r.opts.PrimalTolerance,
		DualTolerance:   remedy.tightening * r.opts.DualTolerance,
	}
	start := failed.Basis
	if remedy.cold != "" {
		start = nil
	} else if start == nil && failed.Values != nil {
		start = guessBasis(r.model, pointAt(failed))
	}
	pivot := func(m *lp.Model) *lp.Solution { return r.pivot(m, start, options) }
	if remedy.scaled {
		return r.scaled(r.model, pivot)
	}
	return pivot(r.model)
}

// check returns solution as a result, or why its verdict does not hold.
func (r *run) check(solution *lp.Solution) (*Result, error) {
	var err error
	switch solution.Status {
	case lp.Optimal:
		if solution.Basis == nil {
			return r.checkInterior(solution)
		}
		return r.checkBasis(solution.Basis.Fit(r.model))
	case lp.Infeasible:
		err = verify.Infeasible(r.model, solution.Certificate)
	case lp.Unbounded:
		err = verify.Unbounded(r.model, solution.Certificate)
	case lp.NumericalFailure:
		err = errors.New("there is no verdict")
	}
	if err != nil {
		return nil, fmt.Errorf("status %s: %w", solution.Status, err)
	}
	return r.withoutOptimum(solution.Status, solution), nil
}

func (r *run) checkBasis(basis *lp.Basis) (*Result, error) {
	solution, violations, err := verify.BasisContext(r.ctx, r.model, basis)
	if err != nil {
		return nil, err
	}
	return r.optimum(solution, violations)
}

func (r *run) checkInterior(solution *lp.Solution) (*Result, error) {
	violations, gap := verify.Interior(r.model, solution)
	if gap > max(r.opts.PrimalTolerance, r.opts.DualTolerance) {
		return nil, fmt.Errorf("the interior point has a relative gap of %.1e", gap)
	}
	return r.optimum(verify.Complete(r.model, solution.Values, solution.Duals), violations)
}

// optimum is the only source of the status Optimal.
func (r *run) optimum(solution *lp.Solution, v verify.Violations) (*Result, error) {
	if !v.Within(r.opts.PrimalTolerance, r.opts.DualTolerance) {
		return nil, fmt.Errorf("the solution has violations of %.1e (primal) and %.1e (dual)", v.Primal, v.Dual)
	}
	if math.IsInf(solution.Objective, 0) || math.IsNaN(solution.Objective) {
		return nil, errors.New("the objective overflows")
	}
	solution.Status = lp.Optimal
	return &Result{Solution: *solution, Violation: Violation{v.Primal, v.Dual}}, nil
}

// withoutOptimum is the result that reports last, the latest solution, under status.
func (r *run) withoutOptimum(status lp.Status, last *lp.Solution) *Result {
	result := &Result{Solution: lp.Solution{Objective: math.NaN()}, Violation: Violation{math.NaN(), math.NaN()}}
	if last.Values != nil && last.Duals != nil {
		result.Solution = *verify.Complete(r.model, last.Values, last.Duals)
		v := verify.Violation(r.model, &lp.Solution{Values: last.Values, Duals: last.Duals, Activities: last.Activities})
		result.Violation = Violation{v.Primal, v.Dual}
	}
	result.Status, result.Basis = status, cmp.Or(last.Basis, &lp.Basis{}).Fit(r.model)
	if status.IsVerdict() {
		result.Objective, result.Certificate = math.NaN(), last.Certificate
	}
	return result
}
