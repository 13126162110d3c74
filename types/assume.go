package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// implication checks "assumption => goal".
func (c *checker) implication(e *ast.Binary, leaves *[]ast.Expr) {
	defer c.restore(c.context)
	c.goal.certain = true
	switch assumption := ast.Unparen(e.X).(type) {
	case *ast.AssumedModule:
		c.assumeModule(assumption)
	case *ast.Fresh:
		c.fresh(assumption)
	case *ast.AssumedRule:
		c.assumeRule(e.X, assumption)
	default:
		c.assumeRule(e.X, &ast.AssumedRule{Head: assumption})
	}
	c.connectives(e.Y, leaves)
}

// assumeModule brings the exports of a module into scope. They give way to
// what the importer declares, as if they had been imported at the top.
func (c *checker) assumeModule(e *ast.AssumedModule) {
	module := c.load(e.Name)
	inner := &scope{outer: c.scope, imported: true, incomplete: module == nil}
	c.qualify(inner, e.Name, module)
	if module != nil {
		for name, object := range module.offers {
			yields := c.scope.lookup(name) != nil && givesWay(name, object)
			if !yields && !c.scope.declares(name, c.universe) {
				inner.insert(name, object)
			}
		}
	}
	c.scope = inner
}

// declares reports whether the innermost meaning of a name is neither imported
// nor predeclared.
func (s *scope) declares(name string, universe *scope) bool {
	for ; s != universe; s = s.outer {
		if s.names[name] != nil {
			return !s.imported
		}
	}
	return false
}

func (c *checker) fresh(e *ast.Fresh) {
	t := c.typeOf(e.Type)
	c.postpone(func() { c.validate(e.Type) })
	if variant, ok := t.(*Variant); !ok || variant.Def.IsTuple() {
		c.typeErrorf(diag.BadAssumption, e.Type, `"fresh" makes a new constant of a variant type, and %s is not one`, t)
	} else if c.hidden(variant.Def.privacy) {
		c.reportOpaque(e.Type, variant.Def.Name, variant.Def.privacy)
	}
	c.openScope()
	c.declare(e.Name, c.newVar(e.Name, PatternVar, t))
}

// assumeRule checks the left side of "=>" that is a fact or a rule.
func (c *checker) assumeRule(left ast.Expr, rule *ast.AssumedRule) {
	defer c.restore(c.context)
	g := c.goal
	g.assumptions = append(g.assumptions, left)
	callee, args := splitCall(rule.Head)
	relation, op := c.openRelation(callee, "assumed")
	head := call{whole: rule.Head, callee: callee, args: args, op: op}
	if rule.Grammar != nil {
		args, rule.Body = c.grammarHead(head, rule.Grammar, relation)
		rule.Head = &ast.Call{Span: rule.Head.Extent(), Callee: callee, Args: args}
	} else {
		c.head(head, relation)
	}
	if rule.Body != nil {
		c.mayCut = true
		c.goalExpr(rule.Body)
	}
	g.assumptions = g.assumptions[:len(g.assumptions)-1]
}

// openRelation gives the open relation that e names, or nil after an error. How
// says how it is to gain rules. The operand has any type arguments.
func (c *checker) openRelation(e ast.Expr, how string) (*Routine, operand) {
	named := e
	if generic, ok := ast.Unparen(e).(*ast.Index); ok {
		named = generic.X
	}
	if _, name := splitQualified(named); name == nil {
		c.errorf(diag.BadAssumption, e, `what stands before "=>" is a fact or rule of an open relation, "module m" or "fresh X : T"`)
		c.abandon(c.operand(e).typ)
		return nil, operand{}
	}
	op := c.operand(e)
	relation, ok := op.object.(*Routine)
	switch {
	case ok && relation.Decl.Open:
		return relation, op
	case ok && relation.Decl.Kind == ast.Relation:
		c.errorf(diag.NotOpen, e, "%q is not open, so no rules can be %s for it", relation.Name, how).
			Notef(`a relation that can gain rules is declared as "open relation"`)
	case op.object != nil || op.typ != invalid:
		d := c.errorf(diag.NotOpen, e, "rules can be %s only for an open relation, by its own name, and %s is not one", how, quote(e))
		if isNumber(op.typ) || op.typ == String {
			d.Notef(`"=>" assumes a rule; "greater than or equal" is written ">="`)
		}
		c.abandon(op.typ)
	}
	return nil, operand{}
}

func (c *checker) extendDecl(decl *ast.ExtendDecl) {
	if !c.scope.global || len(c.module.Files) == 0 || !c.module.Files[0].IsModule {
		c.errorf(diag.MisplacedDeclaration, decl.Relation, `"extend" can stand only at the top level of a module`).
			Notef("its rules are in force where that module is imported or assumed")
	}
	var relation *Routine
	c.infer(func() { relation, _ = c.openRelation(decl.Relation, "added") })
	c.clauses(decl.Clauses, relation, decl.Span)
}
