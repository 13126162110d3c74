package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// callRelation gives a relation a cell for each argument.
func (c *context) callRelation(f *closure, args []ast.Expr, next step) step {
	made := standIns{}
	return gather(args, func(i int, arg ast.Expr, k func(passed) step) step {
		return c.goalArgument(f.routine.Params[i], arg, made, k)
	}, func(given []passed) step {
		cells := cellsOf(given)
		var inputs []int // the caller's own, which are undefined and must stay so
		for i, param := range f.routine.Params {
			if param.Passing == ast.ByValue {
				cells[i].isInput = true
			} else if cells[i].isInput && cells[i].value == nil {
				cells[i] = c.newCell(nil)
				inputs = append(inputs, i)
			}
		}
		solved := func() step {
			for _, i := range inputs {
				if cells[i].value != nil {
					c.raise(undefinedError, "the call would bind %s, which is only an input", args[i].Extent().Snippet())
				}
			}
			return c.receive(given, next)
		}
		if decl := f.routine.Decl; decl.Tabled || decl.Recomputed {
			return c.callTabled(f, cells, solved)
		}
		return c.tryRules(f, cells, solved)
	})
}

// goalArgument passes an argument to a relation or a table. For a var parameter, a structure
// with undefined parts gets an undefined cell, and is matched against each solution.
func (c *context) goalArgument(param *types.Var, arg ast.Expr, made standIns, k func(passed) step) step {
	_, _, isStructure := c.structureIn(arg)
	switch {
	case c.crosses(param, arg):
		return c.passAcross(param, arg, made, k)
	case isStructure && param.Passing == ast.ByReference:
		return c.side(arg, func(t term) step { return k(c.temporaryFor(t, holes.None, arg)) })
	}
	return c.argument(param.Passing, arg, func(o operand) step {
		if o.cell == nil {
			o.cell = c.newCell(o.value)
		}
		return k(passed{operand: o})
	})
}

// temporaryFor passes t for a var parameter of some level. The temporary is undefined
// unless t has a value of that level.
func (c *context) temporaryFor(t term, level holes.Level, arg ast.Expr) passed {
	temporary := c.newCell(nil)
	if whole, ok := t.(known); ok {
		temporary.value = c.atLevel(whole.value, level)
	}
	_, _, isStructure := c.structureIn(arg)
	if temporary.value != nil && isStructure {
		return passed{operand: operand{cell: temporary}}
	}
	return passed{operand{cell: temporary}, []equation{{unknown{cell: temporary, level: level}, t, arg}}, !isStructure}
}

func cellsOf(args []passed) []*cell {
	cells := make([]*cell, len(args))
	for i, arg := range args {
		cells[i] = arg.cell
	}
	return cells
}

// A rule is one of a relation's own, or one that it has gained. A block that
// stands among the rules has only that.
type rule struct {
	node  ast.Node // its key in Info.RuleVars
	name  ast.Expr // of its relation, in its head
	head  []ast.Expr
	body  ast.Expr // nil in a fact
	block *ast.Block
	lexical
}

func rulesIn(clauses []ast.Clause, written lexical) []rule {
	rules := make([]rule, len(clauses))
	for i, clause := range clauses {
		switch clause := clause.(type) {
		case *ast.Rule:
			rules[i] = rule{node: clause, name: clause.Name, head: clause.Args, body: clause.Body, lexical: written}
		case *ast.Block:
			rules[i] = rule{block: clause, lexical: written}
		}
	}
	return rules
}

// A relationCall is what the rules that one call tries have in common.
type relationCall struct {
	params  []*types.Var
	args    []*cell
	atStart []value // of the arguments
	height  int     // of the choice points, at the start
	solved  step
}

// tryRules tries the rules of a relation from the top, with a choice point for
// those that are left.
func (c *context) tryRules(f *closure, args []*cell, solved step) step {
	call := &relationCall{f.routine.Params, args, contents(args), len(c.choices), solved}
	operands := make([]operand, len(args))
	for i, arg := range args {
		operands[i].cell = arg
	}
	return c.activate(f, operands, func(inner *context) step {
		rules := append(inner.gainedRules(f.routine), rulesIn(f.routine.Decl.Clauses, inner.lexical)...)
		c.spend(len(rules))
		return forEach(rules, func(r rule, laterRules step) step {
			if r.block != nil {
				return inner.enter(r.lexical).exec(r.block, laterRules)
			}
			c.choose(laterRules)
			return inner.enter(r.lexical).tryRule(r, call)
		}, c.fail)
	})
}

// An attempt is one try of one rule.
type attempt struct {
	*relationCall

	// putOff changes only at a cut, after which failure cannot come back to a time
	// before the change.
	putOff []equation
}

func (c *context) tryRule(r rule, call *relationCall) step {
	for i, was := range call.atStart {
		if was != nil && !c.isUnchanged(call.args[i].value, was) {
			return unpromised("which rules a call tries once a defined argument has changed")
		}
	}
	inner, aliases := c.withRuleVars(r.node), make([]bool, len(r.head))
	for i, arg := range r.head {
		if aliases[i] = c.introduces(r, arg) && c.canAlias(arg, call.params[i]); aliases[i] {
			inner = inner.with(c.variableIn(arg), call.args[i])
		}
	}
	head, made := inner.copy(), standIns{}
	head.awaitsFillings = true
	head.skippable = c.maySkip(r, call)
	head.isBeforeTest = startsWithComparison(r.body)
	return gather(r.head, func(i int, arg ast.Expr, k func([]equation) step) step {
		if aliases[i] {
			return k(nil)
		}
		return head.unifyArgument(arg, unknown{cell: call.args[i], level: types.LevelOf(call.params[i].Type)}, made, k)
	}, func(putOff [][]equation) step {
		return inner.retry(slices.Concat(putOff...), func(putOff []equation) step {
			return inner.solveBody(r.body, &attempt{call, putOff})
		})
	})
}

// introduces reports whether an argument of a head is the first occurrence of one
// of the rule's own variables.
func (m *machine) introduces(r rule, arg ast.Expr) bool {
	v := m.variableIn(arg)
	return v != nil && v.Span == ast.Unparen(arg).Extent() && slices.Contains(m.info.RuleVars[r.node], v)
}

// canAlias reports whether a rule variable has the type of a parameter, and so can be
// another name for it.
func (m *machine) canAlias(variable ast.Expr, param *types.Var) bool {
	return m.has(variable) == types.LevelOf(param.Type)
}

// unifyArgument unifies one argument of a head with that of the call. There, nil
// fits an undefined argument and leaves it so.
func (c *context) unifyArgument(written ast.Expr, given unknown, made standIns, k func(putOff []equation) step) step {
	if isNil(written) {
		return c.onlyIf(func() step { return k(nil) })(!isDefined(given.cell.value))
	}
	c.refuseInputs(given.asItIsNow(), written)
	return c.part(written, func(t term) step { return c.unifyEach(c.equate(given, t, made, written), k) })
}

func (c *context) solveBody(body ast.Expr, try *attempt) step {
	finish := func() step { return c.unifyAll(try.putOff, try.solved) }
	if body == nil {
		return finish
	}
	inner := c.copy()
	inner.rule = try
	return inner.solve(body, ignoring(finish))
}

func (c *context) cut(next step) step {
	return c.retry(c.rule.putOff, func(putOff []equation) step {
		return c.observe(func() step {
			c.cutTo(c.rule.height)
			c.rule.putOff = putOff
			return next
		})
	})
}

// maySkip reports whether a call may skip a rule, because that cannot match the
// values which the arguments had when the call started.
func (c *context) maySkip(r rule, call *relationCall) bool {
	for i, arg := range r.head {
		if c.clashes(arg, call.atStart[i]) {
			return true
		}
	}
	return false
}

// clashes reports whether the literals, constructors and brackets of e show that
// it cannot match v.
func (c *context) clashes(e ast.Expr, v value) bool {
	if !isDefined(v) {
		return false
	}
	v = resolved(v)
	if c.isLiteral(e) && !c.info.ToReal[e] {
		return c.order(c.peek(e), v) != 0
	}
	shell, parts, ok := c.structureIn(e)
	if !ok {
		return false
	}
	if is[*link](v) {
		return true // which is to err on the safe side
	}
	shell.parts = make([]term, len(parts))
	given := takeApart(v, shell)
	if !sameShape(given, shell) {
		return true
	}
	for i, part := range parts {
		if c.clashes(part, given.parts[i].(known).value) {
			return true
		}
	}
	return false
}

// isLiteral reports whether e is a literal, perhaps negated, or a constructor without fields.
func (m *machine) isLiteral(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.IntegerLit, *ast.RealLit, *ast.StringLit, *ast.BooleanLit:
		return true
	case *ast.Unary:
		return e.Op == ast.Minus && m.isLiteral(e.X)
	case *ast.Name:
		constructor, ok := m.info.Objects[e].(*types.Constructor)
		return ok && len(constructor.Fields) == 0
	}
	return false
}

// checkNotSkippable comes before anything that would show whether a rule was tried.
func (c *context) checkNotSkippable() {
	if c.skippable {
		unpromised("whether a call tries a rule that cannot match the arguments that it started with")
	}
}

func startsWithComparison(body ast.Expr) bool {
	first, ok := ast.Unparen(body).(*ast.Binary)
	if ok && (first.Op == ast.Comma || first.Op == ast.And) {
		return startsWithComparison(first.X)
	}
	return ok && slices.Contains([]ast.Operator{ast.Equal, ast.NotEqual, ast.Less, ast.LessEqual, ast.Greater, ast.GreaterEqual, ast.Identical}, first.Op)
}
