package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of a value that is put where nothing will read it. That is a slip if
// there is a better place for it: the caller's variable, or an outer one that is hidden.
// Reading a variable only to update it, as in "n := n + 1", does not count as a use.

func (v *vetter) lostValues() {
	for _, s := range v.assignments {
		if x := v.variable(s.node.Target); x != nil && x == v.variable(s.node.Value) && written(s.node.Target) == written(s.node.Value) {
			v.selfAssignment(s.node, x)
			v.explained[x] = true
		}
	}
	for _, x := range v.variables {
		switch {
		case v.explained[x]:
		case x.Kind == types.Parameter:
			v.lostParameter(x)
		default:
			v.lostLocal(x)
		}
	}
}

func (v *vetter) selfAssignment(s *ast.Assign, x *types.Var) {
	if _, isDivided := v.divisionAfter(s.Value); isDivided {
		return
	}
	d := v.warnf(diag.SelfAssignment, s, "this assigns %s to itself, which changes nothing", quote(s.Target))
	switch hidden := v.history(x).hides; {
	case hidden == nil || x.Kind == types.Field:
		d.Notef("was another name meant on one side?")
	case hidden.Kind == types.Field:
		d.Notef("the %s %q hides the field of that name; to set the field, write self.%[2]s := %[2]s", kindOf(x), x.Name)
	default:
		d.Notef("the %s %q hides the %s on %s; give it another name", kindOf(x), x.Name, kindOf(hidden), lineOf(hidden.Span, s))
	}
}

func kindOf(x *types.Var) string {
	switch {
	case x.Kind == types.Parameter:
		return "parameter"
	case x.Kind == types.Field:
		return "field"
	case x.Global:
		return "global variable"
	}
	return "local variable"
}

func (v *vetter) lostParameter(x *types.Var) {
	h := v.history(x)
	if x.Passing != ast.ByValue || x.Owner.Decl.Body == nil || h.isReadElsewhere || v.backtracks[x.Owner] && len(h.reads) > 0 {
		return
	}
	isLost := func(a access) bool {
		return a.role == assigned && (len(h.reads) == 0 || a.routine == x.Owner && !h.mayBeReadAfter(a.point))
	}
	i := slices.IndexFunc(h.sets, isLost)
	if i < 0 || h.sets[i].isUpdate && slices.ContainsFunc(h.sets, func(a access) bool { return a.isUpdate && !isLost(a) }) {
		return // the last of a series of steps may well be idle
	}
	v.explained[x] = true
	name := h.sets[i].name
	d := v.warnf(diag.LostAssignment, name, `this value is lost: the parameter %q is not marked "var", so the caller will not see it, and it is never read here`, x.Name)
	if h.hides != nil && h.hides.Kind == types.Field {
		d.Notef("the parameter hides the field %q; to set the field, write self.%[1]s", x.Name)
		return
	}
	d.Notef(`to change the caller's variable, write "var %s : %s" in the heading on %s`, x.Name, x.Type, lineOf(x.Span, name))
	if h.hides != nil {
		d.Notef("the parameter also hides the %s on %s, which stays as it is", kindOf(h.hides), lineOf(h.hides.Span, name))
	}
}

// hiddenTwin gives the variable that x hides, if that could take the values of x, or nil.
func (v *vetter) hiddenTwin(x *types.Var) *types.Var {
	hidden := v.history(x).hides
	if hidden == nil || hidden.Span.Source == nil || hidden.Type.String() != x.Type.String() && (hidden.Type != types.Real || x.Type != types.Integer) {
		return nil
	}
	return hidden
}

func (v *vetter) lostLocal(x *types.Var) {
	h, hidden := v.history(x), v.hiddenTwin(x)
	if hidden == nil {
		return
	}
	isOnlyFilled := h.stores > 0 && len(h.reads) == h.stores && h.borrowings == 0
	var outcome string
	switch {
	case isOnlyFilled, h.isAssigned && len(h.reads) == 0:
		outcome = "it is given a value that is never read, and the other stays as it is"
	case v.isNeverFed(hidden) && (h.isAssigned || h.stores > 0):
		outcome = "this one gets the values, and nothing ever changes the other"
	default:
		return
	}
	v.explained[x], v.starved[hidden] = true, true
	d := v.warnf(diag.HiddenVariable, x.Span, "this declares a new variable %q, which hides the %s on %s; %s", x.Name, kindOf(hidden), lineOf(hidden.Span, x.Span), outcome)
	if decl, ok := x.Decl.(*ast.VarDecl); ok && decl.Value != nil && len(h.sets) == 1 && len(h.changes) == 0 {
		d.Notef(`to set the %s, write a statement without "var": %s := %s`, kindOf(hidden), x.Name, written(decl.Value))
	} else {
		d.Notef("to use the %s, remove this declaration", kindOf(hidden))
	}
}

// isNeverFed reports whether x starts from nothing, as a total or a flag does, and is read but never changed.
func (v *vetter) isNeverFed(x *types.Var) bool {
	if h := v.history(x); len(h.reads) == 0 || len(h.changes) > 0 {
		return false
	}
	start := v.onlyValue(x)
	return start != nil && slices.Contains([]string{"0", "0.0", "''", "false", "[]"}, written(start))
}
