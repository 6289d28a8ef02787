package corner_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"testing"

	"github.com/rs/zerolog"

	"github.com/cornerlp/corner"
	"github.com/cornerlp/corner/lp"
)

// checkEvents fails unless the transitions form one chain through the result's
// phases, and every other event belongs to the phase in progress.
func checkEvents(t *testing.T, events []corner.Event, result *corner.Result) {
	t.Helper()
	if events[0].Kind != corner.EventStart || events[len(events)-1].Result != result {
		t.Fatalf("the log runs from %s to %s", events[0].Kind, events[len(events)-1].Kind)
	}
	ended, seconds, elapsed := 0, 0.0, 0.0
	for _, e := range events[1 : len(events)-1] {
		current := result.Phases[ended]
		switch {
		case e.Elapsed < elapsed:
			t.Errorf("time runs backward at %+v", e)
		case e.Kind == corner.EventIteration && (e.Iteration.Phase != current.Name || e.Iteration.Number > current.Iterations),
			e.Kind == corner.EventNote && e.Note.Fallback && current.Fallbacks == 0:
			t.Errorf("%+v during %+v", e, current)
		case e.Kind == corner.EventTransition:
			var next lp.PhaseName
			if ended++; ended < len(result.Phases) {
				next = result.Phases[ended].Name
			}
			if e.From.Name != current.Name || e.From.Iterations != current.Iterations || e.From.Reason == "" || e.To != next {
				t.Errorf("transition %+v, want from %+v to %q", e, current, next)
			}
			seconds += e.From.Seconds
		}
		elapsed = e.Elapsed
	}
	if ended != len(result.Phases) || !near(seconds, result.Seconds, 1e-12) {
		t.Errorf("%d transitions in %vs for %d phases in %vs", ended, seconds, len(result.Phases), result.Seconds)
	}
}

func TestEventsAccountForEveryPhase(t *testing.T) {
	feasible := network()
	infeasible := feasible.Clone()
	for j := range infeasible.Upper {
		infeasible.Upper[j] = 1e-3
	}
	for _, m := range []*lp.Model{feasible, infeasible} {
		for _, method := range allMethods {
			for _, opts := range []corner.Options{{IIS: true}, {NoPresolve: true}, {IterationLimit: 4}, {NoCrossover: true}, {MemoryLimit: 1}, {Exact: true}} {
				var events []corner.Event
				opts.Method, opts.OnEvent = method, func(e corner.Event) { events = append(events, e) }
				result := solve(t, m, opts)
				checkEvents(t, events, result)
			}
		}
	}
}

func TestLoggerWritesJSONLines(t *testing.T) {
	m := network()
	var log bytes.Buffer
	result := solve(t, m, corner.Options{Method: corner.Dual, Verbose: true, Logger: new(zerolog.New(&log))})
	var route []string
	iterations := 0
	for line := range bytes.Lines(log.Bytes()) {
		var entry struct {
			Schema                         int
			Event, Model, From, To, Status string
			Elapsed                        *float64
		}
		if err := json.Unmarshal(line, &entry); err != nil || entry.Schema != 1 || entry.Model != m.Name || entry.Elapsed == nil {
			t.Fatalf("%s: %v", line, err)
		}
		switch entry.Event {
		case "iteration":
			iterations++
		case "start", "transition", "end":
			route = append(route, entry.Event+":"+entry.From+">"+entry.To+entry.Status)
		}
	}
	want := []string{"start:>", "transition:presolve>simplex", "transition:simplex>postsolve", "transition:postsolve>end", "end:>optimal"}
	if !slices.Equal(route, want) || iterations != result.Iterations(lp.PhaseSimplex) {
		t.Errorf("%v with %d iterations, want %v with %d", route, iterations, want, result.Iterations(lp.PhaseSimplex))
	}
}
