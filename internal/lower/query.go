package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/types"
)

// This file translates the call of a relation, which the paper calls a query.

// An argument is one argument of a relation's call, on its way to the callee.
type argument struct {
	ast.Span
	flow    ir.Flow
	prepare ir.Stmt // to run first, in the order of the arguments
	value   ir.Expr // for a parameter without var
	term    *term   // for a var parameter, or for a logic one that may be Wanted

	// isCopied is set if the parameter has no var, so that the term goes by reference
	// only if it is Wanted.
	isCopied bool

	// carrier is the variable that the callee gets, if anything comes back in it.
	carrier *variable

	// These decide the advice if a call leaves the argument undefined.
	callee  *types.Routine // nil unless it is called by its name
	mayWait bool           // a part of the call is to be computed afterwards
}

func (b *builder) relationCall(c call) {
	if b.isTableCall(c) {
		b.scan(c)
		return
	}
	b.warnOfUndefinedKeys(c)
	defer b.noteColumns(c)
	target := b.callee(c)
	u := &unifier{builder: b}
	args := u.readArguments(c, func(i int) ast.Passing { return c.signature.Params[i].Passing })
	var in *instance
	if target.routine != nil {
		if table := b.onlyFacts(target.routine); table != nil && len(target.leading) == 0 && inputsAreGiven(args) {
			b.lookUp(c, table, args)
			u.finish()
			return
		}
		in = b.specialised(target.routine, flowsOf(args))
	} else if mode := b.inMode(target.family, flowsOf(args)); mode != nil {
		in = mode.instance
		target.within(&mode.Family)
	}
	target.isFinal = slices.Contains(b.final, c.whole)
	b.callRelation(c, target, in, args)
	u.finish()
}

func flowsOf(args []*argument) []ir.Flow {
	flows := make([]ir.Flow, len(args))
	for i, arg := range args {
		flows[i] = arg.flow
	}
	return flows
}

func (u *unifier) readArguments(c call, passing func(i int) ast.Passing) []*argument {
	args := make([]*argument, len(c.args))
	for i, e := range c.args {
		arg := &argument{Span: e.Extent(), flow: ir.Unknown}
		arg.prepare = u.block(func() { u.readArgument(arg, e, passing(i)) })
		if arg.value != nil {
			arg.value = u.withNamedHoles(c, i, arg.value)
		}
		arg.callee, _ = u.info.Object(c.callee).(*types.Routine)
		arg.mayWait = len(u.pending) > 0
		args[i] = arg
	}
	u.unshare(args)
	return args
}

func (u *unifier) readArgument(arg *argument, e ast.Expr, passing ast.Passing) {
	if u.needed(e) != holes.None {
		u.readTermArgument(arg, e, passing)
		return
	}
	if passing != ast.ByReference {
		arg.value = u.argument(e, passing)
		if passing == ast.ByValue && u.surelyDefined(e) {
			arg.flow = ir.Given
		}
		return
	}
	if p, ok := u.place(e); ok && p.variable != nil && !p.variable.byName && !u.info.OnlyGives(e) {
		arg.term = &term{Span: arg.Span, typ: u.typeOf(e), variable: p.variable}
	} else {
		arg.term = u.term(e)
		u.retry()
	}
	arg.term = u.withPresentHoles(arg.term, e)
	if t := arg.term; t.compute != nil {
		x := u.expr(e)
		t.compute, t.needs = func() ir.Expr { return x }, nil
		if !u.surelyDefined(e) {
			return
		}
	}
	if ready := readinessOf(arg.term); ready.sure() {
		arg.flow = ir.Given
	} else if ready.never {
		arg.flow = ir.Wanted
	}
}

// unshare deals with a variable that is passed twice, and so is not the
// callee's alone to define.
func (b *builder) unshare(args []*argument) {
	uses := map[*variable]int{}
	for _, arg := range args {
		if arg.term != nil {
			for _, t := range arg.term.variables() {
				uses[t.variable]++
			}
		}
	}
	for _, arg := range args {
		if arg.term == nil || arg.term.variable == nil || arg.flow != ir.Wanted {
			continue
		}
		// Reading a later argument may have materialised the variable, too.
		if v := arg.term.variable; uses[v] > 1 || v.state != ir.Wanted {
			arg.flow = ir.Unknown
		}
	}
}

// callRelation emits a call in the mode of in, which is nil for a dynamic call in
// the general mode.
func (b *builder) callRelation(at ast.Node, target callee, in *instance, args []*argument) {
	op, passed := target.dynamic, target.leading
	if op == nil {
		op = ir.Call{Routine: in.code}
	}
	for i, arg := range args {
		arg.flow = ir.Unknown
		if in != nil {
			arg.flow = in.flows[i]
		}
		passed = append(passed, b.do(func() ir.Expr { return b.pass(arg) }))
	}
	call := ir.NewApply(at, op, passed...)
	call.Final = target.isFinal
	b.emit(&ir.Eval{X: call})
	b.receiveAll(args, func(i int) bool { return b.defines(in, i) })
}

// pass gives what the callee gets for an argument.
func (b *builder) pass(arg *argument) ir.Expr {
	b.emit(arg.prepare)
	t := arg.term
	switch {
	case t == nil:
		return arg.value
	case arg.isCopied && arg.flow != ir.Wanted:
		b.materialise(t.variable)
		return valueOfTerm(t)
	case arg.flow == ir.Given:
		return valueOfTerm(t)
	case t.variable != nil && !t.variable.input && t.variable.state != ir.Given && t.variable.level == t.level:
		arg.carrier = t.variable
	case readinessOf(t).sure():
		return b.save(valueOfTerm(t)).Ref()
	default:
		arg.carrier = b.newVariableOf("", t.level)
		if ready := readinessOf(t); !ready.never && arg.flow == ir.Unknown {
			b.storeIfReady(arg.carrier, t, ready)
		}
	}
	if arg.flow == ir.Unknown {
		b.materialise(arg.carrier)
	}
	return arg.carrier.at(t.Span).Ref()
}

// passToColumns gives the variables that meet the columns of facts or of a table.
func (b *builder) passToColumns(args []*argument) (columns []ir.FactArg) {
	for _, arg := range args {
		place := b.target
		if arg.flow == ir.Given {
			place = b.inVariable
		}
		columns = append(columns, ir.FactArg{Var: place(b.pass(arg)), Flow: arg.flow})
	}
	return columns
}

// receiveAll emits what follows each solution of a call.
func (b *builder) receiveAll(args []*argument, defines func(i int) bool) {
	for i, arg := range args {
		if arg.flow == ir.Wanted {
			arg.carrier.state = ir.Unknown
			if defines(i) {
				arg.carrier.state = ir.Given
			}
		}
	}
	for _, arg := range args {
		if arg.carrier != nil && arg.carrier != arg.term.variable {
			b.receiveTemporary(arg)
		}
	}
}

// receiveTemporary deals with the temporary that was passed in place of an argument.
func (b *builder) receiveTemporary(arg *argument) {
	t, temporary := arg.term, arg.carrier
	result := temporary.at(t.Span)
	if t.variable != nil && t.variable.level != t.level {
		b.receiveInto(t, temporary)
		return
	}
	if t.variable != nil {
		wasBound := ir.And(t, ir.IsUndefined(t.variable.at(t.Span)), ir.IsDefined(result))
		b.emit(ir.When(wasBound, boundInput(t.variable, t)))
		return
	}
	if temporary.state != ir.Given {
		b.emit(ir.When(ir.IsUndefined(result), leftUnmatched(arg)))
	}
	b.match(t, result)
}
