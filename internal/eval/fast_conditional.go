package eval

import "github.com/leda-lang/leda/internal/ir"

// The quick form of "x := if c then a else b" is that of "if c then x := a else x := b".
// That evaluates the parts in another order, which is safe because a quick form has no
// effect but its store, and reports no error.

// outermostChoice gives e if it is a conditional. It gives "if c then s + a else s + b"
// for "s + (if c then a else b)", and otherwise nil.
func outermostChoice(e ir.Expr) *ir.Conditional {
	switch e := e.(type) {
	case *ir.Conditional:
		return e
	case *ir.Apply:
		if !isIntegerOp(e.Op) && !isRealOp(e.Op) {
			return nil
		}
		if y, ok := e.Args[1].(*ir.Conditional); ok {
			return &ir.Conditional{Cond: y.Cond, Then: e.With(e.Args[0], y.Then), Else: e.With(e.Args[0], y.Else)}
		}
	}
	return nil
}

func (c *compiler) quickChoice(to source, e *ir.Conditional, depth int) quickForm {
	test := c.quickCondition(e.Cond, no, deepestQuick)
	then, otherwise := c.quickStore(to, e.Then, depth), c.quickStore(to, e.Else, depth)
	if test == nil || then == nil || otherwise == nil || firstSpoiler(e.Cond) != nil {
		return nil
	}
	return choiceForm(test, then, otherwise)
}

//go:noinline
func choiceForm(test, then, otherwise quickForm) quickForm {
	return func(f *frame) (int64, float64, bool) {
		switch t, _, ok := test(f); {
		case !ok:
			return 0, 0, false
		case truth(t) == yes:
			return then(f)
		}
		return otherwise(f)
	}
}
