package value

import (
	"maps"
	"slices"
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

func TestEachVersionOfAGrowingSetKeepsItsElements(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		versions, models := []Value{EmptySet()}, [][]int{nil}
		for range 150 {
			from, n := len(versions)-1, rapid.IntRange(0, 1<<20).Draw(t, "element")%300
			other := rapid.IntRange(0, from).Draw(t, "version")
			expect(t, "has", SetHas(versions[other], Int(int64(n))), slices.Contains(models[other], n))
			switch rapid.IntRange(0, 60).Draw(t, "action") {
			case 30:
				from = other
			case 31, 32:
				expectValues(t, "elements", SetItems(versions[other]), integers(models[other]...))
			}
			versions = append(versions, Union(versions[from], NewSet(integers(n))))
			models = append(models, slices.Compact(slices.Sorted(slices.Values(append(slices.Clip(models[from]), n)))))
		}
		for i, version := range slices.Backward(versions) {
			expect(t, "size", version.SetLen(), len(models[i]))
			expect(t, "elements", slices.Equal(SetItems(version), integers(models[i]...)), true)
			expect(t, "balanced", isBalanced(version.tree()), true)
		}
	})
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
