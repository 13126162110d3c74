package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// tables holds what the tables of a Program share.
type tables struct {
	space   table.Space
	schemas map[*ast.TableDecl]*table.Schema
	stored  map[*types.Var]bool // the variables of stored tables

	columnUses map[columnUse]bool // those that have been looked into
}

// Tables gives the space of the program's tables.
func (p *Program) Tables() *table.Space { return &p.space }

// newTable gives what the variable of a table's declaration starts as.
func (b *builder) newTable(decl *ast.TableDecl) ir.Expr {
	if decl.Stored {
		return ir.CallGo(decl.Name, b.space.DeclareStored(b.schema(decl)))
	}
	return ir.CallGo(decl.Name, b.space.Declare(b.schema(decl)))
}

// ExpectStored tells the program's tables of a stored one, ahead of its use.
func (p *Program) ExpectStored(decl *ast.TableDecl) {
	if p.stored == nil {
		p.stored, p.stale = map[*types.Var]bool{}, true // a parameter may now be a stored table
	}
	p.stored[p.info.Objects[decl.Name].(*types.Var)] = true
	p.space.Expect(p.schema(decl))
}

func (p *Program) schema(decl *ast.TableDecl) *table.Schema {
	if known := p.schemas[decl]; known != nil {
		return known
	}
	if p.schemas == nil {
		p.schemas = map[*ast.TableDecl]*table.Schema{}
	}
	schema, columns := &table.Schema{Name: decl.Name.Text, Span: decl.Name.Span}, p.info.Objects[decl.Name].(*types.Var).Type.(*types.Table).Columns
	p.schemas[decl] = schema
	if decl.ForeignName != nil {
		schema.ForeignName = decl.ForeignName.Value
	}
	if decl.ForeignSchema != nil {
		schema.ForeignSchema = decl.ForeignSchema.Value
	}
	for _, group := range decl.Columns {
		for i := range max(1, len(group.Names)) {
			column := table.Column{Type: p.columnType(columns[len(schema.Columns)], nil)}
			if i < len(group.Names) {
				column.Name = group.Names[i].Text
			}
			schema.Columns = append(schema.Columns, column)
		}
	}
	return schema
}

// columnType describes an ordered type, in which args stand for type parameters.
func (p *Program) columnType(t types.Type, args map[*types.TypeParam]*table.Type) *table.Type {
	described := &table.Type{Name: t.String()}
	switch t := t.(type) {
	case types.Basic:
		kinds := map[types.Basic]table.Kind{types.Integer: table.Integer, types.Real: table.Real, types.Boolean: table.Boolean, types.String: table.String}
		described.Kind = kinds[t]
	case *types.List:
		described.Kind, described.Elem = table.List, p.columnType(t.Elem, args)
	case *types.Set:
		described.Kind, described.Elem = table.Set, p.columnType(t.Elem, args)
	case *types.Variant:
		described.Kind, described.Constructors, described.Fields = table.Variant, p.Constructors(t.Def), p.fieldTypes(t, args)
		if isEnumeration(t) {
			described.Kind = table.Enumeration
		}
	case *types.TypeParam:
		if args[t] != nil {
			return args[t]
		}
	}
	return described
}

func (p *Program) fieldTypes(t *types.Variant, outer map[*types.TypeParam]*table.Type) func(*value.Constructor) []*table.Type {
	args := map[*types.TypeParam]*table.Type{}
	for i, arg := range t.Args {
		args[t.Def.TypeParams[i]] = p.columnType(arg, outer)
	}
	known := make([][]*table.Type, len(t.Def.Constructors))
	return func(c *value.Constructor) []*table.Type {
		if known[c.Index] == nil {
			for _, field := range t.Def.Constructors[c.Index].Fields {
				known[c.Index] = append(known[c.Index], p.columnType(field.Type, args))
			}
		}
		return known[c.Index]
	}
}

func (b *builder) isTableCall(c call) bool {
	_, ok := b.info.Types[c.callee].(*types.Table)
	return ok
}

// scan emits the search of a table for the rows that fit the arguments of c.
func (b *builder) scan(c call) {
	var rows ir.Expr
	if standIn := b.standIns[c.whole]; standIn != nil {
		rows = b.variable(standIn).load(c.Span)
	} else {
		rows = b.expr(c.callee)
	}
	scan := &ir.Scan{Span: c.Span, Table: b.save(b.rowsFor(c, ir.Required(rows)))}
	b.warnOfUndefinedKeys(c)
	u := &unifier{builder: b}
	written := asWritten(c.args)
	columns := c.args
	c.args = written
	args := u.readArguments(c, func(int) ast.Passing { return ast.ByReference })
	scan.Args = byColumn(b.passToColumns(args), written, columns)
	b.emit(scan)
	for _, arg := range args {
		if arg.carrier != nil && arg.term.variable == nil { // no pattern fits an undefined column
			b.emit(&ir.Test{Cond: ir.IsDefined(arg.carrier.at(c.Span))})
		}
	}
	b.receiveAll(args, func(i int) bool { return args[i].term.variable == nil })
	u.finish()
	b.noteColumns(c)
}

// asWritten puts the arguments for a table's columns in the order of their evaluation.
func asWritten(columns []ast.Expr) []ast.Expr {
	return slices.SortedStableFunc(slices.Values(columns), func(a, b ast.Expr) int { return a.Extent().Start - b.Extent().Start })
}

// byColumn puts what has been made of each written argument in the order of the columns.
func byColumn[T any](made []T, written, columns []ast.Expr) []T {
	arranged := make([]T, len(made))
	for i, arg := range columns {
		arranged[i] = made[slices.Index(written, arg)]
	}
	return arranged
}

// tableChange emits the statement insert, delete or update.
func (b *builder) tableChange(s *ast.TableChange) {
	keyed := usage.KeyedColumns(b.info.Args(s))
	change := table.Inserter(keyed)
	switch s.Kind {
	case ast.Delete:
		change = table.Deleter(keyed)
	case ast.Update:
		change = table.Updater(keyed)
	}
	b.emit(&ir.Eval{X: ir.CallGo(s, change, b.tableAndRow(s)...)})
}

// tableAndRow translates the operands of a change of a table.
func (b *builder) tableAndRow(s *ast.TableChange) []ir.Expr {
	columns := b.info.Args(s)
	written := asWritten(columns)
	operands := []ir.Expr{ir.Required(b.expr(s.Row.Callee))}
	for _, arg := range written {
		if usage.IsBlank(arg) {
			operands = append(operands, ir.Nil(arg))
		} else {
			operands = append(operands, b.expr(arg))
		}
	}
	if slices.Equal(written, columns) {
		return operands
	}
	for i, operand := range operands {
		if _, isConstant := operand.(*ir.Const); !isConstant {
			operands[i] = b.save(operand)
		}
	}
	copy(operands[1:], byColumn(operands[1:], written, columns))
	return operands
}
