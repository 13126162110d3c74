package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/rules/constraint"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// This file translates "constrain(B)" to calls that build the tree of B, from left to right.
// What cannot hold a hole is an ordinary expression, and its value is a leaf. What the solver
// knows nothing of becomes a routine that waits: see constraint_wait.go.
//
// Whether a part may hold a hole is decided by its type alone, and not by what a mode knows,
// so that every mode evaluates and throws alike.

func (b *builder) constrain(c call) {
	b.emit(&ir.Eval{X: ir.CallGo(c, constraint.Post(), b.formula(c.args[0]))})
}

// wakeConstraints emits what has to follow a unification that may fill holes.
func (b *builder) wakeConstraints(at ast.Node) {
	if b.usage.Constrains() {
		b.emit(&ir.Eval{X: ir.CallGo(at, constraint.Wake())})
	}
}

// formula translates a boolean part of a constraint.
func (b *builder) formula(e ast.Expr) ir.Expr {
	if !b.holdsHoles(e) {
		return ir.Required(b.expr(e))
	}
	if b.isGoal(e) {
		return b.opaque(e, holes.Anywhere)
	}
	var known ir.Expr
	switch e := ast.Unparen(e).(type) {
	case *ast.Unary:
		known = ir.CallGo(e, constraint.Not(), b.formula(e.X))
	case *ast.Conditional:
		known = b.constrainedConditional(e, b.formula)
	case *ast.Binary:
		known = b.binaryFormula(e)
	}
	if known == nil {
		return b.opaque(e, holes.Anywhere)
	}
	return known
}

// isGoal reports whether e, with or without its parentheses, calls a relation.
func (b *builder) isGoal(e ast.Expr) bool {
	paren, isParen := e.(*ast.Paren)
	return b.info.Goals[e] || isParen && b.isGoal(paren.X)
}

// binaryFormula gives nil where the solver does not know the operator for such operands.
func (b *builder) binaryFormula(e *ast.Binary) ir.Expr {
	areIntegers := b.typeOf(e.X) == types.Integer && b.typeOf(e.Y) == types.Integer
	switch {
	case e.Op == ast.And, e.Op == ast.Or:
		return b.junction(e)
	case e.Op == ast.In:
		return b.constrainedMembership(e)
	case areIntegers:
		return ir.CallGo(e, constraint.Comparison(e.Op), b.integer(e.X), b.integer(e.Y))
	case e.Op != ast.Equal && e.Op != ast.NotEqual, isNil(e.X), isNil(e.Y), b.info.ToReal[e.X], b.info.ToReal[e.Y]:
		return nil
	case e.Op == ast.NotEqual:
		return ir.CallGo(e, constraint.Not(), b.sameTerms(e))
	}
	return b.sameTerms(e)
}

func (b *builder) sameTerms(e *ast.Binary) ir.Expr {
	if b.typeOf(e.X) == types.Boolean {
		return ir.CallGo(e, constraint.Equivalence(), b.formula(e.X), b.formula(e.Y))
	}
	return ir.CallGo(e, constraint.Same(), b.opaque(e.X, holes.Anywhere), b.opaque(e.Y, holes.Anywhere))
}

// junction nests a chain of "and" or of "or" to the right, where the solver needs least time for it.
func (b *builder) junction(e *ast.Binary) ir.Expr {
	operands := usage.Operands(e, e.Op)
	if slices.ContainsFunc(operands, b.bindsNames) {
		return nil
	}
	var from func(i int) ir.Expr
	from = func(i int) ir.Expr {
		first := b.formula(operands[i])
		switch {
		case i == len(operands)-1:
			return first
		case e.Op == ast.Or:
			return b.choice(e, first, ir.Bool(e, true), from(i+1))
		}
		return b.choice(e, first, from(i+1), ir.Bool(e, false))
	}
	return from(0)
}

func (b *builder) constrainedConditional(e *ast.Conditional, branch func(ast.Expr) ir.Expr) ir.Expr {
	if b.bindsNames(e.Cond) {
		return nil
	}
	return b.choice(e, b.formula(e.Cond), branch(e.Then), branch(e.Else))
}

// bindsNames reports whether a condition declares variables, which the code that it governs may use.
func (b *builder) bindsNames(condition ast.Expr) bool {
	return slices.ContainsFunc(b.declaredInside(condition), func(v *types.Var) bool { return v.Kind == types.PatternVar }) ||
		len(b.info.RuleVars[condition]) > 0
}

// choice builds only the branch that is taken, if the condition is known already.
func (b *builder) choice(at ast.Node, condition, then, otherwise ir.Expr) ir.Expr {
	return b.do(func() ir.Expr {
		tested := b.save(condition)
		is := func(truth bool) ir.Expr { return ir.CallGo(at, constraint.Is(truth), tested) }
		unless := func(truth bool, branch ir.Expr) ir.Expr {
			return &ir.Conditional{Span: at.Extent(), Cond: is(truth), Then: tested, Else: branch}
		}
		return ir.CallGo(at, constraint.Choice(), tested, unless(false, then), unless(true, otherwise))
	})
}

func (b *builder) constrainedMembership(e *ast.Binary) ir.Expr {
	if b.typeOf(e.X) != types.Integer {
		return nil
	}
	if bounds, isRange := asRange(e.Y); isRange {
		return ir.CallGo(e, constraint.InRange(), b.integer(e.X), b.integer(bounds.X), b.integer(bounds.Y))
	}
	if !holdsIntegers(b.typeOf(e.Y)) {
		return nil
	}
	return ir.CallGo(e, constraint.InCollection(), b.integer(e.X), b.opaque(e.Y, holes.Anywhere.List()))
}

func holdsIntegers(t types.Type) bool {
	var member types.Type
	switch t := t.(type) {
	case *types.List:
		member = t.Elem
	case *types.Set:
		member = t.Elem
	case *types.Array:
		member = t.Elem
	case *types.Map:
		member = t.Key
	}
	if logic, ok := member.(*types.Logic); ok {
		member = logic.Of
	}
	return member == types.Integer
}

// integer translates a part of a constraint that is one.
func (b *builder) integer(e ast.Expr) ir.Expr {
	if !b.holdsHoles(e) {
		return ir.Required(b.expr(e))
	}
	var known ir.Expr
	switch e := ast.Unparen(e).(type) {
	case *ast.Unary:
		known = b.constrainedSum(e)
	case *ast.Binary:
		known = b.constrainedArithmetic(e)
	case *ast.Conditional:
		known = b.constrainedConditional(e, b.integer)
	case *ast.Call:
		known = b.constrainedCall(e)
	}
	if known == nil {
		return b.opaque(e, holes.Anywhere)
	}
	return known
}

func (b *builder) constrainedArithmetic(e *ast.Binary) ir.Expr {
	switch {
	case b.typeOf(e.X) != types.Integer: // an object, whose method gives an integer
		return nil
	case e.Op == ast.Plus, e.Op == ast.Minus:
		return b.constrainedSum(e)
	}
	return ir.CallGo(e, constraint.Arithmetic(e.Op), b.integer(e.X), b.integer(e.Y))
}

// constrainedSum makes one node of a whole chain of "+" and "-".
func (b *builder) constrainedSum(e ast.Expr) ir.Expr {
	if negated, ok := e.(*ast.Unary); ok {
		if b.typeOf(negated.X) != types.Integer {
			return nil
		}
		return ir.CallGo(e, constraint.Sum([]int64{-1}), b.integer(negated.X))
	}
	var signs []int64
	var terms []ast.Expr
	for first := e; first != nil; {
		sign, term := int64(1), first
		first = nil
		if sum, ok := term.(*ast.Binary); ok && (sum.Op == ast.Plus || sum.Op == ast.Minus) && b.typeOf(sum.X) == types.Integer {
			first, term = sum.X, sum.Y
			if sum.Op == ast.Minus {
				sign = -1
			}
		}
		signs, terms = append(signs, sign), append(terms, term)
	}
	slices.Reverse(signs)
	slices.Reverse(terms)
	return ir.CallGo(e, constraint.Sum(signs), b.integers(terms)...)
}

func (b *builder) integers(list []ast.Expr) []ir.Expr {
	xs := make([]ir.Expr, len(list))
	for i, e := range list {
		xs[i] = b.integer(e)
	}
	return xs
}

func (b *builder) constrainedCall(e *ast.Call) ir.Expr {
	switch name := b.builtinName(e); {
	case name == "abs", name == "min", name == "max":
		return ir.CallGo(e, constraint.Function(name), b.integers(e.Args)...)
	case name == "ord" && b.typeOf(e.Args[0]) == types.Boolean:
		return b.choice(e, b.formula(e.Args[0]), ir.Int(e, 1), ir.Int(e, 0))
	}
	return nil
}

// withNamedHoles has an argument x of the module constraints tell its holes their names, where
// an error may need those. It leaves the argument of any other callee as it is.
func (b *builder) withNamedHoles(c call, i int, x ir.Expr) ir.Expr {
	switch libraryName(b.info.Object(c.callee)) {
	case "constraints.label", "constraints.labelFirstFail", "constraints.minimise", "constraints.maximise", "constraints.domainOf":
	default:
		return x
	}
	if load.InLibrary(c.Source) {
		return x
	}
	var elements []string
	if list, ok := ast.Unparen(c.args[i]).(*ast.ListLit); ok && !hasRange(list) {
		for _, element := range list.Elems {
			elements = append(elements, quote(element))
		}
	}
	return ir.CallGo(x, constraint.Named(quote(c.args[i]), elements), x)
}
