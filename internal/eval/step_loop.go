package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A turn is the end of one turn of a loop. The next turn will overwrite the
// loop's slots. If the loop has left a choice point, which would want them as
// they are, the turn puts them on the trail.
type turn struct {
	mark   offset // made at the start of the loop
	locals [2]ir.SlotRange
	exits  *exits
	site
}

// inLoop builds a loop's body, and tells t about the slots that it uses.
func (c *compiler) inLoop(t *turn, locals ir.SlotRange, build func()) {
	t.mark = c.newSlot()
	from := c.slots
	build()
	t.locals = [2]ir.SlotRange{locals, {From: from, To: c.slots}}
}

func (t *turn) hasChoices(f *frame) bool { return t.m.choices.Height() > heightAt(*f.at(t.mark)) }

func (t *turn) save(f *frame) {
	for _, slots := range t.locals {
		for slot := slots.From; slot < slots.To; slot++ {
			t.m.choices.Save(f.at(offsetOf(slot)))
		}
	}
	t.m.checkStacks()
}

func (t *turn) stopped(f *frame) (step, *frame) { return t.exits.take(f, t.stopLoop(f)) }

func (e *exits) looping(onBreak, onContinue step) *exits {
	return &exits{e.m, onBreak, onContinue, e.onReturn, e.handler}
}

type turnStep struct {
	turn
	next step
}

func (s *turnStep) run(f *frame) (step, *frame) {
	if s.hasChoices(f) {
		s.save(f)
	}
	if s.m.stopping() {
		return s.stopped(f)
	}
	return s.next, f
}

func (c *compiler) loopSteps(s *ir.Loop, next step, exits *exits) step {
	again := &turnStep{turn: turn{exits: exits, site: c.site(s)}}
	c.inLoop(&again.turn, s.Locals, func() {
		var end step = again
		if s.Until != nil {
			end = c.branch(s.Until, next, again, exits)
		}
		again.next = c.steps(c.metered(s, s.Body), end, exits.looping(next, end))
		if s.While != nil {
			again.next = c.branch(s.While, again.next, next, exits)
		}
	})
	return &markStep{c.m, again.mark, again.next}
}

// withSequence is withOperands for the bounds or the collection of s.
func (c *compiler) withSequence(s *ir.Sequence, exits *exits, use func(*ir.Sequence) step) step {
	return c.withOperands([]ir.Expr{s.From, s.To, s.Collection}, exits, func(xs []ir.Expr) step {
		plain := *s
		plain.From, plain.To, plain.Collection = xs[0], xs[1], xs[2]
		return use(&plain)
	})
}

// A forStep starts a for loop, and its forTurn goes on with it.
type forStep struct{ *forTurn }

type forTurn struct {
	turn       turn
	counter    iterator
	filter     condition // of a body that is one "if", as a generator's often is
	body, next step
}

func (c *compiler) forSteps(s *ir.For, next step, exits *exits) step {
	if len(s.Declared) > 0 && c.has(s.Body, ir.Leaves) {
		return c.forVariableSteps(s, next, exits)
	}
	return c.withSequence(s.Sequence, exits, func(sequence *ir.Sequence) step {
		return c.turnSteps(s, sequence, func(next step) step { return next }, next, exits)
	})
}

// turnSteps builds a for loop over a plain sequence. Each turn ends with the step
// that endTurn makes.
func (c *compiler) turnSteps(s *ir.For, sequence *ir.Sequence, endTurn func(next step) step, next step, exits *exits) step {
	again := &forTurn{turn: turn{exits: exits, site: c.site(s)}, counter: c.iterator(sequence), next: next}
	c.inLoop(&again.turn, s.Locals, func() {
		body := c.metered(s, s.Body)
		if filter := loneIf(body); filter != nil && !c.needsSteps(filter.Cond) {
			again.filter, body = c.filter(sequence, filter.Cond), filter.Then
		}
		again.body = c.steps(body, endTurn(again), exits.looping(endTurn(next), endTurn(again)))
	})
	return &forStep{again}
}

func (s *forStep) run(f *frame) (step, *frame) {
	switch s.counter.start(f) {
	case no:
		return s.next, f
	case aborted:
		return s.turn.exits.abort(f)
	}
	*f.at(s.turn.mark) = s.turn.m.mark()
	return s.enter(f)
}

func (s *forTurn) run(f *frame) (step, *frame) {
	if s.turn.hasChoices(f) {
		s.turn.save(f)
	}
	switch {
	case s.turn.m.stopping():
		return s.turn.stopped(f)
	case !s.counter.count(f) && !s.counter.advance(f):
		return s.next, f
	case s.filter.exists():
		return s.enter(f)
	}
	return s.body, f
}

// enter runs on to the first item that passes the filter. The turns between make
// no choice point, so they have nothing more to save.
func (s *forTurn) enter(f *frame) (step, *frame) {
	for s.filter.exists() {
		switch t := s.filter.test(f); {
		case t == yes:
			return s.body, f
		case t == aborted:
			return s.turn.exits.abort(f)
		case s.turn.m.stopping():
			return s.turn.stopped(f)
		case !s.counter.count(f) && !s.counter.advance(f):
			return s.next, f
		}
	}
	return s.body, f
}

// An eachStep gives the first item of a sequence, and its eachRetry the others.
type eachStep struct{ *eachRetry }

type eachRetry struct {
	iterator
	next  step
	exits *exits
}

func (c *compiler) eachSteps(s *ir.Each, next step, exits *exits) step {
	return c.withSequence(s.Sequence, exits, func(sequence *ir.Sequence) step {
		return &eachStep{&eachRetry{c.iterator(sequence), c.meteredStep(s, next, exits), exits}}
	})
}

func (s *eachStep) run(f *frame) (step, *frame) {
	switch s.start(f) {
	case no:
		return s.failAt(f)
	case aborted:
		return s.exits.take(f, value.Abort())
	}
	if !s.atEnd(f) {
		s.m.makeChoicePoint(s.eachRetry, f)
	}
	return s.next, f
}

func (s *eachRetry) run(f *frame) (step, *frame) {
	switch {
	case s.m.stopping():
		return s.exits.take(f, s.stopLoop(f))
	case !s.count(f) && !s.advance(f):
		return s.failAt(f)
	case !s.atEnd(f):
		s.m.retry()
	}
	return s.next, f
}
