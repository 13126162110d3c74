package sqlstore

import "fmt"

// A scaffold is an index on another program's table that has none. It is made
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

// noteScan counts a search of r by some columns, and reports whether a scaffold
// serves it.
func (r *relation) noteScan(columns []*column) bool {
	db := r.db
	if r.indexed || len(columns) == 0 || db.depth == 0 || !db.hasWritten || !db.hidesIndexes() {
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
	s.scans++
	if s.scans == lookUpsPerIndex {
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
