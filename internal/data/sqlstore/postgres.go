package sqlstore

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
)

// postgres is the dialect of a PostgreSQL server. No message may show its URL.
type postgres struct {
	url   string
	ownID int64 // of our latest transaction, if that is known

	// These are known once a table has been described.
	encoding string
	carries  func(text string) bool // whether that encoding has all its characters
}

func (postgres) isBusy(err error) bool     { return stateOf(err) == "55P03" }
func (postgres) isBadValue(err error) bool { return strings.HasPrefix(stateOf(err), "22") }
func (postgres) isTooLarge(err error) bool { return strings.HasPrefix(stateOf(err), "54") }
func (postgres) isAtomic() bool            { return false }
func (postgres) aliasesViews() bool        { return true }
func (postgres) hidesIndexes() bool        { return false }
func (postgres) uniqueIndex() bool         { return false }
func (postgres) stampQuery() string        { return "SELECT pg_current_snapshot()::text" }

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

func (d postgres) parameter(n int, t *table.Type) string {
	if t.IsStructure() {
		return fmt.Sprintf("$%d::text::jsonb", n)
	}
	return fmt.Sprintf("$%d::%s", n, d.typeName(t))
}

func (postgres) clearing(name string) string            { return "TRUNCATE " + name }
func (postgres) unless(test string) string              { return "NOT " + test }
func (postgres) checked(x string, _ *table.Type) string { return x }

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
	postgresTables = `SELECT nspname::text, relname::text, pg_table_is_visible(c.oid), relkind IN ('v', 'm'),
			relkind = 'r' AND has_table_privilege(c.oid, 'SELECT'), c.oid::bigint, nspname = 'information_schema' OR nspname ~ '^pg_'
		FROM pg_class AS c JOIN pg_namespace AS n ON n.oid = relnamespace
		WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND ($1::text = '' OR lower(relname) = lower($1::text) OR relname = $1::text)
		ORDER BY nspname, relname`

	postgresSchemas = `SELECT nspname::text FROM pg_namespace WHERE nspname = 'pg_catalog' OR nspname !~ '^pg_' ORDER BY nspname`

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
	if err := cmp.Or(d.readLockable(r), d.readKey(r), d.readScratch(r.db)); err != nil {
		return true, err
	}
	return true, d.readColumns(r, e)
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

func (d *postgres) readColumns(r *relation, e *entry) error {
	found, err := d.columns(r.db, e)
	if err == nil {
		err = r.adopt(found)
	}
	if err != nil {
		return err
	}
	indexes, err := r.db.number(statement{postgresIndex, []any{e.id, r.indexName(r.columns)}})
	r.own = indexes > 0 && !slices.ContainsFunc(r.columns, func(c *column) bool { return c.isText() && c.sqlType == "jsonb" })
	return err
}

func (postgres) readScratch(db *Database) error {
	lacks, err := db.number(statement{sql: "SELECT NOT has_database_privilege(current_database(), 'TEMP')"})
	db.lacksScratch = lacks != 0
	return err
}

func (postgres) readKey(r *relation) error {
	const query = `SELECT attname::text FROM pg_index JOIN pg_class AS c ON c.oid = indrelid JOIN pg_attribute ON attrelid = indrelid AND attnum = ANY (indkey)
		WHERE indrelid = $1::bigint AND indisprimary AND indimmediate AND (relkind = 'p' OR NOT relhassubclass)`
	var key []string
	err := r.db.ask(statement{query, []any{r.entry.id}}, func(row []any) error {
		key = append(key, row[0].(string))
		return nil
	})
	r.isKeyed = key != nil && !slices.ContainsFunc(key, func(name string) bool { return !r.declaresInteger(name) })
	return err
}
