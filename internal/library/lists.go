package library

import (
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/native/aggregate"
	"github.com/leda-lang/leda/internal/value"
)

func listRoutines() routines {
	return routines{
		"sort": perItem(32, plain(sortNaturally)), "sortBy": sortingBy(ascending), "sortDownBy": sortingBy(descending),
		"positionOf": calling(positionOf), "reverse": perItem(32, pure(reverse)), "unique": plain(unique),
		"take": pure(take), "drop": plain(drop), "last": plain(last),
		"minimum": aggregate.Minimum.OfList(), "maximum": aggregate.Maximum.OfList(),
		"minimumBy": firstBy(ascending, "minimum"), "maximumBy": firstBy(descending, "maximum"),
		"listOf":  plain(listOfArray),
		"arrayOf": pure(func(args []value.Value) value.Value { return arrayOf(itemsOf(args[0])) }),
	}
}

func positionOf(host native.Host, args []value.Value) (value.Value, error) {
	for c, position := args[0].Cell(), 1; !c.Empty(); c, position = c.Tail, position+1 {
		if equal, err := host.Equal(c.Head, args[1]); equal || err != nil {
			return intValue(position), err
		}
	}
	return value.Int(0), nil
}

func reverse(args []value.Value) value.Value {
	items := itemsOf(args[0])
	slices.Reverse(items)
	return value.NewList(items)
}

func unique(host native.Host, args []value.Value) (value.Value, error) {
	seen := value.NewMap()
	for c := args[0].Cell(); !c.Empty(); c = c.Tail {
		if seen.IsFull() && seen.Growth(c.Head) > 0 {
			if err := host.Reserve(2 * seen.Growth(c.Head)); err != nil { // for the result too
				return value.Value{}, err
			}
		}
		seen.Set(c.Head, value.Bool(true))
	}
	return value.NewList(seen.Keys()), nil
}

func take(args []value.Value) value.Value {
	var items []value.Value
	for c, n := args[0].Cell(), countOf(args[1]); !c.Empty() && len(items) < n; c = c.Tail {
		items = append(items, c.Head)
	}
	return value.NewList(items)
}

func drop(host native.Host, args []value.Value) (value.Value, error) {
	return value.ListAt(host.Heap().Lists().Drop(args[0].Cell(), countOf(args[1]))), nil
}

func last(host native.Host, args []value.Value) (value.Value, error) {
	c := args[0].Cell()
	if c.Empty() {
		return value.Value{}, native.Faultf(value.IndexError, "an empty list has no last item")
	}
	lists := host.Heap().Lists()
	return lists.Drop(c, lists.Len(c)-1).Head, nil
}

func listOfArray(_ native.Host, args []value.Value) (value.Value, error) {
	array := args[0].Array()
	items := make([]value.Value, array.Len())
	for i := range items {
		items[i] = *array.At(i)
		if !items[i].Defined() {
			return value.Value{}, native.Faultf(value.UndefinedError, "element %d of the array is undefined, so it cannot go in a list", array.Low+int64(i))
		}
	}
	return value.NewList(items), nil
}
