package lower

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// A builder translates the code of one unit.
type builder struct {
	*Program
	unit  *unit
	owner *types.Routine // nil outside all routines
	self  *types.Var

	// isGained is set if the code is of rules that the owner gains, and not of its own.
	isGained bool

	out              []ir.Stmt
	slots, mostSlots int
	variables        map[*types.Var]*variable

	// tracked holds the variables whose state can change from goal to goal.
	tracked []*variable
	// dead is set after a goal that cannot succeed.
	dead bool
	// cut emits the cut of the rule that is being built.
	cut func()
	// final lists the goals that end that rule.
	final []ast.Expr
	// frozen has the copies that the expression being built reads from.
	frozen copies
	// given has the inputs of a part of a constraint, in the routine that it has become.
	given map[ast.Expr]*ir.Var
	// standIns has, for a call of a table, the variable whose table to call instead.
	standIns map[ast.Expr]*types.Var
	// joins has the goals, not yet emitted, that a query answers.
	joins map[ast.Expr]joined
	// decisive is a goal after which no other solution will be asked for.
	decisive ast.Expr
	// fromColumns lists the variables that calls of tables have met on the way here.
	fromColumns []*types.Var
	// unrounded holds the integers that exact is keeping from being rounded.
	unrounded map[ast.Expr]bool

	// These are nil unless there is a Tracer. The noticed variables are known to it.
	landmarks *trace.Landmarks
	noticed   map[*types.Var]bool
}

// A variable is what the builder knows about a place at the current point.
type variable struct {
	name  string
	place ir.Var
	level holes.Level // of its type: see logic_unify.go

	// While the state is Wanted, the variable is undefined and its slot holds
	// garbage. Such a variable needs neither clearing nor trailing, because the
	// code that backtracking resumes knows it to be undefined too.
	state ir.Flow

	steady bool // only unification sets it, so once defined it stays so
	input  bool // unification may not bind it
	byName bool // it holds the closure that evaluates the argument

	parameter *types.Var // that it is, or nil; only for messages

	// fills is the reference through which the variable, which nothing reads,
	// goes straight to the caller when it is defined.
	fills *ir.Var
}

func (v *variable) at(span ast.Span) *ir.Var {
	place := v.place
	place.Span, place.Name = span, v.name
	return &place
}

func (v *variable) load(span ast.Span) ir.Expr {
	if v.state == ir.Wanted {
		return v.unset(span)
	}
	return v.at(span)
}

// learnDefined notes that v is defined now, if that will stay true.
func (v *variable) learnDefined() {
	if v.steady && v.level != holes.Anywhere {
		v.state = ir.Given
	}
}

func (b *builder) emit(stmts ...ir.Stmt) { b.out = append(b.out, stmts...) }

// block gives what build emits.
func (b *builder) block(build func()) ir.Stmt {
	outer := b.out
	b.out = nil
	build()
	inner := b.out
	b.out = outer
	return ir.Join(inner...)
}

// do gives the expression that build gives, preceded by what build emits.
func (b *builder) do(build func() ir.Expr) ir.Expr {
	var x ir.Expr
	first := b.block(func() { x = build() })
	return ir.After(first, x)
}

func (b *builder) newSlots(n int) int {
	b.slots += n
	b.mostSlots = max(b.mostSlots, b.slots)
	return b.slots - n
}

func (b *builder) temporary(span ast.Span) *ir.Var { return &ir.Var{Span: span, Slot: b.newSlots(1)} }

// save emits the evaluation of x, and gives the temporary that holds its value.
func (b *builder) save(x ir.Expr) *ir.Var {
	t := b.temporary(x.Extent())
	b.emit(ir.Define(t, x))
	return t
}

// reusable gives x if evaluating it twice is harmless, and otherwise saves it.
func (b *builder) reusable(x ir.Expr) ir.Expr {
	switch x.(type) {
	case *ir.Const, *ir.Var:
		return x
	}
	return b.save(x)
}

// inVariable gives x if it is a variable, and otherwise saves it.
func (b *builder) inVariable(x ir.Expr) *ir.Var {
	if v, ok := x.(*ir.Var); ok {
		return v
	}
	return b.save(x)
}

// declare gives v a slot, which is not yet set.
func (b *builder) declare(v *types.Var) *variable { return b.declareAt(v, b.newSlots(1)) }

func (b *builder) declareAt(v *types.Var, slot int) *variable {
	place := ir.Var{Slot: slot, KeepsNothing: usage.IsFlat(v.Type)}
	b.variables[v] = &variable{name: v.Name, place: place, level: types.LevelOf(v.Type), state: ir.Unknown, byName: v.Passing == ast.ByName}
	return b.variables[v]
}

func (b *builder) variable(v *types.Var) *variable {
	if v.Global && b.variables[v] == nil {
		place := ir.Var{Global: b.Global(v), KeepsNothing: usage.IsFlat(v.Type)}
		b.variables[v] = &variable{name: v.Name, place: place, level: types.LevelOf(v.Type), state: ir.Unknown}
	}
	return b.variables[v]
}

// moveToHeap makes v a variable on the heap, which starts as x.
func (b *builder) moveToHeap(v *variable, x ir.Expr) {
	b.emit(&ir.Store{Var: v.at(x.Extent()), X: ir.NewApply(x, ir.NewVariable, x)})
	v.place.Indirect = true
}

// states gives the states of the tracked variables, for restore.
func (b *builder) states() []ir.Flow {
	states := make([]ir.Flow, len(b.tracked))
	for i, v := range b.tracked {
		states[i] = v.state
	}
	return states
}

func (b *builder) restore(states []ir.Flow) {
	for i, state := range states {
		b.tracked[i].state = state
	}
}

// tentatively gives what build emits, as code that may not run or may be
// undone, so that nothing is learned from it about older variables.
func (b *builder) tentatively(build func()) ir.Stmt {
	states, dead, fromColumns := b.states(), b.dead, b.fromColumns
	code := b.block(build)
	b.restore(states)
	b.dead, b.fromColumns = dead, fromColumns
	return code
}

// materialise makes variables that are known to be undefined really so.
func (b *builder) materialise(variables ...*variable) {
	for _, v := range variables {
		if v.state == ir.Wanted {
			b.emit(&ir.Store{Var: v.at(ast.Span{}), X: v.unset(ast.Span{})})
			v.state, v.fills = ir.Unknown, nil
		}
	}
}

// fault gives the statement that throws a predeclared class of Error.
func fault(at ast.Node, class, format string, args ...any) ir.Stmt {
	return &ir.Eval{X: ir.CallGo(at, operator.Fault(class, fmt.Sprintf(format, args...)))}
}
