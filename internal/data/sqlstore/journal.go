package sqlstore

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// A journal is a temporary table that lists the rows which a relation has gained,
// each with the number of its batch. A relation whose order counts needs none.
type journal struct {
	journalName string
	journalAt   int // the depth of the transaction that began it; 0 while there is none
	batch       int64
	isAwaited   bool // a position has been given out in this transaction
}

// scratch makes an empty temporary table whose columns are c0, c1 and so on. One
// purpose uses the same table again, since PostgreSQL holds a lock for each.
func (db *Database) scratch(purpose string, types []*table.Type) (name string, err error) {
	columns := make([]string, len(types))
	for i, t := range types {
		columns[i] = fmt.Sprintf("c%d %s", i, db.typeName(t))
	}
	definition := strings.Join(columns, ", ")
	name = ourName("scratch", purpose+definition)
	return name, db.control(db.ctx, fmt.Sprintf("CREATE TEMP TABLE IF NOT EXISTS %s (%s)", name, definition), db.clearing(name))
}

// scratchColumn gives column i of row alias of a temporary table, which holds x.
func scratchColumn(alias string, i int, x operand) operand {
	return operand{sql: fmt.Sprintf("%s.c%d", alias, i), typ: x.typ, mayBeNull: x.mayBeNull}
}

func (r *relation) types() (types []*table.Type) {
	for _, c := range r.columns {
		types = append(types, c.Type)
	}
	return types
}

func (r *relation) Position() (int64, error) {
	db := r.db
	if r.counts {
		last, err := db.number(statement{sql: fmt.Sprintf("SELECT max(%s) FROM %s", r.order, r.sqlName)})
		return last, r.cannot("read", err)
	}
	r.isAwaited = true
	return r.batch, nil
}

// openJournal precedes an insertion, so that a rule set which only reads creates nothing.
func (r *relation) openJournal() error {
	db := r.db
	if !r.isAwaited || r.journalAt > 0 {
		return nil
	}
	if err := db.prepareToWrite(); err != nil {
		return err
	}
	purpose := fmt.Sprint("journal ", slices.Index(db.relations, r))
	name, err := db.scratch(purpose, append([]*table.Type{{Kind: table.Integer}}, r.types()...))
	if err == nil {
		err = db.control(db.ctx, fmt.Sprintf("CREATE INDEX IF NOT EXISTS %s_batch ON %[1]s (c0)", name))
	}
	if err == nil {
		r.journalName, r.journalAt = name, db.depth
	}
	return err
}

// rows gives the source, the test and the columns for the rows of r under an alias.
// If since is not nil, they are only those added after that position.
func (r *relation) rows(p *parameters, alias string, since *int64) (source string, tests []string, columns []operand) {
	for _, c := range r.columns {
		columns = append(columns, c.in(alias))
	}
	switch {
	case since == nil:
		return r.sqlName + " AS " + alias, nil, columns
	case r.counts:
		return r.sqlName + " AS " + alias + " NOT INDEXED", []string{alias + "." + r.order + " > " + p.bindInteger(*since)}, columns
	}
	for i := range columns {
		columns[i].sql = scratchColumn(alias, i+1, columns[i]).sql
		columns[i].raw = columns[i].sql
	}
	batches := fmt.Sprintf("%s.c0 BETWEEN %s AND %s", alias, p.bindInteger(*since+1), p.bindInteger(r.batch))
	return r.journalName + " AS " + alias, []string{batches}, columns
}

func (r *relation) Since(position int64) ([]value.Value, error) {
	p, found := r.db.newParameters(), newResults(len(r.columns))
	source, tests, columns := r.rows(p, "t", &position)
	err := r.db.fetch(found, p, columns, "FROM "+source+" WHERE "+conjunction(tests))
	return found.cells, r.cannot("read", err)
}
