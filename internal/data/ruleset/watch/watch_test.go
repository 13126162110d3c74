package watch

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/value"
)

// A world is a few containers that hold each other, and variables that hold those.
type world struct {
	*rand.Rand
	containers []value.Value
	variables  [3]value.Value
}

func newWorld(seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0))}
	class, heap := &value.Class{Fields: []string{"a", "b"}}, new(value.Heap)
	for range 3 {
		w.containers = append(w.containers, value.NewArray(1, 2).Value(), value.NewMap().Value(), heap.NewObject(class))
	}
	return w
}

func (w *world) container() value.Value { return w.containers[w.IntN(len(w.containers))] }

func (w *world) value() value.Value {
	switch w.IntN(8) {
	case 0:
		return w.container()
	case 1:
		return value.NewList([]value.Value{w.container(), w.container()})
	case 2, 3:
		return value.Value{}
	}
	return value.Int(w.Int64N(2))
}

// change makes one change, and calls stored if that is of an element or a field.
func (w *world) change(stored func(container value.Value, index int)) {
	c, i := w.container(), w.IntN(2)
	switch {
	case w.IntN(10) == 0:
		w.variables[w.IntN(len(w.variables))] = w.container()
	case c.Kind() == value.Map:
		c.Map().Set(value.Int(w.Int64N(3)), w.value())
	case c.Kind() == value.Object:
		*c.Field(i) = w.value()
		stored(c, i)
	case i >= c.Array().Len() || w.IntN(4) == 0:
		c.Array().Push(w.value())
	case w.IntN(2) == 0:
		c.Array().Pop()
	default:
		*c.Array().At(i) = w.value()
		stored(c, i)
	}
}

// describe writes out all that can be reached from v.
func describe(text *strings.Builder, v value.Value, met map[value.Value]bool) {
	parts := value.Parts(v)
	if v.Kind() != value.List {
		fmt.Fprint(text, v)
		if met[v] {
			return
		}
		met[v] = true
	}
	switch v.Kind() {
	case value.Object:
		parts = []value.Value{*v.Field(0), *v.Field(1)}
	case value.Map:
		for _, key := range v.Map().Keys() {
			parts = append(parts, key, v.Map().Get(key))
		}
	}
	text.WriteString("(")
	for _, part := range parts {
		describe(text, part, met)
	}
	text.WriteString(")")
}

func (w *world) descriptions() (texts [3]string) {
	for i, v := range w.variables {
		var text strings.Builder
		describe(&text, v, map[value.Value]bool{})
		texts[i] = text.String()
	}
	return texts
}

func (w *world) watch() *Watcher {
	return New([]Variable{{Place: &w.variables[0]}, {Place: &w.variables[1]}, {Place: &w.variables[2]}})
}

func TestChangesAreThoseOfAFullDescription(t *testing.T) {
	for seed := range uint64(40) {
		w := newWorld(seed)
		watcher := w.watch()
		for round := range 100 {
			before, counts := w.descriptions(), [...]int{watcher.Changes(0), watcher.Changes(1), watcher.Changes(2)}
			everywhere, inner := w.IntN(2) == 0, w.watch()
			for range w.IntN(8) {
				w.change(func(container value.Value, index int) {
					if !everywhere {
						watcher.Suspect(container, index)
					}
				})
				inner.Look(true)
			}
			inner.Close()
			watcher.Look(everywhere)
			for i, after := range w.descriptions() {
				if got, want := watcher.Changes(i) != counts[i], after != before[i]; got != want {
					t.Fatalf("seed %d, round %d: variable %d has changed: got %v, want %v", seed, round, i, got, want)
				}
			}
		}
		watcher.Close()
	}
}
