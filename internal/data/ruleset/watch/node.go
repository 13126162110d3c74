package watch

import (
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// A node stands for a value that can change or that leads to one, or for a variable.
type node struct {
	value   value.Value // undefined for a variable
	holders []*node     // each as often as it holds the value

	// parts has the elements or fields as they were last seen; of a list, its head
	// and its tail; of a map, nothing.
	parts []value.Value
	*news // of an array or a map

	version            uint64 // of a table
	changes, changedAt int
	released           bool
}

// news is what an array or a map has told since the last look.
type news struct {
	earlier value.Observer // which is told too
	isTold  bool

	shortest int // of an array, the least length that it has had

	entries   *value.MapData // of a map, as they were last seen
	keys      *value.MapData // those that have been set
	reordered bool           // a key may have gone and come back
}

// An edge is one holding of a value.
type edge struct {
	holder *node
	held   value.Value
}

func (n *node) isVariable() bool { return !n.value.Defined() }

// isInert reports whether it is plain to see that nothing in v can change.
func (w *Watcher) isInert(v value.Value) bool {
	switch v.Kind() {
	case value.List:
		if v.Cell().Empty() {
			return true
		}
		if w.meetsHoles { // any element may be one
			return false
		}
		head := v.Cell().Head // speaks for the other elements, unless they may differ in form
		return head.Defined() && head.Kind() != value.List && head.Kind() != value.Variant && w.isInert(head)
	case value.Variant:
		return len(v.Constructor().Fields) == 0
	case value.Array, value.Map, value.Object, value.Table, value.Hole, value.Open:
		return false
	}
	return true
}

// hold notes that holder has v as a part. A new node is read later, so that deep
// structures need no recursion.
func (w *Watcher) hold(holder *node, v value.Value) {
	if w.isInert(v) {
		return
	}
	n := w.nodes[v]
	if n == nil {
		n = &node{value: v}
		w.nodes[v], w.unread = n, append(w.unread, n)
	}
	n.holders = append(n.holders, holder)
}

// drop takes back a hold at the end of the look, when v may have a new holder.
func (w *Watcher) drop(holder *node, v value.Value) {
	if !w.isInert(v) {
		w.dropped = append(w.dropped, edge{holder, v})
	}
}

func (w *Watcher) readNewNodes() {
	for len(w.unread) > 0 {
		n := pop(&w.unread)
		w.read(n)
		for part := range n.held {
			w.hold(n, part)
		}
	}
}

// read gives a new node its copy.
func (w *Watcher) read(n *node) {
	switch v := n.value; v.Kind() {
	case value.Table:
		n.version, w.tables = table.Of(v).Watch(), append(w.tables, n)
	case value.List:
		n.parts = []value.Value{v.Cell().Head, value.ListAt(v.Cell().Tail)}
	case value.Variant:
		n.parts = value.Parts(v)
	case value.Open:
		n.parts = v.Fields(v.Arity())
	case value.Map:
		w.observeMap(n)
	case value.Array:
		w.observeArray(n)
		w.readStore(n)
	case value.Object, value.Hole:
		w.readStore(n)
	}
}

func (w *Watcher) readStore(n *node) {
	w.stores, n.parts = append(w.stores, n), make([]value.Value, n.length())
	for i := range n.parts {
		n.parts[i] = *n.place(i)
		w.noteAlias(n, i)
	}
}

func (w *Watcher) noteAlias(n *node, i int) {
	if w.aliases != nil && slices.Contains(w.aliases, n.place(i)) && !slices.Contains(w.aliased, part{n, i}) {
		w.aliased = append(w.aliased, part{n, i})
	}
}

// length and place give the parts that an array, an object or a hole has now.
func (n *node) length() int {
	switch n.value.Kind() {
	case value.Array:
		return n.value.Array().Len()
	case value.Hole:
		return n.value.Arity()
	}
	return len(n.value.Class().Fields)
}

func (n *node) place(i int) *value.Value {
	if n.value.Kind() == value.Array {
		return n.value.Array().At(i)
	}
	return n.value.Field(i)
}

// held yields the values that n held when it was last seen.
func (n *node) held(yield func(value.Value) bool) {
	if n.value.Kind() != value.Map {
		slices.Values(n.parts)(yield)
		return
	}
	for _, key := range n.entries.Keys() {
		if !yield(n.entries.Get(key)) {
			return
		}
	}
}

func (w *Watcher) observeArray(n *node) {
	array := n.value.Array()
	n.news = &news{shortest: array.Len()}
	n.earlier = array.Observe(func(index value.Value) {
		w.tell(n, toldTail, index)
		n.shortest = min(n.shortest, int(index.Int()))
	})
}

func (w *Watcher) observeMap(n *node) {
	m := n.value.Map()
	n.news = &news{entries: m.Clone(), keys: value.NewMap()}
	n.earlier = m.Observe(func(key value.Value) {
		w.tell(n, toldKeys, key)
		if n.reordered {
			return
		}
		n.reordered = !m.Get(key).Defined() && (n.entries.Get(key).Defined() || n.keys.Get(key).Defined())
		n.keys.Set(key, key)
	})
}

func (w *Watcher) tell(n *node, what int, key value.Value) {
	if n.earlier != nil {
		n.earlier(key)
	}
	if !n.isTold {
		n.isTold, w.suspects = true, append(w.suspects, part{n, what})
	}
}

func (n *node) stopObserving() {
	switch n.value.Kind() {
	case value.Array:
		n.value.Array().Observe(n.earlier)
	case value.Map:
		n.value.Map().Observe(n.earlier)
	}
}

// releaseDropped forgets the nodes that nothing holds any more.
func (w *Watcher) releaseDropped() {
	for len(w.dropped) > 0 {
		e := pop(&w.dropped)
		n := w.nodes[e.held]
		i := slices.Index(n.holders, e.holder)
		n.holders[i] = n.holders[len(n.holders)-1]
		pop(&n.holders)
		if len(n.holders) == 0 {
			w.release(n)
		}
	}
	if len(w.stores) > 2*len(w.nodes) {
		w.stores = slices.DeleteFunc(w.stores, isReleased)
	}
}

func (w *Watcher) release(n *node) {
	delete(w.nodes, n.value)
	n.stopObserving()
	for part := range n.held {
		w.drop(n, part)
	}
	*n = node{value: n.value, released: true}
}

func isReleased(n *node) bool { return n.released }
