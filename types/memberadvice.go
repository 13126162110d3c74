package types

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// This file says what to write in place of a field or a method that is not there.

// adviseOnMethod takes "x.name", where x is of a type that has no members.
func (c *checker) adviseOnMethod(d *diag.Diagnostic, e *ast.Select, t Type) {
	if form := insteadOfMethod(strings.ToLower(e.Name.Text), t); form != "" {
		d.Notef("%s", strings.ReplaceAll(form, "$", diag.Abridged(e.X.Extent())))
		return
	}
	switch c.scope.lookup(e.Name.Text).(type) {
	case *Builtin, *Routine:
		d.Notef("a routine takes its arguments in parentheses, as in %s(%s, ...)", e.Name.Text, diag.Abridged(e.X.Extent()))
	}
}

// insteadOfMethod knows the methods of Python, Java and JavaScript. A "$" stands for the value.
func insteadOfMethod(word string, t Type) string {
	switch word {
	case "length", "size", "len", "count":
		return "write length($)"
	case "isempty", "empty":
		return "write length($) = 0"
	case "contains", "includes", "has", "containskey", "haskey":
		return `ask with "in", as in: if x in $ then`
	case "tostring", "str":
		return "write str($)"
	case "equals":
		return `compare with "="`
	case "get", "charat", "at":
		return "an element is read with brackets, as in $[i]"
	}
	switch t.(type) {
	case *Array:
		return insteadOfArrayMethod(word)
	case *List:
		return insteadOfListMethod(word)
	case *Map:
		return insteadOfMapMethod(word)
	case *Set:
		return insteadOfSetMethod(word)
	}
	if t == String {
		return insteadOfStringMethod(word)
	}
	return ""
}

func isAdding(word string) bool { return word == "append" || word == "add" || word == "push" }

func insteadOfArrayMethod(word string) string {
	switch {
	case isAdding(word):
		return "to add an element at the end, write push($, x)"
	case word == "pop":
		return "write pop($)"
	case word == "sort":
		return `write sortArray($), after "import lists;"`
	}
	return ""
}

const growingList = "a list never changes, but $ += [x] gives the variable a longer one; for many elements, declare an array and use push"

func insteadOfListMethod(word string) string {
	switch {
	case isAdding(word):
		return growingList
	case word == "sort", word == "reverse":
		return "a list never changes; write $ := " + word + `($), after "import lists;"`
	case word == "head", word == "first":
		return "the first element is $[1]"
	case word == "tail", word == "rest":
		return "all but the first element is $[2..]"
	}
	return ""
}

func insteadOfMapMethod(word string) string {
	switch word {
	case "put", "set", "add":
		return "an entry is set as in: $[key] := value"
	case "remove", "delete":
		return "write remove($, key)"
	case "keys", "values":
		return "write " + word + `($), after "import maps;"`
	case "items", "entries":
		return `write entries($), after "import maps;"`
	}
	return ""
}

func insteadOfSetMethod(word string) string {
	switch word {
	case "add", "insert":
		return "to add an element, write $ += [x]"
	case "remove", "discard", "delete":
		return "to remove an element, write $ -= [x]"
	}
	return ""
}

func insteadOfStringMethod(word string) string {
	call := ""
	switch word {
	case "substring", "substr", "slice":
		return "a part of a string is written $[2..4], $[2..] or $[..4]"
	case "upper", "touppercase", "toupper":
		call = "upper($)"
	case "lower", "tolowercase", "tolower":
		call = "lower($)"
	case "strip", "trim":
		call = "trim($)"
	case "split":
		call = "split($, separator) or words($)"
	case "join":
		call = "join(items, $)"
	case "find", "indexof", "index":
		call = "find($, part)"
	case "replace":
		call = "replace($, old, new)"
	case "startswith":
		call = "startsWith($, part)"
	case "endswith":
		call = "endsWith($, part)"
	case "isdigit":
		call = "isDigit($)"
	default:
		return ""
	}
	return "write " + call + `, after "import strings;"`
}

// adviseOnSubclass reports whether a subclass has the member that a class lacks.
func (c *checker) adviseOnSubclass(d *diag.Diagnostic, name string, class *ClassDef) bool {
	i := slices.IndexFunc(c.info.Classes, func(def *ClassDef) bool { return def.members[name] != nil && descendsFrom(def, class) })
	if i < 0 {
		return false
	}
	sub := c.info.Classes[i]
	d.Notef("%q belongs to its subclass %s, but what is declared as %s may be any %[3]s", name, sub.Name, class.Name)
	if field, isField := sub.members[name].(*Var); isField {
		parts := slices.Repeat([]string{"_"}, len(sub.Fields))
		parts[field.Index] = name
		d.Notef("declare it as %s, or get at the field with a pattern: if ... is %[1]s(%s) then", sub.Name, strings.Join(parts, ", "))
	} else {
		d.Notef("declare it as %s, or give %s a method %q too, which %[1]s then overrides", sub.Name, class.Name, name)
	}
	return true
}

func descendsFrom(def, ancestor *ClassDef) bool {
	for def != ancestor && def.Parent != nil {
		def = def.Parent.Def
	}
	return def == ancestor
}

// adviseOnAbstract takes the error for making an object of a class that has an abstract method.
func (c *checker) adviseOnAbstract(d *diag.Diagnostic, class *ClassDef) {
	abstract := class.abstract
	var own []string
	for _, method := range class.Methods {
		if method.Class != abstract.Class && method.Slot >= len(abstract.Class.Methods) {
			own = append(own, method.Name)
		}
	}
	if near, ok := diag.Nearest(abstract.Name, own); ok {
		slip := class.members[near].Declared().Span
		line, _ := slip.Source.Position(slip.Start)
		d.Notef("its %q on line %d is spelt differently, so it is another method; call that %q", near, line, abstract.Name).OfferAt(slip, abstract.Name)
	} else if abstract.Class != class {
		d.Notef("give %s a method with a body and this heading: %s", class.Name, abstract.Decl.Heading.Snippet())
	} else {
		d.Notef("an abstract method has no body; make an object of a subclass that gives it one")
	}
}

// ownerOfMember names a class of the program that has a member of some name, or gives "".
func (c *checker) ownerOfMember(name string) string {
	for _, def := range c.info.Classes {
		if def.members[name] != nil && def.Decl != nil && def.home == c.module {
			return def.Name
		}
	}
	return ""
}
