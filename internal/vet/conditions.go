package vet

import (
	"cmp"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns where one test settles another: the two sides of "and" or "or", two
// conditions of a chain of "else if", or two handlers of a "try".
//
// Two comparisons of one subject with literals cut its values into at most five stretches:
// below, at, between, at and above the literals. So to try one value of each is to try all.

// A comparison is "subject op literal".
type comparison struct {
	subject, literal ast.Expr
	op               ast.Operator
}

// An outcome says which of two comparisons hold for some value.
type outcome struct{ first, second bool }

func (v *vetter) settledTests() {
	warned := map[ast.Expr]bool{}
	for _, e := range v.connectives {
		warned[e] = warned[e.X] || v.settledConnective(e)
	}
	for _, conditions := range v.chains {
		v.coveredConditions(first(conditions))
	}
	for _, s := range v.tries {
		v.coveredHandlers(first(s.Handlers))
	}
}

// settledConnective reports whether it has warned.
func (v *vetter) settledConnective(e *ast.Binary) bool {
	left := e.X
	if inner, ok := left.(*ast.Binary); ok && inner.Op == e.Op {
		left = inner.Y
	}
	outcomes, areApart := v.outcomes(left, e.Y)
	at := left.Extent().Through(e.Y.Extent())
	switch {
	case !areApart:
		return false
	case e.Op == ast.And && !slices.Contains(outcomes, outcome{true, true}):
		v.warnf(diag.SettledCondition, at, "this is always false: no value passes both %s and %s", quote(left), quote(e.Y)).
			Notef(`if one of the two is enough, write "or" in place of "and"`)
	case e.Op == ast.Or && !slices.Contains(outcomes, outcome{false, false}):
		v.warnf(diag.SettledCondition, at, "this is always true: a value that fails %s passes %s", quote(left), quote(e.Y)).
			Notef(`if both must hold, write "and" in place of "or"`)
	default:
		return false
	}
	return true
}

func (v *vetter) coveredConditions(conditions []ast.Expr) {
	for i, later := range conditions {
		for _, earlier := range conditions[:i] {
			outcomes, areApart := v.outcomes(earlier, later)
			if outcomes == nil || slices.Contains(outcomes, outcome{false, true}) {
				continue
			}
			d := v.warnf(diag.Unreachable, later, "this branch never runs: whenever %s holds, %s on %s has been taken already", quote(later), quote(earlier), lineOf(earlier, later))
			if areApart {
				d.Notef("the first test that holds wins, so put the narrower one first")
			} else {
				d.Notef("was another test meant here?")
			}
			return
		}
	}
}

// outcomes gives all that a and b can come to, or nil unless they compare one subject with
// literals. It also reports whether those differ.
func (v *vetter) outcomes(a, b ast.Expr) (outcomes []outcome, areApart bool) {
	p, q := v.comparisonIn(a), v.comparisonIn(b)
	if p == nil || q == nil || p.subject.Extent().Snippet() != q.subject.Extent().Snippet() {
		return nil, false
	}
	const gap = 2 // the literal of p stands at 0, and that of q so far from it, which leaves a place between
	place := gap * v.compareLiterals(q.literal, p.literal)
	for tried := -gap - 1; tried <= gap+1; tried++ {
		outcomes = append(outcomes, outcome{p.holds(cmp.Compare(tried, 0)), q.holds(cmp.Compare(tried, place))})
	}
	return outcomes, place != 0
}

// comparisonIn gives nil for any other expression, and for one whose subject may vary.
func (v *vetter) comparisonIn(expr ast.Expr) *comparison {
	e, ok := ast.Unparen(expr).(*ast.Binary)
	if !ok || !slices.Contains([]ast.Operator{ast.Equal, ast.NotEqual, ast.Less, ast.LessEqual, ast.Greater, ast.GreaterEqual}, e.Op) {
		return nil
	}
	_, isKnown := v.constant(e.Y, 0)
	if !isKnown && !is[*ast.StringLit](ast.Unparen(e.Y)) || is[*types.Class](v.Info.Types[e.X]) {
		return nil
	}
	mayVary := func(n ast.Node) bool {
		call, isCall := n.(*ast.Call)
		return isCall && !onlyGivesResult(v.builtinCalled(call)) || is[*ast.Name](n) && written(n) == "_"
	}
	if !v.namesVariable(e.X) || holds(e.X, mayVary) {
		return nil
	}
	return &comparison{e.X, ast.Unparen(e.Y), e.Op}
}

// holds takes the order of a value and the literal, as cmp.Compare gives it.
func (c *comparison) holds(order int) bool {
	switch {
	case order < 0:
		return c.op == ast.Less || c.op == ast.LessEqual || c.op == ast.NotEqual
	case order > 0:
		return c.op == ast.Greater || c.op == ast.GreaterEqual || c.op == ast.NotEqual
	}
	return c.op == ast.Equal || c.op == ast.LessEqual || c.op == ast.GreaterEqual
}

func (v *vetter) compareLiterals(a, b ast.Expr) int {
	if text, ok := a.(*ast.StringLit); ok && is[*ast.StringLit](b) {
		return cmp.Compare(text.Value, b.(*ast.StringLit).Value)
	}
	m, _ := v.constant(a, 0)
	n, _ := v.constant(b, 0)
	return cmp.Compare(m, n)
}

func (v *vetter) coveredHandlers(handlers []*ast.Handler) {
	for i, later := range handlers {
		for _, earlier := range handlers[:i] {
			caught := classIn(v.Info.Denoted[earlier.Class])
			if descends(v.Info.Denoted[later.Class], func(def *types.ClassDef) bool { return def == caught }) {
				v.warnf(diag.Unreachable, later.Class, "this handler never runs: the one for %s on %s catches all that it would", quote(earlier.Class), lineOf(earlier, later)).
					Notef("the first handler that fits wins, so put this one before that")
				break
			}
		}
	}
}

// descends reports whether t is a class that passes a test, or has an ancestor that does.
func descends(t types.Type, test func(*types.ClassDef) bool) bool {
	for class, _ := t.(*types.Class); class != nil; class = class.Def.Parent {
		if test(class.Def) {
			return true
		}
	}
	return false
}
