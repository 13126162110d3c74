package interp_test

import (
	"errors"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leda-lang/leda/interp"
)

type flakyWriter struct {
	written strings.Builder
	err     error
}

func (w *flakyWriter) Write(p []byte) (int, error) {
	if w.err != nil {
		return 0, w.err
	}
	return w.written.Write(p)
}

func TestWritingGoesOnAfterAnError(t *testing.T) {
	for _, count := range []int{1, 100_000} { // it is met at the end of the call, or on the way
		out := &flakyWriter{err: errors.New("no room")}
		p := load(t, "procedure say(n : integer); begin for i := 1 to n do write(n) end;", interp.Config{Stdout: out})
		if err := p.Call(t.Context(), nil, "say", count); !errors.Is(err, out.err) {
			t.Errorf("the error is %v", err)
		}
		out.err = nil
		if err := p.Call(t.Context(), nil, "say", 2); err != nil || out.written.String() != "22" {
			t.Errorf("the next call writes %q, with the error %v", out.written.String(), err)
		}
	}
}

func TestBadResultIsRefusedBeforeTheCall(t *testing.T) {
	p := load(t, "var calls := 0; function next() : list[integer]; begin calls := calls + 1; return [calls] end;", interp.Config{})
	for _, result := range []any{[]int{}, (*[]int)(nil), new(int), new([]string), new(error)} {
		wantError(t, p.Call(t.Context(), result, "next"), "the result of next")
	}
	var calls []int
	if err := p.Call(t.Context(), &calls, "next"); err != nil || calls[0] != 1 {
		t.Errorf("the next call gives %v, %v", calls, err)
	}
}

func TestIntegerForARealMustBeExact(t *testing.T) {
	p := load(t, "function same(x : real) : real; begin return x end; function first(xs : list[real]) : real; begin return xs[1] end;", interp.Config{})
	huge := new(big.Int).Lsh(big.NewInt(1), 100)
	for arg, want := range map[any]float64{1 << 53: 1 << 53, int64(math.MinInt64): -(1 << 63), huge: 1 << 100} {
		var got float64
		if err := p.Call(t.Context(), &got, "same", arg); err != nil || got != want {
			t.Errorf("%v gives %v, %v", arg, got, err)
		}
	}
	for _, arg := range []any{1<<53 + 1, int64(math.MaxInt64), uint64(math.MaxUint64), new(big.Int).Add(huge, big.NewInt(1))} {
		wantError(t, p.Call(t.Context(), nil, "same", arg), "no real is exactly")
		wantError(t, p.Call(t.Context(), nil, "first", []any{arg}), "no real is exactly")
	}
}

func TestPlaceholderAfterIn(t *testing.T) {
	p := load(t, `type name : (leda, zeus, helen); relation parent(var P, C : name); begin parent(leda, helen). parent(zeus, helen). end;`, interp.Config{})
	names := []string{"zeus", "helen"}
	for _, c := range []struct {
		goal, want string
		args       []any
	}{
		{"X in $1, parent(X, _)", "[zeus]", []any{names}},
		{"parent(X, _), X in $1", "[zeus]", []any{names}},
		{"parent(X, $2), not (X in $1)", "[leda]", []any{names, "helen"}},
		{"X in $1, parent(X, _)", "", []any{[]any{}}},
		{"X in $1, parent(X, _)", "[leda]", []any{[]interp.Variant{{Name: "leda"}}}},
		{"X in $1, parent(X, _)", "[leda]", []any{map[string]bool{"leda": true}}},
		{"X in $1, parent(X, _), S in $2", "[zeus a]", []any{names, []string{"a"}}},
		{"X in $1, parent(X, _), S in $2, N in $3", "[zeus a 1]", []any{names, []string{"a"}, []int{1}}},
		{"S = $1, X in $2, T = $3, parent(X, C), C in $4", "[a zeus b helen]", []any{"a", names, "b", names}},
		{"X in $1", "[zeus][helen]", []any{names}},
	} {
		if got, err := solutions(t.Context(), p, c.goal, c.args...); err != nil || got != c.want {
			t.Errorf("%s with %v gives %q, %v", c.goal, c.args, got, err)
		}
	}
	_, err := solutions(t.Context(), p, "X in $1, parent(X, _)", []string{"zoos"})
	wantError(t, err, `no constructor "zoos"`)
	_, err = solutions(t.Context(), p, "length($1) = 0", []any{})
	wantError(t, err, "cannot tell the type")
}

func TestLoadFSFollowsLinks(t *testing.T) {
	dir := t.TempDir()
	err := errors.Join(
		os.Mkdir(filepath.Join(dir, "src"), 0o777),
		os.WriteFile(filepath.Join(dir, "src", "main.leda"), []byte("import near;"), 0o666),
		os.WriteFile(filepath.Join(dir, "src", "near.leda"), []byte("module near;"), 0o666),
		os.Symlink(filepath.Join("src", "main.leda"), filepath.Join(dir, "tool.leda")))
	if err != nil {
		t.Skip("the files and their link cannot be made: ", err)
	}
	if _, err := interp.LoadFS(t.Context(), os.DirFS(dir), "tool.leda", interp.Config{}); err != nil {
		t.Error(err)
	}
}
