package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

type (
	importsSyntax struct {
		Word  string         `parser:"@('import' | 'accumulate')"`
		Items []importSyntax `parser:"@@ (',' @@)*"`
	}
	importSyntax struct {
		Tokens []token
		Module token        `parser:"@Name"`
		Alias  *token       `parser:"('as' @Name)?"`
		Picks  []pickSyntax `parser:"('(' @@ (',' @@)* ')')?"`
	}
	pickSyntax struct {
		Tokens []token
		Name   token  `parser:"@Name"`
		Alias  *token `parser:"('as' @Name)?"`
	}
	exportsSyntax struct {
		Items []exportSyntax `parser:"'export' @@ (',' @@)*"`
	}
	exportSyntax struct {
		Tokens []token
		Opaque bool  `parser:"((?= 'opaque' Name) @'opaque')?"`
		Name   token `parser:"@Name"`
	}
	titleSyntax struct {
		Name token `parser:"('program' | 'module') @Name"`
	}
)

func (importsSyntax) subject() string { return "this list of modules" }
func (exportsSyntax) subject() string { return "this list of exports" }
func (titleSyntax) subject() string   { return "this heading" }

func (p *parser) file() *ast.File {
	file := &ast.File{Span: ast.Span{Source: p.src, End: len(p.src.Text)}, Doc: docText(p.opening)}
	if p.at("program", "module") {
		file.IsModule = p.at("module")
		file.Name = p.title()
	}
	for !p.peek().EOF() {
		switch {
		case p.at("import", "accumulate"):
			file.Imports = append(file.Imports, p.imports()...)
		case p.at("export"):
			file.Exports = append(file.Exports, p.exports()...)
		case p.atDeclaration():
			file.Decls = append(file.Decls, p.declaration()...)
		case p.at("begin"):
			file.Main = p.mainBlock()
		default:
			p.stray(`a declaration or "begin"`, 1)
		}
	}
	return file
}

func (p *parser) title() *ast.Name {
	defer p.endHeading(p.index(), "the heading")
	s, ok := parse[titleSyntax](p)
	if !ok {
		return nil
	}
	if p.at("(") {
		p.fail(diag.Errorf(diag.ForeignSyntax, p.here(), "the heading of a program names no files").Notef("write: program %s;", s.Name.Value))
	}
	return p.name(&s.Name)
}

func (p *parser) imports() (imports []*ast.Import) {
	defer p.endHeading(p.index(), "this list of modules")
	s, ok := parse[importsSyntax](p)
	if !ok {
		return nil
	}
	for _, item := range s.Items {
		node := &ast.Import{Span: p.spanOf(item.Tokens), Module: p.name(&item.Module), Alias: p.name(item.Alias), Accumulate: s.Word == "accumulate"}
		for _, pick := range item.Picks {
			node.Picks = append(node.Picks, &ast.Pick{Span: p.spanOf(pick.Tokens), Name: p.name(&pick.Name), Alias: p.name(pick.Alias)})
		}
		imports = append(imports, node)
	}
	return imports
}

func (p *parser) exports() (exports []*ast.Export) {
	defer p.endHeading(p.index(), "this list of exports")
	s, ok := parse[exportsSyntax](p)
	if !ok {
		return nil
	}
	for _, item := range s.Items {
		exports = append(exports, &ast.Export{Span: p.spanOf(item.Tokens), Name: p.name(&item.Name), Opaque: item.Opaque})
	}
	return exports
}

func (p *parser) mainBlock() *ast.Block {
	errors := len(p.diags)
	block := p.block()
	last := p.previous()
	p.accept(".", ";")
	if p.peek().EOF() {
		return block
	}
	d := p.extraEnd()
	if d == nil {
		d = diag.Errorf(diag.TextAfterEnd, p.here(), "%s comes after the end of the program", p.describe(p.peek())).
			Notef("the main block ends on line %d, and nothing may follow it", last.Pos.Line)
	}
	if len(p.diags) == errors {
		p.reportNext(d)
	}
	p.lost, p.gaveUp = true, true
	return block
}
