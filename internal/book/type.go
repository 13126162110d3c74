package book

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/book/object"
	"github.com/leda-lang/leda/internal/book/syntax"
)

// A typ is one of the types below. A function with no result has nil for it.
type typ interface {
	String() string
	// size counts the parts of the type, as if it were written out.
	size() int
}

type special string

const (
	nilType special = "NIL"
	invalid special = "?" // of what has an error already; it fits anything
)

func (t special) String() string { return string(t) }
func (special) size() int        { return 1 }

// An instance is the type of the objects of a class. A generic class may go
// without arguments, and its parameters then stand for their bounds.
type instance struct {
	class *class
	args  []typ
	parts int
}

func newInstance(class *class, args []typ) *instance {
	t := &instance{class, args, 1}
	for _, arg := range args {
		t.parts += arg.size()
	}
	return t
}

func (t *instance) size() int { return t.parts }

func (t *instance) String() string {
	if t.args == nil {
		return t.class.Name
	}
	return t.class.Name + "[" + joined(t.args, ", ") + "]"
}

// specialise puts t's arguments into the type of a member of its class.
func (t *instance) specialise(member typ) typ { return substitute(member, t.class.params, t.args) }

// parent gives nil for object.
func (t *instance) parent() *instance {
	if t.class.parent == nil {
		return nil
	}
	return t.specialise(t.class.parent).(*instance)
}

// as gives t seen as an instance of an ancestor, or else nil.
func (t *instance) as(ancestor *class) *instance {
	for t != nil && t.class != ancestor {
		t = t.parent()
	}
	return t
}

// A parameter is a type parameter.
type parameter struct {
	name  string
	bound typ
}

func (t *parameter) String() string { return t.name }
func (t *parameter) size() int      { return t.bound.size() + 1 }

// A signature is the type of a function.
type signature struct {
	name       string // only relation has one; it is also the only type that contains itself
	typeParams []*parameter
	params     []param
	result     typ
	parts      int
}

type param struct {
	mode syntax.Mode
	typ  typ
}

func newSignature(typeParams []*parameter, params []param, result typ) *signature {
	t := &signature{typeParams: typeParams, params: params, result: result}
	for _, p := range params {
		t.parts += p.typ.size()
	}
	if result != nil {
		t.parts += result.size()
	}
	return t
}

func (t *signature) size() int { return t.parts + 1 }

func (t *signature) String() string {
	if t.name != "" {
		return t.name
	}
	text := "function(" + joined(t.params, ", ") + ")"
	if t.result != nil {
		text += " -> " + t.result.String()
	}
	return text
}

func (p param) String() string {
	switch p.mode {
	case syntax.ByRef:
		return "byRef " + p.typ.String()
	case syntax.ByName:
		return "byName " + p.typ.String()
	}
	return p.typ.String()
}

func (t *signature) shape() object.Shape {
	modes := make([]syntax.Mode, len(t.params))
	for i, p := range t.params {
		modes[i] = p.mode
	}
	return object.Shape(modes)
}

// A classType is the type of a class as a value.
type classType struct{ of *instance }

func (t classType) String() string { return "the class " + t.of.String() }
func (t classType) size() int      { return t.of.size() }

func joined[T interface{ String() string }](items []T, separator string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return strings.Join(texts, separator)
}

// largestType bounds the work on one type. Names for types, and generic classes,
// could otherwise double it at each step.
const largestType = 2000

// substitute replaces params with args in t. With no args it changes nothing. A
// part that would grow too large becomes invalid, which leaves it to the checks
// at run time.
func substitute(t typ, params []*parameter, args []typ) typ {
	if args == nil {
		return t
	}
	inner := func(t typ) typ {
		t = substitute(t, params, args)
		if t != nil && t.size() > largestType {
			return invalid
		}
		return t
	}
	switch t := t.(type) {
	case *parameter:
		if i := slices.Index(params, t); i >= 0 {
			return args[i]
		}
	case *instance:
		replaced := slices.Clone(t.args)
		for i := range replaced {
			replaced[i] = inner(replaced[i])
		}
		return newInstance(t.class, replaced)
	case *signature:
		if t.name != "" {
			return t
		}
		replaced := slices.Clone(t.params)
		for i := range replaced {
			replaced[i].typ = inner(replaced[i].typ)
		}
		return newSignature(t.typeParams, replaced, inner(t.result))
	}
	return t
}
