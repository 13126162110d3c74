package interp_test

import (
	"errors"
	"runtime"
	"testing"

	"github.com/leda-lang/leda/interp"
)

var limited = interp.Config{Limits: interp.Limits{Memory: 2 << 20}}

func TestMemoryLimitSeesEveryWayOfGrowing(t *testing.T) {
	const forEver = "begin for i := 1 to 1000000000 do "
	config := limited
	config.Go = map[string]any{"naturals": interp.Oracles{"o": func(yield func(int) bool) {
		for n := 0; yield(n); n++ {
		}
	}}}
	for name, source := range map[string]string{
		"global list":   "var xs := [1];" + forEver + "xs := [i | xs] end.",
		"local list":    "procedure p; var xs := [1];" + forEver + "xs := [i | xs] end; begin p end.",
		"map":           "var m : map[integer, list[integer]];" + forEver + "m[i] := [1..100] end.",
		"set":           "var s : set[integer] := [0];" + forEver + "s := s + [i] end.",
		"string":        "var s := '';" + forEver + "s := s + 'é' end.",
		"variants":      "type t : (z, s(of_ : t)); var x := z;" + forEver + "x := s(x) end.",
		"objects":       "class Link; var next : Link; end; var x : Link;" + forEver + "x := Link(x) end.",
		"closures":      "var f := procedure; begin end;" + forEver + "begin var g := f; f := procedure; begin g() end end end.",
		"table":         "table t(a, b : integer);" + forEver + "insert t(i, i) end.",
		"comprehension": "begin writeln([X where X in 1..1000000000]) end.",
		"recursion":     "function f(n : integer) : integer; begin return 1 + f(n + 1) end; begin writeln(f(1)) end.",
		"choice points": forEver + "either orelse end end.",
		"tabling":       "tabled relation r(N : integer); begin r(_). end;" + forEver + "r(i) end.",
		"deep tabling":  "tabled relation r(N : integer); begin r(N) :- r(N + 1). end; begin r(1) end.",
		"oracle":        "external relation naturals(var N : integer) from Go; begin naturals(_) end.",
		"kept by trail": "var xs := [1];" + forEver + "either assign(xs, [1..1000]) orelse end end.",
	} {
		t.Run(name, func(t *testing.T) {
			_, err := interp.Load(t.Context(), "test.leda", source, config)
			wantError(t, err, "more memory than its limit of 2 MB")
		})
	}
}

const hoarder = `
	var kept : list[list[integer]] := [];
	procedure keep; begin kept := [[1..100] | kept] end;
	procedure forget; begin kept := [] end;`

func TestMemoryLimitHoldsAcrossShortCalls(t *testing.T) {
	const fitting = (2 << 20) / (100 * 24) // calls of keep
	p := load(t, hoarder, limited)
	var err error
	for calls := 0; err == nil; calls++ {
		err = p.Call(t.Context(), nil, "keep")
		if calls > 2*fitting || err != nil && calls < fitting/2 {
			t.Fatalf("after %d calls, the error is %v", calls, err)
		}
	}
	if err := errors.Join(p.Call(t.Context(), nil, "forget"), p.Call(t.Context(), nil, "keep")); err != nil {
		t.Fatalf("the program cannot free its memory: %v", err)
	}
	succeeded := 0
	for range 10 * fitting {
		if err := p.Call(t.Context(), nil, "keep"); err == nil {
			succeeded++
		} else if !errors.Is(err, interp.ErrLimit) {
			t.Fatal(err)
		}
	}
	if succeeded > fitting*3/2 {
		t.Errorf("%d calls have succeeded, where %d fit", succeeded, fitting)
	}
}

func TestMemoryLimitIgnoresOtherMemory(t *testing.T) {
	var held [][]byte
	config := limited
	config.Go = map[string]any{"hold": func() { held = append(held, make([]byte, 4<<20)) }}
	p := load(t, `external procedure hold from Go;
		function depth(n : integer) : integer; begin var xs := [1..200]; if n > 0 then return depth(n - 1) + xs[1]; return 0 end;
		procedure churn; begin for i := 1 to 500 do begin if i mod 100 = 0 then hold; assert(depth(i mod 50) = i mod 50) end end;`, config)
	other := load(t, "var xs := [1..300000];", interp.Config{})
	if err := p.Call(t.Context(), nil, "churn"); err != nil {
		t.Error(err)
	}
	runtime.KeepAlive(other)
	runtime.KeepAlive(held)
}
