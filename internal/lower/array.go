package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// The bounds of an array are no part of its type. This file finds them in the type
// as it was written, for new arrays and for literals.

// reshaped gives an array literal the bounds of the written type, also in a branch of
// a conditional.
func (b *builder) reshaped(e ast.Expr, typ ast.Type, t types.Type, reshape func(operator.Shape) *native.Func) ir.Expr {
	if choice := conditionalArray(e, t); choice != nil {
		return b.conditional(choice, func(branch ast.Expr) ir.Expr { return b.reshaped(branch, typ, t, reshape) })
	}
	depth := 0
	for literal, ok := e.(*ast.ListLit); ok; literal, ok = literal.Elems[0].(*ast.ListLit) {
		depth++
		if len(literal.Elems) == 0 {
			break
		}
	}
	shape, bounds := b.shape(typ, t, depth)
	if len(shape.Dimensions) == 0 {
		return b.expr(e)
	}
	return ir.CallGo(e, reshape(shape), append(bounds, b.expr(e))...)
}

// conditionalArray gives e if it is a conditional and t is an array type, or else nil.
func conditionalArray(e ast.Expr, t types.Type) *ast.Conditional {
	if _, isArray := t.(*types.Array); !isArray {
		return nil
	}
	choice, _ := ast.Unparen(e).(*ast.Conditional)
	return choice
}

// assigned translates the value of an assignment. A literal for an array that was
// declared to start at a constant other than 1 takes the declared bounds.
func (b *builder) assigned(s *ast.Assign) ir.Expr {
	v, isVariable := b.info.Object(s.Target).(*types.Var)
	if _, isLiteral := s.Value.(*ast.ListLit); !isVariable || !isLiteral && conditionalArray(s.Value, v.Type) == nil {
		return b.expr(s.Value)
	}
	typ, _ := written(v)
	dimensions := b.dimensions(typ)
	mayVary := func(dimension ast.Expr) bool {
		r, ok := asRange(dimension)
		return !ok || !b.isFixed(r.X) || !b.isFixed(r.Y)
	}
	if slices.ContainsFunc(dimensions, mayVary) {
		return b.expr(s.Value)
	}
	reshape := operator.ReshapeUnlessFromOne
	for _, dimension := range dimensions {
		r, _ := asRange(dimension)
		if low := b.fold(r.X); low.Defined() && low != value.Int(1) {
			reshape = operator.Reshape
		}
	}
	return b.reshaped(s.Value, typ, v.Type, reshape)
}

// isFixed reports whether a bound has the same value in any code and at any time.
func (b *builder) isFixed(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Unary:
		return b.info.Types[e.X] == types.Integer && b.isFixed(e.X)
	case *ast.Binary:
		return b.info.Types[e.X] == types.Integer && b.isFixed(e.X) && b.isFixed(e.Y)
	}
	v, isVariable := b.info.Object(e).(*types.Var)
	return isVariable && v.Kind == types.Constant && v.Global || b.fold(e).Defined()
}

// container gives the way to make an empty map, array or hole of type t, or nil.
func container(t types.Type) func(native.Host) value.Value {
	switch t.(type) {
	case *types.Map:
		return func(native.Host) value.Value { return value.NewMap().Value() }
	case *types.Array:
		return func(native.Host) value.Value { return value.NewArray(1, 0).Value() }
	case *types.Logic:
		return func(host native.Host) value.Value { return host.Terms().NewHole() }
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

// dimensions lists those that are written in typ and in the types that it names.
func (b *builder) dimensions(typ ast.Type) []ast.Expr { return b.dimensionsWith(typ, nil) }

// dimensionsWith takes the dimensions of the arguments of a generic type name.
func (b *builder) dimensionsWith(typ ast.Type, args map[types.Type][]ast.Expr) []ast.Expr {
	switch typ := typ.(type) {
	case *ast.NamedType:
		if param, ok := b.info.Denoted[typ].(*types.TypeParam); ok && len(typ.Args) == 0 {
			return args[param]
		}
		named, isNamed := b.info.Objects[typ.Name].(*types.TypeName)
		if !isNamed || named.Alias == nil {
			return nil
		}
		inner := map[types.Type][]ast.Expr{}
		for i, arg := range typ.Args {
			inner[named.TypeParams[i]] = b.dimensionsWith(arg, args)
		}
		return b.dimensionsWith(named.Alias, inner)
	case *ast.ArrayType:
		if len(typ.Dimensions) > 0 {
			return slices.Concat(typ.Dimensions, b.dimensionsWith(typ.Elem, args))
		}
	}
	return nil
}
