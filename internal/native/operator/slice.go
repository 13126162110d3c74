package operator

import (
	"math"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A Slice describes c[i..j], where c is a string, a list or an array. Its Func takes c
// and the bounds that are written.
type Slice struct{ HasStart, HasEnd, OfString bool }

// Func gives the routine that makes the slice.
func (s Slice) Func() *native.Func {
	routine := &native.Func{Name: "slice", Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		var b bounds
		if s.HasStart {
			b.start = args[1]
		}
		if s.HasEnd {
			b.end = args[len(args)-1]
		}
		switch whole := args[0]; whole.Kind() {
		case value.String:
			return b.ofString(host, whole)
		case value.List:
			return b.ofList(host, whole)
		default:
			return b.ofArray(host, whole.Array())
		}
	}}
	if s.OfString && (s.HasStart || s.HasEnd) {
		routine.QuickText = s.quickly
	}
	return routine
}

func (s Slice) quickly(heap *value.Heap, whole, start, end value.Value) value.Value {
	length := int64(whole.Len())
	if !s.HasStart {
		start = value.Int(1)
	}
	if !s.HasEnd {
		end = value.Int(length)
	}
	if whole.Kind() != value.String || !start.IsSmall() || !end.IsSmall() {
		return value.Value{}
	}
	if start.Int() < 1 || end.Int() > length || start.Int()-1 > end.Int() {
		return value.Value{}
	}
	return heap.Substring(whole, int(start.Int()-1), int(end.Int()))
}

// The bounds of a slice are undefined where they are left out.
type bounds struct{ start, end value.Value }

// within gives the positions, counted from 0, of the first item and of the one after the
// last, among count items that are numbered from low. It reports whether they exist.
func (b bounds) within(low int64, count int) (from, to int, ok bool) {
	from, to = 0, count
	if b.start.Defined() {
		from = position(b.start, low)
	}
	if b.end.Defined() {
		to = position(b.end, low) + 1
	}
	return from, to, 0 <= from && from <= to && to <= count
}

// position gives index - low, or a number that is too low to be any bound.
func position(index value.Value, low int64) int {
	if low == 1 && between(index, 0, math.MaxInt-1) { // the usual case
		return int(index.Int() - 1)
	}
	if distance := value.SubInt(index, value.Int(low)); between(distance, -1, math.MaxInt-1) {
		return int(distance.Int())
	}
	return math.MinInt
}

// show writes the bounds, by the names of the constants of an enumeration if there are any.
func (b bounds) show(constants []*value.Constructor) string {
	return showBound(b.start, constants) + ".." + showBound(b.end, constants)
}

func showBound(bound value.Value, constants []*value.Constructor) string {
	switch {
	case !bound.Defined():
		return ""
	case between(bound, 0, len(constants)-1):
		return constants[bound.Int()].Name
	}
	return value.Show(bound)
}

// advise adds a note to the fault of a slice that asks for the first so many items.
func (b bounds) advise(fault error, note string) error {
	if from, to, _ := b.within(1, 0); from == 0 && to > 0 {
		return native.Advise(fault, diag.BadIndex, note)
	}
	return fault
}

func (b bounds) ofString(host native.Host, s value.Value) (value.Value, error) {
	from, to, ok := b.within(1, s.Len())
	if !ok {
		fault := native.Faultf(value.IndexError, "%s is not a part of %s, whose length is %d", b.show(nil), value.Show(s), s.Len())
		return value.Value{}, b.advise(fault, `truncated(s, n) gives at most n characters; it comes with "import strings;"`)
	}
	return host.Heap().Substring(s, from, to), nil
}

// ofList shares the cells of a slice that runs to the end, and looks at none beyond it.
func (b bounds) ofList(host native.Host, list value.Value) (value.Value, error) {
	index := host.Heap().Lists()
	from, to, ok := b.within(1, math.MaxInt)
	needed := to
	if !b.end.Defined() {
		needed = from
	}
	if !ok || needed > 0 && index.Drop(list.Cell(), needed-1).Empty() {
		fault := native.Faultf(value.IndexError, "%s is not a part of the list, whose length is %d", b.show(nil), list.Cell().Len())
		return value.Value{}, b.advise(fault, `take(items, n) gives at most n items; it comes with "import lists;"`)
	}
	cell := index.Drop(list.Cell(), from)
	if !b.end.Defined() || index.Drop(cell, to-from).Empty() {
		return value.ListAt(cell), nil
	}
	if err := host.Reserve(int64(to-from) * itemSize); err != nil {
		return value.Value{}, err
	}
	items := make([]value.Value, to-from)
	for i := range items {
		items[i], cell = cell.Head, cell.Tail
	}
	return value.NewList(items), nil
}

func (b bounds) ofArray(host native.Host, array *value.ArrayData) (value.Value, error) {
	from, to, ok := b.within(array.Low, array.Len())
	if !ok {
		whole := bounds{value.Int(array.Low), value.Int(array.Low + int64(array.Len()) - 1)}
		return value.Value{}, native.Faultf(value.IndexError, "%s is not a part of the array, whose bounds are %s", b.show(array.Index), whole.show(array.Index))
	}
	if err := host.Reserve(int64(to-from) * itemSize); err != nil {
		return value.Value{}, err
	}
	part := value.NewArray(1, to-from)
	for i := range part.Items {
		part.Items[i] = *array.At(from + i)
	}
	return part.Value(), nil
}
