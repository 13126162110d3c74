package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
)

func isConnective(op ast.Operator) bool {
	return op == ast.And || op == ast.Or || op == ast.Comma || op == ast.Implies
}

func isArithmetic(op ast.Operator) bool {
	return op == ast.Div || op == ast.Mod || methodFor(op) != ""
}

// methodFor gives the name of the method that defines an arithmetic operator.
func methodFor(op ast.Operator) string {
	switch op {
	case ast.Plus:
		return "plus"
	case ast.Minus:
		return "minus"
	case ast.Times:
		return "times"
	case ast.Divide:
		return "divide"
	}
	return ""
}

// leftChain gives the operations down the left side of e whose operators
// belong, innermost first. A loop over them copes with a chain of any length.
func leftChain(e *ast.Binary, belongs func(ast.Operator) bool) []*ast.Binary {
	var chain []*ast.Binary
	for ok := true; ok && belongs(e.Op); e, ok = e.X.(*ast.Binary) {
		chain = append(chain, e)
	}
	slices.Reverse(chain)
	return chain
}

// binary checks an operation that is not a connective.
func (c *checker) binary(e *ast.Binary, hint Type) Type {
	switch {
	case isArithmetic(e.Op):
		return c.arithmeticChain(leftChain(e, isArithmetic), hint)
	case e.Op == ast.Range:
		c.errorf(diag.NotAValue, e, "a range is not a value").Notef(`it can follow "in", or stand inside [...] to make a list`)
		c.skip(e)
		return invalid
	case e.Op == ast.In:
		c.membership(e, fromOperand)
	default:
		c.comparison(e, fromOperand)
	}
	return Boolean
}

// arithmeticChain checks operations of which each is the left side of the next.
func (c *checker) arithmeticChain(chain []*ast.Binary, hint Type) Type {
	// Literals at the start take their kind from the first other operand.
	var ahead *ast.Binary
	if isCollectionLit(chain[0].X) {
		if i := slices.IndexFunc(chain, func(e *ast.Binary) bool { return !isCollectionLit(e.Y) }); i >= 0 {
			ahead = chain[i]
			hint = c.expr(ahead.Y, operandHint(hint))
		}
	}
	left := c.expr(chain[0].X, operandHint(hint))
	for _, e := range chain {
		right := hint
		if e != ahead {
			right = c.expr(e.Y, c.hintForRight(left, methodFor(e.Op)))
		}
		left = c.record(e, c.arithmetic(e, left, right))
	}
	return left
}

// operandHint keeps a hint if an operation could give that type from literals.
func operandHint(hint Type) Type {
	switch hint := prune(hint).(type) {
	case *List, *Set, *unknown:
		return hint
	}
	return nil
}

// hintForRight gives the hint for the right operand of an operator, which a
// class defines with the named method.
func (c *checker) hintForRight(left Type, method string) Type {
	left = c.known(left)
	if class := classOf(left); class != nil {
		if sig := operatorMethod(class, method); sig != nil && len(sig.Params) == 1 {
			return sig.Params[0].Type
		}
		return nil
	}
	return left
}

// operatorMethod gives the signature of a method that an operator calls, or nil.
func operatorMethod(class *Class, name string) *Signature {
	method, ok := class.Def.members[name].(*Routine)
	switch {
	case ok && !method.misshapen && method.Signature.Kind == ast.Function:
		sig := bindingsFor(class, method.Class).apply(method.Signature).(*Signature)
		if len(sig.Params) == 1 || name == "negation" {
			return sig
		}
	case !ok && !class.Def.incomplete:
		return nil
	}
	return &Signature{Kind: ast.Function, Params: []Param{{Type: invalid}}, Result: invalid}
}

// needMethod is operatorMethod, and reports a class that lacks the method.
func (c *checker) needMethod(at ast.Node, op ast.Operator, class *Class, name string) *Signature {
	sig := operatorMethod(class, name)
	if sig == nil {
		d := c.errorf(diag.BadOperands, at, "%q needs a method named %q, which class %s does not have", op, name, class.Def.Name)
		c.noteOption(d, at, []any{class})
	} else if LevelOf(sig.Result) != holes.None {
		c.errorf(diag.MisplacedLogic, at, "%q cannot call the method %q, whose result may have holes", op, name).Notef("call the method by its name")
	}
	return sig
}

func (c *checker) arithmetic(e *ast.Binary, left, right Type) Type {
	if e.Op == ast.Div || e.Op == ast.Mod {
		c.flow(e.X, left, Integer, operandOf(e.Op))
		c.flow(e.Y, right, Integer, operandOf(e.Op))
		return Integer
	}
	return c.given(e.X, left, right, func(left Type) Type {
		switch class := classOf(left); {
		case class != nil:
			if sig := c.needMethod(e.OpSpan, e.Op, class, methodFor(e.Op)); sig != nil {
				c.flow(e.Y, right, sig.Params[0].Type, operandOf(e.Op))
				return sig.Result
			}
			c.abandon(right)
			return invalid
		case isNumber(left):
			return c.given(e.Y, right, left, func(right Type) Type { return c.numeric(e, left, right) })
		case e.Op == ast.Plus && (left == String || is[*List](left)), e.Op != ast.Divide && is[*Set](left):
			if joined := c.join(left, right); joined != nil {
				return joined
			}
		}
		return c.badOperands(e, left, right)
	})
}

func (c *checker) numeric(e *ast.Binary, left, right Type) Type {
	switch {
	case !isNumber(right):
		return c.badOperands(e, left, right)
	case left == Integer && right == Integer && e.Op != ast.Divide:
		return Integer
	}
	c.flow(e.X, left, Real, operandOf(e.Op))
	c.flow(e.Y, right, Real, operandOf(e.Op))
	return Real
}

func (c *checker) badOperands(e *ast.Binary, left, right Type) Type {
	left, right = prune(left), prune(right)
	if isUnknown(right) {
		c.typeErrorf(diag.BadOperands, e.OpSpan, "%q does not work on %s", e.Op, left)
	} else {
		d := c.typeErrorf(diag.BadOperands, e.OpSpan, "%q does not work on %s and %s", e.Op, left, right)
		adviseOnOperands(d, e, left, right)
		if _, elem := keyAndElem(left); e.Op == ast.Plus && is[*List](left) && identical(resolved(elem), resolved(right)) {
			d.Notef(`"+" joins two lists; one element in brackets is a list`)
		}
	}
	c.abandon(left, right)
	return invalid
}

func (c *checker) negation(e *ast.Unary) Type {
	return c.given(e.X, c.expr(e.X, nil), Integer, func(t Type) Type {
		if isNumber(t) {
			return t
		}
		if class := classOf(t); class == nil {
			c.typeErrorf(diag.BadOperands, e, `"-" does not work on %s`, t)
		} else if sig := c.needMethod(e, e.Op, class, "negation"); sig != nil {
			return sig.Result
		}
		return invalid
	})
}

// comparison checks "=", "<" and their like. The rank is fromValue where it may
// be a unification.
func (c *checker) comparison(e *ast.Binary, r rank) {
	var left, right Type
	if isCollectionLit(e.X) && !isCollectionLit(e.Y) {
		right = c.expr(e.Y, nil)
		left = c.expr(e.X, c.known(right))
	} else {
		left = c.expr(e.X, nil)
		right = c.expr(e.Y, c.hintForRight(left, "less"))
	}
	c.warnOfNewMap(e)
	c.meet(left, right, r, func(left, right Type) {
		switch {
		case left == invalid || right == invalid:
			c.abandon(left, right)
		case isNumber(left) && isNumber(right):
			if left != right {
				c.numeric(e, left, right)
			}
		case e.Op == ast.Equal || e.Op == ast.NotEqual || e.Op == ast.Identical:
			if left != Nil && right != Nil && !c.comparable(left, right) {
				c.incomparable(e, left, right)
			}
		default:
			c.ordering(e, left, right)
		}
	})
}

// comparable reports whether values of two types could be equal: the types are
// related by more than that every class descends from object.
func (c *checker) comparable(a, b Type) bool {
	joined := c.join(a, b)
	if class, ok := joined.(*Class); ok && class.Def == c.objectClass.Def {
		return c.subtype(a, b) || c.subtype(b, a)
	}
	return joined != nil
}

func (c *checker) incomparable(e *ast.Binary, left, right Type) {
	d := c.typeErrorf(diag.BadOperands, e.OpSpan, "%q cannot compare %s with %s", e.Op, left, right)
	if sig, ok := left.(*Signature); ok && sig.Result != nil && identical(resolved(sig.Result), resolved(right)) {
		c.explain(d, e.X, resolved(left), resolved(right))
	}
	if inner, ok := e.X.(*ast.Binary); ok && left == Boolean && !isConnective(inner.Op) {
		d.Notef(`comparisons do not chain; join them with "and", as in 0 < x and x < 9`)
	}
	if left == String && isNumber(right) || isNumber(left) && right == String {
		d.Notef("a number in quotes is a string; write both alike, or convert one: %s", toNumberAdvice)
	}
	c.abandon(left, right)
}

// ordering checks "<", "<=", ">" and ">=". For objects, "a < b" and "a >= b"
// call a.less(b), and "a > b" and "a <= b" call b.less(a).
func (c *checker) ordering(e *ast.Binary, left, right Type) {
	receiver, arg, argType := left, e.Y, right
	if e.Op == ast.Greater || e.Op == ast.LessEqual {
		receiver, arg, argType = right, e.X, left
	}
	switch class := classOf(receiver); {
	case class != nil && classOf(left) != nil:
		if sig := c.needMethod(e.OpSpan, e.Op, class, "less"); sig != nil {
			c.flow(arg, argType, sig.Params[0].Type, called(`the argument of the method "less"`))
		}
	case left == Nil || right == Nil || !c.unify(left, right):
		c.incomparable(e, left, right)
	case !isUnknown(left) && is[Basic](left):
	default:
		c.afterwards(func() { c.requireOrdered(e.OpSpan, left, operandOf(e.Op)()) })
	}
}

// membership checks "x in collection". The rank is fromValue where it may
// generate values for x.
func (c *checker) membership(e *ast.Binary, r rank) {
	var left, elem Type
	if isCollectionLit(e.X) {
		elem = c.elements(e.Y, nil)
		left = c.expr(e.X, c.known(elem))
	} else {
		left = c.expr(e.X, nil)
		elem = c.testedRange(e, prune(left))
		if elem == nil {
			elem = c.elements(e.Y, left)
		} else {
			r = fromOperand // it gives x no value
		}
	}
	if prune(elem) == Integer && c.bindable(e.X) {
		c.unify(left, elem)
	}
	c.meet(left, elem, r, func(left, elem Type) {
		switch {
		case left == Integer && elem == Real:
			c.info.ToReal[e.X] = true
		case left == Nil || !c.comparable(left, elem):
			c.typeErrorf(diag.TypeMismatch, e.X, "%s has type %s, but is looked for among values of type %s", quote(e.X), left, elem)
			c.abandon(left, elem)
		}
	})
}
