package examples

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// These stand on the line before a block that -short leaves out. Only the whole suite runs a slow one.
const (
	stressMark = "<!-- stress -->"
	slowMark   = "<!-- stress, slow -->"
)

// A Block is fenced text in a Markdown page.
type Block struct {
	Name   string   // the page and the line, as in "engine.md:5"
	Kind   string   // the first word after the opening fence
	Words  []string // the others
	Text   string
	Stress bool
	Slow   bool

	// Files holds the text of each earlier block that is marked "file=NAME".
	Files map[string]string
}

// Blocks gives the blocks of a page, except those that are files.
func Blocks(t testing.TB, page string) []Block {
	t.Helper()
	var blocks []Block
	files := map[string]string{}
	for _, b := range fenced(t, page) {
		if name, isFile := b.setting("file"); isFile {
			files[name] = b.Text
		} else {
			b.Files = maps.Clone(files)
			blocks = append(blocks, b)
		}
	}
	return blocks
}

func fenced(t testing.TB, page string) []Block {
	t.Helper()
	var blocks []Block
	lines := strings.Split(Read(t, page), "\n")
	isFence := func(line string) bool { return strings.HasPrefix(line, "```") }
	for i := 0; i < len(lines); i++ {
		if !isFence(lines[i]) {
			continue
		}
		b := Block{Name: fmt.Sprintf("%s:%d", filepath.Base(page), i+1)}
		b.Slow = i > 0 && lines[i-1] == slowMark
		b.Stress = b.Slow || i > 0 && lines[i-1] == stressMark
		kind, words, _ := strings.Cut(strings.TrimPrefix(lines[i], "```"), " ")
		b.Kind, b.Words = kind, strings.Fields(words)
		length := slices.IndexFunc(lines[i+1:], isFence)
		if length < 0 {
			t.Fatalf("%s: this block never ends", b.Name)
		}
		if length > 0 {
			b.Text = strings.Join(lines[i+1:i+1+length], "\n") + "\n"
		}
		blocks = append(blocks, b)
		i += length + 1
	}
	return blocks
}

// setting gives what follows "NAME=" after the opening fence.
func (b Block) setting(name string) (string, bool) {
	for _, word := range append([]string{b.Kind}, b.Words...) {
		if value, found := strings.CutPrefix(word, name+"="); found {
			return value, true
		}
	}
	return "", false
}

// InPages finds the programs in Markdown pages. A block "leda" is main.leda, and
// "led" is main.led. The blocks "input" and "output" that follow give its input
// and its exact output; "error" or "warning" gives lines that must be in its
// messages.
//
// The exit status is OK, unless there is an "error". Then it is Failed if there is
// an "output" too, and otherwise Rejected. "status=N" after any of these words
// says that it is N instead.
func InPages(t testing.TB, pages ...string) []Example {
	t.Helper()
	var found []Example
	for _, page := range pages {
		for _, group := range byProgram(t, Blocks(t, page)) {
			found = append(found, group.example(t))
		}
	}
	return found
}

// A group is a program, and the blocks about it by their kinds.
type group struct {
	program Block
	about   map[string]Block
}

func byProgram(t testing.TB, blocks []Block) []group {
	t.Helper()
	var groups []group
	for _, b := range blocks {
		switch b.Kind {
		case "leda", "led":
			groups = append(groups, group{b, map[string]Block{}})
		case "input", "output", "error", "warning":
			if len(groups) == 0 {
				t.Fatalf("%s: no program comes before this %s", b.Name, b.Kind)
			}
			last := groups[len(groups)-1]
			if _, repeated := last.about[b.Kind]; repeated {
				t.Fatalf("%s: the program at %s has its %s already", b.Name, last.program.Name, b.Kind)
			}
			last.about[b.Kind] = b
		}
	}
	return groups
}

func (g group) example(t testing.TB) Example {
	t.Helper()
	e := Example{Name: g.program.Name, Path: "main." + g.program.Kind, Files: g.program.Files, Stress: g.program.Stress, Slow: g.program.Slow}
	e.Files[e.Path] = g.program.Text
	e.Stdin, e.Stdout, e.Status = g.about["input"].Text, g.about["output"].Text, g.status(t)
	for _, kind := range []string{"warning", "error"} {
		b, present := g.about[kind]
		if !present {
			continue
		}
		if strings.TrimSpace(b.Text) == "" {
			t.Fatalf("%s: this block must hold a part of the message", b.Name)
		}
		e.Messages = append(e.Messages, strings.Split(strings.TrimSpace(b.Text), "\n")...)
	}
	return e
}

func (g group) status(t testing.TB) int {
	t.Helper()
	for _, kind := range slices.Sorted(maps.Keys(g.about)) {
		if text, given := g.about[kind].setting("status"); given {
			return status(t, g.about[kind].Name, text)
		}
	}
	_, hasError := g.about["error"]
	_, hasOutput := g.about["output"]
	switch {
	case !hasError:
		return OK
	case hasOutput:
		return Failed
	default:
		return Rejected
	}
}
