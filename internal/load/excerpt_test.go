package load

import (
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/stdlib"
)

// An outline goes by the layout of a module, so each must keep to that.
func TestOutlinesAgreeWithTheParser(t *testing.T) {
	for _, module := range stdlib.Modules() {
		data, _ := stdlib.Source(module)
		source := ast.NewSource(module, string(data))
		file, _ := parser.ParseFile(source)
		var parsed, outlined []string
		for _, decl := range file.Decls {
			if routine, ok := decl.(*ast.RoutineDecl); ok {
				parsed = append(parsed, routine.Name.Text+": "+strings.TrimSuffix(routine.Snippet(), ";"))
			} else if constant, ok := decl.(*ast.ConstDecl); ok {
				parsed = append(parsed, constant.Name.Text+": const "+strings.TrimSuffix(constant.Snippet(), ";"))
			} else if declared, ok := decl.(*ast.TypeDecl); ok && strings.HasSuffix(source.Text[:declared.Start], "\ntype ") {
				var constructors []string
				for _, constructor := range declared.Type.(*ast.VariantType).Constructors {
					constructors = append(constructors, constructor.Name.Text)
				}
				parsed = append(parsed, declared.Name.Text+strings.Join(constructors, " ")+": type "+strings.TrimSuffix(declared.Snippet(), ";"))
			}
		}
		for _, part := range outlineOf(source).parts {
			if part.name != "" {
				outlined = append(outlined, part.name+part.constructor+": "+strings.TrimSuffix(part.Snippet(), ";\n"))
			}
		}
		if !slices.Equal(parsed, outlined) {
			t.Errorf("the declarations of %s are\n%q\nbut its outline has\n%q", module, parsed, outlined)
		}
	}
}

func TestAScriptGetsOnlyWhatItLeadsTo(t *testing.T) {
	loader := New(Config{OnlyToRun: true})
	program, diagnostics := loader.Load("main.leda", []byte("import lists, math; begin writeln(f'{sortDown([1, 2])}') end."))
	if program == nil {
		t.Fatal(diagnostics)
	}
	var exported []string
	for name := range program.Imports[0].Exports {
		exported = append(exported, name)
	}
	slices.Sort(exported)
	if want := []string{"reverse", "sort", "sortDown"}; !slices.Equal(exported, want) {
		t.Errorf("lists exports %v, and should export %v", exported, want)
	}
}

func TestATypeComesWithItsNameOrItsConstructor(t *testing.T) {
	for _, code := range []string{"var p : pair[integer, real]; begin end.", "begin writeln(paired(1, 2)) end.", "begin writeln(zip([1], [2])[1].second) end."} {
		program, diagnostics := New(Config{OnlyToRun: true}).Load("main.leda", []byte("import lists; "+code))
		if program == nil {
			t.Fatal(diagnostics)
		}
		if exports := program.Imports[0].Exports; exports["pair"] == nil || exports["sort"] != nil {
			t.Errorf("%s should get the type pair from an excerpt", code)
		}
	}
}

func TestAWarningMaySuggestAnyNameOfTheLibrary(t *testing.T) {
	code := "import lists; relation r(var K : integer); begin r(Reverse). end; begin end."
	program, got := New(Config{OnlyToRun: true}).Load("main.leda", []byte(code))
	if program == nil || len(got) != 1 || !slices.Contains(got[0].Notes, `did you mean "reverse"?`) {
		t.Errorf("the messages are %v", got)
	}
}
