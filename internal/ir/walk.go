package ir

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
	case *Solve:
		each(n.Goal)
	case *Do:
		each(n.First, n.X)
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
	case *Choose:
		for _, alt := range n.Alts {
			each(alt.Guard, alt.Body)
		}
	case *Try:
		each(n.Body)
		for _, handler := range n.Handlers {
			each(handler.Body)
		}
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

// Join gives a statement that runs stmts in order, without nested Seqs.
func Join(stmts ...Stmt) Stmt {
	var flat []Stmt
	for _, s := range stmts {
		flat = append(flat, Statements(s)...)
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return &Seq{flat}
}
