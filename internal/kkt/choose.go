package kkt

import (
	"context"
	"fmt"
	"math"

	"github.com/cornerlp/corner/internal/cholesky"
	"github.com/cornerlp/corner/internal/order"
	"github.com/cornerlp/corner/internal/sparse"
)

// plan is a form that has been ordered and analyzed.
type plan struct {
	form form
	work Work
}

func choose(ctx context.Context, a *sparse.Matrix, opts Options) (*plan, error) {
	var kept []int32
	products := 0.0
	for j := range a.Columns {
		length := float64(a.Start[j+1] - a.Start[j])
		dense := length > 40 && length*float64(a.Columns) > 10*float64(len(a.Index))
		if opts.Method != Cholesky && dense || opts.Method == Augmented && j < opts.Free {
			kept = append(kept, int32(j))
		} else {
			products += length * length / 2
		}
	}
	c, err := newCondensed(ctx, a, kept, math.MaxInt32/2)
	if err != nil {
		return nil, err
	}
	if c == nil {
		return nil, fmt.Errorf("%w", ErrTooLarge)
	}
	ordering, err := order.Compute(ctx, c.lower, opts.Ordering, opts.Threads)
	if err != nil {
		return nil, err
	}
	c.symbolic = cholesky.Analyze(c.lower, ordering.Perm)
	w := Work{Nonzeros: float64(c.symbolic.Nonzeros()), Flops: float64(c.symbolic.Flops())}
	w.Update = products + 5*w.Nonzeros + w.Flops/30
	w.Solve = w.Nonzeros + 2*float64(len(a.Index)) + 10*float64(a.Columns+a.Rows)
	opts.Notef("linear_solver", "%d columns kept, %s ordering, %.0f nonzeros, %.3g flops", len(kept), ordering.Method, w.Nonzeros, w.Flops)
	return &plan{newRowForm(c), w}, nil
}
