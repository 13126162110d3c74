package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// A rule often takes a value apart, only to put it together again, as a merge does with
// the list that it does not shorten. A reuser has it use the value itself, which saves an
// allocation. That is safe because no program can tell two equal lists or variants apart, and
// it takes only slots that nothing else in the rule sets.
type reuser struct {
	matches []*ir.Apply // that have held so far
}

func reuseMatched(r *ir.Routine) {
	choose, isChoice := r.Body.(*ir.Choose)
	if !isChoice {
		return
	}
	for _, alt := range choose.Alts {
		if whole := ir.Join(alt.Guard, alt.Body); !contains(whole, setsOtherwise) {
			u := &reuser{}
			alt.Guard = u.sequence(alt.Guard, whole)
			alt.Body = u.sequence(alt.Body, whole)
		}
	}
}

// setsOtherwise reports whether n may set a slot in a way that timesSet does not count.
func setsOtherwise(n ir.Node) bool {
	switch n := n.(type) {
	case *ir.Seq, *ir.Eval, *ir.Test, *ir.Store, *ir.Var, *ir.Const, *ir.Address:
		return false
	case *ir.Apply:
		_, unifies := n.Op.(ir.Unify)
		return unifies
	}
	return true
}

// timesSet counts the places in code that may set a slot.
func timesSet(code ir.Stmt, slot int) (count int) {
	ir.Inspect(code, func(n ir.Node) {
		switch n := n.(type) {
		case *ir.Store:
			if n.Var.IsSlot() && n.Var.Slot == slot {
				count++
			}
		case *ir.Address:
			if n.Slot == slot {
				count++
			}
		case *ir.Apply:
			if match, ok := n.Op.(ir.Match); ok && slices.Contains(match.Into, slot) {
				count++
			}
		}
	})
	return count
}

// sequence rewrites a part of the rule whole.
func (u *reuser) sequence(s, whole ir.Stmt) ir.Stmt {
	stmts := slices.Clone(ir.Statements(s))
	for i, s := range stmts {
		if u.matches != nil {
			stmts[i] = u.Stmt(s)
		}
		if test, ok := s.(*ir.Test); ok && isLastingMatch(test.Cond, whole) {
			u.matches = append(u.matches, test.Cond.(*ir.Apply))
		}
	}
	return ir.Join(stmts...)
}

// isLastingMatch reports whether e takes a slot apart, and the whole and the parts then stay as they are.
func isLastingMatch(e ir.Expr, code ir.Stmt) bool {
	apply, isApply := e.(*ir.Apply)
	if !isApply {
		return false
	}
	match, isMatch := apply.Op.(ir.Match)
	if !isMatch {
		return false
	}
	subject, isVariable := apply.Args[0].(*ir.Var)
	changes := func(part int) bool { return timesSet(code, part) != 1 }
	return isVariable && subject.IsSlot() && timesSet(code, subject.Slot) == 0 && !slices.ContainsFunc(match.Into, changes)
}

func (u *reuser) Stmt(s ir.Stmt) ir.Stmt { return ir.RewriteStmt(s, u) }

func (u *reuser) Expr(x ir.Expr) ir.Expr {
	for _, match := range u.matches {
		if rebuilds(x, match.Op.(ir.Match)) {
			whole := *match.Args[0].(*ir.Var)
			whole.Span = x.Extent()
			return &whole
		}
	}
	return ir.RewriteExpr(x, u)
}

// rebuilds reports whether x puts together just what match has taken apart.
func rebuilds(x ir.Expr, match ir.Match) bool {
	var op ir.Op = ir.Cons
	if match.Constructor != nil {
		op = ir.Construct{Constructor: match.Constructor}
	}
	apply, ok := x.(*ir.Apply)
	return ok && apply.Op == op && slices.EqualFunc(apply.Args, match.Into, func(arg ir.Expr, slot int) bool {
		v, ok := arg.(*ir.Var)
		return ok && v.IsSlot() && v.Slot == slot
	})
}
