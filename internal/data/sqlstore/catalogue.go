package sqlstore

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// This file pairs the names of a declaration with those in the database.

// An entry is a table or a view as the database lists it.
type entry struct {
	schema, name string
	isVisible    bool // its name alone finds it
	isView       bool
	hasRowID     bool // a hidden column tells its rows apart, and we may read that

	id         int64 // in PostgreSQL
	isStrict   bool  // in SQLite
	isInternal bool  // the database keeps it for itself
}

// qualified quotes the name of a table, after that of its schema unless that is "".
func qualified(schema, name string) string {
	if schema == "" {
		return quoted(name)
	}
	return quoted(schema) + "." + quoted(name)
}

// locate finds the table that r means, and gives nil if there is none.
func (r *relation) locate() (*entry, error) {
	for _, name := range r.declaredNames() {
		if strings.Contains(name, "\x00") {
			return nil, fmt.Errorf("the name %q has the character chr(0), which no database allows", name)
		}
	}
	entries, err := r.db.tables(r.db, r.StoredName())
	if err != nil {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(e entry) bool {
		if r.schemaName == "" {
			return !e.isVisible
		}
		return e.schema != r.schemaName
	})
	names := make([]string, len(entries))
	for i, e := range entries {
		names[i] = e.name
	}
	i, err := choose(r.StoredName(), names)
	if i < 0 {
		return nil, err
	}
	r.sqlName, r.entry = qualified(r.schemaName, names[i]), entries[i]
	return &entries[i], nil
}

func (r *relation) declaredNames() []string {
	names := []string{r.ForeignSchema, r.StoredName()}
	for _, c := range r.columns {
		names = append(names, c.Name)
	}
	return names
}

// warnOfNamesakes precedes the creation of r, which may come of a forgotten schema.
func (r *relation) warnOfNamesakes() {
	entries, _ := r.db.tables(r.db, r.StoredName()) // the creation will meet any error too
	entries = slices.DeleteFunc(entries, func(e entry) bool { return e.isInternal || !strings.EqualFold(e.name, r.StoredName()) })
	if len(entries) == 0 {
		return
	}
	namesakes := list(entries, func(e entry) string { return fmt.Sprintf("%q", e.schema+"."+e.name) })
	r.db.warn(diag.Warningf(diag.TableElsewhere, r.Span, "the stored table %q is created empty, although the database has %s", r.Name, namesakes).
		Notef("to use a table in another schema, end the declaration with: in %s", value.Show(value.Str(entries[0].schema))))
}

// A catalogued is a column as the database lists it.
type catalogued struct {
	name, sqlType string
	notNull       bool
	hasDefault    bool // or is generated
	isJSON        bool
	isHidden      bool // a virtual table has it only for its own purposes
	inView        bool

	// family groups the types that behave alike. In SQLite it is an affinity. In
	// PostgreSQL it is the catalogue's name for a built-in type, "enum", or "".
	family string

	// collation is one that may hide the column from an index, as SQL writes it: in
	// SQLite that of such an index, and in PostgreSQL the column's, unless it is the default.
	collation string

	keyPart int // in SQLite, its place in the primary key, or 0
	postgresType

	holdsOnlyIntegers bool // as the number of a row does, or an integer column of a STRICT table
}

// choose gives the position of the name that a declaration means: the same one, or
// else the only one that differs from it in case alone. It gives -1 for none.
func choose(wanted string, names []string) (int, error) {
	if i := slices.Index(names, wanted); i >= 0 {
		return i, nil
	}
	isLike := func(name string) bool { return strings.EqualFold(name, wanted) }
	i := slices.IndexFunc(names, isLike)
	if j := slices.IndexFunc(names[i+1:], isLike); i >= 0 && j >= 0 {
		return -1, fmt.Errorf("%q could be %q or %q", wanted, names[i], names[i+1+j])
	}
	return i, nil
}

// adopt pairs the declared columns with those in the database.
func (r *relation) adopt(found []catalogued) error {
	names := make([]string, len(found))
	for i, c := range found {
		names[i] = c.name
	}
	r.isWhole = len(found) == len(r.columns)
	var taken []int
	for _, c := range r.columns {
		i, err := choose(c.Name, names)
		if err != nil {
			return err
		} else if i < 0 || slices.Contains(taken, i) {
			return native.Faultf(value.IOError, "the stored table %q has no column %q in the database; its columns are %s", r.Name, c.Name, list(names, quoted))
		}
		taken = append(taken, i)
		if !c.take(found[i]) {
			return native.Faultf(value.IOError, "%s is declared as %s, but is %s in the database", c, c.Type.Name, c.sqlType)
		}
	}
	return nil
}

// take makes c stand for a column in the database, and reports whether that suits it.
func (c *column) take(found catalogued) bool {
	c.sqlName, c.sqlType, c.notNull = quoted(found.name), found.sqlType, found.notNull
	c.hasDefault = found.hasDefault || found.inView
	return c.relation.db.suits(c, found)
}
