package tests

import (
	"context"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/external/foreign"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/testfolder"
	"github.com/leda-lang/leda/internal/tools/searchview"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// declaredCodes reads the codes from their declarations, and sorts them.
func declaredCodes(t *testing.T) (codes []string) {
	source := examples.Read(t, examples.Root(t, "internal", "diag", "code.go"))
	declaration := regexp.MustCompile(`^\t\w+ +Code = "([a-z0-9]+(?:-[a-z0-9]+)*)" +// \S`)
	for line := range strings.Lines(source) {
		if match := declaration.FindStringSubmatch(line); match != nil {
			codes = append(codes, match[1])
		} else if strings.HasPrefix(line, "\t") {
			t.Errorf("this is not a code with its meaning: %s", line)
		}
	}
	slices.Sort(codes)
	return codes
}

// Users' programs and tools name codes, so a line of codes.txt may never change or go.
func TestCodesKeepTheirNames(t *testing.T) {
	pinned, declared := strings.Fields(examples.Read(t, "testdata/codes.txt")), declaredCodes(t)
	if !slices.Equal(pinned, declared) {
		t.Errorf("testdata/codes.txt must list each code once, in order; it lacks %v, and only it has %v",
			without(declared, pinned), without(pinned, declared))
	}
}

func without(all, some []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(code string) bool { return slices.Contains(some, code) })
}

// TestCodes gathers the diagnostics of the other tests' faulty programs. Each must have
// a declared code, and each code must be among them. A program that is needed only for
// that goes in codes.md.
func TestCodes(t *testing.T) {
	t.Parallel()
	given := map[string]bool{string(diag.TableElsewhere): true} // needs PostgreSQL: see checkCodeOfATableElsewhere
	for _, d := range slices.Concat(syntaxErrors(t), checkerErrors(t), exampleErrors(t), sessionErrors(t)) {
		given[string(d.Code)] = true
	}
	for _, c := range causesOutsidePrograms() {
		t.Run(string(c.code), func(t *testing.T) {
			given[string(c.code)] = true
			if got := c.provoke(t); len(got) != 1 || got[0].Code != c.code {
				t.Errorf("got\n%v", got)
			}
		})
	}
	found, declared := slices.Sorted(maps.Keys(given)), declaredCodes(t)
	if unused := without(declared, found); len(unused) > 0 {
		t.Errorf("nothing gives %q", unused)
	}
	if undeclared := without(found, declared); len(undeclared) > 0 {
		t.Errorf("%q are given, but not declared", undeclared)
	}
}

func syntaxErrors(t *testing.T) (all diag.List) {
	for _, path := range examples.Find(t, "internal/parser/testdata", ".txtar") {
		for _, file := range txtar.Parse([]byte(examples.Read(t, path))).Files {
			_, diagnostics := parser.ParseFile(ast.NewSource(file.Name, string(file.Data)))
			all = append(all, diagnostics...)
		}
	}
	return all
}

func checkerErrors(t *testing.T) (all diag.List) {
	for _, path := range examples.Find(t, "types/testdata", ".leda") {
		config := driver.Config{Files: load.OSFiles{}, Path: []string{filepath.Join(filepath.Dir(path), "lib")}}
		config.Externals.Unlinked = true
		_, diagnostics := driver.New(config).Load(path, []byte(examples.Read(t, path)))
		all = append(all, diagnostics...)
	}
	return all
}

func exampleErrors(t *testing.T) (all diag.List) {
	for _, e := range slices.Concat(examples.Language(t), examples.Manual(t)) {
		if len(e.Messages) > 0 && !e.Stress {
			run := harness.Run{Folder: testfolder.With(t, e.Files), Path: e.Path, Stdin: e.Stdin}
			all = append(all, run.Diagnostics(t.Context(), t, io.Discard, nil)...)
		}
	}
	return all
}

func sessionErrors(t *testing.T) (all diag.List) {
	for _, b := range blocksOfKind(t, "repl") {
		if e := sessionIn(b); !e.Stress {
			run := harness.Run{Folder: testfolder.With(t, e.Files), Path: e.Path, Stdin: e.Stdin, Session: true}
			all = append(all, run.Diagnostics(t.Context(), t, io.Discard, nil)...)
		}
	}
	return all
}

func TestRunTimeErrorsAreCodedByCause(t *testing.T) {
	for statement, want := range map[string]diag.Code{
		"n := nil; writeln(n + 1)":            diag.UndefinedValue,
		"writeln(1 div 0)":                    diag.Arithmetic,
		"writeln('ab'[3])":                    diag.BadIndex,
		"case 1 of 2 : writeln(2) end":        diag.NoMatch,
		"assert(false)":                       diag.AssertionFailed,
		"writeln(readFile('absent'))":         diag.InputOutput,
		"throw(Error('UndefinedError: ...'))": diag.UncaughtException,
		"throw(UndefinedErrorOfMine('no'))":   diag.UncaughtException,
		"fail":                                diag.NoChoicePoint,
	} {
		const declarations = "import io; class UndefinedErrorOfMine of Error; end; var n : integer;"
		got := running(declarations+" begin "+statement+" end.", eval.Limits{})(t)
		if len(got) != 1 || got[0].Code != want {
			t.Errorf("%s should give %s, but gives\n%v", statement, want, got)
		}
	}
}

// A cause gives one diagnostic, with its code.
type cause struct {
	code    diag.Code
	provoke func(*testing.T) diag.List
}

// causesOutsidePrograms are those that need more than a page of examples can say.
func causesOutsidePrograms() []cause {
	const (
		endless   = "begin while true do begin end end."
		recursive = "function f : integer; begin return 1 + f() end; begin writeln(f()) end. // leda:ignore no-base-case"
		greedy    = "var s := 'a'; begin while true do s := s + s end."
	)
	return []cause{
		{diag.NotSource, running("%PDF-1.7\n\x00", eval.Limits{})},
		{diag.NotUTF8, running("begin writeln('caf\xe9') end.", eval.Limits{})},
		{diag.TooManyErrors, lastOf(running("begin\n"+strings.Repeat("x = 1;\n", 1000)+"end.", eval.Limits{}))},
		{diag.TooLarge, running("begin x := "+strings.Repeat("(", 2*parser.MaxNesting), eval.Limits{})},
		{diag.StepLimit, running(endless, eval.Limits{Steps: 10})},
		{diag.TimeLimit, running(endless, eval.Limits{Time: time.Millisecond})},
		{diag.DepthLimit, running(recursive, eval.Limits{Depth: 10})},
		{diag.RepeatedCall, lastOf(running(recursive, eval.Limits{}))},
		{diag.MemoryLimit, running(greedy, eval.Limits{Memory: 4 << 20})},
		{diag.ChoiceLimit, running("begin while true do either orelse end end.", eval.Limits{Choices: 10})},
		{diag.Interrupted, func(t *testing.T) diag.List {
			ended, cancel := context.WithCancel(t.Context())
			cancel()
			return harness.Program(t, endless).Diagnostics(ended, t, io.Discard, nil)
		}},
		{diag.CannotWrite, func(t *testing.T) diag.List {
			reader, broken := io.Pipe()
			reader.Close()
			return harness.Program(t, "begin writeln(1) end.").Diagnostics(t.Context(), t, broken, nil)
		}},
		{diag.Halted, func(t *testing.T) diag.List {
			in := driver.New(driver.Config{Stdout: io.Discard})
			module, _ := in.Load("main.leda", []byte("begin halt(3) end."))
			return diag.List{eval.Diagnose(in.Run(t.Context(), module))}
		}},
		{diag.Sandbox, checking("stored table t(n : integer);", true)},
		{diag.LibraryNotLoaded, linking("external procedure p from C './absent.so';")},
		{diag.UnknownSymbol, linking("external procedure absent from C 'm';")},
		{diag.NotAnOracle, linking("external relation plain(N : integer) from C './plain.so' modes (in);")},
		{diag.UnsafeRecursion, checking(`
			external relation next(N : integer; var M : integer) from Go modes (in, out);
			tabled relation reach(var N : integer); begin reach(0). reach(N) :- reach(M), next(M, N). end;`, false)},
		{diag.AmbiguousFileName, ambiguousFileName},
		{diag.TraceCutShort, cutRecording},
		{diag.AvoidableCheck, func(*testing.T) diag.List {
			submission := load.File{Name: "hw.leda", Data: []byte("relation r(var N : integer); begin r(1). end;")}
			tests := load.File{Name: "t.leda", Data: []byte("procedure test; begin every r(N) do assert(N = 1) end;")}
			_, diagnostics := driver.New(driver.Config{}).LoadAgainst(submission, tests)
			return diagnostics
		}},
	}
}

func running(program string, limits eval.Limits) func(*testing.T) diag.List {
	return func(t *testing.T) diag.List {
		run := harness.Program(t, program)
		run.Limits = limits
		return run.Diagnostics(t.Context(), t, io.Discard, nil)
	}
}

func lastOf(provoke func(*testing.T) diag.List) func(*testing.T) diag.List {
	return func(t *testing.T) diag.List {
		all := provoke(t)
		return all[max(len(all)-1, 0):]
	}
}

func checking(declarations string, sandbox bool) func(*testing.T) diag.List {
	return func(*testing.T) diag.List {
		in := driver.New(driver.Config{Sandbox: sandbox, Externals: driver.Externals{Unlinked: true}})
		_, diagnostics := in.Load("main.leda", []byte(declarations+" begin end."))
		return diagnostics
	}
}

// linking calls no foreign code, so it needs no process of its own.
func linking(declaration string) func(*testing.T) diag.List {
	return func(t *testing.T) diag.List {
		e := examples.Of(declaration + " begin end.")
		e.Files["plain.c"] = "void plain_i(void) {}"
		run := harness.Prepare(t, e)
		run.Path = filepath.Join(run.Folder, run.Path) // libraries are sought beside it
		diagnostics := run.Diagnostics(t.Context(), t, io.Discard, &foreign.Bridge{})
		if len(diagnostics) > 0 && diagnostics[0].Code == diag.NoBridge {
			t.Skip("this build has no bridge to C")
		}
		return diagnostics
	}
}

func ambiguousFileName(t *testing.T) diag.List {
	run := harness.Prepare(t, examples.Example{Path: "main.leda", Stdin: "e\u0301\n", Files: map[string]string{
		"main.leda": "import io; begin once write(readFile('d/' + inputLines())) end.",
		"d/e\u0301": "", "d/\u00e9": "",
	}})
	if entries, _ := os.ReadDir(filepath.Join(run.Folder, "d")); len(entries) < 2 {
		t.Skip("this file system takes two spellings for one name")
	}
	return run.Diagnostics(t.Context(), t, io.Discard, nil)
}

func cutRecording(t *testing.T) diag.List {
	in, recording := driver.New(driver.Config{Stdout: io.Discard}), searchview.NewRecording(1)
	module, _ := in.Load("main.leda", []byte("begin every X in 1..9 do writeln(X) end."))
	in.Trace(trace.New(recording))
	if err := in.Run(t.Context(), module); err != nil || !recording.Cut() {
		t.Fatalf("the recording is whole; the run gave %v", err)
	}
	return diag.List{recording.CutWarning("page.html")}
}
