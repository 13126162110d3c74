package usage

import (
	"slices"

	"github.com/leda-lang/leda/types"
)

// hasPart reports whether t, or the type of any part of its values, passes test.
// It does not look into objects, routines or tables.
func hasPart(t types.Type, test func(types.Type) bool) bool {
	seen := map[*types.VariantDef]bool{}
	var own []*types.TypeParam // of the variants met, whose arguments are looked at instead
	var visit func(types.Type) bool
	visit = func(t types.Type) bool {
		if param, ok := t.(*types.TypeParam); ok && slices.Contains(own, param) {
			return false
		}
		if test(t) {
			return true
		}
		switch t := t.(type) {
		case *types.Logic:
			return visit(t.Of)
		case *types.List:
			return visit(t.Elem)
		case *types.Set:
			return visit(t.Elem)
		case *types.Array:
			return visit(t.Elem)
		case *types.Map:
			return visit(t.Key) || visit(t.Elem)
		case *types.Variant:
			if found := slices.ContainsFunc(t.Args, visit); found || seen[t.Def] {
				return found
			}
			seen[t.Def], own = true, append(own, t.Def.TypeParams...)
			return slices.ContainsFunc(t.Def.Constructors, func(c *types.Constructor) bool {
				return slices.ContainsFunc(c.Fields, func(field *types.Var) bool { return visit(field.Type) })
			})
		}
		return false
	}
	return visit(t)
}

// HoldsVariables reports whether a value of type t may have elements or fields
// that can be assigned, or holes.
func HoldsVariables(t types.Type) bool { return hasPart(t, isContainer) }

func isContainer(t types.Type) bool {
	switch t := t.(type) {
	case *types.Array, *types.Map, *types.Class, *types.Logic:
		return true
	case *types.TypeParam:
		return t.Bound != nil
	}
	return false
}

// IsImmutable reports whether nothing that can be reached from a value of type t
// can change.
func IsImmutable(t types.Type) bool {
	return !hasPart(t, func(t types.Type) bool {
		switch t.(type) {
		case *types.Table, *types.Signature, *types.TypeParam:
			return true
		}
		return isContainer(t)
	})
}

// IsFlat reports whether a value of type t is sure to lead to no list, and no variant with fields.
func IsFlat(t types.Type) bool {
	hasFields := func(c *types.Constructor) bool { return len(c.Fields) > 0 }
	return !hasPart(t, func(t types.Type) bool {
		switch t := t.(type) {
		case types.Basic, *types.Array, *types.Map, *types.Set:
			return false
		case *types.Variant:
			return slices.ContainsFunc(t.Def.Constructors, hasFields)
		}
		return true
	})
}

// HoldsTables reports whether a value of type t may be a table, or have one as an
// element.
func HoldsTables(t types.Type) bool {
	return hasPart(t, func(t types.Type) bool {
		_, isTable := t.(*types.Table)
		_, isUnknown := t.(*types.TypeParam)
		return isTable || isUnknown
	})
}

// MayHold reports whether a value of a variant type can be reached from a value
// of type t.
func MayHold(t types.Type, variant *types.VariantDef) bool {
	return hasPart(t, func(t types.Type) bool {
		switch t := t.(type) {
		case *types.Variant:
			return t.Def == variant
		case *types.Class, *types.Signature, *types.TypeParam:
			return true
		}
		return false
	})
}

// HoldsReals reports whether a value of type t may be a real, or have one as a part.
func HoldsReals(t types.Type) bool {
	return hasPart(t, func(t types.Type) bool { return t == types.Real })
}

func holdsRoutines(t types.Type) bool {
	return hasPart(t, func(t types.Type) bool {
		_, isRoutine := t.(*types.Signature)
		return isRoutine
	})
}
