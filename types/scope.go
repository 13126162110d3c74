package types

import (
	"maps"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A scope holds the names that one construct declares or imports.
type scope struct {
	outer *scope
	names map[string]Object
	later map[string]*ast.Name // variables and constants that are still to come

	// qualifiers holds the imported modules, apart from other names, so that a
	// module stack can export a type stack. A module that failed to load is nil.
	qualifiers map[string]*Module

	global     bool // the top level of a module or program
	ofPattern  bool // it holds the variables of patterns
	imported   bool // its names come from other modules
	incomplete bool // an import failed, so any name might have been here

	absorbed int // how many outer scopes have been copied into it
}

type (
	// A brokenName stands for a name whose error has been reported.
	brokenName struct{ Declaration }

	// An ambiguity stands for a name that two modules offer.
	ambiguity struct {
		Declaration
		modules [2]string
	}
)

func (s *scope) insert(name string, object Object) {
	if s.names == nil {
		s.names = map[string]Object{}
	}
	s.names[name] = object
}

// absorbOuter shortens a chain of the scopes of patterns, without changing what
// any name means in any of them. Only scopes that are no larger are copied, so a
// condition with n patterns leaves a chain of about log n.
func (s *scope) absorbOuter() {
	for s.ofPattern && s.outer.ofPattern && s.outer.absorbed <= s.absorbed {
		for name, object := range s.outer.names {
			if s.names[name] == nil {
				s.insert(name, object)
			}
		}
		s.absorbed += s.outer.absorbed + 1
		s.outer = s.outer.outer
	}
}

// lookup gives the innermost object of that name, or nil.
func (s *scope) lookup(name string) Object {
	for ; s != nil; s = s.outer {
		if object := s.names[name]; object != nil {
			return object
		}
	}
	return nil
}

// lookupType is lookup where only a type can stand. It looks past variables
// and routines, so that "list : list[T]" leaves the type usable.
func (s *scope) lookupType(name string) Object {
	for at := s; at != nil; at = at.outer {
		if object := at.names[name]; mayBeType(object) {
			return object
		}
	}
	return s.lookup(name)
}

// lookupQualifier gives the module that name stands for before a ".". Only a
// variable that was not imported hides one.
func (s *scope) lookupQualifier(name string) (module *Module, found bool) {
	for ; s != nil; s = s.outer {
		if module, found := s.qualifiers[name]; found {
			return module, true
		}
		if _, hides := s.names[name].(*Var); hides && !s.imported {
			break
		}
	}
	return nil, false
}

// visible lists, in order, the names in scope whose objects suit.
func (s *scope) visible(suits func(Object) bool) []string {
	var names []string
	for ; s != nil; s = s.outer {
		for name, object := range s.names {
			if suits(object) {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func mayBeType(object Object) bool {
	switch object.(type) {
	case *TypeName, *brokenName, *ambiguity:
		return true
	}
	return false
}

// mayBeValue reports whether an object's name can start an expression.
func mayBeValue(object Object) bool {
	if name, ok := object.(*TypeName); ok {
		_, isBasic := name.Type.(Basic)
		return !isBasic
	}
	return true
}

func (c *checker) openScope() { c.scope = &scope{outer: c.scope} }

func declaration(name *ast.Name, doc string) Declaration {
	return Declaration{Name: name.Text, Span: name.Span, Doc: doc}
}

// declare puts an object into the current scope.
func (c *checker) declare(name *ast.Name, object Object) {
	c.info.Objects[name] = object
	if name.Text == "_" {
		return
	}
	if other := c.scope.names[name.Text]; other != nil {
		c.redeclared(name, other)
		return
	}
	c.scope.insert(name.Text, object)
}

// redeclared reports the later of two declarations of one name.
func (c *checker) redeclared(name *ast.Name, other Object) {
	first, second := other.Declared().Span, name.Span
	if first.Source == second.Source && first.Start > second.Start {
		first, second = second, first
	}
	d := c.errorf(diag.DeclaredTwice, second, "%q is declared twice", name.Text)
	if first.Source != nil {
		d.Notef("the other declaration is at %s", first.Place())
	}
	if r, ok := other.(*Routine); ok && r.Decl.Kind == ast.Relation {
		d.Notef("all the facts and rules of a relation go in one declaration")
	}
}

// newVar makes a variable that belongs to the current routine.
func (c *checker) newVar(name *ast.Name, kind VarKind, t Type) *Var {
	v := &Var{Declaration: declaration(name, ""), Kind: kind, Type: t, Owner: c.routine, Global: c.scope.global}
	if kind == ForVar || kind == PatternVar {
		c.shortLived[v.Name] = v
	}
	if c.unit != nil {
		c.unit.vars = append(c.unit.vars, v)
	}
	return v
}

// use records that name denotes object and returns it. It gives nil for an
// object that cannot be used, whose error is reported now or has been.
func (c *checker) use(name *ast.Name, object Object) Object {
	switch object := object.(type) {
	case *brokenName:
		return nil
	case *ambiguity:
		first, second := object.modules[0], object.modules[1]
		c.errorf(diag.AmbiguousName, name, "%q is ambiguous: both %s and %s export it", name.Text, first, second).
			Notef("put the module's name and a dot before it, or rename one of them in its import list")
		return nil
	}
	c.info.Objects[name] = object
	c.noteCapture(object)
	return object
}

// mostSuggestions bounds the errors that get a search for a near name, which
// costs as much as there are names.
const mostSuggestions = 200

// shortestMisspelt is the length from which a name that is in order may still be
// taken for a slip. Shorter names are near too many others.
const shortestMisspelt = 3

func (c *checker) suggest(d *diag.Diagnostic, name string, candidates func() []string) {
	if len(c.diags) > mostSuggestions {
		return
	}
	others := slices.DeleteFunc(candidates(), func(other string) bool { return other == name })
	d.Suggest(name, others)
}

func (c *checker) suggestVisible(d *diag.Diagnostic, name string, suits func(Object) bool) {
	isCalled := c.callee != nil && c.callee.Extent() == d.Span
	mayBeMeant := func(object Object) bool {
		builtin, isBuiltin := object.(*Builtin)
		return suits(object) && (!isBuiltin || isCalled || strings.EqualFold(builtin.Name, name))
	}
	c.suggest(d, name, func() []string { return c.scope.visible(mayBeMeant) })
}

func keysOf[V any](m map[string]V) func() []string {
	return func() []string { return slices.Sorted(maps.Keys(m)) }
}

// describe says what kind of thing an object is, with an article.
func describe(object Object) string {
	switch object := object.(type) {
	case *Var:
		return [...]string{
			Variable: "a variable", Constant: "a constant", Parameter: "a parameter",
			Self: "the method's own object", Field: "a field", ForVar: "the variable of a for loop",
			PatternVar: "a pattern variable", RuleVar: "a rule variable",
		}[object.Kind]
	case *Routine:
		if object.Class != nil {
			return "a method"
		}
		return "a " + strings.Replace(string(object.Decl.Kind), "ruleset", "rule set", 1)
	case *Constructor:
		return "a constructor"
	case *TypeName:
		if _, ok := object.Type.(*Class); ok {
			return "a class"
		}
		return "a type"
	case *Builtin:
		return "a predeclared routine"
	}
	return "a module"
}
