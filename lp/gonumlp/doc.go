// Package gonumlp stands in for gonum.org/v1/gonum/optimize/convex/lp. A program
// changes one import,
//
//	import lp "github.com/cornerlp/corner/lp/gonumlp"
//
// and its calls go to Corner's sparse dual simplex. That also solves what gonum
// refuses or panics on: dependent or zero rows, more rows than columns, zero
// columns, and an initial basis that is infeasible or singular.
package gonumlp
