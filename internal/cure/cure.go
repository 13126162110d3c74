// Package cure adds to the error that has ended a run the notes that say what to change.
//
// The engine knows what went wrong, and where. It does not know that the variable was
// declared without a value, or that the goal which binds it comes too late. That is in the
// checked tree, so this package finds the place there, and looks around it. It runs only
// for an error that nothing has caught, and so costs a program nothing. It never changes
// the message, which a program can read.
//
// Beginners obey advice. So a note is given only where following it mends the program, and
// tests/cures.md tries that.
package cure

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// An adviser looks into one error.
type adviser struct {
	*eval.Error
	info *types.Info
	code []ast.Node
}

// Advise adds notes to an error, which has arisen in some checked code.
func Advise(failure *eval.Error, info *types.Info, code []ast.Node) {
	a := &adviser{failure, info, code}
	at := a.pathTo(failure.Diagnostic.Span)
	if len(failure.Cycle) > 0 {
		a.cycle()
		return
	}
	if len(at) == 0 || len(failure.Diagnostic.Notes) > 0 || failure.Deliberate {
		return
	}
	switch failure.Diagnostic.Code {
	case diag.UndefinedValue:
		if !a.slipInPuzzle(at) {
			a.undefined(at)
		}
	case diag.BadIndex:
		a.badIndex(at)
	case diag.Arithmetic:
		a.division(at)
	case diag.NoMatch:
		a.noMatch(at)
	case diag.NoChoicePoint:
		a.failure(at)
	case diag.DepthLimit, diag.TimeLimit, diag.StepLimit, diag.MemoryLimit, diag.ChoiceLimit:
		a.tooDeep(at)
		a.tooLong(at)
	}
}

func (a *adviser) notef(format string, args ...any) { a.Diagnostic.Notef(format, args...) }

// line words a place for a note.
func (a *adviser) line(n ast.Node) string {
	span := n.Extent()
	if span.Source == nil {
		return "an unknown line"
	}
	line, _ := span.Source.Position(span.Start)
	if span.Source != a.Diagnostic.Span.Source {
		return fmt.Sprintf("line %d of %s", line, span.Source.Name)
	}
	return fmt.Sprint("line ", line)
}

func quote(n ast.Node) string { return diag.Quote(n.Extent()) }

func text(n ast.Node) string { return diag.Abridged(n.Extent()) }

// A path is the nodes around a place, from the innermost out.
type path []ast.Node

// pathTo gives nothing for a place that is in no checked code, as those of the book's dialect are.
func (a *adviser) pathTo(span ast.Span) (p path) {
	i := slices.IndexFunc(a.code, func(root ast.Node) bool { return usage.IsInside(span, root) })
	if i < 0 {
		return nil
	}
	ast.Inspect(a.code[i], func(n ast.Node) bool {
		isAround := usage.IsInside(span, n)
		if isAround {
			p = append(p, n)
		}
		return isAround
	})
	slices.Reverse(p)
	return p
}

// parent gives the node around the innermost, passing over parentheses. It may be nil.
func (p path) parent() ast.Node {
	for _, n := range p[1:] {
		if _, isParen := n.(*ast.Paren); !isParen {
			return n
		}
	}
	return nil
}

// nearest gives the innermost node of a type in a path, or nil.
func nearest[N ast.Node](p path) (found N) {
	for _, n := range p {
		if found, ok := n.(N); ok {
			return found
		}
	}
	return found
}

// each lists the nodes of a type in some code.
func each[N ast.Node](code ...ast.Node) (found []N) {
	for _, root := range code {
		ast.Inspect(root, func(n ast.Node) bool {
			if match, ok := n.(N); ok {
				found = append(found, match)
			}
			return true
		})
	}
	return found
}

// variable gives the variable or field that e names, or nil.
func (a *adviser) variable(e ast.Expr) *types.Var {
	v, _ := a.info.Object(e).(*types.Var)
	return v
}

// callee gives the declared routine that e calls, with or without parentheses, or nil.
func (a *adviser) callee(e ast.Expr) *types.Routine {
	if call, ok := ast.Unparen(e).(*ast.Call); ok {
		e = call.Callee
	}
	r, _ := a.info.Object(e).(*types.Routine)
	return r
}

// callsBuiltin reports whether a node is a call of a predeclared routine.
func (a *adviser) callsBuiltin(n ast.Node, name string) bool {
	call, ok := n.(*ast.Call)
	if !ok {
		return false
	}
	builtin, ok := a.info.Object(call.Callee).(*types.Builtin)
	return ok && builtin.Name == name
}

// callsLibrary reports whether a node is a call of one of some routines of the standard library.
func (a *adviser) callsLibrary(n ast.Node, names ...string) bool {
	call, ok := n.(*ast.Call)
	if !ok {
		return false
	}
	r := a.callee(call)
	return r != nil && load.InLibrary(r.Span.Source) && slices.Contains(names, r.Name)
}

func (a *adviser) callsTable(e ast.Expr) bool {
	call, ok := ast.Unparen(e).(*ast.Call)
	return ok && is[*types.Table](a.info.Types[call.Callee])
}

// isQuery reports whether e calls a relation or a table.
func (a *adviser) isQuery(e ast.Expr) bool {
	r := a.callee(e)
	return r != nil && r.Decl.Kind == ast.Relation || a.callsTable(e)
}

func is[T types.Type](t types.Type) bool {
	_, ok := t.(T)
	return ok
}

// sameText reports whether two expressions are written alike.
func sameText(x, y ast.Node) bool { return x.Extent().Snippet() == y.Extent().Snippet() }
