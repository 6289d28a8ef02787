package warmstart

import (
	"fmt"
	"math"
	"strconv"

	"github.com/cornerlp/corner/lp"
)

// Algorithm names a member of the family.
type Algorithm string

// The algorithms. The default is PCoordinate.
const (
	// PCoordinate gives p columns their best weights and rescales the others.
	PCoordinate Algorithm = "p-coordinate"
	// Pair is PCoordinate for p = 2, in closed form.
	Pair Algorithm = "pair"
	// WeightReduction moves weight from one column to another.
	WeightReduction Algorithm = "weight-reduction"
	// VonNeumann moves the residual towards one column.
	VonNeumann Algorithm = "von-neumann"
)

// Rule chooses p: from the size of a problem, or as a number such as "12".
type Rule string

// Fixed is the rule that always gives p.
func Fixed(p int) Rule { return Rule(strconv.Itoa(p)) }

// The rules. The default is Density.
const (
	Density   Rule = "density"   // ⌈nonzeros / √(mn)⌉, at least 2
	Size      Rule = "size"      // 4, 8, 20, 40 or 80, by m + n
	Geometric Rule = "geometric" // ⌈0.002 √(mn)⌉, at least 2
)

// ReasonSeparated ends a run in which every column is at an acute angle to the
// residual, so that the origin is outside their hull. It says nothing of a
// linear program's status. The other reasons are converged (the residual is
// zero), stalled, step_limit, nothing_to_do and those of a stop.
const ReasonSeparated lp.Reason = "separated"

const (
	// The papers' stopping rule.
	defaultSteps     = 100
	defaultTolerance = 1e-4

	// maxP keeps the dense subproblem, which costs p³, to a fraction of a second.
	maxP = 256
)

// Options configures a run. The zero value is the papers' setting.
type Options struct {
	Algorithm Algorithm

	// P chooses how many columns PCoordinate adjusts at a time. No more than 256
	// are used.
	P Rule

	// Steps is the most iterations to make; 0 means 100.
	Steps int
	// Tolerance ends the run once an iteration moves the residual by less than
	// this share of its norm; 0 means 1e-4.
	Tolerance float64

	// IterationLimit is the caller's limit; 0 means none.
	IterationLimit int
	Trace          *lp.Trace
}

// Validate reports the first option that has no meaning.
func (o Options) Validate() error {
	switch o.Algorithm {
	case "", PCoordinate, Pair, WeightReduction, VonNeumann:
	default:
		return fmt.Errorf("warmstart: the algorithm is %q, want p-coordinate, pair, weight-reduction or von-neumann", o.Algorithm)
	}
	switch o.P {
	case "", Density, Size, Geometric:
	default:
		if p, err := strconv.Atoi(string(o.P)); err != nil || p < 1 {
			return fmt.Errorf("warmstart: p is %q, want density, size, geometric or a number from 1", o.P)
		}
	}
	if o.Steps < 0 || o.IterationLimit < 0 || !(o.Tolerance >= 0) {
		return fmt.Errorf("warmstart: Steps (%d), IterationLimit (%d) and Tolerance (%v) must be at least 0",
			o.Steps, o.IterationLimit, o.Tolerance)
	}
	return nil
}

// Coordinates is the p that these options give on m. The rules count the
// standard form, in which every inequality has a slack column.
func (o Options) Coordinates(m *lp.Model) int {
	slacks := 0
	for i, lower := range m.RowLower {
		if lower != m.RowUpper[i] {
			slacks++
		}
	}
	return o.coordinates(m.Rows(), m.Columns()+slacks, m.Nonzeros()+slacks)
}

func (o Options) coordinates(rows, columns, nonzeros int) int {
	switch o.Algorithm {
	case VonNeumann:
		return 1
	case Pair, WeightReduction:
		return 2
	}
	return min(maxP, o.P.p(rows, columns, nonzeros))
}

func (r Rule) p(rows, columns, nonzeros int) int {
	if p, err := strconv.Atoi(string(r)); err == nil {
		return p
	}
	mean := max(1, math.Sqrt(float64(rows)*float64(columns)))
	switch r {
	case Size:
		return pBySize(rows + columns)
	case Geometric:
		// The paper's text says 2%, but its table fits 0.2%.
		return max(2, int(math.Ceil(mean/500)))
	}
	return max(2, int(math.Ceil(float64(nonzeros)/mean)))
}

func pBySize(size int) int {
	switch {
	case size <= 10_000:
		return 4
	case size <= 20_000:
		return 8
	case size <= 400_000:
		return 20
	case size <= 600_000:
		return 40
	}
	return 80
}
