package lp

import "slices"

// State is the place of one variable in a basis. For a row it refers to the
// row's activity.
type State uint8

// The states. A nonbasic fixed variable may be at either bound.
const (
	AtLower State = iota
	Basic
	AtUpper
	AtZero // nonbasic and free
)

func (s State) String() string {
	switch s {
	case AtLower:
		return "lower"
	case Basic:
		return "basic"
	case AtUpper:
		return "upper"
	case AtZero:
		return "zero"
	}
	return "invalid"
}

// Nearest is the nonbasic state closest to s that the bounds allow: s itself
// unless it is Basic or names a bound that is missing.
func (s State) Nearest(lower, upper float64) State {
	switch {
	case finite(upper) && (s == AtUpper || !finite(lower)):
		return AtUpper
	case finite(lower):
		return AtLower
	}
	return AtZero
}

// Value is where a nonbasic variable with this state and these bounds lies.
func (s State) Value(lower, upper float64) float64 {
	switch s.Nearest(lower, upper) {
	case AtLower:
		return lower
	case AtUpper:
		return upper
	}
	return 0
}

// Basis gives every column and row a state. A proper one has as many basic
// variables as the model has rows; simplex repairs one that does not.
type Basis struct {
	Columns, Rows []State

	// ColumnNames and RowNames are those of the model that the basis came
	// from, or nil. They let it follow an edit that removes or reorders
	// columns or rows.
	ColumnNames, RowNames []string
}

// SlackBasis is the basis in which every row is basic.
func SlackBasis(m *Model) *Basis {
	return (&Basis{}).Fit(m)
}

// State returns the state of a variable: a column, or n+i for row i.
func (b *Basis) State(variable int) State {
	if n := len(b.Columns); variable >= n {
		return b.Rows[variable-n]
	}
	return b.Columns[variable]
}

// SetState sets the state of a variable: a column, or n+i for row i.
func (b *Basis) SetState(variable int, s State) {
	if n := len(b.Columns); variable >= n {
		b.Rows[variable-n] = s
		return
	}
	b.Columns[variable] = s
}

// Fit returns a copy of b with a state for every column and row of m, matched
// by name where both have names and by position otherwise. A new column is
// nonbasic, a new row is basic, and no state names a missing bound. The number
// of basic variables may still be wrong.
func (b *Basis) Fit(m *Model) *Basis {
	return &Basis{
		Columns:     fitStates(b.Columns, b.ColumnNames, m.ColumnNames, m.Lower, m.Upper, AtLower),
		Rows:        fitStates(b.Rows, b.RowNames, m.RowNames, m.RowLower, m.RowUpper, Basic),
		ColumnNames: slices.Clone(m.ColumnNames),
		RowNames:    slices.Clone(m.RowNames),
	}
}

func fitStates(old []State, oldNames, names []string, lower, upper []float64, fresh State) []State {
	states := slices.Repeat([]State{fresh}, len(lower))
	if len(oldNames) != len(old) || len(old) == 0 || len(names) == 0 || slices.Equal(oldNames, names) {
		copy(states, old)
	} else {
		byName := make(map[string]State, len(old))
		for k, name := range oldNames {
			byName[name] = old[k]
		}
		for k, name := range names {
			if s, known := byName[name]; known {
				states[k] = s
			}
		}
	}
	for k, s := range states {
		if s != Basic {
			states[k] = s.Nearest(lower[k], upper[k])
		}
	}
	return states
}
