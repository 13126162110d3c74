package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// newObject fills the first fields with the given values. The others start as
// variables would, in the module that declares them.
func (c *context) newObject(class *types.ClassDef, given []value, k then) step {
	return gather(class.Fields[len(given):], func(_ int, field *types.Var, k func(value) step) step {
		return c.enter(lexical{module: c.modules[field.Span.Source]}).firstValue(field.Decl, c.once(k))
	}, func(rest []value) step {
		return k(&object{class, c.newCells(slices.Concat(given, rest))})
	})
}

func (o *object) isA(class *types.ClassDef) bool { return descends(o.class, class) }

func descends(class, ancestor *types.ClassDef) bool {
	for class != ancestor && class.Parent != nil {
		class = class.Parent.Def
	}
	return class == ancestor
}

// overridesOf lists what a call of a routine may run instead, if it is a method.
func (m *machine) overridesOf(routine *types.Routine) []types.Object {
	var overrides []types.Object
	for _, class := range m.info.Classes {
		if descends(class, routine.Class) {
			overrides = append(overrides, class.Methods[routine.Slot])
		}
	}
	return overrides
}

// method gives the function that the object's class has under a name, or nil.
func (o *object) method(name string) *types.Routine {
	for _, m := range o.class.Methods {
		if m.Name == name && m.Decl.Kind == ast.Function {
			return m
		}
	}
	return nil
}

// bound gives the closure that runs exactly that method on o.
func (m *machine) bound(o *object, method *types.Routine) *closure {
	return &closure{method, lexical{module: method.Module, self: o}}
}

// virtual is bound for what o's own class has in place of the method.
func (m *machine) virtual(o *object, method *types.Routine) *closure {
	return m.bound(o, o.class.Methods[method.Slot])
}

// callMethod calls the method behind an operator.
func (c *context) callMethod(o *object, method *types.Routine, args []value, k then) step {
	operands := make([]operand, len(args))
	for i, arg := range args {
		operands[i].value = arg
	}
	return c.invoke(c.bound(o, method), operands, k)
}

// callOnce calls equals or asString, of which only the first result counts.
func (c *context) callOnce(o *object, method *types.Routine, args []value, k then) step {
	return c.callMethod(o, method, args, c.once(func(result value) step {
		c.need(method.Decl.Name, result)
		return k(result)
	}))
}
