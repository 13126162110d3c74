package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

type (
	constSyntax struct {
		Name  token    `parser:"@Name"`
		Type  ast.Type `parser:"(':' @@)?"`
		Value goal     `parser:"('=' | ':=') @@"`
	}
	typeSyntax struct {
		Name       token             `parser:"@Name"`
		TypeParams []typeParamSyntax `parser:"('[' @@ (',' @@)* ']')?"`
		Type       ast.Type          `parser:"(':' | '=') @@"`
	}
	varSyntax struct {
		Names []token  `parser:"@(Name (',' Name)*)"`
		Type  ast.Type `parser:"(':' @@)?"`
		Value goal     `parser:"(':=' @@)?"`
	}
	classSyntax struct {
		Name       token             `parser:"'class' @Name"`
		TypeParams []typeParamSyntax `parser:"('[' @@ (',' @@)* ']')?"`
		Parent     ast.Type          `parser:"('of' @@)?"`
	}
)

func (constSyntax) subject() string { return "this constant" }
func (typeSyntax) subject() string  { return "this type declaration" }
func (varSyntax) subject() string   { return "this list of variables" }
func (classSyntax) subject() string { return "the heading of this class" }

func (p *parser) atDeclaration() bool {
	if p.atPrompt() {
		return p.at("var") || p.atDeclarationOnly()
	}
	return p.at("var", "function", "procedure") || p.atDeclarationOnly() ||
		p.at("ruleset", "table", "stored", "extend", "tabled", "recomputed", "open", "external") && p.ahead(1).EOF()
}

// atDeclarationOnly reports whether a declaration is ahead that could not be
// the start of a statement or a rule instead.
func (p *parser) atDeclarationOnly() bool {
	switch p.peek().Value {
	case "const", "type", "class", "relation":
		return !p.misused[p.peek().Value] || p.ahead(1).Type == lexer.Name
	case "function", "procedure", "ruleset", "table":
		return p.ahead(1).Type == lexer.Name && !(is(p.ahead(1), "on") && p.ahead(2).Type == lexer.Name)
	case "stored":
		return is(p.ahead(1), "table")
	case "extend", "tabled", "recomputed", "open", "external":
		return is(p.ahead(1), "relation", "function", "procedure", "tabled", "recomputed", "open", "external")
	}
	return false
}

// declaration reads a whole section, or one declaration of another kind.
func (p *parser) declaration() []ast.Decl {
	var decl ast.Decl
	switch p.peek().Value {
	case "const", "type", "var":
		return p.section()
	case "class":
		decl = p.class()
	case "stored", "table":
		decl = p.table()
	case "extend":
		decl = p.extend()
	default:
		decl = p.routine()
	}
	if decl == nil {
		return nil
	}
	return []ast.Decl{decl}
}

// endHeading takes the ";" after a heading or a declaration that began at token
// start, or skips what is left of it after an error.
func (p *parser) endHeading(start int, subject string) {
	if !p.accept(";") && !p.at("", "end") && !(p.atPrompt() && p.accept(".")) {
		p.missingSemicolon(subject)
	}
	if p.lost {
		p.skipHeading(start)
	}
}

func (p *parser) section() (decls []ast.Decl) {
	word := p.next()
	for docHolder := word; ; docHolder = p.peek() {
		start := p.index()
		if decl := p.sectionItem(word.Value, docHolder); decl != nil {
			decls = append(decls, decl)
		}
		p.endHeading(start, "this declaration")
		if !p.continuesSection(word) {
			return decls
		}
	}
}

func (p *parser) continuesSection(word *token) bool {
	if p.at("(") && word.Value == "var" {
		return !p.atPrompt() || is(p.ahead(p.outsideBrackets(1, ")")+1), ":=", ":") && (p.pasted || p.isIndentedUnder(word))
	}
	if p.peek().Type != lexer.Name || !is(p.ahead(1), ",", ":", "=", ":=", "[") {
		return false
	}
	if !p.atPrompt() || p.pasted || is(p.ahead(1), ",", ":") || word.Value != "var" && is(p.ahead(1), "=") {
		return true
	}
	// In the REPL, "var x := 1; x := 2" is a declaration and a statement.
	return p.isIndentedUnder(word)
}

func (p *parser) isIndentedUnder(word *token) bool {
	return p.startsLine() && p.peek().Pos.Column > word.Pos.Column
}

// sectionItem gives nil after an error. The item's comment stands above the
// item itself or above docHolder.
func (p *parser) sectionItem(section string, docHolder *token) ast.Decl {
	first := p.peek()
	doc := p.docAbove(first, docHolder)
	switch section {
	case "const":
		if s, ok := parse[constSyntax](p); ok {
			return &ast.ConstDecl{Span: p.since(first), Doc: doc, Name: p.name(&s.Name), Type: s.Type, Value: s.Value}
		}
	case "type":
		if s, ok := parse[typeSyntax](p); ok {
			return &ast.TypeDecl{Span: p.since(first), Doc: doc, Name: p.name(&s.Name), TypeParams: p.typeParams(s.TypeParams), Type: s.Type}
		}
	default:
		if decl := p.varDecl(docHolder); decl != nil {
			return decl
		}
	}
	return nil
}

func (p *parser) varDecl(docHolder *token) *ast.VarDecl {
	if p.at("(") {
		return p.varTuple(docHolder)
	}
	first := p.peek()
	s, ok := parse[varSyntax](p)
	switch {
	case !ok:
		return nil
	case s.Value == nil && p.at("="):
		p.fail(diag.Errorf(diag.MisspeltAssignment, p.here(), `a variable gets its first value with ":=", not "="`).OfferInstead(":="))
		return nil
	case s.Value == nil && s.Type == nil:
		p.expected(`":" and a type, or ":=" and a value`)
		return nil
	}
	decl := &ast.VarDecl{Span: p.since(first), Doc: p.docAbove(first, docHolder), Type: s.Type, Value: s.Value}
	for i := 0; i < len(s.Names); i += 2 { // between the names are commas
		decl.Names = append(decl.Names, p.name(&s.Names[i]))
	}
	return decl
}

func (p *parser) class() ast.Decl {
	defer p.endDeclaration()
	return enclosed(p, func() ast.Decl {
		first, start := p.peek(), p.index()
		class := &ast.ClassDecl{Doc: p.docAbove(first)}
		if s, ok := parse[classSyntax](p); ok {
			class.Name, class.TypeParams, class.Parent = p.name(&s.Name), p.typeParams(s.TypeParams), s.Parent
		}
		if p.at("extends", "inherits", ":", "(") {
			p.fail(p.expectation(diag.UnexpectedToken, `"of" or ";" in the heading of this class`).Notef("a parent is named as in: class Circle of Shape;"))
		}
		p.endHeading(start, "the heading of this class")
		class.Members = nested(p, p.members)
		p.close(first)
		class.Span = p.since(first)
		return class
	})
}

func (p *parser) members() (members []ast.Decl) {
	for !p.at("", "end", "begin", "class") {
		if !p.atDeclaration() {
			p.stray(`"var", a method or "end"`, p.peek().Pos.Column)
			continue
		}
		for _, member := range p.declaration() {
			switch member.(type) {
			case *ast.VarDecl, *ast.RoutineDecl:
				members = append(members, member)
			default:
				p.report(diag.Errorf(diag.MisplacedDeclaration, member, "a class holds only variables and methods").Notef("declare this outside the class"))
			}
		}
	}
	return members
}

// endDeclaration takes the ";" that may follow the "end" of a declaration.
func (p *parser) endDeclaration() {
	if p.at(".") && !p.atPrompt() {
		p.reportNext(diag.Errorf(diag.MissingSemicolon, p.here(), `a declaration ends with ";", not "."`).Notef(`only the main block ends with "end."`))
	}
	p.accept(";", ".")
}
