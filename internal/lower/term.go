package lower

import (
	"iter"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A term is one side of a unification: a variable, a pattern, or else an
// expression, which can only be computed.
type term struct {
	ast.Span
	typ   types.Type
	level holes.Level // at which it meets the other side

	variable      *variable
	awaitsFilling bool // an empty hole counts as undefined

	parts       []*term
	constructor *value.Constructor // nil for a list's head and tail

	compute   func() ir.Expr // gives a defined value
	unchecked func() ir.Expr // gives the same, or else an undefined value
	computes  holes.Level    // the level of that value
	needs     []*term        // the variables that compute must wait for
	frozen    copies         // that compute reads, if it may have to wait

	// cell is set if the expression is a field or element that only its needs can
	// locate. It may then be undefined, and be bound.
	cell *cell
}

type cell struct {
	isDefined func() ir.Expr
	locate    func() *term
}

// variables lists the terms in t that are variables.
func (t *term) variables() []*term {
	var found []*term
	var visit func(*term)
	visit = func(t *term) {
		if t.variable != nil {
			found = append(found, t)
		}
		found = append(found, t.needs...)
		for _, part := range t.parts {
			visit(part)
		}
	}
	visit(t)
	return found
}

func knownTerm(x ir.Expr, t types.Type) *term {
	return &term{Span: x.Extent(), typ: t, compute: func() ir.Expr { return x }}
}

// newVariable makes an undefined variable that only unification will set.
func (b *builder) newVariable(name string) *variable { return b.newVariableOf(name, holes.None) }

func (b *builder) newVariableOf(name string, level holes.Level) *variable {
	v := &variable{name: name, place: ir.Var{Slot: b.newSlots(1)}, level: level, state: ir.Wanted, steady: !b.options.General}
	b.tracked = append(b.tracked, v)
	if !v.steady || level == holes.Anywhere && b.KeepsHoles() {
		b.materialise(v)
	}
	return v
}

func (b *builder) declareRuleVar(v *types.Var) {
	declared := b.newVariableOf(v.Name, types.LevelOf(v.Type))
	b.variables[v] = declared
	if b.usage.Exposed(v) {
		declared.steady = false
		b.materialise(declared)
	}
}

func (b *builder) declareRuleVars(scope ast.Node) {
	for _, v := range b.info.RuleVars[scope] {
		b.declareRuleVar(v)
	}
}

// term translates one side of a unification. It emits the evaluation of what
// can be evaluated now, but for a whole side that is only an expression.
func (u *unifier) term(e ast.Expr) *term {
	t := u.atItsPlace(e)
	if own := u.withOwnHoles(t, e); own != nil {
		return u.inVariableTerm(own)
	}
	return t
}

// withPresentHoles is for a variable with holes that meets an ordinary value, and so may
// have to wait. It is the holes that it has now that are filled, whatever is assigned to it.
func (b *builder) withPresentHoles(t *term, e ast.Expr) *term {
	if t.variable != nil && !t.level.Admits(t.holds()) && b.mayBeAssigned(e) {
		t.variable = b.pinned(t.variable, e)
	}
	return t
}

// argumentTerm is term for an argument with holes. A variable that is given for a var
// parameter of a type such as "list[logic T]" needs no stand-in: a call may leave it undefined.
func (u *unifier) argumentTerm(e ast.Expr, passing ast.Passing) *term {
	t := &term{Span: e.Extent(), typ: u.typeOf(e), level: u.needed(e)}
	if passing == ast.ByReference && t.level > holes.Anywhere && !u.info.OnlyGives(e) && u.asVariable(t, e) {
		return t
	}
	return u.term(e)
}

// atItsPlace is term, but an expression gives only such a value as its place needs.
func (u *unifier) atItsPlace(e ast.Expr) *term {
	t := &term{Span: e.Extent(), typ: u.typeOf(e), level: u.needed(e)}
	if v := u.fold(e); v.Defined() {
		return u.meeting(knownTerm(ir.NewConst(e, v), t.typ), t.level)
	}
	if isNil(e) && t.level == holes.Anywhere {
		t.variable = u.newVariableOf("_", t.level)
		return t
	}
	if !u.info.OnlyGives(e) && (u.asCell(t, e) || u.asVariable(t, e) || u.asPattern(t, ast.Unparen(e))) {
		return u.meeting(t, t.level)
	}
	u.makeHolesIn(e, nil, nil)
	if !u.surelyComplete(e) && u.has(ast.Unparen(e)) != holes.None {
		t.computes = t.level
	}
	t.needs = u.awaited(e)
	t.unchecked = func() ir.Expr {
		defer u.readFrom(t.frozen)()
		return u.withoutNewHole(e)
	}
	t.compute = func() ir.Expr {
		if u.surelyDefined(e) {
			return t.unchecked()
		}
		return ir.Required(t.unchecked())
	}
	return t
}

// patient is term for an expression that may be put off while other code runs.
func (u *unifier) patient(e ast.Expr) *term {
	t := u.atItsPlace(e)
	if t.compute != nil {
		t.frozen = u.freeze(e, readinessOf(t))
	}
	own := u.withOwnHoles(t, e)
	if own == nil {
		return u.withPresentHoles(t, e)
	}
	own.level = own.computes
	result := u.newVariableOf(t.Snippet(), own.level)
	u.unify(&term{Span: t.Span, typ: t.typ, level: own.level, variable: result}, own)
	return &term{Span: t.Span, typ: t.typ, level: t.level, variable: result}
}

// withOwnHoles is for an expression whose value may have holes that the other side could
// not hold, but can fill. It gives a term that computes the value with them, or else nil.
func (u *unifier) withOwnHoles(t *term, e ast.Expr) *term {
	inner := ast.Unparen(e)
	if t.compute == nil || t.cell != nil || u.info.OnlyGives(e) || t.level.Admits(u.has(inner)) || u.surelyComplete(e) {
		return nil
	}
	own := *t
	own.computes, own.unchecked = u.has(inner), nil
	own.compute = func() ir.Expr {
		defer u.readFrom(t.frozen)()
		return ir.Required(u.preferCopy(inner, u.unconverted(inner)))
	}
	return &own
}

// asCell takes a field or element in a head that may have to wait for its object
// or index, as "a[I]" does in "at(I, a[I])".
func (u *unifier) asCell(t *term, e ast.Expr) bool {
	if p, ok := u.place(e); !ok || p.variable != nil || !u.inHead || t.level != holes.None {
		return false
	}
	needs := u.awaited(e)
	if readinessOf(needs...).sure() {
		return false
	}
	t.needs = needs
	t.compute = func() ir.Expr {
		defer u.readFrom(t.frozen)()
		return u.expr(e)
	}
	t.cell = &cell{
		isDefined: func() ir.Expr { return ir.IsDefined(t.compute()) },
		locate: func() *term {
			defer u.readFrom(t.frozen)()
			located := &term{Span: t.Span, typ: t.typ}
			u.asVariable(located, e)
			return located
		},
	}
	return true
}

func (u *unifier) asVariable(t *term, e ast.Expr) bool {
	p, ok := u.storage(e)
	has := u.levelOf(ast.Unparen(e))
	switch {
	case !ok:
		return false
	case p.variable == nil && u.inHead && has.Join(t.level) != holes.None && !readinessOf(u.awaited(e)...).sure():
		return false // it is put off, as an operation is
	case u.frozen[ast.Unparen(e)] != nil:
		t.variable = u.thawed(e, u.frozen[ast.Unparen(e)])
	case p.variable == nil:
		t.variable = &variable{name: e.Extent().Snippet(), place: *u.target(u.reference(e)), level: has, state: ir.Unknown}
	default:
		t.variable = u.unifiable(p.variable, e)
	}
	return true
}

// unifiable gives v, ready to take part in unification. An input must then be
// defined, because it could only be bound.
func (b *builder) unifiable(v *variable, at ast.Node) *variable {
	if v.byName {
		return &variable{name: v.name, place: *b.save(ir.Required(b.valueOf(v, at.Extent()))), state: ir.Given}
	}
	if !v.input || v.state == ir.Given {
		return v
	}
	b.emit(ir.When(ir.IsUndefined(v.load(at.Extent())), boundInput(v, at)))
	v.learnDefined()
	return &variable{name: v.name, place: v.place, level: v.level, state: ir.Given}
}

func (u *unifier) asPattern(t *term, e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Call, *ast.Binary:
		c, args := u.info.Construction(e)
		if c != nil {
			t.constructor, t.parts = u.constructor(c), u.parts(args, t.level)
		}
		return c != nil
	case *ast.ListLit:
		if !u.isListPattern(e) || len(e.Elems) == 0 {
			return false
		}
		heads, rest := u.parts(e.Elems, t.level.Elem()), u.meeting(knownTerm(ir.NewConst(e, value.EmptyList()), t.typ), t.level)
		if e.Tail != nil {
			rest = u.meeting(u.part(e.Tail), t.level)
		}
		for _, head := range slices.Backward(heads) {
			rest = &term{Span: t.Span, typ: t.typ, level: t.level, parts: []*term{head, rest}}
		}
		t.parts = rest.parts
		return true
	}
	return false
}

func (u *unifier) parts(exprs []ast.Expr, level holes.Level) []*term {
	parts := make([]*term, len(exprs))
	for i, e := range exprs {
		parts[i] = u.meeting(u.part(e), level)
	}
	return parts
}

// part translates a part of a pattern, and emits all that can be evaluated now. An
// expression that may have to wait becomes a variable with an equation of its own,
// so that matching a pattern against a value always completes.
func (u *unifier) part(e ast.Expr) *term {
	if u.inInput && !u.needsStandIn(e) {
		return u.inputPart(e)
	}
	t := u.patient(e)
	switch {
	case t.variable != nil && u.mayBeAssigned(e):
		t.variable = u.pinned(t.variable, e)
		return t
	case t.compute == nil:
		return t
	case readinessOf(t).sure():
		return u.evaluate(t)
	}
	hidden := &term{Span: t.Span, typ: t.typ, level: t.level, variable: u.newVariableOf("", t.level)}
	u.unify(hidden, t)
	return hidden
}

// evaluate emits the evaluation of an expression, and gives the term for its value.
func (b *builder) evaluate(t *term) *term {
	known := knownTerm(b.reusable(t.compute()), t.typ)
	known.level, known.computes = t.level, t.computes
	return known
}

// needs lists the variables in e that unification may yet define: rule
// variables, and those of the relation itself.
func (b *builder) needs(e ast.Expr) []*term {
	var needs []*term
	for name, v := range b.mentions(e) {
		isOwn := v.Kind == types.Variable && v.Owner == b.owner && b.unit.code.Relation
		if known := b.variables[v]; (v.Kind == types.RuleVar || isOwn) && !known.input && !known.byName {
			needs = append(needs, &term{Span: name.Span, level: b.needed(name), variable: known})
		}
	}
	return needs
}

// awaited is needs, but in a head even "str(X)" waits while X is an empty hole.
func (u *unifier) awaited(e ast.Expr) []*term {
	needs := u.needs(e)
	for _, need := range needs {
		need.awaitsFilling = u.inHead && need.level == holes.Anywhere
	}
	return needs
}

// mentions yields the names in n of variables that are declared outside it.
func (b *builder) mentions(n ast.Node) iter.Seq2[*ast.Name, *types.Var] { return b.mentionsIn(n, nil) }

// mentionsIn is mentions, but also yields the rule variables of a scope that is open.
func (b *builder) mentionsIn(n, open ast.Node) iter.Seq2[*ast.Name, *types.Var] {
	return func(yield func(*ast.Name, *types.Var) bool) {
		inner, more := map[*types.Var]bool{}, true
		ast.Inspect(n, func(n ast.Node) bool {
			for _, v := range b.info.RuleVars[n] {
				inner[v] = n != open
			}
			if name, ok := n.(*ast.Name); ok && more {
				if v, ok := b.info.Objects[name].(*types.Var); ok && b.variables[v] != nil && !inner[v] {
					more = yield(name, v)
				}
			}
			return more
		})
	}
}

func (b *builder) patternParts(e ast.Expr) ([]ast.Expr, bool) {
	switch e := e.(type) {
	case *ast.Call, *ast.Binary:
		c, args := b.info.Construction(e)
		return args, c != nil
	case *ast.ListLit:
		if e.Tail != nil {
			return append(slices.Clone(e.Elems), e.Tail), b.isListPattern(e)
		}
		return e.Elems, b.isListPattern(e)
	}
	return nil, false
}
