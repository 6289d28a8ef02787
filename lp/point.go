package lp

import "slices"

// Point is a primal-dual iterate, which need be neither feasible nor a corner.
//
// Its duals belong to the objective that is minimized, Sense.Sign()·c. At an
// optimum [A −I]·Values = 0, and the reduced costs that Duals implies equal
// LowerDuals − UpperDuals.
type Point struct {
	// Values has the n columns and then the m row activities.
	Values []float64
	// Duals has an entry for each row.
	Duals []float64
	// LowerDuals and UpperDuals are the multipliers of the n+m variables'
	// bounds: 0 for a missing bound, and otherwise positive at an interior point.
	LowerDuals, UpperDuals []float64
}

// NewPoint returns the zero point of m's size.
func NewPoint(m *Model) *Point {
	variables := m.Columns() + m.Rows()
	return &Point{
		Values:     make([]float64, variables),
		Duals:      make([]float64, m.Rows()),
		LowerDuals: make([]float64, variables),
		UpperDuals: make([]float64, variables),
	}
}

// Clone returns a copy that shares no memory with p.
func (p *Point) Clone() *Point {
	return &Point{slices.Clone(p.Values), slices.Clone(p.Duals), slices.Clone(p.LowerDuals), slices.Clone(p.UpperDuals)}
}
