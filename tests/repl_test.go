package tests

import (
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// TestSessions pipes in the sessions of the manual and of tests/. In a block
// marked "repl", the lines with a prompt are the input, and the others are what
// both streams must show. A page's family.leda, if it has one, is loaded first.
func TestSessions(t *testing.T) {
	var sessions []examples.Example
	for _, b := range blocksOfKind(t, "repl") {
		sessions = append(sessions, sessionIn(b))
	}
	harness.Each(t, sessions, func(t *testing.T, e examples.Example) {
		for how, general := range map[string]bool{"specialised": false, "not specialised": true} {
			run := harness.Prepare(t, e)
			run.Session, run.Merged, run.General = true, true, general
			harness.Expect(t, how, run.Do(t), e)
		}
	})
}

func blocksOfKind(t *testing.T, kind string) []examples.Block {
	var blocks []examples.Block
	for _, page := range examples.Pages(t) {
		blocks = append(blocks, examples.Blocks(t, page)...)
	}
	return slices.DeleteFunc(blocks, func(b examples.Block) bool { return b.Kind != kind })
}

func sessionIn(b examples.Block) examples.Example {
	e := examples.Example{Name: b.Name, Files: b.Files, Stress: b.Stress}
	if b.Files["family.leda"] != "" {
		e.Path = "family.leda"
	}
	for line := range strings.Lines(b.Text) {
		if strings.HasPrefix(line, "leda>") || strings.HasPrefix(line, "  ...") {
			e.Stdin += strings.TrimPrefix(line[len("leda>"):], " ")
		} else {
			e.Stdout += line
		}
	}
	return e
}
