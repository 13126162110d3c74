package types

import (
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A Session checks inputs one after another, in a top-level scope that grows.
// An input may declare a name again; code that was checked earlier keeps the
// object that it had.
type Session struct {
	checker *Checker
	module  *Module
	imports *scope
	top     *scope
}

// NewSession starts a session that sees all that start declares or imports,
// exported or not. Start may be nil, and must be free of errors.
func (c *Checker) NewSession(start *Module) *Session {
	s := &Session{checker: c, imports: &scope{outer: c.universe, imported: true}}
	s.module = &Module{Exports: map[string]Object{}, offers: map[string]Object{}, continues: start}
	s.top = &scope{outer: s.imports, names: map[string]Object{}}
	if start != nil {
		s.module.Imports, s.module.Accumulates = slices.Clone(start.Imports), slices.Clone(start.Accumulates)
		*s.imports = start.scope.outer.clone()
		maps.Copy(s.top.names, start.scope.names)
	}
	return s
}

func (s *scope) clone() scope {
	twin := *s
	twin.names, twin.qualifiers = maps.Clone(s.names), maps.Clone(s.qualifiers)
	return twin
}

// Module gives the module that the session's routines belong to. It has no
// files, and its Imports grow with the session's.
func (s *Session) Module() *Module { return s.module }

// An Item is one part of an input. Exactly one of its fields is set.
type Item struct {
	Imports []*ast.Import
	Decl    ast.Decl
	Stmt    ast.Stmt
	Expr    ast.Expr // its type is in Info.Types
	Query   ast.Expr // a goal; its variables are in Info.RuleVars, under itself
}

// An Input is what a Session has checked and accepted.
type Input struct {
	// Items are those that were given, except that an Expr has become a Stmt if
	// it calls a procedure, and a Query if it is a goal.
	Items []Item

	// Redeclared lists the routines that hide earlier routines of the session.
	Redeclared []Redeclaration

	undo []func()
}

// A Redeclaration is a routine that has taken the name of another.
type Redeclaration struct {
	Old, New *Routine

	// SameSignature is set if every call of Old would suit New: the two have the
	// same signature, type parameters and bounds.
	SameSignature bool
}

// Check checks the items of an input. Its types and routines may be used
// anywhere in it, as in a file. If there are errors, the Input is nil and the
// session is as it was.
func (s *Session) Check(items ...Item) (*Input, diag.List) {
	input := &Input{Items: slices.Clone(items)}
	c := s.checker.newPass(s.module, s.imports, s.top)
	var decls []ast.Decl
	for _, item := range items {
		c.expectConstraints(item.Decl, item.Stmt, item.Expr, item.Query)
		if item.Decl != nil {
			decls = append(decls, item.Decl)
		}
		if len(item.Imports) > 0 {
			s.saveImports(input)
		}
		for _, imp := range item.Imports {
			c.importModule(imp)
		}
	}
	pending := c.declareAll(decls)
	for i, item := range items {
		switch {
		case item.Decl != nil:
			pending[0]()
			pending = pending[1:]
		case item.Stmt != nil:
			c.stmt(item.Stmt)
		case item.Expr != nil:
			input.Items[i] = c.exprItem(item.Expr)
		case item.Query != nil:
			c.query(item.Query, nil)
		}
	}
	return s.conclude(c, input)
}

// Query checks an input that is one goal, which also sees the placeholders, as
// constants. Each needs a Name, and where its Type is nil that is inferred. So is
// a nil Elem of a List, or Key of a Map.
func (s *Session) Query(goal ast.Expr, placeholders ...*Var) (*Input, diag.List) {
	c := s.checker.newPass(s.module, s.imports, s.top)
	c.expectConstraints(goal)
	c.query(goal, placeholders)
	return s.conclude(c, &Input{Items: []Item{{Query: goal}}})
}

func (s *Session) saveImports(input *Input) {
	imports, module := s.imports.clone(), *s.module
	module.offers = maps.Clone(module.offers)
	input.undo = append(input.undo, func() { *s.imports, *s.module = imports, module })
}

// conclude adds what an input declares to the session, unless it has errors or
// a module that it names has failed to load.
func (s *Session) conclude(c *checker, input *Input) (*Input, diag.List) {
	diags := c.finish()
	if diags.HasErrors() || c.lacking != nil {
		s.Rollback(input)
		return nil, diags
	}
	for _, name := range keysOf(c.home.names)() {
		earlier, object := s.top.names[name], c.home.names[name]
		s.top.names[name] = object
		input.undo = append(input.undo, func() {
			s.top.names[name] = earlier
			if earlier == nil {
				delete(s.top.names, name)
			}
		})
		old, wasRoutine := earlier.(*Routine)
		if r, isRoutine := object.(*Routine); wasRoutine && isRoutine {
			bindings := substitution{}
			same := c.sameTypeParams(r.TypeParams, old.TypeParams, bindings) && identical(r.Signature, bindings.apply(old.Signature))
			input.Redeclared = append(input.Redeclared, Redeclaration{old, r, same})
		}
	}
	return input, diags
}

// Withdraw takes the names that the newest input declares or imports out of the
// session. Its entries stay in Info, for the values that may refer to its code.
func (s *Session) Withdraw(input *Input) {
	for _, undo := range slices.Backward(input.undo) {
		undo()
	}
	input.undo = nil
}

// Rollback takes an input out of the session, and its entries out of Info.
// Inputs that import or declare must be rolled back newest first. One that does
// neither can be at any time, to free its memory. Modules that it caused to be
// checked stay checked.
func (s *Session) Rollback(input *Input) {
	s.Withdraw(input)
	for _, item := range input.Items {
		for _, imp := range item.Imports {
			s.checker.info.forget(imp)
		}
		for _, node := range []ast.Node{item.Decl, item.Stmt, item.Expr, item.Query} {
			s.checker.info.forget(node)
		}
	}
}

// forget removes the entries for a tree, which may be nil.
func (info *Info) forget(root ast.Node) {
	ast.Inspect(root, func(node ast.Node) bool {
		delete(info.RuleVars, node)
		if e, ok := node.(ast.Expr); ok {
			delete(info.Types, e)
			delete(info.ToReal, e)
			delete(info.ToList, e)
			delete(info.Goals, e)
			delete(info.tuples, e)
			delete(info.levels, e)
			if wrapper := info.Wrappers[e]; wrapper != nil {
				delete(info.Wrappers, e)
				info.forget(wrapper)
			}
		}
		switch node := node.(type) {
		case *ast.Name:
			delete(info.Counters, node)
			delete(info.instances, node)
			delete(info.Objects, node)
		case ast.Type:
			delete(info.Denoted, node)
		case *ast.RoutineDecl:
			if r := info.Routines[node]; r != nil && r.Decl != node {
				info.forget(r.Decl.Body)
			}
			delete(info.Routines, node)
		case *ast.ClassDecl:
			info.Classes = slices.DeleteFunc(info.Classes, func(def *ClassDef) bool { return def.Decl == node })
		}
		return true
	})
}

// Names lists, in order, the names that an input could use, with the predeclared
// ones and the qualifiers of imported modules.
func (s *Session) Names() []string {
	names := append(s.top.visible(isUsable), keysOf(s.imports.qualifiers)()...)
	slices.Sort(names)
	return slices.Compact(names)
}

// Lookup gives what a bare name denotes, or else the module that it qualifies.
// It gives nil for a name that is unknown or ambiguous.
func (s *Session) Lookup(name string) Object {
	if object := s.top.lookup(name); isUsable(object) {
		return object
	}
	if module := s.Qualifier(name); module != nil {
		return module
	}
	return nil
}

// Qualifier gives the module that a name stands for before a ".", or nil.
func (s *Session) Qualifier(name string) *Module {
	module, _ := s.top.lookupQualifier(name)
	return module
}

// Members lists, by name, the fields and methods that an input could select
// from a value of type t.
func (s *Session) Members(t Type) []Object {
	var members []Object
	t = withoutHoles(t)
	if variant, ok := t.(*Variant); ok && !variant.Def.hiddenFrom(s.module) {
		for _, name := range keysOf(variant.Def.fields)() {
			members = append(members, variant.Def.fields[name][0])
		}
	}
	if class := classOf(t); class != nil {
		for _, name := range keysOf(class.Def.members)() {
			member := class.Def.members[name]
			if field, ok := member.(*Var); !ok || hiderOf(class, field, s.module) == nil {
				members = append(members, member)
			}
		}
	}
	return members
}
