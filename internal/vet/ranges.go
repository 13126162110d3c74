package vet

import (
	"math"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of a loop or a range that runs the wrong way. "1 to n" is rightly empty
// when n is 0, so an upper bound that is a name is trusted, unless the lower is one too.

func (v *vetter) emptyRanges() {
	for _, s := range v.loops {
		if stmt, ok := s.node.(*ast.For); ok {
			v.emptyFor(stmt)
		}
	}
	for _, e := range v.ranges {
		if !v.isBackwards(e.X, e.Y) {
			continue
		}
		d := v.warnf(diag.EmptyRange, e, "the range %s is empty, because a range only counts up", quote(e))
		if v.Info.Types[e.X] != types.String {
			d.Notef("to count down, write a loop: for i := %s downto %s do", written(e.X), written(e.Y))
		}
		d.Notef("to count up, write %s..%s", written(e.Y), written(e.X))
	}
}

func (v *vetter) emptyFor(s *ast.For) {
	low, high, word, way, cure := s.From, s.To, "to", "up", "downto"
	if s.Down {
		low, high, word, way, cure = s.To, s.From, "downto", "down", "to"
	}
	outcome := "never runs"
	if !v.isBackwards(low, high) {
		if !v.seemsBackwards(low, high) {
			return
		}
		outcome = "never runs if " + written(low) + " is more than " + written(high)
	}
	v.warnf(diag.EmptyRange, s.From.Extent().Through(s.To.Extent()), "this loop %s, because %q only counts %s", outcome, word, way).
		Notef("to count the other way, write: for %s := %s %s %s do", s.Var.Text, written(s.From), cure, written(s.To))
}

func (v *vetter) isBackwards(low, high ast.Expr) bool {
	from, isLowKnown := v.constant(low, mostNames)
	to, isHighKnown := v.constant(high, mostNames)
	_, isLowLiteral := v.constant(low, 0)
	_, isHighLiteral := v.constant(high, 0)
	return isLowKnown && isHighKnown && (isHighLiteral && from > to || !isLowLiteral && from-1 > to)
}

// seemsBackwards reports whether a loop goes up from a size to where positions start.
func (v *vetter) seemsBackwards(low, high ast.Expr) bool {
	to, isLiteral := v.constant(high, 0)
	_, isKnown := v.constant(low, mostNames)
	if isKnown || v.Info.Types[low] != types.Integer || !(isLiteral && (to == 0 || to == 1) || v.builtinCalled(high) == "low") {
		return false
	}
	if e, ok := ast.Unparen(low).(*ast.Binary); ok && e.Op == ast.Minus && is[*ast.IntegerLit](e.Y) {
		low = e.X
	}
	x := v.variable(low)
	return v.builtinCalled(low) == "length" || v.builtinCalled(low) == "high" || to == 1 && x != nil && x.Kind != types.ForVar
}

// mostNames is how many names constant follows, one to the next.
const mostNames = 3

// constant gives the position of a literal or a constructor, or of a name that is never
// anything else. It follows at most depth names.
func (v *vetter) constant(expr ast.Expr, depth int) (n int64, isKnown bool) {
	switch e := ast.Unparen(expr).(type) {
	case *ast.IntegerLit:
		return e.Value.Int64(), e.Value.IsInt64() && e.Value.Int64() < math.MaxInt64
	case *ast.StringLit:
		if letters := []rune(e.Value); len(letters) == 1 {
			return int64(letters[0]), true
		}
	case *ast.Unary:
		n, isKnown = v.constant(e.X, depth)
		return -n, isKnown && e.Op == ast.Minus
	}
	switch object := v.Info.Object(expr).(type) {
	case *types.Constructor:
		return int64(object.Index), true
	case *types.Var:
		if value := v.onlyValue(object); value != nil && depth > 0 {
			return v.constant(value, depth-1)
		}
	}
	return 0, false
}

// onlyValue gives the expression that x is declared with, if nothing else sets it, or nil.
func (v *vetter) onlyValue(x *types.Var) ast.Expr {
	switch decl := x.Decl.(type) {
	case *ast.ConstDecl:
		return decl.Value
	case *ast.VarDecl:
		if v.isClosed(x) && len(v.history(x).sets) == 1 {
			return decl.Value
		}
	}
	return nil
}
