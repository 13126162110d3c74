package reference_test

import (
	"flag"
	"fmt"
	"iter"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/leda-lang/leda/tests/reference"
	"github.com/leda-lang/leda/tests/reference/internal/generate"
)

var (
	programs  = flag.Int("programs", 100, "how many random programs to run")
	firstSeed = flag.Uint64("seed", 1, "the seed of the first random program")
	having    = flag.String("having", "", "run only the random programs that hold this text")
	shrunk    = flag.Int("shrink", 5, "how many of the random programs that differ to shrink and show")
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(1000) // each run leaves little but garbage, which would be collected all the time
	m.Run()
}

// At most one program in this many may end in a way that tests nothing.
const inconclusiveOneIn = 8

// TestRandomPrograms compares the engine with the reference. For a longer search:
//
//	go test ./tests/reference -run Random -programs 200000 -seed 1000 -timeout 0 -v
func TestRandomPrograms(t *testing.T) {
	endings := map[reference.Ending]int{}
	inconclusive, shown := 0, 0
	for seed, c := range comparisons(*firstSeed, *programs) {
		endings[c.want.Ending]++
		if !c.want.Ending.Conclusive() {
			inconclusive++
		}
		switch {
		case c.fault == "":
		case shown < *shrunk:
			shown++
			t.Errorf("seed %d: %s", seed, explain(seed, c.fault))
		default:
			t.Errorf("seed %d: %s", seed, c.fault)
		}
	}
	t.Logf("endings: %v", endings)
	if *programs >= 100 && inconclusive*inconclusiveOneIn > *programs {
		t.Errorf("%d of %d programs test nothing: %v", inconclusive, *programs, endings)
	}
}

// comparisons runs the programs of count seeds on all processors, in no fixed order.
func comparisons(first uint64, count int) iter.Seq2[uint64, comparison] {
	type result struct {
		seed uint64
		comparison
	}
	return func(yield func(uint64, comparison) bool) {
		results := make(chan result)
		var taken atomic.Int64
		var workers sync.WaitGroup
		for range runtime.GOMAXPROCS(0) {
			workers.Go(func() {
				for n := taken.Add(1); n <= int64(count); n = taken.Add(1) {
					seed := first + uint64(n-1)
					if source := generate.New(seed).String(); strings.Contains(source, *having) {
						results <- result{seed, compare(source)}
					}
				}
			})
		}
		go func() {
			workers.Wait()
			close(results)
		}()
		wanted := true
		for r := range results {
			wanted = wanted && yield(r.seed, r.comparison)
		}
	}
}

// explain shows a small program that has the same fault as that of a seed.
func explain(seed uint64, f fault) string {
	program := generate.New(seed)
	if f != rejected { // shrinking would soon find some other mistake to make
		program.Shrink(func(source string) bool { return compare(source).fault == f })
	}
	c := compare(program.String())
	return fmt.Sprintf("%s\n%s\nthe reference: %s\nthe engine:    %s", f, program, describe(c.want), describe(c.got))
}

func describe(o reference.Outcome) string {
	return fmt.Sprintf("%.2000q, %s %s %.2000s", o.Output, o.Ending, o.Class, o.Detail)
}

func TestRandomProgramsDependOnlyOnTheSeed(t *testing.T) {
	first, again, other := generate.New(7).String(), generate.New(7).String(), generate.New(8).String()
	if first != again || first == other {
		t.Errorf("seed 7 gives\n%s\nand then\n%s\nand seed 8 gives\n%s", first, again, other)
	}
}

func TestRandomProgramsShrink(t *testing.T) {
	printsDigit := func(source string) bool {
		outcome := reference.Run(source, reference.Options{Steps: budget})
		return outcome.Ending == reference.Completed && strings.ContainsAny(outcome.Output, "0123456789")
	}
	// Some parts of a program cannot shrink, so one seed may be unlucky.
	for seed := range uint64(10) {
		program := generate.New(seed)
		whole := program.String()
		if !printsDigit(whole) {
			continue
		}
		program.Shrink(printsDigit)
		small := program.String()
		if !printsDigit(small) {
			t.Fatalf("this program:\n%s\nshrinks to one that prints no digit:\n%s", whole, small)
		}
		if len(small) <= len(whole)/4 {
			return
		}
	}
	t.Error("no program shrinks to a quarter of its size")
}
