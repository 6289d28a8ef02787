package ipm

import (
	"errors"
	"fmt"
	"math"

	"github.com/cornerlp/corner/lp"
)

// iterate is a point of a form, or a direction from one. x has the columns and
// then the slacks of the side bounds; z has their multipliers, and 0 for a free
// column. So the complementary pairs are those of x[free:] and z[free:].
type iterate struct {
	x, y, z []float64
}

func (f *form) newIterate() *iterate {
	return &iterate{make([]float64, f.size()), make([]float64, len(f.rows)), make([]float64, f.size())}
}

func (it *iterate) copyFrom(other *iterate) {
	copy(it.x, other.x)
	copy(it.y, other.y)
	copy(it.z, other.z)
}

// interior reports whether every pair is positive and finite.
func (f *form) interior(it *iterate) bool {
	for j := f.free; j < len(it.x); j++ {
		if !(it.x[j] > 0 && it.z[j] > 0) || math.IsInf(it.x[j]*it.z[j], 0) {
			return false
		}
	}
	return true
}

// loadInterior is load for a point from outside, which must be interior.
func (f *form) loadInterior(it *iterate, p *lp.Point) error {
	rows := f.model.Rows()
	variables := f.model.Columns() + rows
	if len(p.Values) != variables || len(p.LowerDuals) != variables || len(p.UpperDuals) != variables || len(p.Duals) != rows {
		return fmt.Errorf("ipm: the point does not have %d variables and %d duals", variables, rows)
	}
	if f.load(it, p); !f.interior(it) {
		return errors.New("ipm: the point is not interior")
	}
	return nil
}

// boundDuals returns the multipliers of the bounds that stop a variable from
// moving in the given direction.
func boundDuals(p *lp.Point, direction float32) []float64 {
	if direction > 0 {
		return p.UpperDuals
	}
	return p.LowerDuals
}

// load sets it to p.
func (f *form) load(it *iterate, p *lp.Point) {
	for j, c := range f.columns {
		it.x[j], it.z[j] = float64(c.sign)*(p.Values[c.variable]-c.origin), 0
		if j >= f.free {
			it.z[j] = boundDuals(p, -c.sign)[c.variable]
		}
	}
	for k, s := range f.sides {
		c, at := f.columns[s.column], len(f.columns)+k
		it.x[at] = s.limit - float64(s.sign)*it.x[s.column]
		it.z[at] = boundDuals(p, s.sign*c.sign)[c.variable]
	}
	for i, row := range f.rows {
		it.y[i] = p.Duals[row]
	}
}

// store sets p to it.
func (f *form) store(p *lp.Point, it *iterate) {
	clear(p.Duals)
	clear(p.LowerDuals)
	clear(p.UpperDuals)
	for i, row := range f.rows {
		p.Duals[row] = it.y[i]
	}
	for j, c := range f.columns {
		p.Values[c.variable] = c.origin + float64(c.sign)*it.x[j]
		boundDuals(p, -c.sign)[c.variable] = it.z[j]
	}
	for k, s := range f.sides {
		c := f.columns[s.column]
		boundDuals(p, s.sign*c.sign)[c.variable] = it.z[len(f.columns)+k]
	}
	f.fixValues(p.Values)
	f.fillFreeRows(p.Values)
	f.fillFixedDuals(p)
}

// point returns it as a point of the model.
func (f *form) point(it *iterate) *lp.Point {
	p := lp.NewPoint(f.model)
	f.store(p, it)
	return p
}

// fillFreeRows gives the free rows their activities.
func (f *form) fillFreeRows(values []float64) {
	m := f.model
	if len(f.rows) == m.Rows() {
		return
	}
	activities := make([]float64, m.Rows())
	f.modelMatrix().AddProduct(activities, 1, values)
	for row, activity := range activities {
		if isFree(m.RowLower[row], m.RowUpper[row]) {
			values[m.Columns()+row] = activity
		}
	}
}

// fillFixedDuals gives each fixed variable its reduced cost, at the bound that fits its sign.
func (f *form) fillFixedDuals(p *lp.Point) {
	m := f.model
	for variable := range p.Values {
		if lower, upper := m.Bounds(variable); lower < upper {
			continue
		}
		var reduced float64
		if row := variable - m.Columns(); row >= 0 {
			reduced = p.Duals[row]
		} else {
			reduced = m.Sense.Sign()*m.Cost[variable] - f.modelMatrix().ColumnDot(variable, p.Duals)
		}
		p.LowerDuals[variable], p.UpperDuals[variable] = max(reduced, 0), max(-reduced, 0)
	}
}
