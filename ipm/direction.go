package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/cornerlp/corner/internal/kkt"
)

// correctorLimit is the number of centrality correctors that pay: the dearer
// a factorization beside a solve, the more.
func correctorLimit(w kkt.Work) int {
	return int(max(1, min(1+math.Log2(1+w.Update/(w.Solve+1)), 8)))
}

// findDirection sets p.direction, and returns how far it can be followed.
func (p *path) findDirection(ctx context.Context, mu float64) lengths {
	at, d, free := p.at, p.direction, p.form.free
	floats.ScaleTo(p.target, -1, at.z)
	p.solve(ctx, d)
	reach := p.reach(d)
	ratio := p.muAfter(reach.capped()) / (mu + math.SmallestNonzeroFloat64)
	goal := mu * min(ratio*ratio*ratio, 1)

	for j := free; j < len(at.x); j++ {
		p.target[j] += (goal - d.x[j]*d.z[j]) * p.inverseX[j]
	}
	p.solve(ctx, d)
	reach = p.reach(d)

	limit := correctorLimit(p.system.Work())
	for p.correctors = 0; p.correctors < limit && min(reach.primal, reach.dual) < 0.9 && ctx.Err() == nil; {
		before := reach.capped()
		p.aim(lengths{1.5*before.primal + 0.3, 1.5*before.dual + 0.3}.capped(), goal)
		p.solve(ctx, p.trial)
		reach = p.blend(reach)
		p.correctors++
		if after := reach.capped(); after.primal+after.dual < 1.01*(before.primal+before.dual) {
			break
		}
	}
	return reach
}

// aim sets the target so that the products after a step of the given lengths
// would lie within a factor of ten of the goal.
func (p *path) aim(step lengths, goal float64) {
	at, d := p.at, p.direction
	low, high := 0.1*goal, 10*goal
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
