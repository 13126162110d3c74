package differential

import (
	"fmt"
	"maps"
	"strings"
	"testing"
)

// The model is the definition of choice points, failure and the trail, written with continuations and no regard for
// speed. Each variable is a cell of its own and each continuation is immutable, so control state comes back with a
// choice point for free.

// A next is the rest of a run. It does one step and gives the rest again, or nil at the end.
type next func() next

type model struct {
	choices []choicePoint
	trail   []binding
	output  strings.Builder
	globals scope
}

type choicePoint struct {
	resume next
	trail  int
}

type binding struct {
	cell *int
	old  int
}

func (m *model) choose(alternative next) {
	m.choices = append(m.choices, choicePoint{alternative, len(m.trail)})
}

func (m *model) assign(cell *int, value int) {
	m.trail = append(m.trail, binding{cell, *cell})
	*cell = value
}

func (m *model) fail() next {
	newest := m.choices[len(m.choices)-1]
	m.choices = m.choices[:len(m.choices)-1]
	for ; len(m.trail) > newest.trail; m.trail = m.trail[:len(m.trail)-1] {
		*m.trail[len(m.trail)-1].cell = m.trail[len(m.trail)-1].old
	}
	return newest.resume
}

// cutting gives a continuation that drops the choice points which are newer than this call, and then goes on.
func (m *model) cutting(then next) next {
	height := len(m.choices)
	return func() next { m.choices = m.choices[:height]; return then }
}

// undoing gives a continuation that goes back to the newest choice point at this call, but goes on with then.
func (m *model) undoing(then next) next {
	return m.cutting(func() next { m.fail(); return then })
}

// A meaning is what a name stands for: a cell, or else a computation such as a byName argument or a closure.
type meaning struct {
	cell    *int
	compute func(caller scope, then func(int) next) next
}

// A scope is the names that code can see, and where its jumps go.
type scope struct {
	names               map[string]meaning
	onBreak, onContinue next
	onReturn, onSuspend func(int) next
	onThrow             func(class string) next
}

func (s scope) with(name string, m meaning) scope {
	s.names = maps.Clone(s.names)
	s.names[name] = m
	return s
}

func (s scope) withVariable(name string, value int) scope { return s.with(name, meaning{cell: &value}) }

// bounded gives the scope inside an every or once, from which a jump drops the choice points made since now.
func (m *model) bounded(s scope) scope {
	cut, outer := m.cutting(nil), s
	s.onBreak, s.onContinue = m.cutting(s.onBreak), m.cutting(s.onContinue)
	s.onReturn = func(v int) next { cut(); return outer.onReturn(v) }
	return s
}

// An expression, or a condition with the values 0 and 1, is its text and its meaning.
type expression struct {
	text string
	eval func(s scope, then func(int) next) next
}

// A statement is its text and its meaning.
type statement struct {
	text string
	run  func(s scope, then next) next
}

// finish runs a program, and reports whether it ends soon enough for all of its output to be known.
func (m *model) finish(program next) bool {
	for steps := 0; program != nil; steps++ {
		if program = program(); steps > 20_000 {
			return false
		}
	}
	return true
}

// deeply calls the program from so far down that the engine has left Go's stack, and runs all of it as steps.
const deeply = `
procedure descend(n : integer); begin if n > 0 then begin descend(n - 1); write('') end else once main end;
begin descend(%d) end.`

func TestStatementsAgainstModel(t *testing.T) {
	t.Parallel()
	for d := range seeds(t) {
		g := &programMaker{dice: d, model: &model{}}
		source, program := g.program()
		if !g.finish(program) {
			expectStart(t, d.seed, source+fmt.Sprintf(deeply, 0), g.output.String())
			continue
		}
		depth := 0
		if d.oneIn(10) {
			depth = 100_000
		}
		expect(t, d.seed, source+fmt.Sprintf(deeply, depth), g.output.String())
	}
}
