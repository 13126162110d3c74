package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// This file turns written types into Types. That takes two steps, because a
// type may be used before its declaration: typeOf needs only the names of other
// types, while validate needs them whole, and the variables that bounds name.

// validType takes both steps at once.
func (c *checker) validType(written ast.Type) Type {
	t := c.typeOf(written)
	c.validate(written)
	return t
}

func (c *checker) typeOf(written ast.Type) Type {
	var t Type = invalid
	switch written := written.(type) {
	case *ast.NamedType:
		t = c.namedType(written)
	case *ast.ArrayType:
		t = c.arrayType(written)
	case *ast.RoutineType:
		t = c.signature(written.Kind, written.Params, written.Result, written)
	case *ast.LogicType:
		t = c.logicType(written)
	case *ast.TableType:
		t = &Table{Columns: c.typesOf(written.Columns)}
	case *ast.VariantType:
		t = c.inline[written]
		if t == nil {
			note := `declare it in a "type" section`
			if text := written.Snippet(); c.isPredeclaredType(written.Constructors[0].Name.Text) {
				note = "a tuple type is written tuple[" + text[1:len(text)-1] + "]"
			}
			c.errorf(diag.NotAType, written, "an enumeration or variant needs a name to be used here").Notef("%s", note)
			for _, constructor := range written.Constructors {
				if c.scope.lookup(constructor.Name.Text) == nil {
					c.home.insert(constructor.Name.Text, &brokenName{})
				}
			}
			t = invalid
		}
	default:
		panic(unknownNode(written))
	}
	t = c.limited(written, t)
	c.info.Denoted[written] = t
	return t
}

func (c *checker) typesOf(written []ast.Type) []Type {
	types := make([]Type, len(written))
	for i, w := range written {
		types[i] = c.typeOf(w)
	}
	return types
}

func (c *checker) namedType(written *ast.NamedType) Type {
	name := c.typeName(written.Module, written.Name)
	return c.applyTypeName(written, name, c.typesOf(written.Args))
}

// typeName resolves the name of a type, or gives nil after an error. The
// qualifier may be nil.
func (c *checker) typeName(qualifier, name *ast.Name) *TypeName {
	var object Object
	if qualifier != nil {
		module, ok := c.qualifier(qualifier)
		if !ok {
			c.errorf(diag.UnknownModule, qualifier, "%q is not the name of an imported module", qualifier.Text)
		}
		object = c.exported(module, name)
	} else if found := c.scope.lookupType(name.Text); found != nil {
		object = c.use(name, found)
	} else if narrow := c.narrow[name.Text]; narrow != nil && c.inExternal {
		object = c.use(name, narrow)
	} else {
		c.unknownName(diag.UnknownType, name, mayBeType)
	}
	typeName, ok := object.(*TypeName)
	if !ok && object != nil {
		c.errorf(diag.NotAType, name, "a type is needed here, but %q is %s", name.Text, describe(object))
	}
	return typeName
}

// applyTypeName gives the type that name, which may be nil, makes of args.
func (c *checker) applyTypeName(at ast.Node, name *TypeName, args []Type) Type {
	if name == nil {
		return invalid
	}
	if c.isTupleName(name) {
		return c.tupleType(at, args)
	}
	t := c.aliased(name, at)
	if t == invalid || !c.countTypeArgs(at, name.Name, name.TypeParams, len(args)) {
		return invalid
	}
	return bindAll(name.TypeParams, args).apply(t)
}

func (c *checker) countTypeArgs(at ast.Node, name string, params []*TypeParam, given int) bool {
	if given == len(params) {
		return true
	}
	d := c.errorf(diag.TypeArguments, at, "%q takes %s, but is given %d", name, count(len(params), "type argument"), given)
	if len(params) > 0 {
		var w typeWriter
		w.applied(name, asTypes(params)...)
		d.Notef("it is declared as %s", w.String())
	}
	return false
}

func (c *checker) arrayType(written *ast.ArrayType) Type {
	t := c.typeOf(written.Elem)
	if len(written.Dimensions) == 0 {
		return &Array{Index: Integer, Elem: t}
	}
	for i := len(written.Dimensions) - 1; i >= 0; i-- {
		t = &Array{Index: c.indexType(written.Dimensions[i]), Elem: t}
	}
	return t
}

// boundsType is Integer, unless the range starts with a member of an enumeration.
func (c *checker) boundsType(bounds *ast.Binary) Type {
	if name, ok := bounds.X.(*ast.Name); ok {
		if first, ok := c.scope.lookup(name.Text).(*Constructor); ok && len(first.Variant.TypeParams) == 0 {
			return &Variant{Def: first.Variant}
		}
	}
	return Integer
}

func (c *checker) indexType(dimension ast.Expr) Type {
	if bounds := asRange(dimension); bounds != nil {
		return c.boundsType(bounds)
	}
	qualifier, name := splitQualified(dimension)
	if name == nil || qualifier == nil && isValue(c.scope.lookupType(name.Text)) {
		c.errorf(diag.NotCountable, dimension, "the bounds of an array are a range, such as 1..10, or the name of an enumeration")
		return invalid
	}
	t := c.applyTypeName(dimension, c.typeName(qualifier, name), nil)
	if !c.isEnumeration(t) {
		c.typeErrorf(diag.NotCountable, dimension, "an array is indexed by a range or an enumeration, and %s is neither", t)
		return invalid
	}
	c.info.Types[dimension] = t
	return t
}

func isValue(object Object) bool { return object != nil && !mayBeType(object) }

// splitQualified takes "name" or "qualifier.name" apart. Otherwise name is nil.
func splitQualified(e ast.Expr) (qualifier, name *ast.Name) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Name:
		return nil, e
	case *ast.Select:
		if qualifier, ok := e.X.(*ast.Name); ok {
			return qualifier, e.Name
		}
	}
	return nil, nil
}

func (c *checker) signature(kind ast.RoutineKind, groups []*ast.ParamGroup, result ast.Type, at ast.Node) *Signature {
	sig := &Signature{Kind: kind}
	if kind == ast.RuleSet {
		sig.Kind = ast.Procedure
	}
	for _, group := range groups {
		param := Param{Passing: group.Passing, Type: c.typeOf(group.Type)}
		if kind == ast.Relation && group.Passing == ast.ByName {
			c.errorf(diag.BadModifier, group, "a relation cannot have a byName parameter")
		}
		for range namesOf(group) {
			sig.Params = append(sig.Params, param)
		}
	}
	switch {
	case kind == ast.Function && result != nil:
		sig.Result = c.typeOf(result)
	case kind == ast.Function:
		c.errorf(diag.ResultType, at, "a function needs a result type").Notef("a routine that gives no result is a procedure")
		sig.Result = invalid
	case result != nil:
		c.errorf(diag.ResultType, result, "only a function has a result type, and this is a %s", kind)
	}
	return sig
}

// typeArgument reads an expression in "f[...]" as a type.
func (c *checker) typeArgument(e ast.Expr) Type {
	var args []Type
	generic := ast.Unparen(e)
	switch e := generic.(type) {
	case *ast.TypeArg:
		t := c.typeOf(e.Type)
		c.postpone(func() { c.validate(e.Type) })
		return t
	case *ast.Call:
		if name, ok := e.Callee.(*ast.Name); ok && name.Text == "table" {
			return c.tableTypeArgument(e)
		}
	case *ast.Index:
		generic, args = e.X, c.typeArguments(e.Indexes)
	}
	qualifier, name := splitQualified(generic)
	if name == nil {
		c.errorf(diag.NotAType, e, "a type is needed here, but %s is an expression", quote(e))
		return invalid
	}
	typeName := c.typeName(qualifier, name)
	t := c.applyTypeName(e, typeName, args)
	if t != invalid {
		c.checkTypeArgs(e, typeName, args)
	}
	return t
}

func (c *checker) typeArguments(written []ast.Expr) []Type {
	types := make([]Type, len(written))
	for i, e := range written {
		types[i] = c.typeArgument(e)
	}
	return types
}

func (c *checker) tableTypeArgument(e *ast.Call) Type {
	table := &Table{Columns: c.typeArguments(e.Args)}
	for i, column := range table.Columns {
		c.checkColumn(e.Args[i], column)
	}
	return table
}

// validate checks the array bounds and the type arguments in a written type,
// which may be nil.
func (c *checker) validate(written ast.Type) {
	switch written := written.(type) {
	case *ast.NamedType:
		c.validateNamed(written)
	case *ast.ArrayType:
		for _, dimension := range written.Dimensions {
			c.validateDimension(dimension)
		}
		c.validate(written.Elem)
	case *ast.RoutineType:
		c.validateGroups(written.Params)
		c.validate(written.Result)
	case *ast.LogicType:
		c.validate(written.Type)
	case *ast.TableType:
		for _, column := range written.Columns {
			c.validate(column)
			c.checkColumn(column, c.info.Denoted[column])
		}
	case *ast.VariantType:
		for _, constructor := range written.Constructors {
			c.validateGroups(constructor.Fields)
			c.checkHolesInFields(constructor.Fields)
		}
	}
}

func (c *checker) validateGroups(groups []*ast.ParamGroup) {
	for _, group := range groups {
		c.validate(group.Type)
	}
}

func (c *checker) validateNamed(written *ast.NamedType) {
	args := make([]Type, len(written.Args))
	for i, arg := range written.Args {
		c.validate(arg)
		args[i] = c.info.Denoted[arg]
	}
	if name, ok := c.info.Objects[written.Name].(*TypeName); ok && len(args) > 0 && len(args) == len(name.TypeParams) {
		c.checkTypeArgs(written, name, args)
	}
}

func (c *checker) checkTypeArgs(at ast.Node, name *TypeName, args []Type) {
	bindings := bindAll(name.TypeParams, args)
	for _, param := range name.TypeParams {
		c.checkBound(at, name, param, bindings)
		c.checkHolesInArgument(at, name, param, bindings[param])
	}
}

func (c *checker) validateDimension(dimension ast.Expr) {
	if bounds := asRange(dimension); bounds != nil {
		c.infer(func() {
			t := c.boundsType(bounds)
			if !c.isDiscrete(t) {
				t = Integer
			}
			c.value(bounds.X, t, called("the bound of an array"))
			c.value(bounds.Y, t, called("the bound of an array"))
			c.record(dimension, t)
		})
	}
}

func (c *checker) checkColumn(at ast.Node, t Type) {
	if t != nil {
		c.requireOrdered(at, t, "the column of a table")
	}
}
