package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// ruleLocals lists the variables of a relation that only its rules' unification
// sets. Failure undoes that between rules, so each rule can have its own.
func (b *builder) ruleLocals(decls []ast.Decl) (locals []*types.Var) {
	for _, decl := range decls {
		for _, v := range b.declaredBy(decl) {
			if !b.options.General && !startsDefined(v) && !b.usage.Exposed(v) {
				locals = append(locals, v)
			}
		}
	}
	return locals
}

// setFirst finds the variables of a routine that are sure to be set before
// anything can read them. Their slots need no clearing at each call.
func (b *builder) setFirst(decls []ast.Decl) map[*types.Var]bool {
	isOther := func(decl ast.Decl) bool {
		_, isVariable := decl.(*ast.VarDecl)
		return !isVariable
	}
	first := map[*types.Var]bool{} // for each variable met so far, whether it was being set
	if b.owner != nil && b.owner.Signature.Kind == ast.Relation {
		for _, v := range b.ruleLocals(decls) {
			first[v] = true
		}
		return first
	}
	// A nested routine or a named array type can read a variable without naming it here.
	if b.options.General || b.owner == nil || b.owner.Decl.Body == nil || slices.ContainsFunc(decls, isOther) {
		return nil
	}
	meet := func(v *types.Var, isSet bool) {
		if _, met := first[v]; !met && v.Owner == b.owner && !v.Global {
			first[v] = isSet
		}
	}
	read := func(code ast.Node) {
		ast.Inspect(code, func(n ast.Node) bool {
			if name, ok := n.(*ast.Name); ok {
				if v, ok := b.info.Objects[name].(*types.Var); ok && name.Span != v.Span {
					meet(v, false)
				}
			}
			return true
		})
	}
	for _, decl := range decls {
		read(decl)
		for _, v := range b.declaredBy(decl) {
			if startsDefined(v) {
				meet(v, true)
			}
		}
	}
	for _, s := range b.owner.Decl.Body.Stmts {
		if assign, ok := s.(*ast.Assign); ok {
			read(assign.Value)
			if v, ok := b.info.Object(assign.Target).(*types.Var); ok {
				meet(v, true)
			}
		}
		read(s)
	}
	return first
}
