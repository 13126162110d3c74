package table

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// This file holds the routines that declarations and statements become.

// Declare gives the routine that makes a table in memory.
func (s *Space) Declare(schema *Schema) *native.Func {
	return &native.Func{Name: "declare", Run: func(native.Host, []value.Value) (value.Value, error) {
		return s.New(schema).Value(), nil
	}}
}

// DeclareStored gives the routine that opens a stored table.
func (s *Space) DeclareStored(schema *Schema) *native.Func {
	return &native.Func{Name: "declareStored", Run: func(native.Host, []value.Value) (value.Value, error) {
		t, err := s.Open(schema)
		if err != nil {
			return value.Value{}, err
		}
		return t.Value(), nil
	}}
}

// Inserter gives the routine for insert. It takes a table and a row, which is
// undefined in the columns that are not given.
func Inserter(given []bool) *native.Func {
	return &native.Func{Name: "inserter", TakesUndefined: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		t, row, err := Of(args[0]).Receiver(args[1:], given)
		if err != nil {
			return value.Value{}, err
		}
		if err := t.makeRoom(host, len(row)); err != nil {
			return value.Value{}, err
		}
		added, err := t.InsertAll(row)
		if note := host.Streams().Note; note != nil && err == nil {
			note(Tally{Table: t, Added: added}.String() + ", by insert " + ShowRow(args[1:], given))
		}
		return value.Value{}, err
	}}
}

// Deleter gives the routine for delete. It takes a table and a row, of which only
// the keyed columns count.
func Deleter(keyed []bool) *native.Func {
	return &native.Func{Name: "deleter", TakesUndefined: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		t, row := Of(args[0]), args[1:]
		removed, err := t.Delete(row, keyed)
		if note := host.Streams().Note; note != nil && err == nil {
			note(Tally{Table: t, Removed: removed}.String() + ", by delete " + ShowRow(row, keyed))
		}
		return value.Value{}, err
	}}
}

// Updater gives the routine for update. It takes a table and two rows, as Update does.
func Updater(keyed []bool) *native.Func {
	return &native.Func{Name: "updater", TakesUndefined: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		t, rows := Of(args[0]), args[1:]
		updated, err := t.Update(host, rows, keyed)
		if note := host.Streams().Note; note != nil && err == nil {
			note(Tally{Table: t, Updated: updated}.String() + ", by update " + ShowUpdate(rows, keyed))
		}
		return value.Value{}, err
	}}
}

// Load inserts the rows that lie end to end in cells: all of them, or none.
func (t *Table) Load(host native.Host, cells []value.Value) error {
	transaction := t.space.Begin(t.stored != nil)
	if _, err := t.InsertMany(host, cells); err != nil {
		transaction.Rollback()
		return err
	}
	return transaction.Commit()
}

// InsertMany is InsertAll within the limits of a run.
func (t *Table) InsertMany(host native.Host, cells []value.Value) (added int, err error) {
	const rowsPerPoll = 1 << 12
	for chunk := range slices.Chunk(cells, rowsPerPoll*len(t.Columns)) {
		if err := cmp.Or(host.Reserve(0), t.makeRoom(host, len(chunk))); err != nil {
			return added, err
		}
		count, err := t.InsertAll(chunk)
		added += count
		if err != nil {
			return added, err
		}
	}
	return added, nil
}

// makeRoom asks the host for the memory that more cells may take.
func (t *Table) makeRoom(host native.Host, more int) error {
	if t.rows == nil {
		return host.Reserve(0)
	}
	if cells := t.rows.Growth(more); cells > 0 {
		return host.Reserve(int64(cells) * int64(unsafe.Sizeof(value.Value{})))
	}
	return nil
}
