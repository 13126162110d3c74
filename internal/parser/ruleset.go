package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

type (
	productionSyntax struct {
		Name    token    `parser:"'rule' @Name ':'"`
		Before  ast.Stmt `parser:"('before' @@)?"`
		Cond    goal     `parser:"'if' @@"`
		Then    string   `parser:"@('then' | 'thenonce')"`
		Actions []action `parser:"@@ (',' @@)*"`
		After   ast.Stmt `parser:"('after' @@)?"`
	}
	controlSyntax struct {
		Tokens []token
		Name   token            `parser:"@Name"`
		Parts  []*controlSyntax `parser:"('(' @@ (',' @@)* ')')?"`
	}
)

func (productionSyntax) subject() string { return "this rule" }
func (controlSyntax) subject() string    { return "this control" }

func (p *parser) ruleSetBody() *ast.RuleSetBody {
	defer func(outer bool) { p.inRuleSet = outer }(p.inRuleSet)
	p.inRuleSet = true
	return enclosed(p, func() *ast.RuleSetBody {
		opener, body := p.next(), &ast.RuleSetBody{}
		for p.skipSemicolons(); !p.atEndOfRules(opener) && !p.at("begin"); p.skipSemicolons() {
			p.ruleSetItem(body)
			if !p.accept(";", ".") && !p.at("", "end") {
				p.missingSemicolon("this rule")
			}
			if p.lost {
				p.skipRule()
			}
		}
		p.close(opener)
		body.Span = p.since(opener)
		return body
	})
}

func (p *parser) ruleSetItem(body *ast.RuleSetBody) {
	switch first := p.peek(); first.Value {
	case "rule":
		if s, ok := parse[productionSyntax](p); ok {
			body.Productions = append(body.Productions, p.production(s, p.since(first)))
		}
	case "control":
		p.next()
		if body.Control != nil {
			p.report(diag.Errorf(diag.MalformedRuleSet, p.span(first), `a rule set has only one "control"`))
		}
		if s, ok := parse[controlSyntax](p); ok {
			body.Control = p.control(s)
		}
	default:
		p.fail(diag.Errorf(diag.MalformedRuleSet, p.here(), `expected "rule", "control" or "end", but found %s`, p.describe(first)).
			Notef("a rule is written: rule name: if goals then action, action;"))
	}
}

func (p *parser) production(s *productionSyntax, span ast.Span) *ast.Production {
	production := &ast.Production{Span: span, Name: p.name(&s.Name), Before: s.Before, Cond: s.Cond, Once: s.Then == "thenonce", After: s.After}
	for _, action := range s.Actions {
		production.Actions = append(production.Actions, action)
	}
	return production
}

func (p *parser) control(s *controlSyntax) *ast.Control {
	control := &ast.Control{Span: p.spanOf(s.Tokens), Name: p.name(&s.Name)}
	if s.Parts != nil && !is(&s.Name, "seq", "block") {
		p.report(diag.Errorf(diag.MalformedRuleSet, control.Name, `expected "seq" or "block", but found %s`, p.describe(&s.Name)))
	}
	for _, part := range s.Parts {
		control.Parts = append(control.Parts, p.control(part))
	}
	return control
}

// action gives nil only when the parser is lost.
func (p *parser) action() ast.Stmt {
	switch {
	case p.atWord("insert", "delete", "replace"), p.atUpdate():
		return p.tableChange()
	case p.at("stop") && !is(p.ahead(1), "(", "[", ":=") && !isModifier(p.ahead(1)) && p.ahead(1).Type != lexer.Selector:
		return &ast.Stop{Span: p.span(p.next())}
	case p.peek().Type == lexer.Name, p.at("("):
		return p.simpleStatement(p.expr(), p.expr)
	}
	p.fail(p.expectation(diag.MalformedRuleSet, "an action").
		Notef(`an action is "insert", "delete", "replace", "update", an assignment, a procedure call or "stop"; commas separate several`))
	return nil
}
