package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
)

// report measures the benchmarks and prints a table for each group. One that goes wrong does not stop the rest.
func report(w io.Writer, benchmarks []benchmark, s stopwatch) error {
	var problems []error
	for len(benchmarks) > 0 {
		group := benchmarks[0].group
		end := slices.IndexFunc(benchmarks, func(b benchmark) bool { return b.group != group })
		if end < 0 {
			end = len(benchmarks)
		}
		problems = append(problems, reportGroup(w, benchmarks[:end], s))
		benchmarks = benchmarks[end:]
	}
	return errors.Join(problems...)
}

func reportGroup(w io.Writer, group []benchmark, s stopwatch) error {
	var problems []error
	var ratios []float64
	fmt.Fprintf(w, "%-18s %8s %8s %6s %8s %8s\n", group[0].group, "leda s", "peer s", "ratio", "leda MB", "peer MB")
	for _, b := range group {
		ours, theirs, err := s.compare(b)
		if err != nil {
			fmt.Fprintf(w, "  %-16s not measured\n", b.name)
			problems = append(problems, fmt.Errorf("%s/%s: %w", b.group, b.name, err))
			continue
		}
		ratio := ours.time.Seconds() / theirs.time.Seconds()
		ratios = append(ratios, ratio)
		fmt.Fprintf(w, "  %-16s %8.3f %8.3f %6.2f %8d %8d\n",
			b.name, ours.time.Seconds(), theirs.time.Seconds(), ratio, ours.memory>>20, theirs.memory>>20)
	}
	if len(ratios) > 1 {
		fmt.Fprintf(w, "  geometric mean %.2f, worst %.2f\n", geometricMean(ratios), slices.Max(ratios))
	}
	fmt.Fprintln(w)
	return errors.Join(problems...)
}

func geometricMean(numbers []float64) float64 {
	sum := 0.0
	for _, n := range numbers {
		sum += math.Log(n)
	}
	return math.Exp(sum / float64(len(numbers)))
}
