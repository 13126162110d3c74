package sqlstore

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/data/table"
)

// An Outline says how a program could declare a table or a view of the database.
type Outline struct {
	Name    string
	Schema  string // "" if the name alone finds it
	IsView  bool
	Columns []OutlinedColumn
	Fault   error // why it cannot be read at all
}

// An OutlinedColumn has either a Type that suits all its present values, or a Fault.
type OutlinedColumn struct {
	Name, SQLType string
	Type          string // as LEDA writes it
	IsJSON        bool
	Fault         error
}

// Outlines describes every table and view, and changes nothing. It reads the columns
// whose values may not be of the type that they suggest.
func (db *Database) Outlines() ([]Outline, error) {
	if isEmpty, err := db.isEmptyFile(); isEmpty || err != nil {
		return nil, err
	}
	entries, err := db.tables(db, "")
	if err != nil {
		return nil, db.fault(err, "cannot read the database")
	}
	var outlines []Outline
	for _, e := range entries {
		if e.isInternal {
			continue
		}
		outline := Outline{Name: e.name, IsView: e.isView}
		if !e.isVisible {
			outline.Schema = e.schema
		}
		outline.Columns, outline.Fault = db.outlineColumns(&e, qualified(e.schema, e.name))
		outlines = append(outlines, outline)
	}
	_, err = db.Stamp() // a server that has gone away is not the fault of each table
	return outlines, err
}

// isEmptyFile looks at an SQLite file, which connecting would create or set up.
func (db *Database) isEmptyFile() (bool, error) {
	d, isFile := db.dialect.(*sqlite)
	if !isFile {
		return false, nil
	}
	info, err := os.Stat(d.file)
	if errors.Is(err, fs.ErrNotExist) {
		return false, fmt.Errorf("there is no file %s", d.file)
	}
	return err == nil && info.Mode().IsRegular() && info.Size() == 0, err
}

// faultOfName says why no declaration can give a name, if none can.
func faultOfName(name string) error {
	if name == "" || !utf8.ValidString(name) {
		return errors.New("its name is empty or not UTF-8")
	}
	return nil
}

func (db *Database) outlineColumns(e *entry, sqlName string) (columns []OutlinedColumn, err error) {
	if err := faultOfName(e.name); err != nil {
		return nil, err
	}
	if _, err := db.finds(db.newParameters(), "SELECT 1 FROM "+sqlName); err != nil {
		return nil, err
	}
	catalogue, err := db.columns(db, e)
	r := &relation{Schema: &table.Schema{Name: e.name}, db: db, sqlName: sqlName}
	for _, found := range catalogue {
		if !found.isHidden {
			c := OutlinedColumn{Name: found.name, SQLType: found.sqlType, IsJSON: found.isJSON}
			c.Type, c.Fault = r.bestType(found)
			columns = append(columns, c)
		}
	}
	return columns, err
}

// bestType gives the first type that suits a column and all its values.
func (r *relation) bestType(found catalogued) (string, error) {
	if err := faultOfName(found.name); err != nil {
		return "", err
	}
	if _, err := r.db.finds(r.db.newParameters(), fmt.Sprintf("SELECT t.%s FROM %s AS t", quoted(found.name), r.sqlName)); err != nil {
		return "", err // a role may be allowed only some columns
	}
	names := map[table.Kind]string{table.Integer: "integer", table.Real: "real", table.Boolean: "boolean", table.String: "string"}
	fault := errors.New("LEDA has no type for it")
	for _, kind := range r.db.likelyKinds(found) {
		c := r.newColumn(table.Column{Name: found.name, Type: &table.Type{Name: names[kind], Kind: kind}})
		if c.Type.IsStructure() || !c.take(found) {
			continue
		}
		if hasMisfits, err := c.hasMisfits(); !hasMisfits {
			return c.Type.Name, err
		}
		fault = errors.New("no one type suits all its values")
	}
	return "", fault
}
