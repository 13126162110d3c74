package sqlstore

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

func (db *Database) newTranslator(rule *table.Rule) *translator {
	return &translator{parameters: db.newParameters(), db: db, rule: rule}
}

// verdict gives the error of a rule as the program should get it.
func (db *Database) verdict(err error) error {
	if !db.broken && db.ctx.Err() == nil && (errors.Is(err, table.ErrUnsuitable) || db.isBadValue(err) || db.isTooLarge(err)) {
		return table.ErrUnsuitable
	}
	return db.fault(err, "the database cannot run this rule")
}

// Solve implements table.Database.
func (db *Database) Solve(rule *table.Rule) (cells []value.Value, solutions int, err error) {
	t, found := db.newTranslator(rule), newResults(max(1, rule.Variables))
	null, _ := t.operand(value.Value{}, &table.Type{Kind: table.Integer})
	for _, branch := range rule.Branches {
		s, columns := t.translate(branch), slices.Repeat([]operand{null}, len(found.row))
		for i, x := range s.variables {
			if x.sql != "" {
				columns[i] = x
			}
		}
		rest := s.String()
		if s.order != nil && s.recent == nil {
			rest += " ORDER BY " + strings.Join(s.order, ", ")
		}
		if err = t.err; err == nil {
			err = db.tentatively(func() error { return db.fetch(found, t.parameters, columns, rest) })
		}
		if err != nil {
			return nil, 0, db.verdict(err)
		}
	}
	return found.cells[:found.count*rule.Variables], found.count, nil
}

// A firing applies the actions of a rule to its solutions.
type firing struct {
	*translator
	solutions string    // a query whose columns c0, c1 ... are the arguments of the actions
	arguments []operand // those columns, in a row s
	changes   []change
}

// A change is an action, with the value that it gives each of some columns.
type change struct {
	table.Action
	target  *relation
	columns []*column
	values  []operand
	keys    int // how many of those pick rows, in an update
}

// Fire implements table.Database.
func (db *Database) Fire(rule *table.Rule) (tallies []table.Tally, err error) {
	if rule.Branches == nil {
		return nil, nil
	}
	f := &firing{translator: db.newTranslator(rule)}
	f.translateAll()
	f.needSimpleUpdates()
	if f.err != nil {
		return nil, db.verdict(f.err)
	}
	if err := f.prepare(); err != nil {
		return nil, db.verdict(err)
	}
	c := f.changes[0]
	if len(f.changes) == 1 && !c.Deletes && !c.Clears && !c.Updates && c.misfits() == nil {
		counts, err := db.change(f.inserting(c, "("+f.solutions+")")...)
		if err != nil {
			return nil, db.verdict(err)
		}
		added := counts[len(counts)-1]
		return []table.Tally{{Table: table.Of(rule.Named[c.Table]), Added: added, Changed: added > 0}}, nil
	}
	if db.lacksScratch || slices.ContainsFunc(f.changes, func(c change) bool { return c.Clears && c.target.mayLoseKeptRows() }) {
		return nil, table.ErrUnsuitable
	}
	err = db.atomically(func() error {
		tallies, err = f.applyAll()
		return err
	})
	if err != nil {
		return nil, db.verdict(err)
	}
	return tallies, nil
}

func (f *firing) prepare() error {
	for _, c := range f.changes {
		if c.Deletes || c.Updates {
			continue
		}
		if err := c.target.openJournal(); err != nil {
			return err
		}
	}
	return f.db.expectBulk()
}

func (f *firing) translateAll() {
	var queries []string
	f.arguments = []operand{{sql: "s.c0", typ: &table.Type{Kind: table.Boolean}}} // so that there is one
	for _, branch := range f.rule.Branches {
		s := f.translate(branch)
		selected := []string{"TRUE AS c0"}
		f.changes = nil
		for _, action := range f.rule.Actions {
			c := change{Action: action, target: f.relation(action.Table)}
			for i, arg := range action.Args {
				if arg.Op == table.Anything && (action.Deletes || action.Updates) {
					continue
				}
				if arg.Op == table.Anything {
					arg = f.leftOut(c.target.columns[i])
				}
				width := len(c.target.columns)
				if i < width {
					c.keys++
				}
				column, n := c.target.columns[i%width], len(selected)
				x := s.expr(arg, column.Type)
				selected = append(selected, fmt.Sprintf("%s AS c%d", x.sql, n))
				c.columns, c.values = append(c.columns, column), append(c.values, f.argument(n, x))
			}
			f.changes = append(f.changes, c)
		}
		queries = append(queries, "SELECT "+strings.Join(selected, ", ")+" "+s.String())
	}
	f.solutions = strings.Join(queries, " UNION ALL ")
}

// leftOut gives what a new row has in a column that its action does not name.
func (f *firing) leftOut(c *column) *table.Term {
	if c.hasDefault {
		f.err = table.ErrUnsuitable
	}
	return &table.Term{Op: table.Constant}
}

// argument gives column n of the solutions, which is x in one more branch.
func (f *firing) argument(n int, x operand) operand {
	if n == len(f.arguments) {
		f.arguments = append(f.arguments, scratchColumn("s", n, x))
	}
	f.arguments[n].mayBeNull = f.arguments[n].mayBeNull || x.mayBeNull
	return f.arguments[n]
}

// applyAll keeps the solutions in a temporary table, because an action may change
// what the condition reads.
func (f *firing) applyAll() ([]table.Tally, error) {
	types := make([]*table.Type, len(f.arguments))
	for i, x := range f.arguments {
		types[i] = x.typ
	}
	solutions, err := f.db.scratch("solutions", types)
	if err != nil {
		return nil, err
	}
	if count, err := f.db.execute(f.statement("INSERT INTO %s %s", solutions, f.solutions)); count == 0 {
		return nil, err
	}
	// No action reads a table, so those on different tables may go in any order.
	var tallies []table.Tally
	for changes := f.changes; len(changes) > 0; {
		first := changes[0]
		isOther := func(c change) bool { return c.target != first.target }
		tally := table.Tally{Table: table.Of(f.rule.Named[first.Table])}
		if err := f.applyTo(&tally, slices.DeleteFunc(slices.Clone(changes), isOther), solutions); err != nil {
			return nil, err
		}
		tallies = append(tallies, tally)
		changes = slices.DeleteFunc(changes, func(c change) bool { return !isOther(c) })
	}
	return tallies, nil
}

// applyTo applies the changes of one table. If some add and some remove, the net
// effect is found by comparing the rows that they touch, before and after.
func (f *firing) applyTo(tally *table.Tally, changes []change, solutions string) (err error) {
	db, r := f.db, changes[0].target
	if changes[0].Updates {
		return f.update(tally, changes[0], solutions)
	}
	var touched []string
	adds, removes := false, false
	for _, c := range changes {
		touched = append(touched, fmt.Sprintf("SELECT %s FROM %s AS t WHERE %s", r.values(), r.sqlName, f.touches(c, solutions)))
		adds, removes = adds || !c.Deletes, removes || c.Deletes || c.Clears
	}
	var before, now string
	mayCancel := adds && removes && len(changes) > 1
	if mayCancel {
		if before, err = db.scratch("before", r.types()); err != nil {
			return err
		}
		now = strings.Join(touched, " UNION ALL ")
		if _, err := db.execute(f.statement("INSERT INTO %s %s", before, now)); err != nil {
			return err
		}
	}
	for _, c := range changes {
		if err := f.apply(tally, c, solutions); err != nil {
			return err
		}
	}
	tally.Changed = tally.Added+tally.Removed > 0
	if mayCancel && tally.Added > 0 && tally.Removed > 0 {
		const difference = "SELECT 1 FROM (SELECT * FROM %s AS x EXCEPT SELECT * FROM %s AS y) AS d"
		now = "(" + now + ")"
		tally.Changed, err = db.finds(f.parameters, fmt.Sprintf(difference+" UNION ALL "+difference, now, before, before, now))
	}
	return err
}

// touches tests whether c may add or remove row t.
func (f *firing) touches(c change, solutions string) string {
	if c.Clears || c.columns == nil {
		return "TRUE"
	}
	return f.db.among(c.columns, c.values, solutions)
}

// dooms tests whether c removes row t. A replace spares the rows that it would put back.
func (f *firing) dooms(c change, solutions string) string {
	if c.Clears {
		return f.db.unless(f.db.among(c.columns, c.values, solutions))
	}
	c.target.noteLookUps(c.columns, 1)
	return f.touches(c, solutions)
}

func (f *firing) apply(tally *table.Tally, c change, solutions string) error {
	if c.Deletes || c.Clears {
		removed, err := f.db.execute(c.target.deleting(f.parameters, f.dooms(c, solutions)))
		c.target.changed(nil)
		tally.Removed += removed
		if err != nil || c.Deletes {
			return err
		}
	}
	for _, misfit := range c.misfits() {
		if found, err := f.db.finds(f.parameters, "SELECT 1 FROM "+solutions+" AS s WHERE "+misfit); err != nil {
			return err
		} else if found {
			return table.ErrUnsuitable // the interpreter will find the value, and name it
		}
	}
	added, err := f.db.execute(f.inserting(c, solutions)...)
	tally.Added += added
	return err
}

// misfits gives tests for values that the columns would alter or refuse.
func (c change) misfits() (tests []string) {
	for i, column := range c.columns {
		x := c.values[i]
		if column.alters != nil {
			tests = append(tests, column.alters(x.sql))
		}
		if column.notNull && x.mayBeNull {
			tests = append(tests, x.sql+" IS NULL")
		}
	}
	return tests
}

// inserting gives statements of which the last inserts the rows that are new.
func (f *firing) inserting(c change, solutions string) []statement {
	r := c.target
	r.changed(c.values)
	into, from := fmt.Sprintf("INSERT INTO %s (%s)", r.sqlName, r.names()), "FROM "+solutions+" AS s"
	mayBeNull := slices.ContainsFunc(c.values, func(x operand) bool { return x.mayBeNull })
	if r.own && r.counts && f.db.uniqueIndex() && !mayBeNull && !r.footprint.hasSideEffects(table.Adds) {
		return []statement{f.statement("%s SELECT %s %s WHERE TRUE ON CONFLICT (%s) DO NOTHING", into, r.written(c.values), from, r.keys(r.columns))}
	}
	tests, aliased, values := make([]string, len(c.values)), slices.Clone(c.values), slices.Clone(c.values)
	for i, x := range c.values {
		tests[i], values[i] = r.columns[i].equals("t", x), scratchColumn("n", i+1, x)
		aliased[i].sql += fmt.Sprint(" AS c", i+1)
	}
	fresh := fmt.Sprintf("SELECT DISTINCT %s %s WHERE NOT EXISTS (SELECT 1 FROM %s AS t WHERE %s)", listed(aliased), from, r.sqlName, conjunction(tests))
	if r.scansForEachRow() {
		fresh = fmt.Sprintf("SELECT %s %s EXCEPT SELECT %s FROM %s AS t", listed(aliased), from, r.values(), r.sqlName)
	}
	if r.journalAt == 0 {
		return []statement{f.statement("%s SELECT %s FROM (%s) AS n", into, r.written(values), fresh)}
	}
	r.batch++
	batch := f.bindInteger(r.batch)
	return []statement{
		f.statement("INSERT INTO %s SELECT %s, n.* FROM (%s) AS n", r.journalName, batch, fresh),
		f.statement("%s SELECT %s FROM %s AS n WHERE n.c0 = %s", into, r.written(values), r.journalName, batch),
	}
}
