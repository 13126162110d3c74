package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/types"
)

// declaredBy gives the variables, the constant or the table that decl declares.
func (b *builder) declaredBy(decl ast.Decl) []*types.Var {
	var names []*ast.Name
	switch decl := decl.(type) {
	case *ast.ConstDecl:
		names = []*ast.Name{decl.Name}
	case *ast.VarDecl:
		names = decl.Names
	case *ast.TableDecl:
		names = []*ast.Name{decl.Name}
	}
	vars := make([]*types.Var, len(names))
	for i, name := range names {
		vars[i] = b.info.Objects[name].(*types.Var)
	}
	return vars
}

// declarations emits the declarations of a routine or a file. All the variables
// exist before any initialiser runs, because that may call a later routine.
func (b *builder) declarations(decls []ast.Decl) {
	b.identifyOpenRelations(decls)
	setFirst := b.setFirst(decls)
	for _, decl := range decls {
		for _, v := range b.declaredBy(decl) {
			if setFirst[v] && !b.usage.OnHeap(v) {
				b.declare(v)
			} else if !v.Global {
				b.incarnate(v, ir.Nil(v.Span))
			}
		}
	}
	for _, decl := range decls {
		b.initialise(decl)
	}
}

func (b *builder) initialise(decl ast.Decl) {
	if decl, ok := decl.(*ast.VarDecl); ok && decl.Tuple != nil {
		b.emit(&ir.Once{Body: b.block(func() { b.varTuple(decl, b.setInitially) })})
		return
	}
	for _, v := range b.declaredBy(decl) {
		if x := b.initialValue(v); x != nil {
			b.emit(&ir.Once{Body: b.block(func() { b.setInitially(v, x) })})
		}
	}
}

// setInitially emits the store of a declared variable's first value. A global one outlasts
// any failure, and so must its holes.
func (b *builder) setInitially(v *types.Var, x ir.Expr) {
	b.emit(&ir.Store{Var: b.variable(v).at(v.Span), X: x})
	if v.Global && types.LevelOf(v.Type) != holes.None && !b.KeepsHoles() {
		b.emit(&ir.Eval{X: ir.CallGo(v.Span, operator.PinTerms())})
	}
}

func (b *builder) blockVariables(decl *ast.VarDecl) {
	if decl.Tuple != nil {
		b.varTuple(decl, b.incarnate)
		return
	}
	for _, v := range b.declaredBy(decl) {
		x := b.initialValue(v)
		if x == nil {
			x = ir.Nil(v.Span)
		}
		b.incarnate(v, x)
	}
}

// incarnate emits the start of a variable's life.
func (b *builder) incarnate(v *types.Var, x ir.Expr) {
	switch {
	case v.Global:
		b.setInitially(v, x)
	case b.usage.OnHeap(v):
		b.moveToHeap(b.declare(v), x)
	default:
		b.emit(&ir.Store{Var: b.declare(v).at(v.Span), X: x})
	}
}

// written gives the type and the initialiser that v was declared with.
func written(v *types.Var) (ast.Type, ast.Expr) {
	switch decl := v.Decl.(type) {
	case *ast.ConstDecl:
		return decl.Type, decl.Value
	case *ast.VarDecl:
		return decl.Type, decl.Value
	}
	return nil, nil
}

// startsDefined reports whether initialValue gives anything for v.
func startsDefined(v *types.Var) bool {
	_, initialiser := written(v)
	_, isTable := v.Decl.(*ast.TableDecl)
	return initialiser != nil || isTable || container(v.Type) != nil
}

// initialValue gives what a variable or field starts as, or nil for undefined.
func (b *builder) initialValue(v *types.Var) ir.Expr {
	if decl, ok := v.Decl.(*ast.TableDecl); ok {
		return b.newTable(decl)
	}
	typ, initialiser := written(v)
	if initialiser != nil {
		return b.reshaped(initialiser, typ, v.Type, operator.Reshape)
	}
	if container(v.Type) == nil {
		return nil
	}
	shape, bounds := b.shape(typ, v.Type, -1)
	return ir.CallGo(v.Span, operator.Make(shape), bounds...)
}

// newObject translates a class applied to values for its first fields.
func (b *builder) newObject(call *ast.Call, def *types.ClassDef) ir.Expr {
	args := b.exprs(call.Args)
	for _, field := range def.Fields[len(args):] {
		if !startsDefined(field) {
			continue
		}
		for len(args) < field.Index {
			args = append(args, ir.Nil(call))
		}
		args = append(args, ir.NewApply(call, ir.Call{Routine: b.fieldUnit(def, field).code}))
	}
	return ir.NewApply(call, ir.New{Class: b.class(def)}, args...)
}

// fieldUnit gives the routine that makes the initial value of a field.
func (p *Program) fieldUnit(def *types.ClassDef, field *types.Var) *unit {
	if p.fieldUnits[field] == nil {
		p.fieldUnits[field] = p.newUnit(def.Name, func(b *builder) {
			b.underImports(p.usage.ModuleAt(field.Span), func() {
				b.emit(&ir.Once{Body: &ir.Return{X: b.initialValue(field)}})
			})
		})
	}
	return p.fieldUnits[field]
}
