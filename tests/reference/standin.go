package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// standIns has a hole for each ordinary variable that is undefined and meets a logic value
// in one goal or head. The equation between the two waits until that hole is complete.
type standIns map[*cell]standIn

type standIn struct {
	hole     *hole
	variable *types.Var
}

// standingIn gives t with a hole for each such variable, and their equations.
func (c *context) standingIn(t term, made standIns, at ast.Node) (term, []equation) {
	switch t := t.(type) {
	case unknown:
		if !t.meetsHoles {
			return t, nil
		}
		if earlier, ok := made[t.cell]; !ok {
			made[t.cell] = standIn{c.newHole(), t.variable}
		} else if t.variable == nil || t.variable != earlier.variable {
			unpromised("whether an ordinary field or element that meets holes twice links them")
		}
		h := known{made[t.cell].hole}
		return h, []equation{{t, h, at}}
	case structure:
		var parts []term
		var equations []equation
		for _, part := range t.parts {
			part, more := c.standingIn(part, made, at)
			parts, equations = append(parts, part), append(equations, more...)
		}
		return c.assemble(t, parts), equations
	}
	return t, nil
}

// equate gives the equations that unify two terms, either of which may need stand-ins.
func (c *context) equate(left, right term, made standIns, at ast.Node) []equation {
	left, forLeft := c.standingIn(left, made, at)
	right, forRight := c.standingIn(right, made, at)
	return slices.Concat(forLeft, forRight, []equation{{left, right, at}})
}

// opened gives a value for t, with a new hole for each part that is not known yet, and
// the equations between those holes and parts.
func (c *context) opened(t term, at ast.Node) (known, []equation) {
	switch t := t.(type) {
	case known:
		return t, nil
	case structure:
		var parts []term
		var equations []equation
		for _, part := range t.parts {
			part, more := c.opened(part, at)
			parts, equations = append(parts, part), append(equations, more...)
		}
		return c.assemble(t, parts).(known), equations
	}
	h := known{c.newHole()}
	return h, []equation{{h, t, at}}
}

// A passed is what a callee gets for one argument, with what is to be unified each time
// that it comes back.
type passed struct {
	operand
	afterwards []equation

	// optional is set where the callee may leave its temporary undefined.
	optional bool
}

// crosses reports whether an argument goes between a logic type and an ordinary one.
func (m *machine) crosses(param *types.Var, arg ast.Expr) bool {
	if param.Passing == ast.ByName || m.info.OnlyGives(arg) || m.info.ToList[arg] {
		return false
	}
	_, _, isStructure := m.structureIn(arg)
	if param.Passing == ast.ByValue {
		return m.needs(arg) != holes.None && (isStructure || m.needs(arg) == holes.Anywhere)
	}
	return m.has(ast.Unparen(arg)) != m.needs(arg) || isStructure && m.needs(arg) != holes.None
}

// passAcross passes such an argument.
func (c *context) passAcross(param *types.Var, arg ast.Expr, made standIns, k func(passed) step) step {
	level := types.LevelOf(param.Type)
	read := c.side
	if param.Passing == ast.ByValue {
		read = c.inputTerm
	}
	return read(arg, func(t term) step {
		t, equations := c.standingIn(t, made, arg)
		if level == holes.Anywhere {
			whole, more := c.opened(t, arg)
			return k(passed{operand: operand{cell: c.newCell(c.in(arg, whole.value))}, afterwards: append(equations, more...)})
		}
		given := c.temporaryFor(t, level, arg)
		if param.Passing == ast.ByValue {
			c.need(arg, given.cell.value)
			given.afterwards = nil
		}
		given.afterwards = append(given.afterwards, equations...)
		return k(given)
	})
}

// inputTerm is side for a parameter without var. No part waits, and only what meets a hole may be bound.
func (c *context) inputTerm(e ast.Expr, k func(term) step) step {
	if shell, parts, ok := c.structureIn(e); ok {
		return gather(parts, func(_ int, part ast.Expr, k func(term) step) step {
			return c.inputTerm(part, k)
		}, func(terms []term) step { return k(c.assemble(shell, terms)) })
	}
	if c.needs(e) == holes.Anywhere && c.isPlace(e) {
		return c.side(e, k)
	}
	return c.eval(e, func(v value) step { return k(known{v}) })
}

// receive unifies what the arguments of a call have left for afterwards, from left to right.
func (c *context) receive(args []passed, next step) step {
	args = slices.DeleteFunc(slices.Clone(args), func(arg passed) bool { return arg.afterwards == nil })
	return gather(args, func(_ int, arg passed, k func([]equation) step) step {
		if arg.optional && arg.cell.value == nil {
			return k(nil)
		}
		c.need(arg.afterwards[0].at, arg.cell.value)
		return c.unifyEach(arg.afterwards, k)
	}, func(putOff [][]equation) step { return c.unifyAll(slices.Concat(putOff...), next) })
}
