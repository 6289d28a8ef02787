package corner

import (
	"fmt"
	"math"

	"github.com/cornerlp/corner/ipm"
	"github.com/cornerlp/corner/lp"
)

// contest keeps the best of the candidate starts.
type contest struct {
	model  *lp.Model
	solver *ipm.Solver

	best    *lp.Point
	winner  string
	bestGap float64
	scores  []string
}

// enter centres a copy of a candidate and scores it by its complementarity gap.
// Centring shifts a point by as much as it is wrong, so the gap measures its
// infeasibility too, and the iterations go with the gap's logarithm.
func (c *contest) enter(name string, candidate *lp.Point) {
	centred := candidate.Clone()
	c.solver.Centre(centred)
	gap := complementarityGap(c.model, centred)
	c.scores = append(c.scores, fmt.Sprintf("%.4g (%s)", gap, name))
	if c.best == nil || gap < c.bestGap {
		c.best, c.winner, c.bestGap = centred, name, gap
	}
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
