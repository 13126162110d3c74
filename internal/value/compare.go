package value

import (
	"cmp"
	"slices"
	"strings"
	"unsafe"
)

// Compare gives -1, 0 or 1 as a comes before, is equal to, or comes after b.
// Both are of one ordered type, or undefined, which comes first. Variants go by
// constructor and then by fields; lists and sets go as words in a dictionary.
// An integer may also meet a real, and is not rounded.
func Compare(a, b Value) int {
	if a.IsSmall() && b.IsSmall() {
		return cmp.Compare(a.Int(), b.Int())
	}
	const usualNesting = 3
	return compareShallow(a, b, usualNesting)
}

// compareShallow goes through the top levels of tuples and other variants by recursion.
// For the keys of a sort or a map, that is several times quicker than compare.
func compareShallow(a, b Value, levels int) int {
	order, open := compareOutsides(a, b)
	switch {
	case !open:
	case levels == 0 || a.Kind() != Variant:
		order, _ = compare(a, b, nil)
	default:
		for i := 0; order == 0 && i < len(a.Constructor().Fields); i++ {
			order = compareShallow(*a.Field(i), *b.Field(i), levels-1)
		}
	}
	return order
}

// Equal reports whether a and b have the same content. Routines, arrays, maps,
// tables and objects are equal only to themselves.
//
// Most values that a search compares differ near their start, which it sees first.
func Equal(a, b Value) bool {
	switch {
	case a == b:
		return true
	case DifferAtTheTop(a, b):
		return false
	}
	switch kind := a.Kind(); {
	case kind != b.Kind():
	case kind == String:
		return EqualText(a, b)
	case kind == List && listsStartApart(a.Cell(), b.Cell()), kind == Variant && fieldsDiffer(a, b):
		return false
	case kind == Variant && hasParts(a) && slices.Equal(a.fields(), b.fields()):
		return true
	}
	return !differInSize(a, b) && Compare(a, b) == 0
}

// DifferAtTheTop reports whether two values are different constructors or small integers.
func DifferAtTheTop(a, b Value) bool {
	return a.bits != b.bits && (a.IsSmall() && b.IsSmall() || Kind(a.bits) == Variant && !a.isTagged())
}

// fieldsDiffer takes two variants of one constructor, and reports whether a pair of their
// fields differ at the top.
func fieldsDiffer(a, b Value) bool {
	for i := range len(a.Constructor().Fields) {
		if DifferAtTheTop(*a.Field(i), *b.Field(i)) {
			return true
		}
	}
	return false
}

// listsStartApart reports whether two lists plainly differ in their first few elements.
func listsStartApart(a, b *Cell) bool {
	const few = 16
	for range few {
		switch {
		case a == b:
			return false
		case a.Empty() || b.Empty():
			return true
		case DifferAtTheTop(a.Head, b.Head), a.Head.Kind() == Variant && fieldsDiffer(a.Head, b.Head):
			return true
		}
		a, b = a.Tail, b.Tail
	}
	return false
}

// differInSize tells two sets apart at once, as a loop that grows one to a fixed point
// needs to.
func differInSize(a, b Value) bool {
	return a.Kind() == Set && b.Kind() == Set && a.SetLen() != b.SetLen()
}

// EqualWith is like Equal, but asks objects about each pair of objects of which
// the first has a class with Equals. It stops at the first error.
func EqualWith(a, b Value, objects func(a, b Value) (bool, error)) (bool, error) {
	if differInSize(a, b) {
		return false, nil
	}
	order, err := compare(a, b, objects)
	return order == 0 && err == nil, err
}

// unequal is the order of two different values of a type that has no order.
const unequal = 1

// compare keeps its own stack, because values may nest deeper than Go's can.
func compare(a, b Value, objects func(a, b Value) (bool, error)) (int, error) {
	var room [4]partners
	stack := room[:0]
	var opened memory
	for {
		order, open := compareOutsides(a, b)
		if objects != nil && a.Kind() == Object && b.Kind() == Object && a.Class().Equals != nil {
			if equal, err := objects(a, b); err != nil || !equal {
				return unequal, err
			}
		} else if order != 0 {
			return order, nil
		} else if open && !opened.recalls(a, b) {
			stack = append(stack, partners{cursor{of: a}, cursor{of: b}})
		}
		if len(stack) == 0 {
			return 0, nil
		}
		var more bool
		a, b, more = stack[len(stack)-1].next()
		if !more {
			stack = stack[:len(stack)-1]
		}
	}
}

// A memory keeps a long comparison from going through shared parts again and
// again, which could take exponential time.
type memory struct {
	count int
	pairs map[[2]unsafe.Pointer]bool
}

// recalls reports whether a and b have been compared, and so found equal, before.
func (m *memory) recalls(a, b Value) bool {
	const cheaperToRepeat = 1 << 24
	m.count++
	if m.count < cheaperToRepeat {
		return false
	}
	if m.pairs == nil {
		m.pairs = map[[2]unsafe.Pointer]bool{}
	}
	known := len(m.pairs)
	m.pairs[[2]unsafe.Pointer{a.ptr, b.ptr}] = true
	return len(m.pairs) == known
}

// compareOutsides orders a and b without looking at their parts. If that leaves
// the question open, both have a first part.
func compareOutsides(a, b Value) (order int, open bool) {
	if a == b {
		return 0, false
	}
	kind, other := a.Kind(), b.Kind()
	switch {
	case isInteger(kind) && isInteger(other):
		return CompareInt(a, b), false
	case isInteger(kind) && other == Real:
		return compareWithReal(a, b.Float()), false
	case kind == Real && isInteger(other):
		return -compareWithReal(b, a.Float()), false
	case kind != other:
		return cmp.Compare(kind, other), false
	}
	switch kind {
	case Real:
		return cmp.Compare(a.Float(), b.Float()), false
	case Boolean:
		return cmp.Compare(a.bits, b.bits), false
	case String:
		return strings.Compare(a.Text(), b.Text()), false // UTF-8 keeps the order of code points
	case Routine:
		if a.Closure().isSame(b.Closure()) {
			return 0, false
		}
	case Variant:
		return cmp.Compare(a.bits, b.bits), a.bits == b.bits && len(a.Constructor().Fields) > 0
	case List, Set:
		// There is one empty list and one empty set, so at most one is empty.
		if !hasParts(a) {
			return -1, false
		} else if !hasParts(b) {
			return 1, false
		}
		return 0, true
	}
	return unequal, false
}

func isInteger(k Kind) bool { return k == SmallInteger || k == BigInteger }

// partners go through the parts of two structures in step.
type partners struct{ a, b cursor }

// next gives the next two parts to compare, and whether any follow. A structure
// that has ended gives the undefined value, which comes before any part.
func (p *partners) next() (a, b Value, more bool) {
	if Kind(p.a.of.bits) == List {
		x, y := p.a.of.Cell(), p.b.of.Cell()
		for x != y && !x.Empty() && !y.Empty() && x.Head == y.Head {
			x, y = x.Tail, y.Tail
		}
		if x == y { // the rest is shared
			return Value{}, Value{}, false
		}
		p.a.of, p.b.of = ListAt(x), ListAt(y)
	}
	a, b = p.a.next(), p.b.next()
	return a, b, p.a.more() || p.b.more()
}
