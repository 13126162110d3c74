package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of "b := a" for an array or a map, where the code goes on as if there
// were two. One sign of that is that a is changed, and b is then read, as a backup would be.
// The other is that b is changed, and both are then read, or a is the caller's and b is
// only read. To change a through b, and then to read a alone, is what a second name is
// for. Variables that swap their arrays, or pick one of several, are let pass.

func (v *vetter) sharedArrays() {
	for _, c := range v.copies {
		source := v.variable(c.source)
		if !v.keepsItsArray(c, source) {
			continue
		}
		if change, isMistaken := v.mistakenChange(c, source); isMistaken {
			v.sharedArray(c, source, change)
		}
	}
}

// keepsItsArray reports whether the two variables of c have one array from then on.
func (v *vetter) keepsItsArray(c copying, source *types.Var) bool {
	if source == c.target || !is[*ast.Name](c.source) || c.target.Kind != types.Variable || v.Info.ToList[c.source] {
		return false
	}
	from := c.tick
	if r := c.region.innermost(loop); r != nil {
		from = r.from
	}
	original, twin := v.history(source), v.history(c.target)
	return twin.borrowings == 1 && len(twin.sets.from(c.tick)) == 0 && len(original.sets.from(from)) == 0 && !original.isSetElsewhere
}

// mistakenChange gives a change through one variable of c, that seems not to be meant for the other.
func (v *vetter) mistakenChange(c copying, source *types.Var) (access, bool) {
	original, twin := v.history(source), v.history(c.target)
	if change, found := firstIn(c.routine, original.changes.from(c.tick)); found && isLookedAt(twin, change) {
		return change, true
	}
	if r := c.region.innermost(loop); r != nil && original.isDeclared && original.declaredAt < r.from && twin.declaredAt < r.from {
		if change, found := firstIn(c.routine, original.changes.in(r)); found && len(twin.reads) > len(twin.changes) {
			return change, true
		}
	}
	change, found := firstIn(c.routine, twin.changes.from(c.tick))
	isCallers := source.Kind == types.Parameter && source.Passing == ast.ByValue && source.Owner.Signature.Kind == ast.Function
	return change, found && isLookedAt(twin, change) && (isLookedAt(original, change) || isCallers)
}

func firstIn(r *types.Routine, list accesses) (access, bool) {
	if len(list) == 0 || list[0].routine != r {
		return access{}, false
	}
	return list[0], true
}

// isLookedAt reports whether a variable is read after a change, other than to change it.
func isLookedAt(h *history, change access) bool {
	later := h.reads.from(change.tick + 1)
	return slices.ContainsFunc(later[:min(len(later), mostTried)], func(a access) bool { return a.role == passed || a.role == needed })
}

func (v *vetter) sharedArray(c copying, source *types.Var, change access) {
	kind, elem := "array", types.Type(nil)
	switch t := source.Type.(type) {
	case *types.Array:
		elem = t.Elem
	case *types.Map:
		kind, elem = "map", t.Elem
	}
	d := v.warnf(diag.SharedArray, c.source, "this does not copy the %s: %q and %q become two names for the same one, so the change on %s shows in both",
		kind, c.target.Name, source.Name, lineOf(change.name, c.source)).
		Notef("to make a copy, write: %s := clone(%s)", c.target.Name, source.Name).
		OfferInstead("clone(" + source.Name + ")")
	if isContainer(elem) {
		d.Notef("that copy still shares its rows with the original, so clone each of those too")
	}
}
