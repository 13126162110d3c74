package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

type (
	headingSyntax struct {
		Name       token             `parser:"('function' | 'procedure' | 'relation' | 'ruleset') @Name"`
		TypeParams []typeParamSyntax `parser:"('[' @@ (',' @@)* ']')?"`
		Signature  signatureSyntax   `parser:"@@"`
	}
	externalSyntax struct {
		Language token        `parser:"'from' @Name"`
		Library  *token       `parser:"@String?"`
		Symbol   *token       `parser:"('name' @String)?"`
		Modes    []modeSyntax `parser:"('modes' @@ (',' @@)*)?"`
	}
	modeSyntax struct {
		Tokens     []token
		Directions []string `parser:"'(' (@('in' | 'out') (',' @('in' | 'out'))*)? ')'"`
	}
)

func (headingSyntax) subject() string  { return "this heading" }
func (externalSyntax) subject() string { return "this external routine" }

func (p *parser) routine() ast.Decl {
	first, start := p.peek(), p.index()
	routine := &ast.RoutineDecl{Doc: p.docAbove(first)}
	external := p.modifiers(routine)
	if s, ok := parse[headingSyntax](p); ok {
		routine.Name, routine.TypeParams = p.name(&s.Name), p.typeParams(s.TypeParams)
		p.signature(routine, s.Signature)
	}
	routine.Heading = p.since(first)
	if !external && p.at("from") {
		p.report(diag.Errorf(diag.BadModifier, p.here(), `a routine that comes "from" elsewhere must be declared "external"`))
		external = true
	}
	if external {
		routine.External = p.external()
		routine.Span = p.since(first)
		p.endHeading(start, "this external routine")
		return routine
	}
	p.endHeading(start, "this heading")
	p.routineBody(routine, first)
	p.endDeclaration()
	return routine
}

// modifiers reads the words before a heading, and notes the kind of routine.
func (p *parser) modifiers(routine *ast.RoutineDecl) (external bool) {
	var forRelations *token
	flags := map[string]*bool{"tabled": &routine.Tabled, "recomputed": &routine.Recomputed, "open": &routine.Open, "external": &external}
	for flags[p.peek().Value] != nil {
		word := p.next()
		if *flags[word.Value] {
			p.report(diag.Errorf(diag.BadModifier, p.span(word), "%q is written twice", word.Value))
		}
		*flags[word.Value] = true
		if word.Value != "external" {
			forRelations = word
		}
	}
	routine.Kind = ast.RoutineKind(p.peek().Value)
	if !p.at("function", "procedure", "relation", "ruleset") {
		p.expected(`"function", "procedure" or "relation"`)
	} else if forRelations != nil && routine.Kind != ast.Relation {
		p.report(diag.Errorf(diag.BadModifier, p.span(forRelations), "only a relation can be %q", forRelations.Value))
	}
	return external
}

func (p *parser) signature(routine *ast.RoutineDecl, s signatureSyntax) {
	routine.Params, routine.Result = p.paramGroups(s.Params, "parameter"), s.Result
	p.checkResult(routine.Kind, routine.Result)
}

// routineBody reads what follows the heading of a routine that began at first.
func (p *parser) routineBody(routine *ast.RoutineDecl, first *token) {
	switch {
	case p.at("abstract") && routine.Name != nil:
		p.next()
		routine.Abstract = true
	case p.at("forward") && is(p.ahead(1), ";"):
		p.report(diag.Errorf(diag.ForeignSyntax, p.span(p.next()), `LEDA needs no "forward"`).
			Notef("a routine may be used before its declaration, so remove this heading"))
	case !nested(p, func() bool { return p.localDeclarations(routine, first) }):
	case routine.Kind == ast.Relation:
		routine.Clauses = p.clauses(routine.Name)
	case routine.Kind == ast.RuleSet:
		routine.Rules = p.ruleSetBody()
	default:
		routine.Body = p.block()
	}
	routine.Span = p.since(first)
}

// localDeclarations reads up to the "begin" of a routine. If there is none it
// reports that, skips the body and returns false.
func (p *parser) localDeclarations(routine *ast.RoutineDecl, first *token) bool {
	for !p.at("begin") {
		switch {
		case p.atDeclaration():
			routine.Decls = append(routine.Decls, p.declaration()...)
		case p.repairDeclarationWord():
		case p.at("override", "virtual") && is(p.ahead(1), ";"):
			p.report(diag.Errorf(diag.ForeignSyntax, p.here(), "LEDA needs no %q", p.peek().Value).
				Notef("leave it out: a method overrides the one of its parent that has the same name"))
			p.next()
			p.next()
		case is(p.ahead(1), ":", ",") && len(routine.Decls) == 0:
			p.stray(`a declaration or "begin"`, first.Pos.Column)
		default:
			p.fail(diag.Errorf(diag.MissingBody, p.here(), `expected "begin" to start the body of this %s, but found %s`, routine.Kind, p.describe(p.peek())).
				Notef("its heading is on line %d", first.Pos.Line))
			p.skipPastEnd()
			return false
		}
	}
	return true
}

// routineLit reads an anonymous function or procedure, whose heading is written
// like a type.
func (p *parser) routineLit() ast.Expr {
	first := p.peek()
	routine := &ast.RoutineDecl{Kind: ast.RoutineKind(first.Value)}
	if p.atWord(first.Value) {
		p.expected("an expression")
	}
	s, ok := parse[routineTypeSyntax](p)
	if !ok {
		return &ast.BadExpr{Span: p.since(first)}
	}
	p.signature(routine, s.Signature)
	routine.Heading = p.since(first)
	p.accept(";")
	if !p.at("begin") && !p.atDeclaration() {
		p.expected(`"begin" to start the body of this ` + first.Value)
		return &ast.BadExpr{Span: p.since(first)}
	}
	p.routineBody(routine, first)
	return &ast.RoutineLit{Span: routine.Span, Routine: routine}
}

func (p *parser) external() *ast.External {
	first := p.peek()
	if !p.at("from") {
		p.fail(p.expectation(diag.BadExternal, `"from" and a language`).Notef("say where the routine is, as in: from C 'm'"))
	}
	s, ok := parse[externalSyntax](p)
	if !ok {
		return nil
	}
	external := &ast.External{Span: p.since(first), Language: p.name(&s.Language), Library: p.stringLit(s.Library), Symbol: p.stringLit(s.Symbol)}
	for _, m := range s.Modes {
		mode := &ast.Mode{Span: p.spanOf(m.Tokens)}
		for _, direction := range m.Directions {
			mode.Inputs = append(mode.Inputs, direction == "in")
		}
		external.Modes = append(external.Modes, mode)
	}
	return external
}
