package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// decls checks a list of declarations in the current scope.
func (c *checker) decls(decls []ast.Decl) {
	for _, check := range c.declareAll(decls) {
		check()
	}
}

// declareAll makes the first pass over a list of declarations. It gives, for
// each of them, the function that makes the second.
func (c *checker) declareAll(decls []ast.Decl) []func() {
	second := make([]func(), len(decls))
	var headings []func() // need every type's name to be declared
	classes := classSet{}
	for i, decl := range decls {
		var heading func()
		switch decl := decl.(type) {
		case *ast.TypeDecl:
			heading, second[i] = c.declareType(decl)
		case *ast.ClassDecl:
			heading, second[i] = c.declareClass(decl, classes)
		case *ast.RoutineDecl:
			r := c.newRoutine(decl)
			c.declare(decl.Name, r)
			var inner *scope
			heading = func() { inner = c.heading(r) }
			second[i] = func() { c.routineBody(r, inner) }
		case *ast.ConstDecl:
			c.announce(decl.Name)
			second[i] = func() { c.constDecl(decl) }
		case *ast.VarDecl:
			c.announce(decl.Names...)
			second[i] = func() { c.varDecl(decl) }
		case *ast.TableDecl:
			c.announce(decl.Name)
			second[i] = func() { c.tableDecl(decl) }
		case *ast.ExtendDecl:
			second[i] = func() { c.extendDecl(decl) }
		default:
			panic(unknownNode(decl))
		}
		if heading != nil {
			headings = append(headings, heading)
		}
	}
	for _, heading := range headings {
		heading()
	}
	return second
}

// announce notes names that the scope will declare, to explain an early use.
func (c *checker) announce(names ...*ast.Name) {
	if c.scope.later == nil {
		c.scope.later = map[string]*ast.Name{}
	}
	for _, name := range names {
		c.scope.later[name.Text] = name
	}
}

func (c *checker) declareVar(name *ast.Name, kind VarKind, t Type, decl ast.Decl, doc string) {
	v := c.newVar(name, kind, t)
	v.Decl, v.Doc = decl, doc
	c.declare(name, v)
}

func (c *checker) constDecl(decl *ast.ConstDecl) {
	t := c.initialise(decl.Name, c.optionalType(decl.Type), decl.Value)
	c.declareVar(decl.Name, Constant, t, decl, decl.Doc)
}

func (c *checker) varDecl(decl *ast.VarDecl) {
	c.declareInlineVariant(decl.Type)
	if decl.Tuple != nil {
		c.varTuple(decl)
		return
	}
	t := c.initialise(decl.Names[0], c.optionalType(decl.Type), decl.Value)
	for _, name := range decl.Names {
		c.declareVar(name, Variable, t, decl, decl.Doc)
	}
}

func (c *checker) optionalType(written ast.Type) Type {
	if written == nil {
		return nil
	}
	return c.validType(written)
}

// initialise checks the first value of a variable or constant, and gives its
// type. Either the declared type or the value may be nil.
func (c *checker) initialise(name *ast.Name, declared Type, value ast.Expr) Type {
	switch {
	case value == nil && declared == nil:
		c.errorf(diag.MissingType, name, "%q needs a type or a first value", name.Text)
		return invalid
	case value == nil:
		return declared
	case declared != nil:
		c.infer(func() { c.value(value, declared, valueFor(name)) })
		return declared
	}
	var t Type
	c.infer(func() {
		t = c.expr(value, nil)
		c.notes().noteKept(value)
		c.solve()
		t = c.limited(value, t)
		if prune(t) == Nil || anyPart(t, isUnknown) {
			if !c.unit.hasErrors(c) {
				c.errorf(diag.CannotInfer, value, "cannot tell the type of %q from %s", name.Text, quote(value)).
					Notef("write the type after the name and a colon")
			}
			t = invalid
		}
	})
	_, level := c.info.Holes(value)
	return withHoles(resolved(t), level)
}

// namesOf gives the names of a group, or one nil for a group that is only a type.
func namesOf(group *ast.ParamGroup) []*ast.Name {
	if len(group.Names) == 0 {
		return []*ast.Name{nil}
	}
	return group.Names
}

// plainNames is namesOf for fields and columns, which are not passed.
func (c *checker) plainNames(group *ast.ParamGroup, what string) []*ast.Name {
	if group.Passing != ast.ByValue {
		c.errorf(diag.BadModifier, group, `only a parameter can be marked "var" or "byName", and this is %s`, what)
	}
	return namesOf(group)
}

// addUnique declares an object among others that are not a scope.
func (c *checker) addUnique(among map[string]Object, name *ast.Name, object Object) {
	c.info.Objects[name] = object
	if other := among[name.Text]; other != nil {
		c.redeclared(name, other)
		return
	}
	among[name.Text] = object
}
