package library

import (
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func sortNaturally(host native.Host, args []value.Value) (value.Value, error) {
	items := itemsOf(args[0])
	if !slices.ContainsFunc(items, func(v value.Value) bool { return !v.IsSmall() }) {
		return sortSmall(items), nil
	}
	return sortAlong(host, items, items, ascending)
}

// sortSmall need not be stable, because equal integers cannot be told apart.
func sortSmall(items []value.Value) value.Value {
	numbers := make([]int64, len(items))
	for i, item := range items {
		numbers[i] = item.Int()
	}
	slices.Sort(numbers)
	return listOf(numbers, value.Int)
}

// A direction is what value.Compare gives for a key that must come before another.
type direction int

const (
	ascending  direction = -1
	descending direction = 1
)

func sortingBy(order direction) *native.Func {
	return perItem(56, calling(func(host native.Host, args []value.Value) (value.Value, error) {
		return sortByKey(host, itemsOf(args[0]), order, func(item value.Value) (value.Value, error) { return call(host, args[1], item) })
	}))
}

func sortByKey(host native.Host, items []value.Value, order direction, keyOf func(value.Value) (value.Value, error)) (value.Value, error) {
	keys := make([]value.Value, len(items))
	for i, item := range items {
		key, err := keyOf(item)
		if err != nil {
			return value.Value{}, err
		}
		keys[i] = key
	}
	return sortAlong(host, items, keys, order)
}

// sortAlong gives a list of the items in the order of their keys.
func sortAlong(host native.Host, items, keys []value.Value, order direction) (value.Value, error) {
	type place struct {
		key   value.Abbreviation
		index int
	}
	const perPlace = 36 // with the room for merging
	if len(items) >= pollEvery {
		if err := reserve(host, len(items), perPlace); err != nil {
			return value.Value{}, err
		}
	}
	places := make([]place, len(items))
	for i, key := range keys {
		places[i] = place{value.Abbreviate(key), i}
	}
	err := mergeSort(host, places, func(a, b place) bool {
		if a.key != b.key {
			return a.key.Before(b.key) == (order == ascending)
		}
		return value.Compare(keys[a.index], keys[b.index]) == int(order)
	})
	return listOf(places, func(p place) value.Value { return items[p.index] }), err
}

// firstBy makes a routine that gives the item which sortingBy would put first.
func firstBy(order direction, noun string) *native.Func {
	return calling(func(host native.Host, args []value.Value) (value.Value, error) {
		var first, firstKey value.Value
		for c := args[0].Cell(); !c.Empty(); c = c.Tail {
			key, err := call(host, args[1], c.Head)
			if err != nil {
				return value.Value{}, err
			}
			if !first.Defined() || value.Compare(key, firstKey) == int(order) {
				first, firstKey = c.Head, key
			}
		}
		if !first.Defined() {
			return first, native.Faultf(value.IndexError, "an empty list has no %s", noun)
		}
		return first, nil
	})
}

// mergeSort is stable. Unlike slices.SortStableFunc it moves each item only
// log n times, and gives up when the run is stopped.
func mergeSort[T any](host native.Host, items []T, before func(a, b T) bool) error {
	s := sorter[T]{host, before, make([]T, len(items)/2)}
	return s.sort(items)
}

type sorter[T any] struct {
	host   native.Host
	before func(a, b T) bool
	spare  []T
}

func (s *sorter[T]) sort(items []T) error {
	if len(items) < 2 {
		return nil
	}
	if len(items) >= pollEvery {
		if err := s.host.Reserve(0); err != nil {
			return err
		}
	}
	middle := len(items) / 2
	if err := s.sort(items[:middle]); err != nil {
		return err
	}
	if err := s.sort(items[middle:]); err != nil {
		return err
	}
	s.merge(items, middle)
	return nil
}

func (s *sorter[T]) merge(items []T, middle int) {
	left, right := s.spare[:copy(s.spare, items[:middle])], items[middle:]
	for ; len(left) > 0 && len(right) > 0; items = items[1:] {
		if s.before(right[0], left[0]) {
			items[0], right = right[0], right[1:]
		} else {
			items[0], left = left[0], left[1:]
		}
	}
	copy(items, left) // what is left of right is in place already
}
