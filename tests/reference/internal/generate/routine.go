package generate

import (
	"slices"
	"strings"
)

type routineKind string

const (
	function  routineKind = "function"
	procedure routineKind = "procedure"
	relation  routineKind = "relation"
)

// A passing is the word before a parameter.
type passing string

const (
	byValue     passing = ""
	byReference passing = "var "
	byName      passing = "byName "
)

type parameter struct {
	typ     typ
	passing passing
	needed  bool // a relation cannot bind it
}

// A routine is what callers need to know of a function, a procedure or a relation.
type routine struct {
	name       string
	kind       routineKind
	parameters []parameter
	result     typ
	power      power

	generic   bool // its first parameter has the type T
	method    bool
	local     bool
	suspends  bool
	recursive bool // its first parameter shrinks at each call of itself
	open      bool
	tabled    bool
}

// signature gives the routine that a value of the type t stands for.
func signature(t typ) *routine {
	switch t {
	case functionValue:
		return &routine{kind: function, parameters: []parameter{{typ: integer}}, result: integer}
	case procedureValue:
		return &routine{kind: procedure, parameters: []parameter{{typ: integer, passing: byReference}}}
	}
	both := parameter{typ: integer, passing: byReference}
	return &routine{kind: relation, parameters: []parameter{both, both}}
}

// findRoutine gives a routine that s may call, and may declare one. It gives nil if it cannot.
func (g *generator) findRoutine(s scope, kind routineKind, result typ) *routine {
	if s.noGoals {
		return nil
	}
	found := filter(slices.Concat(g.routines, s.routines, s.routines), func(r *routine) bool {
		gives := r.result == result || r.result == generic && result.isOrdered()
		return r.kind == kind && gives && r.power <= s.power
	})
	if g.routinesLeft > 0 && !result.has(generic) && (len(found) == 0 || g.oneIn(4)) {
		return g.declareRoutine(g.plan(s, kind, result))
	}
	if len(found) == 0 {
		return nil
	}
	return pick(g, found...)
}

// plan chooses the heading of a routine that s may call.
func (g *generator) plan(s scope, kind routineKind, result typ) *routine {
	r := &routine{name: g.name(string(kind[:1])), kind: kind, result: result, power: s.power}
	if r.power == free && g.oneIn(2) {
		r.power = closed
	}
	if kind == relation && g.uses[tabling] && g.oneIn(2) {
		r.tabled, r.power = true, pure
	}
	switch {
	case g.uses[generics] && g.oneIn(2) && (result == "" || result.isOrdered()) && !r.tabled:
		r.generic = true
		r.parameters = []parameter{{typ: generic, needed: true}}
		if kind == function {
			r.result = generic
		}
	case g.class != nil && r.power > pure && g.oneIn(2):
		r.method = true
	case kind == relation && g.uses[assumptions] && !r.tabled && g.oneIn(2):
		r.open = true
	}
	if kind == relation {
		g.planRelation(r)
	} else {
		g.planParameters(r)
	}
	return r
}

func (g *generator) planParameters(r *routine) {
	r.suspends = g.uses[generators] && r.power >= closed && !g.oneIn(3)
	if !r.generic && r.power >= closed && g.oneIn(4) {
		r.recursive = true
		r.parameters = []parameter{{typ: integer}}
	}
	for range g.between(0, 1) + when(r.kind == procedure || g.oneIn(2), 1) {
		p := parameter{typ: pick(g, g.scopeOf(r).types...)}
		if r.power >= closed {
			p.passing = pick(g, byValue, byValue, byReference, byReference, byReference, byName)
		}
		if p.passing == byName && r.recursive {
			p.passing = byValue
		}
		r.parameters = append(r.parameters, p)
	}
}

// scopeOf gives the scope around a routine that is declared at the top level.
func (g *generator) scopeOf(r *routine) scope {
	s := scope{power: r.power, depth: 2, types: g.types}
	if r.power == pure {
		s.types = filter(s.types, func(t typ) bool { return t.isOrdered() && t.hasLiteral() })
	}
	if r.generic {
		s.types = append(slices.Clip(s.types), generic, generic, generic, listOf(generic))
	}
	if r.method {
		s = s.with(g.class.members()...)
	}
	return s
}

// declareRoutine writes a routine, with room of its own, and lets it be called from then on.
func (g *generator) declareRoutine(r *routine) *routine {
	g.routinesLeft--
	room := g.room
	g.room = 8
	switch {
	case r.method:
		g.declareMethod(r)
	default:
		g.bodies.add(g.definition(g.scopeOf(r), r))
	}
	g.room = room
	g.routines = append(g.routines, r)
	return r
}

func (g *generator) definition(s scope, r *routine) *node {
	if r.kind == relation {
		return g.relationDefinition(s, r)
	}
	heading, inside := g.heading(s, r)
	local := series("\n")
	if r.power >= closed && !r.generic && !r.local && g.routinesLeft > 0 && g.oneIn(4) {
		local.add(g.localRoutine(&inside))
	}
	return form(heading+"; %\n%;", local, g.routineBody(inside, r))
}

// localRoutine declares a routine inside another, whose variables it shares.
func (g *generator) localRoutine(s *scope) *node {
	g.routinesLeft--
	kind := pick(g, function, procedure, procedure)
	if g.uses[relations] && g.oneIn(2) {
		kind = relation
	}
	r := &routine{name: g.name("local"), kind: kind, power: s.power, local: true}
	around := s.captured()
	if kind == function {
		r.result = integer
	}
	if kind == relation && g.uses[tabling] {
		r.tabled, r.power = true, pure
		around = g.scopeOf(r).with(s.freezeParameters()...)
	}
	if kind == relation {
		g.planRelation(r)
	} else {
		g.planParameters(r)
	}
	definition := g.definition(around, r)
	s.routines = append(slices.Clip(s.routines), r)
	return form("\n  %", definition)
}

// freezeParameters stops the assignment of the parameters that a tabled relation could
// read, and gives them.
func (s *scope) freezeParameters() (frozen []variable) {
	s.variables = slices.Clone(s.variables)
	for i, v := range s.variables {
		if v.typ.isOrdered() && !v.reference && !v.field {
			s.variables[i].fixed = true
			frozen = append(frozen, s.variables[i])
		}
	}
	return frozen
}

// captured gives what a routine that is written inside s can use of it.
func (s scope) captured() scope {
	hidden := map[string]bool{}
	for _, v := range s.variables {
		hidden[v.name] = hidden[v.name] || v.reference
	}
	s.variables = filter(s.variables, func(v variable) bool { return !hidden[v.name] })
	return s.enclosed()
}

// heading gives the text of a heading, and s with the parameters added.
func (g *generator) heading(s scope, r *routine) (string, scope) {
	var groups []string
	for i, p := range r.parameters {
		v := variable{name: g.name("a"), typ: p.typ, reference: p.passing != byValue}
		v.fixed = p.passing == byName || i == 0 && r.recursive
		groups = append(groups, string(p.passing)+v.name+" : "+g.spell(p.typ))
		s = s.with(v)
	}
	heading := string(r.kind) + " " + r.name
	if r.generic {
		heading += "[T : ordered]"
	}
	heading += "(" + strings.Join(groups, "; ") + ")"
	if r.kind == function {
		heading += " : " + g.spell(r.result)
	}
	return heading, s
}

// routineBody makes the block of a function or a procedure, whose parameters are last in s.
func (g *generator) routineBody(s scope, r *routine) *node {
	s.routine = r
	body := statements()
	if !s.acts() {
		if g.oneIn(2) {
			body.add(form("if % then %", g.condition(s), g.leave(s, "return")))
		}
		body.add(g.leave(s, "return"))
		return form("begin\n  %\nend", body)
	}
	if r.recursive {
		body.add(g.recursion(s, r))
	}
	g.extend(body, &s, g.between(1, 2)+when(r.kind == procedure, 1)-when(r.recursive, 1))
	if r.suspends {
		body.add(g.leave(s, "suspend"))
		g.extend(body, &s, g.IntN(2))
	}
	if r.suspends && g.oneIn(3) {
		body.add(form("fail"))
	} else if r.kind == function {
		body.add(g.leave(s, "return"))
	}
	return form("begin\n  %\nend", body)
}

// recursion makes a statement in which r calls itself, as long as its first argument lasts.
func (g *generator) recursion(s scope, r *routine) *node {
	n := s.variables[len(s.variables)-len(r.parameters)].name
	s.smaller = form(n + " - 1")
	call := g.selfCall(s)
	switch {
	case r.kind == procedure:
	case r.suspends:
		call = form("every suspend %", call)
	case r.result == integer && g.oneIn(2):
		call = form("return # + %", g.expression(s, integer), call)
	default:
		call = form("return %", call)
	}
	return form("if "+n+" > 0 and "+n+" < 4 then %", block(statements(g.statement(s.atDepth(1)), call)))
}
