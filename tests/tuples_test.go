package tests

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/harness"
)

func TestTuplesThatAreTakenApartAtOnceAreNotBuilt(t *testing.T) {
	run := harness.Program(t, `import lists, maps;
		var (a, b) := (1, 2); m : map[string, integer];
		begin
			(a, b) := (b, a + b);
			var (x, y) := (a, b);
			case (x, y) of (0, _) : write(1); otherwise write(2) end;
			for (key, n) in entries(m) do write(key, n);
			for (i, item) in numbered([a, b]) do write(i, item)
		end.`)
	run.Core = true
	if got := run.Do(t); got.Status != 0 || !strings.Contains(got.Stdout, "addInt") || strings.Contains(got.Stdout, "tuple") {
		t.Errorf("the core language is\n%s%s", got.Stdout, got.Stderr)
	}
}

// checkStoredTuples shares a column of tuples with another program. As text, [10,"a"]
// would come before [9,"b"], so order must not be left to the database.
func checkStoredTuples(t *testing.T, db database) {
	const heading = "import lists; stored table t(p : tuple[integer, string]; n : integer); stored table u(p : tuple[integer, string]);"
	db.expect(t, heading+"begin insert t((9, 'b'), 1) end.", "")
	db.exec(`INSERT INTO t VALUES ('[10,"a"]', 2); UPDATE t SET n = 3 WHERE p = '[9,"b"]'`)
	db.expect(t, heading+`
		ruleset copy; begin rule r: if t(P, N), P > (9, 'z') then insert u(P), insert u((N, 'n')); end;
		begin
			copy;
			writeln([N where t((9, 'b'), N)], [N where t(P, N), P = (10, 'a')], [S where t((10, S), _)], [N where t(P, N), P[1] < 10]);
			writeln(minimum([P where t(P, _)]), sort([P where u(P)]), [N where t(P, N), u(P)])
		end.`, "[3][2]['a'][3]\n(9, 'b')[(2, 'n'), (10, 'a')][2]\n")
	db.exec(`INSERT INTO u VALUES ('[1,"a",2]')`)
	db.expect(t, heading+"begin try writeln([P where u(P)]) on e : IOError do writeln('tuple[integer, string]' in e.message) end end.", "true\n")
}
