package simplex_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/cornerlp/corner/lp"
	"github.com/cornerlp/corner/simplex"
)

func ExampleSolve() {
	// max 3x + 5y subject to x ≤ 4, 2y ≤ 12, 3x + 2y ≤ 18.
	inf := math.Inf(1)
	model := &lp.Model{
		Sense: lp.Maximize, Cost: []float64{3, 5},
		A: lp.Matrix{
			Rows: 2, Columns: 2,
			Start: []int32{0, 1, 3}, Index: []int32{1, 0, 1}, Value: []float64{3, 2, 2},
		},
		Lower: []float64{0, 0}, Upper: []float64{4, inf},
		RowLower: []float64{-inf, -inf}, RowUpper: []float64{12, 18},
	}
	solution, _, err := simplex.Solve(context.Background(), model, nil, simplex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.4g at %.4g, duals %.4g\n", solution.Status, solution.Objective, solution.Values, solution.Duals)
	// Output: optimal 36 at [2 6], duals [1.5 1]
}

// Column generation for cutting stock: cut rolls of width 100 into the pieces
// that are ordered, with as few rolls as possible. A column is a way to cut one
// roll, and the duals say which new way is worth adding.
func ExampleSolver() {
	const roll = 100
	widths, orders := []int{45, 36, 31, 14}, []float64{97, 610, 395, 211}
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}

	solver, err := simplex.NewSolver(&lp.Model{}, nil)
	check(err)
	addPattern := func(pieces []float64) {
		check(solver.AddColumns(simplex.Column{Cost: 1, Upper: math.Inf(1), Rows: []int{0, 1, 2, 3}, Values: pieces}))
	}
	for _, order := range orders {
		check(solver.AddRows(simplex.Row{Lower: order, Upper: math.Inf(1)}))
	}
	for i, width := range widths {
		pieces := make([]float64, len(widths))
		pieces[i] = float64(roll / width)
		addPattern(pieces)
	}

	for {
		solution, _, err := solver.Solve(context.Background(), simplex.Options{})
		check(err)
		pieces, worth := bestPattern(roll, widths, solution.Duals)
		if worth <= 1+1e-9 {
			fmt.Printf("%.2f rolls\n", solution.Objective)
			return
		}
		addPattern(pieces)
	}
	// Output: 452.25 rolls
}

// bestPattern fills a roll with the pieces of the greatest total price.
func bestPattern(roll int, widths []int, prices []float64) (pieces []float64, worth float64) {
	best, last := make([]float64, roll+1), make([]int, roll+1)
	for room := range best {
		for i, width := range widths {
			if width <= room && best[room-width]+prices[i] > best[room] {
				best[room], last[room] = best[room-width]+prices[i], i
			}
		}
	}
	pieces = make([]float64, len(widths))
	for room := roll; best[room] > 0; room -= widths[last[room]] {
		pieces[last[room]]++
	}
	return pieces, best[roll]
}
