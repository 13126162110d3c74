package value

import (
	"runtime"
	"testing"
)

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// Each loop allocates about 100 MB and keeps little of it.
func TestBatchesDoNotKeepDeadValues(t *testing.T) {
	constructors := termType()
	cons := func(h *Heap, tail Value) Value { return ListAt(h.Cons(Int(1), tail.Cell())) }
	consTelling := func(h *Heap, tail Value) Value {
		if tail == EmptyList() {
			h.EndList()
		}
		return cons(h, tail)
	}
	nest := func(h *Heap, inner Value) Value {
		return fill(h.NewVariant(constructors[pair]), cons(h, EmptyList()), inner)
	}
	for _, test := range []struct {
		name           string
		grow           func(*Heap, Value) Value
		length, rounds int
		mostLive       int
	}{
		{"short lists", cons, 101, 40_000, 2 << 20},
		{"long lists", cons, 50_021, 80, 40 << 20},
		{"long lists whose ends are told", consTelling, 50_021, 80, 2 << 20},
		{"variants with lists", nest, 101, 15_000, 4 << 20},
	} {
		heap, before := new(Heap), liveBytes()
		for round := range test.rounds {
			v := EmptyList()
			for range test.length {
				v = test.grow(heap, v)
			}
			if (round+1)%(test.rounds/4) != 0 {
				continue
			}
			if live := liveBytes() - before; live > test.mostLive {
				t.Fatalf("%s: %d bytes are live after %d rounds", test.name, live, round)
			}
			runtime.KeepAlive(v)
		}
	}
}

func TestAllocationsDoNotOverlap(t *testing.T) {
	var heap Heap
	var places []*Value
	for i := range 40_000 {
		class := &Class{Fields: make([]string, i%16)}
		object := heap.NewObject(class)
		expect(t, "class", object.Class(), class)
		for field := range class.Fields {
			places = append(places, object.Field(field))
		}
		places = append(places, heap.NewVariable(), &heap.Cons(Value{}, EmptyCell()).Head)
	}
	for i, place := range places {
		if place.Defined() {
			t.Fatalf("place %d already holds %s", i, Show(*place))
		}
		*place = Int(int64(i))
	}
}
