package order

import (
	"context"
	"fmt"

	"github.com/cornerlp/corner/internal/sparse"
)

// Method names a way of ordering. The empty Method is Auto.
type Method string

// The methods.
const (
	Auto       Method = "auto"
	MinDegree  Method = "min-degree"
	MinFill    Method = "min-fill"
	Dissection Method = "dissection"
)

// Result is an order and the factor that it gives.
type Result struct {
	Perm     []int32 // Perm[k] is the column eliminated k-th
	Method   Method  // the one that gave Perm; never Auto
	Nonzeros int64   // of the factor, with its diagonal
	Flops    float64 // of one factorization
}

// Compute orders the symmetric matrix whose lower triangle has the given
// pattern, on up to the given number of threads. It fails only for an unknown
// method or a done context.
func Compute(ctx context.Context, lower *sparse.Matrix, method Method, threads int) (Result, error) {
	g := newGraph(lower)
	switch method {
	case MinDegree, Auto, "":
		return greedyResult(ctx, g, MinDegree, byDegree, nil)
	case MinFill:
		return greedyResult(ctx, g, MinFill, byFill, nil)
	}
	return Result{}, fmt.Errorf("unknown ordering %q", method)
}

func greedyResult(ctx context.Context, g *graph, method Method, score rule, stage []int32) (Result, error) {
	perm, err := greedy(ctx, g, score, stage)
	if err != nil {
		return Result{}, err
	}
	tree := newTree(g, perm)
	nonzeros, flops := tree.Size()
	return Result{Perm: tree.Perm, Method: method, Nonzeros: nonzeros, Flops: flops}, nil
}
