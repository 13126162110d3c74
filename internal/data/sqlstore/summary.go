package sqlstore

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native/aggregate"
	"github.com/leda-lang/leda/internal/value"
)

// A summary is an aggregate over the solutions of a query, as it is being computed.
//
// The database counts, adds integers and picks extremes. It would round a sum of reals at
// each step, so for that it gives each item, and we add them.
type summary struct {
	*selection
	kind   aggregate.Kind
	item   operand
	from   string
	result *aggregate.Accumulator
}

// Summarise implements table.Database.
func (db *Database) Summarise(q *table.Query, rule *table.Rule, kind aggregate.Kind) (*aggregate.Accumulator, error) {
	s, _ := db.translateQuery(q, rule, len(q.Goals))
	if s.err != nil || !kind.Picks() && slices.ContainsFunc(q.Goals, (*table.Term).IsChoice) || s.callsStructures() {
		return nil, table.ErrUnsuitable
	}
	item := q.Item
	if item.Op == table.ToReal && kind.Rounds() {
		item = item.Args[0]
	}
	m := &summary{selection: s, kind: kind, item: s.defined(item), from: s.String(), result: aggregate.New(kind)}
	if s.err != nil {
		return nil, table.ErrUnsuitable
	}
	if err := m.compute(); err != nil {
		return nil, db.verdict(err)
	}
	return m.result, nil
}

// callsStructures reports whether a column may hold a misfit that only LEDA can tell.
func (s *selection) callsStructures() bool {
	return slices.ContainsFunc(s.calls, func(call source) bool { return slices.ContainsFunc(call.types(), (*table.Type).IsStructure) })
}

func (m *summary) compute() error {
	isNumber := m.item.typ.Kind == table.Integer || m.item.typ.Kind == table.Real
	switch {
	case m.kind.Picks() && !isNumber:
		order := map[aggregate.Kind]string{aggregate.Minimum: " ASC", aggregate.Maximum: " DESC"}[m.kind]
		m.from += " ORDER BY " + m.rank(m.item) + order + " LIMIT 1"
		return m.takeEach()
	case !m.kind.Picks() && !m.hasDistinctSolutions():
		m.from, m.item = m.distinctly(), operand{sql: "d.item", typ: m.item.typ}
	}
	if m.kind.Rounds() && m.item.typ.Kind == table.Real {
		return m.takeEach()
	}
	return m.takeAll()
}

// hasDistinctSolutions reports whether no two rows of a table that is called can agree in
// the declared columns.
func (m *summary) hasDistinctSolutions() bool {
	return !slices.ContainsFunc(m.calls, func(call source) bool {
		if !call.isSurelySet() && call.uniqueKey() != nil && !m.calls[0].isLookUp {
			_ = call.surveyAll() // which is quicker than DISTINCT; an error will recur
		}
		return !call.isSurelySet()
	})
}

// distinctly gives the FROM of a query with one row for each solution, in which the item
// is d.item. SQLite sorts for GROUP BY, which on many rows is far quicker than its DISTINCT.
func (m *summary) distinctly() string {
	identities := list(m.calls, func(call source) string { return call.identities(call.alias) })
	return "FROM (SELECT " + m.item.sql + " AS item " + m.from + " GROUP BY " + identities + ", 1) AS d"
}

func (m *summary) run(columns []operand, take func(table.Row) error) error {
	if m.err != nil {
		return m.err
	}
	if err := m.dispelDoubts(true); err != nil {
		return err
	}
	q, row := m.db.selecting(m.parameters, columns, m.from), make(table.Row, len(columns))
	return m.db.tentatively(func() error {
		return m.db.query(q.statement, func(stored []any) error {
			if q.decode(stored, row) != nil { // the goals will meet that value, and name it
				return table.ErrUnsuitable
			}
			return take(row)
		})
	})
}

// takeEach adds the items as the database gives them.
func (m *summary) takeEach() error {
	return m.run([]operand{m.item}, func(row table.Row) error {
		if !row[0].Defined() {
			return table.ErrUnsuitable
		}
		m.result.Add(row[0])
		return nil
	})
}

// takeAll has the database reduce the items to one row.
func (m *summary) takeAll() error {
	integer := &table.Type{Kind: table.Integer}
	count, reduced := operand{sql: "count(*)", typ: integer}, operand{sql: "CAST(0 AS bigint)", typ: integer}
	switch {
	case m.kind.Picks():
		reduced = operand{sql: string(m.kind[:3]) + "(" + m.item.sql + ")", typ: m.item.typ}
	case m.kind != aggregate.Length:
		reduced.sql = m.dialect.summed(m.item.sql)
		m.trustSum()
	}
	columns := []operand{count, reduced}
	// The doubts about the solutions themselves need no scan of their own.
	if test := m.doubtsInPassing(); test != "" {
		columns = append(columns, operand{sql: "count(*) FILTER (WHERE " + test + ")", typ: integer})
	}
	return m.run(columns, func(row table.Row) error {
		if len(row) > 2 && row[2].Int() > 0 || m.isComputedZero(row[1]) {
			return table.ErrUnsuitable
		}
		if row[0].Int() > 0 {
			m.result.Merge(row[1], row[0].Int())
		}
		return nil
	})
}

// trustSum drops the test for misfits in the item, if their sum would be an error anyway.
func (m *summary) trustSum() {
	if c := m.item.origin; c != nil && c.spoilsSums {
		test := c.misfitTest(m.parameters, m.item)
		m.doubts.take(func(d doubt) bool { return d.test == test && d.reach == m.from })
	}
}

func (m *summary) doubtsInPassing() string {
	return m.doubts.take(func(d doubt) bool { return d.reach == m.from })
}

// isComputedZero reports whether v might have had the other sign in LEDA.
func (m *summary) isComputedZero(v value.Value) bool {
	return m.item.origin == nil && v.Defined() && v.IsReal() && v.Float() == 0
}

// summed checks only the sum, since an item that has overflowed to a real makes that one too.
func (sqlite) summed(x string) string {
	if !strings.ContainsAny(x, "/%") { // which may give NULL
		x = strings.TrimPrefix(x, checkInteger)
	}
	return checkInteger + "(ifnull(sum(" + x + "), 0))"
}

func (postgres) summed(x string) string { return "CAST(sum(" + x + ") AS bigint)" }
