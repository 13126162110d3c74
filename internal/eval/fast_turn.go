package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A routine's last call of itself is linked back to its start, so the recursion is a loop.
// In a choice of steps, that holds for as long as no choice point needs the frame.
//
// Most such loops go down a list. One form then ends a turn and starts the next: it makes the
// cell that the rule delivers, moves the arguments, and takes the next cell apart. That saves two
// calls a turn. It is safe because it does just what the three forms would.

// A selfTurn is such a call.
type selfTurn struct {
	*rebinding
	start      *block
	inNewFrame *block // for when a choice point needs the frame; nil in plain code

	// These are for a routine that starts with a listSwitch.
	list   *listSwitch
	output *outputCell // with a hole for its tail; may be nil
}

//go:noinline
func turnForm(n *selfTurn) form {
	return func(f *frame) (form, value.Value) {
		switch {
		case n.needsNewFrame(f):
			return n.inNewFrame.enter()
		case n.move(f) && n.turn(f):
			return n.start.enter()
		}
		return nil, value.Abort()
	}
}

func (n *selfTurn) needsNewFrame(f *frame) bool {
	return n.inNewFrame != nil && n.m.choices.Top() > int(f.base)
}

//go:noinline
func listTurnForm(n *selfTurn) form {
	return func(f *frame) (form, value.Value) {
		if out := n.output; out != nil {
			out.deliverOpen(f, out.heap.Cons(*f.at(out.head), nil))
		} else if n.needsNewFrame(f) {
			return n.inNewFrame.enter()
		}
		if !n.move(f) || !n.turn(f) {
			return nil, value.Abort()
		}
		s := n.list
		head := f.at(s.subject).Resolved().TakeApart(f.at(s.tail))
		if !head.Defined() {
			return n.start.enter()
		}
		*f.at(s.head) = head
		return s.cell.enter(f, s.remaining)
	}
}

// onlyCopies reports whether a rule that is nothing but this turn only copies a cell from one
// argument to another, as "join([X | Xs], Ys, [X | Zs]) :- join(Xs, Ys, Zs)" does.
func (n *selfTurn) onlyCopies() bool {
	out, list := n.output, n.list
	return out != nil && n.moves == nil && out.head == list.head && out.tail == out.ref && list.tail == list.subject
}

// copyingForm takes many turns of such a rule at once, with under half the work, and leaves the
// frame as the last of them would. Nothing can look at the frame between them, for it stops
// before a turn that must be attended to.
//
//go:noinline
func copyingForm(n *selfTurn) form {
	return func(f *frame) (form, value.Value) {
		out := n.output
		last := out.heap.Cons(*f.at(out.head), nil)
		f.at(out.ref).FillList(last)
		rest, turns := f.at(n.list.subject).Cell(), f.turns
		for ; !rest.Empty() && (turns+1)%turnsToAttend != 0; turns++ {
			last.Tail = out.heap.Cons(rest.Head, nil)
			last, rest = last.Tail, rest.Tail
		}
		*f.at(out.head) = last.Head // which may be a parameter, for a later turn to read
		*f.at(out.ref), *f.at(n.list.subject), f.turns = value.TailRef(last), value.ListAt(rest), turns
		if !n.turn(f) {
			return nil, value.Abort()
		}
		return n.start.enter()
	}
}

// turning gives the form for a turn at the end of one of the chooser's alternatives.
func (c *chooser) turning(n *selfTurn) block {
	if c.list == nil {
		return formBlock(turnForm(n))
	}
	n.list = c.list
	return formBlock(listTurnForm(n))
}

// plainBody builds the statements of a plain alternative. If they are only a turn, it gives that too.
func (c *chooser) plainBody(stmts []ir.Stmt) (block, *selfTurn) {
	end := len(stmts) - 1
	if c.list == nil || end < 0 || !c.isOwnLastCall(stmts[end]) {
		return c.blockThen(ir.Join(stmts...), c.next), nil
	}
	n := &selfTurn{rebinding: new(c.rebinding(ir.Evaluated(stmts[end]))), start: &c.body}
	if end > 0 {
		n.output = c.openCellOutput(stmts[end-1])
	}
	if n.output != nil {
		end--
	}
	if end > 0 {
		return c.blockThen(ir.Join(stmts[:end]...), c.turning(n)), nil
	}
	return c.turning(n), n
}

func (c *compiler) isOwnLastCall(s ir.Stmt) bool {
	call := ir.Evaluated(s)
	return call != nil && call.Op == ir.Call{Routine: c.routine, Last: true}
}
