package book

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/object"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
)

func (c *checker) call(e *syntax.Call) operand {
	f, args := c.expr(e.X), c.exprs(e.Args)
	if t, ok := f.typ.(classType); ok {
		return c.construct(e, t.of, args)
	}
	if name, ok := e.X.(*syntax.Name); ok && !c.matches(f, args) {
		if _, isFunction := f.form.(*routine); isFunction && syntax.IsOperatorName(name.Text) {
			if overload, ok := c.overload(name.Span, name.Text, args); ok {
				f = overload
			}
		}
	}
	switch t, ok := c.upper(f.typ).(*signature); {
	case f.typ == invalid:
	case !ok:
		c.errorf(diag.NotCallable, f, "%s is of type %s, so it cannot be called", quote(f), f.typ)
	case t.typeParams != nil:
		c.needsTypes(f, t.typeParams)
	case len(args) != len(t.params):
		c.errorf(diag.ArgumentCount, e, "%s takes %s, but has %d here", quote(f), counted(len(t.params), "argument"), len(args)).Notef("its type is %s", t)
	default:
		return c.traceGoal(c.invoke(e.Span, f, args), "")
	}
	return faulty(e)
}

// matches reports whether f is a function that can take args.
func (c *checker) matches(f operand, args []operand) bool {
	t, ok := c.upper(f.typ).(*signature)
	return ok && t.typeParams == nil && slices.EqualFunc(t.params, args, c.accepts)
}

// invoke calls a function that has a parameter for each argument.
func (c *checker) invoke(at ast.Span, f operand, args []operand) operand {
	t := c.upper(f.typ).(*signature)
	for i, p := range t.params {
		c.checkArgument(f, i, p, args[i])
	}
	if m, ok := f.form.(*boundMethod); ok {
		if result, ok := c.inPlace(at, m, args); ok {
			return result
		}
	}
	passed := make([]ir.Expr, len(args))
	for i, p := range t.params {
		passed[i] = c.pass(f, p.mode, args[i])
	}
	switch callee := f.form.(type) {
	case *routine:
		return computed(at, t.result, ir.NewApply(at, ir.Call{Routine: callee.Routine}, inSlots(passed)...))
	case *boundMethod:
		return computed(at, t.result, c.send(at, callee, passed))
	}
	wanted := "a function"
	if c.is(t, c.relation) {
		wanted = "a relation"
	}
	function := ir.CallGo(f.Span, c.world.Callable(t.shape(), f.Span, wanted), c.value(f))
	return computed(at, t.result, ir.NewApply(at, ir.CallValue{Family: c.family(t.shape())}, inSlots[ir.Expr](passed, function)...))
}

func (c *checker) checkArgument(f operand, i int, p param, x operand) {
	if !c.accepts(p, x) && c.fits(x.typ, p.typ) {
		c.errorf(diag.InexactType, x, "%s is passed byRef, so it must be of type %s exactly, but it is of type %s", quote(x), p.typ, x.typ)
	} else if !c.fits(x.typ, p.typ) || c.argumentsClash(x.typ, p.typ) {
		c.require(x, p.typ, fmt.Sprintf("argument %d of %s", i+1, quote(f)))
	}
}

func (c *checker) pass(f operand, mode syntax.Mode, x operand) ir.Expr {
	switch mode {
	case syntax.ByRef:
		return c.reference(x)
	case syntax.ByName:
		r, _ := f.form.(*routine)
		return c.byName(x, r != nil && r.Span.Source == nil)
	}
	return c.value(x)
}

// byName makes the function that evaluates x anew each time that it is called.
func (c *checker) byName(x operand, isGoal bool) ir.Expr {
	if v, ok := x.form.(*variable); ok && v.mode == syntax.ByName {
		return c.slotOf(v, x.Span)
	}
	name, evaluate := "a byName argument from ", c.value
	if isGoal {
		name, evaluate = "a goal of ", c.traceTest
	}
	return c.delayed(name+c.functionName(), x.Span, func() ir.Stmt { return &ir.Return{X: evaluate(x)} })
}

// inSlots puts arguments in the order of a routine's slots, after what comes
// first. The book's interpreter evaluates them from right to left, and so do we.
func inSlots[T any](args []T, first ...T) []T {
	all := slices.Concat(first, args)
	slices.Reverse(all[len(first):])
	return all
}

func (c *checker) callStandard(at ast.Span, function string, args ...ir.Expr) ir.Expr {
	return ir.NewApply(at, ir.Call{Routine: c.standard[function].(*routine).Routine}, inSlots(args)...)
}

// send calls the method that the receiver's class has.
func (c *checker) send(at ast.Span, m *boundMethod, args []ir.Expr) ir.Expr {
	receiver, from := &variable{mode: syntax.ByValue}, m.receiver.Span
	function := ir.CallGo(from, c.world.Method(m.selector(), from, false), c.keep(receiver, m.receiver))
	return ir.NewApply(at, ir.CallValue{Family: m.family}, inSlots[ir.Expr](args, function, c.load(receiver, from))...)
}

// inPlace does a method of a built-in class without a call, where it can. That is
// faster, and lets an error point at the operand that is at fault.
func (c *checker) inPlace(at ast.Span, m *boundMethod, args []operand) (operand, bool) {
	receiver, r := m.receiver, m.routine
	if t, ok := receiver.typ.(*instance); !ok || !t.class.builtIn {
		return operand{}, false
	}
	switch r.code.Name {
	case "boolean.not":
		return truth(at, c.boolean, ir.NewApply(at, ir.Not, c.asBoolean(receiver, false))), true
	case "boolean.and", "boolean.or":
		logic := &ir.Logic{Span: at, Or: r.code.Name == "boolean.or", X: c.asBoolean(receiver, false), Y: c.asBoolean(args[0], true)}
		return truth(at, c.boolean, logic), true
	case "string.plus":
		asString := &boundMethod{args[0], c.object.class.members["asString"].(*method)}
		ending := computed(args[0].Span, c.string, c.send(args[0].Span, asString, nil))
		return computed(at, c.string, c.applyPrimitive(at, c.world.Primitive("Leda_string_concat"), []operand{receiver, ending})), true
	}
	if r.primitive == nil || len(args) > 1 { // a primitive would take them from left to right
		return operand{}, false
	}
	result := c.applyPrimitive(at, r.primitive, append([]operand{receiver}, args...))
	return operand{at, r.signature.result, computation{result, r.primitive.GivesBoolean}}, true
}

func (c *checker) applyPrimitive(at ast.Span, p *object.Primitive, args []operand) ir.Expr {
	spans := make([]ast.Span, len(args))
	for i, arg := range args {
		spans[i] = arg.Span
	}
	return ir.CallGo(at, c.world.Apply(p, spans), c.values(args)...)
}

func (c *checker) cfunction(e *syntax.CFunction) operand {
	p, args, result := c.world.Primitive(e.Name.Text), c.exprs(e.Args), c.resolve(e.Result)
	if p == nil && c.inPrelude {
		return computed(e.Span, result, c.narration(e.Name.Text, args))
	}
	switch {
	case p == nil:
		c.errorf(diag.UnknownName, e.Name, "there is no cfunction %q", e.Name.Text).Notef("only the primitives of the standard library can be called in this way")
	case len(args) < len(p.Params) || len(args) > len(p.Params) && !p.Variadic:
		c.errorf(diag.ArgumentCount, e, "%q takes %s, but has %d here", e.Name.Text, counted(len(p.Params), "argument"), len(args))
	default:
		return computed(e.Span, result, c.applyPrimitive(e.Span, p, args))
	}
	return faulty(e)
}

// operation applies an operator: a method of the first operand if one fits, or
// else the nearest function of the operator's name that does.
func (c *checker) operation(at ast.Span, operator syntax.Operator, args ...operand) operand {
	if slices.ContainsFunc(args, func(x operand) bool { return x.typ == invalid }) {
		return faulty(at)
	}
	var result operand
	if m, ok := c.member(at, args[0], operator.Function); ok && c.matches(m, args[1:]) {
		result = c.invoke(at, m, args[1:])
	} else if f, ok := c.overload(at, operator.Function, args); ok {
		result = c.invoke(at, f, args)
	} else {
		c.noOperator(at, operator, args)
		return faulty(at)
	}
	if result.typ == nil {
		c.errorf(diag.NoResult, at, "%q has no value here, because the function %s gives none", operator.Symbol, operator.Function)
		return faulty(at)
	}
	if operator.Symbol == "&" { // its two sides are the goals
		return result
	}
	return c.traceGoal(result, "")
}

func (c *checker) overload(at ast.Span, name string, args []operand) (operand, bool) {
	for s := c.scope; s != nil; s = s.outer {
		for candidate := s.names[name]; candidate != nil; {
			if f, ok := c.denoted(at, candidate); ok && c.matches(f, args) {
				return f, true
			}
			r, _ := candidate.(*routine)
			candidate = nil
			if r != nil && r.hides != nil {
				candidate = r.hides
			}
		}
	}
	return operand{}, false
}

func (c *checker) noOperator(at ast.Span, operator syntax.Operator, args []operand) {
	var types []typ
	for _, arg := range args {
		types = append(types, arg.typ)
	}
	d := c.errorf(diag.BadOperands, at, "%q has no meaning for %s", operator.Symbol, joined(types, " and "))
	first, last := types[0], types[len(types)-1]
	switch {
	case c.is(first, c.integer) && c.is(last, c.real), c.is(first, c.real) && c.is(last, c.integer):
		d.Notef("only +, * and / mix integers with reals; n.asReal() converts an integer")
	case !c.is(first, c.string) && c.is(last, c.string) && operator.Symbol == "+":
		d.Notef(`to join texts, start with a string: "" + ...`)
	default:
		d.Notef("a method or a function named %s would give it one", operator.Function)
	}
}
