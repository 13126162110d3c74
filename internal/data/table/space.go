package table

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A Space holds what the tables of one interpreter share. The zero Space is
// ready for tables in memory.
type Space struct {
	// Database holds the stored tables. Without one, opening any is an error.
	Database Database

	// Warn, unless it is nil, reports a warning.
	Warn   func(*diag.Diagnostic)
	warned []ast.Span

	now        moment
	reads      *Reads
	savepoints []*Savepoint // the open ones, outermost first
	joins      []*Join      // that may be under way, oldest first

	opened    map[*Schema]*Table
	byContent map[Stored]*Table
	expected  []*Schema // of stored tables that have not been compared with the Database
}

// A moment orders what happens to tables. No two changes share one.
type moment uint64

func (s *Space) tick() moment {
	s.now++
	return s.now
}

// New makes an empty table in memory.
func (s *Space) New(schema *Schema) *Table {
	t := &Table{Schema: schema, space: s, rows: rowset.Of(len(schema.Columns), nil), born: s.tick()}
	t.version, t.handle = t.born, value.NewTable(t)
	return t
}

// Expect notes that the program declares a stored table. Open compares all those
// with the Database before it creates any.
func (s *Space) Expect(schema *Schema) { s.expected = append(s.expected, schema) }

// Open gives the stored table of a declaration.
func (s *Space) Open(schema *Schema) (*Table, error) {
	if t := s.opened[schema]; t != nil {
		return t, nil
	}
	if s.Database == nil {
		return nil, native.Faultf(value.IOError, "there is no database here for the stored table %q", schema.Name)
	}
	expected := s.expected
	s.expected = nil
	for _, other := range expected {
		if err := s.Database.Verify(other); err != nil {
			return nil, native.Placed{Span: other.Span, Err: err}
		}
	}
	if err := s.enlist(); err != nil {
		return nil, err
	}
	stored, err := s.Database.Open(schema)
	if err != nil {
		return nil, err
	}
	t := &Table{Schema: schema, space: s, stored: stored}
	t.handle = value.NewTable(t)
	if s.opened == nil {
		s.opened, s.byContent = map[*Schema]*Table{}, map[Stored]*Table{}
	}
	s.opened[schema], s.byContent[stored] = t, t
	return t, nil
}
