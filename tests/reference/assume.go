package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// An assumption holds rules that an open relation has gained. It leads on to the
// older assumptions.
type assumption struct {
	relation *cell // that holds it, which is new for each call of a routine around it
	rules    []rule
	from     *ast.ExtendDecl // or nil
	older    *assumption
}

// gainedRules lists the rules that are assumed for a relation, newest first.
func (c *context) gainedRules(relation *types.Routine) []rule {
	var rules []rule
	for a := c.assumed; a != nil && relation.Decl.Open; a = a.older {
		c.spend(1)
		if a.relation != c.cellOf(relation) {
			continue
		}
		for _, r := range a.rules {
			if r, fits := c.forThisCall(r, a.from == nil); fits {
				rules = append(rules, r)
			}
		}
	}
	return rules
}

func (c *context) assuming(a assumption) *context {
	inner := c.copy()
	a.older = c.assumed
	inner.assumed = &a
	return inner
}

// solveAssuming is the goal "left => goal".
func (c *context) solveAssuming(left, goal ast.Expr, next step) step {
	head, body := left, ast.Expr(nil)
	switch left := ast.Unparen(left).(type) {
	case *ast.Fresh:
		return c.solveWithFresh(left, goal, next)
	case *ast.AssumedModule:
		return c.withRulesOf(c.info.Objects[left.Name].(*types.Module)).solve(goal, ignoring(next))
	case *ast.AssumedRule:
		head, body = left.Head, left.Body
	}
	callee, args := splitCall(head)
	gained := rule{node: left, name: callee, head: args, body: body, lexical: c.lexical}
	return c.assuming(assumption{relation: c.cellOf(c.info.Object(callee)), rules: []rule{gained}}).solve(goal, ignoring(next))
}

// withImportedRules puts in force the extend rules of the modules that the
// current one imports.
func (c *context) withImportedRules() *context {
	if c.module != nil {
		for _, imported := range c.module.Imports {
			c = c.withRulesOf(imported)
		}
	}
	return c
}

// withRulesOf puts in force those extend rules of a module that are not so already.
func (c *context) withRulesOf(module *types.Module) *context {
	for _, accumulated := range module.Accumulates {
		c = c.withRulesOf(accumulated)
	}
	for _, extension := range slices.Backward(c.extensions[module]) {
		if !c.isInForce(extension) {
			rules := rulesIn(extension.Clauses, lexical{module: module})
			c = c.assuming(assumption{relation: c.cellOf(c.info.Object(extension.Relation)), rules: rules, from: extension})
		}
	}
	return c
}

func (c *context) isInForce(extension *ast.ExtendDecl) bool {
	for a := c.assumed; a != nil; a = a.older {
		c.spend(1)
		if a.from == extension {
			return true
		}
	}
	return false
}

// solveWithFresh skips the solutions that leave the constant in an older cell.
func (c *context) solveWithFresh(declared *ast.Fresh, goal ast.Expr, next step) step {
	constant := &fresh{name: declared.Name.Text, made: c.tick()}
	c.hasFreshConstants = true
	start := len(c.stored)
	return c.with(c.info.Objects[declared.Name], c.newCell(constant)).solveWholly(goal, func(*context) step {
		seen := map[value]bool{}
		for _, changed := range c.stored[start:] {
			c.spend(1)
			if changed.made < constant.made && c.reaches(changed.value, func(v value) bool { return v == value(constant) }, seen) {
				return c.fail
			}
		}
		return next
	})
}

// reaches reports whether a wanted value can be reached from v. It passes over the
// references that have been seen.
func (c *context) reaches(v value, wanted func(value) bool, seen map[value]bool) bool {
	c.spend(workPerStep)
	if wanted(v) {
		return true
	}
	parts := c.partsOrRows(v)
	if f, ok := v.(*closure); ok {
		parts = c.capturedBy(f)
	}
	if len(parts) > 0 && !is[list](v) && !is[set](v) {
		if seen[v] {
			return false
		}
		seen[v] = true
	}
	return slices.ContainsFunc(parts, func(part value) bool { return c.reaches(part, wanted, seen) })
}

// capturedBy gives the object of a closure, and the values of the local names in it.
func (m *machine) capturedBy(f *closure) []value {
	var values []value
	if f.self != nil {
		values = append(values, f.self)
	}
	for _, named := range m.objectsIn(f.routine.Decl) {
		if b := f.names.find(named); b != nil && b.cell != nil {
			values = append(values, b.cell.value)
		}
	}
	return values
}
