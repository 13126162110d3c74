package tests

import (
	"runtime"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testsuite"
)

// These tests are of aggregates that the database computes for all keys at once, or on
// several connections.

const sales = `
	CREATE TABLE sale (id integer PRIMARY KEY, buyer integer NOT NULL, shop text, cents integer NOT NULL);
	WITH RECURSIVE c (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 6000)
	INSERT INTO sale SELECT n, n % 300, CASE n % 3 WHEN 0 THEN 'a' WHEN 1 THEN 'A' END, n FROM c`

// byBuyer asks for each of 400 buyers, of whom the last 100 have bought nothing.
const byBuyer = `
	import lists (sum); import io (writeError);
	stored table sale(id, buyer : integer; shop : string; cents : integer);
	function spent(buyer : integer; shop : string) : integer;
	begin return sum([C where sale(_, buyer, shop, C)]) end;
	procedure askAll;
	var both := 0;
	begin
		for buyer := 0 to 399 do both := both + spent(buyer, 'a') - spent(buyer, 'A');
		writeln(both)
	end;`

func checkGroups(t *testing.T, db database) {
	db.exec(sales)
	got := db.trace(t, byBuyer+`begin
		askAll;
		insert sale(0, 7, 'a', 1); writeln(spent(7, 'a'), ' ', spent(9223372036854775808, 'a'));
		askAll;
		update sale(id: 0) to (cents: 2); writeln(spent(7, 'a'))
	end.`)
	if want := "4000\n1 0\n4001\n2\n"; got.Stdout != want {
		t.Errorf("the output is %q, but should be %q", got.Stdout, want)
	}
	if queries := strings.Count(got.Stderr, "sum("); queries > 1200 || !strings.Contains(got.Stderr, "GROUP BY") {
		t.Errorf("1603 aggregates have taken %d queries", queries)
	}
	p := db.start(t, strings.Replace(byBuyer, "writeln(both)", "", 1)+`begin
		askAll; writeError('paused'); while not eof() do readln; write(spent(7, 'a'))
	end.`)
	db.exec(`UPDATE sale SET cents = 3 WHERE id = 0`)
	if got := p.finish(t); got != "3" {
		t.Errorf("after another program's change, the output is %q", got)
	}
}

// A value of the wrong type is an error only for the key that reaches it.
func TestSQLiteGroupsWithMisfit(t *testing.T) {
	t.Parallel()
	db := newSQLite(t)
	db.exec(sales + `; DELETE FROM sale WHERE id > 1200; INSERT INTO sale VALUES (0, 400, 'a', 'five')`)
	db.expect(t, byBuyer+`begin askAll; try write(spent(400, 'a')) on e : IOError do write(e.message) end end.`,
		"800\n"+`the column "cents" of the stored table "sale" is declared as integer, but holds 'five'`)
}

// SQLite adds infinities of both signs to NULL, as it does no rows at all.
func TestSQLiteSumOfInfinities(t *testing.T) {
	t.Parallel()
	db := newSQLite(t)
	db.exec(`CREATE TABLE t (id integer PRIMARY KEY, n integer NOT NULL); INSERT INTO t VALUES (1, 9e999), (2, -9e999)`)
	db.expect(t, `import lists (sum); stored table t(id, n : integer);
		begin try write(sum([N where t(_, N)])) on e : IOError do write(e.message) end end.`,
		`the column "n" of the stored table "t" is declared as integer, but holds +Inf`)
}

func TestSQLiteScanInParts(t *testing.T) {
	testsuite.Slow(t)
	t.Parallel()
	db := newSQLite(t)
	// The keys span all of 64 bits.
	db.exec(`CREATE TABLE t (id integer PRIMARY KEY, n integer NOT NULL);
		WITH RECURSIVE c (n) AS (SELECT -50000 UNION ALL SELECT n + 1 FROM c WHERE n < 50000) INSERT INTO t SELECT n, 0 FROM c;
		INSERT INTO t VALUES (-9223372036854775808, 1), (9223372036854775807, 1)`)
	const declarations = `import lists (sum, minimum); stored table t(id, n : integer);`
	got := db.trace(t, declarations+`begin write(length([I where t(I, _)]), ' ', minimum([I + N where t(I, N)]), ' ', minimum([N where t(7, N)])) end.`)
	divided := 2
	if runtime.GOMAXPROCS(0) == 1 {
		divided = 0
	}
	if got.Stdout != "100003 -9223372036854775807 0" || strings.Count(got.Stderr, "connections share the rows of t") != divided {
		t.Errorf("the output is %q, by\n%s", got.Stdout, got.Stderr)
	}
	db.exec(`UPDATE t SET n = 0.5 WHERE id IN (-50000, 50000)`)
	db.expect(t, declarations+`begin try write(sum([N where t(_, N)])) on e : IOError do write(e.message) end end.`,
		`the column "n" of the stored table "t" is declared as integer, but holds 0.5`)
}

// The trace shows the SQL of a change, even if no query has come before.
func TestSQLiteTraceOfChanges(t *testing.T) {
	t.Parallel()
	got := newSQLite(t).trace(t, `stored table t(a, b : integer);
		begin insert t(1, 2); update t(a: 1) to (b: 3); t(_, 3); delete t(1, _) end.`)
	appearInOrder(t, got.Stderr, "SQL: INSERT", "SQL: UPDATE", "SQL: SELECT", "SQL: DELETE")
}
