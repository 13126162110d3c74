package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// This file translates expressions and patterns of logic types, which only look at
// holes. Unification, which fills them, is in logic_unify.go and logic_call.go.

// has gives the level of the value of e, as far as it is known at this point.
func (b *builder) has(e ast.Expr) holes.Level {
	if b.info.ToList[e] {
		return b.info.MemberHoles(e).List()
	}
	has := b.levelOf(e)
	if v, ok := b.info.Object(e).(*types.Var); ok && has != holes.None && b.variables[v] != nil && !isParen(e) {
		return b.variables[v].holds()
	}
	return has
}

// levelOf gives the level that the checker has found for e, whatever a mode knows.
func (p *Program) levelOf(e ast.Expr) holes.Level {
	has, _ := p.info.Holes(e)
	return has
}

func isParen(e ast.Expr) bool {
	_, ok := e.(*ast.Paren)
	return ok
}

// needed gives the level that the place of e needs.
func (p *Program) needed(e ast.Expr) holes.Level {
	_, needs := p.info.Holes(e)
	return needs
}

// asNeeded converts x, which is the value of e, for its place. An undefined value
// becomes a new hole where the place takes one.
func (b *builder) asNeeded(e ast.Expr, x ir.Expr) ir.Expr {
	switch has, needs := b.has(e), b.needed(e); {
	case has == needs, b.info.ToList[e]:
		return x
	case needs == holes.Anywhere && isNil(e):
		return ir.NewApply(e, ir.NewHole)
	case needs == holes.Anywhere && !b.surelyDefined(e):
		return ir.NewApply(e, ir.Convert{From: has, To: needs}, x)
	default:
		return convertLevel(x, has, needs)
	}
}

// convertLevel takes a defined value from one level to another.
func convertLevel(x ir.Expr, from, to holes.Level) ir.Expr {
	if from == to || from == holes.None {
		return x
	}
	return ir.NewApply(x, ir.Convert{From: from, To: to}, x)
}

// withoutNewHole is expr for a place where an undefined value is an error, though a hole
// would not be.
func (b *builder) withoutNewHole(e ast.Expr) ir.Expr {
	x := b.expr(e)
	if apply, ok := x.(*ir.Apply); ok && b.has(ast.Unparen(e)) != holes.Anywhere {
		if convert, ok := apply.Op.(ir.Convert); ok && convert.To == holes.Anywhere {
			return convertLevel(ir.Required(apply.Args[0]), convert.From, convert.To)
		}
	}
	return x
}

// surelyComplete reports whether e gives an ordinary value, and so no hole.
func (b *builder) surelyComplete(e ast.Expr) bool {
	if b.info.ToList[e] {
		return b.has(e) == holes.None
	}
	e = ast.Unparen(e)
	parts, isPattern := b.patternParts(e)
	for _, part := range parts {
		isPattern = isPattern && b.surelyComplete(part)
	}
	return isPattern || b.fold(e).Defined() || b.has(e) == holes.None && b.surelyDefined(e)
}

// construct translates a constructor with its arguments.
func (b *builder) construct(e ast.Expr, c *value.Constructor, args []ast.Expr) ir.Expr {
	if b.has(e) == holes.Anywhere && !b.surelyComplete(e) {
		return ir.NewApply(e, ir.Compose{Constructor: c}, b.exprs(args)...)
	}
	return ir.NewApply(e, ir.Construct{Constructor: c}, b.exprs(args)...)
}

// partOf translates the reading of a part of the variant or tuple x.
func (b *builder) partOf(at ast.Node, part ir.Part, x ast.Expr) ir.Expr {
	if b.needed(x) != holes.None {
		return ir.CallGo(at, operator.FieldOfTerm(quote(x), part.Name, part.Places), b.expr(x))
	}
	return ir.NewApply(at, part, b.expr(x))
}

// openList translates a list literal, without ranges, that may have holes anywhere.
func (b *builder) openList(e *ast.ListLit) ir.Expr {
	heads := b.exprs(e.Elems)
	var list ir.Expr = ir.NewConst(e, value.EmptyList())
	if e.Tail != nil {
		list = b.expr(e.Tail)
	}
	if len(heads) > longestConsChain {
		return ir.CallGo(e, operator.OpenList(), append(heads, list)...)
	}
	for i := len(heads) - 1; i >= 0; i-- {
		list = ir.NewApply(e, ir.Compose{Constructor: value.ListCell()}, heads[i], list)
	}
	return list
}

// copied translates the elem of "[elem where G]", whose holes failure is about to empty.
func (b *builder) copied(elem ast.Expr) ir.Expr {
	if level := b.needed(elem); level != holes.None {
		return ir.CallGo(elem, operator.Renamed(level), b.expr(elem))
	}
	return b.expr(elem)
}

// isDefined gives the test whether x has a value. A hole has none.
func isDefined(at ast.Node, x ir.Expr, level holes.Level) ir.Expr {
	if level == holes.Anywhere {
		return ir.CallGo(at, operator.IsFilled(), x)
	}
	return ir.NewApply(at, ir.Defined, x)
}

// identical gives the test whether two terms are the same as they stand.
func (b *builder) identical(at ast.Node, x, y ir.Expr, byMethod bool) ir.Expr {
	return ir.CallGo(at, operator.IdenticalTerms(byMethod && b.anyClassHasEquals()), x, y)
}

// termComparison translates "=", "<>" or "==" as a test, where a side may have holes.
func (b *builder) termComparison(e *ast.Binary) ir.Expr {
	side := func(x ast.Expr) ir.Expr {
		if b.info.ToReal[x] {
			return b.number(x)
		}
		return b.compared(x)
	}
	test := b.identical(e, side(e.X), side(e.Y), e.Op != ast.Identical || classOf(b.typeOf(e.X)) == nil)
	if e.Op == ast.NotEqual {
		return ir.Negate(test)
	}
	return test
}

// testsTerms reports whether the test "x in c" may meet holes, in x or in the members.
func (b *builder) testsTerms(e *ast.Binary) bool {
	_, isRange := asRange(e.Y)
	switch b.typeOf(e.Y).(type) {
	case *types.List, *types.Array:
		return !isRange && (b.needed(e.X) != holes.None || b.info.MemberHoles(e.Y) != holes.None)
	}
	return false
}

// termMember translates such a test.
func (b *builder) termMember(e *ast.Binary) ir.Expr {
	return ir.CallGo(e, operator.MemberTerm(b.info.MemberHoles(e.Y), b.anyClassHasEquals()), b.compared(e.X), b.expr(e.Y))
}

// compared translates an operand of such a test to a term. It must be defined.
func (b *builder) compared(e ast.Expr) ir.Expr {
	x := b.withoutNewHole(e)
	if b.needed(e) != holes.Anywhere {
		x = ir.Required(x)
	}
	return convertLevel(x, b.needed(e), holes.Anywhere)
}

// matchesTerm is matches for an x that may be a hole or hold some. It fills none.
func (b *builder) matchesTerm(x ir.Expr, pattern ast.Expr) ir.Expr {
	pattern = ast.Unparen(pattern)
	parts, isStructure := b.patternParts(pattern)
	list, isList := pattern.(*ast.ListLit)
	switch {
	case isNil(pattern):
		return ir.Negate(isDefined(pattern, x, holes.Anywhere))
	case isList:
		return b.matchesOpenList(x, list)
	case isStructure:
		conditions := []ir.Expr{ir.CallGo(pattern, operator.MadeBy(b.keyOf(pattern).Constructor()), x)}
		for i, part := range parts {
			conditions = append(conditions, b.matchesPartOf(x, i, part))
		}
		return ir.And(pattern, conditions...)
	case b.isOfOrdinaryKind(pattern):
		return ir.And(pattern, isDefined(pattern, x, holes.Anywhere), b.do(func() ir.Expr {
			return b.matchesValue(b.save(convertLevel(x, holes.Anywhere, holes.None)), pattern)
		}))
	}
	return b.identical(pattern, x, b.number(pattern), true)
}

// isOfOrdinaryKind reports whether a pattern is a range or a class, which match values
// that have no parts.
func (b *builder) isOfOrdinaryKind(pattern ast.Expr) bool {
	_, isRange := asRange(pattern)
	_, isClass := b.info.Object(b.asCall(pattern).callee).(*types.TypeName)
	return isRange || isClass
}

func (b *builder) matchesPartOf(x ir.Expr, i int, pattern ast.Expr) ir.Expr {
	return b.do(func() ir.Expr {
		return b.matches(b.save(ir.CallGo(pattern, operator.PartOfTerm(i), x)), pattern, false)
	})
}

func (b *builder) matchesOpenList(x ir.Expr, list *ast.ListLit) ir.Expr {
	var conditions []ir.Expr
	for _, elem := range list.Elems {
		rest := b.temporary(list.Span)
		takeRest := &ir.Store{Var: rest, X: ir.CallGo(list, operator.PartOfTerm(1), x)}
		isCell := ir.CallGo(list, operator.MadeBy(value.ListCell()), x)
		conditions = append(conditions, isCell, ir.After(takeRest, b.matchesPartOf(x, 0, elem)))
		x = rest
	}
	if list.Tail != nil {
		return ir.And(list, append(conditions, b.matches(x, list.Tail, false))...)
	}
	return ir.And(list, append(conditions, b.identical(list, x, ir.NewConst(list, value.EmptyList()), false))...)
}

// KeepsHoles reports whether every hole must be real, and go on the trail: the program
// may store one where it outlasts a failure, or is to run without short cuts.
func (p *Program) KeepsHoles() bool { return p.options.General || p.usage.KeepsHoles() }
