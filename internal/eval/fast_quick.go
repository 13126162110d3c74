package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// An expression, test or assignment that only reads variables and does
// arithmetic gets a second, quick form. That handles the usual case alone: on
// anything else, such as an overflow, an undefined value or a bad index, it gives
// up. Since it has changed nothing, the general nodes then start from the top.
//
// Most of what a tree-walker spends goes on calls. With no errors to report, a
// quick form can do a whole "s := s + a[i]" or "x * x + y * y" in one.

// A quickForm gives an integer or a truth in n, or a real in x.
type quickForm func(*frame) (n int64, x float64, ok bool)

// A locator gives a variable, a field or an element, or else nowhere.
type locator func(*frame) *value.Value

// nowhere stands for a place that was not found. It is never written.
var nowhere value.Value

// A source is an operand of a quick form.
type source struct {
	shape         int
	first, second place
	bytes         uintptr
	locate        locator   // of any source that is a place of some kind
	compute       quickForm // of a computed one
}

// The shapes of a source. Only the last two cost a call.
const (
	inPlace   = iota + 1 // first
	inMember             // bytes into what the slot first points at
	inElement            // first[second]
	product              // first * second
	located
	computed
)

// Go compiles a generic function once for each array type, and there the length
// of the array is a constant. So these types have it make a version of each quick
// form for each shape of operand, with the tests of the shapes gone.
type fixedShape interface {
	[inPlace]byte | [inMember]byte | [inElement]byte | [product]byte | [located]byte | [computed]byte
}

// A pair makes the quick forms of two operands.
type pair interface {
	integerForm(op ir.Op) quickForm
	realForm(op ir.Op) quickForm
	copyForm() quickForm
	element() locator
}

type operands struct {
	x, y     source
	outcomes ir.Outcome // of a comparison

	// Arithmetic either stores its result in a place, or gives it.
	stores bool
	result place
}

type shapedPair[X, Y fixedShape] struct{ operands }

func (o operands) pair() pair {
	switch o.x.shape {
	case inPlace:
		return pairWith[[inPlace]byte](o)
	case inMember:
		return pairWith[[inMember]byte](o)
	case inElement:
		return pairWith[[inElement]byte](o)
	case product:
		return pairWith[[product]byte](o)
	case located:
		return pairWith[[located]byte](o)
	}
	return pairWith[[computed]byte](o)
}

func pairWith[X fixedShape](o operands) pair {
	switch o.y.shape {
	case inPlace:
		return &shapedPair[X, [inPlace]byte]{o}
	case inMember:
		return &shapedPair[X, [inMember]byte]{o}
	case inElement:
		return &shapedPair[X, [inElement]byte]{o}
	case product:
		return &shapedPair[X, [product]byte]{o}
	case located:
		return &shapedPair[X, [located]byte]{o}
	}
	return &shapedPair[X, [computed]byte]{o}
}

func (s *source) isPlace() bool { return s.shape != product && s.shape != computed }

// in gives the variable of a source that is a place, whatever its shape.
func (s *source) in(f *frame) *value.Value { return s.via(f, s.locate) }

func (s *source) via(f *frame, locate locator) *value.Value {
	if s.shape != inPlace {
		return locate(f)
	}
	return s.first.in(f)
}

func (s *source) member(f *frame) *value.Value {
	if whole := f.at(s.first.offset); whole.Defined() {
		return whole.Inside(s.bytes)
	}
	return &nowhere
}

// memberToSet is member for the target of an assignment. It gives up on an entry of
// a map, which the general nodes must tell the map about.
func (s *source) memberToSet(f *frame) *value.Value {
	if whole := f.at(s.first.offset); whole.IsUnflagged() {
		return whole.Inside(s.bytes)
	}
	return &nowhere
}

func itemAt(array *value.Value, index int64, ok bool) *value.Value {
	if ok && array.Defined() {
		if a := array.Array(); uint64(index-a.Low) < uint64(len(a.Items)) {
			return &a.Items[index-a.Low]
		}
	}
	return &nowhere
}

func item(array, index *value.Value) *value.Value { return itemAt(array, index.Int(), index.IsSmall()) }

// integerProduct handles factors that cannot overflow, which is cheap to see.
func integerProduct(a, b *value.Value) (int64, bool) {
	return a.Int() * b.Int(), a.IsSmall() && b.IsSmall() && (a.Bits()+1<<31)|(b.Bits()+1<<31) < 1<<32
}

func realProduct(a, b *value.Value) (float64, bool) {
	return float64(a.Float() * b.Float()), a.IsReal() && b.IsReal() // the conversion forbids a fused add
}
