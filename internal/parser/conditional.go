package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

type conditionalSyntax struct {
	Cond goal `parser:"'if' @@"`
	Then goal `parser:"'then' @@"`
}

func (conditionalSyntax) subject() string { return "this conditional" }

// conditional reads "if ... then ... else ..." as an operand.
func (p *parser) conditional() ast.Expr {
	first := p.peek()
	s, ok := parse[conditionalSyntax](p)
	if ok && !p.accept("else") {
		p.missingElse(first)
	}
	if p.lost {
		return &ast.BadExpr{Span: p.since(first)}
	}
	otherwise := p.expr()
	return &ast.Conditional{Span: p.since(first), Cond: s.Cond, Then: s.Then, Else: otherwise}
}

func (p *parser) missingElse(first *token) {
	d := p.expectation(diag.UnexpectedToken, `"else" in this conditional`)
	assigns := p.at(":=") || p.atModify()
	switch {
	case p.at(";") && is(p.ahead(1), "else"):
		d.Notef(`only an "if" statement may have a ";" before its "else"`)
	case p.at("elif", "elsif", "elseif"):
		d.Notef(`write "else if"`)
	case assigns && p.inRule:
		p.noteStatementAsGoal(d)
	case assigns || p.startsLineAt(first) && is(p.before(first), "return", "suspend"):
		d.Notef(`the %q before this "if" takes it as a value, and not as a statement`, p.before(first).Value)
	case p.inRule:
		d.Notef(`to go on where the condition does not hold, write "else true"; to stop, write "else fail"`)
	default:
		d.Notef(`this "if" gives a value, so it needs one for when the condition does not hold`)
	}
	p.fail(d)
}

func (p *parser) startsLineAt(t *token) bool { return p.before(t).Pos.Line < t.Pos.Line }

// onceGoal reads "once G", which binds as "not" does.
func (p *parser) onceGoal() ast.Expr {
	word := p.next()
	goal := p.climb(notLevel)
	return &ast.OnceGoal{Span: p.since(word), Goal: goal}
}
