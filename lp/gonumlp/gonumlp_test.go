package gonumlp_test

import (
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/optimize/convex/lp"

	lp "github.com/cornerlp/corner/lp/gonumlp"
)

func Example() {
	// Minimize -x - 2y subject to -x + 2y ≤ 4 and 3x + y ≤ 9.
	c, a, b := lp.Convert([]float64{-1, -2}, mat.NewDense(2, 2, []float64{-1, 2, 3, 1}), []float64{4, 9}, nil, nil)
	optimum, x, err := lp.Simplex(c, a, b, 0, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4g at x = %.4g, y = %.4g\n", optimum, x[0]-x[2], x[1]-x[3])
	// Output: -8 at x = 2, y = 3
}

// randomProblem is dense, and may have any verdict unless it is solvable.
func randomProblem(rng *rand.Rand, rows, columns int, solvable bool) (c []float64, a *mat.Dense, b []float64) {
	c, a, b = make([]float64, columns), mat.NewDense(rows, columns, nil), make([]float64, rows)
	for j := range c {
		x := rng.NormFloat64()
		if c[j] = rng.NormFloat64(); solvable {
			c[j], x = math.Abs(c[j]), math.Abs(x)
		}
		for i := range b {
			a.Set(i, j, rng.NormFloat64())
			b[i] += a.At(i, j) * x
		}
	}
	return c, a, b
}

func TestAgreesWithGonum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	seen := map[error]bool{}
	for trial := range 300 {
		rows := 1 + rng.IntN(5)
		c, a, b := randomProblem(rng, rows, rows+1+rng.IntN(5), trial%3 == 0)
		wantF, wantX, wantErr := gonum.Simplex(c, a, b, 1e-10, nil)
		f, x, err := lp.Simplex(c, a, b, 1e-10, nil)
		if !errors.Is(err, wantErr) || !floats.EqualApprox(x, wantX, 1e-7) ||
			math.IsNaN(f) != math.IsNaN(wantF) || math.Abs(f-wantF) > 1e-7*(1+math.Abs(wantF)) {
			t.Fatalf("trial %d: %v, %v, %v; gonum has %v, %v, %v", trial, f, x, err, wantF, wantX, wantErr)
		}
		seen[err] = true
	}
	if !seen[nil] || !seen[lp.ErrInfeasible] || !seen[lp.ErrUnbounded] {
		t.Errorf("only the outcomes %v were tried", seen)
	}
}

func TestSolvesWhatGonumRefuses(t *testing.T) {
	for name, p := range map[string]struct {
		a, b  []float64
		basic []int
	}{
		"dependent rows":         {[]float64{1, 1, 1, 2, 2, 2}, []float64{2, 4}, nil},
		"more rows than columns": {[]float64{1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1}, []float64{2, 0, 0, 2}, nil},
		"zero row and column":    {[]float64{1, 1, 0, 0, 0, 0}, []float64{2, 0}, nil},
		"infeasible start":       {[]float64{1, -1, 1}, []float64{2}, []int{1}},
		"singular start":         {[]float64{1, 1, 1, 0, 1, 1}, []float64{2, 0}, []int{1, 2}},
	} {
		f, x, err := lp.Simplex([]float64{1, 2, 3}, mat.NewDense(len(p.b), 3, p.a), p.b, 0, p.basic)
		if err != nil || math.Abs(f-2) > 1e-12 || !floats.EqualApprox(x, []float64{2, 0, 0}, 1e-12) {
			t.Errorf("%s: %v at %v, error %v", name, f, x, err)
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	one := []float64{1}
	a := mat.NewDense(1, 1, one)
	for name, p := range map[string]struct {
		c     []float64
		a     mat.Matrix
		basic []int
	}{"nil": {one, nil, nil}, "size": {nil, a, nil}, "NaN": {[]float64{math.NaN()}, a, nil}, "index": {one, a, []int{1}}} {
		if _, _, err := lp.Simplex(p.c, p.a, one, 0, p.basic); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func BenchmarkSimplex(b *testing.B) {
	for _, rows := range []int{5, 20, 100} {
		c, a, rhs := randomProblem(rand.New(rand.NewPCG(1, 2)), rows, 2*rows, true)
		run := func(name string, simplex func([]float64, mat.Matrix, []float64, float64, []int) (float64, []float64, error)) {
			b.Run(fmt.Sprintf("%dx%d/%s", rows, 2*rows, name), func(b *testing.B) {
				for b.Loop() {
					if _, _, err := simplex(c, a, rhs, 1e-10, nil); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		run("corner", lp.Simplex)
		run("gonum", gonum.Simplex)
	}
}
