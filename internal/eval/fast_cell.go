package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Most unifications with holes are of a list with [X | Rest], where Rest is new. A
// unifyCell reads or builds such a cell without a call. It is safe because it
// does what unify does for that shape, and leaves any other case to it.

type unifyCell struct {
	*unify
	subject, tail offset
	head          shape
}

// unifyGoal gives the node for a unification that fails unless it holds.
func (c *compiler) unifyGoal(e *ir.Apply, op ir.Unify) node {
	n := c.unify(e, op)
	if s := &n.shape; c.quick && n.x.isSlot() && s.constructor == value.ListCell() && s.parts[1].kind == newShape {
		return &unifyCell{n, n.x.offset, s.parts[1].slot, s.parts[0]}
	}
	return n
}

func (n *unifyCell) eval(f *frame) value.Value {
	var head, tail value.Value
	switch list := f.at(n.subject).ResolvedStructure(); {
	case list.Bits() == n.shape.open:
		head, tail = *list.Field(0), *list.Field(1)
	case list.Bits() == uint64(value.Hole):
		return n.fillWithCell(f, list)
	case list.Bits() == uint64(value.List) && !list.Cell().Empty():
		head, tail = list.Cell().Head, value.ListAt(list.Cell().Tail)
	default:
		return n.unify.eval(f)
	}
	if n.head.kind == newShape {
		*f.at(n.head.slot) = head
	} else if n.head.kind == constantShape {
		if t := n.unifyConstant(f, head.Resolved(), n.head.constant); t != yes {
			return n.asGoal(f, t)
		}
	} else if t := n.meet(f, &n.head, head); t != yes {
		return n.asGoal(f, t)
	}
	*f.at(n.tail) = tail
	return value.Done()
}

func (n *unifyCell) fillWithCell(f *frame, hole value.Value) value.Value {
	head := n.head.constant
	if n.head.kind == oldShape {
		head = n.store.AsPart(*f.at(n.head.slot))
	}
	if !head.Defined() || head.IsLogic() && head.Rank() >= hole.Rank() {
		return n.asGoal(f, n.fill(f, &n.shape, hole))
	}
	cell := n.shape.constructor.At(n.m.heap.Allocate(3 + value.HoleWords))
	tail := n.store.HoleAt(cell.Field(2), hole.Rank())
	*cell.Field(0), *cell.Field(1), *f.at(n.tail) = head, tail, tail
	n.store.Fill(hole, cell.Opened(hole.Rank()))
	return value.Done()
}
