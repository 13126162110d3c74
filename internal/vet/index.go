package vet

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/skim"
	"github.com/leda-lang/leda/types"
)

// This file and indexexpr.go make the index, in one walk. The walk takes the parts of a
// statement in the order in which they run, and its clock ticks at each use of a variable.

// An index holds what the families of warnings look at.
type index struct {
	histories map[*types.Var]*history
	variables []*types.Var // those that are declared here, in order
	routines  []*types.Routine
	classes   []*ast.ClassDecl

	mentions   map[*types.Routine][]point
	inputs     map[*types.Var]bool          // the rule variables that stand for parameters without "var"
	backtracks map[*types.Routine]bool      // it says "fail", "suspend" or "either", or has a goal for a statement
	selfCalls  map[*types.Routine]*ast.Call // the first that no way through the routine avoids

	assignments []site[*ast.Assign]
	copies      []copying
	insertions  []insertion
	calls       []site[*ast.CallStmt]
	loops       []site[ast.Stmt] // the region of each is its own
	equations   []equation
	ranges      []*ast.Binary // that are run through
	goals       []goal
	printed     []ast.Expr
	results     []ast.Expr    // that are assigned or returned
	connectives []*ast.Binary // "and" and "or", inner ones first
	chains      [][]ast.Expr  // the conditions of each "if" that has an "else if"
	tries       []*ast.Try

	libraryCalls []*ast.Call
}

// A site is a node, and the point just after it.
type site[N ast.Node] struct {
	point
	node N
}

// A copying gives one variable the value of another.
type copying struct {
	point
	target *types.Var
	source ast.Expr
}

// An insertion makes the array of one variable an element of that of another, its target.
type insertion struct {
	copying
	isPush bool
}

// An equation is a use of "=", "<>" or "in".
type equation struct {
	*ast.Binary
	inGoal, isNegated bool
}

// A goal is an outermost one. Its owner has its rule variables, and may be the goal itself.
type goal struct {
	owner ast.Node
	expr  ast.Expr
}

// history never gives nil.
func (x *index) history(v *types.Var) *history {
	if x.histories[v] == nil {
		x.histories[v] = &history{}
	}
	return x.histories[v]
}

type indexer struct {
	Unit
	*index
	point
	effects *effectFinder

	visible map[string]*types.Var
	scope   []*types.Var // those that are visible or hidden, oldest first

	hasReturned map[*types.Routine]bool // it may have, by this point

	inGoal, isNegated bool
	updated           *types.Var // the target of the assignment under way
	isUpdate          bool       // its value has been used
}

func newIndex(unit Unit, effects *effectFinder) *index {
	x := &indexer{Unit: unit, effects: effects, visible: map[string]*types.Var{}, hasReturned: map[*types.Routine]bool{}, index: &index{
		histories:  map[*types.Var]*history{},
		mentions:   map[*types.Routine][]point{},
		inputs:     map[*types.Var]bool{},
		backtracks: map[*types.Routine]bool{},
		selfCalls:  map[*types.Routine]*ast.Call{},
	}}
	for _, code := range unit.Code {
		if query, ok := code.(ast.Expr); ok {
			x.goal(query, query)
		} else {
			x.node(code)
		}
	}
	return x.index
}

func (x *indexer) node(n ast.Node) {
	switch n := n.(type) {
	case nil:
	case ast.Expr:
		x.expr(n, passed)
	case ast.Decl:
		x.decl(n)
	case ast.Stmt:
		x.stmt(n)
	case *ast.Rule:
		if !skim.Covers(x.Info, n) {
			x.rule(n)
		}
	case *ast.Production:
		x.asGoal(func() { eachChild(n, x.node) })
	case *ast.Import, *ast.Export:
	default:
		eachChild(n, x.node)
	}
}

func (x *indexer) decl(decl ast.Decl) {
	switch d := decl.(type) {
	case *ast.VarDecl:
		x.varDecl(d)
	case *ast.RoutineDecl:
		x.routineDecl(d)
	case *ast.ClassDecl:
		x.classDecl(d)
	case *ast.ConstDecl:
		x.node(d.Type)
		x.expr(d.Value, passed)
	default:
		x.inRoutine(&types.Routine{}, func() { eachChild(d, x.node) })
	}
}

func (x *indexer) varDecl(d *ast.VarDecl) {
	x.node(d.Type)
	x.node(d.Value)
	for _, name := range d.Names {
		v := x.variable(name)
		if v == nil || v.Kind == types.Field {
			continue
		}
		x.declare(v)
		if d.Value != nil {
			x.assign(name, d.Value)
		}
	}
}

func (x *indexer) declare(v *types.Var) {
	h := x.history(v)
	h.isDeclared, h.declaredAt = true, x.tick
	x.tick++
	x.variables = append(x.variables, v)
	x.show(v)
}

func (x *indexer) show(v *types.Var) {
	x.history(v).hides = x.visible[v.Name]
	x.visible[v.Name] = v
	x.scope = append(x.scope, v)
}

// closeScope hides all but the oldest variables: defer x.closeScope(len(x.scope)).
func (x *indexer) closeScope(kept int) {
	for i := len(x.scope) - 1; i >= kept; i-- {
		x.visible[x.scope[i].Name] = x.history(x.scope[i]).hides
	}
	x.scope = x.scope[:kept]
}

// inRoutine walks code that does not run where it stands. For such code outside all
// routines, as the initialiser of a field is, r is a blank one.
func (x *indexer) inRoutine(r *types.Routine, walk func()) {
	defer x.closeScope(len(x.scope))
	outer := *x
	x.routine, x.region, x.inGoal, x.updated = r, nil, false, nil
	walk()
	x.routine, x.region, x.inGoal = outer.routine, outer.region, outer.inGoal
	x.updated, x.isUpdate = outer.updated, outer.isUpdate
}

func (x *indexer) routineDecl(d *ast.RoutineDecl) {
	r := x.Info.Routines[d]
	x.routines = append(x.routines, r)
	x.inRoutine(r, func() {
		for _, param := range r.Params {
			x.declare(param)
		}
		eachChild(d, func(part ast.Node) {
			if !is[*ast.Name](part) && !is[*ast.ParamGroup](part) {
				x.node(part)
			}
		})
	})
}

func (x *indexer) classDecl(d *ast.ClassDecl) {
	x.classes = append(x.classes, d)
	x.inRoutine(&types.Routine{}, func() {
		for _, field := range x.classOf(d).Fields {
			x.show(field)
		}
		for _, member := range d.Members {
			x.decl(member)
		}
	})
}

func (u Unit) classOf(d *ast.ClassDecl) *types.ClassDef {
	return u.Info.Objects[d.Name].(*types.TypeName).Type.(*types.Class).Def
}

func (x *indexer) rule(rule *ast.Rule) {
	x.asGoal(func() {
		for i, arg := range rule.Args {
			x.expr(arg, lent)
			if v := x.variable(arg); v != nil && x.routineCalled(rule.Name).Params[i].Passing == ast.ByValue {
				x.inputs[v] = true
			}
		}
	})
	x.goal(rule, rule.Body)
}

// within walks a new region.
func (x *indexer) within(kind regionKind, walk func()) *region {
	r := &region{kind: kind, from: x.tick, outer: x.region}
	x.region = r
	walk()
	x.region, r.to = r.outer, x.tick
	return r
}

// maybe walks code that may be skipped.
func (x *indexer) maybe(code ast.Node) *region { return x.within(branch, func() { x.node(code) }) }

func (x *indexer) stmt(stmt ast.Stmt) {
	switch s := stmt.(type) {
	case *ast.Block:
		defer x.closeScope(len(x.scope))
		eachChild(s, x.node)
	case *ast.Assign:
		x.assignStmt(s)
	case *ast.Modify:
		x.updating(s.Operation.X, s.Operation)
	case *ast.CallStmt:
		x.callStmt(s)
	case *ast.If:
		x.ifChain(s)
	case *ast.Case:
		x.caseStmt(s)
	case *ast.While, *ast.Repeat, *ast.For, *ast.ForIn, *ast.Every, *ast.Either:
		x.loopStmt(s)
	case *ast.Try:
		x.tries = append(x.tries, s)
		x.within(guarded, func() { x.node(s.Body) })
		for _, handler := range s.Handlers {
			x.maybe(handler.Body)
		}
	case *ast.Break, *ast.Continue, *ast.Fail:
		x.jump(s)
	case *ast.Return:
		x.returnStmt(s)
	case *ast.Suspend:
		x.backtracks[x.routine] = true
		eachChild(s, x.node)
	default:
		eachChild(s, x.node)
	}
}

func (x *indexer) returnStmt(s *ast.Return) {
	if s.Value != nil {
		x.expr(s.Value, passed)
		x.results = append(x.results, s.Value)
	}
	x.hasReturned[x.routine] = true
	x.jump(s)
}

func (x *indexer) jump(s ast.Stmt) {
	x.backtracks[x.routine] = x.backtracks[x.routine] || is[*ast.Fail](s)
	switch r := x.region.innermost(loop); {
	case r == nil:
	case is[*ast.Continue](s):
		r.continues = true
	default:
		r.isLeft = true
	}
}

func (x *indexer) assignStmt(s *ast.Assign) {
	if targets := x.Info.Targets(s.Target); len(targets) == 1 && targets[0] == s.Target {
		x.updating(s.Target, s.Value)
	} else {
		x.expr(s.Value, passed)
		for _, target := range targets {
			x.expr(target, assigned)
		}
	}
	x.assignments = append(x.assignments, site[*ast.Assign]{x.point, s})
}

// updating walks an assignment, whose value may use its target.
func (x *indexer) updating(target, value ast.Expr) {
	outer, wasUpdate := x.updated, x.isUpdate
	x.updated, x.isUpdate = x.variable(target), false
	x.expr(value, passed)
	x.assign(target, value)
	x.updated, x.isUpdate = outer, wasUpdate
}

func (x *indexer) assign(target, value ast.Expr) {
	x.results = append(x.results, value)
	name, isName := ast.Unparen(target).(*ast.Name)
	if !isName {
		x.expr(target, assigned)
		if element, ok := target.(*ast.Index); ok {
			x.insert(element.X, value, false)
		}
		return
	}
	x.note(access{role: assigned, name: name, value: value})
	if v := x.variable(name); v != nil && isContainer(v.Type) && x.variable(value) != nil {
		x.copies = append(x.copies, copying{x.point, v, value})
	}
}

func (x *indexer) insert(array, element ast.Expr, isPush bool) {
	outer, inner := x.variable(array), x.variable(element)
	if outer != nil && inner != nil && is[*types.Array](outer.Type) && isContainer(inner.Type) {
		x.insertions = append(x.insertions, insertion{copying{x.point, outer, element}, isPush})
	}
}

func (x *indexer) callStmt(s *ast.CallStmt) {
	if callee, _ := x.call(s.Call); x.isRelational(callee) {
		x.backtracks[x.routine] = true
		x.goal(s, s.Call)
		return
	}
	x.expr(s.Call, needed)
	x.calls = append(x.calls, site[*ast.CallStmt]{x.point, s})
}

// ifChain takes "else if" as one more branch, so that regions nest no deeper than the text.
func (x *indexer) ifChain(s *ast.If) {
	whole, conditions := &region{}, []ast.Expr{s.Cond}
	x.expr(s.Cond, needed)
	x.maybe(s.Then).choice = whole
	for is[*ast.If](s.Else) {
		s = s.Else.(*ast.If)
		conditions = append(conditions, s.Cond)
		x.within(branch, func() { x.expr(s.Cond, needed) })
		x.maybe(s.Then).choice = whole
	}
	x.maybe(s.Else).choice = whole
	whole.to = x.tick
	if len(conditions) > 1 {
		x.chains = append(x.chains, conditions)
	}
}

func (x *indexer) caseStmt(s *ast.Case) {
	whole := &region{}
	x.expr(s.Subject, tested) // an arm may be for nil
	for _, arm := range s.Arms {
		x.within(branch, func() {
			for _, pattern := range arm.Patterns {
				x.expr(pattern, passed)
			}
			x.goal(arm, arm.Guard)
		})
		x.maybe(arm.Body).choice = whole
	}
	x.maybe(s.Otherwise).choice = whole
	whole.to = x.tick
}

func (x *indexer) loopStmt(stmt ast.Stmt) {
	switch s := stmt.(type) {
	case *ast.For:
		x.expr(s.From, needed)
		x.expr(s.To, needed)
	case *ast.ForIn:
		x.collection(s.Collection)
	}
	r := x.within(loop, func() { x.turn(stmt) })
	x.loops = append(x.loops, site[ast.Stmt]{point{x.tick, x.routine, r}, stmt})
}

// turn walks what a loop repeats.
func (x *indexer) turn(stmt ast.Stmt) {
	switch s := stmt.(type) {
	case *ast.While:
		x.expr(s.Cond, needed)
		x.node(s.Body)
	case *ast.Repeat:
		x.node(s.Body)
		x.expr(s.Cond, needed)
	case *ast.For:
		x.expr(s.Var, counted)
		x.node(s.Body)
	case *ast.ForIn:
		for _, name := range x.Info.Targets(s.Target()) {
			x.expr(name, counted)
		}
		x.node(s.Body)
	case *ast.Every:
		x.goal(s, s.Goal)
		x.node(s.Body)
	case *ast.Either:
		x.backtracks[x.routine] = true
		for _, alternative := range s.Branches {
			x.maybe(alternative)
		}
	}
}
