package sqlstore

import (
	"errors"
	"fmt"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// This file changes a relation by rows that the program has.

func (r *relation) HasDefault(column int) bool { return r.columns[column].hasDefault }

func (r *relation) Insert(cells []value.Value, added func(table.Row)) (int, error) {
	rows := slices.Collect(slices.Chunk(cells, len(r.columns)))
	r.batch++
	err := r.openJournal()
	if err == nil && len(rows) > 1 {
		err = r.db.expectBulk()
	}
	switch {
	case err != nil:
	case r.insertsNeedMirror(rows):
		err = r.db.atomically(func() (err error) {
			rows, err = r.insertByMirror(rows)
			return err
		})
	default:
		rows, err = r.insertRows(rows, true, func(statements []statement) ([]int, error) { return r.db.change(statements...) })
	}
	if err != nil {
		return 0, r.cannot("insert into", err)
	}
	if added != nil {
		for _, row := range rows {
			added(row)
		}
	}
	return len(rows), nil
}

func (r *relation) insertByMirror(rows []table.Row) (added []table.Row, err error) {
	known, err := r.reflection()
	whole := slices.Repeat([]bool{true}, len(r.columns))
	isUnsure := known != nil && r.departed > 0 && slices.ContainsFunc(rows, func(row table.Row) bool { return known.Pick(row, whole).Valid() })
	if isUnsure && r.renewsMirror(len(rows)) {
		known, err = r.reflection()
		isUnsure = false
	}
	if err != nil {
		return nil, err
	}
	if known == nil {
		return r.insertRows(rows, true, r.db.executeAll)
	}
	if rows = slices.DeleteFunc(rows, func(row table.Row) bool { return !known.Insert(row) && !isUnsure }); len(rows) > 0 {
		added, err = r.insertRows(rows, isUnsure, r.db.executeAll)
	}
	r.reflected = known // which a rollback will drop
	return added, err
}

// insertRows gives those of the rows that were new.
func (r *relation) insertRows(rows []table.Row, mayBeThere bool, run func([]statement) ([]int, error)) (added []table.Row, err error) {
	var statements []statement
	for _, row := range rows {
		inserts, err := r.insertingRow(row, mayBeThere)
		if err != nil {
			return nil, err
		}
		statements = append(statements, inserts...)
	}
	counts, err := run(statements)
	if err != nil {
		return nil, err
	}
	perRow := len(statements) / len(rows)
	for i, row := range rows {
		if counts[(i+1)*perRow-1] > 0 {
			added = append(added, row)
		}
	}
	return added, nil
}

// insertingRow gives statements of which the last inserts row, unless it is there.
func (r *relation) insertingRow(row table.Row, mayBeThere bool) (_ []statement, err error) {
	p, values, tests := r.db.newParameters(), make([]operand, len(row)), make([]string, len(row))
	for i, c := range r.columns {
		if values[i], err = c.operand(p, row[i]); err != nil {
			return nil, err
		}
		tests[i] = c.equals("t", values[i])
	}
	r.changed(values)
	isNew := ""
	if mayBeThere {
		isNew = fmt.Sprintf(" WHERE NOT EXISTS (SELECT 1 FROM %s AS t WHERE %s)", r.sqlName, conjunction(tests))
	}
	insert := p.statement("INSERT INTO %s (%s) SELECT %s%s", r.sqlName, r.names(), r.written(values), isNew)
	if r.journalAt == 0 {
		return []statement{insert}, nil
	}
	return []statement{p.statement("INSERT INTO %s SELECT %s, %s%s", r.journalName, p.bindInteger(r.batch), listed(values), isNew), insert}, nil
}

// written lists values, each converted for its column.
func (r *relation) written(values []operand) string {
	converted := slices.Clone(values)
	for i, c := range r.columns {
		converted[i].sql = fmt.Sprintf(c.write, values[i].sql)
	}
	return listed(converted)
}

func (r *relation) Delete(row table.Row, keyed []bool, removed func(table.Row)) (int, error) {
	p := r.db.newParameters()
	test, _, possible := r.matching(p, row, func(i int) bool { return keyed[i] })
	if !possible {
		return 0, nil
	}
	count, err := r.deleteWhere(p, test, removed)
	return count, r.cannot("delete from", err)
}

// deleteWhere removes the rows t that pass a test.
func (r *relation) deleteWhere(p *parameters, test string, removed func(table.Row)) (int, error) {
	var doomed []value.Value
	if removed != nil {
		var err error
		if doomed, err = r.fetch(p, test); err != nil || doomed == nil {
			return 0, err
		}
	}
	counts, err := r.db.change(r.deleting(p, test))
	if err != nil {
		return 0, err
	}
	if counts[0] > 0 || r.disturbsItself(table.Removes) {
		r.lost(counts[0])
	}
	for row := range slices.Chunk(doomed, len(r.columns)) {
		removed(row)
	}
	return counts[0], nil
}

func (r *relation) deleting(p *parameters, test string) statement {
	if !r.entry.isView || r.db.aliasesViews() {
		return p.statement("DELETE FROM %s AS t WHERE %s", r.sqlName, test)
	}
	row := list(r.columns, func(c *column) string { return r.sqlName + "." + c.sqlName + " AS " + c.sqlName })
	return p.statement("DELETE FROM %s WHERE EXISTS (SELECT 1 FROM (SELECT %s) AS t WHERE %s)", r.sqlName, row, test)
}

func (r *relation) DeleteOthers(cells []value.Value, removed func(table.Row)) (count int, err error) {
	db := r.db
	if db.lacksScratch {
		return 0, table.ErrUnsuitable
	}
	err = db.atomically(func() error {
		kept, values, err := r.stage("kept", r.columns, cells, (*column).operand)
		if err != nil {
			return err
		}
		isKept := db.among(r.columns, values, kept)
		return r.sparing(isKept, func() (err error) {
			count, err = r.deleteWhere(db.newParameters(), db.unless(isKept), removed)
			return err
		})
	})
	if err != nil {
		return 0, r.cannot("delete from", err)
	}
	return count, nil
}

var errKeptRowLost = errors.New("a cascade or a trigger would also take rows that replace is to keep; to change a row in place, use update")

// sparing runs a deletion, and gives an error if that has cost rows t which pass a test.
func (r *relation) sparing(test string, deletion func() error) error {
	if !r.mayLoseKeptRows() {
		return deletion()
	}
	counting := r.db.newParameters().statement("SELECT count(*) FROM %s AS t WHERE %s", r.sqlName, test)
	before, err := r.db.number(counting)
	if err == nil {
		err = deletion()
	}
	if err != nil {
		return err
	}
	after, err := r.db.number(counting)
	if err == nil && after < before {
		return errKeptRowLost
	}
	return err
}

// mayLoseKeptRows reports whether to delete a row may take others, which have more to
// them than a new insertion would restore.
func (r *relation) mayLoseKeptRows() bool {
	if r.entry.isView || !r.disturbsItself(table.Removes) {
		return false
	}
	isElsewhere := func(part string) bool { return !slices.Contains(r.footprint.reads.names, part) }
	return !r.isWhole || slices.ContainsFunc(r.footprint.indirect[table.Removes].names, isElsewhere)
}

// A binder makes an operand of a value for a column.
type binder func(c *column, p *parameters, v value.Value) (operand, error)

// bindAll makes operands of a value for each of some columns.
func bindAll(p *parameters, columns []*column, row table.Row, bind binder) (operands []operand, err error) {
	operands = make([]operand, len(columns))
	for i, c := range columns {
		if operands[i], err = bind(c, p, row[i]); err != nil {
			return nil, err
		}
	}
	return operands, nil
}

// stage puts rows of values for some of r's columns in a temporary table, and gives
// that with its columns in a row s.
func (r *relation) stage(purpose string, of []*column, cells []value.Value, bind binder) (name string, columns []operand, err error) {
	const rowsAtOnce = 1 << 10
	types := make([]*table.Type, len(of))
	for i, c := range of {
		types[i] = c.Type
		columns = append(columns, scratchColumn("s", i, operand{typ: c.Type}))
	}
	if name, err = r.db.scratch(purpose, types); err != nil {
		return "", nil, err
	}
	for batch := range slices.Chunk(cells, rowsAtOnce*len(columns)) {
		var statements []statement
		for row := range slices.Chunk(batch, len(columns)) {
			p := r.db.newParameters()
			values, err := bindAll(p, of, row, bind)
			if err != nil {
				return "", nil, err
			}
			for i, x := range values {
				columns[i].mayBeNull = columns[i].mayBeNull || x.isNull
			}
			statements = append(statements, p.statement("INSERT INTO %s SELECT %s", name, listed(values)))
		}
		if _, err := r.db.executeAll(statements); err != nil {
			return "", nil, err
		}
	}
	return name, columns, nil
}
