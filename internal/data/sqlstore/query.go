package sqlstore

import (
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// This file answers a table.Query with one SELECT. It translates the goals as those of a
// rule, but notes doubts where a rule would survey whole tables (doubt.go).

// A source is the call of a table in a selection.
type source struct {
	*relation
	alias    string
	isLookUp bool // some of its arguments are given
}

// translateQuery translates the first count goals of q, or stops at one that SQL cannot
// take. It gives each goal's part of a solution.
func (db *Database) translateQuery(q *table.Query, rule *table.Rule, count int) (s *selection, parts [][]operand) {
	t := db.newTranslator(rule)
	t.doubts = &doubts{}
	s = t.translate(table.Branch{})
	for i, v := range rule.Named {
		if v.Defined() && v.Kind() != value.Table {
			variable := q.Variables[i]
			if !isPlainData(variable.Type) {
				s.fail(table.ErrUnsuitable)
				return s, nil
			}
			s.variables[i] = s.constant(&table.Term{Op: table.Named, Index: i, Type: variable.Type}, nil)
		}
	}
	for _, goal := range q.Goals[:count] {
		part := s.part(goal)
		if s.err != nil {
			break
		}
		parts = append(parts, part)
	}
	return s, parts
}

// isPlainData reports whether the values of t are known to have a stored form.
func isPlainData(t *table.Type) bool {
	return t.Kind != table.Parameter && (t.Elem == nil || isPlainData(t.Elem))
}

// part adds a goal to s, and gives its part of a solution.
func (s *selection) part(goal *table.Term) (part []operand) {
	s.goal(goal)
	switch {
	case s.err != nil:
	case goal.Op == table.Call:
		called := s.calls[len(s.calls)-1]
		return called.columnsIn(called.alias)
	case goal.IsChoice():
		for _, choice := range goal.Args {
			part = append(part, s.truth(s.solvable(choice)))
		}
	}
	return part
}

func (r *relation) columnsIn(alias string) []operand {
	columns := make([]operand, len(r.columns))
	for i, c := range r.columns {
		columns[i] = c.in(alias)
	}
	return columns
}

// Join implements table.Database.
func (db *Database) Join(q *table.Query, rule *table.Rule) (found table.Solutions, err error) {
	s, parts := db.translateQuery(q, rule, len(rule.Branches[0].Goals))
	if len(parts) < 2 {
		return found, table.ErrUnsuitable
	}
	if s.err != nil {
		s, parts = db.translateQuery(q, rule, len(parts))
	}
	firstOnly := q.FirstOnly && len(parts) == len(q.Goals)
	if first := s.calls[0]; first.entry.isView && !first.isLookUp && (q.FirstOnly || len(s.calls) == 1) {
		return found, table.ErrUnsuitable // a plain call would not wait for all its rows, which may never end
	}
	s.doubts.dropMisfitsOf(s) // which are errors as they are fetched
	if err := s.dispelDoubts(!firstOnly); err != nil {
		return found, db.verdict(err)
	}
	found.Starts = []int{0}
	for i, part := range parts {
		found.Starts = append(found.Starts, found.Starts[i]+len(part))
	}
	query := db.selecting(s.parameters, slices.Concat(parts...), s.String()+s.nestedOrder(firstOnly))
	query.keepsRepeats = !slices.ContainsFunc(s.calls, func(c source) bool { return !c.isSurelySet() })
	found.Cells, found.Rest, err = db.streamTentatively(query)
	return found, err
}

// nestedOrder sorts solutions as nested calls would find them.
func (s *selection) nestedOrder(firstOnly bool) string {
	if firstOnly && slices.ContainsFunc(s.calls, func(c source) bool { return !c.counts }) {
		return " LIMIT 1"
	}
	order := " ORDER BY " + list(s.calls, source.sorting)
	if firstOnly {
		return order + " LIMIT 1"
	}
	return order
}

// sorting gives the terms that put the rows of a call in a fixed order.
func (c source) sorting() string {
	switch {
	case c.order == "":
		return c.identities(c.alias)
	case c.counts && c.isLookUp:
		return "+" + c.alias + "." + c.order // or SQLite might pass over a better index
	}
	return c.alias + "." + c.order
}

func (r *relation) identities(alias string) string {
	return list(r.columns, func(c *column) string { return c.identity(alias) })
}

func (r *relation) SelectInOrder(pattern table.Row) ([]value.Value, rowset.Feed, error) {
	p := r.db.newParameters()
	test, keys, possible := r.matching(p, pattern, func(i int) bool { return pattern[i].Defined() })
	if !possible {
		return nil, nil, nil
	}
	return r.db.stream(r.selecting(p, test+" ORDER BY "+source{r, "t", keys != nil}.sorting()))
}

// streamTentatively is stream for a query whose failure must not spoil a transaction.
func (db *Database) streamTentatively(q query) (first []value.Value, rest rowset.Feed, err error) {
	if db.depth == 0 || db.isAtomic() {
		return db.stream(q)
	}
	err = db.tentatively(func() error {
		first, rest, err = db.stream(q)
		if long, isLong := rest.(*stream); isLong {
			long.await()
			err = long.err
		}
		return err
	})
	if err != nil && rest != nil {
		rest.Close()
	}
	return first, rest, db.verdict(err)
}
