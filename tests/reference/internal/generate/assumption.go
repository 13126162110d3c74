package generate

import "slices"

// implication solves a goal under an assumed rule, and perhaps with a fresh constant. The
// goal binds wanted, unless that is nil. It may give nil.
func (g *generator) implication(s *scope, wanted *variable) *node {
	if s.power == pure || s.anyOrder || s.noGoals {
		return nil
	}
	r := g.openRelation(*s)
	if r == nil {
		return nil
	}
	inside := s.enclosed().deeper()
	prefix := ""
	if slices.Contains(s.types, shape) && g.oneIn(2) {
		constant := g.ruleVariable(shape)
		prefix, inside = "fresh "+constant.name+" : shape => ", inside.with(constant)
	}
	assumed := g.assumedRule(inside, r)
	call := g.relationCall(&inside, form(r.name), r.parameters, wanted)
	if call == nil {
		return nil
	}
	goals := conjunction(call)
	if g.oneIn(2) {
		goals.add(g.goal(&inside))
	}
	if prefix == "" {
		s.variables = inside.variables
	}
	return operation(prefix+"% => #", assumed, goals)
}

// openRelation gives an open relation that s may call, and may declare one. It gives nil if it cannot.
func (g *generator) openRelation(s scope) *routine {
	open := filter(g.routines, func(r *routine) bool { return r.open && r.power <= s.power })
	if len(open) > 0 {
		return pick(g, open...)
	}
	if g.routinesLeft <= 0 {
		return nil
	}
	r := &routine{name: g.name("r"), kind: relation, open: true, power: min(s.power, closed)}
	if g.uses[tabling] {
		r.power = pure // so that a tabled relation can call it
	}
	g.planRelation(r)
	return g.declareRoutine(r)
}

// assumedRule calls nothing, because whatever it called might call r.
func (g *generator) assumedRule(s scope, r *routine) *node {
	s = s.captured().limitedTo(reading).withTypes(g.types...)
	if r.power == pure {
		s = g.scopeOf(r).with(filter(s.variables, isRuleVariable)...)
	}
	s.noGoals, s.routines = true, nil
	head, goals := g.rule(s, r)
	if len(goals.children) == 0 {
		return head
	}
	return form("(% :- %)", head, goals)
}
