package interp_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"strings"
	"sync"
	"testing"

	"github.com/leda-lang/leda/interp"
)

func load(t *testing.T, source string, config interp.Config) *interp.Program {
	t.Helper()
	p, err := interp.Load(t.Context(), "test.leda", source, config)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got the error\n%v\nbut want one with %q", err, text)
	}
}

// solutions gives the text of all the solutions of a query.
func solutions(ctx context.Context, p *interp.Program, goal string, args ...any) (string, error) {
	rows, err := p.Query(ctx, goal, args...)
	if err != nil {
		return "", err
	}
	defer rows.Close()
	text := ""
	for rows.Next() {
		row := make([]any, len(rows.Columns()))
		dest := make([]any, len(row))
		for i := range row {
			dest[i] = &row[i]
		}
		if err := rows.Scan(dest...); err != nil {
			return text, err
		}
		text += fmt.Sprint(row)
	}
	return text, rows.Err()
}

const shapes = `
type colour : (red, green);
     tree[T] : (leaf, node(left : tree[T]; item : T));
     pair : (pairOf(name : string; n : integer));
`

func same(t *testing.T, typ string) *interp.Program {
	return load(t, shapes+fmt.Sprintf("function same(x : %s) : %[1]s; begin return x end;", typ), interp.Config{})
}

type pair struct {
	Name string
	N    int8
}

func TestValuesCross(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 100)
	leaf := interp.Variant{Name: "leaf"}
	for _, c := range []struct {
		typ     string
		in, out any
	}{
		{"integer", uint64(math.MaxUint64), uint64(math.MaxUint64)},
		{"integer", huge, huge},
		{"integer", new(7), int8(7)},
		{"integer", nil, (*int)(nil)},
		{"real", 2, 2.0},
		{"real", float32(0.5), 0.5},
		{"boolean", true, new(true)},
		{"string", "it's \x00 $1", "it's \x00 $1"},
		{"colour", "green", interp.Variant{Name: "green"}},
		{"tree[colour]", interp.Variant{Name: "node", Fields: []any{"leaf", "red"}}, interp.Variant{Name: "node", Fields: []any{leaf, "red"}}},
		{"list[pair]", []pair{{"a", 1}}, []pair{{"a", 1}}},
		{"list[real]", []int{1}, []float64{1}},
		{"list[integer]", []any{1, huge}, []any{int64(1), huge}},
		{"set[colour]", []string{"green", "red", "green"}, []string{"red", "green"}},
		{"array of integer", []*int{nil, new(1)}, []any{nil, int64(1)}},
		{"array [colour] of boolean", []bool{true, false}, []bool{true, false}},
		{"map[string, list[integer]]", map[string][]int{"a": nil}, map[any]any{"a": []any{}}},
	} {
		got := reflect.New(reflect.TypeOf(c.out))
		if err := same(t, c.typ).Call(t.Context(), got.Interface(), "same", c.in); err != nil || !reflect.DeepEqual(got.Elem().Interface(), c.out) {
			t.Errorf("%s from %#v: got %#v, %v; want %#v", c.typ, c.in, got.Elem(), err, c.out)
		}
	}
}

func TestValuesThatDoNotFit(t *testing.T) {
	cyclic := interp.Variant{Name: "node", Fields: []any{nil, 1}}
	cyclic.Fields[0] = cyclic
	for _, c := range []struct {
		typ      string
		in, dest any
		message  string
	}{
		{"integer", 300, new(int8), "300 does not fit in a Go int8"},
		{"integer", -1, new(uint), "-1 does not fit"},
		{"integer", 1, new(string), "a Go string cannot hold a LEDA integer"},
		{"integer", 1, 5, "must be a pointer"},
		{"integer", nil, new(int), "undefined"},
		{"integer", "1", nil, "argument 1: a Go string cannot be a LEDA integer"},
		{"integer", 1.5, nil, "same($1)"},
		{"real", math.NaN(), nil, "not a finite number"},
		{"real", 1e300, new(float32), "does not fit"},
		{"string", "\xff", nil, "not UTF-8"},
		{"colour", "blue", nil, `no constructor "blue"`},
		{"tree[integer]", interp.Variant{Name: "node"}, nil, `fields of "node" is 2, not 0`},
		{"tree[integer]", cyclic, nil, "holds itself"},
		{"list[integer]", []any{nil}, nil, "must be defined"},
		{"array [colour] of integer", []int{1}, nil, "has 2 elements, not 1"},
		{"map[list[integer], integer]", map[*[]int]int{{1}: 1}, new(any), "cannot be the key"},
		{"object", struct{}{}, nil, "cannot be a LEDA object"},
	} {
		wantError(t, same(t, c.typ).Call(t.Context(), c.dest, "same", c.in), c.message)
	}
}

const family = `
import lists (reverse);
type name : (leda, helen, castor);
var count : integer := 0;
    chosen : name;
table age(who : name; years : integer);
relation mother(var M, C : name); begin mother(leda, helen). mother(leda, castor). end;
function naturals() : integer; begin while true do begin count := count + 1; suspend count end end;
procedure divide(a, b : integer; var q, r : integer); begin q := a div b; r := a mod b end;
procedure choose(n : name); begin assign(chosen, n) end;
procedure stop; begin halt(3) end;
function spin() : integer; begin while true do begin end end;
function deep(n : integer) : integer; begin return 1 + deep(n) end;
begin insert age(helen, 20) end.`

func TestQueries(t *testing.T) {
	p := load(t, family, interp.Config{})
	for _, c := range []struct {
		goal string
		args []any
		want string
	}{
		{"mother($1, C)", []any{"leda"}, "[helen][castor]"},
		{"mother($1, C)", []any{"helen"}, ""},
		{"mother(_M, $2), X = $1 + $1", []any{4, "helen"}, "[8]"},
		{"X = $1 + '$2' { $3 }", []any{"'), halt(1"}, "['), halt(1$2]"},
		{"X in $1", []any{[]float64{1.5, 2}}, "[1.5][2]"},
		{"X = reverse($1)", []any{[]string{"a", "b"}}, "[[b a]]"},
		{"X = reverse($1)", []any{[]any{true, false}}, "[[false true]]"},
		{"mother($1, helen), X = reverse($2)", []any{"leda", []string{"a", "b"}}, "[[b a]]"},
		{"divide(7, 2, Q, R)", nil, "[3 1]"},
		{"age(Who, Years), assign(T, age)", nil, "[helen 20 [[helen 20]]]"},
		{"mother(leda, helen)", nil, "[]"},
	} {
		if got, err := solutions(t.Context(), p, c.goal, c.args...); got != c.want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", c.goal, got, err, c.want)
		}
	}
	for goal, message := range map[string]string{
		"mother($1, $2)":    "the query has $2",
		"mother(X, Y)":      "no $1 for argument 1",
		"mothre($1, X)":     `did you mean "mother"?`,
		"mother($1, ":       "<query>:1:",
		"X = $1, Y = 1 / 0": "ArithmeticError",
	} {
		_, err := solutions(t.Context(), p, goal, "leda")
		wantError(t, err, message)
	}
	for i := range 300 { // more than are kept ready
		if got, err := solutions(t.Context(), p, fmt.Sprint("X = ", i)); got != fmt.Sprint([]int{i}) || err != nil {
			t.Fatalf("query %d gave %s", i, got)
		}
	}
}

func TestRowsAreLazyAndHoldTheProgram(t *testing.T) {
	p := load(t, family, interp.Config{})
	rows, err := p.Query(t.Context(), "N = naturals(), choose(helen)")
	if err != nil {
		t.Fatal(err)
	}
	var n int
	wantError(t, rows.Scan(&n), "no solution")
	rows.Next()
	rows.Next()
	wantError(t, rows.Scan(&n, &n), "[N]")
	if err := p.Call(t.Context(), nil, "naturals"); !errors.Is(err, interp.ErrBusy) {
		t.Errorf("with open Rows, Call gave %v", err)
	}
	rows.Close()
	if rows.Next() || rows.Close() != nil {
		t.Error("closed Rows went on")
	}
	if got, err := solutions(t.Context(), p, "C = count, D = defined(chosen)"); got != "[2 false]" || err != nil {
		t.Errorf("a query should keep := and undo assign, but left %s", got)
	}
	if err := p.Call(t.Context(), nil, "choose", "castor"); err != nil {
		t.Fatal(err)
	}
	if got, err := solutions(t.Context(), p, "C = chosen"); got != "[castor]" || err != nil {
		t.Errorf("a call should keep assign, but left %s", got)
	}
}

func TestErrorsLeaveTheProgramUsable(t *testing.T) {
	p := load(t, family, interp.Config{Limits: interp.Limits{Steps: 100_000, Depth: 100}})
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for i, c := range []struct{ got, want error }{
		{p.Call(t.Context(), nil, "mother", "helen", "leda"), interp.ErrFailed},
		{p.Call(t.Context(), nil, "spin"), interp.ErrLimit},
		{p.Call(t.Context(), nil, "deep", 1), interp.ErrLimit},
		{p.Call(ended, nil, "spin"), context.Canceled},
		{p.Call(t.Context(), nil, "spin", 1), interp.ErrRejected},
		{p.Call(t.Context(), nil, "stop(), spin"), interp.ErrRejected},
		{p.Call(t.Context(), nil, "mother", "leda", "helen"), nil},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("call %d gave %v; want %v", i, c.got, c.want)
		}
	}
	if exit, ok := errors.AsType[*interp.ExitError](p.Call(t.Context(), nil, "stop")); !ok || exit.Status != 3 {
		t.Errorf("halt gave %v", exit)
	}
	wantError(t, p.Call(t.Context(), nil, "divide", 1, 2, 3, 4), "var parameter")
	wantError(t, p.Call(t.Context(), new(int), "stop"), "no result")
}

func TestWhatLoadRefuses(t *testing.T) {
	for source, message := range map[string]string{
		"begin writeln(x); writeln(y) end.":                             `unknown name "y"`,
		"import neighbour;":                                             `no module "neighbour"`,
		"external function sin(x : real) : real from C 'm';":            "only the command leda loads shared libraries",
		"var a : array of integer; begin while true do push(a, 1) end.": "more memory than its limit",
	} {
		_, err := interp.Load(t.Context(), "test.leda", source, interp.Config{Limits: interp.Limits{Memory: 8 << 20}})
		wantError(t, err, message)
	}
}

func TestWarnings(t *testing.T) {
	var stderr strings.Builder
	load(t, "relation r(var A : integer); begin r(Lonely). end;", interp.Config{Stderr: &stderr})
	if !strings.Contains(stderr.String(), "test.leda:1:38: warning") {
		t.Errorf("the warnings are %q", stderr.String())
	}
}

func TestProgramsRunSideBySide(t *testing.T) {
	config := interp.Config{Go: map[string]any{"upTo": interp.Oracles{"io": upTo}}}
	const source = `var total : integer := 0;
		external relation upTo(N : integer; var I : integer) from Go;
		function add(n : integer) : string; begin every upTo(n, I) do total := total + I; return 'total ' + str(total) end;`
	var group sync.WaitGroup
	for n := range 4 {
		group.Go(func() {
			p, err := interp.Load(t.Context(), "test.leda", source, config)
			var got string
			for i := 0; i < 20 && err == nil; i++ {
				err = p.Call(t.Context(), &got, "add", n)
			}
			if want := fmt.Sprint("total ", 10*n*(n+1)); got != want || err != nil {
				t.Errorf("got %q, %v; want %q", got, err, want)
			}
		})
	}
	group.Wait()
}
