package tests

import (
	"testing"

	"github.com/leda-lang/leda/internal/data/sqlstore"
	"github.com/leda-lang/leda/internal/tools/schema"
)

// expectSchema checks what "leda schema" prints, and runs statements after that.
func expectSchema(t *testing.T, db database, want, statements, output string) {
	t.Helper()
	store, err := sqlstore.New(db.location)
	if err != nil {
		t.Fatal(err)
	}
	tables, err := store.Outlines()
	store.Close()
	if err != nil {
		t.Fatal(err)
	}
	got := schema.Declarations(tables)
	if got != want {
		t.Errorf("the declarations are\n%s\nbut should be\n%s", got, want)
	}
	db.expect(t, got+"begin "+statements+" end.", output)
}

func TestSQLiteSchemaChoosesTypes(t *testing.T) {
	db := newSQLite(t)
	db.expect(t, `stored table own(n : integer; l : list[integer]); begin insert own(1, [2]) end.`, "")
	db.exec(`CREATE TABLE t (id INTEGER PRIMARY KEY AUTOINCREMENT, day DATE, at TIMESTAMP, price NUMERIC(10,2), ok BOOLEAN, x, mixed INT, scan BLOB);
		INSERT INTO t VALUES (1, '2024-03-05', 1700000000, 2, 1, 0.5, '', x'00');
		CREATE VIEW v AS SELECT x, count(*) AS n FROM t; CREATE VIEW w AS SELECT * FROM gone`)
	expectSchema(t, db, `// The column 'l' holds JSON. If that is a list, a set or a variant, declare it with that type.
stored table own(n : integer; l : string);

// The column 'mixed' (INT) is left out: no one type suits all its values
// The column 'scan' (BLOB) is left out: LEDA has no type for it
stored table t(id : integer; day : string; at : integer; price : real; ok : boolean; x : real);

// 'v' is a view.
stored table v(x : real; n : integer);

// 'w' is left out: no such table: main.gone
`, `every own(1, L), t(1, D, A, P, true, X), v(X, 1) do writeln(L, ' ', D, ' ', A, ' ', P, ' ', X)`, "[2] 2024-03-05 1700000000 2.0 0.5\n")
}

func TestSQLiteSchemaLeavesOutInnerTables(t *testing.T) {
	db := newSQLite(t)
	db.exec(`CREATE TABLE notes_data (n INTEGER); CREATE TABLE old_content (n INTEGER); PRAGMA writable_schema = ON;
		INSERT INTO sqlite_schema VALUES ('table', 'old', 'old', 0, 'CREATE VIRTUAL TABLE old USING fts4(a)')`)
	expectSchema(t, db, "stored table notes_data(n : integer);\n\n// 'old' is left out: no such module: fts4\n", "write(length(notes_data))", "0")
}

func TestSQLiteSchemaKeepsNamesAsText(t *testing.T) {
	db := newSQLite(t)
	db.exec(`CREATE TABLE "a b" AS SELECT 1 AS "it's ""%d"" }*)", 2 AS "end", 3 AS "", x'00' AS "x` + "\n" + `begin halt(3) end.";
		CREATE TABLE a_b AS SELECT 4 AS "Größe"; CREATE TABLE "a-b" AS SELECT 5 AS "a\` + "\n" + `{";
		CREATE TABLE "type" AS SELECT 6 AS _; CREATE TABLE "string" AS SELECT 'seven' AS "7"; CREATE TABLE "2024" AS SELECT 8 AS string`)
	expectSchema(t, db, `stored table t2024(string : integer) name '2024';

// The column '' is left out: its name is empty or not UTF-8
// The column "x\u{a}begin halt(3) end." is left out: no one type suits all its values
stored table a_b_table('it''s "%d" }*)' : integer; 'end' : integer) name 'a b';

stored table a_b_2("a\\\u{a}{" : integer) name 'a-b';

stored table a_b(Größe : integer);

stored table string_table('7' : string) name 'string';

stored table type_table('_' : integer) name 'type';
`, `every a_b_table(A, B), a_b(C), a_b_2(D), type_table(E), string_table(F), t2024(G) do writeln(A, B, C, D, E, F, G);
		insert a_b_table(0, 0); delete a_b_table(1, _); writeln([A where a_b_table(A, _)])`, "12456seven8\n[0]\n")
}
