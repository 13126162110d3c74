// Package doc describes declarations by the comments above them.
//
// It checks a module as a run would, but links and runs nothing. lookup.go finds the
// objects that a name may mean. This file makes an entry of each: its heading, as an
// importer sees it, and its comment. text.go shows entries for "leda doc" and the
// REPL, and markdown.go as the manual's page about the standard library.
package doc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// An entry describes one declaration.
type entry struct {
	heading string // empty for a predeclared routine, whose comment shows its use
	comment string
	members []entry // of a class
}

// entryOf describes an object, as the importers of module see it. Module may be nil.
func entryOf(object types.Object, module *types.Module) entry {
	e := entry{comment: object.Declared().Doc}
	switch object := object.(type) {
	case *types.Routine:
		e.heading = strings.TrimPrefix(oneLine(object.Decl.Heading.Snippet()), "external ")
	case *types.Var:
		e.heading = varHeading(object)
	case *types.Constructor:
		e.heading, e.comment = constructorHeading(object), "A constructor of the type "+object.Variant.Name+"."
	case *types.TypeName:
		e.heading = "type " + object.Name + typeParams(object.TypeParams)
		if isOpaque(object, module) {
			e.heading = "opaque " + e.heading
		} else {
			e.define(object)
		}
	}
	return e
}

func oneLine(source string) string { return strings.Join(strings.Fields(source), " ") }

func varHeading(v *types.Var) string {
	switch decl := v.Decl.(type) {
	case *ast.ConstDecl:
		return "const " + v.Name + " = " + oneLine(decl.Value.Extent().Snippet())
	case *ast.TableDecl:
		return strings.TrimSuffix(oneLine(decl.Snippet()), ";")
	}
	return fmt.Sprintf("var %s : %s", v.Name, v.Type)
}

func constructorHeading(c *types.Constructor) string {
	if len(c.Fields) == 0 {
		return c.Name
	}
	var fields strings.Builder
	for i, field := range c.Fields {
		if i+1 < len(c.Fields) && c.Fields[i+1].Type == field.Type {
			fmt.Fprintf(&fields, "%s, ", field.Name)
		} else {
			fmt.Fprintf(&fields, "%s : %s; ", field.Name, field.Type)
		}
	}
	return c.Name + "(" + strings.TrimSuffix(fields.String(), "; ") + ")"
}

func typeParams(params []*types.TypeParam) string {
	if len(params) == 0 {
		return ""
	}
	names := make([]string, len(params))
	for i, param := range params {
		names[i] = param.Name
		if param.Ordered {
			names[i] += " : ordered"
		}
	}
	return "[" + strings.Join(names, ", ") + "]"
}

func isOpaque(name *types.TypeName, module *types.Module) bool {
	if module == nil {
		return false
	}
	for _, file := range module.Files {
		if slices.ContainsFunc(file.Exports, func(e *ast.Export) bool { return e.Opaque && module.Exports[e.Name.Text] == name }) {
			return true
		}
	}
	return slices.ContainsFunc(module.Imports, func(imported *types.Module) bool {
		return imported.Exports[name.Name] == name && isOpaque(name, imported)
	})
}

// define adds what a type is made of.
func (e *entry) define(name *types.TypeName) {
	if name.Alias != nil {
		e.heading += " : " + oneLine(name.Alias.Extent().Snippet())
		return
	}
	switch t := name.Type.(type) {
	case *types.Variant:
		if t.Def.IsTuple() {
			e.heading = "type tuple[A, B, ...]"
			return
		}
		constructors := make([]string, len(t.Def.Constructors))
		for i, c := range t.Def.Constructors {
			constructors[i] = constructorHeading(c)
		}
		e.heading += " : (" + strings.Join(constructors, ", ") + ")"
	case *types.Class:
		e.heading = "class " + name.Name + typeParams(name.TypeParams)
		if parent := t.Def.Parent; parent != nil && parent.Def.Parent != nil {
			e.heading += " of " + parent.String()
		}
		for _, member := range shownMembers(t.Def) {
			e.members = append(e.members, entryOf(member, nil))
		}
	}
}

func membersOf(class *types.ClassDef) []types.Object {
	var members []types.Object
	for _, field := range class.Fields {
		members = append(members, field)
	}
	for _, method := range class.Methods {
		members = append(members, method)
	}
	return members
}

// shownMembers gives the members that a class declares with a comment, or all of
// them if it comments on none, as then none is marked as being for its own use.
func shownMembers(class *types.ClassDef) []types.Object {
	members := membersOf(class)
	commented := slices.DeleteFunc(slices.Clone(members), func(member types.Object) bool { return member.Declared().Doc == "" })
	if class.Decl != nil && slices.ContainsFunc(commented, func(member types.Object) bool { return member.Declared().Span.Source != nil }) {
		return commented
	}
	return members
}
