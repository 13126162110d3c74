package parser

import (
	"cmp"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// statements reads a list of statements, up to the token that closes it.
func (p *parser) statements() *ast.Block {
	first := p.peek()
	block := &ast.Block{}
	errors := len(p.diags) // before the last statement that did not follow an "else"
	for p.skipSemicolons(); !p.atCloser(); p.skipSemicolons() {
		if p.skipStrayWord(len(p.diags) > errors) {
			continue
		}
		if !is(p.previous(), "else") {
			errors = len(p.diags)
		}
		start := p.index()
		block.Stmts = append(block.Stmts, p.statement())
		p.endStatement(start)
	}
	block.Span = p.since(first)
	return block
}

func (p *parser) skipSemicolons() {
	for p.accept(";") {
	}
}

// endStatement checks what follows a statement of a list.
func (p *parser) endStatement(start int) {
	switch {
	case p.atBarePoint() && !p.ahead(1).EOF():
		p.fail(p.barePoint())
	case p.at(";", "else") || p.atCloser() || p.atForeignHandler():
		return
	case p.index() == start+1 && !p.startsLine() && p.atForeignDeclaration():
		p.fail(diag.Errorf(diag.ForeignSyntax, p.span(p.previous()), `a declaration starts with "var", not with %q`, p.previous().Value).
			Notef("write: var %s := ...; it takes its type from that value", p.peek().Value))
	case p.index() == start+1 && !p.startsLine() && p.atLiteral():
		note := cmp.Or(insteadOfWord(p.previous().Value), "the arguments of a call go in parentheses")
		p.fail(p.expectation(diag.UnexpectedToken, `";" or "(" after `+p.describe(p.previous())).Notef("%s", note))
	default:
		p.missingSemicolon("this statement")
	}
	if p.lost {
		p.next()
		p.skipStatement(&token{})
	}
	if p.index() == start {
		p.next()
	}
}

func (p *parser) atLiteral() bool {
	kind := p.peek().Type
	return kind == lexer.String || kind == lexer.Integer || kind == lexer.Real || p.atFormattedString()
}

// atCloser reports whether the next token ends a list of statements, rightly
// or because the list was never closed.
func (p *parser) atCloser() bool {
	switch p.peek().Value {
	case "", "end":
		return true
	case "until":
		return p.inside("repeat")
	case "orelse":
		return p.inside("either")
	case "otherwise":
		return p.inside("case")
	case "else":
		return p.elseClosesBlock()
	case "on":
		return p.atHandler()
	case ".":
		return p.ahead(1).EOF() && is(p.previous(), "end")
	}
	return p.atDeclarationOnly() && !p.atLocalDeclaration()
}

// elseClosesBlock reports whether the "else" ahead lines up with the "if" of a
// "then begin" that is still open.
func (p *parser) elseClosesBlock() bool {
	if len(p.open) == 0 || !p.startsLine() {
		return false
	}
	opener := p.open[len(p.open)-1]
	return is(opener, "begin") && is(p.before(opener), "then") && len(p.indentation(p.peek())) <= len(p.indentation(opener))
}

// atLocalDeclaration reports whether a declaration stands inside a block by
// intent, as its indentation shows, and not because an "end" is missing.
func (p *parser) atLocalDeclaration() bool {
	if len(p.open) == 0 {
		return false
	}
	return !p.startsLine() || len(p.indentation(p.peek())) > len(p.indentation(p.open[len(p.open)-1]))
}

// skipStrayWord reports and skips something that has no place in a list of
// statements, but leaves no doubt about how to go on. The "if" of an "else" may
// have been lost in a faulty statement just before it.
func (p *parser) skipStrayWord(afterFault bool) bool {
	switch t := p.peek(); {
	case is(t, "else"):
		if !afterFault {
			p.report(diag.Errorf(diag.ElseWithoutIf, p.here(), `this "else" has no "if"`).
				Notef(`"then" governs one statement; put several between "begin" and "end"`))
		}
		p.next()
	case p.atDeclarationOnly():
		p.report(diag.Errorf(diag.MisplacedDeclaration, p.here(), "this declaration cannot stand among statements").
			Notef(`move it above the "begin" of the routine or program`))
		nested(p, p.declaration)
	case p.atForeignHandler():
		p.report(diag.Errorf(diag.MalformedTry, p.here(), `"try" has no %q part`, t.Value).Notef("a handler is written: on e : Error do ..."))
		p.next()
	default:
		return false
	}
	return true
}

func (p *parser) atForeignHandler() bool {
	return p.atWord("except", "catch", "finally") && !is(p.ahead(1), "on") && p.inside("try")
}
