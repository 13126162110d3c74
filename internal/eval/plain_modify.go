package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the nodes for ir.Modify, which find their place once.

// placeRead gives the expression that would read the place which e modifies.
func placeRead(e *ir.Apply, op ir.Modify) *ir.Apply {
	return ir.NewApply(op.Place, op.Read, e.Args[:len(e.Args)-1]...)
}

func (c *compiler) modify(e *ir.Apply, op ir.Modify) node {
	read, y := placeRead(e, op), e.Args[len(e.Args)-1]
	old, given := c.temporary(op.Place), c.temporary(y.Extent())
	change := change{
		operand: c.operand(y), old: offsetOf(old.Slot), given: offsetOf(given.Slot),
		compute: c.apply(ir.NewApply(e, op.With, old, given)),
		adds:    op.With == ir.AddInt, subtracts: op.With == ir.SubInt,
	}
	switch op.Read {
	case ir.Element:
		return &modifyElement{element{c.binary(read)}, change}
	case ir.Entry:
		return &modifyEntry{c.binary(read), change, op.Start}
	}
	return &modifyField{field{c.unary(read), op.Read.(ir.Field).Index}, change}
}

// A change works out a new value by the ordinary node for its operator, which reads
// the old value and the operand from two slots.
type change struct {
	operand    operand
	old, given offset
	compute    node

	adds, subtracts bool // integers, which is common enough to do without that node
}

func (c *change) of(f *frame, old, given value.Value) value.Value {
	switch {
	case !old.IsSmall() || !given.IsSmall():
	case c.adds:
		if sum, ok := addSmall(old.Int(), given.Int()); ok {
			return value.Int(sum)
		}
	case c.subtracts:
		if difference, ok := subtractSmall(old.Int(), given.Int()); ok {
			return value.Int(difference)
		}
	}
	*f.at(c.old), *f.at(c.given) = old, given
	return c.compute.eval(f)
}

func (c *change) apply(f *frame, place *value.Value, given value.Value) value.Value {
	result := c.of(f, *place, given)
	if result.Aborted() {
		return result
	}
	place.Store(result)
	return value.Done()
}

// after gives the operand, or the abort if the value before it is one.
func (c *change) after(f *frame, before value.Value) value.Value {
	if before.Aborted() {
		return before
	}
	return c.operand.get(f)
}

type modifyField struct {
	field
	change change
}

func (n *modifyField) eval(f *frame) value.Value {
	object := n.x.get(f)
	given := n.change.after(f, object)
	switch {
	case given.Aborted():
		return given
	case !isObject(object):
		return n.rejectArg(f, 0, object)
	}
	return n.change.apply(f, object.Field(n.index), given)
}

type modifyElement struct {
	element
	change change
}

func (n *modifyElement) eval(f *frame) value.Value {
	array := n.x.get(f)
	index := n.second(f, array)
	given := n.change.after(f, index)
	if given.Aborted() {
		return given
	}
	found := itemAt(&array, &index, 0)
	if found == &nowhere {
		found = n.find(f, array, index)
		if found == nil {
			return value.Abort()
		}
	}
	return n.change.apply(f, found, given)
}

type modifyEntry struct {
	binary
	change change
	start  value.Value
}

func (n *modifyEntry) eval(f *frame) value.Value {
	m := n.x.get(f)
	key := n.second(f, m)
	given := n.change.after(f, key)
	if given.Aborted() || n.refuses(f, m, key) {
		return value.Abort()
	}
	if m.Map().IsFull() && !n.hasRoom(f, m.Map().Growth(key)) {
		return value.Abort()
	}
	found := m.Map().Find(key)
	old := found.Element()
	switch {
	case old.Defined():
	case n.start.Defined():
		old = n.start
	default:
		return n.reject(f, n.source, old)
	}
	result := n.change.of(f, old, given)
	if result.Aborted() {
		return result
	}
	found.Set(result)
	return value.Done()
}
