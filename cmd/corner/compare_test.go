package main

import (
	"encoding/csv"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// TestAsCommand lets other tests run the command as a process of its own: see commandLine.
func TestAsCommand(t *testing.T) {
	if flag.NArg() == 0 {
		t.Skip("other tests run this one, with arguments")
	}
	os.Exit(run(t.Context(), flag.Args(), os.Stdin, os.Stdout, os.Stderr))
}

func commandLine(args ...string) []string {
	return append([]string{os.Args[0], "-test.run=^TestAsCommand$", "--"}, args...)
}

// modelFolder generates count models, and points the user's cache at a new folder.
func modelFolder(t *testing.T, count int) string {
	t.Helper()
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	dir := t.TempDir()
	for k := range count {
		runCorner(t, "generate", "random", "--size", "15", "--seed", fmt.Sprint(k), "--output", filepath.Join(dir, fmt.Sprintf("m%d.mps", k))).expect(t, 0)
	}
	return dir
}

func csvRecords(t *testing.T, o outcome) (records []map[string]string) {
	t.Helper()
	o.expect(t, 0)
	lines, err := csv.NewReader(strings.NewReader(o.stdout)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range lines[1:] {
		record := map[string]string{}
		for k, column := range lines[0] {
			record[column] = line[k]
		}
		records = append(records, record)
	}
	return records
}

// untimed is a comparison's CSV without the columns that vary from run to run.
func untimed(t *testing.T, o outcome) string {
	t.Helper()
	records := csvRecords(t, o)
	for _, record := range records {
		for column := range record {
			if strings.HasSuffix(column, "seconds") {
				delete(record, column)
			}
		}
	}
	return fmt.Sprint(records)
}

func TestCompareCountsAreSolves(t *testing.T) {
	dir := modelFolder(t, 2)
	strategies := []string{"method=primal,pricing=dantzig", "method=hybrid"}
	records := csvRecords(t, runCorner(t, "compare", dir, "--strategy", strategies[0], "--strategy", strategies[1], "--format", "csv", "--jobs", "2"))
	if len(records) != 4 {
		t.Fatalf("%d rows, want 4", len(records))
	}
	for k, record := range records {
		model, strategy := fmt.Sprint("m", k/2), strategies[k%2]
		var solved struct {
			Objective json.Number
			Phases    []struct {
				Phase      string
				Iterations int
			}
		}
		args := append([]string{"solve", "--json", filepath.Join(dir, model+".mps")}, strings.Fields("--"+strings.ReplaceAll(strategy, ",", " --"))...)
		if err := json.Unmarshal([]byte(runCorner(t, args...).stdout), &solved); err != nil {
			t.Fatal(err)
		}
		if record["model"] != model || record["strategy"] != strategy || record["objective"] != solved.Objective.String() {
			t.Errorf("row %d is %v; solve gives %v", k, record, solved)
		}
		want := map[string]int{"ipm": 0, "simplex": 0, "exact": 0}
		for _, phase := range solved.Phases {
			want[phase.Phase] += phase.Iterations
		}
		for phase, iterations := range want {
			if got := record[phase+"_iterations"]; got != fmt.Sprint(iterations) {
				t.Errorf("%s by %s: %s iterations of %s, but solve makes %d", model, strategy, got, phase, iterations)
			}
		}
	}
}

func TestCompareKeepsFailuresAsRows(t *testing.T) {
	dir := modelFolder(t, 1)
	o := runCorner(t, "compare", dir, tempFile(t, "=broken.mps", "ROWS\n X r\n"), "--strategy", "method=dual,iteration-limit=1", "--format", "csv")
	records := csvRecords(t, o)
	if records[0]["status"] != "iteration_limit" || records[1]["status"] != "unreadable" || records[1]["model"] != "'=broken" || !strings.Contains(o.stderr, "broken.mps: line 2") {
		t.Errorf("got %+v", o)
	}
}

func TestCompareRefuses(t *testing.T) {
	dir := modelFolder(t, 1)
	model := filepath.Join(dir, "m0.mps")
	runCorner(t, "compare").expect(t, exitUsage, "needs a MODEL")
	runCorner(t, "compare", dir, "--output", model).expect(t, exitUsage, "same file")
	runCorner(t, "compare", dir, "--results", model).expect(t, exitUsage, "same file")
	runCorner(t, "compare", dir, "--format", "xml").expect(t, exitUsage, "not one of")
	runCorner(t, "compare", dir, "--shard", "0/3").expect(t, exitUsage, "I/N")
	runCorner(t, "compare", dir, "--jobs", "0").expect(t, exitUsage, "--jobs")
	runCorner(t, "compare", dir, "--strategy", "method=fast").expect(t, exitUsage, "method=fast")
	runCorner(t, "compare", dir, "--chart", "pie").expect(t, exitUsage, "profile-pivots")
	runCorner(t, "compare", t.TempDir()).expect(t, exitFile, "has no file")
	runCorner(t, "compare", "missing.mps").expect(t, exitFile, "missing.mps")
}

func TestAKilledComparisonResumes(t *testing.T) {
	dir := modelFolder(t, 2)
	// Waiting for the last model on standard input holds the process half-way.
	args := []string{"compare", dir, "-", "--strategy", "method=dual", "--strategy", "method=hybrid", "--format", "csv"}
	line := commandLine(args...)
	process := exec.CommandContext(t.Context(), line[0], line[1:]...)
	if _, err := process.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	cache, _ := os.UserCacheDir()
	journals := func() []string {
		paths, _ := filepath.Glob(filepath.Join(cache, "corner", "*"))
		return paths
	}
	for began := time.Now(); len(journals()) == 0 || strings.Count(contentOf(t, journals()[0]), "\n") < 1+4; time.Sleep(5 * time.Millisecond) {
		if time.Since(began) > time.Minute {
			t.Fatal("the first four results were never saved")
		}
	}
	if err := process.Process.Kill(); err != nil || process.Wait() == nil {
		t.Fatalf("the process was not killed: %v", err)
	}

	resumed := runCornerOn(t, contentOf(t, bakery), args...)
	if !strings.Contains(resumed.stderr, "4 of 6 results were saved") || len(journals()) > 0 {
		t.Errorf("it said %q, and left %q", resumed.stderr, journals())
	}
	if got, want := untimed(t, resumed), untimed(t, runCornerOn(t, contentOf(t, bakery), args...)); got != want {
		t.Errorf("resumed:\n%s\nunbroken:\n%s", got, want)
	}
}

func TestShardsMerge(t *testing.T) {
	dir := modelFolder(t, 4)
	var parts []string
	for _, shard := range []string{"3/3", "1/3", "2/3"} {
		parts = append(parts, tempFile(t, "part", runCorner(t, "compare", dir, "--shard", shard).stdout))
	}
	got := untimed(t, runCorner(t, slices.Concat([]string{"report", "--format", "csv"}, parts)...))
	if want := untimed(t, runCorner(t, "compare", dir, "--format", "csv")); got != want {
		t.Errorf("merged:\n%s\nunbroken:\n%s", got, want)
	}
	runCorner(t, "report", parts[0], parts[1]).expect(t, 0, "INCOMPLETE: results are missing for 1 model: m1.", "3 of 4")
	runCorner(t, "compare", dir, "--shard", "9/9", "--format", "html").expect(t, 0, "0 models")
}

func TestShardsUnderGNUParallel(t *testing.T) {
	if version, _ := exec.Command("parallel", "--version").Output(); !strings.Contains(string(version), "GNU parallel") {
		t.Skip("GNU parallel is not on PATH")
	}
	dir, out := modelFolder(t, 4), t.TempDir()
	line := commandLine("compare", dir, "--shard", "{}/3", "--output", filepath.Join(out, "part{}.json"))
	if output, err := exec.Command("parallel", slices.Concat([]string{"--quote"}, line, []string{":::", "1", "2", "3"})...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	parts, _ := filepath.Glob(filepath.Join(out, "part*.json"))
	got := untimed(t, runCorner(t, slices.Concat([]string{"report", "--format", "csv"}, parts)...))
	if want := untimed(t, runCorner(t, "compare", dir, "--format", "csv")); got != want {
		t.Errorf("merged:\n%s\nunbroken:\n%s", got, want)
	}
}
