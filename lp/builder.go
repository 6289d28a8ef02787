package lp

import (
	"fmt"
	"slices"
	"strconv"
)

// Column is the handle of a column. It is the column's position, so it also
// indexes Model.Cost, Solution.Values and the like.
type Column int

// Row is the handle of a row. It is the row's position, so it also indexes
// Model.RowLower, Solution.Duals and the like.
type Row int

// Term is a coefficient of a row, in some column.
type Term struct {
	Column Column
	Value  float64
}

// Entry is a coefficient of a column, in some row.
type Entry struct {
	Row   Row
	Value float64
}

// Times is the term value·x.
func (x Column) Times(value float64) Term { return Term{x, value} }

// Times is the entry that a column has in row r.
func (r Row) Times(value float64) Entry { return Entry{r, value} }

// Builder assembles a [Model] in time linear in its size. The zero value is ready to use.
//
// A missing bound is math.Inf(-1) or math.Inf(1). A name may be "", and is then
// made up. Coefficients for the same row and column are summed. The first
// mistake is kept, and returned by [Builder.Build].
type Builder struct {
	Name     string
	Sense    Sense
	Constant float64

	cost          []float64
	columns, rows variableList
	entries       []triplet
	err           error
}

type triplet struct {
	row, column int32
	value       float64
}

// AddColumn adds a column, with its entries in rows that exist already.
func (b *Builder) AddColumn(name string, cost, lower, upper float64, entries ...Entry) Column {
	x := Column(len(b.cost))
	b.fail(b.columns.add("column", name, lower, upper))
	b.cost = append(b.cost, cost)
	if !finite(cost) {
		b.fail(fmt.Errorf("%s has cost %v", b.columns.describe("column", int(x)), cost))
	}
	for _, e := range entries {
		b.Add(e.Row, x, e.Value)
	}
	return x
}

// AddRow adds the row lower ≤ terms ≤ upper, over columns that exist already.
func (b *Builder) AddRow(name string, lower, upper float64, terms ...Term) Row {
	r := Row(len(b.rows.lower))
	b.fail(b.rows.add("row", name, lower, upper))
	for _, t := range terms {
		b.Add(r, t.Column, t.Value)
	}
	return r
}

// Add adds value to the coefficient of column x in row r.
func (b *Builder) Add(r Row, x Column, value float64) {
	if b.err != nil {
		return
	}
	if b.err = b.checkEntry(int(r), int(x), value); b.err != nil || value == 0 {
		return
	}
	if len(b.entries) == cap(b.entries) { // append would grow a long list by only a quarter
		b.entries = slices.Grow(b.entries, len(b.entries))
	}
	b.entries = append(b.entries, triplet{int32(r), int32(x), value})
}

func (b *Builder) checkEntry(i, j int, value float64) error {
	switch rows, columns := len(b.rows.lower), len(b.cost); {
	case i < 0 || i >= rows:
		return fmt.Errorf("%s has an entry in row %d, but there are %d rows", b.columns.describe("column", j), i, rows)
	case j < 0 || j >= columns:
		return fmt.Errorf("%s has an entry in column %d, but there are %d columns", b.rows.describe("row", i), j, columns)
	case !finite(value):
		return fmt.Errorf("%s has %v in %s", b.rows.describe("row", i), value, b.columns.describe("column", j))
	}
	return nil
}

func (b *Builder) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Build returns the model, which shares no memory with the builder; more can be
// added for another. An error wraps [ErrInvalidModel].
func (b *Builder) Build() (*Model, error) {
	if len(b.entries) > maxEntries {
		b.fail(fmt.Errorf("there are more than %d entries", maxEntries))
	}
	if b.err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalidModel, b.err)
	}
	m := &Model{
		Name: b.Name, Sense: b.Sense, Constant: b.Constant,
		Cost: slices.Clone(b.cost), A: compress(len(b.rows.lower), len(b.cost), b.entries),
		Lower: slices.Clone(b.columns.lower), Upper: slices.Clone(b.columns.upper),
		RowLower: slices.Clone(b.rows.lower), RowUpper: slices.Clone(b.rows.upper),
		ColumnNames: b.columns.allNames("x"), RowNames: b.rows.allNames("c"),
	}
	if err := m.Validate(); err != nil {
		return nil, err
	}
	return m, nil
}

// variableList holds a builder's columns, or its rows.
type variableList struct {
	names        []string
	lower, upper []float64
	positions    map[string]int // of the names that were given
}

func (l *variableList) add(kind, name string, lower, upper float64) error {
	k := len(l.names)
	l.names, l.lower, l.upper = append(l.names, name), append(l.lower, lower), append(l.upper, upper)
	if earlier, taken := l.positions[name]; taken {
		return fmt.Errorf("%ss %d and %d are both named %q", kind, earlier, k, name)
	}
	if name != "" {
		if l.positions == nil {
			l.positions = map[string]int{}
		}
		l.positions[name] = k
	}
	if !usableBounds(lower, upper) {
		return fmt.Errorf("%s has bounds [%v, %v]", l.describe(kind, k), lower, upper)
	}
	return nil
}

func (l *variableList) describe(kind string, k int) string {
	if k < 0 || k >= len(l.names) || l.names[k] == "" {
		return kind + " " + strconv.Itoa(k)
	}
	return kind + " " + strconv.Quote(l.names[k])
}

// allNames is nil if no name was given. Otherwise a missing one is what it
// would be in a model without names, lengthened until it is unique.
func (l *variableList) allNames(prefix string) []string {
	if l.positions == nil {
		return nil
	}
	names := slices.Clone(l.names)
	for k := range names {
		if names[k] == "" {
			names[k] = l.unused(prefix + strconv.Itoa(k+1))
		}
	}
	return names
}

func (l *variableList) unused(name string) string {
	for ; ; name += "_" {
		if _, taken := l.positions[name]; !taken {
			return name
		}
	}
}
