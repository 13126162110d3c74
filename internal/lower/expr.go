package lower

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// expr translates an expression. It emits nothing.
func (b *builder) expr(e ast.Expr) ir.Expr {
	if b.info.ToList[e] {
		return b.listed(e)
	}
	return b.asWritten(e)
}

// asWritten is expr, but leaves an array or a set as it is where a list is wanted.
func (b *builder) asWritten(e ast.Expr) ir.Expr {
	if b.info.Goals[e] && b.given[e] == nil {
		return &ir.Solve{Span: e.Extent(), Goal: b.decide(e, func() { b.governingGoal(e, e) })}
	}
	if v := b.fold(e); v.Defined() {
		return ir.NewConst(e, v)
	}
	x := b.asNeeded(e, b.preferCopy(e, b.unconverted(e)))
	if b.info.MustExist(e) && !b.surelyDefined(e) {
		x = ir.Required(x)
	}
	if b.info.ToReal[e] {
		return b.converted(e, x)
	}
	return x
}

func (b *builder) exprs(list []ast.Expr) []ir.Expr {
	xs := make([]ir.Expr, len(list))
	for i, e := range list {
		xs[i] = b.expr(e)
	}
	return xs
}

// typeOf gives the type of e after any conversion.
func (b *builder) typeOf(e ast.Expr) types.Type {
	if b.info.ToReal[e] {
		return types.Real
	}
	return b.info.Types[e]
}

func (b *builder) unconverted(e ast.Expr) ir.Expr {
	if input := b.given[e]; input != nil {
		return input
	}
	if c, args := b.info.Construction(e); c != nil {
		return b.construct(e, b.constructor(c), args)
	}
	switch e := e.(type) {
	case *ast.NilLit:
		return ir.Nil(e)
	case *ast.IntegerLit:
		return ir.NewConst(e, value.Big(e.Value))
	case *ast.Paren:
		return b.expr(e.X)
	case *ast.Name, *ast.Inherited:
		return b.named(e)
	case *ast.Select:
		if b.info.Objects[e.Name] == nil {
			return b.part(e)
		}
		return b.named(e)
	case *ast.Index:
		if b.info.Object(e) != nil {
			return b.named(e)
		}
		return b.index(e, len(e.Indexes))
	case *ast.Unary:
		return b.unary(e)
	case *ast.Binary:
		return b.binary(e)
	case *ast.Is:
		return b.do(func() ir.Expr { return b.matches(b.reusable(b.expr(e.X)), e.Pattern, false) })
	case *ast.Call:
		return b.call(b.asCall(e))
	case *ast.Formatted:
		return b.formatted(e)
	case *ast.ListLit:
		return b.listLiteral(e)
	case *ast.MapLit:
		return b.mapLiteral(e)
	case *ast.FormattedString:
		return b.builtin(call{Span: e.Span, whole: e, args: e.Parts}, "str")
	case *ast.Where:
		if entry, ok := e.Elem.(*ast.Entry); ok {
			return b.collectMap(e, entry)
		}
		return b.collect(e, e.Elem, func() { b.governingGoal(e, e.Goal) })
	case *ast.Conditional:
		return b.conditional(e, b.expr)
	case *ast.RoutineLit:
		return b.closure(e, b.info.Routines[e.Routine])
	}
	panic(fmt.Sprintf("lower: unexpected expression %T", e))
}

// named translates a variable, a field or a routine.
func (b *builder) named(e ast.Expr) ir.Expr {
	if wrapper := b.info.Wrappers[e]; wrapper != nil {
		return b.unconverted(wrapper)
	}
	switch object := b.info.Object(e).(type) {
	case *types.Routine:
		if object.Class != nil {
			return b.boundMethod(e, object)
		}
		return b.closure(e, object)
	case *types.Var:
		if object.Kind == types.Field {
			return ir.NewApply(e, ir.Field{Index: object.Index}, b.receiver(e))
		}
		v := b.variable(object)
		if v.state == ir.Wanted && v.level == holes.Anywhere && b.needed(e) == holes.Anywhere && v.name != "_" {
			panic("lower: no hole has been made for " + v.name)
		}
		return b.valueOf(v, e.Extent())
	}
	panic("lower: no value for " + e.Extent().Snippet())
}

func (b *builder) valueOf(v *variable, span ast.Span) ir.Expr {
	if v.byName {
		return ir.NewApply(span, ir.CallValue{Family: &b.family(thunkKey()).Family}, v.load(span))
	}
	return v.load(span)
}

// part translates the field of a variant.
func (b *builder) part(e *ast.Select) ir.Expr {
	part := ir.Part{Name: e.Name.Text}
	for _, c := range b.info.Types[e.X].(*types.Variant).Def.Constructors {
		place := ir.NoSlot
		for i, field := range c.Fields {
			if field.Name == part.Name {
				place = i
			}
		}
		part.Places = append(part.Places, place)
	}
	return b.partOf(e, part, e.X)
}

// tuplePart gives the operation that reads part i, counted from 0, of a tuple.
func tuplePart(i int) ir.Part { return ir.Part{Name: fmt.Sprint(i + 1), Places: []int{i}} }

// index translates e with only its first n indexes.
func (b *builder) index(e *ast.Index, n int) ir.Expr {
	if n == 0 {
		return b.expr(e.X)
	}
	span, index := e.Span, e.Indexes[n-1]
	if n < len(e.Indexes) {
		span = span.Through(index.Extent())
	}
	if p, ok := b.element(e, n); ok {
		return ir.NewApply(span, p.get, p.operands()...)
	}
	if r, ok := asRange(index); ok {
		return b.slice(span, b.index(e, n-1), b.indexed(e, n-1), r)
	}
	if _, isTuple := b.indexed(e, n-1).(*types.Variant); isTuple {
		return b.partOf(span, tuplePart(int(b.fold(index).Int())-1), e.X)
	}
	if b.indexed(e, n-1) == types.String {
		return ir.NewApply(span, ir.Character, b.index(e, n-1), b.expr(index))
	}
	return ir.CallGo(span, operator.ListItem(), b.index(e, n-1), b.expr(index))
}

func (b *builder) slice(at ast.Node, whole ir.Expr, t types.Type, bounds *ast.Binary) ir.Expr {
	args := []ir.Expr{whole}
	add := func(bound ast.Expr) bool {
		_, isOpen := bound.(*ast.OpenEnd)
		if !isOpen {
			args = append(args, b.ordinal(bound))
		}
		return !isOpen
	}
	slice := operator.Slice{HasStart: add(bounds.X), HasEnd: add(bounds.Y), OfString: t == types.String}
	return ir.CallGo(at, slice.Func(), args...)
}

func (b *builder) formatted(e *ast.Formatted) ir.Expr {
	args := []ir.Expr{b.number(e.X), b.expr(e.Width)}
	if e.Decimals != nil {
		args = append(args, b.expr(e.Decimals))
	}
	if b.needed(e.X) != holes.None || b.info.MemberHoles(e.X) != holes.None {
		return ir.CallGo(e, operator.FormatLater(), args...)
	}
	return ir.CallGo(e, operator.Format(), args...)
}

// longestConsChain bounds the depth of the tree that a list literal becomes.
const longestConsChain = 16

func hasRange(e *ast.ListLit) bool {
	for _, elem := range e.Elems {
		if _, ok := asRange(elem); ok {
			return true
		}
	}
	return false
}

func (b *builder) listLiteral(e *ast.ListLit) ir.Expr {
	if b.has(e) == holes.Anywhere && !b.surelyComplete(e) {
		return b.openList(e)
	}
	kind := collectionKind(b.info.Types[e])
	if kind == value.List && !hasRange(e) && len(e.Elems) <= longestConsChain {
		heads := b.exprs(e.Elems)
		var tail ir.Expr = ir.NewConst(e, value.EmptyList())
		if e.Tail != nil {
			tail = b.expr(e.Tail)
		}
		return consAll(e, heads, tail)
	}
	literal := operator.Literal{Kind: kind, HasTail: e.Tail != nil}
	var args []ir.Expr
	for _, elem := range e.Elems {
		r, isRange := asRange(elem)
		literal.Ranges = append(literal.Ranges, isRange)
		switch {
		case isRange:
			args = append(args, ir.Required(b.expr(r.X)), ir.Required(b.expr(r.Y)))
		default:
			args = append(args, b.expr(elem))
		}
	}
	if e.Tail != nil {
		args = append(args, ir.Required(b.expr(e.Tail)))
	}
	return ir.CallGo(e, literal.Func(), args...)
}

func consAll(at ast.Node, heads []ir.Expr, tail ir.Expr) ir.Expr {
	for i := len(heads) - 1; i >= 0; i-- {
		tail = ir.NewApply(at, ir.Cons, heads[i], tail)
	}
	return tail
}

func collectionKind(t types.Type) value.Kind {
	switch t.(type) {
	case *types.Set:
		return value.Set
	case *types.Array:
		return value.Array
	case *types.Map:
		return value.Map
	}
	return value.List
}

// collect translates "[elem where G]", where goal emits G. If goal is nil, it
// translates "all(elem)".
func (b *builder) collect(e, elem ast.Expr, goal func()) ir.Expr {
	kind := collectionKind(b.info.Types[e])
	return b.do(func() ir.Expr {
		found := b.save(ir.NewConst(e, value.EmptyList())) // newest first
		add := func(x ir.Expr) ir.Stmt { return &ir.Store{Var: found, X: ir.NewApply(e, ir.Cons, x, found)} }
		var result ir.Expr = ir.NewApply(e, ir.Reverse, found)
		switch kind {
		case value.Set:
			result = ir.CallGo(e, operator.SetOfList(), result)
		case value.Array: // whose elements, unlike a list's, may be undefined
			b.emit(&ir.Store{Var: found, X: ir.CallGo(e, operator.Literal{Kind: value.Array}.Func())})
			add, result = func(x ir.Expr) ir.Stmt { return &ir.Eval{X: ir.NewApply(e, ir.Push, found, x)} }, found
		}
		b.emit(&ir.Every{Body: b.tentatively(func() {
			if goal == nil {
				b.emit(add(b.copied(elem)))
				return
			}
			goal()
			b.emit(&ir.Once{Body: add(b.copied(elem))})
		})})
		return result
	})
}

// surelyDefined reports whether e cannot be nil.
func (b *builder) surelyDefined(e ast.Expr) bool {
	if c, _ := b.info.Construction(e); c != nil {
		return true
	}
	if b.levelOf(ast.Unparen(e)) == holes.Anywhere {
		return true
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Unary:
		return classOf(b.info.Types[e.X]) == nil
	case *ast.Binary:
		return classOf(b.info.Types[e.X]) == nil
	case *ast.ListLit, *ast.MapLit, *ast.FormattedString, *ast.Where, *ast.RoutineLit, *ast.Is:
		return true
	case *ast.Conditional:
		return b.surelyDefined(e.Then) && b.surelyDefined(e.Else)
	case *ast.Select:
		if b.info.Objects[e.Name] == nil {
			return true
		}
	case *ast.Call:
		switch callee := b.info.Object(e.Callee).(type) {
		case *types.TypeName:
			return true
		case *types.Builtin:
			return callee.Name != "pop"
		}
	}
	switch object := b.info.Object(e).(type) {
	case *types.Routine:
		return true
	case *types.Var:
		if v := b.variables[object]; v != nil && v.state == ir.Given {
			return true
		}
	}
	return b.fold(e).Defined()
}
