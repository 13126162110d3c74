package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// These follow a tuple of names.
type (
	varTupleSyntax struct {
		Type  ast.Type `parser:"(':' @@)?"`
		Value goal     `parser:"':=' @@"`
	}
	forTupleSyntax struct {
		Collection ast.Expr `parser:"'in' @@"`
		Body       ast.Stmt `parser:"'do' @@"`
	}
)

func (varTupleSyntax) subject() string { return "this tuple of variables" }
func (forTupleSyntax) subject() string { return `this "for" loop` }

func (p *parser) varTuple(docHolder *token) *ast.VarDecl {
	first := p.peek()
	decl := &ast.VarDecl{Doc: p.docAbove(first, docHolder), Tuple: p.tupleOfNames()}
	s, ok := parse[varTupleSyntax](p)
	if !ok {
		return nil
	}
	ast.Inspect(decl.Tuple, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok && name.Text != "_" {
			decl.Names = append(decl.Names, name)
		}
		return true
	})
	decl.Span, decl.Type, decl.Value = p.since(first), s.Type, s.Value
	return decl
}

// atForTuple tells "for (a, b) in" from the headings of other languages, as "for (a in b)".
func (p *parser) atForTuple() bool {
	return is(p.ahead(1), "(") && is(p.ahead(p.outsideBrackets(2, ")", ";")+1), "in")
}

func (p *parser) forTuple() ast.Stmt {
	word := p.next()
	names := p.tupleOfNames()
	s, ok := parse[forTupleSyntax](p)
	if !ok {
		return nil
	}
	return &ast.ForIn{Span: p.since(word), Tuple: names, Collection: s.Collection, Body: s.Body}
}

// tupleOfNames reads "(a, b, ...)", whose parts are names or such tuples.
func (p *parser) tupleOfNames() ast.Expr {
	opener := p.next()
	parts := p.nameOrTuple()
	if p.at(")") {
		p.fail(diag.Errorf(diag.UnexpectedToken, parts, "a tuple has two or more parts").Notef("one name needs no parentheses"))
	}
	for p.at(",") {
		comma := p.next()
		parts = p.binary(parts, comma, p.nameOrTuple())
	}
	p.closeBracket(opener, ")", `"," or `)
	return &ast.Paren{Span: p.since(opener), X: parts}
}

func (p *parser) nameOrTuple() ast.Expr {
	switch t := p.peek(); {
	case t.Type == lexer.Name, p.misused[t.Value]:
		return p.name(p.next())
	case is(t, "("):
		return nested(p, p.tupleOfNames)
	}
	p.fail(p.expectation(diag.UnexpectedToken, `a name, "_" or "("`).Notef(`"case" and "is" take any pattern`))
	return &ast.BadExpr{Span: p.here()}
}
