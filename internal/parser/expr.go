package parser

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// A precedence says how tightly an operator binds.
type precedence int

const (
	noOperator precedence = iota
	commaLevel
	impliesLevel
	orLevel
	andLevel
	notLevel
	comparisonLevel
	rangeLevel
	sumLevel
	productLevel
	negationLevel
)

// precedence gives that of the operator ahead.
func (p *parser) precedence() precedence {
	if p.at("not") && is(p.ahead(1), "in") {
		return comparisonLevel
	}
	return precedenceOf(p.peek())
}

func precedenceOf(t *token) precedence {
	switch ast.Operator(t.Value) {
	case ast.Comma:
		return commaLevel
	case ast.Implies:
		return impliesLevel
	case ast.Or:
		return orLevel
	case ast.And:
		return andLevel
	case ast.Equal, ast.NotEqual, ast.Less, ast.LessEqual, ast.Greater, ast.GreaterEqual, ast.Identical, ast.In, "is":
		return comparisonLevel
	case ast.Range:
		return rangeLevel
	case ast.Plus, ast.Minus:
		return sumLevel
	case ast.Times, ast.Divide, ast.Div, ast.Mod:
		return productLevel
	}
	return noOperator
}

// goal reads an expression in which a comma is an operator.
func (p *parser) goal() ast.Expr { return p.climb(commaLevel) }

// expr reads an expression that ends at a comma.
func (p *parser) expr() ast.Expr { return p.climb(impliesLevel) }

// climb reads an expression whose operators bind at least as tightly as loosest.
func (p *parser) climb(loosest precedence) ast.Expr {
	left := p.unary()
	for {
		switch level := p.precedence(); {
		case level < loosest:
			return left
		case level == impliesLevel:
			left = p.implications(left)
		case p.accept("is"):
			pattern := p.climb(level + 1)
			left = &ast.Is{Span: left.Extent().Through(pattern.Extent()), X: left, Pattern: pattern}
		case p.at("..") && is(p.ahead(1), "]"):
			op := p.next()
			left = p.binary(left, op, &ast.OpenEnd{Span: p.gap()})
		case p.at("not"):
			left = p.notIn(left)
		default:
			op := p.next()
			left = p.binary(left, op, p.climb(level+1))
		}
	}
}

func (p *parser) binary(x ast.Expr, op *token, y ast.Expr) *ast.Binary {
	return &ast.Binary{Span: x.Extent().Through(y.Extent()), Op: ast.Operator(op.Value), OpSpan: p.span(op), X: x, Y: y}
}

// notIn reads the rest of "x not in c", and gives the tree of "not x in c". The "in"
// has the place of both words.
func (p *parser) notIn(x ast.Expr) ast.Expr {
	not, in := p.next(), p.next()
	member := p.binary(x, in, p.climb(comparisonLevel+1))
	member.OpSpan = p.span(not).Through(member.OpSpan)
	return &ast.Unary{Span: member.Span, Op: ast.Not, X: member}
}

// implications reads a chain of "=>", which groups to the right.
func (p *parser) implications(first ast.Expr) ast.Expr {
	operands, arrows := []ast.Expr{first}, []*token{}
	for p.at("=>") {
		arrows = append(arrows, p.next())
		operands = append(operands, p.climb(impliesLevel+1))
	}
	result := operands[len(arrows)]
	for i, arrow := range slices.Backward(arrows) {
		result = p.implication(operands[i], arrow, result)
	}
	return result
}

// implication reads "(A, B) => G" as "A => B => G".
func (p *parser) implication(left ast.Expr, arrow *token, goal ast.Expr) ast.Expr {
	whole := left.Extent().Through(goal.Extent())
	for rest := []ast.Expr{left}; len(rest) > 0; {
		left, rest = rest[len(rest)-1], rest[:len(rest)-1]
		if both, ok := ast.Unparen(left).(*ast.Binary); ok && (both.Op == ast.Comma || both.Op == ast.And) {
			rest = append(rest, both.X, both.Y)
		} else {
			goal = p.binary(left, arrow, goal)
		}
	}
	if outermost, ok := goal.(*ast.Binary); ok {
		outermost.Span = whole
	}
	return goal
}

func (p *parser) unary() ast.Expr {
	var level precedence
	switch p.peek().Value {
	case "not":
		level = notLevel
	case "-":
		level = negationLevel
	case "..":
		if is(p.previous(), "[", ",") {
			return &ast.OpenEnd{Span: p.gap()}
		}
		return p.missingOperand()
	default:
		return p.operand()
	}
	op := p.next()
	x := nested(p, func() ast.Expr { return p.climb(level) })
	return &ast.Unary{Span: p.since(op), Op: ast.Operator(op.Value), X: x}
}

// suffixes reads the calls, indexes and selections that follow x.
func (p *parser) suffixes(x ast.Expr) ast.Expr {
	for {
		start := x.Extent()
		switch t := p.peek(); {
		case t.Value == "(":
			args := p.bracketed(")", p.argument)
			x = &ast.Call{Span: start.Through(p.gap()), Callee: x, Args: args}
		case t.Value == "[":
			if is(p.ahead(1), "]") {
				p.next()
				p.expected(`an index after "["`)
			}
			indexes := p.bracketed("]", p.indexOrType)
			x = &ast.Index{Span: start.Through(p.gap()), X: x, Indexes: indexes}
		case t.Type == lexer.Selector, t.Value == "." && p.ahead(1).Type == lexer.Name && p.ahead(1).Pos.Offset == t.Pos.Offset+1:
			p.next()
			name := p.name(p.next())
			x = &ast.Select{Span: start.Through(name.Span), X: x, Name: name}
		default:
			return x
		}
	}
}

// bracketed reads an opening bracket, any number of items, and closer.
func (p *parser) bracketed(closer string, item func() ast.Expr) []ast.Expr {
	opener := p.next()
	if p.accept(closer) {
		return nil
	}
	items := nested(p, func() []ast.Expr { return p.separated(item) })
	p.closeBracket(opener, closer, `"," or `)
	return items
}

func (p *parser) separated(item func() ast.Expr) []ast.Expr {
	items := append(make([]ast.Expr, 0, 32), item()) // on the stack, so that only the copy is allocated
	for p.accept(",") {
		items = append(items, item())
	}
	return append(make([]ast.Expr, 0, len(items)), items...)
}

func (p *parser) closeBracket(opener *token, closer, alternatives string) {
	if p.accept(closer) || p.lost {
		return
	}
	d := p.advise(p.expectation(diag.UnclosedBracket, alternatives+quote(closer)), closer)
	if len(d.Notes) == 0 {
		d.Notef("the %q at line %d, column %d is still open", opener.Value, opener.Pos.Line, opener.Pos.Column)
	}
	p.fail(d)
}

func (p *parser) argument() ast.Expr {
	if p.atReservedColumn() {
		return p.withFormat(p.columnName())
	}
	return p.withFormat(p.expr())
}

// withFormat reads the width and the decimals that may follow x.
func (p *parser) withFormat(x ast.Expr) ast.Expr {
	if !p.accept(":") {
		return x
	}
	formatted := &ast.Formatted{X: x, Width: p.expr()}
	if p.accept(":") {
		formatted.Decimals = p.expr()
	}
	formatted.Span = x.Extent().Through(p.gap())
	return formatted
}

func (p *parser) indexOrType() ast.Expr {
	if first := p.peek(); is(first, "array", "function", "procedure", "relation") {
		typ := p.typ()
		return &ast.TypeArg{Span: p.since(first), Type: typ}
	}
	return p.expr()
}

// missingOperand fails where an expression should start.
func (p *parser) missingOperand() ast.Expr {
	bad := &ast.BadExpr{Span: p.here()}
	what := "an expression"
	if p.index() > 0 {
		what += " after " + p.describe(p.previous())
	}
	d := p.expectation(diag.UnexpectedToken, what)
	switch t := p.peek(); {
	case is(t, "relation"):
		d = diag.Errorf(diag.NotAValue, bad, "a relation cannot be written as an expression").Notef("declare it with a name, and use that")
	case is(t, "every", "for", "while", "case") && !p.startsLine() && !is(p.ahead(1), ",", ")", "]"):
		p.noteStatementAsGoal(d)
	case is(t, "=") && is(p.previous(), "+", "-", "*"):
		d.Notef(`"%s=" is written without a space`, p.previous().Value)
	case is(t, "=") && is(p.previous(), "div", "mod", "and", "or"):
		d.Notef("write the assignment in full, as in x := x %s y", p.previous().Value)
	case is(t, ";", ")") && is(p.previous(), "-") && is(p.before(p.previous()), "-"):
		d.Notef(`"--" is not an operator in LEDA; to count down, write x -= 1`)
	case is(t, "var") && is(p.ahead(1), "(") && is(p.ahead(3), ")"):
		d.Notef("the test for an undefined variable or a hole is written: not defined(X)")
	case t.Type == lexer.Keyword && is(p.ahead(1), ",", ")", "]") && !is(t, "end"):
		d.Notef("%q is a reserved word, so it cannot be used as a name", t.Value)
	}
	p.fail(d)
	return bad
}
