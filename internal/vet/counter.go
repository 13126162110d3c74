package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of a for loop that sets a declared variable which has other work to do.
// To declare a loop's variable is the custom of Pascal, and to read it after a "break" is
// a way to search. So it takes more: the variable is given a value by other means, and
// the next thing that happens to it after the loop, or after a call that leads to the
// loop, is that it is read.

func (v *vetter) overwritingLoops() {
	for _, s := range v.loops {
		var names []ast.Expr
		switch stmt := s.node.(type) {
		case *ast.For:
			names = []ast.Expr{stmt.Var}
		case *ast.ForIn:
			names = v.Info.Targets(stmt.Target())
		}
		for _, name := range names {
			if x := v.variable(name); x != nil && x.Kind != types.ForVar && !s.region.isLeft {
				v.overwritingLoop(s, name, x)
			}
		}
	}
}

func (v *vetter) overwritingLoop(s site[ast.Stmt], name ast.Expr, x *types.Var) {
	h := v.history(x)
	if x.Kind == types.Variable && !h.isAssigned || x.Passing == ast.ByReference {
		return
	}
	read, isRead := v.readAfter(s, x)
	if !isRead {
		return
	}
	v.warnf(diag.LoopOverwrites, name, "this loop has no %q of its own: it overwrites the %s declared on %s, whose value is used on %s",
		x.Name, kindOf(x), lineOf(x.Span, name), lineOf(read.name, name)).
		Notef("give the loop's variable another name; it needs no declaration")
}

// readAfter gives a read of x that would get what a loop has left there.
func (v *vetter) readAfter(s site[ast.Stmt], x *types.Var) (access, bool) {
	h := v.history(x)
	after := point{s.tick, s.routine, s.region.outer}
	switch {
	case x.Kind == types.Field && x.Span.Source != nil && len(h.reads) > 0:
		return h.reads[0], true
	case s.routine == x.Owner:
		next, found := h.nextAfter(after)
		earlier := h.sets.between(0, s.region.from)
		hadValue := len(earlier) == 0 && x.Kind == types.Parameter || len(earlier) > 0 && earlier[len(earlier)-1].role == assigned
		return next, found && next.reads() && next.role != lent && hadValue
	}
	for _, p := range v.callsLeadingTo(s.routine) {
		if next, found := h.nextAfter(p); found && next.reads() && next.role != lent {
			return next, true
		}
	}
	return v.trustingRead(s, x)
}

// trustingRead gives a read of x by a routine that does not set it, and that the loop does not call.
func (v *vetter) trustingRead(s site[ast.Stmt], x *types.Var) (access, bool) {
	h := v.history(x)
	for _, read := range first(h.reads) {
		isOwn := func(a access) bool { return a.routine == read.routine }
		isInLoop := func(p point) bool { return s.region.from <= p.tick && p.tick <= s.region.to }
		if read.role != lent && len(h.origins) <= mostTried && !slices.ContainsFunc(h.origins, isOwn) &&
			!slices.ContainsFunc(v.callsLeadingTo(read.routine), isInLoop) {
			return read, true
		}
	}
	return access{}, false
}

// callsLeadingTo gives the nearest few of the calls that lead to r.
func (v *vetter) callsLeadingTo(r *types.Routine) []point {
	var found []point
	for next := 0; ; next++ {
		calls := v.mentions[r]
		found = append(found, calls[:min(len(calls), mostTried-len(found))]...)
		if next == len(found) {
			return found
		}
		r = found[next].routine
	}
}
