package presolve

import (
	"context"
	"math"
	"time"

	"github.com/cornerlp/corner/lp"
)

// Options configures [Run].
type Options struct {
	Trace *lp.Trace
}

// Reduction is a presolved model, and the way back from it.
type Reduction struct {
	// Model has the original's sense and optimal objective, and no names. It
	// may have no rows or columns.
	Model *lp.Model
	// Status is Infeasible, Unbounded (if it is feasible at all) or "". With a
	// status presolve has stopped early and left the cause in Model, so that
	// solving Model gives a certificate for Postsolve to map back.
	Status lp.Status

	original *lp.Model
	origin   []int32 // the original number of each variable of Model
	steps    []step
}

// ReasonReduced ends a presolve that made the model smaller.
const ReasonReduced lp.Reason = "reduced"

const (
	// A round of sweeps is repeated if it removed this share of the rows and
	// columns, up to maxRounds times, which keeps the time linear.
	worthwhileShare = 0.01
	maxRounds       = 20
	// Eliminations may visit workPerNonzero entries for each of the model's,
	// and baseWork more so that a small model never runs out.
	workPerNonzero = 100
	baseWork       = 1 << 20
)

// Run reduces m, which must be valid. Once ctx is done it returns what it has
// reached. The phase's iterations are the reductions made.
func Run(ctx context.Context, m *lp.Model, opts Options) (*Reduction, lp.Phase) {
	start := time.Now()
	p := newProblem(ctx, m)
	p.reduce()
	r := p.reduction(m)
	opts.Trace.Notef(lp.PhasePresolve, "size", "%d rows, %d columns and %d nonzeros remain of %d, %d and %d",
		r.Model.Rows(), r.Model.Columns(), r.Model.Nonzeros(), m.Rows(), m.Columns(), m.Nonzeros())
	return r, lp.Phase{
		Name: lp.PhasePresolve, Iterations: p.reductions, Reason: p.reason(), Seconds: time.Since(start).Seconds(),
		Objective: math.NaN(), PrimalInfeasibility: math.NaN(), DualInfeasibility: math.NaN(),
	}
}

func (p *problem) reduction(original *lp.Model) *Reduction {
	r := &Reduction{Status: p.verdict, original: original, steps: p.steps}
	r.Model, r.origin = p.model(original.Sense)
	return r
}

func (p *problem) reason() lp.Reason {
	switch {
	case p.verdict != "":
		return lp.Reason(p.verdict)
	case p.stopped:
		return lp.Reason(lp.Stopped(p.ctx))
	case p.reductions == 0:
		return lp.ReasonNothingToDo
	}
	return ReasonReduced
}

func (p *problem) reduce() {
	p.drain()
	p.sweepRounds()
	// Dependent equations are sought once, when the problem is small.
	before := p.reductions
	p.sweep(p.dropDependentEquations)
	if p.reductions > before {
		p.sweepRounds()
	}
}

func (p *problem) sweepRounds() {
	for range maxRounds {
		before := p.reductions
		p.sweep(p.substituteColumns, p.fixDominatedColumns, p.dropImpliedRows,
			p.mergeParallelRows, p.mergeParallelColumns, p.absorbSlacks)
		if float64(p.reductions-before) <= worthwhileShare*float64(len(p.removed)-p.reductions) {
			return
		}
	}
}

// sweep runs passes over the whole problem, and follows up each one's changes.
func (p *problem) sweep(passes ...func()) {
	for _, pass := range passes {
		if p.done() {
			return
		}
		pass()
		p.drain()
	}
}

// drain applies the cheap reductions until none is left.
func (p *problem) drain() {
	for p.pending.length > 0 && !p.done() {
		switch v := p.pending.pop(); {
		case p.removed[v]:
		case v < p.n:
			p.reduceColumn(v)
		default:
			p.reduceRow(v - p.n)
		}
	}
}

func (p *problem) reduceRow(i int32) {
	_ = p.dropSingletonRow(i) || p.dropRedundantRow(i) || p.dropForcingRow(i) || p.substituteDoubleton(i)
}

func (p *problem) reduceColumn(j int32) {
	_ = p.dropFixedColumn(j) || p.dropUnlockedColumn(j)
}

func (p *problem) outOfWork() bool { return p.work > baseWork+workPerNonzero*p.nonzeros }
