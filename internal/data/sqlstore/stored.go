package sqlstore

import (
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// This file makes a relation a table.Stored.

func (db *Database) newParameters() *parameters { return &parameters{dialect: db.dialect} }

func (r *relation) cannot(verb string, err error) error {
	return r.db.fault(err, "cannot %s the stored table %q", verb, r.Name)
}

// values lists the columns of row t.
func (r *relation) values() string {
	return list(r.columns, func(c *column) string { return c.in("t").sql })
}

func (r *relation) names() string {
	return list(r.columns, func(c *column) string { return c.sqlName })
}

func (r *relation) Count() (int, error) {
	rows := r.sqlName + " AS t"
	if !r.isSurelySet() {
		rows = "(SELECT 1 FROM " + rows + " GROUP BY " + r.identities("t") + ") AS d"
	}
	n, err := r.db.number(statement{sql: "SELECT count(*) FROM " + rows})
	return int(n), r.cannot("read", err)
}

// matching tests row t against the keyed columns of row, which it lists. It reports
// false if one of those values cannot be in a database at all.
func (r *relation) matching(p *parameters, row table.Row, keyed func(column int) bool) (test string, columns []*column, possible bool) {
	var tests []string
	for i, c := range r.columns {
		if !keyed(i) {
			continue
		}
		x, err := p.operand(row[i], c.Type)
		if err != nil {
			return "", nil, false
		}
		tests, columns = append(tests, c.equals("t", x)), append(columns, c)
	}
	r.noteLookUps(columns, 1)
	return conjunction(tests), columns, true
}

func (r *relation) Select(pattern table.Row, firstOnly bool) ([]value.Value, rowset.Feed, error) {
	p := r.db.newParameters()
	test, keys, possible := r.matching(p, pattern, func(i int) bool { return pattern[i].Defined() })
	if !possible {
		return nil, nil, nil
	}
	if rows, err := r.mirrorForLookUp(keys); err != nil {
		return nil, nil, r.cannot("read", err)
	} else if rows != nil {
		return copyOf(rows.Find(pattern), firstOnly), nil, nil
	}
	// PostgreSQL would read every row to find the oldest.
	order := "t." + r.order
	if r.order != "" && (r.counts || !firstOnly) {
		if r.counts && len(p.values) > 0 {
			order = "+" + order // or SQLite might pass over a better index
		}
		test += " ORDER BY " + order
	}
	if firstOnly {
		test += " LIMIT 1"
	}
	return r.db.stream(r.selecting(p, test))
}

// selecting gives the query for the rows t that pass a test.
func (r *relation) selecting(p *parameters, test string) query {
	q := r.db.selecting(p, r.columnsIn("t"), "FROM "+r.sqlName+" AS t WHERE "+test)
	q.keepsRepeats = r.isKeyed
	q.explain = func(err error) error { return r.cannot("read", err) }
	return q
}

// fetch gives the distinct rows t that pass a test.
func (r *relation) fetch(p *parameters, test string) ([]value.Value, error) {
	found := newResults(len(r.columns))
	err := r.db.gather(found, r.selecting(p, test))
	return found.cells, err
}

// results gathers rows, end to end.
type results struct {
	cells []value.Value
	count int
	row   table.Row

	keepsRepeats bool
	seen         *rowset.Set // nil until there is a second row
}

func newResults(width int) *results { return &results{row: make(table.Row, width)} }

// add takes a copy of r.row, unless that is a repeat.
func (r *results) add() {
	if r.count == 1 && r.seen == nil && !r.keepsRepeats {
		r.seen = rowset.Of(len(r.row), slices.Clone(r.cells))
	}
	if r.seen == nil || r.seen.Insert(r.row) {
		r.cells, r.count = append(r.cells, r.row...), r.count+1
	}
}

// selecting gives the query "SELECT columns rest".
func (db *Database) selecting(p *parameters, columns []operand, rest string) query {
	q := query{statement: p.statement("SELECT %s %s", list(columns, db.fetched), rest), types: make([]*table.Type, len(columns)), explain: db.verdict}
	for i, x := range columns {
		q.types[i] = x.typ
	}
	q.decode = func(stored []any, row table.Row) (err error) {
		for i, x := range columns {
			if row[i], err = db.decoded(x, stored[i]); err != nil {
				return err
			}
		}
		return nil
	}
	return q
}

// fetch adds to found the rows of "SELECT columns rest".
func (db *Database) fetch(found *results, p *parameters, columns []operand, rest string) error {
	return db.gather(found, db.selecting(p, columns, rest))
}

func (db *Database) gather(found *results, q query) error {
	return db.query(q.statement, func(stored []any) error {
		err := q.decode(stored, found.row)
		if err == nil {
			found.add()
		}
		return err
	})
}
