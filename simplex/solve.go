package simplex

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/cornerlp/corner/internal/verify"
	"github.com/cornerlp/corner/lp"
)

// Solve solves m from the basis start, or from nothing if that is nil. The
// solution always has a basis and its point. The error is for an invalid model
// or options; a limit or a done context is a status.
func Solve(ctx context.Context, m *lp.Model, start *lp.Basis, opts Options) (*lp.Solution, lp.Phase, error) {
	if err := m.Validate(); err != nil {
		return nil, lp.Phase{}, err
	}
	return newEngine(m, start).solve(ctx, opts)
}

// engine is what lasts from one solve of a model to the next.
type engine struct {
	t    *tableau
	dual dual
	// cold says that the basis is the slack basis for want of any other.
	cold bool
}

func newEngine(m *lp.Model, start *lp.Basis) *engine {
	t := newTableau(m)
	e := &engine{t: t, dual: dual{t: t}, cold: start == nil}
	if e.cold {
		start = &lp.Basis{}
	}
	t.setStates(start.Fit(m))
	return e
}

func (e *engine) solve(ctx context.Context, opts Options) (*lp.Solution, lp.Phase, error) {
	if err := opts.Validate(); err != nil {
		return nil, lp.Phase{}, fmt.Errorf("simplex: %w", err)
	}
	began, t, run := time.Now(), e.t, newRun(ctx, opts)
	t.load()
	run.cold, e.cold = e.cold, false
	if run.cold && opts.Algorithm == Primal {
		t.crash()
	}
	t.repairCount(run)

	solution := (&rounds{engine: e, run: run}).solve()
	run.phase.Reason, run.phase.Objective = lp.Reason(solution.Status), solution.Objective
	run.phase.Seconds = time.Since(began).Seconds()
	return solution, run.phase, nil
}

// solution returns the current point and basis, in the model's own signs.
func (t *tableau) solution() *lp.Solution {
	m, n, sign := t.model, t.columns, t.model.Sense.Sign()
	s := &lp.Solution{
		Objective: m.Objective(t.value),
		Values:    slices.Clone(t.value[:n]), Activities: slices.Clone(t.value[n:]),
		ReducedCosts: make([]float64, n), Duals: make([]float64, t.rows),
		Basis: t.basis(),
	}
	// Adding zero turns −0 into 0.
	for j := range s.ReducedCosts {
		s.ReducedCosts[j] = sign*t.reduced[j] + 0
	}
	for i, y := range t.duals {
		s.Duals[i] = sign*y + 0
	}
	return s
}

// basis puts a fixed variable on the side that its reduced cost agrees with.
func (t *tableau) basis() *lp.Basis {
	states := slices.Clone(t.state)
	for j, s := range states {
		if s != lp.Basic && t.fixed(j) {
			states[j] = lp.AtLower
			if t.reduced[j] < 0 {
				states[j] = lp.AtUpper
			}
		}
	}
	return &lp.Basis{
		Columns: states[:t.columns:t.columns], Rows: states[t.columns:],
		ColumnNames: slices.Clone(t.model.ColumnNames), RowNames: slices.Clone(t.model.RowNames),
	}
}

// lastPoint is the solution when there is no factorization to compute one from.
func (t *tableau) lastPoint() *lp.Solution {
	for j, x := range t.value {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			t.value[j] = 0
		}
	}
	s := verify.Complete(t.model, t.value, make([]float64, t.rows))
	s.Basis = t.basis()
	return s
}
