package vet

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// expr walks an expression, whose value has a role where it stands.
func (x *indexer) expr(expr ast.Expr, r role) {
	if !x.inGoal && x.Info.Goals[expr] {
		x.goal(expr, expr)
		return
	}
	switch e := expr.(type) {
	case *ast.Name:
		x.note(access{role: r, name: e})
	case *ast.Paren:
		x.expr(e.X, r)
	case *ast.Unary:
		x.isNegated = x.isNegated != (e.Op == ast.Not)
		x.expr(e.X, needed)
		x.isNegated = x.isNegated != (e.Op == ast.Not)
	case *ast.Binary:
		x.binary(e)
	case *ast.Is:
		x.expr(e.X, tested)
		x.expr(e.Pattern, passed)
	case *ast.Select:
		x.expr(e.X, needed)
		x.expr(e.Name, r)
	case *ast.Index:
		x.element(e, r)
	case *ast.Call:
		x.callExpr(e)
	case *ast.Conditional:
		x.expr(e.Cond, needed)
		x.maybe(e.Then)
		x.maybe(e.Else)
	case *ast.Where:
		x.within(loop, func() {
			x.goal(e, e.Goal)
			x.maybe(e.Elem)
		})
	case *ast.BlockGoal:
		x.blockGoal(e)
	case *ast.ListLit:
		x.listLit(e)
	case *ast.FormattedString:
		x.print(e.Parts)
	case *ast.Formatted:
		x.expr(e.X, r)
		x.node(e.Width)
		x.node(e.Decimals)
	default:
		eachChild(e, x.node)
	}
}

func (x *indexer) note(a access) {
	switch object := x.Info.Objects[a.name].(type) {
	case *types.Routine:
		x.mentions[object] = append(x.mentions[object], x.point)
	case *types.Var:
		if object.Kind != types.RuleVar {
			x.noteVariable(object, a)
		}
	}
}

func (x *indexer) noteVariable(v *types.Var, a access) {
	a.point = x.point
	x.tick++
	if x.inGoal && a.role <= tested && !x.startsDefined(v) {
		a.role = lent
	}
	if v == x.updated && a.role != lent {
		x.isUpdate = x.isUpdate || a.role == needed
		a.isUpdate = a.role == needed || a.role == assigned && x.isUpdate
	}
	h := x.history(v)
	h.add(a, x.routine != v.Owner)
	if a.sets() && (a.value == nil || !x.makesNew(a.value)) {
		h.borrowings++
	}
}

// startsDefined reports whether the declaration of v is sure to give it a value, which no goal can then bind.
func (u Unit) startsDefined(v *types.Var) bool {
	decl, ok := v.Decl.(*ast.VarDecl)
	if !ok || v.Kind != types.Variable || types.LevelOf(v.Type) != holes.None {
		return false
	}
	switch decl.Value.(type) {
	case nil:
		return isContainer(v.Type)
	case *ast.IntegerLit, *ast.RealLit, *ast.StringLit, *ast.BooleanLit, *ast.ListLit:
		return true
	}
	return u.makesNew(decl.Value)
}

// goal walks e, which may be nil. A search may run any part of it, any number of times.
func (x *indexer) goal(owner ast.Node, e ast.Expr) {
	if e == nil {
		return
	}
	x.goals = append(x.goals, goal{owner, e})
	x.asGoal(func() {
		x.within(loop, func() { x.maybe(e) })
	})
}

// asGoal walks code in which any variable that is read may also be bound.
func (x *indexer) asGoal(walk func()) {
	outer := x.inGoal
	x.inGoal = true
	walk()
	x.inGoal = outer
}

func (x *indexer) blockGoal(e *ast.BlockGoal) {
	outer := x.inGoal
	x.inGoal = false
	x.node(e.Block)
	x.inGoal = outer
}

func (x *indexer) binary(e *ast.Binary) {
	if e.Op == ast.Equal || e.Op == ast.NotEqual || e.Op == ast.In {
		x.equations = append(x.equations, equation{e, x.inGoal, x.isNegated})
	}
	switch {
	case e.Op == ast.And, e.Op == ast.Or:
		x.expr(e.X, needed)
		x.within(branch, func() { x.expr(e.Y, needed) })
		x.connectives = append(x.connectives, e)
	case e.Op == ast.In:
		x.expr(e.X, needed)
		x.collection(e.Y)
	case isNilTest(e):
		x.expr(e.X, tested)
		x.expr(e.Y, tested)
	case e.Op == ast.Comma, e.Op == ast.Identical:
		eachChild(e, x.node)
	default:
		x.expr(e.X, needed)
		x.expr(e.Y, needed)
	}
}

// collection walks what is run through or looked in.
func (x *indexer) collection(e ast.Expr) {
	if isRange(e) {
		x.ranges = append(x.ranges, ast.Unparen(e).(*ast.Binary))
	}
	x.expr(e, needed)
}

func (x *indexer) listLit(e *ast.ListLit) {
	for _, elem := range e.Elems {
		if isRange(elem) {
			x.collection(elem)
		} else {
			x.expr(elem, passed)
		}
	}
	if e.Tail != nil {
		x.expr(e.Tail, needed)
	}
}

func (x *indexer) element(e *ast.Index, r role) {
	if v := x.variable(e.X); v != nil && (r == filled || r == assigned && len(e.Indexes) > 1) {
		x.history(v).hasChangedRows = true
	}
	switch r {
	case filled, assigned:
		x.expr(e.X, filled)
	case altered, lent:
		x.expr(e.X, altered)
	default:
		x.expr(e.X, needed)
	}
	for _, index := range e.Indexes {
		x.expr(index, needed)
	}
}

func (x *indexer) print(args []ast.Expr) {
	for _, arg := range args {
		x.printed = append(x.printed, arg)
		x.expr(arg, needed)
	}
}

func (x *indexer) callExpr(e *ast.Call) {
	builtin := x.builtinCalled(e)
	if builtin == "write" || builtin == "writeln" || builtin == "str" {
		x.print(e.Args)
		return
	}
	if r := x.routineCalled(e); r != nil && x.InLibrary(r.Span.Source) {
		x.libraryCalls = append(x.libraryCalls, e)
	}
	if builtin == "" { // a routine may do more with a value than to work out the next
		defer func(outer *types.Var) { x.updated = outer }(x.updated)
		x.updated = nil
	}
	callee, args := x.call(e)
	for i, arg := range args {
		switch passing := x.passing(callee, i); {
		case builtin != "":
			x.expr(arg, builtinRole(builtin, i))
		case passing == ast.ByName:
			x.asGoal(func() { x.expr(arg, passed) })
		case passing == ast.ByReference:
			x.expr(arg, lent)
		case isContainer(x.Info.Types[arg]) && x.altersArguments(e):
			x.expr(arg, altered)
		default:
			x.expr(arg, passed)
		}
	}
	x.expr(callee, needed)
	if builtin == "push" {
		x.insert(args[0], args[1], true)
	}
	x.noteSelfCall(e)
}

func (x *indexer) noteSelfCall(e *ast.Call) {
	r := x.routine
	isSure := x.region == nil && !x.inGoal && !x.hasReturned[r]
	if isSure && r != nil && x.selfCalls[r] == nil && x.ownCallee(e) == r {
		x.selfCalls[r] = e
	}
}

func builtinRole(builtin string, i int) role {
	switch {
	case builtin == "readln":
		return assigned
	case builtin == "defined":
		return tested
	case builtin == "assign" && i == 0:
		return lent
	case builtin == "push" && i == 0:
		return filled
	case resizes(builtin) && i == 0:
		return altered
	case builtin == "assign", builtin == "push", builtin == "all":
		return passed
	}
	return needed
}

// altersArguments reports whether e calls a procedure that sets elements, as sortArray does.
func (x *indexer) altersArguments(e *ast.Call) bool {
	r := x.routineCalled(e)
	return r != nil && r.Signature.Kind == ast.Procedure && x.effects.ofRoutine(r).has(setsGivenElements) && !x.effects.ofRoutine(r).has(isUnknown)
}
