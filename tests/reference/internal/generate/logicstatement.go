package generate

import "slices"

func (w weaver) statements(count int) *node {
	w = w.inner()
	list := statements()
	for range count {
		if w.oneIn(5) {
			list.add(w.local())
		}
		list.add(w.statement())
	}
	return list
}

func (w weaver) local() *node {
	h := holder{name: w.name("v"), kind: w.someKind()}
	h.declared = w.someLevel(h.kind)
	declaration := form("var " + h.name + " : " + h.declared)
	if !w.oneIn(3) {
		declaration = form("% := %", declaration, w.value(h.kind))
	}
	w.hold(h)
	return declaration
}

func (w weaver) statement() *node {
	nested := when(w.depth > 0, 1)
	return w.oneOf(
		option{3, w.output},
		option{4 + when(w.keeps, 8), w.assignment},
		option{3, w.procedureCall},
		option{4, func() *node { return w.inner().relationCall() }},
		option{1 + 8*nested, func() *node {
			return w.inner().governed(pick(w.generator, "every % do %", "every % do %", "if %, true then %"))
		}},
		option{nested, func() *node { return w.inner().caseStatement() }},
		option{nested, func() *node { return w.inner().forStatement() }},
		option{nested, func() *node {
			return form("try %; throw(Error('')) on e : Error do % end", w.deeper().statements(1), w.output())
		}},
		option{nested, func() *node { return form("either % orelse % end", w.deeper().statements(1), w.deeper().statements(1)) }},
		option{when(w.own == nil, nested), func() *node {
			return form("begin var later := procedure begin % end; %; later() end", w.inner().deeper().body(), w.deeper().statements(1))
		}},
		option{when(w.mayCapture() && w.storesClosures, 4), w.keptClosure},
		option{when(w.keeps && slices.Contains(w.kinds, tagged), 2), func() *node { return w.inner().unpacking() }},
		option{when(w.keeps, 1), w.stacking},
		option{when(w.own == nil, 1), func() *node { return w.generator.statement(w.outer.atDepth(1)) }},
	).as(statementRole)
}

// query calls a relation, and prints what it may have filled or bound. It gives nil if there is none.
func (w weaver) query() *node {
	known := len(*w.holders)
	call := w.relationCall()
	if call == nil {
		return nil
	}
	goals, shown := series(", ", call), series(", ")
	if w.oneIn(3) {
		goals.add(w.deeper().goal())
	}
	for i, h := range *w.holders {
		if i >= known || w.oneIn(3) {
			shown.add(w.seen(form(h.name)))
		}
	}
	return form("every % do writeln(%)", goals, shown)
}

// seen prints a variable, and takes a hole for one that is undefined.
func (w weaver) seen(name *node) *node {
	w.declareOnce(w.bodies, "function seen[T](byName x : logic T) : logic T; begin return x end;")
	return form(pick(w.generator, "seen(%), ' '", "seen(%), ' '", "seen(%):4"), name)
}

// governed makes a goal, and a statement that sees its variables.
func (w weaver) governed(pattern string) *node { return form(pattern, w.goals(), w.deeper().body()) }

// body makes a statement that prints the latest variables, and may do more.
func (w weaver) body() *node {
	if w.depth < 0 || w.oneIn(2) {
		return w.output()
	}
	return block(statements(w.statements(1), w.output()))
}

func (w weaver) output() *node {
	parts := series(", ", several(w.between(1, 3), func() *node { return w.seen(w.named(w.someKind())) })...)
	if !w.isTame && w.oneIn(2) {
		parts.add(w.named(w.someKind()))
	}
	return form("writeln(%)", parts)
}

func (w weaver) assignment() *node {
	target, ok := w.someHolder(func(h holder) bool { return h.declared != "" && (w.keeps || h.declared == string(h.kind)) })
	if !ok {
		return nil
	}
	name, kind := form(target.name), target.kind
	return w.oneOf(
		option{6, func() *node { return form("% := %", name, w.value(kind)) }},
		option{2, func() *node { return form("% := nil", name) }},
		option{1, func() *node { return form("assign(%, %)", name, w.value(kind)) }},
		option{when(kind == integer || kind.isList(), 1), func() *node { return form("% += %", name, w.value(kind)) }},
		option{when(kind == knot, 1), func() *node { return form("(_, %) := %", name, w.value(tagged)) }},
	)
}

func (w weaver) caseStatement() *node {
	kind := w.someKind()
	subject := w.value(kind)
	arm := func() *node {
		inner := w.inner()
		return form("% : %;", inner.pattern(kind), inner.deeper().body())
	}
	return form("case % of\n  %\n  otherwise writeln('other')\nend", subject, series("\n", several(w.between(1, 3), arm)...))
}

func (w weaver) forStatement() *node {
	kind := w.someKind()
	if !kind.isList() {
		return nil
	}
	name := w.name("item")
	if declared, ok := w.someHolder(func(h holder) bool { return h.kind == kind.element() && h.name[0] == 'v' }); ok {
		name = declared.name
		*w.holders = filter(*w.holders, func(h holder) bool { return h != declared })
	}
	items := w.value(kind)
	w.hold(holder{name: name, kind: kind.element()})
	return form("for "+name+" in % do %", items, w.deeper().body())
}

func (w weaver) mayCapture() bool {
	return w.own == nil || !slices.ContainsFunc(w.own.params, func(param wovenParam) bool { return param.passing != "" })
}

// keptClosure stores a closure, which "dump" calls when failure has emptied its holes.
func (w weaver) keptClosure() *node {
	w.declareOnce(w.varDecls, "var kept : procedure := procedure begin end;")
	w.declareOnce(w.shown, "try kept() on e : Error do writeln end")
	return form("kept := procedure begin % end", w.output())
}

func (w weaver) unpacking() *node {
	whole, first, second := w.value(tagged), w.name("part"), w.name("part")
	w.hold(holder{name: first, kind: integer}, holder{name: second, kind: knot})
	return form("begin var ("+first+", "+second+") := %; % end", whole, w.deeper().body())
}

// stacking keeps holes in a growing array, or in the entry of a map.
func (w weaver) stacking() *node {
	w.declareOnce(w.varDecls, "var stack : array of logic integer; shelves : map[integer, list[logic integer]];")
	w.declareOnce(w.shown, "write(stack, shelves)")
	return form(pick(w.generator, "push(stack, %)", "shelves[1] += [%]", "shelves[2] := [%]"), w.value(integer))
}
