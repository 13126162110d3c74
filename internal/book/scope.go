package book

import (
	"maps"
	"slices"
	"strconv"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/value"
)

// A symbol is what a name stands for: a *variable, a *routine, a *class, a
// typeName or a literal, or as a member of a class, a *field or a *method.
type symbol interface{ symbol() }

type typeName struct{ typ typ }

type literal struct {
	typ   typ
	value value.Value
}

func (*variable) symbol() {}
func (*routine) symbol()  {}
func (*class) symbol()    {}
func (typeName) symbol()  {}
func (literal) symbol()   {}
func (*field) symbol()    {}
func (*method) symbol()   {}

// A scope holds the names that a program, a function or a class declares.
type scope struct {
	outer    *scope
	names    map[string]symbol
	owner    *routine  // of its variables; nil where they are global
	class    *class    // whose scope this is, if any
	self     *variable // in the scope of a method
	decls    []syntax.Decl
	included []*ast.Source
}

func newScope(outer *scope) *scope {
	s := &scope{outer: outer, names: map[string]symbol{}}
	if outer != nil {
		s.owner = outer.owner
	}
	return s
}

// enter opens a scope, until the function that it gives is called.
func (c *checker) enter(s *scope, r *routine) func() {
	scope, routine := c.scope, c.routine
	c.scope, c.routine = s, r
	return func() { c.scope, c.routine = scope, routine }
}

// lookup gives nil for an unknown name. With a member of a class it also gives
// self, unless it is outside the methods of that class.
func (c *checker) lookup(name string) (found symbol, self *variable) {
	for s := c.scope; s != nil; s, self = s.outer, s.self {
		if found := s.names[name]; found != nil {
			return found, nil
		}
		if s.class != nil {
			if member, _ := s.class.member(name); member != nil {
				return member, self
			}
		}
	}
	return nil, nil
}

func (c *checker) declare(name *syntax.Name, s symbol) {
	if c.isFree(name) {
		c.scope.names[name.Text] = s
		c.noteDeclared(name)
	}
}

// isFree reports an error if the current scope has a name already.
func (c *checker) isFree(name *syntax.Name) bool {
	if c.scope.names[name.Text] != nil {
		c.errorf(diag.DeclaredTwice, name, "%q is already declared here", name.Text)
		return false
	}
	if class := c.scope.class; class != nil {
		if member, owner := class.member(name.Text); member != nil {
			c.errorf(diag.DeclaredTwice, name, "%q is already a member of class %s", name.Text, owner.Name)
			return false
		}
	}
	return true
}

func (c *checker) unknown(code diag.Code, noun string, name *syntax.Name) {
	d := c.errorf(code, name, "unknown %s %q", noun, name.Text)
	var known []string
	for s := c.scope; s != nil; s = s.outer {
		if at, ok := declarationOf(name.Text, s.decls); ok {
			d.Notef("it is declared at %s, but in the book's dialect a name can be used only after that", at.Place())
			return
		}
		known = slices.Concat(known, slices.Sorted(maps.Keys(s.names)), s.class.memberNames())
	}
	switch name.Text {
	case "write", "writeln":
		d.Notef(`the book's dialect has print(x), and "\n" ends a line`)
	default:
		d.Suggest(name.Text, known)
	}
}

func declarationOf(name string, decls []syntax.Decl) (ast.Span, bool) {
	for _, decl := range decls {
		if decl.Extent().Snippet() == name {
			return decl.Extent(), true
		}
	}
	return ast.Span{}, false
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
