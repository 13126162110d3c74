package generate

import "slices"

// callee names a routine in a call, and gives its parameters as that call sees them.
func (g *generator) callee(s scope, r *routine, result typ) (*node, []parameter) {
	if r.method {
		return form("#."+r.name, g.expression(s.atDepth(min(s.depth, 1)), object)), r.parameters
	}
	if !r.generic {
		return form(r.name), r.parameters
	}
	argument := result
	if r.kind != function {
		argument = g.orderedType(s)
	}
	parameters := slices.Clone(r.parameters)
	for i := range parameters {
		parameters[i].typ = parameters[i].typ.given(argument)
	}
	return form(r.name + "[" + g.spell(argument) + "]"), parameters
}

func (g *generator) functionCall(s scope, result typ) *node {
	if s.smaller != nil && s.routine.result == result && g.oneIn(2) {
		return g.selfCall(s)
	}
	return g.call(s, g.findRoutine(s, function, result), result)
}

func (g *generator) procedureCall(s scope) *node {
	return g.call(s, g.findRoutine(s, procedure, ""), "")
}

// call gives nil if there is no routine.
func (g *generator) call(s scope, r *routine, result typ) *node {
	if r == nil {
		return nil
	}
	callee, parameters := g.callee(s, r, result)
	return form("%(%)", callee, commas(g.arguments(s, parameters)))
}

func (g *generator) selfCall(s scope) *node {
	first := s.smaller
	s.smaller = nil
	return form(s.routine.name+"(%)", commas(append([]*node{first}, g.arguments(s, s.routine.parameters[1:])...)))
}

// valueCall calls a value of the routine type t, or gives nil if the scope has none.
func (g *generator) valueCall(s scope, t typ) *node {
	return g.withType(s, t.equals, func(typ) *node {
		return form("%(%)", g.calledValue(s, t), commas(g.arguments(s, signature(t).parameters)))
	})
}

func (g *generator) calledValue(s scope, t typ) *node {
	return g.oneOf(
		option{3, func() *node { return g.variable(s, t, false) }},
		option{2, func() *node { return g.part(s.deeper(), t, mostlyPresent) }},
	)
}

func (g *generator) arguments(s scope, parameters []parameter) (arguments []*node) {
	for _, p := range parameters {
		arguments = append(arguments, g.argument(s, p))
	}
	return arguments
}

func (g *generator) argument(s scope, p parameter) *node {
	switch p.passing {
	case byValue:
		return g.oneOf(
			option{2, func() *node { return g.value(s, p.typ) }},
			option{when(p.typ.isList(), 1), func() *node { return g.listedCollection(s, p.typ) }},
		)
	case byName:
		return g.expression(s.limitedTo(closed).atDepth(max(s.depth, 1)), p.typ)
	}
	return g.oneOf(
		option{4, func() *node { return g.place(s, p.typ) }},
		option{1, func() *node { return g.expression(s, p.typ) }},
	)
}

// routineValue makes a closure, or names a routine or a method. It may give nil.
func (g *generator) routineValue(s scope, t typ) *node {
	if !s.acts() {
		return nil
	}
	r := signature(t)
	r.power = closed
	r.suspends = g.uses[generators] && g.oneIn(3)
	if t != relationValue && !g.oneIn(4) {
		heading, inside := g.heading(s.captured().limitedTo(closed).atDepth(1), r)
		return form(heading+" %", g.routineBody(inside, r))
	}
	if g.routinesLeft <= 0 {
		return nil
	}
	r.name = g.name(string(r.kind[:1]))
	r.method = g.class != nil && g.oneIn(2)
	callee, _ := g.callee(s, g.declareRoutine(r), "")
	return callee
}
