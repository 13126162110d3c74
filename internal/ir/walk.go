package ir

import "fmt"

// Unexpected is what a switch over nodes or operations panics with when it meets one that
// it does not know, so that a new kind cannot be passed over in silence.
func Unexpected[T any](node T) string {
	return fmt.Sprintf("the core language has a %T, which this pass does not know", node)
}

// Children calls visit for each expression and statement directly inside n.
func Children(n Node, visit func(Node)) {
	each := func(nodes ...Node) {
		for _, child := range nodes {
			if child != nil {
				visit(child)
			}
		}
	}
	switch n := n.(type) {
	case *Apply:
		for _, arg := range n.Args {
			visit(arg)
		}
	case *Logic:
		each(n.X, n.Y)
	case *Conditional:
		each(n.Cond, n.Then, n.Else)
	case *Solve:
		each(n.Goal)
	case *Do:
		each(n.First, n.X)
	case *Hoisted:
		each(n.X)
	case *Attempt:
		each(n.X)
	case *Inlined:
		each(n.X)
	case *Seq:
		for _, s := range n.Stmts {
			visit(s)
		}
	case *Eval:
		each(n.X)
	case *Store:
		each(n.X)
	case *Test:
		each(n.Cond)
	case *If:
		each(n.Cond, n.Then, n.Else)
	case *Loop:
		each(n.While, n.Body, n.Until)
	case *For:
		each(n.From, n.To, n.Collection, n.Body)
	case *Each:
		each(n.From, n.To, n.Collection)
	case *Return:
		each(n.X)
	case *Suspend:
		each(n.X)
	case *Every:
		each(n.Body)
	case *Once:
		each(n.Body)
	case *Outside:
		each(n.Body)
	case *Choose:
		for _, alt := range n.Alts {
			each(alt.Guard, alt.Body)
		}
	case *Try:
		each(n.Body)
		for _, handler := range n.Handlers {
			each(handler.Body)
		}
	case *Const, *Var, *Address, *Hole, *Break, *Continue, *Fail, *Facts, *Scan, *Mark, *Cut:
	default:
		panic(Unexpected(n))
	}
}

// Inspect calls visit for n and for every node inside it.
func Inspect(n Node, visit func(Node)) {
	var walk func(Node)
	walk = func(n Node) {
		visit(n)
		Children(n, walk)
	}
	walk(n)
}

// Callees gives the routines that op may call.
func Callees(op Op) []*Routine {
	switch op := op.(type) {
	case Call:
		return []*Routine{op.Routine}
	case CallValue:
		return op.Family.Members
	case Invoke:
		return op.Family.Members
	}
	return nil
}

// IsCall reports whether op calls a routine that is written in LEDA.
func IsCall(op Op) bool {
	switch op.(type) {
	case Call, CallValue, Invoke:
		return true
	}
	return false
}

// Statements gives the statements of a Seq, or else s alone.
func Statements(s Stmt) []Stmt {
	if seq, ok := s.(*Seq); ok {
		return seq.Stmts
	}
	return []Stmt{s}
}

// Evaluated gives the Apply that s evaluates, or nil.
func Evaluated(s Stmt) *Apply {
	eval, ok := s.(*Eval)
	if !ok {
		return nil
	}
	apply, _ := eval.X.(*Apply)
	return apply
}

// CanWait reports whether an operand may be evaluated after those that follow it.
func CanWait(e Expr) bool {
	switch e := e.(type) {
	case nil, *Const, *Address, *Hole:
		return true
	case *Var:
		return e.Late
	}
	return false
}
