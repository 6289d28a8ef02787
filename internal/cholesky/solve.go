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
		triangle, order := block.From(s, j).Data, min(strip, shape.width-j)
		for k := range order - 1 {
			l, known := (*[strip]float64)(triangle[k*strip:]), part[k]
			for i := k + 1; i < order; i++ {
				part[i] -= l[i] * known
			}
		}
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
		triangle, order := block.From(s, j).Data, min(strip, shape.width-j)
		for k := order - 2; k >= 0; k-- {
			l, sum := (*[strip]float64)(triangle[k*strip:]), part[k]
			for i := order - 1; i > k; i-- {
				sum -= l[i] * part[i]
			}
			part[k] = sum
		}
		if s > 0 {
			kernel.SubtractTransposedTimesVector(t[:j], block.From(s, 0), part[:])
		}
	}
	copy(own, t)
}
