package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// modify checks the "x + y" of "x += y", and that x can take its value.
func (c *checker) modify(e *ast.Binary) {
	target := c.known(c.target(e.X, false))
	if is[*Array](target) && e.Op == ast.Plus {
		d := c.typeErrorf(diag.BadOperands, e.OpSpan, `"+=" does not work on %s`, target)
		if entry, ok := ast.Unparen(e.X).(*ast.Index); ok && is[*Map](c.typeOfExpr(entry.X)) {
			d.Notef(`to add an element at the end, write pushAt(%s, key, ...), which comes with "import maps;"`, entry.X.Extent().Snippet())
		} else {
			d.Notef("to add an element at the end, write push(%s, ...)", e.X.Extent().Snippet())
		}
		target = invalid
	}
	if target == invalid {
		c.skip(e.Y)
		return
	}
	operand := c.expr(e.Y, c.hintForRight(target, methodFor(e.Op)))
	result := c.record(e, c.arithmetic(e, target, operand))
	c.flow(e, result, target, valueFor(e.X))
}

// warnOfEndlessRules warns of each rule that does nothing but modify variables on which
// no condition depends. A rule is tried again when a variable that it names has
// changed, so such a one finds the same solutions for ever.
func (c *checker) warnOfEndlessRules(body *ast.RuleSetBody) {
	tested := map[Object]bool{}
	for _, p := range body.Productions {
		ast.Inspect(p.Cond, func(n ast.Node) bool {
			if name, ok := n.(*ast.Name); ok {
				tested[c.info.Objects[name]] = true
			}
			return true
		})
	}
	mayEnd := func(action ast.Stmt) bool {
		s, modifies := action.(*ast.Modify)
		return !modifies || tested[c.holderOf(s.Operation.X)]
	}
	for _, p := range body.Productions {
		if !p.Once && !slices.ContainsFunc(p.Actions, mayEnd) {
			c.warnf(diag.EndlessRule, p.Actions[0], "this changes a variable that the rule %q names, so the rule is tried again, with the same solutions", p.Name.Text).
				Notef(`to apply it once for each solution, write "thenonce" in place of "then"`)
		}
	}
}

// holderOf gives the variable or field that a target is, or is an element of.
func (c *checker) holderOf(target ast.Expr) Object {
	if element, ok := ast.Unparen(target).(*ast.Index); ok {
		return c.holderOf(element.X)
	}
	return c.info.Object(target)
}
