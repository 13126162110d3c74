package tests

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

var goalPrograms = flag.Uint64("goals", 2, "how many programs of random goals to run on each database")

func TestSQLiteQueries(t *testing.T) {
	t.Parallel()
	checkQueries(t, newSQLite)
	t.Run("misfits", func(t *testing.T) { checkQueriesMeetMisfits(t, newSQLite(t)) })
}

// checkQueries tests conjunctions and aggregates outside rules.
func checkQueries(t *testing.T, fresh func(*testing.T) database) {
	for _, e := range examples.InPages(t, examples.Root(t, "tests", "queries.md")) {
		t.Run(e.Name, func(t *testing.T) {
			harness.Expect(t, "stored", fresh(t).run(t, storing(e.Source(t))), e)
		})
	}
	for seed := range *goalPrograms {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { checkRandomGoals(t, fresh(t), seed) })
	}
	t.Run("one query", func(t *testing.T) { checkOneQuery(t, fresh(t)) })
	t.Run("groups", func(t *testing.T) { checkGroups(t, fresh(t)) })
	t.Run("long", func(t *testing.T) { checkLongJoins(t, fresh(t)) })
	t.Run("lost place", func(t *testing.T) { checkJoinFindsItsPlace(t, fresh(t)) })
}

const shopTables = `
	CREATE TABLE person (id integer PRIMARY KEY, name text, note text);
	CREATE TABLE sale (serial integer PRIMARY KEY, buyer integer, cents integer, weight double precision);
	CREATE TABLE barred (id integer);
	CREATE VIEW known AS SELECT id FROM person;
	INSERT INTO person VALUES (1, 'ann', NULL), (2, 'Bob', NULL), (3, 'cy', NULL);
	INSERT INTO sale VALUES (1, 1, 10, 1e16), (2, 1, 10, 1e16), (3, 1, 20, 1), (4, 2, 5, -1e16), (5, NULL, 7, 0);
	INSERT INTO barred VALUES (2)`

const shopDeclarations = `
	import lists (sum, minimum, maximum); import math (total, mean);
	stored table person(id : integer; name : string);
	stored table sale(buyer, cents : integer; weight : real);
	stored table barred(id : integer);
	stored table known(id : integer);
	relation bought(who : table(integer, string); var N : string; var C : integer);
	begin bought(who, N, C) :- who(P, N), sale(P, C, _). end;`

func checkOneQuery(t *testing.T, db database) {
	db.exec(shopTables)
	for _, c := range []struct{ expression, output, sql string }{
		{"[C where person(P, _), sale(P, C, _), C > 5, not barred(P)]", "[10, 20]", "NOT EXISTS"},
		{"[N where person(P, N), (barred(P) or sale(P, 20, 1))]", "['ann', 'Bob']", "EXISTS"},
		{"[C where bought(person, 'ann', C)]", "[10, 20]", `"sale"`},
		{"[C where known(P), sale(P, C, _)]", "[10, 20, 5]", `"sale"`},
		{"[C where sale(P, C, _), defined(P), barred(P)]", "[5]", `"barred"`},
		{"(person(P, 'Bob'), sale(P, _, _))", "true", "LIMIT 1"},
		{"sum([C where person(P, _), sale(P, C, _)])", "35", "sum("},
		{"sum([C where sale(9, C, _)])", "0", "sum("},
		{"length([N where person(_, N)])", "3", "count("},
		{"mean([C where sale(1, C, _)])", "15.0", "sum("},
		{"total([W where sale(_, _, W)])", "1.0", "GROUP BY"},
		{"maximum([C * 2 where sale(_, C, _)])", "40", "max("},
		{"minimum([N where person(_, N)])", "Bob", "LIMIT 1"},
	} {
		got := db.trace(t, shopDeclarations+"begin writeln("+c.expression+") end.")
		sent := regexp.MustCompile(`SQL: .*`).FindAllString(got.Stderr, -1)
		if got.Stdout != c.output+"\n" || len(sent) != 1 || !strings.Contains(sent[0], c.sql) {
			t.Errorf("%s gives %q, by\n%s", c.expression, got.Stdout, strings.Join(sent, "\n"))
		}
	}
}

// checkQueriesMeetMisfits has a value of the wrong type in a row that a later goal rejects,
// in a column that is not used, and in a row that is never reached.
func checkQueriesMeetMisfits(t *testing.T, db database) {
	db.exec(shopTables + `; UPDATE sale SET cents = 'five' WHERE buyer = 2`)
	const message = `the column "cents" of the stored table "sale" is declared as integer, but holds 'five'` + "\n"
	db.expect(t, shopDeclarations+`begin
		try writeln([P where sale(P, _, _), P = 1]) on e : IOError do writeln(e.message) end;
		try writeln(total([W where sale(_, _, W)])) on e : IOError do writeln(e.message) end;
		try writeln(sum([C where sale(_, C, _)])) on e : IOError do writeln(e.message) end;
		writeln(sum([C where person(P, 'ann'), sale(P, C, _)]))
	end.`, strings.Repeat(message, 3)+"30\n")
	db.expect(t, `import lists (sum); stored table sale(serial, cents : integer);
		begin try writeln(sum([C where sale(_, C)])) on e : IOError do writeln(e.message) end end.`, message)
}

// checkLongJoins has a change, and then an overflow, come when many rows have streamed.
func checkLongJoins(t *testing.T, db database) {
	db.exec(`CREATE TABLE a (n bigint PRIMARY KEY); CREATE TABLE b (n bigint PRIMARY KEY);
		WITH RECURSIVE c (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 1500) INSERT INTO a SELECT n FROM c;
		INSERT INTO b SELECT n FROM a WHERE n <> 1450`)
	db.expect(t, `
		stored table a(n : integer);
		stored table b(n : integer);
		var seen := 0;
		procedure overflow; begin every a(N), N * 7000000000000000 > 0, b(N) do seen := seen + 1 end;
		ruleset inside; begin rule r: if true thenonce overflow, insert b(0); end;
		begin
			overflow; inside; writeln(seen);
			every a(N), b(N) do begin
				if N = 1400 then begin insert b(1450); delete b(1460); delete a(1470); insert a(0) end;
				if N in [0, 1450, 1460, 1470] then writeln(N)
			end
		end.`, "2998\n1450\n1470\n")
}

// checkJoinFindsItsPlace has another program take away the row that a join is at.
func checkJoinFindsItsPlace(t *testing.T, db database) {
	db.exec(`CREATE TABLE t (n integer); INSERT INTO t VALUES (1), (2), (3)`)
	p := db.start(t, pausing+`begin every t(N), N > 0 do begin if N = 1 then pause; delete t(N); write(N) end end.`)
	db.exec(`DELETE FROM t WHERE n = 1`)
	if got := p.finish(t); got != "123" {
		t.Errorf("the output is %q", got)
	}
}

// checkRandomGoals compares a program over stored tables with the plainest run of it in memory.
func checkRandomGoals(t *testing.T, db database, seed uint64) {
	program := (&goalWriter{Rand: rand.New(rand.NewPCG(seed, 17)), hasNulls: seed%2 == 1}).program()
	plain := harness.Program(t, program)
	plain.General = true
	want := plain.Do(t)
	if want.Status != 0 {
		t.Fatalf("%s\n%s", want.Stderr, program)
	}
	for how, got := range map[string]harness.Outcome{"in memory": harness.Program(t, program).Do(t), "stored": db.run(t, storing(program))} {
		if got.Stdout != want.Stdout || got.Status != 0 {
			t.Errorf("%s, the output is\n%s%s\nbut should be\n%s\nfor\n%s", how, got.Stdout, got.Stderr, want.Stdout, program)
		}
		if gave, should := strings.Count(got.Stderr, "warning"), strings.Count(want.Stderr, "warning"); gave != should {
			t.Errorf("%s, there are %d warnings, but should be %d, for\n%s", how, gave, should, program)
		}
	}
}

// A goalWriter makes goals over three small tables.
type goalWriter struct {
	*rand.Rand
	hasNulls bool
	bound    []string
}

func (w *goalWriter) pick(choices ...string) string { return choices[w.IntN(len(choices))] }
func (w *goalWriter) number() string                { return fmt.Sprint(w.IntN(4)) }
func (w *goalWriter) known() string                 { return w.pick(append(w.bound, "k", w.number())...) }

func (w *goalWriter) cell() string {
	if w.hasNulls && w.IntN(8) == 0 {
		return "nil"
	}
	return w.number()
}

func (w *goalWriter) row(each func() string) string {
	return fmt.Sprintf("%s(%s, %s)", w.pick("a", "b", "c"), each(), each())
}

func (w *goalWriter) argument() string {
	if w.IntN(2) == 0 {
		return w.pick(w.known(), w.known(), "_")
	}
	w.bound = append(w.bound, fmt.Sprint("_V", len(w.bound)))
	return w.bound[len(w.bound)-1]
}

func (w *goalWriter) expression() string {
	if w.IntN(2) == 0 {
		return w.known()
	}
	return w.known() + w.pick(" + ", " - ", " div ", " mod ", " * 4000000000000000000 + ") + w.known()
}

func (w *goalWriter) test() string {
	if w.IntN(2) == 0 {
		return w.row(w.known)
	}
	return w.expression() + w.pick(" < ", " >= ", " <> ", " = ") + w.known()
}

func (w *goalWriter) conjunction() string {
	w.bound = nil
	goals := []string{w.row(w.argument)}
	for range w.IntN(4) {
		switch w.IntN(8) {
		case 0:
			goals = append(goals, "not ("+w.test()+")")
		case 1:
			goals = append(goals, "("+w.test()+" or "+w.test()+")")
		case 2:
			goals = append(goals, "defined("+w.known()+")")
		case 3, 4:
			goals = append(goals, w.test())
		default:
			goals = append(goals, w.row(w.argument))
		}
	}
	return strings.Join(goals, ", ")
}

func (w *goalWriter) statement() string {
	goal := w.conjunction()
	switch w.IntN(7) {
	case 0:
		return fmt.Sprintf("if %s then write(%s)", goal, w.known())
	case 1, 2, 3:
		change := w.pick("insert "+w.row(w.known), "delete "+w.row(w.known), "insert "+w.row(w.number), "k := (k + 1) mod 4")
		return fmt.Sprintf("every %s do begin write(%s, ' '); turn := turn + 1; if turn mod 3 = 0 then %s end", goal, w.known(), change)
	}
	return fmt.Sprintf("write(%s([%s where %s]))", w.pick("", "length", "sum", "total", "mean", "minimum", "maximum"), w.expression(), goal)
}

func (w *goalWriter) program() string {
	lines := []string{
		"import lists (sum, minimum, maximum); import math (total, mean);",
		"table a(x, y : integer);", "table b(x, y : integer);", "table c(x, y : integer);",
		"var k := 1; turn := 0;", "begin",
	}
	for range 24 {
		lines = append(lines, "insert "+w.row(w.cell)+";")
	}
	for i := range 40 {
		lines = append(lines, fmt.Sprintf("write('%d: '); try %s on e : Error do write(e.message) end; writeln;", i, w.statement()))
	}
	return strings.Join(lines, "\n") + "\nend.\n"
}
