package sqlstore

import (
	"fmt"
	"slices"
)

// lookUpsPerIndex is how many look-ups make an index worth having.
const lookUpsPerIndex = 8

// mayLackIndex reports whether our index of whole rows is of no use for some columns.
func (r *relation) mayLackIndex(columns []*column) bool {
	return !slices.Equal(columns, r.columns[:len(columns)])
}

// noteLookUps indexes a table on columns that are often looked up.
func (r *relation) noteLookUps(columns []*column, times int) {
	if !r.own {
		r.noteScans(columns, 1)
		return
	}
	if !r.mayLackIndex(columns) {
		return
	}
	name := r.indexName(columns)
	before := r.lookUps[name]
	r.lookUps[name] += times
	if before < lookUpsPerIndex && r.lookUps[name] >= lookUpsPerIndex {
		r.db.whenFree(func() { r.addIndex(columns) })
	}
}

// addIndex does not wait for other programs. Without the index, as in a read-only
// file, look-ups are only slower.
func (r *relation) addIndex(columns []*column) {
	db, name := r.db, r.indexName(columns)
	err := db.within(writingIfFree, func() error {
		_, err := db.execute(r.indexing(columns))
		return err
	})
	if err == nil {
		r.mirror = mirror{}
	} else if db.isBusy(err) {
		r.lookUps[name] = -searchesPerMirror // to try again later
	}
}

// A scaffold is an index on another program's table that has none to serve. It is made
// inside a transaction and dropped before the commit, so no other program sees it.
// Without one, each round of a closure would read the whole table.
type scaffold struct {
	scans  int // that it would have saved
	stands bool
}

// scaffolding is what the outermost transaction under way knows of scaffolds.
type scaffolding struct {
	scaffolds  map[string]*scaffold // by name
	hasWritten bool                 // a transaction that only reads leaves the file alone
}

// noteScans counts searches of r by some columns, and reports whether a scaffold
// serves them.
func (r *relation) noteScans(columns []*column, times int) bool {
	db := r.db
	if len(columns) == 0 || db.depth == 0 || !db.hasWritten || !db.hidesIndexes() || r.indexed && !r.isSlowBy(columns, times) {
		return false
	}
	name := ourName("scaffold", r.heading(columns))
	if db.scaffolds == nil {
		db.scaffolds = map[string]*scaffold{}
	}
	if db.scaffolds[name] == nil {
		db.scaffolds[name] = &scaffold{}
	}
	s := db.scaffolds[name]
	before := s.scans
	s.scans += times
	if before < lookUpsPerIndex && s.scans >= lookUpsPerIndex {
		keys := list(columns, func(c *column) string { return fmt.Sprintf(c.match, c.sqlName) })
		_, err := db.change(statement{sql: fmt.Sprintf("CREATE INDEX IF NOT EXISTS %s ON %s (%s)", name, r.sqlName, keys)})
		s.stands = err == nil // a view can have none, and is only slower
	}
	return s.stands
}

// doubt follows a rollback, which may have taken any scaffold with it.
func (s *scaffolding) doubt() {
	for _, doubtful := range s.scaffolds {
		if doubtful.stands {
			*doubtful = scaffold{scans: lookUpsPerIndex - 1}
		}
	}
}

// dismantling gives the commands that drop all scaffolds.
func (s *scaffolding) dismantling() (commands []string) {
	for name := range s.scaffolds {
		commands = append(commands, "DROP INDEX IF EXISTS "+name)
	}
	return commands
}

// scansForEachRow reports whether to look for each of many rows would read much of r
// each time.
func (r *relation) scansForEachRow() bool {
	if r.own || !r.db.hidesIndexes() { // PostgreSQL hashes where it has no index
		return false
	}
	return !r.noteScans(r.columns, 1) && (!r.indexed || r.provesSlow(r.columns))
}
