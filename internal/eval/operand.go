package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A place is a slot of the frame, or else a fixed address.
type place struct {
	address *value.Value
	offset  offset
}

func fixedPlace(address *value.Value) place { return place{address: address} }

func (p *place) in(f *frame) *value.Value {
	if p.address == nil {
		return f.at(p.offset)
	}
	return p.address
}

// An operand is a place, which its user reads without a call, or else a node.
type operand struct {
	node node
	place
}

func (o *operand) get(f *frame) value.Value { return o.fetch(f, evaluate) }

// fetch takes its slow path as a parameter, as allocate does.
func (o *operand) fetch(f *frame, evaluate func(node, *frame) value.Value) value.Value {
	if o.node != nil {
		return evaluate(o.node, f)
	}
	return *o.in(f)
}

func evaluate(n node, f *frame) value.Value { return n.eval(f) }

func (o *operand) isSlot() bool { return o.node == nil && o.address == nil }

func (c *compiler) operand(e ir.Expr) operand {
	switch e := bare(e).(type) {
	case *ir.Const:
		return operand{place: fixedPlace(&e.Value)}
	case *ir.Var:
		if !e.Indirect {
			return operand{place: placeOf(e)}
		}
	}
	return operand{node: c.expr(e)}
}

func (c *compiler) operands(exprs []ir.Expr) []operand {
	operands := make([]operand, len(exprs))
	for i, e := range exprs {
		operands[i] = c.operand(e)
	}
	return operands
}

// placeOf gives the place of v, or that of the reference if v is Indirect.
func placeOf(v *ir.Var) place { return place{v.Global, offsetOf(v.Slot)} }

// A variable is a place, or what the reference in a slot refers to.
type variable struct {
	place
	indirect bool
}

func variableOf(v *ir.Var) variable { return variable{placeOf(v), v.Indirect} }

// ref gives the reference through which v is written.
func (v *variable) ref(f *frame) value.Value {
	if v.indirect {
		return *f.at(v.offset)
	}
	return value.Ref(v.place.in(f))
}

// in gives v for reading.
func (v *variable) in(f *frame) *value.Value {
	if v.indirect {
		return f.at(v.offset).Target()
	}
	return v.place.in(f)
}

// An operation is what the nodes for an ir.Apply share.
type operation struct {
	site
	source *ir.Apply
}

func (c *compiler) operation(e *ir.Apply) *operation { return &operation{c.site(e), e} }

// usable reports whether v is a defined value, and not an abort.
func usable(v value.Value) bool { return v.Defined() && !v.Aborted() }

// rejectArg is reject for argument i.
func (o *operation) rejectArg(f *frame, i int, v value.Value) value.Value {
	return o.reject(f, o.source.Args[i], v)
}

type unary struct {
	x operand
	*operation
}

type binary struct {
	x, y operand
	*operation
}

func (c *compiler) unary(e *ir.Apply) unary { return unary{c.operand(e.Args[0]), c.operation(e)} }

func (c *compiler) binary(e *ir.Apply) binary {
	return binary{c.operand(e.Args[0]), c.operand(e.Args[1]), c.operation(e)}
}

// second gives the right operand, or the abort if the left one, a, is one.
func (n *binary) second(f *frame, a value.Value) value.Value {
	if a.Aborted() {
		return a
	}
	return n.y.get(f)
}

// refuses reports whether a or b is not usable, and if so rejects it.
func (n *binary) refuses(f *frame, a, b value.Value) bool {
	switch {
	case b.Aborted():
	case !usable(a):
		n.rejectArg(f, 0, a)
	case !b.Defined():
		n.rejectArg(f, 1, b)
	default:
		return false
	}
	return true
}

// both gives the operands, and reports whether they are usable.
func (n *binary) both(f *frame) (a, b value.Value, ok bool) {
	a = n.x.get(f)
	if a.Aborted() {
		return a, a, false
	}
	b = n.y.get(f)
	return a, b, a.Defined() && usable(b) || !n.refuses(f, a, b)
}
