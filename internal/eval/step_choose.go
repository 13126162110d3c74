package eval

import (
	"math/bits"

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
// One step stands for all the labels after L1, and a slot of the frame says which
// alternatives are left. The choice point comes as late as it can: after the tests that
// bind nothing, and only if another alternative is left that might fit.

// splitGuard moves the end of a guard to the body where it cannot fail, because
// a guard that is all tests is the cheapest.
func (c *compiler) splitGuard(alt *ir.Alt) (guard, body ir.Stmt) {
	stmts := ir.Statements(alt.Guard)
	end := len(stmts)
	for end > 0 && !c.has(stmts[end-1], ir.Fails|ir.Leaves) {
		end--
	}
	return ir.Join(stmts[:end]...), ir.Join(ir.Join(stmts[end:]...), alt.Body)
}

// A stepAlt has its guard, if any, tested before a choice point is made, and its head after.
type stepAlt struct {
	opening
	guard   condition
	head    *head // may be nil: see fast_head.go
	commits bool
	isBare  bool // it has neither an opening nor a guard
	fusedBody
}

// A chooseStep starts with the first alternative, and its retry goes on with the others.
type chooseStep struct {
	selector
	alts  []*stepAlt
	left  offset // the set of alternatives still to try
	mark  offset // for a guard that needs steps; zero if none does
	retry *chooseStep
	exits *exits
	site
}

func (c *compiler) chooseSteps(s *ir.Choose, next step, exits *exits) step {
	n := &chooseStep{selector: c.selector(s), left: c.newSlot(), retry: new(chooseStep), exits: exits, site: c.site(s)}
	if len(s.Alts) <= fewAlts && !keysSaveChoices(s) && !n.looksInside() {
		n.isKeyed = false
	}
	mark := c.newSlot()
	next = c.meteredStep(s, next, exits)
	first, most := c.slots, c.slots
	for i, alt := range s.Alts {
		guard, rest := c.splitGuard(c.withLeadingUnifications(alt))
		built := &stepAlt{commits: alt.Commits}
		built.opening, guard = c.opening(guard)
		var body step
		switch plain := !c.needsSteps(guard); {
		case isNothing(guard):
			body = c.steps(rest, next, exits)
		case (i == len(s.Alts)-1 || !alt.Commits) && c.onlyFillsHoles(guard):
			built.head, body = c.head(guard), c.steps(rest, next, exits)
		case plain && (alt.Commits || !c.has(guard, ir.Trails)):
			built.guard, body = c.solve(guard, false), c.steps(rest, next, exits)
		case alt.Commits:
			n.mark, built.commits = mark, false
			body = c.steps(guard, &cutStep{c.m, mark, c.steps(rest, next, exits)}, exits)
		default:
			body = c.steps(ir.Join(guard, rest), next, exits)
		}
		built.fusedBody, built.isBare = fuse(body), built.kind == noPattern && !built.guard.exists()
		n.alts = append(n.alts, built)
		most, c.slots = max(most, c.slots), first // alternatives share their temporaries
	}
	if ir.Stmt(s) == c.whole && n.mark == 0 {
		for _, alt := range n.alts {
			alt.loopInPlace()
		}
	}
	c.slots, *n.retry = most, *n
	return n
}

// keysSaveChoices reports whether keys can rule out an alternative that comes
// after one that fits and does not commit.
func keysSaveChoices(s *ir.Choose) bool {
	for i, alt := range s.Alts {
		for _, later := range s.Alts[i+1:] {
			for column, key := range later.Keys {
				same := alt.Keys != nil && alt.Keys[column].Defined() && key.Defined() && ir.KeyOf(alt.Keys[column]) == ir.KeyOf(key)
				if !alt.Commits && key.Defined() && !same {
					return true
				}
			}
		}
	}
	return false
}

func (s *chooseStep) run(f *frame) (step, *frame) {
	var left uint64
	switch {
	case s != s.retry:
		if s.mark != 0 {
			*f.at(s.mark) = s.m.mark()
		}
		left = s.fitting(f)
	case s.m.stopping():
		return s.exits.take(f, s.stopLoop(f))
	default:
		left = f.at(s.left).Bits()
	}
	for ; ; left = s.fitting(f) {
		alt := s.lone(left)
		if alt == nil {
			alt = s.try(f, left)
			if alt == nil {
				return s.exits.abort(f)
			}
		} else if alt.head != nil && !alt.head.eval(f).IsDone() {
			return s.exits.abort(f)
		}
		if start := alt.start; start != nil {
			if r := start.body.eval(f); !r.IsDone() {
				return start.exits.take(f, r)
			}
		}
		switch again := alt.again; {
		case alt.leaves:
			return s.m.leave(f, value.Value{})
		case again == nil || s.m.choices.Top() > int(f.base):
			return alt.rest, f
		case !again.move(f) || !again.turn(f):
			return s.exits.abort(f)
		}
	}
}

// lone gives the only alternative that is left, if it can simply be run. Otherwise it gives nil.
func (s *chooseStep) lone(left uint64) *stepAlt {
	if left == 0 || left&(left-1) != 0 {
		return nil
	}
	if alt := s.alts[bits.TrailingZeros64(left)]; alt.isBare {
		return alt
	}
	return nil
}

// try gives the first alternative whose guard passes, and leaves a choice point for the
// others. It gives nil if all fail, or one throws.
func (s *chooseStep) try(f *frame, left uint64) *stepAlt {
	for left != 0 {
		alt := s.alts[bits.TrailingZeros64(left)]
		left &= left - 1
		if alt.kind != noPattern {
			switch v := *f.at(alt.subject); {
			case !v.Defined():
				alt.whyUndefined.test(f)
				return nil
			case !alt.fits(v):
				continue
			case alt.kind == consPattern:
				alt.takeCell(f, v)
			default:
				alt.takeFields(f, v)
			}
		}
		if alt.guard.exists() {
			if t := alt.guard.test(f); t == no {
				continue
			} else if t == aborted {
				return nil
			}
		}
		if left != 0 && !alt.commits {
			if alt.head != nil && alt.head.glance != nil && alt.head.plainlyFails(f) {
				continue
			}
			f.at(s.left).Store(value.Int(int64(left)))
			s.m.makeChoicePoint(s.retry, f)
		}
		switch {
		case alt.head == nil || alt.head.eval(f).IsDone():
			return alt
		case left == 0 || s.m.thrown != nil:
			return nil
		}
		s.m.fail() // it would only lead back here
	}
	s.noteFailure(f)
	return nil
}
