package ipm

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/cornerlp/corner/internal/kkt"
)

const (
	// tolerance bounds the relative residuals and gap of a converged point. At
	// this accuracy crossover can tell which variables belong at a bound.
	tolerance = 1e-8
	// termWeight lets the terms of a sum count towards its scale, so that the
	// tolerance never asks for more than 1e-13 of them: their rounding.
	termWeight = 1e-5
	// maxAllowance bounds what that adds to a residual's scale, or a diverging
	// iterate would excuse any residual.
	maxAllowance = 100
)

// measures describes an iterate. Objectives are those that are minimized.
type measures struct {
	primalObjective, dualObjective float64
	// The residuals and sizes are largest magnitudes.
	primalResidual, dualResidual float64
	primalSize, dualSize         float64
	// The errors are the residuals over the scales.
	primalScale, dualScale float64
	primalError, dualError float64
	// mu is the mean product of the pairs. Their sum, like the gap, is relative
	// to the objective.
	mu, complementarity, gap float64
}

// merit is at most the tolerance at a converged point.
func (m *measures) merit() float64 {
	return max(m.primalError, m.dualError, m.complementarity, m.gap)
}

func withRounding(scale, size float64) float64 {
	return scale + min(termWeight*size, maxAllowance*scale)
}

// pairs is the number of complementary pairs, or 1 if there is none.
func (f *form) pairs() float64 { return float64(max(f.size()-f.free, 1)) }

// measure sets the residuals and p.now.
func (p *path) measure() {
	f, at, now, n := p.form, p.at, &p.now, p.form.a.Columns
	copy(p.rowResidual, f.b)
	for j, x := range at.x[:n] {
		rows, values := f.a.Column(j)
		values = values[:len(rows)]
		sum := f.c[j] - at.z[j]
		for k, i := range rows {
			sum -= values[k] * at.y[i]
			p.rowResidual[i] -= values[k] * x
		}
		p.dualResidual[j] = sum
	}
	now.primalObjective = f.constant + floats.Dot(f.c, at.x[:n])
	now.dualObjective = f.constant
	terms := math.Abs(f.constant)
	for i, b := range f.b {
		now.dualObjective += b * at.y[i]
		terms += math.Abs(b * at.y[i])
	}
	for k, side := range f.sides {
		p.dualResidual[side.column] += float64(side.sign) * at.z[n+k]
		now.dualObjective -= side.limit * at.z[n+k]
	}
	now.primalResidual, now.dualResidual = kkt.Norm(p.rowResidual), kkt.Norm(p.dualResidual)
	now.primalSize, now.dualSize = kkt.Norm(at.x[:n]), kkt.Norm(at.y)
	now.primalScale, now.dualScale = withRounding(f.primalScale, now.primalSize), withRounding(f.dualScale, now.dualSize)
	now.primalError, now.dualError = now.primalResidual/now.primalScale, now.dualResidual/now.dualScale

	products, scale := floats.Dot(at.x, at.z), 1+math.Abs(now.primalObjective)+termWeight*terms
	now.mu, now.complementarity = products/f.pairs(), products/scale
	now.gap = math.Abs(now.primalObjective-now.dualObjective) / (scale + termWeight*now.primalSize*now.dualSize)
}
