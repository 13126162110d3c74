package generate

import "slices"

// This file adds small generators to the programs of helpers.go, and the everys that the
// optimiser inlines them in.

func generates(h helper) bool { return h.generates }

func (w workshop) generatorBody() *node {
	w.depth, w.searching = 1, w.oneIn(4)
	body := statements(several(w.between(1, 2), w.generatorStatement)...)
	return form("%;\n  %", body, w.oneOf(option{3, fixed("fail")}, option{1, w.leave}))
}

func (w workshop) generatorStatement() *node {
	return w.oneOf(
		option{2, w.statement},
		option{2, w.suspension},
		option{1, w.loop},
		option{3, func() *node {
			counter := pick(w.generator, w.name("i"), w.name("i"), "own", "g")
			w := w
			w.counters = append(slices.Clip(w.counters), counter)
			w.variables = filter(w.variables, func(name string) bool { return name != counter })
			return form("for "+counter+" := 0 to 2 do begin %; % end", w.suspension(), w.statement())
		}},
		option{1, func() *node {
			return form("every _ in 1..2 do begin %; if % then % end", w.suspension(), w.test(), w.leave())
		}},
		option{when(slices.ContainsFunc(w.helpers, generates), 4), func() *node {
			return form(pick(w.generator, "every suspend %", "every suspend 1 + %", "own := %"), w.call(generates))
		}},
	).as(statementRole)
}

func (w workshop) suspension() *node { return form("suspend %", w.integer()) }

// every mostly prints nothing itself, since one that does is never made a loop.
func (w workshop) every() *node {
	body := w.shallower()
	w.depth, w.searching = 1, true
	return w.oneOf(
		option{3, func() *node { return form("every begin % := %; % end", body.place(), w.integer(), body.statement()) }},
		option{1, func() *node { return form("every write(%, ' ', %, ' ')", w.integer(), w.call(generates)) }},
		option{2, func() *node { return form("every push(%.cells, # - %)", w.object(), w.integer(), w.call(generates)) }},
		option{2, func() *node { // the operand must keep the value that it had before the first result
			changed := pick(w.generator, w.variables...)
			return form("every "+changed+" := "+changed+" - %", w.call(generates))
		}},
		option{1, func() *node { return form("every % += %", body.place(), w.call(generates)) }},
		option{1, func() *node { return form("every if % then begin % end", w.test(), body.statement()) }},
		option{1, func() *node { return form("write([N where N = %, %])", w.call(generates), body.test()) }},
	)
}
