package types_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
)

// recorded checks statements, and lists in order what they add to ToReal, Goals
// and RuleVars.
func recorded(t *testing.T, statements string) string {
	const prelude = `open relation p(var A, B : integer); begin end;
		relation q(var R : real); begin end;
		var n : integer; r : real; b : boolean; rs : list[real];`
	l := newLoader(t)
	file := parse(t, "test", prelude+" begin "+statements+" end.")
	l.check(file)
	if l.diags.HasErrors() {
		t.Fatal(show(l.diags...))
	}
	var facts []string
	info := l.Info()
	ast.Inspect(file, func(node ast.Node) bool {
		e, _ := node.(ast.Expr)
		if info.ToReal[e] {
			facts = append(facts, "real "+e.Extent().Snippet())
		}
		if info.Goals[e] {
			facts = append(facts, "goal "+e.Extent().Snippet())
		}
		if vars := info.RuleVars[node]; vars != nil {
			facts = append(facts, strings.TrimPrefix(fmt.Sprintf("%T", node), "*ast.")+describeVars(vars))
		}
		return true
	})
	return strings.Join(facts, "; ")
}

func TestRecorded(t *testing.T) {
	for _, test := range [][2]string{
		{"r := n + 1", "real n + 1"},
		{"r := (n) / 2", "real (n); real 2"},
		{"b := n < r; rs := [1, r]", "real n; real 1"},
		{"writeln([1, 2.5], max(n, r), n:1:2)", "real 1; real n; real n"},
		{"q(1); p(_, n)", "real 1; CallStmt _:integer"},
		{"every X = 1, q(X) do r := X", "Every X:real; real 1"},
		{"every X = 1, X < r do r := X", "Every X:integer; real X; real X"},
		{"b := b and not b", ""},
		{"b := (b and not p(_, 1))", "goal (b and not p(_, 1)); Paren _:integer"},
		{"b := p(1, 2) = b", "goal p(1, 2)"},
		{"if Y > 0 and p(X, Y) then n := X", "goal Y > 0 and p(X, Y); Binary Y:integer X:integer"},
		{"every b = p(X, 1), p(X, 2) do writeln", "Every X:integer; goal p(X, 1)"},
		{"writeln([X where p(X, Y), [Z where p(Y, Z)] = []])", "Where X:integer Y:integer; Where Z:integer"},
		{"every (p(X, Y) :- p(Y, X), X > S) => p(S, 1) do writeln", "Every S:integer; AssumedRule X:integer Y:integer"},
	} {
		if got := recorded(t, test[0]); got != test[1] {
			t.Errorf("%s\n got %s\nwant %s", test[0], got, test[1])
		}
	}
}

func TestClassesFollowTheirParents(t *testing.T) {
	l := newLoader(t)
	l.check(parse(t, "test", `class C of B; var z : integer; procedure n; begin end; procedure m; begin end; end;
		class B of A; end; class A; var x, y : integer; procedure m; begin end; end;`))
	classes := l.Info().Classes
	var got []string
	for _, def := range slices.Concat(classes[:2], classes[len(classes)-3:]) {
		got = append(got, def.Name)
		for _, field := range def.Fields {
			got = append(got, fmt.Sprint(field.Name, field.Index))
		}
		for _, method := range def.Methods {
			got = append(got, fmt.Sprint(method.Class.Name, ".", method.Name, method.Slot))
		}
	}
	if want := "object Error message0 A x0 y1 A.m0 B x0 y1 A.m0 C x0 y1 z2 C.m0 C.n1"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}
