package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

type (
	namedTypeSyntax struct {
		First  token      `parser:"@Name"`
		Second *token     `parser:"(Selector @Name)?"`
		Args   []ast.Type `parser:"('[' @@ (',' @@)* ']')?"`
	}
	arrayTypeSyntax struct {
		Dimensions []ast.Expr `parser:"'array' ('[' @@ (',' @@)* ']')?"`
		Elem       ast.Type   `parser:"'of' @@"`
	}
	routineTypeSyntax struct {
		Kind      string          `parser:"@('function' | 'procedure' | 'relation')"`
		Signature signatureSyntax `parser:"@@"`
	}
	variantTypeSyntax struct {
		Constructors []constructorSyntax `parser:"'(' @@ (',' @@)* ')'"`
	}
	constructorSyntax struct {
		Tokens []token
		Name   token         `parser:"@Name"`
		Fields *paramsSyntax `parser:"@@?"`
	}
	tableTypeSyntax struct {
		Columns []ast.Type `parser:"'table' '(' (@@ (',' @@)*)? ')'"`
	}
)

func (namedTypeSyntax) subject() string   { return "this type" }
func (arrayTypeSyntax) subject() string   { return "this array type" }
func (routineTypeSyntax) subject() string { return "this list of parameters" }
func (variantTypeSyntax) subject() string { return "this list of constructors" }
func (tableTypeSyntax) subject() string   { return "this table type" }

// typ reads a type. It gives nil only when the parser is lost.
func (p *parser) typ() ast.Type {
	return nested(p, func() ast.Type {
		switch first := p.peek(); {
		case p.at("array"):
			return p.arrayType()
		case p.at("function", "procedure", "relation"):
			return p.routineType()
		case p.at("("):
			return p.variantType()
		case p.at("table") && is(p.ahead(1), "("):
			return p.tableType()
		case p.atLogicType():
			return p.logicType()
		case p.at("record") && (is(p.ahead(2), ":", ",") && p.ahead(1).Type == lexer.Name), p.at("class") && !p.startsLine():
			return p.recordType()
		case first.Type == lexer.Name:
			return p.namedType()
		}
		p.missingType()
		return nil
	})
}

func (p *parser) missingType() {
	d := p.expectation(diag.UnexpectedToken, "a type")
	switch t := p.peek(); {
	case is(p.previous(), ";") && p.startsLine() && (t.EOF() || p.at("begin") || p.atDeclaration()):
		d = diag.Errorf(diag.UnclosedBracket, p.span(p.previous()), `missing ")" before this ";"`)
	case is(p.previous(), "(", ",", ";", "var"):
		d = p.expectation(diag.UnexpectedToken, "a name or a type")
	case is(p.ahead(1), ".."):
		d.Notef("a range is not a type; use integer")
	case t.Type == lexer.Integer && is(p.previous(), "["):
		d.Notef("only an array has a size, as in: array [1..10] of integer")
	}
	p.fail(d)
}

func (p *parser) namedType() ast.Type {
	first := p.peek()
	if p.at("list", "set") && is(p.ahead(1), "of") {
		p.fail(diag.Errorf(diag.ForeignSyntax, p.span(p.ahead(1)), `only an array type is written with "of"`).Notef("write %s[integer] for a %[1]s of integers", first.Value))
	}
	if next := p.ahead(1); !p.lost && !is(next, "[") && next.Type != lexer.Selector { // most types, and every parameter's name
		name := p.name(p.next())
		return &ast.NamedType{Span: name.Span, Name: name}
	}
	s, ok := parse[namedTypeSyntax](p)
	if !ok {
		return nil
	}
	typ := &ast.NamedType{Span: p.since(first), Name: p.name(&s.First), Args: s.Args}
	if s.Second != nil {
		typ.Module, typ.Name = typ.Name, p.name(s.Second)
	}
	return typ
}

func (p *parser) arrayType() ast.Type {
	first := p.peek()
	s, ok := parse[arrayTypeSyntax](p)
	if !ok {
		return nil
	}
	return &ast.ArrayType{Span: p.since(first), Dimensions: s.Dimensions, Elem: s.Elem}
}

func (p *parser) routineType() ast.Type {
	first := p.peek()
	s, ok := parse[routineTypeSyntax](p)
	if !ok {
		return nil
	}
	typ := &ast.RoutineType{Span: p.since(first), Kind: ast.RoutineKind(s.Kind), Result: s.Signature.Result}
	typ.Params = p.paramGroups(s.Signature.Params, "")
	p.checkResult(typ.Kind, typ.Result)
	return typ
}

func (p *parser) variantType() ast.Type {
	first := p.peek()
	s, ok := parse[variantTypeSyntax](p)
	if !ok {
		return nil
	}
	typ := &ast.VariantType{Span: p.since(first)}
	for _, c := range s.Constructors {
		typ.Constructors = append(typ.Constructors,
			&ast.Constructor{Span: p.spanOf(c.Tokens), Name: p.name(&c.Name), Fields: p.paramGroups(c.Fields, "field")})
	}
	return typ
}

func (p *parser) tableType() ast.Type {
	first := p.peek()
	s, ok := parse[tableTypeSyntax](p)
	if !ok {
		return nil
	}
	return &ast.TableType{Span: p.since(first), Columns: s.Columns}
}

// atLogicType tells "logic T" from a type that is called logic. That too can be followed
// by a word: one that starts a handler, an external's language, or a routine's sections.
func (p *parser) atLogicType() bool {
	if !p.at("logic") {
		return false
	}
	next, third := p.ahead(1), p.ahead(2)
	switch {
	case is(next, "on", "from", "table", "stored", "ruleset", "external", "extend", "open", "tabled", "recomputed"):
		return third.Type != lexer.Name && !is(third, "function", "procedure", "relation")
	case is(next, "function", "procedure", "relation"):
		return third.Type != lexer.Name
	}
	return next.Type == lexer.Name || is(next, "array", "(")
}

func (p *parser) logicType() ast.Type {
	first := p.next()
	inner := p.typ()
	if inner == nil {
		return nil
	}
	return &ast.LogicType{Span: p.since(first), Type: inner}
}

// recordType explains a record or a class in Pascal's style, and skips it.
func (p *parser) recordType() ast.Type {
	name := p.name(p.next())
	if name.Text == "record" {
		p.report(diag.Errorf(diag.ForeignSyntax, name, `LEDA has no "record" types`).
			Notef("for fields that change, declare a class: class Point; var x, y : integer; end;").
			Notef("for a value that does not, use a variant: type point : (at(x, y : integer));"))
	} else {
		p.report(diag.Errorf(diag.ForeignSyntax, name, `a class is not declared in a "type" section`).
			Notef("write it on its own: class Point; var x, y : integer; end;"))
	}
	p.resume(func() bool { return p.accept("end") })
	return &ast.NamedType{Span: name.Span, Name: name}
}
