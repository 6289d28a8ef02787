package corner

import (
	"math"
	"slices"
	"time"

	"github.com/cornerlp/corner/lp"
)

// EventKind tells which fields of an [Event] are set.
type EventKind string

// The kinds of event, by their names in the log.
const (
	EventStart      EventKind = "start"
	EventTransition EventKind = "transition"
	EventIteration  EventKind = "iteration"
	EventNote       EventKind = "note"
	EventEnd        EventKind = "end"
)

// Event is one entry of the phase log.
type Event struct {
	Kind EventKind
	// Elapsed is in seconds since the solve began.
	Elapsed float64

	// From is the phase that a transition ends, and To the next, or "" after the last.
	From lp.Phase
	To   lp.PhaseName

	Iteration lp.Iteration
	Note      lp.Note
	// Result is set at the end.
	Result *Result
}

// journal keeps the account of a solve. A phase lasts until the next begins, so
// that no time goes uncounted.
type journal struct {
	sink    func(Event) // nil if nobody listens
	verbose bool

	began, phaseBegan time.Time
	phases            []lp.Phase
	// setup is time spent on the Newton system before ipm began, and owed to it.
	setup time.Duration
}

func newJournal(sink func(Event), verbose bool) *journal {
	now := time.Now()
	return &journal{sink: sink, verbose: verbose, began: now, phaseBegan: now}
}

func (j *journal) emit(e Event) {
	if j.sink != nil {
		e.Elapsed = time.Since(j.began).Seconds()
		j.sink(e)
	}
}

// trace passes a stage's events on, or is nil if nobody listens.
func (j *journal) trace() *lp.Trace {
	if j.sink == nil {
		return nil
	}
	return &lp.Trace{
		OnIteration: func(i lp.Iteration) { j.emit(Event{Kind: EventIteration, Iteration: i}) },
		OnNote:      func(n lp.Note) { j.emit(Event{Kind: EventNote, Note: n}) },
		Verbose:     j.verbose,
	}
}

func (j *journal) current() *lp.Phase { return &j.phases[len(j.phases)-1] }

// begin ends the current phase, if there is one, and starts the next.
func (j *journal) begin(name lp.PhaseName) {
	if len(j.phases) > 0 {
		j.end(name)
	}
	nan := math.NaN()
	j.phases = append(j.phases, lp.Phase{Name: name, Objective: nan, PrimalInfeasibility: nan, DualInfeasibility: nan})
}

// end closes the current phase; next is "" after the last.
func (j *journal) end(next lp.PhaseName) {
	now, phase := time.Now(), j.current()
	spent := now.Sub(j.phaseBegan)
	if phase.Name == lp.PhaseIPM || next == "" {
		spent, j.setup = spent+j.setup, 0
	}
	phase.Seconds, j.phaseBegan = spent.Seconds(), now
	j.emit(Event{Kind: EventTransition, From: *phase, To: next})
}

// record takes over a stage's account of the current phase.
func (j *journal) record(account lp.Phase) {
	phase := j.current()
	account.Name = phase.Name
	account.Fallbacks += phase.Fallbacks
	*phase = account
}

// skip enters a phase that has no work.
func (j *journal) skip(name lp.PhaseName, reason lp.Reason) {
	j.begin(name)
	j.current().Reason = reason
}

// fallback counts and logs a fallback of the current phase.
func (j *journal) fallback(topic, format string, args ...any) {
	j.trace().Fallbackf(j.current(), topic, format, args...)
}

// chargeToIPM moves the time since then from the current phase to ipm, so that
// ipm's time means the same whether or not other phases share its set-up.
func (j *journal) chargeToIPM(since time.Time) {
	spent := time.Since(since)
	j.setup += spent
	j.phaseBegan = j.phaseBegan.Add(spent)
}

// fork returns a journal that goes on from here, and holds its events in buffer.
func (j *journal) fork(buffer *[]Event) *journal {
	fork := *j
	fork.phases = slices.Clone(j.phases)
	if j.sink != nil {
		fork.sink = func(e Event) { *buffer = append(*buffer, e) }
	}
	return &fork
}

// adopt makes a fork's history this journal's.
func (j *journal) adopt(fork *journal, buffer []Event) {
	fork.sink = j.sink
	*j = *fork
	for _, e := range buffer {
		j.sink(e)
	}
}
