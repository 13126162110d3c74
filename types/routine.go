package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

func (c *checker) newRoutine(decl *ast.RoutineDecl) *Routine {
	r := &Routine{Decl: decl, Module: c.module, Outer: c.routine, reach: c.newReach()}
	if decl.Name != nil {
		r.Declaration = declaration(decl.Name, decl.Doc)
	} else {
		r.Span = decl.Heading
	}
	c.info.Routines[decl] = r
	return r
}

// title names a routine in a message.
func (r *Routine) title() string {
	if r.Decl.Name == nil {
		return "this " + string(r.Decl.Kind)
	}
	return `"` + r.Name + `"`
}

// heading works out a routine's signature, and gives the scope of its parameters.
func (c *checker) heading(r *Routine) *scope {
	defer c.restore(c.context)
	decl := r.Decl
	c.routine, c.reach = r, r.reach
	c.inExternal = decl.External != nil && decl.Kind != ast.Relation
	c.scope, r.TypeParams = c.declareTypeParams(decl.TypeParams)
	c.resolveBounds(decl.TypeParams, r.TypeParams)
	r.Signature = c.signature(decl.Kind, decl.Params, decl.Result, decl.Heading)

	c.openScope()
	for _, group := range decl.Params {
		for _, name := range namesOf(group) {
			param := &Var{Kind: Parameter, Type: c.info.Denoted[group.Type], Passing: group.Passing, Owner: r}
			r.Params = append(r.Params, param)
			if name != nil {
				param.Declaration = declaration(name, "")
				c.declare(name, param)
			} else if !decl.Abstract && decl.External == nil {
				c.errorf(diag.MissingType, group, "this parameter needs a name and a type, as in \"x : integer\"")
			}
		}
	}
	return c.scope
}

// routineBody checks all of a routine that heading has not.
func (c *checker) routineBody(r *Routine, params *scope) {
	defer c.restore(c.context)
	decl := r.Decl
	c.checkMarks(r)
	c.checkBest(r)
	c.context = context{scope: params, routine: r, reach: r.reach, rule: c.rule}
	c.validateBounds(decl.TypeParams)
	c.validateGroups(decl.Params)
	c.validate(decl.Result)
	c.decls(decl.Decls)
	switch {
	case decl.External != nil:
		c.external(r)
	case decl.Rules != nil:
		c.ruleSet(decl.Rules)
	case decl.Body != nil:
		c.stmt(decl.Body)
		c.bodies = append(c.bodies, r)
		c.warnOfRelays(decl.Body, false)
	default:
		c.clauses(decl.Clauses, r, decl.Span)
	}
}

// checkMarks checks the words abstract, open, tabled and recomputed.
func (c *checker) checkMarks(r *Routine) {
	decl := r.Decl
	if decl.Abstract && r.Class == nil {
		c.errorf(diag.BadModifier, r.Span, "only a method can be abstract, and %s is not in a class", r.title())
	}
	remembers := decl.Tabled || decl.Recomputed
	switch {
	case !remembers && !decl.Open:
	case decl.Kind != ast.Relation:
		c.errorf(diag.BadModifier, r.Span, "only a relation can be open, tabled or recomputed")
	case r.Class != nil:
		c.errorf(diag.BadModifier, r.Span, "a method cannot be open, tabled or recomputed")
	case remembers && decl.External == nil:
		for _, group := range decl.Params {
			c.requireOrdered(group.Type, c.info.Denoted[group.Type], "the parameter of a tabled or recomputed relation")
		}
	}
}

func (c *checker) routineLit(lit *ast.RoutineLit, hint Type) Type {
	if lit.Routine.Short {
		return c.shortFunction(lit, hint)
	}
	r := c.newRoutine(lit.Routine)
	params := c.heading(r)
	c.noteCapture(r)
	c.noteValue(r, lit.Routine.Heading)
	c.postpone(func() { c.routineBody(r, params) })
	if len(r.TypeParams) > 0 {
		c.errorf(diag.CannotBeGeneric, lit.Routine.Heading, "an anonymous routine cannot have type parameters")
		return invalid
	}
	return r.Signature
}
