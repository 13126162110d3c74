package reference

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// collect makes the list, set or array that the brackets at e call for.
func (c *context) collect(e ast.Expr, elements []value) value {
	c.reserve(len(elements))
	kind := c.info.Types[e]
	if is[*types.Array](kind) {
		return c.newArray(1, elements)
	}
	c.need(e, elements...)
	if is[*types.Set](kind) {
		return c.setOf(elements)
	}
	return list(elements)
}

func (m *machine) newArray(low int, elements []value) *array {
	return &array{low: low, cells: m.newCells(elements), made: m.tick()}
}

// setOf keeps the first of elements that are equal.
func (m *machine) setOf(elements []value) set {
	sorted := slices.Clone(elements)
	slices.SortStableFunc(sorted, m.order)
	return slices.CompactFunc(sorted, func(a, b value) bool { return m.order(a, b) == 0 })
}

func (m *machine) inSet(s set, v value) bool {
	_, found := slices.BinarySearchFunc(s, v, m.order)
	return found
}

func (m *machine) setOperation(op ast.Operator, a, b set) set {
	m.reserve(len(a) + len(b))
	for _, v := range b {
		at, isShared := slices.BinarySearchFunc(a, v, m.order)
		if isShared && op != ast.Minus && !m.isUnchanged(a[at], v) {
			unpromised("which of two equal elements a union or an intersection keeps")
		}
	}
	if op == ast.Plus {
		return m.setOf(slices.Concat(a, b))
	}
	return slices.DeleteFunc(slices.Clone(a), func(v value) bool { return m.inSet(b, v) == (op == ast.Minus) })
}

func (m *machine) search(d *dictionary, key value) (at int, found bool) {
	return slices.BinarySearchFunc(d.entries, key, func(e entry, key value) int { return m.order(e.key, key) })
}

// lookUp reads m[key].
func (m *machine) lookUp(d *dictionary, key value) value {
	if at, found := m.search(d, key); found {
		return d.entries[at].cell.value
	}
	return nil
}

// entryFor gives the cell of m[key].
func (m *machine) entryFor(d *dictionary, key value) *cell {
	at, found := m.search(d, key)
	if !found {
		m.spend(len(d.entries) / workPerStep)
		d.entries = slices.Insert(d.entries, at, entry{key: key, cell: &cell{made: d.made}})
	}
	e := &d.entries[at]
	if found && !m.isUnchanged(e.key, key) {
		e.byOtherZero = m.tick()
	}
	return e.cell
}

// present gives the entries that are defined, oldest first.
func (d *dictionary) present() []entry {
	entries := slices.DeleteFunc(slices.Clone(d.entries), func(e entry) bool { return e.cell.value == nil })
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.cell.defined, b.cell.defined) })
	if slices.ContainsFunc(entries, func(e entry) bool { return e.byOtherZero > 0 && e.cell.defined > e.byOtherZero }) {
		unpromised("which zero is the key of an entry that was named by both before it was added")
	}
	return entries
}

func (m *machine) characters(s text) []rune {
	m.spend(len(s))
	return []rune(s)
}

// position gives the place of an integer or of a constant in its type.
func (c *context) position(v value) integer {
	switch v := v.(type) {
	case integer:
		return v
	case *variant:
		return whole(v.constructor.Index)
	}
	c.raise(indexError, "a fresh constant has no position")
	return integer{}
}

// shifted gives the integer or constant that comes n places after v.
func (c *context) shifted(v value, n int) value {
	place := integer{new(big.Int).Add(c.position(v).Int, big.NewInt(int64(n)))}
	if constant, ok := v.(*variant); ok {
		all := constant.constructor.Variant.Constructors
		return &variant{constructor: all[c.offset(place, 0, len(all))]}
	}
	return place
}

// offset checks an index into count things, the first of which has the index low.
func (c *context) offset(index value, low, count int) int {
	at := c.position(index).clamped() - low
	if at < 0 || at >= count {
		c.raise(indexError, "the index %v is outside %d..%d", c.position(index), low, low+count-1)
	}
	return at
}

// size counts the values of a range of integers or constants.
func (c *context) size(s span) int {
	distance := integer{new(big.Int).Sub(c.position(s.to).Int, c.position(s.from).Int)}
	return max(0, distance.clamped()+1)
}

// element reads container[index].
func (c *context) element(container, index value) value {
	if part, isSlice := index.(span); isSlice {
		return c.slice(container, part)
	}
	switch container := container.(type) {
	case *array:
		return c.elementCell(container, index).value
	case *dictionary:
		return c.lookUp(container, index)
	case list:
		return container[c.offset(index, 1, len(container))]
	case *variant:
		return container.fields[c.offset(index, 1, len(container.fields))]
	}
	letters := c.characters(container.(text))
	return text(letters[c.offset(index, 1, len(letters))])
}

// elementCell gives the cell of container[index], or nil if that cannot change.
func (c *context) elementCell(container, index value) *cell {
	if is[span](index) {
		return nil
	}
	switch container := container.(type) {
	case *array:
		return container.cells[c.offset(index, container.low, len(container.cells))]
	case *dictionary:
		return c.entryFor(container, index)
	}
	return nil
}

// members gives the member of a collection at a position, counted from 0, if it
// has that many.
type members func(i int) (member value, ok bool)

// membersOf starts to go through a collection. An array is read as it is at each
// turn, and a map as it is now.
func (c *context) membersOf(collection value) members {
	switch collection := collection.(type) {
	case *array:
		return func(i int) (value, bool) {
			if i >= len(collection.cells) {
				return nil, false
			}
			return collection.cells[i].value, true
		}
	case *dictionary:
		c.spend(len(collection.entries))
		entries := collection.present()
		return counted(len(entries), func(i int) value { return entries[i].key })
	case text:
		letters := c.characters(collection)
		return counted(len(letters), func(i int) value { return text(letters[i]) })
	case span:
		return counted(c.size(collection), func(i int) value { return c.shifted(collection.from, i) })
	}
	elements := partsOf(collection)
	return counted(len(elements), func(i int) value { return elements[i] })
}

func counted(count int, at func(int) value) members {
	return func(i int) (value, bool) {
		if i >= count {
			return nil, false
		}
		return at(i), true
	}
}

// spread gives the values that a range stands for in a list literal.
func (c *context) spread(s span) []value {
	if is[text](s.from) {
		codes := c.spread(span{c.ord(s.from), c.ord(s.to)})
		for i, code := range codes {
			codes[i] = c.chr(code.(integer))
		}
		return codes
	}
	c.reserve(c.size(s))
	values := make([]value, c.size(s))
	for i := range values {
		values[i] = c.shifted(s.from, i)
	}
	return values
}

// contains is the test "x in collection".
func (c *context) contains(collection, x value, k func(bool) step) step {
	switch collection := collection.(type) {
	case span:
		return k(c.within(collection, x))
	case text:
		c.spend(len(collection))
		return k(strings.Contains(string(collection), string(x.(text))))
	case set:
		return k(c.inSet(collection, x))
	case *dictionary:
		return k(c.lookUp(collection, x) != nil)
	}
	elements := partsOf(collection)
	c.spend(len(elements))
	return forEach(elements, func(element value, next step) step {
		if element == nil {
			return next
		}
		return c.equal(x, element, func(same bool) step {
			if same {
				return k(true)
			}
			return next
		})
	}, func() step { return k(false) })
}

func (m *machine) within(s span, x value) bool {
	return m.order(s.from, x) <= 0 && m.order(x, s.to) <= 0
}

func (m *machine) push(a *array, v value) {
	if len(a.popped) == 0 {
		a.popped = append(a.popped, &cell{made: a.made})
	}
	last := len(a.popped) - 1
	m.store(a.popped[last], v)
	a.cells, a.popped = append(a.cells, a.popped[last]), a.popped[:last]
}

func (c *context) pop(a *array) value {
	if len(a.cells) == 0 {
		c.raise(indexError, "the array is empty")
	}
	last := a.cells[len(a.cells)-1]
	a.cells, a.popped = a.cells[:len(a.cells)-1], append(a.popped, last)
	v := last.value
	c.store(last, nil)
	return v
}

func (c *context) length(collection value) int {
	switch collection := collection.(type) {
	case text:
		c.spend(len(collection) / workPerStep)
		return utf8.RuneCountInString(string(collection))
	case *array:
		return len(collection.cells)
	case *dictionary:
		c.spend(len(collection.entries))
		return len(collection.present())
	case *table:
		return len(c.read(collection))
	}
	return len(partsOf(collection))
}

func (c *context) clone(original value) value {
	switch original := original.(type) {
	case *array:
		copied := c.newArray(original.low, contents(original.cells))
		copied.enumeration = original.enumeration
		return copied
	case *object:
		return &object{original.class, c.newCells(contents(original.fields))}
	case *table:
		return c.newTable(c.read(original))
	case *dictionary:
		copied := &dictionary{made: c.tick()}
		c.spend(len(original.entries))
		for _, e := range original.present() {
			c.store(c.entryFor(copied, e.key), e.cell.value)
		}
		return copied
	}
	return original
}

// listOf gives the list that is passed for an array or a set.
func (c *context) listOf(e ast.Expr, collection value) value {
	if collection == nil {
		return nil
	}
	var elements []value
	members := c.membersOf(collection)
	for element, ok := members(0); ok; element, ok = members(len(elements)) {
		c.need(e, element)
		elements = append(elements, element)
	}
	c.reserve(len(elements))
	return list(elements)
}

// lastOf is the library's "last" of an array or a set, which looks at no other element.
func (c *context) lastOf(e ast.Expr, collection value) value {
	c.need(e, collection)
	elements := partsOf(collection)
	last := elements[c.offset(whole(len(elements)), 1, len(elements))]
	c.need(e, last)
	return last
}
