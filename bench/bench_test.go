package main

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestChoosing(t *testing.T) {
	all, err := findBenchmarks(".") // also fails if a benchmark lacks its twin
	if err != nil {
		t.Fatal(err)
	}
	chosen, err := choose(all, []string{"start", "fib", "relational/tak"})
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, b := range chosen {
		names = append(names, b.name)
	}
	if want := []string{"fib", "tak", "hello", "imports"}; !slices.Equal(names, want) {
		t.Errorf("chose %v, want %v", names, want)
	}
	if _, err := choose(all, []string{"fob"}); err == nil || !strings.Contains(err.Error(), "fob") {
		t.Errorf("an unknown name gives the error %v", err)
	}
}

func TestSummaries(t *testing.T) {
	got := summarise([]sample{{time: 9, memory: 1}, {time: 2, memory: 7}, {time: 4, memory: 3}, {time: 1}})
	if want := (sample{time: 3 * time.Nanosecond, memory: 7}); got != want {
		t.Errorf("the summary is %v, want %v", got, want)
	}
	if mean := geometricMean([]float64{0.5, 8}); math.Abs(mean-2) > 1e-9 {
		t.Errorf("the geometric mean is %v, want 2", mean)
	}
}
