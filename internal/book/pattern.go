package book

import (
	"github.com/leda-lang/leda/internal/book/object"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
)

// classTest translates "is", which on success copies fields into variables.
func (c *checker) classTest(e *syntax.Is) operand {
	x, kept := c.expr(e.X), &variable{mode: syntax.ByValue}
	var test ir.Expr
	var copies []ir.Stmt
	found, _ := c.lookup(e.Class.Name.Text)
	switch found.(type) {
	case *variable, *field:
		test, copies = c.classValueTest(e, x, kept)
	default:
		test, copies = c.namedClassTest(e, x, kept)
	}
	matched := &ir.Do{Span: e.Span, First: ir.Join(copies...), X: ir.Bool(e.Span, true)}
	return truth(e.Span, c.boolean, &ir.Logic{Span: e.Span, X: test, Y: matched})
}

func (c *checker) namedClassTest(e *syntax.Is, x operand, kept *variable) (test ir.Expr, copies []ir.Stmt) {
	named := c.resolve(e.Class)
	t, ok := named.(*instance)
	if !ok {
		if named != invalid {
			c.errorf(diag.NotAPattern, e.Class, `"is" needs a class, and %s is not one`, named)
		}
		return c.value(x), nil
	}
	types := fieldTypes(t)
	for i, name := range e.Parts {
		if i == len(types) {
			c.errorf(diag.PatternMismatch, name, "class %s has %s, but this pattern names %d", t.class.Name, counted(len(types), "field"), len(e.Parts))
			break
		}
		target := c.expr(name)
		if !c.related(types[i], target.typ) {
			c.errorf(diag.PatternMismatch, name, "%q is of type %s, but the field %s is of type %s", name.Text, target.typ, t.class.Fields[i], types[i])
		}
		copies = append(copies, c.store(target, ir.NewApply(name.Span, ir.Field{Index: i}, c.load(kept, x.Span))))
	}
	return ir.CallGo(x.Span, c.world.Is(t.class.Class, x.Span), c.keep(kept, x)), copies
}

// classValueTest is for a class that a variable holds, whose fields are not known
// until the program runs.
func (c *checker) classValueTest(e *syntax.Is, x operand, kept *variable) (test ir.Expr, copies []ir.Stmt) {
	class := c.name(e.Class.Name)
	c.require(class, c.class, `what follows "is"`)
	if e.Class.Args != nil {
		c.errorf(diag.TypeArguments, e.Class, "%s is a value, so it takes no types in brackets", quote(class))
	}
	for i, name := range e.Parts {
		place := []operand{{x.Span, x.typ, kept}, c.integerLiteral(name.Span, object.FirstFieldWord+i)}
		copies = append(copies, c.store(c.expr(name), c.applyPrimitive(name.Span, c.world.Primitive("Leda_object_at"), place)))
	}
	subject := ir.CallGo(x.Span, c.world.Instance(c.world.Object, x.Span), c.keep(kept, x))
	isInstance := &boundMethod{class, c.class.class.members["isInstance"].(*method)}
	return c.asBoolean(computed(e.Span, c.boolean, c.send(e.Span, isInstance, []ir.Expr{subject})), true), copies
}
