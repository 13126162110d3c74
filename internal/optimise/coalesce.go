package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// Where a rule ends by calling its relation again with the tail of a list, or with a
// hole, coalesce has it put that straight into the parameter, and the call has nothing
// left to move. If the relation leaves choice points, those may resume any later rule,
// which needs the parameters as they were. So then only the last rule can do that.
func coalesce(r *ir.Routine, leavesChoices bool) {
	choose, ok := r.Body.(*ir.Choose)
	if !ok {
		return
	}
	for n, alt := range choose.Alts {
		stmts := ir.Statements(ir.Join(alt.Guard, alt.Body))
		if leavesChoices && n < len(choose.Alts)-1 || len(stmts) == 0 || slices.ContainsFunc(stmts, isCompound) {
			continue
		}
		call := ir.Evaluated(stmts[len(stmts)-1])
		if call == nil || call.Op != (ir.Call{Routine: r, Last: true}) {
			continue
		}
		// Until the guard has passed, a later rule may need the parameters.
		committed := 0
		for i, s := range ir.Statements(alt.Guard) {
			if output := ir.Evaluated(s); n < len(choose.Alts)-1 && (output == nil || output.Op != ir.Output) {
				committed = i
				if unifies(s) { // unlike a match, it may fail after it has set a slot
					committed++
				}
			}
		}
		for param, arg := range call.Args {
			if v, ok := arg.(*ir.Var); ok && v.IsSlot() && v.Slot >= r.Params {
				rename(stmts[committed:], v.Slot, param)
			}
		}
	}
}

func unifies(s ir.Stmt) bool {
	return contains(s, func(n ir.Node) bool {
		apply, ok := n.(*ir.Apply)
		if ok {
			_, ok = apply.Op.(ir.Unify)
		}
		return ok
	})
}

// isCompound reports whether s may use slots in ways that rename does not see.
func isCompound(s ir.Stmt) bool {
	return contains(s, func(n ir.Node) bool {
		switch n.(type) {
		case *ir.Eval, *ir.Test, *ir.Apply, *ir.Var, *ir.Const, *ir.Address, *ir.Hole:
			return false
		}
		return true
	})
}

// rename makes stmts use the slot param for the slot old, if one of them sets old
// and none after that uses param.
func rename(stmts []ir.Stmt, old, param int) {
	for i, s := range stmts {
		set := setterIn(s, old, param)
		if set == nil {
			continue
		}
		later := ir.Join(stmts[i+1:]...)
		if len(usesOf(later, param)) == 0 {
			for _, use := range append(usesOf(later, old), set) {
				*use = param
			}
		}
		return
	}
}

// setterIn gives the field by which s sets a slot, if s has read param by then.
func setterIn(s ir.Stmt, slot, param int) *int {
	if test, ok := s.(*ir.Test); ok {
		if apply, ok := test.Cond.(*ir.Apply); ok {
			if match, ok := apply.Op.(ir.Match); ok && slices.Contains(match.Into, slot) {
				return &match.Into[slices.Index(match.Into, slot)]
			}
			if unify, ok := apply.Op.(ir.Unify); ok && len(slotsIn(unify.Shape, param)) == 0 {
				return onlyNew(unify.Shape, slot)
			}
		}
	}
	var set *int
	if output := ir.Evaluated(s); output != nil && output.Op == ir.Output && len(usesOf(output.Args[1], param)) == 0 {
		ir.Inspect(output, func(n ir.Node) {
			if hole, ok := n.(*ir.Hole); ok && hole.Slot == slot {
				set = &hole.Slot
			}
		})
	}
	return set
}

// usesOf lists the fields in n that name a slot.
func usesOf(n ir.Node, slot int) (uses []*int) {
	ir.Inspect(n, func(n ir.Node) {
		var use *int
		switch n := n.(type) {
		case *ir.Var:
			if n.Global == nil {
				use = &n.Slot
			}
		case *ir.Address:
			use = &n.Slot
		case *ir.Apply:
			if unify, ok := n.Op.(ir.Unify); ok {
				for _, shape := range slotsIn(unify.Shape, slot) {
					uses = append(uses, &shape.Slot)
				}
			}
		}
		if use != nil && *use == slot {
			uses = append(uses, use)
		}
	})
	return uses
}

// slotsIn lists the parts of a shape that name a slot.
func slotsIn(shape *ir.Shape, slot int) (found []*ir.Shape) {
	if shape.Constructor == nil && !shape.Constant.Defined() && shape.Slot == slot {
		return []*ir.Shape{shape}
	}
	for _, part := range shape.Parts {
		found = append(found, slotsIn(part, slot)...)
	}
	return found
}

// onlyNew gives the field by which a shape sets a slot that it does not name again.
func onlyNew(shape *ir.Shape, slot int) *int {
	if found := slotsIn(shape, slot); len(found) == 1 && found[0].IsNew {
		return &found[0].Slot
	}
	return nil
}
