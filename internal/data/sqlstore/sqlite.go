package sqlstore

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ncruces/go-sqlite3"

	"github.com/leda-lang/leda/internal/data/table"
)

// sqlite is the dialect of an SQLite file.
type sqlite struct{ file string }

func (sqlite) isBusy(err error) bool     { return errors.Is(err, sqlite3.BUSY) }
func (sqlite) isBadValue(err error) bool { return errors.Is(err, sqlite3.RANGE) }
func (sqlite) isAtomic() bool            { return true }
func (sqlite) uniqueIndex() bool         { return true }
func (sqlite) hidesIndexes() bool        { return true }
func (sqlite) stampQuery() string        { return "PRAGMA data_version" }

func (sqlite) begin(db *Database) error {
	err := db.control(db.ctx, "BEGIN IMMEDIATE")
	if errors.Is(err, sqlite3.READONLY) {
		return db.control(db.ctx, "BEGIN")
	}
	return err
}

func (sqlite) typeName(t *table.Type) string {
	switch t.Kind {
	case table.Integer:
		return "INTEGER"
	case table.Real:
		return "REAL"
	case table.Boolean:
		return "BOOLEAN"
	}
	return "TEXT"
}

func (sqlite) key(c *column, x string) string {
	if c.Type.IsStructure() {
		return "json(" + x + ")" // another program may have put spaces in
	}
	return x
}

func (sqlite) clearing(name string) string            { return "DELETE FROM " + name }
func (sqlite) accepts(any, *table.Type) error         { return nil }
func (sqlite) parameter(n int, _ *table.Type) string  { return "?" + strconv.Itoa(n) }
func (sqlite) fetched(x string, _ *table.Type) string { return x }
func (sqlite) same(x, y string) string                { return x + " IS " + y }
func (sqlite) byCodePoint(x string) string            { return x }
func (sqlite) checked(x string, t *table.Type) string {
	if t.Kind == table.Real {
		return checkReal + x
	}
	return checkInteger + x
}

func (sqlite) function(op table.Op) string {
	if op == table.Min {
		return "min"
	}
	return "max"
}

// misfit is needed because a column of SQLite can hold a value of any type.
func (sqlite) misfit(x string, t *table.Type) string {
	switch t.Kind {
	case table.Integer:
		return "typeof(" + x + ") NOT IN ('integer', 'null')"
	case table.Real:
		return "typeof(" + x + ") NOT IN ('real', 'integer', 'null')"
	case table.Boolean:
		return x + " NOT IN (0, 1)"
	case table.String, table.Enumeration:
		return "typeof(" + x + ") NOT IN ('text', 'null')"
	}
	return "NOT json_valid(" + x + ")"
}

func (sqlite) among(columns []*column, values []operand, source string) string {
	here, there := make([]operand, len(columns)), slices.Clone(values)
	for i, c := range columns {
		here[i] = c.in("t")
		if values[i].mayBeNull { // no value of ours is a blob
			here[i].sql, there[i].sql = "ifnull("+here[i].sql+", x'')", "ifnull("+there[i].sql+", x'')"
		}
	}
	return fmt.Sprintf("(%s) IN (SELECT %s FROM %s AS s)", listed(here), listed(there), source)
}

func (sqlite) tables(db *Database, _ string) (entries []entry, err error) {
	const query = "SELECT name, type, wr, strict FROM pragma_table_list WHERE schema = 'main' ORDER BY name"
	err = db.ask(statement{sql: query}, func(row []any) error {
		name, kind := row[0].(string), row[1]
		entries = append(entries, entry{
			schema: "main", name: name, isVisible: true,
			isView: kind == "view", hasRowID: kind == "table" && row[2] == int64(0), isStrict: row[3] == int64(1),
			isInternal: kind == "shadow" || strings.HasPrefix(name, "sqlite_"),
		})
		return nil
	})
	return entries, err
}

func (d *sqlite) describe(r *relation) (bool, error) {
	if r.ForeignSchema != "" && !strings.EqualFold(r.ForeignSchema, "main") {
		return false, fmt.Errorf("an SQLite file has no schema %q, only \"main\"", r.ForeignSchema)
	}
	e, err := r.locate()
	if e == nil {
		return false, err
	}
	found, err := d.columnsOf(r, e.name, e.hasRowID)
	if err == nil {
		err = r.adopt(found, func(c *column, _ int) bool { return d.suits(c) })
	}
	if err == nil {
		err = d.readIndexes(r, e.name)
	}
	return true, err
}

func (sqlite) columnsOf(r *relation, name string, hasRowID bool) (found []catalogued, err error) {
	keys, keyColumn := 0, 0
	err = r.db.ask(statement{`SELECT name, type, "notnull", pk FROM pragma_table_xinfo(?1)`, []any{name}}, func(row []any) error {
		c := catalogued{row[0].(string), row[1].(string), row[2] == int64(1)}
		if row[3] != int64(0) {
			keys, keyColumn = keys+1, len(found)
		}
		found, hasRowID = append(found, c), hasRowID && !strings.EqualFold(c.name, "_rowid_")
		return nil
	})
	r.counts = hasRowID
	if hasRowID {
		r.order = "_rowid_"
	}
	// Such a key is the row's number, and SQLite would make one up in place of NULL.
	if keys == 1 && strings.EqualFold(found[keyColumn].sqlType, "INTEGER") {
		found[keyColumn].notNull, r.counts, r.indexed = true, false, true
	}
	return found, err
}

func (sqlite) readIndexes(r *relation, name string) error {
	const query = "SELECT l.name, i.name FROM pragma_index_list(?1) AS l, pragma_index_info(l.name) AS i WHERE i.seqno = 0 AND NOT l.partial"
	err := r.db.ask(statement{query, []any{name}}, func(row []any) error {
		first, _ := row[1].(string)
		r.own = r.own || row[0] == r.indexName(r.columns)
		r.indexed = r.indexed || r.own || slices.ContainsFunc(r.columns, func(c *column) bool { return c.sqlName == quoted(first) })
		return nil
	})
	for _, c := range r.columns {
		if isText := c.Type.Kind == table.String || c.Type.Kind == table.Enumeration; isText && !r.own {
			c.read, c.match = "%s COLLATE BINARY", "%s COLLATE BINARY" // it may ignore case
		}
	}
	return err
}

// suits goes by words in the name of the column's type, as SQLite itself does.
func (sqlite) suits(c *column) bool {
	name := strings.ToUpper(c.sqlType)
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
	}
	isInteger, isNumeric := has("INT"), has("NUM", "DEC")
	isText, isReal := !isInteger && has("CHAR", "CLOB", "TEXT"), !isInteger && has("REAL", "FLOA", "DOUB")
	suits := isText
	switch kind := c.Type.Kind; {
	case kind == table.Integer:
		suits = isInteger || isNumeric
	case kind == table.Boolean:
		suits = isInteger || has("BOOL")
	case kind == table.Real:
		suits = isReal || isNumeric
		if !isReal {
			c.read = "CAST(%s AS REAL)"
		}
	case c.Type.IsStructure():
		suits, c.read, c.match = isText || has("JSON"), "json(%s)", "json(%s)"
	}
	return suits || name == "" || name == "ANY"
}
