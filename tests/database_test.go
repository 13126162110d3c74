package tests

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ncruces/go-sqlite3"
	"github.com/ncruces/go-sqlite3/ext/fts5"
	"github.com/ncruces/go-sqlite3/ext/rtree"

	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// A database is an empty one for a test, with a way in for another program.
type database struct {
	location string
	exec     func(sql string)
}

func newSQLite(t *testing.T) database {
	path := filepath.Join(t.TempDir(), "test.db")
	return database{path, func(sql string) {
		conn, err := sqlite3.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		defer conn.Close()
		if err := errors.Join(conn.BusyTimeout(time.Minute), fts5.Register(conn), rtree.Register(conn), conn.Exec(sql)); err != nil {
			t.Fatal(err)
		}
	}}
}

func (db database) program(t *testing.T, source string) harness.Run {
	run := harness.Program(t, source)
	run.Database = db.location
	return run
}

func (db database) run(t *testing.T, source string) harness.Outcome {
	t.Helper()
	return db.program(t, source).Do(t)
}

func (db database) trace(t *testing.T, source string) harness.Outcome {
	t.Helper()
	return traced(t, db.program(t, source))
}

func (db database) expect(t *testing.T, source, output string) {
	t.Helper()
	harness.Expect(t, "with a database", db.run(t, source), examples.Example{Stdout: output})
}

// A paused is a program that has printed a line, and waits for its input to end.
// It has a process of its own, because databases tell their users apart by that.
type paused struct {
	*exec.Cmd
	in  io.Closer
	out io.Reader
}

func (db database) start(t *testing.T, program string) paused {
	t.Helper()
	cmd := db.program(t, program).Command(t)
	in, _ := cmd.StdinPipe()
	pipe, _ := cmd.StdoutPipe()
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	out := bufio.NewReader(pipe)
	if line, _ := out.ReadString('\n'); line != "paused\n" {
		t.Fatalf("the program has printed %q", line)
	}
	return paused{cmd, in, out}
}

// finish lets the program run to a normal end, and gives the rest of its output.
func (p paused) finish(t *testing.T) string {
	t.Helper()
	p.in.Close()
	rest, err := io.ReadAll(p.out)
	if err := errors.Join(err, p.Wait()); err != nil {
		t.Fatalf("%v, after\n%s", err, rest)
	}
	return string(rest)
}

// pausing declares a rule set that waits for input between two changes.
const pausing = `
	import io (writeError);
	stored table t(n : integer);
	procedure pause; begin writeError("paused"); while not eof() do readln end;
	ruleset change; begin rule r: if true thenonce insert t(1), pause, insert t(2); end;
`

// storing makes the global tables of a program stored ones.
func storing(program string) string {
	return regexp.MustCompile(`(?m)^table `).ReplaceAllString(program, "stored table ")
}

func TestSQLite(t *testing.T) {
	t.Parallel()
	checkStore(t, newSQLite)
	t.Run("virtual tables", func(t *testing.T) { checkVirtualTables(t, newSQLite(t)) })
	t.Run("no index", func(t *testing.T) { checkScaffolds(t, newSQLite(t)) })
	t.Run("loose types", func(t *testing.T) {
		db := newSQLite(t)
		db.exec(`CREATE TABLE t (id INTEGER PRIMARY KEY, s TEXT COLLATE NOCASE, l); INSERT INTO t VALUES (1, 'A', '[1, 2]');
			CREATE TABLE u (n INTEGER); INSERT INTO u VALUES ('many')`)
		db.expect(t, `
			stored table t(id : integer; s : string; l : list[integer]);
			stored table u(n : integer);
			ruleset copy; begin rule r: if u(N) then insert t(N, '', []); end;
			begin
				writeln(t(_, 'a', _), ' ', t(_, 'A', [1, 2]));
				try insert t(nil, '', []) on e : IOError do writeln(e.message) end;
				try copy on e : IOError do writeln(e.message) end
			end.`, `false true
the column "id" of the stored table "t" cannot be undefined: it is NOT NULL in the database
the column "n" of the stored table "u" is declared as integer, but holds 'many'
`)
	})
}

// checkStore runs the tests that every kind of database must pass.
func checkStore(t *testing.T, fresh func(*testing.T) database) {
	t.Run("sharing", func(t *testing.T) { checkSharing(t, fresh) })
	t.Run("columns", func(t *testing.T) { checkColumns(t, fresh) })
	page := examples.InPages(t, examples.Root(t, "tests", "rulesets.md"), examples.Root(t, "tests", "columns.md"))
	for _, e := range slices.Concat(page, examples.InFolder(t, "tests/cases/rules"), examples.InFolder(t, "samples/rules")) {
		t.Run(e.Name, func(t *testing.T) {
			if e.Stress {
				harness.Stress(t)
			}
			run := fresh(t).program(t, storing(e.Source(t)))
			run.Stdin = e.Stdin
			harness.Expect(t, "stored", run.Do(t), e)
		})
	}
	for name, check := range map[string]func(*testing.T, database){
		"random rules": checkRandomRules, "foreign table": checkForeignTable, "mismatch": checkMismatch, "format": checkFormat,
		"as SQL": checkRunsAsSQL, "stopped": checkStopped, "two programs": checkTwoPrograms, "tabling": checkTablingSeesOthers,
		"tuples": checkStoredTuples,
	} {
		t.Run(name, func(t *testing.T) { check(t, fresh(t)) })
	}
}

func checkForeignTable(t *testing.T, db database) {
	db.exec(`CREATE TABLE "LINK" (note text, "Dst" integer, "SRC" integer);
		INSERT INTO "LINK" VALUES ('a', 2, 1), ('b', 2, 1), ('c', 3, 2), ('d', NULL, 7)`)
	db.expect(t, `
		stored table link(src, dst : integer);
		ruleset close; begin rule r: if link(A, B), defined(B), link(B, C) then insert link(A, C), write('+'); end;
		ruleset shift; begin rule r: if link(A, B), A < 5 then insert link(A + 1, B); end;
		begin
			writeln(length(link), ' ', [B where link(1, B)]);
			close; insert link(7, nil); delete link(1, 2); shift;
			writeln(' ', length(link))
		end.`, "3 [2]\n++ 6\n")
	db.expect(t, `stored table link(note : string); begin writeln(link('b'), ' ', link('c')) end.`, "false true\n")
}

// checkScaffolds fills a table that has no index. One is made for the while, even
// after a rollback inside the transaction, and none is left.
func checkScaffolds(t *testing.T, db database) {
	db.exec(`CREATE TABLE link (a integer, b integer); CREATE TABLE below (a integer, b integer)`)
	got := db.trace(t, `
		stored table link(a, b : integer);
		stored table below(a, b : integer);
		ruleset descend(finish : boolean); begin
			rule direct: if link(A, B) then insert below(A, B);
			rule step: if below(A, B), link(B, C) then insert below(A, C);
			rule check: if true then assert(finish, 'undone');
		end;
		procedure twice; begin try descend(false) on e : AssertionError do descend(true) end end;
		ruleset whole; begin rule r: if N in 1..20 thenonce insert link(N, N + 1); rule s: if true thenonce twice; end;
		begin whole; writeln(length(below)) end.`)
	if made := regexp.MustCompile(`CREATE INDEX .* ON "below"`).FindAllString(got.Stderr, -1); got.Stdout != "210\n" || len(made) != 2 {
		t.Errorf("the output is %q, after %q", got.Stdout, made)
	}
	db.exec(`CREATE VIEW indexes AS SELECT name FROM sqlite_schema WHERE type = 'index'`)
	db.expect(t, `stored table indexes(name : string); begin writeln(length(indexes)) end.`, "0\n")
}

func checkMismatch(t *testing.T, db database) {
	db.exec(`CREATE TABLE person (age text)`)
	for declaration, message := range map[string]string{
		"age : integer": `the column "age" of the stored table "person" is declared as integer, but is text in the database`,
		"name : string": `the stored table "person" has no column "name" in the database; its columns are "age"`,
	} {
		got := db.run(t, "stored table other(n : integer);\nstored table person("+declaration+");")
		if !strings.Contains(strings.Replace(got.Stderr, "TEXT", "text", 1), "main.leda:2:14: error: IOError: "+message) || got.Status != examples.Failed {
			t.Error(got.Stderr)
		}
	}
	db.exec(`CREATE TABLE other (n integer)`) // which fails if the program has made it
}

// checkFormat pins how values are stored, which may never change.
func checkFormat(t *testing.T, db database) {
	const declarations = `
		type colour : (red, green); shape : (dot, box(side : real; tags : set[string]));
		stored table t(n : integer; r : real; b : boolean; s : string; c : colour; l : list[shape]);`
	db.expect(t, declarations+`begin
		insert t(-9223372036854775808, 0.5, true, 'é', green, [dot, box(2, ['b', "a\n"])]);
		try insert t(9223372036854775808, 0, true, '', red, []) on e : IOError do writeln(e.message) end
	end.`, `the column "n" of the stored table "t" cannot hold 9223372036854775808: it does not fit in 64 bits`+"\n")
	db.exec(`UPDATE t SET n = 1 WHERE n < 0 AND r = 0.5 AND b = TRUE AND s = 'é' AND c = 'green' AND l = '["dot",{"box":[2.0,["a\n","b"]]}]'`)
	db.expect(t, declarations+`begin writeln([N where t(N, _, _, _, _, _)]) end.`, "[1]\n")
}

func checkRunsAsSQL(t *testing.T, db database) {
	got := db.trace(t, storing(`
table t(n : integer);
		ruleset count; begin rule next: if t(N), N < 3, not t(N + 1) then delete t(N), insert t(N + 1); end;
		begin insert t(1); count end.`))
	for _, line := range []string{"rule next is tried", `SQL: DELETE FROM "t"`, "rows of t: 1 added, 1 removed", "rule next does not fire"} {
		if !strings.Contains(got.Stderr, line) || strings.Contains(got.Stderr, "SQL: SELECT") {
			t.Fatalf("the trace should show %q, and fetch no rows:\n%s", line, got.Stderr)
		}
	}
}

func checkStopped(t *testing.T, db database) {
	for signal, status := range map[os.Signal]int{os.Interrupt: examples.Failed, os.Kill: -1} {
		p := db.start(t, pausing+"begin change end.")
		if err := p.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if err := p.Wait(); p.ProcessState.ExitCode() != status {
			t.Errorf("after %v, the program ends with %v", signal, err)
		}
	}
	expectTimeLimit(t, db.program(t, `
		stored table t(n : integer);
		ruleset slow; begin
			rule fill: if N in 1..300 thenonce insert t(N);
			rule join: if t(A), t(B), t(C), t(D), t(E), A + B + C + D + E < 0 then insert t(-A);
		end;
		begin slow end.`))
	db.expect(t, pausing+"begin writeln(length(t)) end.", "0\n")
}

func checkTwoPrograms(t *testing.T, db database) {
	first := db.start(t, pausing+"begin change end.")
	second := db.start(t, pausing+`
		ruleset follow; begin rule r: if t(N), N < 10 then insert t(10 * N); end;
		begin writeError('paused'); follow; writeln(length(t)) end.`)
	if got := first.finish(t) + second.finish(t); got != "4\n" {
		t.Errorf("the second program should wait for the first, but the output is %q", got)
	}
}

func checkTablingSeesOthers(t *testing.T, db database) {
	p := db.start(t, pausing+`
		tabled relation has(var N : integer); begin has(N) :- t(N). end;
		begin var before := [N where has(N)]; pause; writeln(before, [N where has(N)]) end.`)
	db.exec("INSERT INTO t VALUES (5)")
	if got := p.finish(t); got != "[][5]\n" {
		t.Errorf("the output is %q", got)
	}
}
