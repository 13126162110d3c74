package sqlstore

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ncruces/go-sqlite3"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// This file updates the rows of a relation in place. One UPDATE moves them all, unless
// a unique key objects halfway: see shuffle.go.

// updating says how a relation takes an UPDATE.
type updating struct {
	contested   []string // quoted names of columns
	hasTriggers bool
}

func (postgres) isDuplicate(err error) bool {
	return stateOf(err) == "23505" || stateOf(err) == "23P01"
}

func (sqlite) isDuplicate(err error) bool {
	return errors.Is(err, sqlite3.CONSTRAINT_UNIQUE) || errors.Is(err, sqlite3.CONSTRAINT_PRIMARYKEY)
}

func (postgres) updating(r *relation) (*updating, error) {
	return &updating{hasTriggers: r.footprint.indirect[table.Alters].all}, nil
}

// sqliteContested lists the columns by which an update may meet a clause ON CONFLICT.
const sqliteContested = `SELECT name FROM pragma_table_xinfo(?1)
	WHERE EXISTS (SELECT 1 FROM sqlite_schema WHERE type = 'table' AND name = ?1 AND sql LIKE '%CONFLICT%') AND (pk
		OR name IN (SELECT i.name FROM pragma_index_list(?1) AS l, pragma_index_info(l.name) AS i WHERE l.origin = 'u')
		OR EXISTS (SELECT 1 FROM pragma_table_xinfo(?1) WHERE hidden > 1))`

func (sqlite) updating(r *relation) (*updating, error) {
	const triggers = `SELECT count(*) FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = ?1 COLLATE NOCASE AND sql LIKE '%UPDATE%'`
	count, err := r.db.number(statement{triggers, []any{r.entry.name}})
	if err != nil {
		return nil, err
	}
	how := &updating{hasTriggers: count > 0}
	err = r.db.ask(statement{sqliteContested, []any{r.entry.name}}, func(row []any) error {
		how.contested = append(how.contested, quoted(row[0].(string)))
		return nil
	})
	return how, err
}

// verb overrides a clause ON CONFLICT, which could drop a row that is about to move.
// It does so only where it must, since that also overrides the clauses in triggers.
func (how *updating) verb(set []*column) string {
	if slices.ContainsFunc(set, func(c *column) bool { return slices.Contains(how.contested, c.sqlName) }) {
		return "UPDATE OR ABORT"
	}
	return "UPDATE"
}

func (r *relation) prepareToUpdate() error {
	if r.updating != nil {
		return nil
	}
	how, err := r.db.updating(r)
	if err == nil {
		r.updating = how
	}
	return err
}

// key binds a value that c is only compared with.
func (c *column) key(p *parameters, v value.Value) (operand, error) { return p.operand(v, c.Type) }

// couldHave reports whether v can be in the database at all.
func (c *column) couldHave(v value.Value) bool {
	_, err := c.key(c.relation.db.newParameters(), v)
	return err == nil
}

func (r *relation) Pick(cells []value.Value, keyed []bool) ([]value.Value, error) {
	p, columns := r.db.newParameters(), table.Project(r.columns, keyed)
	var test string
	if len(cells) == len(keyed) || len(columns) == 0 {
		var possible bool
		if test, _, possible = r.matching(p, cells, func(i int) bool { return keyed[i] }); !possible {
			return nil, nil
		}
	} else {
		source, values, err := r.stage("keys", columns, possibleRows(columns, table.Project(cells, keyed)), (*column).key)
		if err != nil {
			return nil, r.cannot("update", err)
		}
		r.noteLookUps(columns, 1)
		test = r.db.among(columns, values, source)
	}
	picked, err := r.fetch(p, test)
	return picked, r.cannot("update", err)
}

// possibleRows leaves out the rows that some columns could not have.
func possibleRows(columns []*column, cells []value.Value) (possible []value.Value) {
	for row := range slices.Chunk(cells, len(columns)) {
		if slices.EqualFunc(columns, row, (*column).couldHave) {
			possible = append(possible, row...)
		}
	}
	return possible
}

func (r *relation) Move(moves []table.Move, set []bool) error {
	err := r.db.atomically(func() error { return r.move(moves, set) })
	r.changed(nil)
	r.forget()
	return r.cannot("update", err)
}

func (r *relation) move(moves []table.Move, set []bool) error {
	if err := cmp.Or(r.prepareToUpdate(), r.vet(moves, set)); err != nil {
		return err
	}
	if r.mayDropMerged() {
		if err := r.dropMerged(moves); err != nil {
			return err
		}
		moves = slices.DeleteFunc(slices.Clone(moves), func(m table.Move) bool { return m.Merges })
	}
	switch len(moves) {
	case 0:
		return nil
	case 1:
		return r.moveOne(moves[0], set)
	}
	err := r.db.atomically(func() error { return r.moveAll(moves, set) })
	if r.db.isDuplicate(err) && !r.db.broken {
		return r.shuffle(moves, set)
	}
	return err
}

func (r *relation) Overwrite(row table.Row, keyed []bool, values table.Row, set []bool) (int, error) {
	p := r.db.newParameters()
	w := rewrite{keyed: table.Project(r.columns, keyed), set: table.Project(r.columns, set)}
	if r.entry.isView || r.mayDropMerged() && !r.keepsKey(w.set) {
		return 0, table.ErrUnsuitable // a view may not count its rows, and those that merge must be found
	}
	if err := r.prepareToUpdate(); err != nil {
		return 0, r.cannot("update", err)
	}
	var badKey, badValue error
	w.keys, badKey = bindAll(p, w.keyed, table.Project(row, keyed), (*column).key)
	w.values, badValue = bindAll(p, w.set, table.Project(values, set), (*column).operand)
	if badKey != nil || badValue != nil {
		return 0, table.ErrUnsuitable // a bad value is an error only if some row is picked
	}
	w.test = w.differs
	r.noteLookUps(w.keyed, 1)
	counts, err := r.db.change(r.rewriting(p, w))
	r.changed(nil)
	r.forget()
	if err != nil {
		return 0, r.cannot("update", err)
	}
	return counts[0], nil
}

// keepsKey reports whether the rows surely differ in columns other than some.
func (r *relation) keepsKey(set []*column) bool {
	key := r.uniqueKey()
	return key != nil && !slices.ContainsFunc(key, func(c *column) bool { return !c.notNull || slices.Contains(set, c) })
}

// vet gives an error if a column cannot hold its new value as it is.
func (r *relation) vet(moves []table.Move, set []bool) error {
	for _, m := range moves {
		p := r.db.newParameters()
		for i, c := range r.columns {
			if !set[i] {
				continue
			}
			if _, err := c.operand(p, m.To[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

// mayDropMerged reports whether nothing is lost with a row that equals another in the
// declared columns. Otherwise both stay, and count as one.
func (r *relation) mayDropMerged() bool {
	return r.isWhole && !r.entry.isView && (r.own || !r.footprint.hasSideEffects(table.Removes))
}

func (r *relation) dropMerged(moves []table.Move) error {
	var merged []value.Value
	for _, m := range moves {
		if m.Merges {
			merged = append(merged, m.From...)
		}
	}
	if merged == nil {
		return nil
	}
	source, values, err := r.stage("merged", r.columns, merged, (*column).key)
	if err == nil {
		_, err = r.deleteWhere(r.db.newParameters(), r.db.among(r.columns, values, source), nil)
	}
	return err
}

// A rewrite is an UPDATE of the rows that have some keys.
type rewrite struct {
	keyed, set   []*column
	keys, values []operand
	source       string                    // the rows s that the operands come from, if any
	test         func(alias string) string // a further one; may be nil
}

// differs tests whether a row lacks any of the new values.
func (w rewrite) differs(alias string) string {
	return "(" + conjunction(allEqual(alias, w.set, w.values)) + ") IS NOT TRUE"
}

func (r *relation) rewriting(p *parameters, w rewrite) statement {
	target, alias := r.sqlName+" AS t", "t"
	if r.entry.isView && !r.db.aliasesViews() {
		target, alias = r.sqlName, r.sqlName
	}
	settings := make([]string, len(w.set))
	for i, c := range w.set {
		settings[i] = c.sqlName + " = " + fmt.Sprintf(c.write, w.values[i].sql)
	}
	tests := allEqual(alias, w.keyed, w.keys)
	if w.test != nil {
		tests = append(tests, w.test(alias))
	}
	from := ""
	if w.source != "" {
		from = " FROM " + w.source + " AS s"
	}
	return p.statement("%s %s SET %s%s WHERE %s", r.updating.verb(w.set), target, strings.Join(settings, ", "), from, conjunction(tests))
}

// allEqual gives the tests that some columns of a row have some values.
func allEqual(alias string, columns []*column, values []operand) []string {
	tests := make([]string, len(columns))
	for i, c := range columns {
		tests[i] = c.equals(alias, values[i])
	}
	return tests
}

func (r *relation) moveOne(m table.Move, set []bool) error {
	p := r.db.newParameters()
	w := rewrite{keyed: r.columns, set: table.Project(r.columns, set)}
	operands, err := bindAll(p, slices.Concat(w.keyed, w.set), slices.Concat(m.From, table.Project(m.To, set)), (*column).key)
	if err != nil {
		return err
	}
	w.keys, w.values = operands[:len(w.keyed)], operands[len(w.keyed):]
	_, err = r.db.change(r.rewriting(p, w))
	return err
}

func (r *relation) moveAll(moves []table.Move, set []bool) error {
	w := rewrite{keyed: r.columns, set: table.Project(r.columns, set)}
	var cells []value.Value
	for _, m := range moves {
		cells = append(append(cells, m.From...), table.Project(m.To, set)...)
	}
	source, operands, err := r.stage("moves", slices.Concat(w.keyed, w.set), cells, (*column).key)
	if err != nil {
		return err
	}
	w.source, w.keys, w.values = source, operands[:len(w.keyed)], operands[len(w.keyed):]
	_, err = r.db.execute(r.rewriting(r.db.newParameters(), w))
	return err
}
