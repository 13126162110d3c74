package types

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
)

// A role says, for a message, what a value is needed for. It is a function so
// that correct programs do not pay for the words.
type role func() string

func called(what string) role { return func() string { return what } }

func valueFor(target ast.Expr) role {
	return func() string {
		if name := quote(target); name != "this" {
			return "a value for " + name
		}
		return "the assigned value"
	}
}

func operandOf(op ast.Operator) role {
	return func() string { return fmt.Sprintf("an operand of %q", op) }
}

// value checks an expression whose value is needed as a want.
func (c *checker) value(e ast.Expr, want Type, r role) {
	t := c.expr(e, want)
	if c.inHead && c.introduces(e) {
		c.unify(t, withoutHoles(want))
	}
	c.flow(e, t, want, r)
}

// flow checks that e, of type from, can be given where a to is needed, and
// records the conversion if it takes one.
func (c *checker) flow(e ast.Expr, from, to Type, r role) {
	c.notes().noteFlow(e, to)
	if LevelOf(to) != holes.None && c.isUntypedRuleVar(e, from) {
		c.unify(from, withoutHoles(to)) // so that it can share the holes there
	}
	from, to = prune(withoutHoles(from)), prune(withoutHoles(to))
	switch {
	case from == to || from == Nil:
	case from == Integer && to == Real:
		c.info.ToReal[e] = true
	case c.flowWaits(from, to, func() { c.flow(e, from, to, r) }):
	case !c.subtype(from, to):
		c.mismatch(e, from, to, r)
	}
}

func (c *checker) isUntypedRuleVar(e ast.Expr, t Type) bool {
	v := c.variableOf(e)
	return v != nil && v.Kind == RuleVar && isUnknown(prune(t))
}

// flowWaits puts off a flow where unifying its types now could be too hasty: an
// integer that is given for an unknown may yet have to become a real.
func (c *checker) flowWaits(from, to Type, retry func()) bool {
	source, _ := from.(*unknown)
	target, _ := to.(*unknown)
	if source == nil && target == nil || from == invalid || to == invalid {
		return false
	}
	guess := func() { c.force(from, to) }
	switch {
	case source != nil && (target != nil || source.awaited), target != nil && target.awaited:
		c.wait(fromNothing, guess, retry, from, to)
	case source != nil && acceptsOthers(to):
		c.wait(fromTarget, guess, retry, from)
	case target != nil && servesOthers(from):
		c.receive(target, from, retry)
	default:
		return false
	}
	return true
}

// receive notes that u must accept values of type t, and waits for u.
func (c *checker) receive(u *unknown, t Type, retry func()) {
	u.lower = append(u.lower, t)
	c.wait(fromValue, func() { c.settle(u) }, retry, u)
}

func (c *checker) mismatch(e ast.Expr, got, want Type, r role) {
	if isUnknown(prune(got)) || isUnknown(prune(want)) {
		c.errorf(diag.RecursiveType, e, "the type of %s would have to contain itself", quote(e))
	} else if list, ok := prune(want).(*List); ok && isUnknown(prune(list.Elem)) && !is[*List](prune(got)) {
		d := c.typeErrorf(diag.TypeMismatch, e, "%s must be a list, but %s has type %s", r(), quote(e), got)
		c.explain(d, e, resolved(got), list)
	} else if asTuple(want) != nil && anyPart(want, isUnknown) {
		d := c.typeErrorf(diag.TypeMismatch, e, "%s must be %s, but %s has type %s", r(), describeShape(want), quote(e), got)
		noteNoTuple(d, got)
	} else {
		d := c.typeErrorf(diag.TypeMismatch, e, "%s must have type %s, but %s has type %s", r(), want, quote(e), got)
		c.explain(d, e, resolved(got), resolved(want))
	}
	c.abandon(got, want)
}

// explain adds a note to a mismatch where one is sure to be true.
func (c *checker) explain(d *diag.Diagnostic, e ast.Expr, got, want Type) {
	sig, _ := got.(*Signature)
	class := classOf(got)
	switch {
	case c.forLists[e] == "sum" && (got == Real && want == Integer || literalElem(got) == Real):
		d.Notef(`sum adds integers; for reals there is total, which comes with "import math;"`)
	case asTuple(got) != nil && c.isEnumeration(want) && c.isPredeclaredType(want.(*Variant).Def.Constructors[0].Name):
		d.Notef("parentheses in a type declare an enumeration; a tuple type is written %s", got)
	case got == Real && want == Integer:
		c.adviseOnReal(d, e)
	case got == String && isNumber(want) && literalType(e) == nil:
		d.Notef(toNumberAdvice)
	case want == Boolean && (isNumber(got) || elementOf(got) != nil || is[*Class](got)):
		adviseOnCondition(d, e, got)
	case isNumber(got) && want == String:
		d.Notef("str gives the text of a number")
	case sig != nil && sig.Result != nil && identical(sig.Result, want):
		d.Notef("%s is the function itself; a call has parentheses after it", quote(e))
	case c.info.ToList[e]:
	case is[*Map](want) && is[*List](got) && isCollectionLit(e):
		d.Notef("a map is written as in ['a': 1], and an empty one [:]")
	case is[*List](want) && is[*Array](got):
		d.Notef(`listOf gives the elements of an array as a list; it comes with "import lists;"`)
	case is[*List](want) && is[*Set](got):
		d.Notef(`elements gives those of a set as a list; it comes with "import sets;"`)
	case is[*List](want) && got == String && !anyPart(want, isNumber):
		d.Notef(`characters, words and splitLines each make a list of a string; they come with "import strings;"`)
	case is[*List](want) && is[*Map](got):
		d.Notef(`keys, values and entries each make a list of a map; they come with "import maps;"`)
	case is[*Array](want) && want.(*Array).Index != Integer && is[*List](got):
		d.Notef("an array that is indexed by %s has no literal; assign each of its elements", want.(*Array).Index)
	case is[*List](want) && is[*List](got) && elementOf(want) == Real && elementOf(got) == Integer:
		d.Notef("a list of integers is not converted; make one of reals: [X * 1.0 where X in %s]", diag.Abridged(e.Extent()))
	case is[*Array](want) && is[*List](got):
		d.Notef(`arrayOf makes an array from a list; it comes with "import lists;"`)
	case got.String() == want.String():
		d.Notef("these are different types that have the same name")
	case class != nil && class.Def.keepsArgs && identical(want, c.objectClass):
		d.Notef(`its method "equals" relies on the type arguments, which an object would lose`)
	case class != nil && is[*Class](want) && want.(*Class).Def != class.Def && ancestor(want.(*Class), class.Def) != nil:
		d.Notef(`not every %s belongs to class %s; declare it as %[2]s from the start, or get at its fields with a pattern: if ... is %[2]s(...) then`, got, want)
	case sameShape(got, want) && (is[*Array](got) || is[*Map](got) || is[*Class](got)):
		d.Notef("its contents can be changed, so their types must be exactly the same")
	}
}

// meet calls check once the types of two operands that must agree are known.
// An unknown is taken to be the type of the other operand, unless something
// better turns up. At rank fromValue it may be bound to the other's value.
func (c *checker) meet(a, b Type, r rank, check func(a, b Type)) {
	a, b = c.known(a), c.known(b)
	a = prune(a)
	u, ok := a.(*unknown)
	other := b
	if !ok {
		u, _ = b.(*unknown)
		other = a
	}
	if u == nil || other == Nil || a == b {
		check(a, b)
		return
	}
	retry := func() { c.meet(a, b, r, check) }
	guess := func() { c.force(a, b) }
	switch {
	case isUnknown(other) || u.awaited:
		c.wait(fromNothing, guess, retry, a, b)
	case !acceptsOthers(other) && !servesOthers(other):
		c.unify(a, b)
		check(prune(a), prune(b))
	case r == fromValue:
		c.receive(u, other, retry)
	default:
		c.wait(r, guess, retry, u)
	}
}
