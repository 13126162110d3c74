package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// Failure is no error under "every" or "either", so a submission that just fails could slip
// past the checks there. This file finds those places.

// A Grading tells apart the code of tests, and of the submission that they are run against.
type Grading struct {
	Info *types.Info

	IsOfTests, IsSubmission, IsTestingModule func(*ast.Source) bool
}

// MustSucceed reports whether the statement after the "do" of an every is one that tests
// something: it leads to a check, or ends by calling a relation of the submission's.
func (g Grading) MustSucceed(every *ast.Every) bool {
	if every.Goal == nil || !g.IsOfTests(every.Source) {
		return false
	}
	return g.leadsTo(every.Body, g.isCheck) || g.callsSubmittedRelation(lastOf(every.Body))
}

func lastOf(s ast.Stmt) ast.Stmt {
	if block, ok := s.(*ast.Block); ok && len(block.Stmts) > 0 {
		return lastOf(block.Stmts[len(block.Stmts)-1])
	}
	return s
}

func (g Grading) callsSubmittedRelation(s ast.Stmt) bool {
	call, ok := s.(*ast.CallStmt)
	if !ok {
		return false
	}
	r := Unit{Info: g.Info}.routineCalled(call.Call)
	return r != nil && r.Decl.Kind == ast.Relation && g.IsSubmission(r.Span.Source)
}

// AvoidableChecks warns of the checks in a file of tests that a submission can avoid, in
// spite of [Grading.MustSucceed].
func (g Grading) AvoidableChecks(file *ast.File) (found diag.List) {
	warn := func(at ast.Node, unless string) {
		d := diag.Warningf(diag.AvoidableCheck, at, "a submission passes the checks here if %s", unless)
		found = append(found, d.Notef("collect its results with [... where ...] or all(...), and check that list"))
	}
	checksSubmission := func(s ast.Stmt) bool { return g.leadsTo(s, g.isCheck) && g.leadsTo(s, g.isSubmitted) }
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Every:
			if n.Goal == nil && checksSubmission(n.Body) {
				warn(n, `it fails before them, which only ends the "every"`)
			} else if g.MustSucceed(n) && g.leadsTo(n.Goal, g.isSubmitted) {
				warn(n.Goal, "it leaves this goal without a solution")
			}
		case *ast.Either:
			if slices.ContainsFunc(n.Branches[:len(n.Branches)-1], func(b *ast.Block) bool { return checksSubmission(b) }) {
				warn(n, `it fails before them, which only goes on to "orelse"`)
			}
		}
		return true
	})
	return found
}

// leadsTo reports whether a node, or a routine of the tests that it may call, names a wanted object.
func (g Grading) leadsTo(node ast.Node, isWanted func(types.Object) bool) bool {
	seen := map[*types.Routine]bool{}
	var leads func(ast.Node) bool
	leads = func(n ast.Node) bool {
		name, isName := n.(*ast.Name)
		if !isName {
			return false
		}
		object := g.Info.Objects[name]
		if r, ok := object.(*types.Routine); ok && g.IsOfTests(r.Span.Source) && !seen[r] {
			seen[r] = true
			return holds(r.Decl, leads)
		}
		return isWanted(object)
	}
	return holds(node, leads)
}

func (g Grading) isCheck(object types.Object) bool {
	switch object := object.(type) {
	case *types.Builtin:
		return object.Name == "assert"
	case *types.Routine:
		return g.IsTestingModule(object.Span.Source)
	}
	return false
}

// isSubmitted reports whether object is a routine or a variable of the submission's.
func (g Grading) isSubmitted(object types.Object) bool {
	return (is[*types.Routine](object) || is[*types.Var](object)) && g.IsSubmission(object.Declared().Span.Source)
}
