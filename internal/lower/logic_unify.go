package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// Unification with holes uses the same terms and equations as any other. Each term has
// the level at which its two sides meet, and each variable has the level of its type.
//
//   - Where they meet as logic values, the equation is solved at once, by an ir.Unify.
//   - A logic variable that meets an ordinary value counts as defined once it is complete.
//     So a head's "N + 1" waits for it, and a var parameter is bound to it in the end.
//   - An ordinary variable that meets a logic value could not hold its holes. A hidden
//     logic variable stands in for it, and the equation between those two waits.
//
// The states of a logic variable are short cuts. While it is Wanted it has no hole yet,
// and simply takes the first value that it meets. It is Given if that was an ordinary
// value, and the code for it is then the ordinary code.

// holds gives the level of the value that v has now.
func (v *variable) holds() holes.Level {
	if v.level == holes.Anywhere && v.state == ir.Given {
		return holes.None
	}
	return v.level
}

// unset gives what v holds until something defines it.
func (v *variable) unset(span ast.Span) ir.Expr {
	if v.level == holes.Anywhere {
		return ir.NewApply(span, ir.NewHole)
	}
	return ir.Nil(span)
}

// define notes that v has been given a defined value of some level.
func (v *variable) define(level holes.Level) {
	v.state = ir.Given
	if v.level == holes.Anywhere && level != holes.None {
		v.state = ir.Unknown
	}
}

// holds gives the level of the value that a variable or an expression has now.
func (t *term) holds() holes.Level {
	if t.variable != nil {
		return t.variable.holds()
	}
	return t.computes
}

// isComplete reports whether t is sure to have an ordinary value.
func (t *term) isComplete() bool {
	if t.variable != nil && t.variable.state != ir.Given {
		return false
	}
	return t.holds() == holes.None && !slices.ContainsFunc(t.parts, func(part *term) bool { return !part.isComplete() })
}

// closed gives t as it meets an ordinary value.
func (t *term) closed() *term {
	if t.level == holes.None {
		return t
	}
	copied := *t
	copied.level, copied.parts = holes.None, nil
	for _, part := range t.parts {
		copied.parts = append(copied.parts, part.closed())
	}
	return &copied
}

// isReady gives the test whether a variable that is not Wanted has a value of the
// level of its term, or nil if it is sure to.
func (t *term) isReady() ir.Expr {
	v := t.variable
	switch has := v.holds(); {
	case !t.level.Admits(has):
		return ir.CallGo(t, operator.Converts(has, t.level), v.at(t.Span))
	case t.awaitsFilling && has == holes.Anywhere:
		return isDefined(t, v.at(t.Span), has)
	case v.state == ir.Given || has == holes.Anywhere:
		return nil
	}
	return ir.IsDefined(v.at(t.Span))
}

// takeEmptyHoles lets the expressions that still wait for holes to be filled have them as
// they are. It reports whether there are any.
func (u *unifier) takeEmptyHoles() (found bool) {
	for _, e := range u.pending {
		for _, t := range e.variables() {
			found = found || t.awaitsFilling
			t.awaitsFilling = false
		}
	}
	return found
}

// meeting gives t as it meets values of some level, which admits its own.
func (u *unifier) meeting(t *term, level holes.Level) *term {
	if level == holes.None {
		return t
	}
	met := *t
	met.level = level
	if v := t.variable; v != nil && v.state != ir.Given && !v.level.Admits(level) {
		met.variable = u.standIn(t, level)
	}
	return &met
}

// standIn gives the hidden variable for a variable t that cannot hold values of some level.
func (u *unifier) standIn(t *term, level holes.Level) *variable {
	v := t.variable
	if known := u.hidden[v]; known != nil && known.level.Admits(level) {
		return known
	}
	if u.hidden == nil {
		u.hidden = map[*variable]*variable{}
	}
	hidden := u.newVariableOf("", level)
	u.hidden[v] = hidden
	if level == holes.Anywhere && v.state == ir.Unknown && u.KeepsHoles() {
		// A value that v has already is no filling, which failure would take from whatever keeps it.
		u.emit(&ir.Store{Var: hidden.at(t.Span), X: ir.NewApply(t, ir.Convert{From: v.level, To: level}, v.load(t.Span))})
	}
	u.unify(
		&term{Span: t.Span, typ: t.typ, level: v.level, variable: hidden},
		&term{Span: t.Span, typ: t.typ, level: v.level, variable: v},
	)
	return hidden
}

// inVariableTerm evaluates an expression that may have holes, and gives a term that can
// tell whether it is complete. Any other term stays as it is.
func (b *builder) inVariableTerm(t *term) *term {
	if t.compute == nil || t.computes == holes.None {
		return t
	}
	v := &variable{name: t.Snippet(), place: *b.save(t.compute()), level: t.computes}
	v.define(t.computes)
	return &term{Span: t.Span, typ: t.typ, level: t.level, variable: v}
}

// makeHoles gives holes to the variables in t that meet a logic value and have none yet.
func (b *builder) makeHoles(t *term) {
	if t.variable != nil && t.level == holes.Anywhere {
		b.materialise(t.variable)
	}
	for _, part := range t.parts {
		b.makeHoles(part)
	}
}

// makeHolesFor makes the holes without which an equation could not be solved now. It
// leaves a lone variable for last, since that can then take the other side as it is.
func (b *builder) makeHolesFor(e *equation) {
	sides := []*term{e.right, e.left}
	if e.left.parts != nil {
		slices.Reverse(sides)
	}
	for _, side := range sides {
		if side.level != holes.None && !slices.ContainsFunc(e.directions(), direction.sure) {
			b.makeHoles(side)
		}
	}
}

// makeHolesIn readies the variables that e reads as logic values. Those that are unified
// can do without, until they turn out to need it. Open is as for mentionsIn.
func (b *builder) makeHolesIn(e ast.Expr, open ast.Node, unified []ast.Expr) {
	var isUnified map[ast.Expr]bool
	for name, v := range b.mentionsIn(e, open) {
		known := b.variables[v]
		if known.state != ir.Wanted || v.Name == "_" && b.needed(name) == holes.Anywhere || known.level != holes.Anywhere && b.needed(name) == holes.None {
			continue
		}
		if isUnified == nil {
			isUnified = map[ast.Expr]bool{}
			b.noteLeaves(unified, isUnified)
		}
		if !isUnified[name] {
			b.materialise(known)
		}
	}
}

func (b *builder) noteLeaves(terms []ast.Expr, leaves map[ast.Expr]bool) {
	for _, e := range terms {
		if parts, isPattern := b.patternParts(ast.Unparen(e)); isPattern {
			b.noteLeaves(parts, leaves)
		} else {
			leaves[ast.Unparen(e)] = true
		}
	}
}

// unifiedIn lists the terms of a goal whose variables can take a value without a hole.
func (b *builder) unifiedIn(goal ast.Expr) (terms []ast.Expr) {
	if e, ok := goal.(*ast.Binary); ok && e.Op == ast.Equal && !isNil(e.X) && !isNil(e.Y) {
		return []ast.Expr{e.X, e.Y}
	} else if ok && e.Op == ast.In {
		return []ast.Expr{e.X}
	}
	if c := b.asCall(goal); b.isRelationCall(c) {
		for i, arg := range c.args {
			isVar := c.signature == nil || c.signature.Params[i].Passing == ast.ByReference
			if isVar && b.needed(arg) == holes.None && b.isVariable(arg) || b.holeless(arg) != nil {
				terms = append(terms, arg)
			}
		}
	}
	return terms
}

// matchHoles emits the unification of t with x if either may have holes, and reports
// whether it has.
func (b *builder) matchHoles(t *term, x ir.Expr) bool {
	v := t.variable
	switch {
	case t.level == holes.None && t.holds() == holes.None, t.parts != nil && t.level != holes.Anywhere:
		return false
	case t.parts != nil:
		b.unifyWith(t, x)
	case v != nil && v.state == ir.Wanted:
		b.give(t, convertLevel(x, t.level, v.level))
	case v != nil && v.state == ir.Unknown && v.level != holes.Anywhere:
		x, place := b.reusable(x), v.at(t.Span)
		bind := &ir.Eval{X: ir.NewApply(t, ir.Bind, place.Ref(), convertLevel(x, t.level, v.level))}
		b.emit(&ir.If{Cond: ir.IsDefined(place), Then: b.block(func() { b.unifyWith(t, x) }), Else: bind})
		v.learnDefined()
	default:
		b.unifyWith(t, x)
	}
	return true
}

// unifyWith emits the unification of t with x, which has the level of t.
func (b *builder) unifyWith(t *term, x ir.Expr) {
	x = convertLevel(b.reusable(x), t.level, holes.Anywhere)
	b.emit(&ir.Test{Cond: ir.NewApply(t, ir.Unify{Shape: b.shapeOf(t), Objects: b.anyClassHasEquals()}, x)})
	b.wakeConstraints(t)
}

func (b *builder) shapeOf(t *term) *ir.Shape {
	if t.parts != nil {
		shape := &ir.Shape{Constructor: t.openConstructor()}
		for _, part := range t.parts {
			inner := b.shapeOf(part)
			inner.Apart = !b.options.General && !usage.MayLeadBack(part.typ, t.typ)
			shape.Parts = append(shape.Parts, inner)
		}
		return shape
	}
	if v := t.variable; v != nil && v.state == ir.Wanted {
		v.state = ir.Unknown
		if v.name == "_" {
			return &ir.Shape{Slot: ir.NoSlot}
		}
		return &ir.Shape{Slot: v.place.Slot, Name: v.name, IsNew: true}
	}
	x := convertLevel(t.ownValue(), t.holds(), holes.Anywhere)
	if constant, ok := x.(*ir.Const); ok {
		return &ir.Shape{Constant: constant.Value}
	}
	if slot, ok := x.(*ir.Var); ok && slot.IsSlot() && (t.variable == nil || t.variable.steady || t.variable.state == ir.Given) {
		return &ir.Shape{Slot: slot.Slot, Name: slot.Name}
	}
	return &ir.Shape{Slot: b.save(ir.Required(x)).Slot}
}

func (t *term) openConstructor() *value.Constructor {
	if t.constructor == nil {
		return value.ListCell()
	}
	return t.constructor
}

// stillOpen gives the code that explains why t keeps an equation unsolved, where that is
// because of a hole.
func stillOpen(t *term, e *equation) ir.Stmt {
	message := "%s still has a hole, but this needs a complete value"
	if t.variable.name == "" && (e.right.variable == nil || e.right.variable.name == "") {
		return ir.Join()
	} else if t.variable.name == "" {
		message = `%s can be bound only to a complete value, but this one still has a hole; a variable of a "logic" type could hold that`
	}
	throw := fault(t, value.UndefinedError, message, quote(t))
	if t.variable.state == ir.Wanted {
		return throw
	}
	return ir.When(ir.Negate(t.isReady()), throw)
}

// takesEachMember reports whether "X in c" unifies even a complete X with each member of c.
// That shows only where c can have two that are equal.
func (b *builder) takesEachMember(e *ast.Binary) bool {
	if b.needed(e.X) == holes.None {
		return false
	}
	switch t := b.info.Types[e.Y]; t.(type) {
	case *types.List, *types.Array:
		return true
	default:
		return t == types.String
	}
}
