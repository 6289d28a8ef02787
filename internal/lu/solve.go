package lu

import (
	"math"

	"github.com/cornerlp/corner/internal/sparse"
)

// Solve replaces v, indexed by row, with B⁻¹v, indexed by position in the basis.
// Like all solves it needs v.Index to be valid, and leaves it so.
func (f *Factor) Solve(v *sparse.Vector) {
	f.solveLower(v)
	f.solveUpper(v)
}

// SolveEntering is Solve for the column that the next Update brings in.
func (f *Factor) SolveEntering(v *sparse.Vector) {
	f.solveLower(v)
	f.work.gather(&f.spike, f.slots())
	f.hasSpike = true
	f.solveUpper(v)
}

// SolveTransposed replaces v, indexed by position, with B⁻ᵀv, indexed by row.
func (f *Factor) SolveTransposed(v *sparse.Vector) {
	f.work.load(v, f.slotOfPosition)
	f.solveUpperTransposed()
	f.solveLowerTransposed(v)
}

// SolveLeaving sets v to row position of B⁻¹, and keeps what an Update of that
// position would otherwise have to compute.
func (f *Factor) SolveLeaving(v *sparse.Vector, position int) {
	v.Clear()
	f.findLeavingRow(position)
	f.solveLowerTransposed(v)
}

func (f *Factor) slots() int { return len(f.positionOfSlot) }

// findLeavingRow leaves a row of U⁻¹ in the workspace and in leavingRow.
func (f *Factor) findLeavingRow(position int) {
	w, slot := &f.work, f.slotOfPosition[position]
	w.x[slot] = 1
	mark(w.marks, slot)
	w.work = 0
	w.tiny = dropTolerance * min(1, math.Abs(f.upperRows.lines[slot].inverse))
	f.solveUpperTransposed()
	w.gather(&f.leavingRow, f.slots())
	f.leaving = position
}

// solveLower moves v to the workspace, and applies L⁻¹ and R.
func (f *Factor) solveLower(v *sparse.Vector) {
	w := &f.work
	w.load(v, f.slotOfRow)
	w.ascend(&f.lowerColumns, f.lowerFrom, f.dense.from)
	f.dense.solveLower(w)
	x := w.x
	for k, old := range f.retired {
		sum := x[old]
		x[old] = 0
		index, value := f.etas.vector(k)
		for t, i := range index {
			sum -= value[t] * x[i]
		}
		if sum != 0 {
			x[f.rows+k] = sum
			mark(w.marks, int32(f.rows+k))
		}
	}
	f.updateCost += float64(len(f.etas.index) + etaOverhead*len(f.retired))
}

func (f *Factor) solveUpper(v *sparse.Vector) {
	w, before := &f.work, f.work.work
	w.descend(&f.upperColumns, f.dense.to, f.slots(), v, f.positionOfSlot)
	f.dense.solveUpper(w, &f.upperColumns)
	w.descend(&f.upperColumns, 0, f.dense.to, v, f.positionOfSlot)
	f.chargeUpper(w.work - before)
}

func (f *Factor) solveUpperTransposed() {
	w, before := &f.work, f.work.work
	w.ascend(&f.upperRows, 0, f.dense.from)
	f.dense.solveUpperTransposed(w, &f.upperRows)
	w.ascend(&f.upperRows, f.dense.from, f.slots())
	f.chargeUpper(w.work - before)
}

// solveLowerTransposed applies Rᵀ and L⁻ᵀ to the workspace, and moves it to v.
func (f *Factor) solveLowerTransposed(v *sparse.Vector) {
	w := &f.work
	x, added := w.x, w.x[f.rows:f.slots()]
	work := len(added)
	for k := len(added) - 1; k >= 0; k-- {
		factor := added[k]
		if factor == 0 {
			continue
		}
		added[k], x[f.retired[k]] = 0, factor
		index, value := f.etas.vector(k)
		work += len(index)
		if w.work += len(index); w.dense() {
			subtract(x, index, value, factor)
		} else {
			mark(w.marks, f.retired[k])
			subtractMarking(x, w.marks, index, value, factor)
		}
	}
	w.unmarkFrom(f.rows)
	f.updateCost += float64(work)
	f.dense.solveLowerTransposed(w)
	w.descend(&f.lowerRows, 0, f.rows, v, f.positionOfSlot)
}
