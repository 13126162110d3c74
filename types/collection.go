package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// asRange gives e if it is a range, or else nil.
func asRange(e ast.Expr) *ast.Binary {
	if b, ok := ast.Unparen(e).(*ast.Binary); ok && b.Op == ast.Range {
		return b
	}
	return nil
}

// isCollectionLit reports whether e is written "[...]".
func isCollectionLit(e ast.Expr) bool {
	switch ast.Unparen(e).(type) {
	case *ast.ListLit, *ast.Where:
		return true
	}
	return false
}

// isOnlyBrackets reports whether e is "[...]", or chooses among or combines nothing else,
// so that only its context can say what it makes.
func isOnlyBrackets(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Conditional:
		return isOnlyBrackets(e.Then) && isOnlyBrackets(e.Else)
	case *ast.Binary:
		return (e.Op == ast.Plus || e.Op == ast.Minus || e.Op == ast.Times) && isOnlyBrackets(e.X) && isOnlyBrackets(e.Y)
	}
	return isCollectionLit(e)
}

// literalElem gives the element type of a t that "[...]" can make, or nil.
func literalElem(t Type) Type {
	switch t := prune(t).(type) {
	case *List:
		return t.Elem
	case *Set:
		return t.Elem
	case *Array:
		if t.Index == Integer {
			return t.Elem
		}
	}
	return nil
}

// collection gives the type that "[...]" or all makes under a hint, and the
// type of its elements.
func (c *checker) collection(e ast.Expr, hint Type) (whole, elem Type) {
	hint = prune(hint)
	if hint == invalid {
		return invalid, invalid
	}
	if elem := literalElem(hint); elem != nil {
		return hint, elem
	}
	elem = c.newUnknown()
	list := &List{elem}
	if !isUnknown(hint) || !c.unit.hasRuleVars {
		return list, elem
	}
	// A later goal may show that the rule variable on the other side is a set.
	result := c.newUnknown()
	result.awaited = true
	var decide func()
	decide = func() {
		hint = prune(hint)
		switch other := literalElem(hint); {
		case !isUnknown(prune(result)):
			c.deliverCollection(e, result, list)
		case isUnknown(hint):
			c.wait(rankOfList(hint.(*unknown)), func() { c.force(result, list) }, decide, hint, prune(result))
		case other != nil && c.unify(elem, other):
			c.deliver(e, result, hint)
		default:
			c.deliver(e, result, list)
		}
	}
	decide()
	return result, elem
}

// rankOfList says when to guess that "[...]" makes a list. For an argument, any guess that
// may show the callee, and so the parameter's type, comes first.
func rankOfList(hint *unknown) rank {
	if hint.isParameter {
		return fromCommas
	}
	return fromValue
}

// deliverCollection checks a literal against the type that its use has given it.
func (c *checker) deliverCollection(e ast.Expr, result *unknown, list *List) {
	if elem := literalElem(result); elem == nil || !c.unify(elem, list.Elem) {
		c.deliver(e, result, list)
	}
}

func (c *checker) listLit(e *ast.ListLit, hint Type) Type {
	if e.Tail != nil && !is[*List](prune(hint)) && prune(hint) != invalid {
		hint = nil
	}
	whole, elem := c.collection(e, hint)
	r := called("an element here")
	if isUnknown(prune(elem)) {
		r = called("an element, like the others,")
	}
	for _, item := range e.Elems {
		if bounds := asRange(item); bounds == nil {
			c.value(item, elem, r)
		} else if _, isText := bounds.X.(*ast.StringLit); isText {
			c.value(bounds.X, elem, r)
			c.value(bounds.Y, String, called("the end of the range"))
			c.record(item, String)
		} else if t := c.countedRange(item, bounds); !c.unify(t, withoutHoles(elem)) {
			c.mismatch(item, t, elem, r)
		}
	}
	if e.Tail != nil {
		c.value(e.Tail, whole, called(`what follows "|"`))
	}
	return whole
}

// countedRange checks a range that stands for each of its values.
func (c *checker) countedRange(e ast.Expr, bounds *ast.Binary) Type {
	return c.record(e, c.countedBounds(bounds.X, bounds.Y, "a range"))
}

// countedBounds checks the ends of a range or a for loop, and gives their type.
func (c *checker) countedBounds(from, to ast.Expr, what string) Type {
	first, last := c.known(c.expr(from, nil)), c.known(c.expr(to, nil))
	for i, t := range []Type{first, last} {
		if !isUnknown(t) && !c.isDiscrete(t) {
			c.uncountable([]ast.Expr{from, to}[i], t, what)
			c.abandon(first, last)
			return invalid
		}
	}
	if !c.unify(first, last) {
		c.typeErrorf(diag.TypeMismatch, to, "both ends of %s must have one type, but these have %s and %s", what, first, last)
		return invalid
	}
	if isUnknown(prune(first)) {
		c.afterwards(func() {
			if t := prune(first); !c.isDiscrete(t) {
				c.uncountable(from, t, what)
			}
		})
	}
	return first
}

func (c *checker) uncountable(e ast.Expr, t Type, what string) {
	d := c.typeErrorf(diag.NotCountable, e, "%s counts through integers or an enumeration, but %s has type %s", what, quote(e), t)
	switch {
	case t == Real && literalType(e) == nil:
		c.adviseOnReal(d, e)
	case is[*List](t), is[*Array](t):
		d.Notef("length(%s) is the number of its elements", diag.Abridged(e.Extent()))
	}
}

// elements checks what follows "in", and gives the type of its elements. Sought
// is the type of what is looked for, or nil.
func (c *checker) elements(e ast.Expr, sought Type) Type {
	if bounds := asRange(e); bounds != nil {
		return c.countedRange(e, bounds)
	}
	var t Type
	if isCollectionLit(e) {
		var hint Type
		if is[*Set](prune(sought)) || prune(sought) == Real {
			hint = &List{sought}
		}
		t = c.expr(e, hint)
	} else {
		op := c.operand(e)
		if name, ok := op.object.(*TypeName); ok {
			return c.record(e, c.enumeration(e, name))
		}
		t = c.valueOf(e, op, nil)
	}
	return c.given(e, t, nil, func(t Type) Type {
		if t == String {
			c.warnOfCharacters(e)
		}
		if elem := elementOf(t); elem != nil {
			return elem
		}
		d := c.typeErrorf(diag.NotCountable, e, `"in" needs a list, set, array, map, string, range or enumeration, but %s has type %s`, quote(e), t)
		if call := c.generatorCall(e); call != nil {
			noteResults(d, call)
		} else if is[*Table](t) {
			d.Notef("a table is called like a relation")
		} else if isCommaList(e) {
			d.Notef("a list is written in square brackets")
		} else if t == Integer {
			d.Notef("to count up to it, write 1..%s; str(%[1]s) has its digits", diag.Abridged(e.Extent()))
		} else if t == Boolean && c.callsRelation(e) {
			d.Notef("to go through the solutions of a relation, write: every %s do ...", diag.Abridged(e.Extent()))
		}
		return invalid
	})
}

// elementOf gives the type of what "in" finds in a t, or nil.
func elementOf(t Type) Type {
	switch t := t.(type) {
	case *Set:
		return t.Elem
	case *Map:
		return t.Key
	}
	_, elem := keyAndElem(t)
	return withoutHoles(elem)
}

// enumeration gives the type that e names, whose values are to be counted.
func (c *checker) enumeration(e ast.Expr, name *TypeName) Type {
	variant, ok := name.Type.(*Variant)
	switch {
	case ok && c.hidden(variant.Def.privacy):
		c.reportOpaque(e, variant.Def.Name, variant.Def.privacy)
	case ok && variant.Def.hasFields:
		c.errorf(diag.NotCountable, e, "the values of %q cannot be counted, because its constructors carry data", name.Name)
	case !ok || len(name.TypeParams) > 0:
		if !isInvalid(name.Type) {
			c.errorf(diag.NotCountable, e, "%q is %s, but not an enumeration", name.Name, describe(name))
		}
	default:
		return variant
	}
	return invalid
}

func (c *checker) where(e *ast.Where, hint Type) Type {
	defer c.restore(c.context)
	c.inHead = false
	c.barCut(`"where"`)
	g := c.openCertainGoal(e)
	c.loopGoal(e.Goal)
	c.goal = nil
	defer c.postpone(func() { c.closeGoal(g) })
	if entry, ok := e.Elem.(*ast.Entry); ok {
		return c.mapOf([]*ast.Entry{entry}, hint)
	}
	whole, elem := c.collection(e, hint)
	c.value(e.Elem, elem, called("an element here"))
	return whole
}
