package tests

import (
	"strings"
	"testing"
)

// checkSharing runs the tests of a database that has its own logic, and other users.
func checkSharing(t *testing.T, fresh func(*testing.T) database) {
	for name, check := range map[string]func(*testing.T, database){
		"long calls": checkLongCalls, "suspended call": checkSuspendedCall, "late misfit": checkLateMisfit,
		"abandoned call": checkAbandonedCall, "long session": checkLongSession,
		"replace": checkReplace, "views": checkViews, "cascades": checkCascades, "triggers": checkTriggers, "writable view": checkWritableView,
		"reader": checkReader, "writing callee": checkWritingCallee, "late writer": checkLateWriter,
		"mirror": checkMirror, "held-up index": checkHeldUpIndex,
	} {
		t.Run(name, func(t *testing.T) { check(t, fresh(t)) })
	}
}

func (db database) isPostgres() bool { return strings.HasPrefix(db.location, "postgres") }

// upTo is a source of the numbers i from 1 to last.
func upTo(last string) string {
	return " FROM (WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c WHERE i < " + last + ") SELECT i FROM c) AS c"
}

// trigger makes one that runs a statement for each row.
func (db database) trigger(name, event, statement string) {
	if db.isPostgres() {
		db.exec("CREATE FUNCTION " + name + "() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN " + statement + "; RETURN new; END $$;" +
			"CREATE TRIGGER " + name + " " + event + " FOR EACH ROW EXECUTE FUNCTION " + name + "()")
	} else {
		db.exec("CREATE TRIGGER " + name + " " + event + " BEGIN " + statement + "; END")
	}
}

// allowReadersBesideWriters gives a database made by a test the log that LEDA would have.
func (db database) allowReadersBesideWriters() {
	if !db.isPostgres() {
		db.exec("PRAGMA journal_mode = WAL")
	}
}

func (p paused) expect(t *testing.T, output string) {
	t.Helper()
	if got := p.finish(t); got != output {
		t.Errorf("the output is %q, not %q", got, output)
	}
}

// A long call gives each row once, as it was, whatever happens before it ends.
func checkLongCalls(t *testing.T, db database) {
	db.exec(`CREATE TABLE t (n bigint, s text, l text, r double precision);
		INSERT INTO t SELECT i % 40000, 'a rather long name, to fill the spool ' || i % 40000, '[1, 2]', NULL` + upTo("45000") + `;
		CREATE TABLE u (n bigint); INSERT INTO u SELECT i` + upTo("3000"))
	db.expect(t, `
		stored table t(n : integer; s : string; r : real);
		stored table u(n : integer);
		var rows, total := 0;
		function each : integer; begin every u(N) do suspend N; fail end;
		ruleset undone; begin rule r: if true thenonce delete u(_), assert(false, 'no'); end;
		begin
			every t(N, _, _) do begin
				if rows = 0 then begin delete t(_, _, _); insert t(-1, '', 0) end;
				rows := rows + 1; total := total + N
			end;
			writeln(rows, ' ', total, ' ', length(t));
			for i := 1 to 3 do if u(N), N > 1500 then write(N, ' ');
			try every u(N) do assert(N < 2000, 'left') on e : AssertionError do writeln(e.message) end;
			rows := 0;
			every u(N), N mod 1000 = 0, u(M) do begin
				if M = 1 then try undone on e : AssertionError do insert u(-N) end;
				rows := rows + 1
			end;
			writeln(rows, ' ', length(clone(u)), ' ', length(all(each())))
		end.`, "40000 799980000 1\n1501 1501 1501 left\n9003 3003 3003\n")
}

// Even a change of the table's definition need not wait for a call.
func checkSuspendedCall(t *testing.T, db database) {
	db.exec("CREATE TABLE t (n bigint); INSERT INTO t SELECT i" + upTo("5000"))
	p := db.start(t, pausing+`
		var rows := 0;
		begin every t(N) do begin if N = 1 then pause; rows := rows + 1 end; writeln(rows, ' ', length(t)) end.`)
	db.exec("DELETE FROM t WHERE n > 7; ALTER TABLE t ADD COLUMN note text")
	p.expect(t, "5000 7\n")
}

// These calls would never end, and would keep their table locked.
func checkAbandonedCall(t *testing.T, db database) {
	db.exec(`CREATE TABLE u (n integer); INSERT INTO u VALUES (1);
		CREATE VIEW endless AS WITH RECURSIVE c(i) AS (SELECT n FROM u UNION ALL SELECT i + 1 FROM c) SELECT i FROM c`)
	p := db.start(t, pausing+`
		stored table endless(i : integer);
		begin
			if endless(I), I * I > 9000000 then insert t(I);
			try every endless(I) do assert(I < 2000, 'left') on e : AssertionError do pause end;
			writeln([N where t(N)])
		end.`)
	db.exec("ALTER TABLE u ADD COLUMN note text")
	p.expect(t, "[3001]\n")
}

// Each answer of a session is a run of its own, and the call outlives those.
func checkLongSession(t *testing.T, db database) {
	db.exec("CREATE TABLE t (n integer PRIMARY KEY); INSERT INTO t SELECT i" + upTo("50000"))
	run := db.program(t, "stored table t(n : integer);")
	run.Session, run.Stdin = true, "t(N), N mod 49999 = 1\n"
	if got := run.Do(t); !strings.Contains(got.Stdout, "N = 50000") || got.Stderr != "" {
		t.Errorf("the session shows %q and %q", got.Stdout, got.Stderr)
	}
}

func checkLateMisfit(t *testing.T, db database) {
	db.exec("CREATE TABLE t (l text); INSERT INTO t SELECT CASE i WHEN 3000 THEN '[true]' ELSE '[' || i || ']' END" + upTo("3000"))
	db.expect(t, `
		stored table t(l : list[integer]);
		begin
			if t(L), L[1] > 1100 then writeln(L);
			try every t(_) do write('') on e : IOError do writeln(e.message) end
		end.`, "[1101]\n"+`the column "l" of the stored table "t" is declared as list[integer], but holds '[true]'`+"\n")
}

func checkReplace(t *testing.T, db database) {
	db.exec(`CREATE TABLE account (id integer PRIMARY KEY, balance integer, mail text);
		CREATE TABLE sale (account integer REFERENCES account ON DELETE CASCADE); CREATE TABLE log (id integer);
		INSERT INTO account VALUES (1, 50, 'a'), (2, NULL, 'b'), (3, 5, 'c'), (4, NULL, 'd'); INSERT INTO sale VALUES (1), (2), (3), (4)`)
	db.trigger("gone", "AFTER DELETE ON account", "INSERT INTO log VALUES (old.id)")
	db.trigger("come", "BEFORE INSERT ON account", "INSERT INTO log VALUES (-new.id)")
	db.expect(t, `
		stored table account(id, balance : integer);
		stored table sale(account : integer);
		stored table log(id : integer);
		function below(a, b : integer) : boolean; begin return a < b end;
		ruleset inSQL; begin rule r: if account(I, B), I < 4 then replace account(I, B) after write('fired '); end;
		ruleset inLEDA; begin rule r: if account(I, B), below(I, 3) then replace account(I, B) after write('fired '); end;
		begin inSQL; inSQL; inLEDA; inLEDA; writeln([A where sale(A)], [I where log(I)]) end.`, "fired fired [1, 2][4, 3]\n")
	db.expect(t, `stored table account(mail : string); begin writeln([M where account(M)]) end.`, "['a', 'b']\n")
}

func checkViews(t *testing.T, db database) {
	db.exec(`CREATE TABLE reach (n integer, note text); CREATE TABLE edge (a integer, b integer); INSERT INTO reach VALUES (1, '');
		INSERT INTO edge VALUES (1, 2), (2, 3), (3, 4), (7, 8);
		CREATE VIEW near AS SELECT b FROM reach JOIN edge ON n = a; CREATE VIEW frontier AS SELECT b FROM near`)
	db.expect(t, `
		stored table reach(n : integer);
		stored table frontier(b : integer);
		stored table reacH(n : integer);
		tabled relation next(var B : integer); begin next(B) :- frontier(B). end;
		ruleset spread; begin rule r: if frontier(B) then insert reach(B); end;
		ruleset quiet; begin
			rule look: if frontier(2) then write('looked ');
			rule idle: if true thenonce insert reach(99);
			rule same: if reacH(99) then delete reacH(99), insert reach(99) after write('fired ');
		end;
		begin
			write(length([B where next(B)]), ' '); spread; write(length([B where next(B)]), ' ');
			insert reacH(7); writeln(length([B where next(B)]));
			quiet; writeln(length(reach))
		end.`, "1 3 4\nlooked 6\n")
}

func checkCascades(t *testing.T, db database) {
	db.exec(`CREATE TABLE node (id integer PRIMARY KEY, up integer REFERENCES node ON DELETE CASCADE);
		CREATE TABLE tag (node integer REFERENCES node ON DELETE SET NULL);
		INSERT INTO node VALUES (1, NULL), (2, 1), (3, 2), (4, NULL); INSERT INTO tag VALUES (3), (4)`)
	db.expect(t, `
		stored table node(id, up : integer);
		stored table tag(node : integer);
		tabled relation tagged(var N : integer); begin tagged(N) :- tag(N), defined(N). end;
		ruleset prune; begin
			rule lost: if not tag(3) then writeln('lost');
			rule cut: if node(1, _) then delete node(1, _);
		end;
		ruleset renew; begin rule r: if node(4, _) thenonce delete node(4, _), insert node(4, nil) after writeln('fired'); end;
		begin write([N where tagged(N)]); prune; writeln([N where tagged(N)], length(node)); renew; writeln([N where tagged(N)]) end.`,
		"[3, 4]lost\n[4]1\n[]\n")
}

// Rows that a trigger adds are not missed by a retry that looks only at new rows.
func checkTriggers(t *testing.T, db database) {
	db.exec(`CREATE TABLE seed (n integer); CREATE TABLE grown (n integer); CREATE TABLE picked (n integer)`)
	db.trigger("grow", "AFTER INSERT ON seed", "INSERT INTO grown VALUES (new.n + 1)")
	db.expect(t, `
		stored table seed(n : integer);
		stored table grown(n : integer);
		stored table picked(n : integer);
		procedure sow(n : integer); begin insert seed(n) end;
		ruleset farm; begin
			rule pick: if grown(N) then insert picked(N);
			rule sow: if picked(N), N < 4 then insert seed(N);
			rule more: if picked(N), N in 4..5 then sow(N);
		end;
		begin insert seed(0); farm; writeln(length(picked)) end.`, "6\n")
}

func checkWritableView(t *testing.T, db database) {
	db.exec(`CREATE TABLE base (a integer, b integer); CREATE VIEW path AS SELECT a, b FROM base WHERE a < 9;
		CREATE TABLE edge (a integer, b integer); INSERT INTO edge VALUES (1, 2), (2, 3), (3, 4), (4, 5)`)
	db.trigger("put", "INSTEAD OF INSERT ON path", "INSERT INTO base VALUES (new.a, new.b)")
	db.trigger("take", "INSTEAD OF DELETE ON path", "DELETE FROM base WHERE a = old.a AND b = old.b")
	db.expect(t, `
		stored table path(a, b : integer);
		stored table edge(a, b : integer);
		function same(n : integer) : integer; begin return n end;
		ruleset inSQL; begin rule d: if edge(A, B) then insert path(A, B); rule s: if path(A, B), edge(B, C) then insert path(A, C); end;
		ruleset inLEDA; begin rule d: if edge(A, B) then insert path(same(A), B); rule s: if path(A, B), edge(B, C) then insert path(same(A), C); end;
		ruleset unseen; begin rule r: if path(1, B) then insert path(9, B) after write('fired '); end;
		ruleset peel; begin rule r: if path(A, B), not path(_, A) then delete path(A, B) after write('-'); end;
		begin inSQL; write(length(path)); peel; inLEDA; unseen; writeln(length(path)) end.`, "10----10\n")
}

// A rule set that changes only tables in memory lets others write, and does not see that.
func checkReader(t *testing.T, db database) {
	db.allowReadersBesideWriters()
	p := db.start(t, pausing+`
		table seen(n : integer);
		procedure put(into : table(integer); n : integer); begin insert into(n) end;
		ruleset copy(source, target : table(integer); keeps : function(integer) : boolean); begin
			rule first: if source(1) thenonce pause;
			rule rest: if source(N), keeps(N) then put(target, N), insert target(-N);
		end;
		begin insert t(1); copy(t, seen, function(n : integer) : boolean; begin return n > 0 end); writeln(length(seen), length(t)) end.`)
	db.expect(t, pausing+"begin insert t(2) end.", "")
	p.expect(t, "22\n")
}

// Two programs take turns, however deep the change lies.
func checkWritingCallee(t *testing.T, db database) {
	const counting = pausing + `
		procedure put(into : table(integer); n : integer); begin insert into(n + 1) end;
		table spare(n : integer);
		var target : table(integer) := spare;
		procedure add(n : integer); begin target := t; put(target, n) end;
		ruleset count(wait : procedure; step : procedure(integer)); begin rule r: if t(N), not t(N + 1) thenonce wait(), step(N), delete target(0); end;`
	first := db.start(t, counting+"begin insert t(1); count(pause, add) end.")
	second := db.start(t, counting+"begin writeError('paused'); count(procedure; begin end, add); writeln(length(t)) end.")
	first.expect(t, "")
	second.expect(t, "3\n")
}

// Here nothing shows beforehand that the rule set will write.
func checkLateWriter(t *testing.T, db database) {
	db.allowReadersBesideWriters()
	p := db.start(t, pausing+`
		table spare(n : integer);
		var target : table(integer) := spare;
		procedure aim(var at : table(integer)); begin at := t end;
		ruleset late; begin rule r: if t(N), N = 1 thenonce pause, aim(target), insert target(10); end;
		begin insert t(1); try late on e : IOError do writeln(e.message) end; writeln([N where t(N)]); late; writeln(length(t)) end.`)
	db.exec("INSERT INTO t VALUES (2)")
	p.expect(t, `cannot insert into the stored table "t": another program has begun to change the database since this rule set began to read it; `+
		"the rule set can be called again\n[1, 2]\npaused\n3\n")
}

// Inserts into a large table whose index is of no use stop searching it, yet notice
// what another program does.
func checkMirror(t *testing.T, db database) {
	db.allowReadersBesideWriters()
	db.exec("CREATE TABLE u (kind integer, n integer); CREATE INDEX by_kind ON u (kind); INSERT INTO u SELECT 0, i" + upTo("30000"))
	const fill = pausing + `
		stored table u(kind, n : integer);
		procedure fill; begin for i := 1 to 50 do begin insert u(0, -i); insert u(0, i) end end;`
	p := db.start(t, fill+"begin fill; pause; insert u(0, 1); insert u(0, 0); writeln(u(0, 1), u(0, -50), u(0, -51)) end.")
	db.exec("DELETE FROM u WHERE n = 1; INSERT INTO u VALUES (0, 0); CREATE VIEW size AS SELECT count(*) AS n FROM u")
	p.expect(t, "truetruefalse\n")
	db.expect(t, "stored table size(n : integer); begin every size(N) do writeln(N) end.", "30051\n")
	got := db.trace(t, fill+"ruleset more; begin rule r: if N in 1..100 thenonce insert u(0, -100 - N); end; begin more end.")
	if scans := strings.Count(got.Stderr, "NOT EXISTS"); scans > 0 && !strings.Contains(got.Stderr, "CREATE INDEX IF NOT EXISTS leda_scaffold") {
		t.Errorf("%d inserts have scanned the table", scans)
	}
}

// A rule set that only reads does not wait to make an index, nor scan for want of one.
func checkHeldUpIndex(t *testing.T, db database) {
	const wide = pausing + `stored table w(a, b : integer); stored table ten(n : integer);`
	db.expect(t, wide+`
		ruleset fill; begin
			rule r: if N in 0..29 then insert ten(N);
			rule s: if ten(A), ten(B), ten(C), N = 900 * A + 30 * B + C then insert w(N, -N);
		end;
		begin fill end.`, "")
	writer := db.start(t, wide+"begin change end.")
	got := db.trace(t, wide+`
		table wanted(n : integer); table found(n : integer);
		ruleset join; begin rule r: if wanted(N), w(A, N) then insert found(A); end;
		begin for i := 1 to 200 do insert wanted(-i); join; writeln(length(found)) end.`)
	if queries := strings.Count(got.Stderr, "SQL: SELECT"); got.Stdout != "200\n" || queries > 50 {
		t.Errorf("the output is %q, after %d queries", got.Stdout, queries)
	}
	writer.expect(t, "")
}

func checkVirtualTables(t *testing.T, db database) {
	db.exec(`CREATE TABLE doc (id integer PRIMARY KEY, body text);
		CREATE VIRTUAL TABLE words USING fts5(body); CREATE VIRTUAL TABLE area USING rtree(id, low, high)`)
	db.trigger("put", "AFTER INSERT ON doc", "INSERT INTO words (rowid, body) VALUES (new.id, new.body); INSERT INTO area VALUES (new.id, 0, 1)")
	db.expect(t, `
		stored table doc(id : integer; body : string);
		stored table words(body : string);
		stored table area(id : integer);
		ruleset more; begin rule r: if words(W), length(W) < 5 then insert doc(length(W), W + 's'); end;
		begin insert doc(1, 'fig'); more; writeln(length(words), length(area)) end.`, "33\n")
}
