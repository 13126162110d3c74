package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/types"
)

// This file passes arguments between logic and ordinary types. For a logic parameter,
// the flow Given says that the argument is an ordinary value, and Unknown that it may
// have holes. Wanted says that it is a variable which has no hole yet, and can do
// without one: the callee delivers a term for it with each solution.

// readTermArgument reads what is given for a parameter with holes.
func (u *unifier) readTermArgument(arg *argument, e ast.Expr, passing ast.Passing) {
	level := u.needed(e)
	if v := u.holeless(e); v != nil && passing != ast.ByName {
		arg.term = &term{Span: arg.Span, typ: u.typeOf(e), level: level, variable: v}
		arg.flow, arg.isCopied = ir.Wanted, passing == ast.ByValue
		return
	}
	if passing != ast.ByReference && !u.needsStandIn(e) {
		arg.value = u.argument(e, passing)
		if u.surelyComplete(e) || level != holes.Anywhere && u.surelyDefined(e) {
			arg.flow = ir.Given
		}
		return
	}
	u.inInput = passing != ast.ByReference
	t := u.argumentTerm(e, passing)
	u.inInput = false
	t.needs = nil
	u.retry()
	u.makeHoles(t)
	if t.isComplete() || level != holes.Anywhere && readinessOf(t).sure() {
		arg.flow = ir.Given
	}
	switch {
	case passing != ast.ByReference:
		arg.value = valueOfTerm(t)
	case t.compute != nil:
		arg.term, arg.flow = knownTerm(u.expr(e), t.typ), ir.Unknown
	default:
		arg.term = t
	}
}

// inputPart evaluates a part of an argument for a parameter without var. It cannot wait,
// whatever the other parts need.
func (u *unifier) inputPart(e ast.Expr) *term {
	t := knownTerm(u.save(ir.Required(u.expr(e))), u.typeOf(e))
	t.level = u.needed(e)
	if !u.surelyComplete(e) {
		t.computes = t.level
	}
	return t
}

// holeless gives the logic variable that e is, if it has no hole yet and e takes one.
func (b *builder) holeless(e ast.Expr) *variable {
	object, _ := b.info.Object(e).(*types.Var)
	if v := b.variables[object]; v != nil && v.state == ir.Wanted && v.level == holes.Anywhere && b.needed(e) == holes.Anywhere {
		return v
	}
	return nil
}

// needsStandIn reports whether e has a variable that may be undefined, and could not
// hold the holes that it meets.
func (b *builder) needsStandIn(e ast.Expr) bool {
	if b.info.OnlyGives(e) || b.info.ToList[e] || b.needed(e) == holes.None {
		return false
	}
	e = ast.Unparen(e)
	if parts, isPattern := b.patternParts(e); isPattern {
		return slices.ContainsFunc(parts, b.needsStandIn)
	}
	_, isPlace := b.storage(e)
	has, needs := b.info.Holes(e)
	return isPlace && needs == holes.Anywhere && has != holes.Anywhere && !b.surelyDefined(e)
}

// termArguments translates those arguments of a procedure or a function whose variables
// are bound or filled each time that it returns.
type termArguments struct {
	*unifier
	read   []*argument
	states []ir.Flow // from before the first, since the call may be in a branch
}

// pass gives what the callee gets for e, or nil if e is not such an argument.
func (a *termArguments) pass(e ast.Expr, passing ast.Passing) ir.Expr {
	_, isPlace := a.storage(e)
	has, needs := a.info.Holes(ast.Unparen(e))
	isCopied := passing == ast.ByReference && isPlace && has != needs && !a.info.OnlyGives(e)
	if !isCopied && (passing != ast.ByValue || !a.needsStandIn(e)) {
		return nil
	}
	if a.read == nil {
		a.states = a.builder.states()
	}
	arg := &argument{Span: e.Extent(), prepare: ir.Join()}
	a.read = append(a.read, arg)
	return a.do(func() ir.Expr {
		a.readArgument(arg, e, passing)
		arg.flow = ir.Unknown
		if isCopied {
			arg.term = a.unknownAgain(arg.term)
		}
		return a.unifier.pass(arg)
	})
}

// unknownAgain forgets that a variable is complete, so that what a procedure assigns to
// its copy is always unified with it.
func (b *builder) unknownAgain(t *term) *term {
	b.materialise(t.variable)
	v, copied := *t.variable, *t
	v.state, copied.variable = ir.Unknown, &v
	return &copied
}

// around gives a call, followed by what its arguments need.
func (a *termArguments) around(call ir.Expr) ir.Expr {
	if a.read == nil {
		return call
	}
	defer func() {
		a.tracked = a.tracked[:len(a.states)]
		a.restore(a.states)
	}()
	return a.do(func() ir.Expr {
		result := a.save(call)
		a.receiveAll(a.read, nil)
		a.finish()
		return result
	})
}

// receiveInto unifies a variable with holes and the ordinary temporary that a call has
// had in its place. If the call has left that undefined, the variable stays as it is.
func (b *builder) receiveInto(t *term, temporary *variable) {
	result := temporary.at(t.Span)
	if temporary.state == ir.Given {
		b.match(t, result)
		return
	}
	b.materialise(t.variable)
	b.emit(ir.When(ir.IsDefined(result), b.tentatively(func() { b.match(t, result) })))
}

func hasHoles(r *types.Routine) bool {
	return slices.ContainsFunc(r.Params, func(param *types.Var) bool { return types.LevelOf(param.Type) != holes.None })
}

// toColumns makes parameters that may have holes fit to meet constants.
func toColumns(args []*argument, variables []*variable) []*argument {
	for i, v := range variables {
		if v.level == holes.Anywhere || v.level != holes.None && v.state != ir.Wanted {
			args[i].term, args[i].isCopied = &term{Span: args[i].Span, variable: v}, false
			if v.holds() != holes.None && v.state != ir.Wanted {
				args[i].flow = ir.Unknown
			}
		}
	}
	return args
}

// mentionsHoles reports whether any value in e may have holes.
func (p *Program) mentionsHoles(e ast.Expr) bool {
	found := false
	ast.Inspect(e, func(n ast.Node) bool {
		x, ok := n.(ast.Expr)
		found = found || ok && p.info.MeetsHoles(x)
		return !found
	})
	return found
}

// solutionOf gives the values of a production's variables, as they are to outlast the search.
func (b *builder) solutionOf(at ast.Span, variables []*types.Var) []ir.Expr {
	solution := make([]ir.Expr, len(variables))
	var levels []holes.Level
	var refs []ir.Expr
	for i, v := range variables {
		solution[i] = b.variable(v).load(at)
		if level := types.LevelOf(v.Type); level != holes.None {
			kept := b.save(solution[i])
			solution[i], levels, refs = kept, append(levels, level), append(refs, kept.Ref())
		}
	}
	if refs != nil {
		b.emit(&ir.Eval{X: ir.CallGo(at, operator.RenameTogether(levels), refs...)})
	}
	return solution
}

// storeIfReady makes a new variable hold the value of t, or be undefined if t has none yet.
func (b *builder) storeIfReady(v *variable, t *term, ready readiness) {
	if source := t.variable; source != nil && source.holds() == holes.Anywhere && t.level == holes.None && v.state == ir.Wanted {
		tried := ir.NewApply(t, ir.Convert{From: holes.Anywhere, To: holes.None, Tries: true}, source.at(t.Span))
		b.emit(ir.Define(v.at(t.Span), tried))
		v.state = ir.Unknown
		return
	}
	b.materialise(v)
	b.emit(ir.When(ir.And(t, ready.tests...), &ir.Store{Var: v.at(t.Span), X: valueOfTerm(t)}))
}
