package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// leftOut gives the rules that the control, which may be nil, does not name. They
// keep their order, except that each comes after those that it waits for, unless
// they wait for it too.
func (rs *ruleSet) leftOut(control *ast.Control) []part {
	var flows []*flow
	for _, p := range rs.productions {
		if !names(control, p.Name.Text) {
			flows = append(flows, rs.flowOf(p))
		}
	}
	for _, f := range flows {
		rs.spend(len(flows) * len(flows))
		f.findAwaited(flows)
	}
	var parts []part
	for len(flows) > 0 {
		at := slices.IndexFunc(flows, func(f *flow) bool { return !slices.ContainsFunc(flows, f.yieldsTo) })
		chosen := flows[at].production
		parts = append(parts, func(k func(bool) step) step { return rs.try(chosen, k) })
		flows = slices.Delete(flows, at, at+1)
	}
	return parts
}

func names(control *ast.Control, rule string) bool {
	if control == nil {
		return false
	}
	if len(control.Parts) == 0 {
		return control.Name.Text == rule
	}
	return slices.ContainsFunc(control.Parts, func(part *ast.Control) bool { return names(part, rule) })
}

// A flow tells which tables go into a rule and come out of it.
type flow struct {
	production            *production
	reads, negates, fills []*table
	awaited               []*flow
}

func (rs *ruleSet) flowOf(p *production) *flow {
	f := &flow{production: p, reads: rs.tablesIn(p.Cond)}
	rs.inspectReached(p.Cond, func(node ast.Node) {
		if not, ok := node.(*ast.Unary); ok && not.Op == ast.Not {
			f.negates = append(f.negates, rs.tablesIn(not.X)...)
		}
	})
	for _, action := range p.Actions {
		rs.inspectReached(action, func(node ast.Node) {
			if change, ok := node.(*ast.TableChange); ok && change.Kind != ast.Delete {
				f.fills = append(f.fills, rs.tablesIn(change.Row.Callee)...)
			}
		})
	}
	return f
}

// findAwaited lists the rules that fill a table which f negates, and those that feed them.
func (f *flow) findAwaited(all []*flow) {
	needed := slices.Clone(f.negates)
	for i := 0; i < len(needed); i++ {
		for _, other := range all {
			if slices.Contains(other.fills, needed[i]) && !slices.Contains(f.awaited, other) {
				f.awaited = append(f.awaited, other)
				needed = append(needed, other.reads...)
			}
		}
	}
}

func (f *flow) yieldsTo(other *flow) bool {
	return slices.Contains(f.awaited, other) && !slices.Contains(other.awaited, f)
}

// tablesIn gives the tables that some code names, itself or in its routines.
func (c *context) tablesIn(node ast.Node) []*table {
	var tables []*table
	for _, object := range c.objectsReachedFrom(node) {
		if place := c.cellOf(object); place != nil && is[*table](place.value) {
			tables = append(tables, place.value.(*table))
		}
	}
	return tables
}

// objectsReachedFrom is objectsIn for a node and for all the routines that it leads to.
func (m *machine) objectsReachedFrom(node ast.Node) []types.Object {
	objects := slices.Clone(m.objectsIn(node))
	for i := 0; i < len(objects); i++ {
		routine, ok := objects[i].(*types.Routine)
		if !ok {
			continue
		}
		for _, object := range slices.Concat(m.objectsIn(routine.Decl), m.overridesOf(routine)) {
			if !slices.Contains(objects, object) {
				objects = append(objects, object)
			}
		}
	}
	m.spend(len(objects))
	return objects
}

// inspectReached visits each part of a node, and of the routines that it leads to.
func (m *machine) inspectReached(node ast.Node, visit func(ast.Node)) {
	visitAll := func(part ast.Node) bool {
		m.spend(1)
		visit(part)
		return true
	}
	ast.Inspect(node, visitAll)
	for _, object := range m.objectsReachedFrom(node) {
		if routine, ok := object.(*types.Routine); ok {
			ast.Inspect(routine.Decl, visitAll)
		}
	}
}
