package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A choice that may leave a choice point is one step, and each of its labels L2, L3 and so on
// is another. Those run linked statements, which choose.go builds: the tests, the making of
// the choice point, and as much of the rule as is plain. The block's result then says
// which step is next.

// A stepChoice is what those steps share.
type stepChoice struct {
	c       *chooser // until it is built
	next    step
	exits   *exits
	targets []step // for the Jumps from firstStepJump on
	start   block
	mark    offset // for a guard that needs steps; zero if none does

	site
}

func (c *compiler) chooseSteps(s *ir.Choose, next step, exits *exits) step {
	n := &stepChoice{c: c.newChooser(s), next: c.meteredStep(s, next, exits), exits: exits, site: c.site(s)}
	n.c.inSteps = n
	if n.c.keysPay() {
		n.c.keepRemaining()
	}
	if slices.ContainsFunc(s.Alts, func(alt *ir.Alt) bool { return alt.Commits && c.needsSteps(alt.Guard) }) {
		n.mark = c.newSlot()
	} else if n.c.startsWithList() {
		n.c.list = new(listSwitch)
	}
	n.start, n.c = n.c.build(), nil
	if n.mark != 0 {
		n.start = formBlock(markForm(c.m, n.mark, new(n.start)))
	}
	return &chooseStep{n.start.asForm(), n}
}

// committing builds the block for a guard that needs steps, its cut, and the body after that.
func (n *stepChoice) committing(guard, body ir.Stmt) block {
	return n.leading(guard, &cutStep{n.m, n.mark, n.c.steps(body, n.next, n.exits)})
}

// leading builds the block that runs the plain statements at the start of s, and leaves the
// others to steps.
func (n *stepChoice) leading(s ir.Stmt, next step) block {
	stmts := ir.Statements(s)
	count := countWhile(stmts, func(s ir.Stmt) bool { return !n.c.needsSteps(s) })
	rest := n.c.steps(ir.Join(stmts[count:]...), next, n.exits)
	return n.c.blockThen(ir.Join(stmts[:count]...), n.goingTo(rest))
}

// goingTo gives the block that ends with s as the next step.
func (n *stepChoice) goingTo(s step) block {
	if _, leaves := s.(*endOfRoutine); leaves && n.exits.onReturn == nil {
		return giving(value.Value{})
	}
	jump := giving(value.Jump(firstStepJump + uint64(len(n.targets))))
	n.targets = append(n.targets, s)
	if call, ok := s.(*selfCallStep); ok && ir.Stmt(n.c.Choose) == n.c.whole {
		return n.c.turning(&selfTurn{rebinding: &call.rebinding, start: &n.start, inNewFrame: &jump})
	}
	return jump
}

// withChoicePoint gives a block that goes on with then, and after a failure with later.
func (n *stepChoice) withChoicePoint(then, later block) block {
	point := &choicePoint{m: n.m, retry: &retryStep{chooseStep{later.asForm(), n}}, then: then}
	if n.c.remaining != nil {
		return formBlock(choicePointIfAnyForm(point, n.c.remaining.slot))
	}
	return formBlock(choicePointForm(point))
}

// A choicePoint is "makeChoicePoint retry", and what follows it.
type choicePoint struct {
	m     *Machine
	retry step
	then  block
}

//go:noinline
func choicePointForm(p *choicePoint) form {
	return func(f *frame) (form, value.Value) {
		p.m.makeChoicePoint(p.retry, f)
		return p.then.enter()
	}
}

// choicePointIfAnyForm makes none unless a slot says that an alternative remains.
//
//go:noinline
func choicePointIfAnyForm(p *choicePoint, remaining offset) form {
	return func(f *frame) (form, value.Value) {
		if f.at(remaining).Bits() != 0 {
			p.m.makeChoicePoint(p.retry, f)
		}
		return p.then.enter()
	}
}

//go:noinline
func markForm(m *Machine, mark offset, then *block) form {
	return func(f *frame) (form, value.Value) {
		*f.at(mark) = m.mark()
		return then.enter()
	}
}

type chooseStep struct {
	first  form
	choice *stepChoice
}

func (s *chooseStep) run(f *frame) (step, *frame) {
	r, choice := follow(s.first, f), s.choice
	switch i := r.Bits() - firstStepJump; {
	case r.Aborted() && i < uint64(len(choice.targets)):
		return choice.targets[i], f
	case r == value.Abort() && choice.m.thrown == nil:
		return choice.m.fail()
	case !r.Defined() && choice.exits.onReturn == nil:
		return choice.m.leave(f, r)
	}
	return choice.exits.take(f, r)
}

// A retryStep goes on with the later alternatives. A search may do little else for long,
// so it polls.
type retryStep struct{ chooseStep }

func (s *retryStep) run(f *frame) (step, *frame) {
	if choice := s.choice; choice.m.stopping() {
		return choice.exits.take(f, choice.stopLoop(f))
	}
	return s.chooseStep.run(f)
}
