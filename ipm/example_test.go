package ipm_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/cornerlp/corner/ipm"
	"github.com/cornerlp/corner/lp"
)

// Maximize 3x + 2y subject to x + y ≤ 4, x + 3y ≤ 6, 0 ≤ x ≤ 3.5 and y ≥ 0.
func Example() {
	inf := math.Inf(1)
	model := &lp.Model{
		Sense: lp.Maximize,
		Cost:  []float64{3, 2},
		A: lp.Matrix{
			Rows: 2, Columns: 2,
			Start: []int32{0, 2, 4}, Index: []int32{0, 1, 0, 1}, Value: []float64{1, 1, 1, 3},
		},
		Lower: []float64{0, 0}, Upper: []float64{3.5, inf},
		RowLower: []float64{-inf, -inf}, RowUpper: []float64{4, 6},
	}
	ctx := context.Background()
	solver, err := ipm.New(ctx, model, ipm.Options{})
	if err != nil {
		log.Fatal(err)
	}
	point, phase, err := solver.Run(ctx, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.4f at %.4f\n", phase.Reason, phase.Objective, point.Values[:2])
	// Output: converged: 11.5000 at [3.5000 0.5000]
}
