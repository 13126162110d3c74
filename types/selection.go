package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

func (c *checker) selection(e *ast.Select) operand {
	if module, ok := c.qualifier(e.X); ok {
		return c.objectOperand(e.Name, c.exported(module, e.Name))
	}
	t := c.known(c.expr(e.X, nil))
	if !isUnknown(t) {
		return c.selectFrom(e, t)
	}
	return operand{typ: c.given(e.X, t, nil, func(t Type) Type { return c.valueOf(e, c.selectFrom(e, t), nil) })}
}

func (c *checker) selectFrom(e *ast.Select, t Type) operand {
	if variant, ok := t.(*Variant); ok {
		return operand{typ: c.variantField(e.Name, variant)}
	}
	class := classOf(t)
	if class == nil {
		d := c.typeErrorf(diag.UnknownMember, e.Name, "%s has type %s, which has no fields or methods", quote(e.X), t)
		c.adviseOnMethod(d, e, t)
		return operand{typ: invalid}
	}
	return c.memberNamed(e.Name, class)
}

func (c *checker) memberNamed(name *ast.Name, class *Class) operand {
	if member := class.Def.members[name.Text]; member != nil {
		return c.member(name, class, member)
	}
	if !class.Def.incomplete {
		d := c.errorf(diag.UnknownMember, name, "class %s has no field or method %q", class.Def.Name, name.Text)
		if !c.adviseOnSubclass(d, name.Text, class.Def) {
			c.suggest(d, name.Text, keysOf(class.Def.members))
		}
	}
	return operand{typ: invalid}
}

// member gives a field or method of an object of the given class.
func (c *checker) member(name *ast.Name, class *Class, member Object) operand {
	c.info.Objects[name] = member
	field, ok := member.(*Var)
	if !ok {
		return operand{object: member, bindings: bindingsFor(class, declarer(member))}
	}
	return operand{typ: c.fieldType(name, class, field)}
}

// fieldType gives the type of a field in an object of the given class.
func (c *checker) fieldType(at ast.Node, class *Class, field *Var) Type {
	if hider := hiderOf(class, field, c.module); hider != nil {
		c.reportOpaque(at, hider.Name, hider.privacy)
		return invalid
	}
	if field.Type == nil {
		c.errorf(diag.CannotInfer, at, "the type of the field %q is not known until class %s has been read", field.Name, field.class.Name).
			Notef("write the type in the field's declaration, at %s", field.Span.Place())
		return invalid
	}
	return bindingsFor(class, field.class).apply(field.Type)
}

// hiderOf gives the opaque class that hides a field from a module, or nil. It
// does not hide what it inherits from another module.
func hiderOf(class *Class, field *Var, from *Module) *ClassDef {
	switch {
	case field.class.hiddenFrom(from):
		return field.class
	case class.Def.hiddenFrom(from) && field.class.home == class.Def.home:
		return class.Def
	}
	return nil
}

func (c *checker) reportOpaque(at ast.Node, name string, p privacy) {
	c.errorf(diag.OpaqueType, at, "the inside of %s is hidden, because module %s exports it as opaque", name, p.home.Name)
}

func (c *checker) variantField(name *ast.Name, variant *Variant) Type {
	def := variant.Def
	if c.hidden(def.privacy) {
		c.reportOpaque(name, def.Name, def.privacy)
		return invalid
	}
	if def.IsTuple() {
		c.errorf(diag.UnknownMember, name, "the parts of a tuple have no names, so there is no %q", name.Text).Notef("t[1] is the first part of the tuple t")
		return invalid
	}
	fields := def.fields[name.Text]
	if len(fields) == 0 {
		d := c.errorf(diag.UnknownMember, name, "no constructor of %s has a field %q", def.Name, name.Text)
		c.suggest(d, name.Text, keysOf(def.fields))
		return invalid
	}
	for _, other := range fields[1:] {
		if !c.unify(fields[0].Type, other.Type) {
			c.errorf(diag.AmbiguousField, name, "the field %q has type %s in one constructor of %s and %s in another", name.Text, fields[0].Type, def.Name, other.Type).
				Notef(`take the value apart with "case" or "is"`)
			return invalid
		}
	}
	return bindAll(def.TypeParams, variant.Args).apply(fields[0].Type)
}

// selfType gives the class of the method around, or nil.
func (c *checker) selfType() *Class {
	for r := c.routine; r != nil; r = r.Outer {
		if r.Class != nil {
			return r.Self.Type.(*Class)
		}
	}
	return nil
}

func (c *checker) inherited(e *ast.Inherited) operand {
	self := c.selfType()
	if self == nil {
		c.errorf(diag.MisplacedInherited, e, `"inherited" can be used only inside a method`)
		return operand{typ: invalid}
	}
	if self.Def.incomplete && self.Def.Parent.Def.members[e.Name.Text] == nil {
		return operand{typ: invalid}
	}
	op := c.memberNamed(e.Name, parent(self))
	switch member := c.info.Objects[e.Name].(type) {
	case *Var:
		c.errorf(diag.MisplacedInherited, e, `"inherited" is for methods, and %q is a field`, member.Name).Notef("write just %s", member.Name)
	case *Routine:
		if member.Decl.Abstract {
			c.errorf(diag.MisplacedInherited, e, "%q is abstract in %s, so there is nothing to inherit", member.Name, member.Class.Name)
		}
	}
	return op
}

// indexOrInstance checks "x[...]", which gives type arguments exactly when x is
// generic.
func (c *checker) indexOrInstance(e *ast.Index) operand {
	op := c.indexed(e.X)
	if c.isTupleName(op.object) {
		op = c.tupleOperand(diag.TypeArguments, e, e.X, len(e.Indexes))
		if op.object == nil {
			return op
		}
	}
	if op.object == nil {
		t := op.typ
		for i, index := range e.Indexes {
			t = c.index(e, t, index, i > 0 || len(e.Indexes) > 1)
		}
		return operand{typ: t}
	}
	params, name := op.typeParams(), op.object.Declared().Name
	if len(params) == 0 || op.typeArgs != nil {
		c.errorf(diag.NotIndexable, e, "%s is %s that takes no type arguments, and it cannot be indexed", quote(e.X), describe(op.object))
		return operand{typ: invalid}
	}
	op.typeArgs = c.typeArguments(e.Indexes)
	if !c.countTypeArgs(e, name, params, len(op.typeArgs)) {
		return operand{typ: invalid}
	}
	return op
}

// indexed checks what stands before an index. A conjunction has no parts, so there
// "(a, b)" is a tuple.
func (c *checker) indexed(e ast.Expr) operand {
	if isCommaList(e) {
		return operand{typ: c.record(e, c.tupleLit(e, nil))}
	}
	return c.operand(e)
}

// index checks one index of e, which is applied to a value of type t.
func (c *checker) index(e *ast.Index, t Type, index ast.Expr, oneOfSeveral bool) Type {
	t = c.known(t)
	if t == invalid {
		c.skip(index)
		return invalid
	}
	if asRange(index) != nil && index == e.Indexes[len(e.Indexes)-1] && (!oneOfSeveral || is[*Array](t)) {
		return c.slice(e, t, index)
	}
	hint, _ := keyAndElem(t)
	given := c.expr(index, hint)
	return c.given(e.X, t, nil, func(t Type) Type {
		key, elem := keyAndElem(t)
		switch {
		case oneOfSeveral && !is[*Array](t):
			d := c.typeErrorf(diag.NotIndexable, index, "only an array takes several indexes, one for each dimension, and this one would index %s", t)
			if asTuple(key) != nil {
				d.Notef("a key that is a tuple has its own parentheses, as in m[(1, 2)]")
			}
		case asTuple(t) != nil:
			return c.tuplePart(e, asTuple(t), index)
		case key == nil:
			c.typeErrorf(diag.NotIndexable, e.X, "%s has type %s, which cannot be indexed", quote(e.X), t)
		default:
			c.flow(index, given, key, func() string { return "an index of " + quote(e.X) })
			return elem
		}
		c.abandon(given)
		return invalid
	})
}

// keyAndElem gives what indexes a t and what that gives, or nil twice.
func keyAndElem(t Type) (key, elem Type) {
	switch t := t.(type) {
	case *Array:
		return t.Index, t.Elem
	case *Map:
		return t.Key, t.Elem
	case *List:
		return Integer, t.Elem
	}
	if t == String {
		return Integer, String
	}
	return nil, nil
}
