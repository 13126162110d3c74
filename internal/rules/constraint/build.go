package constraint

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the routines that build the tree of a constraint while the program runs.
// Each takes and gives nodes. A leaf is passed as its term, and any other node as a handle.
// Where the operands are known, so is the result, and that lets "and", "or" and "if" skip
// what an ordinary expression would.

func nodeOf(v value.Value) node {
	if v.Kind() == value.Reference && v.IsHandle() {
		return *value.Handled[node](v)
	}
	return &leaf{v}
}

func numberOf(v value.Value) number   { return nodeOf(v).(number) }
func formulaOf(v value.Value) formula { return nodeOf(v).(formula) }

// valueOf undoes nodeOf.
func valueOf(n node) value.Value {
	if term := termOf(n); term.Defined() {
		return term
	}
	return value.Handle(&n)
}

// builder makes a routine of a way to build a node.
func builder(name string, build func(s *solver, args []value.Value) node) *native.Func {
	return &native.Func{Name: name, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		s := newSolver(host)
		built := build(s, args)
		return valueOf(built), s.err
	}}
}

func isKnown(n node) bool {
	return !slices.ContainsFunc(n.operands(), func(operand node) bool {
		return !termOf(operand).Defined() || termOf(operand).IsLogic()
	})
}

// folded gives the value of a number whose operands are known, unless it has none.
func (s *solver) folded(n number) node {
	if !isKnown(n) {
		return n
	}
	if bounds := n.bounds(s); bounds.IsPoint() {
		return &leaf{bounds.Low.Value()}
	}
	return n
}

// decided gives the truth of a formula whose operands are known.
func (s *solver) decided(f formula) formula {
	if isKnown(f) {
		return &leaf{value.Bool(f.assume(s, true))}
	}
	return f
}

// Sum adds its arguments, each with a sign.
func Sum(signs []int64) *native.Func {
	return builder(fmt.Sprint("sum ", signs), func(s *solver, args []value.Value) node {
		terms := make([]term, len(args))
		for i, arg := range args {
			terms[i] = term{domain.Int(signs[i]), numberOf(arg)}
		}
		return s.unlessCancelled(newSum(terms...), args)
	})
}

// unlessCancelled is folded for a number made of args. It leaves "x - x" as a node, since
// what a program evaluates must not depend on how clever the solver is.
func (s *solver) unlessCancelled(n number, args []value.Value) node {
	if slices.ContainsFunc(args, func(arg value.Value) bool { return !isInteger(arg.Resolved()) }) {
		return n
	}
	return s.folded(n)
}

// Arithmetic is "*", "div" or "mod".
func Arithmetic(operator ast.Operator) *native.Func {
	return builder("number "+string(operator), func(s *solver, args []value.Value) node {
		x, y := numberOf(args[0]), numberOf(args[1])
		switch operator {
		case ast.Div:
			return s.folded(&quotient{x, y})
		case ast.Mod:
			return s.folded(&remainder{x, y})
		}
		return s.unlessCancelled(newProduct(x, y), args)
	})
}

// Function is "abs", "min" or "max".
func Function(name string) *native.Func {
	return builder("number "+name, func(s *solver, args []value.Value) node {
		numbers := make([]number, len(args))
		for i, arg := range args {
			numbers[i] = numberOf(arg)
		}
		switch name {
		case "abs":
			return s.folded(&absolute{numbers[0]})
		case "min":
			return s.folded(&extreme{numbers, -1})
		}
		return s.folded(&extreme{numbers, 1})
	})
}

// Comparison compares two integers.
func Comparison(operator ast.Operator) *native.Func {
	allowed := differencesFor(operator)
	return builder("formula "+string(operator), func(s *solver, args []value.Value) node {
		x, y := numberOf(args[0]), numberOf(args[1])
		areTerms := termOf(x).Defined() && termOf(y).Defined()
		switch {
		case areTerms && (operator == ast.Equal || operator == ast.Identical):
			return s.decided(&same{x, y})
		case termOf(x).IsHole() && termOf(y).IsHole() && operator == ast.NotEqual:
			return &negation{&same{x, y}}
		}
		return s.compared(x, y, allowed)
	})
}

func differencesFor(operator ast.Operator) domain.Domain {
	switch operator {
	case ast.Less:
		return domain.From(domain.AtMost(domain.Int(-1)))
	case ast.LessEqual:
		return domain.From(domain.AtMost(domain.Int(0)))
	case ast.Greater:
		return domain.From(domain.AtLeast(domain.Int(1)))
	case ast.GreaterEqual:
		return domain.From(domain.AtLeast(domain.Int(0)))
	case ast.NotEqual:
		return domain.Without(domain.Int(0))
	}
	return domain.From(domain.Point(domain.Int(0)))
}

// compared says that x - y is among some differences. It takes "x = if c then a else b" as
// "if c then x = a else x = b", which needs fewer suppositions.
func (s *solver) compared(x, y number, allowed domain.Domain) formula {
	if _, isChoice := x.(*choice); isChoice && termOf(y).Defined() {
		return s.compared(y, x, allowed.Negated())
	}
	if c, isChoice := y.(*choice); isChoice && termOf(x).Defined() {
		return &choice{c.condition, s.compared(x, c.then.(number), allowed), s.compared(x, c.otherwise.(number), allowed)}
	}
	if constant, isConstant := constantOf(y); isConstant {
		return s.memberOf(x, allowed.Solving(domain.Int(1), constant.Negated()))
	}
	return newWithin(minus(x, y), allowed)
}

func (s *solver) memberOf(x number, d domain.Domain) formula {
	if constant, isConstant := constantOf(x); isConstant {
		return &leaf{value.Bool(d.Holds(constant))}
	}
	return newWithin(x, d)
}

// InRange is "x in low..high".
func InRange() *native.Func {
	atLeast, atMost := differencesFor(ast.GreaterEqual), differencesFor(ast.LessEqual)
	return builder("formula in range", func(s *solver, args []value.Value) node {
		x := numberOf(args[0])
		low, isLowKnown := constantOf(nodeOf(args[1]))
		high, isHighKnown := constantOf(nodeOf(args[2]))
		if isLowKnown && isHighKnown {
			return s.memberOf(x, domain.From(domain.Interval{Low: low, High: high}))
		}
		above, below := s.compared(x, numberOf(args[1]), atLeast), s.compared(x, numberOf(args[2]), atMost)
		no := &leaf{value.Bool(false)}
		if upper := numberOf(args[2]); termOf(upper).Defined() || isLinear(upper) {
			return &choice{above, below, no}
		}
		return &choice{above, below, &choice{below, no, no}} // it may divide by zero, even if x is too low
	})
}

// InCollection is "x in c" for a list, a set or an array of integers, which may be holes.
func InCollection() *native.Func {
	return builder("formula in", func(s *solver, args []value.Value) node {
		x, members := numberOf(args[0]), nodeOf(args[1])
		if collection := termOf(members); collection.Defined() {
			return s.among(x, collection)
		}
		return &laterAmong{x: x, members: members.(*waiting)}
	})
}

// Same is "a = b" for terms that are not integers.
func Same() *native.Func {
	f := builder("formula same", func(s *solver, args []value.Value) node {
		return s.decided(&same{nodeOf(args[0]), nodeOf(args[1])})
	})
	f.Backtracks = true // it may call a method equals
	return f
}

// Equivalence is "a = b" for booleans, of which either may be a formula.
func Equivalence() *native.Func {
	return builder("formula equivalent", func(s *solver, args []value.Value) node {
		a, b := formulaOf(args[0]), formulaOf(args[1])
		if isTerm(a) {
			a, b = b, a
		}
		switch {
		case isTerm(a):
			return s.decided(&same{b, a})
		case isTerm(b):
			return &choice{asCondition(a), &same{b, &leaf{value.Bool(true)}}, &same{b, &leaf{value.Bool(false)}}}
		}
		return &equivalence{asCondition(a), asCondition(b)}
	})
}

func isTerm(n node) bool {
	_, waits := n.(*waiting)
	return waits || termOf(n).Defined()
}

// Not is "not f".
func Not() *native.Func {
	return builder("formula not", func(s *solver, args []value.Value) node {
		return s.decided(&negation{formulaOf(args[0])})
	})
}

// Is tells whether a formula is known to have some truth.
func Is(truth bool) *native.Func {
	return &native.Func{Name: fmt.Sprint("isKnown ", truth), Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		return value.Bool(args[0].Resolved() == value.Bool(truth)), nil
	}}
}

// Choice takes a condition and two branches. If the condition is known, the other branch may be anything.
func Choice() *native.Func {
	return builder("choice", func(_ *solver, args []value.Value) node {
		switch args[0].Resolved() {
		case value.Bool(true):
			return nodeOf(args[1])
		case value.Bool(false):
			return nodeOf(args[2])
		}
		return &choice{asCondition(formulaOf(args[0])), nodeOf(args[1]), nodeOf(args[2])}
	})
}

// Waiting takes the closure of a Part, and then its inputs. If those are ready, it gives the result.
func Waiting(part *Part) *native.Func {
	f := builder("waiting", func(s *solver, args []value.Value) node {
		n := &waiting{Part: part, code: args[0].Closure()}
		for _, input := range args[1:] {
			n.inputs = append(n.inputs, nodeOf(input))
		}
		n.advance(s, false)
		return n
	})
	f.Backtracks, f.TakesUndefined = true, true
	return f
}

// Post makes a formula hold from now on.
func Post() *native.Func {
	return &native.Func{Name: "constrain", Backtracks: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		s := newSolver(host)
		return value.Value{}, s.finish(s.post(formulaOf(args[0]), true))
	}}
}
