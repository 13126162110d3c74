package value

import (
	"maps"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func integers(numbers ...int) []Value {
	values := make([]Value, len(numbers))
	for i, n := range numbers {
		values[i] = Int(int64(n))
	}
	return values
}

func expectValues(t *rapid.T, what string, got, want []Value) {
	t.Helper()
	if !slices.EqualFunc(got, want, Equal) {
		t.Fatalf("%s: got %s, want %s", what, textOf(t, NewList(got)), textOf(t, NewList(want)))
	}
}

func partsOf(v Value) (parts []Value) {
	for c := (cursor{of: v}); c.more(); {
		parts = append(parts, c.next())
	}
	return parts
}

func TestListsAppend(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all := make([]Value, rapid.IntRange(0, 200).Draw(t, "length"))
		for i := range all {
			all[i] = Int(int64(i))
		}
		cut := rapid.IntRange(0, len(all)).Draw(t, "cut")
		front := NewList(all[:cut])
		whole := AppendLists(front, NewList(all[cut:]))
		expectValues(t, "whole", partsOf(whole), all)
		expectValues(t, "front", partsOf(front), all[:cut])
		expect(t, "length", whole.Cell().Len(), len(all))
	})
}

func isBalanced(t *tree) bool {
	return t == nil || !t.left.outweighs(t.right) && !t.right.outweighs(t.left) &&
		t.size == t.left.len()+1+t.right.len() && isBalanced(t.left) && isBalanced(t.right)
}

func TestSetsAgreeWithGoMaps(t *testing.T) {
	element := rapid.IntRange(0, 300)
	operands := rapid.OneOf(rapid.SliceOfN(element, 1, 1), rapid.SliceOf(element), rapid.SliceOfN(element, 100, 200))
	rapid.Check(t, func(t *rapid.T) {
		set, model := EmptySet(), map[int]bool{}
		for range 20 {
			numbers := operands.Draw(t, "operand")
			operand, old, before := NewSet(integers(numbers...)), set, partsOf(set)
			absent := func(n int) bool { return !model[n] }
			expect(t, "subset", Subset(operand, set), !slices.ContainsFunc(numbers, absent))
			switch rapid.IntRange(0, 4).Draw(t, "operation") {
			case 3:
				set = Difference(set, operand)
				maps.DeleteFunc(model, func(n int, _ bool) bool { return slices.Contains(numbers, n) })
			case 4:
				set = Intersection(set, operand)
				maps.DeleteFunc(model, func(n int, _ bool) bool { return !slices.Contains(numbers, n) })
			default:
				set = Union(set, operand)
				for _, n := range numbers {
					model[n] = true
				}
			}
			want := integers(slices.Sorted(maps.Keys(model))...)
			expectValues(t, "elements", partsOf(set), want)
			expectValues(t, "the earlier set", partsOf(old), before)
			expect(t, "balanced", isBalanced(set.tree()), true)
			expect(t, "equal whatever the shape", Equal(set, NewSet(want)) && Hash(set) == Hash(NewSet(want)), true)
			probe := element.Draw(t, "probe")
			expect(t, "has", SetHas(set, Int(int64(probe))), model[probe])
		}
	})
}

func TestSetsStayBalancedOneAtATime(t *testing.T) {
	set := EmptySet()
	for n := range 5000 {
		set = Union(set, NewSet(integers(n)))
	}
	for n := range 2000 {
		set = Difference(set, NewSet(integers(2*n)))
	}
	expect(t, "size", set.SetLen(), 3000)
	expect(t, "balanced", isBalanced(set.tree()), true)
}

func TestArraysAgreeWithSlices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		model := make([]Value, rapid.IntRange(0, 5).Draw(t, "length"))
		array, lent := NewArray(1, len(model)), map[int]*Value{}
		t.Repeat(map[string]func(*rapid.T){
			"push": func(t *rapid.T) {
				for range rapid.IntRange(1, 40).Draw(t, "count") {
					model = append(model, Int(int64(len(model))))
					array.Push(model[len(model)-1])
				}
			},
			"pop": func(t *rapid.T) {
				for range rapid.IntRange(1, 30).Draw(t, "count") {
					got, ok := array.Pop()
					expect(t, "popped", ok, len(model) > 0)
					if ok {
						expect(t, "element", got, model[len(model)-1])
						model = model[:len(model)-1]
					}
				}
			},
			"lend": func(t *rapid.T) {
				array.Lend()
				i := rapid.IntRange(0, len(model)).Draw(t, "index")
				if i < len(model) {
					lent[i] = array.At(i)
				}
			},
			"": func(t *rapid.T) {
				expectValues(t, "elements", partsOf(array.Value()), model)
				expectValues(t, "clone", array.Clone().Items, model)
				expect(t, "outside", array.At(-1) == nil && array.At(len(model)) == nil, true)
				for i, address := range lent {
					expect(t, "unmoved", i >= len(model) || array.At(i) == address, true)
				}
			},
		})
	})
}

// mapModel keeps a key in order even while it is absent, as a lent one is.
type mapModel struct {
	order    []int
	elements map[int]Value
}

func (m *mapModel) touch(n int) {
	if !m.elements[n].Defined() {
		m.order = append(slices.DeleteFunc(m.order, func(other int) bool { return other == n }), n)
	}
}

func TestMapsAgreeWithModel(t *testing.T) {
	for name, key := range map[string]func(int) Value{
		"integers": func(n int) Value { return Int(int64(n-20) * 16) },
		"strings":  func(n int) Value { return Str("key" + strconv.Itoa(n)) },
		"lists":    func(n int) Value { return NewList(integers(n/8, n%8)) },
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) { exerciseMap(t, key) }))
	}
}

func exerciseMap(t *rapid.T, key func(int) Value) {
	m, model, lent := NewMap(), mapModel{elements: map[int]Value{}}, map[int]*Value{}
	for step := range 150 {
		n, v := rapid.IntRange(0, 40).Draw(t, "key"), Int(int64(step))
		switch operation := rapid.IntRange(0, 6).Draw(t, "operation"); {
		case operation <= 1:
			m.Set(key(n), v)
			model.touch(n)
			model.elements[n] = v
		case operation <= 3:
			m.Set(key(n), Value{})
			delete(model.elements, n)
		case operation == 4:
			address := m.Lend(key(n))
			expect(t, "same address", lent[n] == nil || lent[n] == address, true)
			lent[n] = address
			model.touch(n)
		case lent[n] != nil:
			if operation == 5 {
				v = Value{}
			}
			*lent[n], model.elements[n] = v, v
		}
		var keys []Value
		for _, n := range model.order {
			if model.elements[n].Defined() {
				keys = append(keys, key(n))
			}
		}
		expectValues(t, "keys", m.Keys(), keys)
		expect(t, "length", m.Len(), len(keys))
		expect(t, "element", m.Get(key(n)), model.elements[n])
	}
	clone := m.Clone()
	expectValues(t, "clone", partsOf(keysAndElements(clone)), partsOf(keysAndElements(m)))
	expect(t, "the clone has lent nothing", len(clone.lent), 0)
}

func TestMapRemovalFreesSpace(t *testing.T) {
	const n = 50_000
	m := NewMap()
	for i := range int64(n) {
		m.Set(Int(i), Int(i))
	}
	for i := range int64(n - 1) {
		m.Remove(Int(i))
	}
	expect(t, "what is left", Show(m.Value()), "[49999: 49999]")
	expect(t, "small again", cap(m.entries) <= 64, true)
}
