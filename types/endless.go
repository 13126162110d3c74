package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
)

// This file finds the calls that only their pattern could end, such as "ones([A, B])"
// for the rule "ones([1 | T]) :- ones(T)". It looks for a cycle of calls that makes the
// argument larger each time round, and on which no defined argument is tested. Wherever
// it cannot tell, it takes the search to end.

// fixesSize reports whether a pattern leaves no part of its own type open, as "[A | Rest]" does.
func (c *checker) fixesSize(pattern ast.Expr) bool {
	return !slices.ContainsFunc(c.newVariablesIn(pattern), func(leaf ast.Expr) bool {
		return identical(c.typeOfExpr(leaf), c.typeOfExpr(pattern))
	})
}

// An openCall is a call that is to find the argument for one parameter.
type openCall struct {
	parameter
	undefined uint64 // a bit for each argument that surely is
}

func (k openCall) isUndefined(i int) bool { return k.undefined&(1<<i) != 0 }

// A cycleFinder goes through the calls depth first.
type cycleFinder struct {
	*checker
	seen  map[openCall]bool
	sizes map[openCall]int // for those under way: how often the argument had grown by then
}

func (c *checker) growsForEver(m lateMatch) bool {
	first := openCall{parameter: m.parameter}
	for i, arg := range m.args {
		if len(c.newVariablesIn(arg)) > 0 {
			first.undefined |= 1 << i
		}
	}
	f := cycleFinder{c, map[openCall]bool{}, map[openCall]int{}}
	return f.growsFrom(first, 0)
}

func (f cycleFinder) growsFrom(k openCall, size int) bool {
	if f.seen[k] {
		before, isUnderWay := f.sizes[k]
		return isUnderWay && before < size
	}
	f.seen[k], f.sizes[k] = true, size
	defer delete(f.sizes, k)
	return !holdsCut(k.relation.Decl) && slices.ContainsFunc(rulesOf(k.relation), func(rule *ast.Rule) bool {
		return rule.Body != nil && f.growsIn(rule, k, size)
	})
}

// growsIn follows the goals of a rule until one of them might end the search.
func (f cycleFinder) growsIn(rule *ast.Rule, k openCall, size int) bool {
	given, isUntested := f.givenTo(rule, k)
	if !isUntested {
		return false
	}
	goals := operands(rule.Body, ast.Comma, ast.And)
	whole := f.builtFor(rule.Args[k.index], goals)
	if len(f.partsOf(whole)) > 0 {
		size++
	}
	defined := slices.Clone(given)
	for _, goal := range goals {
		if slices.ContainsFunc(f.callsFor(whole, goal, defined), func(next openCall) bool { return f.growsFrom(next, size) }) {
			return true
		}
		if f.mightEnd(goal, given) {
			return false
		}
		defined = append(defined, f.variablesIn(goal)...)
	}
	return false
}

// givenTo lists the variables that take the defined arguments of a call, and reports
// whether the head accepts those whatever they are.
func (f cycleFinder) givenTo(rule *ast.Rule, k openCall) (given []*Var, isUntested bool) {
	for i, arg := range rule.Args {
		if k.isUndefined(i) {
			continue
		}
		v := f.variableOf(arg)
		if v == nil || v.Kind != RuleVar || slices.Contains(given, v) {
			return nil, false
		}
		given = append(given, v)
	}
	return given, true
}

// builtFor gives the term that a goal equates with a variable of the head, or else that argument.
func (f cycleFinder) builtFor(arg ast.Expr, goals []ast.Expr) ast.Expr {
	v := f.variableOf(arg)
	for _, goal := range goals {
		if e, ok := goal.(*ast.Binary); ok && v != nil && e.Op == ast.Equal && f.variableOf(e.X) == v {
			return e.Y
		}
	}
	return arg
}

// callsFor lists the ways in which a goal is asked for a part of whole.
func (f cycleFinder) callsFor(whole, goal ast.Expr, defined []*Var) (calls []openCall) {
	isUndefined := func(e ast.Expr) bool {
		v := f.variableOf(e)
		return v != nil && v.Kind == RuleVar && !slices.Contains(defined, v)
	}
	callee, args := f.calledRelation(goal)
	var undefined uint64
	for i, arg := range args {
		if isUndefined(arg) {
			undefined |= 1 << i
		}
	}
	for i, arg := range args {
		isSame := func(leaf ast.Expr) bool { return f.variableOf(leaf) == f.variableOf(arg) }
		if isUndefined(arg) && slices.ContainsFunc(f.termLeaves(whole), isSame) {
			calls = append(calls, openCall{parameter{callee, i}, undefined})
		}
	}
	return calls
}

// mightEnd reports whether a goal might succeed at one depth of the search and fail at another.
func (f cycleFinder) mightEnd(goal ast.Expr, given []*Var) bool {
	callee, _ := f.calledRelation(goal)
	_, isOperation := goal.(*ast.Binary)
	varies := callee == nil && !isOperation
	ast.Inspect(goal, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			switch object := f.info.Objects[name].(type) {
			case *Var:
				varies = varies || slices.Contains(given, object) || object.Kind != RuleVar && object.Kind != Constant
			case *Routine, *Builtin:
				varies = varies || object != Object(callee)
			}
		}
		return !varies
	})
	return varies
}
