package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// The parts of "(a, b)" are read as if they shared their variables: see commas.go. This
// file gives each part of a tuple its own. If there is a goal around the tuple, that keeps
// all but those of a conditional.

// separateParts undoes, for a list that has turned out to be a tuple, the sharing of
// variables among its parts. They have been read within the goal g.
func (c *checker) separateParts(list *commaList, g *goal) {
	if !c.isTupleLit(list.whole) {
		return
	}
	c.checkPatternVars(list)
	isOwn := g.node == list.whole
	g.vars = slices.DeleteFunc(g.vars, func(v *Var) bool {
		owner, isCondition := c.goalAround(list.whole, v.Span)
		if owner == nil || !isOwn && !isCondition {
			return false
		}
		if last, _ := c.goalAround(list.whole, v.occurrences.extent); last != owner {
			c.reportShared(v.Span, v)
			return true
		}
		delete(g.scope.names, v.Name)
		c.closeGoal(&goal{node: owner, scope: g.scope, vars: []*Var{v}})
		return true
	})
	if isOwn {
		c.disown(g)
	}
}

// goalAround gives the outermost goal in e that holds a span, or nil. The condition of
// a conditional is taken to hold the branch that it governs.
func (c *checker) goalAround(e ast.Expr, span ast.Span) (found ast.Expr, isCondition bool) {
	ast.Inspect(e, func(n ast.Node) bool {
		holds := found == nil && contains(n.Extent(), span)
		if inner, ok := n.(ast.Expr); ok && holds && c.info.Goals[inner] {
			found = inner
		} else if choice, ok := n.(*ast.Conditional); ok && holds && c.governs(choice, span) {
			found, isCondition = choice.Cond, true
		}
		return holds
	})
	return found, isCondition
}

// governs reports whether the condition of e is a goal in which a span starts, and the
// span ends before the "else".
func (c *checker) governs(e *ast.Conditional, span ast.Span) bool {
	cond := e.Cond.Extent()
	return c.info.Goals[e.Cond] && span.Start < cond.End && contains(cond.Through(e.Then.Extent()), span)
}

// checkPatternVars rejects the use, in one part of a tuple, of what a pattern in
// another declares.
func (c *checker) checkPatternVars(list *commaList) {
	for _, part := range list.parts {
		if part.inner != nil && c.isTupleLit(part.expr) {
			c.checkPatternVars(part.inner)
		}
		ast.Inspect(part.expr, func(n ast.Node) bool {
			name, _ := n.(*ast.Name)
			v, ok := c.info.Objects[name].(*Var)
			if ok && v.Kind == PatternVar && contains(list.whole.Extent(), v.Span) && !contains(part.expr.Extent(), v.Span) {
				c.reportShared(name, v)
			}
			return true
		})
	}
}

func (c *checker) reportShared(at ast.Node, v *Var) {
	c.errorf(diag.UnknownName, at, "%q belongs to one part of this tuple, so it cannot be used outside that part", v.Name).
		Notef("parentheses with commas make a tuple unless every part is a boolean or a goal")
}
