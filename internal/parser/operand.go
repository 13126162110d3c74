package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// operand reads an expression that has no operator outside brackets.
func (p *parser) operand() ast.Expr {
	t := p.peek()
	switch {
	case p.atShortFunction():
		return nested(p, p.shortFunction)
	case t.Type == lexer.Name:
		return p.named()
	case t.Type == lexer.Integer || t.Type == lexer.Real:
		return p.number()
	case t.Type == lexer.String:
		return p.suffixes(p.stringLit(p.next()))
	case p.atFormattedString():
		return p.suffixes(nested(p, p.formattedString))
	case p.misused[t.Value]:
		return p.suffixes(p.name(p.next()))
	}
	switch t.Value {
	case "(":
		return p.suffixes(nested(p, p.parenthesised))
	case "[":
		return p.suffixes(nested(p, p.list))
	case "function", "procedure":
		return p.suffixes(nested(p, p.routineLit))
	case "if":
		return nested(p, p.conditional)
	case "once":
		return nested(p, p.onceGoal)
	case "true", "false":
		return &ast.BooleanLit{Span: p.span(p.next()), Value: t.Value == "true"}
	case "nil":
		return &ast.NilLit{Span: p.span(p.next())}
	case "fail":
		return &ast.FailGoal{Span: p.span(p.next())}
	case "begin":
		block := nested(p, p.block)
		return &ast.BlockGoal{Span: block.Span, Block: block}
	case "!":
		return p.cut()
	}
	return p.missingOperand()
}

// named reads an operand that starts with a name, or with a word like one.
func (p *parser) named() ast.Expr {
	first := p.next()
	if p.peek().Type == lexer.Name {
		switch {
		case first.Value == "inherited":
			name := p.name(p.next())
			return p.suffixes(&ast.Inherited{Span: p.since(first), Name: name})
		case first.Value == "module" && is(p.ahead(1), "=>", ")", ",", "and", ""):
			name := p.name(p.next())
			return &ast.AssumedModule{Span: p.since(first), Name: name}
		case first.Value == "fresh" && is(p.ahead(1), ":", "=>", ""):
			return p.fresh(first)
		}
	}
	return p.suffixes(p.name(first))
}

type freshSyntax struct {
	Name token    `parser:"@Name ':'"`
	Type ast.Type `parser:"@@"`
}

func (freshSyntax) subject() string { return `this "fresh" constant` }

func (p *parser) fresh(first *token) ast.Expr {
	s, ok := parse[freshSyntax](p)
	if !ok {
		return &ast.BadExpr{Span: p.since(first)}
	}
	return &ast.Fresh{Span: p.since(first), Name: p.name(&s.Name), Type: s.Type}
}

func (p *parser) cut() ast.Expr {
	mark := p.span(p.next())
	if t := p.peek(); t.Pos.Offset == mark.End && (t.Type == lexer.Name || is(t, "(")) && !is(t, "on", "after", "thenonce") {
		p.fail(diag.Errorf(diag.ForeignOperator, mark, `"!" is the cut, and does not negate`).Notef(`write "not" instead`).OfferInstead("not"))
	}
	return &ast.Cut{Span: mark}
}

func (p *parser) parenthesised() ast.Expr {
	opener := p.next()
	p.checkForeignParameters()
	x := p.goal()
	if neck := p.peek(); p.accept(":-", "-->") {
		body := p.goal()
		p.closeBracket(opener, ")", "")
		return &ast.AssumedRule{Span: p.since(opener), Head: x, Body: body, Grammar: p.grammarOf(x, neck, body)}
	}
	p.closeBracket(opener, ")", "")
	return &ast.Paren{Span: p.since(opener), X: x}
}

func (p *parser) list() ast.Expr {
	opener := p.next()
	if p.accept(":") {
		p.closeBracket(opener, "]", "")
		return &ast.MapLit{Span: p.since(opener)}
	}
	list := &ast.ListLit{}
	if !p.at("]") {
		list.Elems = p.separated(p.expr)
	}
	switch {
	case len(list.Elems) == 1 && p.acceptColon():
		return p.mapLiteral(opener, list.Elems[0])
	case len(list.Elems) == 1 && p.accept("where"):
		goal := p.goal()
		p.closeBracket(opener, "]", "")
		return &ast.Where{Span: p.since(opener), Elem: list.Elems[0], Goal: goal}
	case p.at("where"):
		p.fail(diag.Errorf(diag.UnexpectedToken, p.here(), `only one expression may stand before "where"`))
	case p.at(":"):
		p.fail(diag.Errorf(diag.UnexpectedToken, p.here(), `these brackets began as a list, so ":" cannot follow an element`).Notef(everyKey))
	case p.accept("|"):
		list.Tail = p.expr()
		p.closeBracket(opener, "]", "")
	default:
		p.closeBracket(opener, "]", `"," or `)
	}
	list.Span = p.since(opener)
	return list
}
