package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A unifier holds the equations of a head or a goal that have been put off.
//
// Two undefined variables are never linked, so an equation can be solved only
// when one side has a value. Mostly the builder knows when that is, and emits
// the solution there. Otherwise it emits attempts that decide at run time.
type unifier struct {
	*builder
	pending []*equation

	// branching is set where only some branches of the code may retry, so that
	// only run time can tell which equations are solved.
	branching bool

	// inHead is set for a rule's head, whose equations may wait while goals run.
	inHead bool

	// inInput is set while the argument for a parameter without var is read.
	inInput bool

	hidden map[*variable]*variable // see standIn
}

type equation struct {
	left, right *term

	// solved becomes defined when an attempt at run time succeeds. It is nil
	// until there has been one.
	solved *ir.Var
}

// A direction is a way to solve an equation: match target with source's value.
type direction struct {
	source, target *term
	leftwards      bool // the target is the left side
	readiness
}

func (e *equation) directions() []direction {
	var possible []direction
	for _, d := range []direction{{source: e.left, target: e.right}, {source: e.right, target: e.left, leftwards: true}} {
		if d.target.compute != nil {
			d.readiness = readinessOf(d.source, d.target)
		} else {
			d.readiness = readinessOf(d.source)
		}
		if !d.never && d.source.cell != nil {
			d.tests = append(d.tests, d.source.cell.isDefined())
		}
		if !d.never {
			possible = append(possible, d)
		}
	}
	return possible
}

func (e *equation) variables() []*term { return append(e.right.variables(), e.left.variables()...) }

// add puts off an equation. Two patterns of one shape are equated part by part.
func (u *unifier) add(left, right *term) {
	level := left.level.Join(right.level)
	switch {
	case left.parts == nil || right.parts == nil:
		e := &equation{left: u.meeting(left, level), right: u.meeting(right, level)}
		u.makeHolesFor(e)
		u.pending = append(u.pending, e)
	case left.constructor != right.constructor:
		u.emit(&ir.Fail{Span: left.Span})
		u.dead = true
	default:
		for i := range left.parts {
			u.add(left.parts[i], right.parts[i])
		}
	}
}

// unify attempts an equation once, and puts it off if that may not solve it.
func (u *unifier) unify(left, right *term) {
	mayWait := right.compute != nil && !readinessOf(right).sure()
	if v := left.variable; mayWait && v != nil && v.place.Indirect && u.usage.SeesState(u.owner) {
		left.variable = u.pinned(v, left) // a goal may assign to the argument meanwhile
	}
	from := len(u.pending)
	u.add(left, right)
	for _, e := range slices.Clone(u.pending[from:]) {
		if u.solveSurely(e) {
			u.pending = slices.DeleteFunc(u.pending, func(other *equation) bool { return other == e })
		} else if len(e.directions()) > 0 {
			u.prepare(e)
			u.attempt(e, ir.Join())
		}
	}
}

// solveSurely emits the solution of e if it is sure to have one now.
func (u *unifier) solveSurely(e *equation) bool {
	directions := e.directions()
	i := slices.IndexFunc(directions, direction.sure)
	if i < 0 {
		return false
	}
	solution := u.block(func() { u.follow(directions[i]) })
	if e.solved != nil {
		solution = ir.When(ir.IsUndefined(e.solved), solution)
	}
	u.emit(solution)
	return true
}

func (u *unifier) follow(d direction) {
	if d.source.level != holes.None && d.source.isComplete() {
		d.source, d.target = d.source.closed(), d.target.closed()
	}
	u.matchSide(d.target, valueOfTerm(d.source), d.leftwards)
}

// prepare makes equations fit for attempts at run time.
func (u *unifier) prepare(equations ...*equation) {
	for _, e := range equations {
		for _, t := range e.variables() {
			u.materialise(t.variable)
		}
		if e.solved == nil {
			e.solved = u.save(ir.Nil(e.right))
		}
	}
}

// attempt emits code that solves a prepared equation if it can, and then runs
// progress.
func (u *unifier) attempt(e *equation, progress ir.Stmt) {
	code := ir.Join()
	for _, d := range slices.Backward(e.directions()) {
		solution := u.tentatively(func() {
			u.follow(d)
			u.emit(&ir.Eval{X: ir.NewApply(e.right, ir.Bind, e.solved.Ref(), ir.Bool(e.right, true))}, progress)
		})
		code = &ir.If{Cond: ir.And(e.right, d.tests...), Then: solution, Else: code}
	}
	u.emit(ir.When(ir.IsUndefined(e.solved), code))
}

// retry emits attempts at the pending equations until none makes progress.
func (u *unifier) retry() {
	for count := -1; count != len(u.pending) && !u.branching; {
		count = len(u.pending)
		u.pending = slices.DeleteFunc(u.pending, u.solveSurely)
	}
	open := u.mayProgress()
	u.prepare(open...)
	switch len(open) {
	case 0:
	case 1:
		u.attempt(open[0], ir.Join())
	default:
		at := open[0].right
		u.loop(at, func(loop *ir.Loop) {
			loop.Body = u.block(func() {
				stuck := u.save(ir.Bool(at, true))
				for _, e := range open {
					u.attempt(e, &ir.Store{Var: stuck, X: ir.Bool(at, false)})
				}
				loop.Until = stuck
			})
		})
	}
}

// mayProgress lists the pending equations that might be solved at run time, at
// once or after another one is.
func (u *unifier) mayProgress() []*equation {
	chosen, mayBeDefined := map[*equation]bool{}, map[*variable]bool{}
	for count := -1; count != len(chosen); {
		count = len(chosen)
		for _, e := range u.pending {
			if len(e.directions()) > 0 || slices.ContainsFunc(e.variables(), func(t *term) bool { return mayBeDefined[t.variable] }) {
				chosen[e] = true
				for _, t := range e.variables() {
					mayBeDefined[t.variable] = t.variable.state != ir.Given
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(u.pending), func(e *equation) bool { return !chosen[e] })
}

// finish emits the last attempts, and the error for an equation that is left.
func (u *unifier) finish() {
	u.retry()
	if u.takeEmptyHoles() {
		u.retry()
	}
	for _, e := range u.pending {
		if e.solved == nil {
			u.emit(u.stillUndefined(e))
			u.dead = true
		} else {
			u.emit(ir.When(ir.IsUndefined(e.solved), u.stillUndefined(e)))
		}
	}
	for _, e := range u.pending {
		for _, t := range e.variables() {
			t.variable.learnDefined()
		}
	}
	u.pending = nil
}

// stillUndefined gives the code that names a variable which keeps e unsolved.
// A hidden variable has no name, but has an equation of its own that does.
func (u *unifier) stillUndefined(e *equation) ir.Stmt {
	var checks []ir.Stmt
	for _, t := range e.variables() {
		if !t.level.Admits(t.holds()) {
			checks = append(checks, stillOpen(t, e))
		}
	}
	for _, t := range e.variables() {
		if v := t.variable; v.name != "" && v.state != ir.Given {
			checks = append(checks, ir.When(ir.IsUndefined(v.load(t.Span)), u.undefinedIn(e, t)))
		}
	}
	if e.right.cell != nil {
		checks = append(checks, fault(e.right, value.UndefinedError, "%s is still undefined, so this cannot be unified", quote(e.right)))
	}
	return ir.Join(checks...)
}

// unification emits the goal "X = Y". Nothing can come later, so an expression need
// not wait for its variables, unless a pattern on the other side defines them.
func (b *builder) unification(e *ast.Binary) {
	u := &unifier{builder: b}
	left := u.leftSide(e.X, e.Y)
	right := u.term(e.Y)
	if !u.mayDefine(e.X, e.Y) {
		right.needs = nil
	}
	if left.unchecked != nil && right.unchecked != nil && !u.surelyDefined(e.X) && !u.callsNothing(e.Y) {
		// An undefined side is an error only once the other has been evaluated.
		x := u.save(left.unchecked())
		y := u.save(right.unchecked())
		left.compute, right.compute = func() ir.Expr { return ir.Required(x) }, func() ir.Expr { return ir.Required(y) }
		right.needs = nil
	}
	u.add(left, right)
	u.finish()
}

// leftSide translates the x of "x = y", so that it is evaluated before y is.
func (u *unifier) leftSide(x, y ast.Expr) *term {
	_, isPattern := u.patternParts(ast.Unparen(y))
	if u.mayDefine(y, x) && !u.isVariable(x) {
		return u.part(x)
	}
	left := u.term(x)
	left.needs = nil
	_, isPlace := u.storage(y)
	switch {
	case left.compute != nil && (isPattern && !u.fold(y).Defined() || isPlace && !u.isVariable(y)):
		return u.evaluate(left) // translating y emits code for its parts
	case left.variable != nil && u.mayBeAssigned(x) && !u.callsNothing(y):
		left.variable = u.pinned(left.variable, x)
	}
	return left
}

// mayDefine reports whether side is a pattern that shares a variable with the other.
func (b *builder) mayDefine(side, other ast.Expr) bool {
	if _, isPattern := b.patternParts(ast.Unparen(side)); !isPattern {
		return false
	}
	own := map[*variable]bool{}
	b.noteVariables(side, own)
	return slices.ContainsFunc(b.needs(other), func(t *term) bool { return own[t.variable] })
}

func (b *builder) isVariable(e ast.Expr) bool {
	p, _ := b.storage(e)
	return p.variable != nil
}
