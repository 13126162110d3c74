package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// largestType bounds the number of parts in a type. A few lines can describe a
// type of astronomical size, which nothing could then walk.
const largestType = 4000

// partsOf gives the types that t is directly made of.
func partsOf(t Type) []Type {
	switch t := t.(type) {
	case *Logic:
		return []Type{t.Of}
	case *List:
		return []Type{t.Elem}
	case *Set:
		return []Type{t.Elem}
	case *Map:
		return []Type{t.Key, t.Elem}
	case *Array:
		return []Type{t.Index, t.Elem}
	case *Table:
		return t.Columns
	case *Variant:
		return t.Args
	case *Class:
		return t.Args
	case *Signature:
		parts := make([]Type, 0, len(t.Params)+1)
		for _, param := range t.Params {
			parts = append(parts, param.Type)
		}
		if t.Result != nil {
			parts = append(parts, t.Result)
		}
		return parts
	}
	return nil
}

// withParts gives a type like t that is made of other parts.
func withParts(t Type, parts []Type) Type {
	switch t := t.(type) {
	case *Logic:
		return &Logic{parts[0]}
	case *List:
		return &List{parts[0]}
	case *Set:
		return &Set{parts[0]}
	case *Map:
		return &Map{parts[0], parts[1]}
	case *Array:
		return &Array{parts[0], parts[1]}
	case *Table:
		return &Table{parts}
	case *Variant:
		return &Variant{t.Def, parts}
	case *Class:
		return &Class{t.Def, parts}
	case *Signature:
		sig := &Signature{Kind: t.Kind, Params: slices.Clone(t.Params)}
		for i := range sig.Params {
			sig.Params[i].Type = parts[i]
		}
		if t.Result != nil {
			sig.Result = parts[len(parts)-1]
		}
		return sig
	}
	return t
}

// sameShape reports whether two types differ at most in their parts.
func sameShape(a, b Type) bool {
	switch a := a.(type) {
	case *Logic:
		return is[*Logic](b)
	case *List:
		return is[*List](b)
	case *Set:
		return is[*Set](b)
	case *Map:
		return is[*Map](b)
	case *Array:
		return is[*Array](b)
	case *Table:
		b, ok := b.(*Table)
		return ok && len(a.Columns) == len(b.Columns)
	case *Variant:
		b, ok := b.(*Variant)
		return ok && a.Def == b.Def
	case *Class:
		b, ok := b.(*Class)
		return ok && a.Def == b.Def
	case *Signature:
		b, ok := b.(*Signature)
		return ok && a.Kind == b.Kind &&
			slices.EqualFunc(a.Params, b.Params, func(p, q Param) bool { return p.Passing == q.Passing })
	}
	return a == b
}

// identical reports whether a and b are the same type.
func identical(a, b Type) bool {
	return a == b || sameShape(a, b) && slices.EqualFunc(partsOf(a), partsOf(b), identical)
}

func is[T Type](t Type) bool {
	_, ok := t.(T)
	return ok
}

func isUnknown(t Type) bool   { return is[*unknown](t) }
func isTypeParam(t Type) bool { return is[*TypeParam](t) }
func isNumber(t Type) bool    { return t == Integer || t == Real }
func isInvalid(t Type) bool   { return anyPart(t, func(part Type) bool { return part == invalid }) }

// anyPart reports whether t or any type within it satisfies test. It says yes
// for a type that is too large to search.
func anyPart(t Type, test func(Type) bool) bool {
	budget := largestType
	return searchParts(t, test, &budget)
}

func searchParts(t Type, test func(Type) bool, budget *int) bool {
	t = prune(t)
	*budget--
	if *budget < 0 || test(t) {
		return true
	}
	for _, part := range partsOf(t) {
		if searchParts(part, test, budget) {
			return true
		}
	}
	return false
}

func isOversized(t Type) bool { return anyPart(t, func(Type) bool { return false }) }

// limited gives t, or invalid after an error if t is too large.
func (c *checker) limited(at ast.Node, t Type) Type {
	if isOversized(t) {
		c.errorf(diag.TooLarge, at, "the type of this has more than %d parts, which is too many", largestType)
		return invalid
	}
	return t
}

// rewrite replaces each type within t, outermost first, for which replacement
// gives one. It shares what does not change.
func rewrite(t Type, replacement func(Type) Type) Type {
	t = prune(t)
	if other := replacement(t); other != nil {
		return other
	}
	parts := partsOf(t)
	var changed []Type
	for i, part := range parts {
		if other := rewrite(part, replacement); other != part {
			if changed == nil {
				changed = slices.Clone(parts)
			}
			changed[i] = other
		}
	}
	if changed == nil {
		return t
	}
	return withParts(t, changed)
}

// resolved gives t with what has been inferred filled in.
func resolved(t Type) Type {
	if isOversized(t) {
		return invalid
	}
	return rewrite(t, func(Type) Type { return nil })
}

// A substitution gives the arguments of type parameters.
type substitution map[*TypeParam]Type

func bindAll(params []*TypeParam, args []Type) substitution {
	s := make(substitution, len(params))
	for i, param := range params {
		s[param] = args[i]
	}
	return s
}

func (s substitution) apply(t Type) Type {
	if len(s) == 0 {
		return t
	}
	return rewrite(t, func(part Type) Type {
		if param, ok := part.(*TypeParam); ok {
			return s[param]
		}
		return nil
	})
}

func asTypes(params []*TypeParam) []Type {
	var types []Type
	for _, param := range params {
		types = append(types, param)
	}
	return types
}
