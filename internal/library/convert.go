package library

import (
	"math"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// About what one element of a list takes, and one of an array, in bytes.
const (
	cellSize    = 24
	elementSize = 16
)

// pollEvery is how many short steps may pass before a routine asks whether the
// run is being stopped.
const pollEvery = 1 << 12

type body = func(host native.Host, args []value.Value) (value.Value, error)

// plain makes a routine that runs no LEDA code.
func plain(run body) *native.Func { return &native.Func{Run: run} }

// calling makes a routine that may run LEDA code.
func calling(run body) *native.Func { return &native.Func{Run: run, Backtracks: true} }

// pure makes a routine that cannot go wrong.
func pure(f func(args []value.Value) value.Value) *native.Func {
	return plain(func(_ native.Host, args []value.Value) (value.Value, error) { return f(args), nil })
}

// ofTwo makes a routine that changes nothing and cannot go wrong, and so is its own quick version.
// If it has one argument, that is given twice.
func ofTwo(f func(x, y value.Value) value.Value) *native.Func {
	routine := pure(func(args []value.Value) value.Value { return f(args[0], args[len(args)-1]) })
	routine.Quick = f
	return routine
}

// perItem has a routine first reserve some bytes for each item of a long list, which
// is its first argument.
func perItem(bytes int, f *native.Func) *native.Func {
	run := f.Run
	f.Run = func(host native.Host, args []value.Value) (value.Value, error) {
		if count := args[0].Cell().Len(); count >= pollEvery {
			if err := reserve(host, count, bytes); err != nil {
				return value.Value{}, err
			}
		}
		return run(host, args)
	}
	return f
}

// call runs a function of the program's, whose result must be defined.
func call(host native.Host, function value.Value, args ...value.Value) (value.Value, error) {
	result, err := host.Call(function.Closure(), args...)
	if err == nil && !result.Defined() {
		err = native.Faultf(value.UndefinedError, "the function that was passed gives an undefined result for %s", value.Show(args[0]))
	}
	return result, err
}

func itemsOf(list value.Value) []value.Value {
	items := make([]value.Value, 0, list.Cell().Len())
	for c := list.Cell(); !c.Empty(); c = c.Tail {
		items = append(items, c.Head)
	}
	return items
}

// listOf converts each of some items, and makes a list of the results.
func listOf[T any](items []T, convert func(T) value.Value) value.Value {
	list := value.NewBlankList(len(items))
	cell := list.Cell()
	for _, item := range items {
		cell.Head, cell = convert(item), cell.Tail
	}
	return list
}

func textList(texts []string) value.Value { return listOf(texts, value.Str) }

func textsOf(list value.Value) []string {
	var texts []string
	for c := list.Cell(); !c.Empty(); c = c.Tail {
		texts = append(texts, c.Head.Text())
	}
	return texts
}

func arrayOf(items []value.Value) value.Value {
	array := value.NewArray(1, len(items))
	copy(array.Items, items)
	return array.Value()
}

func intValue(n int) value.Value { return value.Int(int64(n)) }

// countOf gives an integer as a count: 0 if it is negative, and more than any
// that can be reached if it is huge.
func countOf(n value.Value) int {
	switch {
	case value.CompareInt(n, value.Int(0)) < 0:
		return 0
	case !n.IsSmall():
		return math.MaxInt
	}
	return int(min(n.Int(), math.MaxInt))
}

// reserve asks for room for count things of a size, without overflowing.
func reserve(host native.Host, count, size int) error {
	return host.Reserve(int64(min(float64(count)*float64(size), 1<<62)))
}

func quoted(text string) string { return value.Show(value.Str(text)) }

// reserveGrowth keeps a growing buffer within the limits. If it has outgrown the
// room that it had, it asks for as much again.
func reserveGrowth(host native.Host, room int, buffer []byte) error {
	if cap(buffer) == room {
		return nil
	}
	return host.Reserve(int64(cap(buffer)))
}
