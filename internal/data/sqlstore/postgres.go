package sqlstore

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/data/table"
)

// postgres is the dialect of a PostgreSQL server. No message may show its URL.
type postgres struct{ url string }

// turnLock is the advisory lock with which LEDA programs take turns to write.
const turnLock = 'L'<<24 | 'E'<<16 | 'D'<<8 | 'A'

func (postgres) isBusy(err error) bool     { return stateOf(err) == "55P03" }
func (postgres) isBadValue(err error) bool { return strings.HasPrefix(stateOf(err), "22") }
func (postgres) isAtomic() bool            { return false }
func (postgres) hidesIndexes() bool        { return false }
func (postgres) uniqueIndex() bool         { return false }
func (postgres) stampQuery() string        { return "SELECT pg_current_snapshot()::text" }

func (postgres) begin(db *Database) error {
	return db.control(db.ctx, fmt.Sprintf("BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(%d)", turnLock))
}

func (postgres) typeName(t *table.Type) string {
	switch t.Kind {
	case table.Integer:
		return "bigint"
	case table.Real:
		return "double precision"
	case table.Boolean:
		return "boolean"
	case table.String, table.Enumeration:
		return "text"
	}
	return "jsonb"
}

// key hashes what may be long, because an entry of an index must fit in a page.
func (postgres) key(c *column, x string) string {
	switch {
	case c.Type.IsStructure():
		return "jsonb_hash_extended(" + x + ", 0)"
	case c.Type.Kind == table.String:
		return "hashtextextended(" + x + ", 0)"
	}
	return x
}

func (postgres) accepts(stored any, t *table.Type) error {
	text, _ := stored.(string)
	if strings.Contains(text, "\x00") || t.IsStructure() && strings.Contains(strings.ReplaceAll(text, `\\`, ""), `\u0000`) {
		return errors.New("PostgreSQL has no room for the character chr(0) in a string")
	}
	return nil
}

func (d postgres) parameter(n int, t *table.Type) string {
	if t.IsStructure() {
		return fmt.Sprintf("$%d::text::jsonb", n)
	}
	return fmt.Sprintf("$%d::%s", n, d.typeName(t))
}

func (postgres) fetched(x string, t *table.Type) string {
	if t.IsStructure() {
		return x + "::text"
	}
	return x
}

func (postgres) clearing(name string) string            { return "TRUNCATE " + name }
func (postgres) misfit(string, *table.Type) string      { return "" }
func (postgres) checked(x string, _ *table.Type) string { return x }
func (postgres) byCodePoint(x string) string            { return x + ` COLLATE "C"` }

// same uses arrays because, unlike IS NOT DISTINCT FROM, they allow a hash join.
func (postgres) same(x, y string) string { return "ARRAY[" + x + "] = ARRAY[" + y + "]" }

func (postgres) function(op table.Op) string {
	if op == table.Min {
		return "least"
	}
	return "greatest"
}

func (postgres) among(columns []*column, values []operand, source string) string {
	tests := make([]string, len(columns))
	for i, c := range columns {
		tests[i] = c.equals("t", values[i])
	}
	return fmt.Sprintf("EXISTS (SELECT 1 FROM %s AS s WHERE %s)", source, conjunction(tests))
}

const (
	postgresTables = `SELECT nspname::text, relname::text, pg_table_is_visible(c.oid), relkind IN ('v', 'm'), relkind = 'r', c.oid::bigint,
			nspname = 'information_schema' OR nspname ~ '^pg_'
		FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace
		WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND ($1::text = '' OR lower(relname) = lower($1::text) OR relname = $1::text)
		ORDER BY nspname, relname`

	postgresSchemas = `SELECT nspname::text FROM pg_namespace WHERE nspname = 'pg_catalog' OR nspname !~ '^pg_' ORDER BY nspname`

	// A domain counts as the type that it is based on.
	postgresColumns = `SELECT attname::text,
			CASE typtype WHEN 'd' THEN format_type(typbasetype, typtypmod) ELSE format_type(atttypid, atttypmod) END,
			attnotnull, typtype = 'e'
		FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
		WHERE attrelid = $1::bigint AND attnum > 0 AND NOT attisdropped ORDER BY attnum`

	postgresIndex = `SELECT count(*) FROM pg_index JOIN pg_class ON oid = indexrelid WHERE indrelid = $1::bigint AND relname = $2::text`
)

func (postgres) tables(db *Database, name string) (entries []entry, err error) {
	err = db.ask(statement{postgresTables, []any{name}}, func(row []any) error {
		entries = append(entries, entry{
			schema: row[0].(string), name: row[1].(string), isVisible: row[2] == true,
			isView: row[3] == true, hasRowID: row[4] == true, id: row[5].(int64), isInternal: row[6] == true,
		})
		return nil
	})
	return entries, err
}

func (d *postgres) describe(r *relation) (bool, error) {
	const longestName = 63 // bytes; PostgreSQL would cut a longer one short
	for _, name := range r.declaredNames() {
		if len(name) > longestName {
			return false, fmt.Errorf("the name %q is too long for PostgreSQL", name)
		}
	}
	if err := d.chooseSchema(r); err != nil {
		return false, err
	}
	e, err := r.locate()
	if e == nil {
		return false, err
	}
	r.indexed = true // it hashes where it has no index
	if e.hasRowID {
		r.order = "ctid"
	}
	return true, d.readColumns(r, e.id)
}

// chooseSchema finds the schema that r's declaration names, if it names one.
func (postgres) chooseSchema(r *relation) error {
	if r.ForeignSchema == "" {
		return nil
	}
	var names []string
	err := r.db.ask(statement{sql: postgresSchemas}, func(row []any) error {
		names = append(names, row[0].(string))
		return nil
	})
	if err != nil {
		return err
	}
	i, err := choose(r.ForeignSchema, names)
	if i < 0 {
		return cmp.Or(err, fmt.Errorf("the database has no schema %q; it has %s", r.ForeignSchema, list(names, quoted)))
	}
	r.schemaName, r.sqlName = names[i], qualified(names[i], r.StoredName())
	return nil
}

func (d postgres) readColumns(r *relation, id any) error {
	var found []catalogued
	var areEnums []bool
	err := r.db.ask(statement{postgresColumns, []any{id}}, func(row []any) error {
		found, areEnums = append(found, catalogued{row[0].(string), row[1].(string), row[2] == true}), append(areEnums, row[3] == true)
		return nil
	})
	if err != nil {
		return err
	}
	if err := r.adopt(found, func(c *column, i int) bool { return d.suits(c, areEnums[i]) }); err != nil {
		return err
	}
	indexes, err := r.db.number(statement{postgresIndex, []any{id, r.indexName(r.columns)}})
	r.own = indexes > 0
	return err
}

func (d postgres) suits(c *column, isEnum bool) bool {
	ours := d.typeName(c.Type)
	if c.sqlType == ours {
		return true
	}
	c.read, c.write = "%s::"+ours, "%s::"+strings.ReplaceAll(c.sqlType, "%", "%%")
	c.match = c.read
	name, bounds, _ := strings.Cut(strings.TrimSuffix(c.sqlType, ")"), "(")
	first, second, _ := strings.Cut(bounds, ",")
	size, _ := strconv.Atoi(first) // 0 where there is none
	scale, _ := strconv.Atoi(second)
	switch ours {
	case "bigint":
		return narrowInteger(c, name, size, scale)
	case "double precision":
		return narrowReal(c, name, size, scale)
	case "text":
		return isEnum || narrowText(c, name, size)
	}
	return ours == "jsonb" && (name == "json" || name == "text")
}

func narrowInteger(c *column, name string, digits, scale int) bool {
	bits, isBinary := map[string]int{"smallint": 16, "integer": 32}[name]
	c.match, c.holds = "%s", func(v any) bool {
		n := v.(int64)
		if isBinary {
			return n>>(bits-1) == 0 || n>>(bits-1) == -1
		}
		return len(strings.TrimPrefix(fmt.Sprint(v), "-")) <= digits
	}
	return isBinary || name == "numeric" && digits > 0 && scale == 0
}

// narrowReal reads a column as the decimal number that it prints as, so that one
// which was given 0.1 holds 0.1.
func narrowReal(c *column, name string, digits, scale int) bool {
	c.read, c.rounds = "%s::text::double precision", true
	c.match, c.holds = c.read, func(v any) bool {
		x := v.(float64)
		readsBack := func(format byte, precision, bits int) bool {
			y, err := strconv.ParseFloat(strconv.FormatFloat(x, format, precision, bits), 64)
			return err == nil && x == y
		}
		if name == "real" {
			return readsBack('g', -1, 32)
		}
		const keptDigits = 15 // when PostgreSQL makes a real numeric
		return readsBack('g', keptDigits, 64) && (digits == 0 || readsBack('f', scale, 64) && math.Abs(x) < math.Pow10(digits-scale))
	}
	return name == "real" || name == "numeric" && scale >= 0
}

func narrowText(c *column, name string, length int) bool {
	isPadded := name == "character"
	c.rounds, c.holds = length > 0, func(v any) bool {
		text := v.(string)
		return (length == 0 || utf8.RuneCountInString(text) <= length) && !(isPadded && strings.HasSuffix(text, " "))
	}
	return isPadded || name == "character varying"
}
