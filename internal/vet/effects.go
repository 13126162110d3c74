package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// This file finds what code may do, with all that it calls. Each routine that it leads to
// is read once. What is found there then spreads to the routines that name that one.
//
// To name a routine counts as calling it. So a routine need not answer for the routines
// that it gets as arguments: its caller does.

// An effect is a set of things that code may do.
type effect uint16

const (
	setsVariables     effect = 1 << iota // of a routine: it sets one that is not its own, or a field
	setsElements                         // of an array or a map
	setsGivenElements                    // of one that is a parameter
	changesLength                        // of an array, a map or a table
	prints
	asks       // it turns to the world outside, as for input
	leaves     // it throws, halts, fails or suspends, or leaves a choice point
	readsState // it reads what can change between two calls with the same arguments
	solves     // it has a goal
	builds     // it makes values that it was not given
	isUnknown  // it runs code that is chosen at run time

	anything = isUnknown<<1 - 1
	acts     = setsVariables | setsElements | changesLength | prints | asks | leaves
)

// has reports whether e has any part of some.
func (e effect) has(some effect) bool { return e&some != 0 }

// isIdle reports whether running the code can make no difference but by its result.
func (e effect) isIdle() bool { return !e.has(acts) && !(e.has(solves) && e.has(readsState)) }

func resizes(builtin string) bool {
	return builtin == "push" || builtin == "pop" || builtin == "remove"
}

type effectFinder struct {
	Unit
	summaries  map[*types.Routine]*summary
	unread     []*types.Routine
	overridden map[*types.Routine]bool // made on demand
}

type summary struct {
	effect  effect
	callers []*summary
}

// spread adds to the effect of s, and of all that lead to it.
func (s *summary) spread(more effect) {
	if more&^s.effect == 0 {
		return
	}
	s.effect |= more
	for _, caller := range s.callers {
		caller.spread(more)
	}
}

func newEffectFinder(unit Unit) *effectFinder {
	return &effectFinder{Unit: unit, summaries: map[*types.Routine]*summary{}}
}

func (f *effectFinder) ofRoutine(r *types.Routine) effect {
	s := f.summaryOf(r)
	f.finish()
	return s.effect
}

// of gives the effect of a piece of code, but for the variables that the piece itself sets.
func (f *effectFinder) of(piece ast.Node) effect {
	reader := &effectReader{effectFinder: f, summary: &summary{}}
	ast.Inspect(piece, reader.visit)
	f.finish()
	return reader.effect
}

func (f *effectFinder) summaryOf(r *types.Routine) *summary {
	if f.summaries[r] == nil {
		f.summaries[r] = &summary{}
		f.unread = append(f.unread, r)
	}
	return f.summaries[r]
}

func (f *effectFinder) finish() {
	for len(f.unread) > 0 {
		r := f.unread[0]
		f.unread = f.unread[1:]
		(&effectReader{f, f.summaries[r], r}).readRoutine()
	}
}

// isOverridden reports whether a call of r may run another method.
func (f *effectFinder) isOverridden(r *types.Routine) bool {
	if r.Class == nil {
		return false
	}
	if f.overridden == nil {
		f.overridden = map[*types.Routine]bool{}
		for _, class := range f.Info.Classes {
			for slot, method := range inheritedMethods(class) {
				f.overridden[method] = f.overridden[method] || class.Methods[slot] != method
			}
		}
	}
	return f.overridden[r]
}

func inheritedMethods(class *types.ClassDef) []*types.Routine {
	if class.Parent == nil {
		return nil
	}
	return class.Parent.Def.Methods
}

// isLibraryFunction reports whether r is one of the library's functions from values to values.
func (u Unit) isLibraryFunction(r *types.Routine) bool {
	return r.Signature.Kind == ast.Function && r.Class == nil && u.InLibrary(r.Span.Source) &&
		slices.Contains([]string{"json", "lists", "maps", "math", "sets", "strings"}, r.Module.Name)
}

// An effectReader reads one routine, or a piece of code if that is nil.
type effectReader struct {
	*effectFinder
	*summary
	routine *types.Routine
}

func (w *effectReader) readRoutine() {
	switch r := w.routine; {
	case r.Decl == nil, r.Decl.Abstract, r.Decl.Open, r.Decl.Rules != nil, w.isOverridden(r):
		w.spread(anything)
	case w.isLibraryFunction(r):
		w.spread(builds)
	case r.Decl.External != nil:
		w.spread(asks | builds | readsState | externalChanges(r))
	default:
		eachChild(r.Decl, func(part ast.Node) { ast.Inspect(part, w.visit) })
	}
}

func externalChanges(r *types.Routine) (e effect) {
	for _, param := range r.Params {
		if param.Passing == ast.ByReference {
			e |= setsVariables
		}
		if !is[types.Basic](param.Type) && !is[*types.List](param.Type) {
			e |= setsElements | changesLength
		}
	}
	return e
}

func (w *effectReader) visit(n ast.Node) bool {
	if e, ok := n.(ast.Expr); ok {
		w.expr(e)
	}
	switch n := n.(type) {
	case *ast.RoutineDecl:
		if n.Name == nil {
			w.link(w.Info.Routines[n])
		}
		return false
	case *ast.Assign:
		w.set(w.Info.Targets(n.Target)...)
		w.assignment(n)
	case *ast.Modify:
		w.set(n.Operation.X)
	case *ast.For:
		w.set(n.Var)
	case *ast.ForIn:
		w.set(w.Info.Targets(n.Target())...)
	case *ast.CallStmt:
		if callee, _ := w.call(n.Call); w.isRelational(callee) {
			w.spread(leaves)
		}
	case *ast.Fail, *ast.Suspend, *ast.Either:
		w.spread(leaves)
	case *ast.TableChange:
		w.spread(changesLength)
	case *ast.Rule, *ast.Every, *ast.Where:
		w.spread(solves)
	}
	return true
}

func (w *effectReader) link(callee *types.Routine) {
	s := w.summaryOf(callee)
	s.callers = append(s.callers, w.summary)
	w.spread(s.effect)
}

func (w *effectReader) expr(expr ast.Expr) {
	if w.Info.Goals[expr] {
		w.spread(solves)
	}
	if w.Info.MeetsHoles(expr) {
		w.spread(readsState)
	}
	switch e := expr.(type) {
	case *ast.Name:
		w.name(e)
	case *ast.Call:
		w.callExpr(e)
	case *ast.Index:
		if is[*types.Signature](w.Info.Types[e]) && w.Info.Object(e) == nil {
			w.spread(anything)
		}
		if isContainer(w.Info.Types[e.X]) {
			w.spread(readsState)
		}
	case *ast.Unary:
		w.operator(e.Op, e.X)
	case *ast.Binary:
		if !isNilTest(e) {
			w.operator(e.Op, e.X)
		}
	case *ast.ListLit, *ast.FormattedString:
		w.construction(e)
	}
}

// construction notes that e puts a value together, unless that is always the same.
func (w *effectReader) construction(e ast.Expr) {
	if !w.effect.has(builds) && w.namesVariable(e) {
		w.spread(builds)
	}
}

func (w *effectReader) operator(op ast.Operator, left ast.Expr) {
	if op == ast.Implies || is[*types.Class](w.Info.Types[left]) && op != ast.Identical {
		w.spread(anything)
	}
	if isArithmetic(op) || op == ast.Range {
		w.spread(builds)
	}
}

// owns reports whether v lasts only as long as a call of the routine that is being read.
func (w *effectReader) owns(v *types.Var) bool { return w.routine != nil && v.Owner == w.routine }

func (w *effectReader) name(name *ast.Name) {
	switch object := w.Info.Objects[name].(type) {
	case *types.Routine:
		w.link(object)
	case *types.Builtin:
		w.spread(builtinEffect(object.Name))
	case *types.Var:
		isCode := is[*types.Signature](object.Type) || object.Passing == ast.ByName
		if isCode && !(w.owns(object) && object.Kind == types.Parameter) {
			w.spread(anything)
		}
		if isContainer(object.Type) || w.routine != nil && !w.owns(object) && object.Kind != types.Constant {
			w.spread(readsState)
		}
	}
}

func builtinEffect(name string) effect {
	switch name {
	case "write", "writeln":
		return prints
	case "readln", "eof":
		return asks | builds
	case "throw", "halt", "assert":
		return leaves
	case "push", "pop", "remove", "assign", "all": // their arguments tell
		return builds
	}
	if onlyGivesResult(name) {
		return builds
	}
	return anything
}

func onlyGivesResult(builtin string) bool {
	return slices.Contains([]string{
		"abs", "chr", "clone", "defined", "high", "length", "low", "max", "min", "odd", "ord", "pred", "round", "sqrt", "str", "succ", "trunc",
	}, builtin)
}

func (w *effectReader) callExpr(e *ast.Call) {
	callee, args := w.call(e)
	builtin := w.builtinCalled(e)
	for i, arg := range args {
		switch {
		case resizes(builtin) && i == 0:
			w.alter(arg, setsElements|changesLength)
		case builtin != "" && builtinRole(builtin, i) >= lent, w.passing(callee, i) == ast.ByReference:
			w.set(arg)
		}
	}
	if !w.isRelational(callee) && builtin != "write" && builtin != "writeln" {
		w.construction(e)
	}
	if named, ok := w.Info.Object(callee).(*types.TypeName); ok && hasCallsInInitialisers(named.Type) {
		w.spread(anything)
	}
}

func hasCallsInInitialisers(t types.Type) bool {
	class, ok := t.(*types.Class)
	return ok && slices.ContainsFunc(class.Def.Fields, func(field *types.Var) bool {
		return field.Decl != nil && holds(field.Decl, func(n ast.Node) bool { return is[*ast.Call](n) })
	})
}

func (w *effectReader) set(targets ...ast.Expr) {
	for _, target := range targets {
		if element, ok := ast.Unparen(target).(*ast.Index); ok {
			w.setElement(element)
		} else if v := w.variable(target); v != nil && w.routine != nil && (!w.owns(v) || v.Passing != ast.ByValue) {
			w.spread(setsVariables)
		}
	}
}

func (w *effectReader) setElement(e *ast.Index) {
	if is[*types.Array](w.Info.Types[e.X]) && len(e.Indexes) == 1 {
		w.alter(e.X, setsElements)
	} else {
		w.alter(e.X, setsElements|changesLength) // it may be an entry of a map
	}
}

// alter notes a change to an array or a map, unless the routine has made that itself.
func (w *effectReader) alter(container ast.Expr, e effect) {
	switch v := w.variable(container); {
	case v == nil || !w.owns(v):
		w.spread(e)
	case v.Kind == types.Parameter:
		w.spread(e | setsGivenElements)
	case !w.startsNew(v):
		w.spread(e)
	}
}

func (w *effectReader) startsNew(v *types.Var) bool {
	decl, ok := v.Decl.(*ast.VarDecl)
	return ok && (decl.Value == nil || w.makesNew(decl.Value))
}

// assignment keeps alter right: a variable that is given an array of another's may change that.
func (w *effectReader) assignment(s *ast.Assign) {
	for _, target := range w.Info.Targets(s.Target) {
		if v := w.variable(target); v != nil && w.owns(v) && isContainer(v.Type) && !w.makesNew(s.Value) {
			w.spread(setsElements | changesLength)
		}
	}
}
