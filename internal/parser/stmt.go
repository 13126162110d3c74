package parser

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// statement reads one statement, which may be empty. After an error it skips
// to the end of the statement.
func (p *parser) statement() ast.Stmt {
	return nested(p, func() ast.Stmt {
		first := p.peek()
		stmt := p.statementOrNil()
		if p.lost {
			p.skipStatement(first)
		} else if stmt != nil {
			return stmt
		}
		return &ast.BadStmt{Span: p.since(first)}
	})
}

// statementOrNil gives nil, or leaves the parser lost, after an error.
func (p *parser) statementOrNil() ast.Stmt {
	p.repairStatementWord()
	if read := p.keywordStatement(); read != nil {
		return read(p)
	}
	switch t := p.peek(); {
	case t.EOF():
	case p.atStatementEnd():
		return &ast.Block{Span: p.gap()}
	case is(t, "begin"):
		return p.block()
	case is(t, "fail"):
		return &ast.Fail{Span: p.span(p.next())}
	case p.atWord("replace") && is(p.ahead(2), "("):
		p.fail(diag.Errorf(diag.UnexpectedToken, p.span(t), `"replace" is an action of a rule set, not a statement`).
			Notef("to change rows here, write as in: update account(name: 'ann') to (balance: 0)"))
		return nil
	case t.Type == lexer.Name, p.atLiteral(), is(t, "(", "[", "not", "function", "procedure"), p.misused[t.Value]:
		return p.simpleStatement(p.expr(), p.goal)
	}
	p.missingStatement()
	return nil
}

// keywordStatement gives the function that reads the statement ahead, or nil if
// its first token could also start an expression.
func (p *parser) keywordStatement() func(*parser) ast.Stmt {
	switch p.peek().Value {
	case "if":
		return (*parser).ifChain
	case "while":
		return (*parser).whileLoop
	case "for":
		return (*parser).forLoop
	case "repeat":
		return (*parser).repeatLoop
	case "case":
		return (*parser).caseOf
	case "every":
		return (*parser).every
	case "once":
		return (*parser).once
	case "either":
		return (*parser).either
	case "try":
		return (*parser).try
	case "var":
		return (*parser).localVar
	case "break", "continue", "return", "suspend":
		return (*parser).jump
	}
	if p.atWord("insert", "delete") && !(is(p.ahead(1), "on") && p.inside("try") && p.ahead(2).Type == lexer.Name) || p.atUpdate() {
		return (*parser).tableChange
	}
	return nil
}

// repairStatementWord looks twice at a name that is directly followed by
// another, since no statement starts that way.
func (p *parser) repairStatementWord() {
	t, after := p.peek(), p.ahead(1)
	if t.Type != lexer.Name || after.Type != lexer.Name || is(t, "insert", "delete", "update", "inherited") || is(after, "on") {
		return
	}
	if after.Pos.Line > t.Pos.Line {
		p.repairMisspelt("begin", "repeat", "either")
	} else {
		p.repairMisspelt("begin", "while", "for", "case", "every", "once", "return", "suspend", "var")
	}
}

func (p *parser) atStatementEnd() bool {
	return p.at(";", "else") || p.at("end", "until", "orelse", "otherwise", "on") && p.atCloser()
}

func (p *parser) atHandler() bool {
	return (p.atWord("on") || p.at("on") && p.ahead(1).EOF()) && p.inside("try")
}

func (p *parser) missingStatement() {
	openers := map[string]string{"until": "repeat", "orelse": "either", "otherwise": "case"}
	if opener, found := openers[p.peek().Value]; found {
		p.fail(diag.Errorf(diag.UnopenedBlock, p.here(), "this %q has no %q", p.peek().Value, opener))
		return
	}
	d := p.expectation(diag.UnexpectedToken, "a statement")
	if p.at("do") && is(p.previous(), ";", "begin") {
		d.Notef("a loop that tests at its end is written: repeat ... until condition")
	}
	p.fail(d)
}

// simpleStatement finishes the assignment or call that starts with x.
func (p *parser) simpleStatement(x ast.Expr, value func() ast.Expr) ast.Stmt {
	if p.accept(":=") {
		assign := &ast.Assign{Target: x, Value: value()}
		assign.Span = x.Extent().Through(p.gap())
		return assign
	}
	if p.atModify() {
		sign := p.next()
		operation := p.binary(x, sign, value())
		operation.Op = operation.Op[:1]
		return &ast.Modify{Span: operation.Span, Operation: operation}
	}
	switch x := x.(type) {
	case *ast.Call, *ast.Name, *ast.Select, *ast.Index, *ast.Inherited:
		p.checkAssignmentSign()
		return &ast.CallStmt{Span: x.Extent(), Call: x}
	case *ast.BlockGoal:
		return x.Block
	case *ast.FailGoal:
		return &ast.Fail{Span: x.Span}
	}
	d := notAStatement(x)
	if p.at("else") && d.Code == diag.NotAStatement {
		d.Notef(`at the start of a statement, "if" has no value; in parentheses it has one`)
	}
	p.fail(d)
	return nil
}

func (p *parser) atModify() bool { return isModifier(p.peek()) }

func isModifier(t *token) bool { return is(t, "+=", "-=", "*=") }

func (p *parser) checkAssignmentSign() {
	switch {
	case p.at(":") && is(p.ahead(1), "="):
		p.fail(diag.Errorf(diag.MisspeltAssignment, p.here().Through(p.span(p.ahead(1))), `":=" is written without a space`).OfferInstead(":="))
	case p.at(":-"):
		p.fail(diag.Errorf(diag.MisspeltAssignment, p.here(), `":-" belongs in a rule, directly inside the body of a relation`).Notef(`to assign, write ":="`).OfferInstead(":="))
	case p.at(":") && p.ahead(1).Type == lexer.Name && !p.inside("case"):
		p.fail(p.expectation(diag.UnexpectedToken, `":=" or ";"`).Notef(`a variable declared among statements needs its own "var"`))
	}
}

func notAStatement(x ast.Expr) *diag.Diagnostic {
	for binary, ok := x.(*ast.Binary); ok; binary, ok = binary.X.(*ast.Binary) {
		if _, more := binary.X.(*ast.Binary); !more && (binary.Op == ast.Equal || binary.Op == ast.Identical) {
			return diag.Errorf(diag.MisspeltAssignment, binary.OpSpan, `%q compares; to assign, write ":="`, binary.Op).OfferInstead(":=")
		}
	}
	return diag.Errorf(diag.NotAStatement, x, "this expression is not a statement").Notef(`use its value, as in "x := ..." or "writeln(...)"; a function gives it as its result with "return"`)
}

func (p *parser) jump() ast.Stmt {
	word := p.next()
	switch word.Value {
	case "break":
		return &ast.Break{Span: p.span(word)}
	case "continue":
		return &ast.Continue{Span: p.span(word)}
	}
	var value ast.Expr
	if !p.atStatementEnd() && !p.at("", ".") && (p.keywordStatement() == nil || p.at("if", "once")) {
		value = p.goal()
	}
	if word.Value == "return" {
		return &ast.Return{Span: p.since(word), Value: value}
	}
	return &ast.Suspend{Span: p.since(word), Value: value}
}

func (p *parser) localVar() ast.Stmt {
	p.noteOutdent()
	word := p.next()
	decl := p.varDecl(word)
	if decl == nil {
		return nil
	}
	decl.Span = p.since(word)
	return decl
}
