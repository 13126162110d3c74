package interp_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/leda-lang/leda/interp"
)

func upTo(n int, yield func(int) bool) {
	for i := 1; i <= n && yield(i); i++ {
	}
}

// run loads a program whose one routine from Go is f, and gives its output.
func run(ctx context.Context, source string, f any) (string, error) {
	var out strings.Builder
	_, err := interp.Load(ctx, "test.leda", source, interp.Config{Stdout: &out, Go: map[string]any{"f": f}})
	return out.String(), err
}

const (
	function = "external function f(n : integer) : integer from Go;"
	relation = "external relation f(var N, I : integer) from Go;"
	catching = function + "begin try writeln(f(300)) on e : ExternalError do write(e.message) end end."
)

func TestRoutinesFromGo(t *testing.T) {
	calls := 0
	counting := interp.Oracles{"io": func(_ int, yield func(int) bool) { calls++; yield(calls) }}
	for _, c := range []struct {
		source string
		f      any
		want   string
	}{
		{"external procedure g(var a, b : integer) from Go name 'f'; var x : integer := 5; y : integer; begin g(x, y); write(x, y) end.",
			func(_ context.Context, a, b *int) error { *a, *b = *b, *a; return nil }, "05"},
		{function + "begin write(defined(f(nil))) end.", func(n *int) *int { return n }, "false"},
		{function + "begin either write(f(1)) orelse write('failed') end end.", func(int) (int, error) { return 0, interp.ErrFailed }, "failed"},
		{catching, func(int) int { panic("oh") }, "f panicked: oh"},
		{catching, func(int) (int, error) { return 0, io.EOF }, "EOF"},
		{catching, func(int8) int { return 0 }, "argument 1 of f: 300 does not fit in a Go int8"},
		{catching, func(int) any { return "x" }, "the result of f: a Go string cannot be a LEDA integer"},
		{relation + "begin write([I where f(N, I), N = 3], [1 where f(3, 2)]) end.", interp.Oracles{"io": upTo}, "[1, 2, 3][1]"},
		{relation + "begin every N in [7, 7, 8], f(N, I) do write(I) end.", counting, "112"},
		{"external recomputed relation f(var N, I : integer) from Go; begin every N in [7, 7], f(N, I) do write(I) end.", counting, "12"},
		{"external relation f(T : table(integer); var N : integer) from Go; table t(n : integer); begin for i := 1 to 2 do begin insert t(i); write([N where f(t, N)]) end end.",
			interp.Oracles{"io": func(rows []struct{ N int }, yield func(int) bool) { yield(len(rows)) }}, "[1][2]"},
	} {
		calls = 0
		if got, err := run(t.Context(), c.source, c.f); got != c.want || err != nil {
			t.Errorf("%s\ngot %q, %v; want %q", c.source, got, err, c.want)
		}
	}
}

func TestRoutinesAreCheckedAtLoad(t *testing.T) {
	for _, c := range []struct {
		source  string
		f       any
		message string
	}{
		{"external procedure g from Go;", func() {}, `has not registered "g"`},
		{"external function f[T](x : T) : T from Go;", func(x any) any { return x }, "cannot have type parameters"},
		{function, nil, "must be a function"},
		{function, func(...int) int { return 0 }, "variadic"},
		{function, func() int { return 0 }, "parameters is 1 in LEDA, but 0 in Go"},
		{function, func(string) int { return 0 }, `"n" is of type integer, which a Go string cannot hold`},
		{function, func(int) error { return nil }, "must have one result"},
		{"external procedure f(xs : list[list[real]]) from Go;", func([][]int) {}, "cannot hold"},
		{"external procedure f(var n : integer) from Go;", func(int) {}, "must be a *int"},
		{"external procedure f from Go;", func() int { return 0 }, "has no result"},
		{relation, upTo, "must be an interp.Oracles"},
		{relation, interp.Oracles{"i": upTo}, "for each parameter"},
		{relation, interp.Oracles{"ii": upTo}, "inputs is 2 in LEDA, but 1 in Go"},
		{relation, interp.Oracles{"io": func(int, func(int)) {}}, "func(outputs) bool"},
		{relation + "begin f(_, 1) end.", interp.Oracles{"io": upTo}, "would wait for ever"},
		{"external relation f(N, I : integer) from Go;", interp.Oracles{"io": upTo}, `not marked "var"`},
		{"external relation f(var N, I : integer) from Go modes (out, in);", interp.Oracles{"io": upTo}, `no oracle "oi"`},
	} {
		_, err := run(t.Context(), c.source, c.f)
		wantError(t, err, c.message)
		if !errors.Is(err, interp.ErrRejected) {
			t.Errorf("%s was not rejected", c.source)
		}
	}
}

func TestUncaughtErrorKeepsItsCause(t *testing.T) {
	_, err := run(t.Context(), function+"begin f(1) end.", func(int) (int, error) { return 0, io.EOF })
	if e, ok := errors.AsType[*interp.Error](err); !ok || e.Class != "ExternalError" || !errors.Is(err, io.EOF) {
		t.Errorf("got %#v", err)
	}
}

func TestCauseFollowsTheExceptionAndNotItsMessage(t *testing.T) {
	for handler, keeps := range map[string]bool{"throw(e)": true, "throw(ExternalError(e.message))": false} {
		source := function + "begin try f(1) on e : ExternalError do " + handler + " end end."
		_, err := run(t.Context(), source, func(int) (int, error) { return 0, io.EOF })
		if e, ok := errors.AsType[*interp.Error](err); !ok || e.Class != "ExternalError" || errors.Is(err, io.EOF) != keeps {
			t.Errorf("%s: got %#v", handler, err)
		}
	}
}

func TestCancellingCannotBeCaught(t *testing.T) {
	for source, f := range map[string]func(cancel func()) any{
		catching: func(cancel func()) any {
			return func(ctx context.Context, _ int) (int, error) { cancel(); return 0, ctx.Err() }
		},
		relation + "begin f(1, _) end.": func(cancel func()) any {
			return interp.Oracles{"io": func(_ int, yield func(int) bool) {
				for cancel(); yield(1); {
				}
			}}
		},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		if _, err := run(ctx, source, f(cancel)); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", source, err)
		}
	}
}

func TestMisusedCallbacks(t *testing.T) {
	var p *interp.Program
	var kept func(int) bool
	p = load(t, relation, interp.Config{Go: map[string]any{"f": interp.Oracles{
		"io": func(_ int, yield func(int) bool) { kept = yield },
		"oi": func(ctx context.Context, _ int, _ func(int) bool) error { return p.Call(ctx, nil, "f", 1, 1) },
	}}})
	if got, err := solutions(t.Context(), p, "f(1, I)"); got != "" || err != nil || kept(1) {
		t.Errorf("a late answer was taken: %s, %v", got, err)
	}
	if _, err := solutions(t.Context(), p, "f(N, 1)"); !errors.Is(err, interp.ErrBusy) {
		t.Errorf("calling back gave %v", err)
	}
}
