package book

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/object"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

// A checker checks and translates one program.
type checker struct {
	world object.World
	prelude
	includes
	landmarks *trace.Landmarks // nil unless the program is to be traced
	noted     *survey          // nil unless it is checked for an editor

	scope   *scope
	routine *routine // whose body is being built

	routines  []*routine // by the ID of their code
	functions []string   // their names, for those that the program declares
	families  map[object.Shape]*ir.Family
	uses      map[*ir.Var]use

	diagnostics diag.List
}

func newChecker(include Includer, tracer *trace.Tracer) *checker {
	c := &checker{includes: includes{find: include}, families: map[object.Shape]*ir.Family{}, uses: map[*ir.Var]use{}}
	if tracer != nil {
		tracer.Narrate(value.Printer{SinglePrecision: true})
		c.landmarks = tracer.Landmarks()
	}
	return c
}

func (c *checker) program(source *ast.Source, body syntax.Body) *routine {
	c.declarePrelude()
	main := c.newRoutine("", body.Block.Span, &signature{})
	c.scope, c.routine, c.including = newScope(c.scope), main, []*ast.Source{source}
	c.body(body)
	return main
}

func (c *checker) errorf(code diag.Code, at ast.Node, format string, args ...any) *diag.Diagnostic {
	return c.report(diag.Errorf(code, at, format, args...))
}

// report keeps quiet after a failed include, because most errors would then be
// about what that file declares.
func (c *checker) report(d *diag.Diagnostic) *diag.Diagnostic {
	const most = 200
	isRepeat := func(other *diag.Diagnostic) bool { return other.Span == d.Span && other.Code == d.Code }
	isFull := len(c.diagnostics) >= most && (d.Severity == diag.Warning || c.diagnostics.HasErrors())
	if !c.includeFailed && !isFull && !slices.ContainsFunc(c.diagnostics, isRepeat) {
		c.diagnostics = append(c.diagnostics, d)
	}
	return d
}

// unknownNode is the panic of a switch that a new kind of node has not been added to.
func unknownNode(n ast.Node) string { return fmt.Sprintf("book: unexpected node %T", n) }

func quote(n ast.Node) string { return diag.Quote(n.Extent()) }
