package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// An instance is a routine in one mode.
//
// A Given argument is passed as its value, and a Wanted one as a reference to
// fill. An Unknown one is passed as its parameter's declaration says, which is
// the only mode that functions and procedures have.
type instance struct {
	*unit
	flows []ir.Flow

	// A Wanted argument is taken to be defined by every solution until a rule
	// shows otherwise. Its callers are then built again.
	mayStayUndefined []bool
	callers          []*unit
	families         []*instance // the modes of families that it is a member of

	buildsLate map[int]bool // the arguments for which it does; nil if it may not: see logic_late.go
}

// mostModes bounds how often one relation is translated.
const mostModes = 24

func generalFlows(r *types.Routine) []ir.Flow {
	return slices.Repeat([]ir.Flow{ir.Unknown}, len(r.Params))
}

func (p *Program) general(r *types.Routine) *instance { return p.instance(r, generalFlows(r)) }

// specialised gives an instance of r that can take arguments with these flows.
func (p *Program) specialised(r *types.Routine, flows []ir.Flow) *instance {
	if p.options.General || p.findInstance(r, flows) == nil && len(p.instances[r]) >= mostModes {
		return p.general(r)
	}
	flows = slices.Clone(flows)
	for i, param := range r.Params {
		if p.usage.Exposed(param) {
			flows[i] = ir.Unknown
		}
	}
	return p.instance(r, flows)
}

func (p *Program) findInstance(r *types.Routine, flows []ir.Flow) *instance {
	for _, in := range p.instances[r] {
		if slices.Equal(in.flows, flows) {
			return in
		}
	}
	return nil
}

func (p *Program) instance(r *types.Routine, flows []ir.Flow) *instance {
	if in := p.findInstance(r, flows); in != nil {
		return in
	}
	in := &instance{flows: flows, mayStayUndefined: make([]bool, len(flows)), buildsLate: map[int]bool{}}
	in.unit = p.newUnit(routineName(r), func(b *builder) {
		b.underImports(p.homeOf(r), func() { b.routine(r, in) })
	})
	in.code.Span, in.code.Relation = r.Decl.Heading, r.Signature.Kind == ast.Relation
	in.code.Mode, in.unit.instance = flows, in
	p.instances[r] = append(p.instances[r], in)
	return in
}

func routineName(r *types.Routine) string {
	switch {
	case r.Decl.Name == nil:
		return "an anonymous " + string(r.Decl.Kind)
	case r.Class != nil:
		return r.Class.Name + "." + r.Name
	}
	return r.Name
}

// defines reports whether every solution of in defines its Wanted argument i.
func (b *builder) defines(in *instance, i int) bool {
	if n := len(in.callers); n == 0 || in.callers[n-1] != b.unit {
		in.callers = append(in.callers, b.unit)
	}
	return !in.mayStayUndefined[i]
}

func (p *Program) leaveUndefined(in *instance, i int) {
	if !in.mayStayUndefined[i] {
		in.mayStayUndefined[i] = true
		if in.buildsLate[i] {
			delete(in.buildsLate, i)
			p.enqueue(in.unit)
		}
		for _, caller := range in.callers {
			p.enqueue(caller)
		}
		for _, family := range in.families {
			p.leaveUndefined(family, i)
		}
	}
}

// routine builds the body of an instance of r.
func (b *builder) routine(r *types.Routine, in *instance) {
	b.owner = r
	if r.Self != nil {
		b.self, b.unit.code.HasSelf = r.Self, true
		b.declare(r.Self).state = ir.Given
	}
	b.receive(b.usage.Captures(r))
	params := make([]*variable, len(r.Params))
	b.unit.code.Outputs = nil
	for i, param := range r.Params {
		params[i] = b.parameter(param, in.flows[i])
	}
	b.unit.code.Params = b.slots
	for i, param := range r.Params {
		if b.usage.OnHeap(param) {
			b.moveToHeap(params[i], params[i].load(param.Span))
		}
	}
	switch {
	case r.Decl.External != nil:
		b.external(r, in, params)
	case r.Signature.Kind == ast.Relation:
		(&relation{builder: b, routine: r, instance: in, params: params}).body()
	case r.Decl.Rules != nil:
		b.declarations(r.Decl.Decls)
		b.ruleSet(r.Decl)
	default:
		b.declarations(r.Decl.Decls)
		b.stmt(r.Decl.Body)
		if r.EndsByProcedure { // which a session may replace with one that does return
			b.emit(fault(r.Span, value.UndefinedError, "the function has reached its end without giving a result"))
		}
	}
}

// receive declares the parameters through which captured variables arrive.
func (b *builder) receive(captured []*types.Var) {
	for _, v := range captured {
		b.declare(v).place.Indirect = !usage.Copied(v)
		if v.Kind == types.Self {
			b.self = v
		}
	}
}

func (b *builder) parameter(param *types.Var, flow ir.Flow) *variable {
	v := b.declare(param)
	if flow == ir.Wanted {
		b.unit.code.Outputs = append(b.unit.code.Outputs, v.place.Slot)
	}
	v.state, v.parameter = flow, param
	v.place.Indirect = param.Passing == ast.ByReference && flow == ir.Unknown
	if b.owner.Signature.Kind == ast.Relation && param.Passing == ast.ByValue && flow != ir.Wanted {
		v.input, v.steady = v.level != holes.Anywhere, !b.usage.Exposed(param) && !b.options.General
	}
	return v
}
