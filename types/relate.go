package types

import "github.com/leda-lang/leda/ast"

// unify makes a and b the same type by solving unknowns, if that can be done.
func (c *checker) unify(a, b Type) bool {
	c.steps = largestType
	return c.same(a, b)
}

// subtype reports whether a value of type from can serve, unchanged, as one of
// type to. It solves unknowns as unify does.
func (c *checker) subtype(from, to Type) bool {
	c.steps = largestType
	return c.below(from, to)
}

func (c *checker) same(a, b Type) bool {
	a, b = prune(a), prune(b)
	c.steps--
	switch {
	case a == b:
		return true
	case isUnknown(a) || isUnknown(b):
		return c.solveAs(a, b)
	case a == invalid || b == invalid:
		c.abandon(a, b)
		return true
	case c.steps < 0 || !sameShape(a, b):
		return false
	}
	return allPairs(partsOf(a), partsOf(b), c.same)
}

func allPairs(as, bs []Type, related func(a, b Type) bool) bool {
	for i, a := range as {
		if !related(a, bs[i]) {
			return false
		}
	}
	return true
}

func (c *checker) below(from, to Type) bool {
	from, to = prune(from), prune(to)
	c.steps--
	if from == to || c.steps < 0 {
		return from == to
	}
	switch to := to.(type) {
	case *Class:
		if class := classOf(from); class != nil {
			return c.subclass(class, to)
		}
	case *List:
		if from, ok := from.(*List); ok {
			return c.below(from.Elem, to.Elem)
		}
	case *Variant:
		if len(to.Args) > 0 && sameShape(from, to) && to.Def.isCovariant() {
			return allPairs(partsOf(from), to.Args, c.below)
		}
	case *Signature:
		if sameShape(from, to) {
			return c.routineBelow(from.(*Signature), to)
		}
	}
	return c.same(from, to)
}

func (c *checker) subclass(from, to *Class) bool {
	if from.Def.keepsArgs && to.Def == c.objectClass.Def {
		return false
	}
	if as := ancestor(from, to.Def); as != nil {
		return c.same(as, to)
	}
	return from.Def.incomplete
}

func (c *checker) routineBelow(from, to *Signature) bool {
	for i, param := range from.Params {
		accepts := c.below
		if param.Passing == ast.ByReference {
			accepts = c.same
		}
		if !accepts(to.Params[i].Type, param.Type) {
			return false
		}
	}
	return from.Result == nil || c.below(from.Result, to.Result)
}

// join gives the narrowest type that values of both types can serve as,
// unchanged, or nil if there is none.
func (c *checker) join(a, b Type) Type {
	a, b = prune(a), prune(b)
	switch {
	case c.subtype(b, a):
		return a
	case c.subtype(a, b):
		return b
	case is[*List](a) && is[*List](b):
		if elem := c.join(a.(*List).Elem, b.(*List).Elem); elem != nil {
			return &List{elem}
		}
	}
	for class := classOf(a); class != nil; class = parent(class) {
		if c.subtype(b, class) && c.subtype(a, class) {
			return class
		}
	}
	return nil
}

// involvesClass reports whether a class within t could give it subtypes or
// supertypes. An array has none, whatever it holds.
func involvesClass(t Type) bool {
	return !is[*Array](t) && anyPart(t, func(part Type) bool { return classOf(part) != nil })
}

// acceptsOthers reports whether values of another type can be given for t.
func acceptsOthers(t Type) bool { return t == Real || involvesClass(t) }

// servesOthers reports whether values of t can be given for another type.
func servesOthers(t Type) bool { return t == Integer || involvesClass(t) }
