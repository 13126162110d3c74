package reference_test

import (
	"runtime/debug"
	"testing"

	"github.com/leda-lang/leda/tests/reference"
)

func TestEndings(t *testing.T) {
	for source, want := range map[string]reference.Outcome{
		`begin write(1) end.`:                             {Output: "1", Ending: reference.Completed},
		`begin write(1); write(x) end.`:                   {Ending: reference.Rejected, Status: 2},
		`import absent;`:                                  {Ending: reference.Rejected, Status: 2},
		`begin write(1); halt(3) end.`:                    {Output: "1", Ending: reference.Halted, Status: 3},
		`begin write(1); fail end.`:                       {Output: "1", Ending: reference.Failed, Status: 1},
		`begin write(1 div 0) end.`:                       {Ending: reference.Uncaught, Status: 1, Class: "ArithmeticError"},
		`class E of Error; end; begin throw(E('')) end.`:  {Ending: reference.Uncaught, Status: 1, Class: "E"},
		`stored table t(n : integer);`:                    {Ending: reference.Unsupported},
		`external function f() : integer from C 'other';`: {Ending: reference.Unsupported},
	} {
		got := reference.Run(source, reference.Options{})
		got.Detail = ""
		if got != want {
			t.Errorf("%s\ngot %+v, want %+v", source, got, want)
		}
	}
}

func expectEnding(t *testing.T, want reference.Ending, steps int, sources ...string) {
	t.Helper()
	for _, source := range sources {
		if got := reference.Run(source, reference.Options{Steps: steps}); got.Ending != want {
			t.Errorf("%s\nended as %q (%s), want %q", source, got.Ending, got.Detail, want)
		}
	}
}

func TestRunawaysEnd(t *testing.T) {
	const doubled = `type t : (tip, fork(l, r : t)); var x := tip; begin for i := 1 to 99 do x := fork(x, x); `
	expectEnding(t, reference.OutOfBudget, 20_000,
		`begin while true do try write('') on e : Error do halt end end.`,
		`relation loop; begin loop :- loop. end; begin loop end.`,
		`var s := 'a'; begin while true do s := s + s end.`,
		`var l := [1]; begin while true do l := l + l end.`,
		`var n := 3; begin while true do n := n * n end.`,
		`var a : array [1..9999, 1..9999] of integer;`,
		`begin write([1..1000000000000000000000]) end.`,
		`begin write(1:1000000000000) end.`,
		doubled+`write(x) end.`,
		doubled+`write(x = x) end.`,
		doubled+`write(x < x) end.`,
		`tabled relation n(var X : integer); begin n(0). n(X + 1) :- n(X). end; begin n(_) end.`,
		`var n := 0; ruleset up; begin rule r: if true then n := n + 1; end; begin up end.`,
	)
}

func TestOpenResultsAreNoticed(t *testing.T) {
	expectEnding(t, reference.Unpromised, 0,
		`relation p(var N : integer); begin p(1). p(2). end; var x := 1; begin every p(x) do x := 2 end.`,
		`relation p(var A, B : integer); begin p(1 div 0, 2). end; begin write(p(_, 1)) end.`,
		`tabled relation p(var N : integer); begin p(1) :- write('.'). p(N) :- p(N). end; begin p(_) end.`,
		`tabled relation p(var R : real); begin p(0.0). p(-0.0). end; begin p(_) end.`,
		`ruleset go; begin rule r: if N in 1..2 then write(N); end; begin go end.`,
		`function f() : procedure; begin return procedure begin end end; begin write(f() = f()) end.`,
	)
}

func TestDepthNeedsNoGoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(512 << 10))
	expectEnding(t, reference.Completed, 0,
		`function f(n : integer) : integer; begin if n = 0 then return 0; return 1 + f(n - 1) end; begin f(10000) end.`,
		`function f(n : integer; byName e : integer) : integer; begin if n = 0 then return e; return f(n - 1, e + 1) end; begin f(10000, 0) end.`,
		`relation p(N : integer; var S : integer); begin p(0, 0). p(N, S + 1) :- N > 0, p(N - 1, S). end; begin every p(10000, _) end.`,
		`procedure p(n : integer); begin try assert(n > 0); p(n - 1) on e : IOError do halt end end; begin try p(10000) on e : Error do write('') end end.`,
		`type t : (z, s(n : t)); var x := z; begin for i := 1 to 10000 do x := s(x); write(x, x = x) end.`,
	)
}

// TestSeams checks results where two features meet, worked out from the spec.
func TestSeams(t *testing.T) {
	for _, test := range []struct{ name, source, want string }{
		{"a binding shows in its container at once", `
			relation fill(Row : array of list[integer]; var L : list[integer]); begin fill(Row, [7]) :- write(Row). end;
			var row : array [1..2] of list[integer];
			begin fill(row, row[1]) end.`, "[[7], nil]"},
		{"a key takes its place when it is defined, and undoing restores that", `
			var m : map[integer, integer];
			procedure f(n : integer; var r : integer); begin if n > 1 then f(n - 1, m[n - 1]); r := n end;
			begin f(3, m[3]); every begin assign(m[1], nil); m[1] := 9; write(m) end; write(m) end.`,
			"[2: 2, 3: 3, 1: 9][1: 1, 2: 2, 3: 3]"},
		{"failure brings back the value of a turn, and does not undo the loop", `
			var i : integer;
			procedure twice; begin suspend end;
			procedure spent; begin suspend; fail end;
			procedure show; begin write(i) end;
			begin every for i := 1 to 2 do begin twice; show end; every for i := 1 to 3 do spent; write(' ', i) end.`, "122122 3"},
		{"operands and put-off parts are read in their turn", `
			var x := 1; a : array of integer := [1];
			function next() : integer; begin x := x + 1; return x end;
			relation p(var N : integer); begin p(abs(Y) + x + a[1]) :- begin x := 100; a[1] := 100 end, Y = 0. end;
			begin write((x = next(), true), [N where p(N)]) end.`, "false[3]"},
		{"a routine gets one copy of a rule variable", `
			procedure two(var a, b : integer); begin a := 1; b := b + 1 end;
			begin write([Y where Y = 5, two(Y, Y)], [Y where two(Y, Y) or Y = 7]) end.`, "[][2, 7]"},
		{"tabled calls keep a repeated variable and the sign of zero", `
			tabled relation same(var A, B : integer); begin same(A, B) :- A in 1..2, B > 1. end;
			tabled relation shown(R : real; var S : string); begin shown(R, str(R)). end;
			begin write([X where same(X, X)], [S where R in [0.0, -0.0], shown(R, S)]) end.`, "[2]['0.0', '-0.0']"},
		{"integers stay exact", `
			const n = 9007199254740993;
			begin write(round(n), ' ', n:0:1, ' ', n = 9007199254740992.0, ' ', 3 * n / 3 = n / 1) end.`,
			"9007199254740993 9007199254740993.0 false true"},
		{"each try of a rule solves its whole goal", `
			table boss(worker, chief : string); table manager(name : string);
			ruleset go;
			begin
				rule m: if boss(P, _), boss(_, P) then insert manager(P);
				rule h: if true thenonce insert boss('ann', nil), insert boss('bob', 'ann');
			end;
			begin go; write([M where manager(M)]) end.`, "['ann']"},
		{"a rule fires if an overriding method changes a variable", `
			var n := 0;
			class A; procedure bump; begin end; end;
			class B of A; procedure bump; begin n := 1 end; end;
			const a : A = B();
			ruleset go; begin rule r: if true then a.bump() after write('fired'); end;
			begin go end.`, "fired"},
		{"a recomputed relation keeps what a cycle still needs", `
			tabled relation top(var N : integer); begin top(N) :- part(1, N). top(N) :- part(2, N). end;
			recomputed relation part(K : integer; var N : integer); begin part(1, N) :- top(N). part(2, 5). end;
			begin write([N where top(N)]) end.`, "[5]"},
	} {
		got := reference.Run(test.source, reference.Options{})
		if got.Ending != reference.Completed || got.Output != test.want {
			t.Errorf("%s: got %+v, want %q", test.name, got, test.want)
		}
	}
}
