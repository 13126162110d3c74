package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// endings finds out which routines can reach their end. That depends on the procedures
// that they call, which may be declared further on, so it is done when all are checked.
type endings struct {
	*checker
	current *Routine
	callers map[*Routine][]*Routine // whose verdict rests on that a procedure never returns

	trustsNone bool // every procedure is taken to return
}

// checkEndings rejects the functions that could end without a result. It first takes
// each procedure that has no other way back as never returning, and withdraws that
// from those whose body can complete, until there are no more.
func (c *checker) checkEndings() {
	e := &endings{checker: c, callers: map[*Routine][]*Routine{}}
	var doubtful []*Routine
	for _, r := range c.bodies {
		if r.Decl.Kind == ast.Procedure && r.Class == nil && !returnsOrSuspends(r.Decl.Body) {
			r.neverReturns, doubtful = true, append(doubtful, r)
		}
	}
	for ; len(doubtful) > 0; doubtful = doubtful[1:] {
		r := doubtful[0]
		if r.neverReturns && e.reachesEnd(r) {
			r.neverReturns, doubtful = false, append(doubtful, e.callers[r]...)
		}
	}
	for _, r := range c.bodies {
		switch {
		case r.Decl.Kind != ast.Function || r.assignsResult:
		case e.reachesEnd(r):
			c.reportEnd(r)
		default:
			r.EndsByProcedure = (&endings{checker: c, trustsNone: true}).reachesEnd(r)
		}
	}
}

func returnsOrSuspends(body *ast.Block) (found bool) {
	ast.Inspect(body, func(n ast.Node) bool {
		switch n.(type) {
		case *ast.Return, *ast.Suspend:
			found = true
		case *ast.RoutineLit:
			return false
		}
		return !found
	})
	return found
}

func (c *checker) reportEnd(r *Routine) {
	end := r.Decl.Body.Span
	end.Start = max(end.Start, end.End-len("end"))
	c.errorf(diag.MissingResult, end, "%s can reach its end without giving a result", r.title()).
		Notef(`finish every path with "return" and a value, or with "fail" if there are no more results`)
}

func (e *endings) reachesEnd(r *Routine) bool {
	e.current = r
	return e.completes(r.Decl.Body)
}

// returns reports whether a call of what a name denotes can complete.
func (e *endings) returns(callee Object) bool {
	switch callee := callee.(type) {
	case *Builtin:
		return callee.Name != "throw" && callee.Name != "halt"
	case *Routine:
		if callee.neverReturns && !e.trustsNone {
			e.callers[callee] = append(e.callers[callee], e.current)
			return false
		}
	}
	return true
}

// completes reports whether control can reach the end of a statement.
func (e *endings) completes(stmt ast.Stmt) bool {
	switch stmt := stmt.(type) {
	case *ast.Return, *ast.Fail:
		return false
	case *ast.CallStmt:
		callee, _ := splitCall(stmt.Call)
		return e.returns(e.info.Object(callee))
	case *ast.While:
		cond, ok := ast.Unparen(stmt.Cond).(*ast.BooleanLit)
		return !ok || !cond.Value || e.broken[stmt]
	case *ast.Block:
		for _, inner := range stmt.Stmts {
			if !e.completes(inner) {
				return false
			}
		}
		return true
	}
	branches := branchesOf(stmt)
	for _, branch := range branches {
		if e.completes(branch) {
			return true
		}
	}
	return len(branches) == 0
}

// branchesOf gives the statements of which stmt runs one to its end, if it is
// that kind of statement. It names every kind, so that the analyses of flow, which
// all end here, cannot pass over a new one.
func branchesOf(stmt ast.Stmt) []ast.Stmt {
	var branches []ast.Stmt
	switch stmt := stmt.(type) {
	case *ast.If:
		if stmt.Else != nil {
			branches = append(branches, stmt.Then, stmt.Else)
		}
	case *ast.Case:
		for _, arm := range stmt.Arms {
			branches = append(branches, arm.Body)
		}
		if stmt.Otherwise != nil {
			branches = append(branches, stmt.Otherwise)
		}
	case *ast.Either:
		for _, branch := range stmt.Branches {
			branches = append(branches, branch)
		}
	case *ast.Try:
		branches = append(branches, stmt.Body)
		for _, handler := range stmt.Handlers {
			branches = append(branches, handler.Body)
		}
	case nil, *ast.Block, *ast.While, *ast.Repeat, *ast.For, *ast.ForIn, *ast.Every, *ast.Once,
		*ast.VarDecl, *ast.Assign, *ast.Modify, *ast.CallStmt, *ast.TableChange, *ast.BadStmt,
		*ast.Break, *ast.Continue, *ast.Return, *ast.Suspend, *ast.Fail, *ast.Stop:
	default:
		panic(unknownNode(stmt))
	}
	return branches
}
