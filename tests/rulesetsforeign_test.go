package tests

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/examples"
)

// Random rule sets must print the same in memory as over tables like those that
// applications make. Each seed picks a kind of value, a type for each column and a
// shape for each table.

var (
	firstSchema = flag.Uint64("first-schema", 0, "the first seed of the random schemas")
	schemaCount = flag.Uint64("schemas", 3, "how many random schemas to try on each database")
)

// A valueKind has values that some column types would take for each other.
type valueKind struct {
	ledaType         string
	values           []string
	sqlite, postgres []string // column types
}

func valueKinds() []valueKind {
	var uuids []string
	for _, digit := range "09afb" {
		uuids = append(uuids, fmt.Sprintf("'%c0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'", digit))
	}
	return []valueKind{
		{"integer", strings.Fields("0 1 2 3 4 5"),
			[]string{"INTEGER", "NUMERIC", "", "DECIMAL(5)", "TIMESTAMP"}, []string{"smallint", "integer", "bigint", "numeric(4)", "numeric"}},
		{"string", []string{"'a'", "'A'", "'a '", "'B'", "'é'", "''"},
			[]string{"TEXT COLLATE NOCASE", "TEXT COLLATE RTRIM", "VARCHAR(9)", "STRING COLLATE NOCASE", ""},
			[]string{"text", "text COLLATE blind", `varchar(5) COLLATE "und-x-icu"`, `text COLLATE "C"`, "citext", "name", "word"}},
		{"real", strings.Fields("0.0 0.1 1.0 -1.25 2.0 1000.3"),
			[]string{"REAL", "NUMERIC", "DECIMAL(6, 2)", ""}, []string{"real", "double precision", "numeric(6, 2)", "numeric(30, 10)", "numeric"}},
		{"string", strings.Fields("'2024-03-05' '2024-05-03' '0999-12-31' '10000-01-01' 'infinity'"),
			[]string{"DATE", "TEXT", "DATETIME"}, []string{"date", "date", "text", "char(12)"}},
		{"string", uuids, []string{"UUID", "CHAR(36) COLLATE NOCASE"}, []string{"uuid", "uuid", "text", "citext"}},
		{"string", strings.Fields("'P1D' 'PT24H' 'P1M' 'P30D' 'PT0S'"),
			[]string{"INTERVAL", "TEXT COLLATE NOCASE"}, []string{"interval", "interval", "varchar(9)"}},
	}
}

// A sqlFlavour says how one database makes tables. In a shape, NAME stands for the
// name of the table, and COLUMNS for the definitions of a and b.
type sqlFlavour struct {
	preludes []string // one comes before the tables
	types    func(valueKind) []string
	shapes   []string
}

func sqliteFlavour() sqlFlavour {
	const keyed = "(id INTEGER PRIMARY KEY, note TEXT DEFAULT 'new', COLUMNS);"
	const quick = "PRAGMA journal_mode = WAL;" // so that no commit waits for the disk
	return sqlFlavour{[]string{quick, quick, "PRAGMA encoding = 'UTF-16le';" + quick}, func(k valueKind) []string { return k.sqlite }, []string{
		"CREATE TABLE NAME (COLUMNS);",
		"CREATE TABLE NAME " + keyed,
		"CREATE TABLE NAME " + keyed + "CREATE INDEX NAME_a ON NAME (a, b); CREATE INDEX NAME_b ON NAME (b);",
		"CREATE TABLE NAME (id BLOB PRIMARY KEY DEFAULT (randomblob(16)), COLUMNS) WITHOUT ROWID;",
		"CREATE TABLE NAME " + keyed + `CREATE TRIGGER NAME_twice AFTER INSERT ON NAME WHEN new.note = 'new'
			BEGIN INSERT INTO NAME (note, a, b) VALUES ('again', new.a, new.b); END;`,
		"CREATE TABLE NAME_base " + keyed + `CREATE VIEW NAME AS SELECT * FROM NAME_base;
			CREATE TRIGGER NAME_insert INSTEAD OF INSERT ON NAME BEGIN INSERT INTO NAME_base (a, b) VALUES (new.a, new.b); END;
			CREATE TRIGGER NAME_update INSTEAD OF UPDATE ON NAME BEGIN UPDATE NAME_base SET a = new.a, b = new.b WHERE id = old.id; END;
			CREATE TRIGGER NAME_delete INSTEAD OF DELETE ON NAME BEGIN DELETE FROM NAME_base WHERE id = old.id; END;`,
	}}
}

func postgresFlavour() sqlFlavour {
	const keyed = "(id serial PRIMARY KEY, note text DEFAULT 'new', COLUMNS);"
	const prelude = `CREATE EXTENSION citext; CREATE TYPE word AS ENUM ('é', 'a ', 'B', 'a', '', 'A');
		CREATE COLLATION blind (provider = icu, locale = 'und-u-ks-level1', deterministic = false);`
	return sqlFlavour{[]string{prelude}, func(k valueKind) []string { return k.postgres }, []string{
		"CREATE TABLE NAME (COLUMNS);",
		"CREATE TABLE NAME " + keyed + "CREATE INDEX ON NAME (a, b); CREATE INDEX ON NAME (b);",
		"CREATE TABLE NAME_base " + keyed + "CREATE VIEW NAME AS SELECT b, a FROM NAME_base;",
		`CREATE TABLE NAME (id serial, COLUMNS) PARTITION BY HASH (id);
			CREATE TABLE NAME_0 PARTITION OF NAME FOR VALUES WITH (MODULUS 2, REMAINDER 0);
			CREATE TABLE NAME_1 PARTITION OF NAME FOR VALUES WITH (MODULUS 2, REMAINDER 1);`,
		"CREATE TABLE NAME " + keyed + `CREATE FUNCTION NAME_twice() RETURNS trigger LANGUAGE plpgsql AS $$
			BEGIN INSERT INTO NAME (note, a, b) VALUES ('again', new.a, new.b); RETURN NULL; END $$;
			CREATE TRIGGER twice AFTER INSERT ON NAME FOR EACH ROW WHEN (new.note = 'new') EXECUTE FUNCTION NAME_twice();`,
		"CREATE TABLE NAME_base " + keyed + `CREATE VIEW NAME AS SELECT * FROM NAME_base;
			CREATE FUNCTION NAME_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
				DELETE FROM NAME_base WHERE id = old.id;
				IF tg_op = 'DELETE' THEN RETURN old; END IF;
				INSERT INTO NAME_base (a, b) VALUES (new.a, new.b); RETURN new;
			END $$;
			CREATE TRIGGER change INSTEAD OF INSERT OR UPDATE OR DELETE ON NAME FOR EACH ROW EXECUTE FUNCTION NAME_change();`,
	}}
}

func (f sqlFlavour) schema(w *ruleWriter, kind valueKind) string {
	sql := w.pick(f.preludes...)
	for _, name := range []string{"p", "q", "r"} {
		columns := fmt.Sprintf("a %s, b %s", w.pick(f.types(kind)...), w.pick(f.types(kind)...))
		sql += "\n" + strings.NewReplacer("NAME", name, "COLUMNS", columns).Replace(w.pick(f.shapes...))
	}
	return sql
}

// statements makes up changes and some queries outside any rule.
func (w *ruleWriter) statements() string {
	change := "delete " + w.call(func() string { return w.pick("_", w.cell(), w.cell()) })
	goals := strings.Join(w.goals(), ", ")
	queries := fmt.Sprintf("write(length([1 where %s]), sort([text(%s) where %[1]s]));", goals, w.known())
	aggregate := w.pick("minimum", "maximum")
	if !w.opaque {
		aggregate = w.pick(aggregate, "sum")
	}
	if !w.undefined {
		queries += fmt.Sprintf(" try write(%s([%s where %s])) on e : Error do write('none') end;", aggregate, w.value(), goals)
	}
	return change + "; " + w.update(w.cell) + "; " + queries
}

// program prints a line for each of its rule sets, which it also gives with the statements after them.
func (kind valueKind) program(w *ruleWriter) (source string, sets []string) {
	const setsPerSchema = 6
	w.constants, w.opaque, w.updates = kind.values, kind.ledaType != "integer", true
	var declarations, main strings.Builder
	for i := range setsPerSchema {
		w.undefined = i%3 == 2
		sets = append(sets, fmt.Sprintf("ruleset s%d; begin\n%s%s%send;\n", i, w.rule(1), w.rule(2), w.rule(3)))
		statements := w.statements()
		fmt.Fprintf(&main, "%s try s%d on e : MatchError do write('clash') end; %s show(p); show(q); show(r); writeln;\n", w.filling(), i, statements)
		declarations.WriteString(sets[i])
		sets[i] += statements + "\n"
	}
	return fmt.Sprintf(`import lists;
table p(a, b : %s);
table q(a, b : %[1]s);
table r(a, b : %[1]s);
function small(n : %[1]s) : boolean; begin return n < %s end;
function text(n : %[1]s) : string; begin if defined(n) then return str(n); return '?' end;
procedure show(t : table(%[1]s, %[1]s));
var rows : set[string] := [text(A) + '|' + text(B) where t(A, B)];
begin write(length(t), rows) end;
%[3]sbegin
%send.`, kind.ledaType, kind.values[4], &declarations, &main), sets
}

func checkRandomSchemas(t *testing.T, fresh func(*testing.T) database, flavour sqlFlavour) {
	kinds := valueKinds()
	for seed := *firstSchema; seed < *firstSchema+*schemaCount; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w, kind := &ruleWriter{Rand: rand.New(rand.NewPCG(seed, 17))}, kinds[seed%uint64(len(kinds))]
			program, sets := kind.program(w)
			db, schema := fresh(t), flavour.schema(w, kind)
			db.exec(schema)
			outcome := db.run(t, storing(program))
			got, want := strings.Split(outcome.Stdout, "\n"), strings.Split(plainly(t, program), "\n")
			if outcome.Status == examples.OK && slices.Equal(got, want) {
				return
			}
			i := 0
			for i < min(len(got), len(sets))-1 && got[i] == want[i] {
				i++
			}
			t.Errorf("over the tables\n%s\n%sprints\n%s\nbut in memory\n%s\n%s", schema, sets[i], got[i], want[i], outcome.Stderr)
		})
	}
}

func TestSQLiteRandomSchemas(t *testing.T) {
	t.Parallel()
	checkRandomSchemas(t, newSQLite, sqliteFlavour())
}
