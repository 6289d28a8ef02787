package simplex

import (
	"math"
	"slices"

	"github.com/cornerlp/corner/lp"
)

// hugeBound is the size from which a bound most likely stands for none. A
// variable on such a bound leaves the others hardly any digits.
const hugeBound = 1e10

// withoutHugeBounds returns m without the huge bounds of its columns and its
// ranged rows, or nil if it has none. A cold solve takes that model first, so
// that it visits these bounds only if it must.
func withoutHugeBounds(m *lp.Model) *lp.Model {
	var relaxed *lp.Model
	for j := range m.Columns() + m.Rows() {
		lower, upper := m.Bounds(j)
		hugeLower, hugeUpper := lower <= -hugeBound && finite(lower), upper >= hugeBound && finite(upper)
		i := j - m.Columns()
		if !hugeLower && !hugeUpper || lower >= upper || i >= 0 && (!finite(lower) || !finite(upper)) {
			continue
		}
		if relaxed == nil {
			relaxed = withOwnBounds(m)
		}
		if hugeLower {
			lower = math.Inf(-1)
		}
		if hugeUpper {
			upper = math.Inf(1)
		}
		if i >= 0 {
			relaxed.RowLower[i], relaxed.RowUpper[i] = lower, upper
		} else {
			relaxed.Lower[j], relaxed.Upper[j] = lower, upper
		}
	}
	return relaxed
}

func withOwnBounds(m *lp.Model) *lp.Model {
	c := *m
	c.Lower, c.Upper = slices.Clone(m.Lower), slices.Clone(m.Upper)
	c.RowLower, c.RowUpper = slices.Clone(m.RowLower), slices.Clone(m.RowUpper)
	return &c
}
