package differential

import (
	"fmt"
	"slices"
	"strings"
)

// A programMaker makes a random program together with its meaning in the model.
type programMaker struct {
	*dice
	*model
	routines []*routine
}

// A place says what may be written at a point of the program.
type place struct {
	depth              int
	variables          []string // that can be assigned
	readOnly           []string // for variables, rule variables and byName parameters
	closures           []string
	inLoop, inFunction bool
	routine            string // whose declared counters a for loop may use, or ""
}

func (c place) deeper() place { c.depth--; return c }

func (c place) reading(name string) place {
	c.readOnly = append(slices.Clip(c.readOnly), name)
	return c
}

// A routine is a function of the parameters "value", "var shared" and "byName lazy", or of the first few.
type routine struct {
	name   string
	params int
	body   statement
}

const declarations = `class First of Error; end;
class Second of Error; end;
class Box; var field : integer; end;
var x, y : integer := 1; cells : array [1..1] of integer := [1]; box := Box(1); entries : map[integer, integer];
`

func (g *programMaker) program() (string, next) {
	outer := place{depth: 3, variables: []string{"x", "y", "cells[1]", "box.field", "entries[1]"}}
	g.globals = scope{names: map[string]meaning{}}
	for _, name := range outer.variables {
		g.globals = g.globals.withVariable(name, 1)
	}
	source := declarations
	for range 1 + g.IntN(3) {
		source += g.routine(outer)
	}
	body := g.try(g.every(g.block(outer, 4)), "Error", g.write(g.literal(-1)))
	var all []statement
	for _, name := range outer.variables {
		all = append(all, g.write(g.read(name)))
	}
	main := sequence(append([]statement{body}, all...)...)
	source += "procedure main;\nbegin\nentries[1] := 1;\n" + main.text + "\nend;"
	return source, func() next { return main.run(g.globals, nil) }
}

func (g *programMaker) routine(c place) string {
	r := &routine{name: g.name("f"), params: 1 + g.IntN(3)}
	c.variables = append(slices.Clip(c.variables), []string{"value", "shared"}[:min(r.params, 2)]...)
	if c.routine = r.name; r.params == 3 {
		c = c.reading("lazy")
	}
	r.body = g.functionBody(c)
	g.routines = append(g.routines, r)
	heading := strings.Join([]string{"value : integer", "var shared : integer", "byName lazy : integer"}[:r.params], "; ")
	return fmt.Sprintf("function %s(%s) : integer;\nvar counter0, counter1, counter2, counter3 : integer;\nbegin %s end;\n", r.name, heading, r.body.text)
}

func (g *programMaker) functionBody(c place) statement {
	c.inFunction, c.inLoop = true, false
	last := g.returning(g.expression(c.deeper()))
	if g.oneIn(4) {
		last = g.failing()
	}
	return sequence(g.block(c.deeper(), 3), last)
}

// enter runs the body of a function that has the names of s.
func enter(body statement, s, caller scope, then func(int) next) next {
	s.onReturn, s.onSuspend, s.onThrow = then, then, caller.onThrow
	return func() next { return body.run(s, nil) }
}

func (g *programMaker) call(c place) expression {
	r := pick(g.dice, g.routines...)
	value, shared, lazy := g.expression(c), pick(g.dice, c.variables...), g.expression(c)
	args := strings.Join([]string{value.text, shared, lazy.text}[:r.params], ", ")
	return expression{r.name + "(" + args + ")", func(s scope, then func(int) next) next {
		byName := meaning{compute: func(user scope, then func(int) next) next {
			inner := s
			inner.onThrow = user.onThrow
			return lazy.eval(inner, then)
		}}
		return value.eval(s, func(v int) next {
			return enter(r.body, g.globals.withVariable("value", v).with("shared", s.names[shared]).with("lazy", byName), s, then)
		})
	}}
}

// closure declares an anonymous function for the statements that rest makes.
func (g *programMaker) closure(c place, rest func(place) statement) statement {
	uncapturable := func(name string) bool {
		return name == "shared" || name == "lazy" || strings.HasPrefix(name, "counter")
	}
	inner := c
	inner.variables = slices.DeleteFunc(slices.Clone(c.variables), uncapturable)
	inner.readOnly = slices.DeleteFunc(slices.Clone(c.readOnly), uncapturable)
	inner.routine = ""
	name, body := g.name("closure"), g.functionBody(inner)
	c.closures = append(slices.Clip(c.closures), name)
	after := rest(c)
	text := fmt.Sprintf("var %s := function () : integer begin %s end;\n%s", name, body.text, after.text)
	return statement{text, func(s scope, then next) next {
		call := func(caller scope, then func(int) next) next { return enter(body, s, caller, then) }
		return after.run(s.with(name, meaning{compute: call}), then)
	}}
}
