package lp_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/cornerlp/corner"
	"github.com/cornerlp/corner/lp"
)

func ExampleBuilder() {
	inf := math.Inf(1)
	b := lp.Builder{Sense: lp.Maximize}
	rye := b.AddColumn("rye", 4, 0, 5)
	spelt := b.AddColumn("spelt", 3, 0, inf)
	oven := b.AddRow("oven", -inf, 12, rye.Times(2), spelt.Times(1))
	b.AddRow("flour", -inf, 12, rye.Times(1), spelt.Times(2))
	model, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}

	result, err := corner.Solve(context.Background(), model, corner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.4g, rye %.4g\n", result.Status, result.Objective, result.Value(rye))
	flour := lp.NewLookup(model).Row("flour")
	fmt.Printf("oven is worth %.4g and flour %.4g\n", result.Dual(oven), result.Dual(flour))
	// Output:
	// optimal 28, rye 4
	// oven is worth 1.667 and flour 0.6667
}

// This is: minimize cᵀx subject to Ax ≤ h and x ≥ 0.
func ExampleBuilder_AddMatrix() {
	c, h := []float64{-4, -3}, []float64{12, 12}
	a := mat.NewDense(2, 2, []float64{2, 1, 1, 2})

	var b lp.Builder
	b.AddMatrix(b.AddRows(nil, h), b.AddColumns(c, nil, nil), a)
	model, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	result, err := corner.Solve(context.Background(), model, corner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g\n", result.Values)
	// Output: [4 4]
}
