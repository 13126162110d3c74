package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A rule that ends by calling its own relation gives its frame to that call. The
// recursion then runs in constant space, and a plain one becomes a loop. It is safe
// because package optimise marks a call as Last only if no code follows it and no
// argument points into the frame, and a frame that a choice point needs is kept.

// lastCall gives a last call the number by which frames remember it.
func (c *compiler) lastCall(e *ir.Apply) int64 {
	c.m.lastCalls = append(c.m.lastCalls, e.Span)
	return int64(len(c.m.lastCalls)-1) * lastCallUnit
}

// A rebinding sets a frame's parameters to the arguments of a last call.
type rebinding struct {
	moves  *rebind
	number int64
	site
}

// A rebind copies a slot, adds a constant to one, or else evaluates a node.
type rebind struct {
	to, from offset
	by       int64
	x        node // nil for a copy
	next     *rebind
}

// rebinding sends an argument through a temporary only where a later one reads
// the parameter that it replaces.
func (c *compiler) rebinding(e *ir.Apply) rebinding {
	lastReader := map[int]int{}
	for i, arg := range e.Args {
		ir.Inspect(arg, func(n ir.Node) {
			if v, ok := n.(*ir.Var); ok && v.Global == nil {
				lastReader[v.Slot] = i
			}
		})
	}
	var moves, late []*rebind
	for i, arg := range e.Args {
		move := c.rebind(offsetOf(i), arg)
		switch {
		case move.x == nil && move.from == move.to:
			continue
		case lastReader[i] > i:
			move.to = c.newSlot()
			late = append(late, &rebind{to: offsetOf(i), from: move.to})
		}
		moves = append(moves, move)
	}
	n := rebinding{number: c.lastCall(e), site: c.site(e)}
	for _, move := range slices.Backward(append(moves, late...)) {
		move.next, n.moves = n.moves, move
	}
	return n
}

func (c *compiler) rebind(to offset, arg ir.Expr) *rebind {
	if v, ok := bare(arg).(*ir.Var); ok && v.IsSlot() {
		return &rebind{to: to, from: offsetOf(v.Slot)}
	}
	move := &rebind{to: to, from: offsetOf(c.scratch.Slot), x: c.expr(arg)}
	base, by := shifted(arg)
	if v, ok := base.(*ir.Var); ok && v.IsSlot() && c.quick {
		move.from, move.by = offsetOf(v.Slot), by
	}
	return move
}

// move reports whether every argument has given a value.
func (n *rebinding) move(f *frame) bool { return n.moves == nil || n.moves.all(f) }

func (r *rebind) all(f *frame) bool {
	for ; r != nil; r = r.next {
		v := *f.at(r.from)
		if r.x != nil {
			sum, isSmall := addSmall(v.Int(), r.by)
			if r.by != 0 && v.IsSmall() && isSmall {
				v = value.Int(sum)
			} else {
				v = r.x.eval(f)
			}
			if v.Aborted() {
				return false
			}
		}
		*f.at(r.to) = v
	}
	return true
}

// turn counts a turn of a frame whose parameters have been set. It reports whether the run may go on.
func (n *rebinding) turn(f *frame) bool { return n.count(f, (*rebinding).attend) }

// count takes its slow path as a parameter, as allocate does.
func (n *rebinding) count(f *frame, attend func(*rebinding, *frame) bool) bool {
	f.turns++
	f.lastCall = n.number
	return f.turns%turnsToAttend != 0 && n.m.depthLimit.Load() > 0 || attend(n, f)
}

func (n *rebinding) attend(f *frame) bool { return n.attendToTurn(f, n.routine) }

// attendToTurn is the slow path of a last call's poll. It reports whether the run may go on.
func (s *site) attendToTurn(callee *frame, routine *ir.Routine) bool {
	if callee.turns%turnsToAttend == 0 {
		s.m.watchIfDue()
	}
	switch {
	case s.attendToCall(callee, routine):
		s.stop(callee, routine.Name)
	case callee.turns >= mostLastCalls:
		s.m.noteRefusal(callee, routine)
		s.tooManyTurns(callee, routine.Name)
	default:
		return true
	}
	return false
}

// A lastCallStep has its callee return straight to its own caller. The callee
// takes over the frame too, unless a choice point still needs it.
type lastCallStep struct {
	callStep
	number int64
}

func (s *lastCallStep) run(f *frame) (step, *frame) {
	m, code := s.m, s.callee
	base := m.top
	callee := m.newFrame(code.size)
	s.args.copy(f, callee)
	s.args.refer(f, callee)
	if !s.args.shift(f, callee).evaluate(f, callee) {
		return s.exits.abort(f)
	}
	if m.choices.Top() <= int(f.base) && code.size < segmentSlots {
		args := callee.slots(code.routine.Params)
		base, m.top = int(f.base), int(f.base)
		callee = m.newFrame(code.size)
		callee.succeed(f, base, s.number)
		for i, arg := range args {
			*callee.at(offsetOf(i)) = arg
		}
	} else {
		callee.succeed(f, base, s.number)
	}
	if callee.turns%turnsToAttend != 0 && m.depthLimit.Load() > 0 || s.attendToTurn(callee, code.routine) {
		return code.entry, callee
	}
	return s.exits.abort(callee)
}

// succeed gives a frame the header of the one whose last call it is for. The two may be one.
func (f *frame) succeed(old *frame, base int, lastCall int64) {
	f.caller, f.site = old.caller, old.site
	f.base, f.turns, f.depth, f.room, f.lastCall = uint32(base), old.turns+1, old.depth, old.room, lastCall
}

// A selfCallStep is a lastCallStep that can leave most arguments where they are.
type selfCallStep struct {
	lastCallStep
	rebinding rebinding
}

func (s *selfCallStep) run(f *frame) (step, *frame) {
	switch {
	case s.m.choices.Top() > int(f.base):
		return s.lastCallStep.run(f)
	case s.rebinding.move(f) && s.rebinding.turn(f):
		return s.callee.entry, f
	}
	return s.exits.abort(f)
}
