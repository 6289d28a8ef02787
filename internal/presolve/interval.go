package presolve

import (
	"math"

	"github.com/cornerlp/corner/lp"
)

const (
	// negligible is the relative violation of a bound that a reduction may
	// cause: far above rounding error, and far below any solver's tolerance.
	negligible = 1e-10
	// decisive is the relative violation that shows a model to be infeasible or
	// unbounded. Between the two, presolve leaves the question to the solver.
	decisive = 1e-5
)

var (
	infinity   = math.Inf(1)
	everything = interval{-infinity, infinity}
)

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// atMost reports whether a ≤ b, give or take a negligible amount.
func atMost(a, b float64) bool {
	return a <= b || (finite(b) && a-b <= negligible*(1+math.Abs(b)))
}

func nearlyEqual(a, b float64) bool { return atMost(a, b) && atMost(b, a) }

// interval is a pair of bounds, either of which may be infinite.
type interval struct{ lower, upper float64 }

func (b interval) isPoint() bool { return b.lower == b.upper }

// at is the value of a nonbasic variable.
func (b interval) at(side lp.State) float64 { return side.Value(b.lower, b.upper) }

// has reports whether the bound on one side is finite.
func (b interval) has(side lp.State) bool {
	if side == lp.AtUpper {
		return finite(b.upper)
	}
	return finite(b.lower)
}

// nearestZero is the nonbasic state with the smallest value.
func (b interval) nearestZero() lp.State {
	if math.Abs(b.upper) < math.Abs(b.lower) {
		return lp.AtUpper
	}
	return lp.AtLower.Nearest(b.lower, b.upper)
}

func (b interval) times(factor float64) interval {
	if factor < 0 {
		return interval{factor * b.upper, factor * b.lower}
	}
	return interval{factor * b.lower, factor * b.upper}
}

func (b interval) over(divisor float64) interval {
	if divisor < 0 {
		return interval{b.upper / divisor, b.lower / divisor}
	}
	return interval{b.lower / divisor, b.upper / divisor}
}

func (b interval) plus(c interval) interval  { return interval{b.lower + c.lower, b.upper + c.upper} }
func (b interval) minus(c interval) interval { return interval{b.lower - c.upper, b.upper - c.lower} }

func (b interval) shifted(delta float64) interval {
	return interval{add(b.lower, delta), add(b.upper, delta)}
}

// within reports whether b lies inside c, give or take a negligible amount.
func (b interval) within(c interval) bool {
	return atMost(c.lower, b.lower) && atMost(b.upper, c.upper)
}

// sideOf is the side at which a multiple of a variable is, when the variable
// is at the given side.
func sideOf(side lp.State, factor float64) lp.State {
	switch {
	case factor < 0 && side == lp.AtLower:
		return lp.AtUpper
	case factor < 0 && side == lp.AtUpper:
		return lp.AtLower
	}
	return side
}

// total is a sum from which terms, even huge or infinite ones, can be taken
// away again without leaving their rounding error behind.
type total struct {
	sum, lost float64
	infinite  int32
}

// include adds term if count is 1, and takes it away if count is -1.
func (t *total) include(term float64, count int32) {
	switch {
	case term == 0:
	case !finite(term):
		t.infinite += count
	default:
		term = float64(term * float64(count)) // the conversion forbids a fused multiply-add
		sum := t.sum + term
		part := sum - t.sum
		t.lost += (t.sum - (sum - part)) + (term - part)
		t.sum = sum
	}
}

// without is the sum less one of its terms, or unbounded if another is infinite.
func (t *total) without(term, unbounded float64) float64 {
	switch {
	case t.infinite == 0:
		return (t.sum - term) + t.lost
	case t.infinite == 1 && !finite(term):
		return t.sum + t.lost
	}
	return unbounded
}

// activity is the range of a sum of terms, each of which has a range.
type activity struct{ least, most total }

func (a *activity) include(term interval, count int32) {
	a.least.include(term.lower, count)
	a.most.include(term.upper, count)
}

func (a *activity) without(term interval) interval {
	return interval{a.least.without(term.lower, -infinity), a.most.without(term.upper, infinity)}
}

func (a *activity) span() interval { return a.without(interval{}) }

// implies is the range of a variable with bounds own and the given coefficient,
// when the sum stays within limits and the other terms within their ranges.
func (a *activity) implies(limits, own interval, coefficient float64) interval {
	return limits.minus(a.without(own.times(coefficient))).over(coefficient)
}
