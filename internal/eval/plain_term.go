package eval

import (
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the nodes that build, unify and convert the values of logic types.
// Their holes go on the same trail as variables do.

type newHole struct{ store *terms.Store }

func (n *newHole) eval(*frame) value.Value { return n.store.NewHole() }

type compose struct {
	constructor *value.Constructor
	parts       []operand
	*operation
}

func (n *compose) eval(f *frame) value.Value {
	term := n.m.terms.Begin(n.constructor)
	undefined := -1
	for i := range n.parts {
		part := n.parts[i].get(f)
		if part.Aborted() {
			return part
		} else if !part.Defined() && undefined < 0 {
			undefined = i
		}
		*term.Field(i) = part
	}
	if undefined >= 0 {
		return n.rejectArg(f, undefined, value.Value{})
	}
	return n.m.terms.Finish(term)
}

type convert struct {
	unary
	ir.Convert
}

func (n *convert) eval(f *frame) value.Value {
	v := n.x.get(f)
	switch {
	case usable(v):
	case v.Aborted() || n.From == holes.Anywhere:
		return n.rejectArg(f, 0, v)
	case n.To == holes.Anywhere:
		return n.m.terms.NewHole()
	default:
		return v
	}
	if converted := n.m.terms.Convert(v, n.From, n.To); converted.Defined() {
		return converted
	}
	switch name := diag.Quote(n.span); {
	case v.Resolved().IsHole():
		return n.throwf(f, value.UndefinedError, "%s is still a hole, so it has no value to use here", name)
	case n.To == holes.None:
		return n.throwf(f, value.UndefinedError, "%s is %s, which has a hole, but a complete value is needed here", name, value.Show(v))
	default:
		return n.throwf(f, value.UndefinedError, "%s is %s, but the end of a list must be known here", name, value.Show(v))
	}
}

// A shape is an ir.Shape, laid out for the engine.
type shape struct {
	kind        shapeKind
	slot        offset
	constant    value.Value
	constructor *value.Constructor
	parts       []shape
}

type shapeKind uint8

const (
	blankShape shapeKind = iota
	newShape             // a variable at its first occurrence
	oldShape             // a variable at a later one
	constantShape
	structureShape
)

func newShapeOf(s *ir.Shape) shape {
	built := shape{constant: s.Constant, constructor: s.Constructor}
	switch {
	case s.Constructor != nil:
		built.kind = structureShape
		for _, part := range s.Parts {
			built.parts = append(built.parts, newShapeOf(part))
		}
	case s.Constant.Defined():
		built.kind = constantShape
	case s.Slot == ir.NoSlot:
		built.kind = blankShape
	case s.IsNew:
		built.kind, built.slot = newShape, offsetOf(s.Slot)
	default:
		built.kind, built.slot = oldShape, offsetOf(s.Slot)
	}
	return built
}

// A unify reads a term as far as it goes, and builds the rest of its shape where it
// meets a hole. So it makes no structure that the term already has.
type unify struct {
	unary
	shape shape
	store *terms.Store
	host  *host // nil unless objects are compared by their methods
}

func (c *compiler) unify(e *ir.Apply, op ir.Unify) tester {
	n := &unify{unary: c.unary(e), shape: newShapeOf(op.Shape), store: &c.m.terms}
	if op.Objects {
		n.host = c.host(e)
	}
	return n
}

func (n *unify) test(f *frame) truth {
	v := n.x.get(f)
	if !usable(v) {
		return n.mismatch(f, v)
	}
	return n.meet(f, &n.shape, v)
}

func (n *unify) meet(f *frame, s *shape, v value.Value) truth {
	switch s.kind {
	case blankShape:
		return yes
	case newShape:
		*f.at(s.slot) = v
		return yes
	case oldShape:
		return n.unifyTerms(f, v, *f.at(s.slot))
	case constantShape:
		return n.unifyTerms(f, v, s.constant)
	}
	v = v.Resolved()
	if v.IsHole() {
		return n.fill(f, s, v)
	}
	if !terms.MadeBy(v, s.constructor) {
		return no
	}
	for i := range s.parts {
		if part := &s.parts[i]; part.kind == newShape { // the commonest needs no call
			*f.at(part.slot) = terms.Part(v, i)
		} else if t := n.meet(f, part, terms.Part(v, i)); t != yes {
			return t
		}
	}
	return yes
}

func (n *unify) unifyTerms(f *frame, a, b value.Value) truth {
	if n.host == nil {
		return truthOf(n.store.Unify(a, b, value.Equal))
	}
	var failure error
	unified := n.store.Unify(a, b, func(a, b value.Value) (equal bool) {
		n.host.frame = f
		equal, failure = n.host.Equal(a, b)
		return equal
	})
	if failure != nil {
		n.raise(f, failure)
		return aborted
	}
	return truthOf(unified)
}

func (n *unify) fill(f *frame, s *shape, hole value.Value) truth {
	term := n.build(f, s, hole)
	if !term.Defined() {
		return no
	}
	n.store.Fill(hole, term)
	return yes
}

// build gives the term for a shape that is to fill a hole, or the undefined value if
// that would hold the hole.
func (n *unify) build(f *frame, s *shape, hole value.Value) value.Value {
	switch s.kind {
	case blankShape:
		return n.store.NewHoleFor(hole)
	case newShape:
		*f.at(s.slot) = n.store.NewHoleFor(hole)
		return *f.at(s.slot)
	case oldShape:
		if old := *f.at(s.slot); n.store.Admits(hole, old) {
			return old
		}
		return value.Value{}
	case constantShape:
		return s.constant
	}
	term := n.store.Begin(s.constructor)
	for i := range s.parts {
		part := n.build(f, &s.parts[i], hole)
		if !part.Defined() {
			return part
		}
		*term.Field(i) = part
	}
	return n.store.Finish(term)
}
