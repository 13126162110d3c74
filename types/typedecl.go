package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// declareType declares the name of a type. It gives the functions that work
// out the type and that validate it.
func (c *checker) declareType(decl *ast.TypeDecl) (heading, validate func()) {
	name := &TypeName{Declaration: declaration(decl.Name, decl.Doc)}
	c.declare(decl.Name, name)
	inner := c.context
	inner.scope, name.TypeParams = c.declareTypeParams(decl.TypeParams)

	var define func()
	if written, ok := decl.Type.(*ast.VariantType); ok {
		variant := c.declareVariant(written, name.Name, name.TypeParams)
		name.Type = variant
		define = func() { c.defineVariant(variant.Def, written) }
	} else {
		name.Alias, name.reach = decl.Type, c.newReach()
		inner.reach = name.reach
		name.resolve = func() { c.resolveAlias(name, inner) }
		define = func() { c.aliased(name, decl.Name) }
	}
	heading = func() {
		defer c.restore(c.context)
		c.context = inner
		c.resolveBounds(decl.TypeParams, name.TypeParams)
		define()
	}
	validate = func() {
		defer c.restore(c.context)
		c.context = inner
		c.validateBounds(decl.TypeParams)
		c.validate(decl.Type)
	}
	return heading, validate
}

func (c *checker) resolveAlias(name *TypeName, where context) {
	defer c.restore(c.context)
	c.context = where
	name.resolve = nil
	name.Type = c.typeOf(name.Alias)
}

// aliased gives the type that a name stands for, working it out if need be.
func (c *checker) aliased(name *TypeName, at ast.Node) Type {
	if name.resolve != nil {
		name.resolve()
	}
	if name.Type == nil {
		c.errorf(diag.RecursiveType, at, "the type %q is defined in terms of itself", name.Name).
			Notef("only a variant or a class can be recursive")
		return invalid
	}
	return name.Type
}

// declareTypeParams gives a new scope that holds the type parameters.
func (c *checker) declareTypeParams(written []*ast.TypeParam) (*scope, []*TypeParam) {
	defer c.restore(c.context)
	c.openScope()
	var params []*TypeParam
	for _, w := range written {
		param := &TypeParam{Name: w.Name.Text}
		c.declare(w.Name, &TypeName{Declaration: declaration(w.Name, ""), Type: param})
		params = append(params, param)
	}
	return c.scope, params
}

func (c *checker) resolveBounds(written []*ast.TypeParam, params []*TypeParam) {
	for i, w := range written {
		if w.Bound == nil {
			continue
		}
		if named, ok := w.Bound.(*ast.NamedType); ok && named.Module == nil && named.Args == nil {
			params[i].Ordered, params[i].tabular = named.Name.Text == "ordered", named.Name.Text == "table"
			if params[i].Ordered || params[i].tabular {
				continue
			}
		}
		bound := c.typeOf(w.Bound)
		if class, ok := bound.(*Class); ok {
			params[i].Bound = class
			continue
		}
		c.typeErrorf(diag.UnmetBound, w.Bound, `the bound of a type parameter is "ordered" or a class, but this is %s`, bound)
		c.info.Objects[w.Name].(*TypeName).Type = invalid
	}
}

func (c *checker) validateBounds(written []*ast.TypeParam) {
	for _, w := range written {
		c.validate(w.Bound)
	}
}

// declareVariant declares the constructors of a variant, as yet without fields.
func (c *checker) declareVariant(written *ast.VariantType, name string, params []*TypeParam) *Variant {
	def := &VariantDef{Name: name, TypeParams: params, privacy: privacy{home: c.module}}
	for i, w := range written.Constructors {
		constructor := &Constructor{Declaration: declaration(w.Name, ""), Variant: def, Index: i}
		def.Constructors = append(def.Constructors, constructor)
		def.hasFields = def.hasFields || len(w.Fields) > 0
		c.declare(w.Name, constructor)
	}
	variant := &Variant{Def: def, Args: asTypes(params)}
	c.info.Denoted[written] = variant
	return variant
}

func (c *checker) defineVariant(def *VariantDef, written *ast.VariantType) {
	def.fields = map[string][]*Var{}
	for i, constructor := range def.Constructors {
		own := map[string]Object{}
		for _, group := range written.Constructors[i].Fields {
			t := c.typeOf(group.Type)
			for _, name := range c.plainNames(group, "a field") {
				field := &Var{Kind: Field, Type: t, Index: len(constructor.Fields)}
				constructor.Fields = append(constructor.Fields, field)
				if name != nil {
					field.Declaration = declaration(name, "")
					c.addUnique(own, name, field)
					def.fields[name.Text] = append(def.fields[name.Text], field)
				}
			}
		}
	}
}

// declareInlineVariant declares the constructors in "var light : (red, green)".
func (c *checker) declareInlineVariant(written ast.Type) {
	switch written := written.(type) {
	case *ast.ArrayType:
		c.declareInlineVariant(written.Elem)
	case *ast.LogicType:
		c.declareInlineVariant(written.Type)
	case *ast.VariantType:
		name := "(" + written.Constructors[0].Name.Text + ", ...)"
		variant := c.declareVariant(written, name, nil)
		c.defineVariant(variant.Def, written)
		c.inline[written] = variant
	}
}
