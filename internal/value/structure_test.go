package value

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func textOf(t rapid.TB, v Value) string {
	text, err := Printer{}.Append(nil, v)
	expect(t, "error", err, nil)
	return string(text)
}

func fill(v Value, fields ...Value) Value {
	for i, field := range fields {
		*v.Field(i) = field
	}
	return v
}

func list(items ...Value) Value { return NewList(items) }

// A term models a value of
//
//	type term : (zero, one, pair(left, right : term), many(items : list[term]), some(items : set[term]))
type term struct {
	constructor int
	parts       []term
}

const zero, pair, many, some = 0, 2, 3, 4

func termType() []*Constructor {
	return NewVariantType([]string{"zero", "one", "pair", "many", "some"},
		[][]string{nil, nil, {"left", "right"}, {"items"}, {"items"}})
}

func compareTerms(a, b term) int {
	return cmp.Or(cmp.Compare(a.constructor, b.constructor), slices.CompareFunc(a.parts, b.parts, compareTerms))
}

func drawTerm(t *rapid.T, depth int) term {
	made := term{constructor: rapid.IntRange(zero, min(1+3*depth, some)).Draw(t, "constructor")}
	count := 0
	if made.constructor == pair {
		count = 2
	} else if made.constructor > pair {
		count = rapid.IntRange(0, 3).Draw(t, "count")
	}
	for range count {
		made.parts = append(made.parts, drawTerm(t, depth-1))
	}
	if made.constructor == some {
		slices.SortFunc(made.parts, compareTerms)
		made.parts = slices.CompactFunc(made.parts, func(a, b term) bool { return compareTerms(a, b) == 0 })
	}
	return made
}

func (m term) build(heap *Heap, constructors []*Constructor) Value {
	var parts []Value
	for _, part := range m.parts {
		parts = append(parts, part.build(heap, constructors))
	}
	switch m.constructor {
	case many:
		parts = []Value{NewList(parts)}
	case some:
		parts = []Value{NewSet(parts)}
	}
	return fill(heap.NewVariant(constructors[m.constructor]), parts...)
}

func TestOrderAgreesWithModel(t *testing.T) {
	heap, constructors := new(Heap), termType()
	rapid.Check(t, func(t *rapid.T) {
		var terms []term
		for range 12 {
			terms = append(terms, drawTerm(t, 3))
		}
		for _, x := range terms {
			a := x.build(heap, constructors)
			for _, y := range terms {
				b, want := y.build(heap, constructors), compareTerms(x, y)
				expect(t, "order", Compare(a, b), want)
				expect(t, "equal", Equal(a, b), want == 0)
				expect(t, "same hash", Hash(a) == Hash(b), want == 0)
				expect(t, "same text", textOf(t, a) == textOf(t, b), want == 0)
			}
		}
	})
}

func TestAscendingValues(t *testing.T) {
	huge, constructors := MulInt(Int(math.MaxInt64), Int(4)), termType()
	for _, ascending := range [][]Value{
		{{}, NegInt(huge), Int(-1), Int(0), huge},
		{Bool(false), Bool(true)},
		{Float(-1), Float(0), Float(0.5)},
		{Str(""), Str("Z"), Str("a"), Str("ab"), Str("é"), Str("\uFFFD"), Str("😀")},
		{list(), list(Int(1)), list(Int(1), Int(1)), list(Int(2))},
		{constructors[0].Constant(), constructors[1].Constant(), Fresh("x", 0), Fresh("x", 1)},
	} {
		for i, a := range ascending {
			for j, b := range ascending {
				expect(t, Show(a)+" and "+Show(b), Compare(a, b), cmp.Compare(i, j))
			}
		}
	}
	plus, minus := list(Float(0)), list(Float(math.Copysign(0, -1)))
	expect(t, "the zeros are equal", Equal(plus, minus) && Hash(plus) == Hash(minus), true)
}

func TestDeepValuesNeedNoGoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20)) // so that recursion would crash
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	const depth = 100_000
	heap, constructors := new(Heap), termType()
	leaf := constructors[zero].Constant()
	for wrapper, wrap := range map[string]func(Value) Value{
		"pair(, zero)": func(v Value) Value { return fill(heap.NewVariant(constructors[pair]), v, leaf) },
		"pair(zero, )": func(v Value) Value { return fill(heap.NewVariant(constructors[pair]), leaf, v) },
		"[, zero]":     func(v Value) Value { return list(v, leaf) },
		"[]":           func(v Value) Value { return NewSet([]Value{v}) },
	} {
		a, b := leaf, Fresh("core", 0)
		for range depth {
			a, b = wrap(a), wrap(b)
		}
		expect(t, wrapper+" order", Compare(a, b), -1)
		expect(t, wrapper+" same hash", Hash(a) == Hash(b), false)
		expect(t, wrapper+" text", len(textOf(t, a)), len("zero")+depth*len(wrapper))
	}
}

func TestEqualWithAsksAboutObjects(t *testing.T) {
	var heap Heap
	plain := &Class{Name: "Plain"}
	money := &Class{Name: "Money", Parent: plain, Fields: []string{"cents"}, Equals: &Code{}}
	cents := func(v Value) Value { return fill(heap.NewObject(money), v) }
	thrown := Fault{UndefinedError, "cents is undefined"}
	byCents := func(a, b Value) (bool, error) {
		if !a.Field(0).Defined() {
			return false, thrown
		}
		return Equal(*a.Field(0), *b.Field(0)), nil
	}
	for _, test := range []struct {
		a, b  Value
		equal bool
		err   error
	}{
		{list(cents(Int(1)), cents(Int(2))), list(cents(Int(1)), cents(Int(2))), true, nil},
		{list(cents(Int(1)), cents(Int(2))), list(cents(Int(1)), cents(Int(3))), false, nil},
		{list(cents(Value{})), list(cents(Int(1))), false, thrown},
		{heap.NewObject(plain), heap.NewObject(plain), false, nil},
		{NewArray(1, 0).Value(), NewArray(1, 0).Value(), false, nil},
	} {
		equal, err := EqualWith(test.a, test.b, byCents)
		expect(t, Show(test.b), equal, test.equal)
		expect(t, "error", err, test.err)
		expect(t, "identity", Equal(test.a, test.b), false)
	}
	expect(t, "extends", money.Extends(plain) && !plain.Extends(money), true)
}

func TestPrinting(t *testing.T) {
	var heap Heap
	link := &Class{Name: "Link", Fields: []string{"item", "next"}}
	ring := heap.NewObject(link)
	fill(ring, Float(2), ring)
	ages, nest, shared := NewMap(), NewArray(1, 1), NewArray(1, 0).Value()
	ages.Set(Str("b"), Int(1))
	ages.Set(Str("a"), list())
	nest.Push(nest.Value())
	for want, v := range map[string]Value{
		"it's":                             Str("it's"),
		"['it''s', '']":                    list(Str("it's"), Str("")),
		"[0.1, -2.0, 1e+16, 1e-05]":        list(Float(0.1), Float(-2), Float(1e16), Float(1e-5)),
		"[false, true]":                    NewSet([]Value{Bool(true), Bool(false)}),
		"['b': 1, 'a': []]":                ages.Value(),
		"[:]":                              NewMap().Value(),
		"[nil, ...]":                       nest.Value(),
		"[[], []]":                         list(shared, shared),
		"[Link(2.0, ...), Link(2.0, ...)]": list(ring, ring),
		"Link(nil, nil)":                   heap.NewObject(link),
		"<routine twice>":                  (&Closure{Code: &Code{Name: "twice"}}).Value(),
	} {
		expect(t, "text", textOf(t, v), want)
	}
	named := heap.NewObject(&Class{Name: "Named", AsString: &Code{}})
	text, _ := Printer{AsString: func(Value) (string, error) { return "me", nil }}.Append([]byte("> "), list(named))
	expect(t, "asString", string(text), "> [me]")
}

func TestPrintingEndsOnDenseCycles(t *testing.T) {
	everyone := make([]Value, 30)
	for i := range everyone {
		everyone[i] = (&ArrayData{Items: everyone}).Value()
	}
	expect(t, "short", len(textOf(t, everyone[0])) < 20_000, true)
}

func TestPrintingStopsAtLimit(t *testing.T) {
	doubled := list()
	for range 200 {
		doubled = list(doubled, doubled)
	}
	long, giant := Str(strings.Repeat("é", 100_000)), Big(new(big.Int).Lsh(big.NewInt(1), 1<<24))
	for _, v := range []Value{doubled, long, list(long), giant} {
		text, err := Printer{Limit: 1000}.Append(nil, v)
		expect(t, "stopped in time", errors.Is(err, ErrTooLong) && len(text) < 2000, true)
	}
	expect(t, "long string", Show(long), "'"+strings.Repeat("é", 56)+"...")
	expect(t, "giant integer", Show(giant), "<integer of 16777217 bits>")
	expect(t, "undefined", Show(Value{}), "nil")
}
