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
	var ratios, nativeRatios []float64
	fmt.Fprintf(w, "%-18s %8s %8s %6s %8s %8s %9s %6s\n", group[0].group, "leda s", "peer s", "ratio", "leda MB", "peer MB", "native s", "ratio")
	for _, b := range group {
		c, err := s.compare(b)
		if err != nil {
			fmt.Fprintf(w, "  %-16s not measured\n", b.name)
			problems = append(problems, fmt.Errorf("%s/%s: %w", b.group, b.name, err))
			continue
		}
		ours, peer := c.ours.time.Seconds(), c.peer.time.Seconds()
		ratios = append(ratios, ours/peer)
		fmt.Fprintf(w, "  %-16s %8.3f %8.3f %6.2f %8d %8d", b.name, ours, peer, ours/peer, c.ours.memory>>20, c.peer.memory>>20)
		if c.native != nil {
			native := c.native.time.Seconds()
			nativeRatios = append(nativeRatios, ours/native)
			fmt.Fprintf(w, " %9.3f %6.2f", native, ours/native)
		}
		fmt.Fprintln(w)
	}
	reportMean(w, "the peer", ratios)
	reportMean(w, "native code", nativeRatios)
	fmt.Fprintln(w)
	return errors.Join(problems...)
}

func reportMean(w io.Writer, beside string, ratios []float64) {
	if len(ratios) > 1 {
		fmt.Fprintf(w, "  beside %s: geometric mean %.2f, worst %.2f\n", beside, geometricMean(ratios), slices.Max(ratios))
	}
}

func geometricMean(numbers []float64) float64 {
	sum := 0.0
	for _, n := range numbers {
		sum += math.Log(n)
	}
	return math.Exp(sum / float64(len(numbers)))
}
