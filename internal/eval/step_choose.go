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
// One step, a chooseRetry, stands for all the labels, and a slot of the frame says which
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

// A stepAlt has its guard, if any, tested before a choice point is made.
type stepAlt struct {
	opening
	guard   condition
	trial   *trial // in place of a guard; may be nil
	commits bool
	body    step
}

// A chooseStep tries the first alternative, and its chooseRetry the others.
type chooseStep struct{ *chooseRetry }

type chooseRetry struct {
	selector
	alts  []stepAlt
	left  offset // the set of alternatives still to try
	mark  offset // for a guard that needs steps; zero if none does
	exits *exits
	site
}

func (c *compiler) chooseSteps(s *ir.Choose, next step, exits *exits) step {
	n := &chooseRetry{selector: newSelector(s), left: c.newSlot(), exits: exits, site: c.site(s)}
	if len(s.Alts) <= fewAlts && !keysSaveChoices(s) {
		n.indexes = nil
	}
	mark := c.newSlot()
	next = c.meteredStep(s, next, exits)
	first, most := c.slots, c.slots
	for i, alt := range s.Alts {
		guard, rest := c.splitGuard(c.withLeadingUnifications(alt))
		built := stepAlt{commits: alt.Commits}
		built.opening, guard = c.opening(guard)
		switch plain := !c.needsSteps(guard); {
		case isNothing(guard):
			built.body = c.steps(rest, next, exits)
		case i == len(s.Alts)-1 && plain && c.onlyFillsHoles(guard): // no later rule needs them empty
			built.body = c.steps(ir.Join(guard, rest), next, exits)
		case !alt.Commits && c.onlyFillsHoles(guard):
			built.trial, built.body = &trial{c.m, c.block(guard)}, c.steps(rest, next, exits)
		case plain && (alt.Commits || !c.has(guard, ir.Trails)):
			built.guard, built.body = c.solve(guard, false), c.steps(rest, next, exits)
		case alt.Commits:
			n.mark, built.commits = mark, false
			built.body = c.steps(guard, &cutStep{c.m, mark, c.steps(rest, next, exits)}, exits)
		default:
			built.body = c.steps(ir.Join(guard, rest), next, exits)
		}
		n.alts = append(n.alts, built)
		most, c.slots = max(most, c.slots), first // alternatives share their temporaries
	}
	c.slots = most
	return &chooseStep{n}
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
	if s.mark != 0 {
		*f.at(s.mark) = s.m.mark()
	}
	if s.indexes == nil {
		return s.try(f, s.all)
	}
	return s.try(f, s.candidates(f))
}

func (s *chooseRetry) run(f *frame) (step, *frame) {
	if s.m.stopping() {
		return s.exits.take(f, s.stopLoop(f))
	}
	return s.try(f, f.at(s.left).Bits())
}

func (s *chooseRetry) try(f *frame, left uint64) (step, *frame) {
	for left != 0 {
		alt := &s.alts[bits.TrailingZeros64(left)]
		left &= left - 1
		if alt.kind != noPattern {
			switch v := *f.at(alt.subject); {
			case !v.Defined():
				alt.whyUndefined.test(f)
				return s.exits.abort(f)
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
				return s.exits.abort(f)
			}
		}
		if alt.trial != nil && left == 0 {
			return s.lastTrial(f, alt)
		} else if alt.trial != nil {
			if t := alt.trial.begin(f); t == no {
				continue
			} else if t == aborted {
				return s.exits.abort(f)
			}
			f.at(s.left).Store(value.Int(int64(left)))
			s.m.makeChoicePoint(s, f)
			s.m.terms.Keep()
			return alt.body, f
		}
		if left != 0 && !alt.commits {
			f.at(s.left).Store(value.Int(int64(left)))
			s.m.makeChoicePoint(s, f)
		}
		return alt.body, f
	}
	return s.failAt(f)
}
