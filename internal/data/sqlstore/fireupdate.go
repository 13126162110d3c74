package sqlstore

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
)

// An update runs inside the database only if it is the rule's one change of its table,
// and sets no column by which it picks. No row can then take the values that another
// has left, so the rule has a net effect just if some row differs.

// needSimpleUpdates leaves a rule with any other update to the interpreter.
func (f *firing) needSimpleUpdates() {
	for i, c := range f.changes {
		if !c.Updates {
			continue
		}
		isShared := func(other change) bool { return other.target == c.target }
		isKey := func(set *column) bool { return slices.Contains(c.columns[:c.keys], set) }
		if slices.ContainsFunc(slices.Concat(f.changes[:i], f.changes[i+1:]), isShared) || slices.ContainsFunc(c.columns[c.keys:], isKey) {
			f.err = table.ErrUnsuitable
		}
	}
}

// update applies an action to the solutions of its rule. It leaves to the interpreter
// whatever needs more than one UPDATE, or is an error.
func (f *firing) update(tally *table.Tally, c change, solutions string) error {
	db, r := f.db, c.target
	if err := r.prepareToUpdate(); err != nil {
		return err
	}
	n := c.keys
	w := rewrite{keyed: c.columns[:n], keys: c.values[:n], set: c.columns[n:], values: c.values[n:]}
	w.source = fmt.Sprintf("(SELECT DISTINCT %s FROM %s AS s)", listed(c.values), solutions)
	w.test = w.differs
	r.noteLookUps(w.keyed, 1)
	if err := f.needSimple(w, c, solutions); err != nil {
		return err
	}
	updated, err := db.execute(r.rewriting(f.parameters, w))
	if db.isDuplicate(err) {
		return table.ErrUnsuitable
	}
	r.changed(nil)
	r.forget()
	tally.Updated, tally.Changed = updated, updated > 0
	return err
}

// needSimple gives ErrUnsuitable if solutions may disagree, a value may not fit its
// column, or rows are to merge.
func (f *firing) needSimple(w rewrite, c change, solutions string) error {
	r := c.target
	doubts := []string{fmt.Sprintf("SELECT 1 FROM %s AS s LIMIT 1 OFFSET 1", w.source)}
	if len(w.keys) > 0 {
		doubts[0] = fmt.Sprintf("SELECT 1 FROM %s AS s GROUP BY %s HAVING count(*) > 1", w.source, listed(w.keys))
	}
	for _, misfit := range (change{columns: w.set, values: w.values}).misfits() {
		doubts = append(doubts, "SELECT 1 FROM "+solutions+" AS s WHERE "+misfit)
	}
	if r.mayDropMerged() {
		picked := "TRUE"
		if len(w.keys) > 0 {
			picked = f.db.among(w.keyed, w.keys, solutions)
		}
		staying := slices.DeleteFunc(slices.Clone(r.columns), func(c *column) bool { return slices.Contains(w.set, c) })
		merging := "LIMIT 1 OFFSET 1"
		if len(staying) > 0 {
			merging = "GROUP BY " + list(staying, func(c *column) string { return c.identity("t") }) + " HAVING count(*) > 1"
		}
		doubts = append(doubts, fmt.Sprintf("SELECT 1 FROM %s AS t WHERE %s %s", r.sqlName, picked, merging))
	}
	for _, doubt := range doubts {
		if found, err := f.db.finds(f.parameters, doubt); err != nil {
			return err
		} else if found {
			return table.ErrUnsuitable
		}
	}
	return nil
}
