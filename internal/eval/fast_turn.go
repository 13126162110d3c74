package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A routine's last call of itself is linked back to its start, so the recursion is a loop.
// In a choice of steps, that holds for as long as no choice point needs the frame.
//
// Most such loops go down a list. One form then ends a turn and starts the next: it makes the
// cell that the rule delivers, moves the arguments, and takes the next cell apart. That saves a
// third of the time of a short rule. It is safe because it does just what the three forms would.

// A selfTurn is such a call.
type selfTurn struct {
	*rebinding
	start      *block
	inNewFrame *block // for when a choice point needs the frame; nil in plain code

	// These are for a routine that starts with a listSwitch.
	list    *listSwitch
	output  *outputCell // with a hole for its tail; may be nil
	repeats bool        // this is all that follows the switch for a cell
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
		for {
			if n.output != nil {
				n.output.deliverOpen(f, n.output.heap.Cons(*f.at(n.output.head), nil))
			} else if n.needsNewFrame(f) {
				return n.inNewFrame.enter()
			}
			if len(n.moves) > 0 && !n.move(f) || !n.turn(f) {
				return nil, value.Abort()
			}
			s := n.list
			switch v := *f.at(s.subject); {
			case isCell(v):
				s.takeCell(f, v)
			case value.Kind(v.Bits()) == value.Open:
				s.takeOpenCell(f, v)
			case v.Bits() == uint64(value.Hole) && value.Kind(v.Filling().Bits()) == value.Open:
				s.takeOpenCell(f, *v.Filling())
			default:
				return n.start.enter()
			}
			if !n.repeats {
				return s.cell.enter(f, s.remaining)
			}
		}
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
