package lp

import "math"

// Lookup finds the columns and rows of a model by name. An unknown name gives
// the handle -1, for which a [Solution] has NaN.
type Lookup struct {
	columns map[string]Column
	rows    map[string]Row
}

// NewLookup indexes the names that m has now.
func NewLookup(m *Model) *Lookup {
	l := &Lookup{make(map[string]Column, m.Columns()), make(map[string]Row, m.Rows())}
	for j := range m.Columns() {
		l.columns[m.ColumnName(j)] = Column(j)
	}
	for i := range m.Rows() {
		l.rows[m.RowName(i)] = Row(i)
	}
	return l
}

// Column returns the column with this name, or -1.
func (l *Lookup) Column(name string) Column {
	if x, found := l.columns[name]; found {
		return x
	}
	return -1
}

// Row returns the row with this name, or -1.
func (l *Lookup) Row(name string) Row {
	if r, found := l.rows[name]; found {
		return r
	}
	return -1
}

// Value is the value of column x, or NaN if s has none.
func (s *Solution) Value(x Column) float64 { return elementOrNaN(s.Values, int(x)) }

// ReducedCost is the reduced cost of column x, or NaN if s has none.
func (s *Solution) ReducedCost(x Column) float64 { return elementOrNaN(s.ReducedCosts, int(x)) }

// Activity is the activity of row r, or NaN if s has none.
func (s *Solution) Activity(r Row) float64 { return elementOrNaN(s.Activities, int(r)) }

// Dual is the dual of row r, or NaN if s has none.
func (s *Solution) Dual(r Row) float64 { return elementOrNaN(s.Duals, int(r)) }

func elementOrNaN(list []float64, k int) float64 {
	if k < 0 || k >= len(list) {
		return math.NaN()
	}
	return list[k]
}
