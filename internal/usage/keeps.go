package usage

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// KeepsHoles reports whether the code may store a value with holes where it outlasts a
// failure. Only then can a program tell a hole that has been filled from its filling.
func (u *Usage) KeepsHoles() bool { return u.keepsHoles }

// storesHoles looks at n itself, and not at the nodes inside it.
func (u *Usage) storesHoles(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Assign:
		return slices.ContainsFunc(u.info.Targets(n.Target), u.info.MeetsHoles) && !u.sharesNoHole(n.Value, n.Target)
	case *ast.Modify:
		return u.info.MeetsHoles(n.Operation.X)
	case *ast.ForIn:
		return slices.ContainsFunc(u.info.Targets(n.Target()), u.info.MeetsHoles)
	case *ast.Call:
		builtin, _ := u.info.Object(n.Callee).(*types.Builtin)
		if class, ok := u.info.Types[n].(*types.Class); ok && slices.ContainsFunc(class.Def.Fields, hasHoles) {
			return true
		}
		if builtin != nil && builtin.Name == "push" {
			return slices.ContainsFunc(n.Args, u.info.MeetsHoles) && !u.sharesNoHole(n.Args[len(n.Args)-1], nil)
		}
	}
	e, isExpr := n.(ast.Expr)
	return isExpr && u.makesValue(e) && isContainerOfHoles(u.info.Types[e])
}

// sharesNoHole reports whether a value that is stored has no hole of the search in it: it is
// ordinary, a copy, or an ordinary list of such values and what the target holds already. The
// holes of a copy are safe to store, since they lie on the heap and always go on the trail.
func (u *Usage) sharesNoHole(e, target ast.Expr) bool {
	has, _ := u.info.Holes(ast.Unparen(e))
	isOwn := func(part ast.Expr) bool { return part == nil || u.sharesNoHole(part, target) }
	switch e := ast.Unparen(e).(type) {
	case *ast.Where:
		return true
	case *ast.Name:
		return has == holes.None || target != nil && u.info.Object(e) == u.info.Object(target)
	case *ast.ListLit:
		isOrdinary := has != holes.Anywhere || len(e.Elems) == 0
		return isOrdinary && isOwn(e.Tail) && !slices.ContainsFunc(e.Elems, func(elem ast.Expr) bool { return !isOwn(elem) })
	case *ast.Call:
		routine, _ := u.info.Object(e.Callee).(*types.Routine)
		return routine != nil && (has == holes.None || u.isRenamed(routine))
	}
	return false
}

// isRenamed reports whether r is the function of the module terms that copies.
func (u *Usage) isRenamed(r *types.Routine) bool {
	module := u.ModuleAt(r.Span)
	return r.Name == "renamed" && r.Decl.External != nil && module != nil && module.Name == "terms"
}

func hasHoles(v *types.Var) bool { return types.LevelOf(v.Type) != holes.None }

// makesValue reports whether e may make a new array or map, and not just fetch one. A copy
// counts, since failure takes back only what the original was given on the trail.
func (u *Usage) makesValue(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Name, *ast.Select, *ast.Paren, *ast.IntegerLit, *ast.RealLit, *ast.StringLit:
		return false
	case *ast.Call:
		builtin, _ := u.info.Object(e.Callee).(*types.Builtin)
		return builtin != nil && builtin.Name == "clone"
	case *ast.Index:
		slice, _ := ast.Unparen(e.Indexes[len(e.Indexes)-1]).(*ast.Binary)
		return slice != nil && slice.Op == ast.Range
	}
	return true
}

func isContainerOfHoles(t types.Type) bool {
	switch t := t.(type) {
	case *types.Array:
		return types.LevelOf(t.Elem) != holes.None
	case *types.Map:
		return types.LevelOf(t.Elem) != holes.None
	}
	return false
}

// MayLeadToHoles reports whether a hole may be reached from a value of type t. An object
// or a closure can have one only in a program that keeps holes.
func (u *Usage) MayLeadToHoles(t types.Type) bool {
	return hasPart(t, func(t types.Type) bool {
		switch t.(type) {
		case *types.Logic:
			return true
		case *types.Class, *types.Signature, *types.TypeParam:
			return u.keepsHoles
		}
		return false
	})
}

// MayLeadBack takes the types of a list or a variant and of one of its parts. It reports
// whether that part may in turn hold a value of the type of the whole.
func MayLeadBack(part, whole types.Type) bool {
	if logic, ok := whole.(*types.Logic); ok {
		whole = logic.Of
	}
	switch whole := whole.(type) {
	case *types.Variant:
		return part == nil || MayHold(part, whole.Def)
	case *types.List:
		return part == nil || hasPart(part, mayBeList)
	}
	return true
}

func mayBeList(t types.Type) bool {
	switch t.(type) {
	case *types.List, *types.TypeParam:
		return true
	}
	return false
}
