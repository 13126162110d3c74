package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// An argument that is a variable or a constant is copied in a loop, with no call of a
// node, before the others are evaluated. That is safe because it is done only where no
// earlier argument can change the variable: for the x of f(n + 1, x), but not of f(g(), x).
//
// The n + 1 is worked out early too. If it has to give up, as on an overflow, all the
// arguments that are not copied are evaluated in their order, so errors are as they would be.

// arguments fill the parameters of a new frame.
type arguments struct {
	copied    []copiedArg
	addresses *addressArg
	shifted   *shiftedArg
	others    *evaluatedArg
	inOrder   *evaluatedArg // the shifted and the others
}

type copiedArg struct {
	to   offset
	from place
}

type addressArg struct {
	to, of offset
	next   *addressArg
}

// A shiftedArg is a slot plus a constant.
type shiftedArg struct {
	to, from offset
	by       int64
	next     *shiftedArg
}

type evaluatedArg struct {
	to   offset
	x    node
	next *evaluatedArg
}

func (c *compiler) arguments(exprs []ir.Expr) (args arguments) {
	endOfOthers, endOfAll, onlyRead := &args.others, &args.inOrder, true
	for i, e := range exprs {
		if address, ok := e.(*ir.Address); ok {
			args.addresses = &addressArg{offsetOf(i), offsetOf(address.Slot), args.addresses}
			continue
		}
		if isCopied(e, onlyRead) {
			args.copied = append(args.copied, copiedArg{offsetOf(i), c.operand(e).place})
			continue
		}
		arg := evaluatedArg{to: offsetOf(i), x: c.expr(e)}
		endOfAll = arg.appendAt(endOfAll)
		base, by := shifted(e)
		if slot, ok := base.(*ir.Var); ok && slot.IsSlot() && by != 0 && onlyRead && c.quick {
			args.shifted = &shiftedArg{offsetOf(i), offsetOf(slot.Slot), by, args.shifted}
		} else {
			endOfOthers = arg.appendAt(endOfOthers)
		}
		onlyRead = onlyRead && changesNothing(e)
	}
	return args
}

// appendAt puts a copy of a at the end of a list, and gives the new end.
func (a evaluatedArg) appendAt(end **evaluatedArg) **evaluatedArg {
	*end = &a
	return &a.next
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

// The four parts of passing are separate so that each is small enough to inline.

func (a *arguments) copy(f, callee *frame) {
	for _, arg := range a.copied {
		*callee.at(arg.to) = *arg.from.in(f)
	}
}

func (a *arguments) refer(f, callee *frame) {
	for arg := a.addresses; arg != nil; arg = arg.next {
		*callee.at(arg.to) = value.Ref(f.at(arg.of))
	}
}

// shift gives the arguments that are left to be evaluated.
func (a *arguments) shift(f, callee *frame) *evaluatedArg {
	for arg := a.shifted; arg != nil; arg = arg.next {
		if !callee.at(arg.to).SetToSum(f.at(arg.from), arg.by) {
			return a.inOrder
		}
	}
	return a.others
}

// evaluate reports whether every argument of a list has given a value.
func (a *evaluatedArg) evaluate(f, callee *frame) bool { return a.each(f, callee, evaluate) }

func (a *evaluatedArg) each(f, callee *frame, evaluate func(node, *frame) value.Value) bool {
	for ; a != nil; a = a.next {
		v := evaluate(a.x, f)
		if v.Aborted() {
			return false
		}
		*callee.at(a.to) = v
	}
	return true
}
