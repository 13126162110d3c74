package usage

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A Conduct says what a piece of a rule set may do, with all the code that it leads
// to. It errs on the side of "may".
type Conduct struct {
	// Impure is set if the piece changes a variable or a table, or depends on one that
	// cannot be reached from those that it names. A goal that is a procedure or a
	// block is taken to.
	Impure bool

	// Prints is set if it writes to the output. Asks is set if a routine that it calls
	// turns to the world outside: for input, a random number, or a function in C.
	Prints, Asks bool

	// SetsParts is set if it may assign to a field or to an element of an array, and
	// BindsParts if unification may, or may fill a hole.
	SetsParts, BindsParts bool
}

// With gives the conduct of two pieces together.
func (c Conduct) With(d Conduct) Conduct {
	return Conduct{c.Impure || d.Impure, c.Prints || d.Prints, c.Asks || d.Asks, c.SetsParts || d.SetsParts, c.BindsParts || d.BindsParts}
}

// IsSilent reports whether nobody could tell how often the piece has run.
func (c Conduct) IsSilent() bool { return !c.Impure && !c.Prints && !c.Asks }

// ConductOf gives the conduct of a piece of code.
func (u *Usage) ConductOf(piece ast.Node) Conduct {
	w := &conductFinder{callGraph: u.callGraph(), piece: piece, visited: map[ast.Node]bool{}}
	ast.Inspect(piece, w.visit)
	w.inCallee = true
	w.visitAll(w.calleesOf(piece))
	if w.meetsObjects { // which may be compared or printed
		for _, class := range u.info.Classes {
			for _, method := range class.Methods {
				if servesOperator(method) {
					callees, _ := w.reach(method.Decl, tries)
					w.visitAll(callees)
				}
			}
		}
	}
	w.Impure = w.Impure || u.constrains && w.meetsHoles // a filling may wake any code
	w.BindsParts = w.SetsParts || w.unifies && w.meetsParts || w.meetsHoles
	return w.Conduct
}

type conductFinder struct {
	*callGraph
	Conduct
	piece    ast.Node
	inCallee bool
	visited  map[ast.Node]bool

	meetsObjects, meetsParts, meetsHoles, unifies bool
}

func (w *conductFinder) visitAll(callees []ast.Node) {
	for _, callee := range callees {
		if !w.visited[callee] {
			w.visited[callee] = true
			ast.Inspect(callee, w.visit)
		}
	}
}

func (w *conductFinder) mayDoAnything() { w.Impure, w.SetsParts = true, true }

func (w *conductFinder) visit(n ast.Node) bool {
	if e, ok := n.(ast.Expr); ok {
		w.expression(e)
	}
	switch n := n.(type) {
	case *ast.RoutineDecl:
		w.routine(w.info.Routines[n])
	case *ast.Name:
		w.name(n)
	case *ast.Select:
		if method, ok := w.info.Objects[n.Name].(*types.Routine); ok && method.Class != nil || w.isField(n) {
			ast.Inspect(n.X, w.visit)
			return false // it is not a member of self
		}
	case *ast.Call:
		for i, arg := range n.Args {
			if w.maySet(n, i) {
				w.assignment(arg)
			}
		}
	case *ast.Assign:
		w.assignment(w.info.Targets(n.Target)...)
	case *ast.Modify:
		w.assignment(n.Operation.X)
	case *ast.For:
		w.assignment(n.Var)
	case *ast.ForIn:
		w.assignment(w.info.Targets(n.Target())...)
	case *ast.Rule:
		w.unifies = true
	case *ast.TableChange:
		w.Impure = true
	case *ast.BlockGoal, *ast.Cut:
		w.Impure = w.Impure || !w.inCallee
	case *ast.Binary:
		if n.Op == ast.Implies {
			w.mayDoAnything()
		}
	}
	return true
}

func (w *conductFinder) expression(e ast.Expr) {
	t := w.info.Types[e]
	w.meetsObjects = w.meetsObjects || hasPart(t, mayBeObject)
	w.meetsParts = w.meetsParts || w.isPart(e)
	w.meetsHoles = w.meetsHoles || w.info.MeetsHoles(e)
	w.unifies = w.unifies || w.info.Goals[e]
	switch t := t.(type) {
	case *types.Table:
		w.unifies = true
	case *types.Signature:
		w.unifies = w.unifies || t.Kind == ast.Relation
		if !w.isKnownRoutine(e) {
			w.mayDoAnything()
		}
	}
}

func mayBeObject(t types.Type) bool {
	switch t.(type) {
	case *types.Class, *types.TypeParam:
		return true
	}
	return false
}

// isKnownRoutine reports whether the call graph has the code that e stands for.
func (w *conductFinder) isKnownRoutine(e ast.Expr) bool {
	switch object := w.info.Object(e).(type) {
	case *types.Routine:
		return true
	case *types.Var:
		return w.routineNamedBy(object) != nil
	}
	return w.info.Literal(ast.Unparen(e)) != nil
}

func (w *conductFinder) routine(r *types.Routine) {
	if r.Decl.Open {
		w.mayDoAnything()
	}
	if r.Decl.External != nil && !isPureExternal(r) {
		w.Asks = true
		w.SetsParts = w.SetsParts || slices.ContainsFunc(r.Params, func(v *types.Var) bool { return HoldsVariables(v.Type) })
	}
	for _, v := range w.captures[r] {
		if v.Owner == nil || IsInside(w.piece, v.Owner.Decl) {
			w.outerVariable(v)
		}
	}
}

// isPureExternal holds for an oracle, and for the library's functions of values.
func isPureExternal(r *types.Routine) bool {
	if r.Signature.Kind == ast.Relation {
		return true
	}
	return r.Signature.Kind == ast.Function && r.Decl.External.Language.Text == "Go" && r.Module != nil &&
		slices.Contains([]string{"json", "lists", "maps", "math", "sets", "strings", "tables", "terms"}, r.Module.Name)
}

func (w *conductFinder) name(name *ast.Name) {
	switch object := w.info.Objects[name].(type) {
	case *types.Builtin:
		w.builtin(object.Name)
	case *types.Routine:
		getsSelf := object.Class != nil
		w.Impure = w.Impure || !w.inCallee && (getsSelf || object.Signature.Kind == ast.Procedure)
	case *types.Var:
		if w.inCallee && object.Global || !w.inCallee && object.Passing == ast.ByName {
			w.outerVariable(object)
		}
	}
}

func (w *conductFinder) builtin(name string) {
	switch name {
	case "write", "writeln":
		w.Prints, w.Impure = true, w.Impure || !w.inCallee
	case "readln", "eof":
		w.Asks, w.Impure = true, w.Impure || !w.inCallee
	case "assign", "push", "pop", "remove":
		w.Impure = true
	}
}

// outerVariable notes the use of a variable that the piece need not name.
func (w *conductFinder) outerVariable(v *types.Var) {
	switch {
	case v.Passing != ast.ByValue && v.Kind == types.Parameter:
		w.mayDoAnything()
	case v.Kind == types.Constant && (IsImmutable(v.Type) || w.routineNamedBy(v) != nil):
	default:
		w.Impure = true
	}
}

// assignment notes that targets may be set. A routine's own variables do not count,
// nor do its var parameters, for which the call answers unless it is of a relation.
func (w *conductFinder) assignment(targets ...ast.Expr) {
	for _, target := range targets {
		v, _ := w.info.Object(target).(*types.Var)
		_, isIndexed := ast.Unparen(target).(*ast.Index)
		switch {
		case w.isPart(target), v != nil && v.Passing == ast.ByReference && v.Owner.Signature.Kind == ast.Relation:
			w.mayDoAnything()
		case isIndexed, v != nil && !w.inCallee:
			w.Impure = true
		}
	}
}

// isPart reports whether e is a field, or an element of an array.
func (w *conductFinder) isPart(e ast.Expr) bool {
	index, ok := ast.Unparen(e).(*ast.Index)
	if !ok {
		return w.isField(e)
	}
	_, inMap := w.info.Types[index.X].(*types.Map)
	return w.info.Types[index.X] != types.String && (!inMap || len(index.Indexes) > 1)
}

func (w *conductFinder) isField(e ast.Expr) bool {
	v, ok := w.info.Object(e).(*types.Var)
	return ok && v.Kind == types.Field
}

// IsInside reports whether the text of inner is part of the text of outer.
func IsInside(inner, outer ast.Node) bool {
	in, out := inner.Extent(), outer.Extent()
	return in.Source == out.Source && out.Start <= in.Start && in.End <= out.End
}
