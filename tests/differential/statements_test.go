package differential

import (
	"fmt"
	"slices"
	"strings"
)

func sequence(statements ...statement) statement {
	if len(statements) == 1 {
		return statements[0]
	}
	first, rest := statements[0], sequence(statements[1:]...)
	return statement{first.text + ";\n" + rest.text, func(s scope, then next) next {
		return first.run(s, func() next { return rest.run(s, then) })
	}}
}

// using makes a statement that evaluates e, and then acts.
func using(pattern string, e expression, act func(v int, s scope, then next) next) statement {
	return statement{strings.Replace(pattern, "%s", e.text, 1), func(s scope, then next) next {
		return e.eval(s, func(v int) next { return act(v, s, then) })
	}}
}

func (g *programMaker) block(c place, most int) statement {
	body := g.statements(c, 1+g.IntN(most))
	body.text = "begin\n  " + strings.ReplaceAll(body.text, "\n", "\n  ") + "\nend"
	return body
}

func (g *programMaker) statements(c place, count int) statement {
	rest := func(c place) statement { return g.statements(c, count-1) }
	switch {
	case count == 1:
		return g.statement(c)
	case g.oneIn(10) && c.depth > 0:
		return g.closure(c, rest)
	case g.oneIn(3):
		name, initial := g.name("v"), g.expression(c.deeper())
		c.variables = append(slices.Clip(c.variables), name, name, name)
		after := rest(c)
		return using("var "+name+" := %s;\n"+after.text, initial, func(v int, s scope, then next) next {
			return after.run(s.withVariable(name, v), then)
		})
	}
	return sequence(g.statement(c), rest(c))
}

func (g *programMaker) statement(c place) statement {
	if c.depth <= 0 || g.oneIn(4) {
		return g.simple(c)
	}
	c = c.deeper()
	looping := c
	looping.inLoop = true
	switch g.IntN(11) {
	case 0:
		return g.every(g.block(looping, 3))
	case 1:
		return g.once(g.block(c, 3))
	case 2, 3:
		return g.either(g.block(c, 2), g.block(c, 2))
	case 4:
		return g.try(g.block(c, 3), pick(g.dice, "First", "Second", "ArithmeticError", "Error"), g.block(c, 2))
	case 5, 6:
		return g.forLoop(looping)
	case 7:
		return g.whileLoop(looping)
	case 8:
		return pick(g.dice, g.everyGoal, g.ifGoal)(c)
	}
	yes, no := g.block(c, 2), g.block(c, 2)
	return using("if %s then "+yes.text+" else "+no.text, g.condition(c.deeper()), func(v int, s scope, then next) next {
		return []statement{no, yes}[v].run(s, then)
	})
}

func (g *programMaker) simple(c place) statement {
	e, target := g.expression(c), pick(g.dice, c.variables...)
	switch choice := g.IntN(24); {
	case choice < 3:
		return using(target+" := %s", e, func(v int, s scope, then next) next { *s.names[target].cell = v; return then })
	case choice < 7:
		return using("assign("+target+", %s)", e, func(v int, s scope, then next) next { g.assign(s.names[target].cell, v); return then })
	case choice < 11 && c.inFunction:
		return using("suspend %s", e, func(v int, s scope, then next) next { g.choose(then); return s.onSuspend(v) })
	case choice == 11 && c.inFunction:
		return g.returning(e)
	case choice == 12:
		return g.failing()
	case choice == 13 && c.inLoop:
		return statement{"break", func(s scope, _ next) next { return s.onBreak }}
	case choice == 14 && c.inLoop:
		return statement{"continue", func(s scope, _ next) next { return s.onContinue }}
	case choice == 15:
		class := pick(g.dice, "First", "Second")
		return statement{"throw(" + class + "('thrown'))", func(s scope, _ next) next { return s.onThrow(class) }}
	}
	return g.write(e)
}

func (g *programMaker) write(e expression) statement {
	return using("write(%s, ';')", e, func(v int, _ scope, then next) next { fmt.Fprint(&g.output, v, ";"); return then })
}

func (g *programMaker) returning(e expression) statement {
	return using("return %s", e, func(v int, s scope, _ next) next { return s.onReturn(v) })
}

func (g *programMaker) failing() statement {
	return statement{"fail", func(scope, next) next { return g.fail() }}
}

func (g *programMaker) every(body statement) statement {
	return statement{"every " + body.text, func(s scope, then next) next {
		s.onBreak = then
		s = g.bounded(s)
		s.onContinue = g.fail
		g.choose(then)
		return body.run(s, g.fail)
	}}
}

func (g *programMaker) once(body statement) statement {
	return statement{"once " + body.text, func(s scope, then next) next { return body.run(g.bounded(s), g.cutting(then)) }}
}

func (g *programMaker) either(first, second statement) statement {
	return statement{"either " + first.text + " orelse " + second.text + " end", func(s scope, then next) next {
		g.choose(func() next { return second.run(s, then) })
		return first.run(s, then)
	}}
}

func (g *programMaker) try(body statement, class string, handler statement) statement {
	return statement{fmt.Sprintf("try %s on e : %s do %s end", body.text, class, handler.text), func(s scope, then next) next {
		g.choose(g.fail)
		inner, catch := s, g.undoing(func() next { return handler.run(s, then) })
		inner.onThrow = func(thrown string) next {
			if class == thrown || class == "Error" {
				return catch
			}
			return s.onThrow(thrown)
		}
		return body.run(inner, then)
	}}
}

func (g *programMaker) forLoop(c place) statement {
	name := g.name("i")
	if c.routine != "" && g.oneIn(2) {
		name = fmt.Sprint("counter", c.depth)
	}
	body := g.block(c.reading(name), 3)
	var turn func(i int, s scope, then next) next
	turn = func(i int, s scope, then next) next {
		if i > 2 {
			return then
		}
		inner := s.withVariable(name, i)
		inner.onBreak, inner.onContinue = then, func() next { return turn(i+1, s, then) }
		return body.run(inner, inner.onContinue)
	}
	text := "for " + name + pick(g.dice, " := 1 to 2", " in [1, 2]") + " do " + body.text
	return statement{text, func(s scope, then next) next { return turn(1, s, then) }}
}

// whileLoop counts its turns with ":=", which failure does not undo.
func (g *programMaker) whileLoop(c place) statement {
	name := g.name("turns")
	body := g.block(c, 3)
	text := fmt.Sprintf("begin var %s := 0; while %[1]s < 3 do begin %[1]s := %[1]s + 1; %s end end", name, body.text)
	return statement{text, func(s scope, then next) next {
		turns := 0
		s.onBreak = then
		s.onContinue = func() next {
			if turns >= 3 {
				return then
			}
			turns++
			return body.run(s, s.onContinue)
		}
		return s.onContinue
	}}
}

func (g *programMaker) everyGoal(c place) statement {
	goal := g.goal(c.deeper())
	c.inLoop = true
	body := g.block(c.reading(goal.variable), 3)
	loop := g.every(statement{run: func(s scope, then next) next {
		return goal.solve(s, func(s scope) next { return g.once(body).run(s, then) })
	}})
	return statement{"every " + goal.text + " do " + body.text, loop.run}
}

func (g *programMaker) ifGoal(c place) statement {
	goal := g.goal(c.deeper())
	yes, no := g.block(c.reading(goal.variable), 2), g.block(c, 2)
	return statement{fmt.Sprintf("if %s then %s else %s", goal.text, yes.text, no.text), func(s scope, then next) next {
		commit := g.cutting(nil)
		g.choose(func() next { return no.run(s, then) })
		return goal.solve(s, func(s scope) next { commit(); return yes.run(s, then) })
	}}
}
