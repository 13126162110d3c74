package sqlstore

import (
	"errors"
	"fmt"
	"math/bits"
	"runtime/debug"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A mirror is a copy of a relation in memory, where rows index themselves. It stands
// in for an index that the database lacks and that we may not make, and lasts until
// the relation changes in a way that it has not followed. After a deletion it still tells
// which rows are surely not there, and that is what most insertions need.
type mirror struct {
	reflected    *rowset.Set // nil while there is none
	departed     int         // how many of its rows may have been deleted
	slowSearches int         // that one would have saved
	isUnfit      bool        // the relation is too large, or has a value that cannot be read

	searches []*search
}

// searchesPerMirror is about how many scans it costs to make one.
const searchesPerMirror = 32

// A search is a way in which a relation is looked up.
type search struct {
	columns []*column
	uses    int
	isSlow  bool
}

// isSlowBy counts some look-ups by columns, and reports whether they read many rows
// that they do not want. It finds that out by trial, whenever their number has doubled.
func (r *relation) isSlowBy(columns []*column, uses int) bool {
	i := slices.IndexFunc(r.searches, func(s *search) bool { return slices.Equal(s.columns, columns) })
	if i < 0 {
		i, r.searches = len(r.searches), append(r.searches, &search{columns: columns})
	}
	s := r.searches[i]
	before := s.uses
	s.uses += uses
	if !s.isSlow && s.uses >= lookUpsPerIndex && bits.Len(uint(s.uses)) > bits.Len(uint(before)) {
		s.isSlow = r.provesSlow(columns)
	}
	return s.isSlow
}

// provesSlow looks up a few of r's own rows. An index may exist and still not serve:
// it may be partial, ignore case, or be on a column with few values.
func (r *relation) provesSlow(columns []*column) (isSlow bool) {
	tests, sample := make([]string, len(columns)), make([]operand, len(columns))
	for i, c := range columns {
		tests[i] = c.equals("t", scratchColumn("s", i, operand{typ: c.Type}))
		sample[i].sql = fmt.Sprint(c.in("t").sql, " AS c", i)
	}
	const query = "SELECT CAST(sum((SELECT count(*) FROM %s AS t WHERE %s)) AS bigint) FROM (SELECT %s FROM %[1]s AS t LIMIT 3) AS s"
	counting := statement{sql: fmt.Sprintf(query, r.sqlName, conjunction(tests), listed(sample))}
	_ = r.db.tentatively(func() (err error) { // an error that matters will recur
		isSlow, err = r.db.isSlow(r.db, counting)
		return err
	})
	return isSlow
}

// deservesMirror counts some slow searches, and reports whether a mirror would pay.
func (r *relation) deservesMirror(searches int) bool {
	r.slowSearches += searches
	return r.slowSearches >= searchesPerMirror && !r.isUnfit
}

// reflection gives r's mirror, up to date, or nil if it can have none.
func (r *relation) reflection() (*rowset.Set, error) {
	hadOne := r.reflected != nil
	if err := r.db.refresh(); err != nil || hadOne {
		return r.reflected, err
	}
	err := r.db.tentatively(r.reflect)
	r.isUnfit, r.slowSearches = err != nil, 0
	return r.reflected, nil
}

var errNoRoom = errors.New("there is no room for a mirror")

func (r *relation) reflect() error {
	const bytesPerCell = 48 // with its share of an index
	room := min(debug.SetMemoryLimit(-1)/8, 256<<20)
	rows, row := rowset.Of(len(r.columns), nil), make(table.Row, len(r.columns))
	test := "TRUE"
	if r.order != "" {
		test += " ORDER BY t." + r.order
	}
	q := r.selecting(r.db.newParameters(), test)
	err := r.db.query(q.statement, func(stored []any) error {
		room -= int64(bytesPerCell*len(stored) + textBytes(stored))
		if room < 0 {
			return errNoRoom
		}
		err := q.decode(stored, row)
		if err == nil {
			rows.Insert(row)
		}
		return err
	})
	if err == nil {
		r.reflected, r.departed = rows, 0
	}
	return err
}

func (db *Database) hasMirrors() bool {
	return slices.ContainsFunc(db.relations, func(r *relation) bool { return r.reflected != nil })
}

// mirrorForLookUp gives a mirror to search by some columns, or nil. One is made only
// while a transaction that reads holds up an index of ours.
func (r *relation) mirrorForLookUp(columns []*column) (*rowset.Set, error) {
	isHeldUp := r.own && r.db.depth > 0 && !r.db.isWriting() && r.mayLackIndex(columns)
	isExact := r.reflected != nil && r.departed == 0
	if !isExact && !isHeldUp || len(columns) == 0 || !r.isSlowBy(columns, 1) {
		return nil, nil
	}
	if !isExact && !r.renewsMirror(1) {
		return nil, nil
	}
	return r.reflection()
}

// renewsMirror is deservesMirror, and drops any that has to make way for a new one.
func (r *relation) renewsMirror(searches int) bool {
	if !r.deservesMirror(searches) {
		return false
	}
	r.reflected = nil
	return true
}

// lost follows the deletion of some rows of r. It keeps the mirrors of the tables that can
// only have lost rows too, until half of theirs may be gone.
func (r *relation) lost(count int) {
	kept := map[*relation]*rowset.Set{}
	for _, other := range r.db.relations {
		if other.reflected == nil || other != r && !slices.Contains(r.disturbed[table.Removes], table.Stored(other)) {
			continue
		}
		other.departed += max(1, count)
		mayGain := other.entry.isView || other.footprint.reads.all || r.footprint.indirect[table.Removes].meets(other.footprint.reads)
		if !mayGain && other.departed <= other.reflected.Len()/2 {
			kept[other] = other.reflected
		}
	}
	r.changed(nil)
	for other, rows := range kept {
		other.reflected = rows
	}
}

// insertsNeedMirror reports whether to look for some new rows in a mirror.
func (r *relation) insertsNeedMirror(rows []table.Row) bool {
	if r.own || r.disturbsItself(table.Adds) {
		return false
	}
	if r.reflected != nil {
		return true
	}
	r.db.hasWritten = r.db.isWriting()
	columns := r.definedIn(rows[0])
	return !r.noteScans(columns, len(rows)) && r.isSlowBy(columns, len(rows)) && r.deservesMirror(len(rows))
}

// definedIn lists the columns that narrow the search for a row. Even a unique index may
// have any number of NULLs.
func (r *relation) definedIn(row table.Row) (columns []*column) {
	for i, c := range r.columns {
		if row[i].Defined() {
			columns = append(columns, c)
		}
	}
	if columns == nil {
		return r.columns
	}
	return columns
}

// copyOf gives the rows of a cursor, end to end.
func copyOf(cursor rowset.Cursor, firstOnly bool) (cells []value.Value) {
	for ; cursor.Valid() && (cells == nil || !firstOnly); cursor.Advance() {
		cells = append(cells, cursor.Row()...)
	}
	return cells
}
