package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// This file translates the tuples that stand after "var" and "for", and before ":=".
// Where the value is written as a tuple too, none is built.

// A receiver is given each target in turn, with the code for its value. It must emit
// that code, or keep it only if it is a constant.
type receiver func(target ast.Expr, x ir.Expr)

// distribute hands the parts of e to a tuple of targets.
func (b *builder) distribute(targets, e ast.Expr, give receiver) {
	_, places := b.info.Construction(targets)
	_, parts := b.info.Construction(e)
	switch {
	case usage.IsBlank(targets):
		b.emit(&ir.Eval{X: b.expr(e)})
	case places == nil:
		give(targets, b.assigned(&ast.Assign{Target: targets, Value: e}))
	case parts == nil:
		b.takeApart(targets, ir.Required(b.expr(e)), b.needed(e), give)
	default:
		for i, place := range places {
			b.distribute(place, parts[i], give)
		}
	}
}

// takeApart hands the parts of x, which has holes at some level, to a tuple of targets,
// or x itself to one target. Whatever may throw is emitted, and not handed on.
func (b *builder) takeApart(targets ast.Expr, x ir.Expr, level holes.Level, give receiver) {
	_, places := b.info.Construction(targets)
	switch {
	case usage.IsBlank(targets):
	case places == nil && level == holes.None:
		give(targets, x)
	case places == nil:
		x, level := b.sharedWith(targets, x, level)
		give(targets, b.save(convertLevel(x, level, b.levelOfTarget(targets))))
	default:
		whole := b.inVariable(x)
		for i, place := range places {
			read := tuplePart(i)
			var part ir.Expr = ir.NewApply(whole, read, whole)
			if level != holes.None {
				part = b.save(ir.CallGo(place, operator.FieldOfTerm("the value for "+quote(targets), read.Name, read.Places), whole))
			}
			b.takeApart(place, part, level, give)
		}
	}
}

func (b *builder) levelOfTarget(target ast.Expr) holes.Level {
	if v, ok := b.info.Object(target).(*types.Var); ok {
		return types.LevelOf(v.Type)
	}
	return b.has(ast.Unparen(target))
}

// kept gives what x is now, whatever is assigned later.
func (b *builder) kept(x ir.Expr) ir.Expr {
	if _, isConstant := x.(*ir.Const); isConstant {
		return x
	}
	return b.save(x)
}

// distributeAtOnce is distribute, but gives nothing before all of e is evaluated. So
// when failure goes back into e, every target is given its value again.
func (b *builder) distributeAtOnce(targets, e ast.Expr, give receiver) {
	if _, parts := b.info.Construction(e); parts == nil {
		b.distribute(targets, e, give)
		return
	}
	values := map[ast.Expr]ir.Expr{}
	b.distribute(targets, e, func(target ast.Expr, x ir.Expr) { values[target] = b.kept(x) })
	for _, target := range b.info.Targets(targets) {
		give(target, values[target])
	}
}

// varTuple emits "var (a, b) := e", in which start gives a variable its first value.
func (b *builder) varTuple(decl *ast.VarDecl, start func(*types.Var, ir.Expr)) {
	distribute := b.distributeAtOnce
	if !b.options.General && b.callsNothing(decl.Value) {
		distribute = b.distribute
	}
	distribute(decl.Tuple, decl.Value, func(name ast.Expr, x ir.Expr) { start(b.info.Object(name).(*types.Var), x) })
}

// A located is a target whose operands have been evaluated.
type located struct {
	place
	target   ast.Expr
	operands []ir.Expr
}

func (b *builder) store(at located, x ir.Expr) {
	if at.variable != nil {
		b.emit(&ir.Store{Var: at.variable.at(at.target.Extent()), X: x})
		return
	}
	b.emit(at.storing(at.target, at.set, append(slices.Clip(at.operands), x)...))
}

// locateAll emits the evaluation of the operands of some targets. If nothing but these
// targets is going to change, then an operand that is another variable needs no copy.
func (b *builder) locateAll(targets []ast.Expr, nothingElseChanges bool) []located {
	all := make([]located, len(targets))
	for i, target := range targets {
		p, _ := b.storage(target)
		all[i] = located{place: p, target: target}
	}
	for i, at := range all {
		if at.variable != nil {
			continue
		}
		for _, operand := range at.place.operands() {
			v, isVariable := operand.(*ir.Var)
			if !isVariable || !nothingElseChanges || slices.ContainsFunc(all, func(other located) bool { return other.mayBe(v) }) {
				operand = b.kept(operand)
			}
			all[i].operands = append(all[i].operands, operand)
		}
	}
	return all
}

// mayBe reports whether setting the target could change v.
func (at located) mayBe(v *ir.Var) bool {
	if at.variable == nil || v.Indirect {
		return v.Indirect
	}
	if own := at.variable.place; !own.Indirect {
		return own.Global == v.Global && own.Slot == v.Slot
	}
	return v.Global != nil
}

func (b *builder) assignment(s *ast.Assign) {
	if _, places := b.info.Construction(s.Target); places != nil {
		b.assignTuple(s)
	} else {
		b.assign(s.Target, b.assigned(s))
	}
}

// assignTuple emits "(a, b) := e".
func (b *builder) assignTuple(s *ast.Assign) {
	isSilent := !b.options.General && b.callsNothing(s.Target) && b.callsNothing(s.Value)
	places := b.locateAll(b.info.Targets(s.Target), isSilent)
	setsLastFirst := isSilent && (b.isExchange(s) || areDistinctVariables(places) && b.endsInTarget(s.Target))
	var values []ir.Expr
	receive := func(_ ast.Expr, x ir.Expr) {
		if last := len(places) - 1; setsLastFirst && len(values) == last {
			b.store(places[last], x)
		} else {
			values = append(values, b.kept(x))
		}
	}
	if _, parts := b.info.Construction(s.Value); parts == nil {
		setsLastFirst = false
		receive = func(_ ast.Expr, part ir.Expr) { values = append(values, part) }
	}
	b.distribute(s.Target, s.Value, receive)
	if !setsLastFirst {
		b.checkPlaces(places)
	}
	for i, x := range values {
		b.store(places[i], x)
	}
}

// checkPlaces emits what throws if a target is no place, so that then none is set.
func (b *builder) checkPlaces(places []located) {
	isPart := func(at located) bool { return at.variable == nil }
	if len(places) == 0 || !slices.ContainsFunc(places[1:], isPart) {
		return
	}
	for _, at := range places {
		if isPart(at) {
			b.emit(&ir.Eval{X: ir.NewApply(at.target, at.get, at.operands...)})
		}
	}
}

// isExchange reports whether s is "(p, q) := (q, p)". Reading both places checks
// them, and if they are the same it does not matter which is set first.
func (b *builder) isExchange(s *ast.Assign) bool {
	_, places := b.info.Construction(s.Target)
	_, parts := b.info.Construction(s.Value)
	isSame := func(place, part ast.Expr) bool {
		_, isPlace := b.place(part)
		return isPlace && place.Extent().Snippet() == part.Extent().Snippet()
	}
	return len(places) == 2 && len(parts) == 2 && isSame(places[0], parts[1]) && isSame(places[1], parts[0])
}

func areDistinctVariables(places []located) bool {
	seen := map[*variable]bool{}
	for _, at := range places {
		if at.variable == nil || at.variable.place.Indirect || seen[at.variable] {
			return false
		}
		seen[at.variable] = true
	}
	return true
}

// endsInTarget reports whether the last part of a tuple is neither "_" nor a tuple, so
// that nothing is evaluated after its value.
func (b *builder) endsInTarget(targets ast.Expr) bool {
	_, places := b.info.Construction(targets)
	last := places[len(places)-1]
	_, inner := b.info.Construction(last)
	return inner == nil && !usage.IsBlank(last)
}

func (b *builder) forIn(s *ast.ForIn) {
	if s.Tuple == nil {
		b.forStmt(s.Var, b.items(s.Collection), s.Body)
		return
	}
	items, unpack := b.pairsWithoutTuples(s)
	if unpack == nil {
		items = b.items(s.Collection)
		unpack = func(give receiver) {
			item := items.item()
			if items.mayHoldNil {
				item = ir.Required(item)
			}
			b.takeApart(s.Tuple, item, items.level, give)
		}
	}
	b.forLoop(b.info.Targets(s.Tuple), items, s.Body, func() {
		unpack(func(name ast.Expr, x ir.Expr) { b.startCounter(name.(*ast.Name), b.inVariable(x)).define(items.level) })
	})
}

// pairsWithoutTuples translates a loop over entries(m) or numbered(xs), of the library,
// into one over the keys or the list that counts its turns. For any other, unpack is nil.
func (b *builder) pairsWithoutTuples(s *ast.ForIn) (items source, unpack func(receiver)) {
	call := b.asCall(ast.Unparen(s.Collection))
	name := libraryName(b.info.Object(call.callee))
	if b.options.General || name != "maps.entries" && name != "lists.numbered" {
		return source{}, nil
	}
	var collection ir.Expr = b.save(ir.Required(b.expr(call.args[0])))
	var values *ir.Var
	if name == "maps.entries" {
		values = b.save(ir.CallGo(call, operator.MapElements(), collection))
		collection = ir.CallGo(call, operator.Keys(), collection)
	}
	items = b.newSource(&ir.Sequence{Span: call.Span, Collection: collection}, nil)
	turn := b.save(ir.Int(call, 0)) // after the sequence's slots, so that backtracking restores it with them
	return items, func(give receiver) {
		b.emit(&ir.Store{Var: turn, X: ir.NewApply(call, ir.AddInt, turn, ir.Int(call, 1))})
		first, second := ir.Expr(turn), items.item()
		if values != nil {
			first, second = items.item(), ir.NewApply(call, ir.Element, values, turn)
		}
		_, places := b.info.Construction(s.Tuple)
		b.takeApart(places[0], first, holes.None, give)
		b.takeApart(places[1], second, holes.None, give)
	}
}

// assignAction emits, for an action "targets := e" of a rule, a call of an Assigner for each target.
func (b *builder) assignAction(s *ast.Assign, plan *ruleset.Plan) {
	operands := map[ast.Expr][]ir.Expr{}
	for _, target := range b.info.Targets(s.Target) {
		operands[target] = b.containerAndKey(target)
	}
	b.distributeAtOnce(s.Target, s.Value, func(target ast.Expr, x ir.Expr) {
		b.emit(&ir.Eval{X: ir.CallGo(s, plan.Assigner(quote(target)), append(operands[target], x)...)})
	})
}
