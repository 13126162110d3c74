package types

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A tuple type is a Variant. For each number of parts there is one generic
// declaration, whose only constructor has no name.

// IsTuple reports whether def is the declaration behind tuple[...].
func (def *VariantDef) IsTuple() bool { return def.Constructors[0].Name == "" }

// asTuple gives t if it is a tuple type, or else nil.
func asTuple(t Type) *Variant {
	if variant, ok := prune(t).(*Variant); ok && variant.Def.IsTuple() {
		return variant
	}
	return nil
}

func (c *Checker) predeclareTuple() {
	c.info.tupleConstructors = map[int]*Constructor{}
	pair := c.info.tupleConstructor(2).Variant
	const doc = "Two or more values in one, which cannot change. (a, b) or tuple(a, b) makes one, and t[1] is its first part."
	c.predeclareType("tuple", &Variant{pair, asTypes(pair.TypeParams)}, doc, pair.TypeParams...)
}

// isTupleName reports whether object is the predeclared name "tuple".
func (c *Checker) isTupleName(object Object) bool { return object == c.universe.names["tuple"] }

// isPredeclaredType reports whether a constructor's name suggests that its variant was
// meant as a tuple type.
func (c *Checker) isPredeclaredType(name string) bool { return mayBeType(c.universe.names[name]) }

// tupleConstructor gives the constructor of the tuples that have n parts.
func (info *Info) tupleConstructor(n int) *Constructor {
	if info.tupleConstructors[n] == nil {
		def := &VariantDef{Name: "tuple", hasFields: true}
		constructor := &Constructor{Variant: def}
		for i := range n {
			param := &TypeParam{Name: fmt.Sprint("T", i+1)}
			def.TypeParams = append(def.TypeParams, param)
			constructor.Fields = append(constructor.Fields, &Var{Kind: Field, Type: param, Index: i})
		}
		def.Constructors = []*Constructor{constructor}
		info.tupleConstructors[n] = constructor
	}
	return info.tupleConstructors[n]
}

// TupleOf gives the type tuple[parts], which must be two or more.
func (info *Info) TupleOf(parts []Type) *Variant {
	return &Variant{info.tupleConstructor(len(parts)).Variant, parts}
}

// hasTwoParts checks the number of types or values that "tuple" is given.
func (c *checker) hasTwoParts(code diag.Code, at ast.Node, given int) bool {
	if given < 2 {
		c.errorf(code, at, "a tuple has two or more parts, but this has %s", count(given, "part")).
			Notef("tuple[integer, string] is the type of (1, 'a')")
	}
	return given >= 2
}

// tupleType gives the type that is written "tuple[parts]".
func (c *checker) tupleType(at ast.Node, parts []Type) Type {
	if !c.hasTwoParts(diag.TypeArguments, at, len(parts)) {
		return invalid
	}
	return c.info.TupleOf(parts)
}

// tupleOperand gives what "tuple" means as the callee of n arguments, or before n
// type arguments.
func (c *checker) tupleOperand(code diag.Code, whole, name ast.Expr, n int) operand {
	if !c.hasTwoParts(code, whole, n) {
		return operand{typ: invalid}
	}
	constructor := c.info.tupleConstructor(n)
	c.info.Objects[ast.Unparen(name).(*ast.Name)] = constructor
	return operand{object: constructor}
}

// newTuple notes that e, which is "(a, b, ...)", is a tuple. It gives the type of
// e, whose parts are unknown unless the hint has them.
func (c *checker) newTuple(e ast.Expr, hint Type) *Variant {
	parts := commaParts(e)
	constructor := c.info.tupleConstructor(len(parts))
	c.info.tuples[ast.Unparen(e)] = construction{constructor, parts}
	t, _ := c.constructed(e, operand{object: constructor}, hint)
	return t.(*Variant)
}

// tupleLit checks an "(a, b, ...)" that is known to be a tuple.
func (c *checker) tupleLit(e ast.Expr, hint Type) Type {
	t := c.newTuple(e, hint)
	for i, part := range commaParts(e) {
		c.value(part, t.Args[i], partRole(i))
	}
	return t
}

func partRole(i int) role {
	return func() string { return fmt.Sprintf("part %d of this tuple", i+1) }
}

// tuple checks the pattern "(p, q, ...)".
func (m *matcher) tuple(e ast.Expr, subject Type) {
	t, parts := m.newTuple(e, nil), commaParts(e)
	if !m.unify(t, subject) {
		m.typeErrorf(diag.PatternMismatch, e, "this pattern is for a tuple of %d parts, but is matched against a value of type %s", len(parts), subject)
		m.abandon(t, subject)
	}
	m.record(e, t)
	for i, part := range parts {
		m.pattern(part, t.Args[i])
	}
}

// tupleHint gives the hint for a value that patterns are matched against. A tuple
// among them calls for one.
func (c *checker) tupleHint(patterns []ast.Expr) Type {
	var hint Type
	for _, pattern := range patterns {
		if shape := c.shapeOf(pattern); asTuple(shape) != nil && (hint == nil || c.unify(hint, shape)) {
			hint = shape
		}
	}
	return hint
}

// shapeOf gives a new unknown, or a tuple of such, that is nested as the
// parentheses of a pattern are.
func (c *checker) shapeOf(pattern ast.Expr) Type {
	written := c.writtenParts(pattern)
	if len(written) < 2 {
		return c.newUnknown()
	}
	var parts []Type
	for _, part := range written {
		parts = append(parts, c.shapeOf(part))
	}
	return c.info.TupleOf(parts)
}

// writtenParts gives the parts of a pattern "(p, q)" or "tuple(p, q)", which has not
// been checked yet, or else nil.
func (c *checker) writtenParts(pattern ast.Expr) []ast.Expr {
	if isCommaList(pattern) {
		return commaParts(pattern)
	}
	callee, args := splitCall(pattern)
	if name, ok := callee.(*ast.Name); ok && c.isTupleName(c.scope.lookup(name.Text)) {
		return args
	}
	return nil
}

// tuplePart checks the index in "t[index]", and gives the type of that part.
func (c *checker) tuplePart(e *ast.Index, t *Variant, index ast.Expr) Type {
	literal, ok := ast.Unparen(index).(*ast.IntegerLit)
	if !ok {
		c.errorf(diag.NotIndexable, index, "the index of a tuple must be written as a number from 1 to %d", len(t.Args)).
			Notef("each part has a type of its own; a list or an array takes any index")
		return invalid
	}
	if n := literal.Value.Int64(); literal.Value.IsInt64() && 1 <= n && n <= int64(len(t.Args)) {
		return t.Args[n-1]
	}
	c.typeErrorf(diag.NotIndexable, index, "%s has type %s, whose parts are numbered from 1 to %d", quote(e.X), t, len(t.Args))
	return invalid
}
