package tests

import (
	"fmt"
	"strings"
	"testing"
)

// A foreignCase is a program that meets tables which another program has made.
type foreignCase struct{ name, sql, program, output string }

func (c foreignCase) check(t *testing.T, db database) {
	// attempt shows the error of a statement, and lets the program go on.
	const attempt = `procedure attempt(p : procedure()); begin try p() on e : IOError do writeln(e.message) end end;`
	program := strings.NewReplacer("<<", "attempt(procedure() begin ", ">>", " end)").Replace(c.program)
	db.exec(c.sql)
	db.expect(t, attempt+program, strings.TrimPrefix(c.output, "\n")+"\n")
}

// blindProgram must mean the same whatever the collation of the tables n and m.
const blindProgram = `
	stored table n(s : string); stored table m(s : string); stored table o(s : string);
	procedure show(t : table(string)); var rows : set[string] := [S where t(S)]; begin writeln(length(t), ' ', rows) end;
	ruleset join; begin rule r: if n(S), m(S) then insert o(S); end;
	ruleset compare; begin rule r: if n(S), m(T), S < T, S <> T, not n(T) then insert o(S + '<' + T); end;
	ruleset copy; begin rule r: if m(S) then insert n(S); end;
	ruleset drop; begin rule r: if o(S) then delete n(S); end;
	begin
		insert n('Ann'); insert n('ann'); insert n('ann '); insert n('b'); insert m('ann'); insert m('B');
		show(n); writeln(n('ANN'), ' ', n('b '));
		join; compare; show(o); copy; drop; delete n('ANN'); delete n('b'); show(n)
	end.`

const blindOutput = `
4 ['Ann', 'ann', 'ann ', 'b']
false false
2 ['Ann<B', 'ann']
3 ['Ann', 'B', 'ann ']`

func TestSQLiteIsExact(t *testing.T) {
	t.Parallel()
	cases := []foreignCase{{
		"dates", `CREATE TABLE t (id INTEGER, day DATETIME); INSERT INTO t VALUES (1, '2024-03-05 00:00:00'), (2, 7);
			CREATE TABLE u (s TEXT); INSERT INTO u VALUES ('1e3'); CREATE TABLE v (at TIMESTAMP); INSERT INTO v VALUES (1700000000)`, `
		stored table t(id : integer; day : string); stored table u(s : string); stored table v(at : integer);
		ruleset copy; begin rule r: if u(S) then insert t(3, S); end;
		begin
			writeln([D where t(1, D)], t(_, '007'), [A where v(A)]);
			delete t(_, '7'); insert t(4, '2024-12'); writeln(length(t));
			<< writeln([D where t(2, D)]) >>; << insert t(5, ' 2024') >>; << copy >>
		end.`, `
['2024-03-05 00:00:00']false[1700000000]
3
the column "day" of the stored table "t" is declared as string, but holds 7
the column "day" of the stored table "t" cannot hold ' 2024': it is DATETIME in the database, which would store a number
the column "day" of the stored table "t" cannot hold '1e3': it is DATETIME in the database, which would store a number`,
	}, {
		"uncounted deletion", `CREATE TABLE t (n INTEGER); CREATE VIEW v AS SELECT n FROM t;
			CREATE TRIGGER remove INSTEAD OF DELETE ON v BEGIN DELETE FROM t WHERE n = old.n; END; INSERT INTO t VALUES (1), (2)`, `
		stored table v(n : integer);
		ruleset drop; begin rule r: if begin end, v(N), N > 1 then delete v(N) after write('fired '); end;
		begin drop; writeln(length(v)) end.`, "fired 1",
	}, {
		"any", `CREATE TABLE loose (s ANY); CREATE TABLE firm (s ANY) STRICT`, `
		stored table loose(s : string); stored table firm(s : string);
		begin insert firm('007'); writeln([S where firm(S)]); << insert loose('007') >> end.`, `
['007']
the column "s" of the stored table "loose" cannot hold '007': it is ANY in the database, which would store a number`,
	}, {
		"numbers", `CREATE TABLE t (x NUMERIC); INSERT INTO t VALUES (9007199254740992), (9007199254740993), (0), ('many');
			CREATE TABLE u (x REAL); INSERT INTO u VALUES (9e999); CREATE TABLE v (x NUMERIC(10, 2)); INSERT INTO v VALUES (1), (2);
			CREATE TABLE w (n); INSERT INTO w VALUES (1.0)`, `
		stored table t(x : real); stored table u(x : real); stored table v(x : real); stored table w(n : integer); stored table o(x : real);
		ruleset copy; begin rule r: if u(X), X > 0 then insert o(X); end;
		ruleset divide; begin rule r: if v(X), v(Y), X < Y then insert o(X / Y); end;
		begin
			writeln(length(t)); delete t(9007199254740992.0); delete t(0); writeln(length(t));
			<< writeln([X where t(X)]) >>; << copy >>; divide; writeln([X where o(X)], [N where w(N)])
		end.`, `
4
2
the column "x" of the stored table "t" is declared as real, but holds 9007199254740993
the column "x" of the stored table "u" is declared as real, but holds +Inf
[0.5][1]`,
	}, {
		"not UTF-8", `CREATE TABLE t (s TEXT); INSERT INTO t VALUES (CAST(x'61ff' AS TEXT))`, `
		stored table t(s : string); stored table o(s : string);
		ruleset copy; begin rule r: if t(S) then insert o(S); end;
		begin << copy >>; writeln(length(o)) end.`, `
the column "s" of the stored table "t" is declared as string, but holds text that is not UTF-8: "a\xff"
0`,
	}}
	for _, encoding := range []string{"UTF-16le", "UTF-16be"} {
		cases = append(cases, foreignCase{encoding, "PRAGMA encoding = '" + encoding + "'; CREATE TABLE t (s TEXT)", `
			stored table t(s : string); stored table o(s : string);
			ruleset least; begin rule r: if t(S), not (t(T), T < S) then insert o(S); end;
			begin
				insert t('b'); insert t('ā'); least; delete t(_); insert t('Ａ'); insert t('𝄞'); least; writeln([S where o(S)]);
				insert t(chr(65533)); writeln(t(chr(65535)));
				try insert t(chr(65535)) on e : IOError do writeln('refused') end
			end.`, "['b', 'Ａ']\nfalse\nrefused"})
	}
	for _, kind := range []string{"TEXT COLLATE NOCASE", "TEXT COLLATE RTRIM", "STRING COLLATE NOCASE"} {
		tables := fmt.Sprintf("CREATE TABLE n (s %s); CREATE TABLE m (s %[1]s); CREATE INDEX i ON n (s)", kind)
		cases = append(cases, foreignCase{kind, tables, blindProgram, blindOutput})
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { c.check(t, newSQLite(t)) })
	}
	t.Run("large rules", func(t *testing.T) { checkLargeRules(t, newSQLite) })
}

// checkLargeRules runs rules that are beyond one limit of a database or another.
func checkLargeRules(t *testing.T, fresh func(*testing.T) database) {
	repeat := strings.Repeat
	numbered := func(format string, count int) (text string) {
		for i := range count {
			text += fmt.Sprintf(format, i)
		}
		return text
	}
	for name, rule := range map[string]string{
		"sum":      "e(A, _) then insert o(" + repeat("A + ", 199) + "A - 199)",
		"calls":    "e(A, _) then insert o(" + repeat("min(A, ", 300) + "A" + repeat(")", 301),
		"tests":    "e(A, _)" + repeat(", A > 0", 1100) + " then insert o(A)",
		"choices":  "e(A, _), not (e(A, 7)" + repeat(" or e(A, 7)", 1100) + ") then insert o(A)",
		"negation": "e(A, _), " + repeat("not (e(A, _), ", 40) + "A > 0" + repeat(")", 40) + " then insert o(A)",
		"joins":    "e(A, _)" + repeat(", e(A, _)", 70) + " then insert o(A)",
		"branches": "e(A, 1)" + numbered(" or e(A, %d)", 60) + " then insert o(A)",
		"actions":  "e(A, _) thenonce " + repeat("delete o(A), ", 510) + "insert o(A)",
	} {
		t.Run(name, func(t *testing.T) {
			fresh(t).expect(t, `stored table e(a, b : integer); stored table o(a : integer);
				ruleset go; begin rule r: if `+rule+`; end;
				begin insert e(1, 1); go; writeln([A where o(A)]) end.`, "[1]\n")
		})
	}
	t.Run("columns", func(t *testing.T) {
		fresh(t).expect(t, `stored table w(`+numbered("c%d, ", 1099)+`last : integer);
			ruleset go; begin rule r: if w(`+numbered("_A%d, ", 1099)+`1), w(`+numbered("_B%d, ", 1099)+`N) thenonce write(N); end;
			begin insert w(`+repeat("nil, ", 1099)+`1); go end.`, "1")
	})
}

// An overflow of SQLite's stack cannot be foreseen in another program's view.
func TestSQLiteCrashIsAnError(t *testing.T) {
	db := newSQLite(t)
	db.exec("CREATE TABLE t (n INTEGER); CREATE VIEW v AS SELECT " + strings.Repeat("abs(", 400) + "n" + strings.Repeat(")", 400) + " AS n FROM t")
	got := db.run(t, "stored table v(n : integer); begin writeln([N where v(N)]) end.")
	if !strings.Contains(got.Stderr, `the stored table "v": the connection to the database was lost: SQLite has stopped`) {
		t.Error(got.Stderr)
	}
}
