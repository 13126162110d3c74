package table

import "github.com/leda-lang/leda/internal/value/rowset"

// A Mark is a point in the life of a table, after which its new rows can be told
// from the old.
type Mark struct {
	table       *Table
	at, version moment

	// Position is how many rows there were, or Stored.Position.
	Position int64
}

// Version gives a number that changes when the rows of t do.
func (t *Table) Version() uint64 { return uint64(t.version) }

// Mark gives the present point.
func (t *Table) Mark() (mark Mark, err error) {
	mark = Mark{table: t, at: t.space.now, version: t.version}
	if t.stored == nil {
		mark.Position = int64(t.rows.Len())
	} else if err = t.enlist(); err == nil {
		mark.Position, err = t.stored.Position()
	}
	return mark, err
}

func (t *Table) shrink() { t.shrunk = t.space.tick() }

// HasOnlyGrown reports whether mark is of t, and no row has been removed since.
func (t *Table) HasOnlyGrown(mark Mark) bool { return mark.table == t && t.shrunk <= mark.at }

// HasChanged reports whether t has changed since a mark of it.
func (t *Table) HasChanged(mark Mark) bool { return t.version != mark.version }

// Since gives a table, only for reading, of the rows that t has gained since mark.
// It must have only grown.
func (t *Table) Since(mark Mark) (*Table, error) {
	recent := t.space.New(t.Schema)
	if err := t.read(); err != nil {
		return nil, err
	}
	if t.stored == nil {
		recent.rows = t.rows.From(int(mark.Position))
		return recent, nil
	}
	cells, err := t.stored.Since(mark.Position)
	recent.rows = rowset.Of(len(t.Columns), cells)
	return recent, err
}

// MayBeUndefined reports whether a column might be undefined in some row.
func (t *Table) MayBeUndefined(column int) bool {
	return t.stored != nil || t.rows.MayBeUndefined(column)
}
