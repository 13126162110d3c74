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
type sqlite struct {
	file    string
	isUTF16 bool // known once a table has been described
}

func (sqlite) isBusy(err error) bool     { return errors.Is(err, sqlite3.BUSY) }
func (sqlite) isBadValue(err error) bool { return errors.Is(err, sqlite3.RANGE) }
func (sqlite) isAtomic() bool            { return true }
func (sqlite) uniqueIndex() bool         { return true }
func (sqlite) aliasesViews() bool        { return false }
func (sqlite) hidesIndexes() bool        { return true }
func (sqlite) stampQuery() string        { return "PRAGMA data_version" }

// isTooLarge takes any fault in a statement for one, since SQLite has no code for
// most of its limits. A fault of another kind recurs in the smaller statements.
func (sqlite) isTooLarge(err error) bool {
	return errors.Is(err, errTooDeep) || errors.Is(err, sqlite3.ERROR) || errors.Is(err, sqlite3.TOOBIG)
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

func (sqlite) clearing(name string) string           { return "DELETE FROM " + name }
func (sqlite) parameter(n int, _ *table.Type) string { return "?" + strconv.Itoa(n) }
func (sqlite) same(x, y string) string               { return x + " IS " + y }
func (sqlite) unless(test string) string             { return "(" + test + ") IS NOT TRUE" }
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

func (sqlite) tables(db *Database, _ string) (entries []entry, err error) {
	// SQLite itself knows the inner tables of a virtual one only if it had its module from the start.
	const query = `SELECT name, type, wr, strict, type = 'shadow' OR name GLOB 'sqlite_*' OR name IN (
			SELECT v.name || '_' || part.value FROM pragma_table_list AS v,
				json_each('["config","content","data","docsize","idx","node","parent","rowid","segdir","segments","stat"]') AS part
			WHERE v.type = 'virtual')
		FROM pragma_table_list WHERE schema = 'main' ORDER BY name`
	err = db.ask(statement{sql: query}, func(row []any) error {
		name, kind := row[0].(string), row[1]
		entries = append(entries, entry{
			schema: "main", name: name, isVisible: true,
			isView: kind == "view", hasRowID: kind == "table" && row[2] == int64(0), isStrict: row[3] == int64(1),
			isInternal: row[4] == int64(1),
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
	found, err := d.columns(r.db, e)
	if err == nil {
		d.findRowNumbers(r, e, found)
		err = d.readIndexes(r, e.name)
	}
	if err == nil {
		err = r.adopt(found)
	}
	if err == nil {
		err = d.readEncoding(r.db)
	}
	return true, err
}

// findRowNumbers notes how r's rows are numbered, and whether a column shows that.
func (sqlite) findRowNumbers(r *relation, e *entry, found []catalogued) {
	r.counts = e.hasRowID && !slices.ContainsFunc(found, func(c catalogued) bool { return strings.EqualFold(c.name, "_rowid_") })
	if r.counts {
		r.order = "_rowid_"
	}
	key := slices.IndexFunc(found, func(c catalogued) bool { return c.keyPart == 1 })
	isCompound := slices.ContainsFunc(found, func(c catalogued) bool { return c.keyPart > 1 })
	// Such a key is the row's number, and SQLite would make one up in place of NULL.
	if key >= 0 && !isCompound && strings.EqualFold(found[key].sqlType, "INTEGER") {
		found[key].notNull, found[key].hasDefault, r.counts = true, true, false
		r.indexed = slices.ContainsFunc(r.columns, func(c *column) bool { return strings.EqualFold(c.Name, found[key].name) })
		r.isKeyed = r.declaresInteger(found[key].name)
		found[key].holdsOnlyIntegers = e.isStrict || e.hasRowID && !r.hasKeyIndex(e)
	}
}

func (sqlite) readIndexes(r *relation, name string) error {
	const query = "SELECT l.name, i.name FROM pragma_index_list(?1) AS l, pragma_index_info(l.name) AS i WHERE i.seqno = 0 AND NOT l.partial"
	return r.db.ask(statement{query, []any{name}}, func(row []any) error {
		first, _ := row[1].(string)
		r.own = r.own || row[0] == r.indexName(r.columns)
		r.indexed = r.indexed || r.own || slices.ContainsFunc(r.columns, func(c *column) bool { return strings.EqualFold(c.Name, first) })
		return nil
	})
}
