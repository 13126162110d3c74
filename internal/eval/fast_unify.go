package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Most unifications with holes are of a parameter with a constant, another variable or a
// structure, and the commonest structure is [X | Rest], where Rest is new. Each of those has
// a node that needs fewer calls. They are safe because they do what unify does for their
// shape, and leave any other case to it.

// unifyGoal gives the node for a unification that fails unless it holds.
func (c *compiler) unifyGoal(e *ir.Apply, op ir.Unify) node {
	n := c.unify(e, op)
	if !c.quick || !n.x.isSlot() || op.Objects {
		return n
	}
	switch s := &n.shape; {
	case s.kind == constantShape:
		return &unifyConstant{*n}
	case s.kind == oldShape:
		return &unifySlots{*n}
	case s.kind == newShape:
		return n
	case s.constructor == value.ListCell() && s.parts[1].kind == newShape:
		return &unifyCell{*n, s.parts[0], s.parts[1].slot}
	}
	return &unifyStructure{*n}
}

type unifyConstant struct{ unify }

func (n *unifyConstant) eval(f *frame) value.Value {
	switch v := f.at(n.x.offset).Resolved(); {
	case v.IsHole():
		n.store.Fill(v, n.shape.constant)
	case v == n.shape.constant:
	case n.shape.constant == value.EmptyList() && v.Defined():
		return n.noteFailure(f)
	default:
		return n.unify.eval(f)
	}
	return value.Done()
}

type unifySlots struct{ unify }

func (n *unifySlots) eval(f *frame) value.Value {
	switch v := *f.at(n.x.offset); {
	case !v.Defined():
		return n.unify.eval(f)
	case n.store.Unify(v, *f.at(n.shape.slot), nil):
		return value.Done()
	}
	return n.noteFailure(f)
}

type unifyStructure struct{ unify }

func (n *unifyStructure) eval(f *frame) value.Value {
	switch v := f.at(n.x.offset).Resolved(); {
	case v.Bits() == uint64(value.Hole):
		if n.fill(f, &n.shape, v) == yes {
			return value.Done()
		}
	case !v.Defined():
		return n.unify.eval(f)
	case n.meetStructure(f, &n.shape, v) == yes:
		return value.Done()
	}
	return n.noteFailure(f)
}

type unifyCell struct {
	unify
	head shape
	tail offset
}

func (n *unifyCell) eval(f *frame) value.Value {
	var head value.Value
	switch list := f.at(n.x.offset).Resolved(); {
	case list.Bits() == n.shape.open:
		head, *f.at(n.tail) = *list.Field(0), *list.Field(1)
	case list.Bits() == uint64(value.Hole):
		return n.fillWithCell(f, list)
	case list.Bits() == uint64(value.List) && !list.Cell().Empty():
		head, *f.at(n.tail) = list.Cell().Head, value.ListAt(list.Cell().Tail)
	default:
		return n.unify.eval(f)
	}
	switch n.head.kind {
	case newShape:
		*f.at(n.head.slot) = head
	case constantShape:
		if head = head.Resolved(); head.IsHole() {
			n.store.Fill(head, n.head.constant)
		} else if head != n.head.constant {
			return n.asGoal(f, n.unifyConstant(f, head, n.head.constant))
		}
	default:
		return n.asGoal(f, n.meet(f, &n.head, head))
	}
	return value.Done()
}

func (n *unifyCell) fillWithCell(f *frame, hole value.Value) value.Value {
	store, head, rank := n.store, n.head.constant, hole.Rank()
	if n.head.kind == oldShape && store.TakesFillings() {
		head = f.at(n.head.slot).Resolved()
	}
	if !head.Defined() || !n.head.apart && head.IsLogic() && head.Rank() >= rank {
		return n.asGoal(f, n.fill(f, &n.shape, hole))
	}
	cell := n.shape.constructor.OpenAt(store.Allocate(3+value.HoleWords), rank)
	tail := value.HoleAt(cell.Field(2), rank, store.Age())
	*cell.Field(0), *cell.Field(1), *f.at(n.tail) = head, tail, tail
	store.Fill(hole, cell)
	return value.Done()
}
