package vet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// This file warns of a "while" or "repeat" that cannot end. Its condition is steady:
// nothing in the loop, or in what that calls, changes anything that it reads. Or it compares
// a counter with a steady bound, from which the counter only moves away. And there is no
// other way out, unless under an "if" that is steady too.

type loopVetter struct {
	*vetter
	site[ast.Stmt]
	cond   ast.Expr
	body   ast.Stmt
	effect func() effect // of the whole loop
}

func (v *vetter) endlessLoops(misread map[ast.Stmt]bool) {
	for _, s := range v.loops {
		l := &loopVetter{vetter: v, site: s, effect: sync.OnceValue(func() effect { return v.effects.of(s.node) })}
		switch stmt := s.node.(type) {
		case *ast.While:
			l.cond, l.body = stmt.Cond, stmt.Body
		case *ast.Repeat:
			l.cond, l.body = stmt.Cond, stmt.Body
		}
		if l.cond != nil && !misread[s.node] && !isEmpty(l.body) && s.region.innermost(guarded) == nil {
			l.vet()
		}
	}
}

func (l *loopVetter) vet() {
	if holds(l.cond, func(n ast.Node) bool { return is[*ast.Name](n) && l.starved[l.variable(n.(*ast.Name))] }) {
		return // the cause has been named
	}
	if names := l.variablesOfCondition(); names != "" && l.isSteady(l.cond) && !l.mayLeave(l.body, true) {
		l.warnf(diag.EndlessLoop, l.cond, "nothing in this loop changes %s, so once it repeats, it never ends", names).
			Notef("add a statement inside the loop that brings %s nearer to the end", names)
	} else if counter, way := l.strayCounter(); counter != nil && !l.mayLeave(l.body, true) {
		l.warnf(diag.EndlessLoop, l.cond, "this loop only ever makes %s %s, which takes it further from its end, so it never ends", quote(counter), way).
			Notef("count the other way, or turn the comparison round")
	}
}

// variablesOfCondition names the first few variables of the condition, or gives "". It leaves
// out an array or a map if there is another, such as an index, that is more likely meant to change.
func (l *loopVetter) variablesOfCondition() string {
	const most = 3
	var plain, containers []string
	ast.Inspect(l.cond, func(n ast.Node) bool {
		name, _ := n.(*ast.Name)
		x, isVariable := l.Info.Objects[name].(*types.Var)
		if !isVariable || x.Kind == types.Constant || x.Kind == types.Self || usage.IsInside(x.Span, l.cond) {
			return true
		}
		names := &plain
		if isContainer(x.Type) {
			names = &containers
		}
		if len(*names) < most && !slices.Contains(*names, strconv.Quote(x.Name)) {
			*names = append(*names, strconv.Quote(x.Name))
		}
		return true
	})
	return cmp.Or(strings.Join(plain, " or "), strings.Join(containers, " or "))
}

// isSteady reports whether e gives the same in every turn.
func (l *loopVetter) isSteady(e ast.Expr) bool {
	if holds(e, l.namesChanging) || l.effects.of(e).has(acts|solves) {
		return false
	}
	return !holds(e, l.readsChanging)
}

func (l *loopVetter) namesChanging(n ast.Node) bool {
	name, ok := n.(*ast.Name)
	if !ok || l.variable(name) == nil {
		return false
	}
	x := l.variable(name)
	return len(l.history(x).sets.in(l.region)) > 0 || l.Info.MeetsHoles(name) || l.mayBeSetByCall(x) ||
		usage.IsInside(x.Span, l.body)
}

func (l *loopVetter) mayBeSetByCall(x *types.Var) bool {
	isExposed := x.Kind != types.Constant && (!l.isClosed(x) || l.history(x).isSetElsewhere || x.Passing != ast.ByValue)
	return isExposed && l.effect().has(setsVariables|solves)
}

// readsChanging reports whether n looks into an array, a map or a table that the loop may
// change, or calls a routine that looks further than its arguments.
func (l *loopVetter) readsChanging(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Call:
		if builtin := l.builtinCalled(n); builtin == "length" || builtin == "high" || builtin == "low" {
			return !usage.IsImmutable(l.Info.Types[n.Args[0]]) && l.effect().has(changesLength|solves)
		}
		r := l.routineCalled(n)
		return r != nil && l.effects.ofRoutine(r).has(readsState) || slices.ContainsFunc(n.Args, l.mayChangeInside)
	case *ast.Index:
		return l.mayChangeInside(n.X)
	case *ast.Binary:
		return n.Op == ast.In && l.mayChangeInside(n.Y)
	case *ast.Is, *ast.FormattedString:
		return holds(n, func(n ast.Node) bool { return is[ast.Expr](n) && l.mayChangeInside(n.(ast.Expr)) })
	}
	return false
}

func (l *loopVetter) mayChangeInside(e ast.Expr) bool {
	t := l.Info.Types[e]
	if t == nil || usage.IsImmutable(t) {
		return false
	}
	return !isContainer(t) || l.effect().has(setsVariables|setsElements|changesLength|solves)
}

// mayLeave reports whether stmt may take control out of the loop in some turn, although it
// has not in the first. IsOwn says whether a "break" there would be this loop's.
func (l *loopVetter) mayLeave(stmt ast.Stmt, isOwn bool) (may bool) {
	switch s := stmt.(type) {
	case *ast.Return:
		return true
	case *ast.Break:
		return isOwn
	case *ast.If:
		if s.Else == nil && l.isSteady(s.Cond) && l.namesVariable(s.Cond) && !holds(s.Then, isChoice) {
			return false
		}
	case *ast.While, *ast.Repeat, *ast.For, *ast.ForIn, *ast.Every:
		isOwn = false
	case *ast.Fail, *ast.Suspend, *ast.Either, *ast.CallStmt:
		return l.effects.of(s).has(leaves)
	}
	eachChild(stmt, func(part ast.Node) {
		switch part := part.(type) {
		case ast.Stmt:
			may = may || l.mayLeave(part, isOwn)
		case *ast.Arm:
			may = may || l.mayLeave(part.Body, isOwn)
		case *ast.Handler:
			may = may || l.mayLeave(part.Body, isOwn)
		default:
			may = may || l.effects.of(part).has(leaves)
		}
	})
	return may
}

func isChoice(n ast.Node) bool {
	return is[*ast.If](n) || is[*ast.Case](n) || is[*ast.While](n) || is[*ast.Suspend](n)
}

// strayCounter gives the variable of a condition such as "i < n" if the loop only moves
// that away from its bound, and says which way. Otherwise it gives nil.
func (l *loopVetter) strayCounter() (counter ast.Expr, way string) {
	e, ok := ast.Unparen(l.cond).(*ast.Binary)
	if !ok || !slices.Contains([]ast.Operator{ast.Less, ast.LessEqual, ast.Greater, ast.GreaterEqual}, e.Op) {
		return nil, ""
	}
	lesser, greater := e.X, e.Y // while the loop goes on
	if (e.Op == ast.Greater || e.Op == ast.GreaterEqual) != is[*ast.Repeat](l.node) {
		lesser, greater = greater, lesser
	}
	switch {
	case l.onlyMoves(lesser, ast.Minus) && l.isSteady(greater):
		return lesser, "smaller"
	case l.onlyMoves(greater, ast.Plus) && l.isSteady(lesser):
		return greater, "larger"
	}
	return nil, ""
}

// onlyMoves reports whether e is a variable that the loop sets, and always to "e op number".
func (l *loopVetter) onlyMoves(e ast.Expr, op ast.Operator) bool {
	x := l.variable(e)
	if x == nil || x.Type != types.Integer && x.Type != types.Real {
		return false
	}
	sets := l.history(x).sets.in(l.region)
	return len(sets) > 0 && !slices.ContainsFunc(sets, func(a access) bool {
		step, ok := a.value.(*ast.Binary)
		return !ok || step.Op != op || l.variable(step.X) != x || !is[*ast.IntegerLit](step.Y) && !is[*ast.RealLit](step.Y)
	}) && !l.mayBeSetByCall(x)
}
