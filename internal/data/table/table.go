// Package table holds LEDA's tables: sets of rows that a program calls like
// relations, and changes with insert and delete.
//
// A table is in memory or stored in a Database. The tables of one interpreter
// share a Space, whose clock ticks at each change, and a table's version is the time
// of its latest. Three things are built on that. A Savepoint keeps the state of a
// table when it first sees it change, to put it back or to find the net effect
// (savepoint.go). A Reads lists the versions that a computation has used, so that its
// result can be kept while they last (reads.go). A Mark tells the rows that a table
// has gained from the older ones (growth.go). A change of one stored table may change
// others too (ripple.go).
package table

import (
	"cmp"
	"errors"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A Row has a value for each column. An undefined one is SQL's NULL.
type Row = rowset.Row

// A Schema is what a table's declaration says.
type Schema struct {
	Name    string
	Span    ast.Span // of the name
	Columns []Column

	// A stored table may have a name of its own in the database, and lie in one of
	// that database's schemas. Each is "" unless the declaration gives it.
	ForeignName, ForeignSchema string
}

// StoredName gives the name of a stored table in its database.
func (s *Schema) StoredName() string { return cmp.Or(s.ForeignName, s.Name) }

// A Column has no Name if it was declared by its type alone.
type Column struct {
	Name string
	Type *Type
}

// A Table is a set of rows. Only a stored table's methods give errors, which a
// routine written in Go should return as they are.
type Table struct {
	*Schema
	space  *Space
	handle value.Value

	rows *rowset.Set // nil if it is stored

	stored Stored
	digest uint64 // sums the hashes of the rows that it has gained, less those lost
	gauge  gauge
	parts  []part

	born, version moment // of its making, and of its latest change
	shrunk        moment // of its latest loss of a row
	unmeasured    moment // of the latest ripple that its digest does not reflect
	readIn        *Reads // the latest that is known to hold this version
}

// Of gives the table that v is.
func Of(v value.Value) *Table { return v.Rows().(*Table) }

// InMemory reports whether t is not a stored table.
func (t *Table) InMemory() bool { return t.rows != nil }

// Value gives t as a value.
func (t *Table) Value() value.Value { return t.handle }

// Count gives the number of rows.
func (t *Table) Count() (int, error) {
	if err := t.read(); err != nil {
		return 0, err
	}
	if t.stored != nil {
		return t.stored.Count()
	}
	return t.rows.Len(), nil
}

// Insert adds a copy of row, and reports whether it is new.
func (t *Table) Insert(row Row) (bool, error) {
	added, err := t.InsertAll(row)
	return added > 0, err
}

// InsertAll adds the rows that lie end to end in cells, and counts the new ones.
func (t *Table) InsertAll(cells []value.Value) (added int, err error) {
	if t.stored != nil {
		return t.changeStored(Adds, func() (int, error) { return t.stored.Insert(cells, t.digester(+1)) })
	}
	before := t.state()
	for width := len(t.Columns); len(cells) > 0; cells = cells[width:] {
		if t.rows.Insert(cells[:width]) {
			added++
		}
	}
	if added > 0 {
		t.changed(before)
	}
	return added, nil
}

// Delete removes the rows that agree with row in the columns that are keyed, and
// counts them. An undefined value agrees only with an undefined one.
func (t *Table) Delete(row Row, keyed []bool) (removed int, err error) {
	if t.stored != nil {
		return t.changeStored(Removes, func() (int, error) { return t.stored.Delete(row, keyed, t.digester(-1)) })
	}
	before := t.state()
	removed = t.rows.Delete(row, keyed)
	t.rows = t.rows.Tidied()
	if removed > 0 {
		t.changed(before)
		t.shrink()
	}
	return removed, nil
}

// MakeWayFor is the first half of "replace", before cells are inserted. A stored table
// keeps the rows that are among them, with all that hangs on those. One in memory
// loses every row, so that it gets the order of the new ones.
func (t *Table) MakeWayFor(cells []value.Value) (removed int, err error) {
	if t.stored == nil {
		return t.Delete(make(Row, len(t.Columns)), make([]bool, len(t.Columns)))
	}
	removed, err = t.changeStored(Removes, func() (int, error) { return t.stored.DeleteOthers(cells, t.digester(-1)) })
	if errors.Is(err, ErrUnsuitable) {
		return t.deleteOthersSingly(cells)
	}
	return removed, err
}

func (t *Table) deleteOthersSingly(cells []value.Value) (removed int, err error) {
	kept, whole := rowset.Of(len(t.Columns), nil), slices.Repeat([]bool{true}, len(t.Columns))
	for row := range slices.Chunk(cells, len(whole)) {
		kept.Insert(row)
	}
	err = t.Each(nil, func(row Row) error {
		if kept.Pick(row, whole).Valid() {
			return nil
		}
		count, err := t.Delete(row, whole)
		removed += count
		return err
	})
	return removed, err
}

// Find implements rowset.Source.
func (t *Table) Find(pattern Row, firstOnly bool) (rowset.Cursor, error) {
	if err := t.read(); err != nil {
		return rowset.Cursor{}, err
	}
	if t.stored == nil {
		t.rows = t.rows.Sorted()
		return t.rows.Find(pattern), nil
	}
	first, rest, err := t.stored.Select(pattern, firstOnly)
	if err != nil {
		return rowset.Cursor{}, err
	}
	return rowset.Found(pattern, first, rest)
}

// Each calls visit with each row that Find gives, until visit gives an error. A
// nil pattern fits all rows. Visit may change the table, but not the row.
func (t *Table) Each(pattern Row, visit func(Row) error) error {
	if pattern == nil {
		pattern = make(Row, len(t.Columns))
	}
	cursor, err := t.Find(pattern, false)
	if feed := cursor.Feed(); feed != nil {
		defer feed.Close()
	}
	for err == nil && cursor.Valid() {
		if err = visit(cursor.Row()); err == nil {
			cursor.Advance()
			cursor, err = cursor.Refilled()
		}
	}
	return err
}

// Clone gives a new table in memory with the rows of t.
func (t *Table) Clone() (*Table, error) {
	clone := t.space.New(t.Schema)
	err := t.Each(nil, func(row Row) error {
		clone.rows.Add(row)
		return nil
	})
	return clone, err
}
