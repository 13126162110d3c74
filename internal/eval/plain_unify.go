package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// This file unifies a value of a logic type with a term that the program has written.
// The holes that it fills go on the same trail as variables do.

// A shape is an ir.Shape, laid out for the engine.
type shape struct {
	kind        shapeKind
	slot        offset
	constant    value.Value
	constructor *value.Constructor
	parts       []shape
	within      uintptr // how far it lies inside the structure around it
	open, plain uint64  // the Bits of a structure that is Open, and of one that is not
	words       int     // of a structure with its new holes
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
		built.kind, built.words = structureShape, 1+len(s.Parts)
		built.open, built.plain = s.Constructor.OpenBits(), s.Constructor.Bits()
		for i, part := range s.Parts {
			built.parts = append(built.parts, newShapeOf(part))
			built.parts[i].within = value.FieldBytes(i)
			if kind := built.parts[i].kind; kind == newShape || kind == blankShape {
				built.words += value.HoleWords
			}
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

func (c *compiler) unify(e *ir.Apply, op ir.Unify) *unify {
	n := &unify{unary: c.unary(e), shape: newShapeOf(op.Shape), store: &c.m.terms}
	if op.Objects {
		n.host = c.host(e)
	}
	return n
}

// eval is the unification as a goal. It does for itself what meet would do first.
func (n *unify) eval(f *frame) value.Value {
	switch v := n.x.get(f); {
	case !usable(v):
		return n.rejectArg(f, 0, v)
	case n.shape.kind == structureShape:
		return n.asGoal(f, n.meetStructure(f, &n.shape, v))
	case n.shape.kind == oldShape && n.host == nil:
		return n.asGoal(f, truthOf(n.store.Unify(v, *f.at(n.shape.slot), nil)))
	default:
		return n.asGoal(f, n.meet(f, &n.shape, v))
	}
}

func (n *unify) asGoal(f *frame, t truth) value.Value {
	switch t {
	case yes:
		return value.Done()
	case no:
		return n.noteFailure(f)
	}
	return value.Abort()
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
	case newShape:
		*f.at(s.slot) = v
	case oldShape:
		return n.unifyTerms(f, v, *f.at(s.slot))
	case constantShape:
		return n.unifyConstant(f, v.Resolved(), s.constant)
	case structureShape:
		return n.meetStructure(f, s, v)
	}
	return yes
}

func (n *unify) meetStructure(f *frame, s *shape, v value.Value) truth {
	v = v.ResolvedStructure()
	switch v.Bits() {
	case s.open, s.plain:
		for i := range s.parts {
			if part := &s.parts[i]; part.kind == newShape { // the commonest needs no call
				*f.at(part.slot) = *v.Inside(part.within)
			} else if t := n.meet(f, part, *v.Inside(part.within)); t != yes {
				return t
			}
		}
		return yes
	case uint64(value.Hole):
		return n.fill(f, s, v)
	case uint64(value.List):
		cell := v.Cell()
		if cell.Empty() {
			return no
		}
		if t := n.meet(f, &s.parts[0], cell.Head); t != yes {
			return t
		}
		return n.meet(f, &s.parts[1], value.ListAt(cell.Tail))
	}
	return no
}

func (n *unify) unifyConstant(f *frame, v, constant value.Value) truth {
	switch {
	case v.IsHole():
		n.store.Fill(v, constant)
		return yes
	case v.IsLogic():
		return n.unifyTerms(f, v, constant)
	}
	return truthOf(terms.Equal(v, constant))
}

func (n *unify) unifyTerms(f *frame, a, b value.Value) truth {
	if n.host != nil {
		return n.unifyObjects(f, a, b)
	}
	return truthOf(n.store.Unify(a, b, nil))
}

func (n *unify) unifyObjects(f *frame, a, b value.Value) truth {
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

// build gives the structure that is to fill a hole, or the undefined value if that would
// hold the hole. Its new holes lie right after it, and all have the rank of the old one.
func (n *unify) build(f *frame, s *shape, hole value.Value) value.Value {
	term := s.constructor.At(n.m.heap.Allocate(s.words))
	free, isOpen := value.FieldBytes(len(s.parts)), false
	for i := range s.parts {
		var v value.Value
		part := &s.parts[i]
		switch part.kind {
		case newShape, blankShape:
			v = n.store.HoleAt(term.Inside(free), hole.Rank())
			free += value.FieldBytes(value.HoleWords - 1)
			if part.kind == newShape {
				*f.at(part.slot) = v
			}
		case oldShape:
			v = n.store.AsPart(*f.at(part.slot))
			if !n.store.Admits(hole, v) {
				return value.Value{}
			}
		case constantShape:
			v = part.constant
		default:
			v = n.build(f, part, hole)
			if !v.Defined() {
				return v
			}
		}
		*term.Inside(part.within), isOpen = v, isOpen || v.IsLogic()
	}
	if isOpen {
		return term.Opened(hole.Rank())
	}
	return n.store.Finish(term)
}

// unificationIn gives the unification that is the whole condition of a test, or else nil.
func unificationIn(s *ir.Test) (*ir.Apply, ir.Unify) {
	if apply, ok := s.Cond.(*ir.Apply); ok {
		if op, unifies := apply.Op.(ir.Unify); unifies {
			return apply, op
		}
	}
	return nil, ir.Unify{}
}
