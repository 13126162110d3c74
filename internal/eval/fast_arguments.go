package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// An argument that is a variable or a constant is copied in a loop, with no call of a
// node, before the others are evaluated. That is safe because it is done only where no
// earlier argument can change the variable: for the x of f(n + 1, x), but not of f(g(), x).

// arguments fill the parameters of a new frame.
type arguments struct {
	copied    []copiedArg
	addresses []addressArg
	evaluated *evaluatedArg
}

type copiedArg struct {
	to   offset
	from place
}

type addressArg struct{ to, of offset }

type evaluatedArg struct {
	to   offset
	x    node
	next *evaluatedArg
}

func (c *compiler) arguments(exprs []ir.Expr) (args arguments) {
	end, onlyRead := &args.evaluated, true
	for i, e := range exprs {
		if address, ok := e.(*ir.Address); ok {
			args.addresses = append(args.addresses, addressArg{offsetOf(i), offsetOf(address.Slot)})
		} else if isCopied(e, onlyRead) {
			args.copied = append(args.copied, copiedArg{offsetOf(i), c.operand(e).place})
		} else {
			*end = &evaluatedArg{to: offsetOf(i), x: c.expr(e)}
			end, onlyRead = &(*end).next, onlyRead && changesNothing(e)
		}
	}
	return args
}

// isCopied reports whether e can be copied out of turn. OnlyRead says that nothing before it changes anything.
func isCopied(e ir.Expr, onlyRead bool) bool {
	v, isVariable := e.(*ir.Var)
	_, isConstant := e.(*ir.Const)
	return isConstant || isVariable && !v.Indirect && onlyRead
}

// changesNothing reports whether e is a source, or only builds a list or a variant of sources.
func changesNothing(e ir.Expr) bool {
	apply, ok := e.(*ir.Apply)
	if !ok {
		return isSource(e, deepestQuick)
	}
	_, isConstruct := apply.Op.(ir.Construct)
	return isSource(e, deepestQuick) || (isConstruct || apply.Op == ir.Cons) && areSources(apply.Args, deepestQuick)
}

// The three parts of passing are separate so that each is small enough to inline.

func (a *arguments) copy(f, callee *frame) {
	for _, arg := range a.copied {
		*callee.at(arg.to) = *arg.from.in(f)
	}
}

func (a *arguments) refer(f, callee *frame) {
	for _, arg := range a.addresses {
		*callee.at(arg.to) = value.Ref(f.at(arg.of))
	}
}

// evaluate reports whether every argument has given a value.
func (a *arguments) evaluate(f, callee *frame) bool { return a.each(f, callee, evaluate) }

func (a *arguments) each(f, callee *frame, evaluate func(node, *frame) value.Value) bool {
	for arg := a.evaluated; arg != nil; arg = arg.next {
		v := evaluate(arg.x, f)
		if v.Aborted() {
			return false
		}
		*callee.at(arg.to) = v
	}
	return true
}
