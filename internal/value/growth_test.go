package value

import (
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"weak"
)

// These tests count work, in bytes allocated or cells walked, and never time it.

func bytesAllocated(run func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func TestLoopsOverStringsAllocateLinearly(t *testing.T) {
	const n = 20_000
	for name, turn := range map[string]func(whole, s Value, i int) Value{
		"drop the first":  func(_, s Value, _ int) Value { return s.Substring(1, s.Len()) },
		"drop the last":   func(_, s Value, _ int) Value { return s.Substring(0, s.Len()-1) },
		"each suffix":     func(whole, _ Value, i int) Value { return whole.Substring(i, n) },
		"each prefix":     func(whole, _ Value, i int) Value { return whole.Substring(0, i) },
		"each character":  func(whole, _ Value, i int) Value { return whole.Substring(i, i+1) },
		"use it as queue": func(_, s Value, _ int) Value { return Concat(s.Substring(1, n), s.Substring(0, 1)) },
	} {
		for _, letter := range []string{"a", "é"} {
			whole := Str(strings.Repeat(letter, n))
			allocated := bytesAllocated(func() {
				for s, i := whole, 0; i < n; i++ {
					s = turn(whole, s, i)
				}
			})
			if allocated > 200*n {
				t.Errorf("%s, with %s: %d bytes a turn", name, letter, allocated/n)
			}
		}
	}
}

func TestShortStringsLetTheirParentsGo(t *testing.T) {
	const n = 100_000
	for name, shorten := range map[string]func(Value) Value{
		"prefix":       func(s Value) Value { return s.Substring(0, 5) },
		"word":         func(s Value) Value { return new(Heap).Substring(s, 7, 12) },
		"longer slice": func(s Value) Value { return s.Substring(100, 10_000) },
		"Go's slice":   func(s Value) Value { return Str(s.Text()[10:20]) },
		"by degrees": func(s Value) Value {
			for s.Len() > 2000 {
				s = s.Substring(100, s.Len())
			}
			return s
		},
	} {
		for _, letter := range []string{"a", "é"} {
			parent := Concat(Str(strings.Repeat(letter, n)), Str("."))
			text := weak.Make(&parent.buffer().bytes[0])
			short := shorten(parent)
			runtime.GC()
			if text.Value() != nil {
				t.Errorf("%s, with %s: the parent is alive", name, letter)
			}
			runtime.KeepAlive(short)
		}
	}
}

// The lists share their tails, and each element is the length of the list that it starts.
func TestListIndexAgreesWithWalking(t *testing.T) {
	var index ListIndex
	var heap Heap
	random, lists := rand.New(rand.NewPCG(1, 2)), []*Cell{EmptyCell(), EmptyCell(), EmptyCell()}
	lengthOf := func(c *Cell) int { return int(c.Head.Int()) }
	for turn := range 20_000 {
		list := lists[random.IntN(len(lists))]
		expect(t, "length", index.Len(list), lengthOf(list))
		n := random.IntN(lengthOf(list) + 100)
		expect(t, "what is left", lengthOf(index.Drop(list, n)), max(0, lengthOf(list)-n))
		list = index.Drop(list, random.IntN(60))
		for range random.IntN(70) {
			list = heap.Cons(Int(int64(lengthOf(list)+1)), list)
		}
		lists[random.IntN(len(lists))] = list
		if turn%4000 == 0 {
			runtime.GC()
		}
	}
}

func TestWalksAlongListsStayShort(t *testing.T) {
	const n = 20_000
	var index ListIndex
	var heap Heap
	lists, walked := [3]*Cell{EmptyCell(), EmptyCell(), EmptyCell()}, 0
	ask := func(c *Cell) {
		_, steps, _ := index.walk(c, math.MaxInt)
		walked += steps
		index.Len(c)
	}
	for turn := range 3 * n {
		lists[turn%3] = heap.Cons(Int(0), lists[turn%3])
		ask(lists[turn%3])
	}
	for turn := range 3 * n {
		ask(lists[turn%3])
		lists[turn%3] = lists[turn%3].Tail
	}
	if each := walked / (6 * n); each > 100 {
		t.Errorf("a length takes %d steps", each)
	}
}

func TestListIndexKeepsNoListAlive(t *testing.T) {
	var index ListIndex
	list := NewList(make([]Value, 50_000)).Cell()
	index.Len(list)
	last, size := weak.Make(index.Drop(list, 49_999)), index.milestones.Bytes()
	runtime.GC()
	index.tidy()
	expect(t, "the list is dead", last.Value() == nil, true)
	expect(t, "the milestones are gone", index.milestones.Bytes() < size/100, true)
}
