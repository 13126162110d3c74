package differential

import (
	"fmt"
	"slices"
)

func (g *programMaker) literal(n int) expression {
	return expression{fmt.Sprint(n), func(_ scope, then func(int) next) next { return then(n) }}
}

func (g *programMaker) read(name string) expression {
	return expression{name, func(s scope, then func(int) next) next {
		if m := s.names[name]; m.cell == nil {
			return m.compute(s, then)
		}
		return then(*s.names[name].cell)
	}}
}

func binary(pattern string, x, y expression, apply func(a, b int) int) expression {
	return expression{fmt.Sprintf(pattern, x.text, y.text), func(s scope, then func(int) next) next {
		return x.eval(s, func(a int) next { return y.eval(s, func(b int) next { return then(apply(a, b)) }) })
	}}
}

// expression makes one whose value is small and not negative.
func (g *programMaker) expression(c place) expression {
	inner := c.deeper()
	switch choice := g.IntN(20); {
	case choice < 2:
		return g.literal(g.IntN(4))
	case choice < 6 || c.depth < 0:
		return g.read(pick(g.dice, slices.Concat(c.variables, c.readOnly, c.readOnly)...))
	case choice < 9 && len(c.closures) > 0:
		call := g.read(pick(g.dice, c.closures...))
		call.text += "()"
		return call
	case choice < 13 && len(g.routines) > 0:
		return g.call(inner)
	case choice == 13:
		return g.count(g.expression(inner))
	case choice == 14:
		return g.quotient(g.expression(inner))
	}
	return binary("((%s * 3 + %s) mod 7)", g.expression(inner), g.expression(inner), func(a, b int) int { return (a*3 + b) % 7 })
}

func (g *programMaker) quotient(divisor expression) expression {
	return expression{"(6 div " + divisor.text + ")", func(s scope, then func(int) next) next {
		return divisor.eval(s, func(d int) next {
			if d == 0 {
				return s.onThrow("ArithmeticError")
			}
			return then(6 / d)
		})
	}}
}

func (g *programMaker) count(e expression) expression {
	return expression{"length(all(" + e.text + "))", func(s scope, then func(int) next) next {
		results := 0
		g.choose(func() next { return then(results) })
		return e.eval(s, func(int) next { results++; return g.fail() })
	}}
}

func truth(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (g *programMaker) comparison(c place) expression {
	x, y := g.expression(c), g.expression(c)
	return pick(g.dice,
		binary("%s < %s", x, y, func(a, b int) int { return truth(a < b) }),
		binary("%s <> %s", x, y, func(a, b int) int { return truth(a != b) }))
}

func (g *programMaker) condition(c place) expression {
	x := g.comparison(c)
	switch choice := g.IntN(8); choice {
	case 0, 1: // "or" goes on to its right operand after false, and "and" after true
		y := g.condition(c.deeper())
		return expression{fmt.Sprintf("(%s %s %s)", x.text, []string{"or", "and"}[choice], y.text), func(s scope, then func(int) next) next {
			return x.eval(s, func(v int) next {
				if v == choice {
					return y.eval(s, then)
				}
				return then(v)
			})
		}}
	case 2:
		return expression{"not (" + x.text + ")", func(s scope, then func(int) next) next {
			return x.eval(s, func(v int) next { return then(1 - v) })
		}}
	}
	return x
}

// A goal generates a rule variable and tests it.
type goal struct {
	text, variable string
	solve          func(s scope, then func(scope) next) next
}

func (g *programMaker) goal(c place) goal {
	name := g.name("N")
	test := g.comparison(c.reading(name))
	return goal{fmt.Sprintf("%s in 1..2, %s", name, test.text), name, func(s scope, then func(scope) next) next {
		try := func(n int) next {
			inner := s.withVariable(name, n)
			return test.eval(inner, func(v int) next {
				if v == 0 {
					return g.fail()
				}
				return then(inner)
			})
		}
		g.choose(func() next { return try(2) })
		return try(1)
	}}
}
