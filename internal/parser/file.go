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
		p.fail(diag.Errorf(p.here(), "the heading of a program names no files").Notef("write: program %s;", s.Name.Value))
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
		d = diag.Errorf(p.here(), "%s comes after the end of the program", p.describe(p.peek())).
			Notef("the main block ends on line %d, and nothing may follow it", last.Pos.Line)
	}
	if len(p.diags) == errors {
		p.reportNext(d)
	}
	p.lost, p.gaveUp = true, true
	return block
}

// stray reports a token that starts no declaration, and skips to one that does.
// Declarations are expected to start no further right than column.
func (p *parser) stray(wanted string, column int) {
	if !is(p.ahead(1), "(", ":=", ";", ":", ",", "=", "[", ".") &&
		p.repairMisspelt("begin", "function", "procedure", "relation", "class", "const", "type", "var") {
		return
	}
	d := p.extraEnd()
	if d == nil {
		d = diag.Errorf(p.here(), "expected %s, but found %s", wanted, p.describe(p.peek()))
		p.adviseOnStray(d)
	}
	p.earlyEnd = nil
	p.fail(d)
	p.skipStray(column)
}

func (p *parser) adviseOnStray(d *diag.Diagnostic) {
	switch {
	case p.at("end"):
		d.Message = `this "end" has no "begin"`
	case p.at("uses", "use", "include"):
		d.Notef("a module is brought in as in: import lists;")
	case p.atWord("def", "func", "fun", "fn", "void", "sub"):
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
		if is(p.ahead(n), ":-") || is(p.ahead(n), ".") && is(p.ahead(n-1), ")") && p.ahead(n+1).Pos.Line > p.peek().Pos.Line {
			return true
		}
	}
	return false
}
