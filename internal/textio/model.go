package textio

import (
	"fmt"
	"math"
	"slices"

	"github.com/cornerlp/corner/lp"
)

// CheckName refuses a name that is past the limit.
func (s *Scanner) CheckName(name []byte) error {
	if len(name) > s.Limits.NameLength {
		return LimitError("the name length", s.Limits.NameLength)
	}
	return nil
}

// CheckBounds refuses an infinity on the wrong side. The kind is "row" or "column".
func CheckBounds(kind string, name []byte, lower, upper float64) error {
	if lower <= math.MaxFloat64 && upper >= -math.MaxFloat64 {
		return nil
	}
	return fmt.Errorf("%s %q cannot be at least +infinity or at most -infinity (a bound of %g or more is infinite)",
		kind, Excerpt(name), Infinity)
}

// WarnOfIntegers says that a solve of m will relax its integer columns, if any.
func (s *Scanner) WarnOfIntegers(m *lp.Model) {
	first := slices.Index(m.Integer, true)
	if first < 0 {
		return
	}
	count := 0
	for _, integer := range m.Integer {
		if integer {
			count++
		}
	}
	s.Warnf(0, "the model has integer columns (%d, the first %q); Corner solves only the LP relaxation", count, m.ColumnName(first))
}
