package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// isEnumeration reports whether t is a variant without data whose constructors
// may be counted from here.
func (c *checker) isEnumeration(t Type) bool {
	variant, ok := prune(t).(*Variant)
	return ok && !variant.Def.hasFields && !c.hidden(variant.Def.privacy)
}

// isDiscrete reports whether the values of t can be counted through.
func (c *checker) isDiscrete(t Type) bool { return t == Integer || c.isEnumeration(t) }

// isOrdered reports whether the values of t have "<" without the help of a method.
func isOrdered(t Type) bool {
	return !anyPart(t, func(part Type) bool {
		if variant, ok := part.(*Variant); ok {
			return !allFields(variant.Def, hasOrderedParts, func(def *VariantDef) *verdict { return &def.ordered })
		}
		return !hasOrder(part)
	})
}

// hasOrder reports whether t is ordered if its parts are.
func hasOrder(t Type) bool {
	switch t := t.(type) {
	case Basic, *unknown, *List, *Set, *Variant:
		return true
	case *TypeParam:
		return t.Ordered
	}
	return false
}

// A fieldTest checks the type of a field of def, and calls visit for the other
// variants on which the answer depends.
type fieldTest func(def *VariantDef, t Type, visit func(*VariantDef)) bool

// allFields reports whether test holds for the fields of root and of all the
// variants that it visits. It looks at declarations and not at instances, so it
// ends even for a variant that holds ever larger instances of itself. Memo says
// where a variant keeps the answer.
func allFields(root *VariantDef, test fieldTest, memo func(*VariantDef) *verdict) bool {
	if known := *memo(root); known != unasked {
		return known == yes
	}
	seen := map[*VariantDef]bool{root: true}
	work := []*VariantDef{root}
	visit := func(def *VariantDef) {
		if !seen[def] && *memo(def) != yes {
			seen[def] = true
			work = append(work, def)
		}
	}
	for i := 0; i < len(work); i++ {
		for _, constructor := range work[i].Constructors {
			for _, field := range constructor.Fields {
				if *memo(work[i]) == no || !test(work[i], field.Type, visit) {
					*memo(root), *memo(work[i]) = no, no
					return false
				}
			}
		}
	}
	for _, def := range work {
		*memo(def) = yes
	}
	return true
}

func (def *VariantDef) isParam(t Type) bool {
	param, ok := t.(*TypeParam)
	return ok && slices.Contains(def.TypeParams, param)
}

func hasOrderedParts(def *VariantDef, t Type, visit func(*VariantDef)) bool {
	return !anyPart(t, func(part Type) bool {
		if variant, ok := part.(*Variant); ok {
			visit(variant.Def)
		}
		return !hasOrder(part) && !def.isParam(part)
	})
}

// isCovariant reports whether a variant only ever gives out values of its type
// parameters, so that a tree[Circle] can serve as a tree[Shape].
func (def *VariantDef) isCovariant() bool {
	return allFields(def, onlyGivesOut, func(def *VariantDef) *verdict { return &def.covariant })
}

func onlyGivesOut(def *VariantDef, t Type, visit func(*VariantDef)) bool {
	if def.isParam(t) || !anyPart(t, def.isParam) {
		return true
	}
	switch t := t.(type) {
	case *List:
		return onlyGivesOut(def, t.Elem, visit)
	case *Variant:
		visit(t.Def)
		return !slices.ContainsFunc(t.Args, func(arg Type) bool { return !onlyGivesOut(def, arg, visit) })
	case *Signature:
		takesIn := slices.ContainsFunc(t.Params, func(p Param) bool { return anyPart(p.Type, def.isParam) })
		return !takesIn && onlyGivesOut(def, t.Result, visit)
	}
	return false
}

const orderedTypes = "the ordered types are numbers, booleans, strings, and variants, tuples, lists and sets of those"

func (c *checker) requireOrdered(at ast.Node, t Type, what string) {
	if isOrdered(t) {
		return
	}
	d := c.typeErrorf(diag.UnmetBound, at, "%s must have an ordered type, and %s is not one", what, t)
	d.Notef("%s", whyUnordered(t))
}

func whyUnordered(t Type) string {
	if param, ok := prune(t).(*TypeParam); ok && param.Bound == nil {
		return "a type parameter is ordered if it is declared as [" + param.Name + " : ordered]"
	}
	if anyPart(t, is[*Logic]) {
		return "a logic type is not ordered, because its holes may yet be filled"
	}
	return orderedTypes
}

// checkBound checks the argument that bindings gives a type parameter of generic.
func (c *checker) checkBound(at ast.Node, generic Object, param *TypeParam, bindings substitution) {
	arg, name := bindings[param], generic.Declared().Name
	switch {
	case param.Ordered && generic == c.universe.names["set"]:
		c.requireOrdered(at, arg, "the element of a set")
	case param.Ordered && generic == c.universe.names["map"]:
		c.requireOrdered(at, arg, "the key of a map")
	case param.Ordered && !isOrdered(arg):
		d := c.typeErrorf(diag.UnmetBound, at, "%q needs an ordered type for %s, and %s is not one", name, param, arg).Notef("%s", whyUnordered(arg))
		if name == "sort" && isFromLists(generic) {
			d.Notef("sortBy orders any items by a key, and sortWith by a function that compares two of them")
		}
	case param.tabular && !isTabular(arg):
		c.typeErrorf(diag.UnmetBound, at, "%q needs a table for %s, and %s is not one", name, param, arg)
	case param.Bound != nil:
		if bound := bindings.apply(param.Bound); !c.subtype(arg, bound) {
			c.typeErrorf(diag.UnmetBound, at, "%q needs %s or a subclass of it for %s, and %s is not one", name, bound, param, arg)
		}
	}
}
