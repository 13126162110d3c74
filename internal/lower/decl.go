package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/value"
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
	setFirst := b.setFirst(decls)
	for _, decl := range decls {
		for _, v := range b.declaredBy(decl) {
			if setFirst[v] && !b.usage.OnHeap(v) {
				b.declare(v)
			} else if !v.Global {
				b.incarnate(v, undefined(v.Span))
			}
		}
	}
	for _, decl := range decls {
		for _, v := range b.declaredBy(decl) {
			if x := b.initialValue(v); x != nil {
				b.emit(&ir.Once{Body: &ir.Store{Var: b.variable(v).at(v.Span), X: x}})
			}
		}
	}
}

func (b *builder) blockVariables(decl *ast.VarDecl) {
	for _, v := range b.declaredBy(decl) {
		x := b.initialValue(v)
		if x == nil {
			x = undefined(v.Span)
		}
		b.incarnate(v, x)
	}
}

// incarnate emits the start of a variable's life.
func (b *builder) incarnate(v *types.Var, x ir.Expr) {
	switch {
	case v.Global:
		b.emit(&ir.Store{Var: b.variable(v).at(v.Span), X: x})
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
		return b.initialiser(initialiser, typ, v.Type)
	}
	if container(v.Type) == nil {
		return nil
	}
	shape, bounds := b.shape(typ, v.Type, -1)
	return callNative(v.Span, operator.Make(shape), bounds...)
}

// initialiser gives an array literal the bounds of the written type.
func (b *builder) initialiser(e ast.Expr, typ ast.Type, t types.Type) ir.Expr {
	depth := 0
	for literal, ok := e.(*ast.ListLit); ok; literal, ok = literal.Elems[0].(*ast.ListLit) {
		if depth++; len(literal.Elems) == 0 {
			break
		}
	}
	shape, bounds := b.shape(typ, t, depth)
	if len(shape.Dimensions) == 0 {
		return b.expr(e)
	}
	return callNative(e, operator.Reshape(shape), append(bounds, b.expr(e))...)
}

// assigned translates the value of an assignment. A literal for an array that was
// declared to start at a constant other than 1 takes the declared bounds.
func (b *builder) assigned(s *ast.Assign) ir.Expr {
	if v, ok := b.info.Object(s.Target).(*types.Var); ok {
		typ, _ := written(v)
		dimensions := b.dimensions(typ)
		isConstant := func(dimension ast.Expr) bool {
			r, ok := asRange(dimension)
			return ok && b.fold(r.X).Defined() && b.fold(r.Y).Defined()
		}
		startsElsewhere := func(dimension ast.Expr) bool {
			r, _ := asRange(dimension)
			return b.fold(r.X) != value.Int(1)
		}
		allConstant := !slices.ContainsFunc(dimensions, func(dimension ast.Expr) bool { return !isConstant(dimension) })
		if allConstant && slices.ContainsFunc(dimensions, startsElsewhere) {
			return b.initialiser(s.Value, typ, v.Type)
		}
	}
	return b.expr(s.Value)
}

// container gives the way to make an empty map or array of type t, or nil.
func container(t types.Type) func() value.Value {
	switch t.(type) {
	case *types.Map:
		return func() value.Value { return value.NewMap().Value() }
	case *types.Array:
		return func() value.Value { return value.NewArray(1, 0).Value() }
	}
	return nil
}

// shape gives the dimensions that are written in typ, which stands for t, and
// the expressions for their bounds. A limit that is not negative bounds how many.
func (b *builder) shape(typ ast.Type, t types.Type, limit int) (shape operator.Shape, bounds []ir.Expr) {
	for _, dimension := range b.dimensions(typ) {
		array, ok := t.(*types.Array)
		if !ok || len(shape.Dimensions) == limit {
			break
		}
		var enumeration []*value.Constructor
		if variant, ok := array.Index.(*types.Variant); ok {
			enumeration = b.Constructors(variant.Def)
		}
		low, high := b.bounds(dimension)
		shape.Dimensions, bounds, t = append(shape.Dimensions, enumeration), append(bounds, low, high), array.Elem
	}
	shape.Element = container(t)
	return shape, bounds
}

func (b *builder) dimensions(typ ast.Type) []ast.Expr {
	switch typ := typ.(type) {
	case *ast.NamedType:
		if named, ok := b.info.Objects[typ.Name].(*types.TypeName); ok {
			return b.dimensions(named.Alias)
		}
	case *ast.ArrayType:
		if n := len(typ.Dimensions); n > 0 {
			return append(typ.Dimensions[:n:n], b.dimensions(typ.Elem)...)
		}
	}
	return nil
}

// newObject translates a class applied to values for its first fields.
func (b *builder) newObject(call *ast.Call, def *types.ClassDef) ir.Expr {
	args := b.exprs(call.Args)
	for _, field := range def.Fields[len(args):] {
		if !startsDefined(field) {
			continue
		}
		for len(args) < field.Index {
			args = append(args, undefined(call))
		}
		args = append(args, apply(call, ir.Call{Routine: b.fieldUnit(def, field).code}))
	}
	return apply(call, ir.New{Class: b.class(def)}, args...)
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
