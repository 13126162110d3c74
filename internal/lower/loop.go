package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// loop emits the loop whose parts fill sets.
func (b *builder) loop(at ast.Node, fill func(*ir.Loop)) {
	loop := &ir.Loop{Span: at.Extent(), Locals: ir.SlotRange{From: b.slots}}
	fill(loop)
	loop.Locals.To = b.slots
	b.emit(loop)
}

// repeat makes the body's own variables exist from the start of each turn, where
// "continue" may skip their declarations, because the condition sees them.
func (b *builder) repeat(s *ast.Repeat, loop *ir.Loop) {
	body := b.nested(s.Body)
	maySkip := hasContinue(body)
	loop.Body = b.block(func() {
		for _, inner := range s.Body.Stmts {
			if decl, ok := inner.(*ast.VarDecl); ok && maySkip {
				b.clearSlots(b.declaredBy(decl))
			}
		}
		b.emit(body)
	})
	loop.Until = b.expr(s.Cond)
}

func hasContinue(body ir.Stmt) (found bool) {
	ir.Inspect(body, func(n ir.Node) {
		_, isContinue := n.(*ir.Continue)
		found = found || isContinue
	})
	return found
}

func (b *builder) clearSlots(vars []*types.Var) {
	for _, v := range vars {
		place := b.variable(v).place
		var x ir.Expr = ir.Nil(v.Span)
		if place.Indirect {
			x = ir.NewApply(x, ir.NewVariable, x)
		}
		b.emit(&ir.Store{Var: &ir.Var{Slot: place.Slot}, X: x})
	}
}

// A source is a sequence, with the way from its items to the values wanted.
type source struct {
	*ir.Sequence
	enumeration []*value.Constructor // if the items are ordinals
	mayHoldNil  bool
	level       holes.Level // of the items
}

// item gives the current value of the sequence.
func (s source) item() ir.Expr {
	item := &ir.Var{Span: s.Span, Slot: s.Item}
	if s.enumeration == nil {
		return item
	}
	constants := value.NewArray(0, len(s.enumeration))
	for i, c := range s.enumeration {
		constants.Items[i] = c.Constant()
	}
	return ir.NewApply(item, ir.Element, ir.NewConst(item, constants.Value()), item)
}

func (b *builder) newSource(sequence *ir.Sequence, item types.Type) source {
	sequence.Item = b.newSlots(ir.SequenceSlots)
	return source{Sequence: sequence, enumeration: b.enumeration(item)}
}

func (b *builder) enumeration(item types.Type) []*value.Constructor {
	if variant, ok := item.(*types.Variant); ok {
		return b.Constructors(variant.Def)
	}
	return nil
}

func (b *builder) between(at ast.Node, from, to ast.Expr, down bool) source {
	sequence := &ir.Sequence{Span: at.Extent(), From: b.ordinal(from), To: b.ordinal(to), Down: down}
	return b.newSource(sequence, b.info.Types[from])
}

// items gives what "in e" runs through.
func (b *builder) items(e ast.Expr) source {
	if r, ok := asRange(e); ok {
		return b.between(e, r.X, r.Y, false)
	}
	if variant := b.enumerationNamed(e); variant != nil {
		from, to := b.bounds(e)
		return b.newSource(&ir.Sequence{Span: e.Extent(), From: from, To: to}, variant)
	}
	collection := b.expr(e)
	if _, isMap := b.info.Types[e].(*types.Map); isMap {
		collection = ir.CallGo(e, operator.Keys(), collection)
	}
	s := b.newSource(&ir.Sequence{Span: e.Extent(), Collection: collection}, nil)
	s.level = b.info.MemberHoles(e)
	_, s.mayHoldNil = b.info.Types[e].(*types.Array)
	return s
}

func asRange(e ast.Expr) (*ast.Binary, bool) {
	r, ok := ast.Unparen(e).(*ast.Binary)
	return r, ok && r.Op == ast.Range
}

// enumerationNamed gives the enumeration whose name e is, or nil.
func (b *builder) enumerationNamed(e ast.Expr) *types.Variant {
	if named, ok := b.info.Object(e).(*types.TypeName); ok {
		variant, _ := named.Type.(*types.Variant)
		return variant
	}
	return nil
}

// bounds gives the ends of a range or of a named enumeration, as integers.
func (b *builder) bounds(e ast.Expr) (low, high ir.Expr) {
	if r, ok := asRange(e); ok {
		return b.ordinal(r.X), b.ordinal(r.Y)
	}
	last := len(b.enumerationNamed(e).Def.Constructors) - 1
	return ir.Int(e, 0), ir.Int(e, int64(last))
}

// ordinal translates an integer, or a member of an enumeration to its position.
func (b *builder) ordinal(e ast.Expr) ir.Expr {
	if _, ok := b.info.Types[e].(*types.Variant); ok {
		return ir.NewApply(e, ir.Ordinal, b.expr(e))
	}
	return b.expr(e)
}

func (b *builder) forStmt(name *ast.Name, items source, body ast.Stmt) {
	b.forLoop([]ast.Expr{name}, items, body, func() {
		x, has := b.sharedWith(name, items.item(), items.level)
		if level := types.LevelOf(b.info.Counters[name].Type); level != has {
			x = ir.NewApply(name, ir.Convert{From: has, To: level}, x)
		}
		counter := b.startCounter(name, b.inVariable(x))
		if !items.mayHoldNil {
			counter.define(items.level)
		}
	})
}

// sharedWith gives as much of x, which has some level, as a loop's variable may share.
// That is none of its holes, if the variable has a wider type.
func (b *builder) sharedWith(name ast.Expr, x ir.Expr, level holes.Level) (ir.Expr, holes.Level) {
	if level == holes.None || !b.info.OnlyGives(name) {
		return x, level
	}
	return ir.NewApply(name, ir.Convert{From: level, To: holes.None}, x), holes.None
}

// forLoop emits a loop in which start gives the names their values for a turn.
func (b *builder) forLoop(names []ast.Expr, items source, body ast.Stmt, start func()) {
	loop := &ir.For{Sequence: items.Sequence, Locals: ir.SlotRange{From: items.Item}}
	for _, name := range names {
		if _, isDeclared := b.storage(name); isDeclared {
			loop.Declared = append(loop.Declared, b.target(b.reference(name)))
		}
	}
	loop.Body = b.block(func() {
		start()
		b.stmt(body)
	})
	loop.Locals.To = b.slots
	b.emit(loop)
}

// startCounter makes item the loop's own variable of a name, and copies it to any
// declared one.
func (b *builder) startCounter(name *ast.Name, item *ir.Var) *variable {
	counter := b.declareAt(b.info.Counters[name], item.Slot)
	if _, isDeclared := b.storage(name); isDeclared {
		b.assign(name, item)
	}
	return counter
}
