//go:build unix

package tests

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/leda-lang/leda/internal/testsuite"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// The cases take turns, because a program notices the tables of other schemas and the
// commits of other databases.
func TestPostgreSQL(t *testing.T) {
	t.Parallel()
	location := os.Getenv("LEDA_TEST_POSTGRES")
	if location == "" {
		testsuite.Slow(t)
		location = startPostgres(t)
	}
	server := connectToPostgres(t, location)
	fresh := func(t *testing.T) database { return newSchema(t, server) }
	checkStore(t, fresh)
	t.Run("queries", func(t *testing.T) { checkQueries(t, fresh) })
	t.Run("narrow columns", func(t *testing.T) { checkNarrowColumns(t, fresh(t)) })
	t.Run("exact", func(t *testing.T) { checkPostgresIsExact(t, server) })
	t.Run("table elsewhere", func(t *testing.T) { checkCodeOfATableElsewhere(t, server) })
	checkPostgresShares(t, fresh)
	t.Run("no temporary tables", func(t *testing.T) { checkRoleWithoutTemporaryTables(t, server) })
	t.Run("lost connection", func(t *testing.T) { checkLostConnection(t, fresh(t)) })
	t.Run("password", func(t *testing.T) {
		wrong, _ := url.Parse(server.location)
		wrong.User, wrong.Path = url.UserPassword("leda", "hunter2"), "/absent"
		got := database{location: wrong.String()}.run(t, "stored table t(n : integer);")
		if got.Status != examples.Failed || !strings.Contains(got.Stderr, "cannot connect to PostgreSQL") || strings.Contains(got.Stderr, "hunter2") {
			t.Error(got.Stderr)
		}
	})
}

// thriftySettings give up surviving a crash, and the search for the best order of a join
// of a dozen tables or more, which takes seconds. No result depends on either.
const thriftySettings = "-c fsync=off -c synchronous_commit=off -c full_page_writes=off -c wal_level=minimal -c max_wal_senders=0" +
	" -c geqo_pool_size=2 -c geqo_generations=1"

// startPostgres starts a server that listens only on a socket in a temporary
// folder, and gives its URL.
func startPostgres(t *testing.T) string {
	installed, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb") // Debian keeps it off the path
	if len(installed) == 0 {
		installed = []string{harness.Needs(t, "initdb")}
	}
	folder, err := os.MkdirTemp("", "leda-pg") // the path of a socket must be short
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(folder) })
	attributes := unprivileged(t, folder)
	run := func(program string, args ...string) {
		cmd := exec.Command(filepath.Join(filepath.Dir(installed[len(installed)-1]), program), append([]string{"-D", "data"}, args...)...)
		cmd.Dir, cmd.SysProcAttr = folder, attributes
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", program, err, out)
		}
	}
	run("initdb", "--no-sync", "--auth=trust", "--username=leda", "--encoding=UTF8", "--locale=C")
	run("pg_ctl", "start", "--wait", "--log=log", "-o", thriftySettings+" -c listen_addresses= -c unix_socket_directories="+folder)
	t.Cleanup(func() { run("pg_ctl", "stop", "--mode=immediate") })
	return "postgres:///postgres?user=leda&host=" + url.QueryEscape(folder)
}

// unprivileged hands a folder to an ordinary user, since PostgreSQL will not run as root.
func unprivileged(t *testing.T, folder string) *syscall.SysProcAttr {
	if os.Geteuid() != 0 {
		return nil
	}
	nobody, err := user.Lookup("nobody")
	if err != nil {
		t.Fatal(err)
	}
	uid, _ := strconv.Atoi(nobody.Uid)
	gid, _ := strconv.Atoi(nobody.Gid)
	if err := os.Chown(folder, uid, gid); err != nil {
		t.Fatal(err)
	}
	return &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}}
}

// A postgres is a database on a server. Its tests share one connection for their own SQL,
// since a new one costs the server more than most cases do.
type postgres struct {
	location string
	conn     *pgconn.PgConn
}

func connectToPostgres(t *testing.T, location string) postgres {
	conn, err := pgconn.Connect(t.Context(), location)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close(context.Background()) })
	return postgres{location, conn}
}

func (p postgres) exec(t *testing.T, sql string) {
	if _, err := p.conn.Exec(context.Background(), sql).ReadAll(); err != nil {
		t.Fatal(err)
	}
}

// newSchema gives an empty part of a server's database, which is dropped after the test.
func newSchema(t *testing.T, server postgres) database {
	name, separator := "leda_test_"+strings.ToLower(rand.Text()), "?"
	if strings.Contains(server.location, "?") {
		separator = "&"
	}
	server.exec(t, "CREATE SCHEMA "+name)
	t.Cleanup(func() { server.exec(t, "DROP SCHEMA "+name+" CASCADE") })
	return database{
		location: server.location + separator + "search_path=" + name + "&application_name=" + name,
		exec:     func(sql string) { server.exec(t, "SET search_path = "+name+"; "+sql) },
	}
}

func checkNarrowColumns(t *testing.T, db database) {
	db.exec(`CREATE TYPE mood AS ENUM ('calm', 'cross');
		CREATE TABLE t (n smallint, s varchar(3), r numeric(5, 2), f real, m mood, l json)`)
	db.expect(t, `
		type mood : (calm, cross);
		stored table t(n : integer; s : string; r, f : real; m : mood; l : list[integer]);
		procedure add(n : integer; s : string; r, f : real);
		begin try insert t(n, s, r, f, calm, [1]) on e : IOError do writeln(e.message) end end;
		ruleset pad; begin rule r: if t(N, S, R, F, M, L) thenonce insert t(N, S + ' ', R, F, M, L); end;
		ruleset next; begin rule r: if t(N, S, R, F, calm, L), N < 3 then insert t(N + 1, S, R, F, calm, L); end;
		begin
			add(1, 'abc', 1.25, 0.1);
			add(40000, 'a', 1, 1); add(1, 'abc ', 1, 1); add(1, 'a', 1.255, 1); add(1, 'a', 1, 0.123456789); add(1, chr(0), 1, 1);
			try pad on e : IOError do writeln('not padded') end;
			next;
			writeln(length(t), ' ', t(3, 'abc', 1.25, 0.1, calm, [1]))
		end.`,
		`the column "n" of the stored table "t" cannot hold 40000: it is smallint in the database
the column "s" of the stored table "t" cannot hold 'abc ': it is character varying(3) in the database
the column "r" of the stored table "t" cannot hold 1.255: it is numeric(5,2) in the database
the column "f" of the stored table "t" cannot hold 0.123456789: it is real in the database
the column "s" of the stored table "t" cannot hold '`+"\x00"+`': PostgreSQL has no room for the character chr(0) in a string
not padded
3 true
`)
}

func checkLostConnection(t *testing.T, db database) {
	p := db.start(t, pausing+`begin try change on e : IOError do writeln('lost') end; writeln([N where t(N)]) end.`)
	db.exec("SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = current_schema()")
	if got := p.finish(t); got != "lost\n[]\n" {
		t.Errorf("the output is %q", got)
	}
}
