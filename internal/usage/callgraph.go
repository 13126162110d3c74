package usage

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A callGraph says which code may lead to which. Its nodes are declarations of
// routines, extend declarations, initialisers of fields, and assumed rules. Naming
// a routine counts as calling it.
type callGraph struct {
	*Usage
	nodes map[ast.Node]*codeNode
}

type codeNode struct {
	edges []edge
	blind []edge       // one for each use of a routine value or a byName parameter, which may lead anywhere
	reads []*ast.Name  // of variables
	sets  []*types.Var // the global variables that it assigns
}

type edge struct {
	to     ast.Node
	kind   edgeKind
	behind barrier
}

type edgeKind int

const (
	calls   edgeKind = iota
	assumes          // from the code around "=>" to its rule
	tries            // from an open relation to a rule that is assumed somewhere
)

func (u *Usage) callGraph() *callGraph { return &callGraph{u, map[ast.Node]*codeNode{}} }

// AssumedRule gives the left side of an "=>" as a rule of an open relation. The
// relation is nil if left is some other assumption.
func AssumedRule(info *types.Info, left ast.Expr) (*types.Routine, *ast.Rule) {
	head, rule := ast.Unparen(left), &ast.Rule{Span: left.Extent()}
	if written, ok := head.(*ast.AssumedRule); ok {
		head, rule.Body = ast.Unparen(written.Head), written.Body
	}
	if call, ok := head.(*ast.Call); ok {
		head, rule.Args = call.Callee, call.Args
	}
	open, ok := info.Object(head).(*types.Routine)
	if ok {
		rule.Name = &ast.Name{Span: head.Extent(), Text: open.Name}
	}
	return open, rule
}

// AssumedName gives what names the relation in the left side of an "=>".
func AssumedName(left ast.Expr) ast.Expr {
	switch left := ast.Unparen(left).(type) {
	case *ast.AssumedRule:
		return AssumedName(left.Head)
	case *ast.Call:
		return left.Callee
	}
	return left
}

func (g *callGraph) node(code ast.Node) *codeNode {
	if g.nodes[code] != nil {
		return g.nodes[code]
	}
	w := edgeFinder{callGraph: g, codeNode: &codeNode{}}
	g.nodes[code] = w.codeNode
	switch code := code.(type) {
	case *ast.RoutineDecl:
		w.routine(code)
	case *ast.ExtendDecl:
		for _, clause := range code.Clauses {
			w.read(clause)
		}
	case *ast.Binary:
		_, rule := AssumedRule(g.info, code.X)
		w.read(rule)
	case *ast.VarDecl:
		w.read(code.Type, code.Value)
	}
	return w.codeNode
}

// reach lists the nodes that start leads to, nearest first, without the edges of
// one kind. It also gives the node that each was reached from.
func (g *callGraph) reach(start ast.Node, without edgeKind) (nodes []ast.Node, from map[ast.Node]ast.Node) {
	nodes, from = []ast.Node{start}, map[ast.Node]ast.Node{start: nil}
	for i := 0; i < len(nodes); i++ {
		for _, e := range g.node(nodes[i]).edges {
			if _, seen := from[e.to]; !seen && e.kind != without {
				nodes, from[e.to] = append(nodes, e.to), nodes[i]
			}
		}
	}
	return nodes, from
}

// UsedByCallees lists the variables that the routines which code leads to read or
// set, perhaps more than once.
func (u *Usage) UsedByCallees(code ast.Node) (used []*types.Var) {
	g := u.callGraph()
	for _, n := range g.calleesOf(code) {
		used = append(used, g.node(n).sets...)
		for _, name := range g.node(n).reads {
			used = append(used, u.info.Objects[name].(*types.Var))
		}
	}
	return used
}

// calleesOf lists the nodes that a statement or an expression leads to.
func (g *callGraph) calleesOf(code ast.Node) []ast.Node {
	start := &codeNode{}
	edgeFinder{callGraph: g, codeNode: start}.read(code)
	g.nodes[code] = start
	nodes, _ := g.reach(code, tries)
	return nodes[1:]
}

// recursion lists the edges that may lie on a way from start back to itself.
func (g *callGraph) recursion(start ast.Node) []edge {
	nodes, _ := g.reach(start, assumes)
	callers := map[ast.Node][]ast.Node{}
	var edges []edge
	for _, n := range nodes {
		for _, e := range g.node(n).edges {
			if e.kind != assumes {
				callers[e.to], edges = append(callers[e.to], n), append(edges, e)
			}
		}
	}
	if callers[start] == nil {
		return nil
	}
	for _, n := range nodes {
		for _, e := range g.node(n).blind {
			e.to = start
			callers[start], edges = append(callers[start], n), append(edges, e)
		}
	}
	leadsBack := map[ast.Node]bool{start: true}
	for queue := []ast.Node{start}; len(queue) > 0; queue = queue[1:] {
		for _, caller := range callers[queue[0]] {
			if !leadsBack[caller] {
				leadsBack[caller], queue = true, append(queue, caller)
			}
		}
	}
	return slices.DeleteFunc(edges, func(e edge) bool { return !leadsBack[e.to] })
}

// An edgeFinder walks the code of one node.
type edgeFinder struct {
	*callGraph
	*codeNode
	behind barrier
}

func (w edgeFinder) read(code ...ast.Node) {
	for _, n := range code {
		if n != nil {
			ast.Inspect(n, w.visit)
		}
	}
}

func (w edgeFinder) link(kind edgeKind, to ast.Node) {
	w.edges = append(w.edges, edge{to, kind, w.behind})
}

func (w edgeFinder) routine(decl *ast.RoutineDecl) {
	ast.Inspect(decl, func(n ast.Node) bool { return n == decl || n != decl.Name && w.visit(n) })
	if !decl.Open {
		return
	}
	r := w.info.Routines[decl]
	for _, extend := range w.extends.items {
		if w.info.Object(extend.Relation) == r {
			w.link(calls, extend)
		}
	}
	for _, implication := range w.implications.items {
		if open, _ := AssumedRule(w.info, implication.X); open == r {
			w.link(tries, implication)
		}
	}
}

func (w edgeFinder) visit(n ast.Node) bool {
	if literal := w.info.Literal(n); literal != nil {
		w.link(calls, literal.Routine)
		return false
	}
	switch n := n.(type) {
	case *ast.RoutineDecl:
	case *ast.Rule:
		for _, arg := range n.Args {
			w.read(arg)
		}
		w.read(n.Body)
	case *ast.Unary:
		if n.Op != ast.Not {
			return true
		}
		w.behindStrict(n).read(n.X)
	case *ast.Conditional:
		w.behindStrict(n).read(n.Cond)
		w.read(n.Then, n.Else)
	case *ast.Where:
		w.behindStrict(n).read(n.Elem, n.Goal)
	case *ast.Every:
		w.gathering().read(n.Goal, n.Body)
	case *ast.Binary:
		if n.Op != ast.Implies {
			return true
		}
		if open, _ := AssumedRule(w.info, n.X); open != nil {
			w.link(assumes, n)
		}
		w.read(n.Y)
	case *ast.Call:
		return w.call(n)
	case *ast.Assign:
		for _, target := range w.info.Targets(n.Target) {
			if v, ok := w.info.Object(target).(*types.Var); ok && v.Global {
				w.sets = append(w.sets, v) // which is not reading it
			} else {
				w.read(target)
			}
		}
		w.read(n.Value)
	case *ast.NamedType:
		for _, typ := range boundedParts(w.info, n) {
			w.read(typ)
		}
	case *ast.Name:
		w.name(n)
	default:
		return true
	}
	return false
}

// call reports whether the parts of a call are still to be read.
func (w edgeFinder) call(call *ast.Call) bool {
	switch callee := w.info.Object(call.Callee).(type) {
	case *types.Builtin:
		if callee.Name == "all" {
			w.gathering().read(call.Args[0])
			return false
		}
	case *types.TypeName:
		if class, ok := callee.Type.(*types.Class); ok {
			w.newObject(class.Def)
		}
	}
	return true
}

// newObject links to the code that making an object runs, or lets run unnamed.
func (w edgeFinder) newObject(class *types.ClassDef) {
	for _, field := range class.Fields {
		if field.Decl != nil {
			w.link(calls, field.Decl)
		}
	}
	for _, method := range class.Methods {
		if servesOperator(method) {
			w.link(calls, method.Decl)
		}
	}
}

// servesOperator reports whether a method can be called without being named.
func servesOperator(method *types.Routine) bool {
	return slices.Contains([]string{"plus", "minus", "times", "divide", "negation", "less", "equals", "asString"}, method.Name)
}

func (w edgeFinder) name(name *ast.Name) {
	switch object := w.info.Objects[name].(type) {
	case *types.Var:
		if routine := w.routineNamedBy(object); routine != nil {
			w.link(calls, routine)
		} else {
			w.reads = append(w.reads, name)
		}
		if object.Passing == ast.ByName || holdsRoutines(object.Type) {
			w.blind = append(w.blind, edge{behind: w.behind})
		}
	case *types.Routine:
		w.link(calls, object.Decl)
		for _, class := range w.info.Classes {
			if object.Class != nil && Descends(class, object.Class) {
				w.link(calls, class.Methods[object.Slot].Decl)
			}
		}
	}
}

// routineNamedBy gives the routine for which v is just a name, or nil.
func (g *callGraph) routineNamedBy(v *types.Var) *ast.RoutineDecl {
	constant, ok := v.Decl.(*ast.ConstDecl)
	if !ok || !v.Global {
		return nil
	}
	if literal := g.info.Literal(ast.Unparen(constant.Value)); literal != nil {
		return literal.Routine
	}
	if r, ok := g.info.Object(constant.Value).(*types.Routine); ok && r.Class == nil && g.info.Types[constant.Value] == types.Type(r.Signature) {
		return r.Decl
	}
	return nil
}

// Descends reports whether class is ancestor itself, or inherits from it.
func Descends(class, ancestor *types.ClassDef) bool {
	return class == ancestor || class.Parent != nil && Descends(class.Parent.Def, ancestor)
}
