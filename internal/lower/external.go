package lower

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// externals holds the bodies of the external routines.
type externals struct {
	linked   map[*types.Routine]*native.Func
	linkedTo map[*native.Func]*types.Routine
	oracles  map[*types.Routine]*external.Relation
}

// Link gives an external function or procedure its body.
func (p *Program) Link(r *types.Routine, body *native.Func) {
	if p.linked == nil {
		p.linked, p.linkedTo = map[*types.Routine]*native.Func{}, map[*native.Func]*types.Routine{}
	}
	if body != nil {
		body = named(r.Name, body)
	}
	p.linked[r], p.linkedTo[body] = body, r
}

// LinkRelation gives an external relation its body.
func (p *Program) LinkRelation(r *types.Routine, body *external.Relation) {
	if p.oracles == nil {
		p.oracles = map[*types.Routine]*external.Relation{}
	}
	p.oracles[r] = body
}

// Closure gives a routine that captures nothing as a value.
func (p *Program) Closure(r *types.Routine) *value.Closure { return &value.Closure{Code: p.escape(r)} }

// direct gives the operation that calls a function or procedure. An external
// one needs no frame, and its errors then point at the call.
func (p *Program) direct(r *types.Routine) ir.Op {
	if body := p.linked[r]; body != nil {
		return ir.Native{Func: body}
	}
	return ir.Call{Routine: p.general(r).code}
}

// external builds the body through which an external routine is a value.
func (b *builder) external(r *types.Routine, in *instance, params []*variable) {
	if r.Signature.Kind == ast.Relation {
		(&relation{builder: b, routine: r, instance: in, params: params}).externalBody()
		return
	}
	args := make([]ir.Expr, len(params))
	for i, param := range params {
		args[i] = &ir.Var{Span: r.Params[i].Span, Slot: param.place.Slot}
	}
	b.emit(&ir.Return{X: ir.CallGo(r.Span, b.linked[r], args...)})
}

func (r *relation) externalBody() {
	r.tracked = append(r.tracked, r.params...)
	variables := r.arguments()
	terms := make([]*term, len(variables))
	for i, param := range r.routine.Params {
		terms[i] = &term{Span: param.Span, typ: param.Type, variable: variables[i]}
	}
	r.consult(r.routine.Span, r.routine, terms)
	r.deliver(r.routine.Span, variables)
}

// externalCall emits the call of an external relation, in place, so that its
// errors point at the call.
func (b *builder) externalCall(c call, r *types.Routine) {
	b.materialiseShared(c.whole)
	b.traceGoal(c.whole)
	u := &unifier{builder: b}
	terms := make([]*term, len(c.args))
	for i, e := range c.args {
		if r.Params[i].Passing == ast.ByReference {
			terms[i] = u.term(e)
			u.retry()
		}
		if terms[i] == nil || terms[i].compute != nil {
			terms[i] = knownTerm(b.save(b.expr(e)), r.Params[i].Type)
		}
	}
	b.consult(c, r, terms)
	u.finish()
}

// consult emits code that completes once for each answer of an oracle.
func (b *builder) consult(at ast.Node, r *types.Routine, terms []*term) {
	for _, callback := range b.oracles[r].Callbacks {
		b.escape(callback)
	}
	args := make([]ir.Expr, len(terms))
	var open []int
	for i, t := range terms {
		ready := readinessOf(t)
		if ready.sure() {
			args[i] = valueOfTerm(t)
			continue
		}
		arg := b.save(ir.Nil(t))
		if !ready.never {
			b.emit(ir.When(ir.And(t, ready.tests...), &ir.Store{Var: arg, X: valueOfTerm(t)}))
		}
		args[i], open = arg, append(open, i)
	}
	rows := &ir.Sequence{Span: at.Extent(), Collection: ir.CallGo(at, b.oracles[r].Solver(), args...), Item: b.newSlots(ir.SequenceSlots)}
	if b.tracer != nil {
		rows.Collection = b.save(rows.Collection)
		b.remark(at, func(answers []value.Value) string {
			return fmt.Sprintf("answers from the oracle of %s: %d", r.Name, len(value.Parts(answers[0])))
		}, rows.Collection)
	}
	b.emit(&ir.Each{Sequence: rows})
	row := &ir.Var{Span: at.Extent(), Slot: rows.Item}
	for _, i := range open {
		b.match(terms[i], ir.NewApply(terms[i], ir.Element, row, ir.Int(at, int64(i))))
	}
}
