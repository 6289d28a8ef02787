package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/cornerlp/corner/internal/kkt"
)

const (
	// maxCentring bounds the share of μ that a step aims to keep. With
	// centrality correctors behind it, a bold aim does better than Mehrotra's.
	maxCentring = 0.1
	// maxLead is how many times faster than μ a residual may fall.
	maxLead = 100

	// A centrality corrector aims at the step aimFactor·α + aimExtra, and at
	// products between lowProduct and highProduct times the goal.
	aimFactor, aimExtra     = 1.5, 0.3
	lowProduct, highProduct = 0.3, 10
	// Correctors stop at steps of longStep, or when one gains less than leastGain.
	longStep  = 0.9
	leastGain = 1.01
)

// correctorLimit is the number of centrality correctors that pay: the dearer
// a factorization beside a solve, the more.
func correctorLimit(w kkt.Work) int {
	return int(max(1, min(1+math.Log2(1+w.Update/(w.Solve+1)), 8)))
}

// correct turns the predictor into the direction of the step.
func (p *path) correct(ctx context.Context) {
	at, d, mu := p.at, p.direction, p.now.mu
	ratio := p.muAfter(p.reach(d).capped()) / (mu + math.SmallestNonzeroFloat64)
	sigma := min(ratio*ratio*ratio, maxCentring)
	goal := sigma * mu
	floats.Scale(p.residualShare(p.now.primalResidual, p.first.primalResidual, sigma), p.rowResidual)
	floats.Scale(p.residualShare(p.now.dualResidual, p.first.dualResidual, sigma), p.dualResidual)
	for j := p.form.free; j < len(at.x); j++ {
		p.target[j] += (goal - d.x[j]*d.z[j]) * p.inverseX[j]
	}
	p.solve(ctx, d)
	reach := p.reach(d)

	limit := correctorLimit(p.system.Work())
	for p.correctors = 0; p.correctors < limit && min(reach.primal, reach.dual) < longStep && ctx.Err() == nil; {
		before := reach.capped()
		p.aim(lengths{aimFactor*before.primal + aimExtra, aimFactor*before.dual + aimExtra}.capped(), goal)
		p.solve(ctx, p.trial)
		reach = p.blend(reach)
		p.correctors++
		if after := reach.capped(); after.primal+after.dual < leastGain*(before.primal+before.dual) {
			break
		}
	}
}

// residualShare is how much of a residual the step should remove, if it
// multiplies μ by sigma. Where the optimal set is unbounded, iterates grow by
// the factor by which the residuals run ahead of μ (Mizuno, Todd and Ye, 1995),
// until the Newton system is beyond solving. So their lead is limited.
func (p *path) residualShare(residual, first, sigma float64) float64 {
	floor := first * sigma * p.now.mu / (maxLead * p.first.mu)
	if !(floor > 0) {
		return 1
	}
	return 1 - min(floor/residual, sigma)
}

// aim sets the target so that the products after a step of the given lengths
// would lie near the goal.
func (p *path) aim(step lengths, goal float64) {
	at, d := p.at, p.direction
	low, high := lowProduct*goal, highProduct*goal
	for j := p.form.free; j < len(at.x); j++ {
		product := (at.x[j] + step.primal*d.x[j]) * (at.z[j] + step.dual*d.z[j])
		change := 0.0
		if product < low {
			change = low - product
		} else if product > high {
			change = max(high-product, -high)
		}
		p.target[j] = d.z[j] + (at.z[j]*d.x[j]+change)*p.inverseX[j]
	}
}

// blend moves the direction towards the trial, by the primal and the dual
// weight that allow the longest steps.
func (p *path) blend(reach lengths) lengths {
	d, trial := p.direction, p.trial
	least := min(reach.primal, 1) * min(reach.dual, 1)
	var primal, dual float64
	primal, reach.primal = p.bestWeight(d.x, trial.x, p.inverseX, least)
	dual, reach.dual = p.bestWeight(d.z, trial.z, p.inverseZ, least)
	mix(d.x, trial.x, primal)
	mix(d.y, trial.y, dual)
	mix(d.z, trial.z, dual)
	return reach
}

func mix(v, w []float64, weight float64) {
	if weight == 0 {
		return
	}
	for j, wj := range w[:len(v)] {
		v[j] += weight * (wj - v[j])
	}
}

// blocker is a variable that may limit the step, with the rates at which two
// directions use up its distance to the bound.
type blocker struct {
	from, to float64
}

// bestWeight returns the weight of to, against from, that allows the longest
// step, and that step. It tries 0, and weights from least to 1.
func (p *path) bestWeight(from, to, inverse []float64, least float64) (weight, reach float64) {
	const trials = 8
	// Whatever the weight, some rate is at least floor.
	floor := 1 / maxReach
	blockers := p.blockers[:0]
	for j := p.form.free; j < len(from); j++ {
		if b := (blocker{-from[j] * inverse[j], -to[j] * inverse[j]}); b.from > floor || b.to > floor {
			blockers = append(blockers, b)
			floor = max(floor, min(b.from, b.to))
		}
	}
	p.blockers = blockers
	for k := range trials + 2 {
		w := max(1-(1-least)*float64(k)/trials, 0)
		if k > trials {
			w = 0
		}
		rate := floor
		for _, b := range blockers {
			if r := b.from + w*(b.to-b.from); r > rate {
				rate = r
			}
		}
		if 1/rate > reach {
			weight, reach = w, 1/rate
		}
	}
	return weight, reach
}
