package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

type (
	blockSyntax struct {
		Body statements `parser:"'begin' @@ 'end'"`
	}
	ifSyntax struct {
		Cond goal     `parser:"'if' @@"`
		Then ast.Stmt `parser:"'then' @@"`
	}
	whileSyntax struct {
		Cond goal     `parser:"'while' @@"`
		Body ast.Stmt `parser:"'do' @@"`
	}
	repeatSyntax struct {
		Body statements `parser:"'repeat' @@"`
		Cond goal       `parser:"'until' @@"`
	}
	forSyntax struct {
		Var       token    `parser:"'for' @Name ':='"`
		From      ast.Expr `parser:"@@"`
		Direction string   `parser:"@('to' | 'downto')"`
		To        ast.Expr `parser:"@@"`
		Body      ast.Stmt `parser:"'do' @@"`
	}
	forInSyntax struct {
		Var        token    `parser:"'for' @Name"`
		Collection ast.Expr `parser:"'in' @@"`
		Body       ast.Stmt `parser:"'do' @@"`
	}
	caseSyntax struct {
		Subject goal `parser:"'case' @@ 'of'"`
	}
	armSyntax struct {
		Patterns []ast.Expr `parser:"@@ (',' @@)*"`
		Guard    goal       `parser:"('where' @@)?"`
		Body     ast.Stmt   `parser:"':' @@"`
	}
	onceSyntax struct {
		Body ast.Stmt `parser:"'once' @@"`
	}
	eitherSyntax struct {
		Branches []statements `parser:"'either' @@ ('orelse' @@)* 'end'"`
	}
	handlerSyntax struct {
		Var   token    `parser:"'on' @Name"`
		Class ast.Type `parser:"':' @@"`
		Body  ast.Stmt `parser:"'do' @@"`
	}
)

func (blockSyntax) subject() string   { return "this block" }
func (ifSyntax) subject() string      { return `this "if" statement` }
func (whileSyntax) subject() string   { return `this "while" loop` }
func (repeatSyntax) subject() string  { return `this "repeat" loop` }
func (forSyntax) subject() string     { return `this "for" loop` }
func (forInSyntax) subject() string   { return `this "for" loop` }
func (caseSyntax) subject() string    { return `this "case" statement` }
func (armSyntax) subject() string     { return `this arm of the "case"` }
func (onceSyntax) subject() string    { return `this "once" statement` }
func (eitherSyntax) subject() string  { return `this "either" statement` }
func (handlerSyntax) subject() string { return "this handler" }

// block reads "begin ... end". It never gives nil.
func (p *parser) block() *ast.Block {
	return enclosed(p, func() *ast.Block {
		first, block := p.peek(), &ast.Block{}
		if s, _ := parse[blockSyntax](p); s != nil && s.Body != nil { // even if its "end" is missing
			block = s.Body.(*ast.Block)
		}
		block.Span = p.since(first)
		return block
	})
}

// ifChain reads "else if" in a loop, so that a long chain does not count as
// deep nesting.
func (p *parser) ifChain() ast.Stmt {
	var chain []*ast.If
	var last ast.Stmt
	for more := true; more; {
		first := p.peek()
		s, ok := parse[ifSyntax](p)
		if !ok {
			return nil
		}
		chain = append(chain, &ast.If{Span: p.span(first), Cond: s.Cond, Then: s.Then})
		if p.acceptElse() {
			more = p.at("if")
			if !more {
				last = p.statement()
			}
		} else {
			more = p.repairElif()
		}
	}
	for i := len(chain) - 1; i >= 0; i-- {
		chain[i].Else, chain[i].End = last, p.gap().End
		last = chain[i]
	}
	return last
}

func (p *parser) acceptElse() bool {
	if p.at(";") && is(p.ahead(1), "else") {
		p.next()
	}
	return p.accept("else")
}

// repairElif takes "elif" and its like for "else if" where a "then" follows.
func (p *parser) repairElif() bool {
	skip := 0
	if p.at(";") {
		skip = 1
	}
	word := p.ahead(skip)
	if !is(word, "elif", "elsif", "elseif") {
		return false
	}
	for n := skip; !is(p.ahead(n), "then"); n++ {
		if is(p.ahead(n), "", ";", ":=", "if", "else", "end") {
			return false
		}
	}
	p.accept(";")
	p.report(diag.Errorf(diag.MisspeltKeyword, p.span(word), "%q is not a keyword", word.Value).Notef(`write "else if"`).OfferInstead("else if"))
	p.repair(word, lexer.Keyword, "if")
	return true
}

func (p *parser) whileLoop() ast.Stmt {
	first := p.peek()
	s, ok := parse[whileSyntax](p)
	if !ok {
		return nil
	}
	return &ast.While{Span: p.since(first), Cond: s.Cond, Body: s.Body}
}

func (p *parser) repeatLoop() ast.Stmt {
	return enclosed(p, func() ast.Stmt {
		first := p.peek()
		s, ok := parse[repeatSyntax](p)
		if !ok {
			return nil
		}
		return &ast.Repeat{Span: p.since(first), Body: s.Body.(*ast.Block), Cond: s.Cond}
	})
}

func (p *parser) forLoop() ast.Stmt {
	if p.atForTuple() {
		return p.forTuple()
	}
	first := p.peek()
	if is(p.ahead(2), "in") {
		s, ok := parse[forInSyntax](p)
		if !ok {
			return nil
		}
		return &ast.ForIn{Span: p.since(first), Var: p.name(&s.Var), Collection: s.Collection, Body: s.Body}
	}
	s, ok := parse[forSyntax](p)
	if !ok {
		return nil
	}
	return &ast.For{Span: p.since(first), Var: p.name(&s.Var), From: s.From, To: s.To, Down: s.Direction == "downto", Body: s.Body}
}

// every reads what follows the word as a goal if it can be one. Without a "do"
// after it, that goal turns out to have been the start of a statement.
func (p *parser) every() ast.Stmt {
	word := p.next()
	if p.keywordStatement() != nil || p.atStatementEnd() {
		body := p.statement()
		return &ast.Every{Span: p.since(word), Body: body}
	}
	every, x := &ast.Every{}, p.goal()
	switch {
	case p.accept("do"):
		every.Goal, every.Body = x, p.statement()
	case p.lacksDo(x):
		p.expected(`"do" after the goal of this "every"`)
	default:
		every.Body = p.simpleStatement(x, p.goal)
	}
	every.Span = p.since(word)
	return every
}

// lacksDo reports whether x, after "every", can only have been meant as a goal.
func (p *parser) lacksDo(x ast.Expr) bool {
	switch x.(type) {
	case *ast.Binary, *ast.Unary, *ast.Paren, *ast.Is:
		return !p.at(":=")
	case *ast.BlockGoal:
		return false
	}
	if !isWord(p.peek()) || p.atStatementEnd() || p.inRuleSet && p.at("if") {
		return false
	}
	return !p.startsLine() || len(p.indentation(p.peek())) > len(p.indentation(p.previous()))
}

func (p *parser) once() ast.Stmt {
	first := p.peek()
	s, ok := parse[onceSyntax](p)
	if !ok {
		return nil
	}
	return &ast.Once{Span: p.since(first), Body: s.Body}
}

func (p *parser) either() ast.Stmt {
	return enclosed(p, func() ast.Stmt {
		first := p.peek()
		s, ok := parse[eitherSyntax](p)
		if !ok {
			return nil
		}
		either := &ast.Either{Span: p.since(first)}
		for _, branch := range s.Branches {
			either.Branches = append(either.Branches, branch.(*ast.Block))
		}
		return either
	})
}

func (p *parser) caseOf() ast.Stmt {
	return enclosed(p, func() ast.Stmt {
		first := p.peek()
		s, ok := parse[caseSyntax](p)
		if !ok {
			return nil
		}
		stmt := &ast.Case{Subject: s.Subject}
		for p.skipSemicolons(); !p.atCloser() && !p.at("else"); p.skipSemicolons() {
			if arm := p.arm(); arm != nil {
				stmt.Arms = append(stmt.Arms, arm)
			}
		}
		stmt.Otherwise = p.otherwise()
		p.close(first)
		stmt.Span = p.since(first)
		return stmt
	})
}

func (p *parser) arm() *ast.Arm {
	first, start := p.peek(), p.index()
	if p.at("begin") || p.keywordStatement() != nil || is(p.ahead(1), ":=") || isModifier(p.ahead(1)) {
		p.reportNext(diag.Errorf(diag.MalformedCase, p.here(), "expected a pattern, but found a statement").
			Notef(`an arm of a "case" holds one statement; put several between "begin" and "end"`))
		p.statement()
		return nil
	}
	s, ok := parse[armSyntax](p)
	if !ok {
		p.resume(func() bool { return p.index() > start && p.at(";", "end", "otherwise") })
		return nil
	}
	arm := &ast.Arm{Span: p.since(first), Patterns: s.Patterns, Guard: s.Guard, Body: s.Body}
	if !p.at(";", "else") && !p.atCloser() {
		p.reportNext(diag.Errorf(diag.MissingSemicolon, p.gap(), `missing ";" after this arm of the "case"`).OfferInstead(";"))
	}
	return arm
}

func (p *parser) otherwise() ast.Stmt {
	if p.at("else") {
		p.reportNext(diag.Errorf(diag.MalformedCase, p.here(), `a "case" has no "else"`).Notef(`write "otherwise"`).OfferInstead("otherwise"))
	}
	if !p.accept("otherwise", "else") {
		return nil
	}
	if p.at(":") {
		p.report(diag.Errorf(diag.MalformedCase, p.span(p.next()), `"otherwise" takes no ":"`))
	}
	body := p.statements()
	if len(body.Stmts) == 1 {
		return body.Stmts[0]
	}
	return body
}

func (p *parser) try() ast.Stmt {
	return enclosed(p, func() ast.Stmt {
		first, errors := p.next(), len(p.diags)
		stmt := &ast.Try{Body: p.statements()}
		if p.at("end") && len(p.diags) == errors {
			p.reportNext(diag.Errorf(diag.MalformedTry, p.span(first), `this "try" has no handler`).Notef(`before its "end", write: on e : Error do ...`))
		}
		for p.atHandler() {
			stmt.Handlers = append(stmt.Handlers, p.handler())
		}
		p.close(first)
		stmt.Span = p.since(first)
		return stmt
	})
}

func (p *parser) handler() *ast.Handler {
	first := p.peek()
	s, ok := parse[handlerSyntax](p)
	if !ok {
		return &ast.Handler{Span: p.since(first)}
	}
	handler := &ast.Handler{Span: p.since(first), Var: p.name(&s.Var), Class: s.Class, Body: s.Body}
	p.skipSemicolons()
	if !p.atCloser() {
		p.reportNext(diag.Errorf(diag.MalformedTry, p.here(), `expected "on" or "end", but found %s`, p.describe(p.peek())).
			Notef(`a handler holds one statement; put several between "begin" and "end"`))
		p.statements()
	}
	return handler
}
