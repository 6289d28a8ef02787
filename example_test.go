package corner_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/cornerlp/corner"
	"github.com/cornerlp/corner/crossover"
	"github.com/cornerlp/corner/ipm"
	"github.com/cornerlp/corner/lp"
	"github.com/cornerlp/corner/phase1"
	"github.com/cornerlp/corner/simplex"
	"github.com/cornerlp/corner/warmstart"
)

func Example() {
	b := lp.Builder{Sense: lp.Maximize}
	tables := b.AddColumn("tables", 70, 0, math.Inf(1))
	chairs := b.AddColumn("chairs", 30, 0, 12)
	wood := b.AddRow("wood", math.Inf(-1), 48, tables.Times(6), chairs.Times(2))
	model, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}

	result, err := corner.Solve(context.Background(), model, corner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.0f: %.0f tables, wood is worth %.2f\n", result.Status, result.Objective, result.Value(tables), result.Dual(wood))
	// Output: optimal 640: 4 tables, wood is worth 11.67
}

func ExampleSolve_fromABasis() {
	ctx := context.Background()
	model, err := corner.ReadFile("testdata/bakery.mps")
	if err != nil {
		log.Fatal(err)
	}
	first, err := corner.Solve(ctx, model, corner.Options{})
	if err != nil {
		log.Fatal(err)
	}

	changed := model.Clone()
	changed.RowUpper[lp.NewLookup(model).Row("flour")] = 230
	again, err := corner.Solve(ctx, changed, corner.Options{Basis: first.Basis})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f, then %.2f after %d pivot\n", first.Objective, again.Objective, again.Iterations(lp.PhaseSimplex))
	// Output: 964.65, then 1009.01 after 1 pivot
}

// The stages of the hybrid method, composed by hand and without error checks.
func Example_stages() {
	ctx := context.Background()
	model, _ := corner.ReadFile("testdata/bakery.mps")

	interior, _ := ipm.New(ctx, model, ipm.Options{})
	start, _ := interior.LeastSquares(ctx)
	start, _, _ = phase1.Search(ctx, model, start, interior, phase1.Options{})
	start, _, _ = warmstart.Adjust(ctx, model, start, warmstart.Options{})
	interior.Centre(start)
	point, run, _ := interior.Run(ctx, start)
	basis, _, _ := crossover.Run(ctx, model, point, crossover.Options{})
	solution, finish, _ := simplex.Solve(ctx, model, basis, simplex.Options{})

	fmt.Printf("ipm %s; %s at %.2f after %d pivots\n", run.Reason, solution.Status, solution.Objective, finish.Iterations)
	// Output: ipm converged; optimal at 964.65 after 0 pivots
}

func ExampleSolve_exact() {
	ctx := context.Background()
	model, err := corner.ReadFile("testdata/bakery.mps")
	if err != nil {
		log.Fatal(err)
	}
	result, err := corner.Solve(ctx, model, corner.Options{Exact: true})
	if err == nil && result.Exact.Verified && result.Status == lp.Optimal {
		fmt.Println(result.Exact.Objective) // a *big.Rat
	}
	// Output: 19293/20
}
