package main

import (
	"context"
	"io"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cornerlp/corner/lp"
)

func TestAnswersAreJudged(t *testing.T) {
	p := problem{status: lp.Optimal, objective: -2.5, tolerance: 1e-7, exact: big.NewRat(-5, 2)}
	for _, c := range []struct{ solver, output, want string }{
		{"dual", `{"status":"optimal","objective":-2.5000001}`, ""},
		{"dual", `{"status":"optimal","objective":-2.500001}`, "wrong: -2.500001"},
		{"dual", `{"status":"optimal","objective":null}`, "wrong: NaN"},
		{"dual", `{"status":"numerical_failure"}`, "numerical_failure"},
		{"dual", `{"status":"optimal","objective":-2.5,"exact":{"verified":true,"objective":"-5/2"}}`, ""},
		{"dual", `{"status":"optimal","objective":-2.5,"exact":{"verified":true,"objective":"-5/3"}}`, "wrong: fraction"},
		{"dual", `{"status":"opti`, "no answer"},
		{"clp", "Optimal - objective value 3\nOptimal objective -2.5 - 5 iterations time 0.002\n", ""},
		{"clp", "PrimalInfeasible objective 0 - 7 iterations time 0.002\n", "wrong: infeasible"},
		{"highs", "Model status        : Optimal\nObjective value     : -2.5000000000e+00\n", ""},
		{"highs", "Model status        : Time limit reached\n", "time limit reached"},
		{"esolver", "LP Value: -2.500000, status 1\nProblem Solved Exactly\n", ""},
	} {
		if got := p.judge(newContestant(c.solver, "corner").parse([]byte(c.output), []byte(c.output))); got != c.want {
			t.Errorf("%s printing %q: judged %q, want %q", c.solver, c.output, got, c.want)
		}
	}
}

func TestFlagsReachTheSolver(t *testing.T) {
	for spec, want := range map[string]string{
		"dual:presolve=off,exact": "solve --json --quiet --method dual --presolve off --exact M",
		"clp:presolve=off":        "M -presolve off -dualS",
		"highs":                   "--solver ipx M",
		"highs:solver=simplex":    "--solver simplex M",
	} {
		c := newContestant(spec, "corner")
		if got := strings.Join(slices.Concat(c.before, []string{"M"}, c.after), " "); got != want {
			t.Errorf("%s: %q, want %q", spec, got, want)
		}
	}
}

func TestFailuresCountAsTheLimit(t *testing.T) {
	times := table{
		contestants: []contestant{{label: "ours"}, {label: "a", peer: true}, {label: "b", peer: true}},
		limit:       8,
		rows: []row{
			{problem{name: "p"}, []outcome{{seconds: 3}, {seconds: 1}, {seconds: 0.1, failure: "no answer"}}},
			{problem{name: "q"}, []outcome{{seconds: 0.1, failure: "wrong: 7"}, {seconds: 9}, {seconds: 7}}},
		},
	}
	var out strings.Builder
	times.write(&out, false)
	// Ours is √(4·9) − 1 = 5; the faster peer √(2·8) − 1 = 3.
	if want := "| ours | the faster peer | 1.67 | 1.38 | 3.00 | 0 of 2 | 3.00 (p) |"; !strings.Contains(out.String(), want) {
		t.Errorf("no line %q in\n%s", want, &out)
	}
	if !times.cornerWasWrong() {
		t.Error("the wrong answer went unnoticed")
	}
}

func TestBenchmarkRunsAPeer(t *testing.T) {
	if _, err := exec.LookPath("clp"); err != nil {
		t.Skip("clp is not on PATH")
	}
	const model = "NAME          P\nROWS\n N  COST\n G  R\nCOLUMNS\n    X         COST      2              R         1\nRHS\n    RHS       R         3\nENDATA\n"
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "netlib"), 0o777); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"reference.tsv": "header\nnetlib\tp\t1\t1\t1\toptimal\t6\t1e-7\nnetlib\tq\t1\t1\t1\toptimal\t5\t1e-7\n",
		"netlib/p.mps":  model, "netlib/q.mps": model,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var out strings.Builder
	err := benchmark(context.Background(), settings{dir: dir, runs: []string{"clp"}, limit: time.Minute, repeats: 2}, &out, io.Discard)
	if err != nil || !strings.Contains(out.String(), "*wrong: 6*") || !strings.Contains(out.String(), "1 of 2") {
		t.Errorf("error %v, table\n%s", err, &out)
	}
}
