package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// leftOut gives the rules that the control, which may be nil, does not name. They
// keep their order, except that each comes after those that it waits for.
func (rs *ruleSet) leftOut(control *ast.Control) []part {
	var flows []*flow
	for _, p := range rs.productions {
		if !names(control, p.Name.Text) {
			flows = append(flows, rs.flowOf(p))
		}
	}
	for _, f := range flows {
		rs.spend(len(flows) * len(flows) * len(flows))
		f.findAwaited(flows)
	}
	var parts []part
	for len(flows) > 0 {
		at := slices.IndexFunc(flows, func(f *flow) bool { return !slices.ContainsFunc(flows, f.waitsFor) })
		if at < 0 {
			unpromised("the order of rules that wait for each other")
		}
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
	f := &flow{production: p, reads: rs.tablesNamedIn(p.Cond)}
	ast.Inspect(p.Cond, func(node ast.Node) bool {
		if not, ok := node.(*ast.Unary); ok && not.Op == ast.Not {
			f.negates = append(f.negates, rs.tablesIn(not.X)...)
		}
		if conditional, ok := node.(*ast.Conditional); ok {
			f.negates = append(f.negates, rs.tablesIn(conditional.Cond)...)
		}
		return true
	})
	for _, action := range p.Actions {
		f.fills = append(f.fills, rs.tablesFilledBy(action)...)
		if change, ok := action.(*ast.TableChange); ok {
			args := change.Row.Args
			if change.To != nil {
				args = slices.Concat(args, change.To.Args)
			}
			for _, arg := range args {
				f.reads = append(f.reads, rs.tablesNamedIn(arg)...)
			}
		}
	}
	return f
}

// tablesFilledBy gives the tables that an action inserts into, itself or in its routines.
func (c *context) tablesFilledBy(action ast.Node) (filled []*table) {
	var targets []ast.Node
	arguments := map[types.Object][]ast.Node{}
	c.inspectReached(action, func(node ast.Node) {
		switch node := node.(type) {
		case *ast.TableChange:
			if node.Kind != ast.Delete {
				targets = append(targets, node.Row.Callee)
			}
		case *ast.Call:
			if routine, ok := c.info.Object(node.Callee).(*types.Routine); ok {
				for i, param := range routine.Params {
					arguments[param] = append(arguments[param], node.Args[i])
				}
			}
		}
	})
	// A parameter stands for each argument that it is given.
	for i := 0; i < len(targets); i++ {
		filled = append(filled, c.tablesIn(targets[i])...)
		for _, object := range c.objectsIn(targets[i]) {
			targets = append(targets, arguments[object]...)
			delete(arguments, object)
		}
	}
	return filled
}

// findAwaited lists the other rules that fill a table which f negates, and those
// that feed them without being fed by f.
func (f *flow) findAwaited(all []*flow) {
	for _, other := range suppliers(f.negates, all) {
		isFedByF := slices.Contains(suppliers(other.reads, all), f)
		if other != f && (other.fillsAny(f.negates) || !isFedByF) {
			f.awaited = append(f.awaited, other)
		}
	}
}

// suppliers gives the rules that fill any of some tables, and those that feed them.
func suppliers(tables []*table, all []*flow) (found []*flow) {
	needed := slices.Clone(tables)
	for i := 0; i < len(needed); i++ {
		for _, f := range all {
			if slices.Contains(f.fills, needed[i]) && !slices.Contains(found, f) {
				found = append(found, f)
				needed = append(needed, f.reads...)
			}
		}
	}
	return found
}

func (f *flow) fillsAny(tables []*table) bool {
	return slices.ContainsFunc(tables, func(t *table) bool { return slices.Contains(f.fills, t) })
}

func (f *flow) waitsFor(other *flow) bool { return slices.Contains(f.awaited, other) }

// tablesIn gives the tables that some code can reach from the variables that it names,
// itself or in its routines.
func (c *context) tablesIn(node ast.Node) []*table { return c.tablesOf(c.objectsReachedFrom(node)) }

// tablesNamedIn is tablesIn without the routines.
func (c *context) tablesNamedIn(node ast.Node) []*table { return c.tablesOf(c.objectsIn(node)) }

func (c *context) tablesOf(objects []types.Object) (tables []*table) {
	var reached []value
	for _, object := range objects {
		if place := c.cellOf(object); place != nil {
			reached = append(reached, place.value)
		}
	}
	seen := map[value]bool{}
	for i := 0; i < len(reached); i++ {
		c.spend(1)
		switch v := reached[i].(type) {
		case *table:
			tables = append(tables, v)
		case *object, *array, *dictionary, *variant:
			if !seen[v] {
				seen[v] = true
				reached = append(reached, partsOf(v)...)
			}
		case list:
			reached = append(reached, v...)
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
