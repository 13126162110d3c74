package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// This file warns of a variable that is computed with before anything could have set it.
// An update such as "n := n + 1" cannot give the first value. Nor can a later statement,
// unless a loop goes back from there to a use that may have been skipped in its first turn.
// Code that first hands the variable on, or asks whether it is defined, may know what it does.

func (v *vetter) unsetVariables() {
	hiders := map[*types.Var]*types.Var{}
	for _, x := range v.variables {
		if hidden := v.hiddenTwin(x); hidden != nil && v.history(x).isAssigned {
			hiders[hidden] = x
		}
	}
	for _, x := range v.variables {
		h := v.history(x)
		if !v.startsUndefined(x) || !v.isClosed(x) || h.isTested || h.hasOriginElsewhere {
			continue
		}
		i := slices.IndexFunc(h.all, func(a access) bool { return a.reads() && !v.mayBeSetBefore(x, a) })
		if i >= 0 && h.all[i].role == needed && !v.explained[x] {
			v.unsetVariable(x, h.all[i], hiders[x])
		}
	}
}

func (v *vetter) startsUndefined(x *types.Var) bool {
	decl, ok := x.Decl.(*ast.VarDecl)
	return ok && decl.Value == nil && !isContainer(x.Type) && !is[*types.Table](x.Type) && types.LevelOf(x.Type) != holes.Anywhere
}

func (v *vetter) mayBeSetBefore(x *types.Var, use access) bool {
	origins := v.history(x).origins
	switch {
	case use.region.innermost(guarded) != nil: // the error may be expected
		return true
	case len(origins) == 0:
		return false
	case use.routine != x.Owner, origins[0].tick < use.tick:
		return true
	}
	mayBeSkipped := false
	for r := use.region; r != nil; r = r.outer {
		if r.kind == loop && (mayBeSkipped || r.continues) && len(origins.in(r)) > 0 {
			return true
		}
		mayBeSkipped = true
	}
	return mayBeSkipped && v.backtracks[use.routine]
}

// unsetVariable warns of a use of x. Hider, unless it is nil, is assigned in its place.
func (v *vetter) unsetVariable(x *types.Var, use access, hider *types.Var) {
	if v.explained[hider] {
		return
	}
	d := v.warnf(diag.UnsetVariable, use.name, "%q is used here before anything has given it a value, so it is still undefined", x.Name)
	line := lineOf(x.Span, use.name)
	switch hidden := v.hiddenTwin(x); {
	case hider != nil:
		d.Notef("the %s %q on %s is another variable, which hides this one", kindOf(hider), x.Name, lineOf(hider.Span, use.name))
	case hidden != nil:
		d.Notef("the declaration on %s makes a new variable, which hides the %s on %s; if you mean that one, remove the declaration", line, kindOf(hidden), lineOf(hidden.Span, use.name))
	}
	if class, ok := x.Type.(*types.Class); ok {
		d.Notef("the declaration on %s makes no object; make one first, as in: %s := %s(...)", line, x.Name, class)
	} else if start := v.startingValue(x); start != "" {
		d.Notef("set it first, or give it an initial value where it is declared, on %s, as in: %s : %s := %s", line, x.Name, x.Type, start)
	} else {
		d.Notef("set it first, or give it an initial value where it is declared, on %s", line)
	}
}

// startingValue gives the value from which x would be built up, or "" if that is not plain.
func (v *vetter) startingValue(x *types.Var) string {
	sets := v.history(x).sets
	if len(sets) == 0 || !sets[0].isUpdate {
		return ""
	}
	step, isOperation := sets[0].value.(*ast.Binary)
	switch {
	case is[*types.List](x.Type), is[*types.Set](x.Type):
		return "[]"
	case x.Type == types.String:
		return "''"
	case isOperation && step.Op == ast.Plus:
		return "0"
	case isOperation && step.Op == ast.Times:
		return "1"
	}
	return ""
}
