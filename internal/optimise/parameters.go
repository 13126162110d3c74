package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file fits the body of an inlined routine into its caller's frame. Each variable keeps
// its name and its place in the text, so an error about it reads as before.

// A shift moves every slot further into the frame.
type shift int

func (by shift) Stmt(s ir.Stmt) ir.Stmt {
	s = rewriteWithTarget(s, by) // which gives a copy
	switch s := s.(type) {
	case *ir.Loop:
		s.Locals = by.slotRange(s.Locals)
	case *ir.Each:
		s.Item += int(by)
	case *ir.For:
		s.Item, s.Locals, s.Declared = s.Item+int(by), by.slotRange(s.Locals), slices.Clone(s.Declared)
		for i, v := range s.Declared {
			s.Declared[i] = by.Expr(v).(*ir.Var)
		}
	}
	return s
}

func (by shift) slotRange(r ir.SlotRange) ir.SlotRange {
	return ir.SlotRange{From: r.From + int(by), To: r.To + int(by)}
}

func (by shift) Expr(x ir.Expr) ir.Expr {
	switch x := ir.RewriteExpr(x, by).(type) {
	case *ir.Var:
		moved := *x
		if x.Global == nil {
			moved.Slot += int(by)
		}
		return &moved
	case *ir.Address:
		return &ir.Address{Span: x.Span, Slot: x.Slot + int(by), Name: x.Name}
	case *ir.Hoisted:
		return &ir.Hoisted{Span: x.Span, Saved: by.Expr(x.Saved).(*ir.Var), X: by.Expr(x.X)}
	case *ir.Attempt:
		return &ir.Attempt{Span: x.Span, X: by.Expr(x.X)}
	case *ir.Apply:
		if match, ok := x.Op.(ir.Match); ok {
			x.Op = ir.Match{Constructor: match.Constructor, Into: by.slots(match.Into)}
		}
		return x
	default:
		return x
	}
}

func (by shift) slots(slots []int) []int {
	moved := make([]int, len(slots))
	for i, slot := range slots {
		moved[i] = slot
		if slot != ir.NoSlot {
			moved[i] += int(by)
		}
	}
	return moved
}

// rewriteWithTarget also has r replace the variable that a Store sets.
func rewriteWithTarget(s ir.Stmt, r ir.Rewriter) ir.Stmt {
	if store, ok := s.(*ir.Store); ok {
		return &ir.Store{Var: r.Expr(store.Var).(*ir.Var), X: r.Expr(store.X)}
	}
	return ir.RewriteStmt(s, r)
}

// standIns has, for the slots of some parameters, the constant, address or variable to use instead.
type standIns map[int]ir.Expr

// canStandIn reports whether body could use arg for the parameter in a slot. Where that is a
// reference which is followed, arg must be one that a Var can follow too.
func canStandIn(arg, body ir.Expr, slot int) bool {
	switch arg := arg.(type) {
	case *ir.Address:
		return true
	case *ir.Const:
		if arg.Value.Kind() == value.Reference && arg.Value.IsPlainRef() {
			return true
		}
	case *ir.Var:
		if arg.IsSlot() {
			return true
		}
	}
	return !contains(body, func(n ir.Node) bool {
		if store, ok := n.(*ir.Store); ok {
			n = store.Var
		}
		v, ok := n.(*ir.Var)
		return ok && v.Indirect && v.Slot == slot
	})
}

func (s standIns) Stmt(stmt ir.Stmt) ir.Stmt { return rewriteWithTarget(stmt, s) }

func (s standIns) Expr(x ir.Expr) ir.Expr {
	param, ok := x.(*ir.Var)
	if !ok || param.Global != nil {
		return ir.RewriteExpr(x, s)
	}
	v := &ir.Var{Span: param.Span, Name: param.Name, KeepsNothing: param.Indirect && param.KeepsNothing}
	switch arg := s[param.Slot].(type) {
	case *ir.Const:
		if !param.Indirect {
			return &ir.Const{Span: param.Span, Value: arg.Value, Name: arg.Name, Passed: true}
		}
		v.Global, v.Name = arg.Value.Target(), arg.Name
	case *ir.Address:
		if !param.Indirect {
			return &ir.Address{Span: param.Span, Slot: arg.Slot, Name: param.Name}
		}
		v.Slot = arg.Slot
	case *ir.Var:
		v.Slot, v.Global, v.Indirect = arg.Slot, arg.Global, arg.Indirect || param.Indirect
		if arg.Global != nil {
			v.Name = arg.Name
		}
	default:
		return param
	}
	return v
}
