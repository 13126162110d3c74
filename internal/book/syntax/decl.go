package syntax

import (
	"slices"

	"github.com/leda-lang/leda/internal/diag"
)

func (p *parser) declarations() (decls []Decl) {
	defer p.restoreNesting(p.nesting)
	p.deeper()
	section := func(definition func()) {
		for first := true; first || p.token.kind == identifier; first = false {
			p.terminated(definition)
		}
	}
	for {
		switch {
		case p.accept("const"):
			section(func() { decls = append(decls, p.constant()) })
		case p.accept("var"):
			section(func() { decls = append(decls, p.variables()...) })
		case p.accept("type"):
			section(func() { decls = append(decls, &TypeDecl{p.name(), p.annotation()}) })
		case p.accept("include"):
			p.terminated(func() { decls = append(decls, p.include()) })
		case p.accept("function"):
			decls = append(decls, p.functionDecl())
		case p.accept("class"):
			decls = append(decls, p.class())
		case p.token.kind == identifier:
			p.fail(p.strayWord())
		default:
			return decls
		}
	}
}

// strayWord explains a name where a declaration should start.
func (p *parser) strayWord() *diag.Diagnostic {
	d := p.expected(`a declaration or "begin"`)
	switch word := p.token.text; word {
	case "procedure":
		d.Notef(`in the book's dialect, a procedure is a "function" with no result type`)
	case "relation":
		d.Notef(`in the book's dialect, a relation is a "function" whose heading ends "-> relation"`)
	case "program", "module":
		d.Notef("a .led file is in the book's dialect, which has no such heading; should its name end in .leda?")
	case "import":
		d.Notef(`the book's dialect has include "FILE";`)
	default:
		d.Suggest(word, []string{"begin", "class", "const", "function", "include", "type", "var"})
	}
	return d
}

func (p *parser) constant() Decl {
	name := p.name()
	p.expect(":=")
	return &ConstDecl{name, p.expr()}
}

func (p *parser) variables() (decls []Decl) {
	names := commas(p, p.name)
	typ := p.annotation()
	for _, name := range names {
		decls = append(decls, &VarDecl{name, typ})
	}
	return decls
}

func (p *parser) include() Decl {
	if p.token.kind != quoted {
		p.fail(p.expected("the name of a file, in quotes"))
	}
	t := p.advance()
	return &Include{t.Span, t.text}
}

func (p *parser) functionDecl() Decl {
	d := &FunctionDecl{Function: &Function{}}
	p.terminated(func() { d.Name, d.TypeParams, d.FunctionType = p.name(), p.typeParams(), p.heading(p.paramGroup) })
	if p.role == Prelude && p.accept("cfunction") {
		d.Primitive = p.name()
	} else {
		d.Body = p.body()
	}
	p.terminated(func() {})
	return d
}

func (p *parser) body() Body { return Body{p.declarations(), p.block()} }

func (p *parser) class() Decl {
	d := &ClassDecl{}
	p.terminated(func() {
		d.Name, d.TypeParams = p.name(), p.typeParams()
		if p.accept("of") {
			d.Parent = p.namedType()
		}
	})
	d.Decls = p.declarations()
	if !p.accept("end") {
		p.fail(p.expected(`a declaration, or the "end" of the class`))
	}
	p.terminated(func() {})
	return d
}

func (p *parser) typeParams() []Param {
	if !p.accept("[") {
		return nil
	}
	if p.is("byRef", "byName") {
		p.fail(diag.Errorf(diag.BadModifier, p.token, "a type parameter cannot be %s", p.token.text))
	}
	groups := commas(p, p.paramGroup)
	p.expect("]")
	return slices.Concat(groups...)
}

// heading reads parameters, in the groups that group reads, and any result type.
func (p *parser) heading(group func() []Param) FunctionType {
	start := p.previous
	t := FunctionType{Params: slices.Concat(parenthesised(p, group)...)}
	if p.is(":") {
		p.fail(diag.Errorf(diag.ForeignSyntax, p.token, `in the book's dialect, a result type follows "->"`))
	}
	if p.accept("->") {
		t.Result = p.typ()
	}
	t.Span = p.since(start)
	return t
}

func (p *parser) paramGroup() (params []Param) {
	mode, names := p.mode(), commas(p, p.name)
	typ := p.annotation()
	for _, name := range names {
		params = append(params, Param{mode, name, typ})
	}
	return params
}

func (p *parser) mode() Mode {
	switch {
	case p.is("var"):
		p.fail(diag.Errorf(diag.ForeignSyntax, p.token, `the book's dialect has "byRef" in place of "var"`))
	case p.accept("byRef"):
		return ByRef
	case p.accept("byName"):
		return ByName
	}
	return ByValue
}

func (p *parser) annotation() Type {
	p.expect(":")
	return p.typ()
}

func (p *parser) typ() Type {
	defer p.restoreNesting(p.nesting)
	p.deeper()
	if !p.accept("function") {
		return p.namedType()
	}
	t := p.heading(func() []Param { return []Param{{Mode: p.mode(), Type: p.typ()}} })
	return &t
}

func (p *parser) namedType() *NamedType {
	if p.token.kind != identifier {
		p.fail(p.expected("a type"))
	}
	t := &NamedType{Name: p.name()}
	if p.is("[") {
		t.Args = p.typeArgs()
	}
	t.Span = p.since(t.Name)
	return t
}

// NoSubscripts is the note for brackets that seem to hold an index.
const NoSubscripts = "brackets here hold types; for an element of an array, write a.at(i) or a.atPut(i, x)"

func (p *parser) typeArgs() []Type {
	p.expect("[")
	if p.token.kind == integer {
		p.fail(p.expected("a type").Notef(NoSubscripts))
	}
	args := commas(p, p.typ)
	p.expect("]")
	return args
}
