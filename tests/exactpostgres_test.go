//go:build unix

package tests

import (
	"crypto/rand"
	"fmt"
	"net/url"
	"strings"
	"testing"
)

func checkPostgresIsExact(t *testing.T, server postgres) {
	fresh := func(t *testing.T) database { return newSchema(t, server) }
	for _, c := range append(postgresNumberCases(), postgresTextCases()...) {
		t.Run(c.name, func(t *testing.T) { c.check(t, fresh(t)) })
	}
	t.Run("other types", func(t *testing.T) { checkTypesAsStrings(t, fresh(t)) })
	t.Run("encoding", func(t *testing.T) { checkServerEncoding(t, server) })
	t.Run("namesake", func(t *testing.T) { checkNamesake(t, fresh(t), fresh(t)) })
	t.Run("random schemas", func(t *testing.T) { checkRandomSchemas(t, fresh, postgresFlavour()) })
	t.Run("schema", func(t *testing.T) { checkPostgresSchema(t, server) })
	t.Run("large rules", func(t *testing.T) { checkLargeRules(t, fresh) })
}

func postgresNumberCases() []foreignCase {
	return []foreignCase{{
		"long numeric", `CREATE TABLE m (x numeric(20, 2)); INSERT INTO m VALUES (123456789012345678.01), (123456789012345678.02), (0.1);
			CREATE VIEW digits AS SELECT x FROM m; CREATE VIEW merged AS SELECT x + 0 AS x FROM m;
			CREATE VIEW third AS SELECT avg(n) AS x, sum(n::bigint) AS n FROM unnest(ARRAY[0, 0, 1]) AS n`, `
		stored table m(x : real); stored table digits(x : string); stored table merged(x : real);
		stored table third(x : real; n : integer); stored table o(x : real);
		ruleset copy; begin rule r: if m(X) then insert o(X); end;
		begin
			<< if m(X) then delete m(X) >>; << copy >>; << writeln([X where merged(X)]) >>;
			delete m(123456789012345678.0); insert m(0.1); insert m(12345678901234.56); << insert m(0.125) >>;
			writeln(length(m), m(12345678901234.56), [X where digits(X)], [X where third(X, 1)], third(1 / 3, _))
		end.`, `
the column "x" of the stored table "m" is declared as real, but holds 123456789012345678.01; declare it as string to get every digit
the column "x" of the stored table "m" is declared as real, but holds 123456789012345678.01; declare it as string to get every digit
the column "x" of the stored table "merged" is declared as real, but holds 123456789012345678.01; declare it as string to get every digit
the column "x" of the stored table "m" cannot hold 0.125: it is numeric(20,2) in the database
4true['123456789012345678.01', '123456789012345678.02', '0.10', '12345678901234.56'][0.3333333333333333]true`,
	}, {
		"no number", `CREATE TABLE a (x float8); CREATE TABLE b (x real); CREATE TABLE c (x numeric(5, 2)); CREATE TABLE d (x numeric(30)); CREATE TABLE e (x numeric);
			INSERT INTO a VALUES ('NaN'); INSERT INTO b VALUES ('-Infinity'); INSERT INTO c VALUES ('NaN'); INSERT INTO d VALUES (1e20), (1e21); INSERT INTO e VALUES (1e-400)`, `
		stored table a(x : real); stored table b(x : real); stored table c(x : real); stored table d(x : integer); stored table e(x : real);
		stored table o(n : integer);
		ruleset test(t : table(real)); begin rule r: if t(X), X <> 1 then insert o(1); end;
		ruleset whole; begin rule r: if d(X), X > 1 then insert o(1); end;
		begin << test(a) >>; << test(b) >>; << test(c) >>; << whole >>; writeln(length(o), length(d), d(1), e(0)) end.`, `
the column "x" of the stored table "a" is declared as real, but holds NaN
the column "x" of the stored table "b" is declared as real, but holds -Inf
the column "x" of the stored table "c" is declared as real, but holds NaN
the column "x" of the stored table "d" is declared as integer, but holds 100000000000000000000; declare it as string to get every digit
02falsefalse`,
	}, {
		"any real", `CREATE TABLE t (x numeric)`, `
		stored table t(x : real);
		var reals := [1e23, 5e-324, 1.7976931348623157e308, 0.1 + 0.2, -1e17, 0];
		begin for x in reals + reals do insert t(x); writeln([X where t(X), t(X)] = reals) end.`, "true",
	}, {
		"float4", `CREATE TABLE t (x real); INSERT INTO t VALUES (0.1), (16777216)`, `
		stored table t(x : real);
		ruleset third; begin rule r: if t(X), X < 1 thenonce insert t(X / 3); end;
		begin writeln(t(0.1), t(0.10000000149011612), t(1e300)); delete t(16777217); << third >>; writeln(length(t)) end.`, `
truefalsefalse
the column "x" of the stored table "t" cannot hold 0.03333333333333333: it is real in the database
2`,
	}}
}

func postgresTextCases() []foreignCase {
	const blind = "CREATE COLLATION blind (provider = icu, locale = 'und-u-ks-level2', deterministic = false);"
	return []foreignCase{
		{"blind", blind + `CREATE TABLE n (s text COLLATE blind); CREATE TABLE m (s text COLLATE blind)`, blindProgram, blindOutput},
		{"two collations", blind + `CREATE TABLE n (s varchar(9) COLLATE "und-x-icu"); CREATE TABLE m (s char(5) COLLATE blind)`, blindProgram, blindOutput},
		{"citext", `CREATE EXTENSION citext; CREATE DOMAIN address AS citext; CREATE DOMAIN email AS address;
			CREATE TABLE n (s citext); CREATE TABLE m (s email)`, blindProgram, blindOutput},
		{"padding", `CREATE TABLE t (s char(3)); INSERT INTO t VALUES ('a')`, `
			stored table t(s : string);
			begin writeln(t('a'), t('a '), t('a  x')); delete t('a  '); << insert t('b ') >>; writeln([S where t(S)]) end.`, `
truefalsefalse
the column "s" of the stored table "t" cannot hold 'b ': it is character(3) in the database
['a']`},
		{"dates", `CREATE TABLE t (day date, at timestamptz, span interval); CREATE TABLE u (s text); INSERT INTO u VALUES ('2024-03-05'), ('today');
			INSERT INTO t VALUES ('2024-03-05', '2024-03-05 01:00:00+02', '1 day'), ('2023-12-31', NULL, '24 hours')`, `
			stored table t(day, at, span : string); stored table u(s : string); stored table o(s : string);
			ruleset join; begin
				rule a: if u(D), t(D, A, _) then insert o(A);
				rule b: if t(D, _, S), t(E, _, S), D < '2024', not t('never', _, _) then insert o(E);
			end;
			ruleset copy; begin rule r: if u(D) then insert t(D, nil, nil); end;
			ruleset goOn; begin rule r: if true thenonce << insert t('2024-02-30', nil, nil) >>, insert t('2024-02-29', nil, nil); end;
			begin
				join; writeln([S where o(S)]); goOn;
				<< insert t(nil, '2024-03-05 01:00:00+02', nil) >>;
				try copy on e : IOError do writeln(length(t)) end;
				delete t(_, _, 'P1D'); delete t('2023-12-31 ', _, _); writeln([D where t(D, _, _)])
			end.`, `
['2024-03-04 23:00:00+00', '2023-12-31']
the column "day" of the stored table "t" cannot hold '2024-02-30': it is date in the database
the column "at" of the stored table "t" cannot hold '2024-03-05 01:00:00+02': it is timestamp with time zone in the database, which would store '2024-03-04 23:00:00+00'
3
['2023-12-31', '2024-02-29']`},
	}
}

// checkTypesAsStrings writes each string, finds it and reads it back, in a session
// whose settings are as far from ISO as they can be.
func checkTypesAsStrings(t *testing.T, db database) {
	db.location += "&DateStyle=German&TimeZone=Asia/Kathmandu&IntervalStyle=sql_standard&bytea_output=escape"
	db.exec("CREATE TYPE mood AS ENUM ('calm', 'cross'); CREATE DOMAIN temper AS mood")
	var declarations, statements, want strings.Builder
	for i, c := range [][]string{
		{"date", "2024-03-05", "0044-03-15 BC", "infinity"},
		{"time", "23:59:01.5"}, {"timetz", "10:00:00+05:30"},
		{"timestamp(3)", "2024-03-05 10:00:00", "2024-03-05 10:00:00.125"},
		{"timestamptz", "2024-03-05 10:00:00+00", "-infinity"},
		{"interval", "P1Y2M10DT4H5M6.5S", "PT0S", "P-1DT100H", "PT0.5S", "P10M"},
		{"uuid", "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"}, {"inet", "192.0.2.1", "192.0.2.1/24"}, {"cidr", "192.0.2.0/24"},
		{"money", "-1234.50"}, {"numeric", "1.0", "1.00"}, {"bytea", `\x00ff`}, {"integer[]", "{1,NULL}"}, {"int4range", "[1,5)"},
		{"json", `{"a":  1}`}, {"jsonb", `{"a": 1}`}, {"point", "(1,2)"}, {"bit(3)", "101"}, {"temper", "cross"}, {"name", "a", "A"},
	} {
		db.exec(fmt.Sprintf("CREATE TABLE t%d (s %s)", i, c[0]))
		fmt.Fprintf(&declarations, "stored table t%d(s : string);\n", i)
		for _, text := range c[1:] {
			fmt.Fprintf(&statements, "insert t%d('%s'); insert t%[1]d('%s'); write(t%[1]d('%s'), t%[1]d('nonsense'), ' ');\n", i, text)
			want.WriteString("truefalse ")
		}
		fmt.Fprintf(&statements, "every t%d(S) do write(S, ';'); pair(t%[1]d);\n", i)
		fmt.Fprintf(&want, "%s;%d\n", strings.Join(c[1:], ";"), len(c)-1)
	}
	db.expect(t, declarations.String()+`stored table o(s : string);
		ruleset join(t : table(string)); begin rule r: if t(S), t(S) thenonce replace o(S); end;
		procedure pair(t : table(string)); begin join(t); writeln(length(o)) end;
		begin `+statements.String()+" end.", want.String())
}

// newServerDatabase gives a new, empty database on the same server.
func newServerDatabase(t *testing.T, server postgres, encoding string) postgres {
	name := "leda_test_" + strings.ToLower(rand.Text())
	server.exec(t, "CREATE DATABASE "+name+" TEMPLATE template0 ENCODING '"+encoding+"' LOCALE 'C'")
	t.Cleanup(func() { server.exec(t, "DROP DATABASE "+name+" WITH (FORCE)") })
	other, err := url.Parse(server.location)
	if err != nil {
		t.Fatal(err)
	}
	other.Path = "/" + name
	return connectToPostgres(t, other.String())
}

func checkServerEncoding(t *testing.T, server postgres) {
	foreignCase{"", "CREATE TABLE t (s text)", `
		stored table t(s : string); stored table o(s : string);
		ruleset least; begin rule r: if t(S), not (t(T), T < S), S < 'ж' or t(S), not (t(T), T < S) then insert o(S); end;
		ruleset below; begin rule r: if t(S), S < '€' then delete t(S); end;
		begin
			insert t('€'); insert t('é'); << insert t('ж') >>;
			least; below; writeln([S where o(S)], [S where t(S)], t('ж'))
		end.`, `
the column "s" of the stored table "t" cannot hold 'ж': the database's encoding, WIN1252, lacks one of its characters
['é']['€']false`}.check(t, newSchema(t, newServerDatabase(t, server, "WIN1252")))
	foreignCase{"", `CREATE TABLE t (s varchar(3)); CREATE TABLE u AS SELECT E'a\xff'::text AS s`, `
		stored table t(s : string); stored table u(s : string); stored table o(s : string);
		ruleset copy(source : table(string)); begin rule r: if source(S) then insert o(S); end;
		begin insert t('€'); try insert t('éé') on e : IOError do writeln('too long') end; copy(t); << copy(u) >>; writeln([S where o(S)]) end.`, `
too long
the column "s" of the stored table "u" is declared as string, but holds text that is not UTF-8: "a\xff"
['€']`}.check(t, newSchema(t, newServerDatabase(t, server, "SQL_ASCII")))
}

func checkNamesake(t *testing.T, db, other database) {
	other.exec(`CREATE TABLE "Namesake" (n integer)`)
	const program = "stored table namesake(n : integer);"
	warning := db.run(t, program).Stderr
	if !strings.Contains(warning, `warning: the stored table "namesake" is created empty, although the database has "leda_test_`) {
		t.Error(warning)
	}
	db.expect(t, program, "")
}

func checkPostgresSchema(t *testing.T, server postgres) {
	db := newSchema(t, newServerDatabase(t, server, "UTF8"))
	db.exec(`CREATE SCHEMA "Old Shop"; CREATE TYPE pair AS (a integer, b integer);
		CREATE TABLE item AS SELECT 1 AS id, 1.50 AS price, 0.1234567890123456789 AS rate, 'NaN'::float8 AS ratio, (1, 2)::pair AS two, '[1]'::jsonb AS tags;
		CREATE TABLE "Item" AS SELECT TRUE AS "a", date '2024-03-05' AS "A";
		CREATE TABLE "Old Shop".item AS SELECT 2::numeric(9) AS "100%s";
		CREATE MATERIALIZED VIEW "Old Shop".mean AS SELECT avg(n) AS n FROM unnest(ARRAY[0, 0, 1]) AS n;
		CREATE TABLE bare ()`)
	expectSchema(t, db, `stored table Old_Shop_item('100%s' : integer) name 'item' in 'Old Shop';

// 'mean' in 'Old Shop' is a view.
stored table mean(n : real) in 'Old Shop';

stored table Item(a : boolean; A : string);

// 'bare' is left out: it has no column that can be declared

// The column 'ratio' (double precision) is left out: no one type suits all its values
// The column 'two' (pair) is left out: LEDA has no type for it
// The column 'tags' holds JSON. If that is a list, a set or a variant, declare it with that type.
stored table item(id : integer; price : real; rate : string; tags : string);
`, `every Old_Shop_item(A), mean(B), Item(C, D), item(E, F, G, H) do writeln(A, ' ', B, ' ', C, ' ', D, ' ', E, ' ', F, ' ', G, ' ', H)`,
		"2 0.3333333333333333 true 2024-03-05 1 1.5 0.1234567890123456789 [1]\n")
}
