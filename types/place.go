package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
)

// variableOf gives the variable, or the field of a class, that e names, or nil.
func (c *checker) variableOf(e ast.Expr) *Var {
	v, _ := c.info.Object(e).(*Var)
	return v
}

// containerOf gives the type of what the last index of e is applied to.
func (c *checker) containerOf(e *ast.Index) Type {
	t := c.typeOfExpr(e.X)
	for range e.Indexes[1:] {
		_, elem := keyAndElem(t)
		t = prune(elem)
	}
	return t
}

// isReference reports whether e, which has been checked, is a place that a var
// parameter refers to rather than copies.
func (c *checker) isReference(e ast.Expr) bool {
	if index, ok := ast.Unparen(e).(*ast.Index); ok {
		container := c.containerOf(index)
		return is[*Array](container) && !isSlice(index) || is[*Map](container)
	}
	v := c.variableOf(e)
	return v != nil && (v.Kind == Variable || v.Kind == Field || v.Kind == RuleVar ||
		v.Kind == Parameter && v.Passing != ast.ByName)
}

// bindable reports whether unification could give e a value.
func (c *checker) bindable(e ast.Expr) bool {
	if v := c.variableOf(e); v != nil && v.Kind == RuleVar && v.occurrences.input {
		return false
	}
	return c.isReference(e)
}

// assignment checks that a value can be given to a target. Undone is as for target.
func (c *checker) assignment(target, value ast.Expr, undone bool) {
	c.value(value, c.target(target, undone), valueFor(target))
	c.notes().noteAssignment(target, value)
}

// target checks an expression that is to be given a value, and gives its type.
// A rule variable can be one only where the change is undone on failure.
func (c *checker) target(e ast.Expr, undone bool) Type {
	c.assigned = e
	op := c.operand(e)
	if op.object != nil {
		d := c.errorf(diag.NotAssignable, e, "cannot assign to %s, which is %s", quote(e), describe(op.object))
		if r, ok := op.object.(*Routine); ok && r == c.routine && r.Decl.Kind == ast.Function {
			d.Notef(`a function gives its result with "return"`)
			r.assignsResult = true
		}
		return invalid
	}
	check := func() bool {
		why := c.whyNotAssignable(e, undone)
		if why != "" && !isInvalid(op.typ) {
			c.adviseOnTarget(c.errorf(diag.NotAssignable, e, "cannot assign to %s, %s", quote(e), why), e)
		}
		return why == ""
	}
	if c.variableOf(e) == nil && isUnknown(prune(op.typ)) {
		c.afterwards(func() { check() })
	} else if !check() {
		return invalid
	}
	return op.typ
}

func isName(e ast.Expr) bool {
	_, ok := ast.Unparen(e).(*ast.Name)
	return ok
}

func (c *checker) whyNotAssignable(e ast.Expr, undone bool) string {
	if v := c.variableOf(e); v != nil {
		_, isTable := v.Decl.(*ast.TableDecl)
		switch {
		case v.Kind == ForVar:
			return "which a for loop is counting with"
		case isTable:
			return `which is a table; its rows change by "insert" and "delete"`
		case v.Passing == ast.ByName:
			return "which is a byName parameter"
		case !c.isReference(e) || v.Kind == RuleVar && !undone:
			return "which is " + describe(v)
		}
		return ""
	}
	switch inner := ast.Unparen(e).(type) {
	case *ast.Index:
		if c.isReference(e) {
			return ""
		}
		if is[*Array](c.containerOf(inner)) {
			return "because a slice of an array is a new array; assign to the elements one by one"
		}
		if c.containerOf(inner) == String {
			return "because a string cannot be changed"
		}
		if asTuple(c.containerOf(inner)) != nil {
			return "because a tuple cannot be changed"
		}
		return "because a list cannot be changed"
	case *ast.Select:
		return "because a variant cannot be changed"
	}
	return "which is not a variable, a field or an element"
}

// checkBindings checks a term that will be unified with values of type slot.
// Each variable in it may be bound, so must be able to hold what it meets.
func (c *checker) checkBindings(term ast.Expr, slot Type) {
	if literalType(term) != nil || isName(term) && c.variableOf(term) == nil || LevelOf(slot) != holes.None {
		return
	}
	c.afterwards(func() {
		if !c.unit.failed {
			c.eachBindable(term, slot, c.checkBinding)
		}
	})
}

func (c *checker) checkBinding(e ast.Expr, slot Type) {
	if v := c.variableOf(e); v != nil && LevelOf(v.Type) != holes.None {
		return // it is not bound, but must be complete
	}
	if t := c.typeOfExpr(e); prune(slot) != Nil && !c.subtype(slot, t) {
		c.typeErrorf(diag.TypeMismatch, e, "%s has type %s, so unification cannot give it a value of type %s", quote(e), t, slot).
			Notef(`a variable that may be bound must have the type of what it meets; "==" compares without binding`)
	}
}

// eachBindable visits the places in a term that unifying it with a value of
// type slot could bind, each with the type of the part that it meets.
func (c *checker) eachBindable(term ast.Expr, slot Type, visit func(ast.Expr, Type)) {
	slot = prune(slot)
	switch e := ast.Unparen(term).(type) {
	case *ast.ListLit:
		if list, ok := slot.(*List); ok {
			for _, elem := range e.Elems {
				c.eachBindable(elem, list.Elem, visit)
			}
			if e.Tail != nil {
				c.eachBindable(e.Tail, list, visit)
			}
		}
	case *ast.Call, *ast.Binary:
		constructor, args := c.info.Construction(e)
		if variant, ok := slot.(*Variant); ok && constructor != nil && constructor.Variant == variant.Def {
			bindings := bindAll(variant.Def.TypeParams, variant.Args)
			for i, arg := range args[:min(len(args), len(constructor.Fields))] {
				c.eachBindable(arg, bindings.apply(constructor.Fields[i].Type), visit)
			}
		}
	default:
		if c.bindable(term) {
			visit(term, slot)
		}
	}
}
