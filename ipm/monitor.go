package ipm

import (
	"math"

	"github.com/cornerlp/corner/internal/kkt"
	"github.com/cornerlp/corner/lp"
)

const (
	// tolerance bounds the relative residuals and gap of a converged point. At
	// this accuracy crossover can tell which variables belong at a bound.
	tolerance = 1e-8
	// stepLimit is several times what the hardest known models need.
	stepLimit = 400
	// A run has stalled if, over stallWindow iterations, none of the residuals
	// or μ that still matter fell below stallProgress times its least value before.
	stallWindow   = 10
	stallProgress = 0.8
	// A run has diverged when its iterate proves that every feasible point, primal
	// or dual, is divergence times as large as the current one.
	divergence = 1e6
)

// measures describes an iterate. Objectives are those that are minimized.
type measures struct {
	primalObjective, dualObjective float64
	// The residuals are the largest entries; the errors and the gap are relative.
	primalResidual, dualResidual float64
	primalError, dualError, gap  float64
	mu                           float64
}

// merit is at most the tolerance at a converged point.
func (m measures) merit() float64 { return max(m.primalError, m.dualError, m.gap) }

// monitor keeps the best iterate of a run, and decides when the run is over.
type monitor struct {
	form         *form
	best         *iterate
	bestMeasures measures

	seen, lastProgress int
	least              [3]float64
	unbounded          bool
}

func newMonitor(f *form) *monitor {
	inf := math.Inf(1)
	return &monitor{form: f, best: f.newIterate(), least: [3]float64{inf, inf, inf}}
}

// judge returns the reason to stop at this iterate, or "".
func (w *monitor) judge(it *iterate, now measures) lp.Reason {
	if w.seen == 0 || now.merit() <= w.bestMeasures.merit() {
		w.best.copyFrom(it)
		w.bestMeasures = now
	}
	w.seen++
	for k, value := range [3]float64{now.primalError, now.dualError, now.mu} {
		if value < stallProgress*w.least[k] && (k == 2 || w.least[k] > tolerance) {
			w.least[k], w.lastProgress = value, w.seen
		}
	}
	switch {
	case now.merit() <= tolerance:
		return lp.ReasonConverged
	case math.IsNaN(now.merit()) || math.IsInf(now.merit(), 0):
		return lp.ReasonStalled
	case w.diverged(it, now):
		return lp.ReasonDiverged
	case w.seen-w.lastProgress >= stallWindow:
		return lp.ReasonStalled
	case w.seen > stepLimit:
		return lp.ReasonStepLimit
	}
	return ""
}

// diverged uses weak duality. The dual iterate meets its equations for some
// costs no larger than |c| + |residual|, so a feasible x has |x|₁ at least the
// dual objective over that; and likewise for a feasible dual.
func (w *monitor) diverged(it *iterate, now measures) bool {
	f := w.form
	x := it.x[:f.a.Columns]
	if now.primalError > tolerance && now.dualObjective-f.constant > divergence*(f.dualScale+now.dualResidual)*(1+kkt.Norm(x)) {
		return true
	}
	if now.dualError <= tolerance {
		return false
	}
	limits := f.primalScale + now.primalResidual
	for _, side := range f.sides {
		limits = max(limits, float64(side.sign)*x[side.column])
	}
	w.unbounded = f.constant-now.primalObjective > divergence*limits*(1+max(kkt.Norm(it.y), kkt.Norm(it.z)))
	return w.unbounded
}

// ray returns the direction in which it diverged, scaled to unit size.
func (w *monitor) ray(it *iterate) *lp.Certificate {
	f := w.form
	p := f.point(it)
	if !w.unbounded {
		return &lp.Certificate{Rows: normalized(p.Duals)}
	}
	n := f.model.Columns()
	from := f.point(w.best).Values[:n]
	direction := p.Values[:n]
	for j := range direction {
		direction[j] -= from[j]
	}
	return &lp.Certificate{Point: from, Columns: normalized(direction)}
}

func normalized(v []float64) []float64 {
	if size := kkt.Norm(v); size > 0 {
		for k := range v {
			v[k] /= size
		}
	}
	return v
}
