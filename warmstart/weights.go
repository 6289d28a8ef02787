package warmstart

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/cornerlp/corner/lp"
)

// unknowns returns the reduction's unknowns at p, in the model's units and
// with negative parts cut off. s and τ are left out.
func (r *reduction) unknowns(p *lp.Point) []float64 {
	u := make([]float64, r.slackAt)
	for k, j := range r.variable {
		u[k] = max(0, r.sign[k]*(p.Values[j]-r.anchor(int(j))))
	}
	for k, j := range r.variable[:r.bounded] {
		u[r.multiplierAt+k] = max(0, r.multipliers(p, k)[j])
	}
	for k, j := range r.variable[:r.boxed] {
		lower, upper := r.model.Bounds(int(j))
		u[k] = min(u[k], upper-lower)
		u[r.headroomAt+k] = upper - lower - u[k]
		u[r.upperAt+k] = max(0, p.UpperDuals[j])
	}
	for i, y := range p.Duals {
		u[r.plusAt+i], u[r.minusAt+i] = max(0, y), max(0, -y)
	}
	return u
}

// multipliers is the slice of p that holds the multiplier of distance k's anchor.
func (r *reduction) multipliers(p *lp.Point, k int) []float64 {
	if r.sign[k] > 0 {
		return p.LowerDuals
	}
	return p.UpperDuals
}

// begin returns the search that starts from the given unknowns.
func (r *reduction) begin(unknowns []float64) *search {
	u := append(append(make([]float64, 0, r.tauAt+1), unknowns...), 0, 1)
	r.primalUnit, r.dualUnit = normalize(u[:r.multiplierAt]), normalize(u[r.multiplierAt:r.slackAt])
	r.setData()
	sum := floats.Sum(u[:r.slackAt])
	u[r.slackAt], r.tau[r.sumRow] = sum+1, -(2*sum + 1)

	residual, inverseNorm := r.combine(u), r.squaredLengths()
	for j, squared := range inverseNorm {
		length := math.Sqrt(squared)
		inverseNorm[j], u[j] = 1/length, u[j]*length
	}
	return newSearch(r, inverseNorm, u, residual)
}

// normalize scales v to unit length, unless it is zero, and returns the divisor.
func normalize(v []float64) float64 {
	length := norm(v)
	if !usableDivisor(length) {
		return 1
	}
	floats.Scale(1/length, v)
	return length
}

// change returns how far s has moved the unknowns from start, or nil if its
// weights stand for no finite point.
func (r *reduction) change(s *search, start []float64) []float64 {
	tau := s.weights[r.tauAt] * s.inverseNorm[r.tauAt]
	u := floats.MulTo(make([]float64, r.slackAt), s.weights[:r.slackAt], s.inverseNorm[:r.slackAt])
	floats.Scale(r.primalUnit/tau, u[:r.multiplierAt])
	floats.Scale(r.dualUnit/tau, u[r.multiplierAt:])
	for k := range r.boxed {
		// A point has no place for the error in distance + headroom = width.
		if total := u[k] + u[r.headroomAt+k]; total > 0 {
			u[k] *= (start[k] + start[r.headroomAt+k]) / total
		}
	}
	floats.Sub(u, start)
	if !(norm(u) <= math.MaxFloat64) {
		return nil
	}
	return u
}

// moved returns p plus a share of a change of the unknowns.
func (r *reduction) moved(p *lp.Point, share float64, change []float64) *lp.Point {
	q := p.Clone()
	for k, j := range r.variable {
		q.Values[j] += share * r.sign[k] * change[k]
	}
	for k, j := range r.variable[:r.bounded] {
		r.multipliers(q, k)[j] += share * change[r.multiplierAt+k]
	}
	for k, j := range r.variable[:r.boxed] {
		q.UpperDuals[j] += share * change[r.upperAt+k]
	}
	for i := range q.Duals {
		q.Duals[i] += share * (change[r.plusAt+i] - change[r.minusAt+i])
	}
	return q
}

// productRange returns the least and the greatest product of the distance to a
// bound with its multiplier.
func (r *reduction) productRange(p *lp.Point) (least, greatest float64) {
	least = math.Inf(1)
	include := func(product float64) { least, greatest = min(least, product), max(greatest, product) }
	for k, j := range r.variable[:r.bounded] {
		include(r.sign[k] * (p.Values[j] - r.anchor(int(j))) * r.multipliers(p, k)[j])
	}
	for _, j := range r.variable[:r.boxed] {
		_, upper := r.model.Bounds(int(j))
		include((upper - p.Values[j]) * p.UpperDuals[j])
	}
	return least, greatest
}
