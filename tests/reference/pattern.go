package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// matchSubject is match for the subject of a case or an is, which must be defined
// unless the pattern is nil or matches anything.
func (c *context) matchSubject(at, pattern ast.Expr, subject value, yes func(*context) step, no step) step {
	if !c.matchesAnything(pattern) && !isNil(pattern) {
		c.need(at, subject)
	}
	return c.match(pattern, subject, yes, no)
}

// matchesAnything reports whether a pattern is "_" or a new variable.
func (m *machine) matchesAnything(pattern ast.Expr) bool {
	v := m.variableIn(pattern)
	return m.isBlank(pattern) || v != nil && v.Kind == types.PatternVar
}

// isBlank reports whether e is the "_" of a pattern or of a delete.
func (m *machine) isBlank(e ast.Expr) bool {
	name, ok := ast.Unparen(e).(*ast.Name)
	return ok && m.info.Objects[name] == nil
}

// match goes on with yes, which sees the pattern's variables, or with no.
func (c *context) match(pattern ast.Expr, v value, yes func(*context) step, no step) step {
	switch {
	case c.isBlank(pattern):
		return yes(c)
	case c.matchesAnything(pattern):
		return yes(c.with(c.variableIn(pattern), c.newCell(v)))
	case isNil(pattern) && !isDefined(v):
		return yes(c)
	case isNil(pattern) || !isDefined(v):
		return no
	}
	v = resolved(v)
	if brackets, ok := ast.Unparen(pattern).(*ast.ListLit); ok {
		return c.matchList(brackets.Elems, brackets.Tail, v, yes, no)
	}
	if constructor, parts := c.info.Construction(pattern); constructor != nil {
		if rank(v) != constructor.Index {
			return no
		}
		return c.matchParts(parts, partsOf(v), yes, no)
	}
	head, parts := splitCall(pattern)
	if named, ok := c.info.Object(head).(*types.TypeName); ok {
		if !v.(*object).isA(named.Type.(*types.Class).Def) {
			return no
		}
		return c.matchParts(parts, partsOf(v), yes, no)
	}
	return c.matchConstant(pattern, v, func() step { return yes(c) }, no)
}

func (c *context) matchConstant(pattern ast.Expr, v value, yes, no step) step {
	decide := func(matches bool) step {
		if matches {
			return yes
		}
		return no
	}
	return c.exactly(pattern, func(constant value) step {
		c.need(pattern, constant)
		if bounds, ok := constant.(span); ok {
			return decide(c.within(bounds, v))
		}
		return c.equal(v, constant, decide)
	})
}

// matchList matches brackets with some elements and a tail, which may be nil.
func (c *context) matchList(elems []ast.Expr, tail ast.Expr, v value, yes func(*context) step, no step) step {
	first, rest, goesOn := uncons(resolved(v))
	switch {
	case len(elems) == 0 && tail != nil:
		return c.match(tail, v, yes, no)
	case len(elems) == 0 && !goesOn && isDefined(v):
		return yes(c)
	case len(elems) == 0 || !goesOn:
		return no
	}
	return c.match(elems[0], first, func(matched *context) step { return matched.matchList(elems[1:], tail, rest, yes, no) }, no)
}

func (c *context) matchParts(patterns []ast.Expr, values []value, yes func(*context) step, no step) step {
	if len(patterns) == 0 {
		return yes(c)
	}
	return c.match(patterns[0], values[0], func(matched *context) step {
		return matched.matchParts(patterns[1:], values[1:], yes, no)
	}, no)
}

func (c *context) execCase(s *ast.Case, next step) step {
	expectsNil := slices.ContainsFunc(s.Arms, func(arm *ast.Arm) bool { return slices.ContainsFunc(arm.Patterns, isNil) })
	return c.eval(s.Subject, func(subject value) step {
		return forEach(s.Arms, func(arm *ast.Arm, nextArm step) step {
			return forEach(arm.Patterns, func(pattern ast.Expr, nextPattern step) step {
				run := func(matched *context) step { return matched.execArm(arm, next, nextArm) }
				if expectsNil {
					return c.match(pattern, subject, run, nextPattern)
				}
				return c.matchSubject(s.Subject, pattern, subject, run, nextPattern)
			}, nextArm)
		}, func() step {
			if s.Otherwise == nil {
				c.raise(matchError, "no arm matches %s", s.Subject.Extent().Snippet())
			}
			return c.exec(s.Otherwise, next)
		})
	})
}

// execArm runs an arm whose pattern has matched, unless its guard has no solution.
func (c *context) execArm(arm *ast.Arm, next, nextArm step) step {
	if arm.Guard == nil {
		return c.exec(arm.Body, next)
	}
	return c.withRuleVars(arm).solveOnce(arm.Guard, func(solved *context) step { return solved.exec(arm.Body, next) }, nextArm)
}
