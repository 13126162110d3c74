package syntax

import (
	"slices"
	"strconv"

	"github.com/leda-lang/leda/internal/diag"
)

func binaryOperators() []Operator {
	return []Operator{
		{"+", "plus"}, {"-", "minus"}, {"*", "times"}, {"/", "divide"}, {"%", "remainder"}, {"&", "and"}, {"|", "or"},
		{"<", "less"}, {"<=", "lessEqual"}, {">", "greater"}, {">=", "greaterEqual"},
		{"=", "equals"}, {"<>", "notEquals"}, {"==", "sameAs"}, {"~=", "notSameAs"},
	}
}

// BinaryOperator gives the operator for a symbol that goes between two operands.
func BinaryOperator(symbol string) Operator {
	operators := binaryOperators()
	return operators[slices.IndexFunc(operators, func(o Operator) bool { return o.Symbol == symbol })]
}

// IsOperatorName reports whether the functions of a name give an operator meaning.
func IsOperatorName(name string) bool {
	return name == "not" || name == "negation" || slices.ContainsFunc(binaryOperators(), func(o Operator) bool { return o.Function == name })
}

func (p *parser) expr() Expr        { return p.chain(p.conjunction, "|") }
func (p *parser) conjunction() Expr { return p.chain(p.negation, "&") }
func (p *parser) sum() Expr         { return p.chain(p.product, "+", "-") }
func (p *parser) product() Expr     { return p.chain(p.signed, "*", "/", "%") }

// chain reads operands joined by operators that group to the left.
func (p *parser) chain(operand func() Expr, symbols ...string) Expr {
	defer p.restoreNesting(p.nesting)
	start := p.token
	x := operand()
	for p.is(symbols...) {
		p.deeper()
		x = p.binary(start, x, operand)
	}
	return x
}

func (p *parser) binary(start token, left Expr, operand func() Expr) Expr {
	operator := BinaryOperator(p.advance().text)
	right := operand()
	return &Operation{p.since(start), operator, []Expr{left, right}}
}

func (p *parser) unary(function string, operand func() Expr) Expr {
	defer p.restoreNesting(p.nesting)
	p.deeper()
	symbol := p.advance()
	x := operand()
	return &Operation{p.since(symbol), Operator{symbol.text, function}, []Expr{x}}
}

func (p *parser) atComparison() bool { return p.is("<", "<=", ">", ">=", "=", "<>", "==", "~=") }

func (p *parser) negation() Expr {
	if p.is("~") {
		return p.unary("not", p.negation)
	}
	start := p.token
	x := p.sum()
	switch {
	case p.atComparison():
		x = p.binary(start, x, p.sum)
		if p.atComparison() {
			p.fail(diag.Errorf(diag.ForeignSyntax, p.token, "comparisons cannot be chained").Notef(`join two comparisons with "&"`))
		}
	case p.accept("<-"):
		value := p.sum()
		return &Bind{p.since(start), x, value}
	case p.accept("is"):
		test := &Is{X: x, Class: p.namedType()}
		if p.is("(") {
			test.Parts = parenthesised(p, p.name)
		}
		test.Span = p.since(start)
		return test
	case p.token.kind == identifier && (p.token.text == "and" || p.token.text == "or"):
		p.fail(diag.Errorf(diag.ForeignOperator, p.token, `the book's dialect has "&" for "and", and "|" for "or"`))
	}
	return x
}

func (p *parser) signed() Expr {
	if p.is("-") {
		return p.unary("negation", p.postfix)
	}
	p.accept("+")
	return p.postfix()
}

func (p *parser) postfix() Expr {
	defer p.restoreNesting(p.nesting)
	p.deeper()
	start := p.token
	for x := p.primary(); ; p.deeper() {
		switch {
		case p.is("("):
			args := parenthesised(p, p.expr)
			x = &Call{p.since(start), x, args}
		case p.is("["):
			args := p.typeArgs()
			x = &Instantiate{p.since(start), x, args}
		case p.accept("."):
			name := p.name()
			x = &Select{p.since(start), x, name}
		default:
			return x
		}
	}
}

func (p *parser) primary() Expr {
	start := p.token
	switch {
	case start.kind == identifier:
		name := p.name()
		if p.is(":") {
			return &VarDecl{name, p.annotation()}
		}
		return name
	case start.kind == quoted:
		return &String{p.advance().Span, start.text}
	case start.kind == integer, start.kind == real:
		return p.number(p.advance())
	case p.accept("("):
		x := p.expr()
		p.expect(")")
		return x
	case p.accept("["):
		if p.is("]") {
			p.fail(diag.Errorf(diag.CannotInfer, start.Through(p.token.Span), "an array needs at least one element"))
		}
		items := commas(p, p.expr)
		p.expect("]")
		return &Array{p.since(start), items}
	case p.accept("defined"):
		p.expect("(")
		x := p.expr()
		p.expect(")")
		return &Defined{p.since(start), x}
	case p.accept("function"):
		heading := p.heading(p.paramGroup)
		p.semicolon()
		return &Function{FunctionType: heading, Body: p.body()}
	case p.accept("cfunction"):
		call := &CFunction{Name: p.name(), Args: parenthesised(p, p.expr)}
		if p.accept("->") {
			call.Result = p.typ()
		}
		call.Span = p.since(start)
		return call
	}
	p.fail(p.expected("an expression"))
	return nil
}

func (p *parser) number(t token) Expr {
	if t.kind == integer {
		n, err := strconv.ParseInt(t.text, 10, 32)
		if err != nil {
			p.report(diag.Errorf(diag.NumberTooLarge, t, "this integer is too large: in the book's dialect the largest is %d", n))
		}
		return &Integer{t.Span, int32(n)}
	}
	x, err := strconv.ParseFloat(t.text, 32)
	if err != nil {
		p.report(diag.Errorf(diag.NumberTooLarge, t, "this real is too large: in the book's dialect the largest is about 3.4E38"))
	}
	return &Real{t.Span, float32(x)}
}
