package generate

import "slices"

// Each function here that takes a *scope adds to it the rule variables that its goal binds.

func conjunction(goals ...*node) *node {
	all := series(", ", goals...)
	all.loose = true
	return all
}

// bind adds a new rule variable to s.
func (g *generator) bind(s *scope, t typ) *node {
	v := g.ruleVariable(t)
	*s = s.with(v)
	return form(v.name)
}

func (g *generator) ruleVariable(t typ) variable {
	g.spell(t)
	return variable{name: g.name("X"), typ: t, fixed: true}
}

// search makes a goal of imperative code, and gives the scope that it governs.
func (g *generator) search(s scope) (*node, scope) {
	inside := s.enclosed()
	goals := conjunction(g.source(&inside, g.ruleVariable(g.termType(s))))
	for range g.between(0, 2) {
		goals.add(g.goal(&inside))
	}
	s.variables = inside.variables
	return goals, s
}

// query makes a goal that is used as a boolean.
func (g *generator) query(s scope) (*node, scope) {
	goals, solved := g.search(s.deeper())
	return operation("%, true", goals), solved
}

func (g *generator) comprehension(s scope, element typ) *node {
	goals, solved := g.search(s)
	return form("[% where %]", g.expression(solved.enclosed(), element), goals)
}

// termType chooses the type of a rule variable or of a relation's parameter.
func (g *generator) termType(s scope) typ {
	if g.oneIn(6) {
		return g.printableType(s)
	}
	return g.orderedType(s)
}

func (g *generator) goal(s *scope) *node {
	nested := g.spend(*s)
	return g.oneOf(
		option{4, func() *node { return g.source(s, g.ruleVariable(g.termType(*s))) }},
		option{4, func() *node { return form("#", g.condition(s.enclosed().deeper())) }},
		option{when(g.uses[relations], 4), func() *node { return g.relationGoal(s, nil) }},
		option{when(g.uses[tables], 3), func() *node { return g.tableGoal(s, nil) }},
		option{2, func() *node { return g.unification(s) }},
		option{when(s.acts(), 5), func() *node { return g.effect(s.enclosed()) }},
		option{when(s.mayCut, 3), fixed("!")},
		option{when(g.oneIn(3), 1), func() *node { return g.oddGoal(s.enclosed().deeper()) }},
		option{when(nested, 1), func() *node { return form("# or #", g.branch(*s, nil), g.branch(*s, nil)) }},
		option{when(nested, 2), func() *node { return g.conditionalGoal(*s, nil) }},
		option{when(nested, 1), func() *node { return g.onceGoal(*s, nil) }},
		option{when(nested, 2), func() *node {
			negated := *s
			negated.mayCut = false
			return form("not #", g.branch(negated, nil))
		}},
		option{when(nested && g.uses[assumptions], 5), func() *node { return g.implication(s, nil) }},
	).as(goalRole)
}

// oddGoal makes one of the goals that programs seldom have.
func (g *generator) oddGoal(s scope) *node {
	if g.oneIn(2) {
		return form("fail")
	}
	return form("_ in #", g.collection(s, g.orderedType(s)))
}

// branch makes a conjunction whose variables are its own, except for the one that it must bind.
func (g *generator) branch(s scope, wanted *variable) *node {
	s = s.deeper()
	goals := conjunction()
	if wanted != nil {
		goals.add(g.source(&s, *wanted))
	}
	for len(goals.children) == 0 || len(goals.children) < 3 && g.oneIn(3) {
		goals.add(g.goal(&s))
	}
	return goals
}

// source makes a goal that binds v if that is undefined, and otherwise tests it.
func (g *generator) source(s *scope, v variable) *node {
	operands := s.enclosed().deeper()
	goal := g.oneOf(
		option{4, func() *node { return form(v.name+" in #", g.collection(operands, v.typ)) }},
		option{2, func() *node { return form(pick(g, v.name+" = #", "# = "+v.name), g.expression(operands, v.typ)) }},
		option{when(g.uses[relations], 8), func() *node { return g.relationGoal(s, &v) }},
		option{when(g.uses[assumptions] && s.depth > 0, 4), func() *node { return g.implication(s, &v) }},
		option{when(g.uses[tables], 6), func() *node { return g.tableGoal(s, &v) }},
		option{when(s.acts(), 1), func() *node { return g.put(operands, v.typ, form(v.name)) }},
		option{when(s.depth > 1 && g.room > 0, 1), func() *node { return form("# or #", g.branch(*s, &v), g.branch(*s, &v)) }},
		option{when(s.depth > 1 && g.room > 0, 1), func() *node { return g.conditionalGoal(*s, &v) }},
		option{when(s.depth > 1 && g.room > 0, 1), func() *node { return g.onceGoal(*s, &v) }},
	)
	*s = s.with(v)
	return goal.as(goalRole)
}

// effect makes a goal that acts, and succeeds.
func (g *generator) effect(s scope) *node {
	s = s.atDepth(1)
	return g.oneOf(
		option{3, func() *node { return g.output(s) }},
		option{2, fixed("dump")},
		option{3, func() *node { return block(g.statements(s, 1)).as(goalRole) }},
		option{2, func() *node { return g.procedureCall(s) }},
		option{1, func() *node {
			bound := filter(s.variables, isRuleVariable)
			if len(bound) == 0 {
				return nil
			}
			v := pick(g, bound...)
			return g.put(s, v.typ, form(v.name))
		}},
	)
}

// unification takes a value apart, or compares two.
func (g *generator) unification(s *scope) *node {
	t := g.orderedType(*s)
	operands := s.enclosed().atDepth(2)
	if !t.isList() && t != shape && t != duo || g.oneIn(4) {
		left, right := g.operands(operands, t)
		return form("# = #", left, right)
	}
	value := g.expression(operands, t)
	term := g.structure(t, func(t typ) *node { return g.openTerm(s, t) })
	if g.oneIn(2) {
		return form("# = %", value, term)
	}
	return form("% = #", term, value)
}

// structure makes a list or a variant from parts, or gives nil if t is neither.
func (g *generator) structure(t typ, part func(typ) *node) *node {
	g.spell(t)
	switch {
	case t.isList() && g.oneIn(5):
		return form("[%, %]", part(t.element()), part(t.element()))
	case t.isList():
		return form("[% | %]", part(t.element()), part(t))
	case t == duo:
		return g.tupleOf(part)
	case t == shape && g.oneIn(3):
		return form("tag(%, %)", part(text), part(shape))
	case t == shape:
		return form("box(%)", part(integer))
	}
	return nil
}

// openTerm makes a part of a term that is matched against a defined value.
func (g *generator) openTerm(s *scope, t typ) *node {
	return g.oneOf(
		option{8, func() *node { return g.bind(s, t) }},
		option{1, fixed("_")},
		option{when(t.hasLiteral() && t.isOrdered(), 2), func() *node { return g.literal(t) }},
		option{1, func() *node { return g.boundVariable(*s, t) }},
		option{1, func() *node { return g.structure(t, func(t typ) *node { return g.openTerm(s, t) }) }},
	)
}

// boundVariable gives a rule variable of the type t, or nil.
func (g *generator) boundVariable(s scope, t typ) *node {
	found := filter(s.variables, func(v variable) bool { return v.typ == t && isRuleVariable(v) })
	if len(found) == 0 {
		return nil
	}
	return form(pick(g, found...).name)
}

// relationCallee chooses a relation, a method or a value to call. The node is nil if there is none.
func (g *generator) relationCallee(s scope) (*node, []parameter) {
	s = s.enclosed().deeper()
	if s.power == free && slices.Contains(s.types, relationValue) && g.oneIn(2) {
		return g.calledValue(s, relationValue), signature(relationValue).parameters
	}
	r := g.findRoutine(s, relation, "")
	if r == nil {
		return nil, nil
	}
	return g.callee(s, r, "")
}

// relationGoal calls a relation, which binds wanted unless that is nil. It may give nil.
func (g *generator) relationGoal(s *scope, wanted *variable) *node {
	callee, parameters := g.relationCallee(*s)
	if callee == nil {
		return nil
	}
	return g.relationCall(s, callee, parameters, wanted)
}

func (g *generator) relationCall(s *scope, callee *node, parameters []parameter, wanted *variable) *node {
	position := -1
	for _, i := range g.Perm(len(parameters)) {
		if wanted != nil && parameters[i].typ == wanted.typ && !parameters[i].needed {
			position = i
		}
	}
	if wanted != nil && position < 0 {
		return nil
	}
	operands := s.enclosed().deeper()
	var arguments []*node
	for i, p := range parameters {
		switch {
		case i == position || wanted != nil && p.typ == wanted.typ && !p.needed && g.oneIn(4):
			arguments = append(arguments, form(wanted.name))
		case p.needed || g.oneIn(4):
			arguments = append(arguments, g.expression(operands, p.typ))
		default:
			arguments = append(arguments, g.openTerm(s, p.typ))
		}
	}
	return form("%(%)", callee, commas(arguments))
}

// relationStatement calls a relation on variables, elements and fields, which it first
// makes undefined. It may give nil.
func (g *generator) relationStatement(s scope) *node {
	callee, parameters := g.relationCallee(s)
	if callee == nil {
		return nil
	}
	body := statements()
	var arguments []*node
	for _, p := range parameters {
		place := g.place(s.atDepth(0), p.typ)
		if first := parameters[0].typ; first.holdsTerms() && first.element() == p.typ && !g.oneIn(4) {
			place = g.elementOf(s.atDepth(0), arguments[0], first, oftenAbsent)
		}
		if p.needed || place == nil || g.oneIn(5) {
			arguments = append(arguments, g.expression(s.deeper(), p.typ))
			continue
		}
		body.add(form(pick(g, "% := nil", "assign(%, nil)", "assign(%, nil)"), place))
		arguments = append(arguments, place)
	}
	body.add(form("%(%)", callee, commas(arguments)), form("dump"))
	return block(body)
}
