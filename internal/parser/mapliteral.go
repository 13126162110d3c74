package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

const everyKey = "every key of a map has a value, as in ['a': 1, 'b': 2]"

// acceptColon takes a ":" before an expression. The lexer has joined it to a
// minus sign that touches it, as in ['a':-1], so that is parted again.
func (p *parser) acceptColon() bool {
	t := p.peek()
	if t.Value != ":-" {
		return p.accept(":")
	}
	t.Value = "-"
	t.Pos.Offset++
	t.Pos.Column++
	return true
}

// mapLiteral reads the rest of "[k: v, ...]" or "[k: v where G]", after the first ":".
func (p *parser) mapLiteral(opener *token, key ast.Expr) ast.Expr {
	entries := []*ast.Entry{p.entry(key)}
	if p.accept("where") {
		goal := p.goal()
		p.closeBracket(opener, "]", "")
		return &ast.Where{Span: p.since(opener), Elem: entries[0], Goal: goal}
	}
	for p.accept(",") {
		key := p.expr()
		if !p.acceptColon() {
			p.fail(p.expectation(diag.UnexpectedToken, `":" and a value after this key`).Notef(everyKey))
		}
		entries = append(entries, p.entry(key))
	}
	if p.at("where") {
		p.fail(diag.Errorf(diag.UnexpectedToken, p.here(), `only one key and its value may stand before "where"`))
	}
	p.closeBracket(opener, "]", `"," or `)
	return &ast.MapLit{Span: p.since(opener), Entries: entries}
}

func (p *parser) entry(key ast.Expr) *ast.Entry {
	value := p.expr()
	return &ast.Entry{Span: key.Extent().Through(value.Extent()), Key: key, Value: value}
}
