package corner

import (
	"cmp"
	"math"
	"slices"

	"github.com/cornerlp/corner/lp"
)

// guessBasis makes basic the variables that point holds furthest from their
// bounds, relative to their multipliers. It costs only a sort, and may be
// singular, which simplex repairs.
func guessBasis(m *lp.Model, point *lp.Point) *lp.Basis {
	type candidate struct {
		variable int
		freedom  float64
	}
	basis := lp.SlackBasis(m)
	candidates := make([]candidate, len(point.Values))
	for j, value := range point.Values {
		lower, upper := m.Bounds(j)
		state := lp.AtLower
		if upper-value < value-lower {
			state = lp.AtUpper
		}
		basis.SetState(j, state.Nearest(lower, upper))
		multiplier := max(point.LowerDuals[j], point.UpperDuals[j], math.SmallestNonzeroFloat64)
		candidates[j] = candidate{j, max(min(value-lower, upper-value), 0) / multiplier}
	}
	// Among equals, rows come first: they cannot depend on one another.
	slices.SortFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.freedom, a.freedom), b.variable-a.variable)
	})
	for _, c := range candidates[:m.Rows()] {
		basis.SetState(c.variable, lp.Basic)
	}
	return basis
}

// pointAt is as much of an interior point as guessBasis needs.
func pointAt(s *lp.Solution) *lp.Point {
	multipliers := slices.Concat(s.ReducedCosts, s.Duals)
	for j, multiplier := range multipliers {
		multipliers[j] = math.Abs(multiplier)
	}
	return &lp.Point{Values: slices.Concat(s.Values, s.Activities), LowerDuals: multipliers, UpperDuals: multipliers}
}
