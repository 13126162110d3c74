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
	kind     shapeKind
	isBare   bool    // no other value is equal to the constant
	apart    bool    // as in ir.Shape
	within   uintptr // how far it lies inside the structure around it
	slot     offset
	constant value.Value

	// These are for a structure. Its first occurrences cannot fail, and so are taken first.
	constructor *value.Constructor
	open, plain uint64 // the Bits of one that is Open, and of one that is not
	parts       []shape
	taken       []fieldCopy // the first occurrences that have a name
	others      []*shape    // the parts that are no first occurrence
	template    *template   // nil until it is first built
}

type shapeKind uint8

const (
	newShape shapeKind = iota // a variable at its first occurrence, or "_"
	oldShape                  // a variable at a later one
	constantShape
	structureShape
)

func (c *compiler) shape(s *ir.Shape) shape {
	switch {
	case s.Constructor != nil:
		return c.structureShape(s)
	case s.Constant.Defined():
		return shape{kind: constantShape, constant: s.Constant, isBare: isBare(s.Constant)}
	case isNewShape(s):
		return shape{kind: newShape, slot: c.slotOrScratch(s.Slot)}
	}
	return shape{kind: oldShape, slot: offsetOf(s.Slot), apart: s.Apart}
}

func isNewShape(s *ir.Shape) bool {
	return s.Constructor == nil && !s.Constant.Defined() && (s.IsNew || s.Slot == ir.NoSlot)
}

func isBare(constant value.Value) bool {
	return constant == value.EmptyList() || constant.Kind() == value.Variant && len(constant.Constructor().Fields) == 0
}

func (c *compiler) structureShape(s *ir.Shape) shape {
	built := shape{kind: structureShape, constructor: s.Constructor, parts: make([]shape, len(s.Parts))}
	built.open, built.plain = s.Constructor.OpenBits(), s.Constructor.Bits()
	for i, source := range s.Parts {
		part := &built.parts[i]
		*part = c.shape(source)
		part.within = value.FieldBytes(i)
		if part.kind != newShape {
			built.others = append(built.others, part)
		} else if source.Slot != ir.NoSlot {
			built.taken = append(built.taken, fieldCopy{part.within, part.slot})
		}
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
	n := &unify{unary: c.unary(e), shape: c.shape(op.Shape), store: &c.m.terms}
	if op.Objects {
		n.host = c.host(e)
	}
	return n
}

// eval is the unification as a goal.
func (n *unify) eval(f *frame) value.Value { return n.asGoal(f, n.test(f)) }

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
	v = v.Resolved()
	switch v.Bits() {
	case s.open, s.plain:
	case uint64(value.Hole):
		return n.fill(f, s, v)
	case uint64(value.List):
		return n.meetList(f, s, v)
	default:
		return no
	}
	for _, part := range s.taken {
		*f.at(part.slot) = *v.Inside(part.within)
	}
	for _, part := range s.others {
		var t truth
		switch part.kind { // as meet does, which would cost a call
		case oldShape:
			t = n.unifyTerms(f, *v.Inside(part.within), *f.at(part.slot))
		case constantShape:
			t = n.unifyConstant(f, v.Inside(part.within).Resolved(), part.constant)
		default:
			t = n.meetStructure(f, part, *v.Inside(part.within))
		}
		if t != yes {
			return t
		}
	}
	return yes
}

// meetList is meetStructure for an ordinary list, whose cell is not laid out as a structure.
func (n *unify) meetList(f *frame, s *shape, list value.Value) truth {
	if list.Cell().Empty() {
		return no
	}
	for _, part := range s.taken {
		*f.at(part.slot) = partOfList(list, part.within)
	}
	for _, part := range s.others {
		if t := n.meet(f, part, partOfList(list, part.within)); t != yes {
			return t
		}
	}
	return yes
}

func partOfList(list value.Value, within uintptr) value.Value {
	if within == value.FieldBytes(0) {
		return list.Cell().Head
	}
	return value.ListAt(list.Cell().Tail)
}

func (n *unify) unifyConstant(f *frame, v, constant value.Value) truth {
	switch {
	case v.IsHole():
		n.store.Fill(v, constant)
		return yes
	case v == constant:
		return yes
	case v.IsLogic():
		return n.unifyTerms(f, v, constant)
	}
	return truthOf(value.Equal(v, constant))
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

// fill fills a hole with a structure, unless that would hold the hole. All that is new in
// the structure gets the rank of that hole.
func (n *unify) fill(f *frame, s *shape, hole value.Value) truth {
	if s.template == nil {
		s.template = newTemplate(s)
	}
	t, store, rank := s.template, n.store, hole.Rank()
	term := t.constructor.OpenAt(store.Allocate(t.words), rank)
	t.setHoles(f, term, rank, store.Age())
	t.setInner(term, rank)
	t.setConstants(term)
	highest := int64(allOrdinary)
	if len(t.olds) > 0 {
		highest = t.setOlds(f, term, store.TakesFillings())
	}
	switch {
	case highest >= rank && !t.fits(store, term, hole):
		return no
	case highest == allOrdinary && len(t.holes) == 0:
		term = t.ordinary(store, term)
	}
	store.Fill(hole, term)
	return yes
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
