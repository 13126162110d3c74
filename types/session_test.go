package types_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/types"
)

type session struct {
	*types.Session
	*loader
}

func newSession(t *testing.T, program string) session {
	l := newLoader(t)
	var start *types.Module
	if program != "" {
		start = l.check(parse(t, "start", program))
	}
	return session{l.NewSession(start), l}
}

// enter checks an input, and describes what became of its last item.
func (s session) enter(text string) (*types.Input, string) {
	parsed, diags, _ := parser.ParseInput(ast.NewSource("input", text))
	if diags.HasErrors() {
		s.tb.Fatal(show(diags...))
	}
	var items []types.Item
	for _, item := range parsed.Items {
		items = append(items, types.Item(item))
	}
	input, diags := s.Session.Check(items...)
	if len(diags) > 0 || input == nil {
		return input, "rejected " + show(diags...)
	}
	switch last := input.Items[len(input.Items)-1]; {
	case last.Stmt != nil:
		return input, "statement"
	case last.Expr != nil:
		return input, s.Info().Types[last.Expr].String()
	case last.Query != nil:
		return input, "query" + describeVars(s.Info().RuleVars[last.Query])
	}
	outcome := "declared"
	for _, r := range input.Redeclared {
		outcome += fmt.Sprintf(" %s again, same %v", r.New.Name, r.SameSignature)
	}
	return input, outcome
}

func describeVars(vars []*types.Var) string {
	var text strings.Builder
	for _, v := range vars {
		fmt.Fprintf(&text, " %s:%s", v.Name, v.Type)
	}
	return text.String()
}

func (s session) expect(text, want string) *types.Input {
	s.tb.Helper()
	input, got := s.enter(text)
	if reason, isError := strings.CutPrefix(want, "rejected "); got != want && !(isError && input == nil && strings.Contains(got, reason)) {
		s.tb.Errorf("%s\n got %s\nwant %s", text, got, want)
	}
	return input
}

func (s session) entries() int {
	info := s.Info()
	return len(info.Types) + len(info.Objects) + len(info.Denoted) + len(info.Routines) +
		len(info.ToReal) + len(info.ToList) + len(info.Wrappers) + len(info.Goals) + len(info.RuleVars) + len(info.Classes)
}

const family = `import roads;
	type names : (leda, helen);
	relation parent(var A, B : names); begin parent(leda, helen). end;
	relation always; begin always. end;
	procedure greet; begin end;`

func TestSessionInputs(t *testing.T) {
	s := newSession(t, family)
	for _, step := range [][2]string{
		{"var x := 1", "declared"},
		{"x + 0.5", "real"},
		{"var x := [x]", "declared"},
		{"x", "list[integer]"},
		{"x := []", "statement"},
		{"greet", "statement"},
		{"greet()", "statement"},
		{"writeln", "statement"},
		{"writeln(x)", "statement"},
		{"length(x)", "integer"},
		{"nil", "nil"},
		{"parent", "relation (var names, var names)"},
		{"always", "query"},
		{"parent(P, _)", "query P:names _:names"},
		{"N > 1 and road(A, _), N in x", "query N:integer A:string _:string"},
		{"not parent(leda, leda)", "query"},
		{"true and not false", "boolean"},
		{"?- X in 1..3", "query X:integer"},
		{"X + 1", `rejected unknown name "X"`},
		{"parnet(A, B)", `rejected did you mean "parent"?`},
		{"function f[T](a : T) : T; begin return g(a) end; function g[T](a : T) : T; begin return a end;", "declared"},
		{"function f[U](b : U) : U; begin return b end;", "declared f again, same true"},
		{"function f[U : ordered](b : U) : U; begin return b end;", "declared f again, same false"},
		{"procedure greet(n : integer); begin end;", "declared greet again, same false"},
		{"import store; emptyBag()", "bag"},
		{"type names : (zeus); parent(zeus, _)", "rejected different types that have the same name"},
	} {
		s.expect(step[0], step[1])
	}
	if v := s.Lookup("x").(*types.Var); !v.Global {
		t.Error("x is not global")
	}
	s.verifyInfo()
}

func TestSessionRollback(t *testing.T) {
	s := newSession(t, "")
	s.expect("var x := 1", "declared")
	s.Rollback(s.expect("import store", "declared"))
	names, entries := s.Names(), s.entries()

	s.expect("import store; class C; end; var y := 1; x := 'a'", "rejected must have type integer")
	s.expect("import nowhere; var y := 1", "rejected ")
	s.Rollback(s.expect("import store; class C; end; var x := 0.5 + 1; y : C; if B = emptyBag(), true then writeln(B)", "statement"))

	if !slices.Equal(s.Names(), names) || s.entries() != entries || len(s.Module().Imports) > 0 {
		t.Errorf("left behind: names %v, %d entries, imports %v", s.Names(), s.entries()-entries, s.Module().Imports)
	}
	s.expect("x", "integer")
	s.expect("y", `rejected unknown name "y"`)
}

func TestSessionPlaceholders(t *testing.T) {
	s := newSession(t, family)
	for _, test := range [][2]string{
		{"parent(a, Child), length(Name) > b, road(Name, _)", " a:names b:integer"},
		{"b in [0.5], a = [b]", " a:list[real] b:real"},
		{"X = a, b = 1", `cannot tell the type of the placeholder "a"`},
	} {
		goal, _ := parser.ParseGoal(ast.NewSource("query", test[0]))
		placeholders := []*types.Var{{Declaration: types.Declaration{Name: "a"}}, {Declaration: types.Declaration{Name: "b"}}}
		_, diags := s.Query(goal, placeholders...)
		if got := describeVars(placeholders) + show(diags...); !strings.Contains(got, test[1]) {
			t.Errorf("%s\n got %s\nwant %s", test[0], got, test[1])
		}
	}
}

func TestSessionCompletion(t *testing.T) {
	s := newSession(t, "import store as st; class Oops of Error; procedure log; begin end; end; type t : (a(x : real), b(x, y : real));")
	for name, want := range map[string]string{"Oops": "log message", "t": "x y", "Safe": "opens", "bag": "", "integer": ""} {
		var got []string
		for _, member := range s.Members(s.Lookup(name).(*types.TypeName).Type) {
			got = append(got, member.Declared().Name)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("members of %s: got %v, want %s", name, got, want)
		}
	}
	for name, want := range map[string]bool{"st": true, "Oops": true, "enter": true, "writeln": true, "emp": false} {
		if slices.Contains(s.Names(), name) != want || (s.Lookup(name) != nil) != want {
			t.Errorf("%s: want visible to be %v", name, want)
		}
	}
	if s.Qualifier("st").Exports["enter"] == nil {
		t.Error("st does not stand for module store")
	}
}

func TestSessionSuggestsAQuery(t *testing.T) {
	s := newSession(t, "")
	for _, input := range []string{"X in 1..3", "X = 1 + 2", "X in 1..3 and X > 1"} {
		s.expect(input, `rejected start the line with "?-"`)
	}
	s.expect("?- X in 1..3", "query X:integer")
}
