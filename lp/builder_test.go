package lp_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/cornerlp/corner/lp"
)

func builtMatrix(t *testing.T, b *lp.Builder) *mat.Dense {
	t.Helper()
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	a := mat.NewDense(m.Rows(), m.Columns(), nil)
	for j := range m.Columns() {
		rows, values := m.A.Column(j)
		if slices.Contains(values, 0) {
			t.Errorf("column %d stores a zero", j)
		}
		for k, i := range rows {
			a.Set(int(i), j, values[k])
		}
	}
	return a
}

func TestBuilderWaysAgree(t *testing.T) {
	const m, n = 5, 7
	rng := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		want := mat.NewDense(m, n, nil)
		var rows, columns []int
		var values []float64
		start, terms, entries := []int{0}, make([][]lp.Term, m), make([][]lp.Entry, n)
		for j := range n {
			for range rng.IntN(8) { // with repeats, zeros and sums that cancel
				i, value := rng.IntN(m), float64(rng.IntN(5)-2)
				want.Set(i, j, want.At(i, j)+value)
				rows, columns, values = append(rows, i), append(columns, j), append(values, value)
				terms[i], entries[j] = append(terms[i], lp.Column(j).Times(value)), append(entries[j], lp.Row(i).Times(value))
			}
			start = append(start, len(values))
		}
		var b [6]lp.Builder
		for k := range b[:5] {
			b[k].AddColumns(make([]float64, n), nil, nil)
		}
		for k := range b[1:] {
			b[k+1].AddRows(nil, make([]float64, m))
		}
		for i := range m {
			b[0].AddRow("", 0, 1, terms[i]...)
		}
		b[1].AddTriplets(rows, columns, values)
		b[2].AddCompressed(start, rows, values)
		b[3].AddMatrix(0, 0, want)
		b[4].AddMatrix(0, 0, want.Slice(0, m, 0, 2))
		b[4].AddMatrix(0, 2, want.Slice(0, m, 2, n))
		for j := range n {
			b[5].AddColumn("", 0, 0, 1, entries[j]...)
		}
		for k := range b {
			if got := builtMatrix(t, &b[k]); !mat.Equal(got, want) {
				t.Fatalf("way %d gives\n%v\nwant\n%v", k, mat.Formatted(got), mat.Formatted(want))
			}
		}
	}
}

func TestBuilderTakesASparseBlock(t *testing.T) {
	band := mat.NewBandDense(2, 3, 0, 1, []float64{1, 2, 3, 4})
	var b lp.Builder
	b.AddMatrix(b.AddRows(make([]float64, 2), nil), b.AddColumns(make([]float64, 3), nil, nil), band)
	if got := builtMatrix(t, &b); !mat.Equal(got, band) {
		t.Errorf("got\n%v", mat.Formatted(got))
	}
}

func TestBuilderErrorsSayWhere(t *testing.T) {
	nan, one := math.NaN(), []float64{1}
	for want, mistake := range map[string]func(*lp.Builder){
		`columns 0 and 1 are both named "x"`:     func(b *lp.Builder) { b.AddColumn("x", 0, 0, 1) },
		`rows 0 and 1 are both named "r"`:        func(b *lp.Builder) { b.AddRow("r", 0, 1) },
		`column "y" has cost NaN`:                func(b *lp.Builder) { b.AddColumn("y", nan, 0, 1) },
		`row 1 has bounds [NaN, 1]`:              func(b *lp.Builder) { b.AddRow("", nan, 1) },
		`row "r" has NaN in column "x"`:          func(b *lp.Builder) { b.AddMatrix(0, 0, mat.NewDense(1, 1, []float64{nan})) },
		`row "s" has an entry in column 3`:       func(b *lp.Builder) { b.AddRow("s", 0, 1, lp.Column(3).Times(1)) },
		`triplet 0: column "x" has an entry in`:  func(b *lp.Builder) { b.AddTriplets([]int{-1}, []int{0}, one) },
		`AddTriplets has 0 rows`:                 func(b *lp.Builder) { b.AddTriplets(nil, []int{0}, one) },
		`starts must run from 0`:                 func(b *lp.Builder) { b.AddCompressed(nil, nil, nil) },
		`out of order at column 0`:               func(b *lp.Builder) { b.AddCompressed([]int{0, 5, 1}, []int{0}, one) },
		`2×1 block at row 0 and column 0`:        func(b *lp.Builder) { b.AddMatrix(0, 0, mat.NewDense(2, 1, nil)) },
		`nil block`:                              func(b *lp.Builder) { b.AddMatrix(0, 0, nil) },
		`AddColumns has 0 costs, 1 lower bounds`: func(b *lp.Builder) { b.AddColumns(nil, one, nil) },
		`AddRows has 1 lower bounds and 0 upper`: func(b *lp.Builder) { b.AddRows(one, []float64{}) },
		`constant is NaN`:                        func(b *lp.Builder) { b.Constant = nan },
	} {
		var b lp.Builder
		b.AddColumn("x", 1, 0, 1, b.AddRow("r", 0, 1).Times(1))
		mistake(&b)
		if _, err := b.Build(); !errors.Is(err, lp.ErrInvalidModel) || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestBuilderNamesAndLookup(t *testing.T) {
	var b lp.Builder
	b.AddColumn("", 0, 0, 1)
	x := b.AddColumn("x1", 0, 0, 1)
	m, err := b.Build()
	if err != nil || !slices.Equal(m.ColumnNames, []string{"x1_", "x1"}) {
		t.Fatalf("model %+v, error %v", m, err)
	}
	find, s := lp.NewLookup(m), lp.Solution{Values: []float64{4, 5}}
	if find.Column("x1") != x || s.Value(x) != 5 || !math.IsNaN(s.Value(find.Column("y"))) || !math.IsNaN(s.Dual(find.Row("r"))) {
		t.Error("a lookup is wrong")
	}
}

func BenchmarkBuildMillionNonzeros(b *testing.B) {
	const rows, columns, perRow = 100_000, 200_000, 10
	for b.Loop() {
		var builder lp.Builder
		for j := range columns {
			builder.AddColumn("x"+strconv.Itoa(j), 1, 0, 1)
		}
		var terms [perRow]lp.Term
		for i := range rows {
			for k := range terms {
				terms[k] = lp.Column((i*31 + k*7919) % columns).Times(1)
			}
			builder.AddRow("r"+strconv.Itoa(i), 1, 2, terms[:]...)
		}
		if m, err := builder.Build(); err != nil || m.Nonzeros() != rows*perRow {
			b.Fatal(err)
		}
	}
}
