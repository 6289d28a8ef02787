package cholesky

import "github.com/cornerlp/corner/internal/kernel"

// Solve replaces x by the solution of L·D·Lᵀ·y = x, in the matrix's own order.
// The unknown of a replaced pivot is zero.
func (f *Factor) Solve(x []float64) {
	y := f.permuted
	for k, j := range f.perm {
		y[k] = x[j]
	}
	f.forwardSingles(y)
	for p := range f.panels {
		f.forwardPanel(p, y)
	}
	for p := len(f.panels) - 1; p >= 0; p-- {
		f.backwardPanel(p, y)
	}
	f.backwardSingles(y)
	for k, j := range f.perm {
		x[j] = y[k]
	}
}

func (f *Factor) forwardSingles(y []float64) {
	rows, values := f.singleRows, f.singleValues[:len(f.singleRows)]
	k := 0
	for j, end := range f.start[1:] {
		for yj := y[j]; k < end; k++ {
			y[rows[k]] -= yj * values[k]
		}
	}
}

func (f *Factor) backwardSingles(y []float64) {
	rows, values := f.singleRows, f.singleValues[:len(f.singleRows)]
	k := len(rows) - 1
	for j := f.singles - 1; j >= 0; j-- {
		// Going up the column leaves the most recently computed unknown for last.
		sum := y[j] * f.inverse[j]
		for first := f.start[j]; k >= first; k-- {
			sum -= values[k] * y[rows[k]]
		}
		y[j] = sum
	}
}

func (f *Factor) forwardPanel(p int, y []float64) {
	shape, block := &f.panels[p], f.blocks[p]
	own, top := y[shape.first:][:shape.width], shape.diagonalStrips()
	t := f.gathered[:shape.strips()*strip]
	clear(t[copy(t, own):])
	for s := range top {
		j := s * strip
		part := (*[strip]float64)(t[j:])
		if s > 0 {
			kernel.SubtractTimesVector(part[:], block.From(s, 0), t[:j])
		}
		forwardTriangle(part, f.triangle(block.From(s, j).Data, shape.width-j))
	}
	copy(own, t)
	if shape.below > 0 {
		below := t[top*strip:]
		kernel.SubtractTimesVector(below, block.From(top, 0), own)
		for k, i := range f.panelRows[p] {
			y[i] += below[k]
		}
	}
}

func (f *Factor) backwardPanel(p int, y []float64) {
	shape, block := &f.panels[p], f.blocks[p]
	own, top := y[shape.first:][:shape.width], shape.diagonalStrips()
	t := f.gathered[:shape.strips()*strip]
	clear(t)
	for j, inverse := range f.inverse[shape.first:][:shape.width] {
		t[j] = own[j] * inverse
	}
	if shape.below > 0 {
		below := t[top*strip:]
		for k, i := range f.panelRows[p] {
			below[k] = y[i]
		}
		kernel.SubtractTransposedTimesVector(t[:shape.width], block.From(top, 0), below)
	}
	for s := top - 1; s >= 0; s-- {
		j := s * strip
		part := (*[strip]float64)(t[j:])
		backwardTriangle(part, f.triangle(block.From(s, j).Data, shape.width-j))
		if s > 0 {
			kernel.SubtractTransposedTimesVector(t[:j], block.From(s, 0), part[:])
		}
	}
	copy(own, t)
}

// triangle returns the first order columns of a strip as a square, with zeros for those that are missing.
func (f *Factor) triangle(columns []float64, order int) *[strip * strip]float64 {
	if order >= strip {
		return (*[strip * strip]float64)(columns)
	}
	clear(f.padded[copy(f.padded[:], columns[:order*strip]):])
	return &f.padded
}

// forwardTriangle solves with the unit lower triangle of l. Written out, the unknowns stay in registers.
func forwardTriangle(x *[strip]float64, l *[strip * strip]float64) {
	x0 := x[0]
	x1 := x[1] - l[1]*x0
	x2 := x[2] - l[2]*x0 - l[10]*x1
	x3 := x[3] - l[3]*x0 - l[11]*x1 - l[19]*x2
	x4 := x[4] - l[4]*x0 - l[12]*x1 - l[20]*x2 - l[28]*x3
	x5 := x[5] - l[5]*x0 - l[13]*x1 - l[21]*x2 - l[29]*x3 - l[37]*x4
	x6 := x[6] - l[6]*x0 - l[14]*x1 - l[22]*x2 - l[30]*x3 - l[38]*x4 - l[46]*x5
	x7 := x[7] - l[7]*x0 - l[15]*x1 - l[23]*x2 - l[31]*x3 - l[39]*x4 - l[47]*x5 - l[55]*x6
	x[1], x[2], x[3], x[4], x[5], x[6], x[7] = x1, x2, x3, x4, x5, x6, x7
}

// backwardTriangle solves with the transpose of that triangle.
func backwardTriangle(x *[strip]float64, l *[strip * strip]float64) {
	x7 := x[7]
	x6 := x[6] - l[55]*x7
	x5 := x[5] - l[47]*x7 - l[46]*x6
	x4 := x[4] - l[39]*x7 - l[38]*x6 - l[37]*x5
	x3 := x[3] - l[31]*x7 - l[30]*x6 - l[29]*x5 - l[28]*x4
	x2 := x[2] - l[23]*x7 - l[22]*x6 - l[21]*x5 - l[20]*x4 - l[19]*x3
	x1 := x[1] - l[15]*x7 - l[14]*x6 - l[13]*x5 - l[12]*x4 - l[11]*x3 - l[10]*x2
	x0 := x[0] - l[7]*x7 - l[6]*x6 - l[5]*x5 - l[4]*x4 - l[3]*x3 - l[2]*x2 - l[1]*x1
	x[0], x[1], x[2], x[3], x[4], x[5], x[6] = x0, x1, x2, x3, x4, x5, x6
}
