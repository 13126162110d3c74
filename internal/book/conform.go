package book

import (
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
)

// The dialect is lenient. A type parameter stands for its bound, the arguments of
// a generic class do not count, and a function's parameters may vary either way.

// upper gives the type that says what can be done with a value of type t.
func (c *checker) upper(t typ) typ {
	switch t := t.(type) {
	case *parameter:
		return c.upper(t.bound)
	case classType:
		return c.class
	}
	return t
}

// fits reports whether a value of one type may be put where another is wanted.
func (c *checker) fits(from, to typ) bool { return c.compare(from, to, false) }

// related reports whether either type fits the other.
func (c *checker) related(a, b typ) bool { return c.compare(a, b, true) }

func (c *checker) compare(from, to typ, eitherWay bool) bool {
	from, to = c.upper(from), c.upper(to)
	switch {
	case from == to:
		return true
	case from == nil || to == nil:
		return false
	case from == nilType || from == invalid || to == invalid:
		return true
	}
	f, fromFunction := from.(*signature)
	g, toFunction := to.(*signature)
	if fromFunction && toFunction {
		return c.compareFunctions(f, g, eitherWay)
	}
	return c.extends(from, to) || eitherWay && (to == nilType || c.extends(to, from))
}

func (c *checker) compareFunctions(from, to *signature, eitherWay bool) bool {
	if from.shape() != to.shape() || !c.compare(from.result, to.result, eitherWay) {
		return false
	}
	for i, p := range from.params {
		if !c.related(p.typ, to.params[i].typ) {
			return false
		}
	}
	return true
}

// extends reports whether from is of the class of to. A function is an object.
func (c *checker) extends(from, to typ) bool {
	ancestor, ok := to.(*instance)
	if !ok {
		return false
	}
	if from, ok := from.(*instance); ok {
		return from.class.Extends(ancestor.class.Class)
	}
	return ancestor.class == c.object.class
}

// is reports whether t says that its values are of one kind. NIL says nothing.
func (c *checker) is(t, kind typ) bool { return t != nilType && t != invalid && c.fits(t, kind) }

// accepts reports whether x may be the argument for p. A variable that is lent
// must be able to hold whatever the function may put into it.
func (c *checker) accepts(p param, x operand) bool {
	return c.fits(x.typ, p.typ) && (p.mode != syntax.ByRef || !x.isAssignable() || c.fits(p.typ, x.typ))
}

// require reports an error unless x fits the type of what it is for.
func (c *checker) require(x operand, wanted typ, purpose string) {
	if !c.fits(x.typ, wanted) {
		d := c.errorf(diag.TypeMismatch, x, "%s must be of type %s, but %s is of type %s", purpose, wanted, quote(x), x.typ)
		switch {
		case c.is(x.typ, c.integer) && c.is(wanted, c.real):
			d.Notef("the book's dialect converts nothing by itself: write 1.0 for 1, or n.asReal()")
		case c.is(x.typ, c.boolean) && c.is(wanted, c.relation):
			d.Notef("booleanAsRelation(...) makes a relation of a boolean")
		case c.is(x.typ, c.relation) && c.is(wanted, c.boolean):
			d.Notef("relationAsBoolean(...) tells whether a relation has a solution")
		}
	} else if c.argumentsClash(x.typ, wanted) {
		c.report(diag.Warningf(diag.DoubtfulType, x, "%s should be of type %s, but %s is of type %s", purpose, wanted, quote(x), x.typ))
	}
}

// argumentsClash reports whether two instances of a generic class are for types
// that have nothing to do with each other.
func (c *checker) argumentsClash(from, to typ) bool {
	a, _ := from.(*instance)
	b, ok := to.(*instance)
	if !ok || a.as(b.class) == nil {
		return false
	}
	args := a.as(b.class).args
	for i := range min(len(args), len(b.args)) {
		if !c.related(args[i], b.args[i]) || c.argumentsClash(args[i], b.args[i]) {
			return true
		}
	}
	return false
}

// resolve gives the type that a program has written.
func (c *checker) resolve(written syntax.Type) typ {
	var t typ
	switch written := written.(type) {
	case nil:
		return nil
	case *syntax.FunctionType:
		t = c.signature(nil, written)
	case *syntax.NamedType:
		t = c.typeNamed(written.Name)
		if written.Args != nil {
			t = c.instantiateClass(t, written.Name, written.Args)
		}
	default:
		panic(unknownNode(written))
	}
	if t.size() > largestType {
		c.errorf(diag.TooLarge, written, "this type is too large: the limit is %d parts", largestType)
		return invalid
	}
	return t
}

func (c *checker) typeNamed(name *syntax.Name) typ {
	c.noteUse(name)
	switch found, _ := c.lookup(name.Text); found := found.(type) {
	case *class:
		return newInstance(found, nil)
	case typeName:
		return found.typ
	case nil:
		c.unknown(diag.UnknownType, "type", name)
	default:
		c.errorf(diag.NotAType, name, "%q is not a type", name.Text)
	}
	return invalid
}

func (c *checker) signature(typeParams []*parameter, written *syntax.FunctionType) *signature {
	params := make([]param, len(written.Params))
	for i, p := range written.Params {
		params[i] = param{p.Mode, c.resolve(p.Type)}
	}
	return newSignature(typeParams, params, c.resolve(written.Result))
}

func (c *checker) instantiateClass(t typ, at syntax.Expr, written []syntax.Type) typ {
	if generic, ok := t.(*instance); ok && generic.args == nil && generic.class.params != nil {
		return newInstance(generic.class, c.typeArgs(at, generic.class.params, written))
	}
	if t != invalid {
		c.errorf(diag.TypeArguments, at, "%s is not a generic class, so it takes no types in brackets", quote(at))
	}
	return invalid
}

// typeArgs gives a type for each of params, even after an error.
func (c *checker) typeArgs(at syntax.Expr, params []*parameter, written []syntax.Type) []typ {
	args := make([]typ, len(params))
	for i := range args {
		args[i] = invalid
	}
	if len(written) != len(params) {
		c.errorf(diag.TypeArguments, at, "%s takes %s, for %s, but has %d here", quote(at), counted(len(params), "type"), joined(params, " and "), len(written))
		return args
	}
	for i, p := range params {
		args[i] = c.resolve(written[i])
		if !c.fits(args[i], p.bound) {
			c.errorf(diag.UnmetBound, written[i], "the type for %s must be %s or inherit from it, but %s does not", p, p.bound, args[i])
		}
	}
	return args
}

// typeParams declares type parameters in the current scope.
func (c *checker) typeParams(written []syntax.Param) (params []*parameter) {
	for _, p := range written {
		params = append(params, &parameter{p.Name.Text, c.resolve(p.Type)})
		c.declare(p.Name, typeName{params[len(params)-1]})
	}
	return params
}
