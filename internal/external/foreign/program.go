//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// This file holds the operations on the program's relations and tables.

// canCallBack reports whether r is a relation whose arguments C can hold.
func canCallBack(r *types.Routine) bool {
	isBeyondC := func(p *types.Var) bool {
		_, isTable := p.Type.(*types.Table)
		return p.Passing == ast.ByName || !isTable && !isOrdered(p.Type, map[*types.VariantDef]bool{})
	}
	return r.Signature.Kind == ast.Relation && len(r.TypeParams) == 0 && !slices.ContainsFunc(r.Params, isBeyondC)
}

// row reads the values for some columns, and gives what is then known of their types.
func (c *call) row(columns []types.Type, n, array word) ([]value.Value, []types.Type, bool) {
	if n != word(len(columns)) {
		c.misuse("the number of values should be %d, not %d", len(columns), int64(n))
		return nil, nil, false
	}
	values, ok := c.values(n, array)
	known := slices.Clone(columns)
	for i, v := range values {
		if !c.expect(v, columns[i]) {
			return nil, nil, false
		}
		known[i], _ = merge(v.typ, columns[i])
		if given, isTable := v.typ.(*types.Table); isTable && slices.Contains(c.newTables, given) {
			given.Columns = parts(known[i]) // the program may fill it
		}
	}
	return untyped(values), known, ok
}

func (c *call) rowList(rows [][]value.Value, columns []types.Type) word {
	return c.handle(external.RowList(rows), &types.List{Elem: row(columns)})
}

func (c *call) query(nameAddress, n, array word) word {
	name, _ := c.text(nameAddress)
	if v, ok := c.visible[name].(*types.Var); ok && (typed{typ: v.Type}).kind() == tableKind {
		return c.selectRows(c.table(nameAddress), n, array)
	}
	r, ok := c.visible[name].(*types.Routine)
	if !ok || r.Signature.Kind != ast.Relation {
		return c.misuse("there is no relation %q%s", name, suggestion(name, c.visible))
	} else if !slices.Contains(c.callbacks, r) {
		return c.misuse("%q is generic, or has a parameter that is byName or not of an ordered type", name)
	}
	columns := make([]types.Type, len(r.Params))
	for i, param := range r.Params {
		columns[i] = param.Type
	}
	if variables, _, ok := c.row(columns, n, array); ok {
		return c.rowList(c.solutions(r, variables), columns)
	}
	return 0
}

func (c *call) solutions(r *types.Routine, variables []value.Value) (rows [][]value.Value) {
	args := slices.Clone(variables)
	for i, param := range r.Params {
		if param.Passing == ast.ByReference {
			args[i] = value.Ref(&variables[i])
		}
	}
	c.library.flush()
	c.answers.Volatile, c.querying = true, true
	err := c.host.Each(c.Program.Closure(r), args, func(value.Value) bool {
		rows = append(rows, slices.Clone(variables))
		return true
	})
	c.querying = false
	if c.check(err) {
		c.check(flushOutput(c.host))
	}
	return rows
}

func (c *call) table(nameAddress word) word {
	name, _ := c.text(nameAddress)
	v, ok := c.visible[name].(*types.Var)
	if !ok || (typed{typ: v.Type}).kind() != tableKind {
		return c.misuse("there is no table %q%s", name, suggestion(name, c.visible))
	}
	if !c.Program.Global(v).Defined() {
		return c.misuse("the table %q is still undefined", name)
	}
	c.answers.Volatile = true
	return c.handle(*c.Program.Global(v), v.Type)
}

const mostColumns = 1000

func (c *call) newTable(n word) word {
	if n < 1 || n > mostColumns {
		return c.misuse("a table has from 1 to %d columns, not %d", mostColumns, int64(n))
	}
	t := &types.Table{Columns: make([]types.Type, n)}
	c.newTables = append(c.newTables, t)
	return c.handle(c.Program.Tables().New(&table.Schema{Name: "table", Columns: make([]table.Column, n)}).Value(), t)
}

// tableAndRow reads the arguments that selecting, inserting and deleting share.
func (c *call) tableAndRow(handle, n, array word) (v typed, values []value.Value, columns []types.Type, ok bool) {
	v, ok = c.value(handle, tableKind)
	if ok {
		values, columns, ok = c.row(parts(v.typ), n, array)
	}
	if ok && slices.ContainsFunc(columns, isCompound) {
		c.misuse("a column must be of an ordered type")
	}
	return v, values, columns, c.err == nil
}

func (c *call) selectRows(handle, n, array word) word {
	v, pattern, columns, ok := c.tableAndRow(handle, n, array)
	if !ok {
		return 0
	}
	var rows [][]value.Value
	c.check(table.Of(v.Value).Each(pattern, func(row table.Row) error {
		rows = append(rows, slices.Clone(row))
		return nil
	}))
	return c.rowList(rows, columns)
}

func (c *call) insertRow(handle, n, array word) word {
	v, values, columns, ok := c.tableAndRow(handle, n, array)
	if !ok {
		return 0
	}
	if t := v.typ.(*types.Table); slices.Contains(c.newTables, t) {
		t.Columns = columns
	}
	isNew, err := table.Of(v.Value).Insert(values)
	return truth(c.check(err) && isNew)
}

func (c *call) deleteRows(handle, n, array word) word {
	v, pattern, _, ok := c.tableAndRow(handle, n, array)
	if !ok {
		return 0
	}
	keyed := make([]bool, len(pattern))
	for i, column := range pattern {
		keyed[i] = column.Defined()
	}
	removed, err := table.Of(v.Value).Delete(pattern, keyed)
	c.check(err)
	return word(removed)
}
