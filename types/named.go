package types

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/keyword"
	"github.com/leda-lang/leda/lexer"
)

// This file puts arguments that name their columns in the order of those, for Info.Args.
// The parser cannot tell "name: N" from a value with a width; only the callee does.

// splitNamed takes apart an argument that may name a column. It gives nil for any other.
func splitNamed(arg ast.Expr) (label *ast.Name, value ast.Expr) {
	pair, ok := arg.(*ast.Formatted)
	if !ok || pair.Decimals != nil {
		return nil, nil
	}
	switch x := pair.X.(type) {
	case *ast.Name:
		return x, pair.Width
	case *ast.StringLit:
		return &ast.Name{Span: x.Span, Text: x.Value}, pair.Width
	case *ast.BooleanLit, *ast.NilLit:
		return &ast.Name{Span: x.Extent(), Text: x.Extent().Snippet()}, pair.Width
	}
	return nil, nil
}

func namesColumn(arg ast.Expr) bool {
	label, _ := splitNamed(arg)
	return label != nil
}

// canOnlyBeNamed reports whether arg makes no sense as a value with a width.
func (c *checker) canOnlyBeNamed(arg ast.Expr) bool {
	if !namesColumn(arg) {
		return false
	}
	name, ok := arg.(*ast.Formatted).X.(*ast.Name)
	return ok && c.scope.lookup(name.Text) == nil
}

// namesArguments reports whether a call is meant to name some of its arguments.
func (c *checker) namesArguments(k call) bool {
	if is[*Table](k.op.typ) {
		return slices.ContainsFunc(k.args, namesColumn)
	}
	_, mayPrint := k.op.object.(*Builtin)
	return !mayPrint && slices.ContainsFunc(k.args, c.canOnlyBeNamed)
}

// misplacedFormatted reports "a: b" where there is neither a width nor a column.
func (c *checker) misplacedFormatted(e *ast.Formatted) {
	const rule = "only the columns of a declared table can be given by name"
	if c.canOnlyBeNamed(e) {
		c.errorf(diag.NamedArguments, e.X, rule)
	} else {
		c.errorf(diag.NotAValue, e, "only an argument of write, writeln or str can have a width").Notef("and " + rule)
	}
	c.skipFormatted(e)
}

func (c *checker) skipFormatted(e *ast.Formatted) {
	if c.canOnlyBeNamed(e) {
		c.skip(e.Width)
	} else {
		c.skip(e.X)
	}
}

// namedCall checks a call that names arguments, and gives the type of its result.
func (c *checker) namedCall(k call) Type {
	table, ok := k.op.typ.(*Table)
	if !ok {
		if k.op.typ != invalid {
			label, _ := splitNamed(k.args[slices.IndexFunc(k.args, c.canOnlyBeNamed)])
			c.errorf(diag.NamedArguments, label, "%s is not a declared table, so its arguments cannot be named", quote(k.callee)).
				Notef("give them in order, without names")
		}
		c.skipCells(k.args...)
		return invalid
	}
	written := ast.Unparen(k.whole)
	row := c.namedRow(k, written, func(arg ast.Expr, column int, r role) {
		c.passByReference(k, arg, c.expr(arg, table.Columns[column]), table.Columns[column], r, ast.Relation)
	})
	for column, arg := range row {
		if c.info.Types[arg] == nil && isBlank(arg) {
			c.unify(c.expr(arg, nil), table.Columns[column])
		}
	}
	return Boolean
}

// namedRow calls check for the value of each argument, in the order written. It then
// records the row for the node that ends with those arguments, and gives it.
func (c *checker) namedRow(k call, list ast.Node, check func(arg ast.Expr, column int, r role)) []ast.Expr {
	names := c.columnNames(k)
	if names == nil {
		c.skipCells(k.args...)
		return nil
	}
	if i := slices.IndexFunc(k.args, func(arg ast.Expr) bool { return !namesColumn(arg) }); i >= 0 {
		c.errorf(diag.NamedArguments, k.args[i], "this value needs the name of its column and a colon before it").
			Notef(`a row names all its values or none, and those after "to" always have names`).
			Notef("%s", listColumns(k, names))
		c.skipCells(k.args...)
		return nil
	}
	row := make([]ast.Expr, len(names))
	for _, arg := range k.args {
		label, value := splitNamed(arg)
		switch column := slices.Index(names, label.Text); {
		case column < 0:
			d := c.errorf(diag.UnknownName, label, "the table %s has no column %q", quote(k.callee), label.Text)
			c.suggest(d, label.Text, func() []string { return slices.Clone(names) })
			d.Notef("%s", listColumns(k, names))
			c.skipCells(value)
		case row[column] != nil:
			c.errorf(diag.NamedArguments, label, "the column %q is named twice", label.Text)
			c.skipCells(value)
		default:
			row[column] = value
			check(value, column, func() string { return fmt.Sprintf("the column %q of %s", label.Text, quote(k.callee)) })
		}
	}
	end := list.Extent()
	end.Start = end.End - len(")")
	for column := range row {
		if row[column] == nil {
			row[column] = &ast.Name{Span: end, Text: "_"}
		}
	}
	c.info.rows[list] = row
	return row
}

// tableDeclOf gives the declaration of the table that a call names, or nil.
func (c *checker) tableDeclOf(k call) (decl *ast.TableDecl) {
	if v, ok := c.info.Object(k.callee).(*Var); ok {
		decl, _ = v.Decl.(*ast.TableDecl)
	}
	return decl
}

// columnNames lists the columns of the table that is called. If they have no names
// there, it reports that and gives nil.
func (c *checker) columnNames(k call) (names []string) {
	decl := c.tableDeclOf(k)
	if decl == nil {
		c.typeErrorf(diag.NamedArguments, k.callee, "%s has type %s, whose columns have no names", quote(k.callee), k.op.typ).
			Notef("columns have names only where a table is used by the name in its declaration")
		return nil
	}
	for _, group := range decl.Columns {
		for _, name := range group.Names {
			names = append(names, name.Text)
		}
	}
	return names
}

func listColumns(k call, names []string) string {
	spelt := slices.Clone(names)
	for i, name := range names {
		if !isOneWord(name) {
			spelt[i] = "'" + strings.ReplaceAll(name, "'", "''") + "'"
		}
	}
	return fmt.Sprintf("the columns of %s are %s", quote(k.callee), strings.Join(spelt, ", "))
}

func isOneWord(text string) bool {
	tokens, _ := lexer.Definition{}.LexString("", text)
	first, _ := tokens.Next() // LEDA's lexer never fails
	return first.Value == text && (first.Type == lexer.Name || keyword.IsReserved(text))
}
