package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// A term is one side of a unification: an expression, evaluated as far as it can be.
type term interface{ isTerm() }

type (
	// A known may have holes, which unification can fill.
	known struct{ value value }

	// An unknown is a cell that was undefined when it was last looked at.
	unknown struct {
		cell       *cell
		level      holes.Level // of its type
		meetsHoles bool        // see standIns
		variable   *types.Var  // by which it was named, or nil
	}

	// A structure is a constructor or a list with a part that is not known. The
	// tail of a list, if it has one, is its last part.
	structure struct {
		constructor *types.Constructor // nil for a list
		parts       []term
		hasTail     bool
		at          ast.Expr
	}

	// A waiting is an expression that needs a variable which is still undefined.
	waiting struct {
		expr    ast.Expr
		context *context
	}
)

func (known) isTerm()     {}
func (unknown) isTerm()   {}
func (structure) isTerm() {}
func (waiting) isTerm()   {}

// side makes the term for a whole operand of a goal, which cannot wait. It leaves
// an integer unconverted.
func (c *context) side(e ast.Expr, k func(term) step) step {
	if shell, parts, ok := c.structureIn(e); ok {
		return gather(parts, func(_ int, part ast.Expr, k func(term) step) step {
			return c.part(part, k)
		}, func(terms []term) step { return k(c.assemble(shell, terms)) })
	}
	if c.onlyGives(e) || c.info.Goals[e] || c.info.ToReal[ast.Unparen(e)] {
		return c.exactly(e, func(v value) step { return k(known{v}) })
	}
	if c.info.ToList[e] {
		return c.eval(e, func(v value) step { return k(known{v}) })
	}
	if v := c.early[e]; v != nil {
		return k(known{v})
	}
	return c.locate(ast.Unparen(e), func(o operand) step {
		if o.cell == nil && isNil(e) {
			return k(known{c.in(e, o.value)})
		}
		if o.cell == nil {
			return k(known{o.value})
		}
		return k(unknown{o.cell, c.has(ast.Unparen(e)), c.needs(e) == holes.Anywhere, c.variableIn(e)}.asItIsNow())
	})
}

// onlyGives reports whether unification may neither bind e nor fill its holes.
func (m *machine) onlyGives(e ast.Expr) bool {
	return m.info.ToReal[e] || m.info.OnlyGives(e) && m.has(e) != holes.None
}

// part makes the term for an argument of a head, or for a part of a structure.
func (c *context) part(e ast.Expr, k func(term) step) step {
	_, _, isStructure := c.structureIn(e)
	isVariable := c.variableIn(e) != nil && !c.onlyGives(e)
	if !isStructure && !isVariable && c.mustWait(e) {
		return k(waiting{e, c.readingEarly(e)})
	}
	if !isStructure {
		c = c.takingEmptyHoles()
	}
	return c.side(e, func(t term) step { return k(c.converted(e, t)) })
}

func (c *context) takingEmptyHoles() *context {
	if !c.awaitsFillings {
		return c
	}
	taking := c.copy()
	taking.awaitsFillings = false
	return taking
}

func (c *context) converted(e ast.Expr, t term) term {
	if number, ok := t.(known); ok && c.info.ToReal[e] {
		return known{c.toReal(number.value)}
	}
	return t
}

func (u unknown) asItIsNow() term {
	if u.cell.value == nil {
		return u
	}
	return known{u.cell.value}
}

// structureIn takes e apart, if it is a call of a constructor, a tuple or a list without
// ranges. The structure that it gives has no parts yet.
func (m *machine) structureIn(e ast.Expr) (shell structure, parts []ast.Expr, ok bool) {
	switch inner := ast.Unparen(e).(type) {
	case *ast.Call, *ast.Binary:
		constructor, parts := m.info.Construction(e)
		return structure{constructor: constructor, at: e}, parts, constructor != nil
	case *ast.ListLit:
		parts = inner.Elems
		if inner.Tail != nil {
			parts = append(slices.Clip(parts), inner.Tail)
		}
		ok = is[*types.List](m.info.Types[inner]) && !slices.ContainsFunc(parts, isRange)
		return structure{hasTail: inner.Tail != nil, at: e}, parts, ok
	}
	return structure{}, nil, false
}

func isRange(e ast.Expr) bool {
	binary, ok := ast.Unparen(e).(*ast.Binary)
	return ok && binary.Op == ast.Range
}

// assemble gives a structure its parts. If they are all known, so is the whole.
func (c *context) assemble(s structure, parts []term) term {
	s.parts = parts
	var values []value
	for _, part := range parts {
		if v, ok := part.(known); ok {
			values = append(values, v.value)
		}
	}
	c.need(s.at, values...)
	if len(values) < len(parts) {
		return s
	}
	switch last := len(values) - 1; {
	case s.constructor != nil:
		return known{&variant{s.constructor, values}}
	case s.hasTail:
		return known{c.prepend(values[:last], values[last])}
	}
	return known{list(values)}
}

// mustWait reports whether e names a rule variable, or a variable that a relation declares,
// which is undefined or has a hole where e takes none. Any other variable is taken as it is.
func (c *context) mustWait(e ast.Expr) (waits bool) {
	ast.Inspect(e, func(node ast.Node) bool {
		name, _ := node.(*ast.Name)
		if v, ok := c.info.Objects[name].(*types.Var); ok && (isRuleVar(v) || isRelationVariable(v)) {
			place := c.cellOf(v)
			waits = waits || place != nil && !(place.isInput && place.value == nil) && (place.value == nil || c.has(name) != holes.None && c.atLevel(place.value, c.needs(name)) == nil)
			waits = waits || c.awaitsFillings && place != nil && is[*hole](resolved(place.value))
		}
		return !waits
	})
	return waits
}

func isRelationVariable(v *types.Var) bool {
	return v.Kind == types.Variable && v.Owner != nil && v.Owner.Decl.Kind == ast.Relation
}

// readingEarly gives the context in which e is computed later. Each variable, field
// and element in e that can be read now, and is defined, keeps that value.
func (c *context) readingEarly(e ast.Expr) *context {
	later := c.copy()
	later.early = map[ast.Expr]value{}
	byName := map[ast.Node]bool{}
	ast.Inspect(e, func(node ast.Node) bool {
		if byName[node] || is[*ast.RoutineLit](node) || is[*ast.Block](node) {
			return false
		}
		switch node := node.(type) {
		case *ast.Call:
			if signature, ok := c.info.Types[node.Callee].(*types.Signature); ok {
				for i, param := range signature.Params {
					byName[node.Args[i]] = param.Passing == ast.ByName
				}
			}
		case *ast.Name, *ast.Select, *ast.Index:
			if v := c.peek(node.(ast.Expr)); v != nil {
				later.early[node.(ast.Expr)] = v
			}
		}
		return true
	})
	return later
}

// peek gives the value of e if that takes no call and meets no error, or else nil.
func (c *context) peek(e ast.Expr) (result value) {
	if !c.isInert(e) {
		return nil
	}
	quiet := c.guardedBy(func(*object) step { return nil })
	quiet.skippable = false
	c.run(func() step {
		return quiet.asItIs(e, func(v value) step {
			result = v
			return nil
		})
	})
	return result
}

// isInert reports whether e can be evaluated here without calling anything.
func (c *context) isInert(e ast.Expr) bool {
	if v := c.variableIn(e); v != nil {
		return v.Kind == types.Self || c.cellOf(v) != nil
	}
	if _, parts, ok := c.structureIn(e); ok {
		return !slices.ContainsFunc(parts, func(part ast.Expr) bool { return !c.isInert(part) })
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.IntegerLit, *ast.RealLit, *ast.StringLit, *ast.BooleanLit:
		return true
	case *ast.Name:
		return is[*types.Constructor](c.info.Objects[e])
	case *ast.Select:
		return c.isInert(e.X)
	case *ast.Index:
		return c.isInert(e.X) && !slices.ContainsFunc(e.Indexes, func(index ast.Expr) bool { return !c.isInert(index) })
	case *ast.Unary:
		return c.isInertOperand(e.X)
	case *ast.Binary:
		return c.isInertOperand(e.X) && c.isInertOperand(e.Y)
	}
	return false
}

// isInertOperand rules out objects, whose operators are calls, and goals.
func (c *context) isInertOperand(e ast.Expr) bool {
	t := c.info.Types[e]
	return is[types.Basic](t) && t != types.Boolean && c.isInert(e)
}

// refreshed gives t with the values of those variables that have been bound since it was made.
func (c *context) refreshed(t term) term {
	switch t := t.(type) {
	case unknown:
		return t.asItIsNow()
	case structure:
		parts := make([]term, len(t.parts))
		for i, part := range t.parts {
			parts[i] = c.refreshed(part)
		}
		return c.assemble(t, parts)
	}
	return t
}

// resume evaluates as much more of a term as has become possible.
func (c *context) resume(t term, k func(term) step) step {
	switch t := t.(type) {
	case unknown:
		return k(t.asItIsNow())
	case waiting:
		if c.isLastTry {
			t.context = t.context.takingEmptyHoles()
		}
		if !t.context.mustWait(t.expr) {
			return t.context.part(t.expr, k)
		}
	case structure:
		return gather(t.parts, func(_ int, part term, k func(term) step) step {
			return c.resume(part, k)
		}, func(parts []term) step { return k(c.assemble(t, parts)) })
	}
	return k(t)
}
