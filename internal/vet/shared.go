package vet

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of "b := a" for an array or a map, where the code goes on as if there
// were two. One sign of that is that a is changed, and b is then read, as a backup would be.
// The other is that b is changed, and both are then read. To change a through b, and then
// to read just one of them, is what a second name is for; that needs a further sign that b
// is meant as a copy. Variables that swap their arrays, or pick one of several, are let pass.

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
	if change, found := v.changeAfter(c.point, original); found && v.isReadAfter(change.point, twin) {
		return change, true
	}
	if r := c.region.innermost(loop); r != nil && original.isDeclared && original.declaredAt < r.from && twin.declaredAt < r.from {
		if changes := original.changes.in(r); len(changes) > 0 && len(twin.reads) > len(twin.changes) {
			return changes[0], true
		}
	}
	change, found := v.changeAfter(c.point, twin)
	if !found {
		return change, false
	}
	if seemsACopy(c.target) {
		isUsedOutside := source.Owner != c.routine || source.Kind == types.Parameter
		return change, isUsedOutside || v.isReadAfter(change.point, original)
	}
	isArgument := source.Kind == types.Parameter && source.Passing == ast.ByValue && source.Owner.Signature.Kind == ast.Function
	return change, v.isReadAfter(change.point, twin) && (isArgument || v.isReadAfter(change.point, original))
}

// seemsACopy reports whether twin is named as one, or has an array of its own from its declaration.
func seemsACopy(twin *types.Var) bool {
	decl, _ := twin.Decl.(*ast.VarDecl)
	isInName := func(word string) bool { return strings.Contains(folded(twin.Name), word) }
	return decl != nil && decl.Value == nil || slices.ContainsFunc([]string{"copy", "backup", "clone", "sorted"}, isInName)
}

func (v *vetter) changeAfter(p point, h *history) (access, bool) {
	return v.firstAfter(p, h.changes, func(access) bool { return true })
}

// isReadAfter reports whether a variable is read after p, other than to change it.
func (v *vetter) isReadAfter(p point, h *history) bool {
	p.tick++
	_, found := v.firstAfter(p, h.reads, func(a access) bool { return a.role == passed || a.role == needed })
	return found
}

// firstAfter gives an access that the routine of p makes from there on, itself or in a
// routine that it calls. In that case, its point is that of the call.
func (v *vetter) firstAfter(p point, list accesses, suits func(access) bool) (access, bool) {
	for _, a := range first(list.from(p.tick)) {
		if a.routine == p.routine && suits(a) {
			return a, true
		}
	}
	for _, a := range first(list) {
		for _, call := range first(v.mentions[a.routine]) {
			if call.routine == p.routine && call.tick >= p.tick && suits(a) {
				a.point = call
				a.tick--
				return a, true
			}
		}
	}
	return access{}, false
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

// sharedRows warns of a loop that puts one array into another at each turn, as if those were copies.
func (v *vetter) sharedRows() {
	for _, c := range v.insertions {
		source, turn := v.variable(c.source), c.region.innermost(loop)
		row := v.history(source)
		if turn == nil || turn.isLeft || !v.isClosed(source) || source.Kind != types.Variable || v.Info.ToList[c.source] {
			continue
		}
		isAlwaysOne := row.declaredAt < turn.from && len(row.sets.in(turn)) == 0 && !row.isSetElsewhere && row.borrowings == 0
		isRefill := func(a access) bool { return c.isPush || a.region != c.region } // members may point to their growing group
		if isAlwaysOne && (v.history(c.target).hasChangedRows || slices.ContainsFunc(row.changes.in(turn), isRefill)) {
			v.warnf(diag.SharedArray, c.source, "this does not copy %q: each turn puts the very same one into %q, so a change to one row shows in all", source.Name, c.target.Name).
				Notef("to put in a copy, write: clone(%s)", source.Name).
				OfferInstead("clone(" + source.Name + ")")
		}
	}
}
