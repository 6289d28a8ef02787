package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cornerlp/corner"
)

// parseOptions turns the values of solve's flags, by name, into options.
func parseOptions(values map[string]string) (corner.Options, error) {
	var options corner.Options
	for _, flag := range solveFlags {
		value, given := values[flag.name]
		if !given {
			continue
		}
		if err := flag.apply(&options, value); err != nil {
			return options, usageErrorf("--%s: %w", flag.name, err)
		}
		// The method is the first flag, so it is known by now.
		if method := cmp.Or(options.Method, corner.Hybrid); flag.methods != nil && !slices.Contains(flag.methods, method) {
			return options, usageErrorf("--%s does not apply to --method %s, only to %s", flag.name, method, methodList(flag.methods))
		}
	}
	if options.PartialPrice != "" && !slices.Contains([]string{"", "auto", "partial"}, values["pricing"]) {
		return options, usageErrorf("--partial-price does not apply to --pricing %s", options.Pricing)
	}
	if options.P != "" && !slices.Contains([]string{"", "p-coordinate"}, values["warmstart"]) {
		return options, usageErrorf("--p does not apply to --warmstart %s", options.WarmStart)
	}
	if err := options.Validate(); err != nil {
		return options, usageError{err}
	}
	return options, nil
}

func methodList(methods []corner.Method) string {
	names := make([]string, len(methods))
	for k, method := range methods {
		names[k] = string(method)
	}
	return strings.Join(names, ", ")
}

// parseStrategy reads a list of solve's flags, such as "method=primal,pricing=dantzig".
func parseStrategy(strategy string) (corner.Options, error) {
	values := map[string]string{}
	for setting := range strings.SplitSeq(strategy, ",") {
		name, value, hasValue := strings.Cut(strings.TrimLeft(strings.TrimSpace(setting), "-"), "=")
		k := slices.IndexFunc(solveFlags, func(f solveFlag) bool { return f.name == name })
		_, repeated := values[name]
		switch {
		case k < 0:
			return corner.Options{}, usageErrorf("strategy %q: unknown setting %q%s", strategy, name, suggestion(name, solveFlagNames()))
		case repeated:
			return corner.Options{}, usageErrorf("strategy %q sets %s twice", strategy, name)
		case !hasValue && solveFlags[k].isSwitch:
			value = "true"
		case !hasValue:
			return corner.Options{}, usageErrorf("strategy %q: %s needs a value, as in %s=VALUE", strategy, name, name)
		}
		values[name] = value
	}
	options, err := parseOptions(values)
	if err != nil {
		return options, fmt.Errorf("strategy %q: %w", strategy, err)
	}
	return options, nil
}

func solveFlagNames() []string {
	names := make([]string, len(solveFlags))
	for k, flag := range solveFlags {
		names[k] = flag.name
	}
	return names
}

func parseCount(value string) (int, error) {
	count, err := strconv.Atoi(value)
	if err != nil || count < 1 {
		return 0, fmt.Errorf("%q is not a whole number from 1", value)
	}
	return count, nil
}

func parseIterationLimit(value string) (int, error) {
	limit, err := strconv.Atoi(value)
	if err != nil || limit < 0 {
		return 0, fmt.Errorf("%q is not a whole number from 0", value)
	}
	return cmp.Or(limit, corner.NoIterations), nil
}

func parseTolerance(value string) (float64, error) {
	tolerance, err := strconv.ParseFloat(value, 64)
	if err != nil || !(tolerance > 0 && tolerance < 1) {
		return 0, fmt.Errorf("%q is not a number between 0 and 1, such as 1e-7", value)
	}
	return tolerance, nil
}

// parseTimeLimit takes seconds, or a duration with its unit. A limit of 0 allows no time.
func parseTimeLimit(value string) (time.Duration, error) {
	const longest = 100 * 365 * 24 * time.Hour // well inside a Duration's range
	limit, err := time.ParseDuration(value)
	if seconds, notNumber := strconv.ParseFloat(value, 64); notNumber == nil && seconds >= 0 {
		limit, err = time.Duration(min(seconds, longest.Seconds())*float64(time.Second)), nil
	}
	if err != nil || limit < 0 {
		return 0, fmt.Errorf("%q is not a time such as 90, 90s or 5m", value)
	}
	return max(limit, time.Nanosecond), nil
}

// parseBytes takes a number of bytes, or of K, M, G or T (powers of 1024) with an optional B or iB.
func parseBytes(value string) (int64, error) {
	digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(value), "B"), "I")
	exponent := 0
	for k, prefix := range []string{"K", "M", "G", "T"} {
		if rest, found := strings.CutSuffix(digits, prefix); found {
			digits, exponent = rest, 10*(k+1)
			break
		}
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if size := math.Ldexp(number, exponent); err == nil && size >= 1 && size < math.MaxInt64 {
		return int64(size), nil
	}
	return 0, fmt.Errorf("%q is not a size such as 500MB or 4GB", value)
}
