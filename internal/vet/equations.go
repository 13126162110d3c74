package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of an "=" whose outcome is settled by its shape: one that is meant to
// assign, as "N = N + 1" is, and one that is meant to compare the contents of two arrays
// or objects, which are sure to be different ones.

func (v *vetter) comparisons() {
	for _, e := range v.equations {
		switch {
		case e.Op == ast.Equal && (v.isUpdateOf(e.X, e.Y, e) || v.isUpdateOf(e.Y, e.X, e)):
		case e.Op == ast.In:
			v.newMember(e)
		case e.Op == ast.NotEqual || !e.inGoal || v.isSurelyDefined(e.X) && v.isSurelyDefined(e.Y):
			v.newOperand(e)
		}
	}
}

// isUpdateOf warns if value is the variable side with something done to it, and reports whether it has.
func (v *vetter) isUpdateOf(side, value ast.Expr, e equation) bool {
	x := v.variable(side)
	if x == nil || !is[*ast.Name](side) || e.isNegated {
		return false
	}
	isGrown, isSure := v.grows(x, value)
	if !isGrown || !(e.inGoal && x.Kind == types.RuleVar || isSure) {
		return false
	}
	outcome := "can never hold"
	if !isSure {
		outcome = "holds only if the value stays the same"
	}
	d := v.warnf(diag.SelfEquation, e, `%s %s: "=" does not assign, and %q has the same value on both sides`, quote(e), outcome, x.Name)
	if x.Kind == types.RuleVar {
		d.Notef("a rule variable never changes, so the new value needs a new variable: write New%s = %s", x.Name, written(value)).
			Notef("then use New%s wherever the new value is meant, in the head of the rule too", x.Name)
	} else {
		d.Notef(`to assign, write ":=" in a statement; among goals, that is: begin %s := %s end`, x.Name, written(value))
	}
	return true
}

// grows reports whether value is made from x by one step, and whether it is sure to differ from x.
func (v *vetter) grows(x *types.Var, value ast.Expr) (isGrown, isSure bool) {
	switch e := ast.Unparen(value).(type) {
	case *ast.ListLit:
		isGrown = e.Tail != nil && v.variable(e.Tail) == x && !slices.ContainsFunc(e.Elems, isRange)
		return isGrown, isGrown
	case *ast.Binary:
		step := e.Y
		if v.variable(e.X) != x {
			if v.variable(e.Y) != x || e.Op != ast.Plus && e.Op != ast.Times {
				return false, false
			}
			step = e.X
		}
		if is[*types.Class](x.Type) || is[*types.Set](x.Type) {
			return false, false
		}
		isAdded := e.Op == ast.Plus || e.Op == ast.Minus
		isScaled := (e.Op == ast.Times || e.Op == ast.Div) && v.variable(step) != x
		return isAdded || isScaled, isAdded && isSomething(step) && x.Type != types.Real
	}
	return false, false
}

// isSomething reports whether e is a literal that makes a difference when it is added.
func isSomething(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.IntegerLit:
		return e.Value.Sign() != 0
	case *ast.StringLit:
		return e.Value != ""
	case *ast.ListLit:
		return len(e.Elems) > 0 && !isRange(e.Elems[0])
	}
	return false
}

// isSurelyDefined reports whether an "=" in a goal can only compare e, and not bind it.
func (v *vetter) isSurelyDefined(e ast.Expr) bool {
	x := v.variable(e)
	if x == nil || v.Info.MeetsHoles(e) {
		return v.makesNew(e)
	}
	return v.inputs[x] || v.startsDefined(x)
}

func (v *vetter) newOperand(e equation) {
	left, right := v.Info.Types[e.X], v.Info.Types[e.Y]
	if isNilTest(e.Binary) || !v.makesNew(e.X) && !v.makesNew(e.Y) && !v.areApart(e.X, e.Y) {
		return
	}
	outcome := "always false"
	if e.Op == ast.NotEqual {
		outcome = "always true"
	}
	if is[*types.Array](left) {
		v.warnf(diag.NewArrayCompared, e, "this is %s: %q asks whether two arrays are the very same array, not whether their elements are equal", outcome, e.Op).
			Notef("%s", v.cureForArrays(e))
	} else if is[*types.Map](left) && v.variable(e.X) != nil && v.variable(e.Y) != nil { // the checker warns of brackets
		v.warnf(diag.NewMapCompared, e, "this is %s: %q asks whether two maps are the very same map, not whether their entries are equal", outcome, e.Op).
			Notef(`lists are compared by their elements, so after "import lists, maps;" write: sort(entries(%s)) %s sort(entries(%s))`, written(e.X), e.Op, written(e.Y))
	} else if class, ok := left.(*types.Class); ok && !v.mayHaveEquals(left) && !v.mayHaveEquals(right) {
		v.newObject(e, outcome, class)
	}
}

func (v *vetter) cureForArrays(e equation) string {
	sides := []string{}
	for _, side := range []ast.Expr{e.X, e.Y} {
		if list, ok := side.(*ast.ListLit); !ok {
			sides = append(sides, "[E where E in "+written(side)+"]")
		} else if len(list.Elems) > 0 {
			sides = append(sides, written(side))
		}
	}
	if len(sides) < 2 {
		return "an array a is empty if length(a) = 0"
	}
	return "lists are compared by their elements, so write: " + sides[0] + " " + string(e.Op) + " " + sides[1]
}

func (v *vetter) newMember(e equation) {
	if class, ok := v.Info.Types[e.X].(*types.Class); ok && v.makesNew(e.X) && !v.mayHaveEquals(class) {
		v.newObject(e, "never found", class)
	}
}

func (v *vetter) newObject(e equation, outcome string, class *types.Class) {
	if len(v.nearMisses(class.Def, "equals")) > 0 {
		return // the cause is the name of that method
	}
	v.warnf(diag.NewObjectCompared, e, "this is %s: %q asks whether two objects are the very same object, not whether their fields are equal", outcome, e.Op).
		Notef("compare the fields, or give the class a method that does: function equals(other : %s) : boolean", class)
}

// areApart reports whether a and b are two variables that each only ever hold what was made for it.
func (v *vetter) areApart(a, b ast.Expr) bool {
	isOwnMaker := func(x *types.Var) bool {
		h := v.history(x)
		return x.Kind == types.Variable && v.isClosed(x) && h.borrowings == 0 && len(h.sets)+len(h.changes) > 0
	}
	x, y := v.variable(a), v.variable(b)
	return x != nil && y != nil && x != y && isOwnMaker(x) && isOwnMaker(y)
}

// mayHaveEquals reports whether an object of type t may have a method "equals".
func (v *vetter) mayHaveEquals(t types.Type) bool {
	class, ok := t.(*types.Class)
	if v.equatable == nil {
		v.equatable = map[*types.ClassDef]bool{}
		for _, def := range v.Info.Classes {
			if hasMethod(def, "equals") {
				markWithAncestors(v.equatable, def)
			}
		}
	}
	return !ok || v.equatable[class.Def]
}

func markWithAncestors(marked map[*types.ClassDef]bool, def *types.ClassDef) {
	marked[def] = true
	if def.Parent != nil && !marked[def.Parent.Def] {
		markWithAncestors(marked, def.Parent.Def)
	}
}

func hasMethod(def *types.ClassDef, name string) bool {
	return slices.ContainsFunc(def.Methods, func(m *types.Routine) bool { return m.Name == name })
}
