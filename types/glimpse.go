package types

import "github.com/leda-lang/leda/ast"

// glimpse gives the type of a callee that has not been checked yet, without its type
// arguments. It records and reports nothing, and gives nil where it cannot tell.
func (c *checker) glimpse(e ast.Expr) Type {
	switch e := ast.Unparen(e).(type) {
	case *ast.Name:
		return glimpseOf(c.scope.lookup(e.Text))
	case *ast.Select:
		if qualifier, ok := e.X.(*ast.Name); ok {
			if module, _ := c.scope.lookupQualifier(qualifier.Text); module != nil {
				return glimpseOf(module.offers[e.Name.Text])
			}
		}
		return glimpseOfMember(c.glimpse(e.X), e.Name.Text)
	case *ast.Inherited:
		if self := c.selfType(); self != nil {
			return glimpseOfMember(parent(self), e.Name.Text)
		}
	case *ast.Index:
		t := c.glimpse(e.X)
		for range e.Indexes {
			if _, elem := keyAndElem(t); elem != nil {
				t = prune(elem)
			}
		}
		return t
	case *ast.Call:
		t := c.glimpse(e.Callee)
		if sig, ok := t.(*Signature); ok {
			return prune(sig.Result)
		}
		return t // that of a new object
	}
	return nil
}

func glimpseOf(object Object) Type {
	switch object := object.(type) {
	case *Var:
		return prune(object.Type)
	case *Routine:
		return object.Signature
	case *TypeName:
		if class, ok := object.Type.(*Class); ok {
			return class
		}
	}
	return nil
}

func glimpseOfMember(t Type, name string) Type {
	if variant, ok := t.(*Variant); ok && len(variant.Def.fields[name]) > 0 {
		return prune(bindAll(variant.Def.TypeParams, variant.Args).apply(variant.Def.fields[name][0].Type))
	}
	class := classOf(t)
	if class == nil {
		return nil
	}
	member := class.Def.members[name]
	if t = glimpseOf(member); t == nil {
		return nil
	}
	return prune(bindingsFor(class, declarer(member)).apply(t))
}

// foresee lets glimpse see the names that an assumption brings into scope, until the
// result is called.
func (c *checker) foresee(assumption ast.Expr) (end func()) {
	saved := c.context
	if module, ok := ast.Unparen(assumption).(*ast.AssumedModule); ok {
		c.assumeModule(module)
	}
	return func() { c.restore(saved) }
}
