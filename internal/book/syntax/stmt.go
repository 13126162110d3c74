package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/diag"
)

func (p *parser) block() *Block {
	start := p.token
	p.expect("begin")
	b := &Block{}
	for !p.accept("end") {
		if p.token.kind == endOfFile {
			p.fail(diag.Errorf(diag.UnclosedBlock, start, `this "begin" has no "end"`))
		}
		p.terminated(func() {
			if p.is("else") {
				p.fail(diag.Errorf(diag.ElseWithoutIf, p.token, `this "else" has no "if"`).Notef(`a ";" before "else" ends the if statement`))
			}
			b.Stmts = append(b.Stmts, p.statement())
		})
	}
	b.Span = p.since(start)
	return b
}

func (p *parser) statement() Stmt {
	defer p.restoreNesting(p.nesting)
	p.deeper()
	start := p.token
	switch {
	case p.is(";", "else"):
		return &Block{Span: p.gap()}
	case p.is("begin"):
		return p.block()
	case p.is("var", "const", "type", "class", "include"), p.is("function") && p.nameFollows():
		defer func() { p.abandoned = true }() // no block below would be read as it was meant
		p.fail(diag.Errorf(diag.MisplacedDeclaration, p.token, `a declaration must come before "begin"`).Notef(`or is an "end" missing above?`))
	case p.accept("return"):
		if p.is(";", "else", "end") {
			return &Return{Span: start.Span}
		}
		value := p.expr()
		return &Return{p.since(start), value}
	case p.accept("if"):
		s := &If{Span: start.Span, Cond: p.expr(), Then: p.after("then"), Else: &Block{}}
		if p.is("else") {
			s.Else = p.after("else")
		}
		return s
	case p.accept("while"):
		return &While{start.Span, p.expr(), p.after("do")}
	case p.accept("for"):
		return p.forStatement(start)
	}
	return p.simpleStatement()
}

func (p *parser) nameFollows() bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(p.text[p.offset:]))
	return isLetter(first)
}

// after reads a keyword and the statement that follows it.
func (p *parser) after(keyword string) Stmt {
	p.expect(keyword)
	return p.statement()
}

func (p *parser) forStatement(start token) Stmt {
	first := p.expr()
	if p.accept(":=") {
		from := p.expr()
		p.expect("to")
		return &Count{start.Span, first, from, p.expr(), p.after("do")}
	}
	s := &Search{Span: start.Span, Relation: first}
	if p.accept("to") {
		s.Stop = p.expr()
	}
	s.Body = p.after("do")
	return s
}

func (p *parser) simpleStatement() Stmt {
	x := p.expr()
	if p.accept(":=") {
		value := p.expr()
		return &Assign{p.since(x), x, value}
	}
	d := diag.Errorf(diag.NotAStatement, x, "%s is not a statement", diag.Quote(x.Extent()))
	switch x := x.(type) {
	case *Call, *CFunction:
		return x
	case *Name, *Select:
		d.Notef("a call needs parentheses, even with no arguments")
	case *Bind:
		d.Notef(`"<-" makes a relation, for if, while, for or return; to assign, write ":="`)
	case *Operation:
		if x.Symbol == "=" {
			d.Notef(`to assign, write ":="`)
		}
	}
	p.fail(d)
	return nil
}
