package book

import (
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/object"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A class is a declared class, with its description for the engine.
type class struct {
	*value.Class
	params  []*parameter
	parent  *instance         // nil for object
	members map[string]symbol // its own: fields, methods and constants
	builtIn bool              // its values are not objects, and it has no further subclasses
}

// A field is a variable in each object of a class.
type field struct {
	typ   typ
	index int
}

// Every value seems to have two fields, which take no room and cannot be set.
const (
	classPointer = -1 - iota
	contextPointer
)

// A method is a routine in a class, and the slot that it shares with its overrides.
type method struct {
	routine *routine
	*slot
}

type slot struct {
	class  *class // that first declares it
	index  int
	family *ir.Family
}

const deepestClass = 200

func newClass(name string) *class {
	return &class{Class: &value.Class{Name: name}, members: map[string]symbol{}}
}

// ancestry yields k and then its ancestors.
func (k *class) ancestry(yield func(*class) bool) {
	for k != nil && yield(k) && k.parent != nil {
		k = k.parent.class
	}
}

// member finds a member, and the nearest class that declares it.
func (k *class) member(name string) (symbol, *class) {
	for owner := range k.ancestry {
		if member := owner.members[name]; member != nil {
			return member, owner
		}
	}
	return nil, nil
}

func (k *class) memberNames() (names []string) {
	for owner := range k.ancestry {
		names = append(names, slices.Sorted(maps.Keys(owner.members))...)
	}
	return names
}

func (k *class) addField(name string, t typ) {
	k.members[name] = &field{t, len(k.Fields)}
	k.Fields = append(k.Fields, name)
}

// classDecl gives the code that sets the class's constants.
func (c *checker) classDecl(d *syntax.ClassDecl) ir.Stmt {
	k := newClass(d.Text)
	if c.inPrelude {
		k = c.std.names[d.Text].(*class)
	} else {
		c.declare(d.Name, k)
	}
	inner := newScope(c.scope)
	defer c.enter(inner, c.routine)()
	if k != c.object.class {
		k.params = c.typeParams(d.TypeParams)
		c.inherit(k, d.Parent)
	}
	inner.class = k
	setUp := c.declarations(d.Decls)
	c.world.Complete(k.Class)
	return setUp
}

func (c *checker) inherit(k *class, written *syntax.NamedType) {
	parent := c.object
	if written != nil {
		parent = c.parentNamed(k, written.Name)
	}
	// The class must have its place before its parent's arguments can mention it.
	k.parent, k.Parent = parent, parent.class.Class
	k.Fields, k.Methods = slices.Clone(k.Parent.Fields), slices.Clone(k.Parent.Methods)
	if parent != c.object {
		if t, ok := c.resolve(written).(*instance); ok {
			k.parent = t
		}
	}
}

// parentNamed gives object after an error.
func (c *checker) parentNamed(k *class, name *syntax.Name) *instance {
	t := c.typeNamed(name)
	switch parent, ok := t.(*instance); {
	case t == invalid:
	case !ok:
		c.errorf(diag.BadParent, name, "%q is not a class, so nothing can inherit from it", name.Text)
	case parent.class == k:
		c.errorf(diag.RecursiveType, name, "a class cannot inherit from itself")
	case parent.class.builtIn && !c.inPrelude:
		c.errorf(diag.BadParent, name, "nothing can inherit from %s, whose values are built in", parent).Notef("keep the value in a field instead")
	case c.isOpen(parent.class):
		c.errorf(diag.BadParent, name, "a class cannot inherit from %s while it lies inside that class", parent)
	case len(slices.Collect(parent.class.ancestry)) > deepestClass:
		c.errorf(diag.TooLarge, name, "this class has too many ancestors: the limit is %d", deepestClass)
	default:
		return parent
	}
	return c.object
}

// isOpen reports whether a class is still being declared.
func (c *checker) isOpen(k *class) bool {
	for s := c.scope; s != nil; s = s.outer {
		if s.class == k {
			return true
		}
	}
	return false
}

func (c *checker) addMethod(name *syntax.Name, r *routine, inner *scope) {
	k := c.scope.class
	var args []typ
	for _, p := range k.params {
		args = append(args, p)
	}
	r.isMethod = true
	r.self = &variable{name: "self", typ: newInstance(k, args), mode: syntax.ByValue, owner: r, isParam: true, isConstant: true}
	inner.self = r.self
	if inner.names["self"] == nil {
		inner.names["self"] = r.self
	}
	m := &method{routine: r}
	member, owner := k.member(name.Text)
	if inherited, ok := member.(*method); ok && owner != k {
		m.slot, k.Methods[inherited.index] = inherited.slot, r.code
	} else if c.isFree(name) {
		m.slot, k.Methods = &slot{k, len(k.Methods), &ir.Family{}}, append(k.Methods, r.code)
	} else {
		return
	}
	k.members[name.Text], m.family.Members = m, append(m.family.Members, r.Routine)
	c.noteDeclared(name)
}

func (c *checker) selection(e *syntax.Select) operand {
	x := c.expr(e.X)
	c.noteMember(e.Name, x.typ)
	if t, ok := x.typ.(classType); ok {
		switch member, owner := t.of.class.member(e.Name.Text); member := member.(type) {
		case *method:
			return c.methodAsFunction(e.Span, t.of, member.routine, t.of.as(owner))
		case *variable:
			return operand{e.Span, member.typ, member}
		}
	}
	if member, ok := c.member(e.Span, x, e.Name.Text); ok {
		return member
	}
	if x.typ != invalid {
		d := c.errorf(diag.UnknownMember, e.Name, "%s is of type %s, which has no field or method %q", quote(x), x.typ, e.Name.Text)
		if t, ok := c.upper(x.typ).(*instance); ok && c.isOpen(t.class) {
			d.Notef("a class's members can be used only after they are declared")
		} else if ok {
			d.Suggest(e.Name.Text, t.class.memberNames())
		}
	}
	return faulty(e)
}

// member gives a member of x, if its type has one of that name.
func (c *checker) member(at ast.Span, x operand, name string) (operand, bool) {
	t, ok := c.upper(x.typ).(*instance)
	if !ok {
		return operand{}, false
	}
	switch member, owner := t.class.member(name); member := member.(type) {
	case *method:
		return operand{at, t.as(owner).specialise(member.routine.signature), &boundMethod{x, member}}, true
	case *variable:
		return operand{at, member.typ, member}, true
	case *field:
		return c.field(at, x, member, t.as(owner)), true
	}
	return operand{}, false
}

func (c *checker) field(at ast.Span, x operand, f *field, owner *instance) operand {
	switch f.index {
	case classPointer:
		return computed(at, f.typ, ir.CallGo(at, c.world.ClassOf(x.Span), c.value(x)))
	case contextPointer:
		return computed(at, f.typ, &ir.Do{Span: at, First: &ir.Eval{X: c.value(x)}, X: ir.NewConst(at, value.Value{})})
	}
	return operand{at, owner.specialise(f.typ), &objectField{c.instanceOf(owner.class, x), f.index}}
}

// instanceOf gives the value of x, which is sure to be of a class.
func (c *checker) instanceOf(k *class, x operand) ir.Expr {
	if v, ok := x.form.(*variable); ok && v.owner != nil && v == v.owner.self {
		return c.value(x) // finding the method has checked it
	}
	return ir.CallGo(x.Span, c.world.Instance(k.Class, x.Span), c.value(x))
}

// methodAsFunction makes the function that takes the receiver first, and runs one
// class's version of a method. That is how an override reaches what it replaces.
func (c *checker) methodAsFunction(at ast.Span, receiver *instance, m *routine, owner *instance) operand {
	t := owner.specialise(m.signature).(*signature)
	r := c.newRoutine(m.code.Name, ast.Span{}, newSignature(t.typeParams, slices.Concat([]param{{syntax.ByValue, receiver}}, t.params), t.result))
	r.isGlobal = true
	self := operand{typ: receiver, form: r.addParam("self", r.signature.params[0])}
	var args []ir.Expr
	for _, p := range t.params {
		args = append(args, c.slotOf(r.addParam("", p), ast.Span{}))
	}
	r.Body = &ir.Return{X: ir.NewApply(ast.Span{}, ir.Call{Routine: m.Routine}, inSlots(args, c.instanceOf(owner.class, self))...)}
	return operand{at, r.signature, r}
}

func (m *boundMethod) selector() object.Selector {
	return object.Selector{Class: m.class.Class, Index: m.index, Shape: m.routine.signature.shape()}
}

// fieldTypes gives the types of the fields of t, in order.
func fieldTypes(t *instance) []typ {
	types := make([]typ, len(t.class.Fields))
	for i, name := range t.class.Fields {
		member, owner := t.class.member(name)
		types[i] = t.as(owner).specialise(member.(*field).typ)
	}
	return types
}

// construct makes an object of its first fields. The others are undefined.
func (c *checker) construct(call *syntax.Call, t *instance, args []operand) operand {
	k, types := t.class, fieldTypes(t)
	switch {
	case k.builtIn:
		c.errorf(diag.NotCallable, call.X, "the values of class %s are built in, and cannot be constructed", k.Name)
	case k.params != nil && t.args == nil:
		c.needsTypes(call.X, k.params)
	case len(args) > len(types):
		c.errorf(diag.ArgumentCount, args[len(types)], "class %s has %s, but this call gives %d", k.Name, counted(len(types), "field"), len(args))
	default:
		for i, arg := range args {
			if c.fits(arg.typ, types[i]) || !c.related(arg.typ, types[i]) {
				c.require(arg, types[i], "the field "+k.Fields[i])
			}
		}
	}
	return computed(call.Span, t, ir.NewApply(call.Span, ir.New{Class: k.Class}, c.values(args)...))
}
