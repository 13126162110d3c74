package table

import "github.com/leda-lang/leda/internal/value"

// A Space holds what the tables of one interpreter share. The zero Space is
// ready for tables in memory.
type Space struct {
	// Database holds the stored tables.
	Database Database

	now        moment
	reads      *Reads
	savepoints []*Savepoint // the open ones, outermost first
}

// A moment orders what happens to tables. No two changes share one.
type moment uint64

func (s *Space) tick() moment {
	s.now++
	return s.now
}

// New makes an empty table in memory.
func (s *Space) New(schema *Schema) *Table {
	t := &Table{Schema: schema, space: s, rows: listed(len(schema.Columns), nil), born: s.tick()}
	t.version, t.handle = t.born, value.NewTable(t)
	return t
}

// A Database keeps tables outside the program.
type Database interface {
	// Stamp gives a text that differs from the one before if another program may
	// have changed the database in between.
	Stamp() (string, error)
}

// Stored is the content of a table in a Database. Its methods are those of Table.
type Stored interface {
	Count() (int, error)
	Insert(cells []value.Value) (added int, err error)
	Delete(row Row, keyed []bool) (removed int, err error)
	Select(pattern Row, firstOnly bool) (cells []value.Value, err error)
}
