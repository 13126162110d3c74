package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// splitCall takes a call apart. Anything else is a callee without arguments.
func splitCall(e ast.Expr) (callee ast.Expr, args []ast.Expr) {
	if call, ok := ast.Unparen(e).(*ast.Call); ok {
		return call.Callee, call.Args
	}
	return e, nil
}

func qualifiedName(routine *types.Routine) string { return routine.Module.Name + "." + routine.Name }

// call runs a call, with parentheses or without. That of a procedure or a
// relation gives nil, each time that it succeeds.
func (c *context) call(e ast.Expr, k then) step {
	callee, args := splitCall(e)
	switch named := c.info.Object(callee).(type) {
	case *types.Builtin:
		return c.builtin(named.Name, e, args, k)
	case *types.Routine:
		if qualifiedName(named) == "lists.last" && c.info.ToList[args[0]] && c.info.MemberHoles(args[0]) == holes.None {
			return c.exactly(args[0], func(collection value) step { return k(c.lastOf(args[0], collection)) })
		}
	case *types.TypeName:
		return c.evalAll(args, func(given []value) step { return c.newObject(named.Type.(*types.Class).Def, given, k) })
	}
	return c.evalDefined(callee, func(called value) step {
		if t, ok := called.(*table); ok {
			return c.callTable(t, c.info.Args(ast.Unparen(e)), func() step { return k(nil) })
		}
		f := called.(*closure)
		if f.routine.Decl.Kind == ast.Relation {
			return c.callRelation(f, args, func() step { return k(nil) })
		}
		return c.callRoutine(f, args, k)
	})
}

func (c *context) callRoutine(f *closure, args []ast.Expr, k then) step {
	made := standIns{}
	return gather(args, func(i int, arg ast.Expr, k func(passed) step) step {
		param := f.routine.Params[i]
		if c.crosses(param, arg) && (param.Passing == ast.ByValue || c.isPlace(arg)) {
			return c.passAcross(param, arg, made, k)
		}
		return c.argument(param.Passing, arg, func(o operand) step { return k(passed{operand: o}) })
	}, func(given []passed) step {
		operands := make([]operand, len(given))
		for i, arg := range given {
			operands[i] = arg.operand
		}
		copies := c.copyRuleVars(args, operands)
		return c.invoke(f, operands, func(result value) step {
			return forEach(copies, c.unifyCopy, func() step {
				return c.receive(given, func() step { return k(result) })
			})
		})
	})
}

// A ruleVarCopy is what a routine works on in place of a rule variable, which may
// change only on the trail. So assign and unification set both, and ":=" only the
// copy. That is unified with the variable each time that the routine comes back.
type ruleVarCopy struct {
	*cell
	at         ast.Expr
	wasDefined bool // at the call; if not, the variable simply takes the copy's value
}

// copyRuleVars puts a copy in place of each rule variable among the operands.
func (c *context) copyRuleVars(args []ast.Expr, operands []operand) []ruleVarCopy {
	var copies []ruleVarCopy
	for i, arg := range args {
		variable := operands[i].cell
		if !isRuleVar(c.info.Object(arg)) || variable == nil || variable != c.cellOf(c.info.Object(arg)) {
			continue
		}
		at := slices.IndexFunc(copies, func(made ruleVarCopy) bool { return made.copyOf == variable })
		if at < 0 {
			at = len(copies)
			copies = append(copies, ruleVarCopy{c.newCell(variable.value), arg, variable.value != nil})
			copies[at].copyOf, copies[at].isInput = variable, variable.isInput
		}
		operands[i].cell = copies[at].cell
	}
	return copies
}

func (c *context) unifyCopy(made ruleVarCopy, next step) step {
	if same, isObject := made.value.(*object); made.value == nil || isObject && made.copyOf.value == value(same) {
		return next
	}
	if !made.wasDefined && !made.isInput {
		c.assign(made.copyOf, made.value)
		return next
	}
	return c.unifyAll([]equation{{unknown{cell: made.copyOf}, known{made.value}, made.at}}, next)
}

func (c *context) argument(passing ast.Passing, arg ast.Expr, k func(operand) step) step {
	switch {
	case passing == ast.ByName:
		return k(operand{byName: &deferred{arg, c.lexical}})
	case passing == ast.ByReference && !c.onlyGives(arg):
		return c.locate(arg, func(o operand) step {
			if o.cell == nil {
				o.value = c.in(arg, c.asNeeded(arg, o.value))
			}
			return k(o)
		})
	}
	return c.eval(arg, func(v value) step { return k(operand{value: v}) })
}

// invoke runs a function, a procedure or a rule set.
func (c *context) invoke(f *closure, args []operand, k then) step {
	if f.routine.Decl.External != nil {
		return c.external(f.routine, args, k)
	}
	return c.activate(f, args, func(inner *context) step {
		leave := later(k)
		done := func() step { return leave(nil) }
		if rules := f.routine.Decl.Rules; rules != nil {
			return inner.runRuleSet(rules, done)
		}
		return inner.withExits(exits{onReturn: leave, onSuspend: leave}).exec(f.routine.Decl.Body, done)
	})
}

// activate binds the parameters of any routine, and runs its declarations.
func (c *context) activate(f *closure, args []operand, k func(*context) step) step {
	c.checkNotSkippable()
	if f.routine.Decl.External != nil {
		return unsupported("an external routine")
	}
	inner := c.enter(f.lexical).copy()
	for i, arg := range args {
		if arg.cell == nil && arg.byName == nil {
			arg.cell = c.newCell(arg.value)
		}
		inner.names = &binding{f.routine.Params[i], arg.cell, arg.byName, inner.names}
	}
	return inner.declare(f.routine.Decl.Decls, k)
}
