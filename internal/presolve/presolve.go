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
	// A pass runs again once a share of the rows and columns has gone since it
	// began: a small share, unless it removed no more than fruitlessYield itself.
	// On a problem small enough for passes to cost nothing, any change will do.
	fruitfulShare, fruitlessShare = 0.01, 0.1
	fruitlessYield                = 0.0005
	smallProblem                  = 500
	// maxRounds keeps the time linear even so.
	maxRounds = 20
	// Eliminations and changes of bounds may visit workPerNonzero entries for each of the model's,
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
	phase := lp.Phase{
		Name: lp.PhasePresolve, Iterations: p.reductions, Reason: p.reason(),
		Objective: math.NaN(), PrimalInfeasibility: math.NaN(), DualInfeasibility: math.NaN(),
	}
	if err := r.Model.Validate(); err != nil {
		opts.Trace.Fallbackf(&phase, "overflow", "the model is left as it is, because reducing it gave an %v", err)
		r, phase.Iterations, phase.Reason = newProblem(ctx, m).reduction(m), 0, lp.Reason(lp.NumericalFailure)
	}
	opts.Trace.Notef(lp.PhasePresolve, "size", "%d rows, %d columns and %d nonzeros remain of %d, %d and %d",
		r.Model.Rows(), r.Model.Columns(), r.Model.Nonzeros(), m.Rows(), m.Columns(), m.Nonzeros())
	phase.Seconds = time.Since(start).Seconds()
	return r, phase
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

// pass is a reduction that looks at the whole problem.
type pass struct {
	run func()
	// due is the number of reductions after which it is worth running again.
	due int
}

func (p *problem) reduce() {
	p.drain()
	p.sweep()
	// Dependent equations are sought once, when the problem is small. Few as
	// they are, they tend to be long, and their columns may now be reduced.
	if p.apply(p.dropDependentEquations) > 0 {
		p.sweep()
	}
}

// sweep runs the passes in turn until none is due.
func (p *problem) sweep() {
	passes := []pass{
		{run: p.substituteColumns}, {run: p.fixDominatedColumns}, {run: p.mergeParallelColumns},
		{run: p.mergeParallelRows}, {run: p.dropImpliedRows}, {run: p.absorbSlacks}, {run: p.mergeKinkedRows},
	}
	for range maxRounds {
		for k := range passes {
			if p.reductions < passes[k].due {
				continue
			}
			before, size := p.reductions, float64(len(p.removed)-p.reductions)
			share := fruitfulShare
			if float64(p.apply(passes[k].run)) <= fruitlessYield*size {
				share = fruitlessShare
			}
			passes[k].due = before + 1 + int(min(share*size, max(0, size-smallProblem)))
		}
	}
}

// apply runs a pass, follows up its changes, and returns the reductions made.
func (p *problem) apply(run func()) int {
	before := p.reductions
	if !p.done() {
		run()
		p.drain()
	}
	return p.reductions - before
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
