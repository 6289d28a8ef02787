// Command cornerbench times the corner command beside other solvers.
//
// It runs whole processes on unpacked files, one at a time, checks each answer
// against the collection's reference.tsv, and prints a Markdown table. A wrong
// answer, or none, counts as the time limit.
//
//	cornerbench --set large --run hybrid --run dual --run auto --run clp --run highs
//	cornerbench --problems qap12,pds-10 --run hybrid:threads=1 --run highs --phases
//	cornerbench --set exact
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"
)

type settings struct {
	dir, set, problems string
	corner, unpacked   string
	runs               []string
	limit              time.Duration
	repeats            int
	phases             bool
}

const runHelp = `a contestant, as NAME[:FLAG=VALUE,...]; repeats
NAME is one of corner's methods, or clp (-dualS), highs (--solver ipx) or esolver,
as in hybrid:threads=1, hybrid:exact, clp:presolve=off or highs:solver=simplex
(default: hybrid, dual, auto and the peers on PATH)`

func main() {
	var s settings
	flag.StringVar(&s.dir, "dir", os.Getenv("CORNER_LP_DIR"), "the `folder` with reference.tsv and a folder for each set (default: $CORNER_LP_DIR)")
	flag.StringVar(&s.set, "set", "", "the `sets`, with commas between; exact is the problems of exact.tsv (default: netlib)")
	flag.StringVar(&s.problems, "problems", "", "only the problems with these `names`, with commas between")
	flag.StringVar(&s.corner, "corner", "corner", "the corner `command` to time")
	flag.StringVar(&s.unpacked, "unpacked", "", "a `folder` in which to keep unpacked problems between runs")
	flag.Func("run", runHelp, func(spec string) error { s.runs = append(s.runs, spec); return nil })
	flag.DurationVar(&s.limit, "limit", 120*time.Second, "the time limit of a run")
	flag.IntVar(&s.repeats, "repeats", 1, "how often to run each; the median time counts")
	flag.BoolVar(&s.phases, "phases", false, "add a table of the iterations and seconds of corner's phases")
	flag.Parse()
	if flag.NArg() > 0 || s.dir == "" || s.repeats < 1 || s.limit <= 0 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := benchmark(ctx, s, os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "cornerbench:", err)
		os.Exit(1)
	}
}

// benchmark prints the tables, also those of a run that is interrupted part way.
func benchmark(ctx context.Context, s settings, out, progress io.Writer) error {
	problems, err := selectProblems(s.dir, s.set, s.problems)
	if err != nil {
		return err
	}
	contestants, err := chooseContestants(s, progress)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "cornerbench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	t := table{contestants: contestants, limit: s.limit.Seconds()}
	for _, p := range problems {
		path, err := p.unpack(s.dir, cmp.Or(s.unpacked, scratch))
		if err != nil {
			return err
		}
		r := row{p, measure(ctx, contestants, p, path, scratch, s)}
		if ctx.Err() != nil {
			break
		}
		t.rows = append(t.rows, r)
		fmt.Fprintln(progress, t.progress(r))
	}
	if len(t.rows) > 0 {
		t.write(out, s.phases)
	}
	if ctx.Err() != nil {
		return fmt.Errorf("interrupted after %d of %d problems", len(t.rows), len(problems))
	}
	if t.cornerWasWrong() {
		return errors.New("corner gave a wrong answer")
	}
	return nil
}

// measure takes the contestants in turn within each repeat, so that a change
// in the machine's speed falls on all alike. One failure makes the outcome a failure.
func measure(ctx context.Context, contestants []contestant, p problem, path, scratch string, s settings) []outcome {
	runs := make([][]outcome, len(contestants))
	for range s.repeats {
		for k, c := range contestants {
			if len(runs[k]) > 0 && runs[k][0].failure != "" {
				continue
			}
			if o := c.run(ctx, p, path, scratch, s.limit); o.failure != "" {
				runs[k] = []outcome{o}
			} else {
				runs[k] = append(runs[k], o)
			}
		}
	}
	medians := make([]outcome, len(contestants))
	for k, outcomes := range runs {
		slices.SortFunc(outcomes, func(a, b outcome) int { return cmp.Compare(a.seconds, b.seconds) })
		medians[k] = outcomes[len(outcomes)/2]
	}
	return medians
}

func splitList(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' })
}
