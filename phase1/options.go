package phase1

import (
	"fmt"

	"github.com/cornerlp/corner/lp"
)

// Options configures the search. The zero value is a good choice.
type Options struct {
	// Steps is the most boundary steps that [Search] makes; 0 means 20.
	Steps int
	// IterationLimit is the caller's limit on all steps together; 0 means none.
	IterationLimit int
	Trace          *lp.Trace
}

// Validate reports the first option that has no meaning.
func (o Options) Validate() error {
	if o.Steps < 0 || o.IterationLimit < 0 {
		return fmt.Errorf("phase1: Steps (%d) and IterationLimit (%d) must be at least 0", o.Steps, o.IterationLimit)
	}
	return nil
}
