package book

import (
	_ "embed"
	"maps"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/value"
)

//go:embed prelude.led
var preludeText string

// prelude holds what the language itself needs of the prelude.
type prelude struct {
	std      *scope
	standard map[string]symbol // its names, with those that programs cannot see

	object, class, boolean, integer, real, string, array *instance
	relation                                             *signature

	inPrelude bool
	postponed []func() // the bodies of the prelude's functions
}

// declarePrelude takes the classes' names first and the functions' bodies last,
// because the basic classes all depend on each other.
func (c *checker) declarePrelude() {
	c.std = newScope(nil)
	c.scope, c.standard, c.inPrelude = c.std, c.std.names, true
	text := preludeText
	if c.landmarks != nil {
		text += tracedPreludeText
	}
	file, errors := syntax.Parse(ast.NewSource(preludeName, text), syntax.Prelude)
	c.diagnostics = errors
	for _, decl := range file.Decls {
		if decl, ok := decl.(*syntax.ClassDecl); ok {
			c.std.names[decl.Text] = newClass(decl.Text)
		}
	}
	c.declareBuiltIns()
	c.declarations(file.Decls)
	for _, body := range c.postponed {
		body()
	}
	for _, r := range c.routines {
		r.Name = "the library's " + r.Name
	}
	c.inPrelude, c.postponed, c.standard = false, nil, maps.Clone(c.std.names)
	maps.DeleteFunc(c.std.names, func(name string, _ symbol) bool { return name[0] == '_' })
}

func (c *checker) declareBuiltIns() {
	named := func(name string) *instance { return newInstance(c.std.names[name].(*class), nil) }
	c.object, c.class, c.array = named("object"), named("Class"), named("array")
	c.boolean, c.integer, c.real, c.string = named("boolean"), named("integer"), named("real"), named("string")
	yes, no := named("True"), named("False")
	for _, t := range []*instance{c.boolean, yes, no, c.integer, c.real, c.string} {
		t.class.builtIn = true
	}
	w := &c.world
	w.Object, w.Class, w.True, w.False = c.object.class.Class, c.class.class.Class, yes.class.Class, no.class.Class
	w.Integer, w.Real, w.String = c.integer.class.Class, c.real.class.Class, c.string.class.Class

	c.object.class.members["classPtr"] = &field{typ: c.class, index: classPointer}
	c.object.class.members["context"] = &field{typ: c.object, index: contextPointer}
	c.relation = &signature{name: "relation", result: c.boolean}
	c.relation.params = []param{{syntax.ByValue, c.relation}}
	c.std.names["relation"] = typeName{c.relation}
	c.std.names["true"] = literal{yes, value.Bool(true)}
	c.std.names["false"] = literal{no, value.Bool(false)}
	c.std.names["NIL"] = literal{typ: nilType}
}
