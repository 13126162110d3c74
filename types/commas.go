package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// Where a value is needed, "(a, b)" is a conjunction if every part could be a goal
// and the context does not call for a tuple. Otherwise it is a tuple.
//
// That may not be known until inference ends, and no expression is checked twice.
// So each part is checked as far as the two readings agree, as if inside one goal,
// and the rest waits for the first news: a part that is no goal, or the type of the
// whole. If none comes, it is a conjunction. If it is a tuple after all, the
// variables of that goal are handed to the parts.

// isCommaList reports whether e is written "(a, b, ...)".
func isCommaList(e ast.Expr) bool {
	commas, ok := ast.Unparen(e).(*ast.Binary)
	return ok && commas.Op == ast.Comma && commas != e
}

// commasIn gives the commas of a comma list, from the left.
func commasIn(e ast.Expr) []*ast.Binary {
	return leftChain(ast.Unparen(e).(*ast.Binary), func(op ast.Operator) bool { return op == ast.Comma })
}

func commaParts(e ast.Expr) []ast.Expr {
	parts, rest := make([]ast.Expr, 0, 2), ast.Unparen(e)
	for comma, ok := rest.(*ast.Binary); ok && comma.Op == ast.Comma; comma, ok = rest.(*ast.Binary) {
		parts, rest = append(parts, comma.Y), comma.X
	}
	parts = append(parts, rest)
	slices.Reverse(parts)
	return parts
}

// A commaList is an "(a, b, ...)" that may yet be either.
type commaList struct {
	whole   ast.Expr
	parts   []*commaPart
	typ     Type // of the whole
	decided bool
	guessed bool // it is a conjunction only because nothing has said otherwise
}

// A commaPart is a part that has been checked as far as it can be.
type commaPart struct {
	expr   ast.Expr
	typ    Type       // nil for a name that is neither a value nor a routine
	leaves []ast.Expr // what it consists of as a goal
	inner  *commaList // if it is one itself
	bare   *call      // if it is a name, which as a goal may be a call
	around context

	// A conditional has its two branches, and its leaves are those of its condition.
	branches []*commaPart
}

// endings gives the part itself, or for a conditional the branches that it may end in.
func (part *commaPart) endings() []*commaPart {
	if part.branches == nil {
		return []*commaPart{part}
	}
	return endingsOf(part.branches)
}

func endingsOf(parts []*commaPart) (all []*commaPart) {
	for _, part := range parts {
		all = append(all, part.endings()...)
	}
	return all
}

// commaValue checks commas whose value is needed. Without parentheses they join goals.
func (c *checker) commaValue(e ast.Expr, hint Type) Type {
	if !isCommaList(e) {
		if asTuple(hint) == nil && !slices.ContainsFunc(commaParts(e), isPlainlyData) {
			return c.test(e)
		}
		c.errorf(diag.TypeMismatch, e, "commas without parentheses join goals, and make no tuple").
			Notef("a tuple is written (a, b), also after var and before :=")
		c.skip(commaParts(e)...)
		c.abandon(hint)
		return c.record(e, invalid)
	}
	t, g := c.commaList(e, hint)
	if g != nil {
		c.postpone(func() { c.closeGoal(g) })
	}
	return t
}

// commaList is commaValue, but gives the goal that it has opened, if any, for the
// caller to close.
func (c *checker) commaList(e ast.Expr, hint Type) (Type, *goal) {
	hint = prune(hint)
	if asTuple(hint) != nil || hint != Boolean && isPlainlyData(e) {
		return c.record(e, c.tupleLit(e, hint)), nil
	}
	defer c.restore(c.context)
	var own *goal
	if c.goal == nil || mayBind(e) {
		if g := c.enterExprGoal(e); g.node == e {
			g.certain, own = true, g
		}
	}
	list := c.readCommas(e, hint)
	c.afterwards(func() { c.concludeCommas(list) })
	around := c.goal
	c.postpone(func() { c.separateParts(list, around) })
	return list.typ, own
}

// isPlainlyData reports whether the text of e shows that it is no goal.
func isPlainlyData(e ast.Expr) bool {
	if isCommaList(e) {
		return slices.ContainsFunc(commaParts(e), isPlainlyData)
	}
	if choice, ok := ast.Unparen(e).(*ast.Conditional); ok {
		return isPlainlyData(choice.Then) || isPlainlyData(choice.Else)
	}
	t := literalType(e)
	return isNumber(t) || t == String || isCollectionLit(e)
}

// mayBind reports whether e, as a goal, could give a rule variable a value.
func mayBind(e ast.Expr) bool {
	found := false
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Call, *ast.BlockGoal, *ast.OnceGoal, *ast.Unary:
			found = true
		case *ast.Binary:
			found = found || n.Op != ast.Comma && !isArithmetic(n.Op)
		}
		return !found
	})
	return found
}

func (c *checker) readCommas(e ast.Expr, hint Type) *commaList {
	list := &commaList{whole: e, typ: c.newUnknown()}
	for _, part := range commaParts(e) {
		list.parts = append(list.parts, c.readPart(part))
	}
	c.record(e, list.typ)
	if hint == Boolean || slices.ContainsFunc(endingsOf(list.parts), (*commaPart).isOnlyGoal) {
		c.asConjunction(list)
	}
	for _, part := range endingsOf(list.parts) {
		c.watchPart(list, part)
	}
	c.watchWhole(list)
	return list
}

func (c *checker) readPart(e ast.Expr) *commaPart {
	leaf := ast.Unparen(e)
	part := &commaPart{expr: e, leaves: []ast.Expr{leaf}, around: c.context}
	choice, isConditional := leaf.(*ast.Conditional)
	switch {
	case isConditional:
		part.leaves = nil
		c.readConditional(choice, &part.leaves, func(branch ast.Expr) { part.branches = append(part.branches, c.readPart(branch)) })
	case isCommaList(e):
		part.inner = c.readCommas(e, nil)
		part.typ = part.inner.typ
	case isGoalForm(leaf):
		part.typ, part.leaves = Boolean, nil
		c.connectives(e, &part.leaves)
	case isCall(leaf):
		part.typ = c.record(e, c.finishCall(c.startCall(leaf), nil))
	case isPath(leaf):
		k := c.startCall(leaf)
		part.typ, part.bare = k.calleeType(), &k
	default:
		part.typ = c.expr(e, nil)
	}
	return part
}

// isGoalForm reports whether e has a form that means more in a goal than its value.
func isGoalForm(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Cut, *ast.FailGoal, *ast.BlockGoal, *ast.OnceGoal, *ast.Is:
		return true
	case *ast.Unary:
		return e.Op == ast.Not
	case *ast.Binary:
		return isConnective(e.Op) || e.Op == ast.Equal || e.Op == ast.In
	}
	return false
}

// isPath reports whether e is a name, perhaps with selections and indexes.
func isPath(e ast.Expr) bool {
	switch e.(type) {
	case *ast.Name, *ast.Select, *ast.Inherited, *ast.Index:
		return true
	}
	return false
}

// isOnlyGoal reports whether the part has no value.
func (part *commaPart) isOnlyGoal() bool {
	switch ast.Unparen(part.expr).(type) {
	case *ast.Cut, *ast.FailGoal, *ast.BlockGoal:
		return true
	}
	if part.bare != nil {
		builtin, _ := part.bare.op.object.(*Builtin)
		return builtin != nil
	}
	return part.typ == noValue
}

// couldBeGoal reports whether the part, whose type has turned out to be t, is fit for one.
func (part *commaPart) couldBeGoal(t Type) bool {
	if part.bare != nil && isBareCallee(t) {
		return len(signatureOf(t).Params) == 0
	}
	return t == Boolean || t == Nil || t == noValue || t == invalid
}

// watchPart makes the list a tuple as soon as the part is known to be no goal.
func (c *checker) watchPart(list *commaList, part *commaPart) {
	switch t := c.known(part.typ); {
	case list.decided:
	case isUnknown(t):
		c.wait(fromCommas, func() { c.guessConjunction(list) }, func() { c.watchPart(list, part) }, t)
	case !part.couldBeGoal(t):
		c.asTuple(list)
	}
}

// watchWhole decides the list as soon as its use has given it a type.
func (c *checker) watchWhole(list *commaList) {
	switch t := prune(list.typ); {
	case list.decided:
	case isUnknown(t):
		c.wait(fromCommas, func() { c.guessConjunction(list) }, func() { c.watchWhole(list) }, t)
	case t == Boolean:
		c.asConjunction(list)
	default:
		c.asTuple(list)
	}
}

func (c *checker) asTuple(list *commaList) {
	defer c.restore(c.context)
	list.decided = true
	t := c.newTuple(list.whole, list.typ)
	for i, part := range list.parts {
		c.asValue(part, t.Args[i], partRole(i))
	}
	c.deliverCommas(list, t)
}

// asValue finishes checking a part of a tuple, which is needed as a want.
func (c *checker) asValue(part *commaPart, want Type, r role) {
	if part.branches != nil {
		c.record(part.expr, want)
		for _, branch := range part.branches {
			c.asValue(branch, want, r)
		}
		return
	}
	c.context = part.around
	if part.bare != nil {
		part.typ = c.record(part.expr, c.valueOf(part.bare.whole, part.bare.op, want))
	}
	c.flow(part.expr, part.typ, want, r)
}

func (c *checker) guessConjunction(list *commaList) {
	list.guessed = true
	c.asConjunction(list)
}

func (c *checker) asConjunction(list *commaList) {
	defer c.restore(c.context)
	list.decided = true
	for _, part := range endingsOf(list.parts) {
		c.context = part.around
		c.goal = &goal{certain: true} // the names have been looked up, so it gains no variables
		switch leaf := ast.Unparen(part.expr); {
		case part.bare != nil:
			c.bareLeaf(*part.bare)
		case isCall(leaf):
			c.requireCondition(leaf, part.typ)
		default:
			c.flow(leaf, part.typ, Boolean, c.leafRole())
		}
	}
	c.deliverCommas(list, Boolean)
}

func isCall(e ast.Expr) bool {
	_, ok := e.(*ast.Call)
	return ok
}

func (c *checker) deliverCommas(list *commaList, t Type) {
	if !c.unify(list.typ, t) {
		c.typeErrorf(diag.TypeMismatch, list.whole, "%s has type %s, but is used as %s", quote(list.whole), t, list.typ)
		c.abandon(list.typ, t)
	}
}

func (c *checker) isTupleLit(e ast.Expr) bool {
	return c.info.tuples[ast.Unparen(e)].constructor != nil
}

// concludeCommas notes the goals in a list, once every type is known.
func (c *checker) concludeCommas(list *commaList) {
	if !c.isTupleLit(list.whole) {
		c.settleGoal(list.whole, c.conjuncts(list))
		c.warnOfConjunction(list)
		return
	}
	c.concludeValues(list.parts)
}

func (c *checker) concludeValues(parts []*commaPart) {
	for _, part := range parts {
		switch {
		case part.inner != nil:
			c.concludeCommas(part.inner)
		case part.branches != nil:
			c.settleGoal(ast.Unparen(part.expr).(*ast.Conditional).Cond, part.leaves)
			c.concludeValues(part.branches)
		case part.bare == nil:
			c.settleGoal(part.expr, part.leaves)
		}
	}
}

// conjuncts records the types of the commas and parentheses in a conjunction, and
// gives its leaves.
func (c *checker) conjuncts(list *commaList) []ast.Expr {
	leaves := []ast.Expr{ast.Unparen(list.whole)}
	for _, comma := range commasIn(list.whole) {
		c.info.Types[comma] = Boolean
	}
	return append(leaves, c.leavesOf(list.parts)...)
}

func (c *checker) leavesOf(parts []*commaPart) (leaves []ast.Expr) {
	for _, part := range parts {
		if part.branches != nil {
			c.record(part.expr, Boolean)
		}
		for paren, ok := part.expr.(*ast.Paren); ok; paren, ok = paren.X.(*ast.Paren) {
			c.info.Types[paren] = Boolean
		}
		if part.inner != nil {
			leaves = append(leaves, c.conjuncts(part.inner)...)
		} else {
			leaves = append(leaves, part.leaves...)
			leaves = append(leaves, c.leavesOf(part.branches)...)
		}
	}
	return leaves
}
