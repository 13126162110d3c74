package operator

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// itemSize is about how many bytes an item of a collection takes while the
// collection is built.
const itemSize = 40

// A Literal describes "[...]". Its Func takes the elements, with both ends for
// each of Ranges, and then any tail.
type Literal struct {
	Kind    value.Kind
	Ranges  []bool // for each element
	HasTail bool
}

// Func gives the routine that makes the literal's value.
func (l Literal) Func() *native.Func {
	return &native.Func{Name: "literal", TakesUndefined: l.Kind == value.Array, Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		items := make([]value.Value, 0, len(l.Ranges))
		for _, isRange := range l.Ranges {
			if !isRange {
				items, args = append(items, args[0]), args[1:]
				continue
			}
			var err error
			items, err = appendRange(host, items, args[0], args[1])
			if err != nil {
				return value.Value{}, err
			}
			args = args[2:]
		}
		if l.HasTail {
			return value.AppendLists(value.NewList(items), args[0]), nil
		}
		return collection(l.Kind, items), nil
	}}
}

func appendRange(host native.Host, items []value.Value, from, to value.Value) ([]value.Value, error) {
	if from.Kind() == value.Variant {
		for i, c := range from.Constructor().Siblings {
			if from.Ordinal() <= i && i <= to.Ordinal() {
				items = append(items, c.Constant())
			}
		}
		return items, nil
	}
	if from.Kind() == value.String {
		return appendCharacters(items, from, to)
	}
	count := countFrom(from, to)
	if err := host.Reserve(count * itemSize); err != nil {
		return nil, err
	}
	items = slices.Grow(items, int(count))
	for i := range count {
		items = append(items, value.AddInt(from, value.Int(i)))
	}
	return items, nil
}

func appendCharacters(items []value.Value, from, to value.Value) ([]value.Value, error) {
	if from.Len() != 1 || to.Len() != 1 {
		return nil, native.Faultf(value.IndexError, "%s..%s is not a range of characters", value.Show(from), value.Show(to))
	}
	for r, last := []rune(from.Text())[0], []rune(to.Text())[0]; r <= last; r++ {
		if utf8.ValidRune(r) {
			items = append(items, value.Str(string(r)))
		}
	}
	return items, nil
}

// countFrom counts the integers from low to high, up to more than any memory holds.
func countFrom(low, high value.Value) int64 {
	const tooMany = math.MaxInt64 >> 8
	switch last := value.SubInt(high, low); {
	case value.CompareInt(high, low) < 0:
		return 0
	case last.IsSmall():
		return min(last.Int(), tooMany) + 1
	}
	return tooMany
}

func collection(kind value.Kind, items []value.Value) value.Value {
	switch kind {
	case value.List:
		return value.NewList(items)
	case value.Set:
		return value.NewSet(items)
	}
	return (&value.ArrayData{Low: 1, Items: items}).Value()
}

// SetOfList makes a set of the items of a list.
func SetOfList() *native.Func {
	return pure("setOfList", func(args []value.Value) value.Value {
		var items []value.Value
		for cell := args[0].Cell(); !cell.Empty(); cell = cell.Tail {
			items = append(items, cell.Head)
		}
		return value.NewSet(items)
	})
}

// Keys gives the keys that a map has now, in a form that only an ir.Sequence can use.
func Keys() *native.Func {
	return pure("keys", func(args []value.Value) value.Value { return args[0].Map().KeysNow() })
}

// MapElements gives a new array of the elements of a map, in the order of their keys.
func MapElements() *native.Func {
	return &native.Func{Name: "mapElements", Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		if err := host.Reserve(int64(args[0].Map().Len()) * itemSize); err != nil {
			return value.Value{}, err
		}
		elements := &value.ArrayData{Low: 1, Items: args[0].Map().Elements()}
		return elements.Value(), nil
	}}
}

// JoinLists is "+" on lists.
func JoinLists() *native.Func {
	return &native.Func{Name: "joinLists", Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		if err := host.Reserve(int64(args[0].Cell().Len()) * itemSize); err != nil {
			return value.Value{}, err
		}
		return value.AppendLists(args[0], args[1]), nil
	}}
}

// OfSets is an operator on two sets.
func OfSets(op func(a, b value.Value) value.Value) *native.Func {
	return pure("ofSets", func(args []value.Value) value.Value { return op(args[0], args[1]) })
}

// Subset is "<=" on sets, or ">=" if mirrored.
func Subset(mirrored bool) *native.Func {
	return pure("subset", func(args []value.Value) value.Value {
		if mirrored {
			return value.Bool(value.Subset(args[1], args[0]))
		}
		return value.Bool(value.Subset(args[0], args[1]))
	})
}

// ListItem is xs[i].
func ListItem() *native.Func {
	return &native.Func{Name: "listItem", Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		list, index := args[0].Cell(), args[1]
		if between(index, 1, math.MaxInt) {
			if cell := host.Heap().Lists().Drop(list, int(index.Int())-1); !cell.Empty() {
				return cell.Head, nil
			}
		}
		fault := native.Faultf(value.IndexError, "index %s is outside the list, whose length is %d", value.Show(index), list.Len())
		return value.Value{}, native.WithOperands(fault, args[0], index)
	}}
}

// Member is "x in collection".
func Member() *native.Func {
	return &native.Func{Name: "member", Backtracks: true, Inert: true, Quick: quickMember, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		found, err := contains(host, args[1], args[0])
		return value.Bool(found), err
	}}
}

// quickMember takes the collections whose search can call no method equals.
func quickMember(x, collection value.Value) value.Value {
	switch collection.Kind() {
	case value.Map:
		return value.Bool(collection.Map().Has(x))
	case value.Set:
		return value.Bool(value.SetHas(collection, x))
	case value.String:
		return value.Bool(strings.Contains(collection.Text(), x.Text()))
	}
	return value.Value{}
}

func contains(host native.Host, collection, x value.Value) (found bool, err error) {
	if answer := quickMember(x, collection); answer.Defined() {
		return answer.Bool(), nil
	}
	if collection.Kind() == value.List {
		for cell := collection.Cell(); !cell.Empty() && !found && err == nil; cell = cell.Tail {
			found, err = host.Equal(x, cell.Head)
		}
		return found, err
	}
	for array, i := collection.Array(), 0; i < array.Len() && !found && err == nil; i++ {
		if element := *array.At(i); element.Defined() {
			found, err = host.Equal(x, element)
		}
	}
	return found, err
}
