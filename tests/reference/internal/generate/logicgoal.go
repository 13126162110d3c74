package generate

import "strings"

// A callee is a routine that a weaver has declared.
type callee struct {
	name   string
	sort   string // the word that declares it
	params []wovenParam
	result typ
}

type wovenParam struct {
	holder
	passing string
}

func (w weaver) declareCallee() *callee {
	c := &callee{name: w.name("w"), sort: pick(w.generator, "relation", "relation", "relation", "procedure", "function")}
	var heading []string
	for range w.between(1, 3) {
		kind := w.someKind()
		param := wovenParam{holder: holder{w.name("a"), kind, w.someLevel(kind)}}
		if c.sort == "relation" && (w.oneIn(4) || !strings.HasPrefix(param.declared, "logic") && !w.oneIn(3)) {
			param.passing = "var "
		} else if c.sort != "relation" {
			param.passing = pick(w.generator, "", "", "", "var ", "var ", "byName ")
		}
		c.params, heading = append(c.params, param), append(heading, param.passing+param.name+" : "+param.declared)
	}
	if c.sort == "relation" {
		w.declareRelation(c, strings.Join(heading, "; "))
	} else {
		w.inner().declareRoutine(c, strings.Join(heading, "; "))
	}
	return c
}

func (w weaver) declareRelation(c *callee, heading string) {
	rules, locals, rule := series("\n"), series("\n"), w.ruleOf
	switch w.IntN(8) {
	case 0:
		rule = w.factOf
	case 1:
		w = w.inner()
		locals.add(form("%;", w.local()))
		rule = w.ruleOf
	}
	for range pick(w.generator, 1, 1, 2, 2, 3, 5, 9) {
		rules.add(rule(c))
	}
	w.bodies.add(form("relation "+c.name+"(Depth : integer; "+heading+");\n%\nbegin\n  %\nend;", locals, rules))
	if w.oneIn(5) {
		w.bodies.add(form("var held" + c.name + " := " + c.name + ";"))
		c.name = "held" + c.name
	}
}

func (w weaver) factOf(c *callee) *node {
	head := []*node{w.constant(integer)}
	for _, param := range c.params {
		head = append(head, w.constant(param.kind))
	}
	return form(c.name+"(%).", commas(head))
}

// ruleOf may leave an argument of the head until the body has variables for it to wait for.
func (w weaver) ruleOf(c *callee) *node {
	w = w.inner()
	w.own, w.mayCut = c, true
	if !w.oneIn(3) {
		*w.holders = nil
	}
	head, late := make([]*node, len(c.params)), w.IntN(5*len(c.params))
	for i, param := range c.params {
		if i != late {
			head[i] = w.term(param.kind)
		}
	}
	body := form("")
	if !w.oneIn(3) {
		body = form(" :- %", w.deeper().goals())
	}
	if late < len(head) {
		w.inHead = true
		head[late] = w.structure(c.params[late].kind, w.deeper().computed)
	}
	return form(c.name+"(Depth, %)%.", commas(head), body)
}

func (w weaver) declareRoutine(c *callee, heading string) {
	for _, param := range c.params {
		if param.passing == "byName " {
			param.declared = ""
		}
		w.hold(param.holder)
	}
	w.own = c
	heading = c.sort + " " + c.name + "(" + heading + ")"
	body := w.deeper().statements(w.between(1, 2))
	if c.sort == "function" {
		c.result = w.someKind()
		heading += " : " + w.someLevel(c.result)
		if w.oneIn(3) {
			body.add(form("suspend %", w.value(c.result)))
		}
		body = form("%;\nreturn %", body, w.value(c.result))
	}
	w.bodies.add(form(heading+";\nbegin\n  %\nend;", body))
}

func (w weaver) someCallee(fits func(*callee) bool) *callee {
	if fitting := filter(w.callees, fits); len(fitting) > 0 {
		return pick(w.generator, fitting...)
	}
	return nil
}

func (w weaver) functionCall(kind typ) *node {
	return w.routineCall(w.someCallee(func(c *callee) bool { return c.result == kind }))
}

func (w weaver) procedureCall() *node {
	return w.routineCall(w.someCallee(func(c *callee) bool { return c.sort == "procedure" }))
}

// routineCall gives nil if there is no callee, or no place for one of its var parameters.
func (w weaver) routineCall(c *callee) *node {
	if c == nil {
		return nil
	}
	var args []*node
	for _, param := range c.params {
		place, ok := w.someHolder(func(h holder) bool {
			takesAny := param.declared == string(param.kind) && (h.declared != "" || h.name[0] == 'X')
			return h.kind == param.kind && (takesAny || h.declared == param.declared)
		})
		switch {
		case param.passing != "var ":
			args = append(args, w.deeper().value(param.kind))
		case !ok:
			return nil
		default:
			args = append(args, form(place.name))
		}
	}
	return form(c.name+"(%)", commas(args))
}

func (w weaver) relationCall() *node {
	c, pattern := w.someCallee(func(c *callee) bool { return c.sort == "relation" }), "%("+w.number(0, 2)+", %)"
	if w.mayCut && w.oneIn(3) {
		c, pattern = w.own, "(Depth > 0, %(Depth - 1, %))"
	}
	if c == nil {
		return nil
	}
	var args []*node
	for _, param := range c.params {
		if param.passing == "" && !strings.HasPrefix(param.declared, "logic") {
			args = append(args, pick(w.generator, w.value, w.constant)(param.kind))
		} else {
			args = append(args, w.term(param.kind))
		}
	}
	return form(pattern, form(c.name), commas(args))
}

func (w weaver) goals() *node {
	return form("(%)", series(", ", several(pick(w.generator, 1, 1, 2, 3), w.goal)...)).as(goalRole)
}

func (w weaver) goal() *node {
	kind, nested := w.someKind(), when(w.depth > 0, 1)
	uncut := w.deeper()
	uncut.mayCut = false
	return w.oneOf(
		option{10, w.relationCall},
		option{4, func() *node { return form("% = %", w.value(kind), w.term(kind)) }},
		option{3, func() *node {
			typed := w.value(kind)
			return form("% = %", w.term(kind), typed)
		}},
		option{2, func() *node {
			members := w.structure(listOf(kind), w.value)
			return form(pick(w.generator, "% in %", "member(%, %)"), w.term(kind), members)
		}},
		option{1, func() *node { return form("% in 0..2", w.term(integer)) }},
		option{when(kind.isList(), 2), func() *node {
			whole := w.value(kind)
			return form("once append(%, %, %)", w.term(kind), w.term(kind), whole)
		}},
		option{1, w.lookUp},
		option{2, w.test},
		option{2, w.procedureCall},
		option{1, w.output},
		option{when(w.mayCut, 2), fixed("!")},
		option{2 * nested, func() *node { return form("(% or %)", w.deeper().goals(), w.deeper().goals()) }},
		option{nested, func() *node { return form(pick(w.generator, "not %", "once %"), uncut.goals()) }},
		option{nested, func() *node {
			return form("(if % then % else %)", uncut.goals(), w.deeper().goals(), w.deeper().goals())
		}},
		option{nested, func() *node { return block(uncut.inner().statements(1)).as(goalRole) }},
		option{when(w.keeps, 2), func() *node {
			if assignment := w.assignment(); assignment != nil {
				return block(assignment)
			}
			return nil
		}},
		option{nested, uncut.assumption},
		option{when(kind == knot, nested), func() *node { return uncut.inner().freshKnot() }},
		option{1, w.widening},
	).as(goalRole)
}

func (w weaver) lookUp() *node {
	w.declareOnce(w.varDecls, "table hop(source, target : integer);")
	w.declareOnce(w.setup, "insert hop(0, 1); insert hop(1, 1); insert hop(2, nil)")
	return form("hop(%, %)", w.term(integer), w.term(integer))
}

func (w weaver) assumption() *node {
	w.declareOnce(w.bodies, "open relation granted(Item : logic integer); begin end;")
	fact := w.named(integer)
	return form("(granted(%) => (granted(%), %))", fact, w.term(integer), w.goal())
}

func (w weaver) freshKnot() *node {
	name := w.name("C")
	w.hold(holder{name: name, kind: knot})
	return form("(fresh "+name+" : knot => %)", w.goals())
}

// widening has an integer meet a real, with which it cannot share a hole.
func (w weaver) widening() *node {
	w.declareOnce(w.bodies, "relation whole(R : logic real); begin whole(1.0). whole(R) :- write(R). end;")
	w.declareOnce(w.varDecls, "var wide : logic real;")
	given, ok := w.someHolder(func(h holder) bool { return h.kind == integer && h.declared != "" })
	if !ok {
		return nil
	}
	return form(pick(w.generator, "whole(%)", "(wide = % + 0, whole(wide))"), form(given.name))
}
