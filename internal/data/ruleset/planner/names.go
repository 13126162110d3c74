package planner

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/types"
)

// position gives the place in the plan of what a name denotes, if that is a table
// or another variable that outlives the rules.
func (p *planner) position(object types.Object) (int, bool) {
	v, _ := object.(*types.Var)
	if v != nil && v.Kind == types.Field {
		v = p.code.Self()
	}
	if v == nil || v.Passing == ast.ByName || isDeclaredIn(v, p.body) || !p.code.Sees(v) {
		return 0, false
	}
	if !slices.Contains(p.named, v) {
		p.named = append(p.named, v)
		p.plan.Named = append(p.plan.Named, ruleset.Named{Name: v.Name, Mutable: !isPlainData(v.Type)})
	}
	return slices.Index(p.named, v), true
}

// namedIn adds to found the positions of what is named in n.
func (p *planner) namedIn(found []int, n ast.Node) []int {
	ast.Inspect(n, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			if i, ok := p.position(p.info.Objects[name]); ok && !slices.Contains(found, i) {
				found = append(found, i)
			}
		}
		return true
	})
	return found
}

// tablesOfCallees adds to found the positions of the tables that n's callees use.
func (p *planner) tablesOfCallees(found []int, n ast.Node) []int {
	for _, v := range p.usage.UsedByCallees(n) {
		if _, isTable := v.Type.(*types.Table); isTable && v.Kind != types.Field {
			if i, ok := p.position(v); ok {
				found = append(found, i)
			}
		}
	}
	return found
}

// watchCallees gives a position to each variable that n's callees use, so that a
// change of one counts as a firing.
func (p *planner) watchCallees(n ast.Node) {
	for _, v := range p.usage.UsedByCallees(n) {
		if v.Kind != types.Field {
			p.position(v)
		}
	}
}

// variableAt gives the position of e, if e is just a variable that has one.
func (p *planner) variableAt(e ast.Expr) (int, bool) {
	if v, ok := p.info.Object(e).(*types.Var); ok && v.Kind != types.Field {
		return p.position(v)
	}
	return 0, false
}

func isDeclaredIn(v *types.Var, code ast.Node) bool {
	span := code.Extent()
	return span.Source == v.Span.Source && span.Start <= v.Span.Start && v.Span.End <= span.End
}

// isPlainData reports whether it is plain to see that no value of t can change.
func isPlainData(t types.Type) bool {
	switch t := t.(type) {
	case types.Basic, *types.Set:
		return true
	case *types.List:
		return isPlainData(t.Elem)
	case *types.Variant:
		return !slices.ContainsFunc(t.Def.Constructors, func(c *types.Constructor) bool { return len(c.Fields) > 0 })
	}
	return false
}
