package eval

import (
	"cmp"
	"math/bits"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Most rules start by taking their first argument apart. A choice looks at that argument
// once, takes it apart for the first rule that fits, and goes straight to the rest of that
// rule. That saves a test for each rule that it skips. It is safe for the reason that a
// selector is, and because a subject that is undefined or a hole takes no such short cut.

// An opening is the first test of an alternative, if all that it does is to ask for a key
// and copy parts to slots.
type opening struct {
	exists  bool
	subject offset
	key     uint64 // as ir.KeyOf gives
	copies  []fieldCopy
}

func (c *compiler) opening(guard []ir.Stmt) opening {
	if len(guard) == 0 || !isTestStatement(guard[0]) {
		return opening{}
	}
	test := guard[0].(*ir.Test)
	if subject, shape := c.slotUnifiedIn(test); shape != nil {
		return openingOfShape(subject, shape)
	}
	p, isPattern := c.patternOf(test.Cond)
	switch {
	case !isPattern:
		return opening{}
	case p.kind == consPattern:
		return opening{true, p.subject, 1, []fieldCopy{{value.FieldBytes(0), p.head}, {value.FieldBytes(1), p.tail}}}
	}
	return opening{true, p.subject, ir.KeyOf(p.sample), p.copies}
}

func openingOfShape(subject offset, shape *ir.Shape) opening {
	if shape.Constructor == nil {
		if !isBare(shape.Constant) && !shape.Constant.IsSmall() {
			return opening{}
		}
		return opening{true, subject, ir.KeyOf(shape.Constant), nil}
	}
	var copies []fieldCopy
	for i, part := range shape.Parts {
		switch {
		case !isNewShape(part):
			return opening{}
		case part.Slot != ir.NoSlot:
			copies = append(copies, fieldCopy{value.FieldBytes(i), offsetOf(part.Slot)})
		}
	}
	return opening{true, subject, uint64(shape.Constructor.Index), copies}
}

// A keySwitch has a row for each row of the first ordinalTable.
type keySwitch struct {
	table     *ordinalTable
	rows      []switchRow
	remaining offset // the slot for the row's later alternatives, or zero
	keyless   block  // for a subject that has no key
}

type switchRow struct {
	copies []fieldCopy
	later  uint64 // the alternatives that remain
	then   block

	onlyTurn *selfTurn // if then is nothing else
}

func (r *switchRow) enter(f *frame, remaining offset) (form, value.Value) {
	if remaining != 0 {
		f.at(remaining).Store(value.Int(int64(r.later)))
	}
	return r.then.enter()
}

// selecting gives the start of a choice. InTurn tries all its alternatives.
func (c *chooser) selecting(inTurn block) block {
	general := inTurn
	if c.remaining != nil {
		general = formBlock(selectForm(&c.selector, c.remaining))
	} else if c.selector.isKeyed && len(c.Alts) > fewAlts {
		general = formBlock(selectForm(&c.selector, c.newRemaining(offsetOf(c.scratch.Slot))))
	}
	table := c.selector.tables
	if table == nil || table.kind == value.SmallInteger && len(c.Alts) <= 2 && c.remaining == nil { // one test is as quick
		return general
	}
	s := &keySwitch{table: table, keyless: general}
	if c.remaining != nil {
		s.remaining = c.remaining.slot
	}
	for key := range table.rows {
		s.rows = append(s.rows, c.switchRow(uint64(key), general))
	}
	if table.kind == value.List {
		return formBlock(listSwitchForm(c.listSwitch(s)))
	}
	return formBlock(switchForm(s))
}

func (c *chooser) switchRow(key uint64, general block) switchRow {
	table := c.selector.tables
	fitting := table.rows[key].fitting
	later := fitting & (fitting - 1)
	row := switchRow{later: later}
	mayNarrow := table.rows[key].inner != nil || table.next != nil || c.selector.indexes != nil
	switch {
	case fitting == 0:
		row.then = c.exhausted
		return row
	case later != 0 && mayNarrow && (c.remaining != nil || bits.OnesCount64(fitting) > fewAlts):
		row.then = general
		return row
	}
	alt := &c.alts[bits.TrailingZeros64(fitting)]
	entrance := alt.amongOthers
	if later == 0 {
		entrance = alt.alone
	}
	row.then = entrance.whole
	if o := alt.opening; o.exists && o.subject == table.subject && o.key == key && int(key) < len(table.rows)-1 {
		row.copies, row.then, row.onlyTurn = o.copies, entrance.opened, alt.onlyTurn
	}
	return row
}

//go:noinline
func switchForm(s *keySwitch) form {
	return func(f *frame) (form, value.Value) {
		v := f.at(s.table.subject).Resolved()
		key, hasKey := s.table.keyOf(v)
		if !hasKey {
			return s.keyless.enter()
		}
		row := &s.rows[min(key, uint64(len(s.rows)-1))]
		for _, c := range row.copies {
			*f.at(c.slot) = *v.Inside(c.within)
		}
		return row.enter(f, s.remaining)
	}
}

// A listSwitch is the keySwitch for a list, which has two rows and two parts.
type listSwitch struct {
	subject, head, tail offset
	remaining           offset
	empty, cell         switchRow
	keyless             block
}

// startsWithList reports whether the choice is all of its routine, and starts with a listSwitch.
func (c *chooser) startsWithList() bool {
	table := c.selector.tables
	return ir.Stmt(c.Choose) == c.whole && table != nil && table.kind == value.List
}

func (c *chooser) listSwitch(s *keySwitch) *listSwitch {
	head, tail := offsetOf(c.scratch.Slot), offsetOf(c.scratch.Slot)
	for _, part := range s.rows[1].copies {
		if part.within == value.FieldBytes(0) {
			head = part.slot
		} else {
			tail = part.slot
		}
	}
	list := cmp.Or(c.list, new(listSwitch))
	*list = listSwitch{s.table.subject, head, tail, s.remaining, s.rows[0], s.rows[1], s.keyless}
	if turn := list.cell.onlyTurn; turn != nil && turn.onlyCopies() {
		list.cell.then = formBlock(copyingForm(turn))
	}
	return list
}

//go:noinline
func listSwitchForm(s *listSwitch) form {
	return func(f *frame) (form, value.Value) {
		v := f.at(s.subject).Resolved()
		if head := v.TakeApart(f.at(s.tail)); head.Defined() {
			*f.at(s.head) = head
			return s.cell.enter(f, s.remaining)
		}
		if v == value.EmptyList() {
			return s.empty.enter(f, s.remaining)
		}
		return s.keyless.enter()
	}
}
