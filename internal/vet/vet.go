// Package vet warns of legal code that is almost surely a slip, and takes out the
// warnings, of any phase, that a comment silences.
//
// [Layout] needs only the syntax tree, so it can name the cause of the checker's errors
// too. [Meaning] is for code that the checker has passed. One walk, in index.go, numbers
// each use of a variable in the order in which it would run, and lists the loops, calls,
// goals and so on. Each family of warnings then goes through one of those lists, and asks
// about a stretch of code by a binary search. What a called routine may do is worked out
// on demand, and once, in effects.go. So the cost grows in step with the program.
//
// Every analysis errs towards silence. The warnings that need the checker's scopes, or
// its state while it infers types, are in package types.
package vet

import (
	"fmt"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// A Unit is code that is vetted together: a program, a module, or an input of a session.
type Unit struct {
	Code []ast.Node
	Info *types.Info

	// IsOpen tells whether code that is not here may yet use a name of the top level.
	IsOpen func(name string) bool

	// InLibrary tells whether a file is part of the standard library.
	InLibrary func(*ast.Source) bool
}

// mostTried bounds each search that would otherwise cost the square of a program's size.
const mostTried = 40

// first gives as much of a list as a search is to try.
func first[S ~[]E, E any](list S) S { return list[:min(len(list), mostTried)] }

type vetter struct {
	Unit
	*index
	effects *effectFinder
	found   diag.List

	explained map[*types.Var]bool      // those that a warning has been given of
	starved   map[*types.Var]bool      // those whose values go to a variable that hides them
	equatable map[*types.ClassDef]bool // made on demand, by mayHaveEquals
}

// Meaning gives the warnings of a unit that has no errors, with those of [Layout]. It
// leaves out a warning that may only follow from another.
func Meaning(unit Unit) diag.List {
	effects := newEffectFinder(unit)
	v := &vetter{Unit: unit, index: newIndex(unit, effects), effects: effects, explained: map[*types.Var]bool{}, starved: map[*types.Var]bool{}}
	layout := readLayout(unit.Code)
	v.found = layout.found
	v.divisionsAsComments()
	v.lostValues()
	v.overwritingLoops()
	v.droppedResults()
	v.emptyRanges()
	v.endlessLoops(layout.misread)
	v.recursions()
	v.comparisons()
	v.settledTests()
	v.unsetVariables()
	v.goalOrders()
	v.nearOverrides()
	v.sharedArrays()
	v.sharedRows()
	v.copiedHoles()
	v.lostConstraints()
	return v.found
}

func (v *vetter) warnf(code diag.Code, at ast.Node, format string, args ...any) *diag.Diagnostic {
	d := diag.Warningf(code, at, format, args...)
	v.found = append(v.found, d)
	return d
}

// isClosed reports whether the index has every use that x can ever have.
func (v *vetter) isClosed(x *types.Var) bool {
	return v.history(x).isDeclared && x.Kind != types.Field && !(x.Global && v.IsOpen(x.Name))
}

// variable gives the variable, parameter or field that e names, or nil.
func (u Unit) variable(e ast.Expr) *types.Var {
	x, _ := u.Info.Object(e).(*types.Var)
	return x
}

func (u Unit) namesVariable(e ast.Expr) bool {
	return holds(e, func(n ast.Node) bool { return is[*ast.Name](n) && u.variable(n.(*ast.Name)) != nil })
}

// call takes apart a call, which may lack its parentheses.
func (u Unit) call(e ast.Expr) (callee ast.Expr, args []ast.Expr) {
	if call, ok := ast.Unparen(e).(*ast.Call); ok {
		return call.Callee, u.Info.Args(call)
	}
	return e, nil
}

// routineCalled gives the routine that e calls by its name, or nil.
func (u Unit) routineCalled(e ast.Expr) *types.Routine {
	callee, _ := u.call(e)
	r, _ := u.Info.Object(callee).(*types.Routine)
	return r
}

// builtinCalled gives the name of the predeclared routine that e calls, or "".
func (u Unit) builtinCalled(e ast.Expr) string {
	callee, _ := u.call(e)
	if builtin, ok := u.Info.Object(callee).(*types.Builtin); ok {
		return builtin.Name
	}
	return ""
}

// passing tells how argument i reaches a callee. A table binds as a var parameter does.
func (u Unit) passing(callee ast.Expr, i int) ast.Passing {
	switch t := u.Info.Types[callee].(type) {
	case *types.Signature:
		return t.Params[i].Passing
	case *types.Table:
		return ast.ByReference
	}
	return ast.ByValue
}

// isRelational reports whether a callee is a relation or a table.
func (u Unit) isRelational(callee ast.Expr) bool {
	t := u.Info.Types[callee]
	signature, isRoutine := t.(*types.Signature)
	return is[*types.Table](t) || isRoutine && signature.Kind == ast.Relation
}

// makesNew reports whether e gives an array, a map or an object that nothing else has.
func (u Unit) makesNew(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.ListLit, *ast.Where, *ast.MapLit:
		return isContainer(u.Info.Types[e])
	case *ast.Index:
		return isRange(e.Indexes[len(e.Indexes)-1]) && isContainer(u.Info.Types[e])
	case *ast.Call:
		return u.builtinCalled(e) == "clone" || is[*types.TypeName](u.Info.Object(e.Callee))
	}
	return false
}

func is[T any](x any) bool {
	_, ok := x.(T)
	return ok
}

func isContainer(t types.Type) bool { return is[*types.Array](t) || is[*types.Map](t) }

func isRange(e ast.Expr) bool {
	binary, ok := ast.Unparen(e).(*ast.Binary)
	return ok && binary.Op == ast.Range
}

func isArithmetic(op ast.Operator) bool {
	switch op {
	case ast.Plus, ast.Minus, ast.Times, ast.Divide, ast.Div, ast.Mod:
		return true
	}
	return false
}

// isNilTest reports whether e asks whether something is defined.
func isNilTest(e *ast.Binary) bool {
	return is[*ast.NilLit](ast.Unparen(e.X)) || is[*ast.NilLit](ast.Unparen(e.Y))
}

// eachChild calls visit with each node directly below n.
func eachChild(n ast.Node, visit func(ast.Node)) {
	isRoot := true
	ast.Inspect(n, func(child ast.Node) bool {
		if isRoot {
			isRoot = false
			return true
		}
		visit(child)
		return false
	})
}

// holds reports whether n, or a node below it, passes test.
func holds(n ast.Node, test func(ast.Node) bool) (found bool) {
	ast.Inspect(n, func(n ast.Node) bool {
		found = found || test(n)
		return !found
	})
	return found
}

func quote(n ast.Node) string { return diag.Quote(n.Extent()) }

// written gives the text of n for use in a cure, or "..." if that is long.
func written(n ast.Node) string {
	const longest = 50
	text := n.Extent().Snippet()
	if len(text) > longest || strings.Contains(text, "\n") {
		return "..."
	}
	return text
}

// lineOf says where n is, in a message about the code at from.
func lineOf(n, from ast.Node) string {
	span := n.Extent()
	line, _ := span.Source.Position(span.Start)
	if span.Source != from.Extent().Source {
		return fmt.Sprintf("line %d of %s", line, span.Source.Name)
	}
	return fmt.Sprintf("line %d", line)
}
