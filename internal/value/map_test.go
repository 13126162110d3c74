package value

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// A mapTrial does the same to a map and to a plain model of it.
type mapTrial struct {
	*testing.T
	random *rand.Rand
	key    func(int) Value
	m      *MapData

	model      map[int]modelEntry
	lent       map[int]Value
	notes      []note // as on the trail
	iterations []*iteration
}

type modelEntry struct {
	element Value
	place   int
}

type note struct {
	n              int
	element, place Value
	was            modelEntry
}

type iteration struct {
	keys     Value
	position int64
	want     []Value
}

func TestMapsAgreeWithModel(t *testing.T) {
	for name, key := range map[string]func(int) Value{
		"integers": func(n int) Value { return Int(int64(n-20) * 16) },
		"counts":   func(n int) Value { return Int(int64(n)) },
		"wide":     func(n int) Value { return Int(int64(n/2) + int64(n%2)<<(31+n%3)) },
		"strings":  func(n int) Value { return Str("key" + strconv.Itoa(n)) },
		"lists":    func(n int) Value { return NewList(integers(n/8, n%8)) },
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(12) {
				trial := mapTrial{T: t, random: rand.New(rand.NewPCG(seed, 0)), key: key, m: NewMap(), model: map[int]modelEntry{}, lent: map[int]Value{}}
				for step := range 600 {
					n := trial.random.IntN(2 + 5*int(seed))
					trial.act(n, step)
					trial.check(n)
				}
			}
		})
	}
}

func (t *mapTrial) act(n, step int) {
	v := Int(int64(step))
	if t.random.IntN(4) <= step/100%2*2 { // the map grows and shrinks by turns
		v = Value{}
	}
	switch operation := t.random.IntN(20); {
	case operation < 6:
		t.m.Set(t.key(n), v)
		t.setModel(n, v, step)
	case operation < 8:
		t.lend(n)
	case operation < 11:
		t.lend(n).Set(v)
		t.setModel(n, v, step)
	case operation < 14:
		ref := t.lend(n)
		t.notes = append(t.notes, note{n, *ref.Target(), *ref.Place(), t.model[n]})
	case operation < 17:
		t.undo()
	case operation < 19:
		t.iterations = append(t.iterations, &iteration{keys: t.m.KeysNow(), want: t.keys()})
	default:
		t.recall()
	}
}

func (t *mapTrial) setModel(n int, v Value, step int) {
	if old := t.model[n]; old.element.Defined() {
		step = old.place
	}
	t.model[n] = modelEntry{v, step}
}

func (t *mapTrial) lend(n int) Value {
	ref := t.m.Lend(t.key(n))
	if old, known := t.lent[n]; known && old != ref {
		t.Fatalf("key %d has two references", n)
	}
	t.lent[n] = ref
	return ref
}

func (t *mapTrial) undo() {
	if len(t.notes) == 0 {
		return
	}
	last := t.notes[len(t.notes)-1]
	t.notes = t.notes[:len(t.notes)-1]
	*t.lent[last.n].Target() = last.element
	RestorePlace(t.lent[last.n].Place(), last.place)
	t.model[last.n] = last.was
}

func (t *mapTrial) recall() {
	inUse := map[*Value]bool{}
	for _, noted := range t.notes {
		inUse[t.lent[noted.n].Target()] = true
	}
	maps.DeleteFunc(t.lent, func(_ int, ref Value) bool { return !inUse[ref.Target()] })
	if t.m.loans != nil {
		t.m.Recall(inUse)
	}
}

func (t *mapTrial) keys() (keys []Value) {
	byPlace := func(a, b int) int { return t.model[a].place - t.model[b].place }
	for _, n := range slices.SortedFunc(maps.Keys(t.model), byPlace) {
		if t.model[n].element.Defined() {
			keys = append(keys, t.key(n))
		}
	}
	return keys
}

func (t *mapTrial) check(n int) {
	want := t.keys()
	for _, m := range []*MapData{t.m, t.m.Clone()} {
		if !slices.EqualFunc(m.Keys(), want, Equal) || m.Get(t.key(n)) != t.model[n].element {
			t.Fatalf("got %s, want the keys %s and %s for %d", Show(m.Value()), Show(NewList(want)), Show(t.model[n].element), n)
		}
	}
	for _, m := range []*MapData{t.m, t.m.Clone()} {
		expect(t.T, "whether it has the key", m.Has(t.key(n)), t.model[n].element.Defined())
	}
	t.iterations = slices.DeleteFunc(t.iterations, func(it *iteration) (ended bool) {
		var key Value
		key, it.position = it.keys.NextKey(it.position)
		if len(it.want) == 0 && !key.Defined() {
			return true
		}
		if len(it.want) == 0 || !Equal(key, it.want[0]) {
			t.Fatalf("an iteration gives %s where %s is left", Show(key), Show(NewList(it.want)))
		}
		it.want = it.want[1:]
		return false
	})
}

// The holes after a key that stays are passed in two hops, however many they are.
func TestHolesGetShortcuts(t *testing.T) {
	m := NewMap()
	for i := range int64(1000) {
		m.Set(Int(i), Int(i))
	}
	for i := range int64(500) {
		keys := m.KeysNow()
		_, after := keys.NextKey(0)
		second, _ := keys.NextKey(after)
		expect(t, "second key", second, Int(i+1))
		m.Remove(second)
	}
	expect(t, "shortcut", m.entries[1].shortcut(), 500)
}
