package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// An expression, test or assignment that calls no routine and changes nothing on the way
// gets a second, quick form. That handles the usual case alone: on anything else, such as
// an overflow, an undefined operand or a bad index, it gives up. Since it has changed
// nothing, the general nodes then start from the top, and only they report errors.
//
// Most of what a tree-walker spends goes on calls. With no errors to report, a quick form
// can do a whole "s := s + a[i]" or "if x * x > y * y" in one.
//
//	fast_quick.go           operands, and what a form does with its result
//	fast_quicksource.go     which form an expression gets
//	fast_quickassign.go     which form an assignment to a part gets
//	fast_quickcondition.go  which form a test gets
//	fast_quickform.go       the forms of arithmetic, which exist for each shape of operand
//	fast_quicksequel.go     how one of those does a second operation
//	fast_quickaccess.go     those of elements, fields and simple tests, which do too
//	fast_quickother.go      the other forms
//	fast_divisor.go         division by a constant

// A source is an operand of a quick form. Where it gives up, it reads as value.Abort.
type source struct {
	shape         int
	first, second place
	bytes         uintptr
	shift         int64
	compute       form // gives the value of any shape but the first two
}

// The shapes of a source. Only the last costs a call, in a form that is made for it.
const (
	given     = iota // no source, but the ending of a form that gives its value
	inSlot           // first
	inFixed          // first, which is a global variable or a constant
	inMember         // bytes into what the slot first points at
	inElement        // first[second + shift]
	product          // first * second
	computed

	// An index is far more often a sum than a product. So for an index, the templates
	// of that shape read a sum, and a product counts as computed.
	indexSum = product // first + second * shift, which is 1 or -1
)

// nowhere stands for a place that was not found. It is never written.
var nowhere = value.Abort()

func (s *source) isPlace() bool { return s.shape == inSlot || s.shape == inFixed }

func (s *source) isSameVariable(other *source) bool {
	return s.isPlace() && s.shape == other.shape && s.first == other.first
}

// get gives the value of a source of any shape.
func (s *source) get(f *frame) value.Value { return s.via(f, s.compute) }

func (s *source) via(f *frame, compute form) (v value.Value) {
	if compute == nil {
		return *s.first.in(f)
	}
	_, v = compute(f)
	return v
}

func (s *source) slot(f *frame) *value.Value { return f.at(s.first.offset) }

func (s *source) member(f *frame) *value.Value {
	if whole := s.slot(f); whole.Defined() {
		return whole.Inside(s.bytes)
	}
	return &nowhere
}

func (s *source) element(f *frame) *value.Value { return s.elementBy(f, itemAt) }

func (s *source) elementBy(f *frame, itemAt func(array, index *value.Value, shift int64) *value.Value) *value.Value {
	return itemAt(s.first.in(f), s.second.in(f), s.shift)
}

// largestShift keeps an index that wraps around far from the bounds of any array.
const largestShift = 1 << 30

// itemAt gives array[index + shift], or else nowhere.
func itemAt(array, index *value.Value, shift int64) *value.Value {
	if index.IsSmall() && isArray(*array) {
		a := array.Array()
		if i := uint64(index.Int() + shift - a.Low); i < uint64(len(a.Items)) {
			return &a.Items[i]
		}
	}
	return &nowhere
}

// integerProduct handles factors that cannot overflow, which is cheap to see.
func integerProduct(a, b *value.Value) (int64, bool) {
	return a.Int() * b.Int(), a.IsSmall() && b.IsSmall() && (a.Bits()+1<<31)|(b.Bits()+1<<31) < 1<<32
}

// integerSum gives a + b*sign, where the terms are too small to overflow.
func integerSum(a, b *value.Value, sign int64) (int64, bool) {
	return a.Int() + b.Int()*sign, a.IsSmall() && b.IsSmall() && (a.Bits()+1<<61)|(b.Bits()+1<<61) < 1<<62
}

func realProduct(a, b *value.Value) (float64, bool) {
	return float64(a.Float() * b.Float()), a.IsReal() && b.IsReal() // the conversion forbids a fused add
}

// An ending is what a quick form does once it knows its result.
type ending struct {
	to   source // where a value is stored; an element only in a form of arithmetic
	then block  // follows that store, or a test that holds

	otherwise block      // follows a test that does not hold
	asked     ir.Outcome // by a comparison: just one of the three

	general form // starts again; nil in an operand, whose user gives up too
}

func (e *ending) giveUp() (form, value.Value) { return e.general, value.Abort() }

// finish gives or stores v. The templates spell out its commonest cases.
func (e *ending) finish(f *frame, v value.Value) (form, value.Value) {
	return e.finishBy(f, v, (*ending).store)
}

// finishBy takes its slow path as a parameter, as allocate does.
func (e *ending) finishBy(f *frame, v value.Value, store func(*ending, *frame, value.Value) (form, value.Value)) (form, value.Value) {
	if e.to.shape == given {
		return nil, v
	}
	return store(e, f, v)
}

func (e *ending) store(f *frame, v value.Value) (form, value.Value) {
	to := e.to.first.address
	switch e.to.shape {
	case inSlot:
		to = e.to.slot(f)
	case inMember:
		whole := e.to.slot(f)
		if !whole.IsUnflagged() { // an entry of a map, which the general nodes must tell the map about
			return e.giveUp()
		}
		to = whole.Inside(e.to.bytes)
	}
	to.Store(v)
	return e.then.enter()
}

func (e *ending) decide(holds bool) (form, value.Value) {
	if holds {
		return e.then.first, e.then.result
	}
	return e.otherwise.first, e.otherwise.result
}

// isAsked reports whether comparing x with y has the outcome that is asked for. It does not find out
// more: the processor could not guess whether an x that is not y is less, and would lose time.
func isAsked[T int | int64 | byte | uint64 | float64](asked ir.Outcome, x, y T) bool {
	switch asked {
	case ir.Equal:
		return x == y
	case ir.Less:
		return x < y
	}
	return x > y
}
