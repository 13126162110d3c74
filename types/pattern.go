package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// isTest checks "x is pattern", and leaves the pattern's variables in scope.
func (c *checker) isTest(e *ast.Is) {
	subject := c.subject(e.X, e.Pattern)
	c.notes().noteMatch(e.Pattern, e.X)
	declared := c.patternVars(e.Pattern, subject)
	if len(declared) == 1 && declared[0] == e.Pattern {
		c.postpone(func() { c.warnOfMisspeltTest(declared[0]) })
	}
	c.declarePatternVars(declared)
	c.record(e, Boolean)
}

// warnOfMisspeltTest warns of "x is name" where name is a new variable, but is
// near a name that would have made a test.
func (c *checker) warnOfMisspeltTest(name *ast.Name) {
	d := diag.Warningf(diag.CatchAllPattern, name, "%q is not a constructor or a class, so it is a new variable and matches everything", name.Text)
	c.suggestTest(d, name)
	if len(d.Notes) > 0 {
		c.diags = append(c.diags, d)
	}
}

// suggestTest suggests the constructor or class that a pattern variable may
// have been meant as.
func (c *checker) suggestTest(d *diag.Diagnostic, name *ast.Name) {
	t := c.variableOf(name).Type
	if len(name.Text) < shortestMisspelt || !is[*Variant](t) && classOf(t) == nil {
		return
	}
	c.suggestVisible(d, name.Text, func(object Object) bool {
		switch object := object.(type) {
		case *Constructor:
			return sameShape(&Variant{Def: object.Variant}, t)
		case *TypeName:
			return is[*Class](object.Type) && classOf(t) != nil && looksLikeRuleVar(name.Text)
		}
		return false
	})
}

// subject checks the value that patterns are matched against.
func (c *checker) subject(e ast.Expr, patterns ...ast.Expr) Type {
	t := c.expr(e, c.tupleHint(patterns))
	c.notes().noteKept(e)
	if t == Nil {
		c.errorf(diag.PatternMismatch, e, "nil is undefined, so it cannot be matched against a pattern")
		return invalid
	}
	return t
}

// A matcher checks one pattern.
type matcher struct {
	*checker
	declared []*ast.Name
	inGoal   bool
}

// patternVars checks a pattern, and gives the names that it declares.
func (c *checker) patternVars(pattern ast.Expr, subject Type) []*ast.Name {
	defer c.restore(c.context)
	m := &matcher{checker: c, inGoal: c.goal != nil && c.goal.certain}
	c.goal, c.inHead = nil, false
	m.pattern(pattern, subject)
	return m.declared
}

func (c *checker) declarePatternVars(names []*ast.Name) {
	if len(names) == 0 {
		return
	}
	c.scope.absorbOuter()
	c.openScope()
	c.scope.ofPattern = true
	for _, name := range names {
		if hidden, ok := c.scope.outer.lookup(name.Text).(*Var); ok && hidden.Kind == RuleVar && !isInvalid(c.variableOf(name).Type) {
			c.warnf(diag.HiddenRuleVariable, name, "this pattern declares a new variable %q, which hides the rule variable", name.Text).
				Notef(`to bind or test the rule variable, unify with "="`)
			hidden.occurrences.exempt = true
		}
		c.declare(name, c.info.Objects[name])
	}
}

func (m *matcher) pattern(e ast.Expr, subject Type) {
	subject = m.known(withoutHoles(subject))
	switch inner := ast.Unparen(e).(type) {
	case *ast.Name:
		if m.noteCursor(inner, m.isTested) {
			m.record(e, subject)
			return
		}
		if !m.isTested(m.scope.lookup(inner.Text)) {
			m.variable(inner, subject)
			m.record(e, subject)
			return
		}
		m.named(e, subject)
	case *ast.Call, *ast.Select, *ast.Index:
		m.named(e, subject)
	case *ast.ListLit:
		m.list(e, inner, subject)
	default:
		if bounds := asRange(e); bounds != nil {
			m.rangePattern(e, bounds, subject)
		} else if isCommaList(e) {
			m.tuple(e, subject)
		} else {
			m.constant(e, subject)
		}
	}
}

// isTested reports whether a name for object is a test in a pattern, rather
// than a new variable.
func (m *matcher) isTested(object Object) bool {
	switch object := object.(type) {
	case *Var:
		return object.Kind == Constant && !object.submitted
	case *TypeName:
		return is[*Class](object.Type)
	case *Constructor, *ambiguity, *brokenName:
		return true
	}
	return false
}

func (m *matcher) variable(name *ast.Name, t Type) {
	if name.Text != "_" {
		v := m.newVar(name, PatternVar, t)
		v.Global = false
		m.info.Objects[name] = v
		m.declared = append(m.declared, name)
	}
}

// named checks a pattern that starts with a constructor, a class or a constant.
func (m *matcher) named(e ast.Expr, subject Type) {
	k := m.startCall(e)
	switch object := k.op.object.(type) {
	case *Constructor:
		m.constructor(k, object, subject)
		return
	case *TypeName:
		if is[*Class](object.Type) {
			m.class(k, object, subject)
			return
		}
	}
	if v := m.variableOf(e); v != nil && v.Kind == Constant {
		m.compared(e, withoutHoles(v.Type), subject)
		return
	}
	if k.op.typ != invalid {
		m.notAPattern(e)
	}
	m.parts(k.args, invalid)
}

func (m *matcher) parts(parts []ast.Expr, t Type) {
	for _, part := range parts {
		m.pattern(part, t)
	}
}

func (m *matcher) notAPattern(e ast.Expr) {
	d := m.errorf(diag.NotAPattern, e, "%s is not a pattern", quote(e)).
		Notef(`a pattern is a constant, a range, "_", a new name, or a constructor, tuple, list or class with patterns inside`)
	if negation, ok := e.(*ast.Unary); ok && negation.Op == ast.Not && isNilLit(negation.X) {
		d.Notes = slices.Insert(d.Notes, 0, "to ask whether x has a value, write defined(x)")
	}
	b, isBinary := e.(*ast.Binary)
	if _, isCall := e.(*ast.Call); m.inGoal && (isCall || isBinary && isArithmetic(b.Op)) {
		d.Notes = slices.Insert(d.Notes, 0, `"is" matches a pattern; a goal computes with "=", as in Y = X + 1`)
	}
	// The rule variables in it have not been counted, so may only seem to occur once.
	ast.Inspect(e, func(node ast.Node) bool {
		if name, ok := node.(*ast.Name); ok {
			if v, ok := m.scope.lookup(name.Text).(*Var); ok && v.Kind == RuleVar {
				v.occurrences.exempt = true
			}
		}
		return true
	})
}

// isConstant reports whether a checked expression may stand as a pattern.
func (m *matcher) isConstant(e ast.Expr) bool {
	if negative, ok := ast.Unparen(e).(*ast.Unary); ok && negative.Op == ast.Minus {
		return isNumber(m.typeOfExpr(e)) && m.isConstant(negative.X)
	}
	switch object := m.info.Object(e).(type) {
	case *Var:
		return object.Kind == Constant
	case *Constructor:
		return true
	}
	return literalType(e) != nil
}

func (m *matcher) constant(e ast.Expr, subject Type) Type {
	if _, isOperation := ast.Unparen(e).(*ast.Binary); isOperation {
		m.notAPattern(e)
		return invalid
	}
	errors := m.errors
	t := m.expr(e, nil)
	if m.errors == errors && t != invalid && !m.isConstant(e) {
		m.notAPattern(e)
		return invalid
	}
	m.compared(e, t, subject)
	return t
}

// compared checks that a constant of type t could equal the subject.
func (m *matcher) compared(e ast.Expr, t, subject Type) {
	m.meet(t, subject, fromOperand, func(t, subject Type) {
		if t == Integer && subject == Real {
			m.info.ToReal[e] = true
		} else if t != Nil && !m.comparable(t, subject) {
			m.cannotMatch(e, t, subject)
		}
	})
}

func (m *matcher) cannotMatch(e ast.Expr, t, subject Type) {
	m.typeErrorf(diag.PatternMismatch, e, "this pattern is for a value of type %s, but is matched against one of type %s", t, subject)
	m.abandon(t, subject)
}

func (m *matcher) rangePattern(e ast.Expr, bounds *ast.Binary, subject Type) {
	errors := m.errors
	for _, end := range []ast.Expr{bounds.X, bounds.Y} {
		if m.errors == errors && m.constant(end, subject) == Nil {
			m.notAPattern(end)
		}
	}
	m.record(e, subject)
	m.afterwards(func() {
		if t := prune(subject); !m.isDiscrete(t) && t != Real && t != String && !m.unit.failed {
			m.typeErrorf(diag.PatternMismatch, e, "a range can match a number, a string or an enumeration, but not %s", t)
		}
	})
}

func (m *matcher) list(e ast.Expr, list *ast.ListLit, subject Type) {
	var elem Type = m.newUnknown()
	if !m.unify(&List{elem}, subject) {
		m.typeErrorf(diag.PatternMismatch, e, "this pattern is for a list, but is matched against a value of type %s", subject)
		m.abandon(elem)
		subject = invalid
	}
	m.parts(list.Elems, elem)
	if list.Tail != nil {
		m.pattern(list.Tail, subject)
	}
	m.record(e, subject)
}

func (m *matcher) constructor(k call, constructor *Constructor, subject Type) {
	t, bindings := m.constructed(k.callee, k.op, nil)
	if !m.unify(t, subject) {
		m.cannotMatch(k.whole, t, subject)
	}
	m.record(k.whole, t)
	if !m.countFields(k, constructor) {
		m.parts(k.args, invalid)
		return
	}
	for i, field := range constructor.Fields {
		m.pattern(k.args[i], bindings.apply(field.Type))
	}
}

// class checks a class pattern. Objects do not carry their type arguments, so
// the pattern can know only those that follow from the type of the subject.
func (m *matcher) class(k call, name *TypeName, subject Type) {
	def := name.Type.(*Class).Def
	unsure := map[Type]bool{}
	tested := m.given(k.whole, subject, nil, func(subject Type) Type {
		class := m.narrowed(k, def, subject, unsure)
		if class != nil && (k.op.typeArgs != nil || len(name.TypeParams) == 0) {
			written := bindAll(name.TypeParams, k.op.typeArgs).apply(name.Type)
			if !m.unify(written, class) {
				m.typeErrorf(diag.PatternTypeArguments, k.callee, "a pattern cannot test type arguments, and those of %s do not follow from %s", written, subject)
				return invalid
			}
		}
		if class == nil {
			return invalid
		}
		return class
	})
	m.record(k.whole, tested)
	if !m.checkFieldCount(k, def, false) {
		m.parts(k.args, invalid)
		return
	}
	for i, part := range k.args {
		m.pattern(part, m.given(k.whole, tested, nil, func(t Type) Type {
			return m.patternField(part, t, def.Fields[i], unsure)
		}))
	}
}

func (m *matcher) patternField(part ast.Expr, tested Type, field *Var, unsure map[Type]bool) Type {
	class, ok := tested.(*Class)
	if !ok {
		return invalid
	}
	t := m.fieldType(part, class, field)
	if !isBlank(part) && anyPart(t, func(t Type) bool { return unsure[t] }) {
		m.errorf(diag.PatternTypeArguments, part, "the type of the field %q depends on type arguments of %s that are not known here", field.Name, class.Def.Name).
			Notef(`only "_" can match it`)
		return invalid
	}
	return t
}

// narrowed gives the type that a subject has if it is an instance of def, or nil
// after an error. A type argument that does not follow is a new type parameter,
// which is added to unsure.
func (m *matcher) narrowed(k call, def *ClassDef, subject Type, unsure map[Type]bool) *Class {
	from := classOf(subject)
	if from == nil {
		m.typeErrorf(diag.PatternMismatch, k.whole, "this pattern is for an object, but is matched against a value of type %s", subject)
		return nil
	}
	if class := ancestor(from, def); class != nil {
		return class
	}
	class := &Class{Def: def}
	for range def.TypeParams {
		class.Args = append(class.Args, m.newUnknown())
	}
	if as := ancestor(class, from.Def); as == nil || !m.unify(as, from) && !anyPart(from, isTypeParam) {
		if !def.incomplete && !from.Def.incomplete {
			m.typeErrorf(diag.PatternMismatch, k.whole, "this pattern can never match, because no %s belongs to class %s", subject, def.Name)
		}
		m.abandon(class)
		return nil
	}
	for i, arg := range class.Args {
		if u, ok := prune(arg).(*unknown); ok && !anyPart(from, func(t Type) bool { return t == u }) {
			param := &TypeParam{Name: def.TypeParams[i].Name}
			unsure[param] = true
			m.bind(u, param)
		}
	}
	return class
}

func isBlank(e ast.Expr) bool {
	name, ok := ast.Unparen(e).(*ast.Name)
	return ok && name.Text == "_"
}
