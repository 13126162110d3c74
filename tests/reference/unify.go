package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
)

// An equation is two terms that are to be unified.
type equation struct {
	left, right term
	at          ast.Node
}

// unifyAll unifies equations, none of which may be put off for good.
func (c *context) unifyAll(equations []equation, next step) step {
	return c.retry(equations, func(putOff []equation) step {
		if len(putOff) > 0 && !c.isLastTry {
			last := c.copy()
			last.isLastTry = true
			return last.unifyAll(putOff, next)
		}
		if len(putOff) > 0 {
			c.raise(undefinedError, "%s can be neither compared nor bound", putOff[0].at.Extent().Snippet())
		}
		return next
	})
}

// retry tries equations in order, for as long as that binds something, and gives
// those that are still put off.
func (c *context) retry(equations []equation, k func(putOff []equation) step) step {
	if len(equations) == 0 {
		return k(nil)
	}
	trail := len(c.trail)
	return gather(equations, func(_ int, e equation, k func([]equation) step) step {
		return c.tryAgain(e, k)
	}, func(putOff [][]equation) step {
		if len(c.trail) > trail {
			return c.retry(slices.Concat(putOff...), k)
		}
		return k(slices.Concat(putOff...))
	})
}

// tryAgain is unify, but first computes the parts that need wait no longer. Nothing else
// does, so a pattern is matched to its end before they are.
func (c *context) tryAgain(e equation, k func(putOff []equation) step) step {
	return c.resume(e.left, func(left term) step {
		return c.resume(e.right, func(right term) step {
			return c.unify(equation{left, right, e.at}, k)
		})
	})
}

func (c *context) unifyEach(equations []equation, k func(putOff []equation) step) step {
	return gather(equations, func(_ int, e equation, k func([]equation) step) step {
		return c.unify(e, k)
	}, func(putOff [][]equation) step { return k(slices.Concat(putOff...)) })
}

// unify does as much of an equation as it can, and gives the parts that it has to
// put off. It fails where the sides differ.
func (c *context) unify(e equation, k func(putOff []equation) step) step {
	e.left, e.right = c.refreshed(e.left), c.refreshed(e.right)
	c.refuseInputs(e.left, e.at)
	c.refuseInputs(e.right, e.at)
	done := func() step { return k(nil) }
	given, isKnown := e.left.(known)
	other := e.right
	if !isKnown {
		given, isKnown = e.right.(known)
		other = e.left
	}
	if !isKnown {
		return c.unifyOpen(e, k)
	}
	c.need(e.at, given.value)
	switch other := other.(type) {
	case known:
		c.need(e.at, other.value)
		fill := func(empty *hole, v value) bool { return c.fill(empty, v, e.at) }
		return c.agree(given.value, other.value, fill, c.onlyIf(done))
	case unknown:
		if v := c.atLevel(given.value, other.level); v != nil {
			c.bind(other.cell, v, e.at)
			return done
		}
	case structure:
		if v := c.atLevel(given.value, holes.None); v != nil {
			given.value = v
		} else {
			whole, parts := c.opened(other, e.at)
			return c.unifyEach(append([]equation{{given, whole, e.at}}, parts...), k)
		}
		if is[known](e.left) {
			return c.unifyParts(takeApart(given.value, other), other, e.at, k)
		}
		return c.unifyParts(other, takeApart(given.value, other), e.at, k)
	}
	return k([]equation{e})
}

// bind gives an undefined cell a value, on the trail.
func (c *context) bind(target *cell, v value, at ast.Node) {
	c.refuseInputs(unknown{cell: target}, at)
	if c.subgoal != nil && target.made < c.subgoal.started {
		c.raise(undefinedError, "%s would bind a variable from outside a tabled call", at.Extent().Snippet())
	}
	c.assign(target, v)
}

// refuseInputs throws if t has an undefined parameter without var. Waiting would not help.
func (c *context) refuseInputs(t term, at ast.Node) {
	switch t := t.(type) {
	case unknown:
		if t.cell.isInput {
			if c.isBeforeTest {
				unpromised("whether a call tries a rule whose first comparisons may be false")
			}
			c.raise(undefinedError, "%s would bind a parameter that is only an input", at.Extent().Snippet())
		}
	case structure:
		for _, part := range t.parts {
			c.refuseInputs(part, at)
		}
	}
}

// takeApart gives v as a structure, with as many parts as model has if it can.
func takeApart(v value, model structure) structure {
	var s structure
	parts := partsOf(v)
	switch v := v.(type) {
	case *variant:
		s.constructor = v.constructor
	case list:
		if count := len(model.parts) - 1; model.hasTail && len(v) >= count {
			s.hasTail = true
			parts = append(slices.Clip(parts[:count]), v[count:])
		}
	}
	for _, part := range parts[:min(len(parts), len(model.parts)+1)] {
		s.parts = append(s.parts, known{part})
	}
	return s
}

// unifyOpen is for two sides that both lack something. Only structures can get on.
func (c *context) unifyOpen(e equation, k func(putOff []equation) step) step {
	left, isLeft := e.left.(structure)
	right, isRight := e.right.(structure)
	if !isLeft || !isRight {
		return k([]equation{e})
	}
	return c.unifyParts(c.shortenedTo(right, left), c.shortenedTo(left, right), e.at, k)
}

// shortenedTo gives the list s with its later elements moved into its tail, where
// model is a shorter list with a tail.
func (c *context) shortenedTo(model, s structure) structure {
	count, own := len(model.parts)-1, len(s.parts)
	if s.hasTail {
		own -= 2 // its tail, and at least one element to move
	}
	if !model.hasTail || own < count {
		return s
	}
	tail := c.assemble(s, s.parts[count:])
	return structure{parts: append(slices.Clip(s.parts[:count]), tail), hasTail: true, at: s.at}
}

func (c *context) unifyParts(left, right structure, at ast.Node, k func(putOff []equation) step) step {
	if !sameShape(left, right) {
		return c.fail
	}
	equations := make([]equation, len(left.parts))
	for i := range equations {
		equations[i] = equation{left.parts[i], right.parts[i], at}
	}
	return c.unifyEach(equations, k)
}

func sameShape(a, b structure) bool {
	return a.constructor == b.constructor && a.hasTail == b.hasTail && len(a.parts) == len(b.parts)
}
