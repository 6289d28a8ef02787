package corner

import (
	"fmt"
	"math"
	"strings"

	"github.com/cornerlp/corner/ipm"
	"github.com/cornerlp/corner/lp"
)

// candidate is a possible start, and the stage that left it.
type candidate struct {
	name  string
	point *lp.Point
}

// bestStart centres the candidates in place, and returns the one with the least
// complementarity gap. Centring shifts a point by as much as it is wrong, so the
// gap measures its infeasibility too, and the iterations go with its logarithm.
func (r *run) bestStart(m *lp.Model, solver *ipm.Solver, candidates []candidate) *lp.Point {
	best, least := candidates[0], math.Inf(1)
	scores := make([]string, len(candidates))
	for k, c := range candidates {
		solver.Centre(c.point)
		gap := complementarityGap(m, c.point)
		scores[k] = fmt.Sprintf("%.4g (%s)", gap, c.name)
		if gap < least {
			best, least = c, gap
		}
	}
	r.trace().Notef(lp.PhaseWarmStart, "start", "%s wins; the gaps after centring are %s", best.name, strings.Join(scores, ", "))
	return best.point
}

// complementarityGap sums each distance to a bound times its multiplier. It is
// infinite for a point that is not interior.
func complementarityGap(m *lp.Model, p *lp.Point) (gap float64) {
	add := func(distance, multiplier float64) {
		if math.IsInf(distance, 1) {
			return
		}
		if gap += distance * multiplier; !(distance > 0 && multiplier > 0) {
			gap = math.Inf(1)
		}
	}
	for j, value := range p.Values {
		if lower, upper := m.Bounds(j); lower < upper {
			add(value-lower, p.LowerDuals[j])
			add(upper-value, p.UpperDuals[j])
		}
	}
	return gap
}
