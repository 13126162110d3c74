package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// An Input is what is typed or pasted at one prompt of the REPL.
type Input struct {
	ast.Span
	Items []Item
}

// An Item is one part of an Input. Exactly one of its fields is set.
type Item struct {
	Imports []*ast.Import
	Decl    ast.Decl // a "var" is always a declaration here
	Stmt    ast.Stmt // the main block of a pasted program is one
	Expr    ast.Expr // also a bare name or call, which may turn out to be a statement
	Query   ast.Expr // the goal after "?-"
}

// ParseInput parses an input of the REPL. The heading of a pasted program or
// module and its exports are read and left out. The input is never nil.
//
// If incomplete is true, more lines could complete the input, and the errors
// are those to show if none come.
func ParseInput(src *ast.Source) (input *Input, diags diag.List, incomplete bool) {
	input, p := run(src, "input", (*parser).input)
	if input == nil {
		input = &Input{Span: ast.Span{Source: src}}
	}
	return input, p.diags, len(p.diags) > 0 && p.curable
}

func (p *parser) input() *Input {
	input := &Input{Span: ast.Span{Source: p.src, End: len(p.src.Text)}}
	p.mixesCode = true
	last := len(p.tokens) - 2
	p.pasted = last > 0 && is(&p.tokens[last-1], "end") && is(&p.tokens[last], ".")
	if p.atWord("program", "module") && !is(p.ahead(2), "=>") {
		p.title()
	}
	for p.skipSemicolons(); !p.peek().EOF(); p.skipSemicolons() {
		switch {
		case p.atWord("import", "accumulate"):
			input.Items = append(input.Items, Item{Imports: p.imports()})
		case p.atWord("export"):
			p.exports()
		case p.atDeclaration():
			for _, decl := range p.declaration() {
				input.Items = append(input.Items, Item{Decl: decl})
			}
		default:
			input.Items = append(input.Items, p.codeItem())
		}
	}
	return input
}

// atPrompt reports whether the parser is at the top level of an Input.
func (p *parser) atPrompt() bool { return p.mixesCode && p.depth == 0 }

// codeItem reads a statement, an expression or a query, and what ends it.
func (p *parser) codeItem() (item Item) {
	start := p.index()
	switch {
	case p.accept("?-"):
		item.Query = p.goal()
	case p.keywordStatement() != nil:
		item.Stmt = p.statement()
	case p.at("end", "else"):
		p.fail(diag.Errorf(diag.UnexpectedToken, p.here(), "this %q continues nothing that is open", p.peek().Value))
	default:
		item = p.exprOrStatement()
	}
	if !p.accept(";", ".") && !p.peek().EOF() && !p.startsLine() {
		p.missingSemicolon("this")
	}
	if p.lost {
		p.resume(func() bool { return p.index() > start && p.accept(";") })
	}
	return item
}

func (p *parser) exprOrStatement() Item {
	x := p.goal()
	switch x.(type) {
	case *ast.BlockGoal, *ast.FailGoal:
	default:
		if !p.at(":=") && !p.atModify() {
			return Item{Expr: x}
		}
	}
	return Item{Stmt: p.simpleStatement(x, p.goal)}
}

// nodes gives the roots of the syntax trees that the input holds.
func (in *Input) nodes() (nodes []ast.Node) {
	for _, item := range in.Items {
		for _, node := range []ast.Node{item.Decl, item.Stmt, item.Expr, item.Query} {
			if node != nil {
				nodes = append(nodes, node)
			}
		}
	}
	return nodes
}
