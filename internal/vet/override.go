package vet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of a method that seems meant to override another, or to serve printing or
// "=", and has not quite the name for that. A likeness of names is not enough: the method is
// also never called, or the objects are printed or compared without it.

func (v *vetter) nearOverrides() {
	printed, compared := map[*types.ClassDef]bool{}, map[*types.ClassDef]bool{}
	for _, e := range v.printed {
		printed[classIn(v.Info.Types[e])] = true
	}
	for _, e := range v.equations {
		if !isNilTest(e.Binary) {
			compared[classIn(v.Info.Types[e.X])] = true
		}
	}
	for _, decl := range v.classes {
		def := v.classOf(decl)
		isUnused := func(m *types.Routine) bool { return len(v.mentions[m]) == 0 && !v.IsOpen(def.Name) }
		for _, m := range v.nearMisses(def, "asString") {
			if m.Class == def && (printed[def] || isUnused(m)) {
				v.nearOverride(m, "asString", "write, writeln and str do not call it")
			}
		}
		for _, m := range v.nearMisses(def, "equals") {
			if m.Class == def && compared[def] && len(v.mentions[m]) == 0 {
				v.nearOverride(m, "equals", `"=" does not call it`)
			}
		}
		v.nearInherited(def, isUnused)
	}
}

// classIn gives the class of t or of its elements, or nil.
func classIn(t types.Type) *types.ClassDef {
	switch t := t.(type) {
	case *types.Class:
		return t.Def
	case *types.List:
		return classIn(t.Elem)
	case *types.Array:
		return classIn(t.Elem)
	}
	return nil
}

func (v *vetter) nearOverride(m *types.Routine, meant, outcome string) {
	d := v.warnf(diag.NearOverride, m.Span, "the method %q is not named %q, so %s", m.Name, meant, outcome).
		Notef("did you mean %q? The name must be just the same, capitals too", meant)
	if v.isNamedOnce(m) {
		d.OfferInstead(meant)
	}
}

// isNamedOnce reports whether no call, and no method of another class, would have to change
// along with the name of a method.
func (v *vetter) isNamedOnce(m *types.Routine) bool {
	isNamesake := func(other *types.Routine) bool { return other != m && other.Name == m.Name }
	isRelated := func(decl *ast.ClassDecl) bool {
		def := v.classOf(decl)
		methods := slices.Concat(inheritedMethods(def), def.Methods)
		return slices.Contains(methods, m) && slices.ContainsFunc(methods, isNamesake)
	}
	return len(v.mentions[m]) == 0 && !slices.ContainsFunc(v.classes, isRelated)
}

// folded gives a name without its capitals and underscores.
func folded(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// nearMisses gives the methods that would serve as "asString" or "equals", but for their
// names, in a class that lacks that one.
func (v *vetter) nearMisses(def *types.ClassDef, meant string) (found []*types.Routine) {
	if hasMethod(def, meant) {
		return nil
	}
	foreign, params, result := []string{"tostring", "tostr", "tos", "str", "string", "repr"}, 0, types.String
	if meant == "equals" {
		foreign, params, result = []string{"eq", "isequal", "isequalto", "equalto"}, 1, types.Boolean
	}
	for _, m := range def.Methods {
		if m.Signature.Result != result || len(m.Params) != params {
			continue
		}
		if _, isNear := diag.Nearest(m.Name, []string{meant}); isNear || slices.Contains(foreign, folded(m.Name)) {
			found = append(found, m)
		}
	}
	return found
}

// nearInherited compares the new methods of a class with those that it leaves as it inherits them.
func (v *vetter) nearInherited(def *types.ClassDef, isUnused func(*types.Routine) bool) {
	inherited := inheritedMethods(def)
	for _, m := range def.Methods[len(inherited):] {
		for _, other := range first(inherited) {
			if def.Methods[other.Slot] == other && isLike(m, other, isUnused(m)) {
				v.nearOverride(m, other.Name, "it does not override that method of class "+other.Class.Name)
				break
			}
		}
	}
}

func isLike(m, other *types.Routine, isUnused bool) bool {
	if m.Signature.Kind != other.Signature.Kind || len(m.Params) != len(other.Params) {
		return false
	}
	if folded(m.Name) == folded(other.Name) {
		return true
	}
	if !isUnused || m.Signature.Kind == ast.Function && m.Signature.Result.String() != other.Signature.Result.String() {
		return false
	}
	_, isNear := diag.Nearest(m.Name, []string{other.Name})
	return isNear && stem(m.Name) != stem(other.Name)
}

// stem leaves out what tells one of a series from the next, as in getX and getY, or step1 and step2.
func stem(name string) string {
	return strings.TrimRightFunc(name, func(r rune) bool { return unicode.IsUpper(r) || unicode.IsDigit(r) })
}
