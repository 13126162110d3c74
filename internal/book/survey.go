package book

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
)

// A Mention is a name that declares or uses something, or an include.
type Mention struct {
	Span     ast.Span
	Declared ast.Span // zero for what the prelude declares; for an include, the start of its file
	First    ast.Span // Declared, or for a method, the first that it overrides
	Heading  string   // the name with its type
}

// Survey checks a program for an editor, or a file that is made to be included. It lists
// the mentions there and in what is included.
func Survey(source *ast.Source, include Includer) ([]Mention, diag.List) {
	body, errors := syntax.Parse(source, syntax.Program)
	if errors != nil {
		included, others := syntax.Parse(source, syntax.Included)
		if len(others) >= len(errors) {
			return nil, errors
		} else if others != nil {
			return nil, others
		}
		end := ast.Span{Source: source, Start: len(source.Text), End: len(source.Text)}
		body = syntax.Body{Decls: included.Decls, Block: &syntax.Block{Span: end}}
	}
	c := newChecker(include, nil)
	c.noted = &survey{declared: map[binding]ast.Span{}}
	_, diagnostics := translate(source, body, c)
	return c.noted.mentions, diagnostics
}

// A survey is kept only for an editor.
type survey struct {
	mentions []Mention
	declared map[binding]ast.Span
}

// A binding is a name in a scope, or else in a class.
type binding struct {
	scope *scope
	class *class
	name  string
}

func (c *checker) isSurveying() bool { return c.noted != nil && !c.inPrelude }

// noteDeclared records a name that has just been declared.
func (c *checker) noteDeclared(name *syntax.Name) {
	if c.isSurveying() {
		b, _ := c.bindingOf(name.Text)
		c.noted.declared[b] = name.Span
		c.noteUse(name)
	}
}

// noteUse records a name that stands alone.
func (c *checker) noteUse(name *syntax.Name) {
	if c.isSurveying() {
		b, found := c.bindingOf(name.Text)
		c.noted.add(name, b, found)
	}
}

// noteMember records a name that is selected from a class or a value.
func (c *checker) noteMember(name *syntax.Name, from typ) {
	if !c.isSurveying() {
		return
	}
	if named, isClass := from.(classType); isClass {
		from = named.of
	}
	if t, hasMembers := c.upper(from).(*instance); hasMembers {
		member, owner := t.class.member(name.Text)
		c.noted.add(name, binding{class: owner, name: name.Text}, member)
	}
}

func (c *checker) noteInclude(d *syntax.Include, source *ast.Source) {
	if c.isSurveying() && source != nil {
		start := ast.Span{Source: source}
		c.noted.mentions = append(c.noted.mentions, Mention{d.Extent(), start, start, fmt.Sprintf("include %q", source.Name)})
	}
}

// bindingOf is like lookup, but says where the name was found.
func (c *checker) bindingOf(name string) (binding, symbol) {
	for s := c.scope; s != nil; s = s.outer {
		if found := s.names[name]; found != nil {
			return binding{scope: s, name: name}, found
		}
		if member, owner := s.class.member(name); member != nil {
			return binding{class: owner, name: name}, member
		}
	}
	return binding{}, nil
}

func (s *survey) add(name *syntax.Name, b binding, found symbol) {
	if found == nil {
		return
	}
	first := b
	if m, isMethod := found.(*method); isMethod {
		first.class = m.class
	}
	s.mentions = append(s.mentions, Mention{name.Span, s.declared[b], s.declared[first], headingOf(name.Text, found)})
}

func headingOf(name string, found symbol) string {
	var t typ
	switch found := found.(type) {
	case *class:
		return "class " + name
	case typeName:
		name, t = "type "+name, found.typ
	case *variable:
		t = found.typ
	case *field:
		t = found.typ
	case literal:
		t = found.typ
	case *routine:
		t = found.signature
	case *method:
		t = found.routine.signature
	}
	return fmt.Sprintf("%s : %s", name, t)
}
