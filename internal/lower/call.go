package lower

import (
	"cmp"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// A call is a call as written, with or without "()".
type call struct {
	ast.Span
	whole     ast.Expr
	callee    ast.Expr
	args      []ast.Expr
	signature *types.Signature // nil unless the callee is a routine or a routine value
}

func (b *builder) asCall(e ast.Expr) call {
	c := call{Span: e.Extent(), whole: e, callee: e}
	if written, ok := e.(*ast.Call); ok {
		c.callee, c.args = written.Callee, b.info.Args(written)
	}
	c.signature, _ = b.info.Types[c.callee].(*types.Signature)
	return c
}

func (b *builder) isRelationCall(c call) bool {
	return c.signature != nil && c.signature.Kind == ast.Relation || b.isTableCall(c)
}

// call translates any call but that of a relation or a constructor.
func (b *builder) call(c call) ir.Expr {
	if x := cmp.Or(b.aggregate(c), b.lastElement(c)); x != nil {
		return x
	}
	switch callee := b.info.Object(c.callee).(type) {
	case *types.Builtin:
		return b.builtin(spliced(c, callee), callee.Name)
	case *types.TypeName:
		return b.newObject(c.whole.(*ast.Call), classOf(callee.Type))
	}
	target := b.callee(c)
	if body := b.linked[target.routine]; body != nil && body.TakesIntegers {
		return ir.CallGo(c, body, b.nativeArguments(body, c.args)...)
	}
	args, refs, terms := target.leading, &varArguments{builder: b}, &termArguments{unifier: &unifier{builder: b}}
	for i, arg := range c.args {
		passing := c.signature.Params[i].Passing
		if x := terms.pass(arg, passing); x != nil {
			args = append(args, x)
		} else if passing == ast.ByReference {
			args = append(args, refs.pass(arg))
		} else {
			args = append(args, b.withNamedHoles(c, i, b.argument(arg, passing)))
		}
	}
	if target.routine != nil {
		target.dynamic = b.direct(target.routine)
	}
	return b.afterKeyWarnings(c, terms.around(refs.around(ir.NewApply(c, target.dynamic, args...))))
}

// spliced gives "write(f'a{x}')" as "write('a', x)", which makes no string. It leaves any other call as it is.
func spliced(c call, callee *types.Builtin) call {
	if len(c.args) == 1 && (callee.Name == "write" || callee.Name == "writeln") {
		if text, ok := c.args[0].(*ast.FormattedString); ok {
			c.args = text.Parts
		}
	}
	return c
}

// argument translates what is given for a parameter without var.
func (b *builder) argument(e ast.Expr, passing ast.Passing) ir.Expr {
	if passing == ast.ByName {
		return b.thunk(e)
	}
	return b.expr(e)
}

// A callee is a routine that is known in advance, or else a dynamic call. The
// leading arguments come before the written ones.
type callee struct {
	routine *types.Routine
	dynamic ir.Op
	family  *family // that dynamic calls, if it has modes
	leading []ir.Expr
	isFinal bool // see finalGoals
}

// within makes a dynamic call reach another family.
func (c *callee) within(family *ir.Family) {
	if invoke, ok := c.dynamic.(ir.Invoke); ok {
		c.dynamic = ir.Invoke{Family: family, Method: invoke.Method}
	} else {
		c.dynamic = ir.CallValue{Family: family}
	}
}

func (b *builder) callee(c call) callee {
	r, ok := b.info.Object(c.callee).(*types.Routine)
	switch {
	case !ok:
		family := b.family(shapeOf(c.signature))
		return callee{dynamic: ir.CallValue{Family: &family.Family}, family: family, leading: []ir.Expr{b.expr(c.callee)}}
	case r.Class == nil:
		return callee{routine: r, leading: b.leading(c, c.callee, r)}
	case isInherited(c.callee):
		return callee{routine: r, leading: []ir.Expr{b.receiver(c.callee)}}
	}
	return b.method(b.receiverClass(c.callee, r), r, b.receiver(c.callee))
}

func isInherited(e ast.Expr) bool {
	if generic, ok := ast.Unparen(e).(*ast.Index); ok {
		e = generic.X
	}
	_, ok := ast.Unparen(e).(*ast.Inherited)
	return ok
}

// receiverClass gives a class of the object whose method e names.
func (b *builder) receiverClass(e ast.Expr, method *types.Routine) *types.ClassDef {
	if selection, ok := ast.Unparen(e).(*ast.Select); ok {
		return classOf(b.info.Types[selection.X])
	}
	return method.Class
}

// method calls a method directly where no class overrides it.
func (b *builder) method(class *types.ClassDef, method *types.Routine, receiver ir.Expr) callee {
	if bodies := b.overrides(class, method.Slot); len(bodies) == 1 && !b.options.General {
		return callee{routine: bodies[0], leading: []ir.Expr{ir.Required(receiver)}}
	}
	family := b.methodFamily(class, method.Slot)
	return callee{dynamic: ir.Invoke{Family: &family.Family, Method: method.Slot}, family: family, leading: []ir.Expr{receiver}}
}

// invoke calls a method of args[0] with the other arguments.
func (b *builder) invoke(at ast.Node, class *types.ClassDef, method *types.Routine, args []ir.Expr) ir.Expr {
	target := b.method(class, method, args[0])
	if target.routine != nil {
		target.dynamic = b.direct(target.routine)
	}
	return ir.NewApply(at, target.dynamic, append(target.leading, args[1:]...)...)
}

// captured gives the arguments that hand variables to a routine that uses them.
func (b *builder) captured(at ast.Node, vars []*types.Var) []ir.Expr {
	args := make([]ir.Expr, len(vars))
	for i, v := range vars {
		if usage.Copied(v) {
			args[i] = b.variable(v).load(at.Extent())
		} else {
			args[i] = b.variable(v).at(at.Extent()).Ref()
		}
	}
	return args
}

func (b *builder) closure(at ast.Expr, r *types.Routine) ir.Expr {
	return ir.NewApply(at, ir.MakeClosure{Code: b.escape(r)}, b.leading(at, at, r)...)
}

func (b *builder) boundMethod(e ast.Expr, method *types.Routine) ir.Expr {
	if isInherited(e) {
		return ir.NewApply(e, ir.MakeClosure{Code: b.escape(method)}, b.receiver(e))
	}
	for _, body := range b.overrides(b.receiverClass(e, method), method.Slot) {
		b.escape(body)
	}
	return ir.CallGo(e, operator.BindMethod(method.Slot), b.receiver(e))
}

func thunkKey() familyKey { return familyKey{shape: "byName"} }

// thunk gives the closure that evaluates a byName argument. It cannot outlive
// the call, so it refers to the caller's variables where they are.
func (b *builder) thunk(e ast.Expr) ir.Expr {
	if v, ok := b.info.Object(e).(*types.Var); ok && v.Passing == ast.ByName && !b.info.ToReal[e] && types.LevelOf(v.Type) == b.needed(e) {
		return b.variable(v).load(e.Extent())
	}
	var used []*types.Var
	for _, v := range b.usage.Uses(e, b.self) {
		if !v.Global && b.variables[v] != nil {
			used = append(used, v)
		}
	}
	u := b.newUnit("a byName argument", func(inner *builder) {
		inner.receive(used)
		for _, v := range used {
			if v.Kind == types.RuleVar {
				inner.variables[v].place.Indirect = true
			}
		}
		inner.unit.code.Params = inner.slots
		inner.emit(&ir.Return{X: inner.expr(e)})
	})
	b.join(thunkKey(), u.code)
	code := b.newCode(u.code.Name, func() *ir.Routine { return u.code })
	args := b.captured(e, used)
	for i, v := range used {
		if v.Kind == types.RuleVar { // unlike a closure, it sees them being bound
			args[i] = b.variable(v).at(e.Extent()).Ref()
		}
	}
	return ir.NewApply(e, ir.MakeClosure{Code: code}, args...)
}
