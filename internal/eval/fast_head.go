package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// Most unifications with holes are of a parameter with a constant, another variable or a
// structure, and the commonest structure is [X | Rest], where Rest is new. One node does
// a run of those, as the head of a rule has, and needs few calls. It is safe because it
// does what unify does for each shape, and leaves any other case to it.

// A head is a unification or any other plain code, and then the next, if there is one.
type head struct {
	kind    headKind
	subject offset
	next    *head
	glance  *shape // what the subject, or else its first part, is to meet; nil unless that is at hand
	first   shape  // of a cell
	tail    offset // likewise
	unify
	other block
}

type headKind uint8

const (
	otherHead headKind = iota // no unification
	cellHead                  // with [X | Rest], where Rest is new
	shapeHead                 // with any other shape
)

// unifyGoal gives the node for a unification that fails unless it holds.
func (c *compiler) unifyGoal(s *ir.Test) node {
	if h := c.unifyingHead(s); h != nil {
		return h
	}
	return c.unify(unificationIn(s))
}

// head builds the node for some statements.
func (c *compiler) head(s ir.Stmt) (first *head) {
	defer c.nest()()
	end := &first
	for _, s := range ir.Statements(s) {
		*end = c.unifyingHead(s)
		if *end == nil {
			*end = &head{other: c.block(s)}
		}
		end = &(*end).next
	}
	return first
}

// unifyingHead gives nil unless s is one of the unifications that a head does itself.
func (c *compiler) unifyingHead(s ir.Stmt) *head {
	test, isTest := s.(*ir.Test)
	if !isTest || !c.quick {
		return nil
	}
	apply, op := unificationIn(test)
	if apply == nil || op.Objects {
		return nil
	}
	if x, isVariable := apply.Args[0].(*ir.Var); !isVariable || !x.IsSlot() {
		return nil
	}
	h := &head{unify: *c.unify(apply, op), kind: shapeHead}
	h.subject = h.x.offset
	switch s := &h.shape; {
	case s.kind == newShape:
		return nil
	case s.kind == oldShape:
		h.glance = s
	case s.constructor == value.ListCell():
		if s.parts[0].kind == oldShape || s.parts[0].kind == constantShape {
			h.glance = &s.parts[0]
		}
		if s.parts[1].kind == newShape {
			h.kind, h.first, h.tail = cellHead, s.parts[0], s.parts[1].slot
		}
	}
	return h
}

// plainlyFails takes a glance at the first unification. Most heads that look for a member
// or a token fail there, and then need no choice point.
func (h *head) plainlyFails(f *frame) bool {
	v, want := f.at(h.subject).Resolved(), h.glance.constant
	switch {
	case !v.Defined():
		return false
	case h.shape.kind == oldShape:
	case v.Bits() == h.shape.open:
		v = v.Field(0).Resolved()
	case v.Bits() == uint64(value.List) && !v.Cell().Empty():
		v = v.Cell().Head
	default:
		return false
	}
	if h.glance.kind == oldShape {
		want = *f.at(h.glance.slot)
	}
	return v.Bits() != uint64(value.Hole) && terms.Clash(v, want)
}

func (h *head) eval(f *frame) value.Value {
	for ; h != nil; h = h.next {
		if h.kind == otherHead {
			if r := h.other.eval(f); !r.IsDone() {
				return r
			}
			continue
		}
		v, want := f.at(h.subject).Resolved(), &h.shape
		if h.kind == cellHead && v.Bits() == want.open {
			*f.at(h.tail) = *v.Field(1)
			if h.first.kind == newShape {
				*f.at(h.first.slot) = *v.Field(0)
				continue
			}
			v, want = v.Field(0).Resolved(), &h.first
		}
		var holds bool
		switch {
		case !v.Defined():
			return h.unify.eval(f)
		case want.kind == oldShape:
			w := f.at(want.slot).Resolved()
			holds = v == w || h.store.Unify(v, w, nil)
		case want.kind == constantShape && v.IsHole():
			h.store.Fill(v, want.constant)
			continue
		case want.kind == constantShape:
			holds = v == want.constant || !want.isBare && h.unifyConstant(f, v, want.constant) == yes
		case v.Bits() == want.open || v.Bits() == want.plain:
			holds = h.meetStructure(f, want, v) == yes
		case v.Bits() == uint64(value.Hole) && h.kind == cellHead && want != &h.first:
			holds = h.fillWithCell(f, v)
		case v.Bits() == uint64(value.Hole):
			holds = h.fill(f, want, v) == yes
		case v.Bits() == uint64(value.List) && !v.Cell().Empty():
			holds = h.meetList(f, want, v) == yes
		}
		if !holds {
			return h.noteFailure(f)
		}
	}
	return value.Done()
}

func (h *head) fillWithCell(f *frame, hole value.Value) bool {
	store, first, rank := h.store, h.first.constant, hole.Rank()
	if h.first.kind == oldShape && store.TakesFillings() {
		first = f.at(h.first.slot).Resolved()
	}
	if !first.Defined() || !h.first.apart && first.IsLogic() && first.Rank() >= rank {
		return h.fill(f, &h.shape, hole) == yes
	}
	cell := h.shape.constructor.OpenAt(store.Allocate(3+value.HoleWords), rank)
	tail := value.HoleAt(cell.Field(2), rank, store.Age())
	*cell.Field(0), *cell.Field(1), *f.at(h.tail) = first, tail, tail
	store.Fill(hole, cell)
	return true
}
