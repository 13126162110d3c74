package types

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A constructor, a class or a predeclared routine has no one signature, and no code that a
// closure could refer to. As a value, it stands for the short function that calls it: where
// a function of one parameter is needed, "abs" means "x -> abs(x)". So does a routine that takes a
// list, where one that takes an array is needed.

// isWrappable reports whether object is a value in that way.
func isWrappable(object Object) bool {
	switch object := object.(type) {
	case *Constructor:
		return len(object.Fields) > 0
	case *TypeName:
		return is[*Class](object.Type) || object.Span.Source == nil && asTuple(object.Type) != nil
	case *Builtin: // these work on more than the values of their arguments
		return object.Name != "all" && object.Name != "assign" && object.Name != "readln" && !isConstrain(object)
	}
	return false
}

// wrapped checks e, which denotes such an object, as a value.
func (c *checker) wrapped(e ast.Expr, object Object, hint Type) Type {
	return c.forContext(e, hint, lastResort, func(want Type) Type {
		sig, ok := want.(*Signature)
		if !ok || sig.Kind == ast.Relation {
			if want != invalid {
				c.notAValue(e, object)
			}
			return invalid
		}
		defer c.restore(c.context)
		c.openScope()
		c.scope.insert(object.Declared().Name, object)
		lit := wrapperOf(ast.Unparen(e), object.Declared().Name, len(sig.Params))
		c.info.Wrappers[ast.Unparen(e)] = lit
		return c.record(lit, c.shortRoutine(lit, sig))
	})
}

// wrapperOf makes the short function that calls name, which is written as e, with n arguments.
func wrapperOf(e ast.Expr, name string, n int) *ast.RoutineLit {
	span := e.Extent()
	call := &ast.Call{Span: span, Callee: &ast.Name{Span: span, Text: name}}
	if generic, ok := e.(*ast.Index); ok {
		call.Callee = &ast.Index{Span: span, X: call.Callee, Indexes: generic.Indexes}
	}
	body := &ast.Block{Span: span, Stmts: []ast.Stmt{&ast.Return{Span: span, Value: call}}}
	decl := &ast.RoutineDecl{Span: span, Heading: span, Kind: ast.Function, Short: true, Body: body}
	unwritten := ast.Span{Source: span.Source, Start: span.Start, End: span.Start}
	for i := range n {
		text := "its argument"
		if n > 1 {
			text = fmt.Sprint(text, " ", i+1)
		}
		decl.Params = append(decl.Params, &ast.ParamGroup{Span: unwritten, Names: []*ast.Name{{Span: unwritten, Text: text}}})
		call.Args = append(call.Args, &ast.Name{Span: unwritten, Text: text})
	}
	return &ast.RoutineLit{Span: span, Routine: decl}
}

// quoteUnwritten names a part of a wrapper in a message. It gives "" for any other node.
func quoteUnwritten(node ast.Node) string {
	switch node := node.(type) {
	case *ast.Name:
		if node.Source != nil && node.Start == node.End {
			return node.Text
		}
	case *ast.Call:
		if node.Span == node.Callee.Extent() {
			return `"` + node.Snippet() + `(...)"`
		}
	}
	return ""
}

// notAValue reports a constructor, a type or a predeclared routine that stands where it is no value.
func (c *checker) notAValue(e ast.Expr, object Object) {
	switch object := object.(type) {
	case *Constructor:
		c.errorf(diag.ArgumentCount, e, "the constructor %q needs %s", object.Name, count(len(object.Fields), "argument")).
			Notef("it is declared as %s", object.notation())
	case *TypeName:
		d := c.typeErrorf(diag.NotAValue, e, "a value is needed here, but %q is %s", object.Name, describe(object))
		if is[*Class](object.Type) {
			d.Notef("%s(...) makes an object of it", object.Name)
		}
	case *Builtin:
		c.builtinAsValue(e, object)
	}
}

func (c *checker) builtinAsValue(e ast.Expr, builtin *Builtin) {
	switch {
	case builtin.Name == "eof":
		c.errorf(diag.NotAValue, e, `"eof" is a function, so a test for the end of the input is written eof()`)
	case isWrappable(builtin):
		c.errorf(diag.NotAValue, e, "the predeclared routine %q can be called, but is not a value here", builtin.Name).
			Notef("it is one only where a function or a procedure of a known type is needed")
	default:
		c.errorf(diag.NotAValue, e, "the predeclared routine %q can be called, but is not a value", builtin.Name).
			Notef("to pass it on, write an anonymous function or procedure that calls it")
	}
}
