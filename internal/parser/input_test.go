package parser

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
)

func kindOf(item Item) string {
	switch {
	case item.Imports != nil:
		return "import"
	case item.Decl != nil:
		return "decl"
	case item.Stmt != nil:
		return "stmt"
	case item.Expr != nil:
		return "expr"
	}
	return "query"
}

func TestInput(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "",
		"// nothing":                       "",
		"x = 1":                            "expr",
		"writeln(1); f.":                   "expr expr",
		"import":                           "expr",
		"import lists":                     "import",
		"?- p(X), q(X). ?- r":              "query query",
		"?- module m => p":                 "query",
		"var x := 1; x := 2; x":            "decl stmt expr",
		"var x := 1;\n    y := 2;\nx := 3": "decl decl stmt",
		"var x : integer; y : real; x = 1": "decl decl expr",
		"const a = 1; b = 2":               "decl decl",
		"function (x : T) : T begin end":   "expr",
		"function f : T; begin end; f()":   "decl expr",
		"if a then b":                      "stmt",
		"fail":                             "stmt",
		"program p;":                       "",
		"program p; var a := 1; b := 2; begin f end.": "decl decl stmt",

		"1 +": "...", "f(1,": "...", "[1": "...", "?-": "...", "?- p(X),": "...", "x :=": "...", "{ comment": "...",
		"var": "...", "var x": "...", "var x :": "...", "type t : (a,": "...", "import a,": "...",
		"if a": "...", "if a then": "...", "if a then b else": "...", "every p(X), q(X)": "...", "every": "...",
		"begin f;": "...", "repeat f": "...", "case a of 1 : f;": "...", "try f": "...", "begin (* a": "...",
		"function": "...", "function f(x : T)": "...", "procedure p;": "...", "class A;": "...",
		"relation p; begin p.": "...", "ruleset r; begin rule a:": "...", "external procedure p": "...",

		"1 + )": "error", "'open": "error", "end": "error", "begin x = 1;": "error", "f(1 2": "error",
		"a != (": "error", "1 2": "error", "begin f g {": "error",
	} {
		input, diags, incomplete := ParseInput(source(text + "\n"))
		var kinds []string
		for _, item := range input.Items {
			kinds = append(kinds, kindOf(item))
		}
		got := strings.Join(kinds, " ")
		if incomplete {
			got = "..."
		} else if len(diags) > 0 {
			got = "error"
		}
		if got != want {
			t.Errorf("%q: got %q, want %q\n%v", text, got, want, diags)
		}
	}
}

func TestNoStartOfAProgramIsAnError(t *testing.T) {
	text := wholeGrammar(t)
	_, p := run(source(text), "file", (*parser).file)
	for _, token := range p.tokens {
		start := text[:token.Pos.Offset]
		if strings.HasSuffix(start, ".") {
			continue // a line cannot end between the parts of "a.b"
		}
		if _, diags, incomplete := ParseInput(source(start)); len(diags) > 0 && !incomplete {
			t.Error(diags)
		}
	}
}

func TestGoal(t *testing.T) {
	for _, text := range []string{"p(X), q", "?- p(X), q."} {
		if goal, diags := ParseGoal(source(text)); shape(goal) != "(, (Call p X) q)" {
			t.Errorf("%s: got %s, %v", text, shape(goal), diags)
		}
	}
	goal, diags := ParseGoal(source("p. q"))
	if _, bad := goal.(*ast.BadExpr); !bad || len(diags) != 1 {
		t.Errorf("got %s, %v", shape(goal), diags)
	}
}
