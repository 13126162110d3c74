package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/constraint"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// A part of a constraint such as "f(x, a[i] + 1)" is opaque to the solver. Its inputs, here x
// and "a[i] + 1", are evaluated at once. The rest becomes a routine of those, which the solver
// calls once x is filled.
//
// A part that gives a value with holes, as "row[i]" and "pair(x, y + 1)" do, waits only for
// what it needs. Any other waits until its inputs are complete, so that it cannot give a
// result which a later filling would make wrong.

// An input is an expression that is evaluated ahead of the opaque part around it.
type input struct {
	expr ast.Expr
	constraint.Input
}

// isAwaited reports whether an input may not be ready: by its own holes, or by those that it
// is computed from, as "row[i]" is from i.
func (b *builder) isAwaited(in input) bool {
	if in.IsLookedInto || !in.Needs.Admits(in.Has) {
		return true
	}
	return b.mayWait(in.expr) && slices.ContainsFunc(b.inputsOf(in.expr, b.levelOf(in.expr)), b.isAwaited)
}

// mayWait reports whether an input is an opaque part in turn.
func (b *builder) mayWait(e ast.Expr) bool {
	return b.holdsHoles(e) && (b.info.Object(e) == nil || isSelection(e))
}

// holdsHoles reports whether a hole may be met in evaluating e.
func (b *builder) holdsHoles(e ast.Expr) bool {
	found := false
	ast.Inspect(e, func(n ast.Node) bool {
		if x, ok := n.(ast.Expr); ok {
			found = found || b.levelOf(x) != holes.None || b.elementLevel(x) != holes.None
		}
		return !found
	})
	return found
}

// elementLevel gives that of the elements of e, if it is an array, or of theirs.
func (b *builder) elementLevel(e ast.Expr) holes.Level {
	level, _ := holesInArrays(b.info.Types[e])
	return level
}

// holesInArrays finds the holes that the level of a type does not tell of, since they lie in
// an array. The depth counts the arrays and lists around them.
func holesInArrays(t types.Type) (level holes.Level, depth int) {
	switch t := t.(type) {
	case *types.Array:
		level = types.LevelOf(t.Elem)
		if level == holes.None {
			level, depth = holesInArrays(t.Elem)
		}
	case *types.List:
		level, depth = holesInArrays(t.Elem)
	}
	return level, depth + 1
}

// opaque translates a part of a constraint to a leaf, or to a node that waits and then
// stands for one. The leaf has the given level, if it has holes at all.
func (b *builder) opaque(e ast.Expr, level holes.Level) ir.Expr {
	if b.info.OnlyGives(e) {
		level = holes.None
	}
	if !b.isGoal(e) {
		e = ast.Unparen(e)
	}
	return b.whenReady(e, level, func(b *builder) ir.Expr { return convertLevel(ir.Required(b.asItIs(e)), b.levelOf(e), level) })
}

// asItIs translates e with whatever holes it has.
func (b *builder) asItIs(e ast.Expr) ir.Expr {
	if b.info.Goals[e] || b.fold(e).Defined() {
		return b.expr(e)
	}
	return b.unconverted(e)
}

// whenReady gives what translate does, if e has nothing to wait for. Otherwise it gives a node
// that evaluates that later. The value is to have the given level.
func (b *builder) whenReady(e ast.Expr, level holes.Level, translate func(*builder) ir.Expr) ir.Expr {
	inputs := b.inputsOf(e, level)
	if !slices.ContainsFunc(inputs, b.isAwaited) {
		return translate(b)
	}
	part := &constraint.Part{Source: trace.Excerpt(e.Extent())}
	args := []ir.Expr{b.waitingRoutine(e, inputs, translate)}
	for _, in := range inputs {
		part.Inputs, args = append(part.Inputs, in.Input), append(args, b.inputValue(in.expr))
	}
	return ir.CallGo(e, constraint.Waiting(part), args...)
}

func (b *builder) inputValue(e ast.Expr) ir.Expr {
	translate := func(b *builder) ir.Expr { return b.asItIs(e) }
	if !b.mayWait(e) {
		return translate(b)
	}
	return b.whenReady(e, b.levelOf(e), func(b *builder) ir.Expr { return ir.Required(translate(b)) })
}

func isSelection(e ast.Expr) bool {
	_, ok := e.(*ast.Select)
	return ok
}

// waitingRoutine gives the closure that takes the inputs of e. It also holds the variables
// that e uses: each as it is now, unless a routine shares it.
func (b *builder) waitingRoutine(e ast.Expr, inputs []input, translate func(*builder) ir.Expr) ir.Expr {
	var used []*types.Var
	var captured []ir.Expr
	isShared := func(v *types.Var) bool { return b.usage.OnHeap(v) && !usage.Copied(v) }
	declared := b.declaredInside(e)
	for _, v := range b.usage.Uses(e, b.self) {
		switch known := b.variable(v); {
		case known == nil, slices.Contains(declared, v):
			continue
		case isShared(v):
			captured = append(captured, known.at(e.Extent()).Ref())
		case known.byName: // it is an input, since its closure cannot outlive this call
			captured = append(captured, ir.Nil(e))
		default:
			captured = append(captured, known.load(e.Extent()))
		}
		used = append(used, v)
	}
	u := b.newUnit("a constraint", func(inner *builder) {
		inner.receive(used)
		for _, v := range used {
			inner.variables[v].place.Indirect = isShared(v)
		}
		inner.given = map[ast.Expr]*ir.Var{}
		for _, in := range inputs {
			inner.given[in.expr] = inner.temporary(in.expr.Extent())
		}
		inner.unit.code.Params = inner.slots
		inner.emit(&ir.Return{X: translate(inner)})
	})
	return ir.NewApply(e, ir.MakeClosure{Code: b.newCode(u.code.Name, func() *ir.Routine { return u.code })}, captured...)
}

// An inputFinder goes through an opaque part.
type inputFinder struct {
	*builder
	inner  []*types.Var // declared inside the part
	inputs *[]input

	passesHoles bool // holes may go from here to the part's value
	isLazy      bool // what lies here may never be evaluated, so only its variables are inputs
}

// inputsOf lists those of e, whose value is to have some level.
func (b *builder) inputsOf(e ast.Expr, level holes.Level) (inputs []input) {
	has := b.levelOf(e)
	if _, isVariable := b.info.Object(e).(*types.Var); isVariable && !isSelection(e) || b.isFetched(e) && !level.Admits(has) {
		return []input{{e, constraint.Input{Has: has, Needs: level}}}
	}
	passesHoles := has != holes.None && level != holes.None || b.builtinName(e) == "length"
	inputFinder{builder: b, inner: b.declaredInside(e), inputs: &inputs, passesHoles: passesHoles}.below(e)
	return inputs
}

// isFetched reports whether e gives holes that it has not been put together from.
func (b *builder) isFetched(e ast.Expr) bool {
	_, isMade := b.patternParts(e)
	switch e.(type) {
	case *ast.Paren, *ast.Conditional, *ast.ListLit, *ast.Where:
		return false
	}
	return !isMade && b.levelOf(e) != holes.None
}

// below finds the inputs inside a node.
func (f inputFinder) below(parent ast.Node) {
	switch n := parent.(type) {
	case *ast.Conditional, *ast.Where, *ast.RoutineLit, *ast.Is:
		f.isLazy = true
	case *ast.Binary:
		f.isLazy = f.isLazy || n.Op == ast.And || n.Op == ast.Or
	}
	if e, ok := parent.(ast.Expr); ok && (f.info.Goals[e] || f.builtinName(e) == "all") {
		f.isLazy = true
	}
	ast.Inspect(parent, func(child ast.Node) bool {
		if selection, ok := parent.(*ast.Select); child != parent && (!ok || child != selection.Name) {
			f.at(child, parent)
		}
		return child == parent
	})
}

func (f inputFinder) at(n, parent ast.Node) {
	e, isExpr := n.(ast.Expr)
	if !isExpr || !f.isInput(e, parent) {
		f.passesHoles = f.passesHoles && isExpr && f.levelOf(e) != holes.None
		f.below(n)
		return
	}
	in := input{e, constraint.Input{Has: f.levelOf(e)}}
	if f.passesHoles {
		in.Needs, in.IsLookedInto = f.needed(e), in.Has == holes.Anywhere && f.looksInto(parent, e)
	} else if f.elementLevel(e) != holes.None && !f.looksInto(parent, e) {
		in.Has, in.Depth = holesInArrays(f.info.Types[e])
	}
	*f.inputs = append(*f.inputs, in)
}

// looksInto reports whether parent takes a field, an element or a bound of e.
func (f inputFinder) looksInto(parent ast.Node, e ast.Expr) bool {
	switch parent := parent.(type) {
	case *ast.Select:
		return true
	case *ast.Index:
		return parent.X == e && (!f.isLazy || f.elementLevel(parent.X) == holes.None)
	case *ast.Call:
		return slices.Contains([]string{"length", "low", "high"}, f.builtinName(parent))
	}
	return false
}

func (f inputFinder) isInput(e ast.Expr, parent ast.Node) bool {
	object := f.info.Object(e)
	v, isVariable := object.(*types.Var)
	_, isRange := asRange(e)
	switch _, isFormat := e.(*ast.Formatted); {
	case object != nil && !isVariable, f.info.Types[e] == nil, isRange, isFormat, isParen(e), isNil(e):
		return false
	case f.fold(e).Defined(), f.namesAny(e, f.inner), isVariable && v.Name == "_", f.isByName(e, parent):
		return false
	case isVariable && !isSelection(e):
		return true
	}
	return !f.isLazy && (!f.holdsHoles(e) || f.isFetched(e) || f.elementLevel(e) != holes.None || f.builtinName(e) == "length")
}

// isByName reports whether e is an argument that its callee evaluates.
func (f inputFinder) isByName(e ast.Expr, parent ast.Node) bool {
	written, isCall := parent.(*ast.Call)
	if !isCall || f.info.Object(e) != nil {
		return false
	}
	c := f.asCall(written)
	i := slices.Index(c.args, e)
	return i >= 0 && c.signature != nil && c.signature.Params[i].Passing == ast.ByName
}
