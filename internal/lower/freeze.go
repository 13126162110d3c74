package lower

import (
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// An expression that is put off is computed late, but from the values that it found
// when its turn came. In "p(X + g) :- begin g := 100 end, X = 0", the head adds the
// old g. So the code copies what the expression reads before it puts that off.

// copies has the copy of each variable, field and element that an expression reads.
// Where a copy is undefined at run time, the expression reads the original.
type copies map[ast.Expr]*ir.Var

// freeze emits the copies for e. They are made only if e is not ready now.
func (b *builder) freeze(e ast.Expr, ready readiness) copies {
	if ready.sure() {
		return nil
	}
	frozen := copies{}
	var reads []ir.Stmt
	for _, p := range b.placesRead(e) {
		if found := readinessOf(b.needs(p)...); !found.never {
			frozen[p] = b.save(ir.Nil(p))
			reads = append(reads, ir.When(ir.And(p, found.tests...), b.copyIfPossible(p, frozen[p])))
		}
	}
	if ready.never {
		b.emit(reads...)
	} else if len(reads) > 0 {
		b.emit(ir.When(ir.Negate(ir.And(e, ready.tests...)), ir.Join(reads...)))
	}
	return frozen
}

// copyIfPossible gives code that copies a place, unless finding it is an error. A
// goal that runs before the place is needed may guard against just that.
func (b *builder) copyIfPossible(e ast.Expr, to *ir.Var) ir.Stmt {
	read := &ir.Store{Var: to, X: b.unconverted(e)}
	if _, isName := e.(*ast.Name); isName {
		return read
	}
	ignore := &ir.Handler{Class: b.ErrorClass(value.UndefinedError).Parent, Slot: b.newSlots(1), Body: ir.Join()}
	return &ir.Try{Body: read, Handlers: []*ir.Handler{ignore}}
}

// placesRead lists the variables, fields and elements in e that ":=" could change,
// and that can be read ahead of e without running any other code.
func (b *builder) placesRead(e ast.Expr) []ast.Expr {
	var places []ast.Expr
	inner := b.declaredInside(e)
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.RoutineLit, *ast.BlockGoal:
			return false
		case *ast.Name, *ast.Select, *ast.Index:
			if x := n.(ast.Expr); b.callsNothing(x) && !b.namesAny(x, inner) && b.mayBeAssigned(x) {
				places = append(places, x)
			}
		}
		if selection, ok := n.(*ast.Select); ok {
			ast.Inspect(selection.X, visit) // its Name alone would mean a field of self
			return false
		}
		return true
	}
	ast.Inspect(e, visit)
	return places
}

// declaredInside lists the rule and pattern variables that exist only within e.
func (b *builder) declaredInside(e ast.Expr) []*types.Var {
	var inner []*types.Var
	ast.Inspect(e, func(n ast.Node) bool {
		inner = append(inner, b.info.RuleVars[n]...)
		if name, ok := n.(*ast.Name); ok {
			if v, ok := b.info.Objects[name].(*types.Var); ok && v.Kind != types.RuleVar && v.Span == name.Span {
				inner = append(inner, v)
			}
		}
		return true
	})
	return inner
}

func (b *builder) namesAny(e ast.Expr, vars []*types.Var) bool {
	found := false
	ast.Inspect(e, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			v, _ := b.info.Objects[name].(*types.Var)
			found = found || slices.Contains(vars, v)
		}
		return !found
	})
	return found
}

// mayBeAssigned reports whether e is a place that ":=" could give another value. A
// rule variable is one only as another name for a variable that its relation can see.
func (b *builder) mayBeAssigned(e ast.Expr) bool {
	p, isPlace := b.storage(e)
	if v, ok := b.info.Object(e).(*types.Var); ok && v.Kind == types.RuleVar {
		return p.variable.place.Indirect && b.usage.SeesState(b.owner)
	}
	return isPlace && (p.variable == nil || !p.variable.steady)
}

// readFrom makes the builder read places from their copies, until the function that
// it gives is called.
func (b *builder) readFrom(frozen copies) (end func()) {
	outer := b.frozen
	b.frozen = copies{}
	maps.Copy(b.frozen, outer)
	maps.Copy(b.frozen, frozen)
	return func() { b.frozen = outer }
}

// preferCopy gives the value of e, where original reads e itself.
func (b *builder) preferCopy(e ast.Expr, original ir.Expr) ir.Expr {
	copied := b.frozen[e]
	if copied == nil {
		return original
	}
	return b.do(func() ir.Expr {
		result := b.save(copied)
		b.emit(ir.When(ir.IsUndefined(result), &ir.Store{Var: result, X: original}))
		return result
	})
}

// thawed gives the variable that stands for a place with a copy.
func (b *builder) thawed(e ast.Expr, copied *ir.Var) *variable {
	ref := b.save(copied.Ref())
	b.emit(ir.When(ir.IsUndefined(copied), &ir.Store{Var: ref, X: b.reference(e)}))
	level := b.levelOf(ast.Unparen(e))
	return &variable{name: e.Extent().Snippet(), place: ir.Var{Slot: ref.Slot, Indirect: true}, level: level, state: ir.Unknown}
}

// pinned gives a variable that keeps the value which v has now, whatever is
// assigned to v before it is compared or its pattern is built. If v is undefined
// now, the result is v itself.
func (b *builder) pinned(v *variable, at ast.Node) *variable {
	if v.state != ir.Unknown {
		return v
	}
	copied := b.save(v.load(at.Extent()))
	ref := b.save(v.at(at.Extent()).Ref())
	b.emit(ir.When(ir.IsDefined(copied), &ir.Store{Var: ref, X: copied.Ref()}))
	return &variable{name: v.name, place: ir.Var{Slot: ref.Slot, Indirect: true}, level: v.level, state: ir.Unknown}
}

// callsNothing reports whether e runs no other code and changes nothing, so that it
// can be evaluated again, or out of turn, without being noticed.
func (b *builder) callsNothing(e ast.Expr) bool {
	harmless := true
	ast.Inspect(e, func(n ast.Node) bool {
		if x, ok := n.(ast.Expr); ok && b.runsCode(x) {
			harmless = false
		}
		return harmless
	})
	return harmless
}

// runsCode looks at e itself, and not at its operands.
func (b *builder) runsCode(e ast.Expr) bool {
	if c, _ := b.info.Construction(e); c != nil {
		return false
	}
	switch e := e.(type) {
	case *ast.Where, *ast.MapLit, *ast.FormattedString:
		return true
	case *ast.Call:
		return !slices.Contains([]string{"length", "abs", "min", "max", "ord", "low", "high", "succ", "pred"}, b.builtinName(e))
	case *ast.Name:
		if v, ok := b.info.Objects[e].(*types.Var); ok && v.Passing == ast.ByName {
			return true
		}
	case *ast.Unary:
		if classOf(b.info.Types[e.X]) != nil {
			return true
		}
	case *ast.Binary:
		if classOf(b.info.Types[e.X]) != nil || b.info.Types[e] == types.Boolean && b.anyClassHasEquals() {
			return true
		}
	}
	return b.info.Goals[e]
}
