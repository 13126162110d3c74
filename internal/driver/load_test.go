package driver

import (
	"strings"
	"testing"
	"testing/fstest"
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
