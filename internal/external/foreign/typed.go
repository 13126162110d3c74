//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"maps"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A typed value carries its type, because nothing has checked the C that uses it.
// A nil in the type is a part that is not yet known, as in the type of [].
type typed struct {
	value.Value
	typ types.Type
}

func (v typed) String() string { return value.Show(v.Value) + ", of type " + notation(v.typ) }

// A row is the type of a table's row or a query's solution, which is held as an array.
type row []types.Type

func (r row) String() string { return "row" }

// A kind is a leda_kind.
type kind int

const (
	undefinedKind kind = iota
	integerKind
	realKind
	booleanKind
	stringKind
	variantKind
	listKind
	setKind
	tableKind
	rowKind
	otherKind // that no oracle can meet
)

func (v typed) kind() kind {
	switch t := v.typ.(type) {
	case nil:
		return undefinedKind
	case types.Basic:
		return [...]kind{types.Integer: integerKind, types.Real: realKind, types.Boolean: booleanKind, types.String: stringKind}[t]
	case *types.Variant:
		return variantKind
	case *types.List:
		return listKind
	case *types.Set:
		return setKind
	case *types.Table:
		return tableKind
	case row:
		return rowKind
	}
	return otherKind
}

func describe(kinds []kind) string {
	words := make([]string, len(kinds))
	for i, k := range kinds {
		words[i] = [...]string{"", "an integer", "a real", "a boolean", "a string", "a variant", "a list", "a set", "a table", "a row"}[k]
	}
	return strings.Join(words, " or ")
}

// parts gives the types that t is made of.
func parts(t types.Type) []types.Type {
	switch t := t.(type) {
	case *types.List:
		return []types.Type{t.Elem}
	case *types.Set:
		return []types.Type{t.Elem}
	case *types.Variant:
		return t.Args
	case *types.Table:
		return t.Columns
	}
	return nil
}

// withParts is the reverse of parts.
func withParts(t types.Type, parts []types.Type) types.Type {
	switch t := t.(type) {
	case *types.List:
		return &types.List{Elem: parts[0]}
	case *types.Set:
		return &types.Set{Elem: parts[0]}
	case *types.Variant:
		return &types.Variant{Def: t.Def, Args: parts}
	}
	return &types.Table{Columns: parts}
}

func elementOf(collection types.Type) types.Type { return parts(collection)[0] }

func sameShape(a, b types.Type) bool {
	kind := typed{typ: a}.kind()
	if kind != (typed{typ: b}).kind() || len(parts(a)) != len(parts(b)) {
		return false
	}
	if kind == variantKind {
		return a.(*types.Variant).Def == b.(*types.Variant).Def
	}
	return kind != rowKind
}

// merge gives the type that both a and b can be, if there is one.
func merge(a, b types.Type) (t types.Type, ok bool) {
	switch {
	case a == nil:
		return b, true
	case b == nil:
		return a, true
	case !sameShape(a, b):
		return nil, false
	case len(parts(a)) == 0:
		return a, true
	}
	merged := slices.Clone(parts(a))
	for i, part := range parts(b) {
		merged[i], ok = merge(merged[i], part)
		if !ok {
			return nil, false
		}
	}
	return withParts(a, merged), true
}

// infer learns type arguments of a variant from the type that a field has been
// declared with and the type of its value, which have the same shape.
func infer(variant *types.Variant, declared, actual types.Type) (ok bool) {
	if param, isParam := declared.(*types.TypeParam); isParam {
		i := slices.Index(variant.Def.TypeParams, param)
		variant.Args[i], ok = merge(variant.Args[i], actual)
		return ok
	}
	for i, part := range parts(actual) {
		if !infer(variant, parts(declared)[i], part) {
			return false
		}
	}
	return true
}

// isOrdered reports whether a declared type is ordered, taking type parameters
// and the variants in seen to be.
func isOrdered(t types.Type, seen map[*types.VariantDef]bool) bool {
	inner := slices.Clone(parts(t))
	switch t := t.(type) {
	case types.Basic, *types.TypeParam, *types.List, *types.Set:
	case *types.Variant:
		if !seen[t.Def] {
			seen[t.Def], inner = true, append(inner, fieldTypes(t.Def)...)
		}
	default:
		return false
	}
	return !slices.ContainsFunc(inner, func(part types.Type) bool { return !isOrdered(part, seen) })
}

func fieldTypes(def *types.VariantDef) []types.Type {
	var all []types.Type
	for _, c := range def.Constructors {
		for _, field := range c.Fields {
			all = append(all, field.Type)
		}
	}
	return all
}

// isCompound reports whether t is a table, a row or a list of rows. All the other
// types that an oracle can meet are ordered.
func isCompound(t types.Type) bool {
	kind := typed{typ: t}.kind()
	return kind > setKind || kind == listKind && isCompound(elementOf(t))
}

// notation writes "_" for what is not yet known.
func notation(t types.Type) string { return filled(t).String() }

func filled(t types.Type) types.Type {
	if t == nil {
		return &types.TypeParam{Name: "_"}
	}
	known := slices.Clone(parts(t))
	if len(known) == 0 {
		return t
	}
	for i, part := range known {
		known[i] = filled(part)
	}
	return withParts(t, known)
}

// constructorsIn gives the constructors that are visible, and those of the types
// that routines take. Where names clash, those of the first routine win.
func constructorsIn(visible map[string]types.Object, routines []*types.Routine) map[string]*types.Constructor {
	found, seen := map[string]*types.Constructor{}, map[*types.VariantDef]bool{}
	var visit func(types.Type)
	visit = func(t types.Type) {
		if variant, ok := t.(*types.Variant); ok && !seen[variant.Def] {
			seen[variant.Def] = true
			for _, c := range variant.Def.Constructors {
				if found[c.Name] == nil {
					found[c.Name] = c
				}
			}
			for _, field := range fieldTypes(variant.Def) {
				visit(field)
			}
		}
		for _, part := range parts(t) {
			visit(part)
		}
	}
	for _, r := range routines {
		for _, param := range r.Params {
			visit(param.Type)
		}
	}
	all := map[string]*types.Constructor{}
	for name, object := range visible {
		if c, ok := object.(*types.Constructor); ok && isOrdered(&types.Variant{Def: c.Variant}, map[*types.VariantDef]bool{}) {
			all[name] = c
		}
	}
	maps.Copy(all, found)
	return all
}
