package crossover_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/cornerlp/corner/crossover"
	"github.com/cornerlp/corner/lp"
)

// Every point of the edge x + y = 4 minimizes x + y subject to x + y ≥ 4. An
// interior-point method ends inside the edge; crossover moves to one of its ends.
func Example() {
	inf := math.Inf(1)
	model := &lp.Model{
		Cost:  []float64{1, 1},
		A:     lp.Matrix{Rows: 1, Columns: 2, Start: []int32{0, 1, 2}, Index: []int32{0, 0}, Value: []float64{1, 1}},
		Lower: []float64{0, 0}, Upper: []float64{inf, inf},
		RowLower: []float64{4}, RowUpper: []float64{inf},
	}
	point := &lp.Point{
		Values:     []float64{3, 1, 4},
		Duals:      []float64{1},
		LowerDuals: []float64{1e-9, 1e-9, 1},
		UpperDuals: []float64{0, 0, 0},
	}
	basis, phase, err := crossover.Run(context.Background(), model, point, crossover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %v\n", basis.Columns, basis.Rows)
	fmt.Println(phase.Iterations, "push, objective", phase.Objective)
	// Output:
	// [lower basic] [lower]
	// 1 push, objective 4
}
