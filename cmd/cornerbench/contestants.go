package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// contestant is a solver with its settings.
type contestant struct {
	label   string
	peer    bool
	program string
	// The model's path goes between before and after.
	before, after []string
	parse         func(stdout, stderr []byte) answer
}

// outcome is one timed run.
type outcome struct {
	seconds   float64
	peakBytes int64 // 0 where the system does not say
	failure   string
	phases    []phase
}

// chooseContestants finds the programs. A missing peer is an error only if it was asked for.
func chooseContestants(s settings, warnings io.Writer) ([]contestant, error) {
	specs := s.runs
	switch {
	case len(specs) > 0:
	case s.set == exactSet:
		specs = []string{"hybrid:exact", "esolver"}
	default:
		specs = []string{"hybrid", "dual", "auto", "clp", "highs"}
	}
	var contestants []contestant
	for _, spec := range specs {
		c := newContestant(spec, s.corner)
		path, err := exec.LookPath(c.program)
		if err != nil && c.peer && len(s.runs) == 0 {
			fmt.Fprintf(warnings, "cornerbench: %s is not on PATH, and is left out\n", c.program)
			continue
		}
		if err == nil {
			c.program, err = filepath.Abs(path)
		}
		if err != nil {
			return nil, err
		}
		contestants = append(contestants, c)
	}
	return contestants, nil
}

func newContestant(spec, corner string) contestant {
	name, flags, _ := strings.Cut(spec, ":")
	c := contestant{label: spec, peer: true, program: name}
	switch name {
	case "clp":
		c.after, c.parse = append(arguments("-", flags), "-dualS"), parseCLP
	case "highs":
		c.before, c.parse = arguments("--", flags), parseHiGHS
		if !slices.Contains(c.before, "--solver") {
			c.before = append(c.before, "--solver", "ipx")
		}
	case "esolver":
		c.before, c.parse = arguments("-", flags), parseESolver
	default:
		c.peer, c.program, c.parse = false, corner, parseCorner
		c.before = append([]string{"solve", "--json", "--quiet", "--method", name}, arguments("--", flags)...)
	}
	return c
}

// arguments turns "a=1,b" into -a 1 -b, with the given dashes.
func arguments(dashes, flags string) []string {
	var args []string
	for _, flag := range splitList(flags) {
		args = append(args, strings.SplitN(dashes+flag, "=", 2)...)
	}
	return args
}

// run times one process. It works in scratch, because peers leave files behind.
func (c contestant) run(ctx context.Context, p problem, path, scratch string, limit time.Duration) outcome {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, c.program, slices.Concat(c.before, []string{path}, c.after)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = scratch, &stdout, &stderr
	cmd.WaitDelay = time.Second // a wrapper script's child may keep the pipes open

	start := time.Now()
	err := cmd.Run()
	o := outcome{seconds: time.Since(start).Seconds()}
	if cmd.ProcessState != nil {
		o.peakBytes = peakMemory(cmd.ProcessState)
	}
	a := c.parse(stdout.Bytes(), stderr.Bytes())
	o.phases, o.failure = a.Phases, p.judge(a)
	switch {
	case ctx.Err() != nil:
		o.failure = "time limit"
	case a.Status == "" && err != nil:
		message, _, _ := strings.Cut(strings.TrimSpace(stderr.String()), "\n")
		o.failure = strings.TrimSpace(fmt.Sprintf("%v %.80s", err, message))
	}
	return o
}
