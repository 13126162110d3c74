package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// A head with holes often fails, or fits, before it has filled any. So a rule first only
// glances at its arguments, and goes on to the next rule as cheaply as an ordinary test does.
// Only where a hole would have to be filled does it make its choice point, and start that
// unification again. That is safe because a glance sets nothing but the rule's own new variables.

// fillingEntrances builds the ways into an alternative whose guard fills holes, and binds nothing else.
func (c *chooser) fillingEntrances(guard []ir.Stmt, body block, commits, isLast bool, later block) (amongOthers, alone entrance) {
	inFull := c.suffixes(guard, body)
	alone = entrance{inFull[0], inFull[1]}
	if isLast {
		return alone, alone
	}
	undoably := func(from int) block { return c.inSteps.withChoicePoint(inFull[from], later) }
	if commits {
		tried := c.suffixes(guard, giving(value.Done()))
		undoably = func(from int) block { return formBlock(testerForm(&trial{m: c.m, goal: tried[from]}, &body, &later)) }
	}
	end := slices.IndexFunc(guard, func(s ir.Stmt) bool {
		_, shape := c.slotUnifiedIn(s)
		return shape == nil && c.has(s, ir.Trails)
	})
	switch {
	case end >= 0:
		amongOthers.whole = undoably(end)
	case commits:
		end, amongOthers.whole = len(guard), body
	default:
		end, amongOthers.whole = len(guard), undoably(len(guard))
	}
	for i, s := range slices.Backward(guard[:end]) {
		amongOthers.opened = amongOthers.whole
		if subject, shape := c.slotUnifiedIn(s); shape != nil {
			amongOthers.whole = formBlock((&glance{subject, c.shape(shape), amongOthers.opened, later, undoably(i)}).form())
		} else {
			amongOthers.whole = c.guarded(s, amongOthers.opened, later)
		}
	}
	return amongOthers, alone
}

// suffixes gives, for each position in stmts, the block that runs them from there and then next.
func (c *compiler) suffixes(stmts []ir.Stmt, next block) []block {
	blocks := append(make([]block, len(stmts)), next)
	for i, s := range slices.Backward(stmts) {
		blocks[i] = c.blockThen(s, blocks[i+1])
	}
	return blocks
}

// A glance looks at what a slot is to be unified with.
type glance struct {
	subject             offset
	shape               shape
	same, clash, unsure block
}

func (g *glance) form() form {
	if g.shape.isSimpleCell() {
		return glanceAtCellForm(g, new(simpleCellOf(&g.shape)))
	}
	return glanceForm(g)
}

func (g *glance) after(found terms.Likeness) (form, value.Value) {
	switch found {
	case terms.Same:
		return g.same.enter()
	case terms.Clashing:
		return g.clash.enter()
	}
	return g.unsure.enter()
}

//go:noinline
func glanceForm(g *glance) form {
	return func(f *frame) (form, value.Value) {
		switch v := f.at(g.subject).Resolved(); {
		case !v.Defined() || v.IsHole():
			return g.unsure.enter()
		case g.shape.kind == oldShape: // as likeness does, which would cost a call
			return g.after(terms.Glance(v, *f.at(g.shape.slot)))
		default:
			return g.after(g.shape.likeness(f, v))
		}
	}
}

//go:noinline
func glanceAtCellForm(g *glance, cell *simpleCell) form {
	return func(f *frame) (form, value.Value) {
		v := f.at(g.subject).Resolved()
		head := v.TakeApart(f.at(cell.rest))
		switch {
		case v == value.EmptyList():
			return g.clash.enter()
		case !head.Defined():
			return g.unsure.enter()
		case cell.first.kind == newShape:
			*f.at(cell.first.slot) = head
			return g.same.enter()
		case head.Resolved().IsHole():
			return g.unsure.enter()
		}
		return g.after(terms.Glance(head, cell.firstPart(f)))
	}
}

// likeness is terms.Glance for a shape that is not new. It sets the new variables on its way.
func (s *shape) likeness(f *frame, v value.Value) terms.Likeness {
	switch s.kind {
	case oldShape:
		return terms.Glance(v, *f.at(s.slot))
	case constantShape:
		return terms.Glance(v, s.constant)
	}
	v = v.Resolved()
	switch {
	case v.Bits() == s.open || v.Bits() == s.plain:
	case v.Bits() == uint64(value.Hole):
		return terms.Unsure
	case v.Bits() == uint64(value.List) && !v.Cell().Empty():
		return s.likenessOfList(f, v)
	default:
		return terms.Clashing
	}
	for _, part := range s.taken {
		*f.at(part.slot) = *v.Inside(part.within)
	}
	for _, part := range s.others {
		if found := part.likeness(f, *v.Inside(part.within)); found != terms.Same {
			return found
		}
	}
	return terms.Same
}

func (s *shape) likenessOfList(f *frame, list value.Value) terms.Likeness {
	for _, part := range s.taken {
		*f.at(part.slot) = partOfList(list, part.within)
	}
	for _, part := range s.others {
		if found := part.likeness(f, partOfList(list, part.within)); found != terms.Same {
			return found
		}
	}
	return terms.Same
}
