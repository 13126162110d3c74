package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file finds the quick forms that set a field, an element or an entry. See fast_quick.go.

// assignmentParts gives the field, element or entry that set sets, as the expression that would read
// it, and the new value. It gives nil if set is no such assignment.
func assignmentParts(set *ir.Apply) (target *ir.Apply, e ir.Expr) {
	switch op := set.Op.(type) {
	case ir.SetField:
		return ir.NewApply(set, ir.Field(op), set.Args[0]), set.Args[1]
	case ir.Modify:
		if old := placeRead(set, op); op.Read != ir.Entry {
			return old, ir.NewApply(set, op.With, old, set.Args[len(old.Args)])
		}
	case ir.Primitive:
		if op == ir.SetElement {
			return ir.NewApply(set, ir.Element, set.Args[:2]...), set.Args[2]
		} else if op == ir.SetEntry {
			return ir.NewApply(set, ir.Entry, set.Args[:2]...), set.Args[2]
		}
	}
	return nil, nil
}

func (c *compiler) assignmentForm(target *ir.Apply, e ir.Expr, end ending) form {
	if to, isDirect := directSource(target); isDirect && (to.shape == inMember || isArithmetic(e)) {
		end.to = to
		return c.valueForm(e, end)
	}
	if amount := addedToEntry(target, e); amount != nil {
		return increaseEntryForm(&operands{x: c.sourceOf(target.Args[0]), y: c.sourceOf(target.Args[1]), z: c.sourceOf(amount), ending: end})
	}
	o := &operands{x: c.sourceOf(target.Args[0]), z: c.sourceOf(e), ending: end}
	if field, ok := target.Op.(ir.Field); ok {
		o.bytes = value.FieldBytes(field.Index)
		return writeFieldForm(o)
	}
	if target.Op == ir.Entry {
		o.y = c.sourceOf(target.Args[1])
		return writeEntryForm(o)
	}
	o.y, o.shift = c.indexOf(target.Args[1])
	switch o.z.shape {
	case inSlot, inFixed:
		return o.pair().mixedForm(writeElement)
	case inElement:
		return o.pair().mixedForm(moveElement)
	}
	return o.pair().mixedForm(computeElement)
}

// addedToEntry gives the n of "m[k] := m[k] + n", where m and k need no call, or else nil.
func addedToEntry(target *ir.Apply, e ir.Expr) ir.Expr {
	sum, ok := bare(e).(*ir.Apply)
	if !ok || target.Op != ir.Entry || asAddition(sum).Op != ir.AddInt {
		return nil
	}
	old, ok := bare(sum.Args[0]).(*ir.Apply)
	if !ok || old.Op != ir.Entry || !slices.EqualFunc(old.Args, target.Args, isSameSource) {
		return nil
	}
	return asAddition(sum).Args[1]
}

func isSameSource(x, y ir.Expr) bool {
	a, isDirectX := directSource(x)
	b, isDirectY := directSource(y)
	return isDirectX && isDirectY && a.shape == b.shape && a.first == b.first && a.second == b.second && a.bytes == b.bytes && a.shift == b.shift
}
