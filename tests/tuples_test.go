package tests

import "testing"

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
