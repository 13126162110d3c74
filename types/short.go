package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A short function takes its signature from its context. Where that is known in full,
// the body is checked after the unit, like that of any other routine. In a generic call
// parts of it may be unknown. The body is then checked within the unit, as soon as the
// parameters have types, so that its own type can solve the rest.

// shortFunction checks "x -> e".
func (c *checker) shortFunction(lit *ast.RoutineLit, hint Type) Type {
	patience := lastResort
	if len(lit.Routine.Params) == 0 {
		patience = fromCommas // it can do without a context, and its type may be needed for a call
	}
	return c.forContext(lit, hint, patience, func(want Type) Type {
		sig, _ := want.(*Signature)
		switch params := lit.Routine.Params; {
		case want == nil && len(params) == 0:
			return c.unaidedFunction(lit)
		case sig != nil && sig.Kind != ast.Relation && len(sig.Params) == len(params):
			return c.shortRoutine(lit, sig)
		}
		c.misplacedShortFunction(lit, want)
		c.abandon(want)
		c.skipShortFunction(lit)
		return invalid
	})
}

// forContext gives check(want), where want is the type that the context of e calls for,
// or nil if nothing ever says. While the hint is unknown, it stands for that result.
func (c *checker) forContext(e ast.Expr, hint Type, patience rank, check func(want Type) Type) Type {
	if !isUnknown(prune(hint)) {
		return check(prune(hint))
	}
	c.whenKnown([]Type{hint}, patience, func() {
		want := prune(hint)
		if isUnknown(want) {
			want = nil
		}
		t := check(want)
		c.force(hint, t)
		if t == invalid {
			c.record(e, invalid)
		}
	})
	return hint
}

// whenKnown calls check in the present context, after the unit has been read. It does
// so once all of types are known, or else when the guesses have come to the rank patience.
func (c *checker) whenKnown(types []Type, patience rank, check func()) {
	saved, checked := c.context, false
	run := func() {
		defer c.restore(c.context)
		c.context, checked = saved, true
		check()
	}
	var await func()
	await = func() {
		switch i := slices.IndexFunc(types, func(t Type) bool { return isUnknown(prune(t)) }); {
		case checked:
		case i < 0:
			c.wait(withoutGuess, run, await)
		default:
			c.wait(patience, run, await, prune(types[i]))
		}
	}
	await()
}

// shortBody gives the e of "x -> e".
func shortBody(decl *ast.RoutineDecl) ast.Expr { return decl.Body.Stmts[0].(*ast.Return).Value }

// declareShort makes the routine of a short function, and the context of its body.
func (c *checker) declareShort(lit *ast.RoutineLit, sig *Signature) (*Routine, context) {
	defer c.restore(c.context)
	r := c.newRoutine(lit.Routine)
	r.Signature = sig
	c.noteCapture(r)
	c.noteValue(r, r.Span)
	c.context = context{scope: &scope{outer: c.scope}, routine: r, reach: r.reach, rule: c.rule}
	for i, group := range lit.Routine.Params {
		param := c.newVar(group.Names[0], Parameter, sig.Params[i].Type)
		param.Passing = sig.Params[i].Passing
		c.declare(group.Names[0], param)
		r.Params = append(r.Params, param)
	}
	c.afterwards(func() {
		if final, ok := resolved(r.Signature).(*Signature); ok {
			r.Signature = final
		}
	})
	return r, c.context
}

// shortRoutine checks a short function that is to have the signature sig.
func (c *checker) shortRoutine(lit *ast.RoutineLit, sig *Signature) Type {
	inGoal := c.goal != nil
	r, inside := c.declareShort(lit, sig)
	defer c.restore(c.context)
	c.context = inside
	switch {
	case sig.Kind == ast.Procedure:
		c.makeProcedure(r)
		c.postpone(func() { c.stmt(r.Decl.Body) })
	case !anyPart(sig, isUnknown):
		c.postpone(func() { c.infer(func() { c.shortResult(r, sig.Result) }) })
	case c.knowsParameters(sig) && !(inGoal && c.mayNameLaterVariable(lit)):
		c.shortResult(r, r.Signature.Result)
	default:
		c.awaitParameters(r)
	}
	return sig
}

// shortResult checks the body of a short function against its result type.
func (c *checker) shortResult(r *Routine, result Type) {
	body, wasInferred := shortBody(r.Decl), isUnknown(result)
	t := c.expr(body, result)
	if wasInferred && prune(result) == Integer && prune(t) == Real {
		c.errorf(diag.TypeMismatch, body, "the result of %s must have type integer, but %s has type real", r.title(), quote(body)).
			Notef("the other arguments have made it integer; if one is a value to start from, write that as a real, such as 0.0")
		return
	}
	c.flow(body, t, result, called("the result of "+r.title()))
}

// makeProcedure gives a short function the declaration of a procedure that makes its call.
func (c *checker) makeProcedure(r *Routine) {
	decl, body := *r.Decl, ast.Unparen(shortBody(r.Decl))
	decl.Kind, decl.Body = ast.Procedure, &ast.Block{Span: decl.Body.Span}
	r.Decl = &decl
	switch body.(type) {
	case *ast.Call, *ast.Name, *ast.Select, *ast.Inherited:
		decl.Body.Stmts = []ast.Stmt{&ast.CallStmt{Span: body.Extent(), Call: body}}
	default:
		c.errorf(diag.NotAStatement, body, `a procedure is needed here, so a call must follow "->"`).
			Notef("for other statements, write it in full, as in: procedure (x : integer) begin ... end")
	}
}

// knowsParameters reports whether the parameters of sig have types, or can be given them now.
func (c *checker) knowsParameters(sig *Signature) bool {
	return !slices.ContainsFunc(sig.Params, func(p Param) bool { return isUnknown(c.known(p.Type)) })
}

// mayNameLaterVariable reports whether a short function has a name that the rest of the
// goal around it may yet make a rule variable.
func (c *checker) mayNameLaterVariable(lit *ast.RoutineLit) bool {
	found := false
	ast.Inspect(lit, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok && name.Text != "_" {
			object := c.scope.lookup(name.Text)
			v, _ := object.(*Var)
			found = found || looksLikeRuleVar(name.Text) && leavesNameFree(object) || v != nil && c.rule != nil && c.rule.hasParam(v)
		}
		return !found
	})
	return found
}

// awaitParameters puts off the body of r. Meanwhile, the uses of its result leave the
// type of that to the body, unless a parameter needs it first.
func (c *checker) awaitParameters(r *Routine) {
	params := partsOf(r.Signature)[:len(r.Params)]
	result, reserves := prune(r.Signature.Result).(*unknown)
	isResult := func(t Type) bool { return t == Type(result) }
	reserves = reserves && !result.awaited && !slices.ContainsFunc(params, func(t Type) bool { return anyPart(t, isResult) })
	if reserves {
		result.awaited = true
	}
	c.whenKnown(params, lastResort, func() {
		if reserves {
			result.awaited = false
		}
		c.shortResult(r, r.Signature.Result)
	})
}

// unaidedFunction checks "() -> e" without a context. It is a procedure if e calls one.
func (c *checker) unaidedFunction(lit *ast.RoutineLit) Type {
	r, inside := c.declareShort(lit, &Signature{Kind: ast.Function, Result: c.newUnknown()})
	defer c.restore(c.context)
	c.context = inside
	body := shortBody(r.Decl)
	call, isCall := ast.Unparen(body).(*ast.Call)
	if !isCall {
		c.shortResult(r, r.Signature.Result)
	} else if t := c.record(body, c.startedCall(body, c.startCall(call), nil)); t != noValue {
		c.flow(body, t, r.Signature.Result, called("the result of "+r.title()))
	} else {
		r.Signature = &Signature{Kind: ast.Procedure}
		c.makeProcedure(r)
	}
	return r.Signature
}

// skipShortFunction checks the body of a short function that fits nothing, for errors of its own.
func (c *checker) skipShortFunction(lit *ast.RoutineLit) {
	params := slices.Repeat([]Param{{Type: invalid}}, len(lit.Routine.Params))
	_, inside := c.declareShort(lit, &Signature{Kind: ast.Function, Params: params, Result: invalid})
	defer c.restore(c.context)
	c.context = inside
	_, args := splitCall(shortBody(lit.Routine)) // the callee may well be a procedure
	c.postpone(func() { c.infer(func() { c.skip(args...) }) })
}

// misplacedShortFunction explains why a short function is no want, which may be nil.
func (c *checker) misplacedShortFunction(lit *ast.RoutineLit, want Type) {
	decl := lit.Routine
	switch sig, _ := want.(*Signature); {
	case want == invalid:
	case sig != nil && sig.Kind == ast.Relation:
		c.errorf(diag.TypeMismatch, decl.Heading, "a relation is needed here, and that cannot be written as an expression").
			Notef("declare it with a name, and use that")
	case sig != nil:
		d := c.errorf(diag.ArgumentCount, decl.Heading, "this has %s, but the %s that is needed here has %s",
			count(len(decl.Params), "parameter"), sig.Kind, count(len(sig.Params), "parameter"))
		if len(sig.Params) == 1 && asTuple(sig.Params[0].Type) != nil {
			d.Notef(`that is a tuple, which "->" does not take apart; give it one name, as in: t -> t[1] + t[2]`).
				Notef(`a pattern names the parts, as in: [A + B where (A, B) in items], or: for (a, b) in items do ...`)
		}
	case want != nil:
		c.noteOtherArrow(c.typeErrorf(diag.TypeMismatch, decl.Heading, `"->" makes a routine, but a value of type %s is needed here`, want), decl)
	default:
		name := decl.Params[0].Names[0]
		d := c.errorf(diag.CannotInfer, name, "cannot tell the type of %q, because nothing here calls for a routine of a known type", name.Text)
		if !c.noteOtherArrow(d, decl) {
			d.Notef("declare that type, as in: var f : function (integer) : integer := x -> x + 1")
		}
	}
}

// noteOtherArrow explains a "->" that seems meant as in C or Prolog, and reports whether it does.
func (c *checker) noteOtherArrow(d *diag.Diagnostic, decl *ast.RoutineDecl) bool {
	if len(decl.Params) != 1 {
		return false
	}
	name := decl.Params[0].Names[0].Text
	switch v, _ := c.scope.lookup(name).(*Var); {
	case v == nil:
		return false
	case v.Kind == RuleVar:
		d.Notef("a choice between goals is written: if Test then A else B")
	case classOf(prune(v.Type)) != nil:
		d.Notef("a field or a method is written with a point, as in %s.x", name)
	default:
		return false
	}
	return true
}

// isForeignArrow reports "x => e" where a routine is needed, and tells whether e is that.
func (c *checker) isForeignArrow(e *ast.Binary, hint Type) bool {
	if e.Op != ast.Implies || !is[*Signature](prune(hint)) {
		return false
	}
	c.errorf(diag.ForeignOperator, e.OpSpan, `"=>" makes an assumption, but a routine is needed here`).Notef(`a short function is written with "->", as in x -> x + 1`)
	c.abandon(hint)
	return true
}

// needsContext reports whether an argument is one that takes its signature from the context.
func (c *checker) needsContext(arg ast.Expr) bool {
	switch arg := ast.Unparen(arg).(type) {
	case *ast.RoutineLit:
		return arg.Routine.Short
	case *ast.Name:
		return isWrappable(c.scope.lookup(arg.Text))
	}
	return false
}

// inArgumentOrder calls check for the position of each argument. Those that need a context
// come last, and of them first the ones whose parameters have types by then.
func (c *checker) inArgumentOrder(args []ast.Expr, params []Param, check func(i int)) {
	var late []int
	for i, arg := range args {
		if c.needsContext(arg) {
			late = append(late, i)
		} else {
			check(i)
		}
	}
	for len(late) > 0 {
		next := max(0, slices.IndexFunc(late, func(i int) bool {
			sig, ok := prune(params[i].Type).(*Signature)
			return ok && c.knowsParameters(sig)
		}))
		check(late[next])
		late = slices.Delete(late, next, next+1)
	}
}
