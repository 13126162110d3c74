package usage

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// TablesChangedBy lists the variables through which the rules of a rule set, or the code
// that they lead to, may change a table. For a callee's parameter it lists what is passed,
// and with a variable what is assigned to it. A nil stands for a table that is reached in some other way.
func (u *Usage) TablesChangedBy(rules ast.Node) []*types.Var {
	w := &changeFinder{conductFinder: conductFinder{callGraph: u.callGraph()}, passed: sources{}, assigned: sources{}}
	w.code.add(rules)
	for _, callee := range w.calleesOf(rules) {
		w.include(callee)
	}
	for _, class := range u.info.Classes {
		for _, method := range class.Methods {
			if servesOperator(method) {
				w.include(method.Decl)
			}
		}
	}
	for i := 0; i < len(w.code.items); i++ {
		ast.Inspect(w.code.items[i], w.visit)
	}
	var met orderedSet[*types.Var]
	var ends []*types.Var
	for pending := w.changed; len(pending) > 0; pending = pending[1:] {
		v := pending[0]
		if !met.add(v) {
			continue
		}
		arguments, isPassed := w.passed[v]
		pending = append(append(pending, arguments...), w.assigned[v]...)
		if !isPassed || v.Owner != nil && IsInside(rules, v.Owner.Decl) {
			ends = append(ends, v)
		}
	}
	return ends
}

type changeFinder struct {
	conductFinder
	code    orderedSet[ast.Node]
	changed []*types.Var

	passed, assigned sources
}

// sources lists the variables from which each may get its value.
type sources map[*types.Var][]*types.Var

// include takes in some code and all that it may lead to.
func (w *changeFinder) include(code ast.Node) {
	if w.code.add(code) {
		for _, e := range w.node(code).edges {
			w.include(e.to)
		}
	}
}

func (w *changeFinder) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.TableChange:
		w.changed = append(w.changed, w.variable(n.Row.Callee))
	case *ast.Assign:
		w.assignment(n)
	case *ast.Call:
		if callee, ok := w.info.Object(n.Callee).(*types.Routine); ok {
			w.call(callee, n.Args)
		}
	}
	if e, ok := n.(ast.Expr); ok {
		if signature, ok := w.info.Types[e].(*types.Signature); ok && !w.isKnownRoutine(e) {
			w.callAnyLike(signature)
		}
	}
	return true
}

func (w *changeFinder) assignment(s *ast.Assign) {
	for _, target := range w.info.Targets(s.Target) {
		var source *types.Var // which for the part of a tuple is not followed
		if target == s.Target {
			source = w.variable(s.Value)
		}
		if v := w.variable(target); v != nil {
			w.assigned[v] = append(w.assigned[v], source)
		}
	}
}

func (w *changeFinder) variable(e ast.Expr) *types.Var {
	v, _ := w.info.Object(e).(*types.Var)
	return v
}

func (w *changeFinder) call(callee *types.Routine, args []ast.Expr) {
	external := callee.Decl.External
	changesArguments := external != nil && (callee.Signature.Kind == ast.Procedure || external.Language.Text != "Go")
	for i, arg := range args {
		if !HoldsTables(w.info.Types[arg]) {
			continue
		}
		w.passed[callee.Params[i]] = append(w.passed[callee.Params[i]], w.variable(arg))
		if changesArguments {
			w.changed = append(w.changed, callee.Params[i])
		}
	}
}

// callAnyLike takes in the routines that a value with some signature may be.
func (w *changeFinder) callAnyLike(signature *types.Signature) {
	for decl, r := range w.info.Routines {
		if r.Signature.Kind == signature.Kind && slices.EqualFunc(r.Signature.Params, signature.Params, mayBeSame) {
			w.include(decl)
		}
	}
}

// mayBeSame tells only the plainest differences between parameters.
func mayBeSame(p, q types.Param) bool {
	_, isBasic := p.Type.(types.Basic)
	_, alsoBasic := q.Type.(types.Basic)
	return !isBasic || !alsoBasic || p.Type == q.Type
}
