package main

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/cornerlp/corner"
	"github.com/cornerlp/corner/ipm"
	"github.com/cornerlp/corner/simplex"
	"github.com/cornerlp/corner/warmstart"
)

// solveFlag is a flag of solve that sets an option, and so can be part of a strategy too.
type solveFlag struct {
	name, usage string
	// choices are the words that it takes, the default first.
	choices []string
	// orCount lets it take a positive number as well; isSwitch, no value at all.
	orCount, isSwitch bool
	// methods are those to which it applies; nil is all.
	methods []corner.Method
	set     func(o *corner.Options, value string) error
}

var (
	onOff = []string{"on", "off"}

	hybridMethods   = []corner.Method{corner.Hybrid, corner.Auto}
	interiorMethods = []corner.Method{corner.Hybrid, corner.Barrier, corner.Affine, corner.Auto}
	primalMethods   = []corner.Method{corner.Hybrid, corner.Barrier, corner.Boundary, corner.Affine, corner.Primal}
)

var solveFlags = []solveFlag{
	{
		name: "method", usage: "the stages to run",
		choices: []string{"hybrid", "barrier", "boundary", "affine", "primal", "dual", "auto"},
		set:     word(func(o *corner.Options) *corner.Method { return &o.Method }),
	},
	{
		name: "pricing", usage: "how simplex picks a pivot",
		choices: []string{"auto", "dantzig", "partial", "devex", "steepest", "bland"},
		set:     word(func(o *corner.Options) *simplex.Pricing { return &o.Pricing }),
	},
	{
		name: "partial-price", usage: "segments of MINOS partial pricing, which it implies",
		choices: []string{"default", "total", "improved"}, orCount: true, methods: primalMethods,
		set: word(func(o *corner.Options) *simplex.PartialPrice { return &o.PartialPrice }),
	},
	{
		name: "multiple-price", usage: "keep `N` candidates from one pricing pass (default: 1)", methods: primalMethods,
		set: parsed(parseCount, func(o *corner.Options) *int { return &o.MultiplePrice }),
	},
	{
		name: "presolve", usage: "reduce the model first", choices: onOff,
		set: off(func(o *corner.Options) *bool { return &o.NoPresolve }),
	},
	{
		name: "scaling", usage: "scale rows and columns", choices: onOff,
		set: off(func(o *corner.Options) *bool { return &o.NoScaling }),
	},
	{
		name: "phase1", usage: "the boundary-direction search in the start", choices: onOff, methods: hybridMethods,
		set: off(func(o *corner.Options) *bool { return &o.NoPhase1 }),
	},
	{
		name: "warmstart", usage: "the adjustment of the start", methods: hybridMethods,
		choices: []string{"p-coordinate", "pair", "weight-reduction", "von-neumann", "off"},
		set:     word(func(o *corner.Options) *warmstart.Algorithm { return &o.WarmStart }),
	},
	{
		name: "p", usage: "coordinates adjusted at a time", methods: hybridMethods,
		choices: []string{"density", "size", "geometric"}, orCount: true,
		set: word(func(o *corner.Options) *warmstart.Rule { return &o.P }),
	},
	{
		name: "affine-order", usage: "`ORDER` of affine scaling's power series (default: 2)", methods: []corner.Method{corner.Affine},
		set: parsed(parseCount, func(o *corner.Options) *int { return &o.AffineOrder }),
	},
	{
		name: "linear-solver", usage: "how Newton systems are solved", methods: interiorMethods,
		choices: []string{"auto", "cholesky", "augmented", "pcg"},
		set:     word(func(o *corner.Options) *ipm.LinearSolver { return &o.LinearSolver }),
	},
	{
		name: "switch-adjustment", usage: "p-coordinate iterations when pcg changes preconditioner", choices: onOff,
		methods: []corner.Method{corner.Hybrid, corner.Barrier, corner.Auto},
		set:     off(func(o *corner.Options) *bool { return &o.NoSwitchAdjustment }),
	},
	{
		name: "ordering", usage: "the ordering that limits fill", methods: interiorMethods,
		choices: []string{"auto", "min-degree", "min-fill", "dissection"},
		set:     word(func(o *corner.Options) *ipm.Ordering { return &o.Ordering }),
	},
	{
		name: "crossover", usage: "go on from the interior point to a corner", choices: onOff, methods: interiorMethods,
		set: off(func(o *corner.Options) *bool { return &o.NoCrossover }),
	},
	{
		name: "primal-tolerance", usage: "largest relative `VIOLATION` of a bound (default: 1e-7)",
		set: parsed(parseTolerance, func(o *corner.Options) *float64 { return &o.PrimalTolerance }),
	},
	{
		name: "dual-tolerance", usage: "largest relative `VIOLATION` of a reduced cost's sign (default: 1e-7)",
		set: parsed(parseTolerance, func(o *corner.Options) *float64 { return &o.DualTolerance }),
	},
	{
		name: "time-limit", usage: "stop after this `TIME`, such as 90, 90s or 5m",
		set: parsed(parseTimeLimit, func(o *corner.Options) *time.Duration { return &o.TimeLimit }),
	},
	{
		name: "iteration-limit", usage: "stop after `N` iterations, pushes and pivots in all",
		set: parsed(parseIterationLimit, func(o *corner.Options) *int { return &o.IterationLimit }),
	},
	{
		name: "memory-limit", usage: "largest `SIZE` of a direct factor, such as 500MB (default: by the machine)", methods: interiorMethods,
		set: parsed(parseBytes, func(o *corner.Options) *int64 { return &o.MemoryLimit }),
	},
	{
		name: "threads", usage: "use at most `N` threads (default: all cores)",
		set: parsed(parseCount, func(o *corner.Options) *int { return &o.Threads }),
	},
	{
		name: "ranging", usage: "report the ranges of costs and right-hand sides", isSwitch: true,
		set: parsed(strconv.ParseBool, func(o *corner.Options) *bool { return &o.Ranging }),
	},
	{
		name: "iis", usage: "name an irreducible set of conflicting rows and bounds", isSwitch: true,
		set: parsed(strconv.ParseBool, func(o *corner.Options) *bool { return &o.IIS }),
	},
	{
		name: "exact", usage: "prove the verdict in rational arithmetic", isSwitch: true,
		set: parsed(strconv.ParseBool, func(o *corner.Options) *bool { return &o.Exact }),
	},
}

// parsed, word and off make a flag's set function from the field that it sets.

func parsed[T any](parse func(string) (T, error), field func(*corner.Options) *T) func(*corner.Options, string) error {
	return func(o *corner.Options, value string) (err error) {
		*field(o), err = parse(value)
		return err
	}
}

func word[T ~string](field func(*corner.Options) *T) func(*corner.Options, string) error {
	return parsed(func(value string) (T, error) { return T(value), nil }, field)
}

func off(field func(*corner.Options) *bool) func(*corner.Options, string) error {
	return parsed(func(value string) (bool, error) { return value == "off", nil }, field)
}

func (f *solveFlag) cliFlag() cli.Flag {
	if f.isSwitch {
		return &cli.BoolFlag{Name: f.name, Usage: f.usage, DisableDefaultText: true}
	}
	if f.choices == nil {
		return &cli.StringFlag{Name: f.name, Usage: f.usage}
	}
	usage := f.usage + ": " + strings.Join(f.choices, ", ")
	if f.orCount {
		usage += ", or a number"
	}
	return &cli.StringFlag{Name: f.name, Usage: usage, DefaultText: f.choices[0]}
}

func (f *solveFlag) apply(o *corner.Options, value string) error {
	if _, notCount := parseCount(value); f.choices != nil && (!f.orCount || notCount != nil) {
		choices := f.choices
		if f.orCount {
			choices = append(slices.Clone(choices), "a number from 1")
		}
		if err := checkChoice(value, choices); err != nil {
			return err
		}
	}
	return f.set(o, value)
}
