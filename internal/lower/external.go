package lower

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/types"
)

// externals holds the bodies of the external routines.
type externals struct {
	linked map[*types.Routine]*native.Func
}

// Link gives an external function or procedure its body.
func (p *Program) Link(r *types.Routine, body *native.Func) {
	if p.linked == nil {
		p.linked = map[*types.Routine]*native.Func{}
	}
	p.linked[r] = body
}

// direct gives the operation that calls a function or procedure. An external
// one needs no frame, and its errors then point at the call.
func (p *Program) direct(r *types.Routine) ir.Op {
	if body := p.linked[r]; body != nil {
		return ir.Native{Func: body}
	}
	return ir.Call{Routine: p.general(r).code}
}

// external builds the body through which an external routine is a value.
func (b *builder) external(r *types.Routine, _ *instance, params []*variable) {
	args := make([]ir.Expr, len(params))
	for i, param := range params {
		args[i] = &ir.Var{Span: r.Params[i].Span, Slot: param.place.Slot}
	}
	b.emit(&ir.Return{X: callNative(r.Span, b.linked[r], args...)})
}
