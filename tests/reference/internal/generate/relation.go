package generate

import (
	"slices"
	"strings"
)

// A relation works in every mode in which its needed parameters are defined, because each
// rule binds all the variables of its head.

func (g *generator) planRelation(r *routine) {
	s := g.scopeOf(r)
	if !r.generic && !r.open && g.oneIn(3) {
		r.recursive = true
		first, _ := g.someType(s, func(t typ) bool { return t == integer || t == shape || t.isList() })
		if list, ok := g.someType(s, typ.isList); ok && g.oneIn(2) {
			first = list
		}
		r.parameters = []parameter{{typ: first, passing: pick(g, byValue, byReference), needed: true}}
		if g.oneIn(4) {
			r.parameters = append(r.parameters, parameter{typ: g.termType(s), needed: true})
		}
	} else if c, ok := g.someType(s, typ.holdsTerms); ok && g.oneIn(3) {
		// A caller may then pass a container together with one of its own elements.
		r.parameters = append(r.parameters,
			parameter{typ: c, needed: true},
			parameter{typ: integer, needed: true},
			parameter{typ: c.element(), passing: byReference})
		return
	} else if g.oneIn(2) {
		r.parameters = append(r.parameters, parameter{typ: g.termType(s), passing: pick(g, byValue, byValue, byReference), needed: true})
	}
	for range pick(g, 1, 1, 2, 2, 3-len(r.parameters)) {
		t := g.termType(s)
		if len(r.parameters) > 0 && g.oneIn(2) {
			t = r.parameters[len(r.parameters)-1].typ
		}
		r.parameters = append(r.parameters, parameter{typ: t, passing: byReference})
	}
}

func (g *generator) relationDefinition(s scope, r *routine) *node {
	heading, _ := g.heading(s, r)
	cyclic := r.tabled && !slices.ContainsFunc(r.parameters, func(p parameter) bool { return p.needed })
	locals := g.relationVariables(&s, r)
	s.mayCut = !cyclic
	rules := series("\n")
	if r.recursive {
		rules.add(g.induction(s, r)...)
	}
	for len(rules.children) == 0 || len(rules.children) < 4 && g.oneIn(2+when(r.recursive, 4)) {
		rules.add(g.clauses(s, r)...)
	}
	if cyclic {
		rules.add(several(g.between(0, 2), func() *node { return g.cyclicRule(r) })...)
	}
	if r.recursive && g.oneIn(3) || cyclic {
		g.Shuffle(len(rules.children), func(i, j int) { rules.children[i], rules.children[j] = rules.children[j], rules.children[i] })
	}
	if last := r.parameters[len(r.parameters)-1]; r.tabled && !cyclic && !last.needed && g.oneIn(3) {
		at := strings.LastIndex(heading, string(byReference)) + len(byReference)
		heading = heading[:at] + pick(g, "min ", "max ") + heading[at:]
	}
	switch {
	case r.tabled:
		heading = pick(g, "tabled ", "tabled ", "recomputed ") + heading
	case r.open:
		heading = "open " + heading
	}
	return form(heading+";%\nbegin\n  %\nend;", locals, rules)
}

// relationVariables may declare variables in a relation: one with a value, and one that
// each rule can bind.
func (g *generator) relationVariables(s *scope, r *routine) *node {
	declarations := series("")
	if r.power >= closed && !r.generic && g.oneIn(6) {
		declarations.add(form(" %;", g.localVariable(s)))
	}
	if g.oneIn(6) {
		s.spare = &variable{name: g.name("v"), typ: r.parameters[len(r.parameters)-1].typ, fixed: true}
		declarations.add(form(" var " + s.spare.name + " : " + g.spell(s.spare.typ) + ";"))
	}
	return declarations
}

// clauses makes a rule, a block, or a run of rules with constant heads.
func (g *generator) clauses(s scope, r *routine) []*node {
	constant := !slices.ContainsFunc(r.parameters, func(p parameter) bool { return !p.typ.hasLiteral() || !p.typ.isOrdered() })
	switch {
	case constant && g.oneIn(3):
		withGoals := g.oneIn(3)
		return several(pick(g, 2, 2, 3, 3, 4, 4, 5, 5, 10, 10, 18, 18, 70), func() *node { return g.constantRule(s, r, withGoals && !g.oneIn(4)) })
	case s.acts() && !r.generic && g.oneIn(10):
		return []*node{form("%;", block(g.statements(s.enclosed().atDepth(0), 1)))}
	}
	return []*node{clause(g.rule(s, r))}
}

func clause(head, goals *node) *node {
	if len(goals.children) == 0 {
		return form("%.", head)
	}
	rule := form("% :- %.", head, goals).as("rule")
	rule.simplest = form("%.", head)
	return rule
}

func (g *generator) constantRule(s scope, r *routine, withGoal bool) *node {
	var arguments []*node
	for _, p := range r.parameters {
		arguments = append(arguments, g.literal(p.typ))
	}
	goals := conjunction()
	if withGoal {
		goals.add(g.oneOf(
			option{when(s.acts(), 4), fixed("write('" + g.name("") + ";')")},
			option{when(s.mayCut, 1), fixed("!")},
			option{2, func() *node { return g.comparison(s.atDepth(0)) }},
		))
	}
	return clause(form(r.name+"(%)", commas(arguments)), goals)
}
