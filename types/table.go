package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

func (c *checker) tableDecl(decl *ast.TableDecl) {
	table := &Table{}
	columns := map[string]Object{}
	for _, group := range decl.Columns {
		t := c.validType(group.Type)
		c.checkColumn(group.Type, t)
		for _, name := range c.plainNames(group, "a column") {
			if name != nil && name.Text == "" {
				c.errorf(diag.TableColumns, name, "the name of a column cannot be empty")
			} else if name != nil {
				c.addUnique(columns, name, &Var{Declaration: declaration(name, ""), Kind: Field, Type: t, Index: len(table.Columns)})
			} else if decl.Stored {
				c.errorf(diag.TableColumns, group, "each column of a stored table needs a name")
			}
			table.Columns = append(table.Columns, t)
		}
		if decl.Stored && anyPart(t, isTypeParam) {
			c.errorf(diag.CannotBeGeneric, group.Type, "the columns of a stored table cannot depend on a type parameter")
		}
	}
	if len(table.Columns) == 0 {
		c.errorf(diag.TableColumns, decl.Name, "a table needs at least one column")
	}
	c.foreignName(decl, decl.ForeignName)
	c.foreignName(decl, decl.ForeignSchema)
	c.declareVar(decl.Name, Variable, table, decl, decl.Doc)
}

// foreignName checks what follows "name" or "in" in a declaration, unless it is nil.
func (c *checker) foreignName(decl *ast.TableDecl, name *ast.StringLit) {
	switch {
	case name == nil:
	case !decl.Stored:
		c.errorf(diag.BadModifier, name, "%q is in memory, so it has no name or schema in a database", decl.Name.Text).
			Notef(`to keep it in a database, declare it as a "stored table"`)
	case name.Value == "":
		c.errorf(diag.BadModifier, name, "a name in a database cannot be empty")
	}
}

// tableChange checks insert, delete, replace or update.
func (c *checker) tableChange(s *ast.TableChange) {
	c.infer(func() {
		k := c.startCall(s.Row)
		table, ok := k.op.typ.(*Table)
		if k.op.object != nil {
			c.errorf(diag.TypeMismatch, k.callee, "%q needs a table, but %s is %s", s.Kind, quote(k.callee), describe(k.op.object))
		} else if !ok {
			c.typeErrorf(diag.TypeMismatch, k.callee, "%q needs a table, but %s has type %s", s.Kind, quote(k.callee), k.op.typ)
		}
		switch picks := s.Kind == ast.Delete || s.Kind == ast.Update; {
		case !ok:
			c.skipCells(k.args...)
		case c.namesArguments(k):
			c.namedRow(k, s.Row, func(arg ast.Expr, column int, r role) { c.cell(s, arg, table.Columns[column], r, picks) })
		case c.countArgs(k, table, len(table.Columns)):
			for i, arg := range k.args {
				c.cell(s, arg, table.Columns[i], k.parameterRole(i), picks)
			}
		default:
			c.skipCells(k.args...)
		}
		if s.Kind == ast.Update {
			c.newValues(s, k)
		}
	})
}

// newValues checks what follows "to" in an update, whose row is k.
func (c *checker) newValues(s *ast.TableChange, k call) {
	table, ok := k.op.typ.(*Table)
	isReported := !ok || c.namesArguments(k) && c.tableDeclOf(k) == nil
	if isReported {
		c.skipCells(s.To.Args...)
		return
	}
	k.args = s.To.Args
	row := c.namedRow(k, s, func(arg ast.Expr, column int, r role) { c.cell(s, arg, table.Columns[column], r, false) })
	c.info.rows[s] = slices.Concat(c.info.Args(s.Row), row)
}

// cell checks what a change gives for a column, either to pick rows by or to store.
func (c *checker) cell(s *ast.TableChange, arg ast.Expr, column Type, r role, picks bool) {
	if !isBlank(arg) {
		c.value(arg, column, r)
	} else if !picks {
		c.errorf(diag.TableColumns, arg, "%q needs a value for each column", s.Kind).Notef("nil leaves a column undefined")
	}
}

// skipCells is skip for the arguments of a table, which may be named or "_".
func (c *checker) skipCells(args ...ast.Expr) {
	for _, arg := range args {
		if label, value := splitNamed(arg); label != nil {
			arg = value
		}
		if !isBlank(arg) {
			c.skip(arg)
		}
	}
}
