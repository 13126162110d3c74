package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

func (c *checker) ruleSet(body *ast.RuleSetBody) {
	defer c.restore(c.context)
	c.sealed = "a rule of a rule set"
	names := map[string]*ast.Name{}
	for _, p := range body.Productions {
		if other := names[p.Name.Text]; other != nil {
			c.errorf(diag.DeclaredTwice, p.Name, "this rule set has two rules named %q", p.Name.Text).Notef("the other is at %s", other.Place())
		}
		names[p.Name.Text] = p.Name
		c.production(p)
	}
	if body.Control != nil {
		c.control(body.Control, names)
	} else {
		c.warnOfEndlessRules(body)
	}
}

func (c *checker) production(p *ast.Production) {
	if p.Before != nil {
		c.scoped(p.Before)
	}
	c.solving(p, p.Cond, func() {
		for _, action := range p.Actions {
			c.scoped(action)
			c.checkAction(action)
		}
	})
	if p.After != nil {
		c.scoped(p.After)
	}
}

func (c *checker) checkAction(action ast.Stmt) {
	switch action := action.(type) {
	case *ast.TableChange, *ast.Assign, *ast.Modify, *ast.Stop:
		return
	case *ast.CallStmt:
		if callee, _ := splitCall(action.Call); !isRelational(c.typeOfExpr(callee)) {
			return
		}
	}
	c.errorf(diag.MalformedRuleSet, action, `an action is "insert", "delete", "replace", "update", an assignment, a procedure call or "stop"`)
}

func (c *checker) control(control *ast.Control, rules map[string]*ast.Name) {
	name := control.Name
	switch {
	case len(control.Parts) == 0 && rules[name.Text] == nil:
		c.suggest(c.errorf(diag.UnknownName, name, "this rule set has no rule named %q", name.Text), name.Text, keysOf(rules))
	case len(control.Parts) > 0 && name.Text != "seq" && name.Text != "block":
		c.errorf(diag.MalformedRuleSet, name, `rules are grouped by "seq" or "block", not by %q`, name.Text)
	}
	for _, part := range control.Parts {
		c.control(part, rules)
	}
}

// isTabular reports whether t meets the bound "table".
func isTabular(t Type) bool {
	param, ok := prune(t).(*TypeParam)
	return ok && param.tabular || is[*Table](prune(t))
}
