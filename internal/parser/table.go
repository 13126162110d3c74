package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

type (
	tableSyntax struct {
		Stored        bool           `parser:"@'stored'?"`
		Name          token          `parser:"'table' @Name"`
		Columns       []columnSyntax `parser:"'(' ((?! ')') @@ ((',' | ';') @@)*)? ')'"`
		ForeignName   *token         `parser:"('name' @String)?"`
		ForeignSchema *token         `parser:"('in' @String)?"`
	}
	// A columnSyntax is a paramSyntax that may have any name.
	columnSyntax struct {
		Tokens  []token
		Passing string     `parser:"((?! ('var' | 'byName') (':' | ',')) @('var' | 'byName'))?"`
		Word    columnWord `parser:"@@"`
		Type    ast.Type   `parser:"(':' @@)?"`
	}
)

func (tableSyntax) subject() string { return "this table" }

func (p *parser) table() ast.Decl {
	defer p.endHeading(p.index(), "this table")
	first := p.peek()
	s, ok := parse[tableSyntax](p)
	if !ok {
		return nil
	}
	var columns paramsSyntax
	for _, c := range s.Columns {
		columns.Items = append(columns.Items, paramSyntax{Tokens: c.Tokens, Passing: c.Passing, Word: c.Word, Type: c.Type})
	}
	return &ast.TableDecl{
		Span: p.since(first), Doc: p.docAbove(first), Name: p.name(&s.Name), Columns: p.paramGroups(&columns, "column"), Stored: s.Stored,
		ForeignName: p.stringLit(s.ForeignName), ForeignSchema: p.stringLit(s.ForeignSchema),
	}
}

// columnWord reads the name of a column in a heading, in the guise of a type.
func (p *parser) columnWord() columnWord {
	if t := p.peek(); t.Type != lexer.String && !(isWord(t) && is(p.ahead(1), ":", ",")) {
		return p.typ()
	}
	name := p.columnName()
	return &ast.NamedType{Span: name.Span, Name: name}
}

// columnName reads a string or any word as a name.
func (p *parser) columnName() *ast.Name {
	t := p.next()
	if t.Type == lexer.String {
		lit := p.stringLit(t)
		return &ast.Name{Span: lit.Span, Text: lit.Value}
	}
	delete(p.respelt, t.Pos.Offset) // no word is misused here
	return p.name(t)
}

// atReservedColumn reports whether the argument ahead names its column by a word
// that could not be read as an expression. "true:6" may be a value with a width.
func (p *parser) atReservedColumn() bool {
	switch {
	case p.peek().Type != lexer.Keyword && !p.respelt[p.peek().Pos.Offset], !is(p.ahead(1), ":"), p.at("true", "false", "nil"):
		return false
	case p.at("function"): // which may start a routine without parameters
		return is(p.ahead(p.outsideBrackets(0, ",", ")", ";", "begin", "var")), ",", ")")
	}
	return true
}

// outsideBrackets tells how far ahead the first of some tokens is, or else the end of
// the input. It starts some way ahead, and passes over brackets that open on the way.
func (p *parser) outsideBrackets(start int, values ...string) int {
	for i, depth := start, 0; ; i++ {
		switch t := p.ahead(i); {
		case t.EOF(), depth == 0 && is(t, values...):
			return i
		case is(t, "(", "["):
			depth++
		case is(t, ")", "]"):
			depth--
		}
	}
}

func (p *parser) tableChange() ast.Stmt {
	word := p.next()
	row, isCall := p.operand().(*ast.Call)
	if !isCall {
		p.fail(p.expectation(diag.UnexpectedToken, `"(" after the name of the table`).Notef("a row is written as in: %s parent('ann', 'bob')", word.Value))
		return nil
	}
	change := &ast.TableChange{Kind: ast.ChangeKind(word.Value), Row: row}
	if change.Kind == ast.Update {
		change.To = &ast.NewValues{Args: p.newValues()}
	}
	change.Span = p.since(word)
	return change
}

// newValues reads what follows the row of an update.
func (p *parser) newValues() []ast.Expr {
	var wanted string
	switch {
	case !p.accept("to"):
		wanted = `"to" and the new values`
	case !p.at("("):
		wanted = `"(" after "to"`
	case is(p.ahead(1), ")"):
		p.next()
		wanted = "a column and its new value"
	default:
		return p.bracketed(")", p.argument)
	}
	p.fail(p.expectation(diag.UnexpectedToken, wanted).Notef("an update is written as in: update account(name: 'ann') to (balance: 0)"))
	return nil
}

// atUpdate reports whether an update lies ahead. The word may also be a program's own
// name, and a few names can follow that: "on", "after", and at a prompt the next line.
func (p *parser) atUpdate() bool {
	if !p.atWord("update") {
		return false
	}
	next := p.ahead(1)
	if !is(next, "on", "after") && !(p.mixesCode && next.Pos.Line > p.peek().Pos.Line) {
		return true
	}
	i := 2
	for p.ahead(i).Type == lexer.Selector {
		i += 2
	}
	return is(p.ahead(i), "(") && is(p.ahead(p.outsideBrackets(i+1, ")")+1), "to")
}
