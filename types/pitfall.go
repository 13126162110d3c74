package types

import (
	"path/filepath"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/released"
)

// warnOfBraces warns of an empty statement in whose place stands a comment that
// looks like a block of C.
func (c *checker) warnOfBraces(stmt ast.Stmt) {
	empty, ok := stmt.(*ast.Block)
	if !ok || empty.Source == nil || empty.Start != empty.End {
		return
	}
	text := empty.Source.Text
	rest := strings.TrimLeft(text[empty.End:], " \t\n")
	if !strings.HasPrefix(rest, "{") {
		return
	}
	comment, _, _ := strings.Cut(rest[1:], "}")
	comment = strings.TrimSpace(comment)
	if strings.Contains(comment, ":=") || strings.HasSuffix(comment, ";") || strings.HasSuffix(comment, ")") {
		start := len(text) - len(rest)
		c.warnf(diag.CodeInComment, ast.Span{Source: empty.Source, Start: start, End: start + 1}, "braces hold a comment, so nothing is done here").
			Notef(`a block is written between "begin" and "end"`)
	}
}

// warnOfRelays warns of each "suspend g()" in stmt that passes on only the first
// result of a generator before going on. The generator's choice point is still
// there, so a later failure comes back and runs what follows again. That does
// no harm if all that follows is "fail", which thenFails says of stmt.
func (c *checker) warnOfRelays(stmt ast.Stmt, thenFails bool) {
	switch s := stmt.(type) {
	case *ast.Suspend:
		if call := c.generatorCall(s.Value); call != nil && !thenFails {
			c.warnf(diag.GeneratorStatement, s, "%s is a generator, so what follows this statement can run again for each of its results", quote(call.Callee)).
				Notef("to pass on all its results and then go on, write: every suspend %s", abridged(call))
		}
	case *ast.Block:
		for i, inner := range s.Stmts {
			nextFails := thenFails
			if i+1 < len(s.Stmts) {
				_, nextFails = s.Stmts[i+1].(*ast.Fail)
			}
			c.warnOfRelays(inner, nextFails)
		}
	case *ast.If:
		c.warnOfRelays(s.Then, thenFails)
		c.warnOfRelays(s.Else, thenFails)
	case *ast.While:
		c.warnOfRelays(s.Body, false)
	case *ast.Repeat:
		c.warnOfRelays(s.Body, false)
	case *ast.For:
		c.warnOfRelays(s.Body, false)
	case *ast.ForIn:
		c.warnOfRelays(s.Body, false)
	default:
		for _, branch := range branchesOf(stmt) {
			c.warnOfRelays(branch, thenFails)
		}
	}
}

// isGenerator reports whether callee names a routine that itself says "suspend".
func (c *checker) isGenerator(callee ast.Expr) bool {
	r, ok := c.info.Object(callee).(*Routine)
	return ok && r.Decl.Body != nil && r.suspends.ask(func() bool {
		found := false
		ast.Inspect(r.Decl.Body, func(node ast.Node) bool {
			_, suspends := node.(*ast.Suspend)
			_, isOther := node.(*ast.RoutineLit)
			found = found || suspends
			return !found && !isOther
		})
		return found
	})
}

// warnOfNegativeWidth warns of "x:-10", which in C would pad on the right.
func (c *checker) warnOfNegativeWidth(width ast.Expr) {
	if e, ok := ast.Unparen(width).(*ast.Unary); ok && e.Op != ast.Not && strings.HasPrefix(e.Snippet(), "-") && literalType(e.X) == Integer {
		c.warnf(diag.NegativeWidth, width, "a negative width adds no spaces").
			Notef(`padRight(text, %s) puts spaces after a text; it comes with "import strings;"`, e.X.Extent().Snippet())
	}
}

// noteListArgument remembers an argument of a routine of the module lists, so
// that a mismatch can name the routine that would suit it.
func (c *checker) noteListArgument(callee Object, arg ast.Expr) {
	r, ok := callee.(*Routine)
	if !ok || !isFromLists(r) {
		return
	}
	c.forLists[arg] = r.Name
	switch list := ast.Unparen(arg).(type) {
	case *ast.ListLit:
		for _, elem := range list.Elems {
			c.forLists[elem] = r.Name
		}
	case *ast.Where:
		c.forLists[list.Elem] = r.Name
	}
}

// isFromLists reports whether object is a routine of the library's module lists.
func isFromLists(object Object) bool {
	r, ok := object.(*Routine)
	return ok && r.Span.Source != nil && r.Span.Source.Name == filepath.Join(released.LibraryFolder, "lists.leda")
}

// abridged gives a call as written, without its arguments if they are long.
func abridged(call *ast.Call) string {
	if quote(call) == "this" {
		return call.Callee.Extent().Snippet() + "(...)"
	}
	return call.Snippet()
}
