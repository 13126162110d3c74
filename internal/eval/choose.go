package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file tries the rules of a relation, the branches of an "or" or an either, and
// the arms of a case. It is the outline of the paper's Figure 12:
//
//	L1: makeChoicePoint L2
//	    the first rule
//	L2: makeChoicePoint L3
//	    the second rule
//
// But the choice point comes as late as it can. The tests that bind nothing come first, and
// each is linked to the next rule, as the test of an "if" is to its "else". If the rule then
// commits, it needs no choice point at all. A choice of only such rules is plain code, so
// their relation is an ordinary Go call. Any other is made of steps: see step_choose.go.

// A chooser builds one choice.
type chooser struct {
	*compiler
	*ir.Choose
	alts      []alternative
	exhausted block

	selector  selector
	remaining *remaining // nil if the alternatives are simply tried in turn

	list *listSwitch // with which the routine starts, once it is built; may be nil

	next    block       // follows a plain choice
	inSteps *stepChoice // nil for a plain choice
}

// An alternative has the ways into an ir.Alt. The plain way is amongOthers.whole; the rest
// serve the short cuts of fast_switch.go.
type alternative struct {
	opening     opening
	amongOthers entrance
	alone       entrance  // for when no later alternative can fit
	onlyTurn    *selfTurn // if nothing else follows the opening
}

// An entrance leads to an alternative, or to what follows its opening.
type entrance struct{ whole, opened block }

func (c *compiler) newChooser(s *ir.Choose) *chooser {
	exhausted := nodeThen(&failStatement{c.site(s)}, giving(value.Abort()))
	return &chooser{compiler: c, Choose: s, alts: make([]alternative, len(s.Alts)), exhausted: exhausted, selector: c.selector(s)}
}

// chooseThen builds a choice in which all alternatives but the last commit, and then next.
func (c *compiler) chooseThen(s *ir.Choose, next block) block {
	chooser := c.newChooser(s)
	chooser.next = next
	if chooser.startsWithList() {
		chooser.list = new(listSwitch)
	}
	return chooser.build()
}

// build gives the block of the whole choice. The alternatives share their temporaries.
func (c *chooser) build() block {
	later := c.exhausted
	first, most := c.slots, c.slots
	for i, alt := range slices.Backward(c.Alts) {
		isLast := i == len(c.Alts)-1
		if c.remaining != nil && !isLast {
			later = c.remaining.next
		}
		c.alts[i] = c.alternative(c.withLeadingUnifications(alt), isLast, later)
		later = c.alts[i].amongOthers.whole
		most, c.slots = max(most, c.slots), first
	}
	c.slots = most
	return c.selecting(later)
}

// alternative builds one, which goes on with later if it fails.
func (c *chooser) alternative(alt *ir.Alt, isLast bool, later block) alternative {
	guard, body := c.splitGuard(alt)
	if isLast && !alt.Commits && len(guard) > 1 { // it need only fail
		guard, body = guard[:1], ir.Join(ir.Join(guard[1:]...), body)
	}
	built := alternative{opening: c.opening(guard)}
	if c.onlyFillsHoles(ir.Join(guard...)) {
		built.amongOthers, built.alone = c.fillingEntrances(guard, c.bodyOf(body), alt.Commits, isLast, later)
		return built
	}
	tests := guard[:countWhile(guard, c.bindsNothing)]
	binding, needsChoicePoint := ir.Join(guard[len(tests):]...), false
	var rest block
	switch {
	case c.inSteps == nil && len(tests) == 1 && len(guard) == 1:
		rest, built.onlyTurn = c.plainBody(ir.Statements(body))
	case !alt.Commits:
		rest, needsChoicePoint = c.bodyOf(ir.Join(binding, body)), !isLast
	case c.isPlain(binding):
		rest = c.guarded(binding, c.bodyOf(body), later)
	default:
		rest, needsChoicePoint = c.inSteps.committing(binding, body), !isLast
	}
	afterTests := rest
	if needsChoicePoint {
		afterTests = c.inSteps.withChoicePoint(rest, later)
	}
	built.amongOthers = c.testing(tests, afterTests, later)
	built.alone = built.amongOthers
	switch len(tests) {
	case 0: // so the opening comes after the choice point, and cannot be skipped
		built.opening = opening{}
	case 1:
		built.alone.opened = rest
	}
	return built
}

func (c *chooser) bindsNothing(s ir.Stmt) bool { return !c.has(s, ir.Trails|ir.Leaves) && c.isPlain(s) }

// countWhile counts the statements at the start of stmts for which holds is true.
func countWhile(stmts []ir.Stmt, holds func(ir.Stmt) bool) (count int) {
	for count < len(stmts) && holds(stmts[count]) {
		count++
	}
	return count
}

func (c *chooser) isPlain(s ir.Stmt) bool { return c.inSteps == nil || !c.needsSteps(s) }

// bodyOf builds the block that runs s, and then what follows the choice.
func (c *chooser) bodyOf(s ir.Stmt) block {
	if c.inSteps != nil {
		return c.inSteps.leading(s, c.inSteps.next)
	}
	body, _ := c.plainBody(ir.Statements(s))
	return body
}

// splitGuard moves the end of a guard to the body where it cannot fail, because
// a guard that is all tests is the cheapest.
func (c *compiler) splitGuard(alt *ir.Alt) (guard []ir.Stmt, body ir.Stmt) {
	stmts := ir.Statements(alt.Guard)
	end := len(stmts)
	for end > 0 && !c.has(stmts[end-1], ir.Fails|ir.Leaves) {
		end--
	}
	return stmts[:end], ir.Join(ir.Join(stmts[end:]...), alt.Body)
}

// testing links statements that bind nothing.
func (c *compiler) testing(tests []ir.Stmt, then, otherwise block) entrance {
	linked := entrance{whole: then}
	for _, s := range slices.Backward(tests) {
		linked = entrance{whole: c.guarded(s, linked.whole, otherwise), opened: linked.whole}
	}
	return linked
}

// guarded builds the block that runs plain code, and goes on with then or otherwise, as that
// completes or fails. A failure undoes its bindings.
func (c *compiler) guarded(s ir.Stmt, then, otherwise block) block {
	if !c.has(s, ir.Fails|ir.Leaves) {
		return c.blockThen(s, then)
	}
	return c.fork(&ir.Solve{Goal: s}, then, otherwise)
}
