//go:build unix

package tests

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func checkPostgresShares(t *testing.T, fresh func(*testing.T) database) {
	t.Run("writer's locks", func(t *testing.T) { checkWritersLocks(t, fresh(t)) })
	t.Run("read-only session", func(t *testing.T) { checkReadOnlySession(t, fresh(t)) })
	t.Run("narrow role", func(t *testing.T) { checkNarrowRole(t, fresh(t)) })
	t.Run("some columns", func(t *testing.T) { checkRoleWithSomeColumns(t, fresh(t)) })
}

// expectLocked runs a statement that should have to wait.
func (db database) expectLocked(statement string) {
	db.exec(`DO $$ BEGIN SET LOCAL lock_timeout = 1; ` + statement + `; RAISE 'it has not waited'; EXCEPTION WHEN lock_not_available THEN END $$`)
}

// Any kind of client waits to change a table that a writer has used, even through a
// view or in an inner rule set that was undone, and no other table.
func checkWritersLocks(t *testing.T, db database) {
	db.exec("CREATE TABLE base (n integer); CREATE VIEW shown AS SELECT n FROM base; CREATE TABLE tried (n integer); CREATE TABLE idle (n integer)")
	p := db.start(t, pausing+`
		stored table shown(n : integer); stored table tried(n : integer); stored table idle(n : integer);
		ruleset inner; begin rule r: if not tried(_) then assert(false, 'undone'); end;
		procedure attempt; begin try inner on e : AssertionError do pause end end;
		ruleset outer; begin rule r: if not shown(_) thenonce replace t(1), attempt; end;
		begin outer; writeln([N where t(N)]) end.`)
	for _, name := range []string{"t", "base", "tried"} {
		db.expectLocked("INSERT INTO " + name + " VALUES (2)")
	}
	db.exec("INSERT INTO idle SELECT n FROM t")
	p.expect(t, "[1]\n")
}

const closureInMemory = `
	stored table edge(a, b : integer);
	table path(a, b : integer);
	ruleset close(link, reach : table(integer, integer)); begin
		rule direct: if link(A, B) then insert reach(A, B);
		rule step: if reach(A, B), link(C, A) then insert reach(C, B);
	end;
	begin close(edge, path); writeln(length(path)) end.`

const twoEdges = "CREATE TABLE edge (a integer, b integer); INSERT INTO edge VALUES (1, 2), (2, 3)"

func checkReadOnlySession(t *testing.T, db database) {
	db.exec(twoEdges)
	db.location += "&default_transaction_read_only=on"
	db.expect(t, closureInMemory, "3\n")
}

// A role that cannot lock a table reads it in a snapshot, which starts after its wait.
func checkNarrowRole(t *testing.T, db database) {
	db.exec(twoEdges + `; CREATE TABLE t (n integer);
		DO $$ BEGIN EXECUTE format('GRANT USAGE ON SCHEMA %I TO pg_monitor', current_schema()); END $$;
		GRANT SELECT ON edge TO pg_monitor; GRANT ALL ON t TO pg_monitor`)
	db.location += "&role=pg_monitor"
	db.expect(t, closureInMemory, "3\n")
	const copying = pausing + `
		stored table edge(a, b : integer);
		ruleset copy(waits : boolean); begin rule w: if waits, edge(1, _) thenonce pause; rule r: if edge(A, _) then insert t(A) after write('+'); end;`
	first := db.start(t, copying+"begin copy(true); writeln(length(t)) end.")
	second := db.start(t, copying+"begin writeError('paused'); copy(false) end.")
	db.expectLocked("DELETE FROM t")
	first.expect(t, "+2\n")
	second.expect(t, "")
	p := db.start(t, copying+"begin delete t(_); copy(true); writeln(length(t)) end.")
	db.exec("INSERT INTO edge VALUES (3, 4)")
	p.expect(t, "+2\n")
}

func checkRoleWithSomeColumns(t *testing.T, db database) {
	db.exec(twoEdges + `; ALTER TABLE edge ADD secret text;
		DO $$ BEGIN EXECUTE format('GRANT USAGE ON SCHEMA %I TO pg_monitor', current_schema()); END $$;
		GRANT SELECT (a, b) ON edge TO pg_monitor`)
	db.location += "&role=pg_monitor"
	db.expect(t, closureInMemory, "3\n")
}

func checkRoleWithoutTemporaryTables(t *testing.T, server postgres) {
	db := newSchema(t, newServerDatabase(t, server, "UTF8"))
	db.exec(twoEdges + `; ALTER TABLE edge ADD note text DEFAULT 'new'; UPDATE edge SET note = 'old'; GRANT ALL ON edge TO pg_monitor;
		DO $$ BEGIN
			EXECUTE format('GRANT USAGE ON SCHEMA %I TO pg_monitor', current_schema());
			EXECUTE format('REVOKE TEMP ON DATABASE %I FROM PUBLIC', current_database());
		END $$`)
	db.location += "&role=pg_monitor"
	db.expect(t, `
		import lists;
		stored table edge(a, b : integer); stored table noted(a : integer; note : string) name 'edge';
		ruleset go; begin rule r: if edge(A, B) thenonce replace edge(2 * A - 1, B); end;
		begin go; writeln(sort([str(A) + N where noted(A, N)])) end.`, "['1old', '3new']\n")
}

// A file with a write-ahead log is read where its reader can create no file.
func TestSQLiteInReadOnlyFolder(t *testing.T) {
	t.Parallel()
	folder, err := os.MkdirTemp("", "leda-read-only") // which another user can reach
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = os.Chmod(folder, 0o700)
		os.RemoveAll(folder)
	})
	db := database{location: filepath.Join(folder, "test.db")}
	db.expect(t, "stored table edge(a, b : integer); begin insert edge(1, 2); insert edge(2, 3) end.", "")
	run := db.program(t, closureInMemory)
	copyInto(t, folder, filepath.Join(run.Folder, run.Path))
	run.Folder = folder
	cmd := run.Command(t)
	cmd.Path, cmd.SysProcAttr = copyInto(t, folder, cmd.Path), unprivileged(t, folder)
	if err := os.Chmod(folder, 0o555); err != nil {
		t.Fatal(err)
	}
	if out, err := cmd.CombinedOutput(); err != nil || strings.TrimSpace(string(out)) != "3" {
		t.Errorf("%v, after %q", err, out)
	}
}

func copyInto(t *testing.T, folder, file string) string {
	from, err := os.Open(file)
	if err != nil {
		t.Fatal(err)
	}
	defer from.Close()
	to, err := os.OpenFile(filepath.Join(folder, filepath.Base(file)), os.O_CREATE|os.O_WRONLY, 0o755)
	if err != nil {
		t.Fatal(err)
	}
	defer to.Close()
	if _, err := io.Copy(to, from); err != nil {
		t.Fatal(err)
	}
	return to.Name()
}
