package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Most unifications with holes are of a parameter with a constant, another variable or a
// structure, and the commonest structure is [X | Rest], where Rest is new. Each of those has
// a form that needs few calls. It is safe because it does what unify does for that shape,
// and leaves any other case to it.

// A meeting is the unification of a slot with a shape, as a statement.
type meeting struct {
	unify
	then, failed, general block
}

// slotUnifiedIn gives a nil shape unless s unifies a slot, and calls no method for that.
func (c *compiler) slotUnifiedIn(s ir.Stmt) (offset, *ir.Shape) {
	test, isTest := s.(*ir.Test)
	if !isTest || !c.quick {
		return 0, nil
	}
	apply, op := unificationIn(test)
	if apply == nil || op.Objects || isNewShape(op.Shape) {
		return 0, nil
	}
	if x, isVariable := apply.Args[0].(*ir.Var); isVariable && x.IsSlot() {
		return offsetOf(x.Slot), op.Shape
	}
	return 0, nil
}

// unifyThen builds a unification that fails unless it holds, and then next.
func (c *compiler) unifyThen(s *ir.Test, next block) block {
	defer c.nest()()
	n := &meeting{unify: *c.unify(unificationIn(s)), then: next}
	n.general = nodeThen(&n.unify, next)
	if _, shape := c.slotUnifiedIn(s); shape == nil {
		return n.general
	}
	n.failed = nodeThen(&failStatement{n.site}, next)
	switch s := &n.shape; {
	case s.kind == oldShape:
		return formBlock(meetSlotForm(n))
	case s.kind == constantShape:
		return formBlock(meetConstantForm(n))
	case s.constructor == value.ListCell() && s.parts[0].kind != structureShape && s.parts[1].kind == newShape:
		return formBlock(meetCellForm(&cellMeeting{*n, s.parts[0], s.parts[1].slot}))
	}
	return formBlock(meetStructureForm(n))
}

func (n *meeting) subject(f *frame) value.Value { return f.at(n.x.offset).Resolved() }

func (n *meeting) decide(holds bool) (form, value.Value) {
	if holds {
		return n.then.enter()
	}
	return n.failed.enter()
}

//go:noinline
func meetSlotForm(n *meeting) form {
	return func(f *frame) (form, value.Value) {
		v, other := n.subject(f), f.at(n.shape.slot).Resolved()
		if !v.Defined() {
			return n.general.enter()
		}
		return n.decide(v == other || n.store.Unify(v, other, nil))
	}
}

//go:noinline
func meetConstantForm(n *meeting) form {
	return func(f *frame) (form, value.Value) {
		switch v := n.subject(f); {
		case v.IsHole():
			n.store.Fill(v, n.shape.constant)
		case v == n.shape.constant:
		case v.Defined() && n.shape.isBare:
			return n.failed.enter()
		default:
			return n.general.enter()
		}
		return n.then.enter()
	}
}

//go:noinline
func meetStructureForm(n *meeting) form {
	return func(f *frame) (form, value.Value) {
		switch v := n.subject(f); {
		case !v.Defined():
			return n.general.enter()
		case v.Bits() == uint64(value.Hole):
			return n.decide(n.fill(f, &n.shape, v) == yes)
		default:
			return n.decide(n.meetStructure(f, &n.shape, v) == yes)
		}
	}
}

// A cellMeeting is with [X | Rest], where X is no structure and Rest is new.
type cellMeeting struct {
	meeting
	first shape
	rest  offset
}

// firstPart gives the X, unless that is new.
func (n *cellMeeting) firstPart(f *frame) value.Value {
	if n.first.kind == oldShape {
		return *f.at(n.first.slot)
	}
	return n.first.constant
}

//go:noinline
func meetCellForm(n *cellMeeting) form {
	filling := fillCellForm(n)
	return func(f *frame) (form, value.Value) {
		var head value.Value
		switch v := n.subject(f); {
		case v.Bits() == uint64(value.Hole):
			return filling, value.Value{}
		case v.Bits() == n.shape.open:
			head, *f.at(n.rest) = *v.Field(0), *v.Field(1)
		case v.Bits() == uint64(value.List) && !v.Cell().Empty():
			head, *f.at(n.rest) = v.Cell().Head, value.ListAt(v.Cell().Tail)
		default:
			return n.general.enter()
		}
		if n.first.kind == newShape {
			*f.at(n.first.slot) = head
			return n.then.enter()
		}
		head, want := head.Resolved(), n.firstPart(f)
		return n.decide(head == want || n.store.Unify(head, want, nil))
	}
}

// fillCellForm is unify.fill, where that needs no occurs check.
//
//go:noinline
func fillCellForm(n *cellMeeting) form {
	return func(f *frame) (form, value.Value) {
		store, hole, first := n.store, n.subject(f), n.firstPart(f)
		if store.TakesFillings() {
			first = first.Resolved()
		}
		rank := hole.Rank()
		if !first.Defined() || !n.first.apart && first.IsLogic() && first.Rank() >= rank {
			return n.decide(n.fill(f, &n.shape, hole) == yes)
		}
		cell := n.shape.constructor.OpenAt(store.Allocate(3+value.HoleWords), rank)
		rest := value.HoleAt(cell.Field(2), rank, store.Age())
		*cell.Field(0), *cell.Field(1), *f.at(n.rest) = first, rest, rest
		store.Fill(hole, cell)
		return n.then.enter()
	}
}
