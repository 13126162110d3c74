package harness

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testsuite"
	"github.com/leda-lang/leda/tests/internal/examples"
)

// Each makes a parallel subtest of each example. With -short it leaves out those
// that are there for stress.
func Each(t *testing.T, all []examples.Example, test func(*testing.T, examples.Example)) {
	t.Helper()
	if len(all) == 0 {
		t.Fatal("no examples were found")
	}
	for _, e := range all {
		t.Run(e.Name, func(t *testing.T) {
			if e.Stress {
				Stress(t)
			}
			if e.Slow {
				testsuite.Slow(t)
			}
			t.Parallel()
			test(t, e)
		})
	}
}

// Stress marks a test that is there for its size, so that -short leaves it out.
func Stress(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("a stress case")
	}
}

// Check runs an example specialised and not. Both runs must be right, and must
// agree on the first message. A stress case is run only as users run it, since the
// other way takes several times as long, and has the small examples to check it.
func Check(t *testing.T, e examples.Example) {
	t.Helper()
	first := Prepare(t, e).Do(t)
	Expect(t, "specialised", first, e)
	if e.Stress {
		return
	}
	general := Prepare(t, e)
	general.General = true
	second := general.Do(t)
	Expect(t, "not specialised", second, e)
	if FirstLine(first.Stderr) != FirstLine(second.Stderr) {
		t.Errorf("the messages differ, specialised and not:\n%s\n%s", FirstLine(first.Stderr), FirstLine(second.Stderr))
	}
}

// Expect ends the test unless an outcome is what an example says. The report
// starts with how, which tells one run of the example from another.
func Expect(t testing.TB, how string, got Outcome, e examples.Example) {
	t.Helper()
	if got.Stdout != e.Stdout {
		t.Fatalf("%s: the output is\n%.2000s\nbut should be\n%.2000s\nThe messages are\n%.2000s", how, got.Stdout, e.Stdout, got.Stderr)
	}
	if got.Status != e.Status {
		t.Fatalf("%s: the exit status is %d, but should be %d. The messages are\n%.2000s", how, got.Status, e.Status, got.Stderr)
	}
	if len(e.Messages) == 0 && got.Stderr != "" {
		t.Fatalf("%s: there should be no message, but there is\n%.2000s", how, got.Stderr)
	}
	for _, message := range e.Messages {
		if !strings.Contains(got.Stderr, message) {
			t.Fatalf("%s: %q is not in the messages\n%.2000s", how, message, got.Stderr)
		}
	}
}

// FirstLine gives text up to its first line break.
func FirstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}
