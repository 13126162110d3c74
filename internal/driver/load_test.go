package driver

import (
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/stdlib"
)

func TestLoadAgainAfterMending(t *testing.T) {
	const program = "import shapes; var s : Shape := Shape(); begin writeln(s.sides(), corner) end."
	const shape = "class Shape; function sides() : integer; begin return 0 end; end;"
	files := fstest.MapFS{}
	var out strings.Builder
	in := New(Config{Files: files, Stdout: &out})
	for _, attempt := range []struct{ module, problem string }{
		{"", "there is no module"},
		{"module shapes; begin", "error"},
		{"module shapes; export Shape;" + shape, `unknown name "corner"`},
		{"module shapes; export Shape, corner; var corner := 1 div 0;" + shape, "ArithmeticError"},
		{"module shapes; export Shape;" + shape + "class Bad of Shape; function sides() : integer; begin return x end; end;", `unknown name "x"`},
		{"module shapes; export Shape, corner; const corner = 7;" + shape, ""},
	} {
		if attempt.module != "" {
			files["shapes.leda"] = &fstest.MapFile{Data: []byte(attempt.module)}
		}
		module, diagnostics := in.Load("main.leda", []byte(program))
		problem := diagnostics.Error()
		if module != nil {
			if err := in.Run(t.Context(), module); err != nil {
				problem = err.Error()
			}
		}
		if !strings.Contains(problem, attempt.problem) || attempt.problem == "" && problem != "" {
			t.Fatalf("with %q, the problem is %q", attempt.module, problem)
		}
	}
	if out.String() != "07\n" {
		t.Errorf("the output is %q", out.String())
	}
}

// Interpreters share the trees of the library, so none may leave a mark on them.
func TestRunningLeavesTheLibrarysTreesAsParsed(t *testing.T) {
	program := "import " + strings.Join(stdlib.Modules(), ", ") + "; begin writeln(sort([2, 1]), gcd(4, 6)) end."
	in := New(Config{Stdout: io.Discard})
	module, diagnostics := in.Load("main.leda", []byte(program))
	if module == nil {
		t.Fatal(diagnostics)
	}
	if err := in.Run(t.Context(), module); err != nil {
		t.Fatal(err)
	}
	for _, name := range stdlib.Modules() {
		imported, _ := load.New(load.Config{}).Import(name)
		shared := imported.Files[0]
		if fresh, _ := parser.ParseFile(shared.Source); !reflect.DeepEqual(shared, fresh) {
			t.Errorf("the tree of %s has changed", name)
		}
	}
}
