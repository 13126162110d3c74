// Package aggregate computes length, sum, total, mean, minimum and maximum from one
// item at a time, in memory that does not grow with their number. The library uses it
// for lists, and the translator for "[e where G]", which then needs no list.
package aggregate

import (
	"math"
	"math/big"
	"strings"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A Kind is the name of the routine that gives an aggregate.
type Kind string

// The kinds.
const (
	Length  Kind = "length"
	Sum     Kind = "sum"
	Total   Kind = "total"
	Mean    Kind = "mean"
	Minimum Kind = "minimum"
	Maximum Kind = "maximum"
)

// Rounds reports whether k adds numbers exactly, and gives the nearest real.
func (k Kind) Rounds() bool { return k == Total || k == Mean }

// Counts reports whether k depends on how many items there are, and not just on whether
// there are any.
func (k Kind) Counts() bool { return k == Length || k == Mean }

// Picks reports whether k gives one of its items.
func (k Kind) Picks() bool { return k == Minimum || k == Maximum }

// An Accumulator holds what an aggregate needs of the items so far.
type Accumulator struct {
	kind  Kind
	count int64
	value value.Value   // the sum of integers, or the item that is picked
	exact *ExactSum     // nil unless the kind rounds
	first []value.Value // a few items, for a message
}

const mostShown = 10

// New makes an Accumulator with no items.
func New(kind Kind) *Accumulator {
	a := &Accumulator{kind: kind, value: value.Int(0)}
	if kind.Rounds() {
		a.exact = &ExactSum{}
	}
	return a
}

// Add takes an item.
func (a *Accumulator) Add(item value.Value) {
	if a.kind.Rounds() && len(a.first) < mostShown {
		a.first = append(a.first, item)
	}
	a.Merge(item, 1)
}

// Merge takes one or more items at once, by their exact sum or the one that is picked.
func (a *Accumulator) Merge(summary value.Value, count int64) {
	switch a.kind {
	case Sum:
		a.value = value.AddInt(a.value, summary)
	case Total, Mean:
		a.exact.Add(summary)
	case Minimum:
		if a.count == 0 || value.Compare(summary, a.value) < 0 {
			a.value = summary
		}
	case Maximum:
		if a.count == 0 || value.Compare(summary, a.value) > 0 {
			a.value = summary
		}
	}
	a.count += count
}

// Result gives the aggregate of the items, or the error that its routine throws.
func (a *Accumulator) Result() (value.Value, error) {
	switch {
	case a.kind == Length:
		return value.Int(a.count), nil
	case a.kind == Total:
		nearest, _ := a.exact.Float().Float64()
		return a.finite(nearest)
	case a.kind == Mean && a.count == 0:
		return value.Value{}, native.Faultf(value.ArithmeticError, "[] has too few numbers to have a mean")
	case a.kind == Mean:
		return a.finite(value.NearestQuotient(a.exact.Float(), new(big.Float).SetInt64(a.count)))
	case a.kind.Picks() && a.count == 0:
		return value.Value{}, native.Faultf(value.IndexError, "an empty list has no %s", a.kind)
	}
	return a.value, nil
}

func (a *Accumulator) finite(result float64) (value.Value, error) {
	if !math.IsInf(result, 0) {
		return value.Float(result), nil
	}
	var shown []string
	for _, item := range a.first {
		shown = append(shown, value.Show(item))
	}
	if a.count > mostShown {
		shown = append(shown, "...")
	}
	return value.Value{}, native.Faultf(value.ArithmeticError, "%s([%s]) is too large for a real", a.kind, strings.Join(shown, ", "))
}

func (a *Accumulator) addAll(list value.Value) {
	for c := list.Cell(); !c.Empty(); c = c.Tail {
		a.Add(c.Head)
	}
}

// OfList gives the routine that takes a list.
func (k Kind) OfList() *native.Func {
	return &native.Func{TakesIntegers: k.Rounds(), Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		a := New(k)
		a.addAll(args[0])
		return a.Result()
	}}
}

// Starter gives the routine that makes an Accumulator, as a handle.
func (k Kind) Starter() *native.Func {
	return &native.Func{Name: "start " + string(k), Run: func(native.Host, []value.Value) (value.Value, error) {
		return value.Handle(New(k)), nil
	}}
}

// Adder gives the routine that takes an Accumulator and a list of further items.
func Adder() *native.Func {
	return &native.Func{Name: "accumulate", Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		value.Handled[Accumulator](args[0]).addAll(args[1])
		return value.Value{}, nil
	}}
}

// Finisher gives the routine that takes an Accumulator, and gives its result.
func Finisher() *native.Func {
	return &native.Func{Name: "accumulated", Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		return value.Handled[Accumulator](args[0]).Result()
	}}
}
