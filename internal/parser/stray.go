package parser

import (
	"slices"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// stray reports a token that starts no declaration, and skips to one that does.
// Declarations are expected to start no further right than column.
func (p *parser) stray(wanted string, column int) {
	if p.repairDeclarationWord() {
		return
	}
	isHeading := p.lineLooksLikeHeading()
	d := p.extraEnd()
	switch {
	case d != nil:
	case p.at("end"):
		d = diag.Errorf(diag.UnopenedBlock, p.here(), `this "end" has no "begin"`)
	default:
		d = diag.Errorf(diag.UnexpectedToken, p.here(), "expected %s, but found %s", wanted, p.describe(p.peek()))
		p.adviseOnStray(d, isHeading)
	}
	p.earlyEnd = nil
	p.fail(d)
	p.skipStray(column)
	if isHeading {
		p.skipBody()
	}
}

// repairDeclarationWord looks twice at a name that does not start a statement
// or an item of a section either.
func (p *parser) repairDeclarationWord() bool {
	return !is(p.ahead(1), "(", ":=", ";", ":", ",", "=", "[", ".") &&
		p.repairMisspelt("begin", "function", "procedure", "relation", "class", "const", "type", "var")
}

// lineLooksLikeHeading reports whether the line ahead, which has no keyword to
// say so, seems to start a routine: it has typed parameters or a result type.
func (p *parser) lineLooksLikeHeading() bool {
	first := p.peek()
	if first.Type != lexer.Name || !is(p.ahead(1), "(") && !is(p.ahead(2), "(") {
		return false
	}
	for n := 2; p.ahead(n).Pos.Line == first.Pos.Line && !is(p.ahead(n), "", ";"); n++ {
		if is(p.ahead(n), ":") && p.ahead(n+1).Type != lexer.Integer {
			return true
		}
	}
	return false
}

// skipBody skips the body of a routine of unknown kind. Its errors are dropped,
// as it may hold rules and not statements.
func (p *parser) skipBody() {
	earlier := slices.Clone(p.diags)
	for p.at("var") {
		p.section()
	}
	if p.at("begin") {
		p.statement()
		p.accept(";")
	}
	if !p.gaveUp {
		p.diags = earlier
	}
}

func (p *parser) adviseOnStray(d *diag.Diagnostic, isHeading bool) {
	switch {
	case p.at("uses", "use", "include", "using", "from"):
		d.Notef("a module is brought in as in: import lists;")
	case p.atWord("constructor"):
		d.Notef("a class needs no constructor: calling it, as in Point(1, 2), fills its fields in order")
	case p.atWord("private", "public", "protected"):
		d.Notef(`leave this word out; the fields of a class follow "var", and only a module can hide them`)
	case p.ahead(1).Type == lexer.Name && is(p.ahead(2), "=", ":=", ";", ",") && insteadOfWord(p.peek().Value) != "":
		d.Notef("%s", insteadOfWord(p.peek().Value))
	case isHeading, p.atWord("def", "func", "fun", "fn", "void", "sub"), p.atWord("int") && is(p.ahead(2), "("):
		d.Notef(`a routine is declared with "function", "procedure" or "relation"`)
	case p.atWord("program", "module"):
		d.Notef("the heading must be the first thing in the file")
	case p.atWord("import", "export", "accumulate"):
		d.Notef("%q belongs at the top level of a file", p.peek().Value)
	case p.at("?-"):
		d.Notef(`a query is for the REPL; in a program, write "every ... do ..." between "begin" and "end"`)
	case p.lineLooksLikeRule():
		d.Notef(`facts and rules go between the "begin" and "end" of a relation`)
	case is(p.ahead(1), ":", ","):
		d.Notef(`a list of variables starts with "var"`)
	case p.keywordStatement() != nil || is(p.ahead(1), "(", ":="):
		d.Notef(`statements go between "begin" and "end"`)
	}
}

func (p *parser) lineLooksLikeRule() bool {
	for n := 1; p.ahead(n).Pos.Line == p.peek().Pos.Line && !is(p.ahead(n), "", ";"); n++ {
		if is(p.ahead(n), ":-", "-->") || is(p.ahead(n), ".") && is(p.ahead(n-1), ")") && p.ahead(n+1).Pos.Line > p.peek().Pos.Line {
			return true
		}
	}
	return false
}
