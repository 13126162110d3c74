package reference

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/types"
)

// order compares two values of one ordered type, or two numbers. In a row, an
// undefined value comes first.
func (m *machine) order(a, b value) int {
	m.spend(1)
	if a == nil || b == nil {
		return orderTruths(a != nil, b != nil)
	}
	switch a := a.(type) {
	case boolean:
		return orderTruths(bool(a), bool(b.(boolean)))
	case text:
		m.spend(min(len(a), len(b.(text))) / 64)
		return cmp.Compare(a, b.(text)) // UTF-8 keeps the order of code points
	case list, set:
		return m.orderRows(partsOf(a), partsOf(b))
	case *variant, *fresh:
		if byConstructor := cmp.Compare(rank(a), rank(b)); byConstructor != 0 {
			return byConstructor
		}
		m.spend(workPerStep)
		return m.orderRows(partsOf(a), partsOf(b))
	case integer:
		if b, ok := b.(integer); ok {
			return a.Cmp(b.Int)
		}
	}
	return fraction(a).Cmp(fraction(b))
}

func (m *machine) orderRows(a, b row) int { return slices.CompareFunc(a, b, m.order) }

func orderTruths(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

// rank puts the constructors of a type in order, and its fresh constants after them.
func rank(v value) int {
	if constant, ok := v.(*fresh); ok {
		return largestSize + constant.made
	}
	return v.(*variant).constructor.Index
}

// equal is "=" between two defined values. An empty hole is equal only to itself.
func (c *context) equal(a, b value, k func(bool) step) step {
	return c.agree(a, b, func(*hole, value) bool { return false }, k)
}

// equalWhole is equal for what is not compared part by part.
func (c *context) equalWhole(a, b value, k func(bool) step) step {
	if a, ok := a.(*object); ok {
		if equals := a.method("equals"); equals != nil && accepts(equals, b.(*object)) {
			return c.callOnce(a, equals, []value{b}, func(same value) step { return k(bool(same.(boolean))) })
		}
	}
	return k(c.identical(a, b))
}

// accepts reports whether an equals method can be given an object.
func accepts(equals *types.Routine, other *object) bool {
	class, ok := equals.Params[0].Type.(*types.Class)
	return !ok || other.isA(class.Def)
}

// identical compares two values that are not lists or variants, and calls no method.
func (m *machine) identical(a, b value) bool {
	switch a := a.(type) {
	case *array, *dictionary, *object, *table:
		return a == b
	case *closure:
		return sameClosure(a, b.(*closure))
	}
	return m.order(a, b) == 0
}

func sameClosure(a, b *closure) bool {
	if a.routine != b.routine || a.self != b.self {
		return false
	}
	if a != b && a.routine.Class == nil {
		unpromised("whether two closures of one routine are equal")
	}
	return true
}

// isUnchanged reports whether a cell that held one value still does.
func (m *machine) isUnchanged(now, before value) bool {
	switch before.(type) {
	case list, set:
		a, b := partsOf(now), partsOf(before)
		if len(a) > 0 && len(a) == len(b) && &a[0] == &b[0] {
			return true
		}
	case float: // "==" does not tell the zeros apart
	default:
		if now == before {
			return true
		}
	}
	return m.fingerprint(now) == m.fingerprint(before)
}

// fingerprint gives a text that is the same for two lists of values only if
// nothing could tell them apart. It covers all that they refer to, as it is now,
// except the variables of closures and the order of a table's rows.
func (m *machine) fingerprint(values ...value) string {
	var out strings.Builder
	seen := map[value]bool{}
	var visit func(v value)
	visit = func(v value) {
		m.spend(workPerStep)
		switch v := v.(type) {
		case text:
			m.spend(len(v))
			fmt.Fprintf(&out, "%q", v)
		case nil, integer, float, boolean:
			fmt.Fprintf(&out, "%T %v", v, v)
		case list, set:
		case *variant:
			fmt.Fprintf(&out, "%p", v.constructor)
		default:
			fmt.Fprintf(&out, "%p;", v)
			if seen[v] {
				return
			}
			seen[v] = true
		}
		out.WriteByte('(')
		for _, part := range m.partsOrRows(v) {
			visit(part)
		}
		out.WriteByte(')')
	}
	for _, v := range values {
		visit(v)
	}
	return out.String()
}

// partsOrRows is partsOf, and for a table gives its rows in ascending order.
func (m *machine) partsOrRows(v value) []value {
	t, ok := v.(*table)
	if !ok {
		return partsOf(v)
	}
	return slices.Concat(m.sorted(t.rows)...)
}

func (m *machine) sorted(rows []row) []row {
	return slices.SortedFunc(slices.Values(rows), m.orderRows)
}
