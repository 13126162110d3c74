package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// This file warns of a jump that cuts code off: the statement after it, or all but the first
// turn of its loop. It needs no types, because a "return" that stands too early in a loop
// also draws the error that the function can end without a result.

// visitJumps is for after the layout has been read, which may be the cause.
func (l *layoutReader) visitJumps(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Block:
		l.afterJump(n)
	case *ast.While:
		l.singleTurn(n, n.Body)
	case *ast.For:
		l.singleTurn(n, n.Body, n.Var)
	case *ast.ForIn:
		l.singleTurn(n, n.Body, n.Target())
	case *ast.Rule:
		return n.Body != nil
	}
	return true
}

func (l *layoutReader) hasMisread(stmts []ast.Stmt) bool {
	return slices.ContainsFunc(stmts, func(s ast.Stmt) bool { return l.misread[s] })
}

func isJump(s ast.Stmt) bool { return is[*ast.Return](s) || is[*ast.Break](s) || is[*ast.Continue](s) }

func isContinue(n ast.Node) bool { return is[*ast.Continue](n) }

// afterJump lets a "fail" pass, with which generators end by custom.
func (l *layoutReader) afterJump(block *ast.Block) {
	i := slices.IndexFunc(block.Stmts, isJump)
	if i < 0 || i == len(block.Stmts)-1 || l.hasMisread(block.Stmts[:i]) {
		return
	}
	jump, next := block.Stmts[i], block.Stmts[i+1]
	if isEmpty(next) || is[*ast.Fail](next) || is[*ast.BadStmt](next) {
		return
	}
	d := l.warnf(diag.Unreachable, firstLine(next), "this never runs, because %s on %s has left by then", quote(jump), lineOf(jump, next))
	if is[*ast.Return](jump) && is[*ast.Return](next) {
		d.Notef(`a call returns once; to give several results, return a tuple, or give them one by one with "suspend"`)
	} else {
		d.Notef("move it before %s, or remove it", quote(jump))
	}
}

// singleTurn lets pass a loop that returns what it has taken, which is a way to get a first element.
func (l *layoutReader) singleTurn(loop, body ast.Stmt, variables ...ast.Node) {
	stmts := statementsOf(body)
	if len(stmts) == 0 || !alwaysReturns(body) || l.hasMisread(stmts) || holds(body, isContinue) {
		return
	}
	const message = "this returns in the first turn of the loop on %s, so the loop never repeats"
	switch last := stmts[len(stmts)-1].(type) {
	case *ast.If:
		l.warnf(diag.SingleTurn, firstLine(last), message, lineOf(loop, last)).
			Notef(`keep in the loop only the "return" that one turn is enough to decide, and put the other after the loop`)
	case *ast.Return:
		if len(stmts) > 1 && last.Value != nil && !sharesName(last.Value, append(variables, declaredBy(stmts)...)) {
			l.warnf(diag.SingleTurn, last, message, lineOf(loop, last)).
				Notef(`move %s to after the "end" of the loop`, quote(last))
		}
	}
}

// statementsOf gives those of a block that are not empty, or else s itself.
func statementsOf(s ast.Stmt) []ast.Stmt {
	if block, ok := s.(*ast.Block); ok {
		return slices.DeleteFunc(slices.Clone(block.Stmts), isEmpty)
	}
	return []ast.Stmt{s}
}

// alwaysReturns reports whether each way through s ends in "return".
func alwaysReturns(s ast.Stmt) bool {
	switch s := s.(type) {
	case *ast.Block:
		stmts := statementsOf(s)
		return len(stmts) > 0 && alwaysReturns(stmts[len(stmts)-1])
	case *ast.If:
		return alwaysReturns(s.Then) && alwaysReturns(s.Else)
	}
	return is[*ast.Return](s)
}

func declaredBy(stmts []ast.Stmt) (names []ast.Node) {
	for _, s := range stmts {
		if decl, ok := s.(*ast.VarDecl); ok {
			for _, name := range decl.Names {
				names = append(names, name)
			}
		}
	}
	return names
}

// sharesName reports whether e has a name that is spelt like one in the others.
func sharesName(e ast.Expr, others []ast.Node) bool {
	return holds(e, func(n ast.Node) bool {
		isAlike := func(m ast.Node) bool { return is[*ast.Name](m) && written(m) == written(n) }
		return slices.ContainsFunc(others, func(other ast.Node) bool { return holds(other, isAlike) })
	})
}
