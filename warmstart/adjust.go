package warmstart

import (
	"context"
	"errors"
	"time"

	"github.com/cornerlp/corner/internal/point"
	"github.com/cornerlp/corner/lp"
)

const (
	// interiorShare is the most of an adjustment that an interior point takes.
	// It leaves every distance and multiplier at least half of what it was.
	interiorShare = 0.5
	// productGrowth bounds the growth of the largest complementarity product,
	// which keeps the point about as central as it was.
	productGrowth = 2
	// interiorHalvings is how often the share is halved to meet that bound.
	interiorHalvings = 20
)

// Adjust runs the algorithm on m's optimality conditions from p, whose values
// and multipliers may break their bounds. Weights cannot be negative, so it
// starts from the nearest point within the bounds, and afterwards adds back what
// that cut off. The result is a new point, still to be centred.
func Adjust(ctx context.Context, m *lp.Model, p *lp.Point, opts Options) (*lp.Point, lp.Phase, error) {
	return adjust(ctx, m, p, opts, func(r *reduction, change []float64) *lp.Point {
		return r.moved(p, 1, change)
	})
}

// AdjustInterior is Adjust for an iterate of an interior-point method. It goes
// only so far towards the adjusted point that the result is interior as well,
// and about as central.
func AdjustInterior(ctx context.Context, m *lp.Model, p *lp.Point, opts Options) (*lp.Point, lp.Phase, error) {
	return adjust(ctx, m, p, opts, func(r *reduction, change []float64) *lp.Point {
		_, before := r.productRange(p)
		share := interiorShare
		for range interiorHalvings {
			q := r.moved(p, share, change)
			if least, greatest := r.productRange(q); least > 0 && greatest <= productGrowth*before {
				return q
			}
			share /= 2
		}
		return nil
	})
}

// adjust runs the search and hands its change of the unknowns to apply, which
// returns the new point or nil.
func adjust(ctx context.Context, m *lp.Model, p *lp.Point, opts Options, apply func(*reduction, []float64) *lp.Point) (*lp.Point, lp.Phase, error) {
	began := time.Now()
	if err := errors.Join(opts.Validate(), point.Check(m, p)); err != nil {
		return nil, newPhase(""), err
	}
	var q *lp.Point
	phase := newPhase(lp.ReasonNothingToDo)
	if r := newReduction(m); len(r.variable) > 0 {
		start := r.unknowns(p)
		s := r.begin(start)
		if phase = s.run(ctx, opts.Coordinates(m), opts); phase.Iterations > 0 {
			if change := r.change(s, start); change != nil {
				q = apply(r, change)
			}
			if q == nil {
				opts.Trace.Fallbackf(&phase, "adjustment", "the adjusted weights give no usable point; keeping the given one")
			}
		}
	}
	if q == nil {
		q = p.Clone()
	}
	point.Measure(&phase, m, q)
	phase.Seconds = time.Since(began).Seconds()
	return q, phase, nil
}
