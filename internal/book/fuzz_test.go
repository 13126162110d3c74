package book_test

import (
	"context"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/tools/trace"
)

// seeds gives the programs in the dialect's tests and manual.
func seeds(t testing.TB) (programs []string) {
	for _, page := range []string{"tests/book.md", "docs/book-dialect.md"} {
		text, err := fs.ReadFile(os.DirFS("../.."), page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile("(?s)```led\n(.*?)```").FindAllSubmatch(text, -1) {
			programs = append(programs, string(match[1]))
		}
	}
	return programs
}

// exercise loads and runs a program, plainly and traced. Whatever the program is,
// nothing may panic, each error must have a place, and the runs must agree.
func exercise(t *testing.T, program string) {
	var outputs []string
	for _, tracer := range []*trace.Tracer{nil, trace.New(&trace.Text{Out: io.Discard})} {
		var out strings.Builder
		in := driver.New(driver.Config{
			Stdin: strings.NewReader("line\n"), Stdout: &out, Files: fstest.MapFS{}, Warn: func(*diag.Diagnostic) {},
			Limits: eval.Limits{Steps: 2000, Memory: 256 << 20},
		})
		module, diagnostics := in.Load("main.led", []byte(program))
		if module == nil {
			if !diagnostics.HasErrors() {
				t.Fatalf("refused with no error:\n%s", program)
			}
			return
		}
		in.Trace(tracer)
		if err, failed := in.Run(context.Background(), module).(*eval.Error); failed && err.Diagnostic.Span.Source == nil {
			t.Fatalf("the error %q has no place:\n%s", err, program)
		}
		outputs = append(outputs, out.String())
	}
	// The two runs may reach the limit on steps at different points.
	if !strings.HasPrefix(outputs[0], outputs[1]) && !strings.HasPrefix(outputs[1], outputs[0]) {
		t.Fatalf("the output is %q, but %q when traced:\n%s", outputs[0], outputs[1], program)
	}
}

func FuzzProgram(f *testing.F) {
	for _, program := range seeds(f) {
		f.Add(program)
	}
	f.Fuzz(exercise)
}

// FuzzWords swaps the words of a program, and casts its values to other types.
// Many more of those programs get past the checker than with changes to bytes.
func FuzzWords(f *testing.F) {
	programs := seeds(f)
	for seed := range uint64(100) {
		f.Add(seed)
	}
	word := regexp.MustCompile(`"[^"\n]*"|[\w.]+`)
	types := []string{"integer", "real", "string", "boolean", "relation", "object", "Class", "array[integer]"}
	f.Fuzz(func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 0))
		program := programs[random.IntN(len(programs))]
		for range 1 + random.IntN(2) {
			words := word.FindAllStringIndex(program, -1)
			old, other := words[random.IntN(len(words))], words[random.IntN(len(words))]
			replacement := program[other[0]:other[1]]
			if random.IntN(2) == 0 {
				replacement = "(cfunction Leda_object_cast(" + replacement + ") -> " + types[random.IntN(len(types))] + ")"
			}
			program = program[:old[0]] + replacement + program[old[1]:]
		}
		exercise(t, program)
	})
}
