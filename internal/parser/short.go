package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// atShortFunction reports whether "x ->", "(a, b) ->" or "() ->" comes next.
func (p *parser) atShortFunction() bool {
	if !p.at("(") {
		return p.peek().Type == lexer.Name && is(p.ahead(1), "->")
	}
	n := 1
	for p.ahead(n).Type == lexer.Name && is(p.ahead(n+1), ",") && p.ahead(n+2).Type == lexer.Name {
		n += 2
	}
	if p.ahead(n).Type == lexer.Name {
		n++
	}
	return is(p.ahead(n), ")") && is(p.ahead(n+1), "->")
}

// shortFunction reads "x -> e" as a function that returns e, and has no types.
func (p *parser) shortFunction() ast.Expr {
	first := p.peek()
	routine := &ast.RoutineDecl{Kind: ast.Function, Short: true}
	for !p.accept("->") && !p.lost {
		if t := p.next(); t.Type == lexer.Name {
			name := p.name(t)
			routine.Params = append(routine.Params, &ast.ParamGroup{Span: name.Span, Names: []*ast.Name{name}})
		}
	}
	routine.Heading = p.since(first)
	result := p.expr()
	if p.at(":=") || p.atModify() {
		p.fail(p.assignmentInShortFunction(routine.Heading, result))
	}
	routine.Span = p.since(first)
	routine.Body = &ast.Block{Span: result.Extent(), Stmts: []ast.Stmt{&ast.Return{Span: result.Extent(), Value: result}}}
	return &ast.RoutineLit{Span: routine.Span, Routine: routine}
}

func (p *parser) assignmentInShortFunction(heading ast.Span, target ast.Expr) *diag.Diagnostic {
	d := diag.Errorf(diag.UnexpectedToken, p.here(), `an expression or a call must follow "->", but this is an assignment`)
	if _, isName := target.(*ast.Name); isName && heading.End == target.Extent().Start {
		return d.Notef("a field is written with a point, as in p.x")
	}
	return d.Notef("write the routine in full, as in: procedure (x : integer) begin total += x end")
}

// checkForeignParameters fails where the "(" just taken starts a short function as other languages write it.
func (p *parser) checkForeignParameters() {
	switch {
	case p.at(")") && is(p.ahead(1), "=>"):
		p.fail(diag.Errorf(diag.ForeignOperator, p.span(p.ahead(1)), `a short function is written with "->", not "=>"`))
	case p.atTypedParameters():
		p.fail(diag.Errorf(diag.UnexpectedToken, p.here(), "the parameters of a short function take their types from the context, and cannot be given any").
			Notef("leave the types out, or write it in full, as in: function (x : integer) : integer begin return x + 1 end"))
	}
}

// atTypedParameters reports whether "x : T) ->" comes next.
func (p *parser) atTypedParameters() bool {
	n := 0
	for p.ahead(n).Type == lexer.Name && is(p.ahead(n+1), ",") {
		n += 2
	}
	return p.ahead(n).Type == lexer.Name && is(p.ahead(n+1), ":") && is(p.ahead(p.outsideBrackets(n, ")")+1), "->")
}
