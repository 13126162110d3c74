package usage

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// IsTabled reports whether r is a tabled or recomputed relation with rules.
func IsTabled(r *types.Routine) bool {
	return (r.Decl.Tabled || r.Decl.Recomputed) && r.Decl.External == nil
}

// CheckTabling finds what would let the answers of a tabled relation depend on
// when they were found. New code can bring that about in an old relation, so it
// looks at them all, and leaves out the places that it has reported before.
func (u *Usage) CheckTabling() diag.List {
	var found diag.List
	graph := u.callGraph()
	for _, r := range u.tabled.items {
		if u.retired[r] {
			continue
		}
		for _, d := range graph.checkReads(r) {
			if u.rejected.add(d.Span) {
				found = append(found, d)
			}
		}
	}
	return found
}

func title(r *types.Routine) string {
	if r.Decl.Recomputed {
		return `the recomputed relation "` + r.Name + `"`
	}
	return `the tabled relation "` + r.Name + `"`
}

func (g *callGraph) checkReads(r *types.Routine) (found diag.List) {
	nodes, from := g.reach(r.Decl, tries)
	seen := map[*types.Var]bool{}
	for _, n := range nodes {
		for _, name := range g.node(n).reads {
			v := g.info.Objects[name].(*types.Var)
			if seen[v] || !g.isOuter(r, v) {
				continue
			}
			seen[v] = true
			if why := g.whyMutable(v); why != "" {
				d := diag.Errorf(diag.TabledReadsState, name, "%s cannot read %q, %s", title(r), v.Name, why)
				if n != r.Decl {
					d.Notef("it gets here through %s", route(n, from))
				}
				found = append(found, d.Notef("its answers would go out of date; use an argument, a constant of an ordered type, or a table"))
			}
		}
	}
	isSelf := func(v *types.Var) bool { return v.Kind == types.Self && !seen[v] }
	if slices.ContainsFunc(g.captures[r], isSelf) {
		found = append(found, diag.Errorf(diag.TabledReadsState, r.Span, "%s cannot use the fields or methods of self, which can change", title(r)))
	}
	return found
}

func (g *callGraph) isOuter(r *types.Routine, v *types.Var) bool {
	return v.Global || slices.Contains(g.captures[r], v)
}

// whyMutable says how what v stands for can change, or gives "". Tables can, but
// their changes are noticed.
func (g *callGraph) whyMutable(v *types.Var) string {
	_, isTable := v.Decl.(*ast.TableDecl)
	switch {
	case isTable:
		return ""
	case v.Kind == types.Variable:
		return "which is a variable outside it"
	case v.Kind == types.Parameter && (v.Passing != ast.ByValue || g.isAssigned(v)):
		return "which is an outer parameter that can change"
	case HoldsVariables(v.Type):
		return "whose elements or fields can change"
	case holdsRoutines(v.Type):
		return "which may hold a routine that reads any variable"
	}
	return ""
}

// isAssigned reports whether the routine that has a parameter may set it.
func (g *callGraph) isAssigned(param *types.Var) bool {
	found := false
	note := func(e ast.Expr) {
		for _, target := range g.info.Targets(e) {
			found = found || g.info.Object(target) == param
		}
	}
	ast.Inspect(param.Owner.Decl, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Assign:
			note(n.Target)
		case *ast.Modify:
			note(n.Operation.X)
		case *ast.For:
			note(n.Var)
		case *ast.ForIn:
			note(n.Target())
		case *ast.Call:
			for i, arg := range n.Args {
				if g.maySet(n, i) {
					note(arg)
				}
			}
		}
		return !found
	})
	return found
}

// maySet reports whether a call may give a defined argument another value.
func (u *Usage) maySet(call *ast.Call, i int) bool {
	if builtin, ok := u.info.Object(call.Callee).(*types.Builtin); ok {
		return builtin.Name == "readln" || builtin.Name == "assign" && i == 0
	}
	signature, ok := u.info.Types[call.Callee].(*types.Signature)
	return ok && signature.Kind != ast.Relation && signature.Params[i].Passing == ast.ByReference
}

// route names the code on the way to n, without the start.
func route(n ast.Node, from map[ast.Node]ast.Node) string {
	var names []string
	for ; from[n] != nil; n = from[n] {
		switch n := n.(type) {
		case *ast.RoutineDecl:
			if n.Name != nil {
				names = append(names, n.Name.Text)
			} else {
				names = append(names, "an anonymous "+string(n.Kind))
			}
		case *ast.ExtendDecl:
			names = append(names, "the extend rules at "+n.Place())
		case *ast.VarDecl:
			names = append(names, "the field "+n.Names[0].Text)
		default:
			names = append(names, "the assumption at "+n.Extent().Place())
		}
	}
	slices.Reverse(names)
	return strings.Join(names, ", then ")
}
