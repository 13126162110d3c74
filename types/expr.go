package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// noValue is the type of a call that gives no value. It never reaches Info.
const noValue = absent(0)

type absent int

func (absent) String() string { return "no value" }

// record notes the type of e, and of what it holds in parentheses. It gives that type
// without holes, as inference is to see it.
func (c *checker) record(e ast.Expr, t Type) Type {
	if t == noValue {
		c.notes().noteExpr(ast.Unparen(e))
		return t
	}
	t = withoutHoles(t)
	for {
		c.info.Types[e] = t
		c.notes().noteExpr(e)
		if _, isBasic := t.(Basic); !isBasic {
			c.unit.typed = append(c.unit.typed, e)
		}
		paren, ok := e.(*ast.Paren)
		if !ok {
			return t
		}
		e = paren.X
	}
}

// typeOfExpr gives the type that has been recorded for e, or noValue.
func (c *checker) typeOfExpr(e ast.Expr) Type {
	if t := c.info.Types[e]; t != nil {
		return prune(t)
	}
	return noValue
}

// expr checks an expression that must have a value, and gives its type. The
// hint, which may be nil, is the type that the context would like. It decides
// what "[...]" makes, but it is the caller who checks that the type fits.
func (c *checker) expr(e ast.Expr, hint Type) Type {
	if t := literalType(e); t != nil {
		return c.record(e, t)
	}
	var t Type
	hint = withoutHoles(hint)
	switch inner := ast.Unparen(e).(type) {
	case *ast.Name, *ast.Select, *ast.Inherited, *ast.Index:
		return c.valueOf(e, c.operand(e), hint)
	case *ast.Call:
		t = c.callExpr(e, inner, hint)
	case *ast.Unary:
		if inner.Op == ast.Not {
			return c.test(e)
		}
		t = c.negation(inner)
	case *ast.Binary:
		if inner.Op == ast.Comma {
			return c.commaValue(e, hint)
		}
		if c.isForeignArrow(inner, hint) {
			return c.record(e, invalid)
		}
		if isConnective(inner.Op) {
			return c.test(e)
		}
		t = c.binary(inner, hint)
	case *ast.Is, *ast.OnceGoal:
		return c.test(e)
	case *ast.Conditional:
		t = c.conditional(inner, hint)
	case *ast.ListLit:
		t = c.listLit(inner, hint)
	case *ast.Where:
		t = c.where(inner, hint)
	case *ast.RoutineLit:
		t = c.routineLit(inner, hint)
	case *ast.MapLit:
		t = c.mapOf(inner.Entries, hint)
	case *ast.FormattedString:
		t = c.formattedString(inner)
	default:
		c.misplaced(inner)
		t = invalid
	}
	return c.record(e, t)
}

// literalType gives the type of a literal, or nil for any other expression.
func literalType(e ast.Expr) Type {
	switch ast.Unparen(e).(type) {
	case *ast.IntegerLit:
		return Integer
	case *ast.RealLit:
		return Real
	case *ast.StringLit:
		return String
	case *ast.BooleanLit:
		return Boolean
	case *ast.NilLit:
		return Nil
	}
	return nil
}

// misplaced reports a form that has a meaning only somewhere else.
func (c *checker) misplaced(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Cut:
		c.errorf(diag.NotAValue, e, `the cut "!" is a goal of a rule, and has no value`)
	case *ast.FailGoal:
		c.errorf(diag.NotAValue, e, `"fail" is a statement or a goal, and has no value`)
	case *ast.BlockGoal:
		c.errorf(diag.NotAValue, e, "a block is a statement or a goal, and has no value")
	case *ast.AssumedRule, *ast.AssumedModule, *ast.Fresh:
		c.errorf(diag.NotAValue, e, `this is an assumption, so "=>" and a goal must follow it`)
	case *ast.Formatted:
		c.misplacedFormatted(e)
	case *ast.OpenEnd:
		c.errorf(diag.NotAValue, e, "this range lacks a bound").Notef("only a slice may leave one out, as in s[2..]")
	case *ast.TypeArg:
		c.errorf(diag.NotAValue, e, "a value is needed here, but this is a type")
	case *ast.BadExpr:
		c.errorf(diag.NotAValue, e, "this is not an expression")
	default:
		panic(unknownNode(e))
	}
}

// skip checks expressions whose use is unclear after an error, for errors of
// their own.
func (c *checker) skip(exprs ...ast.Expr) {
	for _, e := range exprs {
		switch inner := ast.Unparen(e).(type) {
		case *ast.TypeArg, *ast.OpenEnd:
		case *ast.Formatted:
			c.skipFormatted(inner)
		case *ast.Name, *ast.Select, *ast.Index:
			c.abandon(c.operand(e).typ)
		default:
			if bounds := asRange(e); bounds != nil {
				c.skip(bounds.X, bounds.Y)
			} else {
				c.abandon(c.expr(e, invalid))
			}
		}
	}
}

// An operand is what a name, selection or index denotes. That may be a thing
// that is not a value, or that is one only once it has type arguments.
type operand struct {
	typ Type // of a value; nil where object is set instead

	object   Object       // a *Routine, *Constructor, *TypeName or *Builtin
	bindings substitution // of a method, the type arguments of its class
	typeArgs []Type       // written ones, or nil
}

func (op operand) typeParams() []*TypeParam {
	switch object := op.object.(type) {
	case *Routine:
		return object.TypeParams
	case *Constructor:
		return object.Variant.TypeParams
	case *TypeName:
		return object.TypeParams
	}
	return nil
}

func (c *checker) operand(e ast.Expr) operand {
	var op operand
	switch inner := ast.Unparen(e).(type) {
	case *ast.Name:
		op = c.name(inner)
	case *ast.Select:
		op = c.selection(inner)
	case *ast.Inherited:
		op = c.inherited(inner)
	case *ast.Index:
		op = c.indexOrInstance(inner)
	default:
		return operand{typ: c.expr(e, nil)}
	}
	if op.typ != nil {
		op.typ = c.record(e, op.typ)
	}
	return op
}

func (c *checker) name(name *ast.Name) operand {
	object := c.scope.lookup(name.Text)
	v, _ := object.(*Var)
	switch {
	case c.goal != nil && looksLikeRuleVar(name.Text) && leavesNameFree(object):
		return operand{typ: c.newRuleVar(name, c.goal).Type}
	case name.Text == "_":
		c.misplacedBlank(name)
		return operand{typ: invalid}
	case object == nil:
		c.unknownValue(name)
		return operand{typ: invalid}
	case v != nil && c.rule != nil && c.rule.hasParam(v):
		return operand{typ: c.paramInRule(name, v)}
	case v != nil:
		c.noteOccurrence(name, v)
	}
	return c.objectOperand(name, c.use(name, object))
}

func (c *checker) misplacedBlank(name *ast.Name) {
	c.errorf(diag.NotAValue, name, `"_" has no value; it can stand only in a pattern, a goal or a relation call`)
}

// objectOperand makes an operand of what a bare or qualified name denotes.
func (c *checker) objectOperand(name *ast.Name, object Object) operand {
	switch object := object.(type) {
	case nil:
		return operand{typ: invalid}
	case *Var:
		if object.Kind == Field {
			return c.member(name, c.selfType(), object)
		}
		return operand{typ: object.Type}
	case *Routine:
		if object.Class != nil {
			return c.member(name, c.selfType(), object)
		}
	}
	return operand{object: object}
}

// valueOf gives the type of an operand that is needed as a value.
func (c *checker) valueOf(e ast.Expr, op operand, hint Type) Type {
	if r, _ := op.object.(*Routine); isWrappable(op.object) || r != nil && takesAsList(r, hint) {
		return c.record(e, c.wrapped(e, op.object, hint))
	}
	var t Type = invalid
	switch object := op.object.(type) {
	case nil:
		return op.typ
	case *Routine:
		c.noteValue(object, e)
		t = c.instantiate(e, op).apply(object.Signature)
	case *Constructor:
		t, _ = c.constructed(e, op, hint)
	default:
		c.notAValue(e, object)
	}
	return c.record(e, t)
}

// instantiate gives the type arguments of a generic operand: those that are
// written, or else unknowns. It sees to it that their bounds are checked.
func (c *checker) instantiate(at ast.Expr, op operand) substitution {
	params := op.typeParams()
	if len(params) == 0 {
		return op.bindings
	}
	bindings := substitution{}
	for param, arg := range op.bindings {
		bindings[param] = arg
	}
	for i, param := range params {
		if op.typeArgs != nil {
			bindings[param] = op.typeArgs[i]
		} else {
			bindings[param] = c.newUnknown()
		}
	}
	for _, param := range params {
		if c.hasLogic {
			c.afterwards(func() { c.checkHolesInArgument(at, op.object, param, bindings[param]) })
		}
		check := func() { c.checkBound(at, op.object, param, bindings) }
		if param.Ordered || param.tabular {
			c.afterwards(check)
		} else if param.Bound != nil {
			c.whenSolved(bindings[param], bindings.apply(param.Bound), check)
		}
	}
	c.noteInstance(at, op.object, bindings)
	return bindings
}

// whenSolved calls check once t is known. If nothing else solves t, it is guess.
func (c *checker) whenSolved(t, guess Type, check func()) {
	t = prune(t)
	if !isUnknown(t) {
		check()
		return
	}
	c.wait(fromNothing, func() { c.force(t, guess) }, func() { c.whenSolved(t, guess, check) }, t)
}

// notation shows a constructor as it was declared.
func (k *Constructor) notation() string {
	var w typeWriter
	w.WriteString(k.Name + "(")
	for i, field := range k.Fields {
		if i > 0 {
			w.WriteString("; ")
		}
		if field.Name != "" {
			w.WriteString(field.Name + " : ")
		}
		w.write(field.Type)
	}
	return w.String() + ")"
}
