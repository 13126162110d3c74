package main

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

func TestBlankLinesAtTheEnd(t *testing.T) {
	const declarations = `import io;
		var s, u : string; n : integer;
		procedure item; begin readln(s, n); write(n) end;
		function more() : boolean; begin return not eof() end;
		procedure rest; begin if not eof() then begin item; rest end end;
		relation others(); begin others() :- eof(). others() :- readln(s, n), write(n), others(). end;
		relation one(); begin one() :- readln(s, n), write(n). end;
		relation line(); begin line() :- readln(s), write('<', s, '>'). end;
		`
	const items = "a 1\nb 2\n"
	for _, c := range []struct{ body, input, want string }{
		{"while not eof() do item", items + "\n", "12"},
		{"while not eof() do item", items + " \t\r\n\n\u00a0\n  \x1a", "12"},
		{"while not eof() do item", items + strings.Repeat(" \u00a0\n", 50_000), "12"},
		{"while not eof() do item", "\n", ""},
		{"repeat item until eof()", items + "\n", "12"},
		{"while more() do item", items + "\n", "12"},
		{"rest", items + "\n", "12"},
		{"once others()", items + "\n", "12"},
		{"while not eof() and one() do n := 0", items + "\n", "12"},
		{"while true do begin if eof() then break; item end", items + "\n", "12"},
		{"readln(s); while not eof() do item", "title\n\n", ""},
		{"while not eof() do begin readln(s, u); write('<', s, '>') end", "a b\n\nc d\n\n", "<a><><c>"},
		{"while not eof() do begin readln(s); readln(n); write('<', s, '>') end", "a\n1\n\n2\n\n", "<a><>"},
		{"while not eof() do begin readln(s, u); n := 1 end; write(s)", strings.Repeat("\n", 5000) + "a b\n", "a"},

		{"while not eof() do begin readln(s); write('<', s, '>') end", "a\n\n \n", "<a><>< >"},
		{"readln(n); while not eof() do begin readln(s); write('<', s, '>') end", "1\n\n", "<>"},
		{"while not eof() do begin readln(s); if s = 'n' then readln(n); write('<', s, '>') end", "n\n1\n\n", "<n><>"},
		{"while not eof() do begin readln(s); write('.'); if s = '' then continue; readln(n) end", "n\n1\n\n", ".."},
		{"while not eof() do begin readln(n); if not eof() then begin readln(s); write('.') end end", "1\n\n", "."},
		{"while not eof() do try item on e : IOError do write('?') end", items + "\n", "12?"},
		{"readln(n); every write('<', inputLines(), '>')", "1\n\n", "<>"},
		{"n := 0; while not eof() do if n = 0 then readln(n) else once line()", "1\n\n", "<>"},
		{"readln(n); write(eof())", "1\n\n", "false"},
	} {
		t.Run(c.body, func(t *testing.T) {
			t.Parallel()
			dir := testfolder.With(t, tree{"main.leda": declarations + "begin " + c.body + " end."})
			if got := finish(t, leda(t, dir, "main.leda"), c.input); got.stdout != c.want || got.status != 0 {
				t.Errorf("got %q and %q, want %q", got.stdout, got.stderr, c.want)
			}
		})
	}
}
