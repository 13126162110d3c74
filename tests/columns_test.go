package tests

import (
	"strings"
	"testing"
)

// checkColumns tries named columns and update on tables that another program made.
func checkColumns(t *testing.T, fresh func(*testing.T) database) {
	for name, check := range map[string]func(*testing.T, database){
		"defaults": checkDefaults, "in place": checkUpdateInPlace, "keys": checkUpdatedKeys, "merging": checkMerging, "as SQL": checkUpdateAsSQL,
		"unseen": checkUpdateFetchesNothing, "no detour": checkRefusedSwap, "kept rows": checkCascadeToKeptRows,
	} {
		t.Run(name, func(t *testing.T) { check(t, fresh(t)) })
	}
}

func checkDefaults(t *testing.T, db database) {
	key := "integer"
	if db.isPostgres() {
		key = "serial"
	}
	db.exec(`CREATE TABLE "Help Desk" (id ` + key + ` PRIMARY KEY, title text, type text NOT NULL DEFAULT 'new', note text)`)
	db.expect(t, `
		import lists;
		stored table ticket(id : integer; title, type, note : string) name 'Help Desk';
		stored table wish(title : string);
		procedure show; begin writeln(sort([str(I) + T + K where ticket(id: I, title: T, type: K)])) end;
		ruleset file; begin
			rule count: if ticket(id: 4) thenonce show;
			rule add: if wish(W) then insert ticket(title: W);
		end;
		ruleset prune; begin rule r: if wish(W) then replace ticket(title: W) after show; end;
		begin
			insert ticket(title: 'a'); update ticket(title: 'a') to (type: 'old'); insert ticket(title: 'a');
			insert ticket(title: 'b', note: 'n'); insert ticket(title: 'b'); show;
			insert wish('a'); insert wish('c'); file; prune
		end.`, "['1aold', '2bnew', '3bnew']\n['1aold', '2bnew', '3bnew', '4cnew']\n['1aold', '4cnew']\n")
}

const accounts = `
	CREATE TABLE account (id integer PRIMARY KEY, name text UNIQUE, balance integer NOT NULL, email text);
	CREATE TABLE payment (account integer REFERENCES account ON DELETE CASCADE ON UPDATE CASCADE, amount integer);
	INSERT INTO account VALUES (1, 'ann', 50, 'a@x'), (2, 'bob', 5, 'b@x'), (3, 'cy', 7, 'c@x');
	INSERT INTO payment VALUES (1, 10), (2, 20), (3, 30)`

const declaringAccounts = `
	import lists, strings;
	stored table account(id : integer; name : string; balance : integer);
	stored table mail(id : integer; email : string) name 'account';
	stored table payment(account, amount : integer);
	procedure show;
	begin writeln(join(sort([str(I) + N + str(B) + E + str(A) where account(I, N, B), mail(I, E), payment(I, A)]), ' ')) end;
`

func checkUpdateInPlace(t *testing.T, db database) {
	db.exec(accounts + `; CREATE VIEW rich AS SELECT name FROM account WHERE balance > 20`)
	db.expect(t, declaringAccounts+`
		stored table rich(name : string);
		ruleset pay; begin
			rule greet: if rich('bob') thenonce writeln('bob is rich');
			rule add: if payment(I, A), account(id: I, balance: B) thenonce update account(id: I) to (balance: B + A);
		end;
		begin
			pay; update account(name: 'cy') to (name: 'di'); show;
			try update account(id: 1) to (balance: nil) on e : IOError do writeln(e.message) end;
			try update account(id: _) to (name: 'eve') on e : IOError do show end
		end.`, `bob is rich
1ann60a@x10 2bob25b@x20 3di37c@x30
the column "balance" of the stored table "account" cannot be undefined: it is NOT NULL in the database
1ann60a@x10 2bob25b@x20 3di37c@x30
`)
}

func checkUpdatedKeys(t *testing.T, db database) {
	db.exec(accounts)
	db.expect(t, declaringAccounts+`
		ruleset shift(by : integer); begin rule r: if account(id: I) thenonce update account(id: I) to (id: I + by); end;
		ruleset mirror; begin rule r: if account(id: I) thenonce update account(id: I) to (id: 4 - I); end;
		ruleset trade; begin
			rule r: if account(I, N, _), account(4 - I, M, B) thenonce update account(I, N, _) to (name: M, balance: B);
		end;
		begin shift(1); show; shift(-1); mirror; show; trade; show end.`, `2ann50a@x10 3bob5b@x20 4cy7c@x30
1cy7c@x30 2bob5b@x20 3ann50a@x10
1ann50c@x30 2bob5b@x20 3cy7a@x10
`)
}

// checkMerging makes rows equal. One of them goes only if it holds nothing more.
func checkMerging(t *testing.T, db database) {
	db.exec(`CREATE TABLE tag (post integer, word text, PRIMARY KEY (post, word)); INSERT INTO tag VALUES (1, 'a'), (1, 'b'), (2, 'a');
		CREATE TABLE log (word text, line integer); INSERT INTO log VALUES ('a', 1), ('b', 2)`)
	db.expect(t, `
		stored table tag(post : integer; word : string);
		stored table log(word : string);
		stored table lines(line : integer) name 'log';
		begin
			update tag(word: 'a') to (word: 'b'); update log('a') to (word: 'b');
			writeln(length(tag), ' ', tag(word: 'a'), ' ', length(log), ' ', length(lines))
		end.`, "2 false 1 2\n")
}

func checkUpdateAsSQL(t *testing.T, db database) {
	db.exec(accounts)
	got := db.trace(t, declaringAccounts+`
		ruleset charge; begin rule r: if account(id: I, balance: B), B > 6 thenonce update account(id: I) to (balance: B - 1); end;
		begin charge; writeln(account(1, 'ann', 49)) end.`)
	if got.Stdout != "true\n" || !strings.Contains(got.Stderr, "rows of account: 2 updated\n") || strings.Count(got.Stderr, "SQL: UPDATE") != 1 {
		t.Errorf("the output is %q, after\n%s", got.Stdout, got.Stderr)
	}
}

// A statement that can merge no rows is one UPDATE, however many it picks.
func checkUpdateFetchesNothing(t *testing.T, db database) {
	db.exec(accounts)
	db.expect(t, `
		type person : (ann, bob);
		stored table account(id : integer; name : person; balance : integer; email : string);
		begin update account(id: _) to (balance: 5, email: nil) end.`, "") // although 'cy' cannot be read
	db.expect(t, `
		stored table account(id, balance : integer; email : string);
		tabled relation rich(var i : integer); begin rich(I) :- account(I, 9, _). end;
		begin
			update account(id: 4) to (balance: nil);
			write(length([I where rich(I)]), ' ');
			update account(balance: 5, email: nil) to (balance: 9);
			writeln(length([I where rich(I)]))
		end.`, "0 3\n")
}

func checkRefusedSwap(t *testing.T, db database) {
	db.exec(`CREATE TABLE seat (id integer PRIMARY KEY, place integer UNIQUE CHECK (place < 3)); INSERT INTO seat VALUES (1, 1), (2, 2)`)
	db.expect(t, `
		stored table seat(id, place : integer);
		ruleset swap; begin rule r: if seat(I, P) thenonce update seat(id: I) to (place: 3 - P); end;
		begin try swap on e : IOError do writeln('step aside' in e.message, ' ', seat(1, 1), ' ', seat(2, 2)) end end.`, "true true true\n")
}

// A clause ON CONFLICT drops no row in an update, and those in triggers still hold.
func TestSQLiteUpdateWithConflictClauses(t *testing.T) {
	t.Parallel()
	db := newSQLite(t)
	db.exec(`CREATE TABLE t (name text UNIQUE ON CONFLICT REPLACE, n integer, note text); INSERT INTO t (name, n) VALUES ('a', 0), ('b', 0);
		CREATE TABLE dirty (flag integer PRIMARY KEY);
		CREATE TRIGGER mark AFTER UPDATE OF n ON t BEGIN INSERT OR IGNORE INTO dirty VALUES (1); END`)
	db.expect(t, `
		stored table t(name : string; n : integer);
		begin
			update t(n: 0) to (n: 1);
			try update t(name: 'a') to (name: 'b') on e : IOError do writeln(t('a', 1), ' ', t('b', 1)) end
		end.`, "true true\n")
}

// A cascade may take a row that replace keeps only if nothing is lost with it.
func checkCascadeToKeptRows(t *testing.T, db database) {
	db.exec(`CREATE TABLE staff (id integer PRIMARY KEY, boss integer REFERENCES staff ON DELETE CASCADE, pay integer, email text);
		CREATE TABLE plain (id integer PRIMARY KEY, boss integer REFERENCES plain ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED, pay integer);
		INSERT INTO staff VALUES (1, NULL, 5, 'a@x'), (2, 1, 9, 'b@x'), (3, 1, 9, 'c@x'); INSERT INTO plain SELECT id, boss, pay FROM staff`)
	db.expect(t, `
		stored table staff(id, boss, pay : integer); stored table plain(id, boss, pay : integer);
		stored table mail(email : string) name 'staff';
		ruleset raise(t : table(integer, integer, integer)); begin rule r: if t(I, B, P) thenonce replace t(I, B, max(P, 7)); end;
		ruleset dismiss; begin rule r: if staff(I, B, P), I < 3 thenonce replace staff(I, B, P); end;
		begin
			try raise(staff) on e : IOError do writeln('is to keep' in e.message) end;
			dismiss; raise(plain);
			writeln(mail('a@x'), mail('b@x'), mail('c@x'), ' ', plain(1, _, 7), length(plain))
		end.`, "true\ntruetruefalse true3\n")
}
