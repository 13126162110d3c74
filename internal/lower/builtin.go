package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/stdlib"
	"github.com/leda-lang/leda/types"
)

func predeclared(name string) *native.Func { return named(name, stdlib.Predeclared(name)) }

// named gives a copy of f that has a name.
func named(name string, f *native.Func) *native.Func {
	copied := *f
	copied.Name = name
	return &copied
}

// builtinName gives that of the predeclared routine which e calls, or "".
func (b *builder) builtinName(e ast.Expr) string {
	if call, ok := e.(*ast.Call); ok {
		if builtin, ok := b.info.Object(call.Callee).(*types.Builtin); ok {
			return builtin.Name
		}
	}
	return ""
}

// builtin translates the call of a predeclared routine. Most are ordinary
// routines written in Go; those here need more than their arguments' values.
func (b *builder) builtin(c call, name string) ir.Expr {
	switch name {
	case "defined":
		return isDefined(c, b.expr(c.args[0]), b.needed(c.args[0]))
	case "length":
		return ir.NewApply(c, ir.Length, b.expr(c.args[0]))
	case "assign":
		return b.assignCall(c)
	case "all":
		return b.collect(c.whole, c.args[0], nil)
	case "readln":
		return b.readln(c)
	case "eof":
		if b.input.GuardsItems(c.whole) {
			return ir.CallGo(c, predeclared("eof of items"))
		}
	case "assert":
		return b.assert(c)
	case "odd":
		rest := ir.NewApply(c.args[0], ir.ModInt, b.expr(c.args[0]), ir.Int(c, 2))
		return b.compare(c, types.Integer, ir.Equal, rest, ir.Int(c, 1))
	case "str":
		if class := classOf(b.typeOf(c.args[0])); len(c.args) == 1 && class != nil && b.needed(c.args[0]) == holes.None && findMethod(class, "asString") != nil {
			return b.onceMethod(c, b.typeOf(c.args[0]), "asString", b.expr(c.args[0]))
		}
	case "min", "max":
		return b.extreme(c, predeclared(name))
	case "push":
		push := ir.NewApply(c, ir.Push, b.expr(c.args[0]), b.expr(c.args[1]))
		push.KeepsNothing = usage.IsFlat(b.typeOf(c.args[0]))
		return push
	case "low", "high":
		if variant := b.enumerationNamed(c.args[0]); variant != nil {
			constructors := b.Constructors(variant.Def)
			if name == "high" {
				constructors = constructors[len(constructors)-1:]
			}
			return ir.NewConst(c, constructors[0].Constant())
		}
	}
	body := predeclared(name)
	return ir.CallGo(c, body, b.nativeArguments(body, c.args)...)
}

// assignCall keeps a reference into a map in a slot while the value is evaluated,
// because a map takes back the references that no frame holds.
func (b *builder) assignCall(c call) ir.Expr {
	return b.do(func() ir.Expr {
		ref := b.varArgument(c.args[0])
		if entry, ok := ref.(*ir.Apply); ok && entry.Op == ir.EntryRef {
			ref = b.save(ref)
		}
		return ir.NewApply(c, ir.Bind, ref, b.expr(c.args[1]))
	})
}

// readln passes each variable after a sample of the type to read.
func (b *builder) readln(c call) ir.Expr {
	var args []ir.Expr
	for _, arg := range c.args {
		args = append(args, ir.NewConst(arg, b.sample(b.info.Types[arg])), b.varArgument(arg))
	}
	return ir.CallGo(c, predeclared("readln"), args...)
}

func (b *builder) sample(t types.Type) value.Value {
	switch t {
	case types.Integer:
		return value.Int(0)
	case types.Real:
		return value.Float(0)
	case types.Boolean:
		return value.Bool(false)
	case types.String:
		return value.Str("")
	}
	return b.Constructors(t.(*types.Variant).Def)[0].Constant()
}

// assert has the text of its condition as the message, unless it is given one.
func (b *builder) assert(c call) ir.Expr {
	args := b.exprs(c.args)
	if len(args) == 1 {
		args = append(args, ir.NewConst(c, value.Str(quote(c.args[0])+" is false")))
	}
	return ir.CallGo(c, predeclared("assert"), args...)
}
