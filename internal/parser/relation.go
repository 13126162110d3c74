package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

type (
	ruleBodySyntax struct {
		Goal goal `parser:"(':-' | '-->') @@"`
	}
	extendSyntax struct {
		First  token  `parser:"'extend' 'relation' @Name"`
		Second *token `parser:"(Selector @Name)?"`
	}
)

func (ruleBodySyntax) subject() string { return "this rule" }
func (extendSyntax) subject() string   { return `this "extend"` }

// clauses reads the body of a relation, whose name is nil after an error.
func (p *parser) clauses(relation *ast.Name) []ast.Clause {
	name := "p"
	if relation != nil {
		name = relation.Text
	}
	return enclosed(p, func() (clauses []ast.Clause) {
		opener := p.next()
		for p.skipSemicolons(); !p.atEndOfRules(opener); p.skipSemicolons() {
			if p.at("begin") {
				clauses = append(clauses, nested(p, p.block))
				if !p.ahead(1).EOF() {
					p.accept(".")
				}
				continue
			}
			rule := p.rule(name)
			if p.lost {
				p.skipRule()
			} else {
				clauses = p.collectEarly(append(clauses, rule))
			}
		}
		p.close(opener)
		return clauses
	})
}

// atEndOfRules reports whether the body that opener began is over, rightly or
// because it was never closed.
func (p *parser) atEndOfRules(opener *token) bool {
	return p.at("", "end") || p.atDeclarationOnly() || p.at(".") && p.ahead(1).EOF() ||
		p.at("var") && p.peek().Pos.Column <= opener.Pos.Column
}

func (p *parser) rule(relation string) *ast.Rule {
	first := p.peek()
	if first.Type != lexer.Name {
		d := diag.Errorf(diag.MalformedRule, p.here(), `expected a rule or "end", but found %s`, p.describe(first))
		if p.keywordStatement() != nil {
			d.Notef(`in a relation, statements go between a "begin" and "end" of their own`)
		}
		p.fail(d)
	}
	head := p.expr()
	neck := p.peek()
	body := p.ruleBody()
	if p.lost {
		return nil
	}
	rule := &ast.Rule{Span: p.since(first), Body: body, Grammar: p.grammarOf(head, neck, body)}
	if call, ok := head.(*ast.Call); ok {
		head, rule.Args = call.Callee, call.Args
	}
	rule.Name, _ = head.(*ast.Name)
	if rule.Name == nil {
		d := badHead(head, relation)
		if is(p.before(first), ";") {
			d.Notef(`";" ends a rule; between goals, write "," or "or"`)
		}
		p.fail(d)
	}
	if !p.accept(".", ";") && !p.at("", "end") {
		p.unendedRule(rule, first, relation)
	}
	return rule
}

// ruleBody gives nil for a fact, which needs no grammar beyond its head.
func (p *parser) ruleBody() ast.Expr {
	if p.at(":-", "-->") {
		defer func(outer bool) { p.inRule = outer }(p.inRule)
		p.inRule = true
		if s, ok := parse[ruleBodySyntax](p); ok {
			return s.Goal
		}
	}
	return nil
}

// grammarOf gives nil unless the token between a head and its body is "-->".
func (p *parser) grammarOf(head ast.Expr, neck *token, body ast.Expr) *ast.Grammar {
	if !is(neck, "-->") {
		return nil
	}
	written := &ast.Grammar{Arrow: p.span(neck), Body: body}
	if call, ok := ast.Unparen(head).(*ast.Call); ok {
		written.Args = call.Args
	}
	return written
}

func shortArrow(at ast.Node) *diag.Diagnostic {
	return diag.Errorf(diag.MalformedRule, at, `a rule is written with ":-" and a grammar rule with "-->", but this has "->"`)
}

func badHead(head ast.Expr, relation string) *diag.Diagnostic {
	if lit, ok := head.(*ast.RoutineLit); ok && lit.Routine.Short {
		return shortArrow(head)
	}
	if selection, ok := head.(*ast.Select); ok && selection.Name.Text == relation {
		if _, afterCall := selection.X.(*ast.Call); afterCall {
			return diag.Errorf(diag.MissingFullStop, selection.Name, `a "." with a name directly after it does not end a rule`).Notef(`put a space after the "."`)
		}
	}
	return diag.Errorf(diag.MalformedRule, head, "a rule starts with the name of its relation and its arguments").
		Notef("write a fact as %s(...). and a rule as %[1]s(...) :- goals.", relation)
}

// unendedRule explains the token that stands where a rule should have ended.
func (p *parser) unendedRule(rule *ast.Rule, first *token, relation string) {
	switch t := p.peek(); {
	case rule.Body == nil && is(t, ":=") && first.Value != relation && rule.Args == nil:
		p.fail(diag.Errorf(diag.MalformedRule, p.here(), "an assignment cannot stand directly in a relation").
			Notef(`put it between a "begin" and "end" of its own`))
	case rule.Body == nil && is(t, ":=", ":", "if"):
		p.fail(diag.Errorf(diag.MalformedRule, p.here(), `a rule is written with ":-", not %q`, t.Value))
	case rule.Body == nil && is(t, "->"):
		p.fail(shortArrow(p.here()))
	case is(t, ":="):
		p.fail(diag.Errorf(diag.AssignmentAsGoal, p.here(), "an assignment is not a goal").Notef(`to unify, write "="; to assign, put it between "begin" and "end"`))
	case rule.Body == nil && is(t, ","):
		p.fail(diag.Errorf(diag.MalformedRule, p.here(), `expected "." or ":-" after this head, but found ","`).Notef("each fact ends with a full stop"))
	case p.atDeclaration(), is(t, relation, "begin") && (rule.Body == nil || t.Pos.Column <= first.Pos.Column):
		p.reportNext(diag.Errorf(diag.MissingFullStop, p.gap(), `missing "." after this rule`).OfferInstead("."))
	case rule.Body == nil:
		p.fail(p.advise(p.expectation(diag.MalformedRule, `"." or ":-" after this head`)))
	default:
		p.fail(p.advise(p.expectation(diag.MalformedRule, `"," or "." after this goal`)))
	}
}

func (p *parser) extend() ast.Decl {
	first, start := p.peek(), p.index()
	decl := &ast.ExtendDecl{}
	var name *ast.Name
	if s, ok := parse[extendSyntax](p); ok {
		name = p.name(&s.First)
		decl.Relation = name
		if s.Second != nil {
			module := name
			name = p.name(s.Second)
			decl.Relation = &ast.Select{Span: module.Through(name.Span), X: module, Name: name}
		}
	}
	if p.at("(") {
		p.fail(diag.Errorf(diag.MalformedRule, p.here(), `"extend" does not repeat the parameters of the relation`))
	}
	p.endHeading(start, "this heading")
	if p.at("begin") {
		decl.Clauses = p.clauses(name)
	} else {
		p.expected(`"begin" and the rules to add`)
		p.skipPastEnd()
	}
	decl.Span = p.since(first)
	p.endDeclaration()
	return decl
}
