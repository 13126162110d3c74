package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

func (c *compiler) match(e *ir.Apply, op ir.Match) tester {
	if op.Constructor == nil {
		return &matchCons{c.unary(e), c.slotOrScratch(op.Into[0]), c.slotOrScratch(op.Into[1])}
	}
	return &matchVariant{c.unary(e), op.Constructor.Bits(), fieldCopies(op)}
}

func (c *compiler) slotOrScratch(slot int) offset {
	if slot == ir.NoSlot {
		slot = c.scratch.Slot
	}
	return offsetOf(slot)
}

func fieldCopies(op ir.Match) []fieldCopy {
	var copies []fieldCopy
	for i, slot := range op.Into {
		if slot != ir.NoSlot {
			copies = append(copies, fieldCopy{value.FieldBytes(i), offsetOf(slot)})
		}
	}
	return copies
}

// mismatch gives the result of a test that v has not passed.
func (n *unary) mismatch(f *frame, v value.Value) truth {
	if usable(v) {
		return no
	}
	n.rejectArg(f, 0, v)
	return aborted
}

type isEmpty struct{ unary }

func (n *isEmpty) test(f *frame) truth {
	v := n.x.get(f)
	if v.Bits() != uint64(value.List) {
		return n.mismatch(f, v)
	}
	return truthOf(v.Cell().Empty())
}

type matchCons struct {
	unary
	head, tail offset
}

func (n *matchCons) test(f *frame) truth {
	v := n.x.get(f)
	if v.Bits() != uint64(value.List) {
		return n.mismatch(f, v)
	}
	cell := v.Cell()
	if cell.Empty() {
		return no
	}
	*f.at(n.head), *f.at(n.tail) = cell.Head, value.ListAt(cell.Tail)
	return yes
}

type fieldCopy struct {
	within uintptr
	slot   offset
}

type matchVariant struct {
	unary
	bits   uint64
	copies []fieldCopy
}

func (n *matchVariant) test(f *frame) truth {
	v := n.x.get(f)
	if v.Bits() != n.bits {
		return n.mismatch(f, v)
	}
	for _, c := range n.copies {
		*f.at(c.slot) = *v.Inside(c.within)
	}
	return yes
}
