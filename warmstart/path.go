package warmstart

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

const (
	// pathTolerance is the papers' bound on the duality gap. Here it is relative
	// to the squared residual, which is often below 1e-12 itself.
	pathTolerance = 1e-12
	// pathSteps is several times what a solve takes.
	pathSteps = 80
	// pathDamping is the share of the way to the boundary that a step goes.
	pathDamping = 0.995
	// leastCentring is the share of the gap that is aimed at after a full step.
	leastCentring = 0.01
	// vanishing is more than the path leaves of a weight whose optimum is 0.
	vanishing = 1e-9
)

// pathFollower minimizes ½λᵀGλ over eᵀλ = 1, λ ≥ 0 for a small Gram matrix G,
// by a feasible primal-dual path-following method on
//
//	Gλ + τe − μ = 0,   eᵀλ = 1,   λᵢμᵢ = 0.
type pathFollower struct {
	factor               []float64
	mu, dLambda, dMu, ve []float64
}

func newPathFollower(order int) *pathFollower {
	vector := func() []float64 { return make([]float64, order) }
	return &pathFollower{factor: make([]float64, order*order), mu: vector(), dLambda: vector(), dMu: vector(), ve: vector()}
}

// solve sets lambda, whose length is the order of G. It is a convex
// combination however the iteration ends. scale is the objective's size.
func (f *pathFollower) solve(lambda, gram []float64, stride int, scale float64) {
	n := len(lambda)
	f.mu, f.dLambda, f.dMu, f.ve = f.mu[:n], f.dLambda[:n], f.dMu[:n], f.ve[:n]
	for i := range lambda {
		lambda[i] = 1 / float64(n)
	}
	for i := range f.mu {
		f.mu[i] = floats.Dot(gram[i*stride:][:n], lambda)
	}
	floats.AddConst(1-floats.Min(f.mu), f.mu)

	step := 1.0
	for range pathSteps {
		gap := floats.Dot(lambda, f.mu)
		centring := max(leastCentring, (1-step)*(1-step))
		if gap <= pathTolerance*scale || !f.direction(lambda, gram, stride, centring*gap/float64(n)) {
			break
		}
		step = min(dampedStep(lambda, f.dLambda), dampedStep(f.mu, f.dMu))
		floats.AddScaled(lambda, step, f.dLambda)
		floats.AddScaled(f.mu, step, f.dMu)
	}
	// A weight that is left at rounding level would be chosen for reduction again.
	for i, l := range lambda {
		if l < min(vanishing, f.mu[i]) {
			lambda[i] = 0
		}
	}
	floats.Scale(1/floats.Sum(lambda), lambda)
}

// direction is Newton's towards λᵢμᵢ = target. It fails once G + Λ⁻¹U is
// singular to rounding, which dependent columns make it near the solution.
func (f *pathFollower) direction(lambda, gram []float64, stride int, target float64) bool {
	n := len(lambda)
	for i, l := range lambda {
		copy(f.factor[i*n:][:n], gram[i*stride:])
		f.factor[i*n+i] += f.mu[i] / l
		f.dLambda[i], f.ve[i] = target/l-f.mu[i], 1
	}
	upper, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: f.factor[:n*n]})
	if !ok {
		return false
	}
	for _, data := range [][]float64{f.dLambda, f.ve} {
		v := blas64.Vector{N: n, Inc: 1, Data: data}
		blas64.Trsv(blas.Trans, upper, v)
		blas64.Trsv(blas.NoTrans, upper, v)
	}
	dTau := floats.Sum(f.dLambda) / floats.Sum(f.ve)
	floats.AddScaled(f.dLambda, -dTau, f.ve)
	for i, l := range lambda {
		f.dMu[i] = (target-f.mu[i]*f.dLambda[i])/l - f.mu[i]
	}
	return !floats.HasNaN(f.dMu)
}

// dampedStep is the longest step up to 1 that keeps v safely positive.
func dampedStep(v, direction []float64) float64 {
	step := 1.0
	for i, d := range direction {
		if d < 0 {
			step = min(step, -pathDamping*v[i]/d)
		}
	}
	return step
}
