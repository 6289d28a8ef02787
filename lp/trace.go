package lp

import "fmt"

// Measure is one named figure of an iteration. Stages use the names
// "objective", "primal_infeasibility", "dual_infeasibility", "gap", "residual"
// and "step" wherever they apply.
type Measure struct {
	Name  string
	Value float64
}

// Iteration reports one iteration of a phase.
type Iteration struct {
	Phase    PhaseName
	Number   int // counted from 1 within the phase
	Measures []Measure
}

// Note reports a choice that a stage made, or a fallback that it took.
type Note struct {
	Phase    PhaseName
	Topic    string // a snake_case word or two, such as "ordering"
	Text     string
	Fallback bool
}

// Trace receives a stage's events on the goroutine that called the stage.
// A nil *Trace, like a nil field, discards them.
type Trace struct {
	OnIteration func(Iteration)
	OnNote      func(Note)
	// Verbose asks for every iteration of the phases that are otherwise sampled.
	Verbose bool
}

// sampleInterval keeps a sampled log to a line every few milliseconds.
const sampleInterval = 100

// Active reports whether iterations are wanted, so that a stage can skip
// computing their measures.
func (t *Trace) Active() bool { return t != nil && t.OnIteration != nil }

// Samples is Active for a phase with many cheap iterations: it is true for the
// first and every hundredth, or for all under Verbose.
func (t *Trace) Samples(number int) bool {
	return t.Active() && (t.Verbose || number == 1 || number%sampleInterval == 0)
}

// Iteration reports an iteration.
func (t *Trace) Iteration(phase PhaseName, number int, measures ...Measure) {
	if t.Active() {
		t.OnIteration(Iteration{Phase: phase, Number: number, Measures: measures})
	}
}

// Notef reports a choice, formatted as by fmt.Sprintf.
func (t *Trace) Notef(phase PhaseName, topic, format string, args ...any) {
	if t != nil && t.OnNote != nil {
		t.OnNote(Note{Phase: phase, Topic: topic, Text: fmt.Sprintf(format, args...)})
	}
}

// Fallbackf counts a fallback in phase and reports it. It counts on a nil *Trace too.
func (t *Trace) Fallbackf(phase *Phase, topic, format string, args ...any) {
	phase.Fallbacks++
	if t != nil && t.OnNote != nil {
		t.OnNote(Note{Phase: phase.Name, Topic: topic, Text: fmt.Sprintf(format, args...), Fallback: true})
	}
}
