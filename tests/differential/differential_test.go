package differential

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"iter"
	"math/rand/v2"
	"os/exec"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/native"
)

var (
	seedCount = flag.Int("seeds", 20, "how many random programs each test tries")
	firstSeed = flag.Int("first", 1, "the seed of the first program")
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(800) // the heap is tiny, so most of the time would go on collecting it
	m.Run()
}

// dice makes the random choices for one program.
type dice struct {
	*rand.Rand
	seed  int
	names int
}

// seeds yields dice for each seed, until the test has failed.
func seeds(t *testing.T) iter.Seq[*dice] {
	return func(yield func(*dice) bool) {
		for seed := *firstSeed; seed < *firstSeed+*seedCount && !t.Failed(); seed++ {
			if !yield(&dice{Rand: rand.New(rand.NewPCG(uint64(seed), 0)), seed: seed}) {
				return
			}
		}
	}
}

func (d *dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// name gives a name that the program has not used.
func (d *dice) name(prefix string) string {
	d.names++
	return fmt.Sprint(prefix, d.names)
}

func pick[T any](d *dice, choices ...T) T { return choices[d.IntN(len(choices))] }

// run gives what a program prints, followed by any error that ends it, unless that
// is a limit on steps. The program must be accepted, and must not panic or hang.
func run(t *testing.T, source string, general bool, limits eval.Limits) (output string, stopped bool) {
	t.Helper()
	defer func() {
		if cause := recover(); cause != nil {
			t.Fatalf("%s\nGo panic: %v\n%s", source, cause, debug.Stack())
		}
	}()
	var out strings.Builder
	config := driver.Config{Files: load.OSFiles{}, Stdin: strings.NewReader(""), Stdout: &out, Limits: limits}
	config.Options.General = general
	interpreter := driver.New(config)
	program, diagnostics := interpreter.Load("random.leda", []byte(source))
	if program == nil {
		t.Fatalf("%s\nis rejected: %v", source, diagnostics)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // only so that a hang ends
	defer cancel()
	err := interpreter.Run(ctx, program)
	if ctx.Err() != nil {
		t.Fatalf("%s\ndoes not end", source)
	}
	stopped = limits.Steps > 0 && errors.Is(err, native.ErrLimit)
	if err != nil && !stopped {
		fmt.Fprintln(&out, err)
	}
	return out.String(), stopped
}

func squeeze(text string) string { return strings.ReplaceAll(text, " ", "") }

// expect checks that a program prints want, apart from spaces.
func expect(t *testing.T, seed int, source, want string) {
	t.Helper()
	expectOneWay(t, seed, source, want, false)
	expectOneWay(t, seed, source, want, true)
}

func expectOneWay(t *testing.T, seed int, source, want string, general bool) {
	t.Helper()
	if got, _ := run(t, source, general, eval.Limits{}); squeeze(got) != squeeze(want) {
		line, got, want := firstDifference(got, want)
		t.Fatalf("seed %d, specialisation off: %t\n%s\nprints from line %d\n%.1500s\nbut should print\n%.1500s", seed, general, source, line, got, want)
	}
}

// firstDifference drops the lines that two outputs start with, and gives the number of the next.
func firstDifference(got, want string) (line int, restOfGot, restOfWant string) {
	for line = 1; ; line++ {
		gotLine, gotRest, gotGoesOn := strings.Cut(got, "\n")
		wantLine, wantRest, wantGoesOn := strings.Cut(want, "\n")
		if !gotGoesOn || !wantGoesOn || squeeze(gotLine) != squeeze(wantLine) {
			return line, got, want
		}
		got, want = gotRest, wantRest
	}
}

// fewSteps is the limit for a program that may never end.
const fewSteps = 20_000

// expectStart is expect for a program of which only the start of the output is known.
func expectStart(t *testing.T, seed int, source, start string) {
	t.Helper()
	for _, general := range []bool{false, true} {
		got, stopped := run(t, source, general, eval.Limits{Steps: fewSteps})
		if !strings.HasPrefix(squeeze(got), squeeze(start)) && !(stopped && strings.HasPrefix(squeeze(start), squeeze(got))) {
			t.Fatalf("seed %d, specialisation off: %t\n%s\nprints\n%.1500s\nbut should start with\n%.1500s", seed, general, source, got, start)
		}
	}
}

// endOfCase follows the output of each program in a peer's batch.
const endOfCase = "end of case"

// askPeer runs another implementation in a folder, and gives its output for each of count programs.
func askPeer(t *testing.T, folder string, count int, program string, args ...string) []string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed", program)
	}
	var messages strings.Builder
	peer := exec.CommandContext(t.Context(), program, args...)
	peer.Dir, peer.Stderr = folder, &messages
	out, err := peer.Output()
	outputs := strings.Split(string(out), endOfCase+"\n")
	if err != nil || len(outputs) != count+1 {
		t.Fatalf("%s ran %d of %d programs: %v\n%.2000s", program, len(outputs)-1, count, err, &messages)
	}
	return outputs[:count]
}

// A twin is one piece of code in two languages.
type twin struct{ leda, peer string }

func same(text string) twin { return twin{text, text} }

// format puts parts into a pattern for each language.
func format(leda, peer string, parts ...twin) twin {
	var ours, theirs []any
	for _, part := range parts {
		ours, theirs = append(ours, part.leda), append(theirs, part.peer)
	}
	return twin{fmt.Sprintf(leda, ours...), fmt.Sprintf(peer, theirs...)}
}

func join(separator string, parts []twin) twin {
	var ours, theirs []string
	for _, part := range parts {
		ours, theirs = append(ours, part.leda), append(theirs, part.peer)
	}
	return twin{strings.Join(ours, separator), strings.Join(theirs, separator)}
}
