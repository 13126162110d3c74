package sqlstore

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native/aggregate"
	"github.com/leda-lang/leda/internal/value"
)

// A summary is an aggregate over the solutions of a query, as it is being computed. If it
// has keys, there is one for each group of solutions that agree in those.
//
// The database counts, adds integers and picks extremes. It would round a sum of reals at
// each step, so for that it gives each item, and we add them.
type summary struct {
	*selection
	*groups
	keys []operand
	item operand

	from, tail  string // of its SELECT; the tail follows the WHERE
	isDivisible bool   // it can be merged from those over the parts of any one table
}

// summarise translates an aggregate, which is to be grouped by some of the variables
// that q binds.
func (db *Database) summarise(q *table.Query, rule *table.Rule, keys []int, into *groups) (*summary, error) {
	s, _ := db.translateQuery(q, rule, len(q.Goals))
	if s.err != nil || !into.kind.Picks() && slices.ContainsFunc(q.Goals, (*table.Term).IsChoice) || s.callsStructures() {
		return nil, table.ErrUnsuitable
	}
	item := q.Item
	if item.Op == table.ToReal && into.kind.Rounds() {
		item = item.Args[0]
	}
	m := &summary{selection: s, groups: into, item: s.defined(item), from: s.String(), isDivisible: true}
	for _, key := range keys {
		m.keys = append(m.keys, s.variables[key])
	}
	if s.err != nil {
		return nil, table.ErrUnsuitable
	}
	return m, nil
}

// callsStructures reports whether a column may hold a misfit that only LEDA can tell.
func (s *selection) callsStructures() bool {
	return slices.ContainsFunc(s.calls, func(call source) bool { return slices.ContainsFunc(call.types(), (*table.Type).IsStructure) })
}

func (m *summary) compute() error {
	isNumber := m.item.typ.Kind == table.Integer || m.item.typ.Kind == table.Real
	switch {
	case m.kind.Picks() && !isNumber:
		if m.keys == nil {
			order := map[aggregate.Kind]string{aggregate.Minimum: " ASC", aggregate.Maximum: " DESC"}[m.kind]
			m.tail = " ORDER BY " + m.rank(m.item) + order + " LIMIT 1"
		}
		return m.takeEach()
	case !m.kind.Picks() && !m.hasDistinctSolutions():
		m.dropRepeats()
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

// dropRepeats puts a query with one row for each solution in the place of the tables.
// SQLite sorts for GROUP BY, which on many rows is far quicker than its DISTINCT.
func (m *summary) dropRepeats() {
	var columns []string
	grouping := list(m.calls, func(call source) string { return call.identities(call.alias) })
	export := func(x operand, name string) operand {
		columns = append(columns, x.sql+" AS "+name)
		grouping += ", " + strconv.Itoa(len(columns))
		return operand{sql: "d." + name, typ: x.typ}
	}
	m.item = export(m.item, "item")
	for i, key := range m.keys {
		m.keys[i] = export(key, "key"+strconv.Itoa(i))
	}
	m.from = "FROM (SELECT " + strings.Join(columns, ", ") + " " + m.from + " GROUP BY " + grouping + ") AS d"
	m.isDivisible = false
}

// run selects the keys and some columns. It gives take each row of those columns, with
// the aggregate of its group.
func (m *summary) run(columns []operand, take func(*aggregate.Accumulator, table.Row) error) error {
	if m.err != nil {
		return m.err
	}
	if err := m.dispelDoubts(true); err != nil {
		return err
	}
	columns = slices.Concat(m.keys, columns)
	q, row := m.db.selecting(m.parameters, columns, m.from+m.tail), make(table.Row, len(columns))
	visit := func(stored []any) error {
		if q.decode(stored, row) != nil { // the goals will meet that value, and name it
			return table.ErrUnsuitable
		}
		group, err := m.add(row[:len(m.keys)])
		if err != nil {
			return err
		}
		return take(group, row[len(m.keys):])
	}
	m.db.trace(q.statement)
	if m.isDivisible {
		where := func(test string) statement {
			return m.db.selecting(m.parameters, columns, m.from+" AND "+test+m.tail).statement
		}
		if isDone, err := m.db.askInParts(m.db, divisible{q.statement, m.selection, where}, visit); isDone {
			return err
		}
	}
	return m.db.tentatively(func() error { return m.db.ask(q.statement, visit) })
}

// takeEach adds the items as the database gives them.
func (m *summary) takeEach() error {
	return m.run([]operand{m.item}, func(group *aggregate.Accumulator, row table.Row) error {
		if !row[0].Defined() {
			return table.ErrUnsuitable
		}
		group.Merge(row[0], 1)
		return nil
	})
}

// takeAll has the database reduce the items of each group to one row.
func (m *summary) takeAll() error {
	columns, trusted := m.reductions(), m.trustSum()
	wanted, hasZero := len(columns), false
	// The doubts about the solutions themselves need no scan of their own.
	if test := m.doubtsInPassing(); test != "" {
		columns = append(columns, integer("count(*) FILTER (WHERE "+test+")"))
	}
	m.tail = m.grouping()
	err := m.run(columns, func(group *aggregate.Accumulator, row table.Row) error {
		if len(row) > wanted && row[wanted].Int() > 0 || m.isComputedZero(row[0]) {
			return table.ErrUnsuitable
		}
		hasZero = hasZero || row[0] == value.Int(0)
		switch {
		case !row[0].Defined(): // there are no items
		case m.kind.Counts():
			group.Merge(row[0], row[wanted-1].Int())
		default:
			group.Merge(row[0], 1)
		}
		return nil
	})
	if err == nil && hasZero { // which infinities of both signs would give too
		m.doubts.open = trusted
		return m.dispelDoubts(true)
	}
	return err
}

func integer(sql string) operand { return operand{sql: sql, typ: &table.Type{Kind: table.Integer}} }

// reductions gives the sum or the extreme of the items, their number, or both.
func (m *summary) reductions() (columns []operand) {
	switch {
	case m.kind.Picks():
		columns = []operand{{sql: string(m.kind[:3]) + "(" + m.item.sql + ")", typ: m.item.typ}}
	case m.kind != aggregate.Length:
		columns = []operand{integer(m.dialect.summed(m.item.sql))}
	}
	if m.kind.Counts() {
		columns = append(columns, integer("count(*)"))
	}
	return columns
}

// grouping gives the GROUP BY. That may part more than LEDA does, since we merge the rows.
func (m *summary) grouping() string {
	if m.keys == nil {
		return ""
	}
	var terms []string
	for _, key := range m.keys {
		terms = append(terms, m.db.fetched(key), key.sql)
	}
	return " GROUP BY " + strings.Join(slices.Compact(terms), ", ")
}

// trustSum takes away the doubt about misfits in the item, if their sum would be an error anyway.
func (m *summary) trustSum() []doubt {
	c := m.item.origin
	if c == nil || !c.spoilsSums || m.kind.Picks() || m.kind == aggregate.Length {
		return nil
	}
	trusted := doubt{column: c, isMisfit: true, test: c.misfitTest(m.parameters, m.item), reach: m.from}
	if m.doubts.take(func(d doubt) bool { return d == trusted }) == "" {
		return nil
	}
	return []doubt{trusted}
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
