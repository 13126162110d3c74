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
	case s.isSimpleCell():
		return formBlock(meetCellForm(&cellMeeting{*n, simpleCellOf(s)}))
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
		case v.Defined() && !v.IsLogic():
			return n.decide(!n.shape.isBare && value.Equal(v, n.shape.constant))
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

// A simpleCell is the shape [X | Rest], where X is no structure and Rest is new.
type simpleCell struct {
	first shape
	rest  offset
}

func (s *shape) isSimpleCell() bool {
	return s.constructor == value.ListCell() && s.parts[0].kind != structureShape && s.parts[1].kind == newShape
}

func simpleCellOf(s *shape) simpleCell { return simpleCell{s.parts[0], s.parts[1].slot} }

// firstPart gives the X, or the undefined value if that is new.
func (c *simpleCell) firstPart(f *frame) value.Value {
	if c.first.kind == oldShape {
		return *f.at(c.first.slot)
	}
	return c.first.constant
}

type cellMeeting struct {
	meeting
	simpleCell
}

//go:noinline
func meetCellForm(n *cellMeeting) form {
	filling := fillCellForm(n)
	return func(f *frame) (form, value.Value) {
		v := n.subject(f)
		if v.Bits() == uint64(value.Hole) {
			return filling, value.Value{}
		}
		head := v.TakeApart(f.at(n.rest))
		switch {
		case !head.Defined():
			return n.general.enter()
		case n.first.kind == newShape:
			*f.at(n.first.slot) = head
			return n.then.enter()
		}
		head, want := head.Resolved(), n.firstPart(f).Resolved()
		if head.IsHole() && !want.IsLogic() {
			n.store.Fill(head, want)
			return n.then.enter()
		}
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
