package reference

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A step does a little work and gives the next step, or nil when the program has
// ended. It is also the continuation of whatever has no value.
type step func() step

// A then is the continuation of an expression.
type then func(value) step

// A machine is the state of one run.
type machine struct {
	info       *types.Info
	modules    map[*ast.Source]*types.Module
	extensions map[*types.Module][]*ast.ExtendDecl
	mentions   map[ast.Node][]types.Object // see objectsIn

	choices []choicePoint
	trail   []note
	clock   int // see tick

	untested cell // holds the newest constraint, if there is one

	globals map[types.Object]*cell
	tables  []*table // every one that has been made
	memos   map[memoKey]memo

	hasFreshConstants bool
	hasHoles          bool // if not, no value needs to be searched for one

	// See instantiated.
	instances  map[instanceKey]*closure
	keepsTypes bool
	stored     []*cell // every one that has been set since the first of those was made

	input  string // what has not been read yet
	output strings.Builder
	budget int // in units of work
}

func newMachine(input string, steps int) *machine {
	return &machine{
		modules:    map[*ast.Source]*types.Module{},
		extensions: map[*types.Module][]*ast.ExtendDecl{},
		mentions:   map[ast.Node][]types.Object{},
		globals:    map[types.Object]*cell{},
		memos:      map[memoKey]memo{},
		input:      input,
		budget:     steps * workPerStep,
	}
}

// run is the loop that runs the whole program.
func (m *machine) run(next step) {
	for next != nil {
		next = m.runUntilDiverted(next)
	}
}

// divert abandons the current step for another. It lets a function that has no
// continuation throw an error.
func divert(to step) { panic(to) }

func (m *machine) runUntilDiverted(next step) (diverted step) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case step:
			diverted = cause
		default:
			panic(cause)
		}
	}()
	for next != nil {
		m.spend(workPerStep)
		next = next()
	}
	return nil
}

const (
	workPerStep = 8       // a unit of work is about that of copying one element
	largestSize = 1 << 20 // in elements, bytes of a string or bits of an integer
)

func (m *machine) spend(work int) {
	m.budget -= work
	if m.budget < 0 {
		end(Outcome{Ending: OutOfBudget, Detail: "too many steps"})
	}
}

// reserve pays for a value of some size, before it is made.
func (m *machine) reserve(size int) {
	if size > largestSize {
		end(Outcome{Ending: OutOfBudget, Detail: "too large a value"})
	}
	m.spend(size)
}

// tick gives a time that is later than every one before it.
func (m *machine) tick() int {
	m.clock++
	return m.clock
}

// A cell is a variable, a field, an element or the entry for a key.
type cell struct {
	value   value // nil while it is undefined
	made    int   // when; it tells which variables are older than something
	defined int   // when it last ceased to be undefined; it orders the keys of a map
	isInput bool  // it is a relation's parameter without var
	copyOf  *cell // see ruleVarCopy
}

func (m *machine) newCell(v value) *cell {
	now := m.tick()
	return &cell{value: v, made: now, defined: now}
}

// store is ":=".
func (m *machine) store(target *cell, v value) {
	if target.value == nil {
		target.defined = m.tick()
	}
	target.value = v
	if m.hasFreshConstants {
		m.stored = append(m.stored, target)
	}
}

// A note is an entry of the trail.
type note struct {
	cell *cell
	old  cell
}

// assign is store, except that failure undoes it.
func (m *machine) assign(target *cell, v value) {
	for ; target != nil; target = target.copyOf {
		m.spend(1)
		m.trail = append(m.trail, note{target, *target})
		m.store(target, v)
	}
}

func (m *machine) undoTo(length int) {
	for _, noted := range slices.Backward(m.trail[length:]) {
		*noted.cell = noted.old
	}
	m.trail = m.trail[:length]
}

// A choicePoint is another way in which the program could go on.
type choicePoint struct {
	resume step
	trail  int // its length
}

// choose leaves a choice point.
func (m *machine) choose(alternative step) {
	m.choices = append(m.choices, choicePoint{alternative, len(m.trail)})
}

// onFailure has something done if failure comes back through this point.
func (m *machine) onFailure(do func()) {
	m.choose(func() step {
		do()
		return m.fail
	})
}

// fail goes back to the newest choice point.
func (m *machine) fail() step {
	if len(m.choices) == 0 {
		return end(Outcome{Ending: Failed, Status: 1})
	}
	newest := m.choices[len(m.choices)-1]
	m.cutTo(len(m.choices) - 1)
	m.undoTo(newest.trail)
	return newest.resume
}

// cutTo removes all the choice points but the oldest few.
func (m *machine) cutTo(height int) { m.choices = m.choices[:height] }

// once gives a continuation that removes the choice points made from now on, and
// then goes on as k.
func (m *machine) once(k then) then {
	height := len(m.choices)
	return func(v value) step {
		m.cutTo(height)
		return k(v)
	}
}

// onceStep is once for what has no value.
func (m *machine) onceStep(next step) step {
	height := len(m.choices)
	return func() step {
		m.cutTo(height)
		return next
	}
}

// onlyIf gives the continuation that goes on after true and fails after false.
func (m *machine) onlyIf(next step) func(bool) step {
	return func(holds bool) step {
		if holds {
			return next
		}
		return m.fail
	}
}

// dropping gives the continuation that drops its value.
func dropping(next step) then { return func(value) step { return next } }

// forEach is a loop over items in continuation-passing style.
func forEach[T any](items []T, do func(item T, next step) step, done step) step {
	if len(items) == 0 {
		return done
	}
	return func() step { return do(items[0], forEach(items[1:], do, done)) }
}

// gather is forEach with a result for each item. The results so far are a chain
// that never changes, since failure may come back to any item.
func gather[T, R any](items []T, do func(i int, item T, k func(R) step) step, k func([]R) step) step {
	type chain struct {
		last    R
		earlier *chain
	}
	var from func(i int, found *chain) step
	from = func(i int, found *chain) step {
		if i < len(items) {
			return do(i, items[i], func(result R) step {
				return func() step { return from(i+1, &chain{result, found}) }
			})
		}
		results := make([]R, len(items))
		for ; found != nil; found = found.earlier {
			i--
			results[i] = found.last
		}
		return k(results)
	}
	return from(0, nil)
}
