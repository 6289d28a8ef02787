package warmstart

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/cornerlp/corner/internal/sparse"
	"github.com/cornerlp/corner/lp"
)

// reduction is a model's optimality conditions as a convex-hull problem, in
// units of primalUnit and dualUnit.
//
// Each variable that can move is anchor + sign·distance. The anchor is its
// lower bound, or else its upper; a free variable is two distances from 0. The
// distances come in the order boxed, one-sided, free. The unknowns (columns) are
//
//	distances | headroom of the boxed | multipliers of the anchors | of the boxed's upper bounds | y⁺ | y⁻ | s | τ
//
// and the equations (rows) are
//
//	[A −I]v = 0 | distance + headroom = width | reduced costs, by variable | gap | sum.
type reduction struct {
	model    *lp.Model
	a, byRow *sparse.Matrix

	variable       []int32   // of each distance
	sign           []float64 // of each distance
	boxed, bounded int       // how many distances are boxed, and how many are not free
	fixed          []bool    // by variable

	primalUnit, dualUnit float64
	// tau is τ's column: −b, −width and −c in their rows, and −M in the last.
	tau []float64
	// gapScale multiplies the gap row.
	gapScale float64

	headroomAt, multiplierAt, upperAt, plusAt, minusAt, slackAt, tauAt int
	boxRow, dualRow, gapRow, sumRow                                    int
}

func newReduction(m *lp.Model) *reduction {
	r := &reduction{model: m, a: (*sparse.Matrix)(&m.A)}
	r.byRow = r.a.Transpose()
	r.listDistances()

	r.headroomAt = len(r.variable)
	r.multiplierAt = r.headroomAt + r.boxed
	r.upperAt = r.multiplierAt + r.bounded
	r.plusAt = r.upperAt + r.boxed
	r.minusAt = r.plusAt + m.Rows()
	r.slackAt = r.minusAt + m.Rows()
	r.tauAt = r.slackAt + 1

	r.boxRow = m.Rows()
	r.dualRow = r.boxRow + r.boxed
	r.gapRow = r.dualRow + len(r.fixed)
	r.sumRow = r.gapRow + 1
	return r
}

func (r *reduction) listDistances() {
	variables := r.model.Columns() + r.model.Rows()
	r.fixed = make([]bool, variables)
	r.variable, r.sign = make([]int32, 0, variables), make([]float64, 0, variables)
	add := func(j int, sign float64) { r.variable, r.sign = append(r.variable, int32(j)), append(r.sign, sign) }
	for j := range variables {
		lower, upper := r.model.Bounds(j)
		if r.fixed[j] = lower >= upper; !r.fixed[j] && !math.IsInf(lower, 0) && !math.IsInf(upper, 0) {
			add(j, 1)
		}
	}
	r.boxed = len(r.variable)
	var free []int
	for j := range variables {
		switch lower, upper := r.model.Bounds(j); {
		case math.IsInf(lower, 0) && math.IsInf(upper, 0):
			free = append(free, j)
		case math.IsInf(upper, 0):
			add(j, 1)
		case math.IsInf(lower, 0):
			add(j, -1)
		}
	}
	r.bounded = len(r.variable)
	for _, j := range free {
		add(j, 1)
		add(j, -1)
	}
}

func (r *reduction) anchor(j int) float64 { return lp.AtLower.Value(r.model.Bounds(j)) }

// setData fills τ's column but for M, once the units are known.
func (r *reduction) setData() {
	r.tau = make([]float64, r.sumRow+1)
	for j, fixed := range r.fixed {
		r.addVariable(r.tau, r.anchor(j)/r.primalUnit, j)
		if j < r.a.Columns && !fixed {
			r.tau[r.dualRow+j] = -r.model.Sense.Sign() * r.model.Cost[j] / r.dualUnit
		}
	}
	for k, j := range r.variable[:r.boxed] {
		lower, upper := r.model.Bounds(int(j))
		r.tau[r.boxRow+k] = (lower - upper) / r.primalUnit
	}
	// The gap row is scaled to unit length, or it would drown the others.
	r.gapScale = 1 / max(1, norm(r.tau))
}

// addVariable adds alpha times column j of [A −I] to y.
func (r *reduction) addVariable(y []float64, alpha float64, j int) {
	if j >= r.a.Columns {
		y[j-r.a.Columns] -= alpha
	} else if alpha != 0 {
		r.a.AddColumn(y, alpha, j)
	}
}

func (r *reduction) products(out, residual []float64) {
	n := r.a.Columns
	box, dual, minusCost := residual[r.boxRow:r.dualRow], residual[r.dualRow:r.gapRow], r.tau[r.dualRow:]
	gap, sum := r.gapScale*residual[r.gapRow], residual[r.sumRow]
	for k, j := range r.variable {
		var product float64
		if int(j) < n {
			product = r.a.ColumnDot(int(j), residual) - minusCost[j]*gap
		} else {
			product = -residual[int(j)-n]
		}
		out[k] = r.sign[k]*product + sum
	}
	for k, j := range r.variable[:r.bounded] {
		out[r.multiplierAt+k] = r.sign[k]*dual[j] + sum
	}
	for k, j := range r.variable[:r.boxed] {
		out[k] += box[k]
		out[r.headroomAt+k] = box[k] + sum
		out[r.upperAt+k] = -dual[j] - r.tau[r.boxRow+k]*gap + sum
	}
	for i := range r.a.Rows {
		product := r.byRow.ColumnDot(i, dual) - dual[n+i] + r.tau[i]*gap
		out[r.plusAt+i], out[r.minusAt+i] = sum+product, sum-product
	}
	out[r.slackAt] = sum
	out[r.tauAt] = floats.Dot(r.tau, residual)
}

func (r *reduction) appendColumn(to *sparse.Matrix, column int) {
	switch {
	case column < r.headroomAt:
		r.appendDistance(to, column)
	case column < r.multiplierAt:
		put(to, r.boxRow+column-r.headroomAt, 1)
	case column < r.upperAt:
		k := column - r.multiplierAt
		put(to, r.dualRow+int(r.variable[k]), r.sign[k])
	case column < r.plusAt:
		k := column - r.upperAt
		put(to, r.dualRow+int(r.variable[k]), -1)
		put(to, r.gapRow, -r.tau[r.boxRow+k]*r.gapScale)
	case column < r.minusAt:
		r.appendDual(to, column-r.plusAt, 1)
	case column < r.slackAt:
		r.appendDual(to, column-r.minusAt, -1)
	case column == r.tauAt:
		for i, value := range r.tau {
			put(to, i, value)
		}
		return
	}
	put(to, r.sumRow, 1)
}

func (r *reduction) appendDistance(to *sparse.Matrix, k int) {
	j, sign := int(r.variable[k]), r.sign[k]
	if j < r.a.Columns {
		rows, values := r.a.Column(j)
		for at, i := range rows {
			put(to, int(i), sign*values[at])
		}
		put(to, r.gapRow, -sign*r.tau[r.dualRow+j]*r.gapScale)
	} else {
		put(to, j-r.a.Columns, -sign)
	}
	if k < r.boxed {
		put(to, r.boxRow+k, 1)
	}
}

func (r *reduction) appendDual(to *sparse.Matrix, i int, sign float64) {
	columns, values := r.byRow.Column(i)
	for at, j := range columns {
		if !r.fixed[j] {
			put(to, r.dualRow+int(j), sign*values[at])
		}
	}
	if j := r.a.Columns + i; !r.fixed[j] {
		put(to, r.dualRow+j, -sign)
	}
	put(to, r.gapRow, sign*r.tau[i]*r.gapScale)
}

func put(to *sparse.Matrix, row int, value float64) {
	if value != 0 {
		to.Index, to.Value = append(to.Index, int32(row)), append(to.Value, value)
	}
}
