package parser

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/leda-lang/leda/ast"
)

// A faultyProgram has the text expected in the error of each faulty line.
type faultyProgram struct {
	name, text string
	want       map[int]string
}

func faultyPrograms(t testing.TB) (programs []faultyProgram) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no programs in testdata")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			program := faultyProgram{name: file.Name, want: map[int]string{}}
			for i, line := range strings.Split(string(file.Data), "\n") {
				code, message, faulty := strings.Cut(line, " // error: ")
				program.text += strings.TrimRight(code, " ") + "\n"
				if faulty {
					program.want[i+1] = message
				}
			}
			programs = append(programs, program)
		}
	}
	return programs
}

func TestSyntaxErrors(t *testing.T) {
	for _, program := range faultyPrograms(t) {
		t.Run(program.name, func(t *testing.T) {
			src := ast.NewSource("a.leda", program.text)
			_, diags := ParseFile(src)
			for _, d := range diags {
				line, _ := src.Position(d.Span.Start)
				want, faulty := program.want[line]
				if !faulty || !strings.Contains(d.Message+"\n"+strings.Join(d.Notes, "\n"), want) {
					t.Errorf("want %q, got\n%v", want, d)
				}
				delete(program.want, line)
			}
			for line, want := range program.want {
				t.Errorf("line %d: no error, want %q", line, want)
			}
		})
	}
}
