package ir

// A Rewriter gives what is to take the place of each expression and statement.
type Rewriter interface {
	Expr(Expr) Expr
	Stmt(Stmt) Stmt
}

// RewriteExpr gives a copy of x in which r has replaced the children, in the order in which
// they run. It changes no node, so the old tree stays whole, and so does what Effects knows of it.
func RewriteExpr(x Expr, r Rewriter) Expr {
	switch x := x.(type) {
	case *Const, *Var, *Address, *Hole, *Hoisted, *Attempt: // the last two must go on agreeing
		return x
	case *Apply:
		args := make([]Expr, len(x.Args))
		for i, arg := range x.Args {
			args[i] = r.Expr(arg)
		}
		return x.With(args...)
	case *Logic:
		return &Logic{x.Span, x.Or, r.Expr(x.X), r.Expr(x.Y)}
	case *Conditional:
		return &Conditional{x.Span, r.Expr(x.Cond), r.Expr(x.Then), r.Expr(x.Else)}
	case *Solve:
		return &Solve{x.Span, r.Stmt(x.Goal), x.Undo}
	case *Do:
		return &Do{x.Span, r.Stmt(x.First), r.Expr(x.X)}
	case *Inlined:
		return &Inlined{x.Span, x.Routine, r.Expr(x.X)}
	}
	panic(Unexpected(x))
}

// RewriteStmt is RewriteExpr for a statement.
func RewriteStmt(s Stmt, r Rewriter) Stmt {
	switch s := s.(type) {
	case *Break, *Continue, *Fail, *Facts, *Scan, *Mark, *Cut:
		return s
	case *Seq:
		stmts := make([]Stmt, len(s.Stmts))
		for i, inner := range s.Stmts {
			stmts[i] = r.Stmt(inner)
		}
		return Join(stmts...)
	case *Eval:
		return &Eval{r.Expr(s.X)}
	case *Store:
		return &Store{s.Var, r.Expr(s.X)}
	case *Test:
		return &Test{r.Expr(s.Cond)}
	case *If:
		return &If{r.Expr(s.Cond), r.Stmt(s.Then), r.Stmt(s.Else)}
	case *Loop:
		changed := *s
		changed.While, changed.Body, changed.Until = rewriteAny(s.While, r), r.Stmt(s.Body), rewriteAny(s.Until, r)
		return &changed
	case *For:
		changed := *s
		changed.Sequence, changed.Body = s.Sequence.rewrite(r), r.Stmt(s.Body)
		return &changed
	case *Each:
		return &Each{s.Sequence.rewrite(r)}
	case *Return:
		return &Return{r.Expr(s.X)}
	case *Suspend:
		return &Suspend{r.Expr(s.X)}
	case *Every:
		return &Every{r.Stmt(s.Body)}
	case *Once:
		return &Once{r.Stmt(s.Body)}
	case *Outside:
		return &Outside{r.Stmt(s.Body), s.Frees}
	case *Choose:
		return s.rewrite(r)
	case *Try:
		return s.rewrite(r)
	}
	panic(Unexpected(s))
}

// rewriteAny takes an expression that may be nil.
func rewriteAny(x Expr, r Rewriter) Expr {
	if x == nil {
		return nil
	}
	return r.Expr(x)
}

func (s Sequence) rewrite(r Rewriter) *Sequence {
	s.From, s.To, s.Collection = rewriteAny(s.From, r), rewriteAny(s.To, r), rewriteAny(s.Collection, r)
	return &s
}

func (s Choose) rewrite(r Rewriter) *Choose {
	alts := s.Alts
	s.Alts = make([]*Alt, len(alts))
	for i, alt := range alts {
		changed := *alt
		changed.Guard, changed.Body = r.Stmt(alt.Guard), r.Stmt(alt.Body)
		s.Alts[i] = &changed
	}
	return &s
}

func (s *Try) rewrite(r Rewriter) *Try {
	changed := &Try{Body: r.Stmt(s.Body)}
	for _, handler := range s.Handlers {
		changed.Handlers = append(changed.Handlers, &Handler{handler.Span, handler.Class, handler.Slot, r.Stmt(handler.Body)})
	}
	return changed
}
