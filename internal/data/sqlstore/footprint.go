package sqlstore

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ncruces/go-sqlite3"

	"github.com/leda-lang/leda/internal/data/table"
)

// A footprint says which parts of the database a relation's rows come from, and which
// a change of it may reach through views, triggers and cascades. It errs towards "may".
type footprint struct {
	reads parts

	// For each table.Change, the parts that the statement names, and the others.
	direct, indirect [table.Changes]parts
}

func (f *footprint) hasSideEffects(change table.Change) bool {
	return f.indirect[change].all || len(f.indirect[change].names) > 0
}

// parts is a set of tables and columns.
type parts struct {
	names []string
	all   bool
}

// meets reports whether a change of p may show in q, which is not empty.
func (p parts) meets(q parts) bool {
	return p.all || q.all && len(p.names) > 0 || slices.ContainsFunc(p.names, func(name string) bool { return slices.Contains(q.names, name) })
}

// disturbance is what a relation has found out about the effects of its changes.
type disturbance struct {
	footprint *footprint // nil until it is needed
	disturbed [table.Changes][]table.Stored
	compared  int // how many of the Database's relations disturbed accounts for
}

func (r *relation) Disturbed(change table.Change) ([]table.Stored, error) {
	for _, other := range r.db.relations[r.compared:] {
		if err := r.compareWith(other); err != nil {
			return nil, r.cannot("change", err)
		}
		r.compared++
	}
	return r.disturbed[change], nil
}

func (r *relation) compareWith(other *relation) (err error) {
	for _, each := range []*relation{r, other} {
		if each.footprint == nil {
			if each.footprint, err = r.db.footprint(each); err != nil {
				return err
			}
		}
	}
	ours, reads := r.footprint, other.footprint.reads
	for change := range table.Changes {
		isReached := ours.indirect[change].meets(reads) || other != r && ours.direct[change].meets(reads)
		if isReached || other == r && r.entry.isView {
			r.disturbed[change] = append(r.disturbed[change], other)
		}
	}
	return nil
}

// disturbsItself reports whether a change may do more to r, or less, than it says.
func (r *relation) disturbsItself(change table.Change) bool {
	return slices.Contains(r.disturbed[change], table.Stored(r))
}

// footprint has SQLite compile statements on r, and listens to what they would touch.
func (d sqlite) footprint(r *relation) (*footprint, error) {
	f, name := &footprint{}, strings.ToLower(r.entry.name)
	settings := list(r.columns, func(c *column) string { return c.sqlName + " = NULL" })
	changes := [table.Changes]string{
		table.Adds:    fmt.Sprintf("INSERT INTO %s (%s) SELECT %[2]s FROM %[1]s", r.sqlName, r.names()),
		table.Removes: fmt.Sprintf("DELETE FROM %s WHERE random()", r.sqlName),
		table.Alters:  fmt.Sprintf("UPDATE %s SET %s", r.sqlName, settings),
	}
	var touched [table.Changes][]access
	err := r.db.use(func(c connection) error {
		for _, a := range c.(*sqliteConnection).accesses(r.db.ctx, fmt.Sprintf("SELECT %s FROM %s", r.names(), r.sqlName)) {
			f.reads.names = append(f.reads.names, a.table, a.part())
		}
		for change, sql := range changes {
			touched[change] = slices.DeleteFunc(c.(*sqliteConnection).accesses(r.db.ctx, sql), func(a access) bool { return a.action == sqlite3.AUTH_READ })
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	f.reads.names = append(f.reads.names, name)
	for change, accesses := range touched {
		f.direct[change].names = []string{name}
		named := 1
		if table.Change(change) == table.Alters {
			named = len(r.columns)
		}
		for _, a := range accesses {
			if a.table == name && named > 0 {
				named--
			} else {
				f.indirect[change].names = append(f.indirect[change].names, a.part())
			}
		}
	}
	return f, d.allowForUnheard(r, f)
}

// allowForUnheard widens f by what compiling does not show. A virtual table may read
// anything, and a generated column any other. A clause ON CONFLICT, or RAISE(IGNORE)
// in a trigger, may drop a row.
func (sqlite) allowForUnheard(r *relation, f *footprint) error {
	const query = `SELECT lower(tbl_name), type = 'table' AND sql LIKE 'CREATE VIRTUAL%', sql LIKE '%CONFLICT%' OR sql LIKE '%IGNORE%'
		FROM sqlite_schema WHERE type IN ('table', 'trigger')`
	const columns = `SELECT lower(name) FROM (SELECT 1 FROM pragma_table_xinfo(?1) WHERE hidden > 1 LIMIT 1) CROSS JOIN pragma_table_xinfo(?1)`
	f.reads.all = r.entry.isInternal
	var sources []string
	err := r.db.ask(statement{sql: query}, func(row []any) error {
		name := row[0].(string)
		if slices.Contains(f.reads.names, name) {
			sources, f.reads.all = append(sources, name), f.reads.all || row[1] == int64(1)
		}
		if row[2] == int64(1) && strings.EqualFold(name, r.entry.name) {
			for change := range f.indirect {
				f.indirect[change].names = slices.Concat(f.indirect[change].names, f.indirect[table.Removes].names, f.direct[change].names)
			}
		}
		return nil
	})
	for i := 0; i < len(sources) && err == nil; i++ {
		err = r.db.ask(statement{columns, []any{sources[i]}}, func(row []any) error {
			f.reads.names = append(f.reads.names, access{table: sources[i], column: row[0].(string)}.part())
			return nil
		})
	}
	return err
}

// postgresSources lists the table $1, and those whose rows it shows as a view or a parent.
const postgresSources = `WITH RECURSIVE sources (id) AS (
		SELECT $1::bigint::oid UNION
		SELECT next FROM sources, LATERAL (
			SELECT inhrelid FROM pg_inherits WHERE inhparent = id UNION ALL
			SELECT refobjid FROM pg_rewrite AS w JOIN pg_depend ON classid = 'pg_rewrite'::regclass AND objid = w.oid
			WHERE ev_class = id AND ev_type = '1' AND refclassid = 'pg_class'::regclass) AS step (next)) `

// postgresReach lists those, and the tables to which a change of them may cascade.
// Nothing is known of what a function reads, or of what a trigger or a rule changes.
// The bits of tgtype are 4 for INSERT, 8 for DELETE and 16 for UPDATE.
const postgresReach = postgresSources + `, cascades (id) AS (
		SELECT conrelid FROM sources, pg_constraint WHERE confrelid = id AND (confdeltype IN ('c', 'n', 'd') OR confupdtype IN ('c', 'n', 'd')) UNION
		SELECT conrelid FROM cascades, pg_constraint WHERE confrelid = id AND (confdeltype IN ('c', 'n', 'd') OR confupdtype IN ('c', 'n', 'd')))
	SELECT id::text, isSource,
		relkind = 'f' OR relrowsecurity OR EXISTS (SELECT 1 FROM pg_rewrite AS w JOIN pg_depend ON classid = 'pg_rewrite'::regclass AND objid = w.oid
			WHERE ev_class = id AND refclassid = 'pg_proc'::regclass),
		CASE WHEN EXISTS (SELECT 1 FROM pg_rewrite WHERE ev_class = id AND ev_type <> '1') THEN 28
			ELSE (SELECT coalesce(bit_or(tgtype), 0) FROM pg_trigger WHERE tgrelid = id AND NOT tgisinternal) END::bigint
	FROM (SELECT id, TRUE FROM sources UNION ALL SELECT id, FALSE FROM cascades) AS reach (id, isSource) JOIN pg_class ON oid = id`

func (postgres) footprint(r *relation) (*footprint, error) {
	const onInsert, onDelete, onUpdate = 4, 8, 16
	own := [table.Changes]int64{table.Adds: onInsert, table.Removes: onDelete, table.Alters: onUpdate}
	f := &footprint{}
	err := r.db.ask(statement{postgresReach, []any{r.entry.id}}, func(row []any) error {
		id, isSource, triggers := row[0].(string), row[1] == true, row[3].(int64)
		if isSource {
			f.reads = parts{append(f.reads.names, id), f.reads.all || row[2] == true}
		}
		for change := range table.Changes {
			direct, indirect := &f.direct[change], &f.indirect[change]
			if isSource {
				direct.names, indirect.all = append(direct.names, id), indirect.all || triggers&own[change] != 0
			} else if change != table.Adds {
				indirect.names, indirect.all = append(indirect.names, id), indirect.all || triggers&(onDelete|onUpdate) != 0
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return f, nil
}
